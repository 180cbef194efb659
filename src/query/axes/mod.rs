//! XPath's axes, a node set at a time. No node is produced twice and no result is sorted afterwards.
//!
//! There are two operations. [`Axes::step`] finds the nodes that pass a test and are related to a set,
//! and [`Axes::join`] the members of one set that are related to another. Each picks among joins of
//! class lists ([`links`]), ranges of document order ([`spans`]) and moves in the tree ([`walk`]).

mod distance;
mod links;
mod pool;
mod relation;
mod spans;
mod test;
mod walk;

pub use distance::Direction;
pub use pool::{Pool, Runs};
pub use relation::Relation;
pub use test::Test;

use super::sets::{ClassSet, NodeSet, SetOp};
use crate::index::{ClassId, Index, Kind, Tree, ValueReader};
use links::Reach;
use walk::Wanted;

pub struct Axes<'i> {
    tree: &'i Tree<'i>,
    /// Tells which gaps hold text.
    reader: ValueReader<'i>,
    /// How many nodes the moves in the tree have passed.
    pub visited: u64,
}

impl<'i> Axes<'i> {
    pub fn new(index: &'i Index<'i>) -> Self {
        Self { tree: &index.tree, reader: ValueReader::new(index), visited: 0 }
    }

    /// The nodes that pass `test` and stand in `relation` to a member of `from`.
    pub fn step(&mut self, from: &NodeSet, relation: Relation, test: &Test) -> NodeSet {
        let tree = self.tree;
        if matches!(from, NodeSet::Classes(_))
            && (test.is_by_class() || !relation.may_reach_leaves())
        {
            return self.join(from, relation, &NodeSet::Classes(test.classes(tree).clone()));
        }
        let from = from.listed(tree);
        let itself = || from.retain(tree, &mut |node| test.matches(tree, node));
        match relation {
            Relation::Itself => itself(),
            Relation::AncestorOrSelf => {
                self.step(&from, Relation::Ancestor, test).combine(tree, SetOp::Or, &itself())
            }
            Relation::DescendantOrSelf => {
                let below = self.in_spans(from.nodes(), Relation::Descendant, test, false);
                NodeSet::from(below).combine(tree, SetOp::Or, &itself())
            }
            Relation::Descendant | Relation::Following | Relation::Preceding => {
                self.in_spans(from.nodes(), relation, test, true).into()
            }
            _ => self
                .walk(
                    from.nodes(),
                    relation,
                    &Wanted::passing(test, &|node| test.matches(tree, node)),
                )
                .into(),
        }
    }

    /// The members of `within` that stand in `relation` to a member of `from`.
    pub fn join(&mut self, from: &NodeSet, relation: Relation, within: &NodeSet) -> NodeSet {
        let tree = self.tree;
        if from.is_empty() || within.is_empty() {
            return NodeSet::Empty;
        }
        let proper = match relation {
            Relation::Itself => return from.combine(tree, SetOp::And, within),
            Relation::AncestorOrSelf => self.join(from, Relation::Ancestor, within),
            Relation::DescendantOrSelf => {
                self.join(from, Relation::Descendant, &self.unattached(within))
            }
            _ => return self.join_proper(from, relation, within),
        };
        proper.combine(tree, SetOp::Or, &from.combine(tree, SetOp::And, within))
    }

    /// The members of `within` from which `relation` leads to a member of `targets`.
    pub fn join_back(
        &mut self,
        targets: &NodeSet,
        relation: Relation,
        within: &NodeSet,
    ) -> NodeSet {
        let proper = match relation {
            Relation::AncestorOrSelf => self.join(targets, Relation::Descendant, within),
            Relation::DescendantOrSelf => {
                self.join(&self.unattached(targets), Relation::Ancestor, within)
            }
            _ => return self.join(targets, relation.inverse(), within),
        };
        proper.combine(self.tree, SetOp::Or, &targets.combine(self.tree, SetOp::And, within))
    }

    /// For each member of `from`, its nearest ancestor in `within`; `None` where links cannot tell.
    pub fn nearest_ancestors(&self, from: &NodeSet, within: &NodeSet) -> Option<NodeSet> {
        let (NodeSet::Classes(from), NodeSet::Classes(within)) = (from, within) else {
            return None;
        };
        let classes = &self.tree.classes;
        (!classes.pooled())
            .then(|| NodeSet::Classes(links::ancestors(classes, from, within, Reach::Nearest)))
    }

    fn join_proper(&mut self, from: &NodeSet, relation: Relation, within: &NodeSet) -> NodeSet {
        let tree = self.tree;
        if let (NodeSet::Classes(from), NodeSet::Classes(within)) = (from, within)
            && let Some(joined) = self.join_by_links(from, relation, within)
        {
            return NodeSet::Classes(joined);
        }
        // Each relation is tested from the side that has fewer nodes, where both sides can tell.
        match relation {
            Relation::Descendant if self.is_every_document(from) => {
                within.of_kinds(tree, &|kind| kind != Kind::Document)
            }
            Relation::Descendant | Relation::Following | Relation::Preceding => {
                spans::select(tree, within, &spans::of(tree, from.listed(tree).nodes(), relation))
            }
            Relation::Child if within.len() / 3 <= from.len() => within.retain(tree, &mut |node| {
                tree.parent(node).is_some_and(|parent| from.contains(tree, parent))
            }),
            Relation::Ancestor if within.len() / 2 <= from.len() => {
                let from = from.listed(tree);
                within.retain(tree, &mut |node| {
                    let next =
                        from.nodes().get(from.nodes().partition_point(|&other| other <= node));
                    next.is_some_and(|&next| next <= tree.end(node))
                })
            }
            _ => {
                let accepts = |node| within.contains(tree, node);
                self.walk(from.listed(tree).nodes(), relation, &Wanted::among(within, &accepts))
                    .into()
            }
        }
    }

    fn join_by_links(
        &self,
        from: &ClassSet,
        relation: Relation,
        within: &ClassSet,
    ) -> Option<ClassSet> {
        let (tree, classes) = (self.tree, &self.tree.classes);
        // Of pooled classes, only those of attributes have links.
        let linked = |set: &ClassSet| {
            !classes.pooled()
                || set.parts().iter().all(|part| tree.class_kind(part.class) == Kind::Attribute)
        };
        Some(match relation {
            Relation::Child if linked(within) => links::children(classes, from, within),
            Relation::Parent if linked(from) => {
                links::ancestors(classes, from, within, Reach::Parent)
            }
            _ if classes.pooled() => return None,
            Relation::Descendant => links::descendants(classes, from, within),
            Relation::Ancestor => links::ancestors(classes, from, within, Reach::All),
            Relation::FollowingSibling => links::siblings(tree, from, within, true),
            Relation::PrecedingSibling => links::siblings(tree, from, within, false),
            _ => return None,
        })
    }

    fn is_every_document(&self, set: &NodeSet) -> bool {
        matches!(set, NodeSet::Classes(set) if set.part(ClassId::DOCUMENTS).is_some_and(|part| part.ranks.is_none()))
    }

    fn unattached(&self, set: &NodeSet) -> NodeSet {
        set.of_kinds(self.tree, &|kind| !matches!(kind, Kind::Attribute | Kind::Namespace))
    }
}
