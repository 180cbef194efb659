//! The run over nodes, for indexes whose paths are too many for a summary. It is one pass in document
//! order that jumps to the next node with a relevant name, and stops looking for a filter's states once
//! the filter is decided. A node's filters are known only when it closes, so the path's matches are
//! recorded as *marks*, and a second pass over the marks keeps those whose chain from the top holds.

use super::memo::Memo;
use super::{Automaton, States, each};
use crate::index::{ClassId, Node, Slot, Tree};
use crate::query::plan::Formula;
use crate::query::sets::Merge;

/// A state is jumped to if fewer than one in this many nodes has one of its names.
const SPARSE: u32 = 8;

const NO_MARK: u32 = u32::MAX;

struct Frame {
    node: Node,
    /// Nothing from here on is inside the node.
    end: Node,
    matched: States,
    /// The descending states of the nodes above.
    inherited: States,
    /// The states that hold of a child or, if they descend, of a descendant.
    found: States,
    /// Its own mark or the nearest above.
    mark: u32,
}

struct Mark {
    node: Node,
    above: u32,
    /// The path's states whose test and filters hold here; after the second pass, those of the
    /// whole chain, beside the descending ones that stay pending.
    holding: u32,
    pending: u32,
}

/// Answers an atom for one node.
pub type Atoms<'a> = &'a mut dyn FnMut(&Formula, Node) -> bool;

impl Automaton<'_> {
    /// The nodes that the path selects from `roots`, of which none may lie inside another.
    pub fn run(&self, tree: &Tree, roots: &[Node], atoms: Atoms) -> Vec<Node> {
        let (mut transitions, mut needs) =
            (Memo::new(tree.parens.len()), Memo::new(tree.parens.len()));
        let mut jumps = self.jumps(tree);
        let jumping = (0..self.len())
            .filter(|&state| jumps[state].is_some())
            .fold(0, |all, state| all | 1 << state);
        let (mut stack, mut marks) = (Vec::<Frame>::new(), Vec::<Mark>::new());
        for &node in roots.iter().filter(|node| node.is_branch()) {
            stack.push(Frame {
                node,
                end: tree.end(node),
                matched: 0,
                inherited: 1,
                found: 0,
                mark: NO_MARK,
            });
            // Everything before this has been passed.
            let mut passed = node;
            while let Some(frame) = stack.last() {
                let [needed, holding] = needs
                    .get([frame.matched, frame.found], || self.needs(frame.matched, frame.found));
                let pending = (frame.inherited | needed) & (self.path() | !frame.found);
                let next = if pending & !jumping == 0 {
                    each(pending)
                        .filter_map(|state| jumps[state].as_mut()?.seek(passed.after()))
                        .min()
                } else {
                    next_child(tree, frame.node, passed, self.wants_attributes())
                };
                if let Some(node) = next.filter(|&node| node < frame.end) {
                    let name = tree.classes.name(tree.class(node).unwrap_or(ClassId::DOCUMENTS));
                    let [matched, _] = transitions
                        .get([pending, name.0.into()], || self.transition(pending, name));
                    let mut mark = frame.mark;
                    if matched & self.path() != 0 {
                        marks.push(Mark { node, above: mark, holding: 0, pending: 0 });
                        mark = marks.len() as u32 - 1;
                    }
                    let inherited = pending & self.descending;
                    stack.push(Frame {
                        node,
                        end: tree.end(node),
                        matched,
                        inherited,
                        found: 0,
                        mark,
                    });
                    passed = node;
                    continue;
                }
                let holding = if self.has_atoms {
                    self.holding(frame.matched, frame.found, frame.node, atoms)
                } else {
                    holding
                };
                if frame.matched & self.path() != 0 {
                    marks[frame.mark as usize].holding = (holding & self.path()) as u32;
                }
                let rising = (holding | frame.found & self.descending) & !self.path();
                passed = frame.end;
                stack.pop();
                if let Some(parent) = stack.last_mut() {
                    parent.found |= rising;
                }
            }
        }
        self.selected(marks)
    }

    /// A cursor over the nodes of each descending state whose names are rare.
    fn jumps<'t>(&'t self, tree: &'t Tree<'t>) -> Vec<Option<Merge<'t>>> {
        let jump = |state: usize| {
            let passing = self.states[state].step.test.classes(tree);
            let rare = passing.len() < tree.labels.len() / SPARSE || passing.parts().len() == 1;
            (self.descending >> state & 1 == 1 && rare)
                .then(|| Merge::new(tree, passing.parts(), Node::branch(0)))
        };
        (0..self.len()).map(jump).collect()
    }

    fn wants_attributes(&self) -> bool {
        self.states.iter().any(|state| state.step.test.attributes)
    }

    /// What a node that `matched` must still look for, given what it has `found`; and which of its states
    /// hold if it finds no more, where there are no atoms.
    fn needs(&self, matched: States, found: States) -> [States; 2] {
        let mut needed = 0;
        for state in each(matched).map(|state| &self.states[state]) {
            let mut so_far = |leaf: Result<States, &Formula>| {
                leaf.is_ok_and(|below| found & below != 0).then_some(true)
            };
            needed |= match self.decide(&state.step.predicates.before, &mut so_far) {
                Some(false) => 0,
                Some(true) => state.successors & self.path(),
                None => state.successors,
            };
        }
        [needed, self.holding(matched, found, Node::END, &mut |_, _| false)]
    }

    fn holding(&self, matched: States, found: States, node: Node, atoms: Atoms) -> States {
        let mut leaf = |leaf: Result<States, &Formula>| {
            Some(leaf.map_or_else(|atom| atoms(atom, node), |below| found & below != 0))
        };
        let holds = |&state: &usize| {
            self.decide(&self.states[state].step.predicates.before, &mut leaf) == Some(true)
        };
        each(matched).filter(holds).fold(0, |holding, state| holding | 1 << state)
    }

    fn selected(&self, mut marks: Vec<Mark>) -> Vec<Node> {
        let (descending, mut out) = (self.descending as u32, Vec::new());
        for at in 0..marks.len() {
            // A child state matches only just below the mark of the state before it.
            let above = marks.get(marks[at].above as usize);
            let offered = above.map_or(1, |above| above.holding << 1 | above.pending);
            let mark = &mut marks[at];
            (mark.holding, mark.pending) = (mark.holding & offered, offered & descending);
            if mark.holding >> (self.path_len - 1) == 1 {
                out.push(mark.node);
            }
        }
        out
    }
}

/// The attribute or branch of `parent` that comes after `passed`, which is `parent` or the end of one of those.
#[inline]
fn next_child(tree: &Tree, parent: Node, passed: Node, attributes: bool) -> Option<Node> {
    let position = passed.position();
    if attributes && position == parent.position() {
        let number = if let Slot::Attribute(number) = passed.slot() { number + 1 } else { 0 };
        if (number as usize) < tree.labels.attributes(tree.shape(position)).len() {
            return Some(Node::attribute(position, number));
        }
    }
    Some(Node::branch(position + 1))
}
