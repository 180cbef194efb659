//! Cuts text into tokens. The classes of characters are part of the file format, so they come from
//! the table here and not from a library's version of Unicode. Any table gives exact answers; a good
//! one gives a small vocabulary.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// Letters, digits and marks. A run of them is a token.
    Word,
    /// Spaces, punctuation and symbols. A run of them is a token.
    Separator,
    /// Ideographs and kana, which are written without spaces. Each is a token.
    Single,
}

use Class::{Separator, Single, Word};

/// The characters past ASCII that are not [`Word`]s: first, last and class, in order.
const RANGES: &[(u32, u32, Class)] = &[
    (0x80, 0xA9, Separator), // Latin-1 signs, around the letters ª, µ and º
    (0xAB, 0xB4, Separator),
    (0xB6, 0xB9, Separator),
    (0xBB, 0xBF, Separator),
    (0xD7, 0xD7, Separator),
    (0xF7, 0xF7, Separator),
    (0x37E, 0x37E, Separator), // Greek punctuation
    (0x387, 0x387, Separator),
    (0x55A, 0x55F, Separator), // Armenian
    (0x589, 0x58A, Separator),
    (0x5BE, 0x5BE, Separator), // Hebrew
    (0x5C3, 0x5C3, Separator),
    (0x609, 0x60D, Separator), // Arabic
    (0x61B, 0x61F, Separator),
    (0x66A, 0x66D, Separator),
    (0x6D4, 0x6D4, Separator),
    (0x964, 0x965, Separator),   // Dandas
    (0xF04, 0xF14, Separator),   // Tibetan
    (0x104A, 0x104B, Separator), // Myanmar
    (0x1360, 0x1368, Separator), // Ethiopic
    (0x17D4, 0x17D6, Separator), // Khmer
    (0x2000, 0x200B, Separator), // General punctuation, around the joiners
    (0x200E, 0x206F, Separator),
    (0x20A0, 0x20CF, Separator), // Currencies
    (0x2116, 0x2117, Separator), // №, ℗, ℠, ℡ and ™
    (0x2120, 0x2122, Separator),
    (0x2190, 0x2BFF, Separator), // Arrows, operators, shapes and dingbats
    (0x2E00, 0x2E7F, Separator),
    (0x2E80, 0x2FFF, Single),    // Radicals
    (0x3000, 0x3004, Separator), // CJK punctuation, around 々, 〆 and 〇
    (0x3005, 0x3007, Single),
    (0x3008, 0x303F, Separator),
    (0x3040, 0x312F, Single), // Kana and Bopomofo
    (0x3190, 0x9FFF, Single), // Ideographs
    (0xF900, 0xFAFF, Single),
    (0xFE00, 0xFE1F, Separator), // Variation selectors, and vertical and small forms
    (0xFE30, 0xFE6F, Separator),
    (0xFEFF, 0xFF0F, Separator), // Full-width punctuation
    (0xFF1A, 0xFF20, Separator),
    (0xFF3B, 0xFF40, Separator),
    (0xFF5B, 0xFF65, Separator),
    (0xFF66, 0xFF9F, Single), // Half-width kana
    (0xFFE0, 0xFFFF, Separator),
    (0x1F000, 0x1FBFF, Separator), // Emoji
    (0x20000, 0x3FFFF, Single),    // Ideographs
];

pub fn class(character: char) -> Class {
    if let Some(&Some(class)) = ASCII.get(character as usize) {
        return class;
    }
    let point = u32::from(character);
    match RANGES.get(RANGES.partition_point(|range| range.1 < point)) {
        Some(&(first, _, class)) if first <= point => class,
        _ => Word,
    }
}

/// The class of each byte that is a whole character.
static ASCII: [Option<Class>; 256] = {
    let (mut table, mut byte) = ([None; 256], 0u8);
    while byte < 128 {
        table[byte as usize] = Some(if byte.is_ascii_alphanumeric() { Word } else { Separator });
        byte += 1;
    }
    table
};

/// The class and the length of the character at `at`, if the text goes on there.
#[inline(always)]
pub fn character(text: &str, at: usize) -> Option<(Class, usize)> {
    match ASCII[usize::from(*text.as_bytes().get(at)?)] {
        Some(class) => Some((class, 1)),
        None => text[at..].chars().next().map(|first| (class(first), first.len_utf8())),
    }
}

/// The end and the class of the token that starts at `start`, if the text goes on there.
#[inline(always)]
pub fn token(text: &str, start: usize) -> Option<(usize, Class)> {
    let (class, len) = character(text, start)?;
    let mut end = start + len;
    while class != Single
        && let Some((next, len)) = character(text, end)
        && next == class
    {
        end += len;
    }
    Some((end, class))
}

/// The tokens of `text`, with every space.
pub fn tokens(text: &str) -> impl Iterator<Item = (Range<usize>, Class)> {
    let mut next = 0;
    std::iter::from_fn(move || {
        let (end, class) = token(text, next)?;
        Some((std::mem::replace(&mut next, end)..end, class))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_keep_their_marks_and_ideographs_stand_alone() {
        let text = "Cafe\u{301} №5, हिन्दी। 한국어 日本の、x_1";
        let cut: Vec<&str> = tokens(text).map(|(range, _)| &text[range]).collect();
        assert_eq!(cut.join("|"), "Cafe\u{301}| №|5|, |हिन्दी|। |한국어| |日|本|の|、|x|_|1");
    }

    #[test]
    fn the_table_is_in_order() {
        assert!(RANGES.windows(2).all(|pair| pair[0].0 <= pair[0].1 && pair[0].1 < pair[1].0));
    }
}
