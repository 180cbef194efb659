//! Jaxen's suite: counts, string values and errors, each from a given context node.

use roxmltree::{Document, Node};
use xsift::{Index, QueryOptions, Variable};

use super::{judge, strict};
use crate::engines::{Engines, Verdict, items, same};
use crate::input_support::outside_data;

fn options(case: Node) -> QueryOptions {
    let mut options = strict();
    let bound = case
        .namespaces()
        .filter_map(|binding| Some((binding.name()?.into(), binding.uri().into())));
    options.namespaces.extend(bound);
    let attributes = case.ancestors().flat_map(|node| node.attributes());
    for variable in attributes.filter(|attribute| attribute.namespace().is_some()) {
        options.variables.push((variable.name().into(), Variable::String(variable.value().into())));
    }
    options
}

fn run(case: Node, index: &Index, options: &QueryOptions) -> Verdict {
    let select = case.attribute("select").unwrap();
    if case.has_attribute("exception") {
        return same("is an error", index.query(select, options).is_err(), true);
    }
    let (function, expected) = match (case.tag_name().name(), case.attribute("count")) {
        ("valueOf", _) => ("string", case.text().unwrap_or("")),
        (_, Some(count)) => ("count", count),
        _ => ("boolean", "true"),
    };
    // Only a `context` of "/" has a `test` around a `valueOf`, so the nearest selection is the whole context.
    let context = case.parent().unwrap().attribute("select").unwrap();
    if context == "/" {
        let found = items(index, &format!("{function}({select})"), options)?;
        return same("value", found[0].text.as_str(), expected);
    }
    // A query starts at the root, and a predicate is the way to give it another context.
    let mut options = options.clone();
    options.variables.push(("expected".into(), Variable::String(expected.into())));
    let all = items(index, context, &options)?.len();
    let query = format!("({context})[string({function}({select})) = $expected]");
    same(
        &format!("contexts that give {expected:?}"),
        items(index, &query, &options)?.len(),
        all.max(1),
    )
}

#[test]
fn every_case_of_xpath_1_passes() {
    let Some(folder) = outside_data("xpath1/jaxen") else { return };
    let source = std::fs::read_to_string(folder.join("xml/test/tests.xml")).unwrap();
    let suite = Document::parse(&source).unwrap();
    let mut cases = Vec::new();
    for document in suite.descendants().filter(|node| node.has_tag_name("document")) {
        let url = document.attribute("url").unwrap();
        let engines = Engines::of(std::fs::read(folder.join(url)).unwrap());
        for case in document
            .descendants()
            .filter(|node| matches!(node.tag_name().name(), "test" | "valueOf"))
        {
            let line = suite.text_pos_at(case.range().start).row;
            let verdict = engines.check(&options(case), |index, options| run(case, index, options));
            let select = case.attribute("select").unwrap();
            cases.push((
                format!("line {line}"),
                verdict.map_err(|fault| format!("{url}: {select}\n    {fault}")),
            ));
        }
    }
    judge("jaxen", 296, cases);
}
