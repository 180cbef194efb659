//! Outside parts: DTDs, entities and XInclude, and the folders that they may come from.

use std::fs;

use crate::cli::Folder;

const XI: &str = "xmlns:xi='http://www.w3.org/2001/XInclude'";

/// What `d/a.xml` is read as, without its declarations of `xi`, and the warnings.
fn read(folder: &Folder, options: &[&str]) -> (String, String) {
    let errors = folder.errors(&[&["build", "d/a.xml", "-o", "o"], options].concat(), 0);
    let xml = folder.ok(&["extract", "o"]).replace('"', "'").replace(&format!(" {XI}"), "");
    (xml.trim_end().to_owned(), errors.lines().filter(|line| line.starts_with("warn")).collect())
}

fn including(content: &str, others: &[(&str, &str)]) -> Folder {
    Folder::with(&[&[("d/a.xml", format!("<a {XI}>{content}</a>").as_str())], others].concat())
}

#[test]
fn parts_are_found_from_the_file_that_names_them() {
    let folder = Folder::with(&[
        ("d/a.xml", "<!DOCTYPE a SYSTEM 'my%20dtd\\a.dtd'><a>&e;</a>"),
        ("d/my dtd/a.dtd", "<!ENTITY e SYSTEM '../e.xml'><!ATTLIST a k CDATA 'v'>"),
        ("d/e.xml", "one<b/>"),
    ]);
    assert_eq!(read(&folder, &["--strict"]), ("<a k='v'>one<b/></a>".into(), String::new()));
    let errors = folder.errors(&["build", "d", "-o", "o"], 0);
    assert!(errors.contains("e.xml: indexed only as a part") && errors.contains("1 document,"));
}

#[test]
fn a_part_outside_the_folder_is_read_only_if_allowed() {
    let folder = Folder::with(&[("d/a.xml", ""), ("d2/e", "far")]);
    let absolute = folder.path("d2/e").display().to_string();
    let mut addresses = vec!["../d2/e".into(), "%2E%2E/d2/e".into(), absolute.clone()];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("../d2", folder.path("d/link")).unwrap();
        addresses.extend(["link/e".to_owned(), format!("file://{absolute}")]);
    }
    for address in addresses {
        let xml = format!("<!DOCTYPE a [<!ENTITY e SYSTEM '{address}'>]><a>&e;&e;</a>");
        fs::write(folder.path("d/a.xml"), xml).unwrap();
        let (xml, warnings) = read(&folder, &[]);
        assert_eq!((xml.as_str(), warnings.matches("--allow").count()), ("<a/>", 1), "{address}");
        assert_eq!(read(&folder, &["--allow", "d2"]), ("<a>farfar</a>".into(), String::new()));
    }
    let piped = b"<!DOCTYPE a [<!ENTITY e SYSTEM 'd2/e'>]><a>&e;</a>";
    assert_eq!(folder.piped(&["query", "-", "string(/)"], piped, 0).0, b"\n");
    assert_eq!(folder.piped(&["query", "-", "string(/)", "--allow", "."], piped, 0).0, b"far\n");
}

#[test]
fn a_dtd_on_the_web_is_never_fetched() {
    let server = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}/a.dtd", server.local_addr().unwrap());
    let folder =
        Folder::with(&[("d/a.xml", &format!("<!DOCTYPE a SYSTEM '{url}'><a>&eacute;</a>"))]);
    let (xml, warnings) = read(&folder, &[]);
    assert_eq!(xml, "<a>é</a>");
    assert!(warnings.contains(&url) && warnings.contains("never uses the network"), "{warnings}");
    server.set_nonblocking(true).unwrap();
    assert!(server.accept().is_err());
}

