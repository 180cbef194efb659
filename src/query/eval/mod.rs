//! Runs a plan. The choices that need exact counts are made here, when the sets are in hand.

mod branches;
mod columns;
mod compare;
mod estimate;
mod filters;
mod functions;
mod hits;
mod marks;
mod paths;
mod positions;
mod ranked;
mod semijoin;
mod steps;
mod strings;
mod text;
mod trace;
mod words;

use std::rc::Rc;

#[cfg(feature = "xquery")]
pub use functions::Table;
use ranked::members;
pub use ranked::{Ranking, best_first};
pub use trace::Trace;

use super::axes::Axes;
use super::number;
use super::options::Strategy;
use super::plan::{Op, OpKind, Plan, Uses};
use super::regex::Regex;
use super::sets::{ClassSet, NodeSet, Part, SetOp};
use super::syntax::ast::Comparison;
use super::value::Value;
use crate::index::text::Motif;
use crate::index::{ClassId, Index, Node, Tree, ValueReader};
use crate::{Result, budget};

/// Wasm has no source of randomness, so a seed would only be more code there.
#[cfg(target_family = "wasm")]
type Hashing = foldhash::fast::FixedState;
#[cfg(not(target_family = "wasm"))]
type Hashing = foldhash::fast::RandomState;

#[derive(Clone, Copy)]
struct Focus {
    /// `None` at the top of the query, where the context is every document's root.
    node: Option<Node>,
    position: u32,
    size: u32,
}

impl Focus {
    const TOP: Self = Self { node: None, position: 1, size: 1 };

    fn on(node: Node) -> Self {
        Self { node: Some(node), ..Self::TOP }
    }
}

/// What is kept for one slot of the plan while the query runs.
#[derive(Default)]
struct Kept<'i> {
    /// A hoisted value, or the rest of a path, with the node for which it was last evaluated.
    value: Option<(Node, Value)>,
    matcher: Option<compare::Prepared>,
    places: Option<Rc<functions::Table>>,
    words: Option<words::Prepared>,
    needle: Option<Box<text::Needle<'i>>>,
    step: Option<Box<steps::Shortcuts<'i>>>,
    branch: Option<Box<branches::Branch>>,
}

pub struct Evaluator<'i> {
    index: &'i Index<'i>,
    tree: &'i Tree<'i>,
    strategy: Strategy,
    axes: Axes<'i>,
    pub reader: ValueReader<'i>,
    /// How node values are read as numbers in comparisons. XQuery takes exponents.
    pub parse_number: fn(&[u8]) -> f64,
    /// Holds one string value at a time.
    buffer: Vec<u8>,
    kept: Vec<Kept<'i>>,
    /// The innermost last.
    loops: Vec<branches::Loop>,
    ids: Option<functions::Table>,
    /// Siblings ask for the same large thing in turn, as in `[sum(../price) > price]`.
    last_sum: (NodeSet, f64),
    last_string: (Node, Rc<String>),
    /// By pattern and flags.
    regexes: Vec<([Rc<String>; 2], Regex)>,
    /// By matrix and threshold.
    motifs: Vec<(Rc<String>, f64, Rc<Motif>)>,
    pub trace: Trace<'i>,
}

impl<'i> Evaluator<'i> {
    pub fn new(index: &'i Index<'i>, strategy: Strategy, trace: Trace<'i>) -> Self {
        let (tree, axes, reader) = (&index.tree, Axes::new(index), ValueReader::new(index));
        Self {
            index,
            tree,
            strategy,
            axes,
            reader,
            buffer: Vec::new(),
            kept: Vec::new(),
            loops: Vec::new(),
            ids: None,
            parse_number: number::parse,
            last_sum: (NodeSet::Empty, 0.0),
            last_string: (Node::END, Rc::default()),
            motifs: Vec::new(),
            regexes: Vec::new(),
            trace,
        }
    }

    /// Makes room for what the parts of a plan keep.
    pub fn prepare(&mut self, slots: usize) {
        self.kept.resize_with(slots, Kept::default);
    }

    /// The plan's value, and its nodes best first if it ranks them.
    pub fn run(&mut self, plan: &Plan) -> Result<(Value, Option<Ranking>)> {
        self.prepare(plan.slots);
        if ranked::is_ranked(&plan.root) {
            let ranking = self.ranking(&plan.root, Focus::TOP)?;
            return Ok((Value::Nodes(members(&ranking)), Some(best_first(&ranking))));
        }
        Ok((self.value(&plan.root, Focus::TOP)?, None))
    }

    /// Calls a function of the library on constant arguments, with `node` as the context.
    #[cfg(feature = "xquery")]
    pub fn apply(
        &mut self,
        function: super::plan::Function,
        arguments: &[Op],
        node: Option<Node>,
    ) -> Result<Value> {
        self.call(function, arguments, Focus { node, ..Focus::TOP })
    }

