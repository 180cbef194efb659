//! Full-text selections, after W3C XQuery and XPath Full Text 1.0, and matching them in a string.

mod candidates;
mod filters;
mod matcher;
mod score;
mod selection;
mod spans;
mod terms;

use std::ops::Range;

pub use selection::{Bounds, Case, Filter, Mode, Operand, Selection, Setting, Unit};

use super::number;
use crate::{Error, ErrorCode, Result};
use matcher::Matcher;
use terms::{Options, Term};

/// More than any text has words. Twice this still fits an `i32`.
const FAR: i32 = 1 << 29;

/// A selection with its operands' values.
#[derive(Default)]
pub struct Words {
    /// A part comes after those inside it, and after those to its left in the query.
    parts: Vec<Part>,
    weights: Vec<f64>,
    terms: Vec<Term>,
    excludes: bool,
}

type PartId = usize;

enum Part {
    /// Some of the terms, and at least one.
    Phrase(Range<usize>),
    And(Vec<PartId>),
    Or(Vec<PartId>),
    Not(PartId),
    NotIn(PartId, PartId),
    Times(PartId, [i32; 2]),
    Filtered(PartId, Filter<[i32; 2]>),
}

pub struct Matched {
    /// Above 0, and at most 1.
    #[cfg_attr(
        not(feature = "xquery"),
        expect(dead_code, reason = "only XQuery has score variables")
    )]
    pub score: f64,
    /// The bytes of the words that matched.
    pub ranges: Vec<Range<usize>>,
}

/// The query engine has no room for full text. There this fails, so the compiler drops what follows it.
/// `pkg/src` knows the message, and then loads the full engine.
#[inline(always)]
pub fn require() -> Result<()> {
    if cfg!(feature = "xquery") {
        return Ok(());
    }
    Err(Error::new(ErrorCode::Unsupported, "this engine was built without full text"))
}

impl Words {
    /// `operands` has the string of each item of each operand. The first, the text to be searched, is empty.
    pub fn new(selection: &Selection, operands: &[Vec<String>]) -> Result<Self> {
        require()?;
        let mut words = Self { excludes: selection.excludes(), ..Self::default() };
        words.add(selection, Options::default(), operands)?;
        Ok(words)
    }

    /// `breaks` are the ascending places in `text` where tags stood. No word runs across one.
    pub fn find(&self, text: &str, breaks: &[usize]) -> Result<Option<Matched>> {
        require()?;
        let mut matcher = Matcher::new(self, text, breaks);
        Ok(matcher.holds(self.root())?.then(|| matcher.matched()))
    }

    /// Whether [`Self::find`] finds anything. It stops at the first match.
    pub fn holds(&self, text: &str, breaks: &[usize]) -> Result<bool> {
        require()?;
        Matcher::new(self, text, breaks).holds(self.root())
    }

    fn root(&self) -> PartId {
        self.parts.len() - 1
    }

    fn push(&mut self, part: Part) -> PartId {
        self.parts.push(part);
        self.weights.push(1.0);
        self.root()
    }

    fn add<'s>(
        &mut self,
        selection: &'s Selection,
        mut options: Options<'s>,
        operands: &[Vec<String>],
    ) -> Result<PartId> {
        let mut add = |inner| self.add(inner, options, operands);
        let part = match selection {
            Selection::Words(operand, mode) => {
                return self.add_words(&operands[*operand], *mode, options);
            }
            Selection::Times(inner, bounds) => Part::Times(add(inner)?, whole(bounds, operands)?),
            Selection::And(all) | Selection::Or(all) => {
                let mut parts = Vec::new();
                for inner in all {
                    parts.push(add(inner)?);
                }
                if matches!(selection, Selection::And(_)) {
                    Part::And(parts)
                } else {
                    Part::Or(parts)
                }
            }
            Selection::Not(inner) => Part::Not(add(inner)?),
            Selection::NotIn(kept, cover) => Part::NotIn(add(kept)?, add(cover)?),
            Selection::Filtered(inner, filter) => Part::Filtered(
                add(inner)?,
                match filter {
                    Filter::Window(size, unit) => Filter::Window(whole(size, operands)?, *unit),
                    Filter::Distance(gap, unit) => Filter::Distance(whole(gap, operands)?, *unit),
                    Filter::Ordered => Filter::Ordered,
                    Filter::SameSentence => Filter::SameSentence,
                    Filter::DifferentSentence => Filter::DifferentSentence,
                    Filter::AtStart => Filter::AtStart,
                    Filter::AtEnd => Filter::AtEnd,
                    Filter::EntireContent => Filter::EntireContent,
                },
            ),
            Selection::Using(inner, settings) => {
                settings.iter().for_each(|setting| options.set(setting));
                return self.add(inner, options, operands);
            }
            Selection::Weighted(inner, operand) => {
                let (part, weight) = (add(inner)?, one_number(&operands[*operand]));
                if !(-1000.0..=1000.0).contains(&weight) {
                    let message = "a weight must be one number from -1000 to 1000";
                    return Err(Error::new(ErrorCode::Type, message));
                }
                self.weights[part] *= weight;
                return Ok(part);
            }
        };
        Ok(self.push(part))
    }

    fn add_words(&mut self, strings: &[String], mode: Mode, options: Options) -> Result<PartId> {
        let (first, mut phrases) = (self.terms.len(), Vec::new());
        for string in strings {
            let start = self.terms.len();
            options.terms(string, &mut self.terms)?;
            match mode {
                Mode::Any | Mode::All => phrases.push(start..self.terms.len()),
                Mode::Phrase => phrases = Vec::from([first..self.terms.len(); 1]),
                _ => (start..self.terms.len()).for_each(|term| phrases.push(term..term + 1)),
            }
        }
        // With no words there is no match, as for an `ftor` of nothing.
        let mut parts = Vec::new();
        for terms in phrases {
            parts.push(self.push(if terms.is_empty() {
                Part::Or(Vec::new())
            } else {
                Part::Phrase(terms)
            }));
        }
        Ok(match (&parts[..], mode) {
            (&[only], _) => only,
            ([_, ..], Mode::All | Mode::AllWords) => self.push(Part::And(parts)),
            _ => self.push(Part::Or(parts)),
        })
    }
}

/// NaN unless there is exactly one.
fn one_number(items: &[String]) -> f64 {
    if let [only] = items { number::parse_scientific(only.as_bytes()) } else { f64::NAN }
}

fn whole(bounds: &Bounds, operands: &[Vec<String>]) -> Result<[i32; 2]> {
    let mut values = [-FAR, FAR];
    for (value, operand) in values.iter_mut().zip(bounds) {
        let Some(number) = operand.map(|operand| one_number(&operands[operand])) else { continue };
        if number.fract() != 0.0 {
            let message = "a distance, a window or a number of times must be one whole number";
            return Err(Error::new(ErrorCode::Type, message));
        }
        *value = (number as i32).clamp(-FAR, FAR);
    }
    Ok(values)
}
