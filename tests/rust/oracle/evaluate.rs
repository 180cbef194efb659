//! Evaluates a query by the letter of the standard, one context node at a time.

use std::cell::Cell;

use super::query::{Axis, COMPARISONS, Expr, Start, Step, Test, VALUE_COMPARISONS};
use super::tree::{Id, Kind, Tree, XML_NAMESPACE};
use super::value::{Value, compare, holds};

/// What each prefix in a query means.
pub const PREFIXES: [(&str, &str); 6] = [
    ("p", "urn:p"),
    ("alias", "urn:p"),
    ("q", "urn:q"),
    // The documents bind this one two ways, and the next not at all.
    ("w", "urn:q"),
    ("d", "urn:d"),
    ("xml", XML_NAMESPACE),
];

/// The nodes that one query may visit. Nested predicates take exponential time here.
const FUEL: usize = 400_000;

/// A query's settings.
#[derive(Clone, Default)]
pub struct Settings {
    pub strict: bool,
    pub variables: Vec<(&'static str, Value)>,
}

#[derive(Clone, Copy)]
pub enum Context {
    /// Outside any predicate: the root of every document.
    Top,
    Node {
        node: Id,
        position: usize,
        size: usize,
    },
}

/// Its methods give `None` for a query that costs too much or is an error. An engine may skip the
/// part of a query that is in error, so such a query has no one right answer.
pub struct Evaluator<'a> {
    pub tree: &'a Tree,
    pub settings: &'a Settings,
    fuel: Cell<usize>,
}

impl<'a> Evaluator<'a> {
    pub fn new(tree: &'a Tree, settings: &'a Settings) -> Self {
        Self { tree, settings, fuel: Cell::new(FUEL) }
    }

    pub fn spend(&self, cost: usize) -> Option<()> {
        self.fuel.set(self.fuel.get().checked_sub(cost)?);
        Some(())
    }

    pub fn evaluate(&self, expr: &Expr, context: Context) -> Option<Value> {
        let value = match expr {
            Expr::Number(number) => Value::Number(*number),
            Expr::String(text) => Value::String(text.clone()),
            Expr::Variable(name) => {
                self.settings.variables.iter().find(|v| v.0 == *name)?.1.clone()
            }
            Expr::Call(name, arguments) => {
                let values = arguments.iter().map(|argument| self.evaluate(argument, context));
                self.call(name, &values.collect::<Option<Vec<_>>>()?, context)?
            }
            Expr::Binary(operator, left, right) => self.binary(
                operator,
                self.evaluate(left, context)?,
                self.evaluate(right, context)?,
            )?,
            Expr::Negate(operand) => {
                Value::Number(-self.evaluate(operand, context)?.number(self.tree))
            }
            Expr::Filter(nodes, predicate) => {
                Value::Nodes(self.filter(self.nodes(nodes, context)?, predicate)?)
            }
            Expr::Path(start, steps) => {
                let mut nodes = match start {
                    Start::Root => self.roots(context),
                    Start::Context => self.context_nodes(context),
                    Start::Expr(nodes) => self.nodes(nodes, context)?,
                };
                for step in steps {
                    let each = nodes.iter().map(|&node| self.step(step, node));
                    nodes = each.collect::<Option<Vec<_>>>()?.concat();
                    nodes.sort_unstable();
                    nodes.dedup();
                }
                Value::Nodes(nodes)
            }
        };
        self.spend(match &value {
            Value::Nodes(nodes) => {
                nodes.iter().map(|&id| self.tree.nodes[id].text.len() / 64).sum()
            }
            _ => 1,
        })?;
        Some(value)
    }

    pub fn nodes(&self, expr: &Expr, context: Context) -> Option<Vec<Id>> {
        match self.evaluate(expr, context)? {
            Value::Nodes(nodes) => Some(nodes),
            _ => None,
        }
    }

    pub fn context_nodes(&self, context: Context) -> Vec<Id> {
        match context {
            Context::Top => self.tree.roots(),
            Context::Node { node, .. } => vec![node],
        }
    }

