//! Each form of the language.

use super::{SHOP, table, table_on};
use crate::engines::{Engines, items, same};

#[test]
fn flwors_bind_filter_and_order() {
    table("
        for $b in //book return string($b/@id) => 'a' 'b' 'c'
        for $b at $i in //book where $b/by return $i => 1 2
        for $b in //book let $n := count($b/by) where $n > 0 order by $n descending return $n => 2 1
        for $b in //book order by $b/price return string($b/price) => '1e2' '39' '65.5'
        for $b in //book order by number($b/price) return string($b/price) => '39' '65.5' '1e2'
        for $b in //book order by $b/@year return string($b/@id) => 'c' 'a' 'b'
        for $b in //book order by $b/@year empty greatest return string($b/@id) => 'a' 'b' 'c'
        for $s in //sale stable order by $s/@of descending return number($s/@n) => 2 1 10
        for $s in //sale order by $s/@of, number($s/@n) return number($s/@n) => 10 1 2
        for $b in //book return sum(for $s in //sale where $s/@of = $b/@id return $s/@n) => 10 3 0
        for $x in (1, 2), $x in ($x, 10 * $x) where $x > 1 return $x => 10 2 20
        for $b in //book where $b/price > 99 return string($b/@id) => 'c'
        for $b in //book where $b/@year = $year and $b/@id = $id return string($b/title) => 'Data & Web'
        for $b in //book, $a in $b/by where $b/@id = 'b' and $a != 'Suciu' return string($a) => 'Abiteboul'
        (0, 1) ! (for $x in . where $x return 'yes') => 'yes'
        for $i in (1, 2, 3), $v in ('x', '2') where $v castable as xs:integer and xs:integer($v) = $i return $i => 2
        for $z in (1, 1, 0), $v in (1, 2) where $z != 0 and $v = 1 idiv $z return $v => 1 1
    ");
}

#[test]
fn quantifiers_conditionals_and_sequences() {
    table("
        some $b in //book, $a in $b/by satisfies $a = 'Suciu' => true
        every $b in //book satisfies $b/by => false
        every $b in //none satisfies false() => true
        if (//none) then 1 idiv 0 else 'no' => 'no'
        (1, (), (2, 3), 5 to 4, 7 to 8) => 1 2 3 7 8
        (10 to 20)[. mod 5 = 0][last()] => 20
        (//book)[2 to 2]/@id/string() => 'b'
        (1, 2)[0.1 + 0.2 = 0.3], count(//book[0.1 + 0.2 = 0.3]) => 1 2 3
        for $x in (1, 'a', //book[1]) return typeswitch ($x) case $n as xs:integer return $n + 1 case element() return 'e' default $d return $d => 2 'a' 'e'
        reverse(1 to 3), subsequence(1 to 9, 8), remove(1 to 2, 1), insert-before(1, 1, 0) => 3 2 1 8 9 2 0 1
        distinct-values((//sale/@of, 1, 1.0, 1e0, '1')), index-of((5, 6, 5), 5) => 'b' 'a' 1 '1' 1 3
        min(//price), max(//price), avg((1, 2)), sum(()), abs(-2), round(-2.5) => 39 100 1.5 0 2 -2
        7 idiv 2, 7 div 2, -7 mod 2, 1e6, 1 div 0e0, 9007199254740993 => 3 3.5 -1 1.0E6 INF 9007199254740993
        head((1, 2)), tail((1, 2)), 'a' || 1, empty(()), exists(()) => 1 2 'a1' true false
        codepoints-to-string(string-to-codepoints('é𝄞')), 'it''s &lt;' => 'é𝄞' 'it's <'
        1 (: a (: nested :) comment :) + 1 => 2
    ");
}

#[test]
fn nodes_are_compared_combined_and_mapped() {
    table("
        //book[1] is //*[@id = 'a'], //book[1] << //book[2], //book[1] >> //book[2], () is / => true true false
        (//book intersect //*[@year])/string(@id) => 'a' 'b'
        (//book except //*[by])/string(@id) => 'c'
        //book/(price, title)/name() => 'title' 'price' 'title' 'price' 'title' 'price'
        //book/count(by) => 1 2 0
        /shop/namespace::x/(name(), local-name(), namespace-uri()) => 'x' 'x' ''
        //price/preceding-sibling::*[xs:integer('1')]/name() => 'by' 'by' 'x:note'
        <a/> is <a/>, let $a := <a/> return $a is $a => false true
        count((for $i in 1 to 3 return <a/>) | ()) => 3
        deep-equal(//book[1]/by, <by>Stevens</by>), deep-equal(<a b='1'/>, <a b='2'/>) => true false
        <a><b i='1'/><b i='2'><c/></b></a>//c/ancestor::*[1]/string(@i) => '2'
        for $i in (1, 2) return count(document { <a><book/></a> }/a[count(//book) = $i]) => 1 0
    ");
}

#[test]
fn constructors_make_nodes() {
    table(
        r#"
        <a b="{1, 2}x{3}">{1, 2}{3} <c/> {//book[1]/title/text()}</a> => <a b="1 2x3">1 23<c/>TCP</a>
        <a>{//book[1]/@year, //book[1]/by}</a> => <a year="1994"><by xmlns:x="urn:x">Stevens</by></a>
        <a>{//x:note}</a> => <a><x:note xmlns:x="urn:x" x:k="1">old<!--c--><?p q?></x:note></a>
        element {name(//x:note)} {attribute k {1}, text {'t'}, comment {'c'}} => <x:note xmlns:x="urn:x" k="1">t<!--c--></x:note>
        <a xmlns="urn:a"><b/>{{}}<![CDATA[<]]></a> => <a xmlns="urn:a"><b/>{}&lt;</a>
        <a xmlns:x="urn:other">{//@*:k}<x:b/></a> => <a xmlns:x="urn:other" xmlns:x_="urn:x" x_:k="1"><x:b/></a>
        processing-instruction p {'q'}, document {<a/>}, attribute a {'"'} => <?p q?> <a/> a="&quot;"
        declare boundary-space preserve; <a> {1} </a> => <a> 1 </a>
    "#,
    );
}

#[test]
fn the_prolog_declares_functions_variables_and_namespaces() {
    table("
        declare function local:f($n as xs:integer) as xs:integer { if ($n < 2) then 1 else $n * local:f($n - 1) }; local:f(20) => 2432902008176640000
        declare function local:f($n) { if ($n = 0) then 0 else 1 + local:f($n - 1) }; local:f(200) => 200
        declare function local:f($n) { for $i in 1 to $n return (local:f($n - 1), $n * 10) }; local:f(2) => 10 20 10 20
        declare function local:twice($p as xs:decimal) { 2 * $p }; //book[1]/local:twice(price) => 131
        declare variable $n := count(//book); declare variable $year external; $n + $year => 2003
        declare variable $other external := 5; $other => 5
        declare namespace y = 'urn:x'; //y:note/local-name() => 'note'
        declare default element namespace 'urn:x'; count(//note), count(//book) => 1 0
    ");
}

#[test]
fn valid_xpath_keeps_its_meaning_unless_a_version_is_declared() {
    table(
        "
        '10' < '9' => false
        xquery version '1.0'; '10' < '9' => true
        count(//book[price > 99]) => 0
        xquery version '1.0'; count(//book[price > 99]) => 1
        count(for | let | if) => 0
        string(//by) => 'Stevens'
    ",
    );
}

#[test]
fn a_root_in_a_predicate_is_the_nodes_own() {
    table_on(
        &Engines::new(&[("a", "<r><k>1</k><v>1</v></r>"), ("b", "<r><k>2</k><v>1</v></r>")]),
        "
        for $r in /r return count($r/v[. = //k]), count(//v[number(.) = //k/number()]) => 1 0 1
        for $v in //v, $k in //k where $v = $k return string($k) => '1' '1'
    ",
    );
}

#[test]
fn nodes_that_are_returned_as_they_are_have_matches() {
    for query in [
        "(//title[contains(., 'Web')], ())",
        "for $t in //title where contains($t, 'Web') order by $t return $t",
        "let $all := //title[contains(., 'Web')] for $t at $i in $all return if ($i) then $t else ()",
    ] {
        let verdict = Engines::of(SHOP).check(&Default::default(), |index, options| {
            same("matches", &items(index, query, options)?[0].matches[..], &[[7, 10]])
        });
        assert_eq!(verdict, Ok(()), "{query}");
    }
}
