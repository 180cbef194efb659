//! Value joins. From its second use on, a comparison between an item's key and something from outside its
//! loop is answered from a table of all the keys: hashed for equal strings, and sorted for numbers.

use std::cell::OnceCell;
use std::rc::Rc;

use super::atoms::Atomic;
use super::code::{Code, Join, Op};
use super::machine::Machine;
use super::sequence::{Item, Sequence, check_len, sorted};
use crate::query::eval;
use crate::query::syntax::ast::Comparison;
use crate::succinct::BitSet;
use crate::{ErrorCode, Result};

/// Doubles below this tell any two integers apart.
const EXACT: f64 = 9e15;

/// So many probes pay for a table at its first use.
const MANY: u32 = 8;

pub struct Table {
    /// Each key with its item's place.
    keys: Vec<(Item, u32)>,
    /// Whether all keys are text; all are numbers or untyped; and all are numbers.
    is_text: bool,
    is_numeric: bool,
    is_typed: bool,
    hashed: OnceCell<eval::Table>,
    /// `None` if some key is no number.
    ordered: OnceCell<Option<Vec<(f64, u32)>>>,
}

/// The double that stands for `atom` in comparisons, if one is exact.
fn comparable(atom: &Item) -> Option<f64> {
    let number = atom.clone().numeric().ok()?;
    Some(number.double()).filter(|value| {
        number.ty() == Atomic::Double
            || value.abs() < EXACT
                && value.fract() == 0.0
                && number.is_same(&Item::Integer(*value as i64))
    })
}

impl Table {
    /// Adds the places whose key compares so with `probe`. `None` if the table cannot tell.
    fn find(
        &self,
        comparison: Comparison,
        general: bool,
        probe: &Item,
        places: &mut Vec<u32>,
    ) -> Option<()> {
        if self.is_text && probe.ty() <= Atomic::String && comparison == Comparison::Equal {
            let hashed = self.hashed.get_or_init(|| {
                let mut hashed = eval::Table::default();
                self.keys.iter().for_each(|(key, place)| {
                    hashed.entry(key.text().as_bytes().to_vec()).or_default().push(*place)
                });
                hashed
            });
            places.extend(hashed.get(probe.text().as_bytes()).into_iter().flatten());
            return Some(());
        }
        // Two untyped values compare as strings, and only a general comparison makes a number of one.
        let is_number = probe.ty().is_number();
        let value = comparable(probe).filter(|_| {
            self.is_numeric
                && if general { is_number || self.is_typed } else { is_number && self.is_typed }
        })?;
        let ordered = self.ordered.get_or_init(|| {
            let mut numbers = self
                .keys
                .iter()
                .map(|(key, place)| Some((comparable(key)?, *place)))
                .collect::<Option<Vec<_>>>()?;
            numbers.retain(|(number, _)| !number.is_nan());
            Some(
                sorted(numbers.len(), &mut |a, b| numbers[a].0 < numbers[b].0)
                    .into_iter()
                    .map(|at| numbers[at as usize])
                    .collect(),
            )
        });
        let (ordered, holds) =
            (ordered.as_ref()?, |key: &(f64, u32)| comparison.holds(&key.0, &value));
        let is_below = matches!(comparison, Comparison::Less | Comparison::LessOrEqual);
        let rest =
            &ordered[ordered.partition_point(|key| !is_below && !holds(key) && key.0 <= value)..];
        places.extend(rest[..rest.partition_point(holds)].iter().map(|&(_, place)| place));
        Some(())
    }
}

impl Machine<'_, '_> {
    /// The places, out of `len`, at which `condition` holds; `None` if they must be tried one by one.
    pub fn joined(
        &mut self,
        join: Join,
        condition: &Code,
        len: u32,
        key_at: &mut dyn FnMut(&mut Self, &Code, u32) -> Result<Sequence>,
    ) -> Result<Option<Vec<u32>>> {
        let (&Op::Compare { comparison, general }, 2..) = (&condition.op, len) else {
            return Ok(None);
        };
        let (probe, kept) =
            (&condition.operands[1 - join.key], join.keeping.map(|keeping| self.kept(keeping)));
        let (is_first, table) =
            kept.map_or((true, None), |(kept, is_new)| (is_new, kept.table.clone()));
        if is_first && !matches!(probe.op, Op::Kept(_) | Op::Variable(_) | Op::Global(_)) {
            return Ok(None);
        }
        // The probe was compiled with the item's variables on the stack. Like a key, it may be guarded.
        let probes = match key_at(self, probe, 0) {
            Ok(probes) if !is_first || probes.len() >= MANY => self.atoms(probes)?,
            Err(error) if error.code() == ErrorCode::Limit => return Err(error),
            _ => return Ok(None),
        };
        let table = match table {
            Some(table) => table,
            None => {
                let table = self.table(&condition.operands[join.key], general, len, key_at);
                let line = self.paths.trace.open_hoisted(true);
                self.paths.trace.note(
                    &condition.span,
                    format_args!(
                        "{} join on {} keys",
                        if table.is_text { "hash" } else { "sorted" },
                        table.keys.len()
                    ),
                    len,
                );
                self.paths.trace.close_hoisted(line, &condition.operands[join.key].span, false);
                let table = Rc::new(table);
                if let Some(keeping) = join.keeping {
                    self.kept(keeping).0.table = Some(table.clone());
                }
                table
            }
        };
        let (comparison, mut places) =
            (if join.key == 0 { comparison } else { comparison.mirrored() }, Vec::new());
        if !general && probes.len() > 1
            || probes.iter().any(|probe| {
                table.find(comparison, general, probe, &mut places).is_none()
                    || check_len(places.len()).is_err()
            })
        {
            return Ok(None);
        }
        if places.is_sorted_by(|a, b| a < b) {
            return Ok(Some(places));
        }
        // Bits for the whole loop would make a few matches cost as much as many.
        if places.len() < len as usize / 256 {
            places.sort_unstable();
            places.dedup();
            return Ok(Some(places));
        }
        let mut set = BitSet::new(len);
        places.into_iter().for_each(|place| set.insert(place));
        Ok(Some(set.iter().collect()))
    }

    /// A key that fails may be one that an earlier condition was to leave out, so it only spoils the table.
    fn table(
        &mut self,
        key: &Code,
        general: bool,
        len: u32,
        key_at: &mut dyn FnMut(&mut Self, &Code, u32) -> Result<Sequence>,
    ) -> Table {
        let (mut keys, muted) = (Vec::new(), std::mem::replace(&mut self.paths.trace.muted, true));
        let is_whole = (0..len).all(|at| {
            let atoms = key_at(self, key, at)
                .and_then(|value| self.atoms(value))
                .ok()
                .filter(|atoms| general || atoms.len() < 2);
            atoms.map(|atoms| keys.extend(atoms.into_iter().map(|atom| (atom, at)))).is_some()
                && check_len(keys.len()).is_ok()
        });
        self.paths.trace.muted = muted;
        let all = |test: fn(Atomic) -> bool| is_whole && keys.iter().all(|(key, _)| test(key.ty()));
        let (is_text, is_numeric, is_typed) = (
            all(|ty| ty <= Atomic::String),
            all(|ty| ty == Atomic::Untyped || ty.is_number()),
            all(Atomic::is_number),
        );
        Table {
            keys,
            is_text,
            is_numeric,
            is_typed,
            hashed: OnceCell::new(),
            ordered: OnceCell::new(),
        }
    }
}
