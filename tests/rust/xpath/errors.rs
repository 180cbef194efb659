//! Errors, with their places and advice, and hints on empty results.

use xsift::{ErrorCode, QueryOptions, Variable};

use super::{options, table_with};
use crate::engines::{Engines, Verdict, report, same};

const XML: &str = "<guide xmlns='urn:g' xmlns:dc='urn:dc'><title>Setup</title><dc:creator/>\
    <k xmlns:w='urn:one'><w:a/></k><k xmlns:w='urn:two'><w:a/></k></guide>";

fn mentions(text: &str, words: &[&str]) -> Verdict {
    let missing = words.iter().find(|word| !text.contains(*word));
    missing.map_or(Ok(()), |word| Err(format!("{text:?} does not mention {word:?}")))
}

/// Each query fails with `code`, at a place between `«` and `»`, and with the words given.
#[track_caller]
fn fails(code: ErrorCode, cases: &[(&str, &[&str])]) {
    let (engines, mut options, mut faults) =
        (Engines::of(XML), QueryOptions::default(), Vec::new());
    options.variables.push(("wanted".into(), Variable::Number(1.0)));
    for (marked, words) in cases {
        let query = marked.replace(['«', '»'], "");
        let (start, end) = (marked.find('«').unwrap(), marked.find('»').unwrap() - '«'.len_utf8());
        let verdict = engines.check(&options, |index, options| {
            let error = index.query(&query, options).err().ok_or("no error")?;
            same(error.message(), error.code(), code)?;
            let span = error.span().ok_or(format!("no span: {error}"))?;
            if span.start < start || span.end > end || span.is_empty() && start < end {
                return Err(format!("the span {span:?} is not in {start}..{end}: {error}"));
            }
            mentions(error.message(), words)
        });
        faults.extend(verdict.err().map(|fault| format!("{marked}\n    {fault}")));
    }
    report(&faults);
}

#[test]
fn bad_syntax_is_placed() {
    fails(
        ErrorCode::Syntax,
        &[
            ("//k«[»", &["closing"]),
            ("1 +«»", &["ends"]),
            ("//é[@a «==» 1]", &["`=`"]),
            ("//k[a «&&» b]", &["and"]),
            ("//k[. = «'open]»", &[]),
            ("//k «title»", &["title"]),
        ],
    );
}

#[test]
fn unknown_names_are_named_with_the_nearest() {
    fails(
        ErrorCode::UnknownName,
        &[
            ("//k[«contians(., 'x')»]", &["contians", "contains"]),
            ("//none[«startswith(., 'x')»]", &["startswith", "starts-with"]),
            ("false() and «frobnicate()»", &["frobnicate"]),
            ("//é[. = «$wnated»]", &["wnated", "wanted"]),
            ("//«dcc:creator»", &["dcc", "`dc`"]),
            ("//k/«@zzz:*»", &["zzz"]),
            ("«doc('tset.xml')»/guide", &["tset.xml", "test.xml"]),
        ],
    );
}

#[test]
fn a_prefix_bound_two_ways_lists_both_until_the_caller_binds_it() {
    fails(ErrorCode::UnknownName, &[("//«w:a»", &["urn:one", "urn:two"])]);
    let bound = options(false, &[("w", "urn:two")]);
    table_with(&Engines::of(XML), &bound, "//w:a/.. => /guide/k[2]");
}

#[test]
fn wrong_types_and_argument_counts_are_placed() {
    fails(
        ErrorCode::Type,
        &[
            ("1 + «count('k')»", &[]),
            ("1 + «sum(1)»", &[]),
            ("1 + «name(1)»", &[]),
            ("//k | «'k'»", &[]),
            ("«'k'[1]»", &[]),
            ("«$wanted/k»", &[]),
            ("//k[«contains(.)»]", &["contains"]),
            ("//k[«true(1)»]", &["true"]),
            ("1 + «concat('a')»", &["concat"]),
            ("true() and «//k eq ''»", &[]),
            ("/guide[«k lt 'x'»]", &[]),
        ],
    );
}

#[test]
fn a_bad_regular_expression_is_an_error_with_a_place() {
    for query in ["matches('a', '(')", "//title[matches(., '[a')]", "matches('a', 'a', '?')"] {
        let verdict = Engines::of(XML).check(&QueryOptions::default(), |index, options| {
            let error = index.query(query, options).err().ok_or("no error")?;
            same("blames the function's name", error.code() == ErrorCode::UnknownName, false)?;
            same("has a span", error.span().is_some(), true)
        });
        assert_eq!(verdict, Ok(()), "{query}");
    }
}

#[test]
fn an_empty_result_has_a_hint_when_a_name_is_the_cause() {
    let cases: [(&str, bool, Option<&[&str]>); 8] = [
        ("//titel", false, Some(&["titel", "title"])),
        ("//k[@missing]", false, Some(&["missing"])),
        ("//creator", false, Some(&["dc:creator"])),
        ("//title", true, Some(&["urn:g"])),
        ("count(//title)", true, Some(&["urn:g"])),
        ("//title", false, None),
        ("//title[. = 'other']", false, None),
        ("//title | //titel", false, None),
    ];
    let (engines, mut faults) = (Engines::of(XML), Vec::new());
    for (query, strict, words) in cases {
        let verdict = engines.check(&options(strict, &[]), |index, options| {
            let results = index.query(query, options).map_err(|error| error.to_string())?;
            match words {
                Some(words) => mentions(results.hint().ok_or("no hint")?, words),
                None => same("hint", results.hint(), None),
            }
        });
        faults.extend(verdict.err().map(|fault| format!("{query}, strict {strict}\n    {fault}")));
    }
    report(&faults);
}
