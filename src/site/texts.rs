//! Packs: the text of sections in a row, with what a result shows of their pages.
//!
//! A pack is a record for each page that it has sections of: the page's document, title and metadata; the
//! number of the first section whose heading follows, and those headings; the number of the first section
//! whose text follows, and those texts.

use crate::Result;
use crate::format::{Varints, damaged};
use crate::search::{Described, Heading, Page};

/// `row` is some sections of one page, and `pack` has the text of the first. Headings that it lacks are left out.
pub fn describe(pack: &[u8], row: &[u32], language: &str) -> Result<Described> {
    let mut fields = Varints(pack);
    while !fields.is_empty() {
        let (document, title, mut meta) = (fields.text()?, fields.text()?, Vec::new());
        for _ in 0..fields.number()? {
            meta.push((fields.text()?.into(), fields.text()?.into()));
        }
        let (mut headings, mut text) = (vec![None; row.len()], None);
        for section in numbered(&mut fields)? {
            let (title, anchor) = (fields.bytes()?, fields.bytes()?);
            if let Some(at) = row.iter().position(|&wanted| wanted == section) {
                headings[at] = Some(Heading { title: string(title)?, anchor: string(anchor)? });
            }
        }
        for section in numbered(&mut fields)? {
            text = Some(fields.bytes()?).filter(|_| section == row[0]).or(text);
        }
        if let Some(text) = text {
            let page = Page {
                document: document.into(),
                title: title.into(),
                language: language.into(),
                meta,
            };
            return Ok(Described {
                page,
                headings: headings.into_iter().flatten().collect(),
                text: string(text)?,
            });
        }
    }
    Err(damaged("a section is missing from its pack"))
}

fn numbered(fields: &mut Varints) -> Result<std::ops::Range<u32>> {
    let first = fields.number()?;
    Ok(first..first.saturating_add(fields.number()?))
}

fn string(bytes: &[u8]) -> Result<String> {
    str::from_utf8(bytes).map(String::from).map_err(|_| damaged("a site's text is not UTF-8"))
}

/// Appends the record for the sections `here` of a page, whose `first` section has that number.
#[cfg(feature = "build")]
pub fn write(
    out: &mut crate::format::VarintWriter,
    page: &Page,
    first: u32,
    sections: &[crate::search::Section],
    here: std::ops::Range<usize>,
) {
    /// The most bytes of headings that each of a page's packs repeats, so that one pack serves a result.
    const OUTLINE: usize = 4000;
    out.bytes(&page.document);
    out.bytes(&page.title);
    out.count(page.meta.len());
    page.meta.iter().flat_map(|(name, value)| [name, value]).for_each(|text| out.bytes(text));
    let outline: usize = sections
        .iter()
        .map(|section| section.heading.title.len() + section.heading.anchor.len())
        .sum();
    let headed = if outline <= OUTLINE { 0..sections.len() } else { here.clone() };
    out.count(first as usize + headed.start);
    out.count(headed.len());
    sections[headed]
        .iter()
        .flat_map(|section| [&section.heading.title, &section.heading.anchor])
        .for_each(|text| out.bytes(text));
    out.count(first as usize + here.start);
    out.count(here.len());
    sections[here].iter().for_each(|section| out.bytes(&section.text));
}
