//! The calls that keep a page small: counts by name, and a bound on an item's size.

use fastrand::Rng;
use xsift::{BuildOptions, Builder, Index, QueryOptions};

fn build(xml: &str, pooled: bool) -> Vec<u8> {
    let mut options = BuildOptions::default();
    options.pool_paths = Some(pooled);
    let mut builder = Builder::new(options);
    builder.add("a.xml", xml.as_bytes()).unwrap();
    builder.finish().unwrap()
}

fn names(index: &Index, query: &str, prefix: &str) -> Vec<(String, u32)> {
    let results = index.query(query, &QueryOptions::default()).unwrap();
    results.names(prefix).map(|name| (name.step, name.count)).collect()
}

/// `p` and `q` are two prefixes of one namespace, and `r` is bound two ways.
fn random_document(rng: &mut Rng) -> String {
    let mut xml = String::from("<top xmlns:p='urn:1' xmlns:q='urn:1' xmlns:r='urn:2'>");
    let mut open = vec!["top"];
    for _ in 0..200 {
        let name = rng.choice(["a", "b", "p:a", "q:a", "p:c", "r:a"]).unwrap();
        let more = ["", "k='1'", "p:k='2'", "xmlns='urn:1'", "xmlns:r='urn:3'"];
        xml += &format!("<{name} {}>text<!--c-->", rng.choice(more).unwrap());
        open.push(name);
        while open.len() > 1 && rng.u8(..5) < 3 {
            xml += &format!("</{}>", open.pop().unwrap());
        }
    }
    open.iter().rev().fold(xml, |xml, name| format!("{xml}</{name}>"))
}

#[test]
fn an_outline_has_every_node_once_and_its_paths_select_what_it_counts() {
    for seed in 0..6 {
        let xml = random_document(&mut Rng::with_seed(seed));
        let dom = roxmltree::Document::parse(&xml).unwrap();
        let elements = dom.descendants().filter(roxmltree::Node::is_element);
        let expected: usize = elements.map(|node| 1 + node.attributes().len()).sum();
        let bytes = build(&xml, seed % 2 == 0);
        let index = Index::open(&bytes).unwrap();
        let (mut paths, mut total) = (vec![String::new()], 0);
        while let Some(parent) = paths.pop() {
            for (step, count) in names(&index, &format!("{parent}/node() | {parent}/@*"), "") {
                let path = format!("{parent}/{step}");
                let selected = index.query(&path, &QueryOptions::default()).unwrap().count();
                assert_eq!(selected, u64::from(count), "{path}");
                total += count as usize;
                paths.push(path);
            }
        }
        assert_eq!(total, expected);
    }
}

#[test]
fn a_prefix_finds_names_among_many() {
    let many: String = (0..100_000).map(|number| format!("<n{number}/>")).collect();
    let bytes = build(&format!("<r xmlns:p='urn:p'>{many}<p:N9999x/><é/><é/></r>"), true);
    let index = Index::open(&bytes).unwrap();
    let found = names(&index, "/r/*", "n9999");
    assert_eq!((found.len(), found[0].0.as_str()), (12, "p:N9999x"));
    assert_eq!(names(&index, "//*", "é"), [("é".into(), 2)]);
    assert_eq!(names(&index, "1 + 1", ""), []);
}

#[test]
fn an_item_over_the_bound_is_cut_between_characters() {
    let long = "é".repeat(100_000);
    let bytes = build(&format!("<r k='v'><s>short</s><t>{long}</t><u big='{long}'/></r>"), false);
    let index = Index::open(&bytes).unwrap();
    let items = |query| {
        let results = index.query(query, &QueryOptions::default()).unwrap();
        let items = results.bounded_items(0, 13);
        items.map(|item| (item.truncated, item.text, item.xml)).collect::<Vec<_>>()
    };
    let expected = [
        (true, "shortéééé".into(), Some("<r k=\"v\"/>".into())),
        (false, "short".into(), Some("<s>short</s>".into())),
        (true, "é".repeat(6), Some("<t/>".into())),
        (true, String::new(), None),
    ];
    assert_eq!(items("//*"), expected);
    for query in ["//t/text()", "//@big", "string(//t)"] {
        assert_eq!(items(query), [(true, "é".repeat(6), None)], "{query}");
    }
}
