//! What the builder reads, and what it says of what it cannot.

use std::io::{self, Read};

use xsift::{BuildOptions, Builder, ErrorCode, Resolver};

use crate::input_support::{extract, reread, reread_with, strict, utf16};

/// The parser reads so many bytes at a time.
const CHUNK: usize = 1 << 16;

#[track_caller]
fn assert_refused(source: impl AsRef<[u8]>, place: &str, cause: &str) {
    let error = reread_with(strict(), source.as_ref()).unwrap_err();
    let message = error.message();
    assert!(
        message.starts_with(&format!("a.xml:{place}: ")) && message.contains(cause),
        "{message}"
    );
}

#[test]
fn an_error_names_its_place_and_its_cause() {
    let cases = [
        ("", "1:1", "the file is empty"),
        ("<!-- c -->\n", "2:1", "no root element"),
        ("name,age", "1:1", "is this XML?"),
        ("<a>\n  <b>\n</a>", "3:1", "expected `</b>` to close `<b>` of line 2, but found `</a>`"),
        ("<a>\r\n<b>\rtext", "3:5", "ends inside `<b>` of line 2"),
        ("<a/></a>", "1:5", "`</a>` has no start tag"),
        ("<a/>\n<b/>", "2:1", "second root element"),
        ("<a/> x", "1:6", "cannot follow the root"),
        ("<a>漢字 & b</a>", "1:7", "write `&amp;`"),
        ("<a href='?x=1&y=2'/>", "1:14", "write `&amp;`"),
        ("<a>1 < 2</a>", "1:6", "write `&lt;`"),
        ("<a>]]></a>", "1:4", "write `]]&gt;`"),
        ("<a>&nbsp;</a>", "1:4", "`&nbsp;` is not declared"),
        ("<a>&#0;</a>", "1:4", "`&#0;` is not a character"),
        ("<a>&#xD800;</a>", "1:4", "is not a character"),
        ("<a>\n x\u{1B}</a>", "2:3", "U+001B"),
        ("<a b=c/>", "1:6", "a value in quotes"),
        ("<a checked/>", "1:11", "after `checked`"),
        ("<a b='1'c='2'/>", "1:9", "expected a space"),
        ("<a b='1' b='2'/>", "1:10", "`b` twice"),
        ("<a b='1>\n<c/></a>", "2:1", "close the quote"),
        ("<a b='1", "1:6", "closing quote"),
        ("<a><!-- x -- y --></a>", "1:11", "cannot hold `--`"),
        ("<a><!-- x</a>", "1:4", "`-->` is missing"),
        ("<a><![CDATA[x</a>", "1:4", "`]]>` is missing"),
        ("<a><p:b/></a>", "1:5", "add xmlns:p="),
        ("<a><b xmlns:p='u'/><p:b/></a>", "1:21", "`p` is not declared"),
        ("<a xmlns:p='u' xmlns:q='u' p:x='' q:x=''/>", "1:1", "two attributes `x`"),
        ("\n<?xml version='1.0'?><a/>", "2:1", "must come first"),
        ("<?xml encoding='UTF-8'?><a/>", "1:1", "version=\"1.0\""),
        ("<?xml version='1.0' encoding='klingon'?><a/>", "1:1", "\"klingon\" is unknown"),
        ("<?xml version='1.0' encoding='UTF-16'?><a/>", "1:1", "pass --encoding UTF-8"),
        ("<!doctype a><a/>", "1:1", "in capitals"),
        ("<!DOCTYPE a [\n<!ENTITY e '5%'>]><a/>", "2:14", "`&#37;`"),
        ("<!DOCTYPE a [<!ENTITY copy 'c'>]><a>&cpoy;</a>", "1:37", "did you mean `copy`?"),
        (
            "<!DOCTYPE a [<!ENTITY e '<b>'>]>\n<a>&e;</b></a>",
            "2:4",
            "starts it (in the entity `&e;`)",
        ),
        (
            "<!DOCTYPE a [<!ENTITY e '&f;'><!ENTITY f '&e;'>]>\n<a>&e;</a>",
            "2:4",
            "refers to itself",
        ),
        ("<!DOCTYPE a SYSTEM 'a.dtd'>\n<a>&e;</a>", "2:4", "\"a.dtd\" may declare it"),
    ];
    for (source, place, cause) in cases {
        assert_refused(source, place, cause);
    }
}

