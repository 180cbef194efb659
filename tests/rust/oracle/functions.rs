//! The function library.

use super::evaluate::{Context, Evaluator};
use super::query::Axis;
use super::tree::Id;
use super::value::{SPACE, Value};

impl Evaluator<'_> {
    pub fn call(&self, name: &str, arguments: &[Value], context: Context) -> Option<Value> {
        let tree = self.tree;
        let here = Value::Nodes(self.context_nodes(context));
        let first = arguments.first().unwrap_or(&here);
        let text = || first.string(tree);
        let string = |i: usize| arguments[i].string(tree);
        let number = |i: usize| arguments[i].number(tree);
        let strings = || first.atoms(tree).iter().map(|atom| atom.string(tree)).collect::<Vec<_>>();
        let nodes = if let Value::Nodes(nodes) = first { &nodes[..] } else { &[] };
        let node = nodes.first().map(|&id| &tree.nodes[id]);
        Some(match (name, context) {
            ("position", Context::Node { position, .. }) => Value::Number(position as f64),
            ("last", Context::Node { size, .. }) => Value::Number(size as f64),
            ("count", _) => Value::Number(nodes.len() as f64),
            ("id", _) => self.id(&strings().join(" "), context)?,
            ("doc", _) => Value::Nodes(vec![*tree.documents.iter().find(|d| *d.1 == text())?.0]),
            ("collection", _) => Value::Nodes(tree.roots()),
            ("name", _) => Value::String(node.map_or("", |node| &node.name).into()),
            ("local-name", _) => Value::String(node.map_or("", |node| node.local()).into()),
            ("namespace-uri", _) => Value::String(node.map_or("", |node| node.uri).into()),

            ("string", _) => Value::String(text()),
            ("concat", _) => Value::String((0..arguments.len()).map(string).collect()),
            ("string-join", _) => Value::String(strings().join(&string(1))),
            ("contains", _) => Value::Boolean(text().contains(&string(1))),
            ("starts-with", _) => Value::Boolean(text().starts_with(&string(1))),
            ("ends-with", _) => Value::Boolean(text().ends_with(&string(1))),
            ("substring-before", _) => {
                Value::String(text().split_once(&string(1)).unwrap_or_default().0.into())
            }
            ("substring-after", _) => {
                Value::String(text().split_once(&string(1)).unwrap_or_default().1.into())
            }
            ("substring", _) => {
                let start = round(number(1));
                let end =
                    if arguments.len() > 2 { start + round(number(2)) } else { f64::INFINITY };
                let inside = |&(i, _): &(u32, char)| (start..end).contains(&f64::from(i));
                Value::String((1..).zip(text().chars()).filter(inside).map(|(_, c)| c).collect())
            }
            ("string-length", _) => Value::Number(text().chars().count() as f64),
            ("normalize-space", _) => Value::String(words(&text()).join(" ")),
            ("translate", _) => {
                let (from, to) = (string(1), string(2));
                self.spend(text().len() * from.len() / 64)?;
                let change =
                    |c| from.chars().position(|f| f == c).map_or(Some(c), |i| to.chars().nth(i));
                Value::String(text().chars().filter_map(change).collect())
            }
            ("lower-case", _) => Value::String(text().to_lowercase()),
            ("upper-case", _) => Value::String(text().to_uppercase()),
            ("compare", _) => Value::Number(f64::from(text().cmp(&string(1)) as i8)),

            ("boolean", _) => Value::Boolean(first.boolean()),
            ("not", _) => Value::Boolean(!first.boolean()),
            ("true", _) => Value::Boolean(true),
            ("false", _) => Value::Boolean(false),
            ("lang", Context::Top) => Value::Boolean(false),
            ("lang", Context::Node { node, .. }) => Value::Boolean(self.lang(node, &text())),

            ("number", _) => Value::Number(first.number(tree)),
            ("sum", _) => Value::Number(
                first.atoms(tree).iter().fold(0.0, |sum, atom| sum + atom.number(tree)),
            ),
            ("floor", _) => Value::Number(number(0).floor()),
            ("ceiling", _) => Value::Number(number(0).ceil()),
            ("round", _) => Value::Number(round(number(0))),
            _ => return None,
        })
    }

    fn id(&self, list: &str, context: Context) -> Option<Value> {
        let (tree, wanted, roots) = (self.tree, words(list), self.roots(context));
        self.spend(tree.nodes.len() + wanted.len())?;
        let named = |&id: &Id| tree.is_id(id) && wanted.contains(&tree.nodes[id].text.as_str());
        let found =
            (0..tree.nodes.len()).filter(named).filter(|&id| roots.contains(&tree.root(id)));
        Some(Value::nodes(found.filter_map(|id| tree.nodes[id].parent).collect()))
    }

    fn lang(&self, node: Id, wanted: &str) -> bool {
        let tree = self.tree;
        let around = tree.axis(Axis::AncestorOrSelf, node).into_iter();
        let mut attributes = around.flat_map(|id| tree.axis(Axis::Attribute, id));
        attributes.find(|&id| tree.nodes[id].name == "xml:lang").is_some_and(|id| {
            let found = format!("{}-", tree.nodes[id].text.to_ascii_lowercase());
            found.starts_with(&format!("{}-", wanted.to_ascii_lowercase()))
        })
    }
}

fn words(text: &str) -> Vec<&str> {
    text.split(SPACE).filter(|word| !word.is_empty()).collect()
}

/// Halves go up, and a zero keeps the sign of the argument.
fn round(number: f64) -> f64 {
    let floor = number.floor();
    (if number - floor >= 0.5 { floor + 1.0 } else { floor }).copysign(number)
}
