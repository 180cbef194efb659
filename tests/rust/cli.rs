//! `xsift build`, `extract` and `info`, through the real binary.

use std::fs;
use std::io::{Read, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

/// A temporary working directory.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for (name, content) in files {
            fs::create_dir_all(folder.path(name).parent().unwrap()).unwrap();
            fs::write(folder.path(name), content).unwrap();
        }
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn spawn(&self, words: &[&str]) -> Child {
        let mut command = Command::new(env!("CARGO_BIN_EXE_xsift"));
        command.args(words).current_dir(self.0.path()).env("XSIFT_PACKAGE", "package");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    }

    /// Checks the exit status, and returns standard output and standard error.
    #[track_caller]
    pub fn piped(&self, words: &[&str], input: &[u8], status: i32) -> (Vec<u8>, String) {
        let mut child = self.spawn(words);
        child.stdin.take().unwrap().write_all(input).unwrap();
        let output = child.wait_with_output().unwrap();
        let errors = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(status), "{words:?}: {errors}");
        (output.stdout, errors)
    }

    #[track_caller]
    pub fn ok(&self, words: &[&str]) -> String {
        String::from_utf8(self.piped(words, b"", 0).0).unwrap()
    }

    /// Standard error of a command that must print nothing else.
    #[track_caller]
    pub fn errors(&self, words: &[&str], status: i32) -> String {
        let (printed, errors) = self.piped(words, b"", status);
        assert_eq!(printed, b"");
        errors
    }

    /// Reads one byte of a long output and leaves, as `head` does.
    pub fn assert_quiet_when_cut_off(&self, words: &[&str]) {
        let mut child = self.spawn(words);
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
    }

    pub fn names_after_build(&self, inputs: &[&str]) -> Value {
        self.ok(&[&["build", "-o", "out.xsift"], inputs].concat());
        let info: Value = serde_json::from_str(&self.ok(&["info", "out.xsift", "--json"])).unwrap();
        info["documents"].clone()
    }
}

#[test]
fn the_text_index_is_chosen_or_given_and_named() {
    let mut rng = fastrand::Rng::with_seed(1);
    let bases: String = (0..8000).map(|_| rng.choice(['A', 'C', 'G', 'T']).unwrap()).collect();
    let xml = format!("<a>{}</a>\n", format!("<b c=\"d\">{bases}</b>").repeat(10));
    let folder = Folder::with(&[("a.xml", xml.as_str())]);
    let build = |options: &[&str], status| {
        folder.errors(&[&["build", "a.xml", "-o", "a.xsift"], options].concat(), status)
    };
    let size = |options: &[&str], kinds: &str| {
        let summary = build(options, 0);
        assert!(summary.trim_end().ends_with(kinds), "{summary}");
        assert!(folder.ok(&["extract", "a.xsift"]) == xml, "{options:?}");
        fs::metadata(folder.path("a.xsift")).unwrap().len()
    };
    let fm = size(&["--text", "fm"], "text index fm");
    assert!(size(&["--text", "fm", "--sample-rate", "4"], "text index fm") > fm);
    assert!(size(&["--text", "fm", "--plain-copy"], "text index fm") > fm + 80_000);
    assert!(size(&[], "text index runs, value index words") < fm);
    let info: Value = serde_json::from_str(&folder.ok(&["info", "a.xsift", "--json"])).unwrap();
    assert_eq!([&info["textIndex"], &info["valueIndex"]], ["runs", "words"]);
    assert!(build(&["--text", "words", "--plain-copy"], 0).contains("have no effect"));
    assert!(build(&["--sample-rate", "0"], 2).contains("from 1 to 65535"));
}

#[test]
fn a_built_index_is_described_and_extracted() {
    let folder = Folder::with(&[("a.xml", "<a b='1'><c/>é<!--d--></a>")]);
    let summary = folder.errors(&["build", "a.xml", "-o", "a.xsift", "--text", "words"], 0);
    assert!(summary.starts_with("a.xsift: 1 document, "), "{summary}");
    assert_eq!(folder.ok(&["extract", "a.xsift"]), "<a b=\"1\"><c/>é<!--d--></a>\n");
    let info: Value = serde_json::from_str(&folder.ok(&["info", "a.xsift", "--json"])).unwrap();
    assert_eq!([&info["elements"], &info["attributes"], &info["comments"]], [2, 1, 1]);
    assert_eq!(info["bytes"], fs::metadata(folder.path("a.xsift")).unwrap().len());
    let table = folder.ok(&["info", "a.xsift"]);
    assert!(table.lines().any(|row| row.split_whitespace().eq(["elements", "2"])), "{table}");
    assert!(table.ends_with("documents\n  a.xml\n"), "{table}");
}

#[test]
fn documents_are_named_from_the_folder_that_holds_all_inputs() {
    let names = ["d/b.xml", "d/a/z.XML", "d/c.svg", "d/.hidden/x.xml", "d/notes.txt", "e/b.xml"];
    let folder = Folder::with(&names.map(|name| (name, "<a/>")));
    let whole = json!(["a/z.XML", "b.xml", "c.svg"]);
    assert_eq!(folder.names_after_build(&["d"]), whole);
    assert_eq!(folder.names_after_build(&["./e/../d/", "d/b.xml"]), whole);
    assert_eq!(folder.names_after_build(&[folder.path("d").to_str().unwrap()]), whole);
    assert_eq!(folder.names_after_build(&["d/notes.txt"]), json!(["notes.txt"]));
    assert_eq!(folder.names_after_build(&["e", "d/b.xml"]), json!(["e/b.xml", "d/b.xml"]));
    assert!(folder.errors(&["build", "d", "-o", "d.xsift"], 0).contains("skipped 1 file "));
    assert_eq!(folder.ok(&["extract", "d.xsift", "a/z.XML"]), "<a/>\n");
    assert!(folder.errors(&["extract", "d.xsift"], 2).contains("holds 3 documents; name one"));
    assert!(folder.errors(&["extract", "d.xsift", "b.xlm"], 1).contains("did you mean `b.xml`?"));
}

