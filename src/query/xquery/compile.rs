//! A syntax tree to code: the prolog, names, calls and constructors.

use std::rc::Rc;

use super::atoms::{ATOMIC, Atomic};
use super::code::{Code, Constructor, Keeping, Needs, Op, Program};
use super::library::{BUILTINS, Builtin};
use super::made::Name;
use super::sequence::{Item, Sequence};
use super::types::{ItemKind, NodeKind, Type};
use crate::index::{Kind, Tree};
use crate::query::plan::{self, LIBRARY, Slot, spell, unknown};
use crate::query::syntax::ast::{Axis, Expr, ExprKind, Operator, QName, Span};
use crate::query::syntax::forms::{self, Form, ItemType, OPERATOR, Prolog, SequenceType, TypeUse};
use crate::{Error, ErrorCode, QueryOptions, Result, Variable};

const FN: &str = "http://www.w3.org/2005/xpath-functions";
const XS: &str = "http://www.w3.org/2001/XMLSchema";
const PREDECLARED: [(&str, &str); 4] = [
    ("fn", FN),
    ("xs", XS),
    ("xsi", "http://www.w3.org/2001/XMLSchema-instance"),
    ("local", "http://www.w3.org/2005/xquery-local-functions"),
];

pub struct Compiler<'c> {
    pub tree: &'c Tree<'c>,
    pub text: &'c str,
    prolog: &'c Prolog,
    /// Its namespaces are those in scope, the innermost last.
    pub options: QueryOptions,
    /// The variables in scope, as they will lie on the stack.
    pub scope: Vec<Name>,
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
        let is_taken = [FN, XS].contains(&compiler.name(&function.name, FN)?.uri.as_str());
        if is_taken || compiler.function(&function.name, function.parameters.len())? != Some(number)
        {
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
    let message = format!(
        "the name `{}` is taken; a function of your own needs a prefix such as `local:`",
        spell(name)
    );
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

    pub fn kept(&mut self, code: Code) -> Code {
        let (needs, span) = (code.needs, code.span.clone());
        match self.is_steady(needs) && !code.operands.is_empty() {
            true => Code {
                op: Op::Kept(self.keeping(needs.level())),
                operands: vec![code],
                needs,
                span,
            },
            false => code,
        }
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
    fn name(&self, name: &QName, default: &str) -> Result<Name> {
        let uri = name.prefix.as_ref().map_or(Ok(default.into()), |prefix| {
            self.planner().uri(prefix, &name.span).map(String::from)
        })?;
        Ok(Name { prefix: name.prefix.clone().unwrap_or_default(), local: name.local.clone(), uri })
    }

    pub fn is_same(&self, a: &QName, b: &QName) -> Result<bool> {
        Ok(a.local == b.local && self.name(a, "")?.uri == self.name(b, "")?.uri)
    }

    pub fn declare(&mut self, name: &QName) -> Result<()> {
        self.scope.push(self.name(name, "")?);
        Ok(())
    }

    pub fn local(&self, name: &QName) -> Result<Option<usize>> {
        let name = self.name(name, "")?;
        Ok(self.scope.iter().rposition(|other| other.local == name.local && other.uri == name.uri))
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
            (Some(place), ..) => (Op::Variable(place), 1 << place.min(63)),
            (_, Some(number), _) => (Op::Global(number), 0),
            (.., Some(item)) => (Op::Constant(item.into()), 0),
            _ => {
                let declared =
                    self.prolog.variables.iter().map(|global| global.name.local.as_str());
                let given = self.options.variables.iter().map(|(name, _)| name.as_str());
                let mut known =
                    self.scope.iter().map(|name| name.local.as_str()).chain(declared).chain(given);
                return Err(unknown("variable", &spell(name), &mut known, &name.span));
            }
        };
        Ok(self.code(op, Vec::new(), Needs { variables, ..Needs::default() }, &name.span))
    }

    fn function(&self, name: &QName, arity: usize) -> Result<Option<usize>> {
        let is_it = |function: &forms::Function| {
            function.parameters.len() == arity && self.is_same(&function.name, name) == Ok(true)
        };
        Ok(self.prolog.functions.iter().position(is_it))
    }

    /// Whether `name` is one of the standard functions, or an operator.
    pub fn is_standard(&self, name: &QName) -> bool {
        name.prefix.as_deref() == Some(OPERATOR)
            || self.name(name, FN).is_ok_and(|name| name.uri == FN)
    }

    fn call(&mut self, name: &QName, arguments: &[Expr], span: &Span) -> Result<Code> {
        let mut operands =
            arguments.iter().map(|argument| self.expr(argument)).collect::<Result<Vec<_>>>()?;
        let (count, mut own) = (operands.len(), Needs::default());
        if let Some(number) = self.function(name, count)? {
            let typed = operands.into_iter().zip(&self.prolog.functions[number].parameters);
            let operands = typed
                .map(|(operand, (_, ty))| self.with_type(TypeUse::Convert, operand, ty.as_ref()))
                .collect::<Result<_>>()?;
            return Ok(self.code(
                Op::Function(number),
                operands,
                Needs { is_fresh: true, ..own },
                span,
            ));
        }
        if !self.is_standard(name) && self.name(name, FN)?.uri == XS && count == 1 {
            let ty = SequenceType {
                item: ItemType::Atomic(name.clone()),
                least: 0,
                most: 1,
                span: name.span.clone(),
            };
            return self.with_type(TypeUse::Cast, operands.remove(0), Some(&ty));
        }
        let builtin = BUILTINS
            .iter()
            .find(|row| row.0 == name.local)
            .map(|&(_, builtin, least, most)| (Op::Builtin(builtin), least, most.into()));
        let library = || {
            LIBRARY
                .iter()
                .find(|known| known.name == name.local)
                .map(|known| (Op::Library(known), known.required, known.allowed()))
        };
        let Some((op, least, most)) = builtin.or_else(library).filter(|_| self.is_standard(name))
        else {
            let own = self.prolog.functions.iter().map(|function| function.name.local.as_str());
            let mut known = BUILTINS
                .iter()
                .map(|row| row.0)
                .chain(LIBRARY.iter().map(|known| known.name))
                .chain(own);
            return Err(unknown(
                "function with these arguments called",
                &spell(name),
                &mut known,
                &name.span,
            ));
        };
        plan::check_count(&name.local, least.into(), most, count)
            .map_err(|error| error.at(span.clone()))?;
        match op {
            Op::Builtin(Builtin::Position) => own.position = true,
            Op::Builtin(Builtin::Last) => own.size = true,
            Op::Library(_) if count == 0 && most == 1 => {
                let context = vec![self.context(span)?];
                operands.push(self.code(Op::Builtin(Builtin::String), context, own, span));
            }
            _ if count == 0 && most == 1 || ["id", "lang"].contains(&name.local.as_str()) => {
                operands.push(self.context(span)?)
            }
            _ => {}
        }
        if own.has_focus() {
            self.focus(op, own, span)
        } else {
            Ok(self.code(op, operands, own, span))
        }
    }

    fn with_type(&mut self, how: TypeUse, value: Code, ty: Option<&SequenceType>) -> Result<Code> {
        let Some(SequenceType { item, least, most, span }) = ty else { return Ok(value) };
        let is_cast = matches!(how, TypeUse::Cast | TypeUse::Castable);
        let item = match item {
            ItemType::Any if !is_cast => Some(ItemKind::Any),
            ItemType::Node(test) if !is_cast => Some(ItemKind::Node(NodeKind::new(
                self.planner().named(Axis::Itself, test, span)?,
            ))),
            ItemType::Atomic(name)
                if self.name(name, self.planner().given_uri("").unwrap_or(""))?.uri == XS =>
            {
                ATOMIC[usize::from(is_cast)..]
                    .iter()
                    .find(|(known, _)| *known == name.local)
                    .map(|&(_, ty)| ItemKind::Atomic(ty))
            }
            _ => None,
        };
        let message = "schema types are not supported, but for xs:string, boolean, integer, decimal, double and untypedAtomic";
        let item =
            item.ok_or_else(|| Error::new(ErrorCode::Unsupported, message).at(span.clone()))?;
        let (ty, span) = (
            Type { item, least: *least, most: *most, text: self.text[span.clone()].into() },
            value.span.clone(),
        );
        Ok(self.code(Op::Typed(how, ty), vec![value], Needs::default(), &span))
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
