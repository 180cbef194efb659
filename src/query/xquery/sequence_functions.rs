//! The functions that cut, search and compare sequences.

use std::cmp::Ordering;

use super::library::Builtin;
use super::machine::Machine;
use super::made::Made;
use super::sequence::{Item, Sequence};
use super::wrong;
use crate::query::{eval, number};
use crate::{Error, Result};

impl Machine<'_, '_> {
    pub fn on_sequences(
        &mut self,
        builtin: Builtin,
        first: Sequence,
        mut rest: Vec<Sequence>,
    ) -> Result<Sequence> {
        let (tree, mut items) = (self.tree, Vec::new());
        let mut next = || if rest.is_empty() { None } else { Some(rest.remove(0)) };
        let second = next().unwrap_or(Sequence::EMPTY);
        let positions = match builtin {
            Builtin::Head => Some((1.0, 2.0)),
            Builtin::Tail => Some((2.0, f64::INFINITY)),
            Builtin::Subsequence => {
                let start = number::round(self.double(second.clone())?);
                Some((
                    start,
                    next().map_or(Ok(f64::INFINITY), |length| {
                        self.double(length).map(|length| start + number::round(length))
                    })?,
                ))
            }
            _ => None,
        };
        if let Some((start, end)) = positions {
            // The casts saturate, and NaN gives nothing.
            let (first, end) =
                (first.listed(tree), if start.is_nan() { 0 } else { (end - 1.0) as u32 });
            return Ok(((start - 1.0) as u32..end.min(first.len()))
                .map(|at| first.get(at))
                .collect::<Vec<_>>()
                .into());
        }
        first.append_to(tree, &mut items)?;
        match builtin {
            Builtin::Reverse => items.reverse(),
            Builtin::Remove | Builtin::InsertBefore => {
                let Some(position) = self.integer(second)? else {
                    return wrong("a position is needed here, and there is none");
                };
                let at = position.clamp(1, items.len() as i64 + 1) as usize - 1;
                let mut tail = items.split_off(at).into_iter();
                match next() {
                    Some(inserted) => inserted.append_to(tree, &mut items)?,
                    None if position > 0 => drop(tail.next()),
                    None => {}
                }
                items.extend(tail);
            }
            Builtin::IndexOf => {
                let Some(wanted) = self.atom(second)? else {
                    return wrong("a value is needed here, and there is none");
                };
                let is_it = |(_, item): &(i64, Item)| {
                    self.atomised(item.clone()).compare(&wanted) == Ok(Some(Ordering::Equal))
                };
                items = (1..)
                    .zip(items)
                    .filter(is_it)
                    .map(|(position, _)| Item::Integer(position))
                    .collect();
            }
            Builtin::Distinct => {
                let mut seen = eval::Table::default();
                for atom in self.atoms(std::mem::take(&mut items).into())? {
                    let key = if atom.ty().is_number() {
                        (atom.double() + 0.0).max(f64::MIN).to_le_bytes().into()
                    } else {
                        atom.text().as_bytes().to_vec()
                    };
                    let alike = seen.entry(key).or_default();
                    if !alike.iter().any(|&at| items[at as usize].is_same(&atom)) {
                        alike.push(items.len() as u32);
                        items.push(atom);
                    }
                }
            }
            _ => {
                let mut is_equal = items.len() == second.len() as usize;
                for (a, b) in items.into_iter().zip(second.items(tree)) {
                    is_equal = is_equal && self.is_deep_equal(a, b)?;
                }
                return Ok(is_equal.into());
            }
        }
        Ok(items.into())
    }

    fn is_deep_equal(&mut self, a: Item, b: Item) -> Result<bool> {
        let mut as_made = |item: Item| {
            let Item::Node(node) = item else { return Ok::<_, Error>(item) };
            let mut made = Made::default();
            made.copy_stored(self.index, &mut self.paths.reader, node)
                .map(|()| Item::Made(made.into(), 0))
        };
        Ok(match (as_made(a)?, as_made(b)?) {
            (Item::Made(a, top), Item::Made(b, other_top)) => a.is_deep_equal(top, &b, other_top),
            (a, b) => !a.is_node() && !b.is_node() && a.is_same(&b),
        })
    }
}
