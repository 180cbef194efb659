//! libxml2's suite, whose results are dumps for debugging.

use std::fs;
use std::path::Path;

use xsift::{Index, Item, QueryOptions};

use super::{judge, strict};
use crate::engines::{Engines, Verdict, items, same};
use crate::input_support::outside_data;

fn files(folder: &Path) -> Vec<String> {
    let names = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name());
    let mut names: Vec<_> = names.map(|name| name.into_string().unwrap()).collect();
    names.sort();
    names
}

/// The suite's context is the root element. No case has a `|` inside brackets.
fn from_root_element(query: &str) -> String {
    let anchored = |path: &str| path.starts_with(['/', '(']) || path.starts_with("id(");
    let paths =
        query.split('|').map(|path| format!("{}{path}", if anchored(path) { "" } else { "/*/" }));
    paths.collect::<Vec<_>>().join("|")
}

/// A string as the dump shows it.
fn dumped(text: &str) -> String {
    let byte = |byte: u8| match byte {
        b'\t' | b'\n' | b'\r' => " ".into(),
        0x80.. => format!("#{byte:X}"),
        _ => char::from(byte).to_string(),
    };
    text.bytes().take(40).map(byte).collect::<String>() + if text.len() >= 40 { "..." } else { "" }
}

/// A node's lines in the dump, joined.
fn dump(item: &Item, index: &Index, options: &QueryOptions) -> Result<String, String> {
    let (name, content) = (item.name.as_deref().unwrap_or(""), dumped(&item.text));
    Ok(match item.kind {
        "document" => "/".into(),
        "text" => format!("TEXT content={content}"),
        "comment" => format!("COMMENT content={content}"),
        "processing-instruction" => format!("PI {name} content={content}"),
        "namespace" => format!("namespace {name} href={content}"),
        "attribute" => {
            format!("ATTRIBUTE {} TEXT content={content}", name.trim_start_matches("xml:"))
        }
        _ => {
            let mut lines = format!("ELEMENT {}", dumped(name));
            for attribute in items(index, &format!("{}/@*", item.path.as_ref().unwrap()), options)?
            {
                lines = lines + " " + &dump(&attribute, index, options)?;
            }
            lines
        }
    })
}

/// Each node's lines, joined, less what XPath's data model does not have.
fn expected_nodes(dump: &str) -> Vec<String> {
    let mut nodes: Vec<String> = Vec::new();
    for line in dump.lines().skip(2).filter(|line| !line.is_empty()) {
        let rest = line.trim_start_matches(|c: char| c.is_ascii_digit()).trim_start();
        let rest = match rest {
            "CDATA_SECTION" | "TEXT compact" | "TEXT interned" => "TEXT",
            _ => rest,
        };
        match nodes.last_mut() {
            Some(_) if line.starts_with("    namespace ") => {}
            Some(node) if line.starts_with(' ') => *node += &format!(" {rest}"),
            _ => nodes.push(rest.into()),
        }
    }
    // The standard leaves the order of namespace nodes open; ours is by prefix.
    if nodes.iter().all(|node| node.starts_with("namespace ")) {
        nodes.sort();
    }
    nodes
}

fn run(query: &str, expected: &str, index: &Index, options: &QueryOptions) -> Verdict {
    if expected.starts_with("Object is empty") {
        return same("is an error", index.query(query, options).is_err(), true);
    }
    let found = items(index, query, options)?;
    if expected.starts_with("Object is a Node Set") {
        let nodes = found.iter().map(|item| dump(item, index, options));
        return same("nodes", nodes.collect::<Result<_, _>>()?, expected_nodes(expected));
    }
    let line = expected.lines().next().and_then(|line| line.strip_prefix("Object is a "));
    let (kind, value) = line.and_then(|line| line.split_once(" : ")).unwrap();
    same("type", found[0].kind, &kind.to_lowercase())?;
    // The dump has six digits of a number.
    let round = |text: &str| match kind {
        "number" => format!("{:.5e}", text.parse::<f64>().unwrap() + 0.0),
        _ => text.into(),
    };
    same("value", round(&found[0].text), round(value))
}

#[test]
fn every_case_of_xpath_1_passes() {
    let Some(folder) = outside_data("xpath1/libxml2") else { return };
    let (documents, results) = (folder.join("test/XPath/docs"), folder.join("result/XPath"));
    let mut cases = Vec::new();
    for group in ["expr", "tests"] {
        for file in files(&results.join(group)) {
            let document = files(&documents).into_iter().find(|name| file.starts_with(name));
            let engines = match group {
                "expr" => Engines::of("<none/>"),
                _ => Engines::of(fs::read(documents.join(document.unwrap())).unwrap()),
            };
            let dumps = fs::read_to_string(results.join(group).join(&file)).unwrap();
            for case in dumps.split("\n========================\nExpression: ").skip(1) {
                let (expression, expected) = case.split_once('\n').unwrap();
                let query =
                    if group == "expr" { expression.into() } else { from_root_element(expression) };
                let verdict = engines
                    .check(&strict(), |index, options| run(&query, expected, index, options));
                cases.push((format!("{file}: {expression}"), verdict));
            }
        }
    }
    judge("libxml2", 243 + 84, cases);
}
