//! A document that goes through an index comes back canonically equal, as libxml2 judges it.

use std::fs;
use std::path::Path;
use std::process::Command;

use fastrand::Rng;
use xsift::{BuildOptions, Builder};

use crate::input_support::{add_with_parts, extract, outside_data, say_skipped};

/// Canonical XML with comments.
fn canonical(path: &Path) -> String {
    let options = ["--c14n", "--nonet", "--huge", "--nocatalogs", "--xinclude"];
    let output = Command::new("xmllint").args(options).arg(path).output().unwrap();
    // An include of a missing file fails the run, but stays in the output.
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() || errors.contains("no fallback was found"), "{errors}");
    assert!(!output.stdout.is_empty(), "{errors}");
    String::from_utf8(output.stdout).unwrap()
}

fn has_xmllint() -> bool {
    let found = Command::new("xmllint").arg("--version").output().is_ok();
    if !found {
        say_skipped("xmllint is not installed");
    }
    found
}

fn check_file(path: &Path, folder: &Path, pool_paths: Option<bool>) {
    let mut options = BuildOptions::default();
    options.pool_paths = pool_paths;
    let mut builder = Builder::new(options);
    add_with_parts(&mut builder, path, folder).unwrap();
    let copy = tempfile::NamedTempFile::new().unwrap();
    fs::write(&copy, extract(builder, "document")).unwrap();
    let (expected, mut actual) = (canonical(path), canonical(copy.path()));
    // libxml2 2.9 omits `xmlns=""` when it writes an included element that is in no namespace.
    if !expected.contains(" xmlns=\"\"") && expected.contains(" xml:base=") {
        actual = actual.replace(" xmlns=\"\"", "");
    }
    let differing = actual.lines().zip(expected.lines()).find(|(a, b)| a != b);
    assert!(actual == expected, "{} differs: {differing:?}", path.display());
}

fn check_text(xml: &str) {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, xml).unwrap();
    for pooled in [false, true] {
        check_file(file.path(), file.path(), Some(pooled));
    }
}

#[test]
fn every_kind_of_node_comes_back() {
    let documents = [
        "<a/>",
        "<?xml version='1.0' standalone='yes'?>\n<!--one--><?p  x y ?>\n<a><?q?><!----></a>\n<!--two-->",
        "<a b='&quot;&lt;&amp;&#9;&#10;&#13;' c=\"'\n\t\" d=''>&#13;\r\n\r&gt;]]&gt;<![CDATA[<&]]]]></a>",
        "<a xmlns='urn:a' xmlns:p='urn:p' p:x='1' xml:lang='en'><b xmlns=''><p:c xmlns:p='urn:q'/></b><p:c/></a>",
        "<r xmlns:p='urn:u' xmlns:q='urn:u'><p:a q:x='1'/><q:a p:x='2'/></r>",
        "<größe 名='値'>\u{FEFF}𝄞 e\u{301} \u{85}\u{2028}\u{FFFD}</größe>",
        "<ref> <n><l>Doe</l>, <f>J.</f></n> (<y>1999</y>)<e/><e></e> </ref>",
        "<!DOCTYPE d [<!ENTITY n 'noun'><!ENTITY m \"<em k='&n;'>note<!--c--></em>\">]><d kind='&n;'>&m;&m;</d>",
        "<!DOCTYPE d [<!ENTITY % p '<!ENTITY e \"&#38;#60;x/>\">'>%p;<!-- ]> ' --><?p ]>?>]><d>&e;</d>",
        "<!DOCTYPE d [<!ATTLIST d t NMTOKENS ' x  y ' i ID #IMPLIED xmlns CDATA #FIXED 'urn:d'>]><d i=' k '><d t='z '/></d>",
    ];
    if has_xmllint() {
        documents.into_iter().for_each(check_text);
    }
}

/// Long enough that every kind of token meets the end of the parser's window.
fn random_document(rng: &mut Rng) -> String {
    const PIECES: [&str; 16] = [
        "word ",
        "two words",
        "\r\n",
        "\r",
        "\n\t",
        "]",
        "]] ",
        "é",
        "漢字",
        "𝄞",
        "\u{FEFF}",
        "&amp;",
        "&#xE9;",
        "&t;",
        "-x",
        "?",
    ];
    let text =
        |rng: &mut Rng| (0..rng.usize(..6)).map(|_| PIECES[rng.usize(..16)]).collect::<String>();
    let mut xml = "<!DOCTYPE r [<!ENTITY t 'a&#10;b'><!ENTITY m '<b>&t;</b>'>]><r xmlns:p='urn:p'>"
        .to_owned();
    let mut open = vec!["r"];
    while xml.len() < 400_000 {
        let (name, text) = (["a", "b", "p:c", "ü"][rng.usize(..4)], text(rng));
        xml += &match rng.usize(..11) {
            0 | 1 if open.len() < 30 => {
                open.push(name);
                format!("<{name} xmlns:p='urn:{}' k = '>{text}'>", rng.u8(..3))
            }
            2 | 3 if open.len() > 1 => format!("</{}\n>", open.pop().unwrap()),
            4 => format!("<{name} p:k=\"{text}\"/>"),
            5 => format!("<!--<{text}>-->"),
            6 => format!("<?pi <{text}?>"),
            7 => format!("<![CDATA[<{text}]]>"),
            8 => "&m;".to_owned(),
            _ => text,
        };
    }
    open.iter().rev().fold(xml, |xml, name| format!("{xml}</{name}>"))
}

#[test]
fn random_documents_come_back() {
    if has_xmllint() {
        (0..8).for_each(|seed| check_text(&random_document(&mut Rng::with_seed(seed))));
    }
}

#[test]
fn xmark_comes_back() {
    if let Some(folder) = outside_data("xmark").filter(|_| has_xmllint()) {
        check_file(&folder.join("f0.1.xml"), &folder, None);
    }
}

#[test]
fn real_documents_come_back() {
    let Some(folder) = outside_data("real").filter(|_| has_xmllint()) else { return };
    let manifest = fs::read_to_string(folder.join("MANIFEST.tsv")).unwrap();
    let files: Vec<_> = manifest.lines().skip(1).filter_map(|row| row.split('\t').next()).collect();
    assert!(!files.is_empty());
    files.iter().for_each(|file| check_file(&folder.join(file), &folder, None));
}
