//! A set of nodes in whichever form it came.

use std::ops::Range;
use std::rc::Rc;

use super::{ClassCursor, ClassSet, Merge, Part, SetOp};
use crate::index::{Kind, Node, Slot, Tree};
use crate::succinct::{BATCH, BitSet};

/// A clone shares the members.
#[derive(Clone)]
pub enum NodeSet {
    Empty,
    One(Node),
    /// A stretch of a list, in document order.
    List(Rc<Vec<Node>>, Range<u32>),
    Classes(ClassSet),
}

impl From<Vec<Node>> for NodeSet {
    /// The nodes must be in document order, with no two alike.
    fn from(nodes: Vec<Node>) -> Self {
        match *nodes {
            [] => Self::Empty,
            [node] => Self::One(node),
            _ => {
                let all = 0..nodes.len() as u32;
                Self::List(nodes.into(), all)
            }
        }
    }
}

impl NodeSet {
    /// Part of a list in document order, which it shares.
    #[inline]
    pub fn stretch(nodes: &Rc<Vec<Node>>, range: Range<u32>) -> Self {
        match range.end - range.start {
            0 => Self::Empty,
            1 => Self::One(nodes[range.start as usize]),
            _ => Self::List(nodes.clone(), range),
        }
    }

    #[inline]
    pub fn len(&self) -> u32 {
        match self {
            Self::Classes(set) => set.len(),
            _ => self.nodes().len() as u32,
        }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The members of a set that is [`Self::listed`].
    #[inline]
    pub fn nodes(&self) -> &[Node] {
        match self {
            Self::Empty => &[],
            Self::One(node) => std::slice::from_ref(node),
            Self::List(nodes, range) => &nodes[range.start as usize..range.end as usize],
            Self::Classes(_) => unreachable!("the set was not listed"),
        }
    }

    /// Whether the two share their members, which costs nothing to tell.
    pub fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Classes(a), Self::Classes(b)) => a.is_same(b),
            (Self::List(a, here), Self::List(b, there)) => Rc::ptr_eq(a, b) && here == there,
            (Self::One(a), Self::One(b)) => a == b,
            _ => false,
        }
    }

    /// The same set as a list.
    #[inline]
    pub fn listed(&self, tree: &Tree) -> Self {
        match self {
            Self::Classes(set) => {
                let nodes = set.list().get_or_init(|| list(tree, set).into());
                Self::stretch(nodes, 0..nodes.len() as u32)
            }
            _ => self.clone(),
        }
    }

    /// The same set by class, if all its members have one.
    pub fn by_class(&self, tree: &Tree) -> Option<ClassSet> {
        if let Self::Classes(set) = self {
            return Some(set.clone());
        }
        let has_class = |node: &Node| matches!(node.slot(), Slot::Branch | Slot::Attribute(_));
        self.nodes().iter().all(has_class).then(|| ClassSet::of_nodes(tree, self.nodes()))
    }

    /// The members in document order, after the first `offset`.
    pub fn iter<'t>(
        &'t self,
        tree: &'t Tree<'t>,
        offset: u32,
    ) -> Box<dyn Iterator<Item = Node> + 't> {
        let offset = offset.min(self.len());
        match self {
            Self::Classes(set) => Box::new(Merge::skipping(tree, set.parts(), offset)),
            _ => Box::new(self.nodes()[offset as usize..].iter().copied()),
        }
    }

    #[inline]
    pub fn first(&self, tree: &Tree) -> Option<Node> {
        match self {
            Self::Classes(_) => self.iter(tree, 0).next(),
            _ => self.nodes().first().copied(),
        }
    }

    pub fn contains(&self, tree: &Tree, node: Node) -> bool {
        match self {
            Self::Classes(set) => set.contains(tree, node),
            _ => self.nodes().binary_search(&node).is_ok(),
        }
    }

    /// The members for which `keep` holds. A set by class is asked a class at a time.
    pub fn retain(&self, tree: &Tree, keep: &mut dyn FnMut(Node) -> bool) -> Self {
        match self {
            Self::Classes(set) => Self::Classes(set.narrow(&mut |part| {
                let classes = &tree.classes;
                if tree.class_kind(part.class) != Kind::Attribute {
                    return part.retain(classes, Some(classes.nodes(part.class)), |_, position| {
                        keep(Node::branch(position))
                    });
                }
                let mut cursor = ClassCursor::new(tree, part.class);
                part.retain(classes, None, |rank, _| keep(cursor.node(rank)))
            })),
            Self::One(node) if keep(*node) => self.clone(),
            Self::One(_) => Self::Empty,
            _ => self.nodes().iter().copied().filter(|&node| keep(node)).collect::<Vec<_>>().into(),
        }
    }

    /// The members whose kind is wanted.
    pub fn of_kinds(&self, tree: &Tree, wanted: &dyn Fn(Kind) -> bool) -> Self {
        match self {
            Self::Classes(set) => Self::Classes(
                set.narrow(&mut |part| wanted(tree.class_kind(part.class)).then(|| part.clone())),
            ),
            _ => self.retain(tree, &mut |node| wanted(tree.kind(node))),
        }
    }

    pub fn combine(&self, tree: &Tree, op: SetOp, other: &Self) -> Self {
        if self.is_empty() || other.is_empty() {
            let rest = if self.is_empty() { other } else { self };
            return if op.keeps(!self.is_empty(), !other.is_empty()) {
                rest.clone()
            } else {
                Self::Empty
            };
        }
        let by_class = |a: &ClassSet, b: &ClassSet| Self::Classes(a.combine(&tree.classes, op, b));
        match (self, op, other) {
            (Self::Classes(a), _, Self::Classes(b)) => by_class(a, b),
            (Self::Classes(a), SetOp::Minus, _) => {
                by_class(a, &ClassSet::of_nodes(tree, other.nodes()))
            }
            (Self::Classes(_), _, _) => other.combine(tree, op, self),
            (_, SetOp::Or, Self::Classes(b)) => match self.by_class(tree) {
                Some(a) => by_class(&a, b),
                None => merge(self.nodes(), op, &list(tree, b)).into(),
            },
            (_, _, Self::Classes(b)) => {
                self.retain(tree, &mut |node| op.keeps(true, b.contains(tree, node)))
            }
            _ => merge(self.nodes(), op, other.nodes()).into(),
        }
    }
}

