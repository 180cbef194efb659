//! The least distance in edges from each of some nodes to any of some others (Brisaboa et al., *An Efficient
//! Implementation of a Flexible XPath Extension*). Both sets and their ancestors make a small tree, in which
//! one pass up and one pass down find every distance, whatever the limit. Before that, the same passes over
//! the summary drop the classes that are too far apart, and a join from the rarer set prunes the other.

use super::{Axes, Relation};
use crate::index::{ClassId, Classes, Node};
use crate::query::sets::{ClassSet, NodeSet};

const FAR: u32 = u32::MAX;

/// Where a source must be, seen from a target.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Above,
    Below,
    Any,
}

/// A tree in preorder: for each vertex, its parent or [`FAR`], and whether it is a source.
type Vertices = Vec<(u32, bool)>;

/// For each vertex, the distance to the nearest source but itself.
fn distances(vertices: &Vertices, direction: Direction) -> Vec<u32> {
    // The two least distances down through different children.
    let mut below = vec![[FAR; 2]; vertices.len()];
    let through = |at: usize, below: &[[u32; 2]]| {
        if vertices[at].1 { 1 } else { below[at][0].saturating_add(1) }
    };
    for (at, &(parent, _)) in
        vertices.iter().enumerate().rev().filter(|_| direction != Direction::Above)
    {
        let own = through(at, &below);
        if let Some([least, next]) = below.get_mut(parent as usize) {
            (*least, *next) = (own.min(*least), own.max(*least).min(*next));
        }
    }
    let mut above = vec![FAR; vertices.len()];
    for (at, &(parent, _)) in vertices.iter().enumerate().filter(|_| direction != Direction::Below)
    {
        if let Some(&[least, next]) = below.get(parent as usize) {
            let beside = if least == through(at, &below) { next } else { least };
            above[at] = if vertices[parent as usize].1 {
                1
            } else {
                above[parent as usize].min(beside).saturating_add(1)
            };
        }
    }
    above.iter_mut().zip(below).for_each(|(above, [below, _])| *above = below.min(*above));
    above
}

/// The parts of `targets` within `limit` of a class of `sources`: no two nodes are nearer than their classes.
fn near_classes(classes: &Classes, sources: &ClassSet, targets: &ClassSet, limit: u32) -> ClassSet {
    let vertex = |class| {
        (classes.parent(class).map_or(FAR, |parent| parent.0), sources.part(class).is_some())
    };
    let distances =
        distances(&(0..classes.len()).map(ClassId).map(vertex).collect(), Direction::Any);
    targets.narrow(&mut |part| {
        (distances[part.class.0 as usize] <= limit || sources.part(part.class).is_some())
            .then(|| part.clone())
    })
}

impl Axes<'_> {
    /// The members of `targets` that have another node of `sources` within `limit` edges in `direction`, in
    /// document order, each with the least distance.
    pub fn near(
        &mut self,
        sources: &NodeSet,
        targets: &NodeSet,
        direction: Direction,
        limit: u32,
    ) -> Vec<(Node, u32)> {
        let (tree, (sources, targets)) =
            (self.tree, self.pruned(sources, targets, direction, limit));
        let (sources, targets) = (sources.listed(tree), targets.listed(tree));
        let (mut sources, mut targets, mut found) = (sources.nodes(), targets.nodes(), Vec::new());
        // The last node and its ancestors, each with its vertex.
        let (mut vertices, mut chain, mut fresh) =
            (Vertices::new(), Vec::<(Node, u32)>::new(), Vec::new());
        while let Some(&node) = sources.first().into_iter().chain(targets.first()).min() {
            let previous = chain.last().map(|&(node, _)| node);
            let mut climb = std::iter::once(node).chain(tree.ancestors(node));
            // An ancestor that is not after the previous node is on that node's chain.
            let shared = climb.find(|&above| {
                Some(above) <= previous || {
                    fresh.push(above);
                    false
                }
            });
            while chain.pop_if(|(above, _)| Some(*above) > shared).is_some() {}
            while let Some(above) = fresh.pop() {
                vertices.push((chain.last().map_or(FAR, |&(_, parent)| parent), false));
                chain.push((above, vertices.len() as u32 - 1));
            }
            let (vertex, is_source, is_target) = (
                vertices.len() - 1,
                sources.first() == Some(&node),
                targets.first() == Some(&node),
            );
            vertices[vertex].1 = is_source;
            found.extend(is_target.then_some((node, vertex as u32)));
            (sources, targets) =
                (&sources[usize::from(is_source)..], &targets[usize::from(is_target)..]);
        }
        let distances = distances(&vertices, direction);
        found.iter_mut().for_each(|(_, vertex)| *vertex = distances[*vertex as usize]);
        found.retain(|&(_, distance)| distance <= limit && distance != FAR);
        found
    }

    fn pruned(
        &mut self,
        sources: &NodeSet,
        targets: &NodeSet,
        direction: Direction,
        limit: u32,
    ) -> (NodeSet, NodeSet) {
        let (tree, mut sets) = (self.tree, [sources.clone(), targets.clone()]);
        if let ([NodeSet::Classes(a), NodeSet::Classes(b)], false) = (&sets, tree.classes.pooled())
        {
            sets = [
                near_classes(&tree.classes, b, a, limit),
                near_classes(&tree.classes, a, b, limit),
            ]
            .map(NodeSet::Classes);
        }
        let (rare, common) = if sets[0].len() <= sets[1].len() { (0, 1) } else { (1, 0) };
        if direction != Direction::Any {
            let relation = if (direction == Direction::Above) == (rare == 0) {
                Relation::Descendant
            } else {
                Relation::Ancestor
            };
            sets[common] = self.join(&sets[rare], relation, &sets[common]);
            sets[rare] = self.join(&sets[common], relation.inverse(), &sets[rare]);
        } else if u64::from(sets[rare].len()) * u64::from(limit) < u64::from(sets[common].len() / 2)
        {
            // Whatever is near a node lies under its ancestor that far up.
            let top =
                |&node: &Node| tree.ancestors(node).take(limit as usize).last().unwrap_or(node);
            let mut tops: Vec<u64> = sets[rare]
                .listed(tree)
                .nodes()
                .iter()
                .map(|node| top(node).position().into())
                .collect();
            tops.sort_unstable();
            tops.dedup();
            let tops = NodeSet::from(
                tops.into_iter().map(|position| Node::branch(position as u32)).collect::<Vec<_>>(),
            );
            let below = self.join(&tops, Relation::Descendant, &sets[common]);
            sets[common] = below.combine(
                tree,
                crate::query::sets::SetOp::Or,
                &self.join(&tops, Relation::Itself, &sets[common]),
            );
        }
        let [sources, targets] = sets;
        (sources, targets)
    }
}
