//! How a node is named in memory.

/// The kinds of node in XPath's data model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Document,
    Element,
    Comment,
    Instruction,
    Attribute,
    Text,
    Namespace,
}

impl Kind {
    /// The kinds that have a name in the index, by their number there.
    pub const STORED: [Self; 5] =
        [Self::Document, Self::Element, Self::Comment, Self::Instruction, Self::Attribute];
}

/// A node. The order of the numbers is document order.
///
/// Documents, elements, comments and instructions are *branches*: they have parentheses in the tree.
/// The high half of the number is the position of a parenthesis. The low half says what is meant there:
/// the branch that it opens, one of that element's namespaces or attributes, or the text after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node(u64);

/// What the low half of a [`Node`] says.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Slot {
    Branch,
    Namespace(super::BindingId),
    /// Counted in the order of the start tag.
    Attribute(u32),
    Text,
}

const FIRST_ATTRIBUTE: u32 = 1 << 31;

impl Node {
    /// After every node.
    pub const END: Self = Self(u64::MAX);

    #[inline]
    fn new(position: u32, slot: u32) -> Self {
        Self(u64::from(position) << 32 | u64::from(slot))
    }

    #[inline]
    pub fn branch(position: u32) -> Self {
        Self::new(position, 0)
    }

    pub fn namespace(element: u32, binding: super::BindingId) -> Self {
        Self::new(element, 1 + binding.0)
    }

    #[inline]
    pub fn attribute(element: u32, number: u32) -> Self {
        Self::new(element, FIRST_ATTRIBUTE + number)
    }

    #[inline]
    pub fn text(gap: u32) -> Self {
        Self::new(gap, u32::MAX)
    }

    /// The least bound that is greater than this node.
    #[inline]
    pub fn after(self) -> Self {
        Self(self.0 + 1)
    }

    #[inline]
    pub fn position(self) -> u32 {
        (self.0 >> 32) as u32
    }

    #[inline]
    pub fn slot(self) -> Slot {
        match self.0 as u32 {
            0 => Slot::Branch,
            u32::MAX => Slot::Text,
            slot if slot >= FIRST_ATTRIBUTE => Slot::Attribute(slot - FIRST_ATTRIBUTE),
            slot => Slot::Namespace(super::BindingId(slot - 1)),
        }
    }

    #[inline]
    pub fn is_branch(self) -> bool {
        self.0 as u32 == 0
    }

    /// Whether this is an attribute or a namespace: a node with a parent but no siblings.
    #[inline]
    pub fn is_attached(self) -> bool {
        !matches!(self.0 as u32, 0 | u32::MAX)
    }
}
