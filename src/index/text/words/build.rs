//! Writes a `words` index in two passes: one over the text, which numbers the tokens as they first
//! appear, and one over those numbers, once the codes are known.

use std::collections::HashMap;
use std::ops::Range;

use foldhash::fast::RandomState;

use super::section_names;
use super::tokens::{Class, character, class, token};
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

    let spelling = |entry: &Entry| &text[entry.start as usize..entry.end as usize];
    entries.sort_unstable_by_key(|entry| (!entry.frequency, entry.number));
    let code = DenseCode::best(entries.iter().map(|entry| entry.frequency));
    for tier in code.tiers(entries.len() as u32) {
        entries[tier.start as usize..tier.end as usize].sort_unstable_by_key(spelling);
    }
    let frequencies: Vec<u32> = entries.iter().map(|entry| entry.frequency).collect();
    file.section(&vocabulary, |out| {
        Vocabulary::write(out, entries.iter().map(spelling), &frequencies)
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
    let (mut at, mut after_word) = (0, false);
    for boundary in boundaries {
        let so_far = &text[..*boundary as usize];
        let starts_word = |at| character(so_far, at).is_some_and(|(class, _)| class == Class::Word);
        if after_word && starts_word(at) {
            sequence.push(table.count(text, 0..0));
        }
        while let Some((end, class)) = token(so_far, at) {
            sequence.push(table.count(text, at..end));
            after_word = class == Class::Word;
            let space =
                after_word && text.as_bytes().get(end) == Some(&b' ') && starts_word(end + 1);
            at = end + usize::from(space);
        }
        *boundary = sequence.len;
    }
    (table.into_entries(), sequence)
}

/// Numbers and counts the distinct tokens. The hashes' seeds have no effect on the numbers.
#[derive(Default)]
struct Table<'t> {
    /// Their frequencies are in the maps until the end, so that counting is one cache miss at most.
    entries: Vec<Entry>,
    /// A token of under 16 bytes is its own key, with its length, so a look-up reads no other text.
    short: HashMap<(u64, u64), Tally, RandomState>,
    long: HashMap<&'t [u8], Tally, RandomState>,
}

struct Tally {
    number: u32,
    frequency: u32,
}

impl<'t> Table<'t> {
    /// Counts the token at `place`, and returns its number.
    #[inline(always)]
    fn count(&mut self, text: &'t str, place: Range<usize>) -> u32 {
        let (rest, len) = (&text.as_bytes()[place.start..], place.len());
        let fresh = || {
            let number = self.entries.len() as u32;
            let (start, end) = (place.start as u32, place.end as u32);
            self.entries.push(Entry { start, end, number, frequency: 0 });
            Tally { number, frequency: 0 }
        };
        let tally = if len < 16 {
            let padded = || std::array::from_fn(|at| rest.get(at).copied().unwrap_or(0));
            let block = u128::from_le_bytes(rest.first_chunk().copied().unwrap_or_else(padded));
            let key = block & ((1 << (8 * len)) - 1) | (len as u128) << 120;
            self.short.entry((key as u64, (key >> 64) as u64)).or_insert_with(fresh)
        } else {
            self.long.entry(&rest[..len]).or_insert_with(fresh)
        };
        tally.frequency += 1;
        tally.number
    }

    fn into_entries(mut self) -> Vec<Entry> {
        for tally in self.short.values().chain(self.long.values()) {
            self.entries[tally.number as usize].frequency = tally.frequency;
        }
        self.entries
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
