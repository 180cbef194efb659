//! Indexes and a site that format version 1 wrote. Every later release must open them, whole.

use std::fs;

use serde_json::{Value, json};

use crate::cli::Folder;

fn golden(name: &str) -> String {
    format!("{}/tests/golden/v1/{name}", env!("CARGO_MANIFEST_DIR"))
}

fn answers() -> Value {
    serde_json::from_slice(&fs::read(golden("answers.json")).unwrap()).unwrap()
}

fn json(words: &[&str]) -> Value {
    serde_json::from_str(&Folder::with(&[]).ok(&[words, &["--json"]].concat())).unwrap()
}

fn assert_answers(source: &str, queries: &Value) {
    for (query, answer) in queries.as_object().unwrap() {
        assert_eq!(
            &json(&["query", source, query])["items"][0]["text"],
            answer,
            "{source} {query}"
        );
    }
}

#[test]
fn each_index_of_version_1_verifies_answers_and_gives_its_documents_back() {
    let answers = answers();
    for (name, text_index) in answers["indexes"].as_object().unwrap() {
        let index = golden(&format!("{name}.xsift"));
        let info = json(&["info", &index, "--verify"]);
        assert_eq!([&info["formatVersion"], &info["textIndex"]], [&json!(1), text_index]);
        assert_eq!(info["pooled"], name == "pooled");
        assert_answers(&index, &answers["queries"]);
        for document in answers["extracts"].as_array().unwrap().iter().flat_map(Value::as_str) {
            let source = fs::read_to_string(golden(&format!("sources/{document}"))).unwrap();
            assert!(Folder::with(&[]).ok(&["extract", &index, document]) == source, "{name}");
        }
    }
}

#[test]
fn the_site_of_version_1_verifies_and_is_searched() {
    let (manifest, site) = (golden("site/xsift/manifest.json"), &answers()["site"]);
    assert_eq!(json(&["info", &manifest, "--verify"])["documents"].as_array().unwrap().len(), 9);
    assert_answers(&manifest, &site["queries"]);
    for search in site["searches"].as_array().unwrap() {
        let words = search["words"].as_str().unwrap();
        let language = search["language"].as_str().unwrap_or("en");
        let found = json(&["search", &manifest, words, "--language", language]);
        let best = &found["results"][0]["sections"][0]["url"];
        assert_eq!([&found["count"], best], [&search["count"], &search["best"]], "{words}");
    }
    let found = json(&["search", &manifest, "salt"]);
    let details = json!({ "meta": found["results"][0]["meta"], "filters": found["filters"] });
    assert_eq!(details, site["salt"]);
}
