//! A query's results. Nodes are listed and written out only as they are asked for.

use serde::Serialize;

use super::eval::{Evaluator, Ranking, Trace};
use super::number;
use super::options::{Strategy, Variable};
use super::plan::Plan;
use super::value::Value;
use crate::Result;
use crate::index::{Index, Kind, Locator, Node, Serializer, ValueReader, cut};

pub struct Results<'i> {
    pub(super) index: &'i Index<'i>,
    pub(super) outcome: Outcome,
    /// The paths from which results get their `matches`.
    pub(super) plan: Option<Plan>,
    pub(super) hint: Option<String>,
}

pub enum Outcome {
    Value(Value),
    Listing(Box<dyn Listing>),
}

/// Results in an order of their own.
pub trait Listing {
    fn len(&self) -> u32;

    fn is_true(&self) -> bool;

    fn entry(&self, index: &Index, at: u32) -> Entry;
}

pub enum Entry {
    /// A node of the index, with any score.
    Node(Node, Option<f64>),
    Plain(Item),
}

impl Listing for Ranking {
    fn len(&self) -> u32 {
        Vec::len(self) as u32
    }

    fn is_true(&self) -> bool {
        !self.is_empty()
    }

    fn entry(&self, _: &Index, at: u32) -> Entry {
        let (node, distance) = self[at as usize];
        Entry::Node(node, Some(1.0 / f64::from(distance)))
    }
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
    /// A constructed node has no document and no path.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub document: Option<String>,
    /// An XPath that selects the node in its document.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub path: Option<String>,
    /// From `BELOW` or `NEAR`: one over the least distance.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub score: Option<f64>,
    /// The ranges of `text`, in UTF-16 units, that the query's text predicates found.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub matches: Vec<[u32; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<Variable>,
    /// Whether it was over the bound of [`Results::bounded_items`].
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub truncated: bool,
}

impl Item {
    pub(super) fn new(kind: &'static str, text: String) -> Self {
        let (xml, name, document, path) = (None, None, None, None);
        Self {
            kind,
            text,
            xml,
            name,
            document,
            path,
            score: None,
            matches: Vec::new(),
            value: None,
            truncated: false,
        }
    }

    pub(super) fn of_value(value: Variable, text: String) -> Self {
        let kind = match value {
            Variable::String(_) => "string",
            Variable::Number(_) => "number",
            Variable::Boolean(_) => "boolean",
        };
        Self { value: Some(value), ..Self::new(kind, text) }
    }

    fn bounded(self, most: usize) -> Self {
        let is_short = matches!(self.kind, "number" | "boolean")
            || self.xml.as_ref().unwrap_or(&self.text).len() <= most;
        if is_short {
            self
        } else {
            Self { name: self.name, truncated: true, ..Self::new(self.kind, cut(self.text, most)) }
        }
    }
}

impl Results<'_> {
    /// The number of items. A string, number or boolean is one.
    pub fn count(&self) -> u64 {
        match &self.outcome {
            Outcome::Value(Value::Nodes(set)) => set.len().into(),
            Outcome::Value(_) => 1,
            Outcome::Listing(listing) => listing.len().into(),
        }
    }

    /// For an empty, zero or false result: which name in the query matches nothing, and why.
    pub fn hint(&self) -> Option<&str> {
        self.hint.as_deref().filter(|_| match &self.outcome {
            Outcome::Value(value) => !value.is_true(),
            Outcome::Listing(listing) => !listing.is_true(),
        })
    }

    pub(super) fn entries(&self, offset: u64) -> Box<dyn Iterator<Item = Entry> + '_> {
        let (value, text) = match &self.outcome {
            Outcome::Listing(listing) => {
                return Box::new(
                    (saturate(offset)..listing.len()).map(|at| listing.entry(self.index, at)),
                );
            }
            Outcome::Value(Value::Nodes(set)) => {
                return Box::new(
                    set.iter(&self.index.tree, saturate(offset))
                        .map(|node| Entry::Node(node, None)),
                );
            }
            Outcome::Value(Value::String(text)) => {
                (Variable::String(text.to_string()), text.to_string())
            }
            Outcome::Value(Value::Number(value)) => {
                (Variable::Number(*value), number::format(*value))
            }
            Outcome::Value(Value::Boolean(truth)) => {
                (Variable::Boolean(*truth), if *truth { "true" } else { "false" }.into())
            }
        };
        Box::new((offset == 0).then(|| Entry::Plain(Item::of_value(value, text))).into_iter())
    }

    /// The items after the first `offset`: in document order, unless the query ranks or orders them.
    pub fn items(&self, offset: u64) -> Box<dyn Iterator<Item = Item> + '_> {
        self.bounded_items(offset, usize::MAX)
    }

    /// The same, but a string or a node's XML of over `most` bytes is `truncated`: `text` is cut to
    /// that size, `xml` is at most an element without its content, and there are no `matches`.
    pub fn bounded_items(&self, offset: u64, most: usize) -> Box<dyn Iterator<Item = Item> + '_> {
        let (index, tree) = (self.index, &self.index.tree);
        let (mut reader, mut serializer, mut locator) =
            (ValueReader::new(index), Serializer::new(index), Locator::new(index));
        let mut evaluator = Evaluator::new(index, Strategy::Auto, Trace::default());
        evaluator.prepare(self.plan.as_ref().map_or(0, |plan| plan.slots));
        Box::new(self.entries(offset).map(move |entry| {
            let (node, score) = match entry {
                Entry::Node(node, score) => (node, score),
                Entry::Plain(item) => return item.bounded(most),
            };
            let (kind, (whole, text)) = (tree.kind(node), serializer.strings(node, most).unzip());
            let truncated = whole.is_none();
            let text = text.unwrap_or_else(|| reader.start_of(node, most));
            let plan = self.plan.as_ref().filter(|_| !truncated);
            let named = !matches!(kind, Kind::Document | Kind::Text | Kind::Comment);
            Item {
                matches: plan.map_or(Vec::new(), |plan| evaluator.matches(&plan.root, node, &text)),
                xml: whole.or_else(|| {
                    (kind == Kind::Element).then(|| serializer.emptied(node, most)).flatten()
                }),
                name: named.then(|| tree.spelling(node).into()),
                document: Some(tree.documents.get(tree.document_of(node)).into()),
                path: Some(locator.path(node)),
                score,
                truncated,
                ..Item::new(kind_name(kind), text)
            }
        }))
    }

    /// Writes up to `limit` items after the first `offset`, one to a line: nodes as XML and values as text.
    pub fn write(
        &self,
        offset: u64,
        limit: u64,
        out: &mut dyn FnMut(&str) -> Result<()>,
    ) -> Result<()> {
        let mut serializer = Serializer::new(self.index);
        for entry in self.entries(offset).take(saturate(limit) as usize) {
            match entry {
                Entry::Node(node, _) => serializer.write(node, out)?,
                Entry::Plain(item) => serializer.push(&item.xml.unwrap_or(item.text)),
            }
            serializer.push("\n");
            serializer.flush_if_full(out)?;
        }
        serializer.flush(out)
    }
}

fn saturate(number: u64) -> u32 {
    number.try_into().unwrap_or(u32::MAX)
}

pub fn kind_name(kind: Kind) -> &'static str {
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
