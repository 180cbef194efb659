//! The W3C's XQuery tests (QT3): every case for XQuery 1.0 in the sets that the data has.

mod assertions;

use std::collections::{BTreeMap, HashMap};
use std::fs;
use std::path::Path;

use regex::Regex;
use roxmltree::{Document, Node};
use xsift::{Builder, Index, QueryOptions};

use crate::engines::report;
use crate::input_support::outside_data;
use assertions::Run;

const FAILURES: &str = include_str!("qt3/failures.txt");
const MANUAL: &str = include_str!("../../docs/xquery.md");
const MUST_PASS: [&str; 6] =
    ["XMark", "UseCaseXMP", "UseCaseTREE", "UseCaseSEQ", "UseCaseSGML", "UseCaseSTRING"];

fn children<'d>(node: Node<'d, 'd>, name: &'static str) -> impl Iterator<Item = Node<'d, 'd>> {
    node.children().filter(move |child| child.has_tag_name(name))
}

/// An element's text, or that of the file that it names.
fn content(node: Node, folder: &Path) -> String {
    match node.attribute("file") {
        Some(file) => fs::read_to_string(folder.join(file)).unwrap(),
        None => node.children().filter(Node::is_text).flat_map(|text| text.text()).collect(),
    }
}

/// No optional feature is claimed.
fn applies(node: Node) -> bool {
    children(node, "dependency").all(|dependency| match dependency.attribute("type") {
        Some("spec") => dependency.attribute("value").unwrap().contains("XQ10"),
        _ => dependency.attribute("satisfied") == Some("false"),
    })
}

/// The known failures, each with whether it may give an answer. The rest must end in an error.
fn known_failures() -> BTreeMap<&'static str, bool> {
    let (mut known, mut answers) = (BTreeMap::new(), false);
    for line in FAILURES.lines().filter(|line| !line.starts_with('#')) {
        match line.split_once(": ") {
            Some((kind, _)) => answers = kind == "answer",
            None => known.extend(line.split_whitespace().map(|name| (name, answers))),
        }
    }
    known
}

struct Suite<'s> {
    root: &'s Path,
    catalog: Node<'s, 's>,
    /// By the files in them.
    indexes: HashMap<Vec<String>, Vec<u8>>,
}

impl Suite<'_> {
    /// A fault, and whether the query gave an answer.
    fn fault(&mut self, case: Node, folder: &Path) -> Option<(String, bool)> {
        let mut query = content(children(case, "test").next().unwrap(), folder);
        let environment = children(case, "environment").next().map(|own| {
            let Some(name) = own.attribute("ref") else { return (own, folder) };
            let named = |node| {
                children(node, "environment").find(|other| other.attribute("name") == Some(name))
            };
            named(case.parent().unwrap())
                .map(|local| (local, folder))
                .unwrap_or_else(|| (named(self.catalog).unwrap(), self.root))
        });
        let (mut options, mut files) = (QueryOptions::default(), Vec::new());
        options.strict = true;
        if let Some((environment, folder)) = environment {
            for source in children(environment, "source") {
                let file = folder.join(source.attribute("file").unwrap()).display().to_string();
                if let Some(name) = source.attribute("role").and_then(|role| role.strip_prefix('$'))
                {
                    let variable = Regex::new(&format!(r"\${name}([^\w-]|$)")).unwrap();
                    query =
                        variable.replace_all(&query, format!("doc('{}')$1", files.len())).into();
                }
                files.push(file);
            }
            let binding = |node: Node| {
                ["prefix", "uri"].map(|name| node.attribute(name).unwrap().to_string()).into()
            };
            options.namespaces = children(environment, "namespace").map(binding).collect();
        }
        let bytes = self.indexes.entry(files).or_insert_with_key(|files| {
            let mut builder = Builder::new(Default::default());
            for (number, file) in files.iter().enumerate() {
                builder.add(&number.to_string(), fs::File::open(file).unwrap()).unwrap();
            }
            if files.is_empty() {
                builder.add("none", "<no-context/>".as_bytes()).unwrap();
            }
            builder.finish().unwrap()
        });
        if !query.contains("xquery version") {
            query.insert_str(0, "xquery version '1.0';");
        }
        let index = Index::open(bytes).unwrap();
        let run = Run::new(&index, &options, &query, folder);
        let expected = children(case, "result").next().unwrap().first_element_child().unwrap();
        (!run.satisfies(expected)).then(|| (run.describe(expected), run.has_answer()))
    }
}

#[test]
fn every_case_passes_or_is_a_known_failure() {
    let Some(root) = outside_data("qt3") else { return };
    let catalog = fs::read_to_string(root.join("catalog.xml")).unwrap();
    let catalog = Document::parse(&catalog).unwrap();
    let catalog = catalog.root_element();
    let mut suite = Suite { root: &root, catalog, indexes: HashMap::new() };
    let (mut known, mut faults) = (known_failures(), Vec::new());
    let mut counts = BTreeMap::<&str, (u32, u32)>::new();
    for file in children(catalog, "test-set").map(|set| set.attribute("file").unwrap()) {
        let path = root.join(file);
        let Ok(text) = fs::read_to_string(&path) else { continue };
        let set = Document::parse(&text).unwrap();
        let must_pass = MUST_PASS.iter().any(|name| file == format!("app/{name}.xml"));
        let group = if must_pass { "required" } else { &file[..3] };
        for case in children(set.root_element(), "test-case")
            .filter(|&case| applies(set.root_element()) && applies(case))
        {
            let (name, fault) =
                (case.attribute("name").unwrap(), suite.fault(case, path.parent().unwrap()));
            let count = counts.entry(group).or_default();
            *count = (count.0 + u32::from(fault.is_none()), count.1 + 1);
            match (fault, known.remove(name)) {
                (None, Some(_)) => faults.push(format!("{name}\n    passes: take it off the list")),
                (Some((_, answers)), Some(listed)) if answers == listed && !must_pass => {}
                (Some((fault, _)), _) => faults.push(format!("{name}\n    {fault}")),
                (None, None) => {}
            }
        }
    }
    faults.extend(known.keys().map(|name| format!("{name}\n    is listed, but is not a case")));
    let rows = counts.values().map(|(passed, all)| format!("| {passed} | {all} |"));
    faults.extend(
        rows.filter(|row| !MANUAL.contains(row)).map(|row| format!("the manual lacks {row}")),
    );
    assert_eq!(counts.len(), 3);
    report(&faults);
}