#[test]
fn includes_bring_files_text_and_chosen_nodes() {
    let nested = format!("<n {XI}><xi:include href='../t.txt' parse='text'/></n>");
    let others = [
        ("d/b.xml", "<b xmlns:p='urn:p'><c xml:id='x'>1<e/></c><p:c>&lt;</p:c></b>"),
        ("d/c.xml", "<!DOCTYPE c [<!ATTLIST e k ID #IMPLIED>]><!--c--><c><e k='y'/></c>"),
        ("d/t.txt", "\u{FEFF}<é>"),
        ("d/s/n.xml", &nested),
    ];
    let whole = "<!--c--><c><e k='y'/></c>";
    let cases = [
        ("<xi:include href='c.xml'/><xi:include href='c.xml'/>", &*whole.repeat(2)),
        ("<xi:include href='c.xml'>x<xi:fallback><f/></xi:fallback></xi:include>", whole),
        ("<xi:include href='c.xml' xpointer='y'/>", "<e k='y'/>"),
        ("<xi:include href='b.xml' xpointer='element(x/1)'/>", "<e xmlns:p='urn:p'/>"),
        ("<xi:include href='c.xml' xpointer='element(z) other(^)) element(/1/1)'/>", "<e k='y'/>"),
        ("<xi:include href='b.xml' xpointer='xmlns(q=urn:p)xpointer(//q:c/text())'/>", "&lt;"),
        ("<xi:include href='s/n.xml'/>", "<n xml:base='s/n.xml'>&lt;é&gt;</n>"),
        ("<xi:include href='latin' parse='text' encoding='latin1'/>", "é"),
        ("<i xml:id='i'/><xi:include xpointer='i'/>", "<i xml:id='i'/><i xml:id='i'/>"),
        (
            "<o xml:base='s/'><xi:include href='n.xml'/></o>",
            "<o xml:base='s/'><n>&lt;é&gt;</n></o>",
        ),
        (
            "<o xmlns='urn:o'><xi:include href='c.xml' xpointer='y'/></o>",
            "<o xmlns='urn:o'><e xmlns='' k='y'/></o>",
        ),
    ];
    for (content, xml) in cases {
        let folder = including(content, &others);
        fs::write(folder.path("d/latin"), b"\xE9").unwrap();
        assert_eq!(read(&folder, &["--strict"]), (format!("<a>{xml}</a>"), String::new()));
    }
}

#[test]
fn an_unread_include_gives_way_to_its_fallback_or_stays() {
    let inner =
        "<xi:include href='b.xml' xpointer='no'><xi:fallback><p:f/></xi:fallback></xi:include>";
    let outer = format!(
        "<xi:include href='gone' xmlns:p='u'><xi:fallback>t{inner}</xi:fallback></xi:include>!"
    );
    let (xml, warnings) = read(&including(&outer, &[("d/b.xml", "<b/>")]), &["--strict"]);
    assert_eq!(xml, "<a>t<p:f xmlns:p='u'/>!</a>");
    assert!(warnings.contains("\"gone\"") && warnings.contains("selects nothing"), "{warnings}");

    let folder = including("<xi:include href='../b.xml'/>", &[("b.xml", "<b/>")]);
    let (xml, warnings) = read(&folder, &[]);
    assert!(xml == "<a><xi:include href='../b.xml'/></a>" && warnings.contains("--allow"));
    assert!(folder.errors(&["build", "d", "-o", "o", "--strict"], 1).contains("was not read"));
}

#[test]
fn bad_includes_are_refused_with_their_place() {
    let back = format!("<b {XI}><xi:include href='a.xml'/></b>");
    let root = format!("<xi:include {XI} href='bad.xml' parse='text'/>");
    let others = [("d/b.xml", &*back), ("d/bad.xml", "<b>\n</c>"), ("d/root.xml", &root)];
    let cases = [
        ("<xi:include href='b.xml'/>", "leads back to itself"),
        ("<i xml:id='i'><xi:include xpointer='i'/></i>", "leads back to itself"),
        ("<xi:include href='bad.xml'/>", "bad.xml:2:1: expected `</b>`"),
        ("<xi:include href='root.xml'/>", "must give one element"),
        ("<xi:include href='b.xml#x'/>", "put the ID in `xpointer`"),
        ("<xi:include/>", "needs `href`"),
    ];
    for (content, cause) in cases {
        let errors = including(content, &others).errors(&["build", "d/a.xml", "-o", "o"], 1);
        assert!(errors.contains(cause) && errors.contains("a.xml:1"), "{errors}");
    }
}

#[test]
fn includes_have_limits() {
    for (floors, copies, cause) in [(40, 1, "nest deeper"), (12, 10, "expand to more")] {
        let folder =
            Folder::with(&[(&format!("{floors}.xml"), &format!("<a>{}</a>", "x".repeat(999)))]);
        for floor in 0..floors {
            let includes = format!("<xi:include href='{}.xml'/>", floor + 1).repeat(copies);
            fs::write(folder.path(&format!("{floor}.xml")), format!("<a {XI}>{includes}</a>"))
                .unwrap();
        }
        assert!(folder.errors(&["build", "0.xml", "-o", "o"], 1).contains(cause));
    }
}
