//! Between nodes and the places of their text.

use super::Evaluator;
use crate::budget;
use crate::index::text::{Hit, Segments};
use crate::index::{Index, Node, Place, Stream};
use crate::query::axes::Relation;
use crate::query::sets::{ClassCursor, ClassSet, NodeSet, Part};
use crate::succinct::BitSet;

const SAMPLES: u32 = 16;

impl Evaluator<'_> {
    /// The members of `set` that hold one of `hits`. Members of the value stream must be held by class.
    pub(super) fn holding(&mut self, set: &NodeSet, stream: Stream, hits: &[Hit]) -> NodeSet {
        match set {
            NodeSet::Classes(set) if stream == Stream::Values => {
                NodeSet::Classes(self.values_with(set, hits))
            }
            NodeSet::Classes(_) if hits.len() < set.len() as usize => {
                let holders: Vec<Node> = hits.iter().filter_map(|hit| self.holder(*hit)).collect();
                let holders = NodeSet::Classes(ClassSet::of_nodes(self.tree, &holders));
                self.axes.join(&holders, Relation::AncestorOrSelf, set)
            }
            // Of the hits that start in a range, the first ends first.
            _ => retain_by_place(self.index, set, &mut |place| {
                let Place::Indexed(_, segments) = place else { return false };
                hits.get(hits.partition_point(|hit| hit.first < segments.start))
                    .is_some_and(|hit| hit.last < segments.end)
            }),
        }
    }

    fn values_with(&self, set: &ClassSet, hits: &[Hit]) -> ClassSet {
        let classes = &self.tree.classes;
        set.narrow(&mut |part| {
            let (first, count) = (classes.first_value(part.class), classes.count(part.class));
            let from = |segment: u32| hits.partition_point(|hit| hit.first < segment);
            let (hits, mut ranks) = (&hits[from(first)..from(first + count)], BitSet::new(count));
            for hit in hits.iter().filter(|hit| hit.first == hit.last) {
                ranks.insert_if(hit.first - first, part.has(hit.first - first));
            }
            Part::new(classes, part.class, ranks)
        })
    }

    /// The innermost branch that holds all of `hit`.
    fn holder(&self, hit: Hit) -> Option<Node> {
        let holds_all =
            |node: &Node| hit.first == hit.last || hit.last < self.tree.end(*node).position();
        self.tree.ancestors(Node::text(hit.first)).find(holds_all)
    }

    /// Segments that cover the members' text, and whether any member may hold a seam.
    pub(super) fn extent(&self, set: &NodeSet, stream: Stream) -> (Segments, bool) {
        let (tree, classes) = (self.tree, &self.tree.classes);
        let to_document_end = |first: Node, last: Node| {
            first.position()..tree.document_span(tree.document_of(last)).end
        };
        let NodeSet::Classes(set) = set else {
            let nodes = set.nodes();
            return (
                to_document_end(nodes[0], nodes[nodes.len() - 1]),
                nodes.iter().any(|node| node.is_branch()),
            );
        };
        let (mut start, mut end, mut seams) = (u32::MAX, 0, false);
        for part in set.parts() {
            let (first, last) = (part.next(0).unwrap_or(0), part.last());
            let range = if stream == Stream::Values {
                classes.first_value(part.class) + first..classes.first_value(part.class) + last + 1
            } else if classes.pooled() || set.parts().len() > 64 {
                0..tree.parens.len()
            } else {
                let nodes = classes.nodes(part.class);
                nodes.get(first)..tree.parens.find_close(nodes.get(last))
            };
            (start, end, seams) = (
                start.min(range.start),
                end.max(range.end),
                seams || classes.has_seams(part.class),
            );
        }
        (start..end, seams)
    }

    /// About how many segments and how much weight the members have, from a sample of them.
    pub(super) fn bulk(&mut self, set: &NodeSet, stream: Stream) -> (u64, u64) {
        let (len, mut sample) = (set.len(), Vec::new());
        let stride = len.div_ceil(SAMPLES);
        match set {
            NodeSet::Classes(set) => {
                let mut at = stride / 2;
                for part in set.parts() {
                    while at < part.len {
                        let rank = u64::from(at) * u64::from(part.last() + 1) / u64::from(part.len);
                        sample.extend(
                            part.next(rank as u32)
                                .map(|rank| ClassCursor::new(self.tree, part.class).node(rank)),
                        );
                        at += stride;
                    }
                    at -= part.len;
                }
            }
            _ => sample.extend(set.nodes().iter().step_by(stride as usize)),
        }
        let (mut segments, mut weight, scale) =
            (0, 0, |sum: u64| sum * u64::from(len) / sample.len().max(1) as u64);
        for &node in &sample {
            if let Place::Indexed(_, range) = self.index.place(node) {
                segments += range.len() as u64;
                weight += u64::from(self.reader.stream(stream).weight(range));
            }
        }
        (scale(segments), scale(weight))
    }
}

/// The members of `set` for which `keep` holds of the place of the string value.
pub fn retain_by_place(
    index: &Index,
    set: &NodeSet,
    keep: &mut dyn FnMut(Place) -> bool,
) -> NodeSet {
    let (tree, classes) = (&index.tree, &index.tree.classes);
    let mut keep = |place| budget::spend(1).is_ok() && keep(place);
    let NodeSet::Classes(set) = set else {
        return set.retain(tree, &mut |node| keep(index.place(node)));
    };
    NodeSet::Classes(set.narrow(&mut |part| {
        if Stream::of(tree.class_kind(part.class)) == Stream::Values {
            let first = classes.first_value(part.class);
            let place = |rank| Place::Indexed(Stream::Values, first + rank..first + rank + 1);
            return part.retain(classes, None, |rank, _| keep(place(rank)));
        }
        part.retain(classes, Some(classes.nodes(part.class)), |_, position| {
            keep(Place::Indexed(Stream::Content, position..tree.parens.find_close(position)))
        })
    }))
}
