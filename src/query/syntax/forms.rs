//! The syntax tree's forms that only XQuery has. Operators such as `to` and `except` are calls of functions
//! with the prefix [`OPERATOR`], and direct constructors are written out as computed ones.

use super::ast::{Expr, NodeTest, QName, Span};
use crate::index::Kind;

/// No query can spell it.
pub const OPERATOR: &str = "#";

#[derive(Clone, Debug, PartialEq)]
pub enum Form {
    Sequence(Vec<Expr>),
    Flwor(Vec<Clause>, Vec<OrderKey>, Expr),
    /// Whether some tuple passes the clauses.
    Some(Vec<Clause>),
    If([Expr; 3]),
    /// The second is evaluated on each item of the first: `a/f(.)`, or `a ! f(.)` if unordered.
    Map {
        from: Expr,
        each: Expr,
        is_path: bool,
    },
    Typed(TypeUse, Expr, SequenceType),
    Construct(Constructor),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Clause {
    For { name: QName, position: Option<QName>, score: Option<QName>, source: Expr },
    Let { name: QName, is_score: bool, value: Expr },
    Where(Expr),
}

#[derive(Clone, Debug, PartialEq)]
pub struct OrderKey {
    pub key: Expr,
    pub descending: bool,
    pub empty_greatest: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeUse {
    InstanceOf,
    Treat,
    Cast,
    Castable,
    /// As a function's argument or result is: atomised and cast where the type asks for that.
    Convert,
}

#[derive(Clone, Debug, PartialEq)]
pub struct SequenceType {
    pub item: ItemType,
    pub least: u32,
    pub most: u32,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ItemType {
    Any,
    Node(NodeTest),
    Atomic(QName),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Constructor {
    pub kind: Kind,
    pub name: Option<Result<QName, Expr>>,
    /// Prefixes and URIs.
    pub namespaces: Vec<(String, String)>,
    /// Atomic values are joined by spaces inside a part, and by nothing between parts.
    pub parts: Vec<Expr>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Function {
    pub name: QName,
    pub parameters: Vec<(QName, Option<SequenceType>)>,
    pub body: Expr,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Global {
    pub name: QName,
    /// Whether the caller's value of that name wins.
    pub is_external: bool,
    pub ty: Option<SequenceType>,
    pub value: Option<Expr>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Prolog {
    pub namespaces: Vec<(String, String)>,
    pub variables: Vec<Global>,
    pub functions: Vec<Function>,
    pub function_namespace: Option<String>,
    /// Whether the query has a `document { }` anywhere.
    pub makes_documents: bool,
    pub keeps_space: bool,
    pub empty_greatest: bool,
}
