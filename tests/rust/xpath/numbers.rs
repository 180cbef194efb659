//! Comparisons of numbers, which columns answer for a whole class, against arithmetic on the same records.

use fastrand::Rng;
use xsift::QueryOptions;

use crate::engines::{Engines, items, report, same};

struct Record {
    start: Option<String>,
    price: Option<String>,
    bids: Vec<String>,
    notes: usize,
}

fn number(text: &str) -> f64 {
    text.trim().parse().unwrap_or(f64::NAN)
}

fn first(text: &Option<String>) -> f64 {
    text.as_deref().map_or(f64::NAN, number)
}

fn sum(record: &Record) -> f64 {
    record.bids.iter().fold(0.0, |sum, bid| sum + number(bid))
}

fn any_pair(texts: &[String], other: &Option<String>, holds: fn(&str, &str) -> bool) -> bool {
    texts.iter().any(|text| other.as_ref().is_some_and(|other| holds(text, other)))
}

type Holds = fn(&Record) -> bool;

const PREDICATES: [(&str, Holds); 17] = [
    ("price > 2.5", |r| first(&r.price) > 2.5),
    ("@start <= 0.1", |r| first(&r.start) <= 0.1),
    ("bid/up != 3", |r| r.bids.iter().any(|bid| number(bid) != 3.0)),
    ("@start * 2 >= price", |r| first(&r.start) * 2.0 >= first(&r.price)),
    ("price != @start + 0", |r| r.price.is_some() && first(&r.price) != first(&r.start)),
    ("@start + 0 != price", |r| r.price.is_some() && first(&r.price) != first(&r.start)),
    ("sum(bid/up) > 2 * price", |r| sum(r) > 2.0 * first(&r.price)),
    ("sum(.//up) = 0.1 + 0.2", |r| sum(r) == 0.1 + 0.2),
    ("count(bid) mod 2 = 0", |r| r.bids.len() % 2 == 0),
    ("count(*) > 3", |r| r.bids.len() + r.notes + usize::from(r.price.is_some()) > 3),
    ("count(.//*) - count(note) = 5", |r| r.bids.len() == 2 && r.price.is_some()),
    ("count(bid[up > 1]) = 2", |r| r.bids.iter().filter(|bid| number(bid) > 1.0).count() == 2),
    ("bid[last()]/up - bid/up > 0", |r| {
        first(&r.bids.last().cloned()) > first(&r.bids.first().cloned())
    }),
    ("bid/up = price", |r| any_pair(&r.bids, &r.price, |bid, price| bid == price)),
    ("price != bid/up", |r| any_pair(&r.bids, &r.price, |bid, price| bid != price)),
    ("price < bid/up", |r| any_pair(&r.bids, &r.price, |bid, price| number(price) < number(bid))),
    ("bid/up < bid/up", |r| r.bids.iter().any(|a| r.bids.iter().any(|b| number(a) < number(b)))),
];

fn check(spellings: &[&str], has_columns: bool) {
    let mut rng = Rng::with_seed(spellings.len() as u64);
    let (mut xml, mut records) = (String::from("<r>"), Vec::new());
    for at in 0..160 {
        let (bids, notes) = (rng.usize(..4), rng.usize(..3));
        let mut some =
            |one_in| Some(rng.choice(spellings)?.to_string()).filter(|_| rng.u8(..one_in) < 200);
        let (start, price, bids) =
            (some(250), some(250), Vec::from_iter((0..bids).flat_map(|_| some(1))));
        xml += &format!(
            "<lot n='{at}'{}>",
            start.iter().map(|it| format!(" start='{it}'")).collect::<String>()
        );
        xml.extend(bids.iter().map(|bid| format!("<bid><up>{bid}</up></bid>")));
        xml.extend(price.iter().map(|price| format!("<price>{price}</price>")));
        xml += &("<note/>".repeat(notes) + "<!--sold--></lot>");
        records.push(Record { start, price, bids, notes });
    }
    let (engines, mut faults) = (Engines::of(xml + "</r>"), Vec::new());
    for (predicate, holds) in PREDICATES {
        for (narrowing, step) in [("", 1), ("[position() mod 3 = 1]", 3)] {
            let query = format!("/r/lot{narrowing}[{predicate}]/@n");
            let passing = records.iter().enumerate().step_by(step).filter(|(_, it)| holds(it));
            let expected: Vec<_> = passing.map(|(at, _)| at.to_string()).collect();
            let verdict = engines.check(&QueryOptions::default(), |index, options| {
                let found = items(index, &query, options)?.into_iter().map(|item| item.text);
                same("lots", &found.collect(), &expected)
            });
            faults.extend(verdict.err().map(|fault| format!("{query}\n    {fault}")));
        }
    }
    report(&faults);
    let verdict = engines.check(&QueryOptions::default(), |index, _| {
        let plan = index.explain("//lot[@start * 2 > 1]", &QueryOptions::default()).unwrap();
        same(&plan, plan.contains("columns of 160"), has_columns)
    });
    verdict.unwrap();
}

#[test]
fn numbers_compare_the_same_from_columns() {
    check(&["0.1", "0.2", ".2", "3", "3.0", "3.", " 03 ", "-1.25", "0", "2.5", "7"], true);
    check(&["99999999999.9999", "99999999999.9998", "99999999990"], true);
}

#[test]
fn a_class_with_any_other_value_is_read_as_text() {
    for odd in ["", "n/a", "-0", "1.0000000000000002", "5000000000", "1 2", "."] {
        check(&["0.1", "0.2", "3", odd], false);
    }
}
