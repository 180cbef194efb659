//! The query language.

mod number;
mod syntax;
