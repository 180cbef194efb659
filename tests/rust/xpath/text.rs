//! Text predicates against plain string operations, and the ranges that they report.

use fastrand::Rng;
use xsift::{ErrorCode, QueryOptions, Variable};

use crate::engines::{Engines, items, same};
use crate::input_support::outside_data;

type Holds<'a> = &'a dyn Fn(&str) -> bool;

/// Records whose text is cut by tags, with the same text in an attribute, and those texts.
fn records(rng: &mut Rng, alphabet: &str, longest: usize) -> (Engines, Vec<String>) {
    let alphabet: Vec<char> = alphabet.chars().collect();
    let (mut xml, mut texts) = (String::from("<r>"), Vec::new());
    for _ in 0..120 {
        let mut piece = || {
            (0..rng.usize(..=longest)).map(|_| rng.choice(&alphabet).unwrap()).collect::<String>()
        };
        let [a, b, c] = [piece(), piece(), piece()];
        xml += &format!("<i k='{a}{b}{c}'><t>{a}<b>{b}</b>{c}</t></i>");
        texts.push(a + &b + &c);
    }
    (Engines::of(xml + "</r>"), texts)
}

/// `predicate` has `#` for its subject.
fn check(engines: &Engines, options: &QueryOptions, predicate: &str, expected: &[&String]) {
    for (path, subject) in [("//t", "."), ("//i", "t"), ("//i", "@k"), ("//@k", "string()")] {
        let query = format!("{path}[{}]", predicate.replace('#', subject));
        let verdict = engines.check(options, |index, options| {
            let found = items(index, &query, options)?;
            same("texts", &found.iter().map(|item| &item.text).collect::<Vec<_>>()[..], expected)
        });
        assert_eq!(verdict, Ok(()), "{query}");
    }
}

#[test]
fn every_predicate_agrees_with_plain_strings() {
    let mut rng = Rng::with_seed(5);
    for (alphabet, longest) in [("ab ", 2), ("aé字😀, ", 3), ("xy", 6)] {
        let (engines, texts) = records(&mut rng, alphabet, longest);
        for _ in 0..4 {
            let [x, y] = [0; 2].map(|_| {
                rng.choice(&texts).unwrap().chars().take(rng.usize(..6)).collect::<String>()
            });
            let (x, y) = (x.as_str(), y.as_str());
            let cases: [(String, Holds); 11] = [
                (format!("# = '{x}'"), &|text| text == x),
                (format!("# eq '{y}'"), &|text| text == y),
                (format!("contains(#, '{x}')"), &|text| text.contains(x)),
                (format!("starts-with(#, '{x}')"), &|text| text.starts_with(x)),
                (format!("ends-with(#, '{x}')"), &|text| text.ends_with(x)),
                (format!("# lt '{x}'"), &|text| text < x),
                (format!("'{x}' le #"), &|text| text >= x),
                (format!("compare(#, '{y}') <= 0"), &|text| text <= y),
                (format!("compare('{y}', #) < 0"), &|text| text > y),
                (format!("# ge '{x}' and # lt '{y}'"), &|text| x <= text && text < y),
                (format!("# le '{x}' and # gt '{y}'"), &|text| y < text && text <= x),
            ];
            for (predicate, holds) in cases {
                let expected: Vec<_> = texts.iter().filter(|text| holds(text)).collect();
                check(&engines, &QueryOptions::default(), &predicate, &expected);
            }
        }
    }
}

fn with_matrix(matrix: &str) -> QueryOptions {
    let mut options = QueryOptions::default();
    options.variables = vec![("m".into(), Variable::String(matrix.into()))];
    options
}

/// The best score of a window, as the manual defines it.
fn best_score(text: &str, counts: &[[u32; 4]]) -> f64 {
    let score = |(letter, column): (&u8, &[u32; 4])| {
        let Some(base) = "ACGT".find(char::from(letter.to_ascii_uppercase())) else {
            return f64::NEG_INFINITY;
        };
        let total = f64::from(column.iter().sum::<u32>());
        ((f64::from(column[base]) + 0.2) / (total + 0.8) / 0.25).log2()
    };
    let windows = text.as_bytes().windows(counts.len());
    windows
        .map(|window| window.iter().zip(counts).map(score).sum())
        .fold(f64::NEG_INFINITY, f64::max)
}

