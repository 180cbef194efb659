//! Asks the word index where a selection may match.

use super::terms::Tokens;
use super::{Part, PartId, Words};
use crate::index::text::{Occurrences, TextIndex};
use crate::search::words::{is_invisible, is_voicing};

impl Words {
    /// Hits, each inside one segment, of which every text that matches has one. `None` if there need be
    /// none, or if the index cannot find them. It tests each word of the vocabulary once.
    pub fn occurrences<'t>(&self, index: &'t dyn TextIndex) -> Option<Box<dyn Occurrences + 't>> {
        super::require().ok()?;
        let mut frequencies = vec![0; self.terms.len()];
        self.needed(self.root(), &frequencies)?;
        // Each token's number, with a term that accepts it.
        let (mut accepted, mut number, mut tokens) = (Vec::new(), 0, Tokens::default());
        index.tokens(&mut |token, frequency| {
            number += 1;
            // The index cuts a word at a soft hyphen, so where there is one any term may be.
            if !token.is_ascii() && token.contains(|c| is_invisible(c) || is_voicing(c)) {
                accepted.push((number, None));
            }
            tokens.read(token, &[]);
            for word in (0..tokens.list.len()).map(|at| tokens.word(token, at)) {
                for (at, term) in self.terms.iter().enumerate() {
                    if !term.is_stop_word() && term.accepts(word) {
                        frequencies[at] += u64::from(frequency);
                        accepted.push((number, Some(at)));
                    }
                }
            }
            false
        })?;
        let mut is_needed = vec![false; self.terms.len()];
        self.needed(self.root(), &frequencies)?.1.iter().for_each(|&term| is_needed[term] = true);
        accepted.retain(|(_, term)| term.is_none_or(|term| is_needed[term]));
        let (mut rest, mut number) = (&accepted[..], 0);
        index.tokens(&mut |_, _| {
            number += 1;
            let own = rest.iter().take_while(|(token, _)| *token == number).count();
            rest = &rest[own..];
            own > 0
        })
    }

    /// The rarest terms of which a text that `part` holds in must have one, and how frequent they are.
    fn needed(&self, part: PartId, frequencies: &[u64]) -> Option<(u64, Vec<usize>)> {
        match &self.parts[part] {
            Part::Phrase(terms) => {
                let terms = terms.clone().filter(|&term| !self.terms[term].is_stop_word());
                terms
                    .min_by_key(|&term| frequencies[term])
                    .map(|term| (frequencies[term], vec![term]))
            }
            Part::And(all) => {
                all.iter().filter_map(|&one| self.needed(one, frequencies)).min_by_key(|one| one.0)
            }
            Part::Or(any) => any.iter().try_fold((0, Vec::new()), |(sum, mut terms), &one| {
                let (frequency, own) = self.needed(one, frequencies)?;
                terms.extend(own);
                Some((sum + frequency, terms))
            }),
            Part::Not(_) | Part::Times(_, [..=0, _]) => None,
            Part::Times(inner, _) | Part::NotIn(inner, _) | Part::Filtered(inner, _) => {
                self.needed(*inner, frequencies)
            }
        }
    }
}
