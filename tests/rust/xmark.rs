//! The XMark queries on the smallest document, against the counts that come with them.

use std::fs;

use xsift::QueryOptions;

use crate::engines::{Engines, items, report, same};
use crate::input_support::outside_data;

#[test]
fn every_query_gives_its_count() {
    let Some(folder) = outside_data("xmark") else { return };
    let read = |name| fs::read_to_string(folder.join(name)).unwrap();
    let (engines, queries, counts) =
        (Engines::of(read("f0.01.xml")), read("queries.tsv"), read("counts.tsv"));
    assert_eq!(queries.lines().count(), 41);
    let mut faults = Vec::new();
    for line in queries.lines() {
        let [name, _, query] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("bad row: {line}")
        };
        let mut row = counts
            .lines()
            .find_map(|row| row.strip_prefix(&format!("{name}\t")))
            .unwrap()
            .split('\t');
        let count = row.next().unwrap();
        let verdict = engines.check(&QueryOptions::default(), |index, options| {
            same("items", items(index, query, options)?.len().to_string().as_str(), count)?;
            same(
                "count()",
                items(index, &format!("count({query})"), options)?[0].text.as_str(),
                count,
            )
        });
        faults.extend(verdict.err().map(|fault| format!("{name} {query}\n    {fault}")));
    }
    report(&faults);
}
