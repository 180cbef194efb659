//! `contains text`, with every strategy, layout and text index.

mod naive;
mod suite;

use xsift::{BuildOptions, Builder, ErrorCode, Index, QueryOptions, TextKind};

use crate::engines::{Engines, items, report, same};

const TEXTS: &str = "<r><p n='a'>Tootsie, the <i>remake</i></p><p n='b'>A remake of Tootsie. Then more</p>\
    <p n='c'>Crème brûlée runs</p><p n='d'>Fahr\u{AD}rad creme<b>s</b> RUNNING</p><p n='e'>東京は大きい</p>\
    <p n='f'>New Mexico, new new</p><p n='g'>Mexico and New Mexico</p><p n='h'/></r>";

/// Each row is a query, and its items' texts joined.
fn check(xml: &str, rows: &[(String, &str)]) {
    let mut faults = Vec::new();
    // The length picks the text indexes, and these give each of them in both layouts.
    for engines in [0, 1, 4, 5].map(|spaces| Engines::of(xml.to_owned() + &" ".repeat(spaces))) {
        for (query, expected) in rows {
            let verdict = engines.check(&QueryOptions::default(), |index, options| {
                let texts = items(index, query, options)?.into_iter().map(|item| item.text);
                same(query, texts.collect::<String>().as_str(), expected)
            });
            faults.extend(verdict.err());
        }
    }
    report(&faults);
}

fn selects(rows: &[(&str, &str)]) {
    let query = |selection| format!("//p[. contains text {selection}]/@n");
    check(
        TEXTS,
        &rows.iter().map(|&(selection, names)| (query(selection), names)).collect::<Vec<_>>(),
    );
}

fn indexed(xml: &str) -> Vec<u8> {
    let mut options = BuildOptions::default();
    options.text = TextKind::Words;
    let mut builder = Builder::new(options);
    builder.add("test.xml", xml.as_bytes()).unwrap();
    builder.finish().unwrap()
}

#[test]
fn words_and_phrases_combine() {
    selects(&[
        ("'tootsie'", "ab"),
        ("'toot'", ""),
        ("'tootsie the remake'", "a"),
        ("''", ""),
        ("ftnot ''", "abcdefgh"),
        ("'fahrrad'", "d"),
        ("'cremes'", ""),
        ("'creme s'", "d"),
        ("'東京'", "e"),
        ("'京東'", ""),
        ("'remake tootsie' all words", "ab"),
        ("'runs more' any word", "bc"),
        ("{'new mexico', 'and'} all", "g"),
        ("{'and new', 'of'} any", "bg"),
        ("{'and', 'new'} phrase", "g"),
        ("{//i}", "ab"),
        ("{i}", "a"),
        ("'remake' ftand ftnot 'then'", "a"),
        ("'runs' ftor 'remake' ftand 'then'", "bc"),
        ("('runs' ftor 'remake') ftand 'then'", "b"),
        ("'mexico' not in 'new mexico'", "g"),
        ("'new' occurs exactly 3 times", "f"),
        ("'new' occurs at most 1 times", "abcdegh"),
        ("'mexico' occurs from 1 + 1 to 5 times", "g"),
    ]);
}

#[test]
fn filters_look_at_positions() {
    selects(&[
        ("'toot.*' using wildcards ftand 'remake' ordered distance at most 2 words", "a"),
        ("'tootsie' ftand 'remake' distance exactly 1 words", "ab"),
        ("'tootsie' ftand 'remake' window 2 words", ""),
        ("'tootsie' ftand ftnot 'then' distance at most 0 words", "a"),
        ("'new' occurs at least 2 times window 2 words", "f"),
        ("'remake' ftand 'more' same sentence", ""),
        ("'remake' ftand 'more' different sentence", "b"),
        ("'remake' ftand 'more' window 2 sentences", "b"),
        ("'remake' ftand 'tootsie' window 3 words ordered", "b"),
        ("'remake' ftand ftnot (ftnot 'tootsie') ordered", "b"),
        ("'remake' ftand ftnot ('of' ftand ftnot 'more') window 9 words", "ab"),
        ("'new' ftand ftnot 'mexico' occurs at most 1 times window 4 words", "g"),
        ("'mexico' at start", "g"),
        ("'new' at end", "f"),
        ("'runs creme brulee' all words entire content", "c"),
    ]);
}

#[test]
fn options_say_which_words_are_alike() {
    selects(&[
        ("'CREME'", "cd"),
        ("'crème' using diacritics sensitive", "c"),
        ("'creme' using diacritics sensitive", "d"),
        ("'Creme' using case sensitive", "c"),
        ("'Creme' using lowercase", "d"),
        ("'running' using uppercase", "d"),
        ("'run' using stemming", "cd"),
        ("'RUNS' using stemming using case sensitive", "d"),
        ("('run' using no stemming) using stemming", ""),
        ("'fahrrads' using stemming using language 'de-AT'", "d"),
        ("'r.{2,3}s' using wildcards", "c"),
        ("'.ootsie' using wildcards using case sensitive", "ab"),
        ("'.*O.*' using wildcards using case sensitive", ""),
        ("'m.+o a.?n.' using wildcards", "g"),
        ("'tootsie\\. then' using wildcards", "b"),
        ("'remake by tootsie' using stop words ('by', 'at')", "b"),
        ("'remake by tootsie' using stop words ('by') except ('by')", ""),
    ]);
    let long = "a".repeat(70);
    let query = |end| format!("count(/r[. contains text '{long}{end}'])");
    check(&format!("<r>{long}b</r>"), &[(query('b'), "1"), (query('c'), "0")]);
}

