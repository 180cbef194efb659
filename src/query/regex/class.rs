//! Sets of characters.

use std::sync::OnceLock;

/// Written by `scripts/unicode-tables.rs`.
const NAMES: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/categories.names"));
const RUNS: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/categories.runs"));

pub enum Class {
    /// The only kind that the flag `i` widens.
    Range(char, char),
    /// A bit for each general category.
    Categories(u32),
    Where(fn(char) -> bool),
    AnyOf(Vec<Class>),
    NoneOf(Vec<Class>),
}

impl Class {
    /// The general categories whose names start with `name`, if any do.
    pub fn category(name: &str) -> Option<Self> {
        let named = NAMES
            .chunks(2)
            .zip(0..)
            .filter(|(own, _)| !name.is_empty() && own.starts_with(name.as_bytes()));
        Some(named.fold(0, |all, (_, number)| all | 1 << number))
            .filter(|&all| all != 0)
            .map(Self::Categories)
    }

    pub fn has(&self, c: char, any_case: bool) -> bool {
        match self {
            &Self::Range(first, last) => {
                let has = |c: char| (first..=last).contains(&c);
                has(c) || any_case && other_cases(c).into_iter().any(has)
            }
            Self::Categories(all) => all >> category_of(c) & 1 == 1,
            Self::Where(test) => test(c),
            Self::AnyOf(classes) => classes.iter().any(|class| class.has(c, any_case)),
            Self::NoneOf(classes) => !classes.iter().any(|class| class.has(c, any_case)),
        }
    }
}

/// A case that takes several characters is left out.
fn other_cases(c: char) -> [char; 3] {
    let lower = |c: char| {
        Some(c.to_lowercase())
            .filter(|all| all.len() == 1)
            .and_then(|mut all| all.next())
            .unwrap_or(c)
    };
    let upper = Some(c.to_uppercase())
        .filter(|all| all.len() == 1)
        .and_then(|mut all| all.next())
        .unwrap_or(c);
    [lower(c), upper, lower(upper)]
}

fn category_of(c: char) -> u32 {
    /// Where each run ends, above its category.
    static ENDS: OnceLock<Vec<u32>> = OnceLock::new();
    let ends = ENDS.get_or_init(|| {
        let (mut bytes, mut ends, mut end) =
            (RUNS.iter().map(|&byte| u32::from(byte)), Vec::new(), 0);
        while let Some(category) = bytes.next() {
            for (byte, shift) in bytes.by_ref().zip([0, 7, 14]) {
                end += (byte & 0x7F) << shift;
                if byte < 0x80 {
                    break;
                }
            }
            ends.push(end << 5 | category);
        }
        ends
    });
    ends[ends.partition_point(|&end| end >> 5 <= c.into())] & 31
}
