//! Reads an FM-index's text: from the plain copy, or else backward from the next sample.

use std::ops::Range;

use super::{FmIndex, Rows};
use crate::index::text::{Segments, TextReader};
use crate::succinct::Cursor;

pub struct FmReader<'a> {
    pub rows: Rows<'a>,
    boundaries: Cursor<'a>,
    /// The text last decoded, from the position `start` to a sample.
    text: Vec<u8>,
    start: u32,
}

impl<'a> FmReader<'a> {
    pub fn new(index: &'a FmIndex<'a>) -> Self {
        let rows = Rows::new(index);
        Self { boundaries: rows.boundaries.cursor(), rows, text: Vec::new(), start: 0 }
    }

    pub fn positions(&mut self, segments: Segments) -> Range<u32> {
        self.boundaries.get(segments.start)..self.boundaries.get(segments.end)
    }

    pub fn read(&mut self, Range { start, end }: Range<u32>) -> &[u8] {
        if let Some(plain) = self.rows.index.plain {
            return &plain[start as usize..end as usize];
        }
        if start == end {
            return &[];
        }
        let len = self.text.len();
        if start < self.start || end > self.start + len as u32 {
            assert!(start < end && end <= self.rows.index.len, "segments lie in the text");
            let passed = if start < self.start { len } else { (start - self.start) as usize };
            let kept = len.saturating_sub(passed);
            self.text.copy_within(len - kept.., 0);
            let (sample, mut row) = self.rows.sample_from(end);
            self.text.resize((sample - start) as usize, 0);
            self.start = start;
            for byte in self.text[kept..].iter_mut().rev() {
                (*byte, row) = self.rows.step(row);
            }
        }
        &self.text[(start - self.start) as usize..(end - self.start) as usize]
    }
}

impl TextReader for FmReader<'_> {
    fn append(&mut self, segments: Segments, out: &mut Vec<u8>) {
        let positions = self.positions(segments);
        crate::budget::note(positions.len());
        out.extend_from_slice(self.read(positions));
    }

    fn weight(&mut self, segments: Segments) -> u32 {
        self.positions(segments).len() as u32
    }
}
