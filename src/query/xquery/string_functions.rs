//! The functions that build strings and take them apart.

use super::library::Builtin;
use super::machine::Machine;
use super::sequence::{Item, Sequence, check_len, check_size};
use super::wrong;
use crate::{Error, ErrorCode, Result};

impl Machine<'_, '_> {
    pub fn on_strings(
        &mut self,
        builtin: Builtin,
        first: Sequence,
        mut rest: Vec<Sequence>,
    ) -> Result<Sequence> {
        let mut out = String::new();
        match builtin {
            Builtin::Concat => {
                for value in [first].into_iter().chain(rest) {
                    self.join_texts(value.at_most_one(self.tree)?.into(), "", &mut out)?;
                }
            }
            Builtin::StringJoin => {
                let separator = self.string(rest.pop().unwrap_or(Sequence::EMPTY))?;
                self.join_texts(first, &separator, &mut out)?;
            }
            Builtin::FromCodepoints => {
                for item in first.items(self.tree) {
                    let c = self
                        .integer(item.into())?
                        .and_then(|code| crate::characters::xml_char(code.try_into().ok()?));
                    out.push(
                        c.map_or_else(|| wrong("this is not the code of a character of XML"), Ok)?,
                    );
                }
            }
            Builtin::ToCodepoints => {
                let text = self.string(first)?;
                check_len(text.len())?;
                return Ok(text
                    .chars()
                    .map(|c| Item::Integer(u32::from(c).into()))
                    .collect::<Vec<_>>()
                    .into());
            }
            _ => {
                let strings = [first]
                    .into_iter()
                    .chain(rest)
                    .map(|value| self.string(value))
                    .collect::<Result<Vec<_>>>()?;
                return self.by_pattern(&strings, builtin == Builtin::Replace);
            }
        }
        Ok(Item::string(out).into())
    }

    /// `replace` or `tokenize`.
    fn by_pattern(&mut self, strings: &[std::rc::Rc<String>], replaces: bool) -> Result<Sequence> {
        let (text, flags) =
            (&strings[0], strings.get(2 + usize::from(replaces)).cloned().unwrap_or_default());
        let (regex, mut out, mut tokens, mut done) =
            (self.paths.compiled(strings[1].clone(), flags)?, String::new(), Vec::new(), 0);
        if regex.is_match("") {
            return wrong("this pattern matches the empty string");
        }
        while let Some(places) = regex.find(text, done).filter(|places| places[1] > places[0]) {
            match replaces {
                true if regex.is_literal() => out.extend([&text[done..places[0]], &strings[2]]),
                true => substitute(&strings[2], text, &places, done, &mut out)?,
                false => tokens.push(Item::string(&text[done..places[0]])),
            }
            check_len(tokens.len()).and(check_size(out.len()))?;
            done = places[1];
        }
        tokens.extend((replaces || !text.is_empty()).then(|| Item::string(out + &text[done..])));
        tokens.iter().try_for_each(|token| self.memory.hold_item(token))?;
        Ok(tokens.into())
    }
}

/// Appends the text from `done` to a match, and the match's replacement: `$1` is a group, and `\$` a dollar.
fn substitute(
    template: &str,
    text: &str,
    places: &[usize],
    done: usize,
    out: &mut String,
) -> Result<()> {
    out.push_str(&text[done..places[0]]);
    let mut chars = template.chars().peekable();
    while let Some(c) = chars.next() {
        check_size(out.len())?;
        let digit = |c: Option<&char>| c.and_then(|c| c.to_digit(10)).map(|digit| digit as usize);
        match (c, digit(chars.peek())) {
            ('\\', _) if matches!(chars.peek(), Some('\\' | '$')) => out.extend(chars.next()),
            ('$', Some(mut group)) => {
                chars.next();
                while let Some(longer) = digit(chars.peek())
                    .map(|next| group * 10 + next)
                    .filter(|&longer| 2 * longer < places.len())
                {
                    (group, _) = (longer, chars.next());
                }
                out.push_str(
                    places
                        .get(2 * group)
                        .and_then(|&start| text.get(start..places[2 * group + 1]))
                        .unwrap_or(""),
                );
            }
            ('\\' | '$', _) => {
                return Err(Error::new(
                    ErrorCode::Syntax,
                    "in a replacement, write `\\\\` and `\\$` for those characters",
                ));
            }
            _ => out.push(c),
        }
    }
    Ok(())
}
