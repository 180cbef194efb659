//! Constructed trees: their nodes in document order, with an element's namespaces and attributes after it.

use std::rc::Rc;

use super::sequence::{check_len, check_size};
use super::wrong;
use crate::Result;
use crate::index::{Index, Kind, Node, Slot, ValueReader};

const NONE: u32 = u32::MAX;

/// A namespace node has a prefix and a URI, and an instruction a local part.
#[derive(Clone, Default, PartialEq)]
pub struct Name {
    pub prefix: String,
    pub local: String,
    pub uri: String,
}

#[derive(Clone)]
pub struct Entry {
    pub kind: Kind,
    pub name: Option<Rc<Name>>,
    pub text: String,
    parent: u32,
    /// The first node after all that is inside this one.
    pub end: u32,
}

#[derive(Default)]
pub struct Made {
    /// Trees are numbered as they are made, from 1.
    pub number: u64,
    pub nodes: Vec<Entry>,
    /// While it is being made: the open nodes, and the bytes of all its text.
    open: Vec<u32>,
    pub size: usize,
}

impl Name {
    pub fn of(index: &Index, node: Node) -> Option<Rc<Self>> {
        let names = &index.tree.names;
        let (prefix, local, uri) = match (node.slot(), index.tree.name(node)) {
            (Slot::Namespace(binding), _) => {
                (names.binding(binding).0, "", names.binding(binding).1)
            }
            (_, Some(name)) if !names.local(name).is_empty() => {
                (names.prefix(name), names.local(name), names.uri(name))
            }
            _ => return None,
        };
        Some(Rc::new(Self { prefix: prefix.into(), local: local.into(), uri: uri.into() }))
    }

    pub fn spelling(&self) -> String {
        [
            self.prefix.as_str(),
            if self.prefix.is_empty() || self.local.is_empty() { "" } else { ":" },
            &self.local,
        ]
        .concat()
    }

    pub fn is_same(a: &Option<Rc<Self>>, b: &Option<Rc<Self>>) -> bool {
        a.as_ref().map(|name| (&name.local, &name.uri))
            == b.as_ref().map(|name| (&name.local, &name.uri))
    }
}

impl Entry {
    pub fn is_attached(&self) -> bool {
        matches!(self.kind, Kind::Attribute | Kind::Namespace)
    }
}

impl Made {
    pub fn node(&self, at: u32) -> &Entry {
        &self.nodes[at as usize]
    }

    pub fn ancestors(&self, at: u32) -> impl Iterator<Item = u32> {
        let parent = |&at: &u32| Some(self.node(at).parent).filter(|&parent| parent != NONE);
        std::iter::successors(parent(&at), parent)
    }

    /// The namespaces and attributes too.
    pub fn children(&self, at: u32) -> impl Iterator<Item = u32> {
        let inside = move |child: u32| (child < self.node(at).end).then_some(child);
        std::iter::successors(inside(at + 1), move |&child| inside(self.node(child).end))
    }

    /// The namespace declarations of `at` and its ancestors, the nearest first.
    pub fn declarations(&self, at: u32) -> impl Iterator<Item = &Rc<Name>> {
        let attached = |at| {
            self.children(at).map(|child| self.node(child)).take_while(|node| node.is_attached())
        };
        let nodes = [at].into_iter().chain(self.ancestors(at)).flat_map(attached);
        nodes.filter(|node| node.kind == Kind::Namespace).flat_map(|node| &node.name)
    }

    pub fn string(&self, at: u32) -> String {
        let inside = self.nodes[at as usize + 1..self.node(at).end as usize]
            .iter()
            .filter(|node| node.kind == Kind::Text);
        [self.node(at)].into_iter().chain(inside).map(|node| node.text.as_str()).collect()
    }

    /// The places in [`Self::string`] where one text node ends.
    pub fn breaks(&self, at: u32) -> Vec<usize> {
        let texts = self.nodes[at as usize..self.node(at).end as usize]
            .iter()
            .filter(|node| node.kind == Kind::Text);
        texts
            .scan(0, |end, node| {
                *end += node.text.len();
                Some(*end)
            })
            .collect()
    }

    pub fn numbered(number: u64) -> Self {
        Self { number, ..Self::default() }
    }

    pub fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    pub fn open(&mut self, kind: Kind, name: Option<Rc<Name>>) -> Result<()> {
        self.leaf(kind, name, String::new())?;
        self.open.push(self.nodes.len() as u32 - 1);
        Ok(())
    }

    pub fn close(&mut self) {
        if let Some(at) = self.open.pop() {
            self.nodes[at as usize].end = self.nodes.len() as u32;
        }
    }

