//! Ranked search. Each case runs on a self-index with each text index and on the files of a site, and all must agree.

use xsift::{
    BuildOptions, Builder, Found, Index, PageRules, SearchOptions, Searcher, SiteFiles,
    SiteSearcher, SiteWriter, TextKind,
};

struct Pages {
    indexes: Vec<Vec<u8>>,
    rules: PageRules,
}

/// Searches a site's files, and returns how many it fetched as well.
fn on_site(site: &SiteFiles, words: &str, options: &SearchOptions) -> (Found, usize) {
    let file = |name: &str| site.files.iter().find(|(own, _)| own == name).unwrap().1.clone();
    let (mut searcher, mut fetched) =
        (SiteSearcher::open(&site.catalog, &file(&site.catalog)).unwrap(), 0);
    loop {
        match searcher.search(words, options).unwrap() {
            Ok(found) => return (found, fetched),
            Err(missing) => {
                fetched += missing.len();
                missing.iter().for_each(|name| searcher.supply(name, file(name)).unwrap());
            }
        }
    }
}

impl Pages {
    fn new(documents: &[(impl AsRef<str>, impl AsRef<str>)], kinds: &[TextKind]) -> Self {
        let build = |&text: &TextKind| {
            let mut options = BuildOptions::default();
            options.text = text;
            let mut builder = Builder::new(options);
            documents.iter().for_each(|(name, text)| {
                drop(builder.add(name.as_ref(), text.as_ref().as_bytes()).unwrap())
            });
            builder.finish().unwrap()
        };
        Self { indexes: kinds.iter().map(build).collect(), rules: PageRules::default() }
    }

    fn xml(documents: &[(&str, &str)]) -> Self {
        Self::new(documents, &[TextKind::Words, TextKind::Fm])
    }

    /// The pages are `a.html`, `b.html` and so on.
    fn html(language: &str, bodies: &[&str]) -> Self {
        let page = |(letter, body)| {
            (format!("{letter}.html"), format!("<!doctype html><html lang='{language}'>{body}"))
        };
        Self::new(
            &('a'..).zip(bodies).map(page).collect::<Vec<_>>(),
            &[TextKind::Words, TextKind::Fm],
        )
    }

    fn site(&self) -> Vec<SiteFiles> {
        let mut writer = SiteWriter::default();
        writer.add(&Index::open(&self.indexes[0]).unwrap(), &self.rules, "").unwrap();
        writer.finish()
    }

    fn search_with(&self, words: &str, options: &SearchOptions) -> Found {
        let unscored = |mut found: Found| {
            found.results.iter_mut().for_each(|result| result.score = 0.0);
            found
        };
        let from_site = unscored(on_site(&self.site()[0], words, options).0);
        for bytes in &self.indexes {
            let index = Index::open(bytes).unwrap();
            let found = Searcher::new(&index, &self.rules).unwrap().search(words, options).unwrap();
            assert_eq!(unscored(found), from_site, "{words}");
        }
        from_site
    }

    fn search(&self, words: &str) -> Found {
        self.search_with(words, &SearchOptions::default())
    }

    /// Checks the first letters of the pages found, in order.
    #[track_caller]
    fn expect(&self, cases: &[(&str, &str)]) {
        for (words, pages) in cases {
            let found: String =
                self.search(words).results.iter().map(|result| &result.document[..1]).collect();
            assert_eq!(found, *pages, "{words}");
        }
    }

    /// The best excerpt, with its matches in brackets.
    fn marked(&self, words: &str) -> String {
        let excerpt = self.search(words).results.remove(0).excerpt;
        let mut units: Vec<u16> = excerpt.text.encode_utf16().collect();
        for &[start, end] in excerpt.matches.iter().rev() {
            units.insert(end as usize, b']'.into());
            units.insert(start as usize, b'['.into());
        }
        String::from_utf16(&units).unwrap()
    }
}

