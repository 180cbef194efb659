//! Writes a `words` index in two passes: one over the text, which numbers the tokens as they first
//! appear, and one over those numbers, once the codes are known.

use std::collections::HashMap;
use std::ops::Range;

use foldhash::fast::RandomState;

use super::section_names;
use super::tokens::{Class, class, tokens};
use super::vocabulary::Vocabulary;
use crate::format::FileWriter;
use crate::index::text::PlainText;
use crate::succinct::{ByteWavelet, DenseCode, ListsBuilder};

/// Whether glue goes between segments that meet in these characters.
pub fn is_seam(before: char, after: char) -> bool {
    class(before) == Class::Word && class(after) == Class::Word
}

pub fn write(file: &mut FileWriter, stream: &str, plain: PlainText) {
    let [words, vocabulary, segments] = section_names(stream);
    let PlainText { text, ends: mut boundaries } = plain;
    boundaries.insert(0, 0);
    let (mut entries, sequence) = tokenize(&text, &mut boundaries);
    file.section(&segments, |out| {
        let mut lists = ListsBuilder::default();
        lists.push(&boundaries);
        lists.write(out);
    });
    drop(boundaries);

    let token = |entry: &Entry| &text[entry.start as usize..entry.end as usize];
    entries.sort_unstable_by_key(|entry| (!entry.frequency, entry.number));
    let code = DenseCode::best(entries.iter().map(|entry| entry.frequency));
    for tier in code.tiers(entries.len() as u32) {
        entries[tier.start as usize..tier.end as usize].sort_unstable_by_key(token);
    }
    let frequencies: Vec<u32> = entries.iter().map(|entry| entry.frequency).collect();
    file.section(&vocabulary, |out| {
        Vocabulary::write(out, entries.iter().map(token), &frequencies)
    });
    let mut ids = vec![0; entries.len()];
    (0..).zip(entries).for_each(|(id, entry)| ids[entry.number as usize] = id);
    drop(text);

    let symbols = sequence.into_numbers().map(|number| ids[number as usize]);
    file.section(&words, |out| ByteWavelet::write(out, code, &frequencies, symbols));
}

/// A distinct token, by its first place in the text.
struct Entry {
    start: u32,
    end: u32,
    number: u32,
    frequency: u32,
}

/// Turns `boundaries` from counts of bytes into counts of tokens.
fn tokenize(text: &str, boundaries: &mut [u32]) -> (Vec<Entry>, Sequence) {
    let (mut table, mut sequence) = (Table::default(), Sequence::default());
    let (mut start, mut after_word) = (0, false);
    for boundary in boundaries {
        let segment = &text[start..*boundary as usize];
        // A space that waits to see whether a word follows it.
        let mut space = None;
        for (range, class) in tokens(segment) {
            let is_word = class == Class::Word;
            let place = start + range.start..start + range.end;
            let inside = range.start > 0 && range.end < segment.len();
            if after_word && inside && segment.as_bytes()[range.clone()] == *b" " {
                space = Some(place);
                continue;
            }
            if let Some(space) = space.take().filter(|_| !is_word) {
                sequence.push(table.count(text, space));
            }
            if range.start == 0 && after_word && is_word {
                sequence.push(table.count(text, 0..0));
            }
            sequence.push(table.count(text, place));
            after_word = is_word;
        }
        start += segment.len();
        *boundary = sequence.len;
    }
    (table.entries, sequence)
}

/// Numbers and counts the distinct tokens. The hashes' seeds have no effect on the numbers.
#[derive(Default)]
struct Table<'t> {
    entries: Vec<Entry>,
    /// A token of under 16 bytes is its own key, with its length, so a look-up reads no other text.
    short: HashMap<(u64, u64), u32, RandomState>,
    long: HashMap<&'t [u8], u32, RandomState>,
}

impl<'t> Table<'t> {
    /// Counts the token at `place`, and returns its number.
    #[inline(always)]
    fn count(&mut self, text: &'t str, place: Range<usize>) -> u32 {
        let (rest, len) = (&text.as_bytes()[place.start..], place.len());
        let fresh = self.entries.len() as u32;
        let number = if len < 16 {
            let block = rest
                .first_chunk()
                .copied()
                .unwrap_or_else(|| std::array::from_fn(|at| rest.get(at).copied().unwrap_or(0)));
            let key = u128::from_le_bytes(block) & ((1 << (8 * len)) - 1) | (len as u128) << 120;
            *self.short.entry((key as u64, (key >> 64) as u64)).or_insert(fresh)
        } else {
            *self.long.entry(&rest[..len]).or_insert(fresh)
        };
        if number == fresh {
            let (start, end) = (place.start as u32, place.end as u32);
            self.entries.push(Entry { start, end, number, frequency: 0 });
        }
        self.entries[number as usize].frequency += 1;
        number
    }
}

/// The tokens' numbers. Frequent tokens appear early, so most numbers fit in one unit of 16 bits;
/// the others take two, with the top bit set in the first.
#[derive(Default)]
struct Sequence {
    units: Vec<u16>,
    len: u32,
}

impl Sequence {
    const LONG: u16 = 1 << 15;

    #[inline(always)]
    fn push(&mut self, number: u32) {
        if number >= Self::LONG.into() {
            self.units.push(Self::LONG | (number >> 16) as u16);
        }
        self.units.push(number as u16);
        self.len += 1;
    }

    fn into_numbers(self) -> impl Iterator<Item = u32> {
        let mut units = self.units.into_iter();
        std::iter::from_fn(move || match units.next()? {
            unit if unit < Self::LONG => Some(unit.into()),
            high => Some(u32::from(high - Self::LONG) << 16 | u32::from(units.next()?)),
        })
    }
}
