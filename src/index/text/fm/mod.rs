//! The `fm` and `runs` indexes: Ferragina and Manzini's FM-index over a stream's bytes, with nothing
//! between its segments. They differ only in how they keep the transform. `docs/text-indexes.md` gives
//! the layout.
//!
//! A *row* is a suffix's place among all the suffixes, sorted; row 0 is the empty one. A *position* is
//! a count of bytes, which are also the unit of weight.

#[cfg(feature = "build")]
mod build;
mod reader;
mod rows;
mod search;
mod windows;

use std::rc::Rc;

#[cfg(feature = "build")]
pub use build::write;

use super::{Motif, Occurrences, Placement, TextIndex, TextReader, TextSearch};
use crate::Result;
use crate::format::File;
use crate::succinct::{HuffmanWavelet, Lists, Packed};
use reader::FmReader;
use rows::Rows;
use search::FmSearch;

pub struct FmIndex<'a> {
    /// The byte before each row's suffix, or with `runs` one for each run of equal ones.
    transform: HuffmanWavelet<'a>,
    /// The row where each run starts; and, in the runs' sorted order, the row to which that one leads.
    runs: Option<[Lists<'a>; 2]>,
    /// The position of each segment, and the length.
    boundaries: Lists<'a>,
    len: u32,
    /// The rows that start a segment with text, and those segments.
    opening_rows: Lists<'a>,
    opened: Packed<'a>,
    /// Sample `k` is the position `k * rate`.
    rate: u32,
    sampled_rows: Lists<'a>,
    /// Each sampled row's sample, and the inverse.
    samples: Packed<'a>,
    sample_ranks: Packed<'a>,
    plain: Option<&'a [u8]>,
    /// The cost of going from a row to that of the position before.
    step_cost: u64,
}

impl<'a> FmIndex<'a> {
    /// `None` if the stream has another kind of index.
    pub fn open(file: &mut File<'a>, stream: &str) -> Result<Option<Self>> {
        let mut section = |part: &str| file.optional_section(&[stream, part].concat());
        let Some(mut reader) = section(".transform") else { return Ok(None) };
        let transform = HuffmanWavelet::read(&mut reader)?;
        let runs = match section(".runs") {
            Some(mut reader) => Some([Lists::read(&mut reader, 1)?, Lists::read(&mut reader, 1)?]),
            None => None,
        };
        let plain = match section(".plain") {
            Some(mut reader) => Some(reader.bytes("text")?),
            None => None,
        };
        let reader = &mut file.section(&[stream, ".segments"].concat())?;
        let (boundaries, opening_rows) = (Lists::read(reader, 1)?, Lists::read(reader, 1)?);
        let (opened, list) = (Packed::read(reader, "segment")?, boundaries.get(0));
        reader.check(list.len() > 0, "boundary")?;
        let len = list.get(list.len() - 1);
        let reader = &mut file.section(&[stream, ".samples"].concat())?;
        let (rate, sampled_rows) = (reader.u32("rate")?, Lists::read(reader, 1)?);
        let samples = Packed::read(reader, "sample")?;
        let sample_ranks = Packed::read(reader, "sample")?;
        let sound = (1..1 << 16).contains(&rate) && len < 1 << 31 && transform.len() > 0;
        reader.check(sound && samples.len() == len / rate + 1, "rate")?;
        // Without runs, each byte takes a bit at least.
        let is_held =
            runs.is_some() || transform.len() == len + 1 && transform.bits() >= len.into();
        reader.check(is_held, "length")?;

        // A level of the tree is a cache miss, unless the tree is small. The runs are as dear as six.
        let levels = (transform.bits() / u64::from(transform.len())).min(8) + 1;
        let level_cost = if len > 4 << 20 { 70 } else { 15 };
        let step_cost = (levels + if runs.is_some() { 6 } else { 0 }) * level_cost;
        Ok(Some(Self {
            transform,
            runs,
            boundaries,
            len,
            opening_rows,
            opened,
            rate,
            sampled_rows,
            samples,
            sample_ranks,
            plain,
            step_cost,
        }))
    }

    pub fn kind(&self) -> &'static str {
        if self.runs.is_some() { "runs" } else { "fm" }
    }

    /// The cost of finding the positions of so many rows. Each step also looks for a sample.
    fn walk_cost(&self, rows: u32) -> u64 {
        u64::from(rows) * (u64::from(self.rate / 2) * (self.step_cost + 50) + 150)
    }
}

impl TextIndex for FmIndex<'_> {
    fn segments(&self) -> u32 {
        self.boundaries.get(0).len() - 1
    }

    fn reader(&self) -> Box<dyn TextReader + '_> {
        Box::new(FmReader::new(self))
    }

    fn search(&self, needle: &str, placement: Placement) -> Box<dyn TextSearch + '_> {
        Box::new(FmSearch::new(self, needle.as_bytes(), placement))
    }

    fn openings(&self, low: &[u8], high: &[u8]) -> Box<dyn Occurrences + '_> {
        Box::new(FmSearch::openings(self, low, high))
    }

    fn windows<'s>(&'s self, motif: Rc<Motif>) -> Option<Box<dyn Occurrences + 's>> {
        Some(Box::new(windows::Windows::new(Rows::new(self), motif)))
    }

    #[cfg(feature = "build")]
    fn options(&self) -> super::TextOptions {
        super::TextOptions {
            kind: if self.runs.is_some() { super::TextKind::Runs } else { super::TextKind::Fm },
            sample_rate: std::num::NonZeroU16::new(self.rate as u16),
            plain_copy: self.plain.is_some(),
        }
    }

    fn read_cost(&self, ranges: u64, weight: u64) -> u64 {
        if self.plain.is_some() {
            return ranges * 40 + weight / 8;
        }
        // Reading starts at the sample after a range, but going forward it decodes no byte twice.
        let wasted = (ranges * u64::from(self.rate / 2)).min(u64::from(self.len));
        ranges * 60 + (weight + wasted) * self.step_cost
    }

    fn scan_cost(&self, ranges: u64, _segments: u64, weight: u64) -> u64 {
        ranges * 30 + self.read_cost(ranges, weight)
    }
}
