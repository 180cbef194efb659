//! Rewrites predicates on strings as formulas that a text index can answer. Where it cannot answer one,
//! it may still narrow the nodes to ask.

use std::ops::Bound::{Excluded, Included, Unbounded};
use std::rc::Rc;

use super::compile::{Compiler, constant, literal_regex};
use super::formulas::relative_steps;
use super::{Formula, Function, Op, OpKind, Sought, Step, TextTest, Uses};
use crate::characters::is_space_char;
use crate::index::text::Placement;
use crate::query::axes::Relation;
use crate::query::pattern::{Bounds, Pattern};
use crate::query::syntax::ast::Comparison;
use crate::query::value::{Type, Value};

impl Compiler<'_> {
    pub fn text_atom(&mut self, sought: Sought, whole: &Op, marks: bool) -> Formula {
        Formula::Text(Rc::new(TextTest {
            sought,
            marks,
            slot: self.slot(),
            span: whole.span.clone(),
        }))
    }

    pub fn text_formula(&mut self, op: &Op) -> Option<Formula> {
        let OpKind::Call(function, arguments) = &op.kind else {
            let (nodes, bounds) = string_range(op)?;
            return self.in_range(op, nodes, bounds);
        };
        match (function, &**arguments) {
            (Function::Contains, [text, needle]) => {
                self.text(op, text, Placement::Anywhere, needle)
            }
            (Function::StartsWith, [text, needle]) => self.text(op, text, Placement::Start, needle),
            (Function::EndsWith, [text, needle]) => self.text(op, text, Placement::End, needle),
            (Function::Matches, [text, ..]) => {
                self.only_if_contained(op, text, &literal_regex(arguments)?.ok()?.required_text())
            }
            (Function::Pssm, [text, matrix, threshold])
                if matrix.uses.with(threshold.uses) == Uses::NOTHING =>
            {
                self.of_first(
                    op,
                    string_of(text)?,
                    Sought::Motif([matrix.clone(), threshold.clone()].into()),
                    false,
                )
            }
            _ => None,
        }
    }

    /// `whole` tests the string `subject` for `needle`.
    pub fn text(
        &mut self,
        whole: &Op,
        subject: &Op,
        placement: Placement,
        needle: &Op,
    ) -> Option<Formula> {
        match &subject.kind {
            OpKind::Call(Function::NormalizeSpace, string) => {
                let words = needle.as_literal()?.split(is_space_char);
                self.only_if_contained(whole, &string[0], words.max_by_key(|word| word.len())?)
            }
            _ if needle.uses == Uses::NOTHING => {
                let may_be_empty = needle.as_literal().is_none_or(str::is_empty);
                self.of_first(
                    whole,
                    string_of(subject)?,
                    Sought::Text(placement, needle.clone()),
                    may_be_empty,
                )
            }
            _ => None,
        }
    }

    /// `whole` looks for `sought` in the first of `nodes`. If it `holds_of_none`, a path narrows nothing.
    fn of_first(
        &mut self,
        whole: &Op,
        nodes: &Op,
        sought: Sought,
        holds_of_none: bool,
    ) -> Option<Formula> {
        let (atom, steps) = (self.text_atom(sought, whole, true), relative_steps(nodes));
        if steps.is_some_and(<[Step]>::is_empty) {
            return Some(atom);
        }
        let mut formula = self.some(nodes, atom).filter(|_| !holds_of_none)?;
        let steps = steps.filter(|steps| steps.iter().all(|step| step.relation == Relation::Child));
        let tests = steps.unwrap_or_default().iter().map(|step| step.test.clone()).collect();
        formula.and(Formula::First(whole.clone().into(), tests));
        Some(formula)
    }

    /// `whole` can hold only if `string` contains `needle`.
    fn only_if_contained(&mut self, whole: &Op, string: &Op, needle: &str) -> Option<Formula> {
        let sought =
            Sought::Text(Placement::Anywhere, constant(Value::string(needle), &whole.span));
        let atom = self.text_atom(sought, whole, false);
        let mut formula = self.some(string_of(string)?, atom).filter(|_| !needle.is_empty())?;
        formula.and(Formula::Each(whole.clone().into()));
        Some(formula)
    }

    /// `subject` is nodes, or the string of some.
    fn in_range(&mut self, whole: &Op, subject: &Op, bounds: Bounds) -> Option<Formula> {
        let sought = match &bounds {
            (Included(low), Included(high)) if low == high => {
                Sought::Text(Placement::Whole, constant(Value::string(low), &whole.span))
            }
            _ => Sought::Between(bounds.clone().into()),
        };
        let holds_of_none =
            subject.ty == Type::String && Pattern::Between(bounds.into()).holds(b"");
        self.of_first(whole, string_of(subject).unwrap_or(subject), sought, holds_of_none)
    }

    /// Takes a lower and an upper limit on one string out of `operands`: together they are far rarer than either.
    pub fn closed_range(&mut self, operands: &mut Vec<&Op>) -> Option<Formula> {
        let mut limits = operands
            .iter()
            .enumerate()
            .take(8)
            .filter_map(|(at, op)| Some((at, string_range(op)?)));
        let (low_at, (subject, (low, _))) =
            limits.clone().find(|(_, (_, bounds))| bounds.1 == Unbounded)?;
        let (high_at, (_, (_, high))) = limits.find(|(_, (other, bounds))| {
            bounds.0 == Unbounded && is_same_subject(subject, other)
        })?;
        let (first, last) = (operands[low_at.min(high_at)], operands[low_at.max(high_at)]);
        let both = self.op(
            OpKind::And(vec![first.clone(), last.clone()]),
            Type::Boolean,
            &(first.span.start..last.span.end),
        );
        let formula = self.in_range(&both, subject, (low, high))?;
        operands.remove(low_at.max(high_at));
        operands.remove(low_at.min(high_at));
        Some(formula)
    }
}

