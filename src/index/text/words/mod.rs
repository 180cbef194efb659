//! The `words` index: text as a sequence of tokens, in a wavelet tree over their dense codes, after
//! Brisaboa et al.'s XML Wavelet Tree. `docs/text-indexes.md` gives the layout.
//!
//! No token crosses a segment. Two words in a row have a space between them, which is not stored.
//! Where a word starts a segment and the text before ends in one, the empty token, *glue*, comes first
//! and keeps that space out. The segments `to be, or` and `so` are the tokens `to`, `be`, `, `, `or`
//! and glue, `so`. The unit of weight is the token.

mod anchor;
#[cfg(feature = "build")]
mod build;
mod listed;
mod reader;
mod search;
mod tokens;
mod vocabulary;

#[cfg(feature = "build")]
pub use build::{is_seam, write};

use super::{Occurrences, Placement, TextIndex, TextReader, TextSearch};
use crate::Result;
use crate::format::File;
use crate::succinct::{ByteWavelet, List, Lists};
use reader::WordReader;
use search::WordSearch;
pub use tokens::{Class, class};
use vocabulary::{Fit, Vocabulary};

pub struct WordIndex<'a> {
    sequence: ByteWavelet<'a>,
    vocabulary: Vocabulary<'a>,
    /// One list: the number of tokens before each segment, and the number of all.
    boundaries: Lists<'a>,
    /// The id of the empty token, if the stream has seams.
    glue: Option<u32>,
}

/// The names of a stream's sections.
fn section_names(stream: &str) -> [String; 3] {
    [".words", ".vocabulary", ".segments"].map(|part| [stream, part].concat())
}

impl<'a> WordIndex<'a> {
    pub fn open(file: &mut File<'a>, stream: &str) -> Result<Self> {
        let [words, vocabulary, segments] = section_names(stream);
        let sequence = ByteWavelet::read(&mut file.section(&words)?)?;
        let vocabulary = Vocabulary::read(&mut file.section(&vocabulary)?, sequence.code())?;
        let mut reader = file.section(&segments)?;
        let boundaries = Lists::read(&mut reader, 1)?;
        let list = boundaries.get(0);
        reader.check(list.len() > 0 && list.get(list.len() - 1) == sequence.len(), "boundary")?;
        let mut empty = Vec::new();
        vocabulary.find(b"", Fit::WHOLE, &mut empty);
        Ok(Self { sequence, vocabulary, boundaries, glue: empty.first().map(|ids| ids.start) })
    }

    fn boundaries(&self) -> List<'_> {
        self.boundaries.get(0)
    }
}

impl TextIndex for WordIndex<'_> {
    fn segments(&self) -> u32 {
        self.boundaries().len() - 1
    }

    fn reader(&self) -> Box<dyn TextReader + '_> {
        Box::new(WordReader::new(self))
    }

    fn search(&self, needle: &str, placement: Placement) -> Box<dyn TextSearch + '_> {
        Box::new(WordSearch::new(self, needle, placement))
    }

    fn openings(&self, low: &[u8], high: &[u8]) -> Box<dyn Occurrences + '_> {
        Box::new(listed::Listed::openings(self, low, high))
    }

    fn tokens(
        &self,
        wanted: &mut dyn FnMut(&str, u32) -> bool,
    ) -> Option<Box<dyn Occurrences + '_>> {
        Some(Box::new(listed::Listed::wanted(self, wanted)))
    }

    #[cfg(feature = "build")]
    fn options(&self) -> super::TextOptions {
        super::TextKind::Words.into()
    }

    fn read_cost(&self, ranges: u64, weight: u64) -> u64 {
        ranges * 150 + weight * 15
    }

    fn scan_cost(&self, ranges: u64, _segments: u64, weight: u64) -> u64 {
        ranges * 90 + weight * 2
    }
}
