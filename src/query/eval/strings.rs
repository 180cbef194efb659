//! The functions on strings. A character is a code point.

use crate::characters::is_space_char;
use crate::query::number::round;

/// The runs between XML's white space.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(is_space_char).filter(|word| !word.is_empty())
}

pub fn normalize_space(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for word in words(text) {
        out.push_str(if out.is_empty() { "" } else { " " });
        out.push_str(word);
    }
    out
}

/// The characters whose positions, from 1, are at least `start` and less than `start + length`, both rounded.
pub fn substring(text: &str, start: f64, length: Option<f64>) -> &str {
    let start = round(start);
    let end = length.map_or(f64::INFINITY, |length| start + round(length));
    if start.is_nan() || end.is_nan() {
        return "";
    }
    // The casts saturate.
    let (skip, until) = ((start - 1.0) as usize, (end - 1.0) as usize);
    let offset =
        |text: &str, chars: usize| text.char_indices().nth(chars).map_or(text.len(), |(at, _)| at);
    let rest = &text[offset(text, skip)..];
    &rest[..offset(rest, until.saturating_sub(skip))]
}

pub fn translate(text: &str, from: &str, to: &str) -> String {
    let pairs: Vec<_> =
        from.chars().zip(to.chars().map(Some).chain(std::iter::repeat(None))).collect();
    // For an ASCII character, one more than the number of its first pair.
    let mut ascii = [0; 128];
    for (number, &(c, _)) in pairs.iter().enumerate().rev().filter(|(_, pair)| pair.0.is_ascii()) {
        ascii[c as usize] = number as u32 + 1;
    }
    // For the others, each character above the number of its pair, in order.
    let mut others: Vec<u64> =
        (0..).zip(&pairs).map(|(number, pair)| (pair.0 as u64) << 32 | number).collect();
    others.retain(|other| other >> 32 >= 128);
    others.sort_unstable();
    let pair = |c: char| match ascii.get(c as usize) {
        Some(&number) => pairs.get((number as usize).wrapping_sub(1)),
        None => {
            let first = others.get(others.partition_point(|other| other >> 32 < c as u64))?;
            Some(&pairs[*first as u32 as usize]).filter(|pair| pair.0 == c)
        }
    };
    text.chars().filter_map(|c| pair(c).map_or(Some(c), |pair| pair.1)).collect()
}

/// Whether `tag` is the language `wanted` or a variety of it.
pub fn is_language(tag: &[u8], wanted: &str) -> bool {
    let split = tag.split_at_checked(wanted.len());
    split.is_some_and(|(start, rest)| {
        start.eq_ignore_ascii_case(wanted.as_bytes())
            && rest.first().is_none_or(|&next| next == b'-')
    })
}
