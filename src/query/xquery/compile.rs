//! A syntax tree to code: the prolog, names and constructors.

use std::rc::Rc;

use super::atoms::Atomic;
use super::code::{Code, Constructor, Keeping, Needs, Op, Program};
use super::library::Builtin;
use super::made::Name;
use super::sequence::{Item, Sequence};

use crate::index::{Kind, Tree};
use crate::query::plan::{self, Slot, spell, unknown};
use crate::query::syntax::ast::{Expr, ExprKind, Operator, QName, Span};
use crate::query::syntax::forms::{self, Form, Prolog, TypeUse};
use crate::{Error, ErrorCode, QueryOptions, Result, Variable};

pub const FN: &str = "http://www.w3.org/2005/xpath-functions";
pub const XS: &str = "http://www.w3.org/2001/XMLSchema";
const PREDECLARED: [(&str, &str); 4] = [
    ("fn", FN),
    ("xs", XS),
    ("xsi", "http://www.w3.org/2001/XMLSchema-instance"),
    ("local", "http://www.w3.org/2005/xquery-local-functions"),
];

pub struct Compiler<'c> {
    pub tree: &'c Tree<'c>,
    pub text: &'c str,
    pub prolog: &'c Prolog,
    /// Its namespaces are those in scope, the innermost last.
    pub options: QueryOptions,
    /// The variables in scope, as they will lie on the stack, each with the bits of those that decide its value.
    pub scope: Vec<(Name, u64)>,
    /// Inside a loop: how many of those stay the same while it runs.
    pub floor: Option<usize>,
    /// Whether the focus is an item, and not the top of the query.
    pub has_focus: bool,
    in_function: bool,
    pub path_slots: usize,
    kept_slots: usize,
    pub hint: Option<String>,
}

pub fn compile(
    tree: &Tree,
    text: &str,
    prolog: &Prolog,
    body: &Expr,
    given: &QueryOptions,
) -> Result<Program> {
    let mut options = given.clone();
    // A prefix of the documents' own wins over one that XQuery merely offers.
    let offered = PREDECLARED.iter().filter(|(prefix, _)| {
        *prefix != "local" || tree.names.bindings_of(prefix).next().is_none()
    });
    options.namespaces.splice(..0, offered.map(|&(prefix, uri)| (prefix.into(), uri.into())));
    options.namespaces.extend(prolog.namespaces.iter().cloned());
    let mut compiler = Compiler {
        tree,
        text,
        prolog,
        options,
        scope: Vec::new(),
        floor: None,
        has_focus: false,
        in_function: false,
        path_slots: 0,
        kept_slots: 0,
        hint: None,
    };
    let (mut globals, mut functions) = (Vec::new(), Vec::new());
    for (number, global) in prolog.variables.iter().enumerate() {
        let (given, span) =
            (compiler.given(&global.name).filter(|_| global.is_external), &global.name.span);
        let value = match (given, &global.value) {
            _ if compiler.global(&global.name)? != Some(number) => return Err(twice(&global.name)),
            (Some(item), _) => compiler.constant(item.into(), span),
            (None, Some(value)) => compiler.expr(value)?,
            (None, None) => {
                return Err(unknown(
                    "value given for the variable",
                    &spell(&global.name),
                    &mut std::iter::empty(),
                    span,
                ));
            }
        };
        globals.push(compiler.with_type(
            if global.is_external { TypeUse::Convert } else { TypeUse::Treat },
            value,
            global.ty.as_ref(),
        )?);
    }
    let body = compiler.expr(body)?;
    (compiler.floor, compiler.in_function) = (Some(0), true);
    for (number, function) in prolog.functions.iter().enumerate() {
        let is_taken = [FN, XS].contains(&compiler.function_name(&function.name)?.uri.as_str());
        if is_taken {
            let message = "a function of your own needs a prefix such as `local:`";
            return Err(Error::new(ErrorCode::Syntax, message).at(function.name.span.clone()));
        } else if compiler.function(&function.name, function.parameters.len()) != Some(number) {
            return Err(twice(&function.name));
        }
        compiler.scope.clear();
        for (name, _) in &function.parameters {
            if compiler.local(name)?.is_some() {
                return Err(twice(name));
            }
            compiler.declare(name)?;
        }
        functions.push(compiler.expr(&function.body)?);
    }
    let Compiler { path_slots, kept_slots, hint, .. } = compiler;
    Ok(Program { body, globals, functions, path_slots, kept_slots, hint })
}

pub fn twice(name: &QName) -> Error {
    let message = format!("the name `{}` is taken", spell(name));
    Error::new(ErrorCode::Syntax, message).at(name.span.clone())
}

