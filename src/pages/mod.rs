//! The documents of an index as pages with sections: what ranked search reads, and what a site is made from.

mod candidates;
mod outline;
mod reading;
mod rules;

#[cfg(feature = "cli")]
pub use outline::primary_language;
pub use outline::{Outline, PageRules};
pub use reading::PageReader;

use crate::search::stem::Stemmer;
use crate::search::{self, Corpus, Described, Facts, Found, Postings, SearchOptions, Term};
use crate::{Index, Result};

/// Ranked search on a self-index. It stores nothing for this: the text index tells which sections may have
/// the words, and those are read.
pub struct Searcher<'i> {
    index: &'i Index<'i>,
    outline: Outline,
}

impl<'i> Searcher<'i> {
    /// Finds the pages and their sections, once for all searches.
    pub fn new(index: &'i Index<'i>, rules: &PageRules) -> Result<Self> {
        Ok(Self { index, outline: index.guard(|| Outline::new(index, rules))? })
    }

    /// Any text is a valid search.
    pub fn search(&mut self, words: &str, options: &SearchOptions) -> Result<Found> {
        self.index.guard(|| search::search(self, words, options))
    }
}

impl Corpus for Searcher<'_> {
    fn facts(&self) -> &Facts {
        &self.outline.facts
    }

    fn find(&mut self, terms: &[Term]) -> Result<Vec<Postings>> {
        let (outline, mut reader) = (&self.outline, PageReader::new(self.index, &self.outline));
        let (sections, frequencies) = candidates::sections(self.index, outline, terms)?;
        let (mut postings, mut weighers) =
            (vec![Postings::default(); terms.len()], (None, Vec::new()));
        for section in sections {
            let stemmer = Stemmer::of(outline.language(outline.facts.page_of(section)));
            if weighers.0 != Some(stemmer) {
                weighers =
                    (Some(stemmer), terms.iter().map(|term| term.weigher(stemmer)).collect());
            }
            reader.section(section).each_hit(section, &mut |word, hit| {
                for (postings, weigh) in postings.iter_mut().zip(&weighers.1) {
                    if let Some((quality, guess)) = weigh(word) {
                        postings.sections += u32::from(
                            postings.hits.last().is_none_or(|last| last.0.section != section),
                        );
                        postings.hits.push((hit, quality, guess));
                    }
                }
            });
        }
        for (postings, frequency) in postings.iter_mut().zip(frequencies) {
            postings.sections = postings.sections.max(frequency);
        }
        Ok(postings)
    }

    fn each_word_near(&mut self, _word: &str, visit: &mut dyn FnMut(&str, u32)) -> Result<()> {
        let mut in_token = |token: &str, frequency| {
            search::words::each_word(token, &mut |word| visit(word.folded, frequency));
            false
        };
        if self.index.text(crate::index::Stream::Content).tokens(&mut in_token).is_none() {
            let mut reader = PageReader::new(self.index, &self.outline);
            (0..self.outline.len()).for_each(|section| {
                reader.section(section).each_hit(section, &mut |word, _| visit(word, 1))
            });
        }
        Ok(())
    }

    fn describe(&mut self, rows: &[&[u32]]) -> Result<Vec<Described>> {
        let mut reader = PageReader::new(self.index, &self.outline);
        let describe = |row: &&[u32]| {
            let mut sections: Vec<_> = row.iter().map(|&section| reader.section(section)).collect();
            let (page, text) = (
                reader.page(self.outline.facts.page_of(row[0])),
                std::mem::take(&mut sections[0].text),
            );
            Described {
                page,
                text,
                headings: sections.into_iter().map(|section| section.heading).collect(),
            }
        };
        Ok(rows.iter().map(describe).collect())
    }
}
