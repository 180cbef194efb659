//! Lists a set that is held by class, in document order, only as far as it is asked.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use super::{ClassCursor, Part};
use crate::index::{Node, Tree};
use crate::succinct::partition_point;

pub struct Merge<'t> {
    parts: &'t [Part],
    cursors: Vec<ClassCursor<'t>>,
    /// The next node of each part that has one, with the part's number and the node's rank.
    heads: BinaryHeap<Reverse<(Node, u32, u32)>>,
}

impl<'t> Merge<'t> {
    /// Starts at the first member that is not before `from`.
    pub fn new(tree: &'t Tree<'t>, parts: &'t [Part], from: Node) -> Self {
        let mut merge = Self { parts, cursors: Vec::new(), heads: BinaryHeap::new() };
        for (number, part) in (0..).zip(parts) {
            let mut cursor = ClassCursor::new(tree, part.class);
            if let Some(rank) = part.next(cursor.rank(from)) {
                merge.heads.push(Reverse((cursor.node(rank), number, rank)));
            }
            merge.cursors.push(cursor);
        }
        merge
    }

    /// Starts after `offset` members. A far page is found by bisecting the positions.
    pub fn skipping(tree: &'t Tree<'t>, parts: &'t [Part], mut offset: u32) -> Self {
        let mut start = 0;
        if offset as usize > 64 * parts.len() {
            let before = |position: u32| -> u32 {
                let in_part = |part: &Part| {
                    let rank = ClassCursor::new(tree, part.class).rank(Node::branch(position));
                    part.ranks.as_ref().map_or(rank, |ranks| ranks.rank(rank))
                };
                parts.iter().map(in_part).sum()
            };
            start =
                partition_point(1..tree.parens.len(), |position| before(position) <= offset) - 1;
            offset -= before(start);
        }
        let mut merge = Self::new(tree, parts, Node::branch(start));
        merge.by_ref().take(offset as usize).for_each(drop);
        merge
    }

    /// Moves forward to the first member that is not before `bound`, and returns it without passing it.
    pub fn seek(&mut self, bound: Node) -> Option<Node> {
        loop {
            let Reverse((node, number, _)) = *self.heads.peek()?;
            if node >= bound {
                return Some(node);
            }
            let rank = self.cursors[number as usize].rank(bound);
            self.move_head(rank);
        }
    }

    /// Moves the part that is first in line to its first member from `rank` on.
    fn move_head(&mut self, rank: u32) {
        let Some(mut head) = self.heads.peek_mut() else { return };
        let number = head.0.1;
        match self.parts[number as usize].next(rank) {
            Some(rank) => head.0 = (self.cursors[number as usize].node(rank), number, rank),
            None => drop(PeekMut::pop(head)),
        }
    }
}

impl Iterator for Merge<'_> {
    type Item = Node;

    fn next(&mut self) -> Option<Node> {
        let Reverse((node, _, rank)) = *self.heads.peek()?;
        self.move_head(rank + 1);
        Some(node)
    }
}
