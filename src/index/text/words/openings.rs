//! The segments that open with text in a range. Each tier of the vocabulary is sorted, so their first
//! tokens are a few runs of ids.

use super::WordIndex;
use super::anchor::Choice;
use super::reader::WordReader;
use super::vocabulary::Fit;
use crate::index::text::{Hit, Occurrences, Segments};
use crate::succinct::BitSet;

pub struct Openings<'a> {
    index: &'a WordIndex<'a>,
    tokens: BitSet,
    frequency: u64,
}

impl<'a> Openings<'a> {
    pub fn new(index: &'a WordIndex<'a>, low: &[u8], high: &[u8]) -> Self {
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
        Self { index, tokens: choice.set(index), frequency: choice.frequency }
    }
}

impl Occurrences for Openings<'_> {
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
            if at - boundaries.get(hit.first) <= u32::from(index.glue.is_some())
                && hits.last() != Some(&hit)
            {
                hits.push(hit);
            }
        }
        hits
    }
}
