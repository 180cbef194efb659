//! Expressions: their types, what they depend on, and what can be evaluated once.

use super::functions::{LIBRARY, xquery_names};
use super::{Function, Op, OpKind, Plan, Slot, Uses};
use crate::index::Tree;
use crate::query::options::{QueryOptions, Variable};
use crate::query::pattern;
use crate::query::regex::Regex;
use crate::query::syntax::ast::{Expr, ExprKind, QName, Span, Start};
use crate::query::value::{Type, Value};
use crate::suggest::did_you_mean;
use crate::{Error, ErrorCode, Result};

pub fn compile(tree: &Tree, expr: &Expr, options: &QueryOptions) -> Result<Plan> {
    let mut compiler = Compiler::new(tree, options, 0);
    let root = compiler.expr(expr)?;
    Ok(Plan { root, slots: compiler.slots, hint: compiler.hint })
}

pub struct Compiler<'c> {
    pub tree: &'c Tree<'c>,
    pub options: &'c QueryOptions,
    pub slots: usize,
    /// How many steps the paths around this place have. It is zero outside predicates.
    pub depth: usize,
    /// Inside `not()`, where a name that matches nothing explains no empty result.
    pub negated: bool,
    pub hint: Option<String>,
}

impl<'c> Compiler<'c> {
    /// Its slots come after the first `slots`.
    pub fn new(tree: &'c Tree<'c>, options: &'c QueryOptions, slots: usize) -> Self {
        Self { tree, options, slots, depth: 0, negated: false, hint: None }
    }

    pub fn slot(&mut self) -> Slot {
        self.slots += 1;
        Slot(self.slots - 1)
    }

    pub fn expr(&mut self, expr: &Expr) -> Result<Op> {
        let span = &expr.span;
        let (kind, ty) = match &expr.kind {
            ExprKind::Number(number) => return Ok(constant(Value::Number(*number), span)),
            ExprKind::String(text) => return Ok(constant(Value::string(text), span)),
            ExprKind::Variable(name) => return Ok(constant(self.variable(name, span)?, span)),
            ExprKind::Call(name, arguments) => return self.call(name, arguments, span),
            ExprKind::Path(start, steps) => {
                let start = match start {
                    Start::Root => self.op(OpKind::Root, Type::Nodes, span),
                    Start::Context => self.op(OpKind::Context, Type::Nodes, span),
                    Start::Expr(start) => self.typed(start, Type::Nodes)?,
                };
                let mut steps = self.steps(steps)?;
                let Some(first) = steps.first_mut() else { return Ok(start) };
                if matches!(start.kind, OpKind::Root | OpKind::Context) {
                    first.span.start = span.start;
                }
                (OpKind::Path(start.into(), steps), Type::Nodes)
            }
            ExprKind::Filter(base, predicates) => {
                let base = self.typed(base, Type::Nodes)?;
                (OpKind::Filter(base.into(), self.predicates(predicates, 1)?.into()), Type::Nodes)
            }
            ExprKind::Or(operands) => (OpKind::Or(self.list(operands, None)?), Type::Boolean),
            ExprKind::And(operands) => (OpKind::And(self.list(operands, None)?), Type::Boolean),
            ExprKind::Union(operands) => {
                (OpKind::Union(self.list(operands, Some(Type::Nodes))?), Type::Nodes)
            }
            ExprKind::Compare(comparison, left, right) => {
                let operands = [self.expr(left)?, self.expr(right)?];
                (OpKind::Compare(*comparison, operands.into(), self.slot()), Type::Boolean)
            }
            ExprKind::CompareValues(comparison, left, right) => (
                OpKind::CompareValues(*comparison, [self.expr(left)?, self.expr(right)?].into()),
                Type::Boolean,
            ),
            ExprKind::Arithmetic(operator, left, right) => {
                let operands = [self.typed(left, Type::Number)?, self.typed(right, Type::Number)?];
                (OpKind::Arithmetic(*operator, operands.into()), Type::Number)
            }
            ExprKind::Near(nearness, left, right) => {
                let operands = [self.typed(left, Type::Nodes)?, self.typed(right, Type::Nodes)?];
                (OpKind::Near(*nearness, operands.into()), Type::Nodes)
            }
            ExprKind::Words(selection, operands) => {
                crate::query::fulltext::require()?;
                let operands = self.list(operands, None)?;
                (OpKind::Words(selection.clone(), operands, self.slot()), Type::Boolean)
            }
            ExprKind::XQuery(_) => unreachable!("only XPath's forms are planned here"),
            ExprKind::Negate(operand) => {
                (OpKind::Negate(self.typed(operand, Type::Number)?.into()), Type::Number)
            }
        };
        Ok(self.op(kind, ty, span))
    }

