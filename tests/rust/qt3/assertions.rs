//! Judges one run of a query by the catalog's assertions. Any error will do where one is expected.

use std::path::Path;

use roxmltree::{Document, Node};
use xsift::{Index, Item, QueryOptions};

use super::content;
use crate::engines::items;

pub struct Run<'r> {
    index: &'r Index<'r>,
    options: &'r QueryOptions,
    query: &'r str,
    folder: &'r Path,
    outcome: Result<Vec<Item>, String>,
}

impl<'r> Run<'r> {
    pub fn new(
        index: &'r Index<'r>,
        options: &'r QueryOptions,
        query: &'r str,
        folder: &'r Path,
    ) -> Self {
        Self { index, options, query, folder, outcome: items(index, query, options) }
    }

    pub fn has_answer(&self) -> bool {
        self.outcome.is_ok()
    }

    pub fn describe(&self, assertion: Node) -> String {
        let short = |text: &str| {
            text.split_whitespace()
                .flat_map(|word| word.chars().chain([' ']))
                .take(300)
                .collect::<String>()
        };
        let found = self.outcome.as_ref().map_or_else(String::clone, |items| serialized(items));
        let expected = &assertion.document().input_text()[assertion.range()];
        format!(
            "{}\n    found {}\n    expected {}",
            short(self.query),
            short(&found),
            short(expected)
        )
    }

    pub fn satisfies(&self, assertion: Node) -> bool {
        let mut inner = assertion.children().filter(Node::is_element);
        let (kind, items) = match (assertion.tag_name().name(), &self.outcome) {
            ("any-of", _) => return inner.any(|one| self.satisfies(one)),
            ("all-of", _) => return inner.all(|one| self.satisfies(one)),
            (kind, Err(_)) => return kind == "error",
            (kind, Ok(items)) => (kind, items),
        };
        let (text, is_set) =
            (content(assertion, self.folder), |flag| assertion.attribute(flag) == Some("true"));
        match kind {
            "error" => false,
            "assert-empty" => items.is_empty(),
            "assert-count" => text.trim() == items.len().to_string(),
            "assert-true" | "assert-false" => {
                matches!(&items[..], [item] if item.kind == "boolean" && item.text == kind[7..])
            }
            "assert-string-value" => {
                let found =
                    items.iter().map(|item| item.text.as_str()).collect::<Vec<_>>().join(" ");
                found == text
                    || is_set("normalize-space")
                        && found.split_whitespace().eq(text.split_whitespace())
            }
            "assert-eq" | "assert-deep-eq" | "assert-permutation" => {
                let expected = crate::engines::items(
                    self.index,
                    &format!("xquery version '1.0'; {text}"),
                    self.options,
                );
                expected
                    .is_ok_and(|expected| are_equal(items, &expected, kind == "assert-permutation"))
            }
            "assert-xml" if serialized(items) == text => true,
            "assert-xml" => {
                let [found, expected] = [serialized(items), text]
                    .map(|xml| canonical(&xml, !is_set("ignore-prefixes")));
                found.is_some() && found == expected
            }
            "assert" => self.holds(&text),
            "assert-type" => self.holds(&format!("$result instance of {text}")),
            _ => panic!("no such assertion: {kind}"),
        }
    }

    /// Binds the query's body to `$result`. The body starts after one of the semicolons.
    fn holds(&self, condition: &str) -> bool {
        let outcome = self.query.match_indices(';').find_map(|(at, _)| {
            let (prolog, body) = self.query.split_at(at + 1);
            items(
                self.index,
                &format!("{prolog} let $result := ({body}) return boolean({condition})"),
                self.options,
            )
            .ok()
        });
        outcome.is_some_and(|items| items[0].text == "true")
    }
}

/// A node's text is untyped, so it may equal a value of any type.
fn are_equal(found: &[Item], expected: &[Item], in_any_order: bool) -> bool {
    let is_equal = |a: &Item, b: &Item| {
        if a.value.is_none() {
            a.text == b.text
        } else {
            a.value == b.value || (a.kind, &a.text) == (b.kind, &b.text)
        }
    };
    let [mut found, mut expected] = [found, expected].map(Vec::from_iter);
    if in_any_order {
        found.sort_by_key(|item| &item.text);
        expected.sort_by_key(|item| &item.text);
    }
    found.len() == expected.len() && found.iter().zip(expected).all(|(a, b)| is_equal(a, b))
}

fn serialized(items: &[Item]) -> String {
    let (mut xml, mut after_value) = (String::new(), false);
    for item in items {
        xml += if after_value && item.xml.is_none() { " " } else { "" };
        xml += &item
            .xml
            .clone()
            .unwrap_or_else(|| item.text.replace('&', "&amp;").replace('<', "&lt;"));
        after_value = item.xml.is_none();
    }
    xml
}

/// A line for each node of a fragment, if it is well-formed.
fn canonical(xml: &str, with_prefixes: bool) -> Option<Vec<String>> {
    let xml = xml.strip_prefix("<?xml ").map_or(xml, |rest| rest.split_once("?>").unwrap().1);
    let xml = format!("<top>{}</top>", xml.trim());
    let line = |node: Node| {
        let attributes = node
            .attributes()
            .map(|one| format!("{:?} {}={}", one.namespace(), one.name(), one.value()));
        let bindings = node.namespaces().filter(|one| with_prefixes && !one.uri().is_empty());
        let mut attached: Vec<_> =
            attributes.chain(bindings.map(|one| format!("{one:?}"))).collect();
        attached.sort();
        let (name, text) = (node.tag_name(), node.text().filter(|_| !node.is_element()));
        let uri = name.namespace().unwrap_or("");
        format!(
            "{} {:?} {uri} {} {attached:?} {text:?} {:?}",
            node.ancestors().count(),
            node.node_type(),
            name.name(),
            node.pi()
        )
    };
    Some(Document::parse(&xml).ok()?.descendants().map(line).collect())
}
