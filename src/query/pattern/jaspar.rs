//! Reads a count matrix in one of JASPAR's forms, and turns it into log-odds scores.

use crate::index::text::Motif;
use crate::query::number;
use crate::{Error, ErrorCode, Result};

const BASES: &[u8; 4] = b"ACGT";
/// Added to each column, and shared among the bases as the background is: evenly.
const PSEUDOCOUNT: f64 = 0.8;
/// The units of score in one bit.
const BIT: f64 = (1u64 << 32) as f64;
const MAX_COLUMNS: usize = 1000;

type Rows = [Vec<f64>; 4];

/// `threshold` is in bits.
pub fn motif(matrix: &str, threshold: f64) -> Result<Motif> {
    let lines = (1..).zip(matrix.lines().map(str::trim_ascii));
    let lines: Vec<(u32, &str)> =
        lines.filter(|(_, line)| !line.is_empty() && !line.starts_with(['>', '#'])).collect();
    let has_counts = lines.iter().any(|(_, line)| line.bytes().any(|byte| byte.is_ascii_digit()));
    let rows = if has_counts { counts(&lines)? } else { sites(&lines)? };
    let len = rows[0].len();
    if let Some(base) = (0..4).find(|&base| rows[base].len() != len || len == 0) {
        let (name, own) = (char::from(BASES[base]), rows[base].len());
        return Err(bad(
            0,
            &if own == 0 {
                format!("there are no counts for {name}")
            } else {
                format!("{name} has {own} counts, and A has {len}")
            },
        ));
    }
    if len > MAX_COLUMNS || threshold.is_nan() {
        return Err(bad(
            0,
            if threshold.is_nan() {
                "its threshold is not a number"
            } else {
                "it has more than 1,000 columns"
            },
        ));
    }
    let scores = |column: usize| {
        let counts = [0, 1, 2, 3].map(|base| rows[base][column]);
        let total = counts.iter().sum::<f64>() + PSEUDOCOUNT;
        counts.map(|count| (((count * 4.0 + PSEUDOCOUNT) / total).log2() * BIT) as i64)
    };
    Ok(Motif::new((0..len).map(scores).collect(), (threshold * BIT) as i64))
}

/// Line 0 stands for the whole matrix.
fn bad(line: u32, cause: &str) -> Error {
    let place = if line > 0 { format!("line {line} of ") } else { String::new() };
    Error::new(ErrorCode::Type, format!("in {place}the matrix: {cause}"))
}

/// Four rows: in the order A, C, G, T with a line to each, or each after its letter.
fn counts(lines: &[(u32, &str)]) -> Result<Rows> {
    let mut rows = Rows::default();
    for &(number, line) in lines {
        let mut row = rows.iter().position(Vec::is_empty);
        for word in line.split([' ', '\t', '[', ']', ':', '|']).filter(|word| !word.is_empty()) {
            if let Some(base) =
                BASES.iter().position(|base| word.as_bytes().eq_ignore_ascii_case(&[*base]))
            {
                row = Some(base).filter(|&base| rows[base].is_empty());
                continue;
            }
            let count = number::parse(word.as_bytes());
            if !(0.0..1e15).contains(&count) {
                return Err(bad(number, &format!("`{word}` is not a count")));
            }
            rows[row.ok_or_else(|| {
                bad(number, "this row is one too many; give one matrix, with a row for each base")
            })?]
            .push(count);
        }
    }
    Ok(rows)
}

/// Sequences, each with its site in capitals.
fn sites(lines: &[(u32, &str)]) -> Result<Rows> {
    let mut rows = Rows::default();
    for (at, &(number, line)) in lines.iter().enumerate() {
        let site: Vec<u8> = line.bytes().filter(|byte| !byte.is_ascii_lowercase()).collect();
        if site.is_empty() || at > 0 && site.len() != rows[0].len() {
            return Err(bad(
                number,
                "it is neither counts nor a site in capitals as long as the first",
            ));
        }
        rows.iter_mut().for_each(|row| row.resize(site.len(), 0.0));
        for (column, letter) in site.iter().enumerate() {
            let base = BASES.iter().position(|base| base == letter);
            rows[base
                .ok_or_else(|| bad(number, "a site has only the capitals A, C, G and T"))?]
                [column] += 1.0;
        }
    }
    Ok(rows)
}
