//! XQuery: sequences of typed items, loops and constructed nodes, around the XPath planner.
//!
//! Every path goes to that planner, with as many of its predicates as mean the same in both languages. A
//! `where` on one loop variable joins that variable's path, so that they run as one tree pattern; paths
//! that start from the variable are its optional branches. What does not change in
//! a loop is kept, and a comparison between two loops is a hash or a sorted join.

mod atoms;
mod code;
mod compile;
mod compile_calls;
mod compile_loops;
mod compile_paths;
mod construct;
mod decimal;
mod joins;
mod library;
mod loops;
mod machine;
mod made;
mod memory;
mod navigate;
mod output;
mod pushdown;
mod sequence;
mod sequence_functions;
mod string_functions;
mod types;

use super::eval::Evaluator;
use super::results::Results;
use super::syntax::ast::Expr;
use super::syntax::forms::Prolog;
use crate::{Error, ErrorCode, Index, QueryOptions, Result};

pub fn run<'i>(
    index: &'i Index<'i>,
    (text, prolog, body): (&str, &Prolog, &Expr),
    options: &QueryOptions,
    paths: &mut Evaluator<'i>,
) -> Result<Results<'i>> {
    let program = compile::compile(&index.tree, text, prolog, body, options)?;
    let sequence = machine::Machine::new(index, &program, paths).run()?;
    Ok(Results {
        index,
        outcome: output::outcome(sequence),
        plan: Some(output::marks(&program)),
        hint: program.hint,
    })
}

fn wrong<T>(message: impl Into<String>) -> Result<T> {
    Err(Error::new(ErrorCode::Type, message))
}
