//! `BELOW` and `NEAR`. Their result is a node set like any other, but where order shows, at the top of a query
//! and in the positions of a filter, the nearest come first.

use super::{Evaluator, Focus};
use crate::Result;
use crate::index::Node;
use crate::query::axes::{Direction, Pool, Runs};
use crate::query::plan::{Op, OpKind};
use crate::query::sets::NodeSet;
use crate::query::syntax::ast::{Nearness, Span};

/// Nodes with their distances.
pub type Ranking = Vec<(Node, u32)>;

pub fn is_ranked(op: &Op) -> bool {
    match &op.kind {
        OpKind::Near(..) => true,
        OpKind::Hoisted(inner, _) | OpKind::Filter(inner, _) => is_ranked(inner),
        _ => false,
    }
}

/// The nearest first, and ties in document order.
pub fn best_first(ranking: &Ranking) -> Ranking {
    let mut keys: Vec<u64> =
        (0..).zip(ranking).map(|(at, &(_, distance))| u64::from(distance) << 32 | at).collect();
    keys.sort_unstable();
    keys.into_iter().map(|key| ranking[key as u32 as usize]).collect()
}

pub fn members(ranking: &Ranking) -> NodeSet {
    ranking.iter().map(|&(node, _)| node).collect::<Vec<_>>().into()
}

impl Evaluator<'_> {
    /// The members of `sets[side]` that stand to the other set as `nearness` says, in document order.
    pub fn near(
        &mut self,
        nearness: Nearness,
        sets: [&NodeSet; 2],
        side: usize,
        span: &Span,
    ) -> Ranking {
        let direction = if nearness.is_below {
            [Direction::Below, Direction::Above][side]
        } else {
            Direction::Any
        };
        let ranking = self.axes.near(sets[1 - side], sets[side], direction, nearness.limit);
        self.trace.note(
            span,
            format_args!("distances between {} and {}", sets[0].len(), sets[1].len()),
            ranking.len() as u32,
        );
        ranking
    }

    /// The value of an expression that [`is_ranked`], in document order.
    pub(super) fn ranking(&mut self, op: &Op, focus: Focus) -> Result<Ranking> {
        let (base, predicates) = match &op.kind {
            OpKind::Near(nearness, operands) => {
                let sets = [&self.nodes(&operands[0], focus)?, &self.nodes(&operands[1], focus)?];
                return Ok(self.near(*nearness, sets, 1, &op.span));
            }
            OpKind::Filter(base, predicates) => (base, predicates),
            OpKind::Hoisted(inner, _) => return self.ranking(inner, focus),
            _ => unreachable!("the expression is not ranked"),
        };
        let (tree, mut ranking) = (self.tree, self.ranking(base, focus)?);
        let mut kept = self.filter(members(&ranking), &predicates.before, None)?;
        for predicate in &predicates.positional {
            ranking.retain(|&(node, _)| kept.contains(tree, node));
            if let crate::query::plan::Positional::Filter(formula) = predicate {
                kept = self.filter(kept, formula, None)?;
                continue;
            }
            let order = best_first(&ranking);
            let (pool, mut runs) =
                (Pool::in_order(order.iter().map(|&(node, _)| node).collect()), Runs::new());
            runs.push(0..pool.len());
            self.narrow(&pool, predicate, &mut runs)?;
            let mut picked = crate::succinct::BitSet::new(pool.len());
            runs.into_iter().flatten().for_each(|at| {
                picked.insert(ranking.partition_point(|&(node, _)| node < pool.node(at)) as u32)
            });
            kept = picked.iter().map(|at| ranking[at as usize].0).collect::<Vec<_>>().into();
        }
        let kept = self.filter(kept, &predicates.after, None)?;
        ranking.retain(|&(node, _)| kept.contains(tree, node));
        Ok(ranking)
    }
}
