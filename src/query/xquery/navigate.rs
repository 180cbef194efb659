//! Steps, predicates and maps, on the index's nodes and on constructed ones.

use std::rc::Rc;

use super::code::{Code, Join, PlainStep};
use super::machine::{Focus, Machine};
use super::made::Made;
use super::sequence::{Item, Sequence};
use super::wrong;
use crate::Result;
use crate::index::Kind;
use crate::query::plan::{Step, kinds_on};
use crate::query::sets::NodeSet;
use crate::query::syntax::ast::Axis;

/// The nodes on an axis from `at`, in document order, and some of kinds that the axis does not have.
fn on_axis(made: &Made, at: u32, axis: Axis) -> Vec<u32> {
    let (node, parent) = (made.node(at), made.ancestors(at).next());
    let siblings =
        parent.filter(|_| !node.is_attached()).into_iter().flat_map(|parent| made.children(parent));
    let mut nodes: Vec<u32> = match axis {
        Axis::Child | Axis::Attribute => made.children(at).collect(),
        Axis::Descendant => (at + 1..node.end).collect(),
        Axis::DescendantOrSelf => {
            (at..node.end).filter(|&other| other == at || !made.node(other).is_attached()).collect()
        }
        Axis::Itself => vec![at],
        Axis::Parent => parent.into_iter().collect(),
        Axis::Ancestor | Axis::AncestorOrSelf => (axis == Axis::AncestorOrSelf)
            .then_some(at)
            .into_iter()
            .chain(made.ancestors(at))
            .collect(),
        Axis::FollowingSibling => siblings.filter(|&other| other > at).collect(),
        Axis::PrecedingSibling => siblings.filter(|&other| other < at).collect(),
        Axis::Following => (node.end..made.nodes.len() as u32).collect(),
        Axis::Preceding => (0..at).filter(|&other| made.node(other).end <= at).collect(),
        Axis::Namespace => Vec::new(),
    };
    if matches!(axis, Axis::Ancestor | Axis::AncestorOrSelf) {
        nodes.reverse();
    }
    nodes
}

impl Machine<'_, '_> {
    /// The root of the tree that has `item`.
    pub fn root(&self, item: &Item) -> Result<Item> {
        match item {
            Item::Node(node) => {
                Ok(Item::Node(self.tree.document_root(self.tree.document_of(*node))))
            }
            Item::Made(made, _) => Ok(Item::Made(made.clone(), 0)),
            _ => wrong("a node is needed here, and this is a value"),
        }
    }

    /// `/`, which without a context is every document.
    pub fn document(&self, context: Option<&Item>) -> Result<Sequence> {
        match context.map(|item| self.root(item)).transpose()? {
            Some(Item::Made(made, _)) if made.node(0).kind != Kind::Document => {
                wrong("`/` needs a document, and this constructed node is in none")
            }
            root => {
                Ok(root.map_or_else(|| Sequence::Nodes(self.paths.documents()), Sequence::from))
            }
        }
    }

    pub fn in_order(&self, value: Sequence) -> Result<Sequence> {
        if let Sequence::Nodes(_) = value {
            Ok(value)
        } else {
            Sequence::of_nodes(value.items(self.tree).collect())
        }
    }

    pub fn stored(&self, value: Sequence) -> Result<NodeSet> {
        if let Sequence::Nodes(set) = self.in_order(value)? {
            Ok(set)
        } else {
            wrong("this takes only the index's nodes, and not constructed ones")
        }
    }

    #[inline(never)]
    pub fn steps(
        &mut self,
        from: &Code,
        planned: &[Step],
        plain: &[PlainStep],
        focus: &Focus,
    ) -> Result<Sequence> {
        let from = self.value(from, focus)?;
        let (stored, mut made): (Vec<Item>, Vec<Item>) = match self.in_order(from)? {
            Sequence::Nodes(set) => return self.paths.path(set, planned).map(Sequence::Nodes),
            mixed => mixed.items(self.tree).partition(|item| matches!(item, Item::Node(_))),
        };
        for step in plain {
            let mut reached = Vec::new();
            for item in made {
                let Item::Made(tree, at) = item else { continue };
                self.plain_step(&tree, at, step)?.append_to(self.tree, &mut reached)?;
            }
            made = Sequence::of_nodes(reached)?.items(self.tree).collect();
        }
        let mut all = Vec::new();
        Sequence::Nodes(self.paths.path(self.stored(stored.into())?, planned)?)
            .append_to(self.tree, &mut all)?;
        all.extend(made);
        Ok(all.into())
    }

