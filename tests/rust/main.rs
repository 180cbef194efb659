//! Tests of the public Rust interface and the command line, in one binary.

mod cli;
mod cli_query;
mod input;
mod input_conformance;
mod input_support;
mod round_trip;