#[test]
fn pssm_agrees_with_a_sliding_window() {
    let mut rng = Rng::with_seed(6);
    let (engines, texts) = records(&mut rng, "ACGTACGTACGTacgtN", 14);
    let mut selective = 0;
    for round in 0..12 {
        let counts: Vec<[u32; 4]> =
            (0..1 + round % 7).map(|_| [0; 4].map(|_| rng.u32(..5).pow(3))).collect();
        let row = |base: usize| {
            counts.iter().map(|column| format!(" {}", column[base])).collect::<String>()
        };
        let matrix = match round % 2 {
            0 => [0, 1, 2, 3].map(row).join("\r\n"),
            _ => format!(">M1 x\nT [{} ] A [{}]\nC [{}] G [{}]", row(3), row(0), row(1), row(2)),
        };
        let threshold = best_score(rng.choice(&texts).unwrap(), &counts).max(-3.0) - 0.000_1;
        let expected: Vec<_> =
            texts.iter().filter(|text| best_score(text, &counts) >= threshold).collect();
        selective += usize::from((1..texts.len() / 2).contains(&expected.len()));
        check(&engines, &with_matrix(&matrix), &format!("pssm(#, $m, {threshold:.9})"), &expected);
    }
    assert!(selective >= 2);
}

#[test]
fn jaspars_own_files_take_their_consensus_and_not_a_run_of_one_base() {
    let Some(folder) = outside_data("real/jaspar") else { return };
    for (file, consensus) in [
        ("Arnt.sites", "CACGTG"),
        ("MA0001.1.jaspar", "CCATAAATAG"),
        ("REB1.pfm", "GTTACCCGG"),
        ("SRF.pfm", "GCCCATATATGG"),
    ] {
        let engines = Engines::of(format!("<r><s>TTTTTTTTTTTTTT</s><s>tt{consensus}tt</s></r>"));
        let options = with_matrix(&std::fs::read_to_string(folder.join(file)).unwrap());
        super::table_with(&engines, &options, "//s[pssm(., $m, 11)] => /r/s[2]");
    }
}

#[test]
fn a_malformed_matrix_is_an_error_that_says_why() {
    for (matrix, cause) in [
        ("", "no counts for A"),
        ("1 2\n3 4\n5 6", "no counts for T"),
        ("1 2\n3 4\n5\n7 8", "G has 1 counts, and A has 2"),
        (">x\n1\n2\n-3\n4", "line 4 of the matrix: `-3` is not a count"),
        ("1\n2\n3\n4\n5", "line 5 of the matrix: this row is one too many"),
        ("A [1] A [2]", "one too many"),
        ("aCGTa\nCG", "line 2"),
        ("ACXT", "only the capitals"),
    ] {
        let verdict = Engines::of("<r/>").check(&with_matrix(matrix), |index, options| {
            let error = index.query("//none[pssm(., $m, 1)]", options).err().ok_or("no error")?;
            same(
                error.message(),
                (error.code(), error.message().contains(cause), error.span()),
                (ErrorCode::Type, true, Some(15..17)),
            )
        });
        assert_eq!(verdict, Ok(()));
    }
}

#[test]
fn matches_are_the_utf16_ranges_that_the_last_steps_predicates_found() {
    let engines =
        Engines::of("<r><i k='gold ring'><n>gold</n><d>😀 go<b>ld</b> or golden aaa</d></i></r>");
    for (query, expected) in [
        ("//i[contains(., 'gold')]", &[[0, 4], [7, 11], [15, 19]][..]),
        ("//i[contains(d, 'gold')]", &[[7, 11], [15, 19]]),
        ("//i[n = 'gold' or contains(., 'tin')][not(contains(., 'tin'))]", &[[0, 4]]),
        ("(//i)[1][starts-with(d, '😀') and d/b[ends-with(., 'd')]]", &[[4, 6], [10, 11]]),
        ("//d[contains(., 'aa')] | //none", &[[18, 21]]),
        ("//@k[contains(., 'ring')]", &[[5, 9]]),
        ("//text()[contains(., 'or')]", &[[1, 3]]),
        ("//d[pssm(., 'AA', 2.5)]", &[[18, 21]]),
        ("//i[contains(@k, 'gold')]", &[]),
        ("//i[contains(d, 'gold')]/n", &[]),
        ("//n[normalize-space() = 'gold' and . ge 'a']", &[]),
    ] {
        let verdict = engines.check(&QueryOptions::default(), |index, options| {
            same(
                "matches",
                &items(index, query, options)?.pop().ok_or("no item")?.matches[..],
                expected,
            )
        });
        assert_eq!(verdict, Ok(()), "{query}");
    }
}
