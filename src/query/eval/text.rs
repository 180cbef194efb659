//! Text predicates on a set. The planner weighs locating the needle's hits and going up from them against
//! testing each member, by the text index's own costs.

use std::rc::Rc;

use super::{Evaluator, Focus};
use crate::Result;
use crate::index::text::{Hit, Placement, Segments, TextSearch};
use crate::index::{Index, Kind, Node, Place, Stream};
use crate::query::axes::Relation;
use crate::query::options::Strategy;
use crate::query::plan::{Formula, Op, Slot, Step};
use crate::query::sets::{ClassCursor, ClassSet, NodeSet, Part, SetOp};
use crate::query::syntax::ast::Span;
use crate::succinct::BitSet;

/// Nanoseconds to go from a hit to the nodes around it, and from a node to its text.
const HIT_COST: u64 = 100;
const NODE_COST: u64 = 20;
const SAMPLES: u32 = 16;

pub struct Needle<'i> {
    text: Rc<String>,
    placement: Placement,
    searches: [Option<Box<dyn TextSearch + 'i>>; 2],
}

impl<'i> Needle<'i> {
    /// The text must not be empty.
    fn search(&mut self, index: &'i Index<'i>, stream: Stream) -> &mut (dyn TextSearch + 'i) {
        self.searches[stream as usize]
            .get_or_insert_with(|| index.text(stream).search(&self.text, self.placement))
            .as_mut()
    }
}

impl Placement {
    pub(super) fn holds(self, text: &str, needle: &str) -> bool {
        match self {
            Self::Anywhere => super::strings::find(text, needle).is_some(),
            Self::Start => text.starts_with(needle),
            Self::End => text.ends_with(needle),
            Self::Whole => text == needle,
        }
    }
}