/// The nodes whose string `op` is.
fn string_of(op: &Op) -> Option<&Op> {
    match &op.kind {
        OpKind::Call(Function::String, nodes) if nodes[0].ty == Type::Nodes => Some(&nodes[0]),
        _ => None,
    }
}

/// For `x lt 'a'`, `compare(x, 'a') < 0` and the like: `x`, and the strings for which it holds.
fn string_range(op: &Op) -> Option<(&Op, Bounds)> {
    let (comparison, pair) = match &op.kind {
        OpKind::CompareValues(comparison, pair) if pair[0].ty != Type::Number => {
            (*comparison, &pair[..])
        }
        OpKind::Compare(comparison, pair, _) => (*comparison, &pair[..]),
        _ => return None,
    };
    let (comparison, pair) = match (&pair[0].kind, &pair[1].kind) {
        (OpKind::Call(Function::Compare, strings), OpKind::Constant(Value::Number(0.0))) => {
            (comparison, &strings[..])
        }
        _ if matches!(op.kind, OpKind::CompareValues(..)) => (comparison, pair),
        _ => return None,
    };
    let (subject, comparison, limit) = match pair[1].as_literal() {
        Some(limit) => (&pair[0], comparison, String::from(limit)),
        None => (&pair[1], comparison.mirrored(), pair[0].as_literal()?.into()),
    };
    let bounds = match comparison {
        Comparison::Equal => (Included(limit.clone()), Included(limit)),
        Comparison::NotEqual => return None,
        Comparison::Less => (Unbounded, Excluded(limit)),
        Comparison::LessOrEqual => (Unbounded, Included(limit)),
        Comparison::Greater => (Excluded(limit), Unbounded),
        Comparison::GreaterOrEqual => (Included(limit), Unbounded),
    };
    Some((subject, bounds))
}

fn is_same_subject(a: &Op, b: &Op) -> bool {
    let is_plain = |step: &Step| {
        step.predicates.before.is_true()
            && step.predicates.positional.is_empty()
            && step.test.bindings.is_empty()
    };
    let same = |(a, b): (&Step, &Step)| {
        is_plain(a)
            && is_plain(b)
            && a.relation == b.relation
            && a.test.names == b.test.names
            && a.test.text == b.test.text
    };
    let paths = [a, b].map(|op| relative_steps(string_of(op).unwrap_or(op)));
    matches!(paths, [Some(x), Some(y)] if a.ty == b.ty && x.len() == y.len() && x.iter().zip(y).all(same))
}
