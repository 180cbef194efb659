//! `xsift query`, through the real binary.

use serde_json::{Value, json};

use crate::cli::Folder;

const SHOP: &str = "<shop xmlns='urn:shop'><item id='1'>salt &amp; pepper</item>\
                    <item id='2'>it's \"rye\"</item><item id='3'/></shop>";

fn shop() -> Folder {
    let folder = Folder::with(&[("d/shop.xml", SHOP), ("notes", "a,b"), ("page.xsift", "<html/>")]);
    folder.ok(&["build", "d", "-o", "shop.xsift"]);
    folder
}

#[test]
fn a_source_is_an_index_a_file_a_folder_or_standard_input() {
    let (folder, line) = (shop(), "<item xmlns=\"urn:shop\" id=\"1\">salt &amp; pepper</item>\n");
    for source in ["shop.xsift", "d/shop.xml", "d"] {
        assert_eq!(folder.ok(&["query", source, "//item[@id = '1']"]), line);
    }
    assert_eq!(
        folder.piped(&["query", "-", "//item[@id = '1']"], SHOP.as_bytes(), 0).0,
        line.as_bytes()
    );
    assert!(
        folder.errors(&["query", "notes", "/"], 1).contains("notes: not an xsift index, nor XML")
    );
    assert!(folder.errors(&["query", "page.xsift", "/"], 1).contains("it is an HTML page"));
    assert!(
        folder.piped(&["query", "-", "/"], b"<a>\n<b></a>", 1).1.starts_with("error: stdin:2:4: ")
    );
}

#[test]
fn options_shape_the_query_and_its_output() {
    let folder = shop();
    let query = |words: &[&str]| folder.ok(&[&["query", "shop.xsift"], words].concat());
    assert_eq!(query(&["//item", "--count", "--limit", "1"]), "3\n");
    assert_eq!(query(&["//@id", "--offset", "1", "--limit", "1"]), "id=\"2\"\n");
    assert_eq!(query(&["//@id", "--offset", "9"]), "");
    assert_eq!(query(&["//item[. = $x]/@id", "--var", "x=it's \"rye\""]), "id=\"2\"\n");
    assert_eq!(query(&["//s:item", "--ns", "s=urn:shop", "--strict", "--count"]), "3\n");
    assert_eq!(query(&["string(//item)"]), "salt & pepper\n");
    assert_eq!(query(&["-1 + count(//item)"]), "2\n");
    assert!(folder.errors(&["query", "shop.xsift", "--cuont"], 2).contains("'--count'"));
    let plan = query(&["//item", "--explain"]);
    assert!(!plan.trim().is_empty() && !plan.contains("pepper"), "{plan}");
    assert!(folder.errors(&["query", "shop.xsift", "/", "--var", "x"], 2).contains("`=`"));
}

#[test]
fn json_has_the_whole_count_and_the_page_of_items() {
    let folder = shop();
    let page = |offset: &str, limit: &str| -> Value {
        let words =
            ["query", "d/shop.xml", "//item", "--json", "--offset", offset, "--limit", limit];
        serde_json::from_str(&folder.ok(&words)).unwrap()
    };
    assert_eq!(page("0", "0"), json!({ "count": 3, "items": [] }));
    let items = page("1", "5")["items"].as_array().unwrap().clone();
    assert_eq!(items.len(), 2);
    let fields = ["type", "text", "document"].map(|field| &items[0][field]);
    assert_eq!(fields, ["element", "it's \"rye\"", "shop.xml"]);
}

#[test]
fn no_hits_is_a_success_with_a_hint_on_standard_error() {
    let hint = shop().errors(&["query", "shop.xsift", "//item", "--strict"], 0);
    assert!(hint.starts_with("hint: ") && hint.contains("urn:shop"), "{hint}");
}

#[test]
fn a_bad_query_has_a_caret_under_its_place() {
    let errors = shop().errors(&["query", "shop.xsift", "//item\n[. = '塩' and ]"], 1);
    assert!(errors.ends_with("\n  2 | [. = '塩' and ]\n                    ^\n"), "{errors}");
}

#[test]
fn a_closed_pipe_ends_a_query_quietly() {
    let folder = Folder::with(&[("a.xml", &format!("<a>{}</a>", "<b>text</b>".repeat(100_000)))]);
    folder.assert_quiet_when_cut_off(&["query", "a.xml", "//b"]);
    folder.assert_quiet_when_cut_off(&["query", "a.xml", "//b", "--json"]);
}

#[test]
fn queries_see_what_the_doctype_declares() {
    let xml = "<!DOCTYPE d [<!ENTITY n 'noun'><!ENTITY m \"<em k='v'>note</em>\">\
               <!ATTLIST w key ID #IMPLIED lang CDATA 'en'>]>\
               <d kind='&n;'>&m;<w key=' w1 '>x<![CDATA[<y>]]>&n;&amp;</w><w xml:id='w2' id='w3'/></d>";
    let folder = Folder::with(&[("a.xml", xml)]);
    let cases = [
        ("string(/d/@kind)", "noun"),
        ("count(/d/em[@k = 'v'])", "1"),
        ("count(//w[@lang = 'en'])", "2"),
        ("count(//w/text())", "1"),
        ("string(id('w1'))", "x<y>noun&"),
        ("count(id('w2'))", "1"),
        ("count(id('w3'))", "0"),
    ];
    for (query, answer) in cases {
        assert_eq!(folder.ok(&["query", "a.xml", query]).trim_end(), answer, "{query}");
    }
}
