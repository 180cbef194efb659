//! Text indexes, behind one interface. A stream of text is a row of numbered *segments*, any of which
//! may be empty. The string value of a node is a range of segments, joined with nothing between them.

#[cfg(test)]
mod plain;
#[cfg(test)]
mod tests;
mod words;

use std::ops::Range;

use crate::Result;
use crate::format::File;

pub type Segments = Range<u32>;

/// Which text index a build makes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TextKind {
    /// Chosen from the data.
    #[default]
    Auto,
    /// Coded words, for prose and records.
    Words,
}

/// Where a needle must stand in a string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    Anywhere,
    Start,
    End,
    Whole,
}

impl Placement {
    fn holds_start(self) -> bool {
        matches!(self, Self::Start | Self::Whole)
    }

    fn holds_end(self) -> bool {
        matches!(self, Self::End | Self::Whole)
    }
}

/// The segments that hold the first and the last byte of an occurrence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Hit {
    pub first: u32,
    pub last: u32,
}

/// Costs are rough nanoseconds, for the planner to compare.
pub trait TextIndex {
    fn segments(&self) -> u32;

    fn reader(&self) -> Box<dyn TextReader + '_>;

    /// Prepares to find `needle`, which is not empty, where `placement` says in a range of segments.
    fn search(&self, needle: &str, placement: Placement) -> Box<dyn TextSearch + '_>;

    /// The cost of [`TextSearch::test`] on so many ranges, with so many segments and so much weight in all.
    fn scan_cost(&self, ranges: u64, segments: u64, weight: u64) -> u64;
}

/// Reads segments in any order, and fastest going forward.
pub trait TextReader {
    fn append(&mut self, segments: Segments, out: &mut Vec<u8>);

    /// The amount of text, in the index's own unit. It is zero only where there is none.
    fn weight(&mut self, segments: Segments) -> u32;
}

/// One needle. With `seams` false, the caller has no use for occurrences that run over a seam.
pub trait TextSearch {
    /// About how many hits the whole stream has. Zero is exact.
    fn estimate(&mut self, seams: bool) -> u64;

    fn locate_cost(&mut self, within: Segments, seams: bool) -> u64;

    /// Occurrences inside `within`, sorted, with no two alike. Every range that passes [`Self::test`]
    /// holds one. For [`Placement::Anywhere`] the reverse is true as well.
    fn locate(&mut self, within: Segments, seams: bool) -> Vec<Hit>;

    /// Whether the text of `segments` has the needle in its place. Fastest going forward.
    fn test(&mut self, segments: Segments) -> bool;
}

/// A stream as the builder holds it.
#[cfg(feature = "build")]
#[derive(Default)]
pub struct PlainText {
    pub text: String,
    /// Where each segment ends.
    pub ends: Vec<u32>,
}

/// Whether a word runs on where one segment ends in `before` and the next with text starts with `after`.
#[cfg(feature = "build")]
pub fn is_seam(before: char, after: char) -> bool {
    words::is_seam(before, after)
}

/// Writes the sections of the stream called `stream`.
#[cfg(feature = "build")]
pub fn write(file: &mut crate::format::FileWriter, stream: &str, _kind: TextKind, text: PlainText) {
    words::write(file, stream, text);
}

/// Opens a stream, and names its kind of index.
pub fn open<'a>(
    file: &mut File<'a>,
    stream: &str,
) -> Result<(Box<dyn TextIndex + 'a>, &'static str)> {
    Ok((Box::new(words::WordIndex::open(file, stream)?), "words"))
}
