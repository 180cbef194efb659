//! Ranked search for words. The ranking knows only a [`Corpus`], so it is the same on a self-index and
//! on a site's files.

mod corpus;
mod excerpt;
mod found;
mod rank;
pub mod stem;
mod terms;
pub mod words;

pub use corpus::{Corpus, Described, Facts, Field, Filter, Heading, Hit, Page, Postings, Section};
pub use found::{Excerpt, Found, PageResult, SearchOptions, SectionResult};
pub use terms::{Reach, Term};

use crate::Result;
use crate::suggest::distance;
use rank::Ranked;

/// A word is also sought inside longer ones if it is on fewer pages than this, or if that costs nothing.
const FEW_PAGES: usize = 5;
/// How many other words a misspelt one may stand for.
const GUESSES: usize = 4;

/// Any text is a valid search.
pub fn search(corpus: &mut dyn Corpus, text: &str, options: &SearchOptions) -> Result<Found> {
    let (mut terms, mut corrected) = (terms::parse(text), None);
    let mut ranked = widening(corpus, &mut terms)?;
    if ranked.pages.is_empty() && guess(corpus, &mut terms, &ranked)? {
        let guessed = rank::rank(corpus, &terms)?;
        if let Some(best) = guessed.pages.first() {
            let text = corrected.insert(terms::correct(text, &terms, &best.guesses));
            terms = terms::parse(text);
            ranked = widening(corpus, &mut terms)?;
        }
    }
    found::assemble(corpus, &terms, ranked.pages, corrected, options)
}

fn widening(corpus: &mut dyn Corpus, terms: &mut [Term]) -> Result<Ranked> {
    let widen = |terms: &mut [Term], reach: &dyn Fn(usize) -> Option<Reach>| {
        let mut widened = false;
        for (at, term) in terms.iter_mut().enumerate().filter(|(_, term)| term.may_widen()) {
            widened |= reach(at).map(|reach| term.reach = reach).is_some();
        }
        widened
    };
    if corpus.facts().has_all_words {
        widen(terms, &|_| Some(Reach::EveryInfix));
        return rank::rank(corpus, terms);
    }
    let (ranked, enough) =
        (rank::rank(corpus, terms)?, if terms.len() == 1 { FEW_PAGES } else { 1 });
    let all_found = ranked.frequencies.iter().all(|&sections| sections > 0);
    let reach = |at: usize| match ranked.frequencies[at] {
        0 => Some(Reach::EveryInfix),
        _ => all_found.then_some(Reach::CommonInfixes),
    };
    if ranked.pages.len() < enough && widen(terms, &reach) {
        rank::rank(corpus, terms)
    } else {
        Ok(ranked)
    }
}

/// Gives the words without a hit their nearest neighbours. If all have hits, but never on one page, the
/// slip may have made another word, so all get theirs. Returns whether any has one.
fn guess(corpus: &mut dyn Corpus, terms: &mut [Term], ranked: &Ranked) -> Result<bool> {
    let all_found = ranked.frequencies.iter().all(|&sections| sections > 0);
    let suspect =
        |(term, sections): &(&mut Term, &u32)| term.may_correct() && (**sections == 0 || all_found);
    let mut outcome = Ok(false);
    for (term, &sections) in terms.iter_mut().zip(&ranked.frequencies).filter(suspect).take(4) {
        let typed: Vec<char> = term.folded.chars().collect();
        let most = if typed.len() >= 6 && sections == 0 { 2 } else { 1 };
        // The fewest edits come first, then the most frequent.
        let mut near: Vec<((usize, u32), String)> = Vec::new();
        let listed = corpus.each_word_near(&term.folded, &mut |word, frequency| {
            if word.chars().count().abs_diff(typed.len()) <= most
                && near.iter().all(|(_, known)| known != word)
            {
                let key =
                    (distance(&typed, &word.chars().collect::<Vec<_>>()), u32::MAX - frequency);
                if (1..=most).contains(&key.0) {
                    near.insert(
                        near.partition_point(|(other, _)| *other <= key),
                        (key, word.into()),
                    );
                    near.truncate(GUESSES);
                }
            }
        });
        let fewest = near.first().map(|((edits, _), _)| *edits);
        term.guesses = near
            .into_iter()
            .filter(|((edits, _), _)| Some(*edits) == fewest)
            .map(|(_, word)| word)
            .collect();
        // Going on after a failure lets a site name all the files that it lacks at once.
        outcome = listed.and(outcome).map(|any| any || fewest.is_some());
    }
    outcome
}