fn merge(mut first: &[Node], op: SetOp, mut second: &[Node]) -> Vec<Node> {
    let mut out = Vec::new();
    while let (Some(&a), Some(&b)) = (first.first(), second.first()) {
        if op.keeps(a <= b, b <= a) {
            out.push(a.min(b));
        }
        (first, second) = (&first[usize::from(a <= b)..], &second[usize::from(b <= a)..]);
    }
    if op.keeps(!first.is_empty(), !second.is_empty()) {
        out.extend_from_slice(first);
        out.extend_from_slice(second);
    }
    out
}

fn list(tree: &Tree, set: &ClassSet) -> Vec<Node> {
    let (parts, mut out) = (set.parts(), Vec::with_capacity(set.len() as usize));
    let has_attributes =
        parts.iter().any(|part: &Part| tree.class_kind(part.class) == Kind::Attribute);
    let mut append = |positions: &[u32]| {
        for &position in positions {
            out.push(Node::branch(position));
        }
    };
    if let ([part], false) = (parts, has_attributes) {
        part.batches(Some(tree.classes.nodes(part.class)), &mut |_, positions| append(positions));
    } else if has_attributes || set.len() < tree.parens.len() / 1024 {
        out.extend(Merge::new(tree, parts, Node::branch(0)));
    } else {
        // For a dense set, a bit for each position is cheaper than the heap.
        let mut positions = BitSet::new(tree.parens.len());
        parts.iter().for_each(|part| part.scatter(tree.classes.nodes(part.class), &mut positions));
        let (mut batch, mut from) = ([0; BATCH], 0);
        while let len @ 1.. = positions.fill(from, &mut batch) {
            append(&batch[..len]);
            from = batch[len - 1] + 1;
        }
    }
    out
}
