//! FLWOR expressions and quantifiers to code.

use super::code::{Clause, Code, Needs, Op, Order};
use super::compile::{Compiler, twice};
use crate::Result;
use crate::query::syntax::ast::{Expr, ExprKind, QName, Span};
use crate::query::syntax::forms::{self, OrderKey};

/// Evaluation recurses once for each clause, so a longer `and` is not split up.
const MAX_CONJUNCTS: usize = 16;

/// A clause with each `where` split at its `and`.
#[derive(Clone, Copy)]
enum Piece<'p> {
    Binding(&'p forms::Clause),
    Condition(&'p Expr),
}

impl Compiler<'_> {
    /// Without a `body` it is a quantifier.
    pub fn flwor(
        &mut self,
        written: &[forms::Clause],
        keys: &[OrderKey],
        body: Option<&Expr>,
        span: &Span,
    ) -> Result<Code> {
        let (outer, mut pieces) = ((self.scope.len(), self.floor), Vec::new());
        for clause in written {
            match clause {
                forms::Clause::Where(Expr { kind: ExprKind::And(all), .. })
                    if all.len() <= MAX_CONJUNCTS =>
                {
                    pieces.extend(all.iter().map(Piece::Condition))
                }
                forms::Clause::Where(condition) => pieces.push(Piece::Condition(condition)),
                binding => pieces.push(Piece::Binding(binding)),
            }
        }
        let (mut clauses, mut operands) = (Vec::new(), Vec::new());
        while !pieces.is_empty() {
            match pieces.remove(0) {
                Piece::Binding(forms::Clause::For { name, position, score, source }) => {
                    self.for_clause(
                        [Some(name), position.as_ref(), score.as_ref()],
                        source,
                        &mut pieces,
                        &mut clauses,
                        &mut operands,
                    )?;
                }
                Piece::Binding(forms::Clause::Let { name, is_score, value }) => {
                    operands.push(self.expr(value)?);
                    clauses.push(Clause::Let { is_score: *is_score });
                    self.declare(name)?;
                }
                Piece::Condition(condition) | Piece::Binding(forms::Clause::Where(condition)) => {
                    operands.push(self.expr(condition)?);
                    clauses.push(Clause::Where);
                }
            }
        }
        for expr in keys.iter().map(|key| &key.key).chain(body) {
            operands.push(self.expr(expr)?);
        }
        self.scope.truncate(outer.0);
        self.floor = outer.1;
        let scoring = clauses.iter().flat_map(|clause| {
            if let Clause::For { scoring: Some(all), .. } = clause { &all[..] } else { &[] }
        });
        let needs =
            scoring.fold(Needs::default(), |all, code| all.with(code.needs.without_focus()));
        let needs = operands.iter().fold(needs, |all, code| all.with(code.needs)).below(outer.0);
        let order = keys.iter().map(|&OrderKey { descending, empty_greatest, .. }| Order {
            descending,
            empty_greatest,
        });
        let op =
            if body.is_some() { Op::Flwor(clauses, order.collect()) } else { Op::Some(clauses) };
        Ok(self.kept(Code { op, operands, needs, span: span.clone() }))
    }

    /// `names` are those of the item, its position and its score. It takes the conditions that it can use out of `rest`.
    fn for_clause(
        &mut self,
        names: [Option<&QName>; 3],
        written: &Expr,
        rest: &mut Vec<Piece>,
        clauses: &mut Vec<Clause>,
        operands: &mut Vec<Code>,
    ) -> Result<()> {
        let (place, mut source) = (self.scope.len(), written.clone());
        if let ([Some(name), None, None], ExprKind::Path(_, steps)) = (names, &mut source.kind)
            && let Some(last) = steps.last_mut()
        {
            // Later bindings may hide a name, so only the conditions before them are taken.
            let mut is_open = true;
            self.declare(name)?;
            rest.retain(|piece| {
                is_open &= matches!(piece, Piece::Condition(_));
                let Piece::Condition(condition) = piece else { return true };
                let Some((lowered, is_exact)) =
                    self.lowered(condition, Some(name)).filter(|_| is_open)
                else {
                    return true;
                };
                last.predicates.push(lowered);
                !is_exact
            });
            self.scope.pop();
        }
        let source = self.expr(&source)?;
        let predicates = match &written.kind {
            ExprKind::Path(_, steps) => steps.last().map_or(&[][..], |step| &step.predicates),
            ExprKind::Filter(_, predicates) => predicates,
            _ => &[],
        };
        let scoring = names[2]
            .map(|_| predicates.iter().map(|predicate| self.with_focus(predicate)).collect())
            .transpose()?;
        for name in names.into_iter().flatten() {
            if self.local(name)?.is_some_and(|other| other >= place) {
                return Err(twice(name));
            }
            self.declare(name)?;
        }
        let (outer_floor, mut conditions, mut join) = (self.floor.replace(place), Vec::new(), None);
        while let Some(&Piece::Condition(condition)) = rest.first() {
            rest.remove(0);
            conditions.push(self.expr(condition)?);
        }
        let inner_floor = std::mem::replace(&mut self.floor, outer_floor);
        let sides = |key: Needs, probe: Needs| {
            (key.level() == place + 1 && probe.level() <= place).then_some(key.below(place))
        };
        for at in (0..conditions.len()).filter(|_| names[2].is_none()) {
            join = self.join(&source, &conditions[at], &sides);
            if join.is_some() {
                conditions[..=at].rotate_right(1);
                break;
            }
        }
        self.floor = inner_floor;
        clauses.push(Clause::For { has_position: names[1].is_some(), scoring, join });
        clauses.extend(conditions.iter().map(|_| Clause::Where));
        operands.push(source);
        operands.extend(conditions);
        Ok(())
    }
}
