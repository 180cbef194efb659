//! Random selections against the standard's AllMatches model, with every match written out.

use fastrand::Rng;
use xsift::QueryOptions;

use crate::engines::{Engines, items, report, same};

#[derive(Clone, Copy)]
struct Span {
    first: i32,
    last: i32,
    query: usize,
    included: bool,
    contiguous: bool,
}

type Match = Vec<Span>;
/// `None` where there are too many to write out.
type All = Option<Vec<Match>>;
/// Each word, with the number of its sentence.
type Text = Vec<(char, i32)>;
type Meaning = Box<dyn Fn(&Text) -> All>;

fn and(a: &[Match], b: &[Match]) -> All {
    let pairs = a.iter().flat_map(|a| b.iter().map(move |b| [&a[..], b].concat()));
    (a.len() * b.len() <= 2000).then(|| pairs.collect())
}

fn not(all: &[Match]) -> All {
    all.iter().try_fold(vec![Vec::new()], |so_far, one| {
        let inverted = one.iter().map(|&span| vec![Span { included: !span.included, ..span }]);
        and(&so_far, &inverted.collect::<Vec<_>>())
    })
}

fn at_least(all: &[Match], least: i32) -> All {
    let chosen = |set: u32| {
        (0..all.len()).filter(|at| set >> at & 1 == 1).flat_map(|at| all[at].clone()).collect()
    };
    let sets = 0..1u32 << Some(all.len()).filter(|&len| len < 9)?;
    Some(sets.filter(|set| set.count_ones() as i32 >= least).map(chosen).collect())
}

fn covers(spans: &[Span], at: i32) -> bool {
    spans.iter().any(|span| span.first <= at && at <= span.last)
}

fn join(spans: &[Span]) -> Option<Span> {
    let (first, last) = (spans.iter().map(|s| s.first).min()?, spans.iter().map(|s| s.last).max()?);
    let contiguous =
        (first..=last).all(|at| covers(spans, at)) && spans.iter().all(|s| s.contiguous);
    Some(Span { first, last, contiguous, ..spans[0] })
}

fn filtered(
    kind: u8,
    [low, high]: [i32; 2],
    in_words: bool,
    text: &Text,
    one: Match,
) -> Vec<Match> {
    let (ins, outs): (Match, Match) = one.iter().partition(|span| span.included);
    let place = |at: i32| if in_words { at } else { text[at as usize].1 };
    let with = |kept: &[Span], keep: &dyn Fn(&Span) -> bool| -> Match {
        kept.iter().copied().chain(outs.iter().copied().filter(keep)).collect()
    };
    let pairwise = |agree: &dyn Fn(&Span, &Span) -> bool, own: &dyn Fn(&Span) -> bool| {
        let passes =
            ins.iter().enumerate().all(|(at, a)| own(a) && ins[..at].iter().all(|b| agree(a, b)));
        passes.then(|| with(&ins, &|out| own(out) && ins.iter().all(|span| agree(out, span))))
    };
    let sentences = |span: &Span| (text[span.first as usize].1, text[span.last as usize].1);
    let end = text.len() as i32 - 1;
    let passed = match kind {
        0 => {
            pairwise(&|a, b| (a.first - b.first) * (a.query as i32 - b.query as i32) >= 0, &|_| {
                true
            })
        }
        1 => {
            let Some(all) = join(&ins) else { return Vec::new() };
            let starts = place(all.last) - high + 1..=place(all.first);
            return starts
                .map(|start| {
                    with(&[all], &|out| place(out.first) >= start && place(out.last) < start + high)
                })
                .collect();
        }
        2 => {
            let fit = |a: &Span, b: &Span| {
                let (a, b) = if (a.first, a.last) <= (b.first, b.last) { (a, b) } else { (b, a) };
                (low..=high).contains(&(place(b.first) - place(a.last) - 1))
            };
            let mut sorted = ins.clone();
            sorted.sort_by_key(|span| (span.first, span.last));
            let passes = sorted.windows(2).all(|pair| fit(&pair[0], &pair[1]));
            passes
                .then(|| with(join(&ins).as_slice(), &|out| ins.iter().any(|span| fit(span, out))))
        }
        3 => pairwise(&|a, b| sentences(a) == sentences(b), &|a| sentences(a).0 == sentences(a).1),
        4 if ins.len() < 2 => None,
        4 => pairwise(
            &|a, b| [sentences(a).1, sentences(b).0, sentences(b).1] != [sentences(a).0; 3],
            &|_| true,
        ),
        5 => covers(&ins, 0).then_some(one),
        6 => covers(&ins, end).then_some(one),
        _ => {
            let solid: Match = ins.iter().copied().filter(|span| span.contiguous).collect();
            (0..=end).all(|at| covers(&solid, at)).then_some(one)
        }
    };
    passed.into_iter().collect()
}

fn phrase(rng: &mut Rng, count: &mut usize) -> (String, Meaning) {
    let words: Vec<char> = (0..1 + rng.usize(..4) / 3).map(|_| rng.char('a'..='d')).collect();
    *count += 1;
    let (query, written) =
        (*count, words.iter().map(|word| format!("{word} ")).collect::<String>());
    let meaning = move |text: &Text| {
        let places = text.windows(words.len()).zip(0..);
        let found = places.filter(|(there, _)| there.iter().map(|word| &word.0).eq(&words));
        let span = |first| Span {
            first,
            last: first + words.len() as i32 - 1,
            query,
            included: true,
            contiguous: true,
        };
        Some(found.map(|(_, first)| vec![span(first)]).collect())
    };
    (format!("'{written}'"), Box::new(meaning))
}

