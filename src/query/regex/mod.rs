//! The regular expressions of XPath 2.0, run as a set of states (Thompson's construction), so the time is
//! linear in the text for any pattern. No library has this dialect, and those with Unicode classes are each
//! larger than the rest of the query wasm.

#[cfg(feature = "xquery")]
mod captures;
mod class;
mod parse;

use crate::{Error, ErrorCode, Result, budget};
use class::Class;

#[derive(Clone, Copy, Default)]
struct Flags {
    any_case: bool,
    dot_all: bool,
    lines: bool,
    spaced: bool,
    literal: bool,
}

/// The program matches when it runs past its end.
#[derive(Clone, Copy)]
enum Instruction {
    Class(u32),
    Split(i32, i32),
    Jump(i32),
    /// Notes the place: twice a group's number, and one more at its end.
    #[cfg_attr(not(feature = "xquery"), expect(dead_code, reason = "only `replace` reads groups"))]
    Save(u32),
    Start,
    End,
}

pub struct Regex {
    program: Vec<Instruction>,
    /// Each with its ASCII members as bits.
    classes: Vec<(Class, u128)>,
    #[cfg_attr(not(feature = "xquery"), expect(dead_code, reason = "only `replace` reads groups"))]
    groups: usize,
    flags: Flags,
}

/// The instructions that wait for the next character.
struct Threads {
    waiting: Vec<u32>,
    /// For each instruction, one more than the last place at which it was reached.
    reached: Vec<usize>,
    stack: Vec<u32>,
}

impl Regex {
    pub fn compile(pattern: &str, letters: &str) -> Result<Self> {
        let mut flags = Flags::default();
        for letter in letters.chars() {
            *match letter {
                'i' => &mut flags.any_case,
                's' => &mut flags.dot_all,
                'm' => &mut flags.lines,
                'x' => &mut flags.spaced,
                'q' => &mut flags.literal,
                _ => {
                    let message =
                        format!("there is no flag `{letter}`; the flags are i, m, q, s and x");
                    return Err(Error::new(ErrorCode::Syntax, message));
                }
            } = true;
        }
        parse::parse(pattern, flags)
    }

    fn new(program: Vec<Instruction>, classes: Vec<Class>, groups: usize, flags: Flags) -> Self {
        let with_ascii = |class: Class| {
            let ascii = (0..128u8).fold(0, |all, byte| {
                all | u128::from(class.has(byte.into(), flags.any_case)) << byte
            });
            (class, ascii)
        };
        Self { program, classes: classes.into_iter().map(with_ascii).collect(), groups, flags }
    }

    /// The longest run of characters that every match contains.
    pub fn required_text(&self) -> String {
        let (mut longest, mut run, mut optional_until) = (String::new(), String::new(), 0);
        for (at, instruction) in (0..).zip(&self.program) {
            match *instruction {
                Instruction::Class(class) if at >= optional_until && !self.flags.any_case => {
                    if let Class::Range(c, _) = self.classes[class as usize].0 {
                        run.push(c);
                        if run.len() > longest.len() {
                            longest.clone_from(&run);
                        }
                        continue;
                    }
                }
                Instruction::Split(a, b) => optional_until = optional_until.max(at + a.max(b)),
                Instruction::Jump(by) => optional_until = optional_until.max(at + by),
                Instruction::Save(_) if at >= optional_until => continue,
                _ => {}
            }
            run.clear();
        }
        longest
    }

    pub fn is_match(&self, text: &str) -> bool {
        let mut threads = Threads {
            waiting: Vec::new(),
            reached: vec![0; self.program.len()],
            stack: Vec::new(),
        };
        let anchored =
            matches!(self.program.first(), Some(Instruction::Start)) && !self.flags.lines;
        let (mut chars, mut at) = (text.chars(), 0);
        loop {
            threads.stack.push(0);
            if self.advance(&mut threads, text.as_bytes(), at) {
                return true;
            }
            let Some(c) = chars.next().filter(|_| !(anchored && threads.waiting.is_empty())) else {
                return false;
            };
            if budget::spend(1 + self.program.len() / 16).is_err() {
                return false;
            }
            at += c.len_utf8();
            for waiting in threads.waiting.drain(..) {
                if self.takes(waiting, c) {
                    threads.stack.push(waiting + 1);
                }
            }
        }
    }

    /// Runs the instructions on the stack until each needs a character. Returns whether one has matched.
    fn advance(&self, threads: &mut Threads, text: &[u8], at: usize) -> bool {
        while let Some(next) = threads.stack.pop() {
            let Some(&instruction) = self.program.get(next as usize) else { return true };
            if std::mem::replace(&mut threads.reached[next as usize], at + 1) == at + 1 {
                continue;
            }
            let by = |offset: i32| next.wrapping_add_signed(offset);
            match instruction {
                Instruction::Class(_) => threads.waiting.push(next),
                Instruction::Split(first, second) => threads.stack.extend([by(second), by(first)]),
                Instruction::Jump(offset) => threads.stack.push(by(offset)),
                Instruction::Save(_) => threads.stack.push(next + 1),
                anchor => threads.stack.extend(self.is_at(anchor, text, at).then_some(next + 1)),
            }
        }
        false
    }

