//! Text predicates on a set. The planner weighs locating the pattern's hits and going up from them against
//! testing each member, by the text index's own costs.

use super::hits::retain_by_place;
use super::{Evaluator, Focus};
use crate::Result;
use crate::index::text::{Occurrences, Placement, TextSearch};
use crate::index::{Index, Kind, Node, Place, Stream, ValueReader};
use crate::query::axes::Relation;
use crate::query::options::Strategy;
use crate::query::pattern::{Pattern, opening_limits};
use crate::query::plan::{Formula, Slot, Sought, Step, TextTest};
use crate::query::sets::{NodeSet, SetOp};
use crate::query::syntax::ast::Span;

/// Nanoseconds to go from a hit to the nodes around it, and from a node to its text.
const HIT_COST: u64 = 100;
const NODE_COST: u64 = 20;

/// A pattern, with each stream's search for it once that is needed.
pub struct Needle<'i> {
    pattern: Pattern,
    searches: [Option<Search<'i>>; 2],
    pub failure: Option<crate::Error>,
}

enum Search<'i> {
    /// The index tests a range too.
    Testing(Box<dyn TextSearch + 'i>),
    Locating(Box<dyn Occurrences + 'i>),
    Reading,
}

impl<'i> Needle<'i> {
    fn search(&mut self, index: &'i Index<'i>, stream: Stream) -> &mut Search<'i> {
        let text = index.text(stream);
        self.searches[stream as usize].get_or_insert_with(|| match &self.pattern {
            Pattern::Text(_, needle) if needle.is_empty() => Search::Reading,
            Pattern::Text(placement, needle) => Search::Testing(text.search(needle, *placement)),
            Pattern::Between(bounds) => {
                let (low, high) = opening_limits(bounds);
                Search::Locating(text.openings(low, high))
            }
            Pattern::Words(words) => {
                words.occurrences(text).map_or(Search::Reading, Search::Locating)
            }
            Pattern::Motif(motif) => {
                text.windows(motif.clone()).map_or(Search::Reading, Search::Locating)
            }
        })
    }

    fn occurrences(
        &mut self,
        index: &'i Index<'i>,
        stream: Stream,
    ) -> Option<&mut (dyn Occurrences + 'i)> {
        match self.search(index, stream) {
            Search::Testing(search) => Some(search.as_mut()),
            Search::Locating(search) => Some(search.as_mut()),
            Search::Reading => None,
        }
    }

    fn test(
        &mut self,
        index: &'i Index<'i>,
        place: Place,
        reader: &mut ValueReader,
        buffer: &mut Vec<u8>,
    ) -> bool {
        if let Pattern::Words(words) = &self.pattern {
            let found = self.failure.is_none().then(|| super::words::find(words, place, reader));
            return found.is_some_and(|found| {
                found.map_err(|error| self.failure = Some(error)).is_ok_and(|found| found.is_some())
            });
        }
        let (stream, mut segments) = match place {
            Place::Literal(text) => return self.pattern.holds(text.as_bytes()),
            Place::Indexed(stream, segments) => (stream, segments),
        };
        let (reader, reach) = (reader.stream(stream), self.pattern.reach());
        match &self.pattern {
            Pattern::Text(_, needle) if needle.is_empty() => return reader.weight(segments) == 0,
            Pattern::Text(..) => {
                let Search::Testing(search) = self.search(index, stream) else { return false };
                return search.test(segments);
            }
            _ => buffer.clear(),
        }
        while buffer.len() < reach && !segments.is_empty() {
            let end = if reach == usize::MAX { segments.end } else { segments.start + 1 };
            reader.append(std::mem::replace(&mut segments.start, end)..end, buffer);
        }
        self.pattern.holds(buffer)
    }
}

impl<'i> Evaluator<'i> {
    pub(super) fn pattern(&mut self, test: &TextTest) -> Result<Pattern> {
        Ok(match &test.sought {
            Sought::Text(placement, needle) => {
                Pattern::Text(*placement, self.string(needle, Focus::TOP)?)
            }
            Sought::Words(selection, operands) => {
                Pattern::Words(self.words(selection, operands, test.slot, Focus::TOP)?)
            }
            Sought::Between(bounds) => Pattern::Between(bounds.clone()),
            Sought::Motif(arguments) => Pattern::Motif(self.motif(&**arguments, Focus::TOP)?),
        })
    }

