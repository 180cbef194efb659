//! Paths: steps, axes, node tests and predicates.

use super::ast::{Axis, Expr, ExprKind, NodeTest, Span, Start, Step};
use super::forms::Form;
use super::reader::{Parser, syntax_error, word};
use crate::Result;
use crate::index::Kind;
use crate::suggest::nearest;

impl Axis {
    pub const ALL: [Self; 13] = [
        Self::Child,
        Self::Descendant,
        Self::DescendantOrSelf,
        Self::Attribute,
        Self::Namespace,
        Self::Itself,
        Self::Parent,
        Self::Ancestor,
        Self::AncestorOrSelf,
        Self::FollowingSibling,
        Self::PrecedingSibling,
        Self::Following,
        Self::Preceding,
    ];

    #[cfg(feature = "xquery")]
    pub fn is_reverse(self) -> bool {
        matches!(
            self,
            Self::Ancestor | Self::AncestorOrSelf | Self::Preceding | Self::PrecedingSibling
        )
    }

    /// The axis as a query spells it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Child => "child",
            Self::Descendant => "descendant",
            Self::DescendantOrSelf => "descendant-or-self",
            Self::Attribute => "attribute",
            Self::Namespace => "namespace",
            Self::Itself => "self",
            Self::Parent => "parent",
            Self::Ancestor => "ancestor",
            Self::AncestorOrSelf => "ancestor-or-self",
            Self::FollowingSibling => "following-sibling",
            Self::PrecedingSibling => "preceding-sibling",
            Self::Following => "following",
            Self::Preceding => "preceding",
        }
    }
}

/// The names that make a node test, not a call, when `(` follows.
const KIND_TESTS: [(&str, NodeTest); 7] = [
    ("node", NodeTest::Node),
    ("text", NodeTest::Text),
    ("comment", NodeTest::Comment),
    ("processing-instruction", NodeTest::Instruction(None)),
    ("attribute", NodeTest::Kind(Kind::Attribute, None)),
    ("element", NodeTest::Kind(Kind::Element, None)),
    ("document-node", NodeTest::Kind(Kind::Document, None)),
];

fn kind_test(name: &str) -> Option<NodeTest> {
    KIND_TESTS.iter().find(|(known, _)| *known == name).map(|(_, test)| test.clone())
}

fn any_node(axis: Axis, span: Span) -> Step {
    Step { axis, test: NodeTest::Node, predicates: Vec::new(), span }
}