#[test]
fn a_dash_is_standard_input_or_output() {
    let folder = Folder::with(&[]);
    let (index, _) =
        folder.piped(&["build", "-", "-o", "-", "--encoding", "latin1"], b"<a>\xE9</a>", 0);
    assert_eq!(folder.piped(&["extract", "-", "stdin"], &index, 0).0, "<a>é</a>\n".as_bytes());
}

#[test]
fn a_failed_build_reports_every_bad_file_and_keeps_the_old_index() {
    let files =
        [("d/a.xml", "<a>\n&</a>"), ("d/b.xml", "<b/>"), ("d/c.xml", "<c>"), ("out.xsift", "old")];
    let folder = Folder::with(&files);
    let errors = folder.errors(&["build", "d", "-o", "out.xsift"], 1).replace('\\', "/");
    let starts = ["error: d/a.xml:2:1: ", "error: d/c.xml:1:4: ", "error: 2 of 3 documents"];
    assert!(
        errors.lines().zip(starts).filter(|(line, start)| line.starts_with(start)).count() == 3,
        "{errors}"
    );
    assert_eq!(fs::read(folder.path("out.xsift")).unwrap(), b"old");
    assert_eq!(fs::read_dir(folder.path(".")).unwrap().count(), 2);
}

#[test]
fn a_warning_is_given_once_and_does_not_fail_the_build() {
    let names = ["a.xml", "b.xml", "c.xml"];
    let folder = Folder::with(&names.map(|name| (name, "<!DOCTYPE a SYSTEM 'missing.dtd'><a/>")));
    let errors = folder.errors(&["build", "a.xml", "b.xml", "c.xml", "-o", "a.xsift"], 0);
    assert!(errors.starts_with("warning: a.xml:1:1: the DTD at \"missing.dtd\""), "{errors}");
    assert_eq!(errors.lines().nth(1), Some("warning: the same applies in 2 more places"));
}

#[test]
fn bad_files_exit_with_1_and_bad_usage_with_2() {
    let files =
        [("a.xml", "<a/>"), ("b.xml", "<b/>"), ("plain", "<c/>"), ("d/x.txt", ""), ("empty", "")];
    let folder = Folder::with(&files);
    let (index, _) = folder.piped(&["build", "a.xml", "-o", "-"], b"", 0);
    fs::write(folder.path("cut.xsift"), &index[..index.len() / 2]).unwrap();
    let cases = [
        ("info a.xml", 1, "a.xml: not an xsift index: it looks like XML"),
        ("extract empty", 1, "empty: not an xsift index: it is empty"),
        ("info d", 1, "d: not an xsift index: it is a folder"),
        ("info cut.xsift", 1, "cut.xsift: the index is cut short"),
        ("info gone", 1, "gone: cannot read it"),
        ("build gone.xml -o o", 1, "gone.xml: cannot read it"),
        ("build cut.xsift -o o", 1, "an index already"),
        ("build d -o o", 1, "d: this folder has no XML or HTML files"),
        ("build a.xml -o gone/o", 1, "gone/o: cannot write it"),
        ("build -o a.xml b.xml", 2, "would replace this document"),
        ("build plain -o ./plain", 2, "would replace this document"),
        ("build a.xml -o d", 2, "this is a folder"),
        ("build a.xml", 2, "--output"),
        ("build a.xml -o o --encoding klingon", 2, "no encoding has this name"),
        ("biuld", 2, "build"),
    ];
    for (line, status, cause) in cases {
        let errors = folder.errors(&line.split(' ').collect::<Vec<_>>(), status);
        assert!(errors.contains(cause), "{line}: {errors}");
    }
    assert_eq!(fs::read(folder.path("a.xml")).unwrap(), b"<a/>");
    assert!(folder.ok(&["--help"]).contains("extract"));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::with(&[("a.xml", &format!("<a>{}</a>", "<b>text</b>".repeat(100_000)))]);
    folder.ok(&["build", "a.xml", "-o", "a.xsift"]);
    folder.assert_quiet_when_cut_off(&["extract", "a.xsift"]);
}

#[cfg(unix)]
#[test]
fn links_and_permissions_survive() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::with(&[("d/a.xml", "<a/>"), ("real.xsift", "old")]);
    let mode = |name| fs::metadata(folder.path(name)).unwrap().permissions().mode() & 0o777;
    symlink(".", folder.path("d/loop")).unwrap();
    symlink("real.xsift", folder.path("out.xsift")).unwrap();
    fs::set_permissions(folder.path("real.xsift"), fs::Permissions::from_mode(0o640)).unwrap();
    assert_eq!(folder.names_after_build(&["d"]), json!(["a.xml"]));
    assert_eq!(folder.ok(&["extract", "real.xsift"]), "<a/>\n");
    assert_eq!(mode("real.xsift"), 0o640);
    folder.ok(&["build", "d", "-o", "new.xsift"]);
    assert_eq!(mode("new.xsift"), mode("d/a.xml"));
}