    fn list(&mut self, exprs: &[Expr], ty: Option<Type>) -> Result<Vec<Op>> {
        let mut ops = Vec::new();
        for expr in exprs {
            let op = self.expr(expr)?;
            ops.push(self.convert(op, ty)?);
        }
        Ok(ops)
    }

    fn typed(&mut self, expr: &Expr, ty: Type) -> Result<Op> {
        let op = self.expr(expr)?;
        self.convert(op, Some(ty))
    }

    /// A conversion is a call of its own, so that it is hoisted with its operand.
    pub fn convert(&mut self, op: Op, ty: Option<Type>) -> Result<Op> {
        let Some(ty) = ty.filter(|&ty| ty != op.ty) else { return Ok(op) };
        let function = match ty {
            Type::String => Function::String,
            Type::Number => Function::Number,
            Type::Boolean => Function::Boolean,
            Type::Nodes => {
                let message = format!("a node set is needed here, and this is {}", op.ty.name());
                return Err(Error::new(ErrorCode::Type, message).at(op.span));
            }
        };
        let span = op.span.clone();
        Ok(self.op(OpKind::Call(function, vec![op]), ty, &span))
    }

    /// Makes an expression. Inside a predicate, one that is the same for every node is hoisted.
    pub fn op(&mut self, kind: OpKind, ty: Type, span: &Span) -> Op {
        let uses = self.uses(&kind);
        let hoist = self.depth > 0 && uses.at_most(Uses::DOCUMENT) && !matches!(kind, OpKind::Root);
        let op = Op { kind, ty, uses, span: span.clone() };
        if hoist {
            Op { kind: OpKind::Hoisted(op.into(), self.slot()), ty, uses, span: span.clone() }
        } else {
            op
        }
    }

    fn uses(&self, kind: &OpKind) -> Uses {
        let of = |ops: &[Op], own: Uses| ops.iter().fold(own, |all, op| all.with(op.uses));
        let document = if self.tree.documents.len() > 1 { Uses::DOCUMENT } else { Uses::NOTHING };
        match kind {
            OpKind::Constant(_) => Uses::NOTHING,
            OpKind::Context => Uses::NODE,
            OpKind::Root => document,
            OpKind::Hoisted(op, _)
            | OpKind::Path(op, _)
            | OpKind::Filter(op, _)
            | OpKind::Negate(op) => op.uses,
            OpKind::Union(ops) | OpKind::Or(ops) | OpKind::And(ops) | OpKind::Words(_, ops, _) => {
                of(ops, Uses::NOTHING)
            }
            OpKind::Compare(_, ops, _)
            | OpKind::CompareValues(_, ops)
            | OpKind::Near(_, ops)
            | OpKind::Arithmetic(_, ops) => of(&**ops, Uses::NOTHING),
            OpKind::Call(function, arguments) => match function {
                Function::Position => Uses::POSITION,
                Function::Last => Uses::SIZE,
                Function::Lang => of(arguments, Uses::NODE),
                Function::Id => of(arguments, document),
                Function::Name | Function::LocalName | Function::NamespaceUri
                    if matches!(arguments[0].kind, OpKind::Context) =>
                {
                    Uses::NAME
                }
                _ => of(arguments, Uses::NOTHING),
            },
        }
    }

