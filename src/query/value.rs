//! What an expression gives.

use std::rc::Rc;

use super::sets::NodeSet;
use super::syntax::ast::{Comparison, Operator};

#[derive(Clone)]
pub enum Value {
    Nodes(NodeSet),
    String(Rc<String>),
    Number(f64),
    Boolean(bool),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Type {
    Nodes,
    String,
    Number,
    Boolean,
}

impl Value {
    pub fn string(text: impl Into<String>) -> Self {
        Self::String(Rc::new(text.into()))
    }

    pub fn ty(&self) -> Type {
        match self {
            Self::Nodes(_) => Type::Nodes,
            Self::String(_) => Type::String,
            Self::Number(_) => Type::Number,
            Self::Boolean(_) => Type::Boolean,
        }
    }

    /// XPath's `boolean()`.
    pub fn is_true(&self) -> bool {
        match self {
            Self::Nodes(set) => !set.is_empty(),
            Self::String(text) => !text.is_empty(),
            Self::Number(number) => *number != 0.0 && !number.is_nan(),
            Self::Boolean(truth) => *truth,
        }
    }
}

impl Type {
    pub fn name(self) -> &'static str {
        match self {
            Self::Nodes => "a node set",
            Self::String => "a string",
            Self::Number => "a number",
            Self::Boolean => "a boolean",
        }
    }
}

impl Comparison {
    /// The comparison that holds with the operands swapped.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::LessOrEqual => Self::GreaterOrEqual,
            Self::Greater => Self::Less,
            Self::GreaterOrEqual => Self::LessOrEqual,
            equality => equality,
        }
    }

    pub fn is_equality(self) -> bool {
        matches!(self, Self::Equal | Self::NotEqual)
    }

    #[inline]
    pub fn holds<T: PartialOrd + ?Sized>(self, left: &T, right: &T) -> bool {
        match self {
            Self::Equal => left == right,
            Self::NotEqual => left != right,
            Self::Less => left < right,
            Self::LessOrEqual => left <= right,
            Self::Greater => left > right,
            Self::GreaterOrEqual => left >= right,
        }
    }
}

impl Operator {
    pub fn apply(self, left: f64, right: f64) -> f64 {
        match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide => left / right,
            Self::Modulo => left % right,
        }
    }
}
