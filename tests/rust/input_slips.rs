//! Faults with one meaning: each is read with one warning, and refused when reading is strict.

use xsift::{BuildOptions, Builder};

use crate::input_support::{extract, reread, reread_with, strict, utf16};

/// The document as XML, and its warnings.
fn read(source: &[u8]) -> (String, Vec<String>) {
    let mut builder = Builder::new(BuildOptions::default());
    let warnings = builder.add("a.xml", source).unwrap().iter().map(ToString::to_string).collect();
    (extract(builder, "a.xml").trim_end().to_owned(), warnings)
}

#[track_caller]
fn assert_slip(source: impl AsRef<[u8]>, xml: &str, place: &str, cause: &str) {
    let (actual, warnings) = read(source.as_ref());
    assert_eq!(actual, xml);
    assert_eq!(warnings.len(), 1, "{warnings:?}");
    let refusal = reread_with(strict(), source.as_ref()).unwrap_err().to_string();
    for said in [&warnings[0], &refusal] {
        assert!(said.starts_with(&format!("a.xml:{place}: ")) && said.contains(cause), "{said}");
    }
}

fn declared(label: &str, text: &[u8]) -> Vec<u8> {
    [format!("<?xml version='1.0' encoding='{label}'?>\r\n<p>").as_bytes(), text, b"</p>"].concat()
}

#[test]
fn the_declaration_may_come_late() {
    let latin = declared("ISO-8859-1", b"\xE9");
    assert_slip([b"\r\n\n ", &latin[..]].concat(), "<p>é</p>", "3:2", "must come first");
    assert_slip([b"<!--c-->\n", &latin[..]].concat(), "<!--c-->\n<p>é</p>", "2:1", "come first");
    assert_slip("\u{FEFF}\u{FEFF}<?xml version='1.0'?><p/>", "<p/>", "1:2", "come first");
    assert_slip("ï»¿<p/>", "<p/>", "1:1", "byte-order mark");
    assert_slip("<?xml encoding='UTF-8'?><p/>", "<p/>", "1:1", "version=\"1.0\"");
    assert_slip("<!doctype p><p/>", "<p/>", "1:1", "in capitals");
}

#[test]
fn the_bytes_outweigh_the_label() {
    assert_slip(declared("UTF-16", "é".as_bytes()), "<p>é</p>", "1:1", "--encoding UTF-8");
    let wide = utf16("<?xml version='1.0' encoding='UTF-8'?><p>é</p>", u16::to_le_bytes);
    assert_slip(wide, "<p>é</p>", "1:1", "saved as UTF-16LE");
    let marked = [b"\xEF\xBB\xBF", &declared("ISO-8859-1", "é".as_bytes())[..]].concat();
    assert_slip(marked, "<p>é</p>", "1:1", "saved as UTF-8");
    assert_slip(declared("ISO-8859-1", b"\xE9 \x93\x80"), "<p>é “€</p>", "2:6", "windows-1252");
    assert_slip(declared("ISO-8859-9", b"\xF0\x80"), "<p>ğ€</p>", "2:5", "windows-1254");
    assert!(reread(declared("UTF-16", b"\xE9")).unwrap_err().message().contains("--encoding"));
}

#[test]
fn utf8_under_a_code_pages_label_is_read_as_declared_with_a_warning() {
    let (xml, warnings) = read(&declared("ISO-8859-1", "é".as_bytes()));
    assert_eq!(xml, "<p>Ã©</p>");
    assert!(warnings[0].starts_with("a.xml:2:4: ") && warnings[0].contains("looks like UTF-8"));
}

#[test]
fn padding_may_follow_the_document() {
    assert_slip("<p/>\r\n\x1A", "<p/>", "2:1", "Ctrl-Z");
    assert_slip(format!("<p/>{}", "\0".repeat(200_000)), "<p/>", "1:5", "NUL");
    assert_slip(utf16("\u{FEFF}<p/>\0", u16::to_be_bytes), "<p/>", "1:5", "NUL");
    for broken in ["<p>\0\0".into(), "<p/>\0<q/>".into(), format!("<p/>{}x", "\0".repeat(99_999))] {
        assert!(reread(broken).is_err());
    }
}

#[test]
fn references_may_be_those_of_html_or_utf16() {
    let xml = "<p a='&eacute;'>&nbsp;&LT;&fjlig;</p>";
    assert_slip(xml, "<p a=\"é\">\u{A0}&lt;fj</p>", "1:7", "`&eacute;` is not declared");
    assert_slip(
        "<p a='&#55357;&#56832;'>&#xD83D;&#xDE00;</p>",
        "<p a=\"😀\">😀</p>",
        "1:7",
        "surr",
    );
    assert_eq!(reread("<!DOCTYPE p [<!ENTITY copy 'c'>]><p>&copy;</p>").unwrap(), "<p>c</p>");
    let unread = b"<!DOCTYPE p SYSTEM 'p.dtd'><p>&eacute;</p>";
    assert_eq!(reread_with(strict(), unread).unwrap(), "<p>é</p>");
    assert_eq!(read(unread).1.len(), 1);
}
