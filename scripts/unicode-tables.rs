//! Cargo's build script. It writes Unicode's general categories as runs, in a fraction of the space
//! that the library's own table would take in the query wasm.
//!
//! `categories.names` has each category's two letters. In `categories.runs` a run is its category's
//! number, then its length in groups of seven bits, lowest first, with the top bit set on all but the last.

use std::path::PathBuf;

use unicode_general_category::get_general_category;

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=scripts/unicode-tables.rs");
    let of = |code| char::from_u32(code).map_or("Cs", |c| get_general_category(c).abbreviation());
    let all: Vec<&str> = (0..=char::MAX.into()).map(of).collect();
    let (mut names, mut runs) = (Vec::new(), Vec::new());
    for run in all.chunk_by(|a, b| a == b) {
        if !names.contains(&run[0]) {
            names.push(run[0]);
        }
        runs.extend(names.iter().position(|&name| name == run[0]).map(|number| number as u8));
        let mut len = run.len();
        while len > 0x7F {
            runs.push(len as u8 | 0x80);
            len >>= 7;
        }
        runs.push(len as u8);
    }
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").expect("Cargo sets it"));
    std::fs::write(folder.join("categories.names"), names.concat())?;
    std::fs::write(folder.join("categories.runs"), runs)
}
