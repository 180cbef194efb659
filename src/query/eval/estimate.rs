//! The planner's arithmetic. Counts of names are exact, and those of text hits come from the text index.

use super::Evaluator;
use crate::Result;
use crate::query::automaton::{Automaton, Candidates};
use crate::query::axes::Relation;
use crate::query::options::Strategy;
use crate::query::plan::{Formula, Step, Uses};
use crate::query::sets::NodeSet;

/// Below so many nodes, planning costs more than it saves.
const FEW: u32 = 32;

impl Evaluator<'_> {
    /// The step from which a bottom-up run starts: the rarest, if it spares a filter above it most of its work.
    pub(super) fn seed(
        &mut self,
        steps: &[Step],
        sets: &[NodeSet],
        candidates: &Candidates,
    ) -> Result<Option<usize>> {
        match self.strategy {
            Strategy::BottomUp => return Ok(Some(steps.len() - 1)),
            Strategy::Auto if steps.len() > 1 => {}
            _ => return Ok(None),
        }
        let (mut seed, mut least, mut heaviest) = (None, u32::MAX, 0);
        for (at, (step, set)) in steps.iter().zip(sets).enumerate() {
            let filter = &step.predicates.before;
            let count = if set.len() > FEW {
                self.witnesses(filter, Some(candidates))?.min(set.len())
            } else {
                set.len()
            };
            if count < least {
                (seed, least) = ((count < heaviest / 2).then_some(at), count);
            }
            heaviest = heaviest.max(if filter.is_true() { 0 } else { set.len() });
        }
        Ok(seed)
    }

    /// About how many names or text hits can make `formula` true: the size of a bottom-up run's start.
    fn witnesses(&mut self, formula: &Formula, scope: Option<&Candidates>) -> Result<u32> {
        Ok(match formula {
            Formula::And(all) => all.iter().try_fold(u32::MAX, |least, one| {
                self.witnesses(one, scope).map(|count| least.min(count))
            })?,
            Formula::Or(any) => any.iter().try_fold(0u32, |sum, one| {
                self.witnesses(one, scope).map(|count| sum.saturating_add(count))
            })?,
            Formula::Exists(step)
                if matches!(step.relation, Relation::Child | Relation::Descendant) =>
            {
                let named = scope
                    .and_then(|scope| scope.of(step))
                    .map_or_else(|| step.test.count(self.tree), NodeSet::len);
                if named > FEW {
                    named.min(self.witnesses(&step.predicates.before, scope)?)
                } else {
                    named
                }
            }
            Formula::Text(test) => self.hit_estimate(test)?,
            _ => u32::MAX,
        })
    }

    /// The order in which to apply `conjuncts` to `len` nodes: the rare, then the cheap.
    pub(super) fn order(
        &mut self,
        conjuncts: &[Formula],
        len: u32,
        scope: Option<&Candidates>,
    ) -> Result<Vec<usize>> {
        let mut keys: Vec<u64> = Vec::new();
        for (at, formula) in conjuncts.iter().enumerate() {
            let tier = tier(formula);
            let count = if len > FEW && tier <= TEXT {
                self.witnesses(formula, scope)?.min(len)
            } else {
                len
            };
            let tier = if count < len / 64 { tier.min(STRUCTURE) } else { tier };
            keys.push((tier << 28 | u64::from(count) >> 1) << 32 | at as u64);
        }
        keys.sort_unstable();
        Ok(keys.into_iter().map(|key| key as u32 as usize).collect())
    }

    /// Without links a join costs a look-up for each node of each state, while a node run passes each
    /// node at most once, at about twice that price. It has no use of the text index.
    pub(super) fn node_run_pays(&self, automaton: &Automaton) -> bool {
        let joined: u64 =
            automaton.steps().skip(1).map(|step| u64::from(step.test.count(self.tree))).sum();
        !automaton.has_atoms() && joined > 2 * u64::from(self.tree.labels.len())
    }
}

const STRUCTURE: u64 = 1;
const TEXT: u64 = 2;

/// How dear a formula is for each node, as a rank. `First` must come after the formula that narrows for it.
pub fn tier(formula: &Formula) -> u64 {
    match formula {
        Formula::And(all) | Formula::Or(all) => all.iter().map(tier).max().unwrap_or(0),
        Formula::Not(inner) => tier(inner),
        Formula::Exists(step) if step.predicates.positional.is_empty() => {
            tier(&step.predicates.before).max(STRUCTURE)
        }
        Formula::Each(op) if op.uses.at_most(Uses::NAME) => 0,
        Formula::Text(..) => TEXT,
        Formula::Compare(..) | Formula::Near(..) | Formula::Exists(_) => 3,
        Formula::Each(_) => 4,
        Formula::First(..) => 5,
    }
}
