//! The web-platform-tests: long queries that each select one element of their own document.

use roxmltree::{Document, Node};

use super::{judge, strict};
use crate::engines::{Engines, items, same};
use crate::input_support::outside_data;

fn child<'a, 'i>(node: Node<'a, 'i>, name: &str) -> Node<'a, 'i> {
    node.children().find(|child| child.has_tag_name(name)).unwrap()
}

fn text<'a>(node: Node<'a, '_>, name: &str) -> &'a str {
    child(node, name).text().unwrap_or("")
}

fn path(element: Node, root: Node) -> String {
    let name = element.tag_name();
    if element == root {
        return format!("/{}[1]", name.name());
    }
    let position = element.prev_siblings().filter(|other| other.tag_name() == name).count();
    format!("{}/{}[{position}]", path(element.parent().unwrap(), root), name.name())
}

#[test]
fn every_case_selects_its_element() {
    let Some(folder) = outside_data("xpath1/wpt") else { return };
    let source = std::fs::read_to_string(folder.join("xml_xpath_tests.xml")).unwrap();
    let suite = Document::parse(&source).unwrap();
    let mut cases = Vec::new();
    for (number, test) in suite.root_element().children().filter(Node::is_element).enumerate() {
        let (query, result) = (text(test, "xpath"), child(test, "result"));
        assert!(query.starts_with('/'), "the context is taken not to matter: {query}");
        let root = child(test, "tree").first_element_child().unwrap();
        let mut named =
            root.descendants().filter(|node| node.has_tag_name(text(result, "localname")));
        let expected = path(named.nth(text(result, "nth").parse().unwrap()).unwrap(), root);
        let verdict = Engines::of(&source[root.range()]).check(&strict(), |index, options| {
            let paths: Vec<_> =
                items(index, query, options)?.into_iter().filter_map(|item| item.path).collect();
            same(query, paths, vec![expected.clone()])
        });
        cases.push((number.to_string(), verdict));
    }
    judge("wpt", 1024, cases);
}
