//! `BELOW` and `NEAR`, against distances found by brute force.

use fastrand::Rng;
use xsift::{ErrorCode, QueryOptions};

use crate::engines::{Engines, items, same};

/// Nodes in document order. Each has its number as its text, or in an element's attribute `n`.
#[derive(Default)]
struct Forest {
    /// Each node's parent, and the test that selects it.
    nodes: Vec<(Option<usize>, &'static str)>,
}

impl Forest {
    fn grow(&mut self, rng: &mut Rng, parent: Option<usize>, depth: u32, xml: &mut String) {
        let (own, name) = (
            self.nodes.len(),
            rng.choice(["a", "a", "b", "b", "b", "b", "c", "c", "c", "d"]).unwrap(),
        );
        self.nodes.extend([(parent, name), (Some(own), "@n")]);
        *xml += &format!("<{name} n='{}'>", own + 1);
        for _ in 0..rng.u32(..depth.min(4) + 1) {
            if rng.u32(..4) == 0 {
                *xml += &self.nodes.len().to_string();
                self.nodes.push((Some(own), "text()"));
            }
            self.grow(rng, Some(own), depth - 1, xml);
        }
        *xml += &format!("</{name}>");
    }

    fn chain(&self, node: usize) -> Vec<usize> {
        std::iter::successors(Some(node), |&node| self.nodes[node].0).collect()
    }

    /// The edges from `a` to `b`, if the operator relates them.
    fn distance(&self, a: usize, b: usize, below: bool) -> Option<usize> {
        let (from_a, from_b) = (self.chain(a), self.chain(b));
        let meeting = from_a
            .iter()
            .enumerate()
            .find_map(|(up, node)| Some((up, from_b.iter().position(|other| other == node)?)));
        meeting.filter(|&(up, _)| a != b && (!below || up == 0)).map(|(up, down)| up + down)
    }

    fn named(&self, test: &str) -> Vec<usize> {
        (0..self.nodes.len()).filter(|&node| self.nodes[node].1 == test).collect()
    }
}

/// The number that an item's XML starts with, which for an element is its attribute's.
fn number(item: &xsift::Item) -> usize {
    let digits = item
        .xml
        .as_ref()
        .unwrap()
        .split(|c: char| !c.is_ascii_digit())
        .find(|digits| !digits.is_empty());
    digits.unwrap().parse::<usize>().unwrap() - usize::from(item.kind == "element")
}

#[test]
fn results_and_scores_agree_with_brute_force() {
    let (mut rng, mut found_any) = (Rng::with_seed(8), 0);
    for _ in 0..14 {
        let mut forest = Forest::default();
        let mut document = |number| {
            let mut xml = String::new();
            forest.grow(&mut rng, None, 5, &mut xml);
            (format!("{number}.xml"), xml)
        };
        let engines = Engines::new(&[document(0), document(1)]);
        for _ in 0..8 {
            let [a, b] =
                [0; 2].map(|_| rng.choice(["a", "b", "c", "d", "d", "text()", "@n"]).unwrap());
            let (below, limit) =
                (rng.bool(), rng.choice([None, Some(1), Some(2), Some(3), Some(5)]).unwrap());
            let operator = format!(
                "{}{}",
                if below { "BELOW" } else { "NEAR" },
                limit.map_or(String::new(), |limit: usize| limit.to_string())
            );
            let within = |x, y| {
                forest
                    .distance(x, y, below)
                    .filter(|&edges| limit.is_none_or(|limit| edges <= limit))
            };
            let (sources, targets) = (forest.named(a), forest.named(b));
            let nearest =
                |&y: &usize| Some((sources.iter().filter_map(|&x| within(x, y)).min()?, y));
            let mut ranked: Vec<(usize, usize)> = targets.iter().filter_map(nearest).collect();
            let unscored: Vec<_> = ranked.iter().map(|&(_, node)| (node, None)).collect();
            ranked.sort_unstable();
            let ranked: Vec<_> =
                ranked.into_iter().map(|(edges, node)| (node, Some(1.0 / edges as f64))).collect();
            let having =
                sources.iter().filter(|&&x| targets.iter().any(|&y| within(x, y).is_some()));
            let having: Vec<_> = having.map(|&node| (node, None)).collect();
            found_any += usize::from(!ranked.is_empty());
            for (query, expected) in [
                (format!("//{a} {operator} //{b}"), &ranked[..]),
                (
                    format!("(//{a} {operator} //{b})[position() <= 3]"),
                    &ranked[..ranked.len().min(3)],
                ),
                (format!("//{a}[{operator} //{b}]"), &having),
                (format!("//{a}[count(. {operator} //{b}) >= 1]"), &having),
                (format!("//{b}[//{a} {operator} .]"), &unscored),
            ] {
                let verdict = engines.check(&QueryOptions::default(), |index, options| {
                    let found: Vec<_> = items(index, &query, options)?
                        .iter()
                        .map(|item| (number(item), item.score))
                        .collect();
                    same("nodes and scores", &found[..], expected)
                });
                assert_eq!(verdict, Ok(()), "{query}");
            }
        }
    }
    assert!(found_any > 50);
}

#[test]
fn they_combine_with_text_and_xquery_and_leave_xpath_alone() {
    let engines = Engines::of(
        "<r><s><p><t>far gold</t></p><t>gold</t><t>tin</t></s><NEAR>4</NEAR><BELOW2>2</BELOW2></r>",
    );
    for (query, expected) in [
        ("//s BELOW //t[contains(., 'gold')]", "gold|far gold"),
        ("(//s BELOW //t)[starts-with(., 'far') or . = 'tin'][1]", "tin"),
        ("string((//s BELOW //t)[last()]/..)", "far gold"),
        ("count(//*[BELOW1 t[. = 'tin']])", "1"),
        ("for $t score $s in //s BELOW //t return $s", "1|1|0.5"),
        ("r[NEAR div BELOW2 = 2]/NEAR | //BELOW2 [1]", "4|2"),
    ] {
        let verdict = engines.check(&QueryOptions::default(), |index, options| {
            let texts: Vec<_> =
                items(index, query, options)?.into_iter().map(|item| item.text).collect();
            same("texts", &*texts.join("|"), expected)
        });
        assert_eq!(verdict, Ok(()), "{query}");
    }
    let mut strict = QueryOptions::default();
    strict.strict = true;
    let verdict = engines.check(&strict, |index, options| {
        same(
            "code",
            index.query("//s BELOW //t", options).err().map(|error| error.code()),
            Some(ErrorCode::Syntax),
        )
    });
    assert_eq!(verdict, Ok(()));
}
