//! Queries as trees, and their text with no more parentheses than precedence needs.

use std::fmt::{self, Display, Formatter};

#[derive(Clone)]
pub enum Expr {
    /// Never negative, as in the grammar.
    Number(f64),
    /// Never holds both kinds of quote.
    String(String),
    Variable(&'static str),
    Call(&'static str, Vec<Expr>),
    /// An operator as it is spelled, and its operands.
    Binary(&'static str, Box<Expr>, Box<Expr>),
    Negate(Box<Expr>),
    Filter(Box<Expr>, Box<Expr>),
    Path(Start, Vec<Step>),
}

#[derive(Clone)]
pub enum Start {
    Root,
    Context,
    Expr(Box<Expr>),
}

#[derive(Clone)]
pub struct Step {
    pub axis: Axis,
    pub test: Test,
    pub predicates: Vec<Expr>,
    /// Whether to print the short form, where there is one.
    pub short: bool,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Test {
    Any,
    /// A prefix, which may be empty, and a local name.
    Name(&'static str, String),
    AnyLocal(&'static str),
    AnyNamespace(String),
    Node,
    Text,
    Comment,
    Instruction(Option<String>),
    Attribute,
}

#[derive(Clone, Copy, PartialEq, Eq)]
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

pub const AXES: [(Axis, &str); 13] = [
    (Axis::Child, "child"),
    (Axis::Descendant, "descendant"),
    (Axis::DescendantOrSelf, "descendant-or-self"),
    (Axis::Attribute, "attribute"),
    (Axis::Namespace, "namespace"),
    (Axis::Itself, "self"),
    (Axis::Parent, "parent"),
    (Axis::Ancestor, "ancestor"),
    (Axis::AncestorOrSelf, "ancestor-or-self"),
    (Axis::FollowingSibling, "following-sibling"),
    (Axis::PrecedingSibling, "preceding-sibling"),
    (Axis::Following, "following"),
    (Axis::Preceding, "preceding"),
];

pub const COMPARISONS: [&str; 6] = ["=", "!=", "<", "<=", ">", ">="];
/// In the order of [`COMPARISONS`].
pub const VALUE_COMPARISONS: [&str; 6] = ["eq", "ne", "lt", "le", "gt", "ge"];

const UNARY: u8 = 7;
const PATH: u8 = 9;
const PRIMARY: u8 = 10;

impl Step {
    pub fn new(axis: Axis, test: Test) -> Self {
        Self { axis, test, predicates: Vec::new(), short: true }
    }

    fn is_short(&self, axis: Axis) -> bool {
        self.short && self.axis == axis && self.test == Test::Node && self.predicates.is_empty()
    }
}

impl Expr {
    pub fn binary(operator: &'static str, left: Self, right: Self) -> Self {
        Self::Binary(operator, Box::new(left), Box::new(right))
    }

    pub fn is_node_set(&self) -> bool {
        matches!(
            self,
            Self::Path(..)
                | Self::Filter(..)
                | Self::Binary("|", ..)
                | Self::Call("id" | "doc" | "collection", _)
        )
    }

    fn precedence(&self) -> u8 {
        match self {
            // `/ * 2` and `/ or x` would read as paths.
            Self::Path(Start::Root, steps) if steps.is_empty() => 0,
            Self::Binary("or", ..) => 1,
            Self::Binary("and", ..) => 2,
            Self::Binary("=" | "!=" | "eq" | "ne", ..) => 3,
            Self::Binary("+" | "-", ..) => 5,
            Self::Binary("*" | "div" | "mod", ..) => 6,
            Self::Binary("|", ..) => 8,
            Self::Binary(..) => 4,
            Self::Negate(_) => UNARY,
            Self::Path(..) => PATH,
            _ => PRIMARY,
        }
    }

    fn operand(&self, least: u8) -> String {
        if self.precedence() < least { format!("({self})") } else { self.to_string() }
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "{number}"),
            Self::String(text) if text.contains('\'') => write!(f, "\"{text}\""),
            Self::String(text) => write!(f, "'{text}'"),
            Self::Variable(name) => write!(f, "${name}"),
            Self::Call(name, arguments) => {
                let arguments: Vec<_> = arguments.iter().map(Self::to_string).collect();
                write!(f, "{name}({})", arguments.join(", "))
            }
            Self::Binary(operator, left, right) => {
                let level = self.precedence();
                write!(f, "{} {operator} {}", left.operand(level), right.operand(level + 1))
            }
            Self::Negate(operand) => write!(f, "-{}", operand.operand(UNARY)),
            Self::Filter(nodes, predicate) => write!(f, "{}[{predicate}]", nodes.operand(PRIMARY)),
            Self::Path(start, steps) => {
                let mut parts = match start {
                    Start::Root if steps.is_empty() => return f.write_str("/"),
                    Start::Root => vec![String::new()],
                    Start::Context => vec![],
                    Start::Expr(nodes) => vec![nodes.operand(PRIMARY)],
                };
                let mut may_double = !parts.is_empty();
                for (i, step) in steps.iter().enumerate() {
                    let double =
                        may_double && step.is_short(Axis::DescendantOrSelf) && i + 1 < steps.len();
                    parts.push(if double { String::new() } else { step.to_string() });
                    may_double = !double;
                }
                f.write_str(&parts.join("/"))
            }
        }
    }
}

impl Display for Step {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match (self.short, self.axis, &self.test) {
            _ if self.is_short(Axis::Itself) => return f.write_str("."),
            _ if self.is_short(Axis::Parent) => return f.write_str(".."),
            (true, Axis::Attribute, Test::Attribute) => {}
            (true, Axis::Attribute, _) => f.write_str("@")?,
            (true, Axis::Child, test) if *test != Test::Attribute => {}
            _ => write!(f, "{}::", AXES[self.axis as usize].1)?,
        }
        match &self.test {
            Test::Any => write!(f, "*"),
            Test::Name("", local) => write!(f, "{local}"),
            Test::Name(prefix, local) => write!(f, "{prefix}:{local}"),
            Test::AnyLocal(prefix) => write!(f, "{prefix}:*"),
            Test::AnyNamespace(local) => write!(f, "*:{local}"),
            Test::Node => write!(f, "node()"),
            Test::Text => write!(f, "text()"),
            Test::Comment => write!(f, "comment()"),
            Test::Instruction(None) => write!(f, "processing-instruction()"),
            Test::Instruction(Some(target)) => write!(f, "processing-instruction('{target}')"),
            Test::Attribute => write!(f, "attribute()"),
        }?;
        self.predicates.iter().try_for_each(|predicate| write!(f, "[{predicate}]"))
    }
}
