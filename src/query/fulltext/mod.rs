//! Full-text selections, and matching them in a string.

use std::ops::Range;

use crate::Result;
use crate::index::text::{Occurrences, TextIndex};

/// What follows `contains text`, as parsed.
#[derive(Clone, Debug, PartialEq)]
pub struct Selection;

/// A selection with its operands' values.
pub struct Words;

pub struct Matched {
    /// Above 0, and at most 1.
    pub score: f64,
    /// The bytes of the words that matched.
    pub ranges: Vec<Range<usize>>,
}

impl Words {
    /// `operands` has the string of each item of each operand. The first, the text to be searched, is empty.
    pub fn new(_selection: &Selection, _operands: &[Vec<String>]) -> Result<Self> {
        Ok(Self)
    }

    /// `breaks` are the ascending places in `text` where tags stood. No word runs across one.
    pub fn find(&self, _text: &str, _breaks: &[usize]) -> Result<Option<Matched>> {
        Ok(None)
    }

    /// Hits, each inside one segment, of which every text that matches has one. `None` if there need be
    /// none, or if the index cannot find them.
    pub fn occurrences<'t>(&self, _index: &'t dyn TextIndex) -> Option<Box<dyn Occurrences + 't>> {
        None
    }
}
