//! Tables of queries on tiny documents. Each line runs with every strategy and layout.

mod errors;
mod functions;
mod numbers;
mod paths;
mod results;
mod text;

use xsift::{Item, QueryOptions};

use crate::engines::{Engines, items, report, same};

/// An item as a table shows it: a string in quotes, another value bare, and a node as its path
/// without any `[1]`, after its document's name if that is not the usual one.
fn show(item: &Item) -> String {
    match (item.kind, &item.path, item.document.as_deref()) {
        ("string", ..) => format!("'{}'", item.text),
        (_, Some(path), Some("test.xml")) => path.replace("[1]", ""),
        (_, Some(path), Some(document)) => format!("{document}{}", path.replace("[1]", "")),
        _ => item.text.clone(),
    }
}

/// Checks lines of the form `query => items`, where `()` stands for no items.
#[track_caller]
fn table_with(engines: &Engines, options: &QueryOptions, lines: &str) {
    let mut faults = Vec::new();
    for line in lines.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let (query, expected) = line.split_once(" => ").expect("a line has an arrow");
        let verdict = engines.check(options, |index, options| {
            let found: Vec<_> = items(index, query, options)?.iter().map(show).collect();
            let found = if found.is_empty() { "()".into() } else { found.join(" ") };
            same("items", found.as_str(), expected)
        });
        faults.extend(verdict.err().map(|fault| format!("{query}\n    {fault}")));
    }
    report(&faults);
}

#[track_caller]
fn table(xml: impl AsRef<[u8]>, lines: &str) {
    table_with(&Engines::of(xml), &QueryOptions::default(), lines);
}

fn options(strict: bool, namespaces: &[(&str, &str)]) -> QueryOptions {
    let mut options = QueryOptions::default();
    options.strict = strict;
    options.namespaces =
        namespaces.iter().map(|&(prefix, uri)| (prefix.into(), uri.into())).collect();
    options
}