#[test]
fn places_are_right_far_into_a_file() {
    let lines = "<i>é</i>\r\n".repeat(30_000);
    assert_refused(format!("<a>\n<b>\n{lines}</a>"), "30003:1", "`<b>` of line 2");
    assert_refused(format!("<a>{}&</a>", "é".repeat(100_000)), "1:100004", "`&amp;`");
    assert_refused([b"<a>", lines.as_bytes(), b"caf\xE9</a>"].concat(), "30001:4", "0xE9");
}

#[test]
fn a_token_may_lie_across_two_chunks() {
    let tokens = "<b c='é'>\r\n𝄞]]\u{FEFF}&amp;<!--c--><?p d?><![CDATA[<]]></b>";
    let read = "<b c=\"é\">\n𝄞]]\u{FEFF}&amp;<!--c--><?p d?>&lt;</b>";
    for before in CHUNK - 3 - tokens.len()..=CHUNK - 3 {
        let padding = " ".repeat(before);
        let xml = reread(format!("<a>{padding}{tokens}</a>")).unwrap();
        assert_eq!(xml[3 + before..], format!("{read}</a>"));
        assert_refused(format!("<a>{padding}]]></a>"), &format!("1:{}", before + 4), "]]>");
    }
    let long = "x".repeat(5 * CHUNK);
    let xml = format!("<!DOCTYPE a [<!ENTITY e '{long}'>]><a b=\"{long}\"><!--{long}-->&e;</a>");
    assert!(reread(xml).unwrap() == format!("<a b=\"{long}\"><!--{long}-->{long}</a>"));
}

#[test]
fn a_document_cut_anywhere_is_refused() {
    let xml = "<?xml version='1.0'?><!DOCTYPE a [<!ENTITY é 'x'><!ATTLIST a b (c|d) 'c'>\
               <!ELEMENT a (b,(c|d)*)>]><a é='&é;'><!--c--><?p?><![CDATA[x]]>&#65;</a>";
    assert!(reread(xml).is_ok());
    for len in 0..xml.len() {
        assert_eq!(reread(&xml.as_bytes()[..len]).unwrap_err().code(), ErrorCode::Input);
    }
}

#[test]
fn a_mangled_document_is_refused_or_comes_back_stable() {
    let xml = "<?xml version='1.0'?><!DOCTYPE a [<!ENTITY % p '<!ENTITY é \"<b/>\">'>%p;\
               <!ATTLIST a b ID 'c'>]><a xmlns:n='u' n:é='&lt;'><!--é--><?p é?><![CDATA[é]]>&é;</a>";
    let (chars, mut rng): (Vec<_>, _) = (xml.chars().collect(), fastrand::Rng::with_seed(1));
    for _ in 0..20_000 {
        let mut mangled = chars.clone();
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..mangled.len());
            mangled.splice(
                at..at + rng.usize(..2),
                rng.bool().then(|| chars[rng.usize(..chars.len())]),
            );
        }
        if let Ok(once) = reread(String::from_iter(mangled)) {
            assert_eq!(reread(&once).unwrap(), once);
        }
    }
}