impl Parser<'_> {
    /// Reads a location path, or a primary expression with any predicates and steps after it.
    pub fn path(&mut self) -> Result<Expr> {
        let start = self.at;
        let mut steps = Vec::new();
        let mut origin = if self.sees("/") {
            // A slash is left for the loop below if a step follows it.
            let ahead = self.ahead(1);
            let starts_primary = self.xquery
                && (ahead.rest().starts_with(['(', '$', '<', '"', '\'']) || ahead.number_len() > 0);
            if !self.sees("//") && !ahead.sees_step() && !starts_primary {
                self.advance(1);
                if self.sees("/") || self.sees("[") {
                    return Err(self.expected_step());
                }
            }
            Start::Root
        } else if let Some(primary) = self.filtered()? {
            if !self.sees("/") {
                return Ok(primary);
            }
            self.deepen()?;
            Start::Expr(Box::new(primary))
        } else if self.sees_step() {
            steps.push(self.step()?);
            Start::Context
        } else {
            return Err(self.expected("a path, a number, a string or a function call"));
        };
        loop {
            if self.eat("//") {
                steps.push(any_node(Axis::DescendantOrSelf, self.end - 2..self.end));
            } else if !self.eat("/") {
                return Ok(self.finish(start, ExprKind::Path(origin, steps)));
            }
            if !(self.xquery && self.mapped(start, &mut origin, &mut steps)?) {
                steps.push(self.step()?);
            }
        }
    }

    /// If a primary expression is the next step, it and the path so far become the path's origin.
    #[inline(never)]
    fn mapped(&mut self, start: usize, origin: &mut Start, steps: &mut Vec<Step>) -> Result<bool> {
        let span = start..self.end;
        let Some(each) = self.filtered()? else { return Ok(false) };
        self.deepen()?;
        let kind = ExprKind::Path(std::mem::replace(origin, Start::Root), std::mem::take(steps));
        let map = Form::Map { from: Expr { kind, span }, each, is_path: true };
        *origin = Start::Expr(self.form(start, map).into());
        Ok(true)
    }

    /// A primary expression with any predicates, if one starts here.
    fn filtered(&mut self) -> Result<Option<Expr>> {
        let start = self.at;
        self.refuse()?;
        match self.primary()? {
            Some(primary) if self.sees("[") => {
                self.deepen()?;
                let kind = ExprKind::Filter(Box::new(primary), self.predicates()?);
                Ok(Some(self.finish(start, kind)))
            }
            primary => Ok(primary),
        }
    }

    pub fn sees_call(&self) -> bool {
        let len = self.name_len();
        len > 0 && self.sees_after(len, "(") && kind_test(&self.rest()[..len]).is_none()
    }

    fn sees_step(&self) -> bool {
        self.name_len() > 0 || self.sees("*") || self.sees("@") || self.sees_dot()
    }

    fn sees_dot(&self) -> bool {
        self.sees(".") && self.number_len() == 0
    }

    fn step(&mut self) -> Result<Step> {
        let mut step = self.axis_and_test()?;
        step.predicates = self.predicates()?;
        Ok(step)
    }

    // Out of line, so that its locals are not on the stack while predicates nest.
    #[inline(never)]
    fn axis_and_test(&mut self) -> Result<Step> {
        let start = self.at;
        if self.sees_dot() {
            let (axis, len) = if self.sees("..") { (Axis::Parent, 2) } else { (Axis::Itself, 1) };
            self.advance(len);
            if self.strict && !self.xquery && self.sees("[") {
                let message = format!(
                    "XPath 1.0 allows no predicate after `{}`; write `{}::node()[…]`",
                    &self.text[start..self.end],
                    axis.name()
                );
                return Err(syntax_error(&message, self.next_token()));
            }
            return Ok(any_node(axis, start..self.end));
        }
        let axis = self.axis()?;
        let test = self.node_test()?;
        let default = if matches!(test, NodeTest::Kind(Kind::Attribute, _)) {
            Axis::Attribute
        } else {
            Axis::Child
        };
        let axis = axis.unwrap_or(default);
        Ok(Step { axis, test, predicates: Vec::new(), span: start..self.end })
    }

    fn axis(&mut self) -> Result<Option<Axis>> {
        if self.eat("@") {
            return Ok(Some(Axis::Attribute));
        }
        let name = self.word();
        if name.is_empty() || !self.sees_after(name.len(), "::") {
            return Ok(None);
        }
        let Some(&axis) = Axis::ALL.iter().find(|axis| axis.name() == name) else {
            let help = match nearest(name, &mut Axis::ALL.iter().map(|axis| axis.name())) {
                Some(near) => format!("did you mean `{near}`?"),
                None => "a prefix takes a single `:`".into(),
            };
            let message = format!("there is no axis `{name}`; {help}");
            return Err(syntax_error(&message, self.next_token()));
        };
        self.advance(name.len());
        self.advance(2);
        Ok(Some(axis))
    }

    pub fn node_test(&mut self) -> Result<NodeTest> {
        let rest = self.rest();
        if let Some(local) = rest.strip_prefix("*:").map(word).filter(|local| !local.is_empty()) {
            self.advance(2 + local.len());
            return Ok(NodeTest::AnyNamespace(local.into()));
        }
        if self.eat("*") {
            return Ok(NodeTest::AnyName);
        }
        let len = self.name_len();
        let name = &rest[..len];
        if len == 0 {
            Err(self.expected_step())
        } else if name == self.word() && rest[len..].starts_with(":*") {
            self.advance(len + 2);
            Ok(NodeTest::AnyLocal(name.into()))
        } else if self.sees_after(len, "(") {
            self.kind_test(name)
        } else {
            Ok(NodeTest::Name(self.name()))
        }
    }

    fn kind_test(&mut self, name: &str) -> Result<NodeTest> {
        let Some(mut test) = kind_test(name) else {
            let help = match nearest(name, &mut KIND_TESTS.iter().map(|(known, _)| *known)) {
                Some(near) => format!("did you mean `{near}()`?"),
                None => format!("to call a function on a path, write `{name}(path)`"),
            };
            let message = format!("`{name}()` cannot be a step of a path; {help}");
            return Err(syntax_error(&message, self.next_token()));
        };
        self.advance(name.len());
        self.advance(1);
        let mut expected = "`)`";
        if let NodeTest::Instruction(target) = &mut test {
            let is_bare = self.xquery && !self.word().is_empty();
            *target = if is_bare { Some(self.name().local) } else { self.string()? };
            if target.is_none() {
                expected = "a target in quotes or `)`";
            }
        }
        if let (NodeTest::Kind(kind, name), true) = (&mut test, self.xquery) {
            *name = (!self.eat("*") && self.name_len() > 0).then(|| self.name());
            if self.sees(",") || *kind == Kind::Document && name.is_some() {
                return Err(self.unsupported("schema types are"));
            }
        }
        if self.eat(")") { Ok(test) } else { Err(self.expected(expected)) }
    }

    fn predicates(&mut self) -> Result<Vec<Expr>> {
        let mut predicates = Vec::new();
        while self.eat("[") {
            let open = self.end - 1;
            if self.xquery {
                // There each predicate may become a level of its own.
                self.deepen()?;
            }
            if !self.rest().is_empty() {
                predicates.push(self.expression()?);
            }
            self.close(open, "]", "an operator or `]`")?;
        }
        Ok(predicates)
    }
}
