//! Rewrites a predicate as a formula, so that it is answered for a whole set from the index:
//! `[a/b = 'x']` becomes "some `a` has some `b` whose text is `x`". What does not fit is asked of each node.

use super::compile::Compiler;
use super::{Formula, Function, Op, OpKind, Sought, Step, Uses};
use crate::index::text::Placement;
use crate::query::syntax::ast::Comparison;
use crate::query::value::{Type, Value};

/// Evaluation recurses once for each step in a formula, so longer paths are walked from each node.
const MAX_NESTED_STEPS: usize = 64;

impl Compiler<'_> {
    pub fn formula(&mut self, op: Op) -> Formula {
        if op.uses.at_most(Uses::NAME) {
            return Formula::Each(op.into());
        }
        let rewritten = self.text_formula(&op).or_else(|| self.structure_formula(&op));
        rewritten.unwrap_or_else(|| Formula::Each(op.into()))
    }

    fn structure_formula(&mut self, op: &Op) -> Option<Formula> {
        match &op.kind {
            OpKind::And(operands) => {
                let mut operands = operands.iter().collect();
                let mut all = self.closed_range(&mut operands).unwrap_or(Formula::TRUE);
                operands.into_iter().for_each(|op| all.and(self.formula(op.clone())));
                Some(all)
            }
            OpKind::Or(operands) | OpKind::Union(operands) => {
                Some(Formula::Or(operands.iter().map(|op| self.formula(op.clone())).collect()))
            }
            OpKind::Call(Function::Boolean, arguments) => Some(self.formula(arguments[0].clone())),
            OpKind::Call(Function::Not, arguments) => Some(not(self.formula(arguments[0].clone()))),
            OpKind::Compare(comparison, pair, _) if pair[1].uses.at_most(Uses::DOCUMENT) => {
                self.comparison(op, &pair[0], *comparison, &pair[1])
            }
            OpKind::Compare(comparison, pair, _) if pair[0].uses.at_most(Uses::DOCUMENT) => {
                self.comparison(op, &pair[1], comparison.mirrored(), &pair[0])
            }
            OpKind::Near(nearness, pair) => {
                // A path from the root gives each document its own nodes, so one evaluation serves them all.
                let is_fixed = |op: &Op| {
                    let inner = if let OpKind::Hoisted(inner, _) = &op.kind { inner } else { op };
                    op.uses == Uses::NOTHING
                        || matches!(&inner.kind, OpKind::Path(start, _) if matches!(start.kind, OpKind::Root))
                };
                let side = (0..2).find(|&side| {
                    matches!(pair[side].kind, OpKind::Context) && is_fixed(&pair[1 - side])
                })?;
                let other = &pair[1 - side];
                let other = if let OpKind::Hoisted(inner, _) = &other.kind {
                    (**inner).clone()
                } else {
                    other.clone()
                };
                let other = Op {
                    uses: Uses::NOTHING,
                    kind: OpKind::Hoisted(other.into(), self.slot()),
                    ty: Type::Nodes,
                    span: op.span.clone(),
                };
                Some(Formula::Near(*nearness, other.into(), side))
            }
            OpKind::Words(selection, operands, _)
                if operands[1..].iter().all(|op| op.uses == Uses::NOTHING) =>
            {
                let atom =
                    self.text_atom(Sought::Words(selection.clone(), operands.clone()), op, true);
                self.some(&operands[0], atom)
            }
            _ => self.some(op, Formula::TRUE),
        }
    }

    /// "Some node of `nodes` meets `condition`", if `nodes` is a relative path or a union of them.
    pub fn some(&mut self, nodes: &Op, condition: Formula) -> Option<Formula> {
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
                let is_text = comparison.is_equality()
                    && fixed.ty == Type::String
                    && fixed.uses == Uses::NOTHING;
                let atom = match is_text {
                    true => {
                        self.text_atom(Sought::Text(Placement::Whole, fixed.clone()), fixed, true)
                    }
                    false => Formula::Compare(comparison, fixed.clone().into(), self.slot()),
                };
                let negated = is_text && comparison == Comparison::NotEqual;
                self.some(subject, if negated { not(atom) } else { atom })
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
}

fn not(formula: Formula) -> Formula {
    Formula::Not(formula.into())
}

pub fn relative_steps(op: &Op) -> Option<&[Step]> {
    match &op.kind {
        OpKind::Context => Some(&[]),
        OpKind::Path(start, steps) if matches!(start.kind, OpKind::Context) => Some(steps),
        _ => None,
    }
}
