//! The paths that start from a loop's node are the optional branches of the pattern that found the loop's
//! nodes. Such a branch is matched once, for all those nodes together, and each then takes the stretch of
//! the result that lies inside it, which may be empty.

use std::rc::Rc;

use super::Evaluator;
use crate::index::Node;
use crate::query::options::Strategy;
use crate::query::plan::Step;
use crate::query::sets::NodeSet;
use crate::{ErrorCode, Result};

/// A branch is matched for all once one in so many has asked, since a loop may skip most of its nodes.
const SHARE: u32 = 32;

/// Nodes that are being taken one by one.
pub struct Loop {
    nodes: NodeSet,
    listed: NodeSet,
    /// The place of the last node that was looked for.
    at: usize,
}

impl Loop {
    #[inline]
    fn finds(&mut self, node: Node) -> bool {
        let nodes = self.listed.nodes();
        if nodes[self.at] != node {
            self.at = match nodes.get(self.at + 1) {
                Some(&next) if next == node => self.at + 1,
                _ => nodes.partition_point(|&other| other < node).min(nodes.len() - 1),
            };
        }
        nodes[self.at] == node
    }
}

pub struct Branch {
    owners: NodeSet,
    asked: u32,
    matched: Option<Shares>,
}

/// What a branch reaches from all its owners, and where each owner's share starts.
type Shares = (Rc<Vec<Node>>, Vec<u32>);

impl Evaluator<'_> {
    /// Announces a loop over `nodes`. [`Self::end_loop`] takes what this returns.
    pub fn start_loop(&mut self, nodes: &NodeSet) -> usize {
        let (outer, fewest) =
            (self.loops.len(), if self.strategy == Strategy::BottomUp { 2 } else { SHARE });
        if nodes.len() >= fewest && self.strategy != Strategy::Walk {
            self.loops.push(Loop { nodes: nodes.clone(), listed: nodes.listed(self.tree), at: 0 });
        }
        outer
    }

    pub fn end_loop(&mut self, outer: usize) {
        self.loops.truncate(outer);
    }

    /// What `steps` reach from `node`, if they are a branch that has been matched.
    pub(super) fn branch(&mut self, node: Node, steps: &[Step]) -> Result<Option<NodeSet>> {
        let Some(level) = self.loops.iter_mut().rposition(|each| each.finds(node)) else {
            return Ok(None);
        };
        let (Loop { nodes, listed, at }, slot) = (&self.loops[level], steps[0].slot.0);
        let branch = match &mut self.kept[slot].branch {
            Some(branch) if branch.owners.is_same(listed) => branch,
            other => {
                other.insert(Branch { owners: listed.clone(), asked: 0, matched: None }.into())
            }
        };
        if let Some((reached, starts)) = &branch.matched {
            return Ok(Some(NodeSet::stretch(reached, starts[*at]..starts[at + 1])));
        }
        branch.asked = branch.asked.saturating_add(1);
        if branch.asked == 1 + listed.len() / SHARE {
            let matched = self.match_branch(nodes.clone(), steps)?;
            if let Some(branch) = &mut self.kept[slot].branch {
                branch.matched = matched;
            }
        }
        Ok(None)
    }

    /// `None` where a result's place does not tell whose it is: the path leaves its start, or owners nest.
    fn match_branch(&mut self, owners: NodeSet, steps: &[Step]) -> Result<Option<Shares>> {
        let (tree, listed) = (self.tree, owners.listed(self.tree));
        if !steps.iter().all(|step| step.relation.is_inward())
            || listed.nodes().windows(2).any(|pair| pair[1] <= tree.end(pair[0]))
        {
            return Ok(None);
        }
        let hoisted = self.trace.open_hoisted(true);
        let reached = self.path(owners, steps);
        let span = steps[0].span.start..steps[steps.len() - 1].span.end;
        self.trace.close_branch(hoisted, &span, listed.len());
        let reached = match reached {
            Ok(reached) => reached.listed(tree).nodes().to_vec(),
            Err(error) if error.code() == ErrorCode::Limit => return Err(error),
            // The fault may lie under a node that never asks.
            Err(_) => return Ok(None),
        };
        let (mut starts, mut start) = (Vec::with_capacity(listed.nodes().len() + 1), 0);
        for &owner in listed.nodes() {
            while reached.get(start).is_some_and(|&node| node < owner) {
                start += 1;
            }
            starts.push(start as u32);
        }
        starts.push(reached.len() as u32);
        Ok(Some((reached.into(), starts)))
    }
}
