//! A query as it is run: names resolved, variables numbered, and paths planned.

use std::rc::Rc;

use super::library::Builtin;
use super::made::Name;
use super::sequence::Sequence;
use super::types::{NodeKind, Type};
use crate::index::Kind;
use crate::query::fulltext::Selection;
use crate::query::plan::{Signature, Slot, Step};
use crate::query::syntax::ast::{Axis, Comparison, Nearness, Operator, Span};
use crate::query::syntax::forms::TypeUse;

pub struct Program {
    pub body: Code,
    pub globals: Vec<Code>,
    pub functions: Vec<Code>,
    /// How many the paths use, and how many values and joins are kept.
    pub path_slots: usize,
    pub kept_slots: usize,
    pub hint: Option<String>,
}

pub struct Code {
    pub op: Op,
    pub operands: Vec<Code>,
    pub needs: Needs,
    pub span: Span,
}

/// What a value depends on.
#[derive(Clone, Copy, Default)]
pub struct Needs {
    /// A bit for each variable, by its place on the stack. The last bit stands for all from there on.
    pub variables: u64,
    pub item: bool,
    pub position: bool,
    pub size: bool,
    /// It makes nodes or scores, so it must run each time.
    pub is_fresh: bool,
}

/// Where something is kept, and how many variables from the bottom of the stack it depends on.
#[derive(Clone, Copy)]
pub struct Keeping {
    pub slot: usize,
    pub level: usize,
}

/// A comparison whose operand number `key` depends on the item, and whose other does not.
#[derive(Clone, Copy)]
pub struct Join {
    /// Where its table is kept, if the keys stay the same in the loop around.
    pub keeping: Option<Keeping>,
    pub key: usize,
}

pub enum Op {
    Constant(Sequence),
    Variable(usize),
    Global(usize),
    Context,
    Root,
    Kept(Keeping),
    List,
    /// Steps from the operand's nodes: planned for the index's, and one by one for constructed ones.
    Steps(Vec<Step>, Vec<PlainStep>),
    /// A sequence and a predicate. Positions may count from the end.
    Filter {
        reverse: bool,
        join: Option<Join>,
    },
    Map {
        is_path: bool,
    },
    /// The operands are one for each clause, then the order's keys, then what is returned.
    Flwor(Vec<Clause>, Vec<Order>),
    Some(Vec<Clause>),
    If,
    /// The value that ends it: true for `or`.
    Logic(bool),
    Compare {
        comparison: Comparison,
        general: bool,
    },
    Arithmetic(Operator),
    Typed(TypeUse, Type),
    /// The operands are the parts, after the name if that is computed.
    Construct(Box<Constructor>),
    Builtin(Builtin),
    Library(&'static Signature),
    Function(usize),
    Near(Nearness),
    Words(Rc<Selection>, Slot),
}

pub struct PlainStep {
    pub axis: Axis,
    pub test: NodeKind,
    pub predicates: Vec<Code>,
}

pub enum Clause {
    /// It binds the item, then any position, then any score, which these predicates give.
    For {
        has_position: bool,
        scoring: Option<Vec<Code>>,
        /// With how many clauses later its `where` stands.
        join: Option<(Join, usize)>,
    },
    Let {
        is_score: bool,
    },
    Where,
}

#[derive(Clone, Copy)]
pub struct Order {
    pub descending: bool,
    pub empty_greatest: bool,
}

/// Prefixes with their URIs, the innermost last.
pub type Namespaces = Vec<(String, String)>;

pub struct Constructor {
    pub kind: Kind,
    /// The name, or the namespaces in scope for one that is computed.
    pub name: Option<Result<Rc<Name>, Namespaces>>,
    pub declarations: Vec<Rc<Name>>,
}

impl Needs {
    pub fn with(self, other: Self) -> Self {
        Self {
            variables: self.variables | other.variables,
            item: self.item | other.item,
            position: self.position | other.position,
            size: self.size | other.size,
            is_fresh: self.is_fresh | other.is_fresh,
        }
    }

    pub fn has_focus(self) -> bool {
        self.item | self.position | self.size
    }

    pub fn without_focus(self) -> Self {
        Self { item: false, position: false, size: false, ..self }
    }

    /// Without the variables from place `first` on.
    pub fn below(self, first: usize) -> Self {
        Self {
            variables: if first > 63 {
                self.variables
            } else {
                self.variables & ((1 << first) - 1)
            },
            ..self
        }
    }

    /// How many variables from the bottom of the stack hold all that it needs.
    pub fn level(self) -> usize {
        if self.variables >> 63 == 1 {
            usize::MAX
        } else {
            64 - self.variables.leading_zeros() as usize
        }
    }
}
