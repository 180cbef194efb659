//! Finds a needle in an FM-index. A backward search counts it. Where it must start a segment, the rows
//! that do so name their segments; otherwise each row is walked to a sample.

use std::ops::Range;

use memchr::memmem;

use super::{FmIndex, FmReader};
use crate::index::text::{Hit, Occurrences, Placement, Segments, TextIndex, TextSearch};
use crate::succinct::{partition_point, sort_positions};

/// How many bytes a test decodes before it looks at them.
const CHUNK: u32 = 512;
const OPENING_COST: u64 = 120;

pub struct FmSearch<'a> {
    reader: FmReader<'a>,
    needle: Vec<u8>,
    placement: Placement,
    /// Rows, or ranks among the opening rows if the placement holds the start.
    found: Range<u32>,
    /// Their positions, sorted, once they have been asked for.
    positions: Option<Vec<u32>>,
    /// What tests have spent on reading. Once that would have paid for the positions, they use those.
    spent: u64,
}

impl<'a> FmSearch<'a> {
    pub fn new(index: &'a FmIndex<'a>, needle: &[u8], placement: Placement) -> Self {
        Self::between(index, [needle, needle], needle, placement)
    }

    /// Only good for listing. A hit is as long as the needle, so one of a byte stays in its segment.
    pub fn openings(index: &'a FmIndex<'a>, low: &[u8], high: &[u8]) -> Self {
        Self::between(index, [low, high], &[0], Placement::Start)
    }

    fn between(
        index: &'a FmIndex<'a>,
        [low, high]: [&[u8]; 2],
        needle: &[u8],
        placement: Placement,
    ) -> Self {
        let reader = FmReader::new(index);
        let mut found = reader.rows.between(low, high);
        if placement.holds_start() {
            let openings = index.opening_rows.get(0);
            found = openings.rank(found.start)..openings.rank(found.end);
        }
        Self { reader, needle: needle.to_vec(), placement, found, positions: None, spent: 0 }
    }

    fn positions_cost(&self) -> u64 {
        let count = self.found.len() as u32;
        match self.positions {
            Some(_) => count.into(),
            None if self.placement.holds_start() => u64::from(count) * OPENING_COST,
            None => self.reader.rows.index.walk_cost(count),
        }
    }

    fn find_positions(&mut self) {
        if self.positions.is_some() {
            return;
        }
        let (rows, mut positions) = (&self.reader.rows, Vec::new());
        for at in self.found.clone() {
            positions.push(match self.placement.holds_start() {
                true => rows.boundaries.get(rows.index.opened.get(at)),
                false => rows.position(at),
            });
        }
        sort_positions(&mut positions);
        self.positions = Some(positions);
    }

    /// The cost of finding the needle by reading all of `within`, where that can stand in for the rows.
    fn pass_cost(&mut self, within: Segments) -> u64 {
        if self.placement.holds_start() {
            return u64::MAX;
        }
        let (index, len) = (self.reader.rows.index, self.reader.positions(within).len() as u64);
        index.read_cost(1, len) + 30 * self.found.len() as u64 * len / u64::from(index.len + 1)
    }

    /// Whether the needle lies between these positions.
    fn occurs(&mut self, mut start: u32, end: u32) -> bool {
        let (index, len) = (self.reader.rows.index, self.needle.len() as u32);
        while start + len <= end {
            if self.positions.is_some() || self.spent >= self.positions_cost() {
                self.find_positions();
                let positions = self.positions.as_deref().unwrap_or_default();
                let all = 0..positions.len() as u32;
                let next = partition_point(all, |at| positions[at as usize] < start);
                return positions.get(next as usize).is_some_and(|&at| at + len <= end);
            }
            let stop = if index.plain.is_some() { end } else { end.min(start + len + CHUNK) };
            self.spent += index.read_cost(1, (stop - start).into());
            if memmem::find(self.reader.read(start..stop), &self.needle).is_some() {
                return true;
            }
            start = stop + 1 - len;
        }
        false
    }
}

impl Occurrences for FmSearch<'_> {
    fn estimate(&mut self, _seams: bool) -> u64 {
        self.found.len() as u64
    }

    fn locate_cost(&mut self, within: Segments, _seams: bool) -> u64 {
        self.positions_cost().min(self.pass_cost(within))
    }

    fn locate(&mut self, within: Segments, _seams: bool) -> Vec<Hit> {
        let mut passed = Vec::new();
        let positions = if self.pass_cost(within.clone()) < self.positions_cost() {
            let range = self.reader.positions(within.clone());
            let (text, finder) =
                (self.reader.read(range.clone()), memmem::Finder::new(&self.needle));
            let mut from = 0;
            while let Some(offset) = finder.find(&text[from..]) {
                passed.push(range.start + (from + offset) as u32);
                from += offset + 1;
            }
            &passed
        } else {
            self.find_positions();
            self.positions.as_ref().unwrap_or(&passed)
        };
        let (len, closing) = (self.needle.len() as u32, self.placement.holds_end());
        self.reader.rows.hits(positions, len, closing, within)
    }
}

impl TextSearch for FmSearch<'_> {
    fn test(&mut self, segments: Segments) -> bool {
        let (Range { start, end }, len) =
            (self.reader.positions(segments), self.needle.len() as u32);
        end - start >= len
            && match self.placement {
                Placement::Anywhere => self.occurs(start, end),
                Placement::Start => self.occurs(start, start + len),
                Placement::End => self.occurs(end - len, end),
                Placement::Whole => end - start == len && self.occurs(start, end),
            }
    }
}
