//! The bounds on a query's time and memory. Without its bound, each query here would run for hours or
//! take gigabytes.

use std::time::Duration;

use xsift::{Builder, ErrorCode, Index, QueryOptions};

#[global_allocator]
static ALLOCATOR: xsift::CountingAllocator = xsift::CountingAllocator;

fn rows() -> Vec<u8> {
    let rows: String = (0..3000).map(|n| format!("<row n='{n}'>é word {n}</row>")).collect();
    let mut builder = Builder::new(Default::default());
    builder
        .add("rows.xml", format!("<t>{rows}<x>{}</x></t>", "a".repeat(1 << 20)).as_bytes())
        .unwrap();
    builder.finish().unwrap()
}

#[track_caller]
fn is_refused(index: &Index, options: &QueryOptions, query: &str, cause: &str) {
    for error in [index.query(query, options).err(), index.explain(query, options).err()] {
        let error = error.unwrap_or_else(|| panic!("{query} has an answer"));
        assert_eq!(error.code(), ErrorCode::Limit, "{query}: {error}");
        assert!(error.message().contains(cause), "{query}: {error}");
    }
    let unbounded = index.query("//row[@n mod 2 = 0]", &QueryOptions::default());
    assert_eq!(unbounded.unwrap().count(), 1500);
}

#[test]
fn a_query_that_takes_too_long_is_stopped_and_the_next_one_works() {
    let (bytes, mut options) = (rows(), QueryOptions::default());
    let index = Index::open(&bytes).unwrap();
    options.timeout = Some(Duration::from_millis(10));
    for query in [
        "//row[count(following::row[position() mod 2 = count(preceding::row[position() mod 3 = 0])]) < 0]",
        "//row[string-length(translate(concat(.., .), ., concat(., .))) < 0]",
        "//row[matches(concat(../x, .), '(a?){2000}b|c')]",
        "//row[concat(., ..) contains text 'a.*b' using wildcards]",
        "some $a in 1 to 1000000, $b in 1 to 1000000 satisfies $a + $b < 0",
        "(1 to 900000) = (1000000 to 1900000)",
        "declare function local:f($n) { if ($n < 2) then 1 else local:f($n - 1) + local:f($n - 2) }; local:f(80)",
        "replace(/t/x, 'a*b|a', '')",
    ] {
        is_refused(&index, &options, query, "more time");
    }
}

#[test]
fn a_query_that_needs_too_much_memory_is_stopped_and_the_next_one_works() {
    let (bytes, mut options) = (rows(), QueryOptions::default());
    let index = Index::open(&bytes).unwrap();
    options.max_memory = Some(8 << 20);
    for query in [
        &format!("concat({})", ["/t/x"; 900].join(", ")),
        "string-join(//row, /t/x)",
        "for $row in //row return concat($row, /t/x)",
        "for $a in //row, $b in //row return <p>{$a, $b}</p>",
        "count(1 to 4000000)",
    ] {
        is_refused(&index, &options, query, "more memory");
    }
}

#[test]
fn memory_that_is_given_back_does_not_count() {
    let (bytes, mut options) = (rows(), QueryOptions::default());
    (options.max_memory, options.timeout) = (Some(8 << 20), Some(Duration::MAX));
    let index = Index::open(&bytes).unwrap();
    let query = "//row[position() <= 40][string-length(concat(., /t/x)) > 1048576]";
    assert_eq!(index.query(query, &options).unwrap().count(), 40);
}
