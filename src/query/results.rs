//! A query's results. Nodes are listed and written out only as they are asked for.

use serde::Serialize;

use super::eval::{Evaluator, Trace};
use super::number;
use super::options::{Strategy, Variable};
use super::plan::Plan;
use super::value::Value;
use crate::Result;
use crate::index::{Index, Kind, Locator, Serializer, ValueReader, cut};

pub struct Results<'i> {
    pub(super) index: &'i Index<'i>,
    pub(super) value: Value,
    pub(super) plan: Plan,
}

/// One result, as plain data.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Item {
    /// A kind of node, such as `element`, or `string`, `number` or `boolean`.
    #[serde(rename = "type")]
    pub kind: &'static str,
    /// The string value.
    pub text: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub xml: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub document: Option<String>,
    /// An XPath that selects the node in its document.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub path: Option<String>,
    /// The ranges of `text`, in UTF-16 units, that the query's text predicates found.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub matches: Vec<[u32; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<Variable>,
    /// Whether it was over the bound of [`Results::bounded_items`].
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub truncated: bool,
}

impl Results<'_> {
    /// The number of items. A string, number or boolean is one.
    pub fn count(&self) -> u64 {
        if let Value::Nodes(set) = &self.value { set.len().into() } else { 1 }
    }

    /// For an empty, zero or false result: which name in the query matches nothing, and why.
    pub fn hint(&self) -> Option<&str> {
        self.plan.hint.as_deref().filter(|_| !self.value.is_true())
    }

    /// The items in document order, after the first `offset`.
    pub fn items(&self, offset: u64) -> Box<dyn Iterator<Item = Item> + '_> {
        self.bounded_items(offset, usize::MAX)
    }

    /// The same, but a string or a node's XML of over `most` bytes is `truncated`: `text` is cut to
    /// that size, `xml` is at most an element without its content, and there are no `matches`.
    pub fn bounded_items(&self, offset: u64, most: usize) -> Box<dyn Iterator<Item = Item> + '_> {
        let (index, tree) = (self.index, &self.index.tree);
        let (kind, text, value) = match &self.value {
            Value::String(text) => ("string", text.to_string(), Variable::String(text.to_string())),
            Value::Number(value) => ("number", number::format(*value), Variable::Number(*value)),
            Value::Boolean(truth) => {
                ("boolean", if *truth { "true" } else { "false" }.into(), Variable::Boolean(*truth))
            }
            Value::Nodes(set) => {
                let (mut reader, mut serializer, mut locator) =
                    (ValueReader::new(index), Serializer::new(index), Locator::new(index));
                let mut evaluator = Evaluator::new(index, Strategy::Auto, Trace::default());
                evaluator.prepare(&self.plan);
                return Box::new(set.iter(tree, saturate(offset)).map(move |node| {
                    let (kind, whole) = (tree.kind(node), serializer.string(node, most));
                    let truncated = whole.is_none();
                    let (text, xml, matches) = if truncated {
                        let xml = if kind == Kind::Element {
                            serializer.emptied(node, most)
                        } else {
                            None
                        };
                        (reader.start_of(node, most), xml, Vec::new())
                    } else {
                        let text = reader.string(node);
                        let matches = evaluator.matches(&self.plan.root, node, &text);
                        (text, whole, matches)
                    };
                    let named = !matches!(kind, Kind::Document | Kind::Text | Kind::Comment);
                    Item {
                        kind: kind_name(kind),
                        matches,
                        text,
                        xml,
                        name: named.then(|| tree.spelling(node).into()),
                        document: Some(tree.documents.get(tree.document_of(node)).into()),
                        path: Some(locator.path(node)),
                        value: None,
                        truncated,
                    }
                }));
            }
        };
        let truncated = kind == "string" && text.len() > most;
        let item = Item {
            kind,
            text: if truncated { cut(text, most) } else { text },
            xml: None,
            name: None,
            document: None,
            path: None,
            matches: Vec::new(),
            value: (!truncated).then_some(value),
            truncated,
        };
        Box::new((offset == 0).then_some(item).into_iter())
    }

    /// Writes up to `limit` items after the first `offset`, one to a line: nodes as XML and values as text.
    pub fn write(
        &self,
        offset: u64,
        limit: u64,
        out: &mut dyn FnMut(&str) -> Result<()>,
    ) -> Result<()> {
        let limit = saturate(limit) as usize;
        let Value::Nodes(set) = &self.value else {
            return self.items(offset).take(limit).try_for_each(|item| out(&(item.text + "\n")));
        };
        let mut serializer = Serializer::new(self.index);
        for node in set.iter(&self.index.tree, saturate(offset)).take(limit) {
            serializer.write(node, out)?;
            serializer.push("\n");
        }
        serializer.flush(out)
    }
}

fn saturate(number: u64) -> u32 {
    number.try_into().unwrap_or(u32::MAX)
}

fn kind_name(kind: Kind) -> &'static str {
    match kind {
        Kind::Document => "document",
        Kind::Element => "element",
        Kind::Comment => "comment",
        Kind::Instruction => "processing-instruction",
        Kind::Attribute => "attribute",
        Kind::Text => "text",
        Kind::Namespace => "namespace",
    }
}