#[test]
fn ideographs_are_found_in_a_row_with_no_segmenter() {
    let pages = Pages::html(
        "zh",
        &["我们发布了全新的搜索功能", "新幹線で大阪へ行く", "新空港が開いた、線と幹"],
    );
    pages.expect(&[("新幹線", "b"), ("幹線", "b"), ("大阪 幹線", "b"), ("線幹", "")]);
    assert_eq!(pages.marked("搜索"), "我们发布了全新的[搜索]功能");
    assert_eq!(pages.marked("新的搜"), "我们发布了全[新的搜]索功能");
}

#[test]
fn punctuation_is_part_of_an_identifier() {
    let pages = Pages::html(
        "en",
        &[
            "Bindings for C++, too",
            "Bindings for C",
            "The <code>!!</code> operator",
            "a built-in type",
            "it’s here",
        ],
    );
    pages.expect(&[
        ("C++", "ab"),
        ("C ", "ba"),
        ("!!", "c"),
        ("!! operator", "c"),
        ("built in", "d"),
        ("it's", "e"),
    ]);
    assert_eq!(pages.marked("c++"), "Bindings for [C++], too");
}

#[test]
fn parts_of_words_are_found_across_soft_hyphens_and_inline_tags() {
    let bodies = [
        "Das Fahrradschloss klemmt",
        "Das Fahrradsch&shy;loss klemmt",
        "Set apiRequestTimeoutMs",
        "Hash<wbr>Map <td>x</td><p>one</p><p>two</p>",
    ];
    let pages = Pages::html("de", &bodies);
    pages.expect(&[
        ("schloss", "ab"),
        ("fahrradschloss", "ab"),
        ("RequestTimeout", "c"),
        ("HashMap", "d"),
        ("\"onetwo\"", ""),
    ]);
}

#[test]
fn case_and_accents_are_folded_but_the_exact_form_wins() {
    for spelling in ["crème brûlée", "cre\u{300}me bru\u{302}le\u{301}e"] {
        let pages = Pages::html("fr", &[spelling, "creme filling", "a Task", "a task"]);
        pages.expect(&[
            ("creme", "ba"),
            ("crème", "ab"),
            ("CRÈME", "ab"),
            ("Task", "cd"),
            ("task", "dc"),
        ]);
        assert_eq!(pages.marked("brulee"), spelling.replace(' ', " [") + "]");
    }
}

#[test]
fn title_beats_heading_beats_body_and_whole_beats_prefix_beats_infix() {
    let often = |word: &str| format!("<h1>Other</h1>{}", format!("{word} it. ").repeat(20));
    let (infix, prefix, body) = (often("reinstall"), often("installshield"), often("install"));
    let pages = Pages::html(
        "en",
        &[
            &infix,
            &prefix,
            "<h1>Other</h1>One install",
            &body,
            "<h1>X</h1><h2>Install now</h2>",
            "<title>Install</title>Text",
        ],
    );
    pages.expect(&[("install", "fedcba")]);
}

#[test]
fn words_in_a_row_and_definitions_come_first() {
    let mention =
        "<h1>News</h1>".to_owned() + &"Use <a href='#'>os.path.join</a> often. ".repeat(9);
    let definition = "<h1>Paths</h1><dl><dt id='os.path.split'>split()<dd>Cuts.<dt id='os.path.join'>join(a, b)<dd>Joins.</dl>";
    let pages = Pages::html("en", &["join the path of the os", &mention, definition]);
    pages.expect(&[("os.path.join", "cba"), ("\"path join\"", "cb"), ("\"join path\"", "")]);
    let best = &pages.search("os.path.join").results[0];
    assert_eq!(
        (&*best.title, &*best.sections[0].url, &*best.sections[0].title),
        ("Paths", "c.html#os.path.join", "join(a, b)")
    );
}

#[test]
fn words_are_stemmed_by_the_pages_language_and_the_last_is_completed() {
    Pages::html("en-GB", &["It runs queries", "running"]).expect(&[
        ("running", "ba"),
        ("query run ", "a"),
        ("runs qu", "a"),
        ("qu runs", ""),
    ]);
    Pages::html("de", &["Die Häuser"]).expect(&[("haus ", "a"), ("\"haus\"", "")]);
}

