//! What the fuzzers check. Each `check` takes any bytes, panics on a fault, and tells whether the input got
//! past the first refusal. `tests/rust/fuzz.rs` runs the same on seeded mutations.

pub mod document;
pub mod index;
pub mod query;
pub mod samples;
pub mod site;
