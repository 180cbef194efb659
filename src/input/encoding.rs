//! Which encoding a file has, by appendix F of XML 1.0, and its conversion to UTF-8.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::cursor::Cursor;
use super::declaration::{self, Role};
use super::slips::Slip;

/// An encoding as XML means it. The web's labels, which encoding_rs follows, read ASCII and three
/// ISO sets as the Windows code pages that extend them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Charset {
    encoding: &'static Encoding,
    repertoire: Repertoire,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Repertoire {
    Whole,
    Ascii,
    /// The bytes 0x80 to 0x9F are control characters.
    Iso(&'static str),
}

impl Charset {
    pub fn for_label(label: &str) -> Option<Self> {
        let lower = label.trim().to_ascii_lowercase();
        // Python writes `latin-1`, `utf_8` and `utf-8-sig`; Java writes `Cp1252` and `UTF8`.
        let alias = match lower.as_str() {
            "utf-8-sig" => "utf-8",
            "cp932" => "shift_jis",
            "cp936" | "ms936" => "gbk",
            "cp949" | "ms949" => "euc-kr",
            "cp950" | "ms950" => "big5",
            "cp874" => "windows-874",
            other => other,
        };
        let spellings = [alias.to_owned(), alias.replace('_', "-"), alias.replace(['-', '_'], "")];
        let encoding = spellings
            .iter()
            .find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))?;
        let windows = lower.contains("125") || lower.contains("874");
        let repertoire = match encoding.name() {
            _ if lower.contains("ascii") || lower == "ansi_x3.4-1968" => Repertoire::Ascii,
            "windows-1252" if !windows => Repertoire::Iso("ISO-8859-1"),
            "windows-1254" if !windows => Repertoire::Iso("ISO-8859-9"),
            "windows-874" if !windows => Repertoire::Iso("ISO-8859-11"),
            _ => Repertoire::Whole,
        };
        Some(Self { encoding, repertoire })
    }

    fn whole(encoding: &'static Encoding) -> Self {
        Self { encoding, repertoire: Repertoire::Whole }
    }

    pub fn name(self) -> &'static str {
        match self.repertoire {
            Repertoire::Whole => self.encoding.name(),
            Repertoire::Ascii => "US-ASCII",
            Repertoire::Iso(name) => name,
        }
    }

    fn is_utf16(self) -> bool {
        self.encoding == UTF_16LE || self.encoding == UTF_16BE
    }

    /// The encoding of a file that starts with `head`. What the bytes show comes first, then
    /// `chosen`, then the declaration. An outside part's own declaration comes before `chosen`.
    pub fn detect(head: &[u8], chosen: Option<Self>, role: Role) -> Result<Detected, String> {
        if let Some(kind) = stranger(head) {
            return Err(kind.to_owned());
        }
        let (shown, mark) = match (Encoding::for_bom(head), head) {
            (Some((encoding, len)), _) => (Some(Self::whole(encoding)), len),
            (None, [1..=127, 0, _, _, ..]) => (Some(Self::whole(UTF_16LE)), 0),
            (None, [0, 1..=127, _, _, ..]) => (Some(Self::whole(UTF_16BE)), 0),
            _ => (None, 0),
        };
        let assumed = shown.or(chosen).unwrap_or(Self::whole(UTF_8));
        let mut found = Detected { charset: assumed, mark, declared: false, slip: None };
        if chosen.is_some() && role != Role::Part {
            return Ok(found);
        }
        let (start, _) = assumed.encoding.decode_without_bom_handling(&head[mark..]);
        // The parser reports a malformed declaration, with its place.
        let declaration = declaration::read(&mut Cursor::new(&start, 0), role).unwrap_or_default();
        let Some(label) = declaration.encoding else { return Ok(found) };
        // .NET and Java call UTF-16 "Unicode" and "UnicodeLittle"; the bytes leave no doubt.
        let by_bytes = shown.filter(|shown| shown.is_utf16() && label.starts_with("Unicode"));
        let Some(declared) = Self::for_label(label).or(by_bytes) else {
            return Err(format!(
                "the encoding \"{label}\" is unknown; convert the file to UTF-8, or name its \
                 encoding with --encoding"
            ));
        };
        if shown.is_none() && !declared.is_utf16() {
            (found.charset, found.declared) = (declared, true);
        } else if declared != assumed && !(declared.is_utf16() && assumed.is_utf16()) {
            let (actual, name) = (shown.map_or("8-bit text", Self::name), assumed.name());
            let cause = format!(
                "the file declares the encoding \"{label}\" but is saved as {actual}; mend the \
                 declaration, or pass --encoding {name}"
            );
            found.slip = Some(Slip::new(cause, format!("read as {name}")));
        }
        Ok(found)
    }

    pub fn is_single_byte(self) -> bool {
        self.encoding.is_single_byte()
    }

    /// The Windows code page that has letters and signs where this ISO set has control characters.
    pub fn windows_twin(self) -> Option<Self> {
        matches!(self.repertoire, Repertoire::Iso(_)).then(|| Self::whole(self.encoding))
    }
}