#[test]
fn slips_are_corrected_only_when_nothing_is_found() {
    let pages = Pages::html("en", &["the configuration file", "a fine form", "from here"]);
    for (typed, corrected) in [
        ("confgiuration", "configuration"),
        ("the kunfiguration!", "the configuration!"),
        ("fine from", "fine form"),
    ] {
        assert_eq!(pages.search(typed).corrected.as_deref(), Some(corrected));
    }
    assert_eq!((pages.search("form").corrected, pages.search("zzzzzz").corrected), (None, None));
}

#[test]
fn any_input_is_a_valid_search() {
    let pages = Pages::html("en", &["php: <code>&lt;details>install it&lt;/details></code> ~"]);
    pages.expect(&[("php:", "a"), ("~", "a"), ("\"", ""), ("(", ""), ("", ""), ("\"install", "a")]);
    assert_eq!(pages.marked("install"), "php: <details>[install] it</details> ~");
    let (mut rng, pieces) = (
        fastrand::Rng::with_seed(1),
        ["\"", " ", "it", "é", "\u{301}", "字", "\u{3099}", "\u{AD}", "+", "\0", "😀", "instal"],
    );
    for len in (0..200).map(|round| round % 9).chain([3000]) {
        let found =
            pages.search(&(0..len).map(|_| rng.choice(pieces).unwrap()).collect::<String>());
        assert_eq!(found.count as usize, found.results.len());
    }
}

#[test]
fn only_the_main_content_is_searched() {
    let mut pages = Pages::html(
        "en",
        &[
            "<p>menu<main><nav>menu</nav><h1>Kept<a href='#k'>¶</a></h1><script>menu</script><p data-xsift-ignore>menu</main>",
            "<header>menu</header><div class='navbar'>menu</div><p>kept<footer>menu</footer>",
            "<main>menu</main><div class='nav' data-xsift-body><p id='own'>kept</div>",
        ],
    );
    pages.expect(&[("menu", ""), ("kept", "abc")]);
    assert_eq!(pages.search("kept").results[0].title, "Kept");
    pages.rules.root = Some("//footer".into());
    pages.expect(&[("menu", "b"), ("kept", "c")]);
}

#[test]
fn authors_set_weights_metadata_and_filters() {
    let pages = Pages::html(
        "en",
        &[
            "<body data-xsift-filter='kind:guide'>tea tea",
            "<p data-xsift-weight=3>tea</p><i data-xsift-filter='kind'>api</i><img data-xsift-meta='image[src], title:Tea, hot' src=t.png>",
            "<p data-xsift-filter='kind:api'><span data-xsift-weight=0.5>tea</span><b data-xsift-filter='os:linux'></b>",
        ],
    );
    pages.expect(&[("tea", "bac")]);
    let mut options = SearchOptions::default();
    options.filters = vec![("kind".into(), "api".into())];
    let found = serde_json::to_value(pages.search_with("tea", &options)).unwrap();
    assert_eq!(found["count"], 2);
    assert_eq!(
        found["filters"],
        serde_json::json!({"kind": {"api": 2, "guide": 1}, "os": {"linux": 1}})
    );
    assert_eq!(
        found["results"][0]["meta"],
        serde_json::json!({"image": "t.png", "title": "Tea, hot"})
    );
}

#[test]
fn within_and_language_narrow_a_search() {
    let mut pages = Pages::html(
        "en",
        &["<h1>open</h1>open it", "<h2 id=x>Sample</h2>Say <pre>open(file)</pre>"],
    );
    pages.rules.within = Some("//pre".into());
    pages.expect(&[("open", "b"), ("say", "")]);
    assert_eq!(pages.search("open").results[0].sections[0].url, "b.html#x");
    let mut pages =
        Pages::xml(&[("a.html", "<html lang=de>Gift"), ("b.html", "<html lang=en-US>gift")]);
    assert_eq!(pages.site().iter().map(|site| &*site.language).collect::<Vec<_>>(), ["de", "en"]);
    pages.rules.language = Some("en-GB".into());
    pages.expect(&[("gift", "b")]);
}

