//! The fuzzers' checks, on their seeds and on seeded mutations of them, and on what the fuzzers have found.
//!
//! `XSIFT_SEED` sets the seed, and `XSIFT_FUZZ_ROUNDS` multiplies the number of inputs.

use std::fs;
use std::panic::catch_unwind;
use std::path::Path;

use fastrand::Rng;

use crate::fuzzers::{document, index, query, site};

fn setting(name: &str) -> Option<u64> {
    std::env::var(name).ok().map(|number| number.parse().expect("a number"))
}

fn read(path: &str) -> Vec<u8> {
    fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz").join(path)).unwrap()
}

fn passes(check: fn(&[u8]) -> bool, input: &[u8]) -> bool {
    catch_unwind(|| check(input)).unwrap_or_else(|_| panic!("on b\"{}\"", input.escape_ascii()))
}

/// Enough inputs must get past the first refusal, or the test would show nothing.
fn run(check: fn(&[u8]) -> bool, count: u64, mut input: impl FnMut(&mut Rng) -> Vec<u8>) {
    let mut rng = Rng::with_seed(setting("XSIFT_SEED").unwrap_or(1));
    let count = count * setting("XSIFT_FUZZ_ROUNDS").unwrap_or(1);
    let deep = (0..count).filter(|_| passes(check, &input(&mut rng))).count() as u64;
    assert!(deep > count / 12, "only {deep} of {count} inputs got past the first refusal");
}

fn dictionary(target: &str) -> Vec<Vec<u8>> {
    let word = |line: &str| {
        let mut pieces = line.trim_matches('"').split("\\x");
        let mut word = Vec::from(pieces.next().unwrap());
        for piece in pieces {
            word.push(u8::from_str_radix(&piece[..2], 16).unwrap());
            word.extend(piece[2..].bytes());
        }
        word
    };
    let text = String::from_utf8(read(&format!("dictionaries/{target}.dict"))).unwrap();
    text.lines().map(word).collect()
}

fn mutated(rng: &mut Rng, seeds: &[Vec<u8>], words: &[Vec<u8>]) -> Vec<u8> {
    let mut input = rng.choice(seeds).unwrap().clone();
    for _ in 0..rng.usize(1..3) {
        let (at, other) = (rng.usize(..=input.len()), rng.choice(seeds).unwrap());
        let (end, from) = (input.len().min(at + rng.usize(..6)), rng.usize(..other.len()));
        let piece = match rng.u8(..5) {
            0 => Vec::new(),
            1 => vec![rng.u8(..)],
            2 => other[from..other.len().min(from + rng.usize(1..30))].to_vec(),
            _ => rng.choice(words).unwrap().clone(),
        };
        input.splice(at..if rng.bool() { at } else { end }, piece);
    }
    input
}

fn bytes(rng: &mut Rng, len: usize) -> Vec<u8> {
    (0..len).map(|_| rng.u8(..)).collect()
}

#[test]
fn a_mutated_document_is_refused_with_its_place_or_comes_back_the_same() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/seeds/document");
    let mut paths: Vec<_> =
        fs::read_dir(folder).unwrap().map(|file| file.unwrap().path()).collect();
    paths.sort();
    let seeds: Vec<_> = paths.iter().map(|path| fs::read(path).unwrap()).collect();
    for (path, seed) in paths.iter().zip(&seeds) {
        assert!(passes(document::check, seed), "{path:?} is refused");
    }
    let words = dictionary("document");
    run(document::check, 2500, |rng| mutated(rng, &seeds, &words));
}

#[test]
fn a_mutated_query_is_refused_or_has_one_answer() {
    let text = String::from_utf8(read("seeds/query.txt")).unwrap();
    let seeds: Vec<_> = text.lines().map(Vec::from).collect();
    let is_refused = |seed: &&str| !passes(query::check, seed.as_bytes()) && !seed.starts_with('?');
    assert_eq!(text.lines().filter(is_refused).collect::<Vec<_>>(), [""; 0]);
    let words = dictionary("query");
    run(query::check, 5000, |rng| mutated(rng, &seeds, &words));
}

#[test]
fn a_malformed_index_ends_every_call_without_a_panic() {
    crate::damage::silence_damage();
    run(index::check, 2500, |rng| {
        let edits = rng.usize(1..4);
        bytes(rng, 3 + edits * index::EDIT_LEN)
    });
}

#[test]
fn a_malformed_site_ends_every_search_without_a_panic() {
    assert!(site::SITES[1].files.len() > 12, "the large site has buckets and an overflow");
    run(site::check, 1000, |rng| {
        let edits = rng.usize(1..4);
        bytes(rng, 3 + edits * 4)
    });
}
