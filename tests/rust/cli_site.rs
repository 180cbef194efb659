//! `xsift site` and `xsift search`, through the real binary and with a stand-in for the web files.

use std::collections::BTreeMap;
use std::fs;
use std::time::SystemTime;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::{Value, json};

use crate::cli::Folder;

const MANIFEST: &str = "s/xsift/manifest.json";
const PACKAGE: [(&str, &str); 3] = [
    (
        "package/package.json",
        concat!(r#"{"name":"xsift","version":""#, env!("CARGO_PKG_VERSION"), "\"}"),
    ),
    ("package/www/dist/site/search.js", "loader"),
    ("package/www/dist/site/search.wasm", "engine"),
];
const PAGES: [(&str, &str); 3] = [
    (
        "s/a.html",
        "<html lang=de><nav>Menü</nav><main data-xsift-filter=kind:fruit><h1>Äpfel</h1><h2 id=rot>Rot</h2>Ein roter Apfel",
    ),
    (
        "s/b/c d.html",
        "<html lang=de-AT><h1>Birnen</h1><p>Kein Apfel</p><pre>pflücken --force</pre>",
    ),
    ("s/e.html", "<html lang=en><h1>Apples</h1><p>An apple"),
];

fn site(pages: &[(&str, &str)]) -> Folder {
    Folder::with(&[&PACKAGE[..], pages].concat())
}

#[track_caller]
fn build(folder: &Folder, options: &[&str], status: i32) -> String {
    folder.piped(&[&["site", "s"], options].concat(), b"", status).1
}

#[track_caller]
fn json(folder: &Folder, words: &[&str]) -> Value {
    serde_json::from_str(&folder.ok(&[words, &["--json"]].concat())).unwrap()
}

#[track_caller]
fn urls(folder: &Folder, source: &str, words: &[&str]) -> Value {
    let found = json(folder, &[&["search", source], words].concat());
    found["results"].as_array().unwrap().iter().map(|page| page["url"].clone()).collect()
}

fn written(folder: &Folder) -> BTreeMap<String, (Vec<u8>, SystemTime)> {
    let entries = fs::read_dir(folder.path("s/xsift")).unwrap().map(Result::unwrap);
    let file = |entry: fs::DirEntry| {
        let date = entry.metadata().unwrap().modified().unwrap();
        (entry.file_name().into_string().unwrap(), (fs::read(entry.path()).unwrap(), date))
    };
    entries.map(file).collect()
}

#[test]
fn a_site_is_searched_like_an_index_of_its_pages() {
    let folder = site(&PAGES);
    assert!(
        folder.ok(&["site", "s"]).ends_with("defer></script>\n<xsift-search></xsift-search>\n")
    );
    for source in [MANIFEST, "s"] {
        let urls = |words: &[&str]| urls(&folder, source, words);
        assert_eq!(urls(&["apfel", "--language", "de"]), json!(["a.html", "b/c%20d.html"]));
        assert_eq!(urls(&["apfel", "--language", "de", "--offset", "1"]), json!(["b/c%20d.html"]));
        assert_eq!(urls(&["apfel", "--filter", "kind=fruit"]), json!(["a.html"]));
        assert_eq!(urls(&["apple", "--language", "en-GB"]), json!(["e.html"]));
        assert_eq!(urls(&["--force", "--limit", "1"]), json!(["b/c%20d.html"]));
        assert_eq!(urls(&["pflücken", "--within", "//pre"]), json!(["b/c%20d.html"]));
        assert_eq!(urls(&["apfel", "--within", "//pre"]), json!([]));
        assert_eq!(urls(&["menü"]), json!([]));
    }
    let printed = folder.ok(&["search", MANIFEST, "roter"]);
    assert!(
        printed.starts_with("1 page\n\n1. Äpfel\n   a.html#rot\n   Ein «roter» Apfel\n"),
        "{printed}"
    );
    assert!(
        folder.errors(&["search", MANIFEST, "x", "--language", "fr"], 1).contains("are de, en")
    );
    assert_eq!(folder.ok(&["query", MANIFEST, "string((//h1)[2])"]), "Birnen\n");
    assert!(folder.errors(&["info", "package/package.json"], 1).contains("not an xsift manifest"));
}

#[test]
fn pages_without_a_language_take_the_commonest_or_the_given_one() {
    let folder = site(&[&PAGES[..], &[("s/f.html", "<p>Quitten")]].concat());
    assert!(build(&folder, &[], 0).contains("4 pages (de 3, en 1)"));
    assert!(build(&folder, &["--language", "EN-us"], 0).contains("4 pages (de 2, en 2)"));
    assert_eq!(urls(&folder, MANIFEST, &["quitten"]), json!(["f.html"]));
}

#[test]
fn stubs_and_hidden_pages_are_left_out_and_nothing_left_is_an_error() {
    let folder = site(&[
        ("s/hidden.html", "<title>a<b></title><META content='follow, NOINDEX' name=robots><p>x"),
        ("s/kept.html", "<noscript><meta http-equiv=refresh content='0;url=a'></noscript><p>x"),
        (
            "s/live.html",
            "<meta http-equiv=refresh content=1><!-- <meta name=robots content=none> --><p>x",
        ),
        ("s/moved.html", "<meta http-equiv=refresh content='0; URL=kept.html'><p>x"),
        ("s/feed/a.xml", "<a>x</a>"),
        ("s/torn.xhtml", "<html><p></html>"),
    ]);
    let summary = build(&folder, &[], 0);
    assert!(summary.contains("warning: s/torn.xhtml:1:"), "{summary}");
    assert_eq!(json(&folder, &["info", MANIFEST])["documents"], json!(["kept.html", "live.html"]));
    let error = build(&folder, &["--exclude", "{kept,live}.html"], 1);
    let causes = "1 page marked noindex, 1 page that could not be read, 1 page with a redirect";
    assert!(error.contains(causes), "{error}");
    assert!(folder.errors(&["site", "s/feed"], 1).contains("no HTML pages"));
    fs::remove_dir_all(folder.path("package/www")).unwrap();
    assert!(build(&folder, &[], 1).contains("npm run build"));
}

#[test]
fn a_rebuild_touches_only_its_own_changed_files() {
    let theirs = ["0123456789a.xs", "0123456789abcdef.xsift", "notes.js", "0123456789a.xs.js"];
    let folder = site(&PAGES);
    build(&folder, &["--offline"], 0);
    let files = written(&folder);
    for name in files.keys().filter(|name| !name.ends_with(".js")) {
        let script = format!("xsiftFile(\"{name}\",\"{}\")\n", STANDARD.encode(&files[name].0));
        assert_eq!(files[&format!("{name}.js")].0, script.as_bytes());
    }
    theirs.iter().for_each(|name| {
        fs::write(folder.path("s/xsift").join(name), "the user's own file").unwrap()
    });
    let before = written(&folder);
    assert!(build(&folder, &["--offline"], 0).contains("wrote 0, removed 0"));
    fs::write(folder.path("s/e.html"), "<p>Pears").unwrap();
    assert!(
        build(&folder, &["--root-selector", "#none"], 1).contains("matches nothing in 3 pages")
    );
    assert!(written(&folder) == before);

    fs::remove_file(folder.path(PACKAGE[2].0)).unwrap();
    build(&folder, &[], 0);
    let rebuilt = written(&folder);
    fs::remove_dir_all(folder.path("s/xsift")).unwrap();
    build(&folder, &[], 0);
    let mut expected: Vec<_> =
        written(&folder).into_keys().chain(theirs.map(String::from)).collect();
    expected.sort();
    assert_eq!(rebuilt.into_keys().collect::<Vec<_>>(), expected);

    fs::write(folder.path(MANIFEST), "{\"name\":\"my app\"}").unwrap();
    assert!(build(&folder, &[], 1).contains("not an xsift manifest"));
}

#[test]
fn a_manifest_may_be_respelt_but_not_changed() {
    let folder = site(&PAGES);
    build(&folder, &[], 0);
    let manifest: Value =
        serde_json::from_slice(&fs::read(folder.path(MANIFEST)).unwrap()).unwrap();
    let pretty = serde_json::to_string_pretty(&manifest).unwrap();
    fs::write(folder.path(MANIFEST), &pretty).unwrap();
    assert_eq!(urls(&folder, MANIFEST, &["roter"]), json!(["a.html"]));
    let changed = pretty.replace(r#""defaultLanguage": "de""#, r#""defaultLanguage": "en""#);
    fs::write(folder.path(MANIFEST), changed).unwrap();
    assert!(folder.errors(&["search", MANIFEST, "roter"], 1).contains("manifest is damaged"));
    build(&folder, &[], 0);
    assert_eq!(urls(&folder, MANIFEST, &["roter"]), json!(["a.html"]));
}

#[test]
fn a_damaged_file_of_a_site_gives_the_right_answer_or_is_named() {
    let folder = site(&PAGES);
    build(&folder, &[], 0);
    folder.ok(&["build", "s/e.html", "-o", "other.xsift"]);
    let stranger = fs::read(folder.path("other.xsift")).unwrap();
    for (name, (good, _)) in written(&folder).iter().filter(|file| !file.0.starts_with("search.")) {
        let words = match name.ends_with(".xsift") {
            true => ["query", MANIFEST, "//h1"],
            false => ["search", MANIFEST, "apfle"],
        };
        let (right, path) = (folder.ok(&words), folder.path("s/xsift").join(name));
        let cut_or_changed = (0..good.len()).step_by(good.len().div_ceil(8)).flat_map(|at| {
            let mut changed = good.clone();
            changed[at] ^= 1;
            [good[..at].to_vec(), changed]
        });
        for bad in cut_or_changed.chain([stranger.clone()]) {
            fs::write(&path, bad).unwrap();
            let output = folder.spawn(&words).wait_with_output().unwrap();
            let errors = String::from_utf8_lossy(&output.stderr);
            match output.status.code() {
                Some(0) => assert_eq!(output.stdout, right.as_bytes(), "{name}"),
                status => assert!(status == Some(1) && errors.contains(name), "{name}: {errors}"),
            }
        }
        fs::write(&path, good).unwrap();
    }
}

#[test]
fn a_selector_selects_what_css_says() {
    let page = "<div id=a class='x  y'><p id=b lang=en-GB>1<p id=c title='it&apos;s \"so\"'>2</p><b id=d class=md:w>3</b>\
        <p id=e class=xy>4</div><p id=f data-k=V>5";
    let folder = site(&[("s/a.html", page), ("s/other.html", "text")]);
    for (selector, ids) in [
        ("P", "bcef"),
        (".x", "a"),
        ("div.y.x#a > *", "bcde"),
        ("body p , #d", "bcdef"),
        ("body>p", "f"),
        ("#b + p", "c"),
        ("#c + p, #a", "a"),
        ("#b~p", "ce"),
        (r".md\:w, #\65 ", "de"),
        ("[lang|=en]", "b"),
        (r#"[title="it's \"so\""]"#, "c"),
        ("[class^=x]", "ae"),
        ("[class$='y'][class*=' ']", "a"),
        ("[class~=y], [id^='']", "a"),
        ("[data-k=v i]", "f"),
        ("p:not(div p, [lang])", "f"),
        ("div :is(b, [title])", "cd"),
        ("p:first-child", "b"),
        ("p:last-of-type", "ef"),
        ("div > :nth-child(even)", "ce"),
        ("div p:nth-last-of-type(2)", "c"),
        ("b:only-of-type", "d"),
    ] {
        let summary = build(&folder, &["--root-selector", selector], 0);
        assert!(summary.contains("1 page where --root-selector matches nothing"), "{summary}");
        let root = json(&folder, &["info", MANIFEST])["site"]["root"].as_str().unwrap().to_owned();
        let selected = folder.ok(&["query", MANIFEST, &format!("string-join({root}/@id,'')")]);
        assert_eq!(selected.trim_end(), ids, "{selector}");
    }
    for (selector, cause) in [
        ("p:hover", "`:hover` is not supported"),
        ("p::before", "pseudo-element"),
        ("p >", "a selector at the end"),
        ("[a='b]", "a closing quote"),
        ("p)", "at `)`"),
        (&":not(".repeat(99), "at most 12 levels"),
    ] {
        assert!(build(&folder, &["--root-selector", selector], 2).contains(cause), "{selector}");
    }
}

#[test]
fn several_shards_answer_as_one_index_or_refuse() {
    // Space inside a tag counts towards a shard's size, and costs little to read.
    let page = |n: u32, padding| {
        format!("<h1 id=t>Page {n}</h1><p {}n=0.{n}>one<p n=0.{n}7>two", " ".repeat(padding))
    };
    let pages = [page(1, 0), page(2, 16_000_000), page(3, 0)];
    let folder = site(&[("s/1.html", &pages[0]), ("s/2.html", &pages[1]), ("s/3.html", &pages[2])]);
    assert!(build(&folder, &[], 0).contains("3 shards"));
    fs::write(folder.path("s/2.html"), page(2, 0)).unwrap();
    for query in [
        "//p",
        "//p[last()]|//h1",
        "(//p)[@n > 0.2]/text()",
        "id('t')",
        "collection()//h1",
        "(count(//p))",
        "sum(//@n)",
        "//nothing",
        "string(doc('2.html')//h1)",
        "1 + 1",
    ] {
        for options in [&[][..], &["--count"], &["--offset", "1", "--limit", "3"]] {
            let words = |source| [&["query", source, query], options].concat();
            assert_eq!(folder.ok(&words(MANIFEST)), folder.ok(&words("s")), "{query} {options:?}");
            assert_eq!(
                json(&folder, &words(MANIFEST)),
                json(&folder, &words("s")),
                "{query} {options:?}"
            );
        }
    }
    for query in [
        "(//p)[1]",
        "(//p)[abs(-1)]",
        "(//p)[(1)[exists(.)]]",
        "(//p)[position() < 3]/@n",
        "count((//p)[last()])",
        "string(//h1)",
        "count(//p) + 1",
        "//p[. = collection()//h1]",
        "id(//@n)",
        "doc('1.html')|doc('3.html')",
    ] {
        assert!(folder.errors(&["query", MANIFEST, query], 1).contains("xsift build"), "{query}");
    }
    assert_eq!(folder.ok(&["extract", MANIFEST, "3.html"]), folder.ok(&["query", "s/3.html", "/"]));
    assert!(folder.errors(&["extract", MANIFEST, "4.html"], 1).contains("no page is called"));
    assert_eq!(urls(&folder, MANIFEST, &["two", "--within", "//p"]).as_array().unwrap().len(), 3);
}
