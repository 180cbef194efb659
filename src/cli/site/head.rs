//! What a page's head says about indexing it, from as few bytes as possible.

use std::cell::{Cell, RefCell};
use std::io::{self, Read};

use html5ever::tokenizer::states::RawKind;
use html5ever::tokenizer::{
    BufferQueue, Tag, TagKind, Token, TokenSink, TokenSinkResult, Tokenizer, TokenizerOpts,
};

use crate::cli::gzip;
use crate::pages::primary_language;

const STEP: usize = 2048;
/// A page that moves on after more seconds than this is meant to be read first.
const LONGEST_WAIT: f32 = 5.0;

#[derive(Default)]
pub struct Head {
    pub language: String,
    pub redirects: bool,
    pub noindex: bool,
}

impl Head {
    pub fn read(mut page: impl Read) -> io::Result<Self> {
        let tokenizer = Tokenizer::new(Sink::default(), TokenizerOpts::default());
        let queue = BufferQueue::default();
        while !tokenizer.sink.is_over.get() {
            let bytes = gzip::head(&mut page, STEP)?;
            if bytes.is_empty() {
                break;
            }
            // All that matters is ASCII, in any encoding; the zeros are those of UTF-16.
            let ascii = bytes.iter().filter(|byte| (1..0x80).contains(*byte));
            let text: String = ascii.map(|byte| char::from(byte.to_ascii_lowercase())).collect();
            queue.push_back(text.into());
            let _ = tokenizer.feed(&queue);
        }
        Ok(tokenizer.sink.head.take())
    }

    fn note_meta(&mut self, tag: &Tag) {
        let content = attribute(tag, "content");
        if matches!(attribute(tag, "name"), "robots" | "xsift") {
            self.noindex |=
                content.split([',', ' ']).any(|rule| matches!(rule, "noindex" | "none"));
        }
        if attribute(tag, "http-equiv") == "refresh"
            && let Some((wait, target)) = content.split_once([';', ','])
        {
            let is_soon = wait.trim().parse().is_ok_and(|wait: f32| wait <= LONGEST_WAIT);
            self.redirects |= is_soon && !target.trim().is_empty();
        }
    }
}

fn attribute<'t>(tag: &'t Tag, name: &str) -> &'t str {
    let found = tag.attrs.iter().find(|attribute| &*attribute.name.local == name);
    found.map_or("", |attribute| attribute.value.trim())
}

#[derive(Default)]
struct Sink {
    head: RefCell<Head>,
    is_over: Cell<bool>,
}

impl TokenSink for Sink {
    type Handle = ();

    fn process_token(&self, token: Token, _line: u64) -> TokenSinkResult<()> {
        if let Token::TagToken(tag) = token
            && tag.kind == TagKind::StartTag
            && !self.is_over.get()
        {
            match &*tag.name {
                "html" => {
                    let tags = ["lang", "xml:lang"].map(|name| attribute(&tag, name));
                    let given = tags.into_iter().find(|tag| !tag.is_empty());
                    self.head.borrow_mut().language = primary_language(given.unwrap_or_default());
                }
                "meta" => self.head.borrow_mut().note_meta(&tag),
                // A redirect for readers without scripts does not make the page a stub.
                "script" | "style" | "title" | "noscript" | "template" if !tag.self_closing => {
                    return TokenSinkResult::RawData(RawKind::Rawtext);
                }
                "head" | "link" | "base" | "script" | "style" | "title" => {}
                _ => self.is_over.set(true),
            }
        }
        TokenSinkResult::Continue
    }
}
