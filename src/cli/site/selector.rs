//! A CSS selector as XPath. Each selector becomes a condition on the element that it selects, looking
//! back along its combinators, so the same translation serves inside `:not()` and `:is()`.

const MAX_DEPTH: usize = 12;

type Parsed = Result<String, String>;

pub fn to_xpath(selector: &str) -> Parsed {
    let mut parser = Parser { rest: selector, depth: 0 };
    let condition = parser.list()?;
    if parser.rest.is_empty() {
        Ok(format!("//*[{condition}]"))
    } else {
        parser.expected("a selector")
    }
}

/// XPath 1.0 has no escapes, so a text with both kinds of quote is joined from pieces.
fn literal(text: &str) -> String {
    match (text.contains('\''), text.contains('"')) {
        (false, _) => format!("'{text}'"),
        (true, false) => format!("\"{text}\""),
        (true, true) => format!("concat('{}')", text.replace('\'', "',\"'\",'")),
    }
}

/// Whether `word` is among the words of the string `of`.
fn has_word(of: &str, word: &str) -> String {
    if word.is_empty() || word.contains(|c: char| c.is_ascii_whitespace()) {
        return "false()".into();
    }
    format!("contains(concat(' ',normalize-space({of}),' '),{})", literal(&format!(" {word} ")))
}

struct Parser<'s> {
    rest: &'s str,
    depth: usize,
}

