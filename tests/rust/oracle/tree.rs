//! XPath's data model: every node of a collection in one list, in document order.

use std::collections::{BTreeMap, BTreeSet};

use super::document::{Content, DECLARED_ID, Document, Element};
use super::query::Axis;

pub const XML_NAMESPACE: &str = "http://www.w3.org/XML/1998/namespace";

/// A place in [`Tree::nodes`].
pub type Id = usize;
type Scope = BTreeMap<&'static str, &'static str>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Document,
    Element,
    Namespace,
    Attribute,
    Text,
    Comment,
    Instruction,
}

impl Kind {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Document => "document",
            Self::Element => "element",
            Self::Namespace => "namespace",
            Self::Attribute => "attribute",
            Self::Text => "text",
            Self::Comment => "comment",
            Self::Instruction => "processing-instruction",
        }
    }
}

pub struct Node {
    pub kind: Kind,
    /// As spelled, prefix included.
    pub name: String,
    pub uri: &'static str,
    /// The string value.
    pub text: String,
    pub parent: Option<Id>,
    /// The nodes that have this one as their parent, attributes and namespaces too.
    members: Vec<Id>,
    /// The first node after this one's subtree.
    end: Id,
}

impl Node {
    pub fn prefix(&self) -> &str {
        self.name.split_once(':').map_or("", |(prefix, _)| prefix)
    }

    pub fn local(&self) -> &str {
        self.name.split_once(':').map_or(&self.name, |(_, local)| local)
    }

    fn is_child(&self) -> bool {
        !matches!(self.kind, Kind::Document | Kind::Attribute | Kind::Namespace)
    }
}

#[derive(Default)]
pub struct Tree {
    pub nodes: Vec<Node>,
    /// Each document's name, by its root.
    pub documents: BTreeMap<Id, String>,
    declarations: BTreeSet<(&'static str, &'static str)>,
}

impl Tree {
    pub fn new(documents: &[Document]) -> Self {
        let mut tree = Self::default();
        for document in documents {
            let root = tree.push(None, Kind::Document, "", "", "");
            tree.documents.insert(root, document.name.clone());
            tree.add_children(root, &document.children, &Scope::from([("xml", XML_NAMESPACE)]));
        }
        tree
    }

    fn push(
        &mut self,
        parent: Option<Id>,
        kind: Kind,
        name: &str,
        uri: &'static str,
        text: &str,
    ) -> Id {
        let (id, name, text) = (self.nodes.len(), name.into(), text.into());
        self.nodes.push(Node { kind, name, uri, text, parent, members: Vec::new(), end: id + 1 });
        if let Some(parent) = parent {
            self.nodes[parent].members.push(id);
        }
        id
    }

    fn add_children(&mut self, parent: Id, children: &[Content], scope: &Scope) {
        for child in children {
            match child {
                Content::Element(element) => self.add_element(parent, element, scope.clone()),
                Content::Text(text) | Content::CData(text) => self.add_text(parent, text),
                Content::Comment(text) => _ = self.push(Some(parent), Kind::Comment, "", "", text),
                Content::Instruction(target, text) => {
                    self.push(Some(parent), Kind::Instruction, target, "", text);
                }
            }
        }
        let texts = self.nodes[parent..].iter().filter(|node| node.kind == Kind::Text);
        self.nodes[parent].text = texts.map(|node| node.text.as_str()).collect();
        self.nodes[parent].end = self.nodes.len();
    }

    fn add_text(&mut self, parent: Id, text: &str) {
        match self.nodes[parent].members.last() {
            Some(&last) if self.nodes[last].kind == Kind::Text => self.nodes[last].text += text,
            _ if text.is_empty() => {}
            _ => _ = self.push(Some(parent), Kind::Text, "", "", text),
        }
    }

    fn add_element(&mut self, parent: Id, element: &Element, mut scope: Scope) {
        self.declarations.extend(&element.declarations);
        scope.extend(element.declarations.iter().copied());
        scope.retain(|_, uri| !uri.is_empty());
        let uri = |name: &str, default| name.split_once(':').map_or(default, |(p, _)| scope[p]);
        let own = uri(&element.name, scope.get("").copied().unwrap_or(""));
        let id = self.push(Some(parent), Kind::Element, &element.name, own, "");
        for (prefix, uri) in &scope {
            self.push(Some(id), Kind::Namespace, prefix, "", uri);
        }
        for (name, value) in &element.attributes {
            self.push(Some(id), Kind::Attribute, name, uri(name, ""), value);
        }
        self.add_children(id, &element.children, &scope);
    }

