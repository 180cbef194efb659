//! The W3C XML Conformance Test Suite: its cases for XML 1.0, fifth edition, with namespaces.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, escape};
use xsift::Builder;

use crate::input_support::{add_with_parts, extract, outside_data, strict};

/// The cases that xsift answers otherwise, with the reasons. A case that passes must leave the list.
const DEPARTURES: &[(&str, &[&str])] =
    &[("an undeclared entity is refused, even where XML calls it only invalid", &["rmt-e3e-13"])];

struct Case {
    id: String,
    well_formed: bool,
    path: PathBuf,
    output: Option<PathBuf>,
}

fn attributes(tag: &BytesStart) -> BTreeMap<String, String> {
    let pairs = tag.attributes().map(Result::unwrap);
    pairs.map(|a| (a.key.as_ref().to_owned(), escape::unescape(&a.value).unwrap().into())).collect()
}

fn cases(suite: &Path) -> Vec<Case> {
    let catalogue = fs::read_to_string(suite.join("cleaned/xmlconf-flattened.xml")).unwrap();
    let (mut reader, mut base, mut cases) =
        (Reader::from_str(&catalogue), PathBuf::new(), Vec::new());
    loop {
        let fields = match reader.read_event().unwrap() {
            Event::Start(tag) => attributes(&tag),
            Event::Eof => return cases,
            _ => continue,
        };
        let field = |name: &str| fields.get(name).map(String::as_str);
        base = field("xml:base").map_or(base, |folder| suite.join(folder));
        let applies = field("TYPE").is_some_and(|kind| kind != "error")
            && field("VERSION").is_none_or(|versions| versions.contains("1.0"))
            && field("EDITION").is_none_or(|editions| editions.contains('5'))
            && field("RECOMMENDATION").is_none_or(|standard| !standard.contains("1.1"))
            && field("NAMESPACE") != Some("no");
        if applies {
            cases.push(Case {
                id: fields["ID"].clone(),
                well_formed: fields["TYPE"] != "not-wf",
                path: base.join(&fields["URI"]),
                output: field("OUTPUT").map(|file| base.join(file)),
            });
        }
    }
}

/// What the suite's canonical form keeps of a document that needs no DTD.
fn canonical(xml: &str) -> String {
    // Instructions inside the DTD are no nodes, but the suite writes them before its own DOCTYPE.
    let xml = xml
        .split_once("<!DOCTYPE")
        .filter(|_| xml.contains("\n]>\n"))
        .map_or(xml, |(_, rest)| rest.split_once("\n]>\n").unwrap().1);
    let (mut reader, mut out, mut depth) = (Reader::from_str(xml), String::new(), 0);
    reader.config_mut().expand_empty_elements = true;
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) => {
                out += &format!("<{} {:?}>", tag.name().as_ref(), attributes(&tag));
                depth += 1;
            }
            Event::End(_) => {
                out += "</>";
                depth -= 1;
            }
            Event::Text(text) if depth > 0 => out += &text,
            Event::GeneralRef(name) => out += &escape::unescape(&format!("&{};", &*name)).unwrap(),
            Event::PI(pi) => out += &format!("<?{} {}?>", pi.target(), pi.content().trim_start()),
            Event::Eof => return out,
            _ => {}
        }
    }
}

fn run(case: &Case, suite: &Path) -> Result<(), String> {
    let mut builder = Builder::new(strict());
    match add_with_parts(&mut builder, &case.path, suite) {
        Ok(()) if !case.well_formed => return Err(format!("accepted {}", case.path.display())),
        Err(error) if case.well_formed => return Err(error.to_string()),
        _ => {}
    }
    let Some(output) = case.output.as_ref().filter(|_| case.well_formed) else { return Ok(()) };
    let expected = canonical(&fs::read_to_string(output).unwrap());
    let actual = canonical(&extract(builder, "document"));
    if actual == expected { Ok(()) } else { Err(format!("read {actual:?}, not {expected:?}")) }
}

#[test]
fn the_w3c_suite_is_accepted_refused_and_read_rightly() {
    let Some(suite) = outside_data("xmlconf") else { return };
    let cases = cases(&suite);
    assert!(cases.len() > 1900, "only {} cases were found", cases.len());
    let departs = |case: &Case| DEPARTURES.iter().any(|(_, ids)| ids.contains(&case.id.as_str()));
    let surprise = |case: &Case| match (run(case, &suite), departs(case)) {
        (Err(why), false) => Some(format!("{}: {why}", case.id)),
        (Ok(()), true) => Some(format!("{}: passes, but is listed as a departure", case.id)),
        _ => None,
    };
    let surprises: Vec<_> = cases.iter().filter_map(surprise).collect();
    assert!(surprises.is_empty(), "{}", surprises.join("\n"));
    let passed = cases.iter().filter(|case| !departs(case)).count();
    eprintln!("{passed} of {} cases pass", cases.len());
}
