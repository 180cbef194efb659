//! The function library.

use std::collections::HashMap;
use std::rc::Rc;

use super::strings;
use super::{Evaluator, Focus, Hashing};
use crate::index::text::{Motif, Placement};
use crate::index::{Kind, NameId, Node, Place, Slot};
use crate::query::axes::Test;
use crate::query::plan::{Function, Op, OpKind};
use crate::query::regex::Regex;
use crate::query::sets::NodeSet;
use crate::query::value::Value;
use crate::query::{number, pattern};
use crate::succinct::BitSet;
use crate::unicode::{LOWER, UPPER};
use crate::{Error, ErrorCode, Result, budget};

/// Ascending numbers for each string.
pub type Table = HashMap<Vec<u8>, Vec<u32>, Hashing>;

/// The most bytes in a string that a query puts together.
const MAX_JOINED: usize = 1 << 30;

fn check_len(len: usize) -> Result<()> {
    match len {
        ..=MAX_JOINED => Ok(()),
        _ => Err(Error::new(ErrorCode::Limit, "this makes a string of more than 1 GiB")),
    }
}

impl Evaluator<'_> {
    pub(super) fn call(
        &mut self,
        function: Function,
        arguments: &[Op],
        focus: Focus,
    ) -> Result<Value> {
        let tree = self.tree;
        Ok(match function {
            Function::Last => Value::Number(focus.size.into()),
            Function::Position => Value::Number(focus.position.into()),
            Function::True | Function::False => Value::Boolean(function == Function::True),
            Function::Boolean => Value::Boolean(self.value(&arguments[0], focus)?.is_true()),
            Function::Not => Value::Boolean(!self.value(&arguments[0], focus)?.is_true()),
            Function::String => Value::String(self.string(&arguments[0], focus)?),
            Function::Number => Value::Number(self.number(&arguments[0], focus)?),
            Function::Floor => Value::Number(self.number(&arguments[0], focus)?.floor()),
            Function::Ceiling => Value::Number(self.number(&arguments[0], focus)?.ceil()),
            Function::Round => Value::Number(number::round(self.number(&arguments[0], focus)?)),
            Function::Count => Value::Number(self.nodes(&arguments[0], focus)?.len().into()),
            Function::Sum => {
                let set = self.nodes(&arguments[0], focus)?;
                Value::Number(self.sum(set))
            }
            Function::Name | Function::LocalName | Function::NamespaceUri => {
                let node = self.nodes(&arguments[0], focus)?.first(tree);
                Value::string(node.map_or("", |node| match (function, tree.name(node)) {
                    (Function::NamespaceUri, name) => name.map_or("", |name| tree.names.uri(name)),
                    (Function::LocalName, Some(name)) => tree.names.local(name),
                    _ => tree.spelling(node),
                }))
            }
            Function::Collection => Value::Nodes(self.documents()),
            Function::Id => {
                let ids = self.joined(&arguments[0], " ", focus)?;
                Value::Nodes(self.elements_by_id(&ids, focus.node))
            }
            Function::StringJoin => {
                let separator = arguments
                    .get(1)
                    .map(|op| self.string(op, focus))
                    .transpose()?
                    .unwrap_or_default();
                Value::string(self.joined(&arguments[0], &separator, focus)?)
            }
            Function::Concat => {
                let mut all = String::new();
                for argument in arguments {
                    all.push_str(&self.string(argument, focus)?);
                    check_len(all.len())?;
                }
                Value::string(all)
            }
            Function::Contains => Value::Boolean(self.contains(arguments, focus)?),
            _ => {
                let text = self.string(&arguments[0], focus)?;
                self.call_on_string(function, &text, arguments, focus)?
            }
        })
    }

    /// Asks the text index first, where the string is a node's.
    fn contains(&mut self, arguments: &[Op], focus: Focus) -> Result<bool> {
        let subject = match &arguments[0].kind {
            OpKind::Call(Function::String, inner) => &inner[0],
            _ => &arguments[0],
        };
        let (subject, needle) = (self.value(subject, focus)?, self.string(&arguments[1], focus)?);
        if let Value::Nodes(NodeSet::One(node)) = subject
            && node != self.last_string.0
            && let Place::Indexed(stream, segments) = self.index.place(node)
            && self.reader.stream(stream).surely_lacks(segments, &needle)
        {
            return Ok(false);
        }
        let text = self.string_of(subject);
        budget::spend(text.len() / 16)?;
        Ok(pattern::place(text.as_bytes(), Placement::Anywhere, needle.as_bytes()).is_some())
    }

    /// The functions whose first argument is `text`.
    fn call_on_string(
        &mut self,
        function: Function,
        text: &str,
        arguments: &[Op],
        focus: Focus,
    ) -> Result<Value> {
        Ok(match function {
            Function::StringLength => Value::Number(text.chars().count() as f64),
            Function::NormalizeSpace => Value::string(strings::normalize_space(text)),
            Function::LowerCase => Value::string(LOWER.convert(text)),
            Function::UpperCase => Value::string(UPPER.convert(text)),
            Function::Lang => {
                Value::Boolean(focus.node.is_some_and(|node| self.has_language(node, text)))
            }
            Function::Doc => {
                let root = self
                    .index
                    .document(text)
                    .map_err(|error| error.at(arguments[0].span.clone()))?;
                Value::Nodes(NodeSet::One(root))
            }
            Function::Pssm => {
                Value::Boolean(self.motif(&arguments[1..], focus)?.find(text.as_bytes()).is_some())
            }
            Function::Substring => {
                let start = self.number(&arguments[1], focus)?;
                let length = arguments.get(2).map(|op| self.number(op, focus)).transpose()?;
                Value::string(strings::substring(text, start, length))
            }
            _ => {
                let other = self.string(&arguments[1], focus)?;
                let find = |placement| pattern::place(text.as_bytes(), placement, other.as_bytes());
                match function {
                    Function::StartsWith => Value::Boolean(find(Placement::Start).is_some()),
                    Function::EndsWith => Value::Boolean(find(Placement::End).is_some()),
                    Function::SubstringBefore => {
                        Value::string(find(Placement::Anywhere).map_or("", |at| &text[..at]))
                    }
                    Function::SubstringAfter => Value::string(
                        find(Placement::Anywhere).map_or("", |at| &text[at + other.len()..]),
                    ),
                    Function::Matches => {
                        Value::Boolean(self.regex(other, arguments, focus)?.is_match(text))
                    }
                    Function::Compare => Value::Number((text.cmp(&other) as i8).into()),
                    _ => Value::string(strings::translate(
                        text,
                        &other,
                        &self.string(&arguments[2], focus)?,
                    )),
                }
            }
        })
    }

    fn sum(&mut self, set: NodeSet) -> f64 {
        if self.last_sum.0.is_same(&set) {
            return self.last_sum.1;
        }
        let tree = self.tree;
        let add = |sum: f64, &node: &Node| sum + self.read_number(node);
        let sum = set.listed(tree).nodes().iter().fold(0.0, add);
        if set.len() > 32 {
            self.last_sum = (set, sum);
        }
        sum
    }

    fn regex(&mut self, pattern: Rc<String>, arguments: &[Op], focus: Focus) -> Result<&Regex> {
        let flags =
            arguments.get(2).map(|op| self.string(op, focus)).transpose()?.unwrap_or_default();
        self.compiled(pattern, flags).map_err(|error| error.at(arguments[1].span.clone()))
    }

    /// The last few patterns are kept.
    pub fn compiled(&mut self, pattern: Rc<String>, flags: Rc<String>) -> Result<&Regex> {
        let key = [pattern, flags];
        if let Some(at) = self.regexes.iter().position(|(other, _)| *other == key) {
            return Ok(&self.regexes[at].1);
        }
        let regex = Regex::compile(&key[0], &key[1])?;
        self.regexes.truncate(15);
        self.regexes.insert(0, (key, regex));
        Ok(&self.regexes[0].1)
    }

    /// From a matrix and a threshold. The last few are kept.
    pub(super) fn motif(&mut self, arguments: &[Op], focus: Focus) -> Result<Rc<Motif>> {
        let (matrix, threshold) =
            (self.string(&arguments[0], focus)?, self.number(&arguments[1], focus)?);
        if let Some((.., motif)) =
            self.motifs.iter().find(|kept| kept.0 == matrix && kept.1 == threshold)
        {
            return Ok(motif.clone());
        }
        let motif = Rc::new(
            pattern::motif(&matrix, threshold)
                .map_err(|error| error.at(arguments[0].span.clone()))?,
        );
        self.motifs.truncate(15);
        self.motifs.insert(0, (matrix, threshold, motif.clone()));
        Ok(motif)
    }

    /// The string values of all the nodes of `op`, or else its one string.
    fn joined(&mut self, op: &Op, separator: &str, focus: Focus) -> Result<String> {
        let set = match self.value(op, focus)? {
            Value::Nodes(set) => set.listed(self.tree),
            value => return Ok(self.string_of(value).to_string()),
        };
        let mut all = Vec::new();
        for (number, &node) in set.nodes().iter().enumerate() {
            all.extend_from_slice(if number > 0 { separator.as_bytes() } else { &[] });
            all.extend_from_slice(self.read(node));
            budget::spend(separator.len() / 16).and(check_len(all.len()))?;
        }
        Ok(crate::index::into_string(all))
    }

    /// `id()`, in the document of `context` or, at the top, in each.
    fn elements_by_id(&mut self, wanted: &str, context: Option<Node>) -> NodeSet {
        let (tree, ids) = (self.tree, self.ids.take().unwrap_or_else(|| self.read_ids()));
        let within = context.map_or(0..u32::MAX, |node| tree.document_span(tree.document_of(node)));
        let mut found: Vec<u64> = Vec::new();
        for holders in strings::words(wanted).filter_map(|id| ids.get(id.as_bytes())) {
            let from = |position: u32| holders.partition_point(|&other| other < position);
            found.extend(
                holders[from(within.start)..from(within.end)]
                    .iter()
                    .map(|&position| u64::from(position)),
            );
        }
        self.ids = Some(ids);
        found.sort_unstable();
        found.dedup();
        found.into_iter().map(|position| Node::branch(position as u32)).collect::<Vec<_>>().into()
    }

    /// For each ID, the position of the first element that has it in each document.
    fn read_ids(&mut self) -> Table {
        let (tree, mut ids) = (self.tree, Table::default());
        let mut test = Test { names: BitSet::new(tree.names.len()), ..Test::default() };
        tree.names
            .of_kind(Kind::Attribute)
            .for_each(|name| test.names.insert_if(name, tree.names.is_id(NameId(name))));
        for &attribute in self.axes.everything(&test).listed(tree).nodes() {
            let holders = ids.entry(self.read(attribute).to_vec()).or_default();
            if holders.last().is_none_or(|&last| {
                tree.document_of(Node::branch(last)) != tree.document_of(attribute)
            }) {
                holders.push(attribute.position());
            }
        }
        ids
    }

    fn has_language(&mut self, node: Node, wanted: &str) -> bool {
        let tree = self.tree;
        let elements = std::iter::once(node)
            .chain(tree.ancestors(node))
            .filter(|node| node.slot() == Slot::Branch);
        let mut attributes = elements.map(Node::position).flat_map(|position| {
            (0..tree.labels.attributes(tree.shape(position)).len() as u32)
                .map(move |number| Node::attribute(position, number))
        });
        let tag = attributes.find(|&attribute| tree.spelling(attribute) == "xml:lang");
        tag.is_some_and(|tag| strings::is_language(self.read(tag), wanted))
    }
}
