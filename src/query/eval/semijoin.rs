//! `[@key = preceding-sibling::row/@key]`, XPath 1.0's way to find repeats. Once the step has earned a pool,
//! its candidates are hashed by value, and each node asks whether a place with its value is in its view.

use std::rc::Rc;

use super::functions::Table;
use super::{Evaluator, Focus};
use crate::Result;
use crate::query::axes::{Pool, Relation, Runs};
use crate::query::plan::{Op, OpKind, Slot, Step};
use crate::query::sets::NodeSet;
use crate::query::value::{Type, Value};

/// The first step of `op` and the rest, if it is a relative path that starts sideways.
fn sideways(op: &Op) -> Option<(&Step, &[Step])> {
    use Relation::*;
    let OpKind::Path(start, steps) = &op.kind else { return None };
    steps.split_first().filter(|(step, _)| {
        matches!(start.kind, OpKind::Context)
            && matches!(step.relation, FollowingSibling | PrecedingSibling | Following | Preceding)
            && step.predicates.positional.is_empty()
    })
}

impl Evaluator<'_> {
    /// Whether the operands are equal, if they have that form and the table pays.
    pub(super) fn semijoin(
        &mut self,
        operands: &[Op; 2],
        slot: Slot,
        focus: Focus,
    ) -> Result<Option<bool>> {
        let [left, right] = operands;
        let sides =
            sideways(right).map(|path| (left, path)).or_else(|| Some((right, sideways(left)?)));
        let (Some((own, (step, rest))), Some(node)) = (sides, focus.node) else { return Ok(None) };
        let Some(pool) = self.pool(step)?.filter(|_| matches!(own.ty, Type::Nodes | Type::String))
        else {
            return Ok(None);
        };
        let table = match self.kept[slot.0].places.clone() {
            Some(table) => table,
            None => Rc::new(self.places_by_value(&pool, rest)?),
        };
        self.kept[slot.0].places = Some(table.clone());
        let mut runs = Runs::new();
        pool.view(self.tree, node, usize::MAX, &mut runs);
        let in_view =
            |text: &[u8]| table.get(text).is_some_and(|places| Pool::meets(&runs, places));
        Ok(Some(match self.value(own, focus)? {
            Value::Nodes(set) => {
                set.listed(self.tree).nodes().iter().any(|&node| in_view(self.read(node)))
            }
            value => in_view(self.string_of(value).as_bytes()),
        }))
    }

    fn places_by_value(&mut self, pool: &Pool, rest: &[Step]) -> Result<Table> {
        let mut table = Table::default();
        for place in 0..pool.len() {
            for &node in self.path(NodeSet::One(pool.node(place)), rest)?.listed(self.tree).nodes()
            {
                table.entry(self.read(node).to_vec()).or_default().push(place);
            }
        }
        Ok(table)
    }
}
