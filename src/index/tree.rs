//! The documents' structure: parentheses, labels, classes and names, and moves from one node.

use std::ops::Range;

use super::labels::{Labels, ShapeId};
use super::strings::Strings;
use super::{BindingId, ClassId, Classes, Kind, NameId, Names, Node, Slot};
use crate::Result;
use crate::format::{File, damaged};
use crate::succinct::Parens;

pub struct Tree<'a> {
    pub parens: Parens<'a>,
    pub labels: Labels<'a>,
    pub classes: Classes<'a>,
    pub names: Names<'a>,
    pub documents: Strings<'a>,
}

impl<'a> Tree<'a> {
    pub fn open(file: &mut File<'a>) -> Result<Self> {
        let (parens, classes) =
            (Parens::read(&mut file.section("parentheses")?)?, Classes::open(file)?);
        let tree = Self {
            documents: Strings::read(&mut file.section("documents")?)?,
            names: Names::read(&mut file.section("names")?)?,
            labels: Labels::read(&mut file.section("labels")?, parens.len() / 2, classes.len())?,
            parens,
            classes,
        };
        if tree.documents.len() != tree.classes.count(ClassId::DOCUMENTS) {
            return Err(damaged("its sections disagree on the number of documents"));
        }
        Ok(tree)
    }

    /// The shape of the branch at `position`.
    #[inline]
    pub fn shape(&self, position: u32) -> ShapeId {
        self.labels.shape(self.parens.rank(position))
    }

    /// The class of the branch at `position`.
    #[inline]
    pub fn class_at(&self, position: u32) -> ClassId {
        self.labels.class(self.shape(position))
    }

    /// Text and namespace nodes have no class.
    #[inline]
    pub fn class(&self, node: Node) -> Option<ClassId> {
        match node.slot() {
            Slot::Branch => Some(self.class_at(node.position())),
            Slot::Attribute(number) => {
                Some(self.labels.attribute(self.shape(node.position()), number))
            }
            Slot::Text | Slot::Namespace(_) => None,
        }
    }

    /// The rank of `node` in `class`, which is its own.
    #[inline]
    pub fn rank(&self, node: Node, class: ClassId) -> u32 {
        match self.classes.parent(class) {
            Some(owner) if !node.is_branch() => {
                self.classes.rank_under(class, self.classes.nodes(owner).rank(node.position()))
            }
            _ => self.classes.nodes(class).rank(node.position()),
        }
    }

    #[inline]
    pub fn class_kind(&self, class: ClassId) -> Kind {
        self.names.kind(self.classes.name(class))
    }

    #[inline]
    pub fn name(&self, node: Node) -> Option<NameId> {
        self.class(node).map(|class| self.classes.name(class))
    }

    pub fn kind(&self, node: Node) -> Kind {
        match node.slot() {
            Slot::Branch => self.class_kind(self.class_at(node.position())),
            Slot::Attribute(_) => Kind::Attribute,
            Slot::Namespace(_) => Kind::Namespace,
            Slot::Text => Kind::Text,
        }
    }

    /// What XPath's `name()` gives.
    pub fn spelling(&self, node: Node) -> &'a str {
        match node.slot() {
            Slot::Namespace(binding) => self.names.binding(binding).0,
            _ => self.name(node).map_or("", |name| self.names.spelling(name)),
        }
    }

    #[inline]
    pub fn parent(&self, node: Node) -> Option<Node> {
        let position = node.position();
        let gap = match node.slot() {
            Slot::Branch if self.parens.excess(position) == 0 => return None,
            Slot::Branch => position - 1,
            _ => position,
        };
        Some(Node::branch(self.parens.enclose(gap)))
    }

    /// The parent, its parent, and so on.
    pub fn ancestors(&self, node: Node) -> impl Iterator<Item = Node> {
        std::iter::successors(self.parent(node), |&node| self.parent(node))
    }

    /// A bound in document order: whatever lies inside `node` is at most this, and whatever
    /// follows it is greater.
    #[inline]
    pub fn end(&self, node: Node) -> Node {
        if node.is_branch() { Node::branch(self.parens.find_close(node.position())) } else { node }
    }

    /// The number of the document that holds `node`.
    pub fn document_of(&self, node: Node) -> u32 {
        self.classes.nodes(ClassId::DOCUMENTS).rank(node.position() + 1) - 1
    }

    /// The positions of a document's parentheses.
    pub fn document_span(&self, document: u32) -> Range<u32> {
        let mut roots = self.classes.nodes(ClassId::DOCUMENTS).cursor();
        roots.get(document)..roots.nth(1).unwrap_or(self.parens.len())
    }

    pub fn document_root(&self, document: u32) -> Node {
        Node::branch(self.classes.nodes(ClassId::DOCUMENTS).get(document))
    }

    /// The namespaces in scope at `element`, `xml` among them, by prefix.
    pub fn namespaces(&self, element: Node) -> Vec<BindingId> {
        let prefix = |binding| self.names.binding(binding).0;
        let mut scope: Vec<BindingId> = self.names.bindings_of("xml").collect();
        if self.names.binding_count() > 1 {
            for node in std::iter::once(element).chain(self.ancestors(element)) {
                for binding in self.labels.bindings(self.shape(node.position())) {
                    if let Err(at) = scope.binary_search_by_key(&prefix(binding), |&b| prefix(b)) {
                        scope.insert(at, binding);
                    }
                }
            }
        }
        scope.retain(|&binding| !self.names.binding(binding).1.is_empty());
        scope
    }
}
