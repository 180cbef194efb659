//! The relations that are moves in the tree, from a list of nodes: child, parent, ancestor and sibling.
//! Each takes time linear in the nodes that it passes, and gives its result in document order.

use super::{Axes, Relation, Test};
use crate::index::{Kind, Node, Slot, Tree};
use crate::query::sets::NodeSet;

/// Which nodes a walk keeps. The flags spare it from making nodes that `accepts` would refuse.
pub struct Wanted<'w> {
    pub branches: bool,
    pub attributes: bool,
    pub namespaces: bool,
    pub text: bool,
    accepts: &'w dyn Fn(Node) -> bool,
}

impl<'w> Wanted<'w> {
    pub fn passing(test: &Test, accepts: &'w dyn Fn(Node) -> bool) -> Self {
        let Test { branches, attributes, text, .. } = *test;
        Self { branches, attributes, namespaces: !test.bindings.is_empty(), text, accepts }
    }

    pub fn among(set: &NodeSet, accepts: &'w dyn Fn(Node) -> bool) -> Self {
        let leaves = !matches!(set, NodeSet::Classes(_));
        Self { branches: true, attributes: true, namespaces: leaves, text: leaves, accepts }
    }
}

/// Siblings in a row.
struct Run {
    parent: Node,
    /// The next one: a branch, or a gap that may have text. A closing parenthesis ends the run.
    next: Node,
    end: Node,
}

impl Axes<'_> {
    pub(super) fn walk(&mut self, from: &[Node], relation: Relation, wanted: &Wanted) -> Vec<Node> {
        let (tree, mut out, mut open) = (self.tree, Vec::new(), Vec::new());
        let with_siblings = from.iter().copied().filter(|node| !node.is_attached());
        match relation {
            Relation::Child => {
                for &parent in from.iter().filter(|node| node.is_branch()) {
                    self.advance(&mut open, parent.after(), wanted, &mut out);
                    self.attached(parent.position(), wanted, &mut out);
                    if wanted.branches || wanted.text {
                        open.push(Run {
                            parent,
                            next: Node::text(parent.position()),
                            end: Node::END,
                        });
                    }
                }
            }
            Relation::FollowingSibling => {
                for node in with_siblings {
                    self.advance(&mut open, node.after(), wanted, &mut out);
                    let parent = tree
                        .parent(node)
                        .filter(|&parent| open.last().is_none_or(|run| run.parent != parent));
                    open.extend(parent.map(|parent| Run {
                        parent,
                        next: next_sibling(tree, node),
                        end: Node::END,
                    }));
                }
            }
            Relation::PrecedingSibling => {
                for (parent, end) in families(tree, &mut with_siblings.rev()) {
                    self.advance(&mut open, parent.after(), wanted, &mut out);
                    open.push(Run { parent, next: Node::text(parent.position()), end });
                }
            }
            Relation::Parent => {
                let parents = families(tree, &mut from.iter().copied().rev())
                    .into_iter()
                    .map(|(parent, _)| parent);
                out.extend(parents.filter(|&parent| (wanted.accepts)(parent)));
            }
            _ => {
                // An ancestor that comes before the previous node is that node's ancestor too.
                let mut previous = Node::branch(0);
                for &node in from {
                    let (start, fresh) =
                        (out.len(), tree.ancestors(node).take_while(|&above| above >= previous));
                    out.extend(fresh.filter(|&above| (wanted.accepts)(above)));
                    out[start..].reverse();
                    previous = node;
                }
            }
        }
        self.advance(&mut open, Node::END, wanted, &mut out);
        out
    }

    /// Emits what the open runs have before `until`. Each run lies inside a sibling of the one before it.
    fn advance(&mut self, open: &mut Vec<Run>, until: Node, wanted: &Wanted, out: &mut Vec<Node>) {
        while let Some(run) = open.last_mut() {
            let node = run.next;
            if node >= run.end || node.is_branch() && !self.tree.parens.is_open(node.position()) {
                open.pop();
                continue;
            }
            if node >= until {
                return;
            }
            let exists = if node.is_branch() {
                wanted.branches
            } else {
                wanted.text && self.reader.has_text(node.position())
            };
            if exists && (wanted.accepts)(node) {
                out.push(node);
            }
            self.visited += u64::from(node.is_branch());
            run.next = next_sibling(self.tree, node);
        }
    }

    /// Emits the namespaces and attributes of the branch at `position`.
    pub(super) fn attached(&self, position: u32, wanted: &Wanted, out: &mut Vec<Node>) {
        let (tree, accepts) = (self.tree, |node: &Node| (wanted.accepts)(*node));
        if wanted.namespaces && tree.kind(Node::branch(position)) == Kind::Element {
            let scope = tree.namespaces(Node::branch(position)).into_iter();
            out.extend(scope.map(|binding| Node::namespace(position, binding)).filter(accepts));
        }
        if wanted.attributes {
            let count = tree.labels.attributes(tree.shape(position)).len() as u32;
            out.extend((0..count).map(|number| Node::attribute(position, number)).filter(accepts));
        }
    }
}

/// Gaps and parentheses alternate among siblings.
#[inline]
fn next_sibling(tree: &Tree, node: Node) -> Node {
    match node.slot() {
        Slot::Branch => Node::text(tree.parens.find_close(node.position())),
        _ => Node::branch(node.position() + 1),
    }
}

/// The parents of some nodes, which come in reverse, in document order and each with its last child among them.
fn families(tree: &Tree, reversed: &mut dyn Iterator<Item = Node>) -> Vec<(Node, Node)> {
    let (mut done, mut pending) = (Vec::new(), Vec::<(Node, Node)>::new());
    for node in reversed {
        let Some(parent) = tree.parent(node) else { continue };
        // A parent that comes after this one cannot enclose any node still to come.
        while let Some(family) = pending.pop_if(|family| family.0 > parent) {
            done.push(family);
        }
        if pending.last().is_none_or(|family| family.0 != parent) {
            pending.push((parent, node));
        }
    }
    pending.extend(done.into_iter().rev());
    pending
}
