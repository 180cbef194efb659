//! Scores sections, and pages by their sections. A page must have every term, and each phrase in one section.
//!
//! A term's score in a section is its inverse frequency times what it earns in the body, a name, the
//! heading and the title. The body earns by BM25, squeezed into the top third of its best word's quality,
//! so that no number of prefixes outweighs a whole word. Terms in a row earn more, and most where
//! together they are a whole name, heading or title: that is the place that defines them.

use super::corpus::{Corpus, Facts, Field, Hit};
use super::terms::Term;
use super::words::Kind;
use crate::Result;

/// BM25's usual constants.
const K1: f32 = 1.2;
const B: f32 = 0.75;
/// By [`Field`]: what a word earns there, and what all the terms earn as the whole of it.
const IN_FIELD: [f32; 4] = [1.0, 0.4, 1.6, 3.0];
const AS_WHOLE: [f32; 4] = [0.0, 7.0, 4.0, 5.0];
/// What all the terms earn as the end of a name, as `join` is of `os.path.join`, or either end of a title;
/// and as any other row.
const AS_EDGE: f32 = 2.5;
const AS_ROW: f32 = 0.4;
const AS_PAIR: f32 = 0.5;
/// The share of each term's best score, wherever on the page, in the page's.
const ANYWHERE_ON_PAGE: f32 = 0.4;
const SECTIONS_SHOWN: usize = 3;
/// A position past this is not trusted to size a table.
const MAX_POSITION: u32 = 1 << 24;

pub struct Ranked {
    /// The best first; ties in the order of the pages.
    pub pages: Vec<RankedPage>,
    /// For each term, about how many sections have it.
    pub frequencies: Vec<u32>,
}

#[derive(Default)]
pub struct RankedPage {
    pub page: u32,
    pub score: f32,
    /// The best first.
    pub sections: Vec<u32>,
    /// For each term, the guess that did best, as its weigher numbers it.
    pub guesses: Vec<u8>,
}

/// What stands at one position of a section.
#[derive(Clone, Copy, Default)]
struct Place {
    terms: u32,
    quality: f32,
    field: u8,
    opens: bool,
    closes: bool,
}

/// A hit with its term, its quality and its guess.
type Weighed<'h> = (usize, &'h Hit, f32, u8);

struct Scorer<'s> {
    terms: &'s [Term],
    facts: &'s Facts,
    /// Each term's inverse frequency.
    rarity: Vec<f32>,
    /// How many terms are words and not signs.
    words: usize,
    places: Vec<Place>,
}

pub fn rank(corpus: &mut dyn Corpus, terms: &[Term]) -> Result<Ranked> {
    let (postings, facts) = (corpus.find(terms)?, corpus.facts());
    let frequencies: Vec<u32> = postings.iter().map(|postings| postings.sections).collect();
    let all = facts.page_starts.last().copied().unwrap_or(0);
    let rarity = frequencies
        .iter()
        .map(|&found| log2(1.0 + (all.saturating_sub(found) as f32 + 0.5) / (found as f32 + 0.5)));
    let words = terms.iter().filter(|term| term.kind != Kind::Sign).count();
    let mut scorer = Scorer {
        terms,
        facts,
        rarity: rarity.map(|rarity| rarity + 0.1).collect(),
        words,
        places: Vec::new(),
    };
    let (mut hits, mut order) = (Vec::<Weighed>::new(), Vec::<u64>::new());
    for (at, postings) in postings.iter().enumerate().filter(|_| !frequencies.contains(&0)) {
        for (hit, quality, guess) in postings.hits.iter().filter(|(hit, ..)| hit.section < all) {
            order.push(u64::from(hit.section) << 32 | hits.len() as u64);
            hits.push((
                at,
                hit,
                quality * terms[at].fit(hit.shape) * f32::from(hit.weight) / 10.0,
                *guess,
            ));
        }
    }
    order.sort_unstable();
    let hits: Vec<Weighed> = order.drain(..).map(|key| hits[key as u32 as usize]).collect();
    let (mut rest, mut pages) = (&hits[..], Vec::new());
    while let Some((_, first, ..)) = rest.first() {
        let (page, here) = (facts.page_of(first.section), rest);
        rest = &rest[rest
            .partition_point(|(_, hit, ..)| hit.section < facts.page_starts[page as usize + 1])..];
        if let Some(ranked) = scorer.page(page, &here[..here.len() - rest.len()]) {
            order.push(u64::from(!ranked.score.to_bits()) << 32 | pages.len() as u64);
            pages.push(ranked);
        }
    }
    order.sort_unstable();
    let pages =
        order.into_iter().map(|key| std::mem::take(&mut pages[key as u32 as usize])).collect();
    Ok(Ranked { pages, frequencies })
}

