//! Comparisons. One side is digested into a matcher and the other's nodes are tried against it, so `=`
//! between node sets is a hash join and `<` needs only an extreme: both are linear.

use std::collections::HashSet;
use std::rc::Rc;

use super::hits::retain_by_place;
use super::{Evaluator, Focus, Hashing};
use crate::index::text::Placement;
use crate::query::number;
use crate::query::pattern::Pattern;
use crate::query::plan::{Op, Slot, Uses};
use crate::query::sets::{ClassSet, NodeSet, SetOp};
use crate::query::syntax::ast::Comparison;
use crate::query::value::{Type, Value};
use crate::{Error, ErrorCode, Result};

/// Tells whether a string value compares as asked with something fixed.
pub enum Matcher {
    Always(bool),
    Number(Comparison, f64, fn(&[u8]) -> f64),
    Equals(Rc<String>),
    Differs(Rc<String>),
    Among(HashSet<Vec<u8>, Hashing>),
}

/// A matcher, with the value and the comparison that it was made for.
pub type Prepared = (Value, Comparison, Rc<Matcher>);

impl Matcher {
    #[inline]
    fn accepts(&self, text: &[u8]) -> bool {
        match self {
            Self::Always(truth) => *truth,
            Self::Number(comparison, fixed, parse) => comparison.holds(&parse(text), fixed),
            Self::Equals(fixed) => text == fixed.as_bytes(),
            Self::Differs(fixed) => text != fixed.as_bytes(),
            Self::Among(fixed) => fixed.contains(text),
        }
    }
}

