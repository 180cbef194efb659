//! A naive XPath evaluator, with random documents and queries for it. It shares no code with the
//! engine, and has no parser: documents and queries are made as trees and printed as text.

pub mod document;
pub mod evaluate;
mod functions;
pub mod query;
pub mod random_documents;
pub mod random_queries;
pub mod shrink;
pub mod tree;
pub mod value;
