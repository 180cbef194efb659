//! The header and the table of sections.
//!
//! ```text
//! header   magic[8]  version u32  sections u32  file length u64  checksum u64
//! entry    name[24]  flags u64  length u64  checksum u64                  once per section
//! ```
//!
//! The sections follow the table in its order, each a multiple of 8 bytes long. Checksums are
//! XXH64; the header's covers its first 24 bytes and the table, so every byte is covered once.

use xxhash_rust::xxh64::xxh64;

use super::{Reader, damaged};
use crate::{Error, ErrorCode, Result};

/// How many bytes [`index_len`] needs.
pub const HEADER_LEN: usize = 32;
pub const VERSION: u32 = 1;

/// Not ASCII, and with a line end, so that a transfer as text shows.
const MAGIC: &[u8; 8] = b"\x89XSIFT\r\n";
const NAME_LEN: usize = 24;
const ENTRY_LEN: usize = NAME_LEN + 24;
/// The flag of a section that a reader must understand.
const REQUIRED: u64 = 1;
/// The longest file: a 32-bit WebAssembly module cannot allocate more in one piece.
const MAX_LEN: u64 = i32::MAX as u64;

/// The length of a whole index, from its first [`HEADER_LEN`] bytes.
pub fn index_len(header: &[u8]) -> Result<u64> {
    let known = header.len().min(MAGIC.len());
    if known == 0 || header[..known] != MAGIC[..known] {
        let message = format!("not an xsift index: {}", describe_stranger(header));
        return Err(Error::new(ErrorCode::NotAnIndex, message));
    }
    if header.len() < HEADER_LEN {
        return Err(Error::new(ErrorCode::Truncated, "the index is cut short inside its header"));
    }
    let version = u64_at(header, 8) as u32;
    if version > VERSION {
        return Err(newer(&format!("has format {version}, and this xsift reads up to {VERSION}")));
    }
    let len = u64_at(header, 16);
    if version == 0 || !(HEADER_LEN as u64..=MAX_LEN).contains(&len) {
        return Err(damaged("its header is impossible"));
    }
    Ok(len)
}

fn describe_stranger(start: &[u8]) -> &'static str {
    let text = start.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(start).trim_ascii_start();
    let opens_with =
        |tag: &[u8]| text.get(..tag.len()).is_some_and(|head| head.eq_ignore_ascii_case(tag));
    if start.is_empty() {
        "it is empty"
    } else if opens_with(b"<!doctype html") || opens_with(b"<html") {
        "it is an HTML page, which some hosts send in place of a missing file"
    } else if opens_with(b"<") {
        "it looks like XML; make an index of it with `xsift build`"
    } else if start.starts_with(b"\x1F\x8B") {
        "it is gzipped"
    } else {
        "it does not start with the signature of one"
    }
}

fn newer(how: &str) -> Error {
    Error::new(ErrorCode::Version, format!("the index {how}; upgrade xsift"))
}

fn u64_at(bytes: &[u8], at: usize) -> u64 {
    bytes[at..].first_chunk().map_or(0, |chunk| u64::from_le_bytes(*chunk))
}

fn table_checksum(header: &[u8], table: &[u8]) -> u64 {
    xxh64(table, xxh64(&header[..24], 0))
}

struct Section<'a> {
    name: &'a str,
    bytes: &'a [u8],
    /// Required, and not yet asked for.
    owed: bool,
}

/// A file whose header and checksums hold.
pub struct File<'a> {
    sections: Vec<Section<'a>>,
}

impl<'a> File<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        let (len, held) = (index_len(bytes)?, bytes.len() as u64);
        if held < len {
            let message = format!("the index is cut short: it has {held} of its {len} bytes");
            return Err(Error::new(ErrorCode::Truncated, message));
        }
        if held > len {
            return Err(damaged(&format!("{} bytes follow its end", held - len)));
        }
        let (header, rest) = bytes.split_at(HEADER_LEN);
        let bad_table = || damaged("its table of sections has changed");
        let (table, mut rest) =
            split(rest, (u64_at(header, 8) >> 32) * ENTRY_LEN as u64).ok_or_else(bad_table)?;
        if table_checksum(header, table) != u64_at(header, 24) {
            return Err(bad_table());
        }
        let mut sections = Vec::new();
        for entry in table.chunks_exact(ENTRY_LEN) {
            let name = str::from_utf8(entry[..NAME_LEN].trim_ascii_end()).or(Err(bad_table()))?;
            let bytes;
            (bytes, rest) = split(rest, u64_at(entry, NAME_LEN + 8)).ok_or_else(bad_table)?;
            if xxh64(bytes, 0) != u64_at(entry, NAME_LEN + 16) {
                return Err(damaged(&format!("the checksum of section \"{name}\" does not match")));
            }
            sections.push(Section { name, bytes, owed: u64_at(entry, NAME_LEN) & REQUIRED != 0 });
        }
        if rest.is_empty() { Ok(Self { sections }) } else { Err(bad_table()) }
    }

    pub fn optional_section(&mut self, name: &str) -> Option<Reader<'a>> {
        let section = self.sections.iter_mut().find(|section| section.name == name)?;
        section.owed = false;
        Some(Reader::new(section.name, section.bytes))
    }

    pub fn section(&mut self, name: &str) -> Result<Reader<'a>> {
        self.optional_section(name).ok_or_else(|| damaged(&format!("it has no section \"{name}\"")))
    }

    /// Fails if a required section was never asked for: a newer xsift must have written it.
    pub fn check_all_understood(&self) -> Result<()> {
        match self.sections.iter().find(|section| section.owed) {
            Some(section) => Err(newer(&format!("needs the unknown section \"{}\"", section.name))),
            None => Ok(()),
        }
    }

    /// Each section's name and length.
    pub fn sizes(&self) -> impl Iterator<Item = (&'a str, u64)> {
        self.sections.iter().map(|section| (section.name, section.bytes.len() as u64))
    }
}