    fn value(&mut self, op: &Op, focus: Focus) -> Result<Value> {
        budget::spend(1)?;
        Ok(match &op.kind {
            OpKind::Constant(value) => value.clone(),
            OpKind::Context => {
                Value::Nodes(focus.node.map_or_else(|| self.documents(), NodeSet::One))
            }
            OpKind::Root => {
                Value::Nodes(self.root(op, focus).map_or_else(|| self.documents(), NodeSet::One))
            }
            OpKind::Hoisted(inner, slot) => {
                let root = self.root(op, focus).unwrap_or(Node::END);
                if let Some((_, value)) =
                    self.kept[slot.0].value.as_ref().filter(|(node, _)| *node == root)
                {
                    return Ok(value.clone());
                }
                let line = self.trace.open_hoisted(self.kept[slot.0].value.is_none());
                let value = self.value(inner, focus)?;
                self.trace.close_hoisted(line, &op.span, root != Node::END);
                self.kept[slot.0].value = Some((root, value.clone()));
                value
            }
            OpKind::Path(start, steps) => {
                let from = self.nodes(start, focus)?;
                Value::Nodes(self.path(from, steps)?)
            }
            OpKind::Near(..) => Value::Nodes(members(&self.ranking(op, focus)?)),
            OpKind::Filter(..) if ranked::is_ranked(op) => {
                Value::Nodes(members(&self.ranking(op, focus)?))
            }
            OpKind::Words(selection, operands, slot) => {
                let (words, text) = (
                    self.words(selection, operands, *slot, focus)?,
                    self.value(&operands[0], focus)?,
                );
                Value::Boolean(
                    self.has_words(&words, text).map_err(|error| error.at(op.span.clone()))?,
                )
            }
            OpKind::Filter(base, predicates) => {
                let set = self.nodes(base, focus)?;
                Value::Nodes(self.filter_in_order(set, predicates, &op.span)?)
            }
            OpKind::Union(operands) => {
                let mut all = NodeSet::Empty;
                for operand in operands {
                    all = all.combine(self.tree, SetOp::Or, &self.nodes(operand, focus)?);
                    budget::spend(all.len() as usize)?;
                }
                Value::Nodes(all)
            }
            OpKind::Or(operands) | OpKind::And(operands) => {
                let decisive = matches!(op.kind, OpKind::Or(_));
                for operand in operands {
                    if self.value(operand, focus)?.is_true() == decisive {
                        return Ok(Value::Boolean(decisive));
                    }
                }
                Value::Boolean(!decisive)
            }
            OpKind::Compare(comparison, operands, slot) => {
                if *comparison == Comparison::Equal
                    && let Some(truth) = self.semijoin(operands, *slot, focus)?
                {
                    return Ok(Value::Boolean(truth));
                }
                let (left, right) =
                    (self.value(&operands[0], focus)?, self.value(&operands[1], focus)?);
                Value::Boolean(self.compare(&left, *comparison, &right, *slot))
            }
            OpKind::CompareValues(comparison, operands) => {
                Value::Boolean(self.compare_values(operands, *comparison, focus)?)
            }
            OpKind::Arithmetic(operator, operands) => {
                let (left, right) =
                    (self.number(&operands[0], focus)?, self.number(&operands[1], focus)?);
                Value::Number(operator.apply(left, right))
            }
            OpKind::Negate(operand) => Value::Number(-self.number(operand, focus)?),
            OpKind::Call(function, arguments) => self.call(*function, arguments, focus)?,
        })
    }

    pub fn documents(&self) -> NodeSet {
        NodeSet::Classes(ClassSet::new(
            Part::whole(&self.tree.classes, ClassId::DOCUMENTS).into_iter().collect(),
        ))
    }

    /// The root of the context node's document, if `op` depends on which that is.
    fn root(&self, op: &Op, focus: Focus) -> Option<Node> {
        let node = focus.node.filter(|_| op.uses != Uses::NOTHING)?;
        Some(self.tree.document_root(self.tree.document_of(node)))
    }

    fn nodes(&mut self, op: &Op, focus: Focus) -> Result<NodeSet> {
        match self.value(op, focus)? {
            Value::Nodes(set) => Ok(set),
            _ => unreachable!("the planner checks types"),
        }
    }

    fn string(&mut self, op: &Op, focus: Focus) -> Result<Rc<String>> {
        let value = self.value(op, focus)?;
        let text = self.string_of(value);
        budget::spend(text.len() / 16).map(|()| text)
    }

    fn number(&mut self, op: &Op, focus: Focus) -> Result<f64> {
        let value = self.value(op, focus)?;
        Ok(self.number_of(&value))
    }

    fn string_of(&mut self, value: Value) -> Rc<String> {
        Rc::new(match value {
            Value::String(text) => return text,
            Value::Nodes(set) => match set.first(self.tree) {
                Some(node) if node == self.last_string.0 => return self.last_string.1.clone(),
                Some(node) => {
                    let text = Rc::new(self.reader.string(node));
                    if text.len() > 256 {
                        self.last_string = (node, text.clone());
                    }
                    return text;
                }
                None => String::new(),
            },
            Value::Number(number) => number::format(number),
            Value::Boolean(truth) => if truth { "true" } else { "false" }.into(),
        })
    }

    fn number_of(&mut self, value: &Value) -> f64 {
        match value {
            Value::Nodes(set) => {
                set.first(self.tree).map_or(f64::NAN, |node| self.read_number(node))
            }
            Value::String(text) => number::parse(text.as_bytes()),
            Value::Number(number) => *number,
            Value::Boolean(truth) => u8::from(*truth).into(),
        }
    }

    fn read_number(&mut self, node: Node) -> f64 {
        budget::note(1);
        self.index.number(node).unwrap_or_else(|| number::parse(self.read(node)))
    }

    /// The string value of `node`; or nothing, once the budget is spent.
    fn read(&mut self, node: Node) -> &[u8] {
        let is_affordable = budget::spend(1 + self.buffer.len() / 16).is_ok();
        self.buffer.clear();
        if is_affordable {
            self.reader.append(self.index.place(node), &mut self.buffer);
        }
        &self.buffer
    }
}
