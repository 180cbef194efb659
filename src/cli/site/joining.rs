//! Whether a query's answers on several shards make up its answer on one index of all the pages.
//!
//! No axis leaves a document, and in a predicate `/` is the node's own. So only the top of a query, and
//! `doc()` and `collection()`, can see more than one page.

use crate::query::syntax::ast::{Expr, ExprKind, Start};
use crate::query::syntax::{parse, parse_xquery};
use crate::{Error, ErrorCode, Result};

/// The functions that never give a number. Any other, such as one of XQuery's, might.
const CONDITIONS: [&str; 28] = [
    "boolean",
    "collection",
    "concat",
    "contains",
    "doc",
    "empty",
    "ends-with",
    "exists",
    "false",
    "id",
    "lang",
    "local-name",
    "lower-case",
    "matches",
    "name",
    "namespace-uri",
    "normalize-space",
    "not",
    "pssm",
    "starts-with",
    "string",
    "string-join",
    "substring",
    "substring-after",
    "substring-before",
    "translate",
    "true",
    "upper-case",
];

pub enum Joining<'q> {
    /// Each shard's nodes, in order.
    Nodes,
    /// `count()` or `sum()` of what this query selects.
    Count(&'q str),
    Sum(&'q str),
    /// It reads only pages that it names, so a shard that has them all gives the answer.
    Named,
}

pub fn plan(query: &str, strict: bool) -> Result<Joining<'_>> {
    let top = parse(query, strict).map_err(|error| match parse_xquery(query, strict) {
        Ok(_) => refusal("XQuery"),
        Err(_) => error,
    })?;
    if !sees_all_pages(&top) {
        return Ok(Joining::Named);
    }
    let (joining, nodes) = match &top.kind {
        ExprKind::Call(name, arguments) if arguments.len() == 1 => {
            let parenthesised = &query[name.span.end..top.span.end];
            match name.local.as_str() {
                "count" => (Joining::Count(parenthesised), &arguments[0]),
                "sum" => (Joining::Sum(parenthesised), &arguments[0]),
                _ => (Joining::Nodes, &top),
            }
        }
        _ => (Joining::Nodes, &top),
    };
    check(nodes).map(|()| joining)
}

/// The operands that share the expression's context, and the predicates, which have their own.
fn parts(expr: &Expr) -> (Vec<&Expr>, Vec<&Expr>) {
    use ExprKind::*;
    match &expr.kind {
        Number(_) | String(_) | Variable(_) | XQuery(_) => Default::default(),
        Call(_, all) | Or(all) | And(all) | Union(all) | Words(_, all) => {
            (all.iter().collect(), Vec::new())
        }
        Compare(_, a, b) | CompareValues(_, a, b) | Arithmetic(_, a, b) | Near(_, a, b) => {
            (vec![a, b], Vec::new())
        }
        Negate(operand) => (vec![operand], Vec::new()),
        Filter(base, predicates) => (vec![base], predicates.iter().collect()),
        Path(start, steps) => (
            if let Start::Expr(base) = start { vec![base] } else { Vec::new() },
            steps.iter().flat_map(|step| &step.predicates).collect(),
        ),
    }
}

fn is_call(expr: &Expr, names: &[&str]) -> bool {
    matches!(&expr.kind, ExprKind::Call(name, _) if names.contains(&name.local.as_str()))
}

/// The first call of one of `names`, at any depth.
fn find_call<'e>(expr: &'e Expr, names: &[&str]) -> Option<&'e Expr> {
    if is_call(expr, names) {
        return Some(expr);
    }
    let (operands, predicates) = parts(expr);
    operands.into_iter().chain(predicates).find_map(|part| find_call(part, names))
}

fn sees_all_pages(expr: &Expr) -> bool {
    let (operands, predicates) = parts(expr);
    let by_itself = match &expr.kind {
        ExprKind::Path(Start::Root | Start::Context, _) => true,
        ExprKind::Call(_, arguments) if arguments.is_empty() => !is_call(expr, &["true", "false"]),
        _ => is_call(expr, &["id", "lang"]),
    };
    by_itself
        || operands.into_iter().any(sees_all_pages)
        || predicates.into_iter().any(|part| find_call(part, &["collection"]).is_some())
}

fn reads_position(expr: &Expr) -> bool {
    is_call(expr, &["position", "last"]) || parts(expr).0.into_iter().any(reads_position)
}

/// The command line's variables are strings, so none is a position.
fn is_positional(predicate: &Expr) -> bool {
    matches!(predicate.kind, ExprKind::Number(_) | ExprKind::Arithmetic(..) | ExprKind::Negate(_))
        || matches!(predicate.kind, ExprKind::Call(..)) && !is_call(predicate, &CONDITIONS)
        || matches!(&predicate.kind, ExprKind::Filter(base, _) if is_positional(base))
        || reads_position(predicate)
}

/// Passes if `expr` selects nodes, and whether it selects one depends on that node's page alone.
fn check(expr: &Expr) -> Result<()> {
    const JOIN: &str = "a query that relates one page to others";
    let refuse = |place: &Expr, what: &str| Err(refusal(what).at(place.span.clone()));
    let (operands, predicates) = parts(expr);
    if let Some(call) = predicates.iter().find_map(|part| find_call(part, &["doc", "collection"])) {
        return refuse(call, JOIN);
    }
    if let ExprKind::Filter(..) = expr.kind
        && let Some(place) = predicates.iter().find(|part| is_positional(part))
    {
        return refuse(place, "a position among the nodes of all pages");
    }
    match &expr.kind {
        ExprKind::Filter(..) | ExprKind::Path(..) | ExprKind::Union(_) => {
            operands.into_iter().try_for_each(check)
        }
        ExprKind::Near(..) => refuse(expr, "a ranking of the nodes of all pages"),
        _ if is_call(expr, &["collection"]) => Ok(()),
        _ if is_call(expr, &["id"])
            && operands
                .iter()
                .all(|id| !sees_all_pages(id) && find_call(id, &["doc"]).is_none()) =>
        {
            Ok(())
        }
        _ if is_call(expr, &["id", "doc"]) => refuse(expr, JOIN),
        _ => refuse(expr, "a single value drawn from all pages"),
    }
}

fn refusal(what: &str) -> Error {
    let message = format!(
        "this site is in several shards, which cannot answer {what}; select nodes, or take their \
         count() or sum(), or make one index with `xsift build`"
    );
    Error::new(ErrorCode::Unsupported, message)
}
