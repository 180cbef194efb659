//! Calls and sequence types to code.

use super::atoms::ATOMIC;
use super::code::{Code, Needs, Op};
use super::compile::{Compiler, FN, XS};
use super::library::{BUILTINS, Builtin};
use super::made::Name;
use super::types::{ItemKind, NodeKind, Type};
use crate::query::plan::{self, LIBRARY, spell, unknown};
use crate::query::syntax::ast::{Axis, Expr, QName, Span};
use crate::query::syntax::forms::{self, ItemType, OPERATOR, SequenceType, TypeUse};
use crate::{Error, ErrorCode, Result};

impl Compiler<'_> {
    pub fn function_name(&self, name: &QName) -> Result<Name> {
        self.name(name, self.prolog.function_namespace.as_deref().unwrap_or(FN))
    }

    pub fn function(&self, name: &QName, arity: usize) -> Option<usize> {
        let uri = |name: &QName| self.function_name(name).map(|name| name.uri);
        let is_it = |function: &forms::Function| {
            function.parameters.len() == arity
                && function.name.local == name.local
                && name.prefix.as_deref() != Some(OPERATOR)
                && uri(&function.name) == uri(name)
        };
        self.prolog.functions.iter().position(is_it)
    }

    /// Whether `name` is one of the standard functions, or an operator.
    pub fn is_standard(&self, name: &QName) -> bool {
        name.prefix.as_deref() == Some(OPERATOR)
            || self.function_name(name).is_ok_and(|name| name.uri == FN)
    }

    pub fn call(&mut self, name: &QName, arguments: &[Expr], span: &Span) -> Result<Code> {
        let mut operands =
            arguments.iter().map(|argument| self.expr(argument)).collect::<Result<Vec<_>>>()?;
        let (count, mut own) = (operands.len(), Needs::default());
        if let Some(number) = self.function(name, count) {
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
        if !self.is_standard(name) && self.function_name(name)?.uri == XS && count == 1 {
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
            let own = self.prolog.functions.iter();
            let mut known = BUILTINS
                .iter()
                .map(|row| row.0)
                .chain(LIBRARY.iter().map(|known| known.name))
                .chain(own.clone().map(|function| function.name.local.as_str()))
                .chain(["text", "node", "comment"]);
            if let Some(least) = own
                .clone()
                .find(|function| function.name.local == name.local)
                .map(|function| function.parameters.len())
            {
                plan::check_count(&name.local, least, least, count)
                    .map_err(|error| error.at(span.clone()))?;
            }
            return Err(unknown("function", &spell(name), &mut known, &name.span));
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

    pub fn with_type(
        &mut self,
        how: TypeUse,
        value: Code,
        ty: Option<&SequenceType>,
    ) -> Result<Code> {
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
}
