//! Rewrites a predicate as a formula, so that it is answered for a whole set from the index:
//! `[a/b = 'x']` becomes "some `a` has some `b` whose text is `x`". What does not fit is asked of each node.

use std::rc::Rc;

use super::compile::{Compiler, constant, literal_regex};
use super::{Formula, Function, Op, OpKind, Step, Uses};
use crate::characters::is_space_char;
use crate::index::text::Placement;
use crate::query::axes::Relation;
use crate::query::syntax::ast::Comparison;
use crate::query::value::{Type, Value};

/// Evaluation recurses once for each step in a formula, so longer paths are walked from each node.
const MAX_NESTED_STEPS: usize = 64;

impl Compiler<'_> {
    pub fn formula(&mut self, op: Op) -> Formula {
        let rewritten = match &op.kind {
            _ if op.uses.at_most(Uses::NAME) => None,
            OpKind::And(operands) => {
                let mut all = Formula::TRUE;
                operands.iter().for_each(|op| all.and(self.formula(op.clone())));
                Some(all)
            }
            OpKind::Or(operands) | OpKind::Union(operands) => {
                Some(Formula::Or(operands.iter().map(|op| self.formula(op.clone())).collect()))
            }
            OpKind::Call(Function::Boolean, arguments) => Some(self.formula(arguments[0].clone())),
            OpKind::Call(Function::Not, arguments) => Some(not(self.formula(arguments[0].clone()))),
            OpKind::Call(Function::Contains, pair) => {
                self.text(&op, &pair[0], Placement::Anywhere, &pair[1])
            }
            OpKind::Call(Function::StartsWith, pair) => {
                self.text(&op, &pair[0], Placement::Start, &pair[1])
            }
            OpKind::Call(Function::EndsWith, pair) => {
                self.text(&op, &pair[0], Placement::End, &pair[1])
            }
            OpKind::Call(Function::Matches, arguments) => {
                let required = literal_regex(arguments)
                    .and_then(Result::ok)
                    .map(|regex| regex.required_text());
                required.and_then(|required| self.only_if_contained(&op, &arguments[0], &required))
            }
            OpKind::Compare(comparison, pair, _) if pair[1].uses.at_most(Uses::DOCUMENT) => {
                self.comparison(&op, &pair[0], *comparison, &pair[1])
            }
            OpKind::Compare(comparison, pair, _) if pair[0].uses.at_most(Uses::DOCUMENT) => {
                self.comparison(&op, &pair[1], comparison.mirrored(), &pair[0])
            }
            _ => self.some(&op, Formula::TRUE),
        };
        rewritten.unwrap_or_else(|| Formula::Each(op.into()))
    }

    /// "Some node of `nodes` meets `condition`", if `nodes` is a relative path or a union of them.
    fn some(&mut self, nodes: &Op, condition: Formula) -> Option<Formula> {
        if let OpKind::Union(paths) = &nodes.kind {
            return paths
                .iter()
                .map(|path| self.some(path, condition.clone()))
                .collect::<Option<_>>()
                .map(Formula::Or);
        }
        let steps = relative_steps(nodes)
            .filter(|steps| steps.is_empty() || self.depth + steps.len() <= MAX_NESTED_STEPS)?;
        Some(steps.iter().rev().fold(condition, |rest, step| {
            let mut step = Step { slot: self.slot(), ..step.clone() };
            step.predicates.and(rest);
            Formula::Exists(step.into())
        }))
    }

    fn comparison(
        &mut self,
        whole: &Op,
        subject: &Op,
        comparison: Comparison,
        fixed: &Op,
    ) -> Option<Formula> {
        match (&subject.kind, &fixed.kind) {
            _ if fixed.ty == Type::Boolean => None,
            _ if subject.ty == Type::Nodes => {
                let (value, slot) = (Rc::new(fixed.clone()), self.slot());
                let atom = match comparison {
                    _ if fixed.ty != Type::String || fixed.uses != Uses::NOTHING => {
                        Formula::Compare(comparison, value, slot)
                    }
                    Comparison::Equal => Formula::Text(Placement::Whole, value, slot),
                    Comparison::NotEqual => not(Formula::Text(Placement::Whole, value, slot)),
                    _ => Formula::Compare(comparison, value, slot),
                };
                self.some(subject, atom)
            }
            // A count is compared only to ask whether it is zero.
            (OpKind::Call(Function::Count, nodes), OpKind::Constant(Value::Number(number))) => {
                let holds = |count: f64| comparison.holds(&count, number);
                let splits = *number <= 1.0 && holds(0.0) != holds(1.0) && holds(1.0) == holds(2.0);
                let some = self.some(&nodes[0], Formula::TRUE).filter(|_| splits)?;
                Some(if holds(0.0) { not(some) } else { some })
            }
            _ if comparison == Comparison::Equal && fixed.ty == Type::String => {
                self.text(whole, subject, Placement::Whole, fixed)
            }
            _ => None,
        }
    }

    /// `whole` tests the string `subject`. Where the index cannot answer it, it may still narrow the nodes to ask.
    fn text(
        &mut self,
        whole: &Op,
        subject: &Op,
        placement: Placement,
        needle: &Op,
    ) -> Option<Formula> {
        let OpKind::Call(function, arguments) = &subject.kind else { return None };
        match (function, arguments.first()?) {
            (Function::String, Op { kind: OpKind::Context, .. })
                if needle.uses == Uses::NOTHING =>
            {
                Some(Formula::Text(placement, needle.clone().into(), self.slot()))
            }
            (Function::String, nodes) => {
                let mut formula = self.narrowing(nodes, placement, needle.as_literal()?, whole)?;
                let steps = relative_steps(nodes)
                    .filter(|steps| steps.iter().all(|step| step.relation == Relation::Child));
                let tests =
                    steps.unwrap_or_default().iter().map(|step| step.test.clone()).collect();
                formula.and(Formula::First(whole.clone().into(), tests));
                Some(formula)
            }
            (Function::NormalizeSpace, string) => {
                let words = needle.as_literal()?.split(is_space_char);
                self.only_if_contained(whole, string, words.max_by_key(|word| word.len())?)
            }
            _ => None,
        }
    }

    /// `whole` can hold only if `string` contains `needle`.
    fn only_if_contained(&mut self, whole: &Op, string: &Op, needle: &str) -> Option<Formula> {
        let OpKind::Call(Function::String, nodes) = &string.kind else { return None };
        let mut formula = self.narrowing(&nodes[0], Placement::Anywhere, needle, whole)?;
        formula.and(Formula::Each(whole.clone().into()));
        Some(formula)
    }

    /// "Some node of `nodes` has `needle`". An empty needle is also in the string of no nodes, so it narrows nothing.
    fn narrowing(
        &mut self,
        nodes: &Op,
        placement: Placement,
        needle: &str,
        whole: &Op,
    ) -> Option<Formula> {
        let atom = Formula::Text(
            placement,
            constant(Value::string(needle), &whole.span).into(),
            self.slot(),
        );
        self.some(nodes, atom).filter(|_| !needle.is_empty())
    }
}

fn not(formula: Formula) -> Formula {
    Formula::Not(formula.into())
}

fn relative_steps(op: &Op) -> Option<&[Step]> {
    match &op.kind {
        OpKind::Context => Some(&[]),
        OpKind::Path(start, steps) if matches!(start.kind, OpKind::Context) => Some(steps),
        _ => None,
    }
}
