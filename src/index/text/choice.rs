//! Picks a stream's index. A glance at a few places settles it for prose; only text that is mostly
//! sequences is read through, to see how much of it repeats. Identifiers get `words`: `fm` would be
//! somewhat smaller, but they are joined on and shown, and it reads hundreds of times more slowly.

use xxhash_rust::xxh64::xxh64;

use super::{PlainText, TextKind};

/// Below this many bytes every index is quick, and `words` is the quickest to read.
const SMALL: usize = 64 << 10;
const GLANCES: usize = 512;
/// A run of this many letters is a sequence. Repeats are sought in pieces of this length, too.
const SEQUENCE: usize = 32;
/// How often a sequence's pieces must occur, on average, for `runs` to be clearly smaller than `fm`.
const COPIES: usize = 6;

pub fn choose(plain: &PlainText) -> TextKind {
    let text = plain.text.as_bytes();
    if text.len() < SMALL {
        return TextKind::Words;
    }
    let places =
        (0..GLANCES as u64).map(|glance| (xxh64(&[], glance) % text.len() as u64) as usize);
    if 3 * places.filter(|&at| token_around(plain, at).len() >= SEQUENCE).count() < 2 * GLANCES {
        return TextKind::Words;
    }
    let (all, distinct) = count(pieces(text));
    if all >= COPIES * distinct { TextKind::Runs } else { TextKind::Fm }
}

/// Aligned sequences have gaps and stops. Digits would let hashes and UUIDs pass for sequences.
fn in_token(byte: &u8) -> bool {
    byte.is_ascii_alphabetic() || b"-*".contains(byte)
}

/// The token with the byte at `at`, or enough of it to tell a sequence.
fn token_around(plain: &PlainText, at: usize) -> &[u8] {
    let segment = plain.ends.partition_point(|&end| end as usize <= at);
    let start = segment.checked_sub(1).map_or(0, |before| plain.ends[before] as usize);
    let (text, end) = (plain.text.as_bytes(), plain.ends[segment] as usize);
    let before = text[start..at].iter().rev().take(SEQUENCE).take_while(|byte| in_token(byte));
    let after = text[at..end].iter().take(SEQUENCE).take_while(|byte| in_token(byte));
    &text[at - before.count()..at + after.count()]
}

/// The hashes of about one piece in 256. The hash decides, so every copy of a piece is in or out.
fn pieces(text: &[u8]) -> impl Iterator<Item = u64> {
    let mut hash = 0u64;
    text.iter().filter_map(move |&byte| {
        // A byte is shifted out after `SEQUENCE` more.
        let mixed = (u64::from(byte) + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        hash = (hash << (64 / SEQUENCE)).wrapping_add(mixed ^ mixed >> 29);
        (hash >> 56 == 0).then_some(hash)
    })
}

/// How many there are, and how many distinct ones.
fn count(hashes: impl Iterator<Item = u64>) -> (usize, usize) {
    let mut hashes: Vec<u64> = hashes.collect();
    hashes.sort_unstable();
    (hashes.len(), hashes.chunk_by(u64::eq).count())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_text_gets_its_index() {
        let mut rng = fastrand::Rng::with_seed(8);
        let mut strings = |count: usize, len: usize, alphabet: &str| -> Vec<String> {
            let alphabet: Vec<char> = alphabet.chars().collect();
            let mut string = |_| (0..len).map(|_| *rng.choice(&alphabet).unwrap()).collect();
            (0..count).map(&mut string).collect()
        };
        let chosen = |segments: &[String], copies: usize| {
            choose(&PlainText::of(segments.iter().cycle().take(segments.len() * copies)))
        };
        let (dna, ids) = (strings(100, 1000, "ACGT"), strings(9000, 40, "0123456789abcdef"));
        assert_eq!(chosen(&dna, 1), TextKind::Fm);
        assert_eq!(chosen(&dna, 2), TextKind::Fm);
        assert_eq!(chosen(&dna, 10), TextKind::Runs);
        assert_eq!(chosen(&dna[..10], 1), TextKind::Words);
        assert_eq!(chosen(&ids, 1), TextKind::Words);
        assert_eq!(chosen(&strings(500, 200, "etaoin s"), 10), TextKind::Words);
        assert_eq!(chosen(&strings(500, 200, "漢字の仮名"), 1), TextKind::Words);
        assert_eq!(chosen(&strings(20_000, 6, "etaoin"), 1), TextKind::Words);
    }
}
