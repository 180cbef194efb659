//! Cuts text into words and folds them. Pages, searches and full-text predicates all go through here.
//!
//! A word is a run of letters, digits and marks; in scripts written without spaces it is one character.
//! Folding drops case, accents and soft hyphens. What it drops stays as a word's *shape*, so that the exact
//! form can be preferred. Operators such as `!!` and `->` are *signs*: words that take no position.

use std::ops::Range;

use crate::index::text::{Class, class};
use crate::unicode::{LOWER, base_letter};

/// A folded word is cut after this many bytes.
const MAX_LEN: usize = 60;
/// Punctuation that sentences and calls put around any word, so it says nothing of the word.
const INCIDENTAL: &str = ".,;:!?\"'()[]{}";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Spaced,
    /// One character of a script without spaces.
    Single,
    Sign,
}

/// How a word was written. Each part is zero where there is nothing to note.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Shape {
    /// Hashes of which letters are capitals, and which have accents.
    pub capitals: u8,
    pub accents: u8,
    /// The ASCII symbol just before and after it, as in `$x` and `C++`.
    pub before: u8,
    pub after: u8,
}

pub struct Word<'w> {
    pub range: Range<usize>,
    pub folded: &'w str,
    pub kind: Kind,
    pub shape: Shape,
}

/// Soft hyphens and joiners, which stand inside a word without being part of it.
pub fn is_invisible(c: char) -> bool {
    matches!(
        c,
        '\u{AD}' | '\u{200C}' | '\u{200D}' | '\u{2060}' | '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}'
    )
}

/// Combining accents, and the vowel points of Hebrew and Arabic.
pub fn is_accent(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36F}' | '\u{5B0}'..='\u{5BD}' | '\u{5C1}'..='\u{5C2}' | '\u{64B}'..='\u{652}')
}

/// The marks that voice a kana in decomposed text.
pub fn is_voicing(c: char) -> bool {
    matches!(c, '\u{3099}' | '\u{309A}')
}

fn kind(c: char) -> Kind {
    match c {
        // Thai, Lao, Myanmar and Khmer
        '\u{E00}'..='\u{EFF}' | '\u{1000}'..='\u{1049}' | '\u{1780}'..='\u{17D3}' => Kind::Single,
        '\u{30FB}' => Kind::Sign,
        _ => match class(c) {
            Class::Word => Kind::Spaced,
            Class::Single => Kind::Single,
            Class::Separator => Kind::Sign,
        },
    }
}

pub fn each_word(text: &str, visit: &mut dyn FnMut(&Word)) {
    let (bytes, mut folded, mut start) = (text.as_bytes(), String::new(), 0);
    let symbol = |at: usize| {
        bytes
            .get(at)
            .copied()
            .filter(|&byte| byte.is_ascii_punctuation() && !is_incidental(byte.into()))
    };
    while start < bytes.len() {
        if bytes[start] == b' ' {
            start += 1;
            continue;
        }
        folded.clear();
        let (kind, end, mut shape) = next(text, start, &mut folded);
        let mut range = std::mem::replace(&mut start, end)..end;
        if kind == Kind::Sign {
            range = sign(text, range);
            folded.push_str(&text[range.clone()]);
        } else if kind == Kind::Spaced {
            (shape.before, shape.after) =
                (symbol(range.start.wrapping_sub(1)).unwrap_or(0), symbol(end).unwrap_or(0));
        }
        if !folded.is_empty() {
            visit(&Word { range, folded: &folded, kind, shape });
        }
    }
}

