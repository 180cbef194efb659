//! Random queries on random collections: every strategy and layout against the naive evaluator.
//!
//! A round is one collection and its queries. `XSIFT_SEED` sets the first round's seed, and
//! `XSIFT_ROUNDS` the number of rounds.

use fastrand::Rng;
use xsift::{Item, QueryOptions, Variable};

use crate::engines::{Engines, Verdict, report, same};
use crate::oracle::document::Document;
use crate::oracle::evaluate::{Context, Evaluator, PREFIXES, Settings};
use crate::oracle::query::{AXES, Expr};
use crate::oracle::tree::Tree;
use crate::oracle::value::Value;
use crate::oracle::{random_documents, random_queries, shrink};

const ROUNDS: u64 = 60;
const QUERIES_PER_ROUND: usize = 40;
const MOST_FAILURES: usize = 5;
/// How many smaller collections to try for one failure.
const MOST_CUTS: usize = 1500;
const PAGE: usize = 3;

/// An item's type, document, path and text.
type Row = [String; 4];

struct Collection {
    documents: Vec<Document>,
    tree: Tree,
    engines: Engines,
}

impl Collection {
    fn new(documents: Vec<Document>) -> Self {
        let sources: Vec<_> = documents.iter().map(|d| (&d.name, d.to_string())).collect();
        Self { tree: Tree::new(&documents), engines: Engines::new(&sources), documents }
    }

    fn options(&self, settings: &Settings) -> QueryOptions {
        let mut options = QueryOptions::default();
        options.strict = settings.strict;
        for (prefix, uri) in PREFIXES {
            if prefix != "xml" && (prefix == "w" || self.tree.bindings(prefix) == 0) {
                options.namespaces.push((prefix.into(), uri.into()));
            }
        }
        for (name, value) in &settings.variables {
            let variable = match value {
                Value::Number(number) => Variable::Number(*number),
                Value::Boolean(truth) => Variable::Boolean(*truth),
                other => Variable::String(other.string(&self.tree)),
            };
            options.variables.push((name.to_string(), variable));
        }
        options
    }

    fn expected(&self, expr: &Expr, settings: &Settings) -> Option<Vec<Row>> {
        let tree = &self.tree;
        let value = Evaluator::new(tree, settings).evaluate(expr, Context::Top)?;
        let node = |&id: &usize| {
            let (node, document) = (&tree.nodes[id], &tree.documents[&tree.root(id)]);
            [node.kind.as_str().into(), document.clone(), tree.path(id), node.text.clone()]
        };
        let kind = match &value {
            Value::Nodes(nodes) => return Some(nodes.iter().map(node).collect()),
            Value::String(_) => "string",
            Value::Number(_) => "number",
            Value::Boolean(_) => "boolean",
        };
        Some(vec![[kind.into(), String::new(), String::new(), value.string(tree)]])
    }

    fn check(&self, expr: &Expr, settings: &Settings) -> Verdict {
        let Some(expected) = self.expected(expr, settings) else { return Ok(()) };
        let (query, count) = (expr.to_string(), expected.len());
        self.engines.check(&self.options(settings), |index, options| {
            let results = index.query(&query, options).map_err(|e| format!("error: {e}"))?;
            same_rows("items", results.items(0), &expected)?;
            same("count", results.count(), count as u64)?;
            for offset in [1, count / 2, count.saturating_sub(1), count, count + 2] {
                let page = &expected[offset.min(count)..(offset + PAGE).min(count)];
                same_rows(
                    &format!("page: from {offset}"),
                    results.items(offset as u64).take(PAGE),
                    page,
                )?;
            }
            Ok(())
        })
    }
}

fn same_rows(what: &str, items: impl Iterator<Item = Item>, expected: &[Row]) -> Verdict {
    let row = |item: Item| {
        [
            item.kind.into(),
            item.document.unwrap_or_default(),
            item.path.unwrap_or_default(),
            item.text,
        ]
    };
    let found: Vec<Row> = items.map(row).collect();
    let at = found.iter().zip(expected).take_while(|(a, b)| a == b).count();
    let what = format!("{what}: {} for {}, and at {at}", found.len(), expected.len());
    same(&what, found.get(at), expected.get(at))
}

