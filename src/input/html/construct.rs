//! Carries out html5ever's orders on a [`Tree`].

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::collections::HashSet;

use html5ever::interface::{ElementFlags, NodeOrText, QuirksMode, TreeSink};
use html5ever::tendril::StrTendril;
use html5ever::{Attribute, ExpandedName, LocalName, Namespace, QualName, local_name, ns};

use super::tree::{Content, Gap, NodeId, Space, Tree};

/// Besides custom elements, these may have a shadow root.
const SHADOW_HOSTS: [&str; 18] = [
    "article",
    "aside",
    "blockquote",
    "body",
    "div",
    "footer",
    "h1",
    "h2",
    "h3",
    "h4",
    "h5",
    "h6",
    "header",
    "main",
    "nav",
    "p",
    "section",
    "span",
];

pub struct Constructor {
    pub tree: RefCell<Tree>,
    /// The greatest depth of any element so far.
    pub deepest: Cell<u32>,
    shadow_hosts: RefCell<HashSet<NodeId>>,
}

/// It carries the name, since the parser scans the names of the open elements for most tags.
#[derive(Clone)]
pub struct Handle {
    node: NodeId,
    namespace: Namespace,
    name: LocalName,
    /// A template's contents, which are not its children.
    contents: Option<NodeId>,
    /// Whether this is an `annotation-xml` that holds HTML.
    holds_html: bool,
}

impl Handle {
    fn unnamed(node: NodeId) -> Self {
        Self { node, namespace: ns!(), name: local_name!(""), contents: None, holds_html: false }
    }
}

impl Constructor {
    pub fn new(tree: Tree) -> Self {
        Self { tree: tree.into(), deepest: Cell::new(0), shadow_hosts: RefCell::default() }
    }

    fn insert(&self, gap: Gap, child: NodeOrText<Handle>) {
        let mut tree = self.tree.borrow_mut();
        match child {
            NodeOrText::AppendText(text) => tree.insert_text(gap, &text),
            NodeOrText::AppendNode(child) => {
                tree.insert(gap, child.node);
                self.deepest.set(self.deepest.get().max(tree[child.node].depth));
            }
        }
    }
}

impl TreeSink for Constructor {
    type Handle = Handle;
    type Output = Tree;
    type ElemName<'a> = ExpandedName<'a>;

    fn finish(self) -> Tree {
        self.tree.into_inner()
    }

    /// The standard gives every such error one meaning, and most pages have some.
    fn parse_error(&self, _: Cow<'static, str>) {}

    fn set_quirks_mode(&self, _: QuirksMode) {}

    /// XPath has no node for a doctype.
    fn append_doctype_to_document(&self, _: StrTendril, _: StrTendril, _: StrTendril) {}

    fn get_document(&self) -> Handle {
        Handle::unnamed(NodeId::DOCUMENT)
    }

    fn elem_name<'a>(&'a self, target: &'a Handle) -> ExpandedName<'a> {
        ExpandedName { ns: &target.namespace, local: &target.name }
    }

    fn same_node(&self, x: &Handle, y: &Handle) -> bool {
        x.node == y.node
    }

    fn is_mathml_annotation_xml_integration_point(&self, handle: &Handle) -> bool {
        handle.holds_html
    }

    fn create_element(&self, name: QualName, attrs: Vec<Attribute>, flags: ElementFlags) -> Handle {
        let space = match name.ns {
            ns!(svg) => Space::Svg,
            ns!(mathml) => Space::MathMl,
            _ => Space::Html,
        };
        let mut tree = self.tree.borrow_mut();
        Handle {
            node: tree.create_element(space, name.local.clone(), attrs),
            namespace: name.ns,
            name: name.local,
            contents: flags.template.then(|| tree.create(Content::Root)),
            holds_html: flags.mathml_annotation_xml_integration_point,
        }
    }

    fn create_comment(&self, text: StrTendril) -> Handle {
        let mut tree = self.tree.borrow_mut();
        let text = tree.store(&text);
        Handle::unnamed(tree.create(Content::Comment(text)))
    }

    /// Only the XML parser of the same family calls this. In HTML, `<?a b?>` is a comment.
    fn create_pi(&self, target: StrTendril, data: StrTendril) -> Handle {
        self.create_comment(format!("?{target} {data}?").into())
    }

    fn get_template_contents(&self, target: &Handle) -> Handle {
        let contents = target.contents.expect("the parser asks only of templates");
        let mut tree = self.tree.borrow_mut();
        tree[contents].depth = tree[target.node].depth;
        Handle::unnamed(contents)
    }

    /// A template that becomes a shadow root leaves the tree, and XPath does not see into it.
    fn attach_declarative_shadow(&self, host: &Handle, template: &Handle, _: &[Attribute]) -> bool {
        let mut tree = self.tree.borrow_mut();
        tree[template.node].depth = tree[host.node].depth + 1;
        host.namespace == ns!(html)
            && (host.name.contains('-') || SHADOW_HOSTS.contains(&&*host.name))
            && self.shadow_hosts.borrow_mut().insert(host.node)
    }

    fn append(&self, parent: &Handle, child: NodeOrText<Handle>) {
        self.insert(Gap { parent: parent.node, next: None }, child);
    }

    fn append_before_sibling(&self, sibling: &Handle, child: NodeOrText<Handle>) {
        let parent = self.tree.borrow()[sibling.node].parent.expect("the sibling has a parent");
        self.insert(Gap { parent, next: Some(sibling.node) }, child);
    }

    fn append_based_on_parent_node(
        &self,
        table: &Handle,
        above: &Handle,
        child: NodeOrText<Handle>,
    ) {
        if self.tree.borrow()[table.node].parent.is_some() {
            self.append_before_sibling(table, child);
        } else {
            self.append(above, child);
        }
    }

    fn add_attrs_if_missing(&self, target: &Handle, attrs: Vec<Attribute>) {
        self.tree.borrow_mut().merge_attributes(target.node, attrs);
    }

    fn remove_from_parent(&self, target: &Handle) {
        self.tree.borrow_mut().detach(target.node);
    }

    fn reparent_children(&self, node: &Handle, new_parent: &Handle) {
        let mut tree = self.tree.borrow_mut();
        // The new parent is about to become `node`'s child, so it has no depth yet.
        tree[new_parent.node].depth = tree[node.node].depth + 1;
        while let Some(child) = tree[node.node].first_child {
            tree.insert(Gap { parent: new_parent.node, next: None }, child);
        }
    }
}
