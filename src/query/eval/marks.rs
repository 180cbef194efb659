//! Where, in a result's text, the query's text predicates found what they looked for. It follows the
//! formula on the last step down through the result, for that one node.

use std::ops::Range;

use super::Evaluator;
use crate::Result;
use crate::index::{Node, Place};
use crate::query::pattern::Pattern;
use crate::query::plan::{Formula, Op, OpKind, Positional, Predicates};
use crate::query::sets::NodeSet;

/// Nodes inside a result, each with a pattern that it has.
type Witnesses = Vec<(Node, Pattern)>;

impl Evaluator<'_> {
    /// Sorted ranges of `text`, the string value of `node`, in UTF-16 units. Ranges that overlap are joined.
    pub fn matches(&mut self, op: &Op, node: Node, text: &str) -> Vec<[u32; 2]> {
        let (mut witnesses, mut ranges) = (Witnesses::new(), Vec::<u64>::new());
        // Whatever could fail has run once already.
        let _ = self.witnesses_in(op, node, &mut witnesses);
        // How far the result's text has been measured: to which segment, and how many bytes that is.
        let mut measured = (u32::MAX, 0);
        for (inner, pattern) in witnesses {
            let start = match (self.index.place(node), self.index.place(inner)) {
                _ if inner == node => 0,
                (Place::Indexed(stream, outer), Place::Indexed(own, inner))
                    if stream == own && outer.start <= inner.start && inner.end <= outer.end =>
                {
                    let (from, offset) =
                        if measured.0 <= inner.start { measured } else { (outer.start, 0) };
                    self.buffer.clear();
                    self.reader.stream(stream).append(from..inner.start, &mut self.buffer);
                    measured = (inner.start, offset + self.buffer.len());
                    measured.1
                }
                _ => continue,
            };
            let mut report = |found: Range<usize>| {
                ranges.push(((start + found.start) as u64) << 32 | (start + found.end) as u64)
            };
            if let Pattern::Words(words) = &pattern {
                self.words_in(words, inner)
                    .into_iter()
                    .flatten()
                    .flat_map(|found| found.ranges)
                    .for_each(&mut report);
            }
            pattern.find_all(
                if inner == node { text.as_bytes() } else { self.read(inner) },
                &mut report,
            );
        }
        ranges.sort_unstable();
        in_utf16(text, &ranges)
    }

    fn witnesses_in(&mut self, op: &Op, node: Node, out: &mut Witnesses) -> Result<()> {
        match &op.kind {
            OpKind::Union(operands) => {
                operands.iter().try_for_each(|op| self.witnesses_in(op, node, out))
            }
            OpKind::Near(_, operands) => self.witnesses_in(&operands[1], node, out),
            OpKind::Filter(base, predicates) => {
                self.witnesses_in(base, node, out)?;
                self.witnesses_of(predicates, node, out)
            }
            OpKind::Path(_, steps) => {
                match steps.last().filter(|step| step.test.matches(self.tree, node)) {
                    Some(step) => self.witnesses_of(&step.predicates, node, out),
                    None => Ok(()),
                }
            }
            _ => Ok(()),
        }
    }

    fn witnesses_of(
        &mut self,
        predicates: &Predicates,
        node: Node,
        out: &mut Witnesses,
    ) -> Result<()> {
        for positional in &predicates.positional {
            if let Positional::Filter(formula) = positional {
                self.witnesses_for(formula, node, out)?;
            }
        }
        self.witnesses_for(&predicates.before, node, out)?;
        self.witnesses_for(&predicates.after, node, out)
    }

    fn witnesses_for(&mut self, formula: &Formula, node: Node, out: &mut Witnesses) -> Result<()> {
        match formula {
            _ if !has_marks(formula) => {}
            Formula::And(all) => {
                all.iter().try_for_each(|one| self.witnesses_for(one, node, out))?
            }
            Formula::Or(any) => {
                for one in any {
                    if has_marks(one) && !self.filter(NodeSet::One(node), one, None)?.is_empty() {
                        self.witnesses_for(one, node, out)?;
                    }
                }
            }
            Formula::Exists(step) if step.relation.is_inward() => {
                for &inner in self.step(&NodeSet::One(node), step)?.listed(self.tree).nodes() {
                    self.witnesses_of(&step.predicates, inner, out)?;
                }
            }
            Formula::Text(test) => out.push((node, self.pattern(test)?)),
            _ => {}
        }
        Ok(())
    }
}

fn has_marks(formula: &Formula) -> bool {
    match formula {
        Formula::And(all) | Formula::Or(all) => all.iter().any(has_marks),
        Formula::Exists(step) => {
            has_marks(&step.predicates.before) || has_marks(&step.predicates.after)
        }
        Formula::Text(test) => test.marks,
        _ => false,
    }
}

/// `ranges` are sorted, each a start in bytes above an end.
fn in_utf16(text: &str, ranges: &[u64]) -> Vec<[u32; 2]> {
    let (mut out, mut bytes, mut units) = (Vec::<[u32; 2]>::new(), 0, 0);
    for &range in ranges {
        let overlaps = ((range >> 32) as usize) < bytes;
        let [start, end] = [(range >> 32) as usize, range as u32 as usize].map(|to| {
            // A character has one first byte, and takes two units if that starts four bytes.
            for &byte in text.as_bytes().get(bytes..to).unwrap_or_default() {
                units += u32::from(byte & 0xC0 != 0x80) + u32::from(byte >= 0xF0);
            }
            bytes = bytes.max(to);
            units
        });
        match out.last_mut() {
            Some(last) if overlaps => last[1] = end,
            _ => out.push([start, end]),
        }
    }
    out
}
