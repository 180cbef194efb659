//! The W3C XQuery and XPath Full Text 1.0 Test Suite. `failures.tsv` lists the cases that do not pass.

use std::collections::BTreeMap;
use std::path::Path;

use roxmltree::{Document, Node};
use xsift::{BuildOptions, Builder, ErrorCode, Index, Item, QueryOptions};

use crate::engines::report;
use crate::input_support::outside_data;

const FAILURES: &str = include_str!("failures.tsv");
/// Errors that mean "this optional feature is missing". They are no pass where a result would do.
const EXCUSES: &str = "FOCH0002 FTST0001 FTST0002 FTST0003 FTST0004 FTST0005 FTST0006 FTST0007 FTST0009 \
                       FTST0010 FTST0011 FTST0012 FTST0013 FTST0014 FTST0015";

fn read(path: &Path) -> String {
    let bytes = std::fs::read(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    String::from_utf8(bytes)
        .unwrap_or_else(|error| error.as_bytes().iter().map(|&b| char::from(b)).collect())
}

fn children<'a, 'i>(node: Node<'a, 'i>, name: &'static str) -> impl Iterator<Item = Node<'a, 'i>> {
    node.children().filter(move |child| child.tag_name().name() == name)
}

fn serialized(items: &[Item]) -> String {
    let (mut out, mut after_atom) = (String::new(), false);
    for item in items {
        let is_atom = item.value.is_some();
        out += if is_atom && after_atom { " " } else { "" };
        match &item.xml {
            Some(xml) if !matches!(item.kind, "attribute" | "text") => out += xml,
            _ => out += &item.text.replace('&', "&amp;").replace('<', "&lt;"),
        }
        after_atom = is_atom;
    }
    out
}

/// Tags, sorted attributes and words. The suite's results are indented freely, so white space is left out.
fn canonical(xml: &str) -> String {
    let xml = xml.trim_start_matches('\u{FEFF}').trim();
    let xml =
        xml.strip_prefix("<?xml ").and_then(|rest| rest.split_once("?>")).map_or(xml, |cut| cut.1);
    let wrapped = format!("<all>{xml}</all>");
    let Ok(document) = Document::parse(&wrapped) else { return xml.into() };
    let describe = |node: Node| {
        let mut attributes: Vec<_> =
            node.attributes().map(|a| format!("{}={}", a.name(), a.value())).collect();
        attributes.sort();
        let (depth, name) = (node.ancestors().count(), node.tag_name().name());
        match node.is_element() {
            true => format!("<{depth}{name}{}>", attributes.join(",")),
            false => node.text().filter(|_| node.is_text()).unwrap_or_default().into(),
        }
    };
    document.descendants().map(describe).collect::<String>().split_whitespace().collect()
}

/// A failure is `error` or `differs`, with the details.
fn run(folder: &Path, case: Node, index: &Index) -> Result<(), (&'static str, String)> {
    let within = |top: &str| folder.join(top).join(case.attribute("FilePath").unwrap());
    let name = children(case, "query").next().unwrap().attribute("name").unwrap();
    let mut query = read(&within("Queries/XQuery").join(format!("{name}.xq")));
    for variable in children(case, "input-file").filter_map(|input| input.attribute("variable")) {
        query = query.replace(&format!("${variable} external"), &format!("${variable} := (/)"));
    }
    query = query.replace("declare variable $input-context external;", "");
    let mut errors = children(case, "expected-error").filter_map(|error| error.text());
    let found = match index.query(&query, &QueryOptions::default()) {
        Ok(results) => serialized(&results.items(0).collect::<Vec<_>>()),
        Err(error) => {
            let is_fault = !matches!(error.code(), ErrorCode::Unsupported | ErrorCode::Limit);
            let must_fail = children(case, "output-file").next().is_none();
            let is_expected = is_fault && errors.any(|code| must_fail || !EXCUSES.contains(code));
            return if is_expected { Ok(()) } else { Err(("error", error.to_string())) };
        }
    };
    let expected: Vec<_> = children(case, "output-file")
        .map(|output| canonical(&read(&within("ExpectedTestResults").join(output.text().unwrap()))))
        .collect();
    let found = canonical(&found);
    if expected.contains(&found) {
        return Ok(());
    }
    Err(("differs", format!("found {found:.300}\n    expected {:.300}", expected.join(" or "))))
}

#[test]
fn the_w3c_suite_passes_but_for_the_listed_cases() {
    let Some(folder) = outside_data("qt3/xqftts") else { return };
    let catalog = read(&folder.join("XQFTTSCatalog.xml"));
    let catalog = Document::parse(&catalog).unwrap();
    let named = |name| catalog.descendants().filter(move |node| node.tag_name().name() == name);
    let mut listed = BTreeMap::new();
    for line in FAILURES.lines().filter(|line| !line.starts_with('#')) {
        match line.split('\t').collect::<Vec<_>>()[..] {
            [case, how, reason] if !reason.is_empty() => listed.insert(case, how),
            _ => panic!("a failure needs a case, an outcome and a reason: {line}"),
        };
    }
    let (mut indexes, mut faults, mut count) = (BTreeMap::new(), Vec::new(), 0);
    for case in named("test-case") {
        let input = children(case, "input-file").chain(children(case, "contextItem")).next();
        let id = input.and_then(|input| input.text()).unwrap_or("emptydoc");
        let bytes = indexes.entry(id).or_insert_with(|| {
            let source = named("source").find(|source| source.attribute("ID") == Some(id)).unwrap();
            let xml = std::fs::read(folder.join(source.attribute("FileName").unwrap())).unwrap();
            let mut builder = Builder::new(BuildOptions::default());
            builder.add(id, &xml[..]).unwrap();
            builder.finish().unwrap()
        });
        let name = case.attribute("name").unwrap();
        match (run(&folder, case, &Index::open(bytes).unwrap()), listed.remove(name)) {
            (Ok(()), Some(_)) => faults.push(format!("{name}\n    passes: take it off the list")),
            (Err((how, fault)), known) if known != Some(how) => {
                faults.push(format!("{name}\t{how}\t{fault}"))
            }
            _ => {}
        }
        count += 1;
    }
    faults.extend(listed.keys().map(|name| format!("{name}\n    is listed, but is not a case")));
    report(&faults);
    assert_eq!(count, 692);
}
