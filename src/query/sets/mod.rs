//! Sets of nodes. A large set is held by path class, as bits or as "all of the class", and is counted
//! and combined without being listed. A small one, or one with text or namespace nodes, is a sorted list.

mod class_cursor;
mod class_set;
mod merge;
mod node_set;

pub use class_cursor::ClassCursor;
pub use class_set::{ClassSet, Part};
pub use merge::Merge;
pub use node_set::NodeSet;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SetOp {
    And,
    Or,
    Minus,
}

impl SetOp {
    /// Whether the result has a node, given which operands have it.
    fn keeps(self, first: bool, second: bool) -> bool {
        match self {
            Self::And => first && second,
            Self::Or => first || second,
            Self::Minus => first && !second,
        }
    }
}
