//! Makes an index of documents.

use std::io::Read;
use std::num::NonZeroU16;

use crate::index::IndexBuilder;
use crate::index::text::TextOptions;
use crate::input::html::{self, Page};
use crate::input::{Charset, NoOutsideParts, Resolver, Source, Warning, read_xml};
use crate::select::ByQuery;
use crate::{Error, ErrorCode, Result, TextKind};

/// How a [`Builder`] reads and indexes. Start from the default, and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct BuildOptions {
    pub text: TextKind,
    /// For `fm` and `runs`: the bytes of text from one sample to the next. Fewer is faster and larger.
    pub sample_rate: Option<NonZeroU16>,
    /// For `fm` and `runs`: keeps the text as it is too, for fast reading and scanning.
    pub plain_copy: bool,
    /// The label of the documents' encoding. It overrides a declaration, but not a byte-order mark.
    pub encoding: Option<String>,
    /// Refuses the slips that are otherwise read with a warning.
    pub strict: bool,
    /// Overrides the choice between path classes and pooled ones.
    #[doc(hidden)]
    pub pool_paths: Option<bool>,
}

/// Collects documents, and writes one index of them all.
///
/// ```
/// let mut builder = xsift::Builder::new(xsift::BuildOptions::default());
/// builder.add("note.xml", "<note>Buy salt</note>".as_bytes())?;
/// let bytes = builder.finish()?;
/// assert_eq!(xsift::Index::open(&bytes)?.info().elements, 1);
/// # Ok::<(), xsift::Error>(())
/// ```
pub struct Builder {
    index: IndexBuilder,
    encoding: Option<String>,
    strict: bool,
}

impl Builder {
    pub fn new(options: BuildOptions) -> Self {
        let BuildOptions { text: kind, sample_rate, plain_copy, .. } = options;
        let mut index = IndexBuilder::new(TextOptions { kind, sample_rate, plain_copy });
        if let Some(pooled) = options.pool_paths {
            index.pool_paths(pooled);
        }
        Self { index, encoding: options.encoding, strict: options.strict }
    }

    /// Reads an XML or HTML document, and keeps it under `name`. `source` needs no buffering.
    /// After an error nothing of the document stays, and the builder can go on.
    pub fn add(&mut self, name: &str, mut source: impl Read) -> Result<Vec<Warning>> {
        self.add_file(name, name, &mut source, &mut NoOutsideParts)
    }

    /// Like [`Self::add`], for the file at `path`, whose outside parts `resolver` reads.
    #[doc(hidden)]
    pub fn add_file(
        &mut self,
        name: &str,
        path: &str,
        bytes: &mut dyn Read,
        resolver: &mut dyn Resolver,
    ) -> Result<Vec<Warning>> {
        let unknown =
            |label| Error::new(ErrorCode::Input, format!("the encoding {label:?} is unknown"));
        let charset = |label| Charset::for_label(label).ok_or_else(|| unknown(label));
        let charset = self.encoding.as_deref().map(charset).transpose()?;
        let mut head = Vec::new();
        let unreadable =
            |error| Error::new(ErrorCode::Io, format!("{path}:1:1: cannot read on: {error}"));
        bytes.take(html::HEAD_LEN).read_to_end(&mut head).map_err(unreadable)?;
        let bytes = &mut head.as_slice().chain(bytes);
        let (mut warnings, strict, selector) = (Vec::new(), self.strict, &ByQuery);
        self.index.add_document(name, |sink| {
            warnings = if html::is_html(path, &head) {
                html::read_html(Page { name: path, bytes, charset, strict }, sink)?
            } else {
                read_xml(Source { name: path, bytes, charset, resolver, strict, selector }, sink)?
            };
            Ok(())
        })?;
        Ok(warnings)
    }

    /// The index. The same documents in the same order always give the same bytes.
    pub fn finish(self) -> Result<Vec<u8>> {
        self.index.finish()
    }
}
