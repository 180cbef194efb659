//! XQuery's prolog: the version, and the declarations before a query's body.

use super::forms::{Function, Global, TypeUse};
use super::reader::{Parser, syntax_error};
use crate::Result;

/// The words that make `declare` a keyword.
const DECLARED: &str = "namespace default boundary-space ordering construction copy-namespaces base-uri option \
    variable function context decimal-format revalidation ft-option";

impl Parser<'_> {
    pub fn read_prolog(&mut self) -> Result<()> {
        if self.sees_pair("xquery", "version") {
            self.advance(6);
            self.advance(7);
            self.literal()?;
            self.eat_word("encoding").then(|| self.literal()).transpose()?;
            self.keyword(";")?;
        }
        self.refuse()?;
        while self.sees_pair("declare", "%")
            || self.sees_word("declare")
                && DECLARED.split(' ').any(|word| self.ahead(7).sees_word(word))
        {
            self.advance(7);
            self.declaration()?;
            self.keyword(";")?;
            self.refuse()?;
        }
        Ok(())
    }

    fn declaration(&mut self) -> Result<()> {
        if self.eat_word("namespace") {
            let prefix = self.required_name()?;
            if prefix.prefix.is_some() {
                return Err(syntax_error("a prefix has no `:` in it", prefix.span));
            }
            self.keyword("=")?;
            let uri = self.literal()?;
            self.check_binding(&self.prolog.namespaces, &prefix.local, &uri, prefix.span)?;
            self.prolog.namespaces.push((prefix.local, uri));
        } else if self.sees_pair("default", "element") {
            ["default", "element", "namespace"]
                .into_iter()
                .try_for_each(|word| self.keyword(word))?;
            let (span, uri) = (self.next_token(), self.literal()?);
            self.check_binding(&self.prolog.namespaces, "", &uri, span)?;
            self.prolog.namespaces.push((String::new(), uri));
        } else if self.sees_pair("default", "order") {
            ["default", "order", "empty"].into_iter().try_for_each(|word| self.keyword(word))?;
            self.prolog.empty_greatest = self.is_greatest()?;
        } else if self.sees_pair("default", "function") {
            ["default", "function", "namespace"]
                .into_iter()
                .try_for_each(|word| self.keyword(word))?;
            self.prolog.function_namespace = Some(self.literal()?);
        } else if self.eat_word("default") {
            self.keyword("collation")?;
            self.collation()?;
        } else if self.sees_pair("copy-namespaces", "preserve") {
            ["copy-namespaces", "preserve", ","]
                .into_iter()
                .try_for_each(|word| self.keyword(word))?;
            if !self.eat_word("inherit") {
                return Err(self.unsupported("this way to copy namespaces is"));
            }
        } else if self.eat_word("option") {
            self.required_name()?;
            self.literal()?;
        } else if self.eat_word("base-uri") {
            self.literal()?;
        } else if self.eat_word("boundary-space") {
            self.prolog.keeps_space =
                self.eat_word("preserve") || self.keyword("strip").map(|()| false)?;
        } else if self.eat_word("ordering") || self.eat_word("construction") {
            self.required_name()?;
        } else if self.eat_word("variable") {
            let (name, ty, is_external) =
                (self.variable()?, self.declared_type()?, self.eat_word("external"));
            let value = (!is_external || self.sees(":="))
                .then(|| self.keyword(":=").and_then(|()| self.single()))
                .transpose()?;
            self.prolog.variables.push(Global { name, is_external, ty, value });
        } else if self.eat_word("function") {
            let (name, mut parameters) = (self.required_name()?, Vec::new());
            self.keyword("(")?;
            while if parameters.is_empty() { !self.sees(")") } else { self.eat(",") } {
                parameters.push((self.variable()?, self.declared_type()?));
            }
            self.keyword(")")?;
            let (ty, body) = (self.declared_type()?, self.enclosed()?);
            let body = self.with_type(TypeUse::Convert, body, ty);
            self.prolog.functions.push(Function { name, parameters, body });
        } else {
            return Err(self.unsupported("this declaration is"));
        }
        Ok(())
    }

    /// Fails unless `prefix` may be bound to `uri` beside the `others`.
    pub fn check_binding(
        &self,
        others: &[(String, String)],
        prefix: &str,
        uri: &str,
        span: super::ast::Span,
    ) -> Result<()> {
        let is_reserved = (prefix == "xml") != (uri == crate::index::XML_NAMESPACE)
            || prefix == "xmlns"
            || uri == "http://www.w3.org/2000/xmlns/";
        match others.iter().any(|(other, _)| other == prefix) {
            true => Err(syntax_error("this prefix is declared twice", span)),
            false if is_reserved => Err(syntax_error(
                "the prefixes `xml` and `xmlns` and their namespaces are reserved",
                span,
            )),
            false => Ok(()),
        }
    }
}
