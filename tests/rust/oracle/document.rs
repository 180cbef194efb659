//! Documents as they are written, and their text as XML.

use std::fmt::{self, Display, Formatter, Write};

#[derive(Clone)]
pub struct Document {
    pub name: String,
    /// One element, with any comments and instructions around it.
    pub children: Vec<Content>,
}

#[derive(Clone)]
pub enum Content {
    Element(Element),
    Text(String),
    CData(String),
    Comment(String),
    Instruction(&'static str, String),
}

#[derive(Clone, Default)]
pub struct Element {
    pub name: String,
    /// Prefixes and their URIs. The default namespace has the empty prefix.
    pub declarations: Vec<(&'static str, &'static str)>,
    pub attributes: Vec<(&'static str, String)>,
    pub children: Vec<Content>,
}

/// The element and the attribute that every document's DTD declares to be an ID.
pub const DECLARED_ID: (&str, &str) = ("a", "id");

impl Display for Document {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let body: String = self.children.iter().map(Content::to_string).collect();
        let (element, attribute) = DECLARED_ID;
        if body.contains(&format!(" {attribute}=")) {
            write!(f, "<!DOCTYPE any [<!ATTLIST {element} {attribute} ID #IMPLIED>]>")?;
        }
        f.write_str(&body)
    }
}

impl Display for Content {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Element(element) => element.fmt(f),
            Self::Text(text) => escape(text, f),
            Self::CData(text) => write!(f, "<![CDATA[{text}]]>"),
            Self::Comment(text) => write!(f, "<!--{text}-->"),
            Self::Instruction(target, text) => write!(f, "<?{target} {text}?>"),
        }
    }
}

impl Display for Element {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "<{}", self.name)?;
        for (prefix, uri) in &self.declarations {
            let colon = if prefix.is_empty() { "" } else { ":" };
            write!(f, " xmlns{colon}{prefix}=\"{uri}\"")?;
        }
        for (name, value) in &self.attributes {
            write!(f, " {name}=\"")?;
            escape(value, f)?;
            f.write_char('"')?;
        }
        if self.children.is_empty() {
            return f.write_str("/>");
        }
        f.write_char('>')?;
        self.children.iter().try_for_each(|child| child.fmt(f))?;
        write!(f, "</{}>", self.name)
    }
}

fn escape(text: &str, f: &mut Formatter) -> fmt::Result {
    text.chars().try_for_each(|c| match c {
        '<' | '>' | '&' | '"' | '\t' | '\n' | '\r' => write!(f, "&#{};", c as u32),
        _ => f.write_char(c),
    })
}
