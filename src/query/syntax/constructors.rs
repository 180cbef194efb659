//! XQuery's constructors. Inside a direct one white space counts, so the parser moves by [`Parser::skip`].

use super::ast::{Expr, ExprKind, QName};
use super::forms::{Constructor, Form};
use super::reader::{Parser, syntax_error, word};
use crate::Result;
use crate::characters::is_space_char;
use crate::index::Kind;

const COMPUTED: [(&str, Kind, bool); 6] = [
    ("element", Kind::Element, true),
    ("attribute", Kind::Attribute, true),
    ("processing-instruction", Kind::Instruction, true),
    ("text", Kind::Text, false),
    ("comment", Kind::Comment, false),
    ("document", Kind::Document, false),
];

impl Parser<'_> {
    /// The kind of the computed constructor that starts here, and whether it takes a name.
    pub fn sees_computed(&self) -> Option<(Kind, bool)> {
        let &(keyword, kind, is_named) =
            COMPUTED.iter().find(|(keyword, ..)| self.xquery && *keyword == self.word())?;
        let mut ahead = self.ahead(keyword.len());
        if is_named {
            ahead.advance(ahead.name_len());
        }
        ahead.sees("{").then_some((kind, is_named))
    }

    pub fn computed(&mut self, kind: Kind, is_named: bool) -> Result<Expr> {
        let start = self.at;
        self.prolog.makes_documents |= kind == Kind::Document;
        self.advance(self.word().len());
        let name = match is_named {
            true if self.sees("{") => Some(Err(self.enclosed()?)),
            true => Some(Ok(self.name())),
            false => None,
        };
        let parts = vec![self.enclosed()?];
        Ok(self.constructor(start, kind, name, parts))
    }

    fn constructor(
        &self,
        start: usize,
        kind: Kind,
        name: Option<Result<QName, Expr>>,
        parts: Vec<Expr>,
    ) -> Expr {
        self.form(start, Form::Construct(Constructor { kind, name, namespaces: Vec::new(), parts }))
    }

    /// An expression in braces.
    pub fn enclosed(&mut self) -> Result<Expr> {
        let open = self.at;
        self.keyword("{")?;
        let inner = if self.sees("}") {
            self.form(open, Form::Sequence(Vec::new()))
        } else {
            self.expression()?
        };
        self.close(open, "}", "an operator or `}`")?;
        Ok(inner)
    }

    /// Takes `len` bytes and nothing after them.
    fn skip(&mut self, len: usize) {
        self.at += len;
        self.end = self.at;
    }

    fn skip_over(&mut self, symbol: &str) -> bool {
        self.sees(symbol).then(|| self.skip(symbol.len())).is_some()
    }

    fn skip_blank(&mut self) -> bool {
        let len = self.rest().len() - self.rest().trim_start_matches(is_space_char).len();
        self.skip(len);
        len > 0
    }

    fn bare_name(&mut self) -> Result<QName> {
        let name = self.required_name()?;
        self.at = self.end;
        Ok(name)
    }

    /// The text up to `closer`, which is taken too.
    fn until(&mut self, closer: &str) -> Result<Expr> {
        let (start, rest) = (self.at, self.rest());
        let len = memchr::memmem::find(rest.as_bytes(), closer.as_bytes()).ok_or_else(|| {
            syntax_error(&["this has no closing `", closer, "`"].concat(), self.next_token())
        })?;
        self.skip(len + closer.len());
        Ok(self.finish(start, ExprKind::String(with_line_feeds(&rest[..len]))))
    }

    /// Reads the element, comment or instruction at `<`, and nothing after it.
    pub fn direct(&mut self) -> Result<Expr> {
        let start = self.at;
        if self.skip_over("<!--") {
            let parts = vec![self.until("-->")?];
            return Ok(self.constructor(start, Kind::Comment, None, parts));
        } else if self.skip_over("<?") {
            let name = Some(Ok(self.bare_name()?));
            if !self.skip_blank() && !self.sees("?>") {
                return Err(self.expected("a space or `?>`"));
            }
            let parts = vec![self.until("?>")?];
            return Ok(self.constructor(start, Kind::Instruction, name, parts));
        }
        self.skip(1);
        let (name, mut namespaces, mut parts) = (self.bare_name()?, Vec::new(), Vec::new());
        while self.skip_blank() && !word(self.rest()).is_empty() {
            self.attribute(&mut namespaces, &mut parts)?;
        }
        if !self.skip_over("/>") {
            if !self.skip_over(">") {
                return Err(self.expected("an attribute, `>` or `/>`"));
            }
            let (spelling, outer) = (&self.text[name.span.clone()], self.descend()?);
            self.content("</", &mut parts).map_err(|error| error.at(name.span.clone()))?;
            self.ascend(outer);
            if !(self.skip_over(spelling)
                && (self.skip_blank() | self.skip_over(">"))
                && self.text[..self.at].ends_with('>'))
            {
                return Err(self.expected(&["`</", spelling, ">`"].concat()));
            }
        }
        Ok(self.form(
            start,
            Form::Construct(Constructor {
                kind: Kind::Element,
                name: Some(Ok(name)),
                namespaces,
                parts,
            }),
        ))
    }

    fn attribute(
        &mut self,
        namespaces: &mut Vec<(String, String)>,
        parts: &mut Vec<Expr>,
    ) -> Result<()> {
        let (name, mut value) = (self.bare_name()?, Vec::new());
        self.skip_blank();
        let has_equals = self.skip_over("=");
        self.skip_blank();
        let quote = ["\"", "'"].into_iter().find(|quote| has_equals && self.skip_over(quote));
        self.content(quote.ok_or_else(|| self.expected("`=` and a value in quotes"))?, &mut value)
            .map_err(|error| error.at(name.span.clone()))?;
        let prefix = match (name.prefix.as_deref(), name.local.as_str()) {
            (None, "xmlns") => "",
            (Some("xmlns"), prefix) => prefix,
            _ => {
                parts.push(self.constructor(
                    name.span.start,
                    Kind::Attribute,
                    Some(Ok(name)),
                    value,
                ));
                return Ok(());
            }
        };
        let uri = match &*value {
            [] if prefix.is_empty() => "",
            [Expr { kind: ExprKind::String(uri), span }]
                if !self.text[..span.start].trim_end().ends_with('{') =>
            {
                uri.trim_ascii()
            }
            _ => return Err(syntax_error("a namespace is declared by a literal URI", name.span)),
        };
        self.check_binding(namespaces, prefix, uri, name.span.clone())?;
        namespaces.push((prefix.into(), uri.into()));
        Ok(())
    }

    /// Reads an element's content or an attribute's value, and its `closer`.
    fn content(&mut self, closer: &str, parts: &mut Vec<Expr>) -> Result<()> {
        let (in_element, mut text, mut start, mut is_boundary) =
            (closer == "</", String::new(), self.at, true);
        loop {
            let rest = self.rest();
            let Some(c) = rest.chars().next() else {
                return Err(crate::Error::new(crate::ErrorCode::Syntax, "this is never closed"));
            };
            let is_doubled = rest[c.len_utf8()..].starts_with(c)
                && (c == '{' || c == '}' || !in_element && self.sees(closer));
            if in_element && self.skip_over("<![CDATA[") {
                if let ExprKind::String(inside) = self.until("]]>")?.kind {
                    text.push_str(&inside);
                }
                is_boundary = false;
            } else if !is_doubled && (c == '{' || self.sees(closer) || in_element && c == '<') {
                if !(text.is_empty() || is_boundary && in_element && !self.prolog.keeps_space) {
                    parts.push(self.finish(start, ExprKind::String(text.clone())));
                }
                if self.skip_over(closer) {
                    return Ok(());
                }
                parts.push(if c == '{' { self.enclosed()? } else { self.direct()? });
                (self.at, start, is_boundary) = (self.end, self.end, true);
                text.clear();
            } else if !is_doubled && (c == '}' || c == '<') {
                return Err(self.expected(if c == '}' { "`}}` for a brace" } else { "`&lt;`" }));
            } else {
                let (meant, len) = if c == '&' {
                    self.reference(self.at)?
                } else {
                    (c, c.len_utf8() << u8::from(is_doubled))
                };
                // A line end is one line feed, and in an attribute any white space is a space.
                if !rest.starts_with("\r\n") {
                    text.push(if is_space_char(c) && !in_element {
                        ' '
                    } else if c == '\r' {
                        '\n'
                    } else {
                        meant
                    });
                }
                is_boundary &= is_space_char(c);
                self.skip(len);
            }
        }
    }

    /// The character that the reference at `at` stands for, and the reference's length.
    pub fn reference(&self, at: usize) -> Result<(char, usize)> {
        let name = self.text[at + 1..].split_once(';').map_or("", |(name, _)| name);
        let number = |digits: &str, radix| {
            u32::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'))
        };
        let code = match (name.strip_prefix("#x"), name.strip_prefix('#')) {
            (Some(digits), _) => number(digits, 16),
            (_, Some(digits)) => number(digits, 10),
            _ => ["lt", "gt", "amp", "quot", "apos"]
                .iter()
                .zip(b"<>&\"'")
                .find(|(known, _)| **known == name)
                .map(|(_, &c)| c.into()),
        };
        let meant = code.and_then(crate::characters::xml_char);
        meant.map(|c| (c, name.len() + 2)).ok_or_else(|| {
            syntax_error("this is no reference to a character; write `&amp;` for `&`", at..at + 1)
        })
    }
}

/// Each line end as one line feed. `str::replace` would bring a second substring search into the wasm.
fn with_line_feeds(text: &str) -> String {
    let (mut out, mut last) = (String::new(), ' ');
    for c in text.chars() {
        if (std::mem::replace(&mut last, c), c) != ('\r', '\n') {
            out.push(if c == '\r' { '\n' } else { c });
        }
    }
    out
}
