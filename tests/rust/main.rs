//! Tests of the public Rust interface and the command line, in one binary.
