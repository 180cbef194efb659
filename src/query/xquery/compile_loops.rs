//! FLWOR expressions and quantifiers to code.

use super::code::{Clause, Code, Needs, Op, Order};
use super::compile::{Compiler, twice};
use crate::Result;
use crate::characters::is_name_char;
use crate::query::syntax::ast::{Axis, Expr, ExprKind, QName, Span};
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
                    let (value, place) = (self.expr(value)?, self.scope.len());
                    self.declare(name)?;
                    // Bound again from the same variables, it has the same value.
                    if !(*is_score || value.needs.is_fresh || value.needs.has_focus()) {
                        self.scope[place].1 = value.needs.variables;
                    }
                    operands.push(value);
                    clauses.push(Clause::Let { is_score: *is_score });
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

    /// Moves the first conditions before the bindings, if they cannot be about those. Conditions keep their
    /// order, since one may guard the next.
    fn advance_conditions(&self, rest: &mut [Piece]) {
        let (mut front, mut hidden) = (0, Vec::new());
        for at in 0..rest.len() {
            match rest[at] {
                Piece::Binding(forms::Clause::For { name, position, score, .. }) => {
                    hidden.extend([name].into_iter().chain(position).chain(score))
                }
                Piece::Binding(forms::Clause::Let { name, .. }) => hidden.push(name),
                Piece::Condition(condition) | Piece::Binding(forms::Clause::Where(condition)) => {
                    let may_name = |after: &str| {
                        let len = after.find(|c| !is_name_char(c)).unwrap_or(after.len());
                        len == 0 || hidden.iter().any(|name| after[..len].contains(&name.local))
                    };
                    if !hidden.is_empty()
                        && self.text[condition.span.clone()].split('$').skip(1).any(may_name)
                    {
                        return;
                    }
                    rest[front..=at].rotate_right(1);
                    front += 1;
                }
            }
        }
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
        self.advance_conditions(rest);
        let (place, mut source) = (self.scope.len(), written.clone());
        if let ([Some(name), None, None], ExprKind::Path(_, steps)) = (names, &mut source.kind)
            && let Some(last) = steps.last_mut().filter(|last| last.axis != Axis::Itself)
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
        let (outer_floor, mut conditions) = (self.floor.replace(place), Vec::new());
        while let Some(&Piece::Condition(condition)) = rest.first() {
            rest.remove(0);
            conditions.push(self.expr(condition)?);
        }
        let inner_floor = std::mem::replace(&mut self.floor, outer_floor);
        let sides = |key: Needs, probe: Needs| {
            (key.level() == place + 1 && probe.level() <= place).then_some(key.below(place))
        };
        let mut joins = (1..)
            .zip(&conditions)
            .filter(|_| names[2].is_none())
            .filter_map(|(at, condition)| Some((self.join(&source, condition, &sides)?, at)))
            .collect::<Vec<_>>()
            .into_iter();
        let join = joins.clone().find(|(join, _)| join.keeping.is_some()).or(joins.next());
        self.floor = inner_floor;
        clauses.push(Clause::For { has_position: names[1].is_some(), scoring, join });
        clauses.extend(conditions.iter().map(|_| Clause::Where));
        operands.push(source);
        operands.extend(conditions);
        Ok(())
    }
}
