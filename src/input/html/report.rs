//! Tells a sink of a tree's nodes, with the namespace declarations that XML would need for them.
//!
//! Names stay as the DOM has them: `o:p` is a local name with a colon in it.

use html5ever::{local_name, ns};

use super::tree::{Content, Edge, Element, NodeId, Space, Tree};
use crate::Result;
use crate::input::{Attribute, Binding, Name, Sink};

pub fn report(tree: &Tree, sink: &mut dyn Sink) -> Result<()> {
    let (mut bindings, mut attributes) = (Vec::new(), Vec::new());
    for edge in tree.walk(NodeId::DOCUMENT) {
        let (Edge::Enter(node) | Edge::Leave(node)) = edge;
        match (edge, &tree[node].content) {
            (Edge::Enter(_), Content::Element(element)) => {
                let uri = uri(element.space);
                attributes.clear();
                attributes.extend(attributes_of(tree, element));
                bindings.clear();
                let outer = tree[node].parent.map(|parent| &tree[parent].content);
                if !matches!(outer, Some(Content::Element(outer)) if outer.space == element.space) {
                    bindings.push(Binding { prefix: "", uri });
                }
                let link = attributes.iter().find(|attribute| attribute.name.prefix == "xlink");
                bindings.extend(link.map(|link| Binding { prefix: "xlink", uri: link.name.uri }));
                let name = Name { prefix: "", local: &element.name, uri };
                sink.start_element(name, &bindings, &attributes)?;
            }
            (Edge::Leave(_), Content::Element(_)) => sink.end_element()?,
            (Edge::Enter(_), Content::Text(span)) => sink.text(tree.text(*span))?,
            (Edge::Enter(_), Content::Comment(span)) => sink.comment(tree.text(*span))?,
            _ => {}
        }
    }
    Ok(())
}

/// In SVG and MathML, `xmlns` is a declaration and no attribute to XPath. In HTML it is a plain one.
fn attributes_of<'t>(tree: &'t Tree, element: &Element) -> impl Iterator<Item = Attribute<'t>> {
    let plain = tree.attributes(element).iter().filter(|attribute| attribute.name.ns != ns!(xmlns));
    plain.map(|attribute| {
        let name = &attribute.name;
        let prefix = name.prefix.as_deref().unwrap_or("");
        Attribute {
            name: Name { prefix, local: &name.local, uri: &name.ns },
            value: tree.text(attribute.value),
            is_id: name.local == local_name!("id"),
        }
    })
}

fn uri(space: Space) -> &'static str {
    match space {
        Space::Html => "http://www.w3.org/1999/xhtml",
        Space::Svg => "http://www.w3.org/2000/svg",
        Space::MathMl => "http://www.w3.org/1998/Math/MathML",
    }
}
