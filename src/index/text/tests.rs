//! Runs the whole interface of every kind of text index against plain text.

use std::num::NonZeroU16;
use std::rc::Rc;

use fastrand::Rng;

use super::*;
use crate::format::FileWriter;

const KINDS: [TextOptions; 4] = [
    TextOptions { kind: TextKind::Words, sample_rate: None, plain_copy: false },
    TextOptions { kind: TextKind::Fm, sample_rate: NonZeroU16::new(5), plain_copy: false },
    TextOptions { kind: TextKind::Runs, sample_rate: NonZeroU16::new(3), plain_copy: false },
    TextOptions { kind: TextKind::Fm, sample_rate: None, plain_copy: true },
];
const PLACEMENTS: [Placement; 4] =
    [Placement::Anywhere, Placement::Start, Placement::End, Placement::Whole];

fn build(kind: TextOptions, plain: &PlainText) -> Vec<u8> {
    let mut file = FileWriter::default();
    write(
        &mut file,
        "text",
        kind,
        PlainText { text: plain.text.clone(), ends: plain.ends.clone() },
    );
    file.finish().unwrap()
}

/// Cuts `text` into segments of up to `longest` characters, many of them empty.
fn cut(rng: &mut Rng, text: &str, longest: usize) -> PlainText {
    let (mut characters, mut segments) = (text.chars().peekable(), Vec::<String>::new());
    while characters.peek().is_some() || rng.bool() {
        let len = if rng.u32(..4) == 0 { 0 } else { rng.usize(1..=longest) };
        segments.push(characters.by_ref().take(len).collect());
    }
    PlainText::of(segments)
}

fn some_range(rng: &mut Rng, from: u32, segments: u32) -> Segments {
    let reach = [1, 2, 5, 60][rng.usize(..4)];
    from.min(segments)..(from + rng.u32(..=reach)).min(segments)
}

/// A part of the text, cut anywhere or at the ends of segments, and now and then spoilt.
fn some_needle(rng: &mut Rng, plain: &PlainText) -> String {
    let (segments, longest) = (plain.ends.len() as u32, [2, 6, 40][rng.usize(..3)]);
    let from = rng.u32(..=segments);
    let mut needle: Vec<char> = plain.get(some_range(rng, from, segments)).chars().collect();
    if rng.bool() {
        needle.drain(..rng.usize(..=needle.len()));
    }
    if rng.bool() {
        needle.truncate(rng.usize(1..=longest));
    }
    if needle.is_empty() || rng.u32(..8) == 0 {
        needle.insert(rng.usize(..=needle.len()), rng.choice([' ', 'a', ',', '字', '¤']).unwrap());
    }
    needle.into_iter().collect()
}

fn check_reading(rng: &mut Rng, index: &dyn TextIndex, plain: &PlainText) {
    let (segments, mut reader) = (plain.ends.len() as u32, index.reader());
    assert_eq!(index.segments(), segments);
    let mut check = |range: Segments| {
        let mut text = b"kept".to_vec();
        assert_eq!(reader.weight(range.clone()) == 0, plain.get(range.clone()).is_empty());
        reader.append(range.clone(), &mut text);
        assert_eq!(String::from_utf8(text).unwrap(), ["kept", plain.get(range)].concat());
    };
    check(0..segments);
    (0..segments).for_each(|segment| check(segment..segment + 1));
    let mut from = 0;
    for _ in 0..200 {
        from = if rng.u32(..5) == 0 { rng.u32(..=segments) } else { from + rng.u32(..4) };
        let range = some_range(rng, from, segments);
        from = range.end;
        check(range);
    }
}

fn check_search(rng: &mut Rng, index: &dyn TextIndex, plain: &PlainText, needle: &str) {
    let segments = index.segments();
    let part = rng.u32(..=segments / 2)..rng.u32(segments / 2..=segments);
    let places =
        [0..segments, part].map(|within| (plain.occurrences(within.clone(), needle), within));
    for within in [0..segments, places[1].1.clone(), some_range(rng, places[1].1.start, segments)] {
        let lacks = index.reader().surely_lacks(within.clone(), needle);
        assert!(!(lacks && plain.get(within).contains(needle)), "{needle:?} is there");
    }
    for placement in PLACEMENTS {
        let case = format!("{needle:?} {placement:?}");
        let mut search = index.search(needle, placement);
        for ((all, within), seams) in
            places.iter().flat_map(|place| [(place, false), (place, true)])
        {
            let hits = search.locate(within.clone(), seams);
            assert!(hits.is_sorted_by(|a, b| a < b), "{case}: out of order");
            for hit in &hits {
                let real = all.binary_search_by_key(hit, |found| found.hit).is_ok();
                assert!(real, "{case}: {hit:?} is no occurrence");
            }
            for found in all {
                let owed = (seams || !found.over_seam)
                    && (found.at_start || !placement.holds_start())
                    && (found.at_end || !placement.holds_end());
                let missed = owed && hits.binary_search(&found.hit).is_err();
                assert!(!missed, "{case}: {:?} is missing, with seams {seams}", found.hit);
            }
            assert!(hits.is_empty() || search.estimate(seams) > 0, "{case}: estimated none");
            search.locate_cost(within.clone(), seams);
        }
        // An index may change its method after many tests, so ask both a fresh search and a used one.
        let near_hits = places[0].0.iter().take(100).map(|found| found.hit).flat_map(|hit| {
            let (first, end) = (hit.first, hit.last + 1);
            [
                first..end,
                first + 1..end,
                first..end - 1,
                first.saturating_sub(1)..segments.min(end + 1),
            ]
        });
        let anywhere = (0..150).map(|step| some_range(rng, step * segments / 150, segments));
        for (step, range) in anywhere.chain(near_hits).chain(Some(0..segments)).enumerate() {
            let expected = plain.test(range.clone(), needle, placement);
            assert_eq!(search.test(range.clone()), expected, "{case} in {range:?}");
            if step % 16 == 0 {
                assert_eq!(index.search(needle, placement).test(range), expected, "{case}");
            }
        }
    }
}

