//! A set of nodes as a subset of each of some classes.

use std::cell::OnceCell;
use std::rc::Rc;

use super::SetOp;
use crate::index::{ClassId, Classes, Node, Tree};
use crate::succinct::{BATCH, BitSet, List};

/// The members that a set has in one class. There is at least one.
#[derive(Clone)]
pub struct Part {
    pub class: ClassId,
    pub len: u32,
    /// `None` stands for the whole class.
    pub ranks: Option<Rc<BitSet>>,
}

impl Part {
    pub fn whole(classes: &Classes, class: ClassId) -> Option<Self> {
        let len = classes.count(class);
        (len > 0).then_some(Self { class, len, ranks: None })
    }

    pub fn new(classes: &Classes, class: ClassId, ranks: BitSet) -> Option<Self> {
        let len = ranks.count();
        (len > 0).then(|| Self {
            class,
            len,
            ranks: (len < classes.count(class)).then(|| ranks.into()),
        })
    }

    #[inline]
    pub fn has(&self, rank: u32) -> bool {
        self.ranks.as_ref().is_none_or(|ranks| ranks.contains(rank))
    }

    /// The least member that is at least `from`.
    #[inline]
    pub fn next(&self, from: u32) -> Option<u32> {
        match &self.ranks {
            Some(ranks) => ranks.next(from),
            None => (from < self.len).then_some(from),
        }
    }

    pub fn last(&self) -> u32 {
        self.ranks.as_ref().and_then(|ranks| ranks.last()).unwrap_or(self.len - 1)
    }

    /// Visits the members in order, a batch at a time, with their values in `list`. Without a list, a
    /// member's value is its rank. Loops over a batch are tight whatever is inlined.
    pub fn batches(&self, list: Option<List>, visit: &mut dyn FnMut(&[u32], &[u32])) {
        let (mut cursor, mut from) = (list.map(List::cursor), 0);
        let (mut ranks, mut values) = ([0; BATCH], [0; BATCH]);
        loop {
            let len = match &self.ranks {
                Some(members) => members.fill(from, &mut ranks),
                None => {
                    let len = BATCH.min((self.len - from) as usize);
                    for (at, rank) in ranks[..len].iter_mut().enumerate() {
                        *rank = from + at as u32;
                    }
                    len
                }
            };
            let ranks = &ranks[..len];
            let Some(last) = ranks.last() else { return };
            from = last + 1;
            match &mut cursor {
                Some(cursor) => {
                    cursor.get_many(ranks, &mut values);
                    visit(ranks, &values[..len]);
                }
                None => visit(ranks, ranks),
            }
        }
    }

    /// The members for which `keep` holds, asked in order with their ranks and their values in `list`.
    #[inline(always)]
    pub fn retain(
        &self,
        classes: &Classes,
        list: Option<List>,
        mut keep: impl FnMut(u32, u32) -> bool,
    ) -> Option<Self> {
        let mut kept = BitSet::new(classes.count(self.class));
        self.batches(list, &mut |ranks, values| {
            for at in 0..ranks.len().min(values.len()) {
                kept.insert_if(ranks[at], keep(ranks[at], values[at]));
            }
        });
        Self::new(classes, self.class, kept)
    }

    /// Whether the members are so many that a pass over all of their class's `list` is the cheapest.
    pub fn fills(&self, list: List) -> bool {
        self.len >= list.len() / 6
    }

    /// Inserts the members' values in `list` into `set`.
    pub fn scatter(&self, list: List, set: &mut BitSet) {
        if self.fills(list) {
            return match &self.ranks {
                Some(ranks) => list.scatter(ranks, set),
                None => list.scatter(&BitSet::full(self.len), set),
            };
        }
        self.batches(Some(list), &mut |_, values| {
            for &value in values {
                set.insert(value);
            }
        });
    }

    /// Joins two parts of one class, where `None` is the empty part.
    pub fn combine(
        classes: &Classes,
        a: Option<&Self>,
        op: SetOp,
        b: Option<&Self>,
    ) -> Option<Self> {
        let (Some(a), Some(b)) = (a, b) else {
            return a.or(b).filter(|_| op.keeps(a.is_some(), b.is_some())).cloned();
        };
        let ranks = match (&a.ranks, op, &b.ranks) {
            (_, SetOp::And, None) | (None, SetOp::Or, _) => return Some(a.clone()),
            (None, SetOp::And, _) | (_, SetOp::Or, None) => return Some(b.clone()),
            (_, SetOp::Minus, None) => return None,
            (None, SetOp::Minus, Some(b)) => BitSet::full(a.len).zip(b, |a, b| a & !b),
            (Some(a), SetOp::Minus, Some(b)) => a.zip(b, |a, b| a & !b),
            (Some(a), SetOp::And, Some(b)) => a.zip(b, |a, b| a & b),
            (Some(a), SetOp::Or, Some(b)) => a.zip(b, |a, b| a | b),
        };
        Self::new(classes, a.class, ranks)
    }
}

