//! Text as it is, searched by scanning.

use super::{Hit, Placement, Segments, TextIndex, TextReader, TextSearch};
use crate::Result;
use crate::format::{File, U32s};
use crate::succinct::partition_point;

#[derive(Clone, Copy)]
pub struct Plain<'a> {
    text: &'a [u8],
    ends: U32s<'a>,
}

#[cfg(feature = "build")]
pub fn write(file: &mut crate::format::FileWriter, stream: &str, text: &super::PlainText) {
    file.section(stream, |out| {
        out.bytes(text.text.as_bytes());
        out.u32s(&text.ends);
    });
}

impl<'a> Plain<'a> {
    pub fn open(file: &mut File<'a>, stream: &str) -> Result<Self> {
        let mut reader = file.section(stream)?;
        Ok(Self { text: reader.bytes("text")?, ends: reader.u32s("segment")? })
    }

    fn start(&self, segment: u32) -> usize {
        segment.checked_sub(1).map_or(0, |before| self.ends.get(before) as usize)
    }

    fn get(&self, segments: Segments) -> &'a [u8] {
        &self.text[self.start(segments.start)..self.start(segments.end)]
    }
}

impl TextIndex for Plain<'_> {
    fn segments(&self) -> u32 {
        self.ends.len()
    }

    fn reader(&self) -> Box<dyn TextReader + '_> {
        Box::new(*self)
    }

    fn search(&self, needle: &str, placement: Placement) -> Box<dyn TextSearch + '_> {
        Box::new(Scan { plain: *self, needle: needle.into(), placement })
    }

    fn scan_cost(&self, ranges: u64, _segments: u64, weight: u64) -> u64 {
        ranges * 20 + weight / 4
    }
}

impl TextReader for Plain<'_> {
    fn append(&mut self, segments: Segments, out: &mut Vec<u8>) {
        out.extend_from_slice(self.get(segments));
    }

    fn weight(&mut self, segments: Segments) -> u32 {
        self.get(segments).len() as u32
    }
}

struct Scan<'a> {
    plain: Plain<'a>,
    needle: Vec<u8>,
    placement: Placement,
}

impl TextSearch for Scan<'_> {
    fn estimate(&mut self, _seams: bool) -> u64 {
        1 + self.plain.text.len() as u64 / 1000
    }

    fn locate_cost(&mut self, within: Segments, _seams: bool) -> u64 {
        self.plain.get(within).len() as u64 / 4
    }

    fn locate(&mut self, within: Segments, _seams: bool) -> Vec<Hit> {
        let (plain, finder) = (self.plain, memchr::memmem::Finder::new(&self.needle));
        let segment =
            |at: usize| partition_point(within.clone(), |s| plain.ends.get(s) as usize <= at);
        let (mut hits, mut from, end) =
            (Vec::new(), plain.start(within.start), plain.start(within.end));
        while let Some(at) = finder.find(&plain.text[from..end]).map(|offset| from + offset) {
            hits.push(Hit { first: segment(at), last: segment(at + self.needle.len() - 1) });
            from = at + 1;
        }
        hits.dedup();
        hits
    }

    fn test(&mut self, segments: Segments) -> bool {
        let text = self.plain.get(segments);
        match self.placement {
            Placement::Anywhere => memchr::memmem::find(text, &self.needle).is_some(),
            Placement::Start => text.starts_with(&self.needle),
            Placement::End => text.ends_with(&self.needle),
            Placement::Whole => text == self.needle,
        }
    }
}