    pub fn roots(&self, context: Context) -> Vec<Id> {
        self.context_nodes(context).into_iter().map(|node| self.tree.root(node)).collect()
    }

    /// In the order of the axis.
    pub fn step(&self, step: &Step, from: Id) -> Option<Vec<Id>> {
        let mut nodes = self.tree.axis(step.axis, from);
        self.spend(nodes.len() + 1)?;
        nodes.retain(|&node| self.passes(step, node));
        step.predicates.iter().try_fold(nodes, |nodes, predicate| self.filter(nodes, predicate))
    }

    pub fn filter(&self, nodes: Vec<Id>, predicate: &Expr) -> Option<Vec<Id>> {
        let (mut kept, size) = (Vec::new(), nodes.len());
        for (position, node) in (1..).zip(nodes) {
            let keep = match self.evaluate(predicate, Context::Node { node, position, size })? {
                Value::Number(number) => number == position as f64,
                other => other.boolean(),
            };
            kept.extend(keep.then_some(node));
        }
        Some(kept)
    }

    fn passes(&self, step: &Step, node: Id) -> bool {
        let node = &self.tree.nodes[node];
        let principal = match step.axis {
            Axis::Attribute => Kind::Attribute,
            Axis::Namespace => Kind::Namespace,
            _ => Kind::Element,
        };
        let is_in = |prefix| PREFIXES.contains(&(prefix, node.uri));
        match &step.test {
            Test::Node => true,
            Test::Text => node.kind == Kind::Text,
            Test::Comment => node.kind == Kind::Comment,
            Test::Attribute => node.kind == Kind::Attribute,
            Test::Instruction(target) => {
                node.kind == Kind::Instruction && target.as_ref().is_none_or(|t| *t == node.name)
            }
            _ if node.kind != principal => false,
            Test::Any => true,
            Test::Name("", name) => {
                node.name == *name && (node.uri.is_empty() || !self.settings.strict)
            }
            Test::Name(prefix, local) => node.local() == local && is_in(prefix),
            Test::AnyLocal(prefix) => is_in(prefix),
            Test::AnyNamespace(local) => node.local() == local,
        }
    }

    fn binary(&self, operator: &str, left: Value, right: Value) -> Option<Value> {
        let tree = self.tree;
        let size = |value: &Value| if let Value::Nodes(nodes) = value { nodes.len() } else { 1 };
        if COMPARISONS.contains(&operator) {
            self.spend(size(&left) * size(&right))?;
            return Some(Value::Boolean(compare(tree, operator, &left, &right)));
        }
        if VALUE_COMPARISONS.contains(&operator) {
            return Some(Value::Boolean(match (&left, &right) {
                _ if size(&left) > 1 || size(&right) > 1 => return None,
                _ if size(&left) == 0 || size(&right) == 0 => false,
                (Value::Number(_), _) | (_, Value::Number(_)) => {
                    holds(operator, left.number(tree), right.number(tree))
                }
                // The order of UTF-8 bytes is the order of code points.
                _ => holds(operator, left.string(tree), right.string(tree)),
            }));
        }
        Some(match (operator, left, right) {
            ("|", Value::Nodes(a), Value::Nodes(b)) => Value::nodes([a, b].concat()),
            ("or", a, b) => Value::Boolean(a.boolean() || b.boolean()),
            ("and", a, b) => Value::Boolean(a.boolean() && b.boolean()),
            ("+", a, b) => Value::Number(a.number(tree) + b.number(tree)),
            ("-", a, b) => Value::Number(a.number(tree) - b.number(tree)),
            ("*", a, b) => Value::Number(a.number(tree) * b.number(tree)),
            ("div", a, b) => Value::Number(a.number(tree) / b.number(tree)),
            ("mod", a, b) => Value::Number(a.number(tree) % b.number(tree)),
            _ => return None,
        })
    }
}
