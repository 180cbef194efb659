//! Small collections that reach every structure, and their indexes.

use std::fmt::Write;
use std::num::NonZeroU16;

use xsift::{BuildOptions, Builder, TextKind};

const SHOP: &str = r#"<!DOCTYPE shop [<!ATTLIST item key ID #IMPLIED>]><?view all?>
<shop xmlns:p="urn:p" xml:lang="en"><!-- stock -->
<item key="k1" n="3"><name>Sea salt</name> for <b>cook</b>ing, <p:price>2.50</p:price></item>
<item key="k2" n="12" ref="k1"><name>Crème brûlée</name><p:price>7</p:price><item><b/></item></item>
<section xmlns="urn:d"><title>新幹線 &amp; tea</title><seq>ACGTACGTTAGC</seq></section></shop>"#;

const PAGE: &str = r#"<!doctype html><html lang=en><title>Salt</title><main><h1 id=top>Salt guide</h1>
<p @click=go data-xsift-filter="kind:food" data-xsift-weight=2>Install the <em>salt</em> mill.
<h2 id=use data-xsift-meta=part>Use</h2><svg><a xlink:href=x></a></svg>"#;

pub type Documents = Vec<(&'static str, String)>;

pub fn small() -> Documents {
    let lots = (0..16).map(|at| format!("<item n='{at}'><b>{}.5</b></item>", at % 3));
    let lots = format!("<lots>{}</lots>", String::from_iter(lots));
    vec![("shop.xml", SHOP.into()), ("page.html", PAGE.into()), ("lots.xml", lots)]
}

/// A word that few other numbers share.
pub fn word(number: usize) -> String {
    let syllables = ["ba", "ke", "li", "mo", "nu", "pra", "sto", "vy", "ten", "dé", "ro"];
    [1, 11, 121, 1331].map(|place| syllables[number / place % 11]).concat()
}

/// With enough `items`, codes take two bytes, and select and the parentheses use their directories.
pub fn with_stock(items: usize, bare: usize) -> Documents {
    let mut xml = String::from("<shop>");
    for at in 0..items {
        let [name, own, other] = [at * 7, 3000 + at, at * at].map(word);
        let inner = ["", "<b>salt</b>y", "<item><b>tea</b></item>", "<!--old-->"][at % 4];
        let more = if at % 3 == 0 { format!(" ref='k{}'", at % 5) } else { String::new() };
        let text = format!("<name>{name}</name> the {own} of {other}, {inner}");
        write!(xml, "<item n='{at}'{more}>{text}</item>").unwrap();
    }
    let mut documents = small();
    documents.push(("stock.xml", xml + &"<i/>".repeat(bare) + "</shop>"));
    documents
}

pub fn options(text: TextKind, pooled: bool) -> BuildOptions {
    let mut options = BuildOptions::default();
    (options.text, options.pool_paths) = (text, Some(pooled));
    options.sample_rate = NonZeroU16::new(4);
    options
}

pub fn build(documents: &Documents, options: BuildOptions) -> Vec<u8> {
    let mut builder = Builder::new(options);
    for (name, text) in documents {
        builder.add(name, text.as_bytes()).unwrap();
    }
    builder.finish().unwrap()
}

/// Each text index, and both kinds of classes.
pub fn layouts(documents: &Documents) -> Vec<Vec<u8>> {
    let mut copied = options(TextKind::Fm, true);
    copied.plain_copy = true;
    let all = [
        options(TextKind::Words, false),
        options(TextKind::Words, true),
        options(TextKind::Fm, false),
        options(TextKind::Runs, false),
        copied,
    ];
    all.map(|options| build(documents, options)).into()
}
