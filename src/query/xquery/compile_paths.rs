//! Paths and predicates to code. Steps go to the planner in rows as long as their predicates allow.

use super::code::{Code, Join, Needs, Op, PlainStep};
use super::compile::Compiler;
use super::library::Builtin;
use super::types::NodeKind;
use crate::Result;
use crate::query::syntax::ast::{Axis, Comparison, Expr, NodeTest, Span, Start, Step};
use crate::query::syntax::forms::TypeUse;
use crate::query::value::Type;

/// Steps that wait to be planned: as the planner is to see them, and as the query has them.
type Row<'s> = Vec<(Step, &'s [Expr])>;

impl Compiler<'_> {
    /// Compiles what is evaluated on each item of something.
    pub fn with_focus(&mut self, expr: &Expr) -> Result<Code> {
        let outer =
            (self.floor.replace(self.scope.len()), std::mem::replace(&mut self.has_focus, true));
        let code = self.expr(expr);
        (self.floor, self.has_focus) = outer;
        code
    }

    /// `each` has the items of `from` as its focus.
    pub fn over(&mut self, op: Op, from: Code, each: Code) -> Code {
        let (needs, span) =
            (from.needs.with(each.needs.without_focus()), from.span.start..each.span.end);
        self.kept(Code { op, operands: vec![from, each], needs, span })
    }

    pub fn filter(&mut self, base: Code, predicate: Code, reverse: bool) -> Code {
        let is_key = |needs: Needs| needs.item && !needs.position && !needs.size;
        let join = self.join(&base, &predicate, &|key, probe| {
            (is_key(key) && !probe.has_focus()).then_some(key.without_focus())
        });
        self.over(Op::Filter { reverse, join }, base, predicate)
    }

    /// A join, if `condition` is a comparison that a table of keys can answer.
    /// `sides` tells whether they are a key and a probe, and what the key needs besides the item.
    pub fn join(
        &mut self,
        source: &Code,
        condition: &Code,
        sides: &dyn Fn(Needs, Needs) -> Option<Needs>,
    ) -> Option<Join> {
        let Op::Compare { comparison, general } = condition.op else { return None };
        let key = |side: usize| {
            Some((side, sides(condition.operands[side].needs, condition.operands[1 - side].needs)?))
        };
        let (key, needs) = key(0).or_else(|| key(1))?;
        let needs = needs.with(source.needs);
        let fits = !condition.operands[key].needs.is_fresh
            && (comparison == Comparison::Equal || general && comparison != Comparison::NotEqual);
        fits.then(|| Join {
            keeping: self.is_steady(needs).then(|| self.keeping(needs.level())),
            key,
        })
    }

    pub fn path(&mut self, start: &Start, steps: &[Step], span: &Span) -> Result<Code> {
        let mut code = match start {
            Start::Context => self.context(span)?,
            // In one document the root is the same from every node of the index.
            Start::Root => self.focus(
                Op::Root,
                Needs {
                    item: self.tree.documents.len() != 1 || self.prolog.makes_documents,
                    ..Needs::default()
                },
                span,
            )?,
            Start::Expr(from) => self.expr(from)?,
        };
        let mut row = Row::new();
        for (number, step) in steps.iter().enumerate() {
            // `.` is the context item, which need not be a node.
            let is_dot = step.axis == Axis::Itself
                && step.test == NodeTest::Node
                && number == 0
                && matches!(start, Start::Context);
            let mut planned = Step { predicates: Vec::new(), ..step.clone() };
            let mut rest = &step.predicates[..];
            while let Some((lowered, is_exact)) =
                rest.first().filter(|_| !is_dot).and_then(|next| self.lowered(next, None))
            {
                planned.predicates.push(lowered);
                rest = &rest[usize::from(is_exact)..];
                if !is_exact {
                    break;
                }
            }
            let (own, rest) =
                ((planned, &step.predicates[..step.predicates.len() - rest.len()]), rest.iter());
            let rest =
                rest.map(|predicate| self.with_focus(predicate)).collect::<Result<Vec<_>>>()?;
            if !is_dot && !rest.iter().all(is_condition) {
                let from = self.steps(code, std::mem::take(&mut row))?;
                let outer = (
                    self.floor.replace(self.scope.len()),
                    std::mem::replace(&mut self.has_focus, true),
                );
                let context = self.context(&step.span)?;
                let each = rest.into_iter().fold(self.steps(context, vec![own])?, |base, next| {
                    self.filter(base, next, step.axis.is_reverse())
                });
                (self.floor, self.has_focus) = outer;
                code = self.over(Op::Map { is_path: true }, from, each);
                continue;
            }
            row.extend((!is_dot).then_some(own));
            if !rest.is_empty() {
                code = rest
                    .into_iter()
                    .fold(self.steps(code, std::mem::take(&mut row))?, |base, next| {
                        self.filter(base, next, false)
                    });
            }
        }
        self.steps(code, row)
    }

    fn steps(&mut self, from: Code, row: Row) -> Result<Code> {
        let Some(end) = row.last().map(|(step, _)| step.span.end) else { return Ok(from) };
        let (mut plain, mut lowered) = (Vec::new(), Vec::new());
        for (step, predicates) in row {
            let test = NodeKind::new(self.planner().named(step.axis, &step.test, &step.span)?);
            let predicates = predicates
                .iter()
                .map(|predicate| self.with_focus(predicate))
                .collect::<Result<_>>()?;
            plain.push(PlainStep { axis: step.axis, test, predicates });
            lowered.push(step);
        }
        let mut planner = self.planner();
        let (planned, slots, hint) = (planner.steps(&lowered)?, planner.slots, planner.hint);
        (self.path_slots, self.hint) = (slots, self.hint.take().or(hint));
        let span = from.span.start..end;
        Ok(self.code(Op::Steps(planned, plain), vec![from], Needs::default(), &span))
    }
}

/// Whether a predicate is sure not to count positions, so that it may be asked of all a step's nodes at once.
fn is_condition(code: &Code) -> bool {
    let is_no_number = match &code.op {
        Op::Kept(_) => is_condition(&code.operands[0]),
        Op::Steps(..)
        | Op::Compare { .. }
        | Op::Logic(_)
        | Op::Some(_)
        | Op::Words(..)
        | Op::Near(_) => true,
        Op::Typed(how, _) => matches!(how, TypeUse::InstanceOf | TypeUse::Castable),
        Op::Builtin(builtin) => matches!(
            builtin,
            Builtin::Not
                | Builtin::Exists
                | Builtin::Empty
                | Builtin::Is
                | Builtin::Precedes
                | Builtin::Follows
        ),
        Op::Library(known) => known.result != Type::Number,
        _ => false,
    };
    is_no_number && !code.needs.position && !code.needs.size
}
