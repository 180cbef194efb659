//! General categories, letter case and accents, from the small tables that `scripts/unicode-tables.rs` writes.

use std::sync::OnceLock;

include!(concat!(env!("OUT_DIR"), "/unicode.rs"));

struct Categories {
    /// Two letters for each.
    names: &'static [u8],
    /// A category's number, then how many characters in a row have it: seven bits at a time, lowest
    /// first, with the top bit set on all but the last.
    runs: &'static [u8],
}

/// A bit for each general category whose name starts with `name`.
pub fn categories(name: &str) -> u32 {
    let named =
        CATEGORIES.names.chunks(2).zip(0..).filter(|(own, _)| own.starts_with(name.as_bytes()));
    named.fold(0, |all, (_, number)| all | 1 << number)
}

/// The bit of the general category of `c`.
pub fn category(c: char) -> u32 {
    /// Where each run ends, above its category.
    static ENDS: OnceLock<Vec<u32>> = OnceLock::new();
    let ends = ENDS.get_or_init(|| {
        let (mut bytes, mut ends, mut end) =
            (CATEGORIES.runs.iter().map(|&byte| u32::from(byte)), Vec::new(), 0);
        while let Some(category) = bytes.next() {
            for (byte, shift) in bytes.by_ref().zip([0, 7, 14]) {
                end += (byte & 0x7F) << shift;
                if byte < 0x80 {
                    break;
                }
            }
            ends.push(end << 5 | category);
        }
        ends
    });
    1 << (ends[ends.partition_point(|&end| end >> 5 <= c.into())] & 31)
}

/// A Latin, Greek or Cyrillic letter in lower case without its accents; any other character as it is.
pub fn base_letter(c: char) -> char {
    let at = u16::try_from(c).ok().and_then(|code| ACCENTED.binary_search(&code).ok());
    at.and_then(|at| char::from_u32(UNACCENTED[at].into())).unwrap_or(c)
}

/// A conversion of the characters beyond ASCII.
pub struct Case {
    /// A first character, how far after it the last is, the step between them, and what is added to each.
    runs: &'static [(u32, u8, u8, i32)],
    /// Those that become several, each on a line with what it becomes.
    long: &'static str,
}

impl Case {
    /// `c` itself if it stays the same or becomes several.
    pub fn of(&self, c: char) -> char {
        if c.is_ascii() {
            return if std::ptr::eq(self, &LOWER) {
                c.to_ascii_lowercase()
            } else {
                c.to_ascii_uppercase()
            };
        }
        let (code, runs) = (u32::from(c), self.runs);
        let run = runs[..runs.partition_point(|run| run.0 <= code)].last();
        let run = run.filter(|&&(first, reach, step, _)| {
            code - first <= reach.into() && (code - first) % u32::from(step) == 0
        });
        run.and_then(|run| char::from_u32(code.wrapping_add_signed(run.3))).unwrap_or(c)
    }

    pub fn convert(&self, text: &str) -> String {
        let mut out = String::with_capacity(text.len());
        for (at, c) in text.char_indices() {
            let may_grow = matches!(c, 'ß' | 'İ' | 'ŉ' | 'ǰ' | 'ΐ' | 'ΰ' | 'և' | '\u{1E96}'..='\u{1FFF}' | 'ﬀ'..='ﬗ');
            match may_grow
                .then(|| self.long.split('\n').find_map(|line| line.strip_prefix(c)))
                .flatten()
            {
                Some(several) => out.push_str(several),
                None if c == 'Σ' && std::ptr::eq(self, &LOWER) && ends_word(text, at) => {
                    out.push('ς')
                }
                None => out.push(self.of(c)),
            }
        }
        out
    }
}

/// Whether the sigma at `at` has a cased letter before it and none after, marks and apostrophes aside.
fn ends_word(text: &str, at: usize) -> bool {
    let [passed, cased] = [&["Mn", "Me", "Cf", "Lm", "Sk"][..], &["Lu", "Ll", "Lt"]]
        .map(|names| names.iter().fold(0, |all, name| all | categories(name)));
    let next_is_cased = |chars: &mut dyn Iterator<Item = char>| {
        let mut chars = chars.filter(|&c| category(c) & passed == 0 && !"'.:·’".contains(c));
        chars.next().is_some_and(|c| category(c) & cased != 0)
    };
    next_is_cased(&mut text[..at].chars().rev()) && !next_is_cased(&mut text[at..].chars().skip(1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_character_converts_as_in_the_standard_library() {
        let all: String = (char::MIN..=char::MAX).flat_map(|c| [c, ' ']).collect();
        for text in [&all, "ΟΔΥΣΣΕΥΣ, Σ, ΑΣ'Α, Α\u{301}Σ."] {
            assert!(LOWER.convert(text) == text.to_lowercase());
            assert!(UPPER.convert(text) == text.to_uppercase());
        }
    }
}