#[test]
fn matches_are_the_words_that_took_part() {
    let engines = Engines::of("<p k='x y'>🦀 a b <i>c</i> a, x c</p>");
    for (query, expected) in [
        ("/p[. contains text 'a' ftand ftnot 'z']", &[[3, 4], [9, 10]][..]),
        ("/p[. ftcontains 'b c' ftor ('x' ftand 'z')]", &[[5, 8]]),
        ("/p[. contains text 'a' ftand 'c' distance at most 0 words]", &[[7, 8], [9, 10]]),
        ("/p[. contains text 'c' not in 'b c']", &[[14, 15]]),
        ("/p[i contains text 'c']", &[[7, 8]]),
        ("//@k[. contains text 'y']", &[[2, 3]]),
    ] {
        let verdict = engines.check(&QueryOptions::default(), |index, options| {
            same(query, &items(index, query, options)?[0].matches[..], expected)
        });
        report(verdict.err().as_slice());
    }
}

#[test]
fn scores_follow_frequency_length_and_weight() {
    let ranked = |selection| {
        format!(
            "for $p score $s in //p[. contains text {selection}] order by $s descending return $p/@n"
        )
    };
    let scored = "for $p in //p let score $s := $p contains text 'y' \
                  return if ($s = 0) then 0 else if ($s > 0 and $s <= 1) then 1 else 2";
    check(
        "<r><p n='a'>x z z z</p><p n='b'>x x z z</p><p n='c'>x</p><p n='d'>y z z z</p></r>",
        &[
            (ranked("'x'"), "bca"),
            (ranked("'x' ftor 'y' weight {5}"), "dbca"),
            (ranked("'x' ftor 'y' weight {0.1}"), "bcad"),
            (scored.into(), "0001"),
        ],
    );
}

#[test]
fn what_is_wrong_or_left_out_is_an_error() {
    use ErrorCode::{Limit, Syntax, Type, Unsupported};
    let bytes = indexed(&format!("<p>{}</p>", "a b ".repeat(200)));
    let index = Index::open(&bytes).unwrap();
    for (selection, code) in [
        ("a", Syntax),
        ("'a' window 2", Syntax),
        ("'a' using stemming using no stemming", Syntax),
        ("'a.{2' using wildcards", Type),
        ("'a' window 1.5 words", Type),
        ("'a' weight {1001}", Type),
        ("'a' not in ftnot 'b'", Type),
        ("'a' using language '1'", Type),
        ("'a' using stemming using language 'fi'", Unsupported),
        ("'a' using thesaurus default", Unsupported),
        ("'a' using stop words at 'list'", Unsupported),
        ("'a' same paragraph", Unsupported),
        ("'a' without content i", Unsupported),
        ("'a b a b a b' all words distance at least 300 words", Limit),
        (&format!("{}'a'{}", "(".repeat(500), ")".repeat(500)), Limit),
        (&format!("'{}' all words ordered", "a ".repeat(5000)), Limit),
    ] {
        let query = format!("/p[. contains text {selection}]");
        let error = index.query(&query, &QueryOptions::default()).err();
        assert_eq!(error.map(|error| error.code()), Some(code), "{selection}");
    }
}

#[test]
fn common_selections_stay_under_the_limit_on_a_long_text() {
    let bytes = indexed(&format!("<p>c x x x {}</p>", "a x b x ".repeat(20_000)));
    let index = Index::open(&bytes).unwrap();
    for (selection, count) in [
        ("'a b c x' all words", 1),
        ("'a b x' all words occurs at least 1000 times", 1),
        ("'a b x' all words ordered", 1),
        ("'a b z' all words ordered", 0),
        ("'a b c' all words ordered", 0),
        ("'a b c' all words window 6 words", 0),
        ("'a b c' all words distance at most 2 words", 0),
        ("'a' occurs at least 3 times window 8 words", 0),
        ("'a' occurs at least 2 times distance at most 2 words", 0),
        ("'a' ftand ftnot 'x' distance at most 1 words", 0),
        ("'a' ftand 'b' ftand ftnot 'x' window 3 words", 0),
        ("'a' not in 'a x'", 0),
    ] {
        let found =
            items(&index, &format!("/p[. contains text {selection}]"), &QueryOptions::default());
        assert_eq!(found.map(|found| found.len()), Ok(count), "{selection}");
    }
}

#[test]
fn the_word_index_is_asked_for_the_rarest_word() {
    let bytes =
        indexed(&format!("<r>{}<p>common rare</p></r>", "<p>common words</p>".repeat(2000)));
    let query = "//p[. contains text 'common' ftand 'RARE']";
    let plan = Index::open(&bytes).unwrap().explain(query, &QueryOptions::default()).unwrap();
    assert!(plan.contains(" 1 hits in the text index"), "{plan}");
}
