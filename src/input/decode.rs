//! Bytes to clean text, a chunk at a time: UTF-8, with `\n` for every line end, and only the
//! characters that XML allows.

use std::io::Read;
use std::ops::Range;

use super::declaration::Role;
use super::encoding::{Charset, Detected, Transcoder};
use super::fault::{Fault, Parsed, fail};
use super::slips::Slip;
use crate::ErrorCode;

/// Small enough to stay in the processor's cache from decoding to parsing.
const CHUNK: usize = 1 << 16;
/// How much more than is wanted [`Decoder::fill`] may give: a chunk's bytes, each as three, and a rest.
pub const MAX_OVERSHOOT: usize = 4 * CHUNK;
/// How many chunks of padding may follow the text, so that an endless source is refused.
const MAX_PADDING: usize = 256;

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
    /// Whether the encoding is the declaration's word alone, and no byte has yet put it to the test.
    untested: bool,
    /// The code page to turn to at a byte that the declared ISO set leaves without a sign.
    twin: Option<Charset>,
    /// With their offsets in the text given out. The caller takes them after each fill.
    pub slips: Vec<(usize, Slip)>,
    /// A warning that the declared encoding seems wrong, though the bytes fit it.
    pub doubt: Option<String>,
}

impl<'r> Decoder<'r> {
    pub fn new(source: &'r mut dyn Read, chosen: Option<Charset>, role: Role) -> Parsed<Self> {
        let mut bytes = Vec::with_capacity(CHUNK);
        let full = read_chunk(source, &mut bytes, 0)?;
        let Detected { charset, mark, declared, slip } =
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
            untested: declared && charset.is_single_byte(),
            twin: charset.windows_twin().filter(|_| declared),
            slips: slip.map(|slip| (0, slip)).into_iter().collect(),
            doubt: None,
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
            self.test_declaration();
            let mut start = 0;
            if let Some(twin) = self.twin
                && let Some(at) = self.bytes.iter().position(|byte| (0x80..0xA0).contains(byte))
                && self.convert(0..at, out)?
            {
                let (declared, actual) = (self.transcoder.charset.name(), twin.name());
                let cause = format!(
                    "the file declares {declared} but has signs of {actual}; mend the \
                     declaration, or pass --encoding {actual}"
                );
                self.slips.push((out.len(), Slip::new(cause, format!("read as {actual}"))));
                (self.transcoder, self.twin, start) = (Transcoder::new(twin), None, at);
            }
            self.finished = self.finished || !self.convert(start..self.bytes.len(), out)?;
            self.finished |= !self.full;
            if !self.finished {
                self.full = read_chunk(self.source, &mut self.bytes, out.len())?;
            }
        }
        Ok(())
    }

    /// Appends the text of a part of the chunk, and tells whether more may follow.
    fn convert(&mut self, range: Range<usize>, out: &mut String) -> Parsed<bool> {
        self.decoded.clear();
        let last = !self.full && range.end == self.bytes.len();
        let misfit = self.transcoder.push(&self.bytes[range], last, &mut self.decoded).err();
        let misfit = misfit.map(|bytes| describe_misfit(bytes, self.transcoder.charset));
        let Err((forbidden, only_padding)) = self.clean(out) else {
            self.finished = misfit.is_some();
            self.pending = misfit;
            return Ok(!self.finished);
        };
        self.finished = true;
        let ends_so = self.bytes.last().is_some_and(is_padding);
        if only_padding && ends_so && misfit.is_none() && self.pass_padding(out.len())? {
            let cause = "the file ends in NUL or Ctrl-Z characters; remove them";
            self.slips.push((out.len(), Slip::new(cause, "passed over")));
        } else {
            self.pending = Some(describe_forbidden(forbidden));
        }
        Ok(false)
    }

    /// Whether the source has only padding left.
    fn pass_padding(&mut self, at: usize) -> Parsed<bool> {
        for _ in 0..MAX_PADDING {
            if !self.full {
                return Ok(true);
            }
            self.full = read_chunk(self.source, &mut self.bytes, at)?;
            if !self.bytes.iter().all(is_padding) {
                break;
            }
        }
        Ok(false)
    }

    /// Any bytes fit a code page, but text in one is hardly ever valid UTF-8 by chance.
    fn test_declaration(&mut self) {
        if !self.untested || self.bytes.is_ascii() {
            return;
        }
        self.untested = false;
        let valid = match str::from_utf8(&self.bytes) {
            Ok(_) => self.bytes.len(),
            Err(error) if error.error_len().is_none() => error.valid_up_to(),
            Err(_) => 0,
        };
        if !self.bytes[..valid].is_ascii() {
            self.doubt = Some(format!(
                "the file is read as {}, which it declares, but it looks like UTF-8; if so, mend \
                 the declaration, or pass --encoding utf-8",
                self.transcoder.charset.name()
            ));
        }
    }

    /// Moves the decoded text to `out`, up to the first forbidden character. The error is that
    /// character, and whether all from it on is padding.
    fn clean(&mut self, out: &mut String) -> Result<(), (char, bool)> {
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
                Some(c @ (..' ' | '\u{FFFE}' | '\u{FFFF}')) => {
                    return Err((c, rest.as_bytes()[at..].iter().all(is_padding)));
                }
                other => out.extend(other),
            }
            rest = after.as_str();
        }
        out.push_str(rest);
        Ok(())
    }
}

/// What DOS tools and buffers of a fixed size leave after the text.
fn is_padding(byte: &u8) -> bool {
    b"\0\x1A \t\r\n".contains(byte)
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
