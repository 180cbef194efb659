//! What a text that matches is told: its score, and which of its words took part.

use super::filters::Limits;
use super::matcher::Matcher;
use super::{Matched, Part, PartId};
use crate::Result;

impl Matcher<'_> {
    /// The score and the ranges of a text that matches.
    pub fn matched(&mut self) -> Matched {
        let (root, mut ends) = (self.words.root(), vec![0; self.tokens.list.len()]);
        // The answer is known, so running out of work only leaves some matches unmarked.
        self.allow_a_little();
        let _ = self.mark(root, &mut ends);
        let marked = self.tokens.list.iter().zip(ends).filter(|(_, end)| *end > 0);
        let ranges = marked.map(|(token, end)| token.range.start..end).collect();
        let evidence = self.evidence(root).clamp(1e-6, 1e12);
        Matched { score: evidence / (1.0 + evidence), ranges }
    }

    /// `part` holds. `ends` has, for each word, the byte where the longest phrase from it ends.
    fn mark(&mut self, part: PartId, ends: &mut [usize]) -> Result<()> {
        match &self.words.parts[part] {
            Part::And(parts) | Part::Or(parts) => {
                for &one in parts {
                    if self.holds(one)? {
                        self.mark(one, ends)?;
                    }
                }
            }
            Part::Not(_) => {}
            Part::Times(inner, _) if self.count(*inner) == 0 => {}
            Part::Times(inner, _) => self.mark(*inner, ends)?,
            _ => {
                self.each(part, Limits::NONE, &mut |this, found| {
                    for span in found.phrases.iter().filter(|_| found.vetoes.is_empty()) {
                        let end = &mut ends[span.first as usize];
                        *end = this.tokens.list[span.last as usize].range.end.max(*end);
                    }
                    Ok(false)
                })?;
            }
        }
        Ok(())
    }

    /// Each phrase adds BM25's share for its frequency, as if an average text had 100 words.
    fn evidence(&mut self, part: PartId) -> f64 {
        let own = match &self.words.parts[part] {
            Part::Phrase(_) => {
                let count = f64::from(self.count(part));
                2.2 * count / (count + 0.3 + 0.009 * self.tokens.list.len() as f64)
            }
            Part::And(parts) | Part::Or(parts) => parts.iter().map(|&one| self.evidence(one)).sum(),
            Part::Not(_) => 0.0,
            Part::Times(inner, _) | Part::NotIn(inner, _) | Part::Filtered(inner, _) => {
                self.evidence(*inner)
            }
        };
        own * self.words.weights[part]
    }
}
