//! Operators, by precedence climbing, and primary expressions.

use super::ast::{Comparison, Expr, ExprKind, Nearness, Operator, Start};
use super::forms::{Form, TypeUse};
use super::reader::{Parser, syntax_error};
use crate::Result;

pub const UNCLOSED: &str = "` has no closing `";

/// How tightly an operator binds, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Any,
    Or,
    And,
    Equality,
    Order,
    Words,
    Concatenation,
    Range,
    Sum,
    Product,
    Nearness,
    /// XPath 1.0 has its minus here, and XQuery further down.
    Sign,
    Union,
    Intersection,
    Types,
    XQuerySign,
    Map,
}

#[derive(Clone, Copy)]
enum Infix {
    Or,
    And,
    Union,
    Compare(Comparison),
    CompareValues(Comparison),
    Arithmetic(Operator),
    Near(Nearness),
    Words,
    /// A call of the operator's function.
    Call(&'static str),
    Typed(TypeUse),
    Map,
}

/// What XQuery adds. Each has any word that must follow it.
const XQUERY_OPERATORS: [(&str, &str, Level, Infix); 14] = [
    ("union", "", Level::Union, Infix::Union),
    ("is", "", Level::Equality, Infix::Call("is")),
    ("<<", "", Level::Equality, Infix::Call("<<")),
    (">>", "", Level::Equality, Infix::Call(">>")),
    ("||", "", Level::Concatenation, Infix::Call("concat")),
    ("to", "", Level::Range, Infix::Call("to")),
    ("idiv", "", Level::Product, Infix::Call("idiv")),
    ("intersect", "", Level::Intersection, Infix::Call("intersect")),
    ("except", "", Level::Intersection, Infix::Call("except")),
    ("instance", "of", Level::Types, Infix::Typed(TypeUse::InstanceOf)),
    ("treat", "as", Level::Types, Infix::Typed(TypeUse::Treat)),
    ("castable", "as", Level::Types, Infix::Typed(TypeUse::Castable)),
    ("cast", "as", Level::Types, Infix::Typed(TypeUse::Cast)),
    ("!", "", Level::Map, Infix::Map),
];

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
    /// In XQuery, a sequence between commas.
    pub fn expression(&mut self) -> Result<Expr> {
        let (start, first) = (self.at, self.single()?);
        if self.xquery && self.sees(",") { self.sequence(start, first) } else { Ok(first) }
    }

    // Out of line, so that its locals are not on the stack while brackets nest.
    #[inline(never)]
    fn sequence(&mut self, start: usize, first: Expr) -> Result<Expr> {
        let mut items = vec![first];
        while self.eat(",") {
            items.push(self.single()?);
        }
        Ok(self.form(start, Form::Sequence(items)))
    }

    pub fn single(&mut self) -> Result<Expr> {
        self.tighter_than(Level::Any)
    }

    /// An expression with no comparison or range at its top.
    pub fn sum(&mut self) -> Result<Expr> {
        self.tighter_than(Level::Range)
    }

    /// Reads an expression whose operators all bind more tightly than `floor`. Every cycle of the
    /// grammar passes through here, so this is where depth is counted.
    fn tighter_than(&mut self, floor: Level) -> Result<Expr> {
        let (start, outer) = (self.at, self.descend()?);
        let mut left = self.operand(floor)?;
        let mut compared = false;
        while let Some((level, infix)) = self.operator(floor) {
            if std::mem::replace(&mut compared, level == Level::Equality) && compared && self.xquery
            {
                return Err(syntax_error(
                    "a comparison of a comparison needs parentheses",
                    start..self.end,
                ));
            }
            let kind = self.apply(infix, level, left)?;
            left = self.finish(start, kind);
        }
        self.ascend(outer);
        Ok(left)
    }

    fn operand(&mut self, floor: Level) -> Result<Expr> {
        let (start, sign) = (self.at, if self.xquery { Level::XQuerySign } else { Level::Sign });
        self.refuse()?;
        if self.xquery
            && floor == Level::Any
            && let Some(whole) = self.keyword_expression()?
        {
            Ok(whole)
        } else if floor <= sign && self.eat("-") {
            let operand = self.tighter_than(sign)?;
            Ok(self.finish(start, ExprKind::Negate(Box::new(operand))))
        } else if self.xquery && self.eat("+") {
            let operand = self.tighter_than(sign)?;
            Ok(self.operation(start, "+", vec![operand]))
        } else if self.nearness().is_some() && self.ahead(self.word().len()).starts_path() {
            // `[BELOW2 //title]` is about the context node.
            Ok(Expr { kind: ExprKind::Path(Start::Context, Vec::new()), span: start..start })
        } else {
            self.path()
        }
    }

    /// Whether what is next can only start an operand. After a name, `/` would go on with a path, unless a space comes first.
    fn starts_path(&self) -> bool {
        let is_operator = Self { strict: true, ..self.ahead(0) }.operator(Level::Any).is_some();
        self.rest().starts_with(['/', '.', '@', '$', '(']) || self.name_len() > 0 && !is_operator
    }

