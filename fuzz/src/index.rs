//! The index reader. The input chooses an index, a call, a strategy and some edits. The checksums are then
//! repaired, so that the structures are reached.
//!
//! A call may answer anything or fail, but must end and must not panic. `Index::guard` lets a panic through
//! if the index passes `verify`, so each panic also tests that `verify` refuses what causes it.

use std::ops::Range;
use std::sync::LazyLock;

use xsift::{ErrorCode, Index, PageRules, Result, Searcher, Strategy, TextKind};
use xxhash_rust::xxh64::xxh64;

use super::samples::{build, layouts, options, with_stock};

const HEADER_LEN: usize = 32;
const ENTRY_LEN: usize = 48;
pub const EDIT_LEN: usize = 5;
/// Far more than any call on the sound indexes writes.
const MOST_OUTPUT: usize = 64 << 20;

const QUERIES: &str = include_str!("../seeds/query.txt");

pub static INDEXES: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
    let mut indexes = layouts(&with_stock(130, 0));
    indexes.push(build(&with_stock(500, 1500), options(TextKind::Words, false)));
    indexes
});

fn number(bytes: &[u8], at: usize) -> u64 {
    u64::from_le_bytes(*bytes[at..].first_chunk().unwrap())
}

/// Where the sections of a sound file lie.
pub fn sections(file: &[u8]) -> Vec<Range<usize>> {
    let count = (number(file, 8) >> 32) as usize;
    let mut end = HEADER_LEN + count * ENTRY_LEN;
    let mut next = |len: u64| {
        end += len as usize;
        end - len as usize..end
    };
    (0..count).map(|at| next(number(file, HEADER_LEN + at * ENTRY_LEN + 32))).collect()
}

pub fn repair_checksums(file: &mut [u8]) {
    let sections = sections(file);
    let table = HEADER_LEN..sections[0].start;
    for (at, section) in sections.into_iter().enumerate() {
        let sum = xxh64(&file[section], 0);
        file[table.start + at * ENTRY_LEN + 40..][..8].copy_from_slice(&sum.to_le_bytes());
    }
    let sum = xxh64(&file[table], xxh64(&file[..24], 0));
    file[24..HEADER_LEN].copy_from_slice(&sum.to_le_bytes());
}

fn edit(section: &mut [u8], place: usize, how: u8, value: u8) {
    let at = place % section.len();
    let run = at..section.len().min(at + 1 + usize::from(how / 8) * 4);
    match how % 8 {
        0 | 1 => section[at] ^= 1 << (value % 8),
        2 => section[at] = value,
        3 => section[at] = section[at].wrapping_add(value % 9).wrapping_sub(4),
        4 => section[run].fill([0, 0xFF, 0x55, value][usize::from(value % 4)]),
        5 => section[run].rotate_left(1),
        // Counts, widths and lengths are the small words, and too few to be hit by chance.
        _ => {
            let words = (0..section.len()).step_by(8);
            let small: Vec<_> =
                words.filter(|&at| (1..1 << 16).contains(&number(section, at))).collect();
            let Some(&at) = small.get(place % small.len().max(1)) else { return };
            let (old, power) = (number(section, at), 1u64 << (value % 33));
            let new =
                [0, old + 1, old - 1, value.into(), power, power - 1][usize::from(how / 8) % 6];
            section[at..at + 8].copy_from_slice(&new.to_le_bytes());
        }
    }
}

/// The file that `edits` make of one of [`INDEXES`].
pub fn malformed(layout: u8, edits: &[u8]) -> Vec<u8> {
    let mut file = INDEXES[usize::from(layout) % INDEXES.len()].clone();
    let sections = sections(&file);
    for &[section, low, high, how, value] in edits.as_chunks::<EDIT_LEN>().0 {
        let section = sections[usize::from(section) % sections.len()].clone();
        edit(&mut file[section], u16::from_le_bytes([low, high]).into(), how, value);
    }
    repair_checksums(&mut file);
    file
}

fn calls() -> impl Iterator<Item = &'static str> + Clone {
    ["extract", "extract", "verify", "names"].into_iter().chain(QUERIES.lines())
}

fn call(index: &Index, call: &str, strategy: Strategy) -> Result<()> {
    let mut written = 0;
    let mut out = |piece: &str| {
        written += piece.len();
        Ok(())
    };
    let outcome = if call == "extract" {
        index.info().documents.iter().try_for_each(|name| index.extract(name, &mut out))
    } else if let Some(words) = call.strip_prefix('?') {
        Searcher::new(index, &PageRules::default())?.search(words, &Default::default()).map(drop)
    } else {
        let mut options = super::query::options(strategy);
        options.timeout = None;
        index.guard(|| {
            let results = index.query(if call == "names" { "//item" } else { call }, &options)?;
            if call == "names" {
                results.names("").for_each(drop);
            }
            results.bounded_items(results.count() / 2, 300).take(8).for_each(drop);
            results.write(results.count().saturating_sub(8), 8, &mut out)
        })
    };
    assert!(written < MOST_OUTPUT, "it wrote {written} bytes");
    outcome
}

pub fn check(data: &[u8]) -> bool {
    let [layout, choice, strategy, edits @ ..] = data else { return false };
    let file = malformed(*layout, edits);
    let Ok(index) = Index::open(&file) else { return false };
    let strategy = Strategy::ALL[usize::from(*strategy) % Strategy::ALL.len()];
    let chosen = calls().cycle().nth((*choice).into()).unwrap();
    if chosen != "verify" {
        let is_damaged =
            call(&index, chosen, strategy).is_err_and(|e| e.code() == ErrorCode::Damaged);
        assert!(!is_damaged || index.verify().is_err(), "it is damaged, and passes `verify`");
    } else if index.verify().is_ok() {
        for each in calls().filter(|&each| each != "verify") {
            let code = call(&index, each, strategy).err().map(|error| error.code());
            assert_ne!(code, Some(ErrorCode::Damaged), "{each}");
        }
    }
    true
}
