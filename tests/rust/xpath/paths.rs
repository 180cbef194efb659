//! Axes, node tests, predicates, names and collections.

use xsift::Variable;

use super::{options, table, table_with};
use crate::engines::Engines;

const FAMILY: &str = "<r><a x='1' y='2'><b/>t<c><b/></c></a><!--k--><a><?p v?><b/><b/></a></r>";

#[test]
fn axes() {
    table(FAMILY, "
        / => /
        . => /
        .. => ()
        r/node() => /r/a /r/comment() /r/a[2]
        /r/a[1]/descendant::node() => /r/a/b /r/a/text() /r/a/c /r/a/c/b
        //c/descendant-or-self::* => /r/a/c /r/a/c/b
        //b/.. => /r/a /r/a/c /r/a[2]
        //c/b/ancestor::node() => / /r /r/a /r/a/c
        //text()/ancestor-or-self::node() => / /r /r/a /r/a/text()
        //text()/following-sibling::node() => /r/a/c
        //c/preceding-sibling::node() => /r/a/b /r/a/text()
        //c/following::node() => /r/comment() /r/a[2] /r/a[2]/processing-instruction('p') /r/a[2]/b /r/a[2]/b[2]
        //c/b/preceding::node() => /r/a/b /r/a/text()
        //@* => /r/a/@x /r/a/@y
        /r/namespace::* => /r/namespace::xml
        //*/self::c => /r/a/c
    ");
}

#[test]
fn axes_from_attributes_and_namespaces() {
    table(
        FAMILY,
        "
        //@x/.. => /r/a
        //@x/following-sibling::node() => ()
        //@y/preceding-sibling::node() => ()
        //@x/following::node()[1] => /r/a/b
        //@y/preceding::node() => ()
        //@x/descendant-or-self::node() => /r/a/@x
        //@x/self::* => ()
        //@x/self::x => ()
        //@x/self::attribute() => /r/a/@x
        //@x/ancestor-or-self::node()[1] => /r/a/@x
        //@x/node() | //@x/@* | //@x/namespace::* => ()
        //c/namespace::xml/following::*[1] => /r/a/c/b
        //c/namespace::xml/preceding::* => /r/a/b
        /r/a[1]/b | //@y | /r/a[1]/namespace::* | /r/a[1] => /r/a /r/a/namespace::xml /r/a/@y /r/a/b
    ",
    );
}

#[test]
fn positions() {
    table(
        FAMILY,
        "
        //b[1] => /r/a/b /r/a/c/b /r/a[2]/b
        (//b)[1] => /r/a/b
        /descendant::b[2] => /r/a/c/b
        //b[last()] => /r/a/b /r/a/c/b /r/a[2]/b[2]
        (//b)[last() - 1] => /r/a[2]/b
        //c/b/ancestor::*[1] => /r/a/c
        (//c/b/ancestor::*)[1] => /r
        //c/b/ancestor::*[last()] => /r
        //b[2]/preceding::b[2] => /r/a/c/b
        //a[not(@x)][1] => /r/a[2]
        //a[1][not(@x)] => ()
        (//b)[position() > 1][position() < 3][last()] => /r/a[2]/b
        //a[count(b)] => /r/a /r/a[2]
        //b[0] | //b[1.5] | //b[-1] | //b[0 div 0] | //b[4294967297] => ()
        //a['0'] => /r/a /r/a[2]
        //a[2 and true()] => /r/a /r/a[2]
        //a[b[2]] => /r/a[2]
        (//c | //a)[2]/b => /r/a/c/b
    ",
    );
}

#[test]
fn operators_are_names_where_a_name_can_stand() {
    table(
        "<div><div>6</div><mod>4</mod><or/><text>t</text><a-b>1</a-b><eq>6</eq></div>",
        "
        div/div div div/mod => 1.5
        div[mod mod mod = 0][or or or] => /div
        div[div eq eq] => /div
        div[* * * = 36] => /div
        //text/text() => /div/text/text()
        //a-b -1 => 0
    ",
    );
}

#[test]
fn names_match_as_spelled() {
    let guide = Engines::of("<guide xmlns='urn:g' lang='en'><title>Setup</title></guide>");
    table_with(&guide, &options(false, &[]), "count(//title) => 1\ncount(//@lang) => 1");
    table_with(&guide, &options(true, &[]), "count(//title) => 0\ncount(//@lang) => 1");

    let engines = Engines::of(
        "<r xmlns='urn:g' xmlns:dc='urn:dc' xmlns:e='urn:dc' t='' dc:t=''><t/><dc:t/><e:t/><t xmlns=''/></r>",
    );
    table_with(&engines, &options(false, &[("g", "urn:g")]), "
        //t => /r/t /r/t[2]
        //dc:t => /r/dc:t /r/e:t[2]
        //g:t => /r/t
        //*:t => /r/t /r/dc:t /r/e:t[2] /r/t[2]
        //g:* => /r /r/t
        //@t => /r/@t
        //@g:t => ()
        //@e:t => /r/@dc:t
        //@*:t => /r/@t /r/@dc:t
        /r/attribute() => /r/@t /r/@dc:t
        /r/namespace::* => /r/namespace::*[name()=''] /r/namespace::dc /r/namespace::e /r/namespace::xml
        count(/r/t[2]/namespace::*) => 3
    ");
    table_with(
        &engines,
        &options(true, &[("dc", "urn:g")]),
        "
        //t => /r/t[2]
        //dc:t => /r/t
        /r => ()
    ",
    );
}

#[test]
fn collections() {
    let engines = Engines::new(&[
        ("a.xml", "<r><k xml:id='i'>1</k><v>1</v></r>"),
        ("b.xml", "<r><k xml:id='i'>2</k><v>1</v><w/></r>"),
    ]);
    table_with(
        &engines,
        &options(false, &[]),
        "
        / => a.xml/ b.xml/
        collection() => a.xml/ b.xml/
        r/k => a.xml/r/k b.xml/r/k
        /r[1] => a.xml/r b.xml/r
        (/r)[2] => b.xml/r
        count(/) => 2
        string(//k) => '1'
        //k[/r/w] => b.xml/r/k
        //v[. = //k] => a.xml/r/v
        //v[. = collection()//k] => a.xml/r/v b.xml/r/v
        //k[. = doc('b.xml')//v] => a.xml/r/k
        //k[count(//k) = 1] => a.xml/r/k b.xml/r/k
        //v/following::* => b.xml/r/w
        //k/preceding::node() | /r/following-sibling::node() | /.. => ()
        doc('b.xml')//k | doc('a.xml') => a.xml/ b.xml/r/k
        doc(concat('a', '.xml'))/r => a.xml/r
        id('i') => a.xml/r/k b.xml/r/k
        //v[id('i') = 2] => b.xml/r/v
    ",
    );
}

#[test]
fn variables_are_values_and_never_query_text() {
    let mut options = options(false, &[]);
    options.variables = vec![
        ("s".into(), Variable::String("'] | //*['".into())),
        ("two".into(), Variable::String("2".into())),
        ("n".into(), Variable::Number(2.0)),
        ("no".into(), Variable::Boolean(false)),
    ];
    table_with(
        &Engines::of("<r><a>'] | //*['</a><a>2.0</a></r>"),
        &options,
        "
        //a[. = $s] => /r/a
        //a[$n] => /r/a[2]
        //a[$two] => /r/a /r/a[2]
        //a[. = $n] => /r/a[2]
        //a[. = $two] => ()
        //a[$no] => ()
        //none = $no => true
    ",
    );
}

#[test]
fn text_is_one_node_whatever_its_markup() {
    table(
        "<r><a>salt&amp;pepper</a><b>x<![CDATA[<y>]]>z</b></r>",
        "count(//text()) => 2\nstring(//b) => 'x<y>z'",
    );
    table(
        r#"<!DOCTYPE d [<!ENTITY n "noun"><!ENTITY m "<em k='v'>note</em>">]><d kind="&n;">&m;</d>"#,
        "string(/d/@kind) => 'noun'\ncount(/d/em[@k='v']) => 1",
    );
    table(
        "<ref><n><l>Doe</l>, <f>J.</f></n> (<y>1999</y>)</ref>",
        "string-join(//text(), '|') => 'Doe|, |J.| (|1999|)'",
    );
}

#[test]
fn the_entities_of_xhtml_need_no_dtd() {
    table(
        "<!DOCTYPE html PUBLIC '-//W3C//DTD XHTML 1.0 Strict//EN' 'xhtml1-strict.dtd'><html>a&nbsp;&eacute;</html>",
        "string(/*) => 'a\u{A0}é'",
    );
}

#[test]
fn text_is_the_same_in_every_encoding() {
    let utf16: Vec<u8> = "\u{FEFF}<p>café</p>".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin1 = b"<?xml version='1.0' encoding='ISO-8859-1'?><p>caf\xE9</p>";
    for source in ["\u{FEFF}<p>café</p>".as_bytes(), &utf16, latin1] {
        table(source, "string(/p) => 'café'");
    }
}

#[test]
fn text_predicates() {
    table(
        "<a>01<b>23</b>45</a>",
        "
        count(/a[contains(., '1234')]) => 1
        count(//b[contains(., '34')]) => 0
        //*[. = '012345'] => /a
        //*[starts-with(., '012')] => /a
        //*[ends-with(., '23')] => /a/b
        //text()[contains(., '12')] => ()
        //*[contains(text(), '45')] => ()
        //*[text() = '45'] => /a
    ",
    );
    table(
        "<r><i><k>x</k><k>y</k></i></r>",
        "
        count(//i[contains(k, 'y')]) => 0
        count(//i[k = 'y']) => 1
        //i[k[contains(., 'y')]] => /r/i
        //i[k != 'y'] => /r/i
        //i[not(k = 'y')] => ()
        //i[contains(none, '')] => /r/i
        //i[none = ''] => ()
    ",
    );
    table(
        "<r><a k='go'>g<!--ol-->o<?p ld?></a><a k='ld'/></r>",
        "
        //a[. = 'go'] => /r/a
        //a[. = ''] => /r/a[2]
        //node()[contains(., 'l')] => /r/a/comment() /r/a/processing-instruction('p')
        //@k[contains(., 'ol')] => ()
    ",
    );
    table(
        "<t><c id='Spec.FileName'/><c id='size'/></t>",
        "count(//c[lower-case(@id)='spec.filename']) => 1",
    );
}

#[test]
fn many_siblings() {
    table(
        format!("<r>{}</r>", "<record/>".repeat(70_000)),
        "
        count(//record) => 70000
        //record[last()] => /r/record[70000]
        count(//record/following-sibling::record) => 69999
        count(//record[preceding-sibling::record]) => 69999
        count(//record/preceding::record[1]) => 69999
    ",
    );
}

#[test]
fn deep_nesting() {
    table(
        format!("{}x{}", "<a>".repeat(20_000), "</a>".repeat(20_000)),
        "
        count(//a//a) => 19999
        count(//a/ancestor::a) => 19999
        count(//a[.//a[not(a)]]) => 19999
        count(//a[contains(., 'x')]) => 20000
    ",
    );
}

#[test]
fn repeats_are_found_among_many_siblings() {
    let rows: String =
        (0..300).map(|n| format!("<i g='{}'><a>{}</a></i>", n % 7, n % 11)).collect();
    table(
        format!("<r><p>{rows}</p><p>{rows}</p></r>"),
        "
        count(//i[not(@g = preceding-sibling::i/@g)]) => 14
        count(//i[not(following::i[@g > 0]/a = string(a))]) => 12
        count(//a[not(. = preceding::a)]) => 11
        count(//i[sum(../i/@g) = 897 + a]) => 56
        count(//i[substring(.., 2, 1) = a]) => 56
        ",
    );
}
