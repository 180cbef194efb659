//! A pattern straight to a program. Jumps are relative, so a piece of program can be copied and moved.

use super::class::Class;
use super::{Flags, Instruction, Regex};
use crate::characters::{is_name_char, is_name_start, is_space_char};
use crate::{Error, ErrorCode, Result};

const MAX_DEPTH: usize = 32;
const MAX_PROGRAM: usize = 50_000;

struct Parser<'p> {
    pattern: &'p str,
    rest: &'p str,
    flags: Flags,
    depth: usize,
    groups: usize,
    program: Vec<Instruction>,
    classes: Vec<Class>,
}

pub fn parse(pattern: &str, flags: Flags) -> Result<Regex> {
    let mut parser = Parser {
        pattern,
        rest: pattern,
        flags,
        depth: 0,
        groups: 0,
        program: Vec::new(),
        classes: Vec::new(),
    };
    if flags.literal {
        pattern.chars().for_each(|c| parser.class(Class::Range(c, c)));
    } else {
        parser.branches()?;
        if !parser.rest.is_empty() {
            return Err(parser.bad("this `)` closes nothing"));
        }
    }
    Ok(Regex::new(parser.program, parser.classes, parser.groups, flags))
}

impl Parser<'_> {
    fn error(&self, code: ErrorCode, cause: &str) -> Error {
        let at = self.pattern[..self.pattern.len() - self.rest.len()].chars().count();
        Error::new(code, format!("in the regular expression, after character {at}: {cause}"))
    }

    fn bad(&self, cause: &str) -> Error {
        self.error(ErrorCode::Syntax, cause)
    }

    /// Outside brackets, the flag `x` skips white space.
    fn skip_space(&mut self) {
        if self.flags.spaced {
            self.rest = self.rest.trim_start_matches(is_space_char);
        }
    }

    fn eat(&mut self, symbol: &str) -> bool {
        self.rest.strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    fn next(&mut self, missing: &str) -> Result<char> {
        let c = self.rest.chars().next().ok_or_else(|| self.bad(missing))?;
        self.rest = &self.rest[c.len_utf8()..];
        Ok(c)
    }

    fn nest(&mut self) -> Result<()> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            Err(self.error(ErrorCode::Limit, "it nests more than 32 deep"))
        } else {
            Ok(())
        }
    }

    fn class(&mut self, class: Class) {
        self.program.push(Instruction::Class(self.classes.len() as u32));
        self.classes.push(class);
    }

    fn branches(&mut self) -> Result<()> {
        let mut jumps = Vec::new();
        loop {
            let start = self.program.len();
            self.skip_space();
            while !self.rest.is_empty() && !self.rest.starts_with(['|', ')']) {
                self.piece()?;
            }
            if !self.eat("|") {
                break;
            }
            self.program
                .insert(start, Instruction::Split(1, (self.program.len() - start + 2) as i32));
            jumps.push(self.program.len());
            self.program.push(Instruction::Jump(0));
        }
        for at in jumps {
            self.program[at] = Instruction::Jump((self.program.len() - at) as i32);
        }
        Ok(())
    }

    fn piece(&mut self) -> Result<()> {
        let start = self.program.len();
        self.atom()?;
        self.skip_space();
        let Some((least, most)) = self.quantifier()? else { return Ok(()) };
        self.skip_space();
        let (lazy, atom) = (self.eat("?"), self.program.split_off(start));
        self.skip_space();
        let copies = most.unwrap_or(least).saturating_add(1);
        if start.saturating_add(copies.saturating_mul(atom.len() + 2)) > MAX_PROGRAM {
            return Err(
                self.error(ErrorCode::Limit, "it is too long with its repetitions written out")
            );
        }
        let split = |past: usize| {
            if lazy {
                Instruction::Split(past as i32, 1)
            } else {
                Instruction::Split(1, past as i32)
            }
        };
        (0..least).for_each(|_| self.program.extend_from_slice(&atom));
        for left in (1..=most.map_or(1, |most| most - least)).rev() {
            self.program.push(split(left * (atom.len() + 1) + usize::from(most.is_none())));
            self.program.extend_from_slice(&atom);
        }
        self.program.extend(most.is_none().then_some(Instruction::Jump(-(atom.len() as i32) - 1)));
        Ok(())
    }

    fn quantifier(&mut self) -> Result<Option<(usize, Option<usize>)>> {
        for (symbol, bounds) in [("?", (0, Some(1))), ("*", (0, None)), ("+", (1, None))] {
            if self.eat(symbol) {
                return Ok(Some(bounds));
            }
        }
        if !self.eat("{") {
            return Ok(None);
        }
        let least = self.number();
        let most = if self.eat(",") { self.number() } else { least };
        match least {
            Some(least) if self.eat("}") && most.is_none_or(|most| least <= most) => {
                Ok(Some((least, most)))
            }
            _ => Err(self.bad("a count is `{2}`, `{2,}` or `{2,5}`")),
        }
    }

    fn number(&mut self) -> Option<usize> {
        self.skip_space();
        let digits;
        (digits, self.rest) =
            self.rest.split_at(self.rest.bytes().take_while(u8::is_ascii_digit).count());
        self.skip_space();
        let value = digits.bytes().fold(0usize, |value, digit| {
            value.saturating_mul(10).saturating_add(usize::from(digit - b'0'))
        });
        (!digits.is_empty()).then_some(value)
    }

    fn atom(&mut self) -> Result<()> {
        let class = match self.next("")? {
            '(' => {
                self.nest()?;
                let captures = !self.eat("?:");
                self.groups += usize::from(captures);
                let slot = captures.then_some(2 * self.groups as u32);
                self.program.extend(slot.map(Instruction::Save));
                self.branches()?;
                self.program.extend(slot.map(|slot| Instruction::Save(slot + 1)));
                self.depth -= 1;
                return if self.eat(")") { Ok(()) } else { Err(self.bad("a `)` is missing")) };
            }
            anchor @ ('^' | '$') => {
                self.program.push(if anchor == '^' {
                    Instruction::Start
                } else {
                    Instruction::End
                });
                return Ok(());
            }
            '.' if self.flags.dot_all => Class::NoneOf(Vec::new()),
            '.' => Class::Where(|c| c != '\n' && c != '\r'),
            '[' => self.brackets()?,
            '\\' => self.escape()?,
            c @ ('?' | '*' | '+' | '{' | '}' | ']') => {
                return Err(
                    self.bad(&format!("`{c}` cannot stand here; write `\\{c}` for the character"))
                );
            }
            c => Class::Range(c, c),
        };
        self.class(class);
        Ok(())
    }

    fn brackets(&mut self) -> Result<Class> {
        self.nest()?;
        let (negated, mut members) = (self.eat("^"), Vec::new());
        while members.is_empty() || !self.rest.starts_with(']') && !self.rest.starts_with("-[") {
            let mut member = self.member()?;
            if let Class::Range(first, _) = member
                && !self.rest.starts_with("-]")
                && !self.rest.starts_with("-[")
                && self.eat("-")
            {
                member = match self.member()? {
                    Class::Range(last, _) if first <= last => Class::Range(first, last),
                    _ => return Err(self.bad("a range goes from one character up to another")),
                };
            }
            members.push(member);
        }
        let mut class = if negated { Class::NoneOf(members) } else { Class::AnyOf(members) };
        if self.eat("-[") {
            class = Class::NoneOf(vec![Class::NoneOf(vec![class]), self.brackets()?]);
        }
        self.depth -= 1;
        if self.eat("]") { Ok(class) } else { Err(self.bad("a `]` is missing")) }
    }

    fn member(&mut self) -> Result<Class> {
        match self.next("a `]` is missing")? {
            '\\' => self.escape(),
            c @ ('[' | ']') => Err(self.bad(&format!("write `\\{c}` for the character"))),
            c => Ok(Class::Range(c, c)),
        }
    }

    fn escape(&mut self) -> Result<Class> {
        let c = self.next("it ends in a `\\`")?;
        let class = match c {
            'n' => Class::Range('\n', '\n'),
            'r' => Class::Range('\r', '\r'),
            't' => Class::Range('\t', '\t'),
            's' | 'S' => Class::Where(is_space_char),
            'i' | 'I' => Class::Where(is_name_start),
            'c' | 'C' => Class::Where(is_name_char),
            'd' | 'D' => Class::AnyOf(Class::category("Nd").into_iter().collect()),
            'w' | 'W' => {
                Class::NoneOf(["P", "Z", "C"].into_iter().filter_map(Class::category).collect())
            }
            'p' | 'P' => {
                let name = self.rest.strip_prefix('{').and_then(|rest| rest.split_once('}'));
                let (name, rest) =
                    name.ok_or_else(|| self.bad("a category is written `\\p{Lu}`"))?;
                self.rest = rest;
                Class::category(name).ok_or_else(|| match name.starts_with("Is") {
                    true => self.error(
                        ErrorCode::Unsupported,
                        "blocks are not supported; write a range in brackets",
                    ),
                    false => self.bad(&format!("there is no category `{name}`")),
                })?
            }
            '1'..='9' => {
                return Err(self.error(ErrorCode::Unsupported, "back-references are not supported"));
            }
            _ if c.is_ascii_punctuation() => Class::Range(c, c),
            _ => return Err(self.bad(&format!("there is no escape `\\{c}`"))),
        };
        Ok(if c.is_ascii_uppercase() { Class::NoneOf(vec![class]) } else { class })
    }
}
