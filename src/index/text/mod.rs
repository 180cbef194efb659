//! Text indexes, behind one interface. A stream of text is a row of numbered *segments*, any of which
//! may be empty. The string value of a node is a range of segments, joined with nothing between them.

#[cfg(feature = "build")]
mod choice;
mod fm;
mod motif;
#[cfg(test)]
mod plain;
#[cfg(test)]
mod tests;
mod words;

use std::ops::Range;

pub use motif::Motif;
pub use words::{Class, class};

use crate::Result;
use crate::format::File;

pub type Segments = Range<u32>;

/// The most bytes in both streams of an index. It keeps every position within 32 bits.
pub const MAX_TEXT: usize = 2_000_000_000;

/// Which text index a build makes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TextKind {
    /// Chosen from the data.
    #[default]
    Auto,
    /// Coded words, for prose and records.
    Words,
    /// An FM-index, for sequences.
    Fm,
    /// A run-length FM-index, for sequences that repeat.
    Runs,
}

/// How a stream is indexed. All but the kind is for `fm` and `runs`.
#[cfg(feature = "build")]
#[derive(Clone, Copy, Debug, Default)]
pub struct TextOptions {
    pub kind: TextKind,
    pub sample_rate: Option<std::num::NonZeroU16>,
    pub plain_copy: bool,
}

#[cfg(feature = "build")]
impl From<TextKind> for TextOptions {
    fn from(kind: TextKind) -> Self {
        Self { kind, ..Self::default() }
    }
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

    /// Prepares to find the segments from whose start the stream's text is at least `low`, and either less
    /// than `high` or starts with it. Each gives a hit of that segment alone. Others may come with them.
    fn openings(&self, low: &[u8], high: &[u8]) -> Box<dyn Occurrences + '_>;

    /// Prepares to find the windows that `motif` accepts, seams or not, if this index can do better than read.
    fn windows<'s>(&'s self, _motif: std::rc::Rc<Motif>) -> Option<Box<dyn Occurrences + 's>> {
        None
    }

    /// Shows `wanted` each distinct token, with about how often it occurs, and prepares to find those that it
    /// wants. Tokens are runs of one [`Class`], and never cross a segment. `None` if this index has none.
    fn tokens(
        &self,
        _wanted: &mut dyn FnMut(&str, u32) -> bool,
    ) -> Option<Box<dyn Occurrences + '_>> {
        None
    }

    /// The options that write this index again.
    #[cfg(feature = "build")]
    fn options(&self) -> TextOptions;

    /// The rough cost of reading so many ranges, with so much weight in all.
    fn read_cost(&self, ranges: u64, weight: u64) -> u64;

    /// The cost of [`TextSearch::test`] on so many ranges, with so many segments and so much weight in all.
    fn scan_cost(&self, ranges: u64, segments: u64, weight: u64) -> u64;
}

/// Reads segments in any order, and fastest going forward.
pub trait TextReader {
    fn append(&mut self, segments: Segments, out: &mut Vec<u8>);

    /// The amount of text, in the index's own unit. It is zero only where there is none.
    fn weight(&mut self, segments: Segments) -> u32;

    /// True only if `needle` is not in the text, and the index can tell faster than by reading. It is for a
    /// needle that is used once, where a [`TextSearch`] would not repay its making.
    fn surely_lacks(&mut self, _segments: Segments, _needle: &str) -> bool {
        false
    }
}

/// Places in the text that can be counted and listed. With `seams` false, the caller has no use for those
/// that run over a seam.
pub trait Occurrences {
    /// About how many hits the whole stream has. Zero is exact.
    fn estimate(&mut self, seams: bool) -> u64;

    fn locate_cost(&mut self, within: Segments, seams: bool) -> u64;

    /// Those inside `within`, sorted, with no two alike.
    fn locate(&mut self, within: Segments, seams: bool) -> Vec<Hit>;
}

/// One needle. Every range that passes [`Self::test`] holds one of its occurrences. For
/// [`Placement::Anywhere`] the reverse is true as well.
pub trait TextSearch: Occurrences {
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

#[cfg(feature = "build")]
impl PlainText {
    pub fn segment(&self, number: u32) -> &str {
        let start = number.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        &self.text[start as usize..self.ends[number as usize] as usize]
    }
}

/// Whether a word runs on where one segment ends in `before` and the next with text starts with `after`.
#[cfg(feature = "build")]
pub fn is_seam(before: char, after: char) -> bool {
    words::is_seam(before, after)
}

/// Writes the sections of the stream called `stream`.
#[cfg(feature = "build")]
pub fn write(
    file: &mut crate::format::FileWriter,
    stream: &str,
    mut options: TextOptions,
    text: PlainText,
) {
    if options.kind == TextKind::Auto {
        options.kind = choice::choose(&text);
    }
    match options.kind {
        TextKind::Fm | TextKind::Runs => fm::write(file, stream, options, text),
        _ => words::write(file, stream, text),
    }
}

/// Opens a stream, and names its kind of index.
pub fn open<'a>(
    file: &mut File<'a>,
    stream: &str,
) -> Result<(Box<dyn TextIndex + 'a>, &'static str)> {
    if let Some(index) = fm::FmIndex::open(file, stream)? {
        let kind = index.kind();
        return Ok((Box::new(index), kind));
    }
    Ok((Box::new(words::WordIndex::open(file, stream)?), "words"))
}
