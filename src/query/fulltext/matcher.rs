//! Finds a selection's matches in one text.
//!
//! The standard defines *all* the matches of a selection, which are products and subsets. Outside a
//! positional filter only truth and counts matter, so none is made. Inside one they are made one at a time,
//! near enough to each other to pass it. What a match must lack stays a list of vetoes, where the
//! standard multiplies it out.

use std::rc::Rc;

use super::filters::Limits;
use super::spans::{Match, Span};
use super::terms::Tokens;
use super::{Part, PartId, Words};
use crate::{Error, ErrorCode, Result};

/// The work allowed on one text, in looks at a span: this, and as much for each word as a few matches cost.
const WORK: i64 = 100_000_000;
const WORK_PER_WORD: i64 = 500;
/// What it costs to make a match, and to keep one.
const MADE: usize = 20;
const KEPT: usize = 200;
/// How many choices a match may be made of. Each is a few frames of the stack.
const MAX_DEPTH: u32 = 300;

/// Takes a match, and says whether to stop.
pub type Visit<'v, 'a> = &'v mut dyn FnMut(&mut Matcher<'a>, &Match) -> Result<bool>;

/// What has been worked out for a part.
#[derive(Clone, Default)]
struct Known {
    starts: Option<Rc<Vec<i32>>>,
    matches: Option<Rc<Vec<Rc<Match>>>>,
    /// Each word of each of `matches`, above that one's number; sorted.
    covered: Option<Rc<Vec<u64>>>,
    /// Those of `matches` with no veto of their own, and the others.
    negated: Option<Rc<(Match, Vec<Rc<Match>>)>>,
}

pub struct Matcher<'a> {
    pub words: &'a Words,
    text: &'a str,
    pub tokens: Tokens,
    /// The most words in a sentence.
    pub longest: i32,
    /// The most words in a span that a veto may have.
    pub widest: i32,
    known: Vec<Known>,
    work: i64,
    depth: u32,
}

impl<'a> Matcher<'a> {
    pub fn new(words: &'a Words, text: &'a str, breaks: &[usize]) -> Self {
        let mut tokens = Tokens::default();
        tokens.read(text, breaks);
        let sentences = tokens.list.chunk_by(|a, b| a.sentence == b.sentence);
        let longest = sentences.map(<[_]>::len).max().unwrap_or(0) as i32;
        let (known, work) = (
            vec![Known::default(); words.parts.len()],
            WORK + WORK_PER_WORD * tokens.list.len() as i64,
        );
        Self { words, text, tokens, longest, widest: 0, known, work, depth: 0 }
    }

    pub fn allow_a_little(&mut self) {
        self.work = WORK / 100 + WORK_PER_WORD * self.tokens.list.len() as i64;
    }

    pub fn spend(&mut self, work: usize) -> Result<()> {
        self.work -= work as i64;
        if self.work >= 0 && self.depth <= MAX_DEPTH {
            return crate::budget::spend(1 + work / 16);
        }
        let message = "this full-text selection has too many ways to match one text; \
                       narrow it with `window`, or search smaller elements";
        Err(Error::new(ErrorCode::Limit, message))
    }

    /// Where a phrase starts.
    pub fn starts(&mut self, part: PartId) -> Rc<Vec<i32>> {
        let (words, tokens) = (self.words, &self.tokens);
        let find = || {
            let Part::Phrase(terms) = &words.parts[part] else { return Rc::default() };
            let terms = &words.terms[terms.clone()];
            let is_at = |&at: &usize| {
                terms.iter().zip(at..).all(|(term, at)| term.accepts(tokens.word(self.text, at)))
            };
            let places = 0..(tokens.list.len() + 1).saturating_sub(terms.len());
            Rc::new(places.filter(is_at).map(|at| at as i32).collect())
        };
        self.known[part].starts.get_or_insert_with(find).clone()
    }

    /// How many matches a part of phrases has. For any other, 0 only if it has none.
    pub fn count(&mut self, part: PartId) -> i32 {
        match &self.words.parts[part] {
            Part::Phrase(_) => self.starts(part).len() as i32,
            Part::And(all) => all.iter().fold(1, |product, &one| {
                if product == 0 { 0 } else { self.count(one).saturating_mul(product) }
            }),
            Part::Or(any) => any.iter().fold(0, |sum, &one| self.count(one).saturating_add(sum)),
            Part::Not(_) => 1,
            Part::Times(inner, [least, _]) => i32::from(self.count(*inner) >= *least),
            Part::NotIn(inner, _) | Part::Filtered(inner, _) => self.count(*inner),
        }
    }

