//! Moves among the rows of an FM-index, and between rows, positions and segments.

use std::ops::Range;

use super::FmIndex;
use crate::index::text::{Hit, Segments};
use crate::succinct::List;

/// An index with its lists at hand.
pub struct Rows<'a> {
    pub index: &'a FmIndex<'a>,
    runs: Option<[List<'a>; 2]>,
    sampled: List<'a>,
    pub boundaries: List<'a>,
}

impl<'a> Rows<'a> {
    pub fn new(index: &'a FmIndex<'a>) -> Self {
        let runs = index.runs.as_ref().map(|[starts, targets]| [starts.get(0), targets.get(0)]);
        let (sampled, boundaries) = (index.sampled_rows.get(0), index.boundaries.get(0));
        Self { index, runs, sampled, boundaries }
    }

    pub fn all(&self) -> Range<u32> {
        0..self.index.len + 1
    }

    /// The byte before the suffix of `row`, and the row of the suffix that starts with it: the LF mapping.
    pub fn step(&self, row: u32) -> (u8, u32) {
        let Some([starts, targets]) = &self.runs else {
            let (byte, place) = self.index.transform.get(row);
            return (byte, place + 1);
        };
        let (runs, end) = starts.successor(row + 1);
        let (byte, place) = self.index.transform.get(runs - 1);
        (byte, targets.get(place + 1) - (end - row))
    }

    /// If `row` suffixes are less than some string, how many are less than `byte` and then that string.
    pub fn prepend(&self, byte: u8, row: u32) -> u32 {
        let transform = &self.index.transform;
        let row = match &self.runs {
            None => transform.place(byte, row) + 1,
            Some([starts, targets]) => {
                let (runs, end) = starts.successor(row);
                let inside = end > row && transform.get(runs - 1).0 == byte;
                targets.get(transform.place(byte, runs)) - if inside { end - row } else { 0 }
            }
        };
        // The byte that stands before the whole text starts no suffix.
        row.min(self.index.len + 1)
    }

    /// The rows that are at least `low`, and less than `high` or start with it: a backward search.
    pub fn between(&self, low: &[u8], high: &[u8]) -> Range<u32> {
        let mut rows = self.all();
        for &byte in low.iter().rev() {
            rows.start = self.prepend(byte, rows.start);
        }
        for &byte in high.iter().rev() {
            rows.end = self.prepend(byte, rows.end);
        }
        rows.start..rows.end.max(rows.start)
    }

    pub fn position(&self, mut row: u32) -> u32 {
        // Only in a damaged index do the steps run out.
        for steps in 0..self.index.rate {
            let (rank, next) = self.sampled.successor(row);
            if next == row {
                return self.index.samples.get(rank) * self.index.rate + steps;
            }
            row = self.step(row).1;
        }
        0
    }

    /// The first position from `position` on whose row is known, and that row.
    pub fn sample_from(&self, position: u32) -> (u32, u32) {
        let (index, sample) = (self.index, position.div_ceil(self.index.rate));
        if sample * index.rate >= index.len {
            return (index.len, 0);
        }
        (sample * index.rate, self.sampled.get(index.sample_ranks.get(sample)))
    }

    pub fn positions(&self, segments: Segments) -> Range<u32> {
        self.boundaries.get(segments.start)..self.boundaries.get(segments.end)
    }

    /// The hits inside `within` of the strings of `len` bytes at the sorted `positions`. With `closing`,
    /// only of those that end a segment.
    pub fn hits(&self, positions: &[u32], len: u32, closing: bool, within: Segments) -> Vec<Hit> {
        let (within, mut hits) = (self.positions(within), Vec::new());
        let (mut cursor, mut first_end) = (self.boundaries.cursor(), 0);
        for &start in positions {
            if start < within.start || start + len > within.end {
                continue;
            }
            if start >= first_end {
                first_end = cursor.seek(start + 1).unwrap_or(0);
            }
            let (after, end) = match start + len <= first_end {
                true => (cursor.index(), first_end),
                false => self.boundaries.successor(start + len),
            };
            let hit = Hit { first: cursor.index() - 1, last: after - 1 };
            if (!closing || end == start + len) && hits.last() != Some(&hit) {
                hits.push(hit);
            }
        }
        hits
    }
}