    /// Adds a node with nothing inside it. Text joins the text before it.
    pub fn leaf(&mut self, kind: Kind, name: Option<Rc<Name>>, text: String) -> Result<()> {
        let (parent, len) = (self.open.last().copied().unwrap_or(NONE), self.nodes.len());
        self.size += text.len();
        check_len(len).and(check_size(self.size))?;
        let entry = Entry { kind, name, text, parent, end: len as u32 + 1 };
        if entry.is_attached() && parent != NONE {
            let mut before = self.nodes[parent as usize + 1..].iter();
            if self.node(parent).kind != Kind::Element
                || before
                    .clone()
                    .next_back()
                    .is_some_and(|last| !last.is_attached() || last.parent != parent)
            {
                return wrong("an attribute must come before the rest of an element's content");
            } else if kind == Kind::Attribute
                && before.any(|other| other.kind == kind && Name::is_same(&other.name, &entry.name))
            {
                return wrong(format!(
                    "the attribute `{}` is given twice",
                    entry.name.unwrap_or_default().spelling()
                ));
            }
        }
        match self.nodes.last_mut().filter(|last| last.kind == Kind::Text && last.parent == parent)
        {
            Some(last) if kind == Kind::Text => last.text.push_str(&entry.text),
            _ if kind == Kind::Text && entry.text.is_empty() && parent != NONE => {}
            _ => self.nodes.push(entry),
        }
        Ok(())
    }

    /// Adds a copy of a constructed node. Inside another node, a document gives only its children.
    pub fn copy(&mut self, from: &Self, top: u32) -> Result<()> {
        let (skipped, mut ends) =
            (from.node(top).kind == Kind::Document && self.is_open(), Vec::new());
        for at in top + u32::from(skipped)..from.node(top).end {
            let Entry { kind, name, text, end, .. } = from.node(at).clone();
            if matches!(kind, Kind::Element | Kind::Document) {
                self.open(kind, name)?;
                ends.push(end);
            } else {
                self.leaf(kind, name, text)?;
            }
            if at == top && kind == Kind::Element && from.node(top).parent != NONE {
                from.declarations(top).try_for_each(|name| {
                    self.leaf(Kind::Namespace, Some(name.clone()), String::new())
                })?;
            }
            while ends.pop_if(|end| *end == at + 1).is_some() {
                self.close();
            }
        }
        Ok(())
    }

    /// The same for a node of the index.
    pub fn copy_stored(
        &mut self,
        index: &Index,
        reader: &mut ValueReader,
        top: Node,
    ) -> Result<()> {
        let (tree, kind) = (&index.tree, index.tree.kind(top));
        if !matches!(kind, Kind::Element | Kind::Document) {
            return self.leaf(kind, Name::of(index, top), reader.string(top));
        }
        let (skipped, end) = (kind == Kind::Document && self.is_open(), tree.end(top).position());
        for at in top.position() + u32::from(skipped)..=end - u32::from(skipped) {
            let node = Node::branch(at);
            if tree.parens.is_open(at) {
                let (kind, shape) = (tree.kind(node), tree.shape(at));
                self.open(kind, Name::of(index, node))?;
                if matches!(kind, Kind::Comment | Kind::Instruction) {
                    self.nodes
                        .last_mut()
                        .into_iter()
                        .for_each(|last| last.text = reader.string(node));
                }
                let bindings = if node == top && kind == Kind::Element {
                    tree.namespaces(node)
                } else {
                    tree.labels.bindings(shape).collect()
                };
                for binding in
                    bindings.into_iter().filter(|&binding| tree.names.binding(binding).0 != "xml")
                {
                    self.leaf(
                        Kind::Namespace,
                        Name::of(index, Node::namespace(at, binding)),
                        String::new(),
                    )?;
                }
                for attribute in (0..tree.labels.attributes(shape).len() as u32)
                    .map(|number| Node::attribute(at, number))
                {
                    self.leaf(
                        Kind::Attribute,
                        Name::of(index, attribute),
                        reader.string(attribute),
                    )?;
                }
            } else {
                self.close();
            }
            if at < end && reader.has_text(at) {
                self.leaf(Kind::Text, None, reader.string(Node::text(at)))?;
            }
        }
        Ok(())
    }

    /// `deep-equal`, which passes over comments, instructions and the order of attributes.
    pub fn is_deep_equal(&self, top: u32, other: &Self, other_top: u32) -> bool {
        let mut pending = vec![(top, other_top)];
        while let Some((ours, theirs)) = pending.pop() {
            let same = |a: u32, b: u32| {
                let (a, b) = (self.node(a), other.node(b));
                a.kind == b.kind && a.text == b.text && Name::is_same(&a.name, &b.name)
            };
            let of = |tree: &Self, at, kinds: [Kind; 2]| -> Vec<u32> {
                tree.children(at).filter(|&child| kinds.contains(&tree.node(child).kind)).collect()
            };
            let [attributes, content] = [[Kind::Attribute; 2], [Kind::Element, Kind::Text]]
                .map(|kinds| (of(self, ours, kinds), of(other, theirs, kinds)));
            let is_matched = attributes.0.iter().all(|&a| attributes.1.iter().any(|&b| same(a, b)));
            if !(same(ours, theirs)
                && is_matched
                && attributes.0.len() == attributes.1.len()
                && content.0.len() == content.1.len())
            {
                return false;
            }
            pending.extend(content.0.into_iter().zip(content.1));
        }
        true
    }
}