    /// Whether the instruction at `waiting` takes `c`.
    #[inline]
    fn takes(&self, waiting: u32, c: char) -> bool {
        let Instruction::Class(class) = self.program[waiting as usize] else { return false };
        let (class, ascii) = &self.classes[class as usize];
        if c.is_ascii() { ascii >> c as u32 & 1 == 1 } else { class.has(c, self.flags.any_case) }
    }

    /// A line end that ends the text starts no further line.
    fn is_at(&self, anchor: Instruction, text: &[u8], at: usize) -> bool {
        let breaks = |byte: Option<&u8>| byte.is_none_or(|&byte| self.flags.lines && byte == b'\n');
        let is_past_lines = self.flags.lines && at == text.len() && text.ends_with(b"\n");
        !is_past_lines
            && breaks(if matches!(anchor, Instruction::Start) {
                text[..at].last()
            } else {
                text.get(at)
            })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pattern(rng: &mut fastrand::Rng, depth: u32) -> String {
        let piece = |rng: &mut fastrand::Rng| {
            let atom = match rng.u32(..12) {
                0 | 1 if depth > 0 => format!("({})", pattern(rng, depth - 1)),
                2 => return rng.choice(["^", "$"]).unwrap().into(),
                3 | 4 => rng
                    .choice([".", "[a-c]", "[^aé]", r"\d", r"\S", r"\p{Lu}", r"\P{L}", r"\."])
                    .unwrap()
                    .into(),
                _ => rng.choice(["a", "b", "é", "1", "B"]).unwrap().to_string(),
            };
            atom + rng
                .choice(["", "", "", "", "", "", "?", "*", "+", "*?", "{2}", "{0,2}", "{1,}"])
                .unwrap()
        };
        let branch =
            |rng: &mut fastrand::Rng| (0..rng.u32(..5)).map(|_| piece(rng)).collect::<String>();
        (0..rng.u32(..4).max(1)).map(|_| branch(rng)).collect::<Vec<_>>().join("|")
    }

    #[test]
    fn random_patterns_match_as_in_the_regex_crate_and_contain_their_required_text() {
        let mut rng = fastrand::Rng::with_seed(3);
        for _ in 0..400 {
            let pattern = pattern(&mut rng, 2);
            let flags = if rng.bool() && !pattern.contains("{Lu}") { "i" } else { "" };
            let ours = Regex::compile(&pattern, flags).unwrap();
            let theirs = regex::Regex::new(&format!("(?{flags}s:{pattern})")).unwrap();
            for _ in 0..30 {
                let text: String = (0..rng.u32(..8))
                    .map(|_| rng.choice("aabbcéÉB1٣. ".chars().collect::<Vec<_>>()).unwrap())
                    .collect();
                assert_eq!(
                    ours.is_match(&text),
                    theirs.is_match(&text),
                    "{pattern} /{flags} on {text}"
                );
                #[cfg(feature = "xquery")]
                assert_eq!(
                    ours.find(&text, 0).map(|places| places[0]),
                    theirs.find(&text).map(|found| found.start()),
                    "{pattern} on {text}"
                );
                assert!(
                    !ours.is_match(&text) || text.contains(&ours.required_text()),
                    "{pattern} on {text}"
                );
            }
        }
    }

    #[test]
    fn what_is_peculiar_to_xpath_follows_its_rules() {
        for (pattern, flags, text, expected) in [
            ("^[a-z-[aeiou]]+$", "", "xyz", true),
            ("^[a-z-[aeiou]]+$", "", "xaz", false),
            (r"^\i\c*$", "", "dc:title-1", true),
            (r"^\w+$", "", "naïve漢$", true),
            (r"\w", "", "_ -", false),
            (r"^\p{Co}\p{Cn}$", "", "\u{10FFFD}\u{10FFFF}", true),
            ("a.b", "", "a\nb", false),
            ("a.b", "s", "a\nb", true),
            ("^b$", "", "a\nb\n", false),
            ("^b$", "m", "a\nb\n", true),
            ("^$", "m", "a\n", false),
            ("a b [ ] c +", "x", "ab cc", true),
            ("a.(", "q", "a.(", true),
            ("[a-]", "", "-", true),
        ] {
            assert_eq!(
                Regex::compile(pattern, flags).unwrap().is_match(text),
                expected,
                "{pattern} on {text}"
            );
        }
        assert_eq!(Regex::compile(r"^go+ld(en)? rings\d", "").unwrap().required_text(), " rings");
    }

    #[test]
    fn a_bad_pattern_is_refused_with_its_kind_of_fault() {
        let code = |pattern: &str| Regex::compile(pattern, "").err().map(|error| error.code());
        for pattern in [
            "(", ")", "[a", "[]", "[z-a]", "*a", "a**", "a{2", "a{3,2}", r"\b", r"\p{Xx}", r"\p",
            "\\",
        ] {
            assert_eq!(code(pattern), Some(ErrorCode::Syntax), "{pattern}");
        }
        assert_eq!([code(r"(a)\1"), code(r"\p{IsGreek}")], [Some(ErrorCode::Unsupported); 2]);
        let huge =
            ["(a{999}){999}", "a{99999999999999999999999}", &"(".repeat(9999), &"[a-".repeat(9999)];
        assert_eq!(huge.map(code), [Some(ErrorCode::Limit); 4]);
    }
}
