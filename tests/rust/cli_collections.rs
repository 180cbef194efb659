//! Globs, gzip, and going on after a bad file.

use std::fs;
use std::io::{Read, Write};

use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;
use serde_json::json;

use crate::cli::Folder;

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = GzEncoder::new(Vec::new(), Compression::default());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

#[test]
fn globs_choose_a_folders_files() {
    let names = ["d/a.xml", "d/b.html", "d/c.conf", "d/old/e.xml", "d/s/f.xml", "d/s/g.png"];
    let folder = Folder::with(&names.map(|name| (name, "<a/>")));
    let cases = [
        ("d", json!(["a.xml", "b.html", "old/e.xml", "s/f.xml"])),
        ("d --exclude old --exclude *.html", json!(["a.xml", "s/f.xml"])),
        ("d --include *.{conf,html}", json!(["b.html", "c.conf"])),
        ("d --include s/**", json!(["s/f.xml"])),
        ("d --include s/", json!(["s/f.xml"])),
        ("./d --include **/*.xml --exclude d/s/*", json!(["a.xml", "old/e.xml"])),
        ("d/a.xml d/c.conf --exclude a.*", json!(["c.conf"])),
    ];
    for (line, names) in cases {
        assert_eq!(folder.names_after_build(&line.split(' ').collect::<Vec<_>>()), names, "{line}");
    }
    assert!(folder.errors(&["build", "d", "-o", "o", "--include", "z"], 1).contains("no files"));
    assert!(folder.errors(&["build", "d", "-o", "o", "--include", "[z"], 2).contains("[z"));
}

#[test]
fn gzip_is_read_and_written() {
    let folder = Folder::with(&[("plain/a.xml", "<a>é</a>"), ("d/.keep", "")]);
    let members = [gzip(b"<a>"), gzip("é</a>".as_bytes())].concat();
    fs::write(folder.path("d/a.xml.gz"), &members).unwrap();
    let (index, _) = folder.piped(&["build", "plain", "-o", "-"], b"", 0);
    folder.ok(&["build", "d", "-o", "o.xsift.gz"]);
    let (packed, mut unpacked) = (fs::read(folder.path("o.xsift.gz")).unwrap(), Vec::new());
    GzDecoder::new(&packed[..]).read_to_end(&mut unpacked).unwrap();
    assert_eq!(unpacked, index);
    assert_eq!(packed[3..8], [0; 5], "no name and no time");
    for source in ["o.xsift.gz", "d/a.xml.gz", "d"] {
        assert_eq!(folder.ok(&["query", source, "string(/a)"]), "é\n");
    }
    assert_eq!(folder.piped(&["extract", "-"], &packed, 0).0, "<a>é</a>\n".as_bytes());
    assert!(folder.ok(&["info", "o.xsift.gz"]).ends_with("  a.xml\n"));
    assert!(folder.piped(&["info", "-"], &packed[..packed.len() - 4], 1).1.contains("cut short"));
    fs::write(folder.path("d/a.xml"), "<b/>").unwrap();
    assert_eq!(folder.names_after_build(&["d"]), json!(["a.xml", "a.xml.gz"]));
}

#[test]
fn gzip_that_grows_past_the_limit_is_refused() {
    let folder = Folder::with(&[]);
    let packed = [gzip(b"<a>"), gzip(&vec![b' '; 1 << 20]).repeat(4000)].concat();
    fs::write(folder.path("a.xml.gz"), packed).unwrap();
    assert!(folder.errors(&["build", "a.xml.gz", "-o", "o"], 1).contains("more than the limit"));
}

#[test]
fn keep_going_indexes_the_rest() {
    let folder =
        Folder::with(&[("d/a.xml", "<a>"), ("d/b.xml", "<b/>"), ("d/c.xml", "<c>&nbsp;</c>")]);
    assert!(folder.errors(&["build", "d", "-o", "o"], 1).contains("--keep-going"));
    let errors = folder.errors(&["build", "d", "-o", "o", "--keep-going"], 0);
    assert!(errors.contains("a.xml:1:4") && errors.contains("left out 1 file"), "{errors}");
    assert!(!errors.contains('\r'), "a pipe gets no progress bar");
    assert_eq!(folder.names_after_build(&["d", "--keep-going", "--strict"]), json!(["b.xml"]));
    folder.errors(&["build", "d/a.xml", "d/c.xml", "-o", "o", "--keep-going", "--strict"], 1);
}
