//! The relations that are moves in the tree, from a list of nodes: child, parent, ancestor and sibling.
//! Each takes time linear in the nodes that it passes, and gives its result in document order.

use super::{Axes, Relation, Test};
use crate::index::{ClassId, Kind, Node, Slot, Tree};
use crate::query::sets::NodeSet;

/// Which nodes a walk keeps. The flags spare it from making nodes that `accepts` would refuse.
pub struct Wanted<'w> {
    pub branches: bool,
    pub attributes: bool,
    pub namespaces: bool,
    pub text: bool,
    sieve: Sieve<'w>,
    accepts: &'w dyn Fn(Node) -> bool,
}

/// What rules out a branch by its class, which a walk along siblings has for little.
enum Sieve<'w> {
    Test(&'w Test),
    Set(&'w NodeSet),
}

impl<'w> Wanted<'w> {
    pub fn passing(test: &'w Test, accepts: &'w dyn Fn(Node) -> bool) -> Self {
        let Test { branches, attributes, text, .. } = *test;
        let (namespaces, sieve) = (!test.bindings.is_empty(), Sieve::Test(test));
        Self { branches, attributes, namespaces, text, sieve, accepts }
    }

    pub fn among(set: &'w NodeSet, accepts: &'w dyn Fn(Node) -> bool) -> Self {
        let leaves = !matches!(set, NodeSet::Classes(_));
        let sieve = Sieve::Set(set);
        Self { branches: true, attributes: true, namespaces: leaves, text: leaves, sieve, accepts }
    }

    #[inline(always)]
    fn has_branch(&self, tree: &Tree, node: Node, class: ClassId) -> bool {
        match self.sieve {
            Sieve::Test(test) => test.has_name(tree.classes.name(class)),
            Sieve::Set(NodeSet::Classes(set)) if set.part(class).is_none() => false,
            Sieve::Set(_) => (self.accepts)(node),
        }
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
        let tree = self.tree;
        while let Some(run) = open.last_mut() {
            let (stop, mut node) = (until.min(run.end), run.next);
            let mut preorder = tree.parens.rank(node.position() + u32::from(!node.is_branch()));
            while node < stop {
                let at = node.position();
                if !node.is_branch() {
                    if wanted.text && self.reader.has_text(at) && (wanted.accepts)(node) {
                        out.push(node);
                    }
                    node = Node::branch(at + 1);
                    continue;
                }
                if !tree.parens.is_open(at) {
                    break;
                }
                if wanted.has_branch(tree, node, tree.labels.class(tree.labels.shape(preorder))) {
                    out.push(node);
                }
                let close = tree.parens.find_close(at);
                (node, preorder) = (Node::text(close), preorder + (close + 1 - at) / 2);
                self.visited += 1;
            }
            run.next = node;
            if node >= until && node < run.end && !is_past_last(tree, node) {
                return;
            }
            open.pop();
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

fn is_past_last(tree: &Tree, sibling: Node) -> bool {
    sibling.is_branch() && !tree.parens.is_open(sibling.position())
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
