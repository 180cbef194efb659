//! Which encoding a page has. Labels mean what they mean on the web: Latin-1 is windows-1252.

use std::borrow::Cow;

use encoding_rs::{DecoderResult, Encoding, UTF_8, WINDOWS_1252, X_USER_DEFINED};

use super::Remark;
use crate::input::Charset;
use crate::input::declaration::Role;
use crate::input::fault::Place;

pub struct Choice {
    encoding: &'static Encoding,
    ground: Ground,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Ground {
    /// A byte-order mark, the zeros of UTF-16, or the user's word.
    Given,
    Meta,
    /// This and a guess give way to a `<meta>`.
    XmlDeclaration,
    Guess,
}

impl Choice {
    /// The encoding to start with, and the bytes after any byte-order mark.
    pub fn first(bytes: &[u8], chosen: Option<Charset>) -> Result<(Self, &[u8]), String> {
        // With an encoding to fall back on, this looks at the first bytes alone.
        let fallback = chosen.or_else(|| Charset::for_label("utf-8"));
        let found = Charset::detect(bytes, fallback, Role::Document)?;
        let (shown, mark) = (found.charset, found.mark);
        let shown = Encoding::for_label(shown.name().as_bytes()).unwrap_or(UTF_8);
        let (encoding, ground) = if mark > 0 || chosen.is_some() || shown != UTF_8 {
            (shown, Ground::Given)
        } else if let Some(declared) = xml_label(bytes).and_then(declared) {
            (declared, Ground::XmlDeclaration)
        } else {
            (if is_utf8(bytes) { UTF_8 } else { WINDOWS_1252 }, Ground::Guess)
        };
        Ok((Self { encoding, ground }, &bytes[mark..]))
    }

    /// Takes note of a `<meta>`, and tells whether the page must be decoded again.
    pub fn changes_to(&mut self, label: &str) -> bool {
        let open = matches!(self.ground, Ground::XmlDeclaration | Ground::Guess);
        let Some(encoding) = declared(label.as_bytes()).filter(|_| open) else { return false };
        self.ground = Ground::Meta;
        std::mem::replace(&mut self.encoding, encoding) != encoding
    }

    /// Bytes that do not fit become U+FFFD.
    pub fn decode<'b>(&self, bytes: &'b [u8]) -> Cow<'b, str> {
        self.encoding.decode_without_bom_handling(bytes).0
    }

    /// Why the text may not be what its author wrote.
    pub fn doubt(&self, bytes: &[u8]) -> Option<Remark> {
        let name = self.encoding.name();
        let help = "declare the true encoding in <meta charset>, or name it with --encoding";
        if self.ground == Ground::Guess {
            let place = (self.encoding != UTF_8).then(|| first_misfit(UTF_8, bytes))??;
            let cause = "the page declares no known encoding and is not UTF-8";
            return Some((place, format!("{cause}, so it is taken for {name}; {help}")));
        }
        let foreign = Encoding::ascii_valid_up_to(bytes);
        let declared_otherwise = self.ground != Ground::Given && self.encoding != UTF_8;
        if declared_otherwise && foreign < bytes.len() && is_utf8(bytes) {
            let place = Place::START.after(&self.decode(&bytes[..foreign]));
            return Some((place, format!("the page declares {name} but looks like UTF-8; {help}")));
        }
        let place = first_misfit(self.encoding, bytes)?;
        Some((place, format!("bytes that are not valid {name} stand for U+FFFD; {help}")))
    }
}

fn is_utf8(bytes: &[u8]) -> bool {
    Encoding::utf8_valid_up_to(bytes) == bytes.len()
}

/// A label that could be read as ASCII cannot truly be UTF-16, so that means UTF-8.
fn declared(label: &[u8]) -> Option<&'static Encoding> {
    let encoding = Encoding::for_label_no_replacement(label)?;
    Some(if encoding == X_USER_DEFINED { WINDOWS_1252 } else { encoding.output_encoding() })
}

/// The label in `<?xml … encoding="…"?>`, which browsers heed in HTML too.
fn xml_label(bytes: &[u8]) -> Option<&[u8]> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let rest = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    rest.split(|byte| b"\"'".contains(byte)).nth(1)
}

fn first_misfit(encoding: &'static Encoding, mut bytes: &[u8]) -> Option<Place> {
    if encoding == UTF_8 && is_utf8(bytes) {
        return None;
    }
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let (mut place, mut text) = (Place::START, String::with_capacity(1 << 14));
    loop {
        text.clear();
        let (result, read) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);
        (place, bytes) = (place.after(&text), &bytes[read..]);
        match result {
            DecoderResult::InputEmpty => return None,
            DecoderResult::Malformed(..) => return Some(place),
            DecoderResult::OutputFull => {}
        }
    }
}
