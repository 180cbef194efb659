//! Cargo's build script. It writes the Unicode tables of `src/unicode.rs` as runs, in a fraction of the
//! space that the libraries' own tables would take in the query wasm.

use std::path::PathBuf;

use unicode_general_category::get_general_category;
use unicode_normalization::UnicodeNormalization;

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=scripts/unicode-tables.rs");
    let lower = case("LOWER", |c| c.to_lowercase().collect());
    let upper = case("UPPER", |c| c.to_uppercase().collect());
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").expect("Cargo sets it"));
    std::fs::write(folder.join("unicode.rs"), categories() + &lower + &upper + &base_letters())
}

fn categories() -> String {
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
    format!(
        "static CATEGORIES: Categories = Categories {{ names: b{:?}, runs: &{runs:?} }};\n",
        names.concat()
    )
}

fn case(name: &str, convert: fn(char) -> Vec<char>) -> String {
    let (mut runs, mut long) = (Vec::<(u32, u8, u8, i32)>::new(), String::new());
    for c in '\u{80}'..=char::MAX {
        let (code, converted) = (u32::from(c), convert(c));
        let shift = converted[0] as i32 - c as i32;
        match runs.last_mut() {
            _ if converted.len() > 1 => long.extend(['\n', c].iter().chain(&converted)),
            _ if shift == 0 => {}
            Some((first, reach, stride, same))
                if *same == shift
                    && code - *first < 256
                    && (code - *first == u32::from(*reach) + u32::from(*stride)
                        || *reach == 0 && code - *first == 2) =>
            {
                *stride = (code - *first) as u8 - *reach;
                *reach += *stride;
            }
            _ => runs.push((code, 0, 1, shift)),
        }
    }
    format!("pub static {name}: Case = Case {{ runs: &{runs:?}, long: {long:?} }};\n")
}

/// Latin, Greek and Cyrillic letters in lower case, and for each the letter that is left without its accents.
fn base_letters() -> String {
    const STROKED: [(char, char); 6] =
        [('ø', 'o'), ('đ', 'd'), ('ħ', 'h'), ('ı', 'i'), ('ł', 'l'), ('İ', 'i')];
    let (mut accented, mut plain) = (Vec::new(), Vec::new());
    for c in ('\u{C0}'..='\u{52F}').chain('\u{1E00}'..='\u{1FFF}') {
        let decomposed =
            std::iter::once(c).nfd().next().filter(|&base| base != c && c.is_lowercase());
        if let Some(base) =
            STROKED.iter().find(|pair| pair.0 == c).map(|pair| pair.1).or(decomposed)
        {
            accented.push(c as u16);
            plain.push(base as u16);
        }
    }
    format!("static ACCENTED: &[u16] = &{accented:?};\nstatic UNACCENTED: &[u16] = &{plain:?};\n")
}
