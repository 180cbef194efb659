//! The public Rust interface, spelled out. A change that stops this file from compiling breaks programs.

use std::alloc::GlobalAlloc;
use std::num::NonZeroU16;
use std::ops::Range;
use std::time::Duration;

use xsift::{
    BuildOptions, Builder, CountingAllocator, Error, ErrorCode, Excerpt, Found, Index, Info, Item,
    NameCount, PageResult, PageRules, QueryOptions, Result, Results, SearchOptions, Searcher,
    SectionInfo, SectionResult, TextKind, Variable, Warning,
};

type Pairs<T> = Vec<(String, T)>;
type Out<'o> = &'o mut dyn FnMut(&str) -> Result<()>;
type Items<'r> = Box<dyn Iterator<Item = Item> + 'r>;

macro_rules! fields {
    ($($owner:ty { $($field:ident: $type:ty),* })*) => {
        $($(let _: fn($owner) -> $type = |it| it.$field;)*)*
    };
}

#[expect(dead_code, reason = "compiling it is the test")]
fn fields() {
    fields! {
        BuildOptions {
            text: TextKind, sample_rate: Option<NonZeroU16>, plain_copy: bool,
            encoding: Option<String>, strict: bool
        }
        Warning { document: String, line: u64, column: u64, message: String }
        Info {
            format_version: u32, bytes: u64, text_index: &'static str, value_index: &'static str,
            documents: Vec<String>, elements: u64, attributes: u64, comments: u64, instructions: u64,
            names: u32, path_classes: u32, pooled: bool, sections: Vec<SectionInfo>
        }
        SectionInfo { name: String, bytes: u64 }
        QueryOptions {
            variables: Pairs<Variable>, namespaces: Pairs<String>, strict: bool,
            timeout: Option<Duration>, max_memory: Option<usize>
        }
        Item {
            kind: &'static str, text: String, xml: Option<String>, name: Option<String>,
            document: Option<String>, path: Option<String>, score: Option<f64>,
            matches: Vec<[u32; 2]>, value: Option<Variable>, truncated: bool
        }
        NameCount { step: String, count: u32 }
        PageRules {
            root: Option<String>, sections: Option<String>, titles: Option<String>,
            within: Option<String>, language: Option<String>
        }
        SearchOptions { limit: u32, offset: u32, filters: Pairs<String> }
        Found {
            count: u32, corrected: Option<String>, results: Vec<PageResult>, filters: Pairs<Pairs<u32>>
        }
        PageResult {
            url: String, document: String, title: String, score: f32, excerpt: Excerpt,
            sections: Vec<SectionResult>, meta: Pairs<String>
        }
        SectionResult { title: String, anchor: String, url: String }
        Excerpt { text: String, matches: Vec<[u32; 2]> }
    }
}

#[expect(dead_code, reason = "compiling it is the test")]
fn functions<'i>(index: &Index<'i>, results: &Results) {
    let _: fn(BuildOptions) -> Builder = Builder::new;
    let _: fn(&mut Builder, &str, &'i [u8]) -> Result<Vec<Warning>> = Builder::add;
    let _: fn(Builder) -> Result<Vec<u8>> = Builder::finish;

    let _: fn(&'i [u8]) -> Result<Index<'i>> = Index::open;
    let _: fn(&Index<'i>) -> Info = Index::info;
    let _: fn(&Index<'i>) -> Result<()> = Index::verify;
    let _: fn(&Index<'i>, &str, Out) -> Result<()> = Index::extract;
    let _: fn(&'i Index<'i>, &str, &QueryOptions) -> Result<Results<'i>> = Index::query;
    let _: fn(&Index<'i>, &str, &QueryOptions) -> Result<String> = Index::explain;
    let _: Result<u8> = index.guard(|| Ok(0));
    let _: fn() = Index::silence_damage;

    let _: fn(&Results<'i>) -> u64 = Results::count;
    let _: fn(&'i Results<'i>) -> Option<&'i str> = Results::hint;
    let _: fn(&'i Results<'i>, u64) -> Items<'i> = Results::items;
    let _: fn(&'i Results<'i>, u64, usize) -> Items<'i> = Results::bounded_items;
    let _: fn(&Results<'i>, u64, u64, Out) -> Result<()> = Results::write;
    let _: Option<NameCount> = results.names("").next();

    let _: fn(&'i Index<'i>, &PageRules) -> Result<Searcher<'i>> = Searcher::new;
    let _: fn(&mut Searcher<'i>, &str, &SearchOptions) -> Result<Found> = Searcher::search;

    let _: fn(&Error) -> ErrorCode = Error::code;
    let _: fn(&Error) -> &str = Error::message;
    let _: fn(&Error) -> Option<Range<usize>> = Error::span;
}

#[expect(dead_code, reason = "compiling it is the test")]
fn variants_and_traits(error: Error) {
    let _ = [TextKind::Auto, TextKind::Words, TextKind::Fm, TextKind::Runs];
    let _ = [Variable::String(String::new()), Variable::Number(0.0), Variable::Boolean(true)];
    let _: (BuildOptions, QueryOptions, PageRules, SearchOptions) = Default::default();
    let _: Box<dyn std::error::Error + Send + Sync> = error.into();
    let _: &dyn GlobalAlloc = &CountingAllocator;
}

#[test]
fn error_codes_keep_their_names() {
    use ErrorCode::*;
    let codes = [
        Input,
        Io,
        NotAnIndex,
        Version,
        Truncated,
        Damaged,
        Syntax,
        UnknownName,
        Type,
        Unsupported,
        Limit,
    ];
    let names = "input io not-an-index version truncated damaged syntax unknown-name type unsupported limit";
    assert_eq!(codes.map(ErrorCode::as_str).join(" "), names);
}
