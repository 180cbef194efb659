//! Documents at the stated limits and past them, and the places where a library's ways differ from XML's
//! or HTML's.

use std::io::{self, Read};

use xsift::{
    BuildOptions, Builder, ErrorCode, Index, PageRules, Resolver, Result, Searcher, SiteWriter,
};

use crate::input_support::{extract, reread};

const WINDOW: usize = 1 << 16;
const XINCLUDE: &str = "xmlns:i='http://www.w3.org/2001/XInclude'";

/// Any recursion on a depth of 10,000 would overflow this.
fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

/// Builds, verifies, extracts, searches and drops. Returns the XML.
fn through_everything(name: &str, text: &str, pooled: bool) -> String {
    let mut options = BuildOptions::default();
    options.pool_paths = Some(pooled);
    let mut builder = Builder::new(options);
    builder.add(name, text.as_bytes()).unwrap();
    let (bytes, mut xml) = (builder.finish().unwrap(), String::new());
    let (index, rules) = (Index::open(&bytes).unwrap(), PageRules::default());
    index.verify().unwrap();
    let mut append = |piece: &str| {
        xml.push_str(piece);
        Ok(())
    };
    index.extract(name, &mut append).unwrap();
    let found = Searcher::new(&index, &rules).unwrap().search("salt", &Default::default()).unwrap();
    assert_eq!(found.results[0].excerpt.text, "salt");
    assert_eq!(SiteWriter::default().add(&index, &rules, "en"), Ok(1));
    xml
}

fn nested(name: &str, depth: usize, inside: &str) -> String {
    [format!("<{name}>").repeat(depth), inside.into(), format!("</{name}>").repeat(depth)].concat()
}

#[test]
fn xml_at_the_limit_of_depth_needs_no_stack() {
    on_a_small_stack(|| {
        for (depth, pooled) in [(1_000_000, true), (30_000, false)] {
            let xml = nested("a", depth, "salt");
            assert!(through_everything("a.xml", &xml, pooled).trim_end() == xml);
        }
        let model = format!("{}a{}", "(".repeat(100_000), ")".repeat(100_000));
        assert_eq!(reread(format!("<!DOCTYPE a [<!ELEMENT a {model}>]><a/>")).unwrap(), "<a/>");
    });
}

#[test]
fn html_at_the_limit_of_depth_needs_no_stack() {
    on_a_small_stack(|| {
        let spans = nested("span", 9_998, "salt");
        assert!(through_everything("a.html", &spans, false).contains(&spans));
        // At the end of the page, the parser closes each of these by a rule that calls itself.
        let templates = format!("salt{}", "<template>".repeat(4_000));
        assert!(through_everything("a.html", &templates, true).contains("salt<template/>"));
    });
}

/// Makes each file from its name, with any `./` taken off.
struct Made<F>(F);

impl<F: Fn(&str) -> String> Resolver for Made<F> {
    fn read(&mut self, system: &str, _: &str) -> Result<(String, Vec<u8>), String> {
        let name = system.trim_start_matches("./");
        Ok((name.into(), self.0(name).into()))
    }
}

/// Reads the file `0`.
fn with_parts(make: impl Fn(&str) -> String) -> Result<String> {
    let mut builder = Builder::new(BuildOptions::default());
    builder.add_file("0", "0", &mut make("0").as_bytes(), &mut Made(&make))?;
    Ok(extract(builder, "0"))
}

#[track_caller]
fn assert_past<T>(outcome: Result<T>, limit: &str) {
    let error = outcome.err().expect("it is refused");
    assert!(error.code() == ErrorCode::Limit && error.message().contains(limit), "{error}");
}

