//! HTML: how it is recognised, decoded, limited and written as XML. The trees themselves are
//! compared with Chromium's in tests/browser/html.test.mjs.

use xsift::{BuildOptions, Builder, ErrorCode, Result};

use crate::input_support::extract;

/// The document as XML, which must be well-formed, and the warnings.
fn read(name: &str, bytes: &[u8], options: BuildOptions) -> Result<(String, Vec<String>)> {
    let mut builder = Builder::new(options);
    let warnings = builder.add(name, bytes)?.iter().map(ToString::to_string).collect();
    let xml = extract(builder, name);
    roxmltree::Document::parse(&xml).unwrap_or_else(|error| panic!("{error}: {xml}"));
    Ok((xml, warnings))
}

fn body_with(bytes: &[u8], options: BuildOptions) -> (String, Vec<String>) {
    let (xml, warnings) = read("a.html", bytes, options).unwrap();
    let inside = xml.split_once("<body>").and_then(|(_, rest)| rest.split_once("</body>"));
    (inside.unwrap().0.to_owned(), warnings)
}

fn body(bytes: impl AsRef<[u8]>) -> String {
    let (body, warnings) = body_with(bytes.as_ref(), BuildOptions::default());
    assert_eq!(warnings, [""; 0]);
    body
}

#[test]
fn html_is_known_by_its_name_or_else_by_its_start() {
    let is_html = |name: &str, text: &str| {
        read(name, text.as_bytes(), BuildOptions::default()).unwrap().0.contains("<head/>")
    };
    for name in ["a.html", "a.HTM", "a.html.gz"] {
        assert!(is_html(name, "<p/>"), "{name}");
    }
    for name in ["a.xml", "a.xhtml", "a.xhtml.gz"] {
        assert!(!is_html(name, "<!DOCTYPE html><html/>"), "{name}");
    }
    for (start, expected) in [
        ("\u{FEFF} <!-- a > b -->\n<!doctype HTML><p>", true),
        ("<!DOCTYPE HTML PUBLIC \"-//W3C//DTD HTML 4.01//EN\"><p>", true),
        ("<HTML lang=en>", true),
        ("<!DOCTYPE html PUBLIC \"-//W3C//DTD XHTML 1.1//EN\" \"x.dtd\"><html/>", false),
        ("<!DOCTYPE html [<!ENTITY a 'b'>]><html/>", false),
        ("<?xml version='1.0'?><html/>", false),
        ("<html xmlns='http://www.w3.org/1999/xhtml'/>", false),
        ("<htmlish/>", false),
        ("<body/>", false),
    ] {
        assert_eq!(is_html("page", start), expected, "{start}");
    }
}

#[test]
fn the_encoding_is_the_mark_the_option_the_meta_or_a_guess() {
    assert_eq!(body("é"), "é");
    assert_eq!(body("\u{FEFF}<meta charset=koi8-r>é"), "é");
    assert_eq!(body(b"<meta charset=latin1>\x80"), "€");
    assert_eq!(body(b"<meta charset=none><meta charset=koi8-r><meta charset=gbk>\xC4\xC1"), "да");
    assert_eq!(body(b"<?xml version='1.0' encoding='koi8-r'?>\xC4\xC1"), "да");
    assert_eq!(body(b"<meta charset=iso-2022-jp>\x1B$BF|\x1B(B"), "日");
    assert_eq!(body(b"<\0p\0>\0\xE9\0"), "<p>é</p>");
    let mut options = BuildOptions::default();
    options.encoding = Some("koi8-r".into());
    assert_eq!(body_with(b"<meta charset=utf-8>\xC4\xC1", options), ("да".into(), vec![]));
}

#[test]
fn a_likely_misreading_is_a_warning_and_under_strict_an_error() {
    let cases: [(&[u8], _, _); 4] = [
        (b"a\ncaf\xE9", "a\ncafé", "a.html:2:4: the page declares no known encoding"),
        (b"<meta charset=utf-8>\xFF", "\u{FFFD}", "a.html:1:21: bytes that are not valid UTF-8"),
        (b"<meta charset=latin1>\xC3\xA9", "Ã©", "a.html:1:22: the page declares windows-1252 but"),
        (b"a\n<script/><p>", "a\n<script>&lt;p&gt;</script>", "a.html:2:1: in HTML <script/>"),
    ];
    for (bytes, expected, start) in cases {
        let mut options = BuildOptions::default();
        let (body, warnings) = body_with(bytes, options.clone());
        assert_eq!((body.as_str(), warnings.len()), (expected, 1));
        assert!(warnings[0].starts_with(start), "{warnings:?}");
        options.strict = true;
        assert_eq!(read("a.html", bytes, options).unwrap_err().message(), warnings[0]);
    }
}

#[test]
fn what_xml_forbids_is_changed_on_the_way_out() {
    assert_eq!(body("<o:p @a=b xml:lang=c>"), r#"<oU00003Ap U000040a="b" xml:lang="c"/>"#);
    assert_eq!(body("<p xmlns=http://www.w3.org/1999/xhtml>"), "<p/>");
    assert_eq!(body("<p xmlns=a xmlns:b=c>"), r#"<p U000078mlns="a" xmlnsU00003Ab="c"/>"#);
    assert_eq!(
        body("a\x01\x0C\u{FFFF}，<!--b--\x02--->"),
        "a\u{FFFD} \u{FFFD}，<!--b- -\u{FFFD}- -->"
    );
}

#[test]
fn any_characters_in_any_place_come_out_well_formed() {
    let pieces: Vec<_> = "<p |<a|<svg |<math>|<!--|-|>|>|=|\"|'| |:|xmlns|xlink:href|xml:lang|&|\0|\x0B|\r|\u{FFFE}|é|1|]]|</"
        .split('|')
        .collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let page: String = (0..40).map(|_| pieces[random.usize(..pieces.len())]).collect();
        read("a.html", format!("<p>{page}").as_bytes(), BuildOptions::default()).unwrap();
    }
}

#[test]
fn a_page_that_is_too_deep_or_multiplies_is_refused() {
    let add = |page: &str| Builder::new(BuildOptions::default()).add("a.html", page.as_bytes());
    add(&"<span>".repeat(9_000)).unwrap();
    let unclosed: String = (0..200).map(|number| format!("<b a={number}>")).collect();
    for (page, cause) in [
        ("<span>".repeat(11_000), "nest deeper"),
        ("<template>".repeat(11_000), "nest deeper"),
        (format!("<p>{unclosed}{}", "<p>a".repeat(10_000)), "tree passes the limit"),
    ] {
        let error = add(&page).unwrap_err();
        assert_eq!(error.code(), ErrorCode::Limit);
        assert!(error.message().contains(cause), "{error}");
    }
}
