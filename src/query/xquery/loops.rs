//! FLWOR expressions and quantifiers.

use std::cmp::Ordering;

use super::atoms::Atomic;
use super::code::{Clause, Code, Op, Order};
use super::machine::{Focus, Machine};
use super::sequence::{Item, Sequence, check_len, sorted};
use crate::Result;

/// Takes each tuple while its variables are bound, and says whether to go on.
type Sink<'s, M> = &'s mut dyn FnMut(&mut M) -> Result<bool>;

impl Machine<'_, '_> {
    #[inline(never)]
    pub fn flwor(
        &mut self,
        clauses: &[Clause],
        order: &[Order],
        operands: &[Code],
        focus: &Focus,
    ) -> Result<Sequence> {
        let (keys, body) =
            (&operands[clauses.len()..][..order.len()], &operands[operands.len() - 1]);
        let (mut results, mut values, mut total) = (Vec::new(), Vec::new(), 0usize);
        self.tuples(clauses, operands, focus, &mut |machine| {
            for key in keys {
                let value = machine.value(key, focus)?;
                values.push(machine.atom(value).map_err(|error| error.at(key.span.clone()))?);
            }
            let result = machine.value(body, focus)?;
            total = total.saturating_add(result.len() as usize);
            results.extend((result.len() > 0 || !keys.is_empty()).then_some(result));
            check_len(if results.len() > 1 { total.max(values.len()) } else { 0 }).map(|()| true)
        })?;
        if results.len() == 1 {
            return Ok(results.remove(0));
        }
        let mut items = Vec::new();
        for at in in_order(&values, order, results.len())? {
            std::mem::replace(&mut results[at as usize], Sequence::EMPTY)
                .append_to(self.tree, &mut items)?;
        }
        Ok(Sequence::in_any_form(items))
    }

    /// Returns false if `sink` stopped it.
    pub fn tuples(
        &mut self,
        clauses: &[Clause],
        operands: &[Code],
        focus: &Focus,
        sink: Sink<Self>,
    ) -> Result<bool> {
        let (outside, mut at) = (self.variables.len(), 0);
        let goes_on = loop {
            match clauses.get(at) {
                None => break sink(self)?,
                Some(Clause::Where) if !self.is_true(&operands[at], focus)? => break true,
                Some(Clause::Where) => {}
                Some(Clause::Let { is_score }) => {
                    self.score = 0.0;
                    let value = self.value(&operands[at], focus)?;
                    self.bind(if *is_score { Item::Double(self.score).into() } else { value });
                }
                Some(Clause::For { .. }) => {
                    self.enter()?;
                    let source = self.value(&operands[at], focus)?;
                    let goes_on = self.looping(&source, |machine| {
                        machine.each(&source, &clauses[at..], &operands[at..], focus, sink)
                    })?;
                    self.leave();
                    break goes_on;
                }
            }
            at += 1;
        };
        self.variables.truncate(outside);
        Ok(goes_on)
    }

    /// The first of `clauses` is a `for` over `source`.
    #[inline(never)]
    fn each(
        &mut self,
        source: &Sequence,
        clauses: &[Clause],
        operands: &[Code],
        focus: &Focus,
        sink: Sink<Self>,
    ) -> Result<bool> {
        let Clause::For { has_position, scoring, join } = &clauses[0] else { return Ok(true) };
        let (source, outside) = (source.clone().listed(self.tree), self.variables.len());
        let ranking = matches!(operands[0].op, Op::Near(_))
            .then(|| std::mem::take(&mut self.ranking))
            .unwrap_or_default();
        let bind = |machine: &mut Self, at: u32| {
            machine.bind(source.get(at).into());
            if *has_position {
                machine.bind(Item::Integer(i64::from(at) + 1).into());
            }
        };
        let key = &mut |machine: &mut Self, key: &Code, at| {
            bind(machine, at);
            let value = machine.value(key, focus);
            machine.variables.truncate(outside);
            value
        };
        let places = join
            .map(|(join, at)| self.joined(join, &operands[at], source.len(), key))
            .transpose()?
            .flatten();
        // A join's condition is asked again, unless it is the next clause.
        let done = 1 + usize::from(places.is_some() && matches!(join, Some((_, 1))));
        let count = places.as_ref().map_or(source.len(), |places| places.len() as u32);
        let (line, muted) =
            (self.paths.trace.open(), std::mem::replace(&mut self.paths.trace.muted, true));
        let mut goes_on = true;
        for number in 0..count {
            let at = places.as_ref().map_or(number, |places| places[number as usize]);
            let score = scoring
                .as_ref()
                .map(|predicates| self.score_of(&source, at, predicates, &ranking))
                .transpose()?;
            bind(self, at);
            score.into_iter().for_each(|score| self.bind(Item::Double(score).into()));
            goes_on = self.tuples(&clauses[done..], &operands[done..], focus, sink)?;
            self.variables.truncate(outside);
            if !goes_on {
                break;
            }
        }
        self.paths.trace.muted = muted;
        self.paths.trace.close(line, &operands[0].span, format_args!("looped over"), count);
        Ok(goes_on)
    }

    /// One over the item's distance, or else the best score that the source's last predicates give it.
    fn score_of(
        &mut self,
        source: &Sequence,
        at: u32,
        predicates: &[Code],
        ranking: &[(crate::index::Node, u32)],
    ) -> Result<f64> {
        let item = source.get(at);
        if let (Item::Node(node), false) = (&item, ranking.is_empty()) {
            return Ok(
                1.0 / f64::from(ranking[ranking.partition_point(|(other, _)| other < node)].1)
            );
        }
        self.score = 0.0;
        let focus = Focus { item: Some(item), position: at + 1, size: source.len() };
        predicates.iter().try_for_each(|predicate| self.value(predicate, &focus).map(drop))?;
        Ok(self.score)
    }
}

/// The order of `len` tuples, whose keys are in `values` a tuple at a time.
fn in_order(values: &[Option<Item>], order: &[Order], len: usize) -> Result<Vec<u32>> {
    if order.is_empty() {
        return Ok((0..len as u32).collect());
    }
    for column in 0..order.len() {
        let mut present = values.iter().skip(column).step_by(order.len()).flatten();
        present
            .next()
            .map_or(Ok(()), |first| present.try_for_each(|other| first.compare(other).map(drop)))?;
    }
    Ok(sorted(len, &mut |a, b| {
        let compare = |(column, how): (usize, &Order)| {
            let [a, b] = [a, b].map(|tuple| &values[tuple * order.len() + column]);
            // NaN lies between the empty sequence and the other values.
            let rank = |key: &Option<Item>| {
                key.as_ref().map_or(0, |key| {
                    2 - u8::from(key.ty() == Atomic::Double && key.double().is_nan())
                })
            };
            let by_rank =
                if how.empty_greatest { rank(b).cmp(&rank(a)) } else { rank(a).cmp(&rank(b)) };
            let ordering = by_rank.then_with(|| {
                a.as_ref()
                    .zip(b.as_ref())
                    .and_then(|(a, b)| a.compare(b).ok()?)
                    .unwrap_or(Ordering::Equal)
            });
            if how.descending { ordering.reverse() } else { ordering }
        };
        order.iter().enumerate().map(compare).find(|ordering| ordering.is_ne())
            == Some(Ordering::Less)
    }))
}
