//! How two nodes can stand to each other.

/// An axis, without its rule on kinds of node, which the node test carries instead: an attribute is a
/// `Child` of its element, and a `Descendant` of that element's ancestors. So `//@id` is one step, and
/// each relation has an exact inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Itself,
    Child,
    Parent,
    Descendant,
    Ancestor,
    /// The one exception: it reaches an attribute or a namespace only as the node itself.
    DescendantOrSelf,
    AncestorOrSelf,
    FollowingSibling,
    PrecedingSibling,
    Following,
    Preceding,
}

impl Relation {
    pub fn inverse(self) -> Self {
        match self {
            Self::Itself => Self::Itself,
            Self::Child => Self::Parent,
            Self::Parent => Self::Child,
            Self::Descendant => Self::Ancestor,
            Self::Ancestor => Self::Descendant,
            Self::DescendantOrSelf => Self::AncestorOrSelf,
            Self::AncestorOrSelf => Self::DescendantOrSelf,
            Self::FollowingSibling => Self::PrecedingSibling,
            Self::PrecedingSibling => Self::FollowingSibling,
            Self::Following => Self::Preceding,
            Self::Preceding => Self::Following,
        }
    }

    /// Whether positions count against document order.
    pub fn is_reverse(self) -> bool {
        matches!(
            self,
            Self::Ancestor | Self::AncestorOrSelf | Self::PrecedingSibling | Self::Preceding
        )
    }

    /// Whether it stays inside the node that it starts from.
    pub fn is_inward(self) -> bool {
        matches!(self, Self::Itself | Self::Child | Self::Descendant | Self::DescendantOrSelf)
    }

    /// Whether it can lead to a text or namespace node other than the one it starts from.
    pub fn may_reach_leaves(self) -> bool {
        !matches!(self, Self::Itself | Self::Parent | Self::Ancestor | Self::AncestorOrSelf)
    }
}
