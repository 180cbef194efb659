//! The grammar of what follows `contains text`.

use std::mem::discriminant;

use super::ast::{Expr, ExprKind};
use super::reader::{Parser, syntax_error};
use crate::query::fulltext::{Bounds, Case, Filter, Mode, Operand, Selection, Setting, Unit};
use crate::{Error, ErrorCode, Result};

const MODES: [(&str, Mode); 5] = [
    ("any word", Mode::AnyWord),
    ("all words", Mode::AllWords),
    ("any", Mode::Any),
    ("all", Mode::All),
    ("phrase", Mode::Phrase),
];

const FILTERS: [(&str, Filter<Bounds>); 6] = [
    ("ordered", Filter::Ordered),
    ("same sentence", Filter::SameSentence),
    ("different sentence", Filter::DifferentSentence),
    ("at start", Filter::AtStart),
    ("at end", Filter::AtEnd),
    ("entire content", Filter::EntireContent),
];

static SETTINGS: [(&str, Setting); 12] = [
    ("wildcards", Setting::Wildcards(true)),
    ("no wildcards", Setting::Wildcards(false)),
    ("stemming", Setting::Stemming(true)),
    ("no stemming", Setting::Stemming(false)),
    ("case sensitive", Setting::Case(Case::Sensitive)),
    ("case insensitive", Setting::Case(Case::Insensitive)),
    ("lowercase", Setting::Case(Case::Lower)),
    ("uppercase", Setting::Case(Case::Upper)),
    ("diacritics sensitive", Setting::Diacritics(true)),
    ("diacritics insensitive", Setting::Diacritics(false)),
    ("no stop words", Setting::StopWords(Vec::new())),
    ("no thesaurus", Setting::NoThesaurus),
];

