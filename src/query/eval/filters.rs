//! Formulas, applied to a whole set. Each part of a formula sees only the nodes that are still undecided.

use std::rc::Rc;

use super::estimate::tier;
use super::{Evaluator, Focus};
use crate::query::automaton::{Automaton, Candidates};
use crate::query::axes::Test;
use crate::query::options::Strategy;
use crate::query::plan::{Formula, Op, Step, Uses};
use crate::query::sets::{ClassCursor, ClassSet, NodeSet, Part, SetOp};
use crate::{Result, budget};

impl Evaluator<'_> {
    /// The members of `set` that meet `formula`. `scope` is the run of the automaton that has the formula's steps.
    pub(super) fn filter(
        &mut self,
        mut set: NodeSet,
        formula: &Formula,
        scope: Option<&Candidates>,
    ) -> Result<NodeSet> {
        if set.is_empty() {
            return Ok(set);
        }
        let (tree, len) = (self.tree, set.len());
        budget::spend(len as usize)?;
        match formula {
            Formula::And(all) if all.is_empty() || len == 1 => {
                all.iter().try_fold(set, |set, one| self.filter(set, one, scope))
            }
            Formula::And(all) => self
                .order(all, len, scope)?
                .into_iter()
                .try_fold(set, |set, at| self.filter(set, &all[at], scope)),
            Formula::Or(any) => {
                let (line, mut passed) = (self.trace.open(), NodeSet::Empty);
                for one in any {
                    let more = self.filter(set.clone(), one, scope)?;
                    set = set.combine(tree, SetOp::Minus, &more);
                    passed = passed.combine(tree, SetOp::Or, &more);
                }
                self.trace.close(line, &(0..0), format_args!("any of"), passed.len());
                Ok(passed)
            }
            Formula::Not(inner) => {
                let line = self.trace.open();
                let passed =
                    set.combine(tree, SetOp::Minus, &self.filter(set.clone(), inner, scope)?);
                self.trace.close(line, &(0..0), format_args!("none of"), passed.len());
                Ok(passed)
            }
            Formula::Exists(step) => {
                let line = self.trace.open();
                let (passed, reached) = self.having(self.settled(set), step, scope)?;
                self.trace.close(
                    line,
                    &step.span,
                    format_args!("{reached} found, joined back"),
                    passed.len(),
                );
                Ok(passed)
            }
            Formula::Text(test) => {
                let pattern = self.pattern(test)?;
                let passed = self.with_text(&set, pattern, test.slot, &test.span);
                let failure =
                    self.kept[test.slot.0].needle.as_mut().and_then(|needle| needle.failure.take());
                failure.map_or(Ok(passed), |error| Err(error.at(test.span.clone())))
            }
            Formula::Near(nearness, other, side) => {
                let others = self.nodes(other, Focus::TOP)?;
                let sets = if *side == 0 { [&set, &others] } else { [&others, &set] };
                Ok(super::ranked::members(&self.near(*nearness, sets, *side, &other.span)))
            }
            Formula::Compare(comparison, value, slot) => {
                self.with_value(&set, *comparison, value, *slot)
            }
            Formula::First(_, tests) if self.reaches_one(&set, tests) => Ok(set),
            Formula::First(op, _) | Formula::Each(op) => {
                let (sure, unsure) = self.by_columns(set, op)?;
                let asked = if unsure.is_empty() { unsure } else { self.each(unsure, op)? };
                Ok(asked.combine(tree, SetOp::Or, &sure))
            }
        }
    }

    /// The members of `set` from which `step` reaches a node, and how many nodes it reaches.
    fn having(
        &mut self,
        set: NodeSet,
        step: &Step,
        scope: Option<&Candidates>,
    ) -> Result<(NodeSet, u32)> {
        if let NodeSet::One(_) = set {
            let reached = self.step(&set, step)?.len();
            return Ok((if reached > 0 { set } else { NodeSet::Empty }, reached));
        }
        let reached =
            match (self.summary_context(&set), scope.filter(|scope| scope.of(step).is_some())) {
                (Some(context), Some(scope)) => self.below(context, step, scope)?,
                (Some(context), None) => match Automaton::new(std::slice::from_ref(step)) {
                    Some(automaton) => self.below(
                        context,
                        step,
                        &automaton.candidates(&self.tree.classes, context),
                    )?,
                    None => self.reach(&set, step)?,
                },
                _ => self.reach(&set, step)?,
            };
        if !step.predicates.positional.is_empty() && !step.among_siblings {
            return Ok((self.having_at_position(&set, &reached, step)?, reached.len()));
        }
        let reached = self.finish_step(&set, reached, step)?;
        Ok((
            self.axes.join_back(&self.settled(reached.clone()), step.relation, &set),
            reached.len(),
        ))
    }

    /// The nodes at which the state of `step` holds: at least those below `context`.
    fn below(&mut self, context: &ClassSet, step: &Step, scope: &Candidates) -> Result<NodeSet> {
        let (filter, mut set) =
            (&step.predicates.before, scope.of(step).cloned().unwrap_or(NodeSet::Empty));
        // Going down first is wasted where it would leave out little, or spare only cheap work.
        let descend = match self.strategy {
            Strategy::TopDown => true,
            Strategy::BottomUp => false,
            _ => tier(filter) > 1 || context.len() < context.room(&self.tree.classes) / 16,
        };
        if descend {
            set = self.axes.join(&NodeSet::Classes(context.clone()), step.relation, &set);
        }
        self.filter(set, filter, Some(scope))
    }

    /// Whether the summary shows that child steps with these tests reach at most one node from each member.
    fn reaches_one(&self, set: &NodeSet, tests: &[Rc<Test>]) -> bool {
        let (NodeSet::Classes(set), classes) = (set, &self.tree.classes) else { return false };
        let mut set = set.clone();
        !tests.is_empty()
            && tests.iter().all(|test| {
                let under_set = |part: &Part| {
                    classes.parent(part.class).is_some_and(|parent| set.part(parent).is_some())
                };
                set = test
                    .classes(self.tree)
                    .narrow(&mut |part| under_set(part).then(|| part.clone()));
                test.is_by_class()
                    && !(classes.pooled() && test.branches)
                    && set.has_one_class_per_parent(classes)
                    && set.parts().iter().all(|part| classes.parent_count(part.class) == part.len)
            })
    }

    /// Asks `op` of each member, or of as few as its dependence allows.
    fn each(&mut self, set: NodeSet, op: &Op) -> Result<NodeSet> {
        let (tree, line, len, mut failure) = (self.tree, self.trace.open(), set.len(), None);
        let muted = std::mem::replace(&mut self.trace.muted, true);
        let is_loop = !op.uses.at_most(Uses::NAME);
        let outer = self.start_loop(if is_loop { &set } else { &NodeSet::Empty });
        let mut holds = |node| {
            failure.is_none()
                && self
                    .value(op, Focus::on(node))
                    .map_err(|error| failure = Some(error))
                    .is_ok_and(|value| value.is_true())
        };
        let (passed, how) = match &set {
            _ if op.uses == Uses::NOTHING => (
                if set.first(tree).is_some_and(holds) { set.clone() } else { NodeSet::Empty },
                "once for all",
            ),
            NodeSet::Classes(set) if op.uses == Uses::NAME => {
                let passed = set.narrow(&mut |part| {
                    holds(ClassCursor::new(tree, part.class).node(0)).then(|| part.clone())
                });
                (NodeSet::Classes(passed), "once for each class of")
            }
            _ => (set.listed(tree).retain(tree, &mut holds), "of each of"),
        };
        self.end_loop(outer);
        self.trace.muted = muted;
        self.trace.close(line, &op.span, format_args!("asked {how} {len}"), passed.len());
        failure.map_or(Ok(passed), Err)
    }
}
