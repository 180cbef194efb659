//! The candidates of a step, laid out so that those of any one context node are a few runs, found by
//! binary search. That keeps `following::item[100]` and `count(preceding-sibling::row)` logarithmic for each node.

use std::ops::Range;
use std::rc::Rc;

use super::{Relation, spans};
use crate::index::{Node, Tree};
use crate::query::sets::NodeSet;
use crate::succinct::BitSet;

/// Places in a pool, in document order.
pub type Runs = Vec<Range<u32>>;

pub struct Pool {
    relation: Relation,
    /// In document order; for children and siblings, by parent first.
    nodes: Rc<Vec<Node>>,
    /// For children and siblings: each node's parent's position, above the node's place in document order.
    families: Vec<u64>,
    has_attached: bool,
}

impl Pool {
    pub fn new(tree: &Tree, candidates: &NodeSet, relation: Relation) -> Self {
        let listed = candidates.listed(tree);
        let (listed, mut families) = (listed.nodes(), Vec::new());
        let nodes = if matches!(
            relation,
            Relation::Child | Relation::FollowingSibling | Relation::PrecedingSibling
        ) {
            let parent = |node| u64::from(tree.parent(node).map_or(u32::MAX, Node::position));
            families.extend((0..).zip(listed).map(|(place, &node)| parent(node) << 32 | place));
            families.sort_unstable();
            families.iter().map(|&family| listed[family as u32 as usize]).collect()
        } else {
            listed.to_vec()
        };
        Self {
            relation,
            nodes: nodes.into(),
            families,
            has_attached: listed.iter().any(|node| node.is_attached()),
        }
    }

    /// A pool only to count positions in, in any order.
    pub fn in_order(nodes: Vec<Node>) -> Self {
        Self {
            relation: Relation::Itself,
            nodes: nodes.into(),
            families: Vec::new(),
            has_attached: false,
        }
    }

    /// Whether positions in a view count from its end.
    pub fn is_reverse(&self) -> bool {
        self.relation.is_reverse()
    }

    pub fn len(&self) -> u32 {
        self.nodes.len() as u32
    }

    pub fn node(&self, place: u32) -> Node {
        self.nodes[place as usize]
    }

    /// The places of each parent's children, in a pool of children.
    pub fn groups(&self) -> impl Iterator<Item = Range<u32>> {
        self.families.chunk_by(|a, b| a >> 32 == b >> 32).scan(0, |end, group| {
            *end += group.len() as u32;
            Some(*end - group.len() as u32..*end)
        })
    }

    /// Replaces `runs` by the places of the nodes that stand in the pool's relation to `node`. Ancestors
    /// beyond the `nearest` so many may be left out.
    pub fn view(&self, tree: &Tree, node: Node, nearest: usize, runs: &mut Runs) {
        let all = 0..self.len();
        let single = |node: Node| self.place(&all, node)..self.place(&all, node.after());
        runs.clear();
        match self.relation {
            Relation::Child if node.is_branch() => runs.push(self.children(node)),
            Relation::Child => {}
            Relation::FollowingSibling | Relation::PrecedingSibling => {
                if let Some(parent) = tree.parent(node).filter(|_| !node.is_attached()) {
                    let family = self.children(parent);
                    runs.push(match self.relation {
                        Relation::FollowingSibling => self.place(&family, node.after())..family.end,
                        _ => family.start..self.place(&family, node),
                    });
                }
            }
            Relation::Itself => runs.push(single(node)),
            Relation::Parent => runs.extend(tree.parent(node).map(single)),
            Relation::Ancestor | Relation::AncestorOrSelf => {
                runs.extend((self.relation == Relation::AncestorOrSelf).then(|| single(node)));
                runs.extend(
                    tree.ancestors(node).map(single).filter(|run| !run.is_empty()).take(nearest),
                );
                runs.reverse();
            }
            Relation::DescendantOrSelf => {
                runs.push(single(node));
                let below =
                    self.place(&all, node.after())..self.place(&all, tree.end(node).after());
                if self.has_attached {
                    runs.extend(
                        below.filter(|&at| !self.node(at).is_attached()).map(|at| at..at + 1),
                    );
                } else {
                    runs.push(below);
                }
            }
            relation => {
                let spans = spans::of(tree, &[node], relation).into_iter();
                runs.extend(
                    spans.map(|span| self.place(&all, span.start)..self.place(&all, span.end)),
                );
            }
        }
        runs.retain(|run| !run.is_empty());
    }

    /// Whether any of the ascending `places` is in `runs`.
    pub fn meets(runs: &[Range<u32>], places: &[u32]) -> bool {
        let first_from = |start: u32| places.get(places.partition_point(|&place| place < start));
        runs.iter().any(|run| first_from(run.start).is_some_and(|&place| place < run.end))
    }

    /// The nodes at `runs`, which come from one view.
    pub fn at(&self, runs: &[Range<u32>]) -> NodeSet {
        match runs {
            [run] => NodeSet::stretch(&self.nodes, run.clone()),
            _ => runs
                .iter()
                .cloned()
                .flatten()
                .map(|place| self.node(place))
                .collect::<Vec<_>>()
                .into(),
        }
    }

    /// The nodes at `places`.
    pub fn marked(&self, places: &BitSet) -> NodeSet {
        if self.families.is_empty() {
            return places.iter().map(|place| self.node(place)).collect::<Vec<_>>().into();
        }
        let mut nodes = vec![Node::END; self.nodes.len()];
        places.iter().for_each(|place| {
            nodes[self.families[place as usize] as u32 as usize] = self.node(place)
        });
        nodes.retain(|&node| node != Node::END);
        nodes.into()
    }

    fn children(&self, parent: Node) -> Range<u32> {
        let before = |position: u32| {
            self.families.partition_point(|&family| family >> 32 < position.into()) as u32
        };
        before(parent.position())..before(parent.position() + 1)
    }

    /// The first place in `among` whose node is not before `bound`.
    fn place(&self, among: &Range<u32>, bound: Node) -> u32 {
        among.start
            + self.nodes[among.start as usize..among.end as usize]
                .partition_point(|&node| node < bound) as u32
    }
}
