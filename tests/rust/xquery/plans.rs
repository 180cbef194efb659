//! Joins, kept values and conditions that move: that they are used, and that they change no answer.

use xsift::Index;

use super::{SHOP, indexed, options, shown};
use crate::engines::{Engines, report, same};

/// A call of a declared function is never moved, kept or joined on. In a template, `«…»` marks where one goes.
const OPAQUE: &str = "declare function local:id($value) { $value };";

const TEMPLATES: [&str; 14] = [
    "for $a in //a, $b in «//b» where «A ~ B» return concat($a/@i, $b/@i)",
    "for $a in //a return count(for $b in «//b» where «B ~ A» and «$b/v» return $b)",
    "for $a in //a, $b at $n in «//b» where «$b/@k» and «A ~ B» return $n",
    "for $a in //a let $all := «//b» for $b in $all let $c := $b/@i where «B ~ A» return string($c)",
    "for $a in //a return «//b»[«for $b in . return B ~ A»]/string(@i)",
    "for $a in //a return //b[«@k ~ A»][1]/string(@i)",
    "for $a in //a, $b in «//b» where «A ~ L» and «B ~ A» return concat($a/@i, $b/@i)",
    "for $a in //a where «A ~ L» or «not($a/v)» return string($a/@i)",
    "for $a in //a[position() > 1] where «L ~ A» and «empty($a/v[2])» return string($a/@i)",
    "for $a in //a where «contains($a/@k, '1')» and «$a/v = $a/@k» return string($a/@i)",
    "for $a in //a return (some $b in «//b» satisfies «B ~ A», every $b in «//b» satisfies «B ~ L»)",
    "for $a in //a, $n in (1, 2) let $m := «count($a/v)» return «$m + count(//b)» + «$n * $m»",
    "let $keys := //a/v/number() return (//b[«v ~ $keys»], //b[«@k = //a/v»])/string(@i)",
    "for $g in //g, $a in $g/a, $b in «$g/b» where «A ~ B» return concat($a/@i, $b/@i)",
];

fn document(rng: &mut fastrand::Rng) -> String {
    let mut xml = String::from("<r><g>");
    for number in 0..rng.u32(12..30) {
        let mut value =
            || rng.choice(["0", "1", "1.0", "2", "10", "1e1", "-0", "2.5", "NaN", " 2 "]).unwrap();
        let (key, values) = (
            format!(" k='{}'", value()),
            [value(), value()].map(|value| format!("<v>{value}</v>")),
        );
        let (name, key) =
            (rng.choice(["a", "b"]).unwrap(), if rng.u8(..5) > 0 { &key } else { "" });
        xml +=
            &format!("<{name} i='{number};'{key}>{}</{name}>", values[..rng.usize(..3)].concat());
        xml += if rng.u8(..9) == 0 { "</g><g>" } else { "" };
    }
    xml + "</g></r>"
}

#[test]
fn planning_changes_no_answer() {
    let (mut rng, mut faults, mut answers) = (fastrand::Rng::with_seed(5), Vec::new(), 0);
    for _ in 0..12 {
        let xml = document(&mut rng);
        let (engines, bytes) = (Engines::of(&xml), indexed("test.xml", &xml));
        let plain = Index::open(&bytes).unwrap();
        for template in TEMPLATES.iter().cycle().take(4 * TEMPLATES.len()) {
            let mut side = |name| {
                rng.choice([
                    "#/@k",
                    "#/@k",
                    "#/v",
                    "#/v",
                    "number(#/@k)",
                    "#/v/(. * 2)",
                    "count(#/v)",
                    "string(#/@k)",
                    "(count(#/v) div 2)",
                ])
                .unwrap()
                .replace('#', name)
            };
            let (a, b) = (side("$a"), side("$b"));
            let query = template
                .replace('A', &a)
                .replace('B', &b)
                .replace('L', rng.choice(["1", "2.5", "10", "'1'", "'2'"]).unwrap())
                .replace(
                    '~',
                    rng.choice(["=", "=", "=", "!=", "<", "<=", ">", ">=", "eq"]).unwrap(),
                );
            let slow = format!("{OPAQUE} {}", query.replace('«', "local:id(").replace('»', ")"));
            // A plan may pass over an error.
            let Ok(expected) = shown(&plain, &slow, &options()) else { continue };
            let query = query.replace('«', "(").replace('»', ")");
            let verdict = engines.check(&options(), |index, options| {
                same("items", &shown(index, &query, options)?, &expected)
            });
            faults.extend(verdict.err().map(|fault| format!("{query}\n    on {xml}\n    {fault}")));
            answers += u32::from(expected != "()");
        }
    }
    report(&faults[..faults.len().min(5)]);
    assert!(answers > 300, "{answers}");
}

#[test]
fn each_join_builds_its_table_once() {
    let bytes = indexed("shop.xml", SHOP);
    let index = Index::open(&bytes).unwrap();
    for (query, join, count) in [
        (
            "for $b in //book return count(for $s in //sale where $s/@of = $b/@id return $s)",
            "hash join",
            1,
        ),
        (
            "for $b in //book let $all := //sale for $s in $all let $n := $s/@n where $s/@of eq $b/@id return $n",
            "hash join",
            1,
        ),
        ("for $b in //book return //sale[@of = $b/@id]", "hash join", 1),
        (
            "for $s in //sale, $b in //book where $b/@id = $s/@of return for $t in //sale where $t/@of = $b/@id return 1",
            "hash join",
            2,
        ),
        ("for $b in //book, $s in //sale where $b/price > 10 * $s/@n return 1", "sorted join", 1),
        ("let $wanted := 1 to 9 return //sale[@n = $wanted]", "join", 1),
    ] {
        let account = index.explain(query, &options()).unwrap();
        assert_eq!(account.matches(join).count(), count, "{query}\n{account}");
    }
}

#[test]
fn paths_from_a_loop_are_matched_once_unless_its_nodes_nest() {
    let people: String = (0..100).map(|n| format!("<p>{}</p>", "<a>x</a>".repeat(n % 3))).collect();
    let bytes = indexed("people.xml", &format!("<p>{people}</p>"));
    let index = Index::open(&bytes).unwrap();
    for (query, branches, answer) in [
        ("sum(for $p in /p/p return count($p/a) + count($p//text()))", 2, "198"),
        ("sum(/p/p/count(a[2]))", 1, "33"),
        ("count(/p/p[string(count(a)) = '1'])", 1, "33"),
        ("sum(for $p in //p return count($p//a))", 0, "198"),
        ("sum(for $p in /p/p return count($p/following-sibling::p[1]))", 0, "99"),
    ] {
        let account = index.explain(query, &options()).unwrap();
        assert_eq!(account.matches("optional branch").count(), branches, "{query}\n{account}");
        assert_eq!(shown(&index, query, &options()).unwrap(), answer, "{query}");
    }
}