#[test]
fn every_encoding_and_line_end_gives_the_same_document() {
    for end in ["\n", "\r\n", "\r"] {
        let body = format!("<p>café{end}§</p>");
        let declared = |label: &str| format!("<?xml version='1.0' encoding='{label}'?>{end}{body}");
        let latin = |text: String| text.chars().map(|c| c as u8).collect::<Vec<_>>();
        let mut forms =
            vec![body.clone().into_bytes(), format!("\u{FEFF}{}", declared("utf8")).into()];
        forms.extend(["ISO-8859-1", "latin-1", "Cp1252", "iso-8859-15"].map(declared).map(latin));
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            forms.push(utf16(&format!("\u{FEFF}{body}"), order));
            forms.push(utf16(&format!("\u{FEFF}{}", declared("UTF-16")), order));
            forms.push(utf16(&declared("UTF-16"), order));
        }
        for form in forms {
            assert_eq!(reread(form).unwrap(), "<p>café\n§</p>");
        }
    }
}

#[test]
fn every_legacy_encoding_gives_the_same_document() {
    let scripts = [
        ("поиск", "KOI8-R KOI8-U IBM866 ISO-8859-5 windows-1251 x-mac-cyrillic"),
        ("日本", "Shift_JIS EUC-JP ISO-2022-JP GBK gb18030 Big5 EUC-KR"),
        (
            "šž",
            "ISO-8859-2 ISO-8859-4 ISO-8859-10 ISO-8859-13 ISO-8859-16 windows-1250 windows-1257",
        ),
        ("é", "macintosh ISO-8859-3 ISO-8859-14 windows-1254 windows-1258"),
        ("λόγος", "ISO-8859-7 windows-1253"),
        ("שלום", "ISO-8859-8 windows-1255"),
        ("بحث", "ISO-8859-6 windows-1256"),
        ("ไทย", "TIS-620 windows-874"),
    ];
    for (word, labels) in scripts {
        for (label, end) in labels.split(' ').flat_map(|l| [(l, "\n"), (l, "\r\n"), (l, "\r")]) {
            let xml = format!(
                "<?xml version='1.0' encoding='{label}'?>{end}<{word}>{word}{end}</{word}>"
            );
            let encoding = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap();
            let read = reread_with(strict(), &encoding.encode(&xml).0).unwrap();
            assert_eq!(read, format!("<{word}>{word}\n</{word}>"), "{label}");
        }
    }
}

#[test]
fn a_declared_encoding_means_what_its_standard_says() {
    let declared = |label: &str, text: &[u8]| {
        [format!("<?xml version='1.0' encoding='{label}'?>\n<p>").as_bytes(), text, b"</p>"]
            .concat()
    };
    assert_eq!(reread(declared("windows-1252", b"\x80")).unwrap(), "<p>€</p>");
    assert_eq!(reread(declared("ISO-8859-9", b"\xF0")).unwrap(), "<p>ğ</p>");
    assert_eq!(reread(declared("Shift_JIS", b"\x93\xFA\x96\x7B")).unwrap(), "<p>日本</p>");
    assert_refused(declared("US-ASCII", b"\xE9"), "2:4", "0xE9 is not valid US-ASCII");
    assert_refused(declared("UTF-8", b"\xE9"), "2:4", "--encoding");
    assert_refused(b"\xFF\xFE\0\0<\0\0\0", "1:1", "UTF-32");
}

#[test]
fn a_chosen_encoding_overrides_a_declaration_but_not_a_mark() {
    let mut options = BuildOptions::default();
    options.encoding = Some("koi8-r".into());
    let declared = b"<?xml version='1.0' encoding='UTF-8'?><p>\xC4\xC1</p>";
    assert_eq!(reread_with(options.clone(), declared).unwrap(), "<p>да</p>");
    assert_eq!(reread_with(options, "\u{FEFF}<p>да</p>".as_bytes()).unwrap(), "<p>да</p>");
}

#[test]
fn a_million_small_references_are_not_a_bomb() {
    let xml =
        format!("<!DOCTYPE a [<!ENTITY n 'noun (common) '>]><a>{}</a>", "&n;".repeat(1_000_000));
    assert_eq!(reread(xml).unwrap().matches("noun").count(), 1_000_000);
}

