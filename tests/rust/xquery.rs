//! XQuery on tiny documents. Each line of a table runs with every strategy and layout.

mod faults;
mod features;
mod plans;
mod texts;

use xsift::{Index, Item, QueryOptions, Variable};

use crate::engines::{Engines, items, report, same};

const SHOP: &str = "<shop xmlns:x='urn:x'><book id='a' year='1994'><title>TCP</title><by>Stevens</by><price>65.5</price></book>\
    <book id='b' year='2000'><title>Data &amp; Web</title><by>Abiteboul</by><by>Suciu</by><price>39</price></book>\
    <book id='c'><title>Art</title><x:note x:k='1'>old<!--c--><?p q?></x:note><price>1e2</price></book>\
    <sale of='b' n='2'/><sale of='a' n='10'/><sale of='b' n='1'/></shop>";

/// Strings are in quotes, other values bare, nodes as XML, and `()` stands for no items.
fn shown(index: &Index, query: &str, options: &QueryOptions) -> Result<String, String> {
    let show = |item: Item| {
        if item.kind == "string" {
            format!("'{}'", item.text)
        } else {
            item.xml.unwrap_or(item.text)
        }
    };
    let found: Vec<_> = items(index, query, options)?.into_iter().map(show).collect();
    Ok(if found.is_empty() { "()".into() } else { found.join(" ") })
}

fn options() -> QueryOptions {
    let mut options = QueryOptions::default();
    options.variables = vec![
        ("year".into(), Variable::Number(2000.0)),
        ("id".into(), Variable::String("b".into())),
    ];
    options
}

/// Checks lines of the form `query => items`.
#[track_caller]
fn table_on(engines: &Engines, lines: &str) {
    let mut faults = Vec::new();
    for line in lines.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let (query, expected) = line.split_once(" => ").expect("a line has an arrow");
        let verdict = engines.check(&options(), |index, options| {
            same("items", shown(index, query, options)?.as_str(), expected)
        });
        faults.extend(verdict.err().map(|fault| format!("{query}\n    {fault}")));
    }
    report(&faults);
}

#[track_caller]
fn table(lines: &str) {
    table_on(&Engines::of(SHOP), lines);
}

/// One index, for what is too slow to run with every engine.
fn indexed(name: &str, source: &str) -> Vec<u8> {
    let mut builder = xsift::Builder::new(Default::default());
    builder.add(name, source.as_bytes()).unwrap();
    builder.finish().unwrap()
}

#[test]
fn the_manual_gives_the_right_results() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("www/samples");
    let engines = Engines::new(
        &["planets.xml"].map(|name| (name, std::fs::read(folder.join(name)).unwrap())),
    );
    let manual = include_str!("../../docs/xquery.md").replace("\n  ", " ");
    let lines: Vec<_> = manual.lines().filter(|line| line.contains(" => ")).collect();
    assert!(lines.len() > 10);
    table_on(&engines, &lines.join("\n"));
}
