//! Finds where a match and its groups are. Threads are kept in order of preference, each with its places
//! (Pike's machine), so the first alternative wins as it would with backtracking.

use std::rc::Rc;

use super::{Instruction, Regex};

/// Where each group starts and ends; group 0 is the whole match. A group that took no part is empty.
pub type Places = Rc<Vec<usize>>;

impl Regex {
    /// The first match that starts at `from` or later.
    pub fn find(&self, text: &str, from: usize) -> Option<Places> {
        let (mut reached, mut best) = (vec![0; self.program.len()], None);
        let (mut waiting, mut stack, mut at) =
            (Vec::<(u32, Places)>::new(), Vec::<(u32, Places)>::new(), from);
        let saved = |mut places: Places, slot: usize, at: usize| {
            Rc::make_mut(&mut places)[slot] = at;
            places
        };
        let mut fresh = Places::new(vec![0; 2 * self.groups + 2]);
        loop {
            if best.is_none() {
                fresh = saved(fresh, 0, at);
                stack.insert(0, (0, fresh.clone()));
            }
            while let Some((next, places)) = stack.pop() {
                let Some(&instruction) = self.program.get(next as usize) else {
                    best = Some(saved(places, 1, at));
                    stack.clear();
                    break;
                };
                let by = |offset: i32| next.wrapping_add_signed(offset);
                match instruction {
                    _ if std::mem::replace(&mut reached[next as usize], at + 1) == at + 1 => {}
                    Instruction::Class(_) => waiting.push((next, places)),
                    Instruction::Split(first, second) => {
                        stack.extend([(by(second), places.clone()), (by(first), places)])
                    }
                    Instruction::Jump(offset) => stack.push((by(offset), places)),
                    Instruction::Save(slot) => {
                        stack.push((next + 1, saved(places, slot as usize, at)))
                    }
                    anchor => stack.extend(
                        self.is_at(anchor, text.as_bytes(), at).then_some((next + 1, places)),
                    ),
                }
            }
            let Some(c) =
                text[at..].chars().next().filter(|_| best.is_none() || !waiting.is_empty())
            else {
                return best;
            };
            crate::budget::spend(1 + self.program.len() / 16).ok()?;
            at += c.len_utf8();
            stack.extend(
                waiting
                    .drain(..)
                    .rev()
                    .filter(|&(next, _)| self.takes(next, c))
                    .map(|(next, places)| (next + 1, places)),
            );
        }
    }

    pub fn is_literal(&self) -> bool {
        self.flags.literal
    }
}