impl<'c> Compiler<'c> {
    pub fn planner(&self) -> plan::Compiler<'_> {
        plan::Compiler::new(self.tree, &self.options, self.path_slots)
    }

    pub fn keeping(&mut self, level: usize) -> Keeping {
        self.kept_slots += 1;
        Keeping { slot: self.kept_slots - 1, level }
    }

    /// Whether a value that needs this stays the same while the innermost loop runs.
    pub fn is_steady(&self, needs: Needs) -> bool {
        !needs.has_focus()
            && !needs.is_fresh
            && self.floor.is_some_and(|floor| needs.level() <= floor)
    }

    /// Makes code that needs what its operands do, and `own`.
    pub fn code(&mut self, op: Op, operands: Vec<Code>, own: Needs, span: &Span) -> Code {
        let needs = operands.iter().fold(own, |all, operand| all.with(operand.needs));
        self.kept(Code { op, operands, needs, span: span.clone() })
    }

    pub fn kept(&mut self, mut code: Code) -> Code {
        let (needs, span) = (code.needs, code.span.clone());
        if !self.is_steady(needs) || code.operands.is_empty() {
            return code;
        }
        // An operand that runs once, and changes just when the whole does, need not be kept as well.
        let loops =
            matches!(code.op, Op::Filter { .. } | Op::Map { .. } | Op::Flwor(..) | Op::Some(_));
        for operand in code.operands.iter_mut().take(if loops { 1 } else { usize::MAX }) {
            if matches!(operand.op, Op::Kept(keeping) if keeping.level == needs.level()) {
                *operand = operand.operands.remove(0);
            }
        }
        Code { op: Op::Kept(self.keeping(needs.level())), operands: vec![code], needs, span }
    }

    fn constant(&mut self, value: Sequence, span: &Span) -> Code {
        self.code(Op::Constant(value), Vec::new(), Needs::default(), span)
    }

    /// Code for a part of the focus, which at the top of the query never changes.
    pub fn focus(&mut self, op: Op, needs: Needs, span: &Span) -> Result<Code> {
        if self.in_function && !self.has_focus {
            let message =
                "a function has no context; pass it the node, or use `doc()` or `collection()`";
            return Err(Error::new(ErrorCode::Type, message).at(span.clone()));
        }
        Ok(self.code(op, Vec::new(), if self.has_focus { needs } else { Needs::default() }, span))
    }

    pub fn context(&mut self, span: &Span) -> Result<Code> {
        self.focus(Op::Context, Needs { item: true, ..Needs::default() }, span)
    }

    pub fn expr(&mut self, expr: &Expr) -> Result<Code> {
        let (span, mut own) = (&expr.span, Needs::default());
        let (op, operands): (Op, Vec<&Expr>) = match &expr.kind {
            ExprKind::Number(_) => {
                let digits = &self.text[span.clone()];
                let ty = if digits.contains(['e', 'E']) {
                    Atomic::Double
                } else if digits.contains('.') {
                    Atomic::Decimal
                } else {
                    Atomic::Integer
                };
                (
                    Op::Constant(
                        Item::string(digits)
                            .cast(ty)
                            .map_err(|error| error.at(span.clone()))?
                            .into(),
                    ),
                    Vec::new(),
                )
            }
            ExprKind::String(text) => (Op::Constant(Item::string(text).into()), Vec::new()),
            ExprKind::Variable(name) => return self.variable(name),
            ExprKind::Call(name, arguments) => return self.call(name, arguments, span),
            ExprKind::Or(operands) => (Op::Logic(true), operands.iter().collect()),
            ExprKind::And(operands) => (Op::Logic(false), operands.iter().collect()),
            ExprKind::Union(operands) => (Op::Builtin(Builtin::Union), operands.iter().collect()),
            ExprKind::Compare(comparison, a, b) => {
                (Op::Compare { comparison: *comparison, general: true }, vec![a, b])
            }
            ExprKind::CompareValues(comparison, a, b) => {
                (Op::Compare { comparison: *comparison, general: false }, vec![a, b])
            }
            ExprKind::Arithmetic(operator, a, b) => (Op::Arithmetic(*operator), vec![a, b]),
            ExprKind::Negate(operand) => {
                let operands =
                    vec![self.expr(operand)?, self.constant(Item::Integer(-1).into(), span)];
                return Ok(self.code(Op::Arithmetic(Operator::Multiply), operands, own, span));
            }
            ExprKind::Filter(base, predicates) => {
                let base = self.expr(base)?;
                return predicates.iter().try_fold(base, |base, predicate| {
                    self.with_focus(predicate).map(|predicate| self.filter(base, predicate, false))
                });
            }
            ExprKind::Path(start, steps) => return self.path(start, steps, span),
            ExprKind::Near(nearness, a, b) => (Op::Near(*nearness), vec![a, b]),
            ExprKind::Words(selection, operands) => {
                self.path_slots += 1;
                (Op::Words(selection.clone(), Slot(self.path_slots - 1)), operands.iter().collect())
            }
            ExprKind::XQuery(form) => match &**form {
                Form::Sequence(items) => (Op::List, items.iter().collect()),
                Form::If(parts) => (Op::If, parts.iter().collect()),
                Form::Flwor(clauses, keys, body) => {
                    return self.flwor(clauses, keys, Some(body), span);
                }
                Form::Some(clauses) => return self.flwor(clauses, &[], None, span),
                Form::Typed(how, value, ty) => {
                    return self
                        .expr(value)
                        .and_then(|value| self.with_type(*how, value, Some(ty)));
                }
                Form::Construct(constructor) => return self.constructor(constructor, span),
                Form::Map { from, each, is_path } => {
                    let (from, each) = (self.expr(from)?, self.with_focus(each)?);
                    return Ok(self.over(Op::Map { is_path: *is_path }, from, each));
                }
            },
        };
        own.is_fresh = matches!(op, Op::Near(_) | Op::Words(..));
        let operands =
            operands.into_iter().map(|operand| self.expr(operand)).collect::<Result<_>>()?;
        Ok(self.code(op, operands, own, span))
    }

    /// Resolves a name. Without a prefix it is in the namespace `default`.
    pub fn name(&self, name: &QName, default: &str) -> Result<Name> {
        let uri = name.prefix.as_ref().map_or(Ok(default.into()), |prefix| {
            self.planner().uri(prefix, &name.span).map(String::from)
        })?;
        if name.prefix.is_some() && uri.is_empty() {
            return Err(unknown("prefix in", &spell(name), &mut std::iter::empty(), &name.span));
        }
        Ok(Name { prefix: name.prefix.clone().unwrap_or_default(), local: name.local.clone(), uri })
    }

    pub fn is_same(&self, a: &QName, b: &QName) -> Result<bool> {
        Ok(a.local == b.local && self.name(a, "")?.uri == self.name(b, "")?.uri)
    }

    pub fn declare(&mut self, name: &QName) -> Result<()> {
        self.scope.push((self.name(name, "")?, 1 << self.scope.len().min(63)));
        Ok(())
    }

    pub fn local(&self, name: &QName) -> Result<Option<usize>> {
        let name = self.name(name, "")?;
        Ok(self
            .scope
            .iter()
            .rposition(|(other, _)| other.local == name.local && other.uri == name.uri))
    }

    pub fn global(&self, name: &QName) -> Result<Option<usize>> {
        Ok(self
            .prolog
            .variables
            .iter()
            .position(|global| self.is_same(&global.name, name) == Ok(true)))
    }

    /// A caller's text is untyped, so that it compares with numbers too.
    pub fn given(&self, name: &QName) -> Option<Item> {
        Some(match &self.options.variables.iter().rfind(|(other, _)| *other == spell(name))?.1 {
            Variable::String(text) => Item::Untyped(text.clone().into()),
            Variable::Number(number) if number.fract() == 0.0 && number.abs() < 1e15 => {
                Item::Integer(*number as i64)
            }
            Variable::Number(number) => Item::Double(*number),
            Variable::Boolean(truth) => Item::Boolean(*truth),
        })
    }

    fn variable(&mut self, name: &QName) -> Result<Code> {
        let (op, variables) = match (self.local(name)?, self.global(name)?, self.given(name)) {
            (Some(place), ..) => (Op::Variable(place), self.scope[place].1),
            (_, Some(number), _) => (Op::Global(number), 0),
            (.., Some(item)) => (Op::Constant(item.into()), 0),
            _ => {
                let declared =
                    self.prolog.variables.iter().map(|global| global.name.local.as_str());
                let given = self.options.variables.iter().map(|(name, _)| name.as_str());
                let mut known = self
                    .scope
                    .iter()
                    .map(|(name, _)| name.local.as_str())
                    .chain(declared)
                    .chain(given);
                return Err(unknown("variable", &spell(name), &mut known, &name.span));
            }
        };
        Ok(self.code(op, Vec::new(), Needs { variables, ..Needs::default() }, &name.span))
    }

    fn constructor(&mut self, form: &forms::Constructor, span: &Span) -> Result<Code> {
        let (outer, mut operands) = (self.options.namespaces.len(), Vec::new());
        self.options.namespaces.extend(form.namespaces.iter().cloned());
        let name = match &form.name {
            None => None,
            Some(Ok(name)) => {
                let default = self
                    .planner()
                    .given_uri("")
                    .filter(|_| form.kind == Kind::Element)
                    .unwrap_or("");
                let resolved = Rc::new(self.name(name, default)?);
                Some(Ok(super::construct::checked(form.kind, resolved)
                    .map_err(|error| error.at(name.span.clone()))?))
            }
            Some(Err(computed)) => {
                operands.push(self.expr(computed)?);
                Some(Err(self.options.namespaces.clone()))
            }
        };
        for part in &form.parts {
            operands.push(self.expr(part)?);
        }
        let declare = |(prefix, uri)| Rc::new(Name { prefix, local: String::new(), uri });
        let declarations = self.options.namespaces.drain(outer..).map(declare).collect();
        let op = Op::Construct(Constructor { kind: form.kind, name, declarations }.into());
        Ok(self.code(op, operands, Needs { is_fresh: true, ..Needs::default() }, span))
    }
}
