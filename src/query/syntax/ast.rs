//! The syntax tree. Names are as the query spells them; the planner resolves them.

use std::ops::Range;
use std::rc::Rc;

use super::forms::Form;
use crate::index::Kind;
use crate::query::fulltext::Selection;

/// Bytes of the query text.
pub type Span = Range<usize>;

#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    Number(f64),
    String(String),
    Variable(QName),
    Call(QName, Vec<Expr>),
    /// Two or more operands, kept flat so that a long chain does not nest.
    Or(Vec<Expr>),
    And(Vec<Expr>),
    Union(Vec<Expr>),
    /// `=`, `<` and the like: true if any pair of the operands' items compares so.
    Compare(Comparison, Box<Expr>, Box<Expr>),
    /// `eq`, `lt` and the like, on single values.
    CompareValues(Comparison, Box<Expr>, Box<Expr>),
    Arithmetic(Operator, Box<Expr>, Box<Expr>),
    Negate(Box<Expr>),
    /// A primary expression with one or more predicates.
    Filter(Box<Expr>, Vec<Expr>),
    /// Abbreviations are written out: `//` is a `descendant-or-self::node()` step, `.` is
    /// `self::node()`. `/` alone has no steps.
    Path(Start, Vec<Step>),
    Near(Nearness, Box<Expr>, Box<Expr>),
    /// `contains text`. The first operand is the text to be searched.
    Words(Rc<Selection>, Vec<Expr>),
    XQuery(Box<Form>),
}

/// `BELOW` or `NEAR`, and the most edges between two nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Nearness {
    pub is_below: bool,
    pub limit: u32,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Start {
    Root,
    Context,
    Expr(Box<Expr>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub axis: Axis,
    pub test: NodeTest,
    pub predicates: Vec<Expr>,
    /// The axis and the node test, without the predicates.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct QName {
    pub prefix: Option<String>,
    pub local: String,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NodeTest {
    /// `*`
    AnyName,
    /// `title`, `dc:title`
    Name(QName),
    /// `dc:*`
    AnyLocal(String),
    /// `*:title`
    AnyNamespace(String),
    Node,
    Text,
    Comment,
    Instruction(Option<String>),
    /// `attribute()`, whose default axis is `attribute`; and XQuery's `element(a)` and `document-node()`.
    Kind(Kind, Option<QName>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    Child,
    Descendant,
    DescendantOrSelf,
    Attribute,
    Namespace,
    Itself,
    Parent,
    Ancestor,
    AncestorOrSelf,
    FollowingSibling,
    PrecedingSibling,
    Following,
    Preceding,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
}
