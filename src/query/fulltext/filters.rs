//! Positional filters: what each lets through, and what it tells the search for matches beforehand.

use super::matcher::{Matcher, Visit};
use super::spans::{Match, Span};
use super::{FAR, Filter, Part, PartId, Unit};
use crate::Result;

/// What the filters around a part will ask of its matches.
#[derive(Clone, Copy)]
pub struct Limits {
    /// Where a phrase may start.
    pub low: i32,
    pub high: i32,
    /// The most words from the first of a match to its last.
    reach: i32,
    /// The most words between neighbours, for a part that has a `distance` to itself.
    gap: i32,
    is_ordered: bool,
    /// Whether a match that fails may pass with more occurrences in it.
    pub more_may_help: bool,
}

impl Limits {
    pub const NONE: Self =
        Self { low: 0, high: FAR, reach: FAR, gap: FAR, is_ordered: false, more_may_help: false };

    pub fn for_covering(self) -> Self {
        Self { more_may_help: true, ..self }
    }

    /// For what joins `spans` from further right in the query.
    pub fn after(self, spans: &[Span]) -> Self {
        let mut near = Self { gap: FAR, ..self.beside(spans, false) };
        for span in spans.iter().filter(|_| self.is_ordered) {
            near.low = near.low.max(span.first);
        }
        near
    }

    /// For what joins `spans`; if `is_next`, as the next in the text.
    pub fn beside(mut self, spans: &[Span], is_next: bool) -> Self {
        for span in spans {
            self.low = self.low.max(span.last - self.reach + 1);
            self.high = self.high.min(span.first + self.reach - 1);
        }
        if let Some(span) = spans.last().filter(|_| is_next) {
            self.high = self.high.min(span.last + self.gap + 1);
        }
        self
    }
}

/// Whether each word from `first` to `last` is in one of the spans.
pub fn covers(spans: &[Span], mut first: i32, last: i32) -> bool {
    while first <= last {
        match spans.iter().find(|span| (span.first..=span.last).contains(&first)) {
            Some(span) => first = span.last + 1,
            None => return false,
        }
    }
    true
}

fn are_solid_over(spans: &[Span], first: i32, last: i32) -> bool {
    covers(&spans.iter().copied().filter(|span| span.is_solid).collect::<Vec<_>>(), first, last)
}

/// One span from the first word of any to the last.
fn joined(spans: &[Span]) -> Option<Span> {
    let mut all = *spans.first()?;
    for span in spans {
        (all.first, all.last) = (all.first.min(span.first), all.last.max(span.last));
    }
    let is_solid = spans.iter().all(|span| span.is_solid) && covers(spans, all.first, all.last);
    Some(Span { is_solid, ..all })
}

fn in_order(a: &Span, b: &Span) -> bool {
    a.first <= b.first && a.part <= b.part || a.first >= b.first && a.part >= b.part
}

fn key(span: &Span) -> u64 {
    (span.first as u64) << 32 | span.last as u64
}

impl<'a> Matcher<'a> {
    /// The limits on `inner`, the part that `filter` is about.
    pub fn inside(&self, inner: PartId, filter: Filter<[i32; 2]>, outer: Limits) -> Limits {
        let mut limits = Limits { gap: FAR, ..outer };
        limits.reach = limits.reach.min(self.reach(inner, filter));
        match filter {
            Filter::Ordered => limits.is_ordered = true,
            Filter::Window(..) => limits.is_ordered = false,
            Filter::Distance([_, most], unit) => {
                limits.is_ordered = false;
                limits.gap = if unit == Unit::Words { most } else { FAR };
            }
            _ => {}
        }
        limits.more_may_help |= match filter {
            Filter::Window(..) => false,
            // Another span can only lift vetoes.
            Filter::Ordered | Filter::SameSentence => self.words.excludes,
            _ => true,
        };
        limits
    }

    /// Under `ordered`, leaves room for the phrases among the `later` parts.
    pub fn before(&mut self, later: &[PartId], mut limits: Limits) -> Result<Limits> {
        self.spend(later.len())?;
        for &part in later.iter().rev() {
            if limits.is_ordered && matches!(self.words.parts[part], Part::Phrase(_)) {
                let starts = self.starts(part);
                let in_time = &starts[..starts.partition_point(|&at| at <= limits.high)];
                limits.high = in_time.last().copied().unwrap_or(-1);
            }
        }
        Ok(limits)
    }

    /// The most words in so many units.
    fn words_in(&self, count: i32, unit: Unit) -> i32 {
        count.max(0).saturating_mul(if unit == Unit::Words { 1 } else { self.longest }).min(FAR)
    }

    /// The most words that a match of `inner` can stretch over and pass `filter`.
    fn reach(&self, inner: PartId, filter: Filter<[i32; 2]>) -> i32 {
        match filter {
            Filter::Window([_, size], unit) => self.words_in(size, unit),
            Filter::SameSentence => self.longest,
            Filter::Distance([_, most], Unit::Words) => self.width(inner, most.max(0)),
            Filter::Distance([_, most], unit) => self.width(inner, self.words_in(most + 2, unit)),
            _ => FAR,
        }
    }

    /// The most words in the spans of a match, with `gap` after each.
    fn width(&self, part: PartId, gap: i32) -> i32 {
        let width = match &self.words.parts[part] {
            Part::Phrase(terms) => terms.len() as i32 + gap,
            Part::And(all) => all.iter().fold(0, |sum, &one| FAR.min(sum + self.width(one, gap))),
            Part::Or(any) => any.iter().fold(0, |most, &one| most.max(self.width(one, gap))),
            Part::Not(inner) if matches!(self.words.parts[*inner], Part::Phrase(_)) => 0,
            Part::Not(_) | Part::Times(..) => FAR,
            Part::Filtered(inner, filter @ (Filter::Window(..) | Filter::Distance(..))) => {
                self.reach(*inner, *filter) + gap
            }
            Part::NotIn(inner, _) | Part::Filtered(inner, _) => self.width(*inner, gap),
        };
        width.min(FAR)
    }