    fn plain_step(&mut self, made: &Rc<Made>, at: u32, step: &PlainStep) -> Result<Sequence> {
        if step.axis == Axis::Namespace {
            return wrong("a constructed node has no `namespace` axis");
        }
        let passes = |&at: &u32| {
            let node = made.node(at);
            kinds_on(step.axis).contains(&node.kind)
                && step.test.matches(node.kind, node.name.as_deref())
        };
        let nodes = on_axis(made, at, step.axis)
            .into_iter()
            .filter(passes)
            .map(|at| Item::Made(made.clone(), at));
        let nodes = Sequence::from(nodes.collect::<Vec<_>>());
        step.predicates.iter().try_fold(nodes, |nodes, predicate| {
            self.filter(nodes, predicate, step.axis.is_reverse())
        })
    }

    #[inline(never)]
    pub fn filtered(
        &mut self,
        operands: &[Code],
        reverse: bool,
        join: Option<Join>,
        focus: &Focus,
    ) -> Result<Sequence> {
        let (source, predicate) = (self.value(&operands[0], focus)?, &operands[1]);
        let base = source.clone().listed(self.tree);
        self.looping(&source, |machine| {
            let key = &mut |machine: &mut Self, key: &Code, at| {
                machine.value(key, &Focus { item: Some(base.get(at)), position: 1, size: 1 })
            };
            let places = join.map(|join| machine.joined(join, predicate, base.len(), key));
            match places.transpose()?.flatten() {
                Some(places) => {
                    Ok(Sequence::in_any_form(places.into_iter().map(|at| base.get(at)).collect()))
                }
                None => machine.filter(base, predicate, reverse),
            }
        })
    }

    fn filter(&mut self, base: Sequence, predicate: &Code, reverse: bool) -> Result<Sequence> {
        let (base, mut kept) = (base.listed(self.tree), Vec::new());
        let (size, is_fixed) = (base.len(), !predicate.needs.item && !predicate.needs.position);
        let muted = std::mem::replace(&mut self.paths.trace.muted, true);
        for at in 0..if is_fixed { size.min(1) } else { size } {
            let focus = Focus {
                item: Some(base.get(at)),
                position: if reverse { size - at } else { at + 1 },
                size,
            };
            match self.value(predicate, &focus)? {
                Sequence::One(number) if number.ty().is_number() => {
                    let position = if is_fixed { number.double() as u32 } else { focus.position };
                    let is_it = (1..=size).contains(&position)
                        && number.is_same(&Item::Integer(position.into()));
                    kept.extend(
                        is_it.then(|| {
                            base.get(if reverse { size - position } else { position - 1 })
                        }),
                    );
                }
                value if !value.is_true()? => {}
                _ if is_fixed => base.clone().append_to(self.tree, &mut kept)?,
                _ => kept.extend(focus.item),
            }
        }
        self.paths.trace.muted = muted;
        Ok(Sequence::in_any_form(kept))
    }

    #[inline(never)]
    pub fn map(&mut self, operands: &[Code], is_path: bool, focus: &Focus) -> Result<Sequence> {
        let (from, mut items) = (self.value(&operands[0], focus)?, Vec::new());
        let (size, muted) = (from.len(), std::mem::replace(&mut self.paths.trace.muted, true));
        self.looping(&from, |machine| {
            (1..).zip(from.clone().items(machine.tree)).try_for_each(|(position, item)| {
                if is_path && !item.is_node() {
                    return wrong(
                        "a path goes on from nodes, and this is a value; `!` takes any item",
                    );
                }
                let value =
                    machine.value(&operands[1], &Focus { item: Some(item), position, size });
                value?.append_to(machine.tree, &mut items)
            })
        })?;
        self.paths.trace.muted = muted;
        if is_path && items.iter().any(Item::is_node) {
            Sequence::of_nodes(items)
        } else {
            Ok(items.into())
        }
    }
}