    /// Takes the needle out of its slot, where the caller puts it back.
    fn needle(&mut self, pattern: Pattern, slot: Slot) -> Box<Needle<'i>> {
        let kept =
            self.kept[slot.0].needle.take().filter(|needle| needle.pattern.is_same(&pattern));
        kept.unwrap_or_else(|| Needle { pattern, searches: [None, None], failure: None }.into())
    }

    /// About how many hits there are in all the text.
    pub(super) fn hit_estimate(&mut self, test: &TextTest) -> Result<u32> {
        let (pattern, mut hits) = (self.pattern(test)?, 0u64);
        if pattern.holds(b"") {
            return Ok(u32::MAX);
        }
        let mut needle = self.needle(pattern, test.slot);
        for stream in [Stream::Content, Stream::Values] {
            hits = hits.saturating_add(
                needle.occurrences(self.index, stream).map_or(u64::MAX, |all| all.estimate(false)),
            );
        }
        self.kept[test.slot.0].needle = Some(needle);
        Ok(hits.try_into().unwrap_or(u32::MAX))
    }

    /// The members of `set` whose string value has `pattern`.
    pub(super) fn with_text(
        &mut self,
        set: &NodeSet,
        pattern: Pattern,
        slot: Slot,
        span: &Span,
    ) -> NodeSet {
        let (tree, index, takes_empty) = (self.tree, self.index, pattern.holds(b""));
        if takes_empty
            && matches!(pattern, Pattern::Text(placement, _) if placement != Placement::Whole)
        {
            return set.clone();
        }
        let mut needle = self.needle(pattern, slot);
        let (mut sure, mut unsure, mut hits) = (NodeSet::Empty, set.clone(), None);
        for &stream in
            if self.may_locate(set) { &[Stream::Content, Stream::Values][..] } else { &[] }
        {
            let members =
                set.of_kinds(tree, &|kind| kind != Kind::Namespace && Stream::of(kind) == stream);
            let Some((found, count)) = self.locate(&members, stream, &mut needle) else { continue };
            hits = Some(hits.unwrap_or(0) + count);
            unsure = unsure.combine(tree, SetOp::Minus, &members);
            let target = if needle.pattern.is_proved_by_a_hit() { &mut sure } else { &mut unsure };
            *target = target.combine(tree, SetOp::Or, &found);
            if takes_empty {
                let reader = self.reader.stream(stream);
                let mut is_empty = |place: Place| matches!(place, Place::Indexed(_, own) if reader.weight(own.clone()) == 0);
                sure =
                    sure.combine(tree, SetOp::Or, &retain_by_place(index, &members, &mut is_empty));
            }
        }
        let (reader, buffer) = (&mut self.reader, &mut self.buffer);
        let tested =
            retain_by_place(index, &unsure, &mut |place| needle.test(index, place, reader, buffer));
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
        let (text, len) = (self.index.text(stream), u64::from(set.len()));
        if set.is_empty() {
            return None;
        }
        let set = if stream == Stream::Values {
            NodeSet::Classes(set.by_class(self.tree)?)
        } else {
            set.clone()
        };
        let ((within, seams), (segments, weight)) =
            (self.extent(&set, stream), self.bulk(&set, stream));
        let scan_cost = NODE_COST * len
            + match needle.pattern {
                Pattern::Text(..) => text.scan_cost(len, segments, weight),
                Pattern::Between(_) => text.read_cost(len, weight * len / segments.max(len)),
                Pattern::Motif(_) => text.read_cost(len, weight),
                Pattern::Words(_) => 4 * text.read_cost(len, weight),
            };
        // Asking for the cost may mean a pass over the vocabulary, which a short scan does not repay.
        let forced = self.strategy == Strategy::BottomUp;
        let search =
            (forced || scan_cost >= 20_000).then(|| needle.occurrences(self.index, stream))??;
        let hits_within = search.estimate(seams).min(u32::MAX.into()) * within.len() as u64
            / u64::from(text.segments());
        if !forced
            && search.locate_cost(within.clone(), seams).saturating_add(HIT_COST * hits_within)
                > scan_cost
        {
            return None;
        }
        let hits = search.locate(within, seams);
        Some((self.holding(&set, stream, &hits), hits.len()))
    }

    /// For a step to text nodes that must have a pattern: the text nodes with a hit, if they are cheaper to
    /// find than the step's nodes are to list.
    pub(super) fn texts_with_hits(
        &mut self,
        from: &NodeSet,
        step: &Step,
    ) -> Result<Option<NodeSet>> {
        let (test, all) = (&step.test, 0..self.tree.parens.len());
        let only_text = test.text && !test.branches && !test.attributes && test.bindings.is_empty();
        let needed = step
            .predicates
            .before
            .conjuncts()
            .iter()
            .find(|formula| matches!(formula, Formula::Text(_)));
        let (Some(Formula::Text(needed)), true) = (needed, only_text && self.may_locate(from))
        else {
            return Ok(None);
        };
        let gaps =
            u64::from(if step.relation == Relation::Child { 2 * from.len() } else { all.end });
        let scan_cost = self.index.text(Stream::Content).read_cost(gaps, 2 * gaps);
        let pattern = self.pattern(needed)?;
        let (mut needle, forced) =
            (self.needle(pattern, needed.slot), self.strategy == Strategy::BottomUp);
        let search = (forced || gaps > 256)
            .then(|| needle.occurrences(self.index, Stream::Content))
            .flatten();
        let hits = search.and_then(|search| {
            let cost = search
                .locate_cost(all.clone(), false)
                .saturating_add(search.estimate(false).saturating_mul(HIT_COST));
            (forced || cost < scan_cost).then(|| search.locate(all, false))
        });
        self.kept[needed.slot.0].needle = Some(needle);
        Ok(hits.map(|hits| {
            let texts =
                hits.iter().filter(|hit| hit.first == hit.last).map(|hit| Node::text(hit.first));
            texts.collect::<Vec<_>>().into()
        }))
    }
}