fn check_openings(rng: &mut Rng, index: &dyn TextIndex, plain: &PlainText, low: &str) {
    let (segments, high) = (index.segments(), some_needle(rng, plain));
    let within = rng.u32(..=segments / 3)..rng.u32(segments / 2..=segments);
    for (low, high) in [(low, &*high), (low, low), ("", low), (low, "")] {
        let mut openings = index.openings(low.as_bytes(), high.as_bytes());
        let hits = openings.locate(within.clone(), true);
        assert!(
            hits.is_sorted_by(|a, b| a < b) && (hits.is_empty() || openings.estimate(true) > 0)
        );
        assert!(hits.iter().all(|hit| hit.first == hit.last && within.contains(&hit.first)));
        for first in within.clone().filter(|&at| !plain.get(at..at + 1).is_empty()) {
            let text = plain.get(first..segments);
            let owed = text >= low && (text < high || text.starts_with(high));
            let listed = hits.binary_search(&Hit { first, last: first }).is_ok();
            assert!(listed || !owed, "{low:?} to {high:?}: segment {first} is missing");
        }
    }
}

fn check(rng: &mut Rng, plain: &PlainText, needles: usize) {
    check_kinds(rng, &KINDS, plain, needles);
}

fn check_kinds(rng: &mut Rng, kinds: &[TextOptions], plain: &PlainText, needles: usize) {
    for &kind in kinds {
        let bytes = build(kind, plain);
        assert!(bytes == build(kind, plain), "two builds differ");
        let mut file = File::open(&bytes).unwrap();
        let (index, _) = open(&mut file, "text").unwrap();
        file.check_all_understood().unwrap();
        check_reading(rng, &*index, plain);
        check_search(rng, &*index, plain, " ");
        for _ in 0..needles {
            let needle = some_needle(rng, plain);
            check_search(rng, &*index, plain, &needle);
            check_openings(rng, &*index, plain, &needle);
        }
    }
}

#[test]
fn streams_with_little_or_no_text_agree_with_plain_text() {
    let streams: [&[&str]; 7] = [
        &[],
        &[""],
        &["", "", ""],
        &[" "],
        &["a", "", "a"],
        &["a ", "b", " c d"],
        &["\0", "a\0\0"],
    ];
    for segments in streams {
        check(&mut Rng::with_seed(1), &PlainText::of(segments), 20);
    }
}

#[test]
fn small_alphabets_cut_anywhere_agree_with_plain_text() {
    let alphabets =
        ["ab", "a ", "aab  ,", " \n,.", "aé\u{301}ß \u{A0}—", "漢字の、a 𠀀😀한", "ab1 -\n字"];
    let mut rng = Rng::with_seed(2);
    for alphabet in alphabets.map(|alphabet| alphabet.chars().collect::<Vec<_>>()) {
        for longest in [1, 3, 12, 80] {
            let text: String = (0..600).map(|_| *rng.choice(&alphabet).unwrap()).collect();
            let plain = cut(&mut rng, &text, longest);
            check(&mut rng, &plain, 30);
        }
    }
}

#[test]
fn a_large_vocabulary_with_many_few_or_no_seams_agrees_with_plain_text() {
    let mut rng = Rng::with_seed(3);
    let mut words = Vec::new();
    for _ in 0..90_000 {
        let number = if rng.bool() { rng.u32(..200) } else { rng.u32(..1 << 20) };
        words.push(format!("{number:x}{}", [" ", " ", " ", ", ", "é ", "\n"][rng.usize(..6)]));
    }
    let mut segments: Vec<String> = words.chunks(5).map(<[String]>::concat).collect();
    check_kinds(&mut rng, &KINDS[..1], &PlainText::of(&segments), 25);
    segments.iter_mut().step_by(4000).for_each(|segment| segment.push('f'));
    check_kinds(&mut rng, &KINDS[..1], &PlainText::of(&segments), 10);
    let plain = cut(&mut rng, &words.concat(), 30);
    check_kinds(&mut rng, &KINDS[..1], &plain, 25);
}

