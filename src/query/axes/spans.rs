//! The relations that are ranges of document order: descendant, following and preceding. The context
//! is pruned first, as in Grust, van Keulen and Teubner's staircase join, so the ranges never overlap.

use std::ops::Range;

use super::walk::Wanted;
use super::{Axes, Relation, Test};
use crate::index::{Node, Tree};
use crate::query::sets::{ClassCursor, Merge, NodeSet, Part};
use crate::succinct::BitSet;

pub type Span = Range<Node>;

/// The ranges, in order, of the nodes that stand in `relation` to one of `from`.
pub fn of(tree: &Tree, mut from: &[Node], relation: Relation) -> Vec<Span> {
    let mut spans = Vec::new();
    while let Some(&first) = from.first() {
        if relation == Relation::Descendant {
            let end = tree.end(first);
            spans.extend(first.is_branch().then(|| first.after()..end));
            from = &from[gallop(from, |&node| node <= end)..];
            continue;
        }
        let document_end = Node::branch(tree.document_span(tree.document_of(first)).end - 1);
        let here;
        (here, from) = from.split_at(gallop(from, |&node| node <= document_end));
        if relation == Relation::Following {
            // The node that ends first is the last of a chain of nested ones.
            let mut end = document_end;
            for &node in here {
                if node > end {
                    break;
                }
                end = tree.end(node);
            }
            spans.push(end.after()..document_end);
        } else {
            let (start, mut end) = (spans.len(), here[here.len() - 1]);
            for ancestor in tree.ancestors(end) {
                spans.push(ancestor.after()..end);
                end = ancestor;
            }
            spans[start..].reverse();
        }
    }
    spans.retain(|span| !span.is_empty());
    spans
}

/// `partition_point`, in time logarithmic in the answer.
fn gallop<T>(items: &[T], before: impl Fn(&T) -> bool) -> usize {
    let mut end = 1;
    while items.get(end).is_some_and(&before) {
        end *= 2;
    }
    end / 2 + items[end / 2..end.min(items.len())].partition_point(before)
}

/// The members of `within` that lie in `spans`.
pub fn select(tree: &Tree, within: &NodeSet, mut spans: &[Span]) -> NodeSet {
    let NodeSet::Classes(within) = within else {
        return within.retain(tree, &mut |node| {
            spans = &spans[gallop(spans, |span| span.end <= node)..];
            spans.first().is_some_and(|span| span.start <= node)
        });
    };
    let classes = &tree.classes;
    NodeSet::Classes(within.narrow(&mut |part| {
        let (count, mut spans) = (classes.count(part.class), spans);
        let (mut cursor, mut ranks) = (ClassCursor::new(tree, part.class), BitSet::new(count));
        while let Some(first) = spans.first().and_then(|span| part.next(cursor.rank(span.start))) {
            let node = cursor.node(first);
            if node < spans[0].end {
                ranks.insert_range(first..cursor.rank(spans[0].end));
            }
            spans = &spans[gallop(spans, |span| span.end <= node).max(1)..];
        }
        let inside = Part::new(classes, part.class, ranks);
        Part::combine(classes, inside.as_ref(), crate::query::sets::SetOp::And, Some(part))
    }))
}

impl Axes<'_> {
    /// The nodes that pass `test` in the spans of `from`; without `attached`, no attributes or namespaces.
    pub(super) fn in_spans(
        &mut self,
        from: &[Node],
        relation: Relation,
        test: &Test,
        attached: bool,
    ) -> Vec<Node> {
        let (tree, classes) = (self.tree, &self.tree.classes);
        let (spans, mut out) = (of(tree, from, relation), Vec::new());
        let Some(start) = spans.first().map(|span| span.start) else { return out };
        let length: u64 =
            spans.iter().map(|span| u64::from(span.end.position() - span.start.position())).sum();
        if test.is_by_class() && length > 32 && (attached || !test.attributes) {
            let passing = test.classes(tree);
            let parts = match from {
                [node] if relation == Relation::Descendant && !classes.pooled() => {
                    passing.below(classes, tree.class_at(node.position()))
                }
                _ => passing.parts(),
            };
            // In steps of the scan: starting a cursor costs about 24, and a node from the heap 8.
            let expected = length * u64::from(passing.len()) / u64::from(tree.parens.len());
            if 24 * parts.len() as u64 + 8 * expected < length {
                let mut merge = Merge::new(tree, parts, start);
                for span in &spans {
                    while merge.seek(span.start).is_some_and(|node| node < span.end) {
                        out.extend(merge.next());
                    }
                }
                self.visited += (parts.len() + out.len()) as u64;
                return out;
            }
        }
        let accepts = |node| test.matches(tree, node);
        let mut wanted = Wanted::passing(test, &accepts);
        wanted.attributes &= attached;
        wanted.namespaces &= attached;
        spans.into_iter().for_each(|span| self.scan(span, test, &wanted, &mut out));
        self.visited += length / 2;
        out
    }

    /// Every node in the index that passes `test`.
    pub fn everything(&mut self, test: &Test) -> NodeSet {
        let (tree, mut out) = (self.tree, Vec::new());
        if test.is_by_class() || tree.parens.len() == 0 {
            return NodeSet::Classes(test.classes(tree).clone());
        }
        let all = Node::branch(0)..Node::branch(tree.parens.len() - 1);
        self.scan(all, test, &Wanted::passing(test, &|node| test.matches(tree, node)), &mut out);
        out.into()
    }

    fn scan(&mut self, span: Span, test: &Test, wanted: &Wanted, out: &mut Vec<Node>) {
        let (tree, start) = (self.tree, out.len());
        let mut preorder = tree.parens.rank(span.start.position());
        for position in span.start.position()..=span.end.position() {
            if tree.parens.is_open(position) {
                if test.has_name(tree.classes.name(tree.labels.class(tree.labels.shape(preorder))))
                {
                    out.push(Node::branch(position));
                }
                preorder += 1;
                if wanted.attributes || wanted.namespaces {
                    self.attached(position, wanted, out);
                }
            }
            if wanted.text && self.reader.has_text(position) {
                out.push(Node::text(position));
            }
            // The span may start among the nodes of its first position.
            if position == span.start.position() {
                let early = out[start..].partition_point(|&node| node < span.start);
                out.drain(start..start + early);
            }
        }
        while out.pop_if(|node| *node >= span.end).is_some() {}
    }
}
