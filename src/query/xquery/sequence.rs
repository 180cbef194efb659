//! Items, and sequences of them.

use std::cmp::Ordering;
use std::rc::Rc;

use super::made::Made;
use super::wrong;
use crate::index::{Node, Tree};
use crate::query::sets::NodeSet;
use crate::{Error, ErrorCode, Result};

/// The most items in a sequence that is not a set of the index's nodes, and nodes in a constructed tree.
pub const MAX_ITEMS: usize = 1 << 22;
pub const MAX_STRING: usize = 1 << 28;

#[derive(Clone)]
pub enum Item {
    Node(Node),
    /// A constructed tree, and a node's number in it.
    Made(Rc<Made>, u32),
    /// A node's text, which takes the type that its use asks for.
    Untyped(Rc<String>),
    String(Rc<String>),
    Boolean(bool),
    Integer(i64),
    Decimal(Rc<i128>),
    Double(f64),
}

/// A clone shares the items.
#[derive(Clone)]
pub enum Sequence {
    Nodes(NodeSet),
    One(Item),
    Many(Rc<Vec<Item>>),
}

impl Item {
    pub fn string(text: impl Into<String>) -> Self {
        Self::String(Rc::new(text.into()))
    }

    pub fn is_node(&self) -> bool {
        matches!(self, Self::Node(_) | Self::Made(..))
    }

    /// Whether it has the type for a full-text operand: words if `is_text`, and else a number.
    pub fn serves_as_operand(&self, is_text: bool) -> bool {
        match self {
            Self::Untyped(_) => true,
            Self::String(_) => is_text,
            _ => !is_text && self.ty().is_number(),
        }
    }

    /// Document order, in which constructed trees follow the index's, oldest first. Both must be nodes.
    pub fn order(&self, other: &Self) -> Ordering {
        let key = |item: &Self| match item {
            Self::Node(node) => (0, 0, *node),
            Self::Made(made, at) => (made.number, *at, Node::END),
            _ => (0, 0, Node::END),
        };
        key(self).cmp(&key(other))
    }
}

impl From<Item> for Sequence {
    fn from(item: Item) -> Self {
        if let Item::Node(node) = item { Self::Nodes(NodeSet::One(node)) } else { Self::One(item) }
    }
}

impl From<Option<Item>> for Sequence {
    fn from(item: Option<Item>) -> Self {
        item.map_or(Self::EMPTY, Self::from)
    }
}

impl From<Vec<Item>> for Sequence {
    fn from(mut items: Vec<Item>) -> Self {
        if items.len() > 1 { Self::Many(items.into()) } else { items.pop().into() }
    }
}

impl From<bool> for Sequence {
    fn from(truth: bool) -> Self {
        Self::One(Item::Boolean(truth))
    }
}

impl Sequence {
    pub const EMPTY: Self = Self::Nodes(NodeSet::Empty);

    pub fn len(&self) -> u32 {
        match self {
            Self::Nodes(set) => set.len(),
            Self::One(_) => 1,
            Self::Many(items) => items.len() as u32,
        }
    }

    /// About how much work a pass over it is.
    pub fn weight(&self) -> usize {
        match self {
            Self::One(Item::String(text) | Item::Untyped(text)) => text.len() / 16,
            Self::One(Item::Made(made, _)) => made.nodes.len(),
            _ => self.len() as usize,
        }
    }

    /// The same items in the form that [`Self::get`] needs.
    pub fn listed(self, tree: &Tree) -> Self {
        if let Self::Nodes(set @ NodeSet::Classes(_)) = &self {
            Self::Nodes(set.listed(tree))
        } else {
            self
        }
    }

    pub fn get(&self, at: u32) -> Item {
        match self {
            Self::Nodes(set) => Item::Node(set.nodes()[at as usize]),
            Self::One(item) => item.clone(),
            Self::Many(items) => items[at as usize].clone(),
        }
    }

