//! Operators, by precedence climbing, and primary expressions.

use super::ast::{Comparison, Expr, ExprKind, Operator};
use super::reader::{Parser, syntax_error, word};
use crate::Result;

/// How tightly an operator binds, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Any,
    Or,
    And,
    Equality,
    Order,
    Sum,
    Product,
    Sign,
    Union,
}

#[derive(Clone, Copy)]
enum Infix {
    Or,
    And,
    Union,
    Compare(Comparison),
    CompareValues(Comparison),
    Arithmetic(Operator),
}

/// A symbol stands before any symbol that is a prefix of it.
const OPERATORS: [(&str, Level, Infix); 20] = [
    ("or", Level::Or, Infix::Or),
    ("and", Level::And, Infix::And),
    ("=", Level::Equality, Infix::Compare(Comparison::Equal)),
    ("!=", Level::Equality, Infix::Compare(Comparison::NotEqual)),
    ("eq", Level::Equality, Infix::CompareValues(Comparison::Equal)),
    ("ne", Level::Equality, Infix::CompareValues(Comparison::NotEqual)),
    ("<=", Level::Order, Infix::Compare(Comparison::LessOrEqual)),
    ("<", Level::Order, Infix::Compare(Comparison::Less)),
    (">=", Level::Order, Infix::Compare(Comparison::GreaterOrEqual)),
    (">", Level::Order, Infix::Compare(Comparison::Greater)),
    ("le", Level::Order, Infix::CompareValues(Comparison::LessOrEqual)),
    ("lt", Level::Order, Infix::CompareValues(Comparison::Less)),
    ("ge", Level::Order, Infix::CompareValues(Comparison::GreaterOrEqual)),
    ("gt", Level::Order, Infix::CompareValues(Comparison::Greater)),
    ("+", Level::Sum, Infix::Arithmetic(Operator::Add)),
    ("-", Level::Sum, Infix::Arithmetic(Operator::Subtract)),
    ("*", Level::Product, Infix::Arithmetic(Operator::Multiply)),
    ("div", Level::Product, Infix::Arithmetic(Operator::Divide)),
    ("mod", Level::Product, Infix::Arithmetic(Operator::Modulo)),
    ("|", Level::Union, Infix::Union),
];

impl Parser<'_> {
    pub fn expression(&mut self) -> Result<Expr> {
        self.tighter_than(Level::Any)
    }

    /// Reads an expression whose operators all bind more tightly than `floor`. Every cycle of the
    /// grammar passes through here, so this is where depth is counted.
    fn tighter_than(&mut self, floor: Level) -> Result<Expr> {
        let start = self.at;
        let outer_deepest = std::mem::replace(&mut self.deepest, self.depth);
        self.depth += 1;
        self.deepen()?;

        let mut left = if floor < Level::Union && self.eat("-") {
            let operand = self.tighter_than(Level::Sign)?;
            self.finish(start, ExprKind::Negate(Box::new(operand)))
        } else {
            self.path()?
        };
        while let Some((level, infix)) = self.operator(floor) {
            let kind = self.apply(infix, level, left)?;
            left = self.finish(start, kind);
        }

        self.depth -= 1;
        self.deepest = self.deepest.max(outer_deepest);
        Ok(left)
    }

    /// Takes the next operator, if it binds more tightly than `floor`.
    fn operator(&mut self, floor: Level) -> Option<(Level, Infix)> {
        // A token is as long as it can be: `div2` and `or:x` are names, not operators.
        let name = &self.rest()[..self.name_len()];
        let &(token, level, infix) = OPERATORS
            .iter()
            .find(|(token, ..)| if name.is_empty() { self.sees(token) } else { *token == name })?;
        (level > floor && self.eat(token)).then_some((level, infix))
    }

    /// Reads the right operand of `infix` and joins it to `left`.
    fn apply(&mut self, infix: Infix, level: Level, mut left: Expr) -> Result<ExprKind> {
        if let (Infix::Or, ExprKind::Or(operands))
        | (Infix::And, ExprKind::And(operands))
        | (Infix::Union, ExprKind::Union(operands)) = (infix, &mut left.kind)
        {
            operands.push(self.tighter_than(level)?);
            return Ok(left.kind);
        }
        self.deepen()?;
        let right = self.tighter_than(level)?;
        Ok(match infix {
            Infix::Or => ExprKind::Or(vec![left, right]),
            Infix::And => ExprKind::And(vec![left, right]),
            Infix::Union => ExprKind::Union(vec![left, right]),
            Infix::Compare(how) => ExprKind::Compare(how, left.into(), right.into()),
            Infix::CompareValues(how) => ExprKind::CompareValues(how, left.into(), right.into()),
            Infix::Arithmetic(how) => ExprKind::Arithmetic(how, left.into(), right.into()),
        })
    }

    /// Reads a literal, a variable, a call or an expression in parentheses, if one starts here.
    pub fn primary(&mut self) -> Result<Option<Expr>> {
        let start = self.at;
        let kind = if self.eat("(") {
            let inner = self.expression()?;
            self.close(start, ")", "an operator or `)`")?;
            return Ok(Some(inner));
        } else if let Some(value) = self.number() {
            ExprKind::Number(value)
        } else if let Some(value) = self.string()? {
            ExprKind::String(value)
        } else if let Some(after) = self.rest().strip_prefix('$') {
            if word(after).is_empty() {
                let message = "expected a variable's name directly after `$`";
                return Err(syntax_error(message, start..start + 1));
            }
            self.advance(1);
            let mut name = self.name();
            name.span.start = start;
            ExprKind::Variable(name)
        } else if self.sees_call() {
            ExprKind::Call(self.name(), self.arguments()?)
        } else {
            return Ok(None);
        };
        Ok(Some(self.finish(start, kind)))
    }

    fn arguments(&mut self) -> Result<Vec<Expr>> {
        let open = self.at;
        self.advance(1);
        let mut arguments = Vec::new();
        let mut more = !self.sees(")") && !self.rest().is_empty();
        while more {
            arguments.push(self.expression()?);
            more = self.eat(",");
        }
        self.close(open, ")", "an operator, `,` or `)`")?;
        Ok(arguments)
    }

    /// Takes the partner of the bracket at `open`.
    pub fn close(&mut self, open: usize, bracket: &str, expected: &str) -> Result<()> {
        if self.eat(bracket) {
            Ok(())
        } else if self.rest().is_empty() {
            let message = format!("this `{}` has no closing `{bracket}`", &self.text[open..=open]);
            Err(syntax_error(&message, open..open + 1))
        } else {
            Err(self.expected_after_operand(expected))
        }
    }

    /// An expression that runs from `start` to the end of the last token.
    pub fn finish(&self, start: usize, kind: ExprKind) -> Expr {
        Expr { kind, span: start..self.end }
    }
}