    pub fn holds(&mut self, part: PartId) -> Result<bool> {
        Ok(match &self.words.parts[part] {
            Part::Phrase(_) => self.count(part) > 0,
            kind @ (Part::And(parts) | Part::Or(parts)) => {
                let decisive = matches!(kind, Part::Or(_));
                for &one in parts {
                    if self.holds(one)? == decisive {
                        return Ok(decisive);
                    }
                }
                !decisive
            }
            Part::Not(inner) => !self.holds(*inner)?,
            Part::Times(inner, [least, most]) => {
                (*least..=*most).contains(&self.count(*inner).min(super::FAR))
            }
            _ => self.each(part, Limits::NONE, &mut |_, found| Ok(found.vetoes.is_empty()))?,
        })
    }

    /// Visits the matches of `part`, though perhaps not those outside `limits`. Says whether it was stopped.
    pub fn each(&mut self, part: PartId, limits: Limits, visit: Visit<'_, 'a>) -> Result<bool> {
        self.depth += 1;
        let stopped = self.spend(MADE).and_then(|()| self.each_of(part, limits, visit));
        self.depth -= 1;
        stopped
    }

    fn each_of(&mut self, part: PartId, limits: Limits, visit: Visit<'_, 'a>) -> Result<bool> {
        match &self.words.parts[part] {
            Part::Phrase(terms) => {
                let starts = self.starts(part);
                for &first in &starts[starts.partition_point(|&at| at < limits.low)..] {
                    if first > limits.high {
                        break;
                    }
                    self.spend(MADE)?;
                    let span =
                        Span { first, last: first + terms.len() as i32 - 1, part, is_solid: true };
                    if visit(
                        self,
                        &Match { spans: vec![span], phrases: vec![span], vetoes: Vec::new() },
                    )? {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
            Part::And(all) => {
                Ok(self.count(part) > 0 && self.product(all, &Match::default(), limits, visit)?)
            }
            Part::Or(any) => {
                for &one in any {
                    if self.each(one, limits, visit)? {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
            Part::Not(inner) => {
                let negated = self.negated(*inner)?;
                self.refute(&negated.1, &negated.0, limits, visit)
            }
            Part::NotIn(kept, cover) => {
                self.each(*kept, limits.for_covering(), &mut |this, found| {
                    Ok(!this.is_covered(found, *cover)? && visit(this, found)?)
                })
            }
            &Part::Times(inner, [least, most]) => {
                if least.max(0) > most {
                    return Ok(false);
                }
                let (all, mut start) = (self.all(inner, Limits::NONE)?, Match::default());
                start.forbid(all.clone(), most as usize);
                let is_sorted = matches!(self.words.parts[inner], Part::Phrase(_));
                self.subsets((&all, is_sorted), least.max(0) as usize, &start, limits, visit)
            }
            &Part::Filtered(inner, filter) => {
                let limits = self.inside(inner, filter, limits);
                self.each(inner, limits, &mut |this, found| this.filter(filter, found, visit))
            }
        }
    }

    fn product(
        &mut self,
        parts: &[PartId],
        so_far: &Match,
        limits: Limits,
        visit: Visit<'_, 'a>,
    ) -> Result<bool> {
        let Some((&first, rest)) = parts.split_first() else { return visit(self, so_far) };
        let near = self.before(rest, limits.after(&so_far.spans))?;
        self.each(first, near, &mut |this, found| {
            this.product(rest, &so_far.and(found), limits, visit)
        })
    }

    /// Adds `wanted` of the matches to `so_far` in every way, and more of them if that may matter.
    fn subsets(
        &mut self,
        (matches, is_sorted): (&[Rc<Match>], bool),
        wanted: usize,
        so_far: &Match,
        limits: Limits,
        visit: Visit<'_, 'a>,
    ) -> Result<bool> {
        let mut stopped = wanted == 0 && visit(self, so_far)?;
        // A window needs a word to lie around.
        if wanted == 0 && !limits.more_may_help && !so_far.spans.is_empty() {
            return Ok(stopped);
        }
        let near = limits.beside(&so_far.spans, is_sorted);
        let is_early = |one: &Rc<Match>| is_sorted && one.spans[0].first < near.low;
        for at in
            matches.partition_point(is_early)..(matches.len() + 1).saturating_sub(wanted.max(1))
        {
            let fits =
                matches[at].spans.iter().all(|span| (near.low..=near.high).contains(&span.first));
            if stopped || is_sorted && !fits {
                break;
            }
            self.spend(if fits { MADE + so_far.spans.len() } else { 1 })?;
            if fits {
                let (rest, more) = ((&matches[at + 1..], is_sorted), so_far.and(&matches[at]));
                self.depth += 1;
                let outcome = self.subsets(rest, wanted.saturating_sub(1), &more, limits, visit);
                self.depth -= 1;
                stopped = outcome?;
            }
        }
        Ok(stopped)
    }

    /// `limits` must be the same whenever it is asked about one part.
    fn all(&mut self, part: PartId, limits: Limits) -> Result<Rc<Vec<Rc<Match>>>> {
        if let Some(all) = &self.known[part].matches {
            return Ok(all.clone());
        }
        let (mut all, mut keys) = (Vec::new(), Vec::new());
        self.each(part, limits, &mut |this, found| {
            for span in &found.spans {
                this.widest = this.widest.max(span.last - span.first + 1);
            }
            keys.push(((found.start() + 1) as u64) << 32 | all.len() as u64);
            all.push(Rc::new(found.clone()));
            this.spend(KEPT).map(|()| false)
        })?;
        keys.sort_unstable();
        let sorted = keys.iter().map(|&key| all[key as u32 as usize].clone()).collect();
        Ok(self.known[part].matches.insert(Rc::new(sorted)).clone())
    }

    fn negated(&mut self, part: PartId) -> Result<Rc<(Match, Vec<Rc<Match>>)>> {
        if let Some(negated) = &self.known[part].negated {
            return Ok(negated.clone());
        }
        let (all, mut start) = (self.all(part, Limits::NONE)?, Match::default());
        let (plain, others) = all.iter().cloned().partition(|one| one.vetoes.is_empty());
        start.forbid(Rc::new(plain), 0);
        Ok(self.known[part].negated.insert((start, others).into()).clone())
    }

    /// A match fails if its words are absent, or if one of its vetoes is borne out. Each of `matches` must.
    fn refute(
        &mut self,
        matches: &[Rc<Match>],
        so_far: &Match,
        limits: Limits,
        visit: Visit<'_, 'a>,
    ) -> Result<bool> {
        let Some((first, rest)) = matches.split_first() else { return visit(self, so_far) };
        let mut go_on = |this: &mut Self, found: &Match| {
            this.depth += 1;
            let work = MADE + found.spans.len() + found.vetoes.len();
            let stopped = this.spend(work).and_then(|()| this.refute(rest, found, limits, visit));
            this.depth -= 1;
            stopped
        };
        for veto in &first.vetoes {
            let limits = limits.after(&[]);
            if self.subsets((&veto.matches, false), veto.allowed + 1, so_far, limits, &mut go_on)? {
                return Ok(true);
            }
        }
        let mut absent = so_far.clone();
        absent.forbid(vec![Rc::new(Match { vetoes: Vec::new(), ..Match::clone(first) })].into(), 0);
        Ok(!first.spans.is_empty() && go_on(self, &absent)?)
    }

    /// Whether one match of `cover` has all the words of `found`.
    fn is_covered(&mut self, found: &Match, cover: PartId) -> Result<bool> {
        let all = self.all(cover, Limits::NONE.for_covering())?;
        if self.known[cover].covered.is_none() {
            let mut covered = Vec::new();
            for (number, one) in all.iter().enumerate() {
                for span in &one.spans {
                    self.spend(MADE * (span.last - span.first + 1) as usize)?;
                    covered.extend(
                        (span.first..=span.last).map(|at| (at as u64) << 32 | number as u64),
                    );
                }
            }
            covered.sort_unstable();
            self.known[cover].covered = Some(covered.into());
        }
        let covered = self.known[cover].covered.clone().unwrap_or_default();
        let Some(first) = found.spans.first().map(|span| span.first as u64) else {
            return Ok(!covered.is_empty());
        };
        let from = covered.partition_point(|key| key >> 32 < first);
        for key in covered[from..].iter().take_while(|&key| key >> 32 == first) {
            self.spend(MADE)?;
            let cover = &all[*key as u32 as usize].spans;
            if found.spans.iter().all(|span| super::filters::covers(cover, span.first, span.last)) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
