//! Tests of the public Rust interface and the command line, in one binary.

mod api;
mod budget;
mod cli;
mod cli_collections;
mod cli_parts;
mod cli_query;
mod cli_site;
mod damage;
mod differential;
mod engines;
mod full_text;
mod fuzz;
#[path = "../../fuzz/src/mod.rs"]
mod fuzzers;
mod golden;
mod html;
mod input;
mod input_conformance;
mod input_limits;
mod input_slips;
mod input_support;
mod nearness;
mod oracle;
mod overview;
mod qt3;
mod round_trip;
mod search;
mod xmark;
mod xpath;
mod xpath_suites;
mod xquery;