#[test]
fn very_long_tokens_agree_with_plain_text() {
    let mut rng = Rng::with_seed(4);
    let mut text = String::new();
    for len in [15, 16, 17, 300, 20_000, 16, 5000] {
        text.extend((0..len).map(|_| rng.choice(['A', 'C', 'G', 'T']).unwrap()));
        text.push_str(&" ".repeat(1 + len % 3 * 20));
    }
    let plain = cut(&mut rng, &text.repeat(2), 9000);
    check(&mut rng, &plain, 40);
}

/// Copies of a few exons, with some letters that are no bases.
fn transcripts(rng: &mut Rng, exons: usize) -> String {
    let letters = ["ACGT".repeat(20), "acguNé".into()].concat().chars().collect::<Vec<_>>();
    let mut exon = |_| (0..100).map(|_| *rng.choice(&letters).unwrap()).collect();
    let pool: Vec<String> = (0..8).map(&mut exon).collect();
    (0..exons).map(|_| rng.choice(&pool).unwrap().as_str()).collect()
}

#[test]
fn repeats_agree_with_plain_text_and_take_less_room_as_runs() {
    let mut rng = Rng::with_seed(5);
    let text = transcripts(&mut rng, 60);
    let (plain, kinds) =
        (cut(&mut rng, &text, 400), [TextKind::Fm, TextKind::Runs].map(Into::into));
    check_kinds(&mut rng, &kinds, &plain, 8);
    let long = PlainText::of([transcripts(&mut rng, 1500)]);
    let [fm, runs] = kinds.map(|kind| build(kind, &long).len());
    assert!(2 * runs < fm, "{runs} bytes against {fm}");
}

#[test]
fn windows_agree_with_a_sliding_window() {
    let (mut rng, mut found) = (Rng::with_seed(6), 0);
    for (exons, longest) in [(0, 1), (3, 2), (30, 20), (30, 900)] {
        let text = transcripts(&mut rng, exons);
        let plain = cut(&mut rng, &text, longest);
        let segment = |at: usize| plain.ends.partition_point(|&end| end as usize <= at) as u32;
        for &kind in &KINDS[1..] {
            let bytes = build(kind, &plain);
            let (index, _) = open(&mut File::open(&bytes).unwrap(), "text").unwrap();
            for len in (1..14).chain([40]) {
                let columns: Vec<[i64; 4]> =
                    (0..len).map(|_| [(); 4].map(|()| rng.i64(-9..=5))).collect();
                let threshold = rng.i64(-3 * len as i64..=3 * len as i64);
                let score = |window: &[u8]| -> Option<i64> {
                    let base = |byte: &u8| "ACGTU".find(char::from(*byte).to_ascii_uppercase());
                    window.iter().zip(&columns).map(|(byte, of)| Some(of[base(byte)?.min(3)])).sum()
                };
                let segments = index.segments();
                let within = rng.u32(..=segments / 3)..rng.u32(segments / 2..=segments);
                let mut expected: Vec<Hit> = (text.as_bytes().windows(len).enumerate())
                    .filter(|(_, window)| score(window).is_some_and(|score| score >= threshold))
                    .map(|(at, _)| Hit { first: segment(at), last: segment(at + len - 1) })
                    .filter(|hit| within.start <= hit.first && hit.last < within.end)
                    .collect();
                expected.dedup();
                let mut windows = index.windows(Rc::new(Motif::new(columns, threshold))).unwrap();
                // These may leave the search half done.
                windows.locate_cost(within.clone(), true);
                assert!(expected.is_empty() || windows.estimate(true) > 0);
                assert_eq!(windows.locate(within, true), expected, "{kind:?}");
                found += expected.len();
            }
        }
    }
    assert!(found > 1000, "only {found} windows were accepted");
}

#[test]
fn a_strict_motif_costs_less_than_reading_and_a_loose_one_more() {
    let text = transcripts(&mut Rng::with_seed(7), 300);
    for &kind in &KINDS[1..3] {
        let bytes = build(kind, &PlainText::of([&text]));
        let (index, _) = open(&mut File::open(&bytes).unwrap(), "text").unwrap();
        let [strict, loose] = [12, -12].map(|threshold| {
            let motif = Motif::new(vec![[1, -1, -1, -1]; 12], threshold);
            index.windows(Rc::new(motif)).unwrap().locate_cost(0..1, true)
        });
        let reading = index.read_cost(1, text.len() as u64);
        assert!(strict < reading && reading < loose, "{strict}, {reading}, {loose}");
    }
}
