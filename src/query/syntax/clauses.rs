//! XQuery's expressions that start with a keyword, and its types.

use super::ast::{Expr, ExprKind, QName};
use super::forms::{Clause, Form, ItemType, OPERATOR, OrderKey, SequenceType, TypeUse};
use super::reader::{Parser, syntax_error};
use crate::{Error, ErrorCode, Result};

/// Two tokens that start something out of scope, and what that is.
const REFUSED: [(&str, &str, &str); 16] = [
    ("import", "schema", "schema types are"),
    ("validate", "{", "schema types are"),
    ("validate", "lax", "schema types are"),
    ("validate", "strict", "schema types are"),
    ("schema-element", "(", "schema types are"),
    ("schema-attribute", "(", "schema types are"),
    ("import", "module", "modules are"),
    ("module", "namespace", "modules are"),
    ("insert", "node", "updates are"),
    ("delete", "node", "updates are"),
    ("replace", "node", "updates are"),
    ("replace", "value", "updates are"),
    ("rename", "node", "updates are"),
    ("copy", "$", "updates are"),
    ("declare", "updating", "updates are"),
    ("group", "by", "`group by` is"),
];

impl Parser<'_> {
    /// Fails if something out of scope starts here.
    pub fn refuse(&self) -> Result<()> {
        match REFUSED.iter().find(|(first, second, _)| self.xquery && self.sees_pair(first, second))
        {
            Some((.., what)) => Err(self.unsupported(what)),
            None => Ok(()),
        }
    }

    pub fn unsupported(&self, what: &str) -> Error {
        Error::new(ErrorCode::Unsupported, [what, " not supported"].concat()).at(self.next_token())
    }

    pub fn form(&self, start: usize, form: Form) -> Expr {
        self.finish(start, ExprKind::XQuery(form.into()))
    }

    pub fn operation(&self, start: usize, name: &str, operands: Vec<Expr>) -> Expr {
        let name =
            QName { prefix: Some(OPERATOR.into()), local: name.into(), span: start..self.end };
        self.finish(start, ExprKind::Call(name, operands))
    }

    /// Reads a FLWOR, a quantifier or a conditional, if one starts here.
    pub fn keyword_expression(&mut self) -> Result<Option<Expr>> {
        let (start, every) = (self.at, self.sees_pair("every", "$"));
        let form = if self.sees_pair("for", "$") || self.sees_let() {
            self.flwor()?
        } else if every || self.sees_pair("some", "$") {
            let mut clauses = Vec::new();
            self.advance(self.word().len());
            self.bindings(true, &mut clauses)?;
            for clause in &clauses {
                if let Clause::For { position: Some(name), .. } = clause {
                    return Err(syntax_error("a quantifier takes no `at`", name.span.clone()));
                }
            }
            self.keyword("satisfies")?;
            let test = self.single()?;
            clauses.push(Clause::Where(if every {
                self.operation(start, "not", vec![test])
            } else {
                test
            }));
            let some = self.form(start, Form::Some(clauses));
            return Ok(Some(if every { self.operation(start, "not", vec![some]) } else { some }));
        } else if self.sees_pair("if", "(") {
            self.advance(2);
            let open = self.at;
            self.advance(1);
            let test = self.expression()?;
            self.close(open, ")", "an operator or `)`")?;
            self.keyword("then")?;
            let then = self.single()?;
            self.keyword("else")?;
            Form::If([test, then, self.single()?])
        } else if self.sees_pair("typeswitch", "(") {
            self.advance(self.word().len());
            let (name, value) = (self.subject(), self.primary()?);
            let value = value.ok_or_else(|| self.expected("`(`"))?;
            Form::Flwor(
                vec![Clause::Let { name, is_score: false, value }],
                Vec::new(),
                self.cases(true)?,
            )
        } else {
            return Ok(None);
        };
        Ok(Some(self.form(start, form)))
    }

    /// The variable that holds a `typeswitch`'s operand.
    fn subject(&self) -> QName {
        QName { prefix: None, local: OPERATOR.into(), span: self.next_token() }
    }

    /// The rest of a `typeswitch`, as a chain of conditionals.
    fn cases(&mut self, is_first: bool) -> Result<Expr> {
        let (start, outer) = (self.at, self.descend()?);
        let subject = Expr { kind: ExprKind::Variable(self.subject()), span: self.next_token() };
        let is_default = !is_first && self.eat_word("default");
        (!is_default).then(|| self.keyword("case")).transpose()?;
        let name = self.sees("$").then(|| self.variable()).transpose()?;
        (!is_default && name.is_some()).then(|| self.keyword("as")).transpose()?;
        let ty = (!is_default).then(|| self.sequence_type(true)).transpose()?;
        self.keyword("return")?;
        let mut result = self.single()?;
        if let Some(name) = name {
            let binding = Clause::Let { name, is_score: false, value: subject.clone() };
            result = self.form(start, Form::Flwor(vec![binding], Vec::new(), result));
        }
        if ty.is_some() {
            let parts =
                [self.with_type(TypeUse::InstanceOf, subject, ty), result, self.cases(false)?];
            result = self.form(start, Form::If(parts));
        }
        self.ascend(outer);
        Ok(result)
    }

    fn sees_let(&self) -> bool {
        self.sees_pair("let", "$") || self.sees_pair("let", "score")
    }

    fn flwor(&mut self) -> Result<Form> {
        let (mut clauses, mut keys) = (Vec::new(), Vec::new());
        loop {
            let is_for = self.sees_pair("for", "$");
            if is_for || self.sees_let() {
                self.advance(3);
                self.bindings(is_for, &mut clauses)?;
            } else if self.eat_word("where") {
                clauses.push(Clause::Where(self.single()?));
            } else {
                break;
            }
        }
        if self.eat_word("stable") | self.sees_pair("order", "by") {
            self.keyword("order")?;
            self.keyword("by")?;
            while keys.is_empty() || self.eat(",") {
                let key = self.single()?;
                let descending = !self.eat_word("ascending") && self.eat_word("descending");
                let empty_greatest = if self.eat_word("empty") {
                    self.is_greatest()?
                } else {
                    self.prolog.empty_greatest
                };
                self.eat_word("collation").then(|| self.collation()).transpose()?;
                keys.push(OrderKey { key, descending, empty_greatest });
            }
        }
        self.refuse()?;
        self.keyword("return")?;
        let body = self.single()?;
        Ok(Form::Flwor(clauses, keys, body))
    }

    pub fn collation(&mut self) -> Result<()> {
        let refusal = self.unsupported("collations other than by code point are");
        if self.literal()?.ends_with("collation/codepoint") { Ok(()) } else { Err(refusal) }
    }

    pub fn is_greatest(&mut self) -> Result<bool> {
        if self.eat_word("greatest") { Ok(true) } else { self.keyword("least").map(|()| false) }
    }

    fn bindings(&mut self, is_for: bool, clauses: &mut Vec<Clause>) -> Result<()> {
        loop {
            // Planning takes time quadratic in the clauses.
            if clauses.len() >= 256 {
                return Err(Error::new(ErrorCode::Limit, "a FLWOR has more than 256 clauses")
                    .at(self.next_token()));
            }
            let is_score = !is_for && self.eat_word("score");
            let (name, mut ty) = (self.variable()?, self.declared_type()?);
            let mut extra =
                |word| (is_for && self.eat_word(word)).then(|| self.variable()).transpose();
            let (position, score) = (extra("at")?, extra("score")?);
            self.keyword(if is_for { "in" } else { ":=" })?;
            if let Some(ty) = ty.as_mut().filter(|ty| is_for && ty.most > 0) {
                (ty.least, ty.most) = (0, u32::MAX);
            }
            let value = self.single()?;
            let value = self.with_type(TypeUse::Treat, value, ty);
            clauses.push(if is_for {
                Clause::For { name, position, score, source: value }
            } else {
                Clause::Let { name, is_score, value }
            });
            if !self.eat(",") {
                return Ok(());
            }
        }
    }

    pub fn with_type(&self, how: TypeUse, value: Expr, ty: Option<SequenceType>) -> Expr {
        let Some(ty) = ty else { return value };
        self.form(value.span.start, Form::Typed(how, value, ty))
    }

    pub fn declared_type(&mut self) -> Result<Option<SequenceType>> {
        self.eat_word("as").then(|| self.sequence_type(true)).transpose()
    }

    /// The target of a cast cannot `repeat`.
    pub fn sequence_type(&mut self, repeats: bool) -> Result<SequenceType> {
        let (start, is_none) = (self.at, self.sees_pair("empty-sequence", "("));
        self.refuse()?;
        let item = if is_none || self.sees_pair("item", "(") {
            self.advance(self.word().len());
            self.advance(1);
            self.keyword(")")?;
            ItemType::Any
        } else if self.name_len() > 0 && self.sees_after(self.name_len(), "(") {
            ItemType::Node(self.node_test()?)
        } else {
            ItemType::Atomic(self.required_name()?)
        };
        let (least, most) = match () {
            () if is_none => (0, 0),
            () if self.eat("?") => (0, 1),
            () if repeats && self.eat("*") => (0, u32::MAX),
            () if repeats && self.eat("+") => (1, u32::MAX),
            () => (1, 1),
        };
        Ok(SequenceType { item, least, most, span: start..self.end })
    }
}
