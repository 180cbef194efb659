//! The query language.

mod syntax;
