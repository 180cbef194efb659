//! Columns of numbers: the values of a class whose every node is a decimal number, ready to compare.
//!
//! A column has the most decimals that any of its values has, and holds each value as a whole number of
//! that unit, less the least. `2.5`, `3` and `2.75` have two decimals, the least 250, and the packed
//! values 0, 50 and 25. Reading one is a division, where reading its text takes a rank for each token.
//! Both operands are exact, so the result is the double that `number()` gives.

use super::{ClassId, Classes, Index, Node};
use crate::Result;
use crate::format::Reader;
use crate::succinct::Packed;

/// So many digits fit a double exactly.
pub(super) const DIGITS: u32 = 15;

pub struct Column<'a> {
    class: ClassId,
    least: f64,
    unit: f64,
    values: Packed<'a>,
}

impl Column<'_> {
    #[inline(always)]
    pub fn get(&self, rank: u32) -> f64 {
        (self.least + f64::from(self.values.get(rank))) / self.unit
    }
}

/// The columns, in the order of their classes.
pub fn read<'a>(reader: &mut Reader<'a>, classes: &Classes) -> Result<Vec<Column<'a>>> {
    let (mut columns, mut free) = (Vec::new(), 0);
    for _ in 0..reader.u32("column count")? {
        let (class, decimals) = (ClassId(reader.u32("class")?), reader.u32("decimals")?);
        reader.check((free..classes.len()).contains(&class.0) && decimals <= DIGITS, "column")?;
        let (least, unit) = (reader.u64("least")? as i64 as f64, 10u64.pow(decimals) as f64);
        let values = Packed::column(reader, "value", classes.count(class))?;
        columns.push(Column { class, least, unit, values });
        free = class.0 + 1;
    }
    Ok(columns)
}

impl<'a> Index<'a> {
    pub(crate) fn column(&self, class: ClassId) -> Option<&Column<'a>> {
        let at = self.numbers.partition_point(|column| column.class < class);
        self.numbers.get(at).filter(|column| column.class == class)
    }

    /// The node's value, if a column has it.
    pub(crate) fn number(&self, node: Node) -> Option<f64> {
        let class = self.tree.class(node)?;
        Some(self.column(class)?.get(self.tree.rank(node, class)))
    }
}