/// Reads the word, the white space or the run of punctuation at `start`, and returns where it ends.
#[inline]
fn next(text: &str, start: usize, folded: &mut String) -> (Kind, usize, Shape) {
    let (bytes, mut end, mut shape) = (text.as_bytes(), start, Shape::default());
    let note =
        |hash: &mut u8, at: usize| *hash = hash.wrapping_mul(29).wrapping_add(at as u8) | 0x80;
    let mut own = Kind::Spaced;
    while let Some(&byte) = bytes.get(end) {
        if byte.is_ascii_alphanumeric() && own == Kind::Spaced {
            if byte.is_ascii_uppercase() {
                note(&mut shape.capitals, folded.len());
            }
            folded
                .extend((folded.len() < MAX_LEN).then_some(char::from(byte.to_ascii_lowercase())));
            end += 1;
            continue;
        }
        let Some(c) = text[end..].chars().next() else { break };
        if end == start {
            own = kind(c);
        } else if own == Kind::Single && is_voicing(c) {
            let voiced =
                folded.pop().and_then(|plain| char::from_u32(plain as u32 + c as u32 - 0x3098));
            folded.extend(voiced);
            end += c.len_utf8();
            continue;
        } else if own == Kind::Single || c.is_whitespace() || kind(c) != own && !is_invisible(c) {
            break;
        }
        end += c.len_utf8();
        if c.is_whitespace() {
            break;
        }
        if own != Kind::Sign && folded.len() < MAX_LEN && !is_invisible(c) {
            let (lower, at) = (LOWER.of(c), folded.len());
            if lower != c {
                note(&mut shape.capitals, at);
            }
            if push_unaccented(lower, folded) {
                note(&mut shape.accents, folded.len());
            }
        }
    }
    (own, end, shape)
}

/// Appends `c` without its accent, if it has one, and says whether it had.
pub fn push_unaccented(c: char, out: &mut String) -> bool {
    let base = base_letter(c);
    match c {
        'ß' => out.push_str("ss"),
        'æ' => out.push_str("ae"),
        'œ' => out.push_str("oe"),
        'ﬀ'..='ﬄ' => out.push_str(["ff", "fi", "fl", "ffi", "ffl"][c as usize - 'ﬀ' as usize]),
        'ς' => out.push('σ'),
        '０'..='ｚ' => out.push(char::from((c as u32 - 0xFEE0) as u8)),
        _ => out.extend((!is_accent(c)).then_some(base)),
    }
    base != c || is_accent(c)
}

fn is_incidental(c: char) -> bool {
    c.is_ascii() && INCIDENTAL.contains(c)
        || matches!(c, '«' | '»' | '\u{2010}'..='\u{2027}' | '\u{3001}'..='\u{3011}' | '\u{FF01}'..='\u{FF1F}')
}

/// The sign in a run of punctuation; empty if it is only the punctuation of a sentence or a name.
fn sign(text: &str, run: Range<usize>) -> Range<usize> {
    let all = &text[run.clone()];
    let blank = |c: Option<char>| c.is_none_or(char::is_whitespace);
    let alone =
        blank(text[..run.start].chars().next_back()) && blank(text[run.end..].chars().next());
    let wrapping =
        |c: char| is_incidental(c) && !"!?:.".contains(c) || c.is_whitespace() || is_invisible(c);
    let from_core = all.trim_start_matches(wrapping);
    let (start, core) = (run.end - from_core.len(), from_core.trim_end_matches(wrapping));
    let telling = core.chars().filter(|&c| !is_incidental(c) && c != '_').count();
    let counts = core.len() <= 12
        && if alone {
            telling > 0 || core.len() > 1
        } else {
            telling > 1 || telling == 1 && !core.is_ascii()
        };
    start..start + if counts { core.len() } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn folded(text: &str) -> String {
        let mut all = Vec::new();
        each_word(text, &mut |word| all.push(word.folded.to_owned()));
        all.join("|")
    }

    #[test]
    fn words_are_cut_and_folded() {
        assert_eq!(folded("Crème bru\u{302}le\u{301}e,\tStraße"), "creme|brulee|strasse");
        assert_eq!(folded("Fahr\u{AD}rad it’s os.path_sep(ＡＢ)"), "fahrrad|it|s|os|path|sep|ab");
        assert_eq!(folded("新幹線、か\u{3099}x ไทย ΟΔΌΣ Łódź"), "新|幹|線|が|x|ไ|ท|ย|οδοσ|lodz");
        assert_eq!(
            folded("The !! operator (~) a->b. C++ . __x__ 🦀!"),
            "the|!!|operator|~|a|->|b|c|++|x|🦀!"
        );
    }

    #[test]
    fn a_shape_is_the_same_composed_or_not_and_tells_forms_apart() {
        let shape = |text: &str| {
            let mut first = None;
            each_word(text, &mut |word| _ = first.get_or_insert(word.shape));
            first.unwrap()
        };
        assert!(shape("Crème") == shape("Cre\u{300}me") && shape("(c),") == Shape::default());
        let forms = ["creme", "crème", "cremé", "Creme", "CREME", "$creme", "creme++"].map(shape);
        assert!((0..forms.len()).all(|at| !forms[..at].contains(&forms[at])));
    }
}