impl<'i> Evaluator<'i> {
    /// Takes the needle out of its slot, where the caller puts it back.
    fn needle(&mut self, placement: Placement, text: Rc<String>, slot: Slot) -> Box<Needle<'i>> {
        let kept = self.kept[slot.0].needle.take().filter(|needle| Rc::ptr_eq(&needle.text, &text));
        kept.unwrap_or_else(|| Needle { text, placement, searches: [None, None] }.into())
    }

    /// About how many hits the needle has in all the text.
    pub(super) fn hit_estimate(
        &mut self,
        placement: Placement,
        needle: &Op,
        slot: Slot,
    ) -> Result<u32> {
        let text = self.string(needle, Focus::TOP)?;
        if text.is_empty() {
            return Ok(u32::MAX);
        }
        let mut needle = self.needle(placement, text, slot);
        let hits = [Stream::Content, Stream::Values]
            .map(|stream| needle.search(self.index, stream).estimate(false));
        self.kept[slot.0].needle = Some(needle);
        Ok((hits[0] + hits[1]).try_into().unwrap_or(u32::MAX))
    }

    /// The members of `set` whose string value has `text` in its place.
    pub(super) fn with_text(
        &mut self,
        set: &NodeSet,
        placement: Placement,
        text: Rc<String>,
        slot: Slot,
        span: &Span,
    ) -> NodeSet {
        let (tree, index) = (self.tree, self.index);
        if text.is_empty() && placement != Placement::Whole {
            return set.clone();
        }
        let mut needle = self.needle(placement, text, slot);
        let (mut sure, mut unsure, mut hits) = (NodeSet::Empty, set.clone(), None);
        if !needle.text.is_empty() && self.may_locate(set) {
            for stream in [Stream::Content, Stream::Values] {
                let members = set
                    .of_kinds(tree, &|kind| kind != Kind::Namespace && Stream::of(kind) == stream);
                if let Some((found, count)) = self.locate(&members, stream, &mut needle) {
                    hits = Some(hits.unwrap_or(0) + count);
                    unsure = unsure.combine(tree, SetOp::Minus, &members);
                    let target =
                        if placement == Placement::Anywhere { &mut sure } else { &mut unsure };
                    *target = target.combine(tree, SetOp::Or, &found);
                }
            }
        }
        let reader = &mut self.reader;
        let tested = retain_by_place(index, &unsure, &mut |place| match place {
            Place::Literal(text) => placement.holds(text, &needle.text),
            Place::Indexed(stream, segments) if needle.text.is_empty() => {
                reader.stream(stream).weight(segments) == 0
            }
            Place::Indexed(stream, segments) => needle.search(index, stream).test(segments),
        });
        self.kept[slot.0].needle = Some(needle);
        let (passed, len) = (sure.combine(tree, SetOp::Or, &tested), set.len());
        match hits {
            Some(hits) => self.trace.note(
                span,
                format_args!("{hits} hits in the text index, up to {len} nodes"),
                passed.len(),
            ),
            None => self.trace.note(span, format_args!("text of {len} scanned"), passed.len()),
        }
        passed
    }

    /// Whether locating is worth weighing. One node asked after another is always tested.
    fn may_locate(&self, set: &NodeSet) -> bool {
        match self.strategy {
            Strategy::TopDown | Strategy::Walk => false,
            Strategy::BottomUp => true,
            _ => matches!(set, NodeSet::Classes(_)) || set.len() > 16,
        }
    }

    /// The members that hold a hit, and the number of hits; `None` if a scan is cheaper.
    fn locate(
        &mut self,
        set: &NodeSet,
        stream: Stream,
        needle: &mut Needle<'i>,
    ) -> Option<(NodeSet, usize)> {
        let (index, tree) = (self.index, self.tree);
        if set.is_empty() {
            return None;
        }
        let set = if stream == Stream::Values {
            NodeSet::Classes(set.by_class(tree)?)
        } else {
            set.clone()
        };
        let (within, seams) = self.extent(&set, stream);
        let search = needle.search(index, stream);
        if self.strategy != Strategy::BottomUp {
            // Asking for the cost may mean a pass over the vocabulary, which a short scan does not repay.
            let scan_cost = self.scan_cost(&set, stream);
            let share =
                |hits: u64| hits * within.len() as u64 / u64::from(index.text(stream).segments());
            if scan_cost < 20_000
                || search.locate_cost(within.clone(), seams)
                    + HIT_COST * share(search.estimate(seams))
                    > scan_cost
            {
                return None;
            }
        }
        let hits = search.locate(within, seams);
        let found = match &set {
            NodeSet::Classes(set) if stream == Stream::Values => {
                NodeSet::Classes(self.values_with(set, &hits))
            }
            NodeSet::Classes(_) if hits.len() < set.len() as usize => {
                let holders: Vec<Node> = hits.iter().filter_map(|hit| self.holder(*hit)).collect();
                self.axes.join(
                    &NodeSet::Classes(ClassSet::of_nodes(tree, &holders)),
                    Relation::AncestorOrSelf,
                    &set,
                )
            }
            // Of the hits that start in a range, the first ends first.
            _ => retain_by_place(index, &set, &mut |place| {
                let Place::Indexed(_, segments) = place else { return false };
                hits.get(hits.partition_point(|hit| hit.first < segments.start))
                    .is_some_and(|hit| hit.last < segments.end)
            }),
        };
        Some((found, hits.len()))
    }

    /// Segments that cover the members' text, and whether any member may hold a seam.
    fn extent(&self, set: &NodeSet, stream: Stream) -> (Segments, bool) {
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

    /// The cost of testing every member, from a sample of them.
    fn scan_cost(&mut self, set: &NodeSet, stream: Stream) -> u64 {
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
        NODE_COST * u64::from(len)
            + self.index.text(stream).scan_cost(len.into(), scale(segments), scale(weight))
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

    /// For a step to text nodes that must have a needle: the text nodes with a hit, if they are cheaper to
    /// find than the step's nodes are to list.
    pub(super) fn texts_with_hits(
        &mut self,
        from: &NodeSet,
        step: &Step,
    ) -> Result<Option<NodeSet>> {
        let (test, all) = (&step.test, 0..self.tree.parens.len());
        let needed = step
            .predicates
            .before
            .conjuncts()
            .iter()
            .find(|formula| matches!(formula, Formula::Text(..)));
        let Some(Formula::Text(placement, needle, slot)) = needed else { return Ok(None) };
        let text = self.string(needle, Focus::TOP)?;
        if !test.text
            || test.branches
            || test.attributes
            || !test.bindings.is_empty()
            || text.is_empty()
            || !self.may_locate(from)
        {
            return Ok(None);
        }
        let gaps =
            u64::from(if step.relation == Relation::Child { 2 * from.len() } else { all.end });
        let mut needle = self.needle(*placement, text, *slot);
        let search = needle.search(self.index, Stream::Content);
        let pays = self.strategy == Strategy::BottomUp
            || gaps > 256
                && search.locate_cost(all.clone(), false) + HIT_COST * search.estimate(false)
                    < gaps * 2 * HIT_COST;
        let hits = pays.then(|| search.locate(all, false));
        self.kept[slot.0].needle = Some(needle);
        Ok(hits.map(|hits| {
            let texts =
                hits.iter().filter(|hit| hit.first == hit.last).map(|hit| Node::text(hit.first));
            texts.collect::<Vec<_>>().into()
        }))
    }
}

/// The members of `set` for which `keep` holds of the place of the string value.
pub fn retain_by_place(
    index: &Index,
    set: &NodeSet,
    keep: &mut dyn FnMut(Place) -> bool,
) -> NodeSet {
    let (tree, classes) = (&index.tree, &index.tree.classes);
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
