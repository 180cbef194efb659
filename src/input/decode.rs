//! Bytes to clean text, a chunk at a time: UTF-8, with `\n` for every line end, and only the
//! characters that XML allows.

use std::io::Read;

use super::declaration::Role;
use super::encoding::{Charset, Transcoder};
use super::fault::{Fault, Parsed, fail};
use crate::ErrorCode;

/// Small enough to stay in the processor's cache from decoding to parsing.
const CHUNK: usize = 1 << 16;

pub struct Decoder<'r> {
    source: &'r mut dyn Read,
    transcoder: Transcoder,
    /// The next chunk. It is the last if it is not `full`.
    bytes: Vec<u8>,
    full: bool,
    decoded: String,
    after_return: bool,
    /// Why the text ends early. It waits until the parser has seen all before it.
    pending: Option<String>,
    finished: bool,
}

impl<'r> Decoder<'r> {
    pub fn new(source: &'r mut dyn Read, chosen: Option<Charset>, role: Role) -> Parsed<Self> {
        let mut bytes = Vec::with_capacity(CHUNK);
        let full = read_chunk(source, &mut bytes, 0)?;
        let (charset, mark) =
            Charset::detect(&bytes, chosen, role).or_else(|cause| fail(0, cause))?;
        bytes.drain(..mark);
        Ok(Self {
            source,
            transcoder: Transcoder::new(charset),
            bytes,
            full,
            decoded: String::new(),
            after_return: false,
            pending: None,
            finished: false,
        })
    }

    /// Whether [`Self::fill`] has more text, or a fault, to give.
    pub fn has_more(&self) -> bool {
        !self.finished || self.pending.is_some()
    }

    /// Appends at least `wanted` bytes to `out`, or all that is left. A fault lies at `out`'s end.
    pub fn fill(&mut self, out: &mut String, wanted: usize) -> Parsed<()> {
        if let Some(cause) = self.pending.take() {
            return fail(out.len(), cause);
        }
        let start = out.len();
        while !self.finished && out.len() - start < wanted {
            self.decoded.clear();
            let misfit = self.transcoder.push(&self.bytes, !self.full, &mut self.decoded).err();
            let misfit = misfit.map(|bytes| describe_misfit(bytes, self.transcoder.charset));
            self.pending = self.clean(out).err().map(describe_forbidden).or(misfit);
            self.finished = !self.full || self.pending.is_some();
            if !self.finished {
                self.full = read_chunk(self.source, &mut self.bytes, out.len())?;
            }
        }
        Ok(())
    }

    /// Moves the decoded text to `out`, up to the first forbidden character.
    fn clean(&mut self, out: &mut String) -> Result<(), char> {
        let mut rest = self.decoded.as_str();
        if !rest.is_empty() && std::mem::replace(&mut self.after_return, rest.ends_with('\r')) {
            rest = rest.strip_prefix('\n').unwrap_or(rest);
        }
        while let Some(at) = first_suspect(rest.as_bytes()) {
            out.push_str(&rest[..at]);
            let mut after = rest[at..].chars();
            match after.next() {
                Some('\r') if after.as_str().starts_with('\n') => {}
                Some('\r') => out.push('\n'),
                Some(c @ (..' ' | '\u{FFFE}' | '\u{FFFF}')) => return Err(c),
                other => out.extend(other),
            }
            rest = after.as_str();
        }
        out.push_str(rest);
        Ok(())
    }
}

/// Tells whether the chunk is full. `at` is the place of a failure.
fn read_chunk(source: &mut dyn Read, bytes: &mut Vec<u8>, at: usize) -> Parsed<bool> {
    bytes.clear();
    match source.take(CHUNK as u64).read_to_end(bytes) {
        Ok(len) => Ok(len == CHUNK),
        Err(error) => Err(Fault::new(at, ErrorCode::Io, format!("cannot read on: {error}"))),
    }
}

/// Finds a control character, or the first byte of U+F000 to U+FFFF.
fn first_suspect(bytes: &[u8]) -> Option<usize> {
    const BLOCK: usize = 32;
    let suspect = |&byte: &u8| (byte < b' ') & (byte != b'\n') & (byte != b'\t') | (byte == 0xEF);
    // A fold has no early exit, so it compiles to vector instructions.
    let is_clean =
        |block: &&[u8; BLOCK]| !block.iter().fold(false, |any, byte| any | suspect(byte));
    let clean = bytes.as_chunks::<BLOCK>().0.iter().take_while(is_clean).count() * BLOCK;
    bytes[clean..].iter().position(suspect).map(|at| clean + at)
}

fn describe_misfit(bytes: &[u8], charset: Charset) -> String {
    let listed: String = bytes.iter().map(|byte| format!(" 0x{byte:02X}")).collect();
    let subject = if bytes.len() == 1 { "byte" } else { "sequence of bytes" };
    format!(
        "the {subject}{listed} is not valid {}; declare the file's true encoding, or name it with \
         --encoding (for example --encoding windows-1252)",
        charset.name()
    )
}

fn describe_forbidden(c: char) -> String {
    format!("XML does not allow the character U+{:04X}; remove it", c as u32)
}
