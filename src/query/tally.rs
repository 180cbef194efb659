//! Counts a query's elements and attributes by name: the stuff of outlines and of completion.
//!
//! A set held by class costs a step for each class, and any other a step for each node.

use serde::Serialize;

use super::Results;
use super::results::{Entry, Outcome};
use super::sets::NodeSet;
use super::value::Value;
use crate::index::{Kind, NameId, Names, name_test};

/// The results that have one name.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct NameCount {
    /// The XPath step for the name, such as `title`, `@id` or `@*[name()='@click']`.
    pub step: String,
    pub count: u32,
}

impl Results<'_> {
    /// The names of the elements, and then of the attributes, in the order of their local parts.
    /// Only those count whose spelling or local part starts with `prefix`, in either ASCII case.
    pub fn names<'r>(&'r self, prefix: &'r str) -> impl Iterator<Item = NameCount> + 'r {
        let (names, counts) = (&self.index.tree.names, self.counts_by_name());
        let starts = move |text: &str| {
            text.get(..prefix.len()).is_some_and(|head| head.eq_ignore_ascii_case(prefix))
        };
        let mut next = 0;
        std::iter::from_fn(move || {
            while next < names.len() {
                let (name, mut count) = (NameId(next), 0);
                let (kind, spelling) = (names.kind(name), names.spelling(name));
                // One spelling in several namespaces is a run of names, and one step selects it.
                while next < names.len()
                    && (names.kind(NameId(next)), names.spelling(NameId(next))) == (kind, spelling)
                {
                    count += counts[next as usize];
                    next += 1;
                }
                let is_named = matches!(kind, Kind::Element | Kind::Attribute);
                if count > 0 && is_named && (starts(spelling) || starts(names.local(name))) {
                    let step = name_test(names, name, needs_spelling(names, name));
                    return Some(NameCount { step, count });
                }
            }
            None
        })
    }

    fn counts_by_name(&self) -> Vec<u32> {
        let tree = &self.index.tree;
        let mut counts = vec![0; tree.names.len() as usize];
        match &self.outcome {
            Outcome::Value(Value::Nodes(NodeSet::Classes(set))) => {
                for part in set.parts() {
                    counts[tree.classes.name(part.class).0 as usize] += part.len;
                }
            }
            _ => {
                let name =
                    |entry| if let Entry::Node(node, _) = entry { tree.name(node) } else { None };
                self.entries(0).filter_map(name).for_each(|name| counts[name.0 as usize] += 1);
            }
        }
        counts
    }
}

/// Whether the name as a test would fail, or select other spellings too.
fn needs_spelling(names: &Names, name: NameId) -> bool {
    let prefix = names.prefix(name);
    let is_alias = |other| names.uri(other) == names.uri(name) && names.prefix(other) != prefix;
    !prefix.is_empty()
        && (names.bindings_of(prefix).nth(1).is_some()
            || names.with_local(names.kind(name), names.local(name)).any(is_alias))
}