#[test]
fn entities_and_includes_share_their_limits_and_a_small_stack() {
    let chain = |entities: usize| {
        move |name: &str| {
            let next = name.parse::<u32>().unwrap() + 1;
            let links: String =
                (1..entities).map(|at| format!("<!ENTITY e{at} '&e{};'>", at - 1)).collect();
            let first = format!("<!ENTITY e0 \"<i:include href='{next}'/>\">");
            match next {
                33 => "<end/>".into(),
                _ => format!("<!DOCTYPE a [{first}{links}]><a {XINCLUDE}>&e{};</a>", entities - 1),
            }
        }
    };
    let work = move || {
        assert!(with_parts(chain(2)).unwrap().contains("<end/>"));
        assert_past(with_parts(chain(64)), "entities nest deeper than the limit of 64");
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn included_elements_count_toward_the_depth() {
    let make = |name: &str| match name {
        "0" => nested("a", 999_990, &format!("<i:include {XINCLUDE} href='1'/>")),
        _ => nested("b", 11, ""),
    };
    assert_past(with_parts(make), "elements nest deeper");
}

#[test]
fn nothing_multiplies_a_document_past_the_allowance() {
    let respelled = |name: &str| {
        let declare = |at| format!("<!ENTITY e{at} SYSTEM '{}1'>", "./".repeat(at));
        let (declared, used): (String, String) =
            (0..300).map(|at| (declare(at), format!("&e{at};"))).unzip();
        if name == "0" {
            format!("<!DOCTYPE a [{declared}]><a>{used}</a>")
        } else {
            "x".repeat(1 << 20)
        }
    };
    assert_past(with_parts(respelled), "expand to more than");

    let bases = "<a xml:base='a/'>".repeat(200_000) + &format!("<i:include {XINCLUDE} href='1'/>");
    assert_past(reread(bases), "expand to more than");

    let in_namespace = |len| reread(format!("<a xmlns='{}'/>", "u".repeat(len)));
    assert!(in_namespace(1024).is_ok());
    assert_past(in_namespace(1025), "a.xml:1:4: this namespace is longer");
}

/// Refuses `start` and endless `filler`, and tells how many bytes that took.
fn read_until_refused(name: &str, start: &str, filler: u8) -> (xsift::Error, u64) {
    let mut source = start.as_bytes().chain(io::repeat(filler)).take(u64::MAX);
    let error = Builder::new(BuildOptions::default()).add(name, &mut source).unwrap_err();
    (error, u64::MAX - source.limit())
}

#[test]
fn a_token_that_cannot_be_mended_is_refused_without_reading_on() {
    for start in ["<a><?>", "<!DOCTYPE>", "<a><!x", "<a><![x]]>", "<a>&x&", "<a><b c='<"] {
        let (error, read) = read_until_refused("a.xml", start, b' ');
        assert!(error.code() == ErrorCode::Input && read <= 2 * WINDOW as u64, "{start}: {error}");
    }
}

#[test]
fn a_pair_of_surrogates_may_lie_across_two_windows() {
    let rest = "<a>&#xD83D;&#xDE00;&#55357;&#56832;&#33;</a>";
    for cut in 0..rest.len() {
        assert_eq!(reread(" ".repeat(WINDOW - cut) + rest).unwrap(), "<a>😀😀!</a>");
    }
}

#[test]
fn only_a_meta_declares_a_pages_encoding() {
    for tag in ["link", "base", "basefont", "bgsound"] {
        let mut builder = Builder::new(BuildOptions::default());
        let page = format!("<{tag} charset=koi8-r><meta charset=utf-8><p>é");
        assert_eq!(builder.add("a.html", page.as_bytes()), Ok(Vec::new()));
        assert!(extract(builder, "a.html").contains("<p>é</p>"), "{tag}");
    }
}

/// The command line under a shell's caps on memory and on processor time.
#[cfg(target_os = "linux")]
mod capped {
    use std::fs::{self, File};
    use std::io::Write;
    use std::process::{Command, Stdio};

    use crate::cli::Folder;

    /// Builds with `start` and endless `filler` on standard input. Returns the status and the messages.
    fn build(
        folder: &Folder,
        megabytes: u32,
        input: &str,
        start: &str,
        filler: &str,
    ) -> (i32, String) {
        let script =
            format!("ulimit -v {} && ulimit -t 120 && exec \"$0\" \"$@\"", megabytes << 10);
        let mut command = Command::new("sh");
        command.args(["-c", &script, env!("CARGO_BIN_EXE_xsift"), "build", input, "-o", "o.xsift"]);
        // glibc reserves 64 MB of addresses for each thread's arena.
        command.current_dir(folder.path("")).env("MALLOC_ARENA_MAX", "1");
        let mut child = command.stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let (mut pipe, block) = (child.stdin.take().unwrap(), filler.repeat(1 << 16));
        _ = pipe.write_all(start.as_bytes());
        while !block.is_empty() && pipe.write_all(block.as_bytes()).is_ok() {}
        let output = child.wait_with_output().unwrap();
        (output.status.code().unwrap_or(-1), String::from_utf8(output.stderr).unwrap())
    }

    #[track_caller]
    fn assert_refused(megabytes: u32, start: &str, filler: &str, limit: &str) {
        let (status, errors) = build(&Folder::with(&[]), megabytes, "-", start, filler);
        assert!(status == 1 && errors.contains(limit), "{start}{filler}: {status}, {errors}");
    }

    #[test]
    fn endless_nesting_and_expansion_are_refused_in_little_memory() {
        assert_refused(256, "", "<a>", "deeper than the limit of 1000000");
        let laughs: String =
            (1..30).map(|at| format!("<!ENTITY e{at} '&e{0};&e{0};'>", at - 1)).collect();
        let start = format!("<!DOCTYPE a [<!ENTITY e0 'ha'>{laughs}]><a>");
        assert_refused(256, &start, "&e29;", "expand to more than the limit");
    }

    #[test]
    fn an_endless_token_is_refused_at_512_mib() {
        assert_refused(
            700,
            "<a><!--",
            "x",
            "stdin:1:4: this markup is longer than the limit of 512 MiB",
        );
    }

    #[test]
    fn an_endless_page_is_refused_at_500_mb() {
        assert_refused(700, "<html>", "<p>", "larger than the limit of 500000000 bytes");
    }

    #[test]
    fn files_past_their_limits_are_not_read() {
        let folder = Folder::with(&[("a.xml", "<!DOCTYPE a SYSTEM 'big.dtd'><a/>")]);
        let sparse = |name, len| File::create(folder.path(name)).unwrap().set_len(len).unwrap();
        sparse("big.dtd", (1 << 30) + 1);
        let (status, errors) = build(&folder, 128, "a.xml", "", "");
        assert!(status == 0 && errors.contains("larger than the limit of 1 GiB"), "{errors}");
        fs::remove_file(folder.path("o.xsift")).unwrap();
        sparse("big.xml", (8 << 30) + 1);
        let (status, errors) = build(&folder, 128, "big.xml", "", "");
        assert!(status == 1 && errors.contains("8 GiB"), "{errors}");
    }

    #[test]
    #[ignore = "it takes half a minute and 4 GB"]
    fn endless_text_nodes_and_tokens_of_every_kind_are_refused() {
        assert_refused(2300, "<a>", "word ", "at most 2 GB of text");
        assert_refused(2300, "<a>", "<b/>", "at most 134 million");
        for start in ["<a b='", "<a><![CDATA[", "<?p ", "<!DOCTYPE a [<!--", "<a>&", "<a></"] {
            assert_refused(700, start, "x", "longer than the limit of 512 MiB");
        }
    }
}
