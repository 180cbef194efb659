//! A syntax tree to a plan: names resolved against the index, types known, constants hoisted, and
//! predicates turned into formulas that apply to a whole node set at once.

mod compile;
mod formulas;
mod functions;
mod names;
mod steps;
mod texts;

use std::rc::Rc;

pub use compile::compile;
pub use formulas::relative_steps;
pub use functions::{Function, calls_xquery};
#[cfg(feature = "xquery")]
pub use {
    compile::{Compiler, check_count, constant, spell, unknown},
    functions::{LIBRARY, Signature},
    names::{Named, Space, kinds_on},
};

use super::axes::{Relation, Test};
use super::fulltext::Selection;
use super::pattern::Bounds;
use super::syntax::ast::{Comparison, Nearness, Operator, Span};
use super::value::{Type, Value};
use crate::index::text::Placement;

pub struct Plan {
    pub root: Op,
    pub slots: usize,
    /// Why a name in the query matches nothing.
    pub hint: Option<String>,
}

/// Numbers a place where the evaluator keeps something between the calls of one part of the plan.
#[derive(Clone, Copy)]
pub struct Slot(pub usize);

/// Which parts of the focus an expression depends on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Uses(u8);

impl Uses {
    pub const NOTHING: Self = Self(0);
    /// The context node's document, in an index that has several.
    pub const DOCUMENT: Self = Self(1);
    /// The context node's name.
    pub const NAME: Self = Self(2);
    pub const NODE: Self = Self(1 | 2 | 4);
    pub const POSITION: Self = Self(8);
    pub const SIZE: Self = Self(16);

    pub const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn at_most(self, allowed: Self) -> bool {
        self.0 & !allowed.0 == 0
    }
}

/// An expression. A clone shares the nested formulas' steps and expressions, so it stays small.
#[derive(Clone)]
pub struct Op {
    pub kind: OpKind,
    pub ty: Type,
    pub uses: Uses,
    pub span: Span,
}

#[derive(Clone)]
pub enum OpKind {
    Constant(Value),
    Context,
    /// The context node's document; at the top, every document.
    Root,
    /// Evaluated once, or once for each document.
    Hoisted(Box<Op>, Slot),
    Path(Box<Op>, Vec<Step>),
    Filter(Box<Op>, Box<Predicates>),
    Union(Vec<Op>),
    Or(Vec<Op>),
    And(Vec<Op>),
    Compare(Comparison, Box<[Op; 2]>, Slot),
    CompareValues(Comparison, Box<[Op; 2]>),
    Arithmetic(Operator, Box<[Op; 2]>),
    Negate(Box<Op>),
    Near(Nearness, Box<[Op; 2]>),
    /// The first operand is the text to be searched.
    Words(Rc<Selection>, Vec<Op>, Slot),
    /// The arguments have the types that the function takes.
    Call(Function, Vec<Op>),
}

#[derive(Clone)]
pub struct Step {
    pub relation: Relation,
    pub test: Rc<Test>,
    pub predicates: Predicates,
    /// Whether positions count among one parent's children, as in `a[1]` and `//a[1]`. Then they do not
    /// depend on the context.
    pub among_siblings: bool,
    pub slot: Slot,
    pub span: Span,
}

/// A row of predicates. Only the middle, which starts and ends with one that counts, needs positions.
#[derive(Clone)]
pub struct Predicates {
    pub before: Formula,
    pub positional: Vec<Positional>,
    /// True if there is no middle.
    pub after: Formula,
}

#[derive(Clone)]
pub enum Positional {
    /// The positions that compare so with a number, which may depend on the size but not on the node.
    Pick(Comparison, Rc<Op>),
    /// Asked of each node. A number is compared with the position.
    Each(Rc<Op>),
    Filter(Formula),
}

/// A condition on a node alone.
#[derive(Clone)]
pub enum Formula {
    And(Vec<Formula>),
    Or(Vec<Formula>),
    Not(Box<Formula>),
    /// The step reaches some node. The rest of a path is a formula on that node.
    Exists(Rc<Step>),
    Text(Rc<TextTest>),
    /// The node stands so to a set that does not depend on it, and is the operand with this number.
    Near(Nearness, Rc<Op>, usize),
    /// The string value compares so with a value that depends at most on the document.
    Compare(Comparison, Rc<Op>, Slot),
    /// An expression on the first node of a path, asked only of nodes where it holds of some node of the
    /// path. If these tests of child steps cannot reach two nodes, it need not be asked.
    First(Rc<Op>, Vec<Rc<Test>>),
    Each(Rc<Op>),
}

/// The string value has something that a text index can find.
pub struct TextTest {
    pub sought: Sought,
    /// Whether results show what it finds. It is false where it only narrows for another test.
    pub marks: bool,
    pub slot: Slot,
    pub span: Span,
}

/// The expressions in it depend on nothing.
pub enum Sought {
    Text(Placement, Op),
    Between(Rc<Bounds>),
    /// A matrix and a threshold.
    Motif(Box<[Op; 2]>),
    Words(Rc<Selection>, Vec<Op>),
}

impl Formula {
    pub const TRUE: Self = Self::And(Vec::new());

    pub fn is_true(&self) -> bool {
        matches!(self, Self::And(all) if all.is_empty())
    }

    /// The formulas that must all hold.
    pub fn conjuncts(&self) -> &[Self] {
        match self {
            Self::And(all) => all,
            other => std::slice::from_ref(other),
        }
    }

    fn and(&mut self, other: Self) {
        let list = |formula| match formula {
            Self::And(all) => all,
            other => vec![other],
        };
        let mut all = list(std::mem::replace(self, Self::TRUE));
        all.extend(list(other));
        *self = if all.len() == 1 { all.remove(0) } else { Self::And(all) };
    }
}

impl Predicates {
    const NONE: Self = Self { before: Formula::TRUE, positional: Vec::new(), after: Formula::TRUE };

    /// Adds a formula at the end of the row.
    fn and(&mut self, formula: Formula) {
        if self.positional.is_empty() { self.before.and(formula) } else { self.after.and(formula) }
    }
}

impl Op {
    /// The text of a constant string.
    pub fn as_literal(&self) -> Option<&str> {
        match &self.kind {
            OpKind::Constant(Value::String(text)) => Some(text),
            _ => None,
        }
    }
}