/// Cuts the query and the documents down for as long as they fail in the same way.
fn describe(collection: &Collection, mut expr: Expr, settings: &Settings, fault: &str) -> String {
    let fails = |collection: &Collection, expr: &Expr| {
        let found = collection.check(expr, settings);
        found.is_err_and(|found| found.split([':', '\n']).next() == fault.split([':', '\n']).next())
    };
    let mut small = Collection::new(collection.documents.clone());
    for _ in 0..2 {
        while let Some(cut) = shrink::queries(&expr).into_iter().find(|cut| fails(&small, cut)) {
            expr = cut;
        }
        let mut next = 0;
        for _ in 0..MOST_CUTS {
            match shrink::collection(&small.documents, next).map(Collection::new) {
                Some(cut) if fails(&cut, &expr) => small = cut,
                Some(_) => next += 1,
                None => break,
            }
        }
    }
    let QueryOptions { strict, variables, .. } = small.options(settings);
    let mut text = format!("  {expr}\n  strict {strict}, {variables:?}\n");
    for document in &small.documents {
        text += &format!("  {}: {document}\n", document.name);
    }
    text + "  " + &small.check(&expr, settings).expect_err("the cut case still fails")
}

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |text| text.parse().expect("the setting is a number"))
}

#[test]
fn every_engine_agrees_with_the_naive_evaluator() {
    let (first, mut faults) = (setting("XSIFT_SEED", 0), Vec::new());
    for seed in first..first + setting("XSIFT_ROUNDS", ROUNDS) {
        let mut rng = Rng::with_seed(seed);
        let collection = Collection::new(random_documents::collection(&mut rng));
        for _ in 0..QUERIES_PER_ROUND {
            let (expr, settings) = random_queries::query(&mut rng, &collection.tree);
            if let Err(fault) = collection.check(&expr, &settings) {
                let case = describe(&collection, expr, &settings, &fault);
                faults.push(format!("XSIFT_SEED={seed} XSIFT_ROUNDS=1\n{case}"));
                break;
            }
        }
        if faults.len() == MOST_FAILURES {
            break;
        }
    }
    report(&faults);
}

/// The test above says little if its queries are skipped, select nothing or miss part of the language.
#[test]
fn the_random_queries_are_varied_and_mostly_select_something() {
    let (mut answered, mut sets, mut empty, mut text) = (0, 0, 0, String::new());
    let (rounds, queries) = (60, 60 * QUERIES_PER_ROUND);
    for seed in 0..rounds {
        let mut rng = Rng::with_seed(seed);
        let tree = Tree::new(&random_documents::collection(&mut rng));
        for _ in 0..QUERIES_PER_ROUND {
            let (expr, settings) = random_queries::query(&mut rng, &tree);
            if let Some(value) = Evaluator::new(&tree, &settings).evaluate(&expr, Context::Top) {
                answered += 1;
                sets += usize::from(expr.is_node_set());
                empty += usize::from(expr.is_node_set() && !value.boolean());
                text += &expr.to_string();
            }
        }
    }
    assert!(answered * 10 > queries * 9, "only {answered} of {queries} have an answer");
    assert!(empty * 3 < sets, "{empty} of {sets} node sets are empty");
    let functions = "last position count id local-name namespace-uri name string concat starts-with \
        contains substring-before substring-after substring string-length normalize-space translate \
        boolean not true false lang number sum floor ceiling round ends-with lower-case upper-case \
        compare string-join doc collection node text comment processing-instruction attribute";
    let calls = functions.split(' ').map(|name| format!("{name}("));
    let wanted = calls.chain(AXES.map(|axis| format!("{}::", axis.1)));
    let missing: Vec<_> = wanted.filter(|part| !text.contains(part)).collect();
    assert!(missing.is_empty(), "no query has {missing:?}");
}
