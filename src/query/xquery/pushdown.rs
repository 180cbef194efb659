//! Turns conditions into XPath predicates for the planner, where they mean the same in both languages. An
//! error that XQuery allows to go unnoticed, such as text that is no number, may then go unnoticed.

use super::compile::Compiler;
use super::sequence::Item;
use crate::query::syntax::ast::{
    Axis, Comparison, Expr, ExprKind, NodeTest, Operator, QName, Start, Step,
};

/// `subject` is the variable that stands for the context node, if any. The real context is then out of reach.
type Subject<'s> = Option<&'s QName>;

impl Compiler<'_> {
    /// A predicate, and whether it is exact. If not, it holds of more nodes than `expr` does.
    pub fn lowered(&self, expr: &Expr, subject: Subject) -> Option<(Expr, bool)> {
        // The calls that this writes have no prefix.
        if self.prolog.function_namespace.is_some() {
            return None;
        }
        match self.position(expr).filter(|_| subject.is_none()) {
            Some(position) => Some((position, true)),
            None => self.condition(expr, subject),
        }
    }

    fn condition(&self, expr: &Expr, subject: Subject) -> Option<(Expr, bool)> {
        let exact = |expr| {
            self.condition(expr, subject).filter(|(_, is_exact)| *is_exact).map(|(expr, _)| expr)
        };
        let kind = match &expr.kind {
            ExprKind::And(operands) => {
                ExprKind::And(operands.iter().map(exact).collect::<Option<_>>()?)
            }
            ExprKind::Or(operands) => {
                ExprKind::Or(operands.iter().map(exact).collect::<Option<_>>()?)
            }
            ExprKind::Compare(comparison, a, b) => {
                let side = |nodes: &Expr, other: &Expr| {
                    let is_number = self.known(other)?.ty().is_number();
                    let agrees = if is_number {
                        *comparison != Comparison::NotEqual
                    } else {
                        comparison.is_equality()
                    };
                    Some([self.nodes(nodes, subject).filter(|_| agrees)?, other.clone()])
                };
                let positions =
                    || Some([self.position(a)?, self.position(b)?]).filter(|_| subject.is_none());
                let paths = || {
                    let is_path =
                        |side: &Expr| self.known(side).is_none() && comparison.is_equality();
                    (is_path(a) && is_path(b))
                        .then(|| Some([self.nodes(a, subject)?, self.nodes(b, subject)?]))?
                };
                let [a, b] = side(a, b)
                    .or_else(|| side(b, a).map(|[b, a]| [a, b]))
                    .or_else(positions)
                    .or_else(paths)?;
                ExprKind::Compare(*comparison, a.into(), b.into())
            }
            ExprKind::Words(selection, operands) => {
                let literals = (1..).zip(&operands[1..]).map(|(number, operand)| {
                    let fits =
                        self.known(operand)?.serves_as_operand(selection.has_words_from(number));
                    fits.then(|| operand.clone())
                });
                ExprKind::Words(
                    selection.clone(),
                    [self.nodes(&operands[0], subject)]
                        .into_iter()
                        .chain(literals)
                        .collect::<Option<_>>()?,
                )
            }
            ExprKind::Call(name, arguments) if self.is_standard(name) => {
                match (name.local.as_str(), &**arguments) {
                    ("not", [inner]) => call("not", name, vec![exact(inner)?]),
                    ("empty", [inner]) => call("not", name, vec![self.nodes(inner, subject)?]),
                    ("exists", [inner]) => self.nodes(inner, subject)?.kind,
                    (function @ ("contains" | "starts-with" | "ends-with"), [text, needle]) => {
                        return self.text_test(
                            function,
                            expr,
                            self.unwrapped(text),
                            needle,
                            subject,
                        );
                    }
                    _ => return None,
                }
            }
            _ => self.nodes(expr, subject)?.kind,
        };
        Some((Expr { kind, span: expr.span.clone() }, true))
    }

    /// Without the calls around it that change no node's text.
    fn unwrapped<'e>(&self, expr: &'e Expr) -> &'e Expr {
        match &expr.kind {
            ExprKind::Call(name, arguments) if self.is_standard(name) && arguments.len() == 1 => {
                match name.local.as_str() {
                    "string" | "data" | "exactly-one" | "zero-or-one" => {
                        self.unwrapped(&arguments[0])
                    }
                    _ => expr,
                }
            }
            _ => expr,
        }
    }

    /// A path may have several nodes, which is an error, so for one this only narrows.
    fn text_test(
        &self,
        function: &str,
        whole: &Expr,
        text: &Expr,
        needle: &Expr,
        subject: Subject,
    ) -> Option<(Expr, bool)> {
        self.known(needle).filter(|needle| !needle.ty().is_number() && needle.is_true())?;
        let (nodes, span) = (self.nodes(text, subject)?, whole.span.clone());
        let is_itself = matches!(&nodes.kind, ExprKind::Path(_, steps) if steps.iter().all(|step| step.axis == Axis::Itself && step.test == NodeTest::Node && step.predicates.is_empty()));
        let name = QName { prefix: None, local: String::new(), span: span.clone() };
        let context = Expr { kind: ExprKind::Path(Start::Context, Vec::new()), span: span.clone() };
        let test =
            Expr { kind: call(function, &name, vec![context, needle.clone()]), span: span.clone() };
        let ExprKind::Path(start, mut steps) = nodes.kind else { return None };
        match steps.last_mut().filter(|_| !is_itself) {
            Some(last) => last.predicates.push(test),
            None if matches!(start, Start::Context) => return Some((test, true)),
            None => return None,
        }
        Some((Expr { kind: ExprKind::Path(start, steps), span }, false))
    }

    /// A string or a number that is known before the query runs.
    fn known(&self, expr: &Expr) -> Option<Item> {
        match &expr.kind {
            ExprKind::String(text) => Some(Item::string(text)),
            ExprKind::Number(number) => Some(Item::Double(*number)),
            ExprKind::Variable(name)
                if self.local(name) == Ok(None) && self.global(name) == Ok(None) =>
            {
                self.given(name).filter(|item| !matches!(item, Item::Boolean(_)))
            }
            _ => None,
        }
    }

    /// Sums of small integers, `position()` and `last()`.
    fn position(&self, expr: &Expr) -> Option<Expr> {
        let kind = match &expr.kind {
            ExprKind::Number(_)
                if expr.span.len() < 12
                    && self.text[expr.span.clone()].bytes().all(|byte| byte.is_ascii_digit()) =>
            {
                expr.kind.clone()
            }
            ExprKind::Call(name, arguments)
                if self.is_standard(name)
                    && arguments.is_empty()
                    && ["position", "last"].contains(&name.local.as_str()) =>
            {
                call(&name.local, name, Vec::new())
            }
            ExprKind::Arithmetic(operator @ (Operator::Add | Operator::Subtract), a, b) => {
                ExprKind::Arithmetic(*operator, self.position(a)?.into(), self.position(b)?.into())
            }
            _ => return None,
        };
        Some(Expr { kind, span: expr.span.clone() })
    }

    fn nodes(&self, expr: &Expr, subject: Subject) -> Option<Expr> {
        let is_subject = |from: &Expr| matches!((&from.kind, subject), (ExprKind::Variable(name), Some(own)) if self.is_same(name, own) == Ok(true));
        let (start, steps) = match &expr.kind {
            _ if is_subject(expr) => (Start::Context, &[][..]),
            ExprKind::Path(Start::Expr(from), steps) if is_subject(from) => {
                (Start::Context, &steps[..])
            }
            ExprKind::Path(start @ (Start::Context | Start::Root), steps) if subject.is_none() => {
                (start.clone(), &steps[..])
            }
            _ => return None,
        };
        let lower = |step: &Step| {
            let exact = |predicate| {
                self.lowered(predicate, None)
                    .filter(|(_, is_exact)| *is_exact)
                    .map(|(expr, _)| expr)
            };
            let predicates = step.predicates.iter().map(exact).collect::<Option<_>>()?;
            Some(Step {
                axis: step.axis,
                test: step.test.clone(),
                predicates,
                span: step.span.clone(),
            })
        };
        Some(Expr {
            kind: ExprKind::Path(start, steps.iter().map(lower).collect::<Option<_>>()?),
            span: expr.span.clone(),
        })
    }
}

fn call(function: &str, place: &QName, arguments: Vec<Expr>) -> ExprKind {
    ExprKind::Call(
        QName { prefix: None, local: function.into(), span: place.span.clone() },
        arguments,
    )
}
