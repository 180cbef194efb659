//! A node test, resolved against one index.

use std::cell::OnceCell;

use crate::index::{BindingId, ClassId, NameId, Node, Slot, Tree};
use crate::query::sets::{ClassSet, Part};
use crate::succinct::BitSet;

#[derive(Default)]
pub struct Test {
    /// The names that pass. A name includes its kind of node.
    pub names: BitSet,
    pub branches: bool,
    pub attributes: bool,
    pub text: bool,
    /// The namespace nodes that pass, in order.
    pub bindings: Vec<BindingId>,
    pub classes: OnceCell<ClassSet>,
}

impl Test {
    /// Whether every node that passes has a class.
    pub fn is_by_class(&self) -> bool {
        !self.text && self.bindings.is_empty()
    }

    #[inline]
    pub fn has_name(&self, name: NameId) -> bool {
        self.names.contains(name.0)
    }

    #[inline]
    pub fn matches(&self, tree: &Tree, node: Node) -> bool {
        match node.slot() {
            Slot::Text => self.text,
            Slot::Namespace(binding) => self.bindings.binary_search(&binding).is_ok(),
            _ => tree.name(node).is_some_and(|name| self.has_name(name)),
        }
    }

    /// Every node that passes and has a class.
    pub fn classes(&self, tree: &Tree) -> &ClassSet {
        let classes = &tree.classes;
        self.classes.get_or_init(|| {
            let passing =
                (0..classes.len()).map(ClassId).filter(|&class| self.has_name(classes.name(class)));
            ClassSet::new(passing.filter_map(|class| Part::whole(classes, class)).collect())
        })
    }

    /// About how many nodes pass, and exactly so many if the test [`Self::is_by_class`].
    pub fn count(&self, tree: &Tree) -> u32 {
        self.classes(tree).len() + if self.is_by_class() { 0 } else { tree.parens.len() }
    }
}
