//! The segments that have any of a set of tokens, or that open with one.

use super::WordIndex;
use super::anchor::Choice;
use super::reader::WordReader;
use super::vocabulary::Fit;
use crate::index::text::{Hit, Occurrences, Segments};
use crate::succinct::BitSet;

pub struct Listed<'a> {
    index: &'a WordIndex<'a>,
    tokens: BitSet,
    frequency: u64,
    only_opening: bool,
}

impl<'a> Listed<'a> {
    /// Each tier of the vocabulary is sorted, so the first tokens of a range of strings are a few runs of ids.
    pub fn openings(index: &'a WordIndex<'a>, low: &[u8], high: &[u8]) -> Self {
        let mut choice = Choice::default();
        choice.add_between(index, low, high);
        // What follows a token that `low` starts with may carry the text past `low`.
        let mut longer = Vec::new();
        for len in 1..low.len() {
            index.vocabulary.find(&low[..len], Fit { start: true, end: false }, &mut longer);
            if longer.drain(..).count() == 0 {
                break;
            }
            choice.add(index, &low[..len], Fit::WHOLE);
        }
        Self { index, tokens: choice.set(index), frequency: choice.frequency, only_opening: true }
    }

    pub fn wanted(index: &'a WordIndex<'a>, wanted: &mut dyn FnMut(&str, u32) -> bool) -> Self {
        let (vocabulary, mut frequency) = (&index.vocabulary, 0);
        let mut tokens = BitSet::new(vocabulary.len());
        for id in 0..vocabulary.len() {
            let own = vocabulary.frequency(id..id + 1);
            if wanted(str::from_utf8(vocabulary.get(id).bytes).unwrap_or_default(), own as u32) {
                tokens.insert(id);
                frequency += own;
            }
        }
        Self { index, tokens, frequency, only_opening: false }
    }
}

impl Occurrences for Listed<'_> {
    fn estimate(&mut self, _seams: bool) -> u64 {
        self.frequency
    }

    fn locate_cost(&mut self, within: Segments, _seams: bool) -> u64 {
        self.index.share(self.index.find_cost(&self.tokens, self.frequency), within)
    }

    fn locate(&mut self, within: Segments, _seams: bool) -> Vec<Hit> {
        let (index, boundaries) = (self.index, self.index.boundaries());
        let (mut cursor, mut hits) = (boundaries.cursor(), Vec::new());
        for at in index.sequence.find_all(&self.tokens, WordReader::new(index).tokens(within)) {
            cursor.seek(at + 1);
            let hit = Hit { first: cursor.index() - 1, last: cursor.index() - 1 };
            // Glue may come before a segment's first word.
            let opens = || at - boundaries.get(hit.first) <= u32::from(index.glue.is_some());
            if (!self.only_opening || opens()) && hits.last() != Some(&hit) {
                hits.push(hit);
            }
        }
        hits
    }
}