impl Parser<'_> {
    /// Reads a full-text selection. The expressions inside it go to the end of `operands`, and it refers
    /// to them by number; number 0 is the text to be searched.
    pub fn selection(&mut self, operands: &mut Vec<Expr>) -> Result<Selection> {
        let outer = self.descend()?;
        let mut selection = self.joined(true, operands)?;
        let mut filters = Vec::new();
        while let Some(filter) = self.position_filter(operands)? {
            self.deepen()?;
            // The standard applies `ordered` first, and the others from left to right.
            filters.insert(if filter == Filter::Ordered { 0 } else { filters.len() }, filter);
        }
        for filter in filters {
            selection = Selection::Filtered(selection.into(), filter);
        }
        self.leave_out("without content", "`without content` is")?;
        self.ascend(outer);
        Ok(selection)
    }

    /// Takes the words of `phrase`, if they are all next.
    fn eat_words(&mut self, phrase: &str) -> bool {
        let place = (self.at, self.end);
        let found = phrase.split(' ').all(|word| self.eat_word(word));
        if !found {
            (self.at, self.end) = place;
        }
        found
    }

    fn leave_out(&self, phrase: &str, what: &str) -> Result<()> {
        if self.ahead(0).eat_words(phrase) { Err(self.unsupported(what)) } else { Ok(()) }
    }

    fn joined(&mut self, is_or: bool, operands: &mut Vec<Expr>) -> Result<Selection> {
        let mut parts = Vec::new();
        while parts.is_empty() || self.eat_word(if is_or { "ftor" } else { "ftand" }) {
            parts.push(if is_or { self.joined(false, operands) } else { self.mild_not(operands) }?);
        }
        Ok(match parts.len() {
            1 => parts.remove(0),
            _ if is_or => Selection::Or(parts),
            _ => Selection::And(parts),
        })
    }

    fn mild_not(&mut self, operands: &mut Vec<Expr>) -> Result<Selection> {
        let (start, mut kept) = (self.at, self.with_options(operands)?);
        while self.eat_words("not in") {
            self.deepen()?;
            let cover = self.with_options(operands)?;
            if kept.excludes() || cover.excludes() {
                let message =
                    "neither side of `not in` may have `ftnot`, or `occurs` with an upper bound";
                return Err(Error::new(ErrorCode::Type, message).at(start..self.end));
            }
            kept = Selection::NotIn(kept.into(), cover.into());
        }
        Ok(kept)
    }

    fn with_options(&mut self, operands: &mut Vec<Expr>) -> Result<Selection> {
        let (is_negated, open) = (self.eat_word("ftnot"), self.at);
        if self.sees("(#") {
            return Err(self.unsupported("extension selections are"));
        }
        let mut selection = if self.eat("(") {
            // The levels that options, weights and operators may add.
            let outer = self.descend()?;
            let inner = self.selection(operands)?;
            self.ascend(outer);
            self.close(open, ")", "`ftand`, `ftor`, a filter or `)`")?;
            inner
        } else {
            self.sought_words(operands)?
        };
        let mut settings = Vec::new();
        while self.eat_word("using") {
            let (start, setting) = (self.at, self.setting()?);
            if settings.iter().any(|known| discriminant(known) == discriminant(&setting)) {
                return Err(syntax_error("this option has been set already", start..self.end));
            }
            settings.push(setting);
        }
        if !settings.is_empty() {
            selection = Selection::Using(selection.into(), settings);
        }
        if self.eat_word("weight") {
            selection = Selection::Weighted(selection.into(), amount(self.enclosed()?, operands)?);
        }
        Ok(if is_negated { Selection::Not(selection.into()) } else { selection })
    }

    fn sought_words(&mut self, operands: &mut Vec<Expr>) -> Result<Selection> {
        let start = self.at;
        let value = match self.string()? {
            Some(text) => self.finish(start, ExprKind::String(text)),
            None if self.sees("{") => self.enclosed()?,
            None => return Err(self.expected("a string, an expression in `{ }`, or `(`")),
        };
        if matches!(value.kind, ExprKind::Number(_)) {
            return Err(Error::new(ErrorCode::Type, "expected a string").at(value.span));
        }
        operands.push(value);
        let mode = MODES.iter().find(|(words, _)| self.eat_words(words));
        let words = Selection::Words(operands.len() - 1, mode.map_or(Mode::Any, |mode| mode.1));
        if !self.eat_word("occurs") {
            return Ok(words);
        }
        let bounds = self.bounds(operands)?;
        self.keyword("times")?;
        Ok(Selection::Times(words.into(), bounds))
    }

    fn bounds(&mut self, operands: &mut Vec<Expr>) -> Result<Bounds> {
        let form = ["exactly", "at least", "at most", "from"]
            .iter()
            .position(|words| self.eat_words(words))
            .ok_or_else(|| self.expected("`exactly`, `at least`, `at most` or `from`"))?;
        let first = Some(amount(self.sum()?, operands)?);
        Ok(match form {
            0 => [first, first],
            1 => [first, None],
            2 => [None, first],
            _ => {
                self.keyword("to")?;
                [first, Some(amount(self.sum()?, operands)?)]
            }
        })
    }

    fn position_filter(&mut self, operands: &mut Vec<Expr>) -> Result<Option<Filter<Bounds>>> {
        self.leave_out("same paragraph", "paragraphs are")?;
        self.leave_out("different paragraph", "paragraphs are")?;
        Ok(if self.eat_word("window") {
            Some(Filter::Window([None, Some(amount(self.sum()?, operands)?)], self.unit()?))
        } else if self.eat_word("distance") {
            Some(Filter::Distance(self.bounds(operands)?, self.unit()?))
        } else {
            FILTERS.iter().find(|(words, _)| self.eat_words(words)).map(|filter| filter.1)
        })
    }

    fn unit(&mut self) -> Result<Unit> {
        self.leave_out("paragraphs", "paragraphs are")?;
        if self.eat_word("sentences") {
            return Ok(Unit::Sentences);
        }
        self.keyword("words").map(|()| Unit::Words)
    }

    fn setting(&mut self) -> Result<Setting> {
        self.leave_out("thesaurus", "thesauri are")?;
        self.leave_out("option", "extension options are")?;
        if self.eat_word("language") {
            let (start, tag) = (self.at, self.literal()?.to_ascii_lowercase());
            let is_subtag = |(at, part): (usize, &str)| {
                let fits = |byte: u8| byte.is_ascii_lowercase() || at > 0 && byte.is_ascii_digit();
                (1..=8).contains(&part.len()) && part.bytes().all(fits)
            };
            if tag.len() < 2 || !tag.split('-').enumerate().all(is_subtag) {
                let message = "expected a language tag, such as `en` or `pt-BR`";
                return Err(Error::new(ErrorCode::Type, message).at(start..self.end));
            }
            return Ok(Setting::Language(tag.split('-').next().unwrap_or_default().into()));
        }
        if self.eat_words("stop words") {
            return self.stop_words().map(Setting::StopWords);
        }
        let known = SETTINGS.iter().find(|(words, _)| self.eat_words(words));
        known.map(|setting| setting.1.clone()).ok_or_else(|| {
            self.expected("an option, such as `stemming`, `wildcards` or `case sensitive`")
        })
    }

    fn stop_words(&mut self) -> Result<Vec<String>> {
        let (mut all, mut adds) = (Vec::new(), true);
        loop {
            self.leave_out("at", "stop words by URI are")?;
            self.leave_out("default", "default stop words are")?;
            self.keyword("(")?;
            loop {
                let word = self.literal()?;
                if adds {
                    all.push(word);
                } else {
                    all.retain(|known| *known != word);
                }
                if !self.eat(",") {
                    break;
                }
            }
            self.keyword(")")?;
            adds = self.eat_word("union");
            if !adds && !self.eat_word("except") {
                return Ok(all);
            }
        }
    }
}

/// Adds an operand that must be a number.
fn amount(value: Expr, operands: &mut Vec<Expr>) -> Result<Operand> {
    if matches!(value.kind, ExprKind::String(_)) {
        return Err(Error::new(ErrorCode::Type, "expected a number").at(value.span));
    }
    operands.push(value);
    Ok(operands.len() - 1)
}
