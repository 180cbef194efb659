//! The query parser and evaluator. The input is a query, or after `?` the words of a search.

use std::sync::LazyLock;
use std::time::Duration;

use xsift::{ErrorCode, Index, Item, PageRules, QueryOptions, Searcher, Strategy, Variable};

use super::samples::{layouts, small};

const LISTED: usize = 100;

static INDEXES: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| layouts(&small()));

/// With a budget, as a public query box has: a query may rightly ask for endless work.
pub fn options(strategy: Strategy) -> QueryOptions {
    let mut options = QueryOptions::default();
    options.strategy = strategy;
    options.timeout = Some(Duration::from_millis(500));
    options.variables = vec![
        ("s".into(), Variable::String("salt".into())),
        ("n".into(), Variable::Number(2.0)),
        ("m".into(), Variable::String("A [9 0 0]\nC [0 9 0]\nG [0 0 9]\nT [0 0 0]".into())),
    ];
    options
}

/// The count and the first items. An error is no answer, since one plan may never reach what fails another.
fn answer(index: &Index, query: &str, strategy: Strategy) -> Result<(u64, Vec<Item>), ErrorCode> {
    let options = options(strategy);
    let results = index.query(query, &options).map_err(|error| {
        assert!(error.span().is_none_or(|span| query.get(span).is_some()), "misplaced: {error}");
        error.code()
    })?;
    let mut items: Vec<Item> = results.items(0).take(LISTED).collect();
    assert_eq!(items.len() as u64, results.count().min(LISTED as u64), "the count");
    for item in &mut items {
        let units = item.text.encode_utf16().count() as u32;
        assert!(item.matches.iter().all(|&[start, end]| start <= end && end <= units), "{item:?}");
        // NaN equals nothing, and the text says the same.
        item.value = None;
    }
    if strategy == Strategy::Auto {
        _ = results.write(0, LISTED as u64, &mut |_| Ok(()));
        _ = index.explain(query, &options);
    }
    Ok((results.count(), items))
}

pub fn check(data: &[u8]) -> bool {
    let Ok(query) = str::from_utf8(data) else { return false };
    let open = |layout: usize| Index::open(&INDEXES[layout % INDEXES.len()]).unwrap();
    if let Some(words) = query.strip_prefix('?') {
        let index = open(words.len());
        let mut searcher = Searcher::new(&index, &PageRules::default()).unwrap();
        return searcher.search(words, &Default::default()).expect("any text is a search").count
            > 0;
    }
    let Ok(expected) = answer(&open(0), query, Strategy::Auto) else { return false };
    for (turn, strategy) in Strategy::ALL.into_iter().enumerate().skip(1) {
        let layout = (turn + query.len()) % INDEXES.len();
        if let Ok(found) = answer(&open(layout), query, strategy) {
            assert_eq!(found, expected, "{strategy:?} on layout {layout}");
        }
    }
    true
}
