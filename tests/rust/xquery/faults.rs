//! Errors, and queries that would never end or would fill the memory.

use xsift::{ErrorCode, Index};

use super::{SHOP, indexed, options};
use crate::engines::report;

/// Each line is a query, and words that its error must have. They run on a small stack.
#[track_caller]
fn fails(code: ErrorCode, lines: &str) {
    let run = || {
        let bytes = indexed("shop.xml", SHOP);
        let index = Index::open(&bytes).unwrap();
        let fault = |line: &str| {
            let (query, words) = line.split_once(" => ").expect("a line has an arrow");
            match index.query(query, &options()).err() {
                Some(error)
                    if error.code() == code
                        && error.message().contains(words)
                        && error.span().is_some() =>
                {
                    None
                }
                other => Some(format!("{line:.200}\n    {other:?}")),
            }
        };
        lines
            .lines()
            .map(str::trim)
            .filter(|line| !line.is_empty())
            .filter_map(fault)
            .collect::<Vec<_>>()
    };
    let thread = std::thread::Builder::new().stack_size(2 << 20);
    report(&std::thread::scope(|scope| thread.spawn_scoped(scope, run).unwrap().join().unwrap()));
}

#[test]
fn what_is_out_of_scope_says_so() {
    fails(
        ErrorCode::Unsupported,
        "
        xs:date('2000-01-01') => schema types
        1 cast as xs:float => schema types
        //element(book, xs:string) => schema types
        validate { <a/> } => schema types
        import schema 'urn:a'; 1 => schema types
        import module namespace m = 'urn:m'; 1 => modules
        module namespace m = 'urn:m'; => modules
        delete node //book => updates
        for $b in //book return insert node <a/> into $b => updates
        replace value of node //book[1] with 1 => updates
        copy $c := /shop modify () return $c => updates
        declare updating function local:f() { () }; 1 => updates
        for $b in //book group by $y := $b/@year return $y => group by
    ",
    );
}

#[test]
fn slips_get_the_advice_of_the_language_that_was_meant() {
    fails(
        ErrorCode::Syntax,
        "
        for $b in //book retrun $b => `return`
        count(for $b in //book return $b => no closing
        <a><b></a> => </b>
        if (1) then 2 => `else`
        declare namespace a:b = 'urn:a'; 1 => prefix
        //book[@id == 'a'] => single `=`
        //book[@id = 'a' || @id = 'b'] => write `or`
        //none[matches(., '(')] => regular expression
        declare function f() { 1 }; f() => local:
    ",
    );
    fails(
        ErrorCode::UnknownName,
        "
        for $book in //book return $boko => `book`
        //book/txet() => `text`
        frob('a&b') => frob
        distinct-value(//by) => distinct-values
        //xs:element => prefix
    ",
    );
}

#[test]
fn values_of_the_wrong_type_are_refused() {
    fails(
        ErrorCode::Type,
        "
        (1, 'a' + 1) => number is needed
        (1, //by eq 'x') => one item
        (1, 1 div 0) => zero
        (1, 9223372036854775807 + 1) => too large
        <a><b/>{//book[1]/@id}</a> => attribute
        <a>{//book/@id}</a> => twice
        element {'a b'} {} => name
        element {'a><script'} {} => name
        comment {'-->'} => `--`
        processing-instruction p {'?>'} => `?>`
        <a/>/(/) => document
        tokenize('a', 'b*') => empty string
        declare function local:f($a) { $a }; local:f() => takes 1
    ",
    );
}

#[test]
fn runaway_recursion_and_nesting_end() {
    fails(ErrorCode::Limit, "
        declare function local:f($n) { local:f($n + 1) }; local:f(0) => recursion
        declare function local:f($n) { <a b='{local:f($n)}'/> }; local:f(0) => recursion
        declare function local:f($n) { for $a in $n, $b in $a order by local:f($b) return 1 }; local:f(0) => recursion
        declare function local:f($n) { $n/self::*[local:f(.)] }; local:f(/*) => recursion
        declare variable $a := $a; $a => recursion
    ");
    for piece in [
        "<a>",
        "<a b='{",
        "(1, ",
        "for $a in ",
        "if (1) then 1 else ",
        "text {",
        "1 ! ",
        "a/(b)[",
        "typeswitch (1) case item() return ",
    ] {
        fails(ErrorCode::Limit, &format!("(), {}1 => levels", piece.repeat(5000)));
    }
    fails(ErrorCode::Limit, &format!("(1, 2){} => levels", "[$year]".repeat(100_000)));
}

#[test]
fn the_deepest_query_that_parses_also_runs() {
    for (open, close) in [
        ("<a>", "</a>"),
        ("<a b='{", "}'/>"),
        ("for $a in ", " return $a"),
        ("reverse(", ")"),
        ("(/)[/*/(", ")]"),
    ] {
        let query = |depth: usize| {
            format!("{}1{}, error((), 'reached')", open.repeat(depth), close.repeat(depth))
        };
        let bytes = indexed("shop.xml", SHOP);
        let index = Index::open(&bytes).unwrap();
        let depth = (1..)
            .find(|&depth| {
                index.query(&query(depth + 1), &options()).err().unwrap().code() == ErrorCode::Limit
            })
            .unwrap();
        assert!(depth > 20, "{open}");
        fails(ErrorCode::Type, &format!("{} => reached", query(depth)));
    }
}

#[test]
fn huge_values_end_before_the_memory_does() {
    fails(ErrorCode::Limit, "
        1 to 1000000000000 => 4 million
        for $i in 1 to 100000 return $i to 1000000 => 4 million
        declare function local:f($s) { local:f(($s, $s)) }; local:f(1) => 4 million
        declare function local:f($s) { local:f(concat($s, $s)) }; local:f('ab') => 256 MiB
        declare function local:f($e) { local:f(<a>{$e, $e}</a>) }; local:f(string-join(1 to 999)) => 256 MiB
        declare function local:f($s) { local:f(reverse($s)) }; local:f(1 to 1000000) => 1 GiB
        let $s := string-join(1 to 99999) return for $i in 1 to 99999 return concat($s, $i) => 1 GiB
    ");
}
