//! Smaller variants of a query or a collection, for cutting a failure down to its cause.

use super::document::{Content, Document};
use super::query::{Expr, Start, Step};

/// Every query that is one cut away, the biggest cuts first.
pub fn queries(expr: &Expr) -> Vec<Expr> {
    let mut copy = expr.clone();
    let inner: Vec<Expr> = parts(&mut copy).into_iter().map(|part| part.clone()).collect();
    let mut smaller: Vec<_> =
        inner.iter().filter(|part| part.is_node_set() || !expr.is_node_set()).cloned().collect();
    if let Expr::Path(start, steps) = expr {
        let mut with = |steps: Vec<Step>| smaller.push(Expr::Path(start.clone(), steps));
        for (i, step) in steps.iter().enumerate() {
            if steps.len() > 1 || matches!(start, Start::Root) {
                with([&steps[..i], &steps[i + 1..]].concat());
            }
            for j in 0..step.predicates.len() {
                let mut steps = steps.clone();
                steps[i].predicates.remove(j);
                with(steps);
            }
        }
    }
    for (i, part) in inner.iter().enumerate() {
        for cut in queries(part) {
            let mut whole = expr.clone();
            *parts(&mut whole)[i] = cut;
            smaller.push(whole);
        }
    }
    smaller
}

fn parts(expr: &mut Expr) -> Vec<&mut Expr> {
    match expr {
        Expr::Number(_) | Expr::String(_) | Expr::Variable(_) | Expr::Call("doc", _) => vec![],
        Expr::Call(_, arguments) => arguments.iter_mut().collect(),
        Expr::Binary(_, left, right) | Expr::Filter(left, right) => vec![left, right],
        Expr::Negate(operand) => vec![operand],
        Expr::Path(start, steps) => {
            let start = if let Start::Expr(nodes) = start { Some(&mut **nodes) } else { None };
            start
                .into_iter()
                .chain(steps.iter_mut().flat_map(|step| &mut step.predicates))
                .collect()
        }
    }
}

/// The collection with its `n`th possible cut made, or `None` after the last. Cuts go from the top
/// down, so the big ones come first.
pub fn collection(documents: &[Document], mut n: usize) -> Option<Vec<Document>> {
    let mut documents = documents.to_vec();
    if documents.len() > 1 && remove(&mut documents, &mut n) {
        return Some(documents);
    }
    let done = documents.iter_mut().any(|document| cut_inside(&mut document.children, &mut n));
    done.then_some(documents)
}

/// Removes item `n`, or else counts the list off `n`.
fn remove<T>(list: &mut Vec<T>, n: &mut usize) -> bool {
    match n.checked_sub(list.len()) {
        Some(rest) => *n = rest,
        None => {
            list.remove(*n);
            return true;
        }
    }
    false
}

fn cut_inside(contents: &mut [Content], n: &mut usize) -> bool {
    contents.iter_mut().any(|content| match content {
        Content::Element(element) => {
            remove(&mut element.children, n)
                || remove(&mut element.attributes, n)
                || cut_inside(&mut element.children, n)
        }
        _ => false,
    })
}
