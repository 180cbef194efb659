//! One step, outside an automaton: from a whole set, or from one node after another.

use std::rc::Rc;

use super::Evaluator;
use crate::index::{ClassId, Node};
use crate::query::axes::{Pool, Relation};
use crate::query::options::Strategy;
use crate::query::plan::Step;
use crate::query::sets::{ClassCursor, NodeSet};
use crate::{Result, budget};

/// What speeds up a step that is taken from many nodes in turn.
#[derive(Default)]
pub struct Shortcuts<'i> {
    /// The last context's class, and the cursor of its only child class that passes the test.
    child: Option<(ClassId, Option<ClassCursor<'i>>)>,
    /// How many nodes the step has passed. Once that is more than a pool of all its candidates costs, it
    /// gets one, so no step is quadratic and none pays for a pool that it hardly uses.
    visited: u64,
    pool: Option<Rc<Pool>>,
}

impl<'i> Evaluator<'i> {
    pub(super) fn step(&mut self, from: &NodeSet, step: &Step) -> Result<NodeSet> {
        if let &NodeSet::One(node) = from
            && let Some(pool) = self.pool(step)?
        {
            let picked = self.pick_from(node, &pool, &step.predicates.positional)?;
            return self.filter(picked, &step.predicates.after, None);
        }
        let line = self.trace.open();
        let reached = self.reach(from, step)?;
        self.trace.close(line, &step.span, format_args!("step from {}", from.len()), reached.len());
        self.finish_step(from, reached, step)
    }

    /// The nodes that `step` reaches before any positional predicate.
    pub(super) fn reach(&mut self, from: &NodeSet, step: &Step) -> Result<NodeSet> {
        let reached = match from {
            &NodeSet::One(node) => self.reach_from(node, step),
            _ => match self.texts_with_hits(from, step)? {
                Some(texts) => self.axes.join(from, step.relation, &texts),
                None => self
                    .children_by_class(from, step)
                    .unwrap_or_else(|| self.axes.step(from, step.relation, &step.test)),
            },
        };
        self.filter(reached, &step.predicates.before, None)
    }

    fn reach_from(&mut self, node: Node, step: &Step) -> NodeSet {
        let visited = self.axes.visited;
        let reached = self.children_by_class(&NodeSet::One(node), step);
        let reached = reached
            .unwrap_or_else(|| self.axes.step(&NodeSet::One(node), step.relation, &step.test));
        let passed = (self.axes.visited - visited).max(reached.len().into());
        self.shortcuts(step).visited += passed;
        budget::note(passed as usize);
        reached
    }

    fn shortcuts(&mut self, step: &Step) -> &mut Shortcuts<'i> {
        self.kept[step.slot.0].step.get_or_insert_default()
    }

    /// Children of one class are a stretch of its list, whatever other children there are.
    fn children_by_class(&mut self, from: &NodeSet, step: &Step) -> Option<NodeSet> {
        let (tree, classes, test) = (self.tree, &self.tree.classes, &step.test);
        let fits = step.relation == Relation::Child && test.is_by_class() && !test.attributes;
        let listed = !matches!(from, NodeSet::Classes(_));
        if !fits || !listed || classes.pooled() || self.strategy == Strategy::Walk {
            return None;
        }
        let class_of = |node: &Node| node.is_branch().then(|| tree.class_at(node.position()));
        let (first, others) = from.nodes().split_first()?;
        let class = class_of(first)
            .filter(|&class| others.iter().all(|node| class_of(node) == Some(class)))?;
        let child = &mut self.shortcuts(step).child;
        if child.as_ref().is_none_or(|(last, _)| *last != class) {
            let mut passing =
                classes.children(class).filter(|&child| test.has_name(classes.name(child)));
            let Some(first) = passing.next() else { return Some(NodeSet::Empty) };
            *child = Some((class, passing.next().is_none().then(|| ClassCursor::new(tree, first))));
        }
        let (cursor, mut children) = (child.as_mut()?.1.as_mut()?, Vec::new());
        from.nodes().iter().for_each(|node| cursor.append_inside(node.position(), &mut children));
        Some(children.into())
    }

    /// The pool of the step's candidates in the whole index, once it has earned one.
    pub(super) fn pool(&mut self, step: &Step) -> Result<Option<Rc<Pool>>> {
        let (tree, strategy, shortcuts) = (self.tree, self.strategy, self.shortcuts(step));
        let counts_per_parent = step.relation == Relation::Descendant
            && step.among_siblings
            && !step.predicates.positional.is_empty();
        let earned = match strategy {
            Strategy::Walk => false,
            Strategy::BottomUp => shortcuts.visited > 0,
            _ => {
                shortcuts.visited > 1024 && shortcuts.visited > 4 * u64::from(step.test.count(tree))
            }
        };
        if shortcuts.pool.is_none()
            && earned
            && step.relation.may_reach_leaves()
            && !counts_per_parent
        {
            let all = self.axes.everything(&step.test);
            let candidates = self.filter(all, &step.predicates.before, None)?;
            self.shortcuts(step).pool = Some(Pool::new(tree, &candidates, step.relation).into());
        }
        Ok(self.shortcuts(step).pool.clone())
    }
}