fn split(bytes: &[u8], len: u64) -> Option<(&[u8], &[u8])> {
    bytes.split_at_checked(usize::try_from(len).ok()?)
}

/// Collects sections and puts the header and table before them.
#[cfg(feature = "build")]
#[derive(Default)]
pub struct FileWriter {
    sections: Vec<(String, u64, Vec<u8>)>,
}

#[cfg(feature = "build")]
impl FileWriter {
    /// Adds a section that every reader must understand.
    pub fn section(&mut self, name: &str, fill: impl FnOnce(&mut super::Writer)) {
        assert!(name.len() <= NAME_LEN, "the section name {name} is too long");
        let mut writer = super::Writer::default();
        fill(&mut writer);
        self.sections.push((name.to_owned(), REQUIRED, writer.finish()));
    }

    /// Adds the sections that another thread has written.
    pub fn append(&mut self, other: Self) {
        self.sections.extend(other.sections);
    }

    /// The name of the first section that `file` lacks, or holds with other bytes.
    pub fn first_difference(&self, file: &File) -> Option<&str> {
        let held = |name: &str| file.sections.iter().find(|section| section.name == name);
        let differs = |(name, _, bytes): &&(String, u64, Vec<u8>)| {
            held(name).is_none_or(|section| section.bytes != bytes)
        };
        self.sections.iter().find(differs).map(|(name, ..)| name.as_str())
    }

    pub fn finish(self) -> Result<Vec<u8>> {
        let mut table = Vec::new();
        let mut len = HEADER_LEN as u64;
        for (name, flags, bytes) in &self.sections {
            table.extend(format!("{name:NAME_LEN$}").bytes());
            for number in [*flags, bytes.len() as u64, xxh64(bytes, 0)] {
                table.extend(number.to_le_bytes());
            }
            len += (ENTRY_LEN + bytes.len()) as u64;
        }
        if len > MAX_LEN {
            let message = "the index would pass 2 GB; split the documents among several indexes";
            return Err(Error::new(ErrorCode::Limit, message));
        }
        let mut file = Vec::with_capacity(len as usize);
        file.extend(MAGIC);
        file.extend(VERSION.to_le_bytes());
        file.extend((self.sections.len() as u32).to_le_bytes());
        file.extend(len.to_le_bytes());
        file.extend(table_checksum(&file, &table).to_le_bytes());
        file.extend(table);
        for (_, _, bytes) in self.sections {
            file.extend(bytes);
        }
        Ok(file)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sample(flags_of_second: u64) -> Vec<u8> {
        let mut file = FileWriter::default();
        file.section("first", |out| out.bytes(b"hello"));
        file.section("second", |out| out.u32(7));
        file.sections[1].1 = flags_of_second;
        file.finish().unwrap()
    }

    fn code(bytes: &[u8]) -> Option<ErrorCode> {
        File::open(bytes).err().map(|error| error.code())
    }

    #[test]
    fn every_cut_and_every_changed_byte_is_caught() {
        let file = sample(REQUIRED);
        assert_eq!(code(&file), None);
        for at in 1..file.len() {
            assert_eq!(code(&file[..at]), Some(ErrorCode::Truncated));
        }
        for at in 0..file.len() {
            let mut changed = file.clone();
            changed[at] ^= 0x10;
            assert!(code(&changed).is_some(), "byte {at}");
        }
    }

    #[test]
    fn an_unknown_section_is_skipped_unless_it_is_required() {
        for (flags, expected) in [(0, None), (REQUIRED, Some(ErrorCode::Version))] {
            let bytes = sample(flags);
            let mut file = File::open(&bytes).unwrap();
            assert_eq!(file.section("first").unwrap().bytes("text").unwrap(), b"hello");
            assert_eq!(file.check_all_understood().err().map(|error| error.code()), expected);
        }
    }

    #[test]
    fn a_stranger_is_named_for_what_it_is() {
        let message = |bytes: &[u8]| index_len(bytes).unwrap_err().to_string();
        assert!(message(b"\n<!DOCTYPE HTML><title>404").contains("HTML page"));
        assert!(message(b"<?xml version='1.0'?>").contains("xsift build"));
        assert!(message(b"").contains("empty"));
    }
}
