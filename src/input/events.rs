//! What a parser tells the index builder: one document's nodes, in document order.

use crate::Result;

/// An element's or attribute's name. An absent prefix or namespace is the empty string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Name<'a> {
    pub prefix: &'a str,
    pub local: &'a str,
    pub uri: &'a str,
}

/// A namespace declaration. The default namespace has an empty prefix; `xmlns=""` an empty URI.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Binding<'a> {
    pub prefix: &'a str,
    pub uri: &'a str,
}

/// An attribute other than a namespace declaration, with its value normalised.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attribute<'a> {
    pub name: Name<'a>,
    pub value: &'a str,
    /// Whether `id()` finds the element by this value: `xml:id`, or declared with the type ID.
    pub is_id: bool,
}

/// Receives a document. Starts and ends balance unless the parser then reports an error.
pub trait Sink {
    fn start_element(
        &mut self,
        name: Name<'_>,
        bindings: &[Binding<'_>],
        attributes: &[Attribute<'_>],
    ) -> Result<()>;

    fn end_element(&mut self) -> Result<()>;

    /// Character data inside the root element. Consecutive calls make one text node.
    fn text(&mut self, text: &str) -> Result<()>;

    fn comment(&mut self, text: &str) -> Result<()>;

    fn instruction(&mut self, target: &str, data: &str) -> Result<()>;
}