    fn variable(&self, name: &QName, span: &Span) -> Result<Value> {
        let (name, known) = (spell(name), &self.options.variables);
        match known.iter().rfind(|(other, _)| *other == name) {
            Some((_, Variable::String(text))) => Ok(Value::string(text)),
            Some((_, Variable::Number(number))) => Ok(Value::Number(*number)),
            Some((_, Variable::Boolean(truth))) => Ok(Value::Boolean(*truth)),
            None => Err(unknown(
                "variable",
                &name,
                &mut known.iter().map(|(name, _)| name.as_str()),
                span,
            )),
        }
    }

    fn call(&mut self, name: &QName, arguments: &[Expr], span: &Span) -> Result<Op> {
        let spelling = spell(name);
        let Some(signature) = LIBRARY.iter().find(|signature| signature.name == spelling) else {
            return Err(unknown(
                "function",
                &spelling,
                &mut LIBRARY.iter().map(|known| known.name).chain(xquery_names()),
                &name.span,
            ));
        };
        check_count(
            signature.name,
            signature.required.into(),
            signature.allowed(),
            arguments.len(),
        )
        .map_err(|error| error.at(span.clone()))?;
        let negates = signature.function == Function::Not;
        self.negated ^= negates;
        let mut given = self.list(arguments, None)?;
        self.negated ^= negates;
        if given.is_empty() && signature.allowed() == 1 {
            given.push(self.op(OpKind::Context, Type::Nodes, span));
        }
        let mut converted = Vec::new();
        for (number, argument) in given.into_iter().enumerate() {
            converted.push(self.convert(argument, signature.parameter(number))?);
        }
        if signature.function == Function::Matches {
            literal_regex(&converted).transpose()?;
        } else if signature.function == Function::Pssm
            && let Some(matrix) = converted[1].as_literal()
        {
            pattern::motif(matrix, 0.0).map_err(|error| error.at(converted[1].span.clone()))?;
        }
        Ok(self.op(OpKind::Call(signature.function, converted), signature.result, span))
    }
}

pub fn constant(value: Value, span: &Span) -> Op {
    Op { ty: value.ty(), kind: OpKind::Constant(value), uses: Uses::NOTHING, span: span.clone() }
}

/// The pattern of a call of `matches`, if it is known before the query runs.
pub fn literal_regex(arguments: &[Op]) -> Option<Result<Regex>> {
    let flags = arguments.get(2).map_or(Some(""), Op::as_literal)?;
    let span = arguments[1].span.start..arguments[arguments.len() - 1].span.end;
    Some(Regex::compile(arguments[1].as_literal()?, flags).map_err(|error| error.at(span)))
}

pub fn unknown(
    what: &str,
    name: &str,
    known: &mut dyn Iterator<Item = &str>,
    span: &Span,
) -> Error {
    let message = format!("there is no {what} `{name}`{}", did_you_mean(name, known));
    Error::new(ErrorCode::UnknownName, message).at(span.clone())
}

pub fn spell(name: &QName) -> String {
    match &name.prefix {
        Some(prefix) => format!("{prefix}:{}", name.local),
        None => name.local.clone(),
    }
}

pub fn check_count(name: &str, least: usize, most: usize, given: usize) -> Result<()> {
    if (least..=most).contains(&given) {
        return Ok(());
    }
    let takes = match most {
        10.. => format!("at least {least}"),
        _ if most == least => format!("{least}"),
        _ => format!("{least} or {most}"),
    };
    let plural = if (least, most) == (1, 1) { "" } else { "s" };
    let message = format!("`{name}` takes {takes} argument{plural}, not {given}");
    Err(Error::new(ErrorCode::Type, message))
}
