//! Query text to a syntax tree.
//!
//! The parser has no separate scanner: what a word means depends on where it stands (`div div div`
//! divides one element by another), so each rule reads the characters that it expects.

pub mod ast;
mod clauses;
mod constructors;
mod expression;
pub mod forms;
mod fulltext;
mod mistakes;
mod path;
mod prolog;
mod reader;
#[cfg(test)]
mod tests;

use crate::{Error, ErrorCode, Result};
use ast::Expr;
use reader::Parser;

/// The most bytes in a query.
pub const MAX_LEN: usize = 1_000_000;

/// The most levels in a syntax tree, so that a pass over it may recurse on a 1 MB stack. Lists
/// (steps, predicates, arguments, the operands of `or`, `and` and `|`) are one level at any length.
pub const MAX_DEPTH: usize = 128;

/// Parses a whole query as XPath. `strict` refuses a predicate on `.` or `..`, and `BELOW` and `NEAR`.
pub fn parse(text: &str, strict: bool) -> Result<Expr> {
    read(text, strict, false).map(|(_, expr)| expr)
}

/// The same grammar, with XQuery's forms, comments, and strings and numbers.
pub fn parse_xquery(text: &str, strict: bool) -> Result<(forms::Prolog, Expr)> {
    read(text, strict, true)
}

/// How far the parser got before `error`. A bracket is only found to be unclosed at the end.
pub fn reach(error: &Error) -> usize {
    if error.message().contains(expression::UNCLOSED) {
        usize::MAX
    } else {
        error.span().map_or(0, |span| span.start)
    }
}

fn read(text: &str, strict: bool, xquery: bool) -> Result<(forms::Prolog, Expr)> {
    if text.len() > MAX_LEN {
        let message = format!("the query has {} bytes, and the limit is {MAX_LEN}", text.len());
        return Err(Error::new(ErrorCode::Limit, message).at(0..0));
    }
    let mut parser = Parser::new(text, strict, xquery);
    if xquery {
        parser.read_prolog()?;
    }
    if parser.rest().is_empty() {
        return Err(reader::syntax_error("the query is empty", 0..0));
    }
    let expr = parser.expression()?;
    if !parser.rest().is_empty() {
        return Err(parser.expected_after_operand("an operator or the end of the query"));
    }
    Ok((parser.prolog, expr))
}
