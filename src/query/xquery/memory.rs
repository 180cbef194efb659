//! Bounds the memory that a query's values hold at one time, however many they are.

use std::any::Any;
use std::rc::{Rc, Weak};

use super::sequence::{Item, Sequence};
use crate::{Error, ErrorCode, Result};

const MAX_HELD: usize = 1 << 30;
/// A shorter string counts only as one item of a sequence, and an item or a node as this many bytes.
const SMALL: usize = 64;

/// Each large value that has been seen, with its size. Those that are gone are swept out now and then.
#[derive(Default)]
pub struct Memory {
    values: Vec<(Weak<dyn Any>, usize)>,
    bytes: usize,
    sweep_at: usize,
}

impl Memory {
    #[inline]
    pub fn hold(&mut self, value: &Sequence) -> Result<()> {
        match value {
            Sequence::Nodes(_) => Ok(()),
            Sequence::One(item) => self.hold_item(item),
            Sequence::Many(items) => self.hold_new(items, items.len() * SMALL),
        }
    }

    pub fn hold_item(&mut self, item: &Item) -> Result<()> {
        match item {
            Item::String(text) | Item::Untyped(text) if text.len() > SMALL => {
                self.hold_new(text, text.len())
            }
            Item::Made(made, _) => self.hold_new(made, made.size + made.nodes.len() * SMALL),
            _ => Ok(()),
        }
    }

    /// Only this makes weak references, so a value that has one is counted already.
    fn hold_new<T: Any>(&mut self, value: &Rc<T>, bytes: usize) -> Result<()> {
        if Rc::weak_count(value) > 0 { Ok(()) } else { self.add(Rc::<T>::downgrade(value), bytes) }
    }

    fn add(&mut self, value: Weak<dyn Any>, bytes: usize) -> Result<()> {
        self.values.push((value, bytes));
        self.bytes += bytes;
        if self.bytes > MAX_HELD || self.values.len() > self.sweep_at {
            self.values.retain(|(value, _)| value.strong_count() > 0);
            self.bytes = self.values.iter().map(|(_, bytes)| bytes).sum();
            self.sweep_at = 2 * self.values.len() + 64;
        }
        if self.bytes > MAX_HELD {
            Err(Error::new(ErrorCode::Limit, "this holds more than 1 GiB of values at once"))
        } else {
            Ok(())
        }
    }
}