/// Parts in the order of their classes. A clone shares them.
#[derive(Clone)]
pub struct ClassSet {
    shared: Rc<Shared>,
    len: u32,
}

struct Shared {
    parts: Vec<Part>,
    /// The members in document order, once asked for. A loop inside another asks again and again.
    list: OnceCell<Rc<Vec<Node>>>,
}

impl ClassSet {
    pub fn new(parts: Vec<Part>) -> Self {
        let len = parts.iter().map(|part| part.len).sum();
        Self { len, shared: Shared { parts, list: OnceCell::new() }.into() }
    }

    pub(super) fn list(&self) -> &OnceCell<Rc<Vec<Node>>> {
        &self.shared.list
    }

    /// Those of `nodes`, in any order, that have a class.
    pub fn of_nodes(tree: &Tree, nodes: &[Node]) -> Self {
        let classes = &tree.classes;
        let mut ranks: Vec<Option<BitSet>> = vec![None; classes.len() as usize];
        for &node in nodes {
            if let Some(class) = tree.class(node) {
                let ranks = ranks[class.0 as usize]
                    .get_or_insert_with(|| BitSet::new(classes.count(class)));
                ranks.insert(tree.rank(node, class));
            }
        }
        let part =
            |(class, ranks): (u32, Option<BitSet>)| Part::new(classes, ClassId(class), ranks?);
        Self::new((0..).zip(ranks).filter_map(part).collect())
    }

    #[inline]
    pub fn len(&self) -> u32 {
        self.len
    }

    #[inline]
    pub fn parts(&self) -> &[Part] {
        &self.shared.parts
    }

    #[inline]
    pub fn part(&self, class: ClassId) -> Option<&Part> {
        self.parts()
            .binary_search_by_key(&class, |part| part.class)
            .ok()
            .map(|at| &self.parts()[at])
    }

    /// The parts in the classes below `class` in the summary.
    pub fn below(&self, classes: &Classes, class: ClassId) -> &[Part] {
        let rest = &self.parts()[self.parts().partition_point(|part| part.class <= class)..];
        let end = classes.end(class);
        &rest[..rest.partition_point(|part| part.class < end)]
    }

    /// Whether each class is in the set wholly or not at all.
    pub fn is_whole(&self) -> bool {
        self.parts().iter().all(|part| part.ranks.is_none())
    }

    /// How many nodes its classes have, members or not.
    pub fn room(&self, classes: &Classes) -> u32 {
        self.parts().iter().map(|part| classes.count(part.class)).sum()
    }

    pub fn has_one_class_per_parent(&self, classes: &Classes) -> bool {
        let mut taken = BitSet::new(classes.len());
        self.parts().iter().filter_map(|part| classes.parent(part.class)).all(|parent| {
            let fresh = !taken.contains(parent.0);
            taken.insert(parent.0);
            fresh
        })
    }

    pub fn is_same(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.shared, &other.shared)
    }

    pub fn contains(&self, tree: &Tree, node: Node) -> bool {
        let part = tree.class(node).and_then(|class| self.part(class));
        part.is_some_and(|part| part.ranks.is_none() || part.has(tree.rank(node, part.class)))
    }

    /// Replaces each part by a subset of it.
    pub fn narrow(&self, subset: &mut dyn FnMut(&Part) -> Option<Part>) -> Self {
        Self::new(self.parts().iter().filter_map(subset).collect())
    }

    pub fn combine(&self, classes: &Classes, op: SetOp, other: &Self) -> Self {
        let (mut ours, mut theirs) =
            (self.parts().iter().peekable(), other.parts().iter().peekable());
        let mut parts = Vec::new();
        while let Some(class) =
            [ours.peek(), theirs.peek()].into_iter().flatten().map(|part| part.class).min()
        {
            let here = |part: &&Part| part.class == class;
            parts.extend(Part::combine(classes, ours.next_if(here), op, theirs.next_if(here)));
        }
        Self::new(parts)
    }
}
