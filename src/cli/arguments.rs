//! The commands and their options. The comments on them are the text of `--help`.

use std::ffi::OsString;
use std::num::NonZeroU16;
use std::path::PathBuf;

use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};

use super::globs::Glob;
use super::site::to_xpath;
use crate::TextKind;
use crate::input::Charset;
use crate::pages::primary_language;

/// Search XML from one compressed index.
#[derive(Parser)]
#[command(name = "xsift", bin_name = "xsift", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

impl Arguments {
    /// An expression may start with a minus, but a misspelled option must not pass for one.
    pub fn read(words: Vec<OsString>) -> Result<Self, clap::Error> {
        let is_negation = |word: &OsString| match word.as_encoded_bytes() {
            [b'-', b'-', next, ..] => !next.is_ascii_alphabetic(),
            [b'-', _, ..] => true,
            _ => false,
        };
        let negated = words.iter().any(is_negation);
        let command = Self::command().mut_subcommand("query", |query| {
            query.mut_args(|arg| {
                if arg.get_id() == "expression" { arg.allow_hyphen_values(negated) } else { arg }
            })
        });
        // Readers search manuals for options such as `--force`, so any that is not ours is a word.
        let command = command.mut_subcommand("search", |search| {
            search.mut_args(|arg| {
                if arg.get_id() == "words" { arg.allow_hyphen_values(true) } else { arg }
            })
        });
        Self::from_arg_matches(&command.try_get_matches_from(words)?)
    }
}

#[derive(Subcommand)]
pub enum Command {
    /// Make an index of XML and HTML documents
    Build(Build),
    /// Print what an XPath expression selects, one item a line
    Query(Query),
    /// Print the pages that best match some words
    Search(Search),
    /// Add search to a folder of HTML pages
    Site(Site),
    /// Print a document of an index as XML
    Extract(Extract),
    /// Describe an index: its documents, its counts and the size of each section
    Info(Info),
    /// Serve the playground for an index, to this machine alone
    Serve(Serve),
    /// Write the playground and an index as one HTML file that needs no server
    Page(Page),
}

#[derive(Args)]
pub struct Build {
    /// XML or HTML files, gzipped or not, folders of them, or - for standard input
    #[arg(required = true, value_name = "INPUT")]
    pub inputs: Vec<PathBuf>,
    /// The index to write, gzipped if it ends in .gz, or - for standard output
    #[arg(short, long, value_name = "OUT.xsift")]
    pub output: PathBuf,
    /// The kind of text index
    #[arg(long, value_enum, default_value = "auto", value_name = "KIND")]
    pub text: Text,
    /// For fm and runs: sample every Nth byte; less is faster and larger
    #[arg(long, value_name = "N", value_parser = sample_rate)]
    pub sample_rate: Option<NonZeroU16>,
    /// For fm and runs: keep the text as it is too, for fast reading and scanning
    #[arg(long)]
    pub plain_copy: bool,
    /// Refuse the slips that are otherwise read with a warning
    #[arg(long)]
    pub strict: bool,
    /// Leave out the documents that cannot be read, and index the rest
    #[arg(long)]
    pub keep_going: bool,
    #[command(flatten)]
    pub filter: Filter,
    #[command(flatten)]
    pub reading: Reading,
}

/// Which files of a folder are read.
#[derive(Args, Default)]
pub struct Filter {
    /// From folders, read only the files that match; may be repeated
    #[arg(long, value_name = "GLOB", value_parser = Glob::new)]
    pub include: Vec<Glob>,
    /// Pass over the files and folders that match; may be repeated
    #[arg(long, value_name = "GLOB", value_parser = Glob::new)]
    pub exclude: Vec<Glob>,
}

/// How XML is read.
#[derive(Args)]
pub struct Reading {
    /// Read XML in this encoding, whatever it declares
    #[arg(long, value_name = "LABEL", value_parser = encoding)]
    pub encoding: Option<String>,
    /// Read DTDs, entities and includes from this folder too; may be repeated
    #[arg(long = "allow", value_name = "FOLDER")]
    pub allowed: Vec<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Text {
    /// Chosen from the data
    Auto,
    /// Coded words, for prose and records
    Words,
    /// An FM-index, for sequences
    Fm,
    /// A run-length FM-index, for sequences that repeat
    Runs,
}

fn sample_rate(number: &str) -> Result<NonZeroU16, &'static str> {
    number.parse().map_err(|_| "it must be a whole number from 1 to 65535")
}

impl From<Text> for TextKind {
    fn from(text: Text) -> Self {
        match text {
            Text::Auto => Self::Auto,
            Text::Words => Self::Words,
            Text::Fm => Self::Fm,
            Text::Runs => Self::Runs,
        }
    }
}