impl Evaluator<'_> {
    /// XPath's general comparison.
    pub(super) fn compare(
        &mut self,
        left: &Value,
        comparison: Comparison,
        right: &Value,
        slot: Slot,
    ) -> bool {
        let either = |ty| left.ty() == ty || right.ty() == ty;
        match (left, right) {
            _ if either(Type::Boolean) && (either(Type::Nodes) || comparison.is_equality()) => {
                comparison.holds(&left.is_true(), &right.is_true())
            }
            // The larger set is digested, since it is the one that stays the same from node to node.
            (Value::Nodes(nodes), Value::Nodes(others))
                if nodes.len() > others.len().max(8) || nodes.len() == 1 && others.len() > 1 =>
            {
                self.any_compares(others, comparison.mirrored(), left, slot)
            }
            (Value::Nodes(nodes), _) => self.any_compares(nodes, comparison, right, slot),
            (_, Value::Nodes(nodes)) => self.any_compares(nodes, comparison.mirrored(), left, slot),
            (Value::String(left), Value::String(right)) if comparison.is_equality() => {
                comparison.holds(left, right)
            }
            _ => comparison.holds(&self.number_of(left), &self.number_of(right)),
        }
    }

    fn any_compares(
        &mut self,
        nodes: &NodeSet,
        comparison: Comparison,
        fixed: &Value,
        slot: Slot,
    ) -> bool {
        if nodes.is_empty() {
            return false;
        }
        let matcher = self.matcher(comparison, fixed, slot);
        match nodes {
            NodeSet::Classes(_) => !self.matching(nodes, &matcher, slot, &(0..0)).is_empty(),
            _ => nodes.nodes().iter().any(|&node| matcher.accepts(self.read(node))),
        }
    }

    /// `eq`, `lt` and the like.
    pub(super) fn compare_values(
        &mut self,
        operands: &[Op; 2],
        comparison: Comparison,
        focus: Focus,
    ) -> Result<bool> {
        let values = [self.value(&operands[0], focus)?, self.value(&operands[1], focus)?];
        let len = |value: &Value| if let Value::Nodes(set) = value { set.len() } else { 1 };
        if values.iter().any(|value| len(value) == 0) {
            return Ok(false);
        }
        if let Some((value, op)) = values.iter().zip(operands).find(|(value, _)| len(value) > 1) {
            let message = format!(
                "this comparison takes one node, and here are {}; `=` and `<` take any number",
                len(value)
            );
            return Err(Error::new(ErrorCode::Type, message).at(op.span.clone()));
        }
        let [left, right] = values;
        Ok(if left.ty() == Type::Number || right.ty() == Type::Number {
            comparison.holds(&self.number_of(&left), &self.number_of(&right))
        } else {
            comparison.holds(&self.string_of(left), &self.string_of(right))
        })
    }

    /// The members of `set` that compare so with `op`, which depends at most on their document.
    pub(super) fn with_value(
        &mut self,
        set: &NodeSet,
        comparison: Comparison,
        op: &Op,
        slot: Slot,
    ) -> Result<NodeSet> {
        if op.uses == Uses::NOTHING {
            let fixed = self.value(op, Focus::TOP)?;
            let matcher = self.matcher(comparison, &fixed, slot);
            return Ok(self.matching(set, &matcher, slot, &op.span));
        }
        let mut kept = Vec::new();
        for &node in set.listed(self.tree).nodes() {
            let fixed = self.value(op, Focus::on(node))?;
            kept.extend(
                self.any_compares(&NodeSet::One(node), comparison, &fixed, slot).then_some(node),
            );
        }
        self.trace.note(
            &op.span,
            format_args!("joined with the values of {}, a document at a time", set.len()),
            kept.len() as u32,
        );
        Ok(kept.into())
    }

    fn matching(
        &mut self,
        set: &NodeSet,
        matcher: &Matcher,
        slot: Slot,
        span: &std::ops::Range<usize>,
    ) -> NodeSet {
        let how = match matcher {
            Matcher::Always(truth) => return if *truth { set.clone() } else { NodeSet::Empty },
            Matcher::Equals(text) if set.len() > 16 => {
                return self.with_text(
                    set,
                    Pattern::Text(Placement::Whole, text.clone()),
                    slot,
                    span,
                );
            }
            Matcher::Among(_) => "hash join",
            _ => "compared",
        };
        let (index, mut in_columns) = (self.index, Vec::new());
        let in_text = match (set, matcher) {
            (NodeSet::Classes(set), Matcher::Number(comparison, fixed, _)) => {
                NodeSet::Classes(set.narrow(&mut |part| {
                    let Some(column) = index.column(part.class) else { return Some(part.clone()) };
                    let holds = |rank, _| comparison.holds(&column.get(rank), fixed);
                    in_columns.extend(part.retain(&index.tree.classes, None, holds));
                    None
                }))
            }
            _ => set.clone(),
        };
        let (reader, buffer) = (&mut self.reader, &mut self.buffer);
        let passed = retain_by_place(index, &in_text, &mut |place| {
            buffer.clear();
            reader.append(place, buffer);
            matcher.accepts(buffer)
        });
        let passed =
            passed.combine(self.tree, SetOp::Or, &NodeSet::Classes(ClassSet::new(in_columns)));
        self.trace.note(span, format_args!("{how} with the values of {}", set.len()), passed.len());
        passed
    }

    /// A matcher for `fixed`, which is not a boolean. That of a set is kept until the set changes.
    fn matcher(&mut self, comparison: Comparison, fixed: &Value, slot: Slot) -> Rc<Matcher> {
        let Value::Nodes(set) = fixed else {
            return Rc::new(match (fixed, comparison) {
                (Value::String(text), Comparison::Equal) => Matcher::Equals(text.clone()),
                (Value::String(text), Comparison::NotEqual) => Matcher::Differs(text.clone()),
                _ => Matcher::Number(comparison, self.number_of(fixed), self.parse_number),
            });
        };
        if let Some((Value::Nodes(last), made_for, matcher)) = &self.kept[slot.0].matcher
            && last.is_same(set)
            && *made_for == comparison
        {
            return matcher.clone();
        }
        let matcher = Rc::new(self.digest(comparison, set));
        self.kept[slot.0].matcher = Some((fixed.clone(), comparison, matcher.clone()));
        matcher
    }

    fn digest(&mut self, comparison: Comparison, set: &NodeSet) -> Matcher {
        let Some(first) = set.first(self.tree) else { return Matcher::Always(false) };
        let (mut strings, mut extreme) = (HashSet::default(), f64::NAN);
        if set.len() > 1 || !comparison.is_equality() {
            let (reader, buffer) = (&mut self.reader, &mut self.buffer);
            retain_by_place(self.index, set, &mut |place| {
                buffer.clear();
                reader.append(place, buffer);
                // `min` and `max` pass over NaN, which compares with nothing.
                match comparison {
                    Comparison::Less | Comparison::LessOrEqual => {
                        extreme = extreme.max(number::parse(buffer))
                    }
                    Comparison::Greater | Comparison::GreaterOrEqual => {
                        extreme = extreme.min(number::parse(buffer))
                    }
                    Comparison::NotEqual if strings.len() > 1 => {}
                    _ => drop(strings.insert(buffer.clone())),
                }
                false
            });
        }
        match comparison {
            Comparison::Equal if strings.len() > 1 => Matcher::Among(strings),
            Comparison::NotEqual if strings.len() > 1 => Matcher::Always(true),
            Comparison::Equal => Matcher::Equals(self.reader.string(first).into()),
            Comparison::NotEqual => Matcher::Differs(self.reader.string(first).into()),
            _ => Matcher::Number(comparison, extreme, number::parse),
        }
    }
}
