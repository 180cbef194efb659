//! Positional predicates. A step's candidates are found once for the whole context; each context node then
//! has a few runs of them, which `[3]` or `[position() < last()]` cuts without looking at a node.

use std::ops::Range;

use super::{Evaluator, Focus};
use crate::index::Node;
use crate::query::axes::{Pool, Relation, Runs};
use crate::query::plan::{Op, OpKind, Positional, Predicates, Step};
use crate::query::sets::{ClassSet, NodeSet, Part};
use crate::query::syntax::ast::{Comparison, Span};
use crate::query::value::Value;
use crate::succinct::BitSet;
use crate::{Result, budget};

impl Evaluator<'_> {
    /// Applies the predicates of `step` from the first positional one on, to the nodes that it `reached`.
    pub(super) fn finish_step(
        &mut self,
        from: &NodeSet,
        reached: NodeSet,
        step: &Step,
    ) -> Result<NodeSet> {
        if step.predicates.positional.is_empty() || reached.is_empty() {
            return Ok(reached);
        }
        let muted = std::mem::replace(&mut self.trace.muted, true);
        let picked = if step.among_siblings {
            self.pick_among_siblings(&reached, &step.predicates.positional)?
        } else if let Some(nearest) = picks_nearest_ancestor(step)
            .then(|| self.axes.nearest_ancestors(from, &reached))
            .flatten()
        {
            nearest
        } else {
            let pool = Pool::new(self.tree, &reached, step.relation);
            pool.marked(&self.marks(&from.listed(self.tree), &pool, step)?)
        };
        self.trace.muted = muted;
        self.trace.note(
            &step.span,
            format_args!("picked by position from {}", reached.len()),
            picked.len(),
        );
        self.filter(picked, &step.predicates.after, None)
    }

    /// The members of `set` for which the predicates of `step` leave one of the nodes that it `reached`.
    pub(super) fn having_at_position(
        &mut self,
        set: &NodeSet,
        reached: &NodeSet,
        step: &Step,
    ) -> Result<NodeSet> {
        let (tree, after, pool) =
            (self.tree, &step.predicates.after, Pool::new(self.tree, reached, step.relation));
        let (set, muted) = (set.listed(tree), std::mem::replace(&mut self.trace.muted, true));
        let mut wanted = BitSet::full(pool.len());
        if !after.is_true() {
            let picked = pool.marked(&self.marks(&set, &pool, step)?);
            let passed = self.filter(picked, after, None)?;
            wanted = BitSet::new(pool.len());
            (0..pool.len())
                .for_each(|place| wanted.insert_if(place, passed.contains(tree, pool.node(place))));
        }
        let (wanted, mut runs, mut kept) =
            (wanted.iter().collect::<Vec<_>>(), Runs::new(), Vec::new());
        for &node in set.nodes() {
            self.pick_runs(node, &pool, &step.predicates.positional, &mut runs)?;
            if Pool::meets(&runs, &wanted) {
                kept.push(node);
            }
        }
        self.trace.muted = muted;
        Ok(kept.into())
    }

    /// What `predicates` leave of one node's candidates.
    pub(super) fn pick_from(
        &mut self,
        node: Node,
        pool: &Pool,
        predicates: &[Positional],
    ) -> Result<NodeSet> {
        let mut runs = Runs::new();
        self.pick_runs(node, pool, predicates, &mut runs)?;
        Ok(pool.at(&runs))
    }

    /// A filter expression, whose positions count through the whole set.
    pub(super) fn filter_in_order(
        &mut self,
        set: NodeSet,
        predicates: &Predicates,
        span: &Span,
    ) -> Result<NodeSet> {
        let (tree, mut set) = (self.tree, self.filter(set, &predicates.before, None)?);
        let (len, muted) = (set.len(), std::mem::replace(&mut self.trace.muted, true));
        for predicate in &predicates.positional {
            set = match predicate {
                Positional::Pick(comparison, bound) => {
                    let range = self.picked(*comparison, bound, set.len())?;
                    set.iter(tree, range.start).take(range.len()).collect::<Vec<_>>().into()
                }
                _ => {
                    let (pool, mut runs) = (
                        Pool::new(tree, &set, Relation::Itself),
                        std::iter::once(0..set.len()).collect(),
                    );
                    self.narrow(&pool, predicate, &mut runs)?;
                    pool.at(&runs)
                }
            };
        }
        self.trace.muted = muted;
        if !predicates.positional.is_empty() {
            self.trace.note(span, format_args!("picked by position from {len}"), set.len());
        }
        self.filter(set, &predicates.after, None)
    }

    fn pick_among_siblings(&mut self, set: &NodeSet, predicates: &[Positional]) -> Result<NodeSet> {
        if let (NodeSet::Classes(set), [Positional::Pick(comparison, bound)]) = (set, predicates)
            && let Some(picked) = self.pick_along_links(set, *comparison, bound)?
        {
            return Ok(NodeSet::Classes(picked));
        }
        let (pool, mut runs) = (Pool::new(self.tree, set, Relation::Child), Runs::new());
        let mut marks = BitSet::new(pool.len());
        for group in pool.groups() {
            runs.push(group);
            predicates.iter().try_for_each(|predicate| self.narrow(&pool, predicate, &mut runs))?;
            runs.drain(..).for_each(|run| marks.insert_range(run));
        }
        Ok(pool.marked(&marks))
    }

    /// Where no two classes of the set share a parent, siblings are members in a row with one link.
    fn pick_along_links(
        &mut self,
        set: &ClassSet,
        comparison: Comparison,
        bound: &Op,
    ) -> Result<Option<ClassSet>> {
        let classes = &self.tree.classes;
        if classes.pooled()
            || set.len() < classes.len() / 64
            || !set.has_one_class_per_parent(classes)
        {
            return Ok(None);
        }
        let (mut parts, mut last) = (Vec::new(), (0, 0..0));
        for part in set.parts() {
            // The members, and where each family of them starts.
            let (mut members, mut starts, mut parent) = (Vec::new(), Vec::new(), u32::MAX);
            part.batches(classes.links(part.class), &mut |ranks, parents| {
                for (at, &next) in (members.len() as u32..).zip(parents) {
                    if std::mem::replace(&mut parent, next) != next {
                        starts.push(at);
                    }
                }
                members.extend_from_slice(ranks);
            });
            starts.push(part.len);
            let mut picked = BitSet::new(classes.count(part.class));
            for family in starts.windows(2) {
                let size = family[1] - family[0];
                if last.0 != size {
                    last = (size, self.picked(comparison, bound, size)?);
                }
                last.1.clone().for_each(|at| picked.insert(members[(family[0] + at) as usize]));
            }
            parts.extend(Part::new(classes, part.class, picked));
        }
        Ok(Some(ClassSet::new(parts)))
    }

    /// The places in `pool` that some member of the list `from` picks.
    fn marks(&mut self, from: &NodeSet, pool: &Pool, step: &Step) -> Result<BitSet> {
        let (mut marks, mut runs, mut covered) = (BitSet::new(pool.len()), Runs::new(), 0..0);
        for &node in from.nodes() {
            self.pick_runs(node, pool, &step.predicates.positional, &mut runs)?;
            // Neighbours' runs mostly overlap, so only what lies outside the stretch last marked is new.
            for run in runs.drain(..) {
                if run.start > covered.end || run.end < covered.start {
                    covered = run.start..run.start;
                }
                marks.insert_range(run.start..covered.start);
                marks.insert_range(covered.end..run.end);
                covered = covered.start.min(run.start)..covered.end.max(run.end);
            }
        }
        Ok(marks)
    }

    fn pick_runs(
        &mut self,
        node: Node,
        pool: &Pool,
        predicates: &[Positional],
        runs: &mut Runs,
    ) -> Result<()> {
        pool.view(
            self.tree,
            node,
            predicates.first().and_then(fixed_position).map_or(usize::MAX, |last| last as usize),
            runs,
        );
        predicates.iter().try_for_each(|predicate| self.narrow(pool, predicate, runs))
    }

    pub(super) fn narrow(
        &mut self,
        pool: &Pool,
        predicate: &Positional,
        runs: &mut Runs,
    ) -> Result<()> {
        let size = runs.iter().map(|run| run.end - run.start).sum();
        budget::spend(runs.len())?;
        let reverse = pool.is_reverse();
        let single = |place: u32| place..place + 1;
        match predicate {
            Positional::Pick(comparison, bound) => {
                let range = self.picked(*comparison, bound, size)?;
                let (mut skip, mut take) =
                    (if reverse { size - range.end } else { range.start }, range.len() as u32);
                runs.retain_mut(|run| {
                    let start = run.start + skip.min(run.end - run.start);
                    let end = start + take.min(run.end - start);
                    (skip, take, *run) =
                        (skip - (start - run.start), take - (end - start), start..end);
                    start < end
                });
            }
            Positional::Each(op) => {
                for (at, place) in (0..).zip(std::mem::take(runs).into_iter().flatten()) {
                    let position = if reverse { size - at } else { at + 1 };
                    let holds = match self
                        .value(op, Focus { node: Some(pool.node(place)), position, size })?
                    {
                        Value::Number(number) => number == f64::from(position),
                        value => value.is_true(),
                    };
                    runs.extend(holds.then(|| single(place)));
                }
            }
            Positional::Filter(formula) => {
                let passed = self.filter(pool.at(runs), formula, None)?;
                let places = std::mem::take(runs).into_iter().flatten();
                runs.extend(
                    places
                        .filter(|&place| passed.contains(self.tree, pool.node(place)))
                        .map(single),
                );
            }
        }
        Ok(())
    }

    /// The positions out of `size` that compare so with `bound`, counted from zero.
    fn picked(&mut self, comparison: Comparison, bound: &Op, size: u32) -> Result<Range<u32>> {
        let bound = self.number(bound, Focus { size, ..Focus::TOP })?;
        let (first, last) = match comparison {
            _ if bound.is_nan() => return Ok(0..0),
            Comparison::Less => (1.0, bound.ceil() - 1.0),
            Comparison::LessOrEqual => (1.0, bound.floor()),
            Comparison::Greater => (bound.floor() + 1.0, f64::MAX),
            Comparison::GreaterOrEqual => (bound.ceil(), f64::MAX),
            _ => (bound.ceil(), bound.floor()),
        };
        // The casts saturate.
        let end = size.min(last as u32);
        Ok(end.min((first - 1.0) as u32)..end)
    }
}

/// The number in a predicate such as `[2]`.
fn fixed_position(predicate: &Positional) -> Option<f64> {
    let Positional::Pick(Comparison::Equal, bound) = predicate else { return None };
    if let OpKind::Constant(Value::Number(position)) = bound.kind { Some(position) } else { None }
}

fn picks_nearest_ancestor(step: &Step) -> bool {
    step.relation == Relation::Ancestor
        && matches!(&*step.predicates.positional, [only] if fixed_position(only) == Some(1.0))
}
