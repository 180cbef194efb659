//! A page's nodes in one array, linked by number, with all their text in one string.
//!
//! A node takes 48 bytes and an attribute 32. Nothing recurses, not even dropping, and a tree can
//! move between threads. A removed node stays in the array, out of the document's reach.

use std::num::NonZeroU32;
use std::ops::{Index, IndexMut, Range};

use html5ever::{LocalName, QualName};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeId(NonZeroU32);

impl NodeId {
    pub const DOCUMENT: Self = Self(NonZeroU32::MIN);
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Space {
    Html,
    Svg,
    MathMl,
}

pub struct Node {
    pub parent: Option<NodeId>,
    pub previous: Option<NodeId>,
    pub next: Option<NodeId>,
    pub first_child: Option<NodeId>,
    pub last_child: Option<NodeId>,
    /// The depth at which the parser put it. Mending misnested tags may move it later.
    pub depth: u32,
    pub content: Content,
}

pub enum Content {
    /// The document, or a template's contents.
    Root,
    Element(Element),
    /// Neighbours may both be text, and then stand for one text node.
    Text(Span),
    Comment(Span),
}

pub struct Element {
    pub space: Space,
    pub name: LocalName,
    attributes: Span,
}

pub struct Attribute {
    pub name: QualName,
    pub value: Span,
}

/// A range of the tree's text, or of its attributes.
#[derive(Clone, Copy)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    fn new(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }

    fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A place among the children of `parent`: before `next`, or at the end.
#[derive(Clone, Copy)]
pub struct Gap {
    pub parent: NodeId,
    pub next: Option<NodeId>,
}

/// A step of a walk in document order. Every node is entered, and then left.
#[derive(Clone, Copy)]
pub enum Edge {
    Enter(NodeId),
    Leave(NodeId),
}

pub struct Tree {
    nodes: Vec<Node>,
    attributes: Vec<Attribute>,
    text: String,
}

impl Tree {
    /// An empty document, with room for a usual page of `len` bytes.
    pub fn for_page(len: usize) -> Self {
        let mut tree = Self {
            nodes: Vec::with_capacity(len / 32),
            attributes: Vec::with_capacity(len / 64),
            text: String::with_capacity(len),
        };
        tree.create(Content::Root);
        tree
    }

    /// The memory in use. It is reckoned with fixed sizes, so that limits are the same in wasm.
    pub fn weight(&self) -> u64 {
        48 * self.nodes.len() as u64 + 32 * self.attributes.len() as u64 + self.text.len() as u64
    }

    pub fn text(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    pub fn attributes(&self, element: &Element) -> &[Attribute] {
        &self.attributes[element.attributes.range()]
    }

    /// The subtree at `top`.
    pub fn walk(&self, top: NodeId) -> impl Iterator<Item = Edge> {
        std::iter::successors(Some(Edge::Enter(top)), move |&edge| match edge {
            Edge::Enter(node) => {
                Some(self[node].first_child.map_or(Edge::Leave(node), Edge::Enter))
            }
            Edge::Leave(node) if node == top => None,
            Edge::Leave(node) => {
                self[node].next.map(Edge::Enter).or(self[node].parent.map(Edge::Leave))
            }
        })
    }

    pub fn create(&mut self, content: Content) -> NodeId {
        let id = NodeId(NonZeroU32::MIN.saturating_add(self.nodes.len() as u32));
        self.nodes.push(Node {
            parent: None,
            previous: None,
            next: None,
            first_child: None,
            last_child: None,
            depth: 0,
            content,
        });
        id
    }

    pub fn create_element(
        &mut self,
        space: Space,
        name: LocalName,
        attributes: Vec<html5ever::Attribute>,
    ) -> NodeId {
        let attributes = self.store_attributes(attributes);
        self.create(Content::Element(Element { space, name, attributes }))
    }

    /// Gives an element those of `more` that it lacks.
    pub fn merge_attributes(&mut self, node: NodeId, mut more: Vec<html5ever::Attribute>) {
        let Content::Element(element) = &self[node].content else { return };
        let own = self.attributes(element);
        more.retain(|new| own.iter().all(|old| old.name != new.name));
        if more.is_empty() {
            return;
        }
        let start = self.attributes.len() as u32;
        for at in element.attributes.range() {
            let Attribute { name, value } = &self.attributes[at];
            self.attributes.push(Attribute { name: name.clone(), value: *value });
        }
        let Span { end, .. } = self.store_attributes(more);
        if let Content::Element(element) = &mut self[node].content {
            element.attributes = Span { start, end };
        }
    }

    fn store_attributes(&mut self, attributes: Vec<html5ever::Attribute>) -> Span {
        let start = self.attributes.len();
        for html5ever::Attribute { name, value } in attributes {
            let value = self.store(&value);
            self.attributes.push(Attribute { name, value });
        }
        Span::new(start..self.attributes.len())
    }

    pub fn store(&mut self, text: &str) -> Span {
        self.text.push_str(text);
        Span::new(self.text.len() - text.len()..self.text.len())
    }

    pub fn insert_text(&mut self, gap: Gap, text: &str) {
        let added = self.store(text);
        if let Some(previous) = *self.link_back(gap)
            && let Content::Text(span) = &mut self[previous].content
            && span.end == added.start
        {
            span.end = added.end;
        } else {
            let node = self.create(Content::Text(added));
            self.insert(gap, node);
        }
    }

    /// Moves `node` to `gap`, from wherever it is.
    pub fn insert(&mut self, gap: Gap, node: NodeId) {
        self.detach(node);
        let previous = self.link_back(gap).replace(node);
        *self.link_on(gap.parent, previous) = Some(node);
        let depth = self[gap.parent].depth + 1;
        let node = &mut self[node];
        (node.parent, node.previous, node.next) = (Some(gap.parent), previous, gap.next);
        node.depth = depth;
    }

    pub fn detach(&mut self, node: NodeId) {
        let node = &mut self[node];
        let Some(parent) = node.parent.take() else { return };
        let (previous, next) = (node.previous.take(), node.next.take());
        *self.link_on(parent, previous) = next;
        *self.link_back(Gap { parent, next }) = previous;
    }

    /// The link to the child before `gap`.
    fn link_back(&mut self, gap: Gap) -> &mut Option<NodeId> {
        match gap.next {
            Some(next) => &mut self[next].previous,
            None => &mut self[gap.parent].last_child,
        }
    }

    /// The link to the child after `previous`.
    fn link_on(&mut self, parent: NodeId, previous: Option<NodeId>) -> &mut Option<NodeId> {
        match previous {
            Some(previous) => &mut self[previous].next,
            None => &mut self[parent].first_child,
        }
    }
}

impl Index<NodeId> for Tree {
    type Output = Node;

    fn index(&self, node: NodeId) -> &Node {
        &self.nodes[node.0.get() as usize - 1]
    }
}

impl IndexMut<NodeId> for Tree {
    fn index_mut(&mut self, node: NodeId) -> &mut Node {
        &mut self.nodes[node.0.get() as usize - 1]
    }
}
