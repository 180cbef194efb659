//! Paths: the stretches that fit go to an automaton, and the planner picks how it runs.
//!
//! Over path classes the automaton runs a class at a time: each transition is a join along links, and
//! each formula a loop over bits.

use super::Evaluator;
use crate::query::automaton::{Automaton, Candidates};
use crate::query::options::Strategy;
use crate::query::plan::Step;
use crate::query::sets::{ClassSet, NodeSet};
use crate::query::value::Value;
use crate::{Result, budget};

impl Evaluator<'_> {
    pub fn path(&mut self, mut set: NodeSet, mut steps: &[Step]) -> Result<NodeSet> {
        if let (&NodeSet::One(node), [_, ..]) = (&set, steps)
            && let Some(reached) = self.branch(node, steps)?
        {
            return Ok(reached);
        }
        // Siblings all climb to one parent, as in `[../title]`, so what follows the climb is remembered.
        let (mut climbed, mut remember) = (false, None);
        while let Some(step) = steps.first().filter(|_| !set.is_empty()) {
            if let (true, &NodeSet::One(node)) = (climbed, &set) {
                if let Some((_, Value::Nodes(rest))) =
                    self.kept[step.slot.0].value.as_ref().filter(|kept| kept.0 == node)
                {
                    set = rest.clone();
                    break;
                }
                remember = Some((step.slot, node));
            }
            set = self.settled(set);
            budget::spend(set.len() as usize)?;
            let taken;
            (set, taken) = match self.automaton(&set, steps)? {
                Some(run) => run,
                None => (self.step(&set, step)?, 1),
            };
            (climbed, steps) = (!step.relation.may_reach_leaves(), &steps[taken..]);
        }
        budget::spend(set.len() as usize)?;
        if let Some((slot, node)) = remember {
            self.kept[slot.0].value = Some((node, Value::Nodes(set.clone())));
        }
        Ok(set)
    }

    /// The set in the form that suits its size: a long list is better held by class.
    pub(super) fn settled(&self, set: NodeSet) -> NodeSet {
        let long = match self.strategy {
            Strategy::Walk => return set.listed(self.tree),
            Strategy::Steps => true,
            _ => {
                set.len() > 64 + self.tree.labels.len() / 1024 + self.tree.classes.len() / 4
                    && !self.tree.classes.pooled()
            }
        };
        match set {
            NodeSet::List(..) if long => set.by_class(self.tree).map_or(set, NodeSet::Classes),
            _ => set,
        }
    }

    /// The classes of `set`, if an automaton may run over the summary from them.
    pub(super) fn summary_context<'s>(&self, set: &'s NodeSet) -> Option<&'s ClassSet> {
        let allowed = !self.tree.classes.pooled()
            && !matches!(self.strategy, Strategy::Steps | Strategy::Walk);
        if let (true, NodeSet::Classes(set)) = (allowed, set) { Some(set) } else { None }
    }

    /// Runs an automaton for the first of `steps`, if one fits and pays. Returns how many it took.
    fn automaton(&mut self, from: &NodeSet, steps: &[Step]) -> Result<Option<(NodeSet, usize)>> {
        let by_node = self.strategy == Strategy::NodeRun
            || self.strategy == Strategy::Auto && self.tree.classes.pooled();
        let by_node = by_node && self.is_rooted(from);
        let context = self.summary_context(from);
        let Some(automaton) =
            (by_node || context.is_some()).then(|| Automaton::new(steps)).flatten()
        else {
            return Ok(None);
        };
        let by_node =
            by_node && (self.strategy == Strategy::NodeRun || self.node_run_pays(&automaton));
        let Some(last) =
            steps[..automaton.path_len()].last().filter(|_| by_node || context.is_some())
        else {
            return Ok(None);
        };
        let (steps, line) = (&steps[..automaton.path_len()], self.trace.open());
        let (set, how) = match context.filter(|_| !by_node) {
            Some(context) => {
                self.class_run(context, steps, &automaton.candidates(&self.tree.classes, context))?
            }
            None => (self.node_run(from, &automaton)?, "tree automaton, a node at a time"),
        };
        let (span, states) = (steps[0].span.start..last.span.end, automaton.len());
        self.trace.close(
            line,
            &span,
            format_args!("{how}, {states} state{}", if states == 1 { "" } else { "s" }),
            set.len(),
        );
        Ok(Some((self.finish_step(from, set, last)?, steps.len())))
    }

    /// Whether the set is made of documents; if the run is forced, one node will do.
    fn is_rooted(&self, set: &NodeSet) -> bool {
        match set {
            NodeSet::Classes(set) => {
                set.parts().iter().all(|part| self.tree.classes.parent(part.class).is_none())
            }
            _ => self.strategy == Strategy::NodeRun && set.len() == 1,
        }
    }

    fn node_run(&mut self, from: &NodeSet, automaton: &Automaton) -> Result<NodeSet> {
        let (tree, mut failure) = (self.tree, None);
        let muted = std::mem::replace(&mut self.trace.muted, true);
        let nodes = automaton.run(tree, from.listed(tree).nodes(), &mut |atom, node| {
            let passed = self.filter(NodeSet::One(node), atom, None);
            passed.map_err(|error| failure = Some(error)).is_ok_and(|set| !set.is_empty())
        });
        self.trace.muted = muted;
        failure.map_or(Ok(nodes.into()), Err)
    }

    fn class_run(
        &mut self,
        context: &ClassSet,
        steps: &[Step],
        candidates: &Candidates,
    ) -> Result<(NodeSet, &'static str)> {
        let mut sets = candidates.of_path().to_vec();
        // From whole classes, the steps above the first filter select whole classes too.
        let filtered = steps.iter().position(|step| !step.predicates.before.is_true());
        let first = match (context.is_whole(), filtered) {
            (true, None) => {
                return Ok((
                    sets.swap_remove(steps.len() - 1),
                    "path automaton, counted from the summary",
                ));
            }
            (true, Some(first)) => first,
            (false, _) => 0,
        };
        let seed = self.seed(&steps[first..], &sets[first..], candidates)?.map(|seed| first + seed);
        if let Some(seed) = seed {
            for at in (first..=seed).rev() {
                if at < seed {
                    sets[at] =
                        self.axes.join_back(&sets[at + 1], steps[at + 1].relation, &sets[at]);
                }
                sets[at] = self.mark(
                    sets[at].clone(),
                    &steps[at],
                    candidates,
                    if at < seed { "above those" } else { "the start" },
                )?;
            }
        }
        let mut set = NodeSet::Classes(context.clone());
        for (at, step) in steps.iter().enumerate().skip(first) {
            let given = at == first && context.is_whole();
            set = if given {
                sets[at].clone()
            } else {
                self.axes.join(&set, step.relation, &sets[at])
            };
            if seed.is_none_or(|seed| at > seed) {
                set = self.mark(
                    set,
                    step,
                    candidates,
                    if given { "the start" } else { "below those" },
                )?;
            }
        }
        Ok((
            set,
            if seed.is_some() { "tree automaton, bottom-up" } else { "tree automaton, top-down" },
        ))
    }

    fn mark(
        &mut self,
        set: NodeSet,
        step: &Step,
        candidates: &Candidates,
        whence: &str,
    ) -> Result<NodeSet> {
        let (line, len) = (self.trace.open(), set.len());
        let set = self.filter(set, &step.predicates.before, Some(candidates))?;
        self.trace.close(line, &step.span, format_args!("{whence}, {len} possible"), set.len());
        Ok(set)
    }
}