    fn place(&self, word: i32, unit: Unit) -> i32 {
        if unit == Unit::Words { word } else { self.tokens.list[word as usize].sentence }
    }

    fn extent(&self, span: &Span, unit: Unit) -> [i32; 2] {
        [self.place(span.first, unit), self.place(span.last, unit)]
    }

    /// How many units lie between two spans, given by their keys.
    fn distance(&self, a: u64, b: u64, unit: Unit) -> i32 {
        self.place((a.max(b) >> 32) as i32, unit) - self.place(a.min(b) as i32, unit) - 1
    }

    /// `found`, with only those vetoing matches whose spans all `count`. None does that is
    /// more than `margin` words away.
    fn lifted(
        &mut self,
        found: &Match,
        margin: i32,
        counts: &dyn Fn(&Self, &Span) -> bool,
    ) -> Result<Match> {
        let mut lifted = Match { vetoes: Vec::new(), ..found.clone() };
        let [low, high] = joined(&found.spans)
            .map_or([0, FAR], |all| [(all.first - margin - self.widest).max(0), all.last + margin]);
        for veto in &found.vetoes {
            let [wordless, from, to] =
                [0, low, high + 1].map(|at| veto.matches.partition_point(|one| one.start() < at));
            self.spend((1 + wordless + to - from) * found.spans.len().max(1))?;
            let near = veto.matches[..wordless].iter().chain(&veto.matches[from..to]);
            let left = near.filter(|one| one.spans.iter().all(|span| counts(self, span)));
            lifted.forbid(left.cloned().collect::<Vec<_>>().into(), veto.allowed);
        }
        Ok(lifted)
    }

    /// Visits what `filter` makes of a match.
    pub fn filter(
        &mut self,
        filter: Filter<[i32; 2]>,
        found: &Match,
        visit: Visit<'_, 'a>,
    ) -> Result<bool> {
        let (spans, end) = (&found.spans[..], self.tokens.list.len() as i32 - 1);
        self.spend(spans.len() * spans.len())?;
        let passed = match filter {
            Filter::AtStart => return Ok(covers(spans, 0, 0) && visit(self, found)?),
            Filter::AtEnd => return Ok(covers(spans, end, end) && visit(self, found)?),
            Filter::EntireContent => {
                return Ok(are_solid_over(spans, 0, end) && visit(self, found)?);
            }
            Filter::Window([_, size], unit) => return self.windows(size, unit, found, visit),
            Filter::Distance([least, most], unit) => {
                let mut keys: Vec<u64> = spans.iter().map(key).collect();
                keys.sort_unstable();
                let fit = |this: &Self, a, b| (least..=most).contains(&this.distance(a, b, unit));
                if !keys.windows(2).all(|pair| fit(self, pair[0], pair[1])) {
                    return Ok(false);
                }
                let near =
                    |this: &Self, other: &Span| keys.iter().any(|&own| fit(this, own, key(other)));
                Match {
                    spans: joined(spans).into_iter().collect(),
                    ..self.lifted(found, self.words_in(most.max(0) + 2, unit), &near)?
                }
            }
            _ => {
                let is_one = |this: &Self, span: &Span| {
                    let [first, last] = this.extent(span, Unit::Sentences);
                    first == last || filter != Filter::SameSentence
                };
                let agree = |this: &Self, a: &Span, b: &Span| {
                    let [own, other] = [a, b].map(|span| this.extent(span, Unit::Sentences));
                    match filter {
                        Filter::Ordered => in_order(a, b),
                        Filter::SameSentence => own == other,
                        _ => own != other || own[0] != own[1],
                    }
                };
                let fits = |this: &Self, span: &Span, others: &[Span]| {
                    is_one(this, span) && others.iter().all(|other| agree(this, span, other))
                };
                if filter == Filter::DifferentSentence && spans.len() < 2
                    || !(0..spans.len()).all(|at| fits(self, &spans[at], &spans[..at]))
                {
                    return Ok(false);
                }
                let margin = if filter == Filter::SameSentence { self.longest } else { FAR };
                self.lifted(found, margin, &|this, span| fits(this, span, spans))?
            }
        };
        visit(self, &passed)
    }

    /// Each place of the window around a match lifts other vetoes.
    fn windows(
        &mut self,
        size: i32,
        unit: Unit,
        found: &Match,
        visit: Visit<'_, 'a>,
    ) -> Result<bool> {
        let Some(all) = joined(&found.spans) else { return Ok(false) };
        // A larger window has no other way to lie over the text.
        let size = size.min(self.tokens.list.len() as i32 + 2);
        let ([first, last], margin) = (self.extent(&all, unit), self.words_in(size, unit));
        let within = |low: i32, high: i32| {
            move |this: &Self, span: &Span| {
                let [first, last] = this.extent(span, unit);
                low <= first && last < high
            }
        };
        let near = Match {
            spans: vec![all],
            ..self.lifted(found, margin, &within(last - size + 1, first + size))?
        };
        for start in last - size + 1..=first {
            let placed = self.lifted(&near, margin, &within(start, start + size))?;
            if visit(self, &placed)? {
                return Ok(true);
            }
            if placed.vetoes.is_empty() {
                break;
            }
        }
        Ok(false)
    }
}