    /// The `BELOW` or `NEAR` that is next, with white space after it.
    fn nearness(&self) -> Option<Nearness> {
        let word = Some(self.word()).filter(|word| {
            !self.strict && self.rest()[word.len()..].starts_with(crate::characters::is_space_char)
        })?;
        let digits = word.strip_prefix("BELOW").or_else(|| word.strip_prefix("NEAR"))?;
        let limit = digits.bytes().try_fold(0u32, |limit, byte| {
            Some(limit.saturating_mul(10).saturating_add(char::from(byte).to_digit(10)?))
        })?;
        Some(Nearness {
            is_below: word.starts_with('B'),
            limit: if digits.is_empty() { u32::MAX } else { limit },
        })
    }

    /// Takes the next operator, if it binds more tightly than `floor`.
    fn operator(&mut self, floor: Level) -> Option<(Level, Infix)> {
        // A token is as long as it can be: `div2` and `or:x` are names, not operators.
        let name = &self.rest()[..self.name_len()];
        let is_next = |token: &str| if name.is_empty() { self.sees(token) } else { token == name };
        let added = XQUERY_OPERATORS
            .iter()
            .find(|(token, ..)| self.xquery && is_next(token) && !self.sees("!="));
        let (token, then, level, infix) = match (added, self.nearness()) {
            (Some(&added), _) => added,
            (_, Some(nearness)) => (name, "", Level::Nearness, Infix::Near(nearness)),
            _ if name == "ftcontains" => (name, "", Level::Words, Infix::Words),
            _ if name == "contains" => (name, "text", Level::Words, Infix::Words),
            _ => OPERATORS
                .iter()
                .find(|(token, ..)| is_next(token))
                .map(|&(token, level, infix)| (token, "", level, infix))?,
        };
        let level = if self.xquery && level == Level::Order { Level::Equality } else { level };
        let is_whole = then.is_empty() || self.ahead(token.len()).sees_word(then);
        (level > floor && is_whole && self.eat(token) && (then.is_empty() || self.eat(then)))
            .then_some((level, infix))
    }

    /// Reads the right operand of `infix` and joins it to `left`.
    #[inline(never)]
    fn apply(&mut self, infix: Infix, level: Level, mut left: Expr) -> Result<ExprKind> {
        if let (Infix::Or, ExprKind::Or(operands))
        | (Infix::And, ExprKind::And(operands))
        | (Infix::Union, ExprKind::Union(operands)) = (infix, &mut left.kind)
        {
            operands.push(self.tighter_than(level)?);
            return Ok(left.kind);
        }
        self.deepen()?;
        match infix {
            Infix::Words => {
                let mut operands = vec![left];
                return Ok(ExprKind::Words(self.selection(&mut operands)?.into(), operands));
            }
            Infix::Typed(how) => {
                let ty = self.sequence_type(matches!(how, TypeUse::InstanceOf | TypeUse::Treat))?;
                return Ok(ExprKind::XQuery(Form::Typed(how, left, ty).into()));
            }
            _ => {}
        }
        let right = self.tighter_than(level)?;
        Ok(match infix {
            Infix::Or => ExprKind::Or(vec![left, right]),
            Infix::And => ExprKind::And(vec![left, right]),
            Infix::Union => ExprKind::Union(vec![left, right]),
            Infix::Compare(how) => ExprKind::Compare(how, left.into(), right.into()),
            Infix::CompareValues(how) => ExprKind::CompareValues(how, left.into(), right.into()),
            Infix::Arithmetic(how) => ExprKind::Arithmetic(how, left.into(), right.into()),
            Infix::Near(how) => ExprKind::Near(how, left.into(), right.into()),
            Infix::Call(name) => self.operation(left.span.start, name, vec![left, right]).kind,
            _ => ExprKind::XQuery(Form::Map { from: left, each: right, is_path: false }.into()),
        })
    }

    /// Reads a literal, a variable, a call or an expression in parentheses, if one starts here.
    pub fn primary(&mut self) -> Result<Option<Expr>> {
        let start = self.at;
        let kind = if self.eat("(") {
            let is_empty = self.xquery && self.sees(")");
            let inner = if is_empty {
                self.form(start, Form::Sequence(Vec::new()))
            } else {
                self.expression()?
            };
            self.close(start, ")", "an operator or `)`")?;
            return Ok(Some(inner));
        } else if self.xquery && self.sees("<") {
            let direct = self.direct()?;
            self.advance(0);
            return Ok(Some(direct));
        } else if let Some((kind, is_named)) = self.sees_computed() {
            return self.computed(kind, is_named).map(Some);
        } else if self.xquery
            && (self.sees_pair("ordered", "{") || self.sees_pair("unordered", "{"))
        {
            self.advance(self.word().len());
            return self.enclosed().map(Some);
        } else if let Some(value) = self.number() {
            ExprKind::Number(value)
        } else if let Some(value) = self.string()? {
            ExprKind::String(value)
        } else if self.sees("$") {
            ExprKind::Variable(self.variable()?)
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
            arguments.push(self.single()?);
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
            let message = format!("this `{}{UNCLOSED}{bracket}`", &self.text[open..=open]);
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