impl Scorer<'_> {
    fn page(&mut self, page: u32, hits: &[Weighed]) -> Option<RankedPage> {
        let (count, all) = (self.terms.len(), u32::MAX >> (32 - self.terms.len()));
        if hits.iter().fold(0, |seen, (term, ..)| seen | 1 << term) != all {
            return None;
        }
        let (mut best, mut guesses, mut found, mut total) =
            (vec![0.0; count], vec![0; count], 0, 0.0);
        let mut sections: Vec<(f32, u32)> = Vec::new();
        for hits in hits.chunk_by(|a, b| a.1.section == b.1.section) {
            let (mut score, present) = self.rows(hits);
            for hits in
                hits.chunk_by(|a, b| a.0 == b.0).filter(|hits| present >> hits[0].0 & 1 == 1)
            {
                let (term, (own, guess)) = (hits[0].0, self.term(hits));
                if own > best[term] {
                    (best[term], guesses[term]) = (own, guess);
                }
                score += own;
            }
            (found, total) = (found | present, total + score);
            if present != 0 {
                sections.insert(
                    sections.partition_point(|&(other, _)| other >= score),
                    (score, hits[0].1.section),
                );
                sections.truncate(SECTIONS_SHOWN);
            }
        }
        let top = sections.first().filter(|_| found == all)?.0;
        // Between pages that are otherwise alike, the one with more on the subject wins.
        let breadth = 1.0 + 0.02 * log2(total / top.max(f32::MIN_POSITIVE)).clamp(0.0, 5.0);
        let score = (top + ANYWHERE_ON_PAGE * best.iter().sum::<f32>()) * breadth;
        Some(RankedPage {
            page,
            score,
            sections: sections.into_iter().map(|(_, section)| section).collect(),
            guesses,
        })
    }

    /// The score of one term's hits in one section, and the guess of the best.
    fn term(&self, hits: &[Weighed]) -> (f32, u8) {
        let (mut best, mut frequency, mut guess) = ([0.0f32; 4], 0.0, (0.0, 0));
        for &(_, hit, quality, own_guess) in hits {
            best[hit.field as usize] = best[hit.field as usize].max(quality);
            frequency += if hit.field == Field::Body { quality } else { 0.0 };
            guess = if quality * IN_FIELD[hit.field as usize] > guess.0 {
                (quality, own_guess)
            } else {
                guess
            };
        }
        let length =
            1.5 * (1u32 << (hits[0].1.length % 16)) as f32 / self.facts.average_length.max(1.0);
        let frequency = frequency / best[0].max(f32::MIN_POSITIVE);
        best[0] *= 0.65 + 0.35 * frequency / (frequency + K1 * (1.0 - B + B * length));
        (
            self.rarity[hits[0].0] * (0..4).map(|field| best[field] * IN_FIELD[field]).sum::<f32>(),
            guess.1,
        )
    }

    /// What one section earns for terms in a row, and which terms it has: those of a phrase only if it has the phrase.
    fn rows(&mut self, hits: &[Weighed]) -> (f32, u32) {
        let placed = hits.iter().filter(|(term, hit, ..)| {
            *term < self.words && (1..MAX_POSITION).contains(&hit.position)
        });
        for &(term, hit, quality, _) in placed.clone() {
            self.places.resize(
                self.places.len().max(hit.position as usize + self.words + 1),
                Place::default(),
            );
            let place = &mut self.places[hit.position as usize];
            let (terms, quality) = (place.terms | 1 << term, place.quality.max(quality));
            *place = Place {
                terms,
                quality,
                field: hit.field as u8,
                opens: hit.opens,
                closes: hit.closes,
            };
        }
        let is_joined = |term: usize| self.terms.get(term).is_some_and(|term| term.joined);
        let loose = hits.iter().filter(|(term, ..)| !is_joined(*term) && !is_joined(term + 1));
        let (mut present, mut pairs, mut row) =
            (loose.fold(0, |all, (term, ..)| all | 1 << term), [0.0f32; 32], 0.0f32);
        for &(term, hit, quality, _) in placed.clone() {
            let places = &self.places[hit.position as usize..];
            let len = (term..self.words)
                .zip(places)
                .take_while(|(term, place)| place.terms >> term & 1 == 1)
                .count();
            let phrase = 1 + (term + 1..).take_while(|&next| is_joined(next)).count();
            if !is_joined(term) && len >= phrase {
                present |= u32::MAX >> (32 - phrase) << term;
            }
            if len > 1 {
                pairs[term] = pairs[term].max(quality.min(places[1].quality));
            }
            if len == self.words {
                let (last, field) = (places[len - 1], usize::from(places[0].field));
                let worth = match (places[0].opens, last.closes) {
                    (true, true) => AS_WHOLE[field],
                    (_, true) if field == Field::Name as usize => AS_EDGE,
                    (true, _) | (_, true) if field == Field::Title as usize => AS_EDGE,
                    _ => AS_ROW * IN_FIELD[field] * f32::from(len > 1),
                };
                row = row.max(
                    worth * places[..len].iter().map(|place| place.quality).sum::<f32>()
                        / len as f32,
                );
            }
        }
        placed.for_each(|(_, hit, ..)| self.places[hit.position as usize] = Place::default());
        let rarity = &self.rarity[..self.words];
        let paired: f32 =
            rarity.windows(2).zip(pairs).map(|(both, quality)| quality * (both[0] + both[1])).sum();
        (AS_PAIR * paired + row * rarity.iter().sum::<f32>(), present)
    }
}

/// Good to within a tenth, the same on every platform, and with no library behind it.
fn log2(value: f32) -> f32 {
    value.to_bits() as f32 / (1 << 23) as f32 - 127.0
}
