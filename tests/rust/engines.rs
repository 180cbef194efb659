//! One collection, indexed in every layout, to be queried with every strategy. One layout has the `words`
//! index and the other an FM-index; the collection's length says which, so that a failure repeats.

use std::num::NonZeroU16;
use std::panic::{AssertUnwindSafe, catch_unwind};

use xsift::{BuildOptions, Builder, Index, Item, QueryOptions, Strategy, TextKind};

/// What a check found wrong.
pub type Verdict = Result<(), String>;

pub struct Engines {
    layouts: Vec<(String, Vec<u8>)>,
}

impl Engines {
    pub fn new(documents: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Self {
        let turn: usize = documents.iter().map(|(_, xml)| xml.as_ref().len()).sum();
        let build = |pool_paths| {
            let mut options = BuildOptions::default();
            (options.text, options.plain_copy) = match turn / 2 % 5 {
                _ if usize::from(pool_paths) == turn % 2 => (TextKind::Words, false),
                0 | 1 => (TextKind::Fm, false),
                2 | 3 => (TextKind::Runs, false),
                _ => (TextKind::Fm, true),
            };
            options.sample_rate = NonZeroU16::new(4);
            let copy = if options.plain_copy { " with a plain copy" } else { "" };
            let layout = format!("pool_paths {pool_paths}, {:?}{copy}", options.text);
            options.pool_paths = Some(pool_paths);
            let mut builder = Builder::new(options);
            for (name, xml) in documents {
                if let Err(error) = builder.add(name.as_ref(), xml.as_ref()) {
                    panic!("{error}\n{}", String::from_utf8_lossy(xml.as_ref()));
                }
            }
            (layout, builder.finish().expect("the index is built"))
        };
        Self { layouts: [false, true].map(build).into() }
    }

    pub fn of(xml: impl AsRef<[u8]>) -> Self {
        Self::new(&[("test.xml", xml)])
    }

    /// Runs `check` on each engine. A failure gives the first fault and every engine that has one.
    pub fn check(
        &self,
        options: &QueryOptions,
        check: impl Fn(&Index, &QueryOptions) -> Verdict,
    ) -> Verdict {
        let (mut first, mut failed) = (None, Vec::new());
        for (layout, bytes) in &self.layouts {
            let index = Index::open(bytes).expect("a new index opens");
            for strategy in Strategy::ALL {
                let mut options = options.clone();
                options.strategy = strategy;
                let outcome = catch_unwind(AssertUnwindSafe(|| check(&index, &options)));
                if let Err(fault) = outcome.unwrap_or_else(|_| Err("panicked".into())) {
                    first.get_or_insert(fault);
                    failed.push(format!("{strategy:?} ({layout})"));
                }
            }
        }
        let everywhere = failed.len() == self.layouts.len() * Strategy::ALL.len();
        let engines =
            if everywhere { "every strategy and layout".into() } else { failed.join(", ") };
        first.map_or(Ok(()), |fault| Err(format!("{fault}\n    with {engines}")))
    }
}

/// All the items of a query, which must be as many as it counts.
pub fn items(index: &Index, query: &str, options: &QueryOptions) -> Result<Vec<Item>, String> {
    let results = index.query(query, options).map_err(|error| format!("error: {error}"))?;
    let items: Vec<_> = results.items(0).collect();
    same("count and number of items", results.count(), items.len() as u64)?;
    Ok(items)
}

pub fn same<T: PartialEq + std::fmt::Debug>(what: &str, found: T, expected: T) -> Verdict {
    if found == expected {
        Ok(())
    } else {
        Err(format!("{what}: found {found:?}, expected {expected:?}"))
    }
}

/// Fails with all of a table's faults at once.
#[track_caller]
pub fn report(faults: &[String]) {
    assert!(faults.is_empty(), "{} failed:\n\n{}", faults.len(), faults.join("\n\n"));
}