#[test]
fn docbook_dita_tei_jats_and_records_have_sections_and_titles() {
    for xml in [
        "<book xmlns='http://docbook.org/ns/docbook'><info><title>Whole</title></info><chapter xml:id='p'><title>Part</title><para>needle</para></chapter></book>",
        "<topic id='t'><title>Whole</title><body><p>x</p><section id='p'><title>Part</title>needle</section></body></topic>",
        "<TEI xmlns='urn:tei'><teiHeader><title>Whole</title></teiHeader><text><div xml:id='p'><head>Part</head><p>needle</p></div></text></TEI>",
        "<article><front><article-title>Whole</article-title></front><body><sec id='p'><label>1</label><title>Part</title><p>needle</p></sec></body></article>",
        "<list><title>Whole</title><i><title>No</title></i><i id='p'><title>Part</title><v>needle</v><w>x</w></i></list>",
    ] {
        let best = Pages::xml(&[("a b:.xml", xml)]).search("needle").results.remove(0);
        assert_eq!(
            (&*best.title, &*best.sections[0].title, &*best.sections[0].url),
            ("Whole", "Part", "a%20b%3A.xml#p"),
            "{xml}"
        );
    }
    let records: String = (0..150)
        .map(|n| {
            format!("<i id='r{n}'><name>Item {n}</name><k>{}</k></i>", ["odd", "even"][1 - n % 2])
        })
        .collect();
    let mut pages = Pages::xml(&[("a.xml", &format!("<r>{records}</r>"))]);
    let found = pages.search("odd");
    assert_eq!(
        (found.count, &*found.results[0].title, &*found.results[0].sections[0].anchor),
        (75, "Item 1", "r1")
    );
    (pages.rules.sections, pages.rules.titles) =
        (Some("//i[@id = 'r149']".into()), Some("//k".into()));
    assert_eq!(pages.search("149").results[0].sections[0].title, "odd");
}

#[test]
fn a_large_site_fetches_few_files_and_counts_as_a_plain_scan_does() {
    let mut rng = fastrand::Rng::with_seed(2);
    let words: Vec<String> = (0..6000)
        .map(|_| {
            (0..7)
                .map(|_| rng.choice("bcfghjkpqvwxz".chars().collect::<Vec<_>>()).unwrap())
                .collect()
        })
        .collect();
    let mut text = || {
        (0..400)
            .map(|_| &*words[(6000f64.powf(rng.f64()) - 1.0) as usize])
            .collect::<Vec<_>>()
            .join(" ")
    };
    let documents: Vec<_> =
        (0..500).map(|n| (format!("{n}.html"), format!("<p> {} ", text()))).collect();
    let site = Pages::new(&documents, &[TextKind::Words]).site().remove(0);
    let count = |needles: &[&str]| {
        documents
            .iter()
            .filter(|(_, text)| needles.iter().all(|needle| text.contains(needle)))
            .count() as u32
    };
    let mut options = SearchOptions::default();
    options.limit = 3;
    assert!(site.files.len() > 60);
    for rank in [0, 1, 5, 90, 700] {
        let (word, next) = (&words[rank], &words[rank + 1]);
        let slip = format!("{}{}", &word[..3], &word[4..]);
        for (typed, needles) in [
            (format!("{word} {next}"), vec![&**word, next]),
            (format!("\"{word} {next}\""), vec![&format!("{word} {next}")]),
            (format!("{} ", &word[1..]), vec![&word[1..]]),
            (slip, vec![word]),
        ] {
            let (found, fetched) = on_site(&site, &typed, &options);
            assert_eq!(found.count, count(&needles), "{typed}");
            assert!(fetched <= 12, "{typed} took {fetched} files");
        }
    }
}
