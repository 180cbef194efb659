//! Runs html5ever over a page's text, within limits.

use std::cell::OnceCell;

use html5ever::buffer_queue::BufferQueue;
use html5ever::interface::TreeSink;
use html5ever::tokenizer::{Token, TokenSink, TokenSinkResult, Tokenizer, TokenizerOpts};
use html5ever::tree_builder::{TreeBuilder, TreeBuilderOpts};
use html5ever::{TokenizerResult, local_name};

use super::Remark;
use super::construct::{Constructor, Handle};
use super::decode::Choice;
use super::tree::Tree;
use crate::input::fault::Place;

/// The standard's algorithm scans the open elements for most tags, so depth costs its square.
const MAX_DEPTH: u32 = 10_000;
/// Unclosed tags such as `<b>` are opened again in each block, which can multiply a page. A tree
/// may weigh this much and [`GROWTH`] times the text, up to a weight that keeps offsets in 32 bits.
const FREE_WEIGHT: u64 = 64 << 20;
const GROWTH: u64 = 100;
const MAX_WEIGHT: u64 = 2_000_000_000;
/// The parser copies its input, so it gets a piece at a time.
const CHUNK: usize = 1 << 16;

pub enum Outcome {
    /// With the first tag that hides the markup after it.
    Done(Tree, Option<Remark>),
    /// A `<meta>` has changed the choice.
    OtherEncoding,
    PastLimit(Remark),
}

pub fn parse(mut text: &str, choice: &mut Choice) -> Outcome {
    let options = TreeBuilderOpts { scripting_enabled: true, ..Default::default() };
    let watch = Watch {
        builder: TreeBuilder::new(Constructor::new(Tree::for_page(text.len())), options),
        max_weight: MAX_WEIGHT.min(FREE_WEIGHT + GROWTH * text.len() as u64),
        excess: OnceCell::new(),
        slip: OnceCell::new(),
    };
    let tokenizer =
        Tokenizer::new(watch, TokenizerOpts { discard_bom: false, ..Default::default() });
    let queue = BufferQueue::default();
    while !text.is_empty() && tokenizer.sink.excess.get().is_none() {
        let (chunk, rest) =
            (CHUNK..text.len()).find_map(|at| text.split_at_checked(at)).unwrap_or((text, ""));
        text = rest;
        queue.push_back(chunk.into());
        loop {
            match tokenizer.feed(&queue) {
                TokenizerResult::Done => break,
                TokenizerResult::EncodingIndicator(label) if choice.changes_to(&label) => {
                    return Outcome::OtherEncoding;
                }
                _ => {}
            }
        }
    }
    tokenizer.end();
    let Watch { builder, excess, slip, .. } = tokenizer.sink;
    match excess.into_inner() {
        Some(remark) => Outcome::PastLimit(remark),
        None => Outcome::Done(builder.sink.finish(), slip.into_inner()),
    }
}

/// Stands between the tokeniser and the tree builder, and passes nothing on once a limit is passed.
struct Watch {
    builder: TreeBuilder<Handle, Constructor>,
    max_weight: u64,
    excess: OnceCell<Remark>,
    slip: OnceCell<Remark>,
}

impl Watch {
    fn passed_limit(&self) -> Option<String> {
        let constructor = &self.builder.sink;
        if constructor.deepest.get() > MAX_DEPTH {
            return Some(format!("elements nest deeper than the limit of {MAX_DEPTH} for HTML"));
        }
        (constructor.tree.borrow().weight() > self.max_weight).then(|| {
            let help = "close tags such as <b> and <font>, or split the page";
            format!("the page's tree passes the limit of {} bytes; {help}", self.max_weight)
        })
    }
}

impl TokenSink for Watch {
    type Handle = Handle;

    fn process_token(&self, token: Token, line: u64) -> TokenSinkResult<Handle> {
        if self.excess.get().is_some() {
            return TokenSinkResult::Continue;
        }
        let (self_closed, is_meta) = match &token {
            Token::TagToken(tag) => {
                (tag.self_closing.then(|| tag.name.clone()), tag.name == local_name!("meta"))
            }
            _ => (None, false),
        };
        let result = match self.builder.process_token(token, line) {
            // html5ever also reports the `charset` of a `<link>`, which is about another file.
            TokenSinkResult::EncodingIndicator(_) if !is_meta => TokenSinkResult::Continue,
            result => result,
        };
        // The tokeniser counts lines only.
        let place = Place { line, column: 1 };
        if let (Some(name), TokenSinkResult::RawData(_)) = (self_closed, &result) {
            let help = format!("write <{name}></{name}>, or name the file .xhtml");
            let cause = format!("in HTML <{name}/> stays open, so the markup after it is text");
            self.slip.get_or_init(|| (place, format!("{cause}; {help}")));
        }
        if let Some(cause) = self.passed_limit() {
            self.excess.get_or_init(|| (place, cause));
        }
        result
    }

    fn end(&self) {
        self.builder.end();
    }

    fn adjusted_current_node_present_but_not_in_html_namespace(&self) -> bool {
        self.builder.adjusted_current_node_present_but_not_in_html_namespace()
    }
}
