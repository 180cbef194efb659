//! Sets of characters.

use crate::unicode::{self, LOWER, UPPER};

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
        let all = unicode::categories(name);
        (all != 0 && !name.is_empty()).then_some(Self::Categories(all))
    }

    pub fn has(&self, c: char, any_case: bool) -> bool {
        match self {
            &Self::Range(first, last) => {
                let has = |c: char| (first..=last).contains(&c);
                has(c)
                    || any_case
                        && [LOWER.of(c), UPPER.of(c), LOWER.of(UPPER.of(c))].into_iter().any(has)
            }
            Self::Categories(all) => all & unicode::category(c) != 0,
            Self::Where(test) => test(c),
            Self::AnyOf(classes) => classes.iter().any(|class| class.has(c, any_case)),
            Self::NoneOf(classes) => !classes.iter().any(|class| class.has(c, any_case)),
        }
    }
}
