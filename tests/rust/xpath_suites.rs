//! Public XPath 1.0 suites, run under `strict` with every strategy and layout.

mod jaxen;
mod libxml2;
mod wpt;

use std::collections::BTreeSet;

use xsift::QueryOptions;

use crate::engines::{Verdict, report};

const EXCLUSIONS: &str = include_str!("xpath_suites/exclusions.tsv");

fn strict() -> QueryOptions {
    let mut options = QueryOptions::default();
    options.strict = true;
    options
}

/// Every case must pass or be excluded, and no exclusion may pass or be missing.
#[track_caller]
fn judge(suite: &str, size: usize, cases: Vec<(String, Verdict)>) {
    assert_eq!(cases.len(), size, "the number of cases in {suite}");
    let mut excluded = BTreeSet::new();
    for line in EXCLUSIONS.lines().filter(|line| !line.starts_with('#')) {
        match line.split('\t').collect::<Vec<_>>()[..] {
            [name, case, reason] if !reason.is_empty() => {
                excluded.extend((name == suite).then_some(case))
            }
            _ => panic!("an exclusion needs a suite, a case and a reason: {line}"),
        }
    }
    let mut faults = Vec::new();
    for (case, verdict) in &cases {
        match (verdict, excluded.contains(case.as_str())) {
            (Ok(()), true) => faults.push(format!("{case}\n    passes: remove its exclusion")),
            (Err(fault), false) => faults.push(format!("{case}\n    {fault}")),
            _ => {}
        }
    }
    let unknown = excluded.iter().filter(|name| cases.iter().all(|(case, _)| case != *name));
    faults.extend(unknown.map(|name| format!("{name}\n    is excluded, but is not a case")));
    report(&faults);
}