/// `negations` is how deep they may still nest. Inside a filter they do not.
fn selection(rng: &mut Rng, depth: u8, negations: u8, count: &mut usize) -> (String, Meaning) {
    let kind = if depth == 0 { 0 } else { rng.u8(..12) };
    let (low, more) = (rng.i32(0..3), rng.i32(0..3));
    let (high, depth) = (low + more, depth.saturating_sub(1));
    let (written, meaning): (String, Meaning) = match kind {
        1..=4 => {
            let ((a, first), (b, second)) =
                (selection(rng, depth, negations, count), selection(rng, depth, negations, count));
            match kind {
                1 => (
                    format!("{a} ftor {b}"),
                    Box::new(move |text| Some([first(text)?, second(text)?].concat())),
                ),
                _ => (
                    format!("{a} ftand {b}"),
                    Box::new(move |text| and(&first(text)?, &second(text)?)),
                ),
            }
        }
        5 if negations > 0 => {
            let (a, inner) = selection(rng, depth, negations - 1, count);
            (format!("ftnot {a}"), Box::new(move |text| not(&inner(text)?)))
        }
        6 => {
            let ((a, kept), (b, cover)) =
                (selection(rng, depth, 0, count), selection(rng, depth, 0, count));
            let meaning = move |text: &Text| {
                let (mut kept, cover) = (kept(text)?, cover(text)?);
                let escapes = |one: &Match, other: &Match| {
                    one.iter().any(|span| (span.first..=span.last).any(|at| !covers(other, at)))
                };
                if cover.iter().any(|other| !other.is_empty()) {
                    kept.retain(|one| cover.iter().all(|other| escapes(one, other)));
                }
                Some(kept)
            };
            (format!("{a} not in {b}"), Box::new(meaning))
        }
        7 if negations > 0 && rng.bool() => {
            let (a, inner) = phrase(rng, count);
            let meaning = move |text: &Text| {
                let all = inner(text)?;
                and(&at_least(&all, low)?, &not(&at_least(&all, high + 1)?)?)
            };
            (format!("{a} occurs from {low} to {high} times"), Box::new(meaning))
        }
        7 => {
            let (a, inner) = phrase(rng, count);
            (
                format!("{a} occurs at least {low} times"),
                Box::new(move |text| at_least(&inner(text)?, low)),
            )
        }
        8.. => {
            let (a, inner) = selection(rng, depth, negations.min(1), count);
            let (kind, in_words) = (rng.u8(..14), rng.u8(..4) > 0);
            let (kind, unit) = (
                if kind > 7 { kind % 3 } else { kind },
                if in_words { "words" } else { "sentences" },
            );
            let bounds = if kind == 1 { [0, high + 1] } else { [low - 1, high] };
            let filter = match kind {
                0 => "ordered".into(),
                1 => format!("window {} {unit}", bounds[1]),
                2 => format!("distance from {} to {high} {unit}", bounds[0]),
                _ => {
                    ["same sentence", "different sentence", "at start", "at end", "entire content"]
                        [kind as usize - 3]
                        .into()
                }
            };
            let meaning = move |text: &Text| {
                Some(
                    inner(text)?
                        .into_iter()
                        .flat_map(|one| filtered(kind, bounds, in_words, text, one))
                        .collect(),
                )
            };
            (format!("{a} {filter}"), Box::new(meaning))
        }
        _ => phrase(rng, count),
    };
    (format!("({written})"), meaning)
}

#[test]
fn random_selections_mean_what_the_standard_says() {
    let (mut faults, mut outcomes) = (Vec::new(), [0; 2]);
    for seed in 0..10 {
        let (mut rng, mut xml, mut texts) = (Rng::with_seed(seed), String::from("<r>"), Vec::new());
        for number in 0..20 {
            let (mut text, mut sentence) = (Text::new(), 0);
            xml += &format!("<p n='{number}'>");
            for _ in 0..rng.usize(..8) {
                let (word, after) = (rng.char('a'..='d'), rng.usize(..5));
                text.push((word, sentence));
                sentence += i32::from(after == 0);
                xml += &format!("{word}{}", [". ", " ", " ", ", ", "<b/>"][after]);
            }
            xml += "</p>";
            texts.push(text);
        }
        let engines = Engines::of(xml + "</r>");
        for _ in 0..150 {
            let (written, meaning) = selection(&mut rng, 3, 3, &mut 0);
            let holds =
                |text| Some(meaning(text)?.iter().any(|one| one.iter().all(|span| span.included)));
            let expected: Vec<Option<bool>> = texts.iter().map(holds).collect();
            expected.iter().flatten().for_each(|&holds| outcomes[usize::from(holds)] += 1);
            let query = format!("//p[. contains text {written}]/@n");
            let verdict = engines.check(&QueryOptions::default(), |index, options| {
                let found = items(index, &query, options)?;
                expected.iter().enumerate().try_for_each(|(number, expected)| {
                    let holds = found.iter().any(|item| item.text == number.to_string());
                    expected
                        .map_or(Ok(()), |expected| same("holds", holds, expected))
                        .map_err(|fault| format!("{fault} in {:?}", texts[number]))
                })
            });
            faults.extend(verdict.err().map(|fault| format!("{query}\n    {fault}")));
        }
    }
    report(&faults);
    assert!(outcomes.iter().all(|&count| count > 5000), "{outcomes:?}");
}
