//! The function library, comparisons and numbers, at their edges.

use super::table;

#[test]
fn strings() {
    table(
        "<r> a <b>𝄞é</b>&#9;&#10;c&#160;</r>",
        "
        string(//none) => ''
        string(1 = 1) => 'true'
        concat(1, true(), //b, '') => '1true𝄞é'
        string-length(//b) => 2
        string-length() => 9
        normalize-space() => 'a 𝄞é c\u{A0}'
        substring(//b, 2) => 'é'
        substring('12345', 1.5, 2.6) => '234'
        substring('12345', 0, 3) => '12'
        substring('12345', 0 div 0) => ''
        substring('12345', 2, -1) => ''
        substring('12345', -1 div 0) => '12345'
        substring('12345', -42, 1 div 0) => '12345'
        substring('12345', -1 div 0, 1 div 0) => ''
        substring-before('a/b/c', '/') => 'a'
        substring-after('a/b/c', '/') => 'b/c'
        substring-before('abc', '') => ''
        substring-after('abc', '') => 'abc'
        substring-after('abc', 'x') => ''
        translate('a𝄞ba-', 'a𝄞a-', 'éxy') => 'éxbé'
        contains('', '') and starts-with('', '') => true
        starts-with('a', 'ab') => false
    ",
    );
}

#[test]
fn added_string_functions() {
    table(
        "<r><k>b</k><k/><k>a</k></r>",
        "
        ends-with('abc', 'bc') and ends-with('abc', '') => true
        ends-with('c', 'bc') => false
        upper-case('Straße é луна') => 'STRASSE É ЛУНА'
        lower-case('ÀB ЛУНА 搜') => 'àb луна 搜'
        compare('a', 'b') => -1
        compare('a', 'a') => 0
        compare('a', 'B') => 1
        compare('\u{FFFD}', '𝄞') => -1
        string-join(//k, ', ') => 'b, , a'
        string-join(//none, ', ') => ''
    ",
    );
}

#[test]
fn regular_expressions() {
    table(
        "<r><k>Ab<i>12</i></k><k>cd</k></r>",
        r"
        //k[matches(., '^[A-Z][a-z]\d+$')] => /r/k
        //k[matches(., 'x|d')] => /r/k[2]
        //k[matches(., '^ab')] => ()
        //k[matches(., '^ab', 'i')] => /r/k
        matches('abc', '') => true
        matches('𝄞', '^.$') => true
        matches('a.c', '^a\.c$') and not(matches('abc', 'a\.c')) => true
        matches('abab', '^(ab){2}$') and not(matches('ababab', '^(ab){1,2}$')) => true
        matches('a b', '^\S\s[^a]$') => true
        matches('aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa', '^(a+)+b') => false
    ",
    );
}

#[test]
fn names() {
    table(
        "<p:r xmlns:p='urn:p' xmlns='urn:d' p:x='' y=''><e/>t<?pi v?></p:r>",
        "
        concat(name(*), ' ', local-name(*), ' ', namespace-uri(*)) => 'p:r r urn:p'
        concat(name(//@*), ' ', local-name(//@*), ' ', namespace-uri(//@*)) => 'p:x x urn:p'
        namespace-uri(//@y) => ''
        namespace-uri(//e) => 'urn:d'
        name(//processing-instruction()) => 'pi'
        local-name(/*/namespace::p) => 'p'
        namespace-uri(/*/namespace::p) => ''
        string(/*/namespace::p) => 'urn:p'
        concat(name(), name(//text()), name(//none)) => ''
    ",
    );
}

#[test]
fn ids() {
    let dtd = "<!DOCTYPE r [<!ATTLIST a key ID #IMPLIED>]>";
    table(
        format!(
            "{dtd}<r><a key=' i '/><b xml:id='j'/><b key='k' id='l'/><a key='i'/><to>j</to><to>x i</to></r>"
        ),
        "
        id('i') => /r/a
        id(' j  i j') => /r/a /r/b
        id('k l') | id('') | id(//none) => ()
        id(//to) => /r/a /r/b
        id(string(//to)) => /r/b
        //to[id(.)/self::a] => /r/to[2]
    ",
    );
}

#[test]
fn languages() {
    table(
        "<r xml:lang='en-GB'><a x=''>t</a><b xml:lang=''/><c xml:lang='eng'/></r>",
        "
        //*[lang('EN')] => /r /r/a
        //*[lang('en-gb')] => /r /r/a
        //*[lang('en-G')] | //*[lang('gb')] => ()
        //@x[lang('en')] | //text()[lang('en')] => /r/a/@x /r/a/text()
        lang('en') => false
    ",
    );
}

#[test]
fn numbers() {
    table("<r><n>1</n><n> 2.5 </n><m>1<i>2</i></m><x>x</x></r>", "
        sum(//n) => 3.5
        sum(//none) => 0
        sum(//n | //x) => NaN
        //m + 1 => 13
        -//n => -1
        number(' -.5 ') => -0.5
        number('5.') => 5
        concat(number('+1'), number('1e3'), number(''), number('.'), number('Infinity')) => 'NaNNaNNaNNaNNaN'
        number(true()) => 1
        round(2.5) => 3
        round(-2.5) => -2
        round(0.49999999999999994) => 0
        round(4503599627370497) => 4503599627370497
        1 div round(-0.5) => -Infinity
        1 div ceiling(-0.5) => -Infinity
        floor(-0.5) => -1
        -5 mod 2 => -1
        5.5 mod -2 => 1.5
        1 mod 0 => NaN
        1 - -1 => 2
        2 + 3 * 4 - 6 div 2 div 3 => 13
        boolean(0 div 0) or boolean(-0) or boolean('') => false
        boolean('false') => true
    ");
}

#[test]
fn numbers_print_in_full_with_the_fewest_digits() {
    table(
        "<r/>",
        "
        1.0 => 1
        -0 => 0
        1 div 0 => Infinity
        0.1 + 0.2 => 0.30000000000000004
        1 div 3 => 0.3333333333333333
        1 div 10000000 => 0.0000001
        1000000 * 1000000 * 1000000 * 1000 => 1000000000000000000000
        9007199254740993 => 9007199254740992
        string(-012.50) => '-12.5'
    ",
    );
}

#[test]
fn comparisons() {
    table(
        "<r><a>1</a><a>2</a><b>2.0</b><c>2</c><x>x</x><e/></r>",
        "
        //a = //c and //a != //c => true
        //a = //b => false
        //a >= //b and //b = 2 => true
        //b = '2' => false
        //c != //c => false
        //a != //a => true
        //a < //a and 1 < //a and not(2 < //a) => true
        //none = //none or //none != //none or //none != 1 => false
        //none = false() and //e = true() => true
        //none < true() => true
        //x != 1 => true
        //x < 1 or //x >= 1 or //x <= //x => false
        '10' < '9' or 'a' < 'b' => false
        'x' = true() and '1.0' = 1 and 2 = true() => true
        2 > true() => true
        3 > 2 > 1 => false
    ",
    );
}

#[test]
fn value_comparisons() {
    table(
        "<r><a>10</a><a>9</a><a>b</a></r>",
        "
        //a[. lt '9'] => /r/a
        //a[. gt 9] => /r/a
        //a[. ge '9'] => /r/a[2] /r/a[3]
        //a[. le 9] => /r/a[2]
        //a[. ne 9] => /r/a /r/a[3]
        //a[1] lt //a[2] => true
        '1.0' eq 1 and '1.0' ne '1' => true
        '\u{FFFD}' lt '𝄞' and 'Z' lt 'a' => true
        //none eq '' or //none ne '' => false
    ",
    );
}
