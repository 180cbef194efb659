use super::ast::{Expr, ExprKind, NodeTest, QName, Start};
use super::{MAX_DEPTH, MAX_LEN, parse};
use crate::ErrorCode;
use crate::suggest::nearest;

/// The tree with every operator in prefix form and every axis written out.
fn show(expr: &Expr) -> String {
    let name = |n: &QName| n.prefix.iter().map(|p| p.clone() + ":").collect::<String>() + &n.local;
    let list = |items: &[Expr]| items.iter().map(show).collect::<Vec<_>>().join(", ");
    let tests = |items: &[Expr]| items.iter().fold(String::new(), |s, e| s + "[" + &show(e) + "]");
    match &expr.kind {
        ExprKind::Number(value) => value.to_string(),
        ExprKind::String(value) => format!("{value:?}"),
        ExprKind::Variable(variable) => format!("${}", name(variable)),
        ExprKind::Call(function, arguments) => format!("{}({})", name(function), list(arguments)),
        ExprKind::Or(operands) => format!("Or({})", list(operands)),
        ExprKind::And(operands) => format!("And({})", list(operands)),
        ExprKind::Union(operands) => format!("Union({})", list(operands)),
        ExprKind::Compare(how, a, b) => format!("{how:?}({}, {})", show(a), show(b)),
        ExprKind::CompareValues(how, a, b) => format!("Value{how:?}({}, {})", show(a), show(b)),
        ExprKind::Arithmetic(how, a, b) => format!("{how:?}({}, {})", show(a), show(b)),
        ExprKind::Near(how, a, b) => format!("{how:?}({}, {})", show(a), show(b)),
        ExprKind::Words(..) | ExprKind::XQuery(_) => format!("{:?}", expr.kind),
        ExprKind::Negate(operand) => format!("Negate({})", show(operand)),
        ExprKind::Filter(base, predicates) => format!("({}){}", show(base), tests(predicates)),
        ExprKind::Path(start, steps) => {
            let steps = steps.iter().map(|step| {
                let test = match &step.test {
                    NodeTest::Name(element) => name(element),
                    NodeTest::Kind(kind, _) => format!("{kind:?}"),
                    other => format!("{other:?}"),
                };
                let axis = format!("{}::", step.axis.name()).replace("child::", "");
                axis + &test + &tests(&step.predicates)
            });
            let start = match start {
                Start::Root => "/".into(),
                Start::Context => String::new(),
                Start::Expr(base) => format!("({})/", show(base)),
            };
            start + &steps.collect::<Vec<_>>().join("/")
        }
    }
}

fn check(cases: &[(&str, &str)]) {
    for (query, tree) in cases {
        let parsed = parse(query, false).unwrap_or_else(|error| panic!("{query}: {error}"));
        assert_eq!(show(&parsed), *tree, "{query}");
    }
}

