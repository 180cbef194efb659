//! Regular expressions against the regex crate, and constructed XML against a parser.

use regex::Regex;
use xsift::{Index, QueryOptions, Variable};

use super::{SHOP, indexed, table};
use crate::engines::items;

fn with(variables: &[(&str, &str)]) -> QueryOptions {
    let mut options = QueryOptions::default();
    options.variables = variables
        .iter()
        .map(|&(name, text)| (name.into(), Variable::String(text.into())))
        .collect();
    options
}

fn text(rng: &mut fastrand::Rng, pieces: &[&str], most: u32) -> String {
    (0..rng.u32(..=most)).map(|_| *rng.choice(pieces).unwrap()).collect()
}

/// It never matches the empty string.
fn pattern(rng: &mut fastrand::Rng, depth: u32) -> String {
    let piece = |rng: &mut fastrand::Rng, counts: &[&str]| {
        let atom = match rng.u32(..6) {
            0 if depth > 0 => format!("({})", pattern(rng, depth - 1)),
            1 if depth > 0 => format!("({}|{})", pattern(rng, depth - 1), pattern(rng, depth - 1)),
            _ => rng.choice(["a", "b", "é", ".", "[ab]", r"\s"]).unwrap().into(),
        };
        atom + *rng.choice(counts).unwrap()
    };
    let first = piece(rng, &["", "", "+", "+?", "{1,2}"]);
    (0..rng.u32(..3)).fold(first, |all, _| all + piece(rng, &["", "?", "*", "*?", "??"]).as_str())
}

#[test]
fn replace_and_tokenize_agree_with_the_regex_crate() {
    let (bytes, mut rng) = (indexed("shop.xml", SHOP), fastrand::Rng::with_seed(8));
    let index = Index::open(&bytes).unwrap();
    for _ in 0..400 {
        let pattern = pattern(&mut rng, 2);
        let theirs = Regex::new(&pattern).unwrap();
        for _ in 0..5 {
            let text = text(&mut rng, &["a", "a", "b", "é", " "], 12);
            let options = with(&[("s", &text), ("p", &pattern)]);
            let ours = |query| {
                Vec::from_iter(
                    items(&index, query, &options).unwrap().into_iter().map(|item| item.text),
                )
            };
            assert_eq!(
                ours("replace($s, $p, '<$0|$1|$2>')"),
                [theirs.replace_all(&text, "<$0|$1|$2>")],
                "{pattern} on {text}"
            );
            let tokens: Vec<_> = theirs.split(&text).filter(|_| !text.is_empty()).collect();
            assert_eq!(ours("tokenize($s, $p)"), tokens, "{pattern} on {text}");
        }
    }
}

#[test]
fn replacements_follow_xquerys_rules() {
    table(
        r"
        replace('abab', '^a', '\$\\') => '$\bab'
        replace('ab', '(a)', '$10') => 'a0b'
        replace('a.A', 'a.', '$1', 'qi') => '$1A'
        tokenize(',a,', ',') => '' 'a' ''
    ",
    );
}

#[test]
fn hostile_text_stays_text() {
    let (bytes, mut rng) = (indexed("shop.xml", SHOP), fastrand::Rng::with_seed(9));
    let index = Index::open(&bytes).unwrap();
    for _ in 0..300 {
        let text = text(
            &mut rng,
            &[
                "<", ">", "&", "\"", "'", "]]>", "&amp;", "</a>", "{1}", "\r", "\n", "\t", "𝄞",
                "<!--", "\u{1}",
            ],
            6,
        );
        let made = items(
            &index,
            "<a b='{$s}'>{attribute c {$s}, $s}<d>{text {$s}}</d></a>",
            &with(&[("s", &text)]),
        )
        .unwrap();
        let xml = roxmltree::Document::parse(made[0].xml.as_ref().unwrap()).unwrap();
        let (a, text) = (xml.root_element(), text.replace('\u{1}', "\u{FFFD}"));
        let found = [a.attribute("b"), a.attribute("c"), a.text(), a.last_child().unwrap().text()];
        assert_eq!(found.map(Option::unwrap_or_default), [text.as_str(); 4]);
    }
}

#[test]
fn copies_of_html_are_well_formed() {
    let html = "<!doctype html><html xmlns=x xmlns:o=y xml:lang=en><body><p @click='a<b' a:b=1 1x \"q=2>x&nbsp;\u{c}<o:p>y</o:p><br>\
        <!-- a -- b ---><script>if (a < b && c) ']]>'</script><svg><a xlink:href=#z /></svg>";
    let bytes = indexed("page.html", html);
    let index = Index::open(&bytes).unwrap();
    let run = |query| items(&index, query, &QueryOptions::default()).unwrap().remove(0);
    for query in [
        "<a>{/}</a>",
        "<a>{//p/@*, //comment()}</a>",
        "<a>{for $a in //@* return <b>{$a}</b>}</a>",
        "<a xmlns='urn:a'>{//*}</a>",
    ] {
        let xml = run(query).xml.unwrap();
        assert!(roxmltree::Document::parse(&xml).is_ok(), "{query}: {xml}");
    }
    assert_eq!(run("<a>{/}</a>").text, run("/").text);
    assert_eq!(
        run("count(<a>{/}</a>/*//(node() | @*))").text,
        run("count(/*//node() | //@*)").text
    );
}
