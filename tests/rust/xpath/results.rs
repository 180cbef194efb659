//! What an item carries, and the sample collection with its example queries.

use std::fs;
use std::path::Path;

use xsift::{QueryOptions, Variable};

use crate::engines::{Engines, items, report, same};

const AWKWARD: &str = "<?p a?><!--c--><r xmlns='urn:d' xmlns:p='urn:p' xmlns:q='urn:p' p:x='&lt;&quot;&#10;&#9;'>\
    a &amp; b<e/>]]&gt;&#13;<p:e q:y=''>t<i xmlns=''/></p:e><q:e/><e xmlns='urn:p'/><?p b?><?o?><?p c?><!--d-->\
    <w:e xmlns:w='urn:1' w:z=''/><w:e xmlns:w='urn:2'/><text>é</text></r>";

#[test]
fn each_path_selects_its_item() {
    let verdict = Engines::of(AWKWARD).check(&QueryOptions::default(), |index, options| {
        let all = items(index, "/ | //node() | //@* | //namespace::*", options)?;
        same("nodes", all.len(), 60)?;
        for item in all {
            let path = item.path.as_deref().ok_or("no path")?;
            let found = items(index, path, options)?;
            let found: Vec<_> =
                found.iter().map(|found| (found.kind, &found.path, &found.xml)).collect();
            same(path, found, vec![(item.kind, &item.path, &item.xml)])?;
        }
        Ok(())
    });
    report(verdict.err().as_slice());
}

/// Every node below `top`, with its names resolved.
fn outline(top: roxmltree::Node) -> Vec<String> {
    let line = |node: roxmltree::Node| {
        let attributes: Vec<_> =
            node.attributes().map(|a| (a.namespace(), a.name(), a.value())).collect();
        let (name, children) = (node.tag_name(), node.children().count());
        let uri = name.namespace().unwrap_or("");
        format!("{uri} {} {attributes:?} {children} {:?} {:?}", name.name(), node.text(), node.pi())
    };
    top.descendants().map(line).collect()
}

#[test]
fn each_xml_parses_by_itself_to_the_same_subtree() {
    let source = roxmltree::Document::parse(AWKWARD).unwrap();
    let verdict = Engines::of(AWKWARD).check(&QueryOptions::default(), |index, options| {
        let all = items(index, "//.", options)?;
        same("nodes", all.len(), source.descendants().count())?;
        for (item, original) in all.iter().zip(source.descendants()) {
            let xml = item.xml.as_deref().ok_or("no xml")?;
            let whole =
                if original.is_root() { xml.into() } else { format!("<around>{xml}</around>") };
            let parsed =
                roxmltree::Document::parse(&whole).map_err(|error| format!("{xml}: {error}"))?;
            let top = if original.is_root() {
                parsed.root()
            } else {
                parsed.root_element().first_child().unwrap()
            };
            same(xml, outline(top), outline(original))?;
        }
        Ok(())
    });
    report(verdict.err().as_slice());
}

#[test]
fn values_keep_their_types_and_nodes_their_names() {
    let verdict = Engines::of(AWKWARD).check(&QueryOptions::default(), |index, options| {
        let value = |query| items(index, query, options).map(|mut found| found.remove(0).value);
        same("number", matches!(value("1 div 2")?, Some(Variable::Number(0.5))), true)?;
        same("boolean", matches!(value("1 = 2")?, Some(Variable::Boolean(false))), true)?;
        same("string", matches!(value("'1'")?, Some(Variable::String(text)) if text == "1"), true)?;
        same("node", value("/r")?.is_none(), true)?;
        let found = items(index, "/r | /r/@* | /r/node()[1] | /r/*[2] | /node()[1]", options)?;
        let names: Vec<_> = found.iter().map(|item| item.name.as_deref()).collect();
        same("names", names, vec![Some("p"), Some("r"), Some("p:x"), None, Some("p:e")])
    });
    report(verdict.err().as_slice());
}

#[test]
fn results_are_written_one_a_line() {
    let engines = Engines::of("<r><a>1</a><a x='&lt;'/><a>3</a></r>");
    for (query, offset, limit, expected) in [
        ("//a", 0, u64::MAX, "<a>1</a>\n<a x=\"&lt;\"/>\n<a>3</a>\n"),
        ("//a", 2, u64::MAX, "<a>3</a>\n"),
        ("//a", 0, 1, "<a>1</a>\n"),
        ("//a", 0, 0, ""),
        ("//a", 3, 1, ""),
        ("string(//@x)", 0, 1, "<\n"),
        ("count(//a)", 1, 1, ""),
    ] {
        let verdict = engines.check(&QueryOptions::default(), |index, options| {
            let mut text = String::new();
            let mut out = |piece: &str| {
                text += piece;
                Ok(())
            };
            let written =
                index.query(query, options).and_then(|found| found.write(offset, limit, &mut out));
            written.map_err(|error| error.to_string())?;
            same(query, text.as_str(), expected)
        });
        report(verdict.err().as_slice());
    }
}

fn samples() -> Engines {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("www/samples");
    let names =
        ["elements.xml", "genes.xml", "glossary.xml", "missions.xml", "planets.xml", "sky.xml"];
    Engines::new(&names.map(|name| (name, fs::read(folder.join(name)).unwrap())))
}

#[test]
fn the_examples_find_their_known_counts_in_the_samples() {
    let examples: Vec<serde_json::Value> =
        serde_json::from_str(include_str!("../../../www/samples/examples.json")).unwrap();
    let counts = [8, 7, 6, 4, 4, 6, 1, 26, 2, 4, 11, 5, 6, 1];
    assert_eq!(examples.len(), counts.len());
    let (engines, mut faults) = (samples(), Vec::new());
    for (example, count) in examples.iter().zip(counts) {
        let query = example["query"].as_str().unwrap();
        let verdict = engines.check(&QueryOptions::default(), |index, options| {
            same(query, items(index, query, options)?.len(), count)
        });
        faults.extend(verdict.err());
    }
    report(&faults);
}

#[test]
fn every_reference_in_the_samples_leads_somewhere() {
    super::table_with(&samples(), &QueryOptions::default(), "
        count(//@to) > 0 and count(//@body) > 0 and count(//term) > 0 => true
        (//@to | //@body)[not(. = doc('planets.xml')//@xml:id)] => ()
        //@element[not(. = doc('elements.xml')//@symbol)] => ()
        //object[not(id(@in))] => ()
        //term[not(lower-case(.) = doc('glossary.xml')//name or . = doc('glossary.xml')//name)] => ()
    ");
}

#[test]
fn the_manual_gives_the_right_results() {
    let manual = include_str!("../../../docs/query-language.md");
    let lines: Vec<_> = manual.lines().filter(|line| line.contains(" => ")).collect();
    assert!(lines.len() > 10);
    super::table_with(&samples(), &QueryOptions::default(), &lines.join("\n"));
}