    pub fn items(
        self,
        tree: &Tree,
    ) -> impl ExactSizeIterator<Item = Item> + DoubleEndedIterator + use<> {
        let listed = self.listed(tree);
        (0..listed.len()).map(move |at| listed.get(at))
    }

    pub fn at_most_one(self, tree: &Tree) -> Result<Option<Item>> {
        match self.len() {
            0 | 1 => Ok(self.items(tree).next()),
            len => wrong(format!("one item is needed here, and there are {len}")),
        }
    }

    /// The effective boolean value.
    pub fn is_true(&self) -> Result<bool> {
        match self {
            Self::Nodes(set) => Ok(!set.is_empty()),
            Self::One(item) => Ok(item.is_true()),
            Self::Many(items) if items[0].is_node() => Ok(true),
            Self::Many(_) => wrong("a sequence of several values is neither true nor false"),
        }
    }

    pub fn append_to(self, tree: &Tree, items: &mut Vec<Item>) -> Result<()> {
        check_len(items.len() + self.len() as usize)?;
        crate::budget::spend(self.len() as usize)?;
        items.extend(self.items(tree));
        Ok(())
    }

    /// These items in this order: as a set if they are the index's nodes in document order.
    pub fn in_any_form(items: Vec<Item>) -> Self {
        let node = |item: &Item| if let Item::Node(node) = item { Some(*node) } else { None };
        match items.iter().map(node).collect::<Option<Vec<_>>>() {
            Some(nodes) if nodes.is_sorted_by(|a, b| a < b) => Self::Nodes(nodes.into()),
            _ => items.into(),
        }
    }

    /// Nodes in document order, with no two alike.
    pub fn of_nodes(mut items: Vec<Item>) -> Result<Self> {
        if !items.iter().all(Item::is_node) {
            return wrong("nodes are needed here, and this has other values");
        }
        if !items.is_sorted_by(|a, b| a.order(b).is_lt()) {
            let order = sorted(items.len(), &mut |a, b| items[a].order(&items[b]).is_lt());
            items = order.into_iter().map(|at| items[at as usize].clone()).collect();
            items.dedup_by(|a, b| a.order(b).is_eq());
        }
        let stored = items
            .iter()
            .map_while(|item| if let Item::Node(node) = item { Some(*node) } else { None });
        Ok(if let Some(Item::Made(..)) = items.last() {
            items.into()
        } else {
            Self::Nodes(stored.collect::<Vec<_>>().into())
        })
    }
}

pub fn check_len(len: usize) -> Result<()> {
    if len > MAX_ITEMS {
        Err(Error::new(ErrorCode::Limit, "this makes more than 4 million items or nodes"))
    } else {
        Ok(())
    }
}

pub fn check_size(bytes: usize) -> Result<()> {
    if bytes > MAX_STRING {
        Err(Error::new(ErrorCode::Limit, "this makes more than 256 MiB of text"))
    } else {
        Ok(())
    }
}

/// The numbers below `len` in the order that `less` gives, with ties as they were. One merge sort serves
/// every use, since each instance of the library's would add kilobytes to the wasm.
pub fn sorted(len: usize, less: &mut dyn FnMut(usize, usize) -> bool) -> Vec<u32> {
    let (mut order, mut merged, mut width) =
        (Vec::from_iter(0..len as u32), Vec::with_capacity(len), 1);
    while width < len {
        for pair in order.chunks(2 * width) {
            let (mut left, mut right) = pair.split_at(width.min(pair.len()));
            while let (&[a, ..], &[b, ..]) = (left, right) {
                let side = if less(b as usize, a as usize) { &mut right } else { &mut left };
                merged.push(side[0]);
                *side = &side[1..];
            }
            merged.extend_from_slice(left);
            merged.extend_from_slice(right);
        }
        std::mem::swap(&mut order, &mut merged);
        merged.clear();
        width *= 2;
    }
    order
}