pub struct Detected {
    pub charset: Charset,
    /// The length of the byte-order mark.
    pub mark: usize,
    /// Whether only the declaration speaks for it.
    pub declared: bool,
    pub slip: Option<Slip>,
}

/// What to say of a file that no decoder here turns into XML.
fn stranger(head: &[u8]) -> Option<&'static str> {
    Some(match head {
        [0xFF, 0xFE, 0, 0, ..]
        | [0, 0, 0xFE, 0xFF, ..]
        | [b'<', 0, 0, 0, ..]
        | [0, 0, 0, b'<', ..] => {
            "the file is saved as UTF-32, which xsift does not read; convert it to UTF-8"
        }
        [0x4C, 0x6F, 0xA7, 0x94, ..] => {
            "the file is saved as EBCDIC, which xsift does not read; convert it to UTF-8"
        }
        [0x1F, 0x8B, ..] => "the file is gzipped; unpack it first",
        [b'P', b'K', 3, 4, ..] => "the file is a ZIP archive; unpack it first",
        [0x89, b'X', b'S', b'I', b'F', b'T', ..] => "the file is an index already, not XML",
        _ => return None,
    })
}

pub struct Transcoder {
    pub charset: Charset,
    decoder: encoding_rs::Decoder,
}

impl Transcoder {
    pub fn new(charset: Charset) -> Self {
        Self { charset, decoder: charset.encoding.new_decoder_without_bom_handling() }
    }

    /// Appends `bytes` to `out`, up to the first that do not fit, which are the error.
    pub fn push<'b>(
        &mut self,
        bytes: &'b [u8],
        last: bool,
        out: &mut String,
    ) -> Result<(), &'b [u8]> {
        let special = match self.charset.repertoire {
            Repertoire::Whole => return self.push_whole(bytes, last, out),
            Repertoire::Ascii => 0x80..=0xFF,
            Repertoire::Iso(_) => 0x80..=0x9F,
        };
        let mut rest = bytes;
        while let Some(at) = rest.iter().position(|byte| special.contains(byte)) {
            self.push_whole(&rest[..at], false, out)?;
            if self.charset.repertoire == Repertoire::Ascii {
                return Err(&rest[at..=at]);
            }
            out.push(char::from(rest[at]));
            rest = &rest[at + 1..];
        }
        self.push_whole(rest, last, out)
    }

    fn push_whole<'b>(
        &mut self,
        bytes: &'b [u8],
        last: bool,
        out: &mut String,
    ) -> Result<(), &'b [u8]> {
        let room = self.decoder.max_utf8_buffer_length_without_replacement(bytes.len());
        out.reserve(room.expect("a chunk is far smaller than the address space"));
        match self.decoder.decode_to_string_without_replacement(bytes, out, last) {
            (DecoderResult::Malformed(len, after), read) => {
                let end = read.saturating_sub(after.into());
                Err(&bytes[end.saturating_sub(len.into())..end])
            }
            _ => Ok(()),
        }
    }
}