#[test]
fn abbreviations_are_written_out() {
    check(&[
        ("/", "/"),
        ("//a", "/descendant-or-self::Node/a"),
        ("./..//@b", "self::Node/parent::Node/descendant-or-self::Node/attribute::b"),
        ("a[1][b]/text()", "a[1][b]/Text"),
        ("(a)[1]/b", "((a)[1])/b"),
        ("$p:v//b", "($p:v)/descendant-or-self::Node/b"),
        ("p:*/*:b/p:c/*", r#"AnyLocal("p")/AnyNamespace("b")/p:c/AnyName"#),
        ("attribute()", "attribute::Attribute"),
        ("self::attribute()", "self::Attribute"),
        ("processing-instruction('t')", r#"Instruction(Some("t"))"#),
        (".[a]", "self::Node[a]"),
    ]);
}

#[test]
fn operators_bind_as_the_standard_says() {
    check(&[
        ("a or b and c or d", "Or(a, And(b, c), d)"),
        ("1 = 2 < 3 != 4", "NotEqual(Equal(1, Less(2, 3)), 4)"),
        ("1 - 2 - 3 * 4 mod 5", "Subtract(Subtract(1, 2), Modulo(Multiply(3, 4), 5))"),
        ("-a | b * 2", "Multiply(Negate(Union(a, b)), 2)"),
        ("1 - - -2", "Subtract(1, Negate(Negate(2)))"),
        ("1 * -2 + 3", "Add(Multiply(1, Negate(2)), 3)"),
        ("a|b|c", "Union(a, b, c)"),
        ("a<=b>=c", "GreaterOrEqual(LessOrEqual(a, b), c)"),
        ("a eq b and c lt 1 + 2", "And(ValueEqual(a, b), ValueLess(c, Add(1, 2)))"),
    ]);
}

#[test]
fn a_word_is_an_operator_only_after_an_operand() {
    check(&[
        ("div div div", "Divide(div, div)"),
        ("***", "Multiply(AnyName, AnyName)"),
        ("or or or", "Or(or, or)"),
        ("/or", "/or"),
        ("/ | /", "Union(/, /)"),
        ("/-1", "Subtract(/, 1)"),
        ("a and(b)", "And(a, b)"),
        ("and(b)", "and(b)"),
        ("1div 2", "Divide(1, 2)"),
        ("a-b - c -d", "Subtract(Subtract(a-b, c), d)"),
        ("text/node/child", "text/node/child"),
        ("p:text()", "p:text()"),
        (".*.5", "Multiply(self::Node, 0.5)"),
    ]);
}

#[test]
fn white_space_may_stand_between_any_two_tokens() {
    check(&[
        (" /\tparent :: p:a [ 1. ]\r\n/ @ b / text ( ) ", "/parent::p:a[1]/attribute::b/Text"),
        ("f ( 'a \"' , \"'\" )", r#"f("a \"", "'")"#),
        ("é·.1/名前/𐐀", "é·.1/名前/𐐀"),
    ]);
}

#[test]
fn spans_cover_the_text_of_each_part() {
    let query = " (1) + é/@b[2] ";
    let sum = parse(query, false).unwrap();
    assert_eq!(&query[sum.span], "(1) + é/@b[2]");
    let ExprKind::Arithmetic(_, _, path) = sum.kind else { panic!() };
    assert_eq!(&query[path.span], "é/@b[2]");
    let ExprKind::Path(_, steps) = path.kind else { panic!() };
    assert_eq!(&query[steps[1].span.clone()], "@b");
}

#[test]
fn an_error_marks_the_place_and_says_what_to_write() {
    for (query, place, words) in [
        (" ", "", "the query is empty"),
        ("//a[b", "[", "no closing `]`"),
        ("//a[", "[", "no closing `]`"),
        ("count(//a", "(", "no closing `)`"),
        ("a[(b]", "]", "expected an operator or `)`"),
        ("a[. = 'x]", "'x]", "no closing `'`"),
        ("a[b == 1]", "==", "single `=`"),
        ("a[b !== 1]", "==", "single `=`"),
        ("a[b && c]", "&&", "`and`"),
        ("a[b || c]", "||", "`or`"),
        ("a[b <> c]", "<>", "`!=`"),
        ("a[b AND c]", "AND", "lower case"),
        ("a[. = “x”]", "“", "straight quotes"),
        ("a[. = 'it''s']", "'", "no escapes"),
        ("a\u{A0}or b", "\u{A0}", "U+00A0"),
        ("decendant::a", "decendant", "did you mean `descendant`?"),
        ("dc::title", "dc", "single `:`"),
        ("a/txet()", "txet", "did you mean `text()`?"),
        ("a/count()", "count", "`count(path)`"),
        ("a/", "", "the query ends"),
        ("//[a]", "[", "needs a step"),
        ("///a", "///", "`//` for descendants"),
        ("a[]", "[]", "cannot be empty"),
        ("a@b", "@", "`/@name`"),
        ("4/2", "2", "`div`"),
        ("1e3", "e3", "no exponent"),
        ("$ a", "$", "variable's name"),
        ("processing-instruction(t)", "t", "in quotes"),
        (".[1]", "[", "`self::node()[…]`"),
    ] {
        let error = parse(query, true).expect_err(query);
        assert_eq!(error.code(), ErrorCode::Syntax, "{query}");
        assert_eq!(&query[error.span().unwrap()], place, "{query}: {error}");
        assert!(error.message().contains(words), "{query}: {error}");
    }
}

#[test]
fn what_the_grammar_does_not_allow_is_refused() {
    let queries = "a : b;a: b;a :b;a:b:c;a:b:*;* :a;*: a;*:*;1 div2;a | -b;/ /a;/ * 2;/[1];a ! = b;\
        a < = b;a/ /b;. .;...;1.2.3;/.5;();f(,);f(1,);text(1);@;@@a;@.;child::;child::..;+1;$;a b;\
        child: :a;a::b::c;a)";
    for query in queries.split(';') {
        assert_eq!(parse(query, false).expect_err(query).code(), ErrorCode::Syntax, "{query}");
    }
}

#[test]
fn any_text_parses_or_fails_at_a_place_inside_it() {
    let pieces: Vec<_> =
        "a é or div text child p: : :: * / // . .. @ $ ( ) [ ] , ' \" 1 - | = ! < “ &"
            .split(' ')
            .chain([" ", "\u{A0}"])
            .collect();
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..50_000 {
        let query: String =
            (0..rng.usize(..8)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let span = parse(&query, rng.bool()).map_or_else(|e| e.span().unwrap(), |expr| expr.span);
        assert!(query.get(span).is_some(), "{query}");
    }
}

#[test]
fn depth_is_limited_so_that_half_a_megabyte_of_stack_is_enough() {
    let run = || {
        let shapes =
            [("(", ")"), ("a[", "]"), ("f(", ")"), ("-", ""), ("", "+1"), ("1=", ""), ("$v[", "]")];
        for (open, close) in shapes {
            let nest = |n| parse(&format!("{}1{}", open.repeat(n), close.repeat(n)), false);
            assert!(nest(MAX_DEPTH - 1).is_ok(), "{open}{close}");
            for levels in [MAX_DEPTH, 100_000] {
                assert_eq!(nest(levels).unwrap_err().code(), ErrorCode::Limit, "{open}{close}");
            }
        }
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(run).unwrap().join().unwrap();
}

#[test]
fn chains_inside_chains_add_up_but_lists_do_not() {
    let chain = "+1".repeat(MAX_DEPTH / 2);
    assert_eq!(parse(&format!("(1{chain}){chain}"), false).unwrap_err().code(), ErrorCode::Limit);
    assert!(parse(&format!("f(1{chain}, 1{chain}, 1{chain})"), false).is_ok());
    for link in [" or a=1", " and a", "|a", "/a", "[1]"] {
        assert!(parse(&format!("a{}", link.repeat(10_000)), false).is_ok(), "{link}");
    }
}

#[test]
fn length_is_limited() {
    assert!(parse(&"a".repeat(MAX_LEN), false).is_ok());
    assert_eq!(parse(&"a".repeat(MAX_LEN + 1), false).unwrap_err().code(), ErrorCode::Limit);
}

#[test]
fn the_nearest_name_is_suggested_only_if_it_is_near() {
    let near = |word| nearest(word, &mut ["count", "concat", "starts-with", "y", "id"].into_iter());
    assert_eq!(near("cuont").unwrap(), "count");
    assert_eq!(near("CONCAT").unwrap(), "concat");
    assert_eq!(near("startsWith").unwrap(), "starts-with");
    assert_eq!(near("ids").unwrap(), "id");
    assert_eq!([near("x"), near("sum"), near("")], [None, None, None]);
}
