//! Location steps and their rows of predicates.

use std::rc::Rc;

use super::compile::Compiler;
use super::{Formula, Function, Op, OpKind, Positional, Predicates, Step, Uses};
use crate::Result;
use crate::query::axes::Relation;
use crate::query::syntax::ast::{self, Axis, Comparison, Expr, NodeTest};
use crate::query::value::Type;

impl Compiler<'_> {
    /// `//` is folded into the step after it wherever that keeps the meaning.
    pub fn steps(&mut self, steps: &[ast::Step]) -> Result<Vec<Step>> {
        let (mut planned, mut slashes) = (Vec::new(), None);
        for step in steps {
            let bare = step.test == NodeTest::Node && step.predicates.is_empty();
            match step.axis {
                Axis::Itself if bare => continue,
                Axis::DescendantOrSelf if bare => {
                    slashes.get_or_insert(step);
                    continue;
                }
                _ => {}
            }
            let mut next = self.step(step, steps.len())?;
            if let Some(slashes) = slashes.take() {
                let counts = !next.predicates.positional.is_empty();
                match next.relation {
                    Relation::Child => next.relation = Relation::Descendant,
                    Relation::Descendant | Relation::DescendantOrSelf if !counts => {}
                    Relation::Itself if !counts => next.relation = Relation::DescendantOrSelf,
                    _ => planned.push(self.step(slashes, 0)?),
                }
                next.span.start = slashes.span.start;
            }
            planned.push(next);
        }
        if let Some(slashes) = slashes {
            planned.push(self.step(slashes, 0)?);
        }
        Ok(planned)
    }

    fn step(&mut self, step: &ast::Step, path_len: usize) -> Result<Step> {
        let relation = match step.axis {
            Axis::Child | Axis::Attribute | Axis::Namespace => Relation::Child,
            Axis::Descendant => Relation::Descendant,
            Axis::DescendantOrSelf => Relation::DescendantOrSelf,
            Axis::Itself => Relation::Itself,
            Axis::Parent => Relation::Parent,
            Axis::Ancestor => Relation::Ancestor,
            Axis::AncestorOrSelf => Relation::AncestorOrSelf,
            Axis::FollowingSibling => Relation::FollowingSibling,
            Axis::PrecedingSibling => Relation::PrecedingSibling,
            Axis::Following => Relation::Following,
            Axis::Preceding => Relation::Preceding,
        };
        Ok(Step {
            relation,
            test: self.test(step.axis, &step.test, &step.span)?.into(),
            predicates: self.predicates(&step.predicates, path_len)?,
            among_siblings: relation == Relation::Child,
            slot: self.slot(),
            span: step.span.clone(),
        })
    }

    pub fn predicates(&mut self, exprs: &[Expr], path_len: usize) -> Result<Predicates> {
        let mut predicates = Predicates::NONE;
        self.depth += path_len;
        for expr in exprs {
            let op = self.expr(expr)?;
            if op.ty == Type::Number {
                let each = !op.uses.at_most(Uses::SIZE);
                push(
                    &mut predicates,
                    if each {
                        Positional::Each(op.into())
                    } else {
                        Positional::Pick(Comparison::Equal, op.into())
                    },
                );
            } else {
                self.condition(op, &mut predicates)?;
            }
        }
        self.depth -= path_len;
        Ok(predicates)
    }

    /// `[P and F]` is `[P][F]` where only `P` counts positions, and then `F` applies to the whole set.
    fn condition(&mut self, mut op: Op, predicates: &mut Predicates) -> Result<()> {
        let mut plain = Vec::new();
        if !op.uses.at_most(Uses::NODE) {
            if let OpKind::And(operands) = op.kind {
                let mut counting;
                (plain, counting) =
                    operands.into_iter().partition(|op| op.uses.at_most(Uses::NODE));
                op = match counting.len() {
                    1 => counting.remove(0),
                    _ => self.op(OpKind::And(counting), Type::Boolean, &op.span),
                };
            }
            let positional = self.positional(op)?;
            push(predicates, positional);
        } else {
            plain.push(op);
        }
        plain.into_iter().for_each(|op| predicates.and(self.formula(op)));
        Ok(())
    }

    fn positional(&mut self, op: Op) -> Result<Positional> {
        if let OpKind::Compare(comparison, operands, _) = &op.kind {
            let [left, right] = &**operands;
            for (position, comparison, bound) in
                [(left, *comparison, right), (right, comparison.mirrored(), left)]
            {
                if matches!(position.kind, OpKind::Call(Function::Position, _))
                    && comparison != Comparison::NotEqual
                    && bound.ty == Type::Number
                    && bound.uses.at_most(Uses::SIZE)
                {
                    return Ok(Positional::Pick(comparison, Rc::new(bound.clone())));
                }
            }
        }
        Ok(Positional::Each(self.convert(op, Some(Type::Boolean))?.into()))
    }
}

fn push(predicates: &mut Predicates, positional: Positional) {
    if !predicates.after.is_true() {
        predicates
            .positional
            .push(Positional::Filter(std::mem::replace(&mut predicates.after, Formula::TRUE)));
    }
    predicates.positional.push(positional);
}