#[test]
fn expansion_and_depth_have_limits() {
    let tower = |floors: usize, copies: usize, base: &str, body: &str| {
        let floor =
            |n: usize| format!("<!ENTITY e{n} '{}'>", format!("&e{};", n + 1).repeat(copies));
        let floors =
            (0..floors).map(floor).collect::<String>() + &format!("<!ENTITY e{floors} '{base}'>");
        format!("<!DOCTYPE a [{floors}]>{body}")
    };
    let wide = format!("<!DOCTYPE a [<!ATTLIST b c CDATA '{}'>]>", "x".repeat(100_000));
    let refused = [
        tower(12, 10, "ha", "<a>&e0;</a>"),
        tower(12, 10, "", "<a b='&e0;'/>"),
        tower(64, 1, "x", "<a>&e0;</a>"),
        format!("{wide}<a>{}</a>", "<b/>".repeat(10_000)),
        "<a>".repeat(1_000_001),
    ];
    for xml in refused {
        assert_eq!(reread(xml).unwrap_err().code(), ErrorCode::Limit);
    }
    assert_eq!(reread(tower(63, 1, "x", "<a>&e0;</a>")).unwrap(), "<a>x</a>");
    let deep = format!("{}x{}", "<a>".repeat(1_000_000), "</a>".repeat(1_000_000));
    assert!(reread(&deep).unwrap() == deep);
}

#[test]
fn an_unread_part_is_one_warning_that_names_it() {
    let xml = "<!DOCTYPE a SYSTEM 'a.dtd' [<!ENTITY c SYSTEM 'c.xml'>]>\n<a>x&c;y&c;</a>";
    let mut builder = Builder::new(BuildOptions::default());
    let warnings = builder.add("a.xml", xml.as_bytes()).unwrap();
    let [dtd, entity] = &warnings[..] else { panic!("{warnings:?}") };
    assert!(dtd.to_string().starts_with("a.xml:1:1: the DTD at \"a.dtd\" was not read"));
    assert!(
        entity.to_string().starts_with("a.xml:2:5: the entity `&c;` at \"c.xml\" was not read")
    );
    assert_eq!(extract(builder, "a.xml"), "<a>xy</a>\n");
}

#[test]
fn an_error_in_an_outside_part_is_placed_there() {
    struct OnePart;
    impl Resolver for OnePart {
        fn read(&mut self, system: &str, _: &str) -> Result<(String, Vec<u8>), String> {
            Ok((system.to_owned(), b"<!ENTITY a 'x'>\n<!ENTITY b c>".to_vec()))
        }
    }
    let mut xml = "<!DOCTYPE a SYSTEM 'a.dtd'><a/>".as_bytes();
    let added = Builder::new(BuildOptions::default()).add_file("a", "a", &mut xml, &mut OnePart);
    assert!(added.unwrap_err().message().starts_with("a.dtd:2:12: "));
}

#[test]
fn a_refused_document_leaves_no_trace() {
    let build = |bad: &[&str]| {
        let mut builder = Builder::new(BuildOptions::default());
        builder.add("a", "<a x='1'>one</a>".as_bytes()).unwrap();
        for xml in bad {
            builder.add("b", xml.as_bytes()).unwrap_err();
        }
        builder.add("b", "<b>two</b>".as_bytes()).unwrap();
        builder.finish().unwrap()
    };
    assert_eq!(build(&["<z xmlns='u' y='2'>lost<!--c--><w>", ""]), build(&[]));
}

#[test]
fn a_failing_source_is_an_io_error_and_an_early_fault_ends_the_reading() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("the disk is gone"))
        }
    }
    let code = |start: &str| {
        let source = start.as_bytes().chain(io::repeat(b' ').take(4 * CHUNK as u64)).chain(Broken);
        Builder::new(BuildOptions::default()).add("a", source).unwrap_err().code()
    };
    assert_eq!(code("<a>"), ErrorCode::Io);
    assert_eq!(code("<a b='><c/>"), ErrorCode::Input);
}
