//! Finds the classes that hold only numbers, and writes them as `index/numbers.rs` reads them.

use crate::characters::is_space_char;
use crate::format::Writer;
use crate::index::classes::PlainClass;
use crate::index::numbers::DIGITS;
use crate::index::text::PlainText;
use crate::succinct::{BitBuffer, Packed};

/// A smaller class is read quickly enough as text.
const FEWEST: u32 = 16;
/// The bytes of a column besides its values.
const OVERHEAD: u64 = 56;

#[derive(Clone, Copy)]
struct Decimal {
    digits: i64,
    decimals: u8,
}

impl Decimal {
    /// A negative zero has no whole number.
    fn parse(text: &str) -> Option<Self> {
        let text = text.trim_matches(is_space_char);
        let (sign, text) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
        let text = Some(text).filter(|text| text.len() <= DIGITS as usize + 1)?;
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let digits = whole.bytes().chain(fraction.bytes()).try_fold(None, |sum, byte| {
            let more = || sum.unwrap_or(0) * 10 + i64::from(byte - b'0');
            byte.is_ascii_digit().then(|| Some(more()))
        })??;
        let decimals = fraction.len() as u8;
        (sign > 0 || digits > 0).then_some(Self { digits: sign * digits, decimals })
    }

    fn in_unit(self, decimals: u8) -> Option<i64> {
        let scaled = self.digits.checked_mul(10i64.pow((decimals - self.decimals).into()));
        scaled.filter(|scaled| scaled.abs() < 10i64.pow(DIGITS))
    }
}

/// The elements that hold a number and nothing else, by position. They are gathered beforehand,
/// since the text goes to another thread.
pub struct Leaves {
    positions: Vec<u32>,
    numbers: Vec<Decimal>,
    text_len: usize,
}

impl Leaves {
    pub fn of(parens: &BitBuffer, content: &PlainText) -> Self {
        let words = parens.words();
        let is_open = |at: u32| words[at as usize / 64] >> (at % 64) & 1 == 1;
        let (positions, numbers) = (0..parens.len() as u32)
            .filter(|&at| is_open(at) && !is_open(at + 1))
            .filter_map(|at| Some((at, Decimal::parse(content.segment(at))?)))
            .unzip();
        Self { positions, numbers, text_len: content.text.len() }
    }

    fn all_at(&self, positions: &[u32]) -> Option<Vec<Decimal>> {
        let number = |at| Some(self.numbers[self.positions.binary_search(at).ok()?]);
        positions.iter().map(number).collect()
    }
}

struct PlainColumn {
    class: u32,
    decimals: u8,
    least: i64,
    width: u32,
    values: Vec<u32>,
}

impl PlainColumn {
    fn of(class: u32, numbers: &[Decimal]) -> Option<Self> {
        let decimals = numbers.iter().map(|number| number.decimals).max()?;
        let scaled = numbers.iter().map(|number| number.in_unit(decimals));
        let scaled: Vec<i64> = scaled.collect::<Option<_>>()?;
        let (least, most) = (*scaled.iter().min()?, *scaled.iter().max()?);
        let width = 32 - u32::try_from(most - least).ok()?.leading_zeros();
        let values = scaled.iter().map(|value| (value - least) as u32).collect();
        Some(Self { class, decimals, least, width, values })
    }
}

/// Writes the narrowest columns, up to about 3% of the size of the source.
pub fn write(out: &mut Writer, classes: &[PlainClass], leaves: &Leaves, values: &PlainText) {
    let column = |(number, class): (u32, &PlainClass)| {
        let numbers = match class.nodes.is_empty() {
            _ if class.count < FEWEST => None,
            true => (class.first_value..class.first_value + class.count)
                .map(|segment| Decimal::parse(values.segment(segment)))
                .collect(),
            false => leaves.all_at(&class.nodes),
        };
        PlainColumn::of(number, &numbers?)
    };
    let mut columns: Vec<_> = (0..).zip(classes).filter_map(column).collect();
    let nodes: u64 = classes.iter().map(|class| u64::from(class.count)).sum();
    let mut room = 2048 + ((leaves.text_len + values.text.len()) as u64 + 8 * nodes) / 32;
    columns.sort_by_key(|column| column.width);
    columns.retain(|column| {
        let size = OVERHEAD + column.values.len() as u64 * u64::from(column.width) / 8;
        room.checked_sub(size).inspect(|&left| room = left).is_some()
    });
    columns.sort_by_key(|column| column.class);
    out.u32(columns.len() as u32);
    for PlainColumn { class, decimals, least, values, .. } in columns {
        out.u32(class);
        out.u32(decimals.into());
        out.u64(least as u64);
        Packed::write(out, values.into_iter());
    }
}
