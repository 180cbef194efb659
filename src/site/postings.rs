//! One word's hits, and the files that hold words in order.
//!
//! A hit is its position, less the last one's if that is in the same section, above two flags: that it
//! starts a section, and that its style differs from the last one's. A new section follows as its distance
//! from the last, above its length. A new style follows as a number of flags and the parts that they name.

use crate::Result;
#[cfg(feature = "build")]
use crate::format::VarintWriter;
use crate::format::{Varints, damaged};
use crate::search::words::Shape;
use crate::search::{Field, Hit};

const FIELDS: [Field; 4] = [Field::Body, Field::Name, Field::Heading, Field::Title];

pub fn each_hit(bytes: &[u8], visit: &mut dyn FnMut(Hit)) -> Result<()> {
    let (mut fields, mut hit) = (Varints(bytes), Hit::faint(0));
    while !fields.is_empty() {
        let head = fields.number()?;
        if head & 2 != 0 {
            let step = fields.number()?;
            (hit.section, hit.length, hit.position) =
                (hit.section.saturating_add(step >> 4), step as u8 & 15, 0);
        }
        hit.position = hit.position.saturating_add(head >> 2);
        if head & 1 != 0 {
            let style = fields.number()?;
            let mut part = |bit: u32, usual| {
                if style >> bit & 1 == 1 {
                    fields.number().map(|part| part as u8)
                } else {
                    Ok(usual)
                }
            };
            (hit.field, hit.opens, hit.closes) =
                (FIELDS[style as usize & 3], style & 4 != 0, style & 8 != 0);
            hit.shape = Shape {
                capitals: part(4, 0)?,
                before: part(5, 0)?,
                after: part(6, 0)?,
                accents: part(7, 0)?,
            };
            hit.weight = part(8, 10)?;
        }
        visit(hit);
    }
    Ok(())
}

#[cfg(feature = "build")]
pub struct HitWriter {
    pub out: VarintWriter,
    pub sections: u32,
    last: Hit,
}

#[cfg(feature = "build")]
impl HitWriter {
    pub fn new() -> Self {
        Self { out: VarintWriter::default(), sections: 0, last: Hit::faint(0) }
    }

    /// Hits must come in order.
    pub fn push(&mut self, hit: Hit) {
        let (last, out) = (std::mem::replace(&mut self.last, hit), &mut self.out);
        let starts = self.sections == 0 || hit.section != last.section;
        let restyled =
            Hit { section: last.section, position: last.position, length: last.length, ..hit }
                != last;
        let step = hit.position - if starts { 0 } else { last.position };
        out.number(u64::from(step) << 2 | u64::from(starts) << 1 | u64::from(restyled));
        if starts {
            self.sections += 1;
            out.number(u64::from(hit.section - last.section) << 4 | u64::from(hit.length));
        }
        if restyled {
            let Shape { capitals, before, after, accents } = hit.shape;
            let parts = [(capitals, 0), (before, 0), (after, 0), (accents, 0), (hit.weight, 10)];
            let parts = parts.into_iter().zip(4..).filter(|((part, usual), _)| part != usual);
            let role = hit.field as u32 | u32::from(hit.opens) << 2 | u32::from(hit.closes) << 3;
            out.number(parts.clone().fold(role, |style, (_, bit)| style | 1 << bit));
            parts.for_each(|((part, _), _)| out.number(part));
        }
    }
}

/// A word in a chunk, an overflow or a bucket.
pub struct Entry<'e> {
    pub word: &'e str,
    /// How many sections have it.
    pub sections: u32,
    /// Whether `hits` are only the best ones, with a faint one for each other page.
    pub is_cut: bool,
    pub hits: &'e [u8],
}

/// A file is its words, each as the length that it shares with the one before, its rest and its number
/// of sections above a flag; and then each one's hits, unless it is a bucket.
pub fn each_entry(file: &[u8], visit: &mut dyn FnMut(Entry) -> Result<()>) -> Result<()> {
    let mut hits = Varints(file);
    let (mut words, mut word) = (Varints(hits.bytes()?), String::new());
    while !words.is_empty() {
        let shared = words.number()? as usize;
        if !word.is_char_boundary(shared) {
            return Err(damaged("a site's word starts inside a character"));
        }
        word.truncate(shared);
        word.push_str(words.text()?);
        let (count, hits) = (words.number()?, if hits.is_empty() { &[] } else { hits.bytes()? });
        visit(Entry { word: &word, sections: count >> 1, is_cut: count & 1 == 1, hits })?;
    }
    Ok(())
}

#[cfg(feature = "build")]
pub fn write_entries(entries: &[Entry]) -> Vec<u8> {
    let (mut words, mut last) = (VarintWriter::default(), "");
    for entry in entries {
        let shared = shared_len(last, entry.word);
        words.count(shared);
        words.bytes(&entry.word[shared..]);
        words.number(entry.sections << 1 | u32::from(entry.is_cut));
        last = entry.word;
    }
    let mut file = VarintWriter::default();
    file.bytes(words.0);
    entries.iter().filter(|entry| !entry.hits.is_empty()).for_each(|entry| file.bytes(entry.hits));
    file.0
}

#[cfg(feature = "build")]
pub fn shared_len(a: &str, b: &str) -> usize {
    a.chars().zip(b.chars()).take_while(|(a, b)| a == b).map(|(a, _)| a.len_utf8()).sum()
}