    pub fn roots(&self) -> Vec<Id> {
        self.documents.keys().copied().collect()
    }

    pub fn root(&self, node: Id) -> Id {
        self.nodes[node].parent.map_or(node, |parent| self.root(parent))
    }

    /// How many URIs the documents bind `prefix` to.
    pub fn bindings(&self, prefix: &str) -> usize {
        self.declarations.iter().filter(|(declared, _)| *declared == prefix).count()
    }

    pub fn is_id(&self, node: Id) -> bool {
        let Node { kind, name, parent, .. } = &self.nodes[node];
        let owner = parent.map_or("", |parent| &self.nodes[parent].name);
        *kind == Kind::Attribute && (name == "xml:id" || (owner, name.as_str()) == DECLARED_ID)
    }

    /// The nodes on an axis, nearest first.
    pub fn axis(&self, axis: Axis, from: Id) -> Vec<Id> {
        let node = &self.nodes[from];
        let is_child = |id: &Id| self.nodes[*id].is_child();
        let members = node.members.iter().copied();
        let is = |kind| move |id: &Id| self.nodes[*id].kind == kind;
        let siblings = || match node.parent {
            Some(parent) if node.is_child() => self.axis(Axis::Child, parent).into_iter(),
            _ => Vec::new().into_iter(),
        };
        match axis {
            Axis::Itself => vec![from],
            Axis::Child => members.filter(is_child).collect(),
            Axis::Attribute => members.filter(is(Kind::Attribute)).collect(),
            Axis::Namespace => members.filter(is(Kind::Namespace)).collect(),
            Axis::Parent => node.parent.into_iter().collect(),
            Axis::Ancestor => node.parent.map_or(vec![], |up| self.axis(Axis::AncestorOrSelf, up)),
            Axis::AncestorOrSelf => [vec![from], self.axis(Axis::Ancestor, from)].concat(),
            Axis::Descendant => (from + 1..node.end).filter(is_child).collect(),
            Axis::DescendantOrSelf => [vec![from], self.axis(Axis::Descendant, from)].concat(),
            Axis::FollowingSibling => siblings().filter(|&id| id > from).collect(),
            Axis::PrecedingSibling => siblings().filter(|&id| id < from).rev().collect(),
            Axis::Following => {
                (node.end..self.nodes[self.root(from)].end).filter(is_child).collect()
            }
            Axis::Preceding => {
                let before = (self.root(from)..from).rev().filter(is_child);
                before.filter(|&id| self.nodes[id].end <= from).collect()
            }
        }
    }

    /// The `path` that a result gives for the node.
    pub fn path(&self, id: Id) -> String {
        let node = &self.nodes[id];
        let Some(parent) = node.parent else { return "/".into() };
        let name = &node.name;
        let ambiguous = !node.prefix().is_empty() && self.bindings(node.prefix()) > 1;
        let test = if ambiguous { format!("*[name()='{name}']") } else { name.clone() };
        let alike = |other: &&Node| match node.prefix().is_empty() || ambiguous {
            true => other.name == node.name,
            false => (other.uri, other.local()) == (node.uri, node.local()),
        };
        let so_far = self.nodes[parent].members.iter().take_while(|&&other| other <= id);
        let so_far = so_far.map(|&other| &self.nodes[other]);
        let position = so_far.filter(|other| other.kind == node.kind).filter(alike).count();
        let step = match node.kind {
            Kind::Namespace if name.is_empty() => "namespace::*[name()='']".into(),
            Kind::Namespace => format!("namespace::{name}"),
            Kind::Attribute => format!("@{test}"),
            Kind::Text => format!("text()[{position}]"),
            Kind::Comment => format!("comment()[{position}]"),
            Kind::Instruction => format!("processing-instruction('{name}')[{position}]"),
            Kind::Element | Kind::Document => format!("{test}[{position}]"),
        };
        format!("{}/{step}", self.path(parent).trim_end_matches('/'))
    }
}