#[derive(Args)]
pub struct Query {
    /// An index or a site's manifest.json; or an XML file or folder; or - for standard input
    pub source: PathBuf,
    /// The XPath expression
    #[arg(value_name = "EXPR")]
    pub expression: String,
    /// Print only the number of items
    #[arg(long)]
    pub count: bool,
    /// Print the count and the items as JSON
    #[arg(long)]
    pub json: bool,
    /// Print at most N items
    #[arg(long, value_name = "N")]
    pub limit: Option<u64>,
    /// Skip the first N items
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub offset: u64,
    /// Bind a namespace prefix; may be repeated
    #[arg(long = "ns", value_name = "PREFIX=URI", value_parser = binding)]
    pub namespaces: Vec<(String, String)>,
    /// Set $NAME to a string; may be repeated
    #[arg(long = "var", value_name = "NAME=TEXT", value_parser = binding)]
    pub variables: Vec<(String, String)>,
    /// Match names exactly as XPath 1.0 says: a name without a prefix is in no namespace
    #[arg(long)]
    pub strict: bool,
    /// Stop the query with an error after this many milliseconds
    #[arg(long, value_name = "MS")]
    pub timeout: Option<u64>,
    /// Stop the query with an error if it needs more than this many bytes, besides the index
    #[arg(long, value_name = "BYTES")]
    pub max_memory: Option<usize>,
    /// Print the plan in place of the results
    #[arg(long, conflicts_with_all = ["count", "json"])]
    pub explain: bool,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Search {
    /// An index or a site's manifest.json; or an XML or HTML file or folder; or - for standard input
    pub source: PathBuf,
    /// What to search for, as one argument
    pub words: String,
    /// Print the results as JSON
    #[arg(long)]
    pub json: bool,
    /// Print at most N pages
    #[arg(long, value_name = "N", default_value_t = 10)]
    pub limit: u32,
    /// Skip the first N pages
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub offset: u32,
    /// Search only the text in these nodes
    #[arg(long, value_name = "XPATH")]
    pub within: Option<String>,
    /// The elements at which sections start
    #[arg(long, value_name = "XPATH")]
    pub sections: Option<String>,
    /// The elements that may be a section's title
    #[arg(long, value_name = "XPATH")]
    pub titles: Option<String>,
    /// Search the pages in this language
    #[arg(long, value_name = "TAG", value_parser = language)]
    pub language: Option<String>,
    /// Keep the pages with this value of data-xsift-filter; may be repeated
    #[arg(long = "filter", value_name = "NAME=VALUE", value_parser = binding)]
    pub filters: Vec<(String, String)>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Site {
    /// The built site. The search goes into its subfolder xsift
    #[arg(value_name = "DIR")]
    pub folder: PathBuf,
    /// The element that holds a page's content. By default it is found for each page
    #[arg(long = "root-selector", value_name = "CSS", value_parser = to_xpath)]
    pub root: Option<String>,
    #[command(flatten)]
    pub filter: Filter,
    /// The language of pages that give none. By default the site's commonest
    #[arg(long, value_name = "TAG", value_parser = language)]
    pub language: Option<String>,
    /// Make the search work from file: URLs too
    #[arg(long)]
    pub offline: bool,
}

#[derive(Args)]
pub struct Extract {
    /// The index or a site's manifest.json, or - for standard input
    pub index: PathBuf,
    /// The document's name, as `xsift info` lists it; needed if the index holds several
    pub document: Option<String>,
}

#[derive(Args)]
pub struct Info {
    /// The index or a site's manifest.json, or - for standard input
    pub index: PathBuf,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    /// Check every structure first, not only the checksums. It takes about as long as a build
    #[arg(long)]
    pub verify: bool,
}

#[derive(Args)]
pub struct Serve {
    /// An index or a site's manifest.json; or an XML file or folder; or - for standard input
    pub source: PathBuf,
    /// The port, or 0 for any. By default 8080, or any if that is taken
    #[arg(long, value_name = "N")]
    pub port: Option<u16>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Page {
    /// An index; or an XML file or folder, which is indexed in memory; or - for standard input
    pub source: PathBuf,
    /// The file to write, or - for standard output
    #[arg(short, long, value_name = "OUT.html")]
    pub output: PathBuf,
    #[command(flatten)]
    pub reading: Reading,
}

fn encoding(label: &str) -> Result<String, &'static str> {
    let known = Charset::for_label(label).map(|_| label.to_owned());
    known.ok_or("no encoding has this name; some that do are utf-8, windows-1252 and shift_jis")
}

fn language(tag: &str) -> Result<String, &'static str> {
    let primary = Some(primary_language(tag)).filter(|primary| (2..=3).contains(&primary.len()));
    primary.ok_or("expected a language tag, such as en or pt-BR")
}

fn binding(text: &str) -> Result<(String, String), &'static str> {
    match text.split_once('=') {
        Some((name, value)) if !name.is_empty() => Ok((name.to_owned(), value.to_owned())),
        _ => Err("expected a name, `=` and a value"),
    }
}