impl Parser<'_> {
    fn expected(&self, what: &str) -> Parsed {
        Err(match self.rest {
            "" => format!("expected {what} at the end"),
            rest => format!("expected {what} at `{rest}`"),
        })
    }

    fn eat(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    fn space(&mut self) -> bool {
        let before = self.rest.len();
        self.rest = self.rest.trim_ascii_start();
        self.rest.len() < before
    }

    fn list(&mut self) -> Parsed {
        let mut choices = vec![self.complex()?];
        while self.eat(",") {
            choices.push(self.complex()?);
        }
        Ok(choices.join(" or "))
    }

    fn complex(&mut self) -> Parsed {
        let outer = self.depth;
        self.space();
        let mut condition = self.compound()?;
        loop {
            let spaced = self.space();
            let back = if self.eat(">") {
                "parent::*"
            } else if self.eat("+") {
                "preceding-sibling::*[1]"
            } else if self.eat("~") {
                "preceding-sibling::*"
            } else if spaced && !self.rest.is_empty() && !self.rest.starts_with([',', ')']) {
                "ancestor::*"
            } else {
                self.depth = outer;
                return Ok(condition);
            };
            self.space();
            condition = format!("{} and {back}[{condition}]", self.compound()?);
        }
    }

    fn compound(&mut self) -> Parsed {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(format!("a selector may have at most {MAX_DEPTH} levels"));
        }
        let (mut tests, mut kind) = (Vec::new(), None);
        if self.eat("*") {
            tests.push("true()".into());
        } else if let Ok(name) = self.name() {
            tests.push(
                kind.insert(format!("local-name()={}", literal(&name.to_ascii_lowercase())))
                    .clone(),
            );
        }
        loop {
            tests.push(if self.eat("#") {
                format!("@id={}", literal(&self.name()?))
            } else if self.eat(".") {
                format!("@class[{}]", has_word(".", &self.name()?))
            } else if self.eat("[") {
                self.attribute()?
            } else if self.eat(":") {
                self.pseudo_class(kind.as_deref())?
            } else if tests.is_empty() {
                return self.expected("a selector");
            } else {
                return Ok(tests.join(" and "));
            });
        }
    }

    fn attribute(&mut self) -> Parsed {
        self.space();
        let name = self.name()?.to_ascii_lowercase();
        let is_plain = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
        let mut test =
            if is_plain { format!("@{name}") } else { format!("@*[name()={}]", literal(&name)) };
        self.space();
        if let Some(operator) =
            ["=", "~=", "|=", "^=", "$=", "*="].into_iter().find(|sign| self.eat(sign))
        {
            self.space();
            let (mut value, mut own) = (self.value()?, ".");
            self.space();
            if self.eat("i") || self.eat("I") {
                value.make_ascii_lowercase();
                own = "translate(.,'ABCDEFGHIJKLMNOPQRSTUVWXYZ','abcdefghijklmnopqrstuvwxyz')";
            }
            let quoted = literal(&value);
            let condition = match operator {
                "=" => format!("{own}={quoted}"),
                "~=" => has_word(own, &value),
                "|=" => format!("starts-with(concat({own},'-'),{})", literal(&(value + "-"))),
                _ if value.is_empty() => "false()".into(),
                "^=" => format!("starts-with({own},{quoted})"),
                "$=" => format!("ends-with({own},{quoted})"),
                _ => format!("contains({own},{quoted})"),
            };
            test = format!("{test}[{condition}]");
        }
        self.space();
        if self.eat("]") { Ok(test) } else { self.expected("`]`") }
    }

    /// `kind` is the test of the element's type, if the selector names one.
    fn pseudo_class(&mut self, kind: Option<&str>) -> Parsed {
        if self.eat(":") {
            return Err("a pseudo-element is not part of the page".into());
        }
        let name = self.name()?.to_ascii_lowercase();
        let unknown = || Err(format!("`:{name}` is not supported"));
        let (place, peers) =
            match (name.strip_suffix("-child"), name.strip_suffix("-of-type"), kind) {
                (Some(place), ..) => (place, "*".into()),
                (_, Some(place), Some(kind)) => (place, format!("*[{kind}]")),
                (_, Some(_), None) => {
                    return Err(format!("`:{name}` needs an element's name before it"));
                }
                _ => ("", String::new()),
            };
        let (before, after) =
            (format!("preceding-sibling::{peers}"), format!("following-sibling::{peers}"));
        if !self.eat("(") {
            return match (name.as_str(), place) {
                ("root", _) => Ok("not(parent::*)".into()),
                ("empty", _) => Ok("not(*|text())".into()),
                (_, "first") => Ok(format!("not({before})")),
                (_, "last") => Ok(format!("not({after})")),
                (_, "only") => Ok(format!("not({before}|{after})")),
                _ => unknown(),
            };
        }
        let test = match (name.as_str(), place) {
            ("not", _) => format!("not({})", self.list()?),
            ("is" | "where", _) => format!("({})", self.list()?),
            (_, "nth") => self.nth(&before)?,
            (_, "nth-last") => self.nth(&after)?,
            _ => return unknown(),
        };
        if self.eat(")") { Ok(test) } else { self.expected("`)`") }
    }

    fn nth(&mut self, siblings: &str) -> Parsed {
        let (place, rest) = self.rest.split_at(self.rest.find(')').unwrap_or(self.rest.len()));
        let test = match (place.trim(), place.trim().parse::<u32>()) {
            ("odd", _) => "mod 2=0".into(),
            ("even", _) => "mod 2=1".into(),
            (_, Ok(number)) => format!("+1={number}"),
            _ => return self.expected("a number, `odd` or `even`"),
        };
        self.rest = rest;
        Ok(format!("count({siblings}) {test}"))
    }

    fn value(&mut self) -> Parsed {
        let Some(quote) = ["'", "\""].into_iter().find(|quote| self.eat(quote)) else {
            return self.name();
        };
        let text = self.unescaped(|c| !quote.contains(c));
        if self.eat(quote) { Ok(text) } else { self.expected("a closing quote") }
    }

    fn name(&mut self) -> Parsed {
        let name =
            self.unescaped(|c| c.is_ascii_alphanumeric() || "-_".contains(c) || !c.is_ascii());
        if name.is_empty() { self.expected("a name") } else { Ok(name) }
    }

    /// Reads escapes, and the characters that `belong`.
    fn unescaped(&mut self, belongs: impl Fn(char) -> bool) -> String {
        let mut text = String::new();
        loop {
            let is_escaped = self.eat("\\");
            let digits = self.rest.bytes().take(6).take_while(u8::is_ascii_hexdigit).count();
            if is_escaped && let Ok(code) = u32::from_str_radix(&self.rest[..digits], 16) {
                text.push(char::from_u32(code).filter(|&c| c != '\0').unwrap_or('\u{FFFD}'));
                self.rest = &self.rest[digits..];
                self.eat(" ");
            } else if let Some(c) = self.rest.chars().next().filter(|&c| is_escaped || belongs(c)) {
                text.push(c);
                self.rest = &self.rest[c.len_utf8()..];
            } else {
                return text;
            }
        }
    }
}
