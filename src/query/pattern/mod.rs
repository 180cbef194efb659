//! What a text predicate looks for in a string value. Each kind can be found through a text index.

mod jaspar;

use std::ops::{Bound, Range, RangeBounds};
use std::rc::Rc;

pub use jaspar::motif;

use super::fulltext::Words;
use crate::index::text::{Motif, Placement};

/// A range of strings, by code point.
pub type Bounds = (Bound<String>, Bound<String>);

#[derive(Clone)]
pub enum Pattern {
    Text(Placement, Rc<String>),
    Between(Rc<Bounds>),
    Motif(Rc<Motif>),
    /// It needs the places of tags as well, so the evaluator matches it.
    Words(Rc<Words>),
}

impl Pattern {
    pub fn holds(&self, text: &[u8]) -> bool {
        match self {
            Self::Between(bounds) => {
                (bounds.0.as_ref().map(String::as_bytes), bounds.1.as_ref().map(String::as_bytes))
                    .contains(&text)
            }
            _ => self.find(text).is_some(),
        }
    }

    /// The first occurrence. A range of strings has none.
    fn find(&self, text: &[u8]) -> Option<Range<usize>> {
        let (start, len) = match self {
            Self::Text(placement, needle) => {
                (place(text, *placement, needle.as_bytes())?, needle.len())
            }
            Self::Motif(motif) => (motif.find(text)?, motif.len()),
            Self::Between(_) | Self::Words(_) => return None,
        };
        Some(start..start + len)
    }

    /// Reports every occurrence, overlapping ones too.
    pub fn find_all(&self, text: &[u8], report: &mut dyn FnMut(Range<usize>)) {
        let mut from = 0;
        while let Some(found) = self.find(&text[from..]).filter(|found| !found.is_empty()) {
            report(from + found.start..from + found.end);
            from = if self.is_proved_by_a_hit() { from + found.start + 1 } else { text.len() };
        }
    }

    /// Whether a string passes just because it holds a hit of the index.
    pub fn is_proved_by_a_hit(&self) -> bool {
        matches!(self, Self::Text(Placement::Anywhere, _) | Self::Motif(_))
    }

    /// How many of a string's first bytes decide.
    pub fn reach(&self) -> usize {
        match self {
            Self::Between(bounds) => bytes(&bounds.0).len().max(bytes(&bounds.1).len()) + 1,
            _ => usize::MAX,
        }
    }

    pub fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Text(_, a), Self::Text(_, b)) => Rc::ptr_eq(a, b),
            (Self::Between(a), Self::Between(b)) => Rc::ptr_eq(a, b),
            (Self::Motif(a), Self::Motif(b)) => Rc::ptr_eq(a, b),
            (Self::Words(a), Self::Words(b)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }
}

/// Where `needle` first stands in `text` as `placement` asks.
pub fn place(text: &[u8], placement: Placement, needle: &[u8]) -> Option<usize> {
    match placement {
        Placement::Anywhere => memchr::memmem::find(text, needle),
        Placement::Start => text.starts_with(needle).then_some(0),
        Placement::End => text.strip_suffix(needle).map(<[u8]>::len),
        Placement::Whole => (text == needle).then_some(0),
    }
}

/// The limits to give `TextIndex::openings`, so that every string in `bounds` but the empty one starts at a hit.
/// The index sees the text run on past a string's end, so the upper limit is cut to the shortest
/// string in the range that it starts with.
pub fn opening_limits(bounds: &Bounds) -> (&[u8], &[u8]) {
    let (low, high) = (bytes(&bounds.0), bytes(&bounds.1));
    (low, (1..high.len()).map(|len| &high[..len]).find(|&start| start >= low).unwrap_or(high))
}

fn bytes(bound: &Bound<String>) -> &[u8] {
    match bound {
        Bound::Included(text) | Bound::Excluded(text) => text.as_bytes(),
        Bound::Unbounded => &[],
    }
}
