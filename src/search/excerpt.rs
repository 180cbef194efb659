//! Cuts the stretch of a section that shows the most terms, and marks them.

use std::ops::Range;

use super::found::Excerpt;
use super::stem::Stemmer;
use super::terms::Term;
use super::words::{Kind, each_word};

/// In bytes: about 30 words, or 60 ideographs.
const LENGTH: usize = 190;
const LEAD: usize = 50;

/// A word of the text that is to be marked: its bytes, a bit for each term that it answers, and how well.
struct Mark {
    range: Range<usize>,
    terms: u32,
    quality: f32,
}

pub fn excerpt(text: &str, terms: &[Term], stemmer: Stemmer) -> Excerpt {
    let (marks, mut best) = (marks(text, terms, stemmer), (0.0, 0));
    for (at, first) in marks.iter().enumerate() {
        let shown = marks[at..]
            .iter()
            .take_while(|mark| mark.range.end <= first.range.start + LENGTH - LEAD);
        let (_, worth) = shown.fold((0, 0.0), |(seen, worth), mark| {
            (seen | mark.terms, worth + if mark.terms & !seen != 0 { mark.quality } else { 0.01 })
        });
        best = if worth > best.0 { (worth, first.range.start) } else { best };
    }
    // An edge moves to a space if one is near.
    let edge = |from: usize, to: usize| {
        let spaced = (from..to.min(text.len())).find(|&at| text.as_bytes()[at] == b' ');
        spaced
            .or_else(|| (from..text.len()).find(|&at| text.is_char_boundary(at)))
            .unwrap_or(text.len())
    };
    let start =
        if best.1 <= LEAD || text.len() <= LENGTH { 0 } else { edge(best.1 - LEAD, best.1) };
    let start = start + usize::from(text[start..].starts_with(' '));
    let end = edge(start + LENGTH, start + LENGTH + 24);
    let units =
        |to: usize| text[start..to.min(end)].chars().map(char::len_utf16).sum::<usize>() as u32;
    let mut matches: Vec<[u32; 2]> = Vec::new();
    for Mark { range, .. } in marks.iter().filter(|mark| (start..end).contains(&mark.range.start)) {
        match matches.last_mut() {
            Some(last) if last[1] >= units(range.start) => last[1] = last[1].max(units(range.end)),
            _ => matches.push([units(range.start), units(range.end)]),
        }
    }
    Excerpt { text: text[start..end].into(), matches }
}

/// The words that answer a term; those of a phrase only where all of it stands.
fn marks(text: &str, terms: &[Term], stemmer: Stemmer) -> Vec<Mark> {
    let weighers: Vec<_> = terms.iter().map(|term| term.weigher(stemmer)).collect();
    let (mut found, mut position) = (Vec::<(usize, Mark)>::new(), 0);
    each_word(text, &mut |word| {
        let mut mark = Mark { range: word.range.clone(), terms: 0, quality: 0.0 };
        for (at, (term, weigh)) in terms.iter().zip(&weighers).enumerate() {
            let Some((quality, _)) = weigh(word.folded) else { continue };
            (mark.terms, mark.quality) =
                (mark.terms | 1 << at, mark.quality.max(quality * term.fit(word.shape)));
            let symbols = text[word.range.end..]
                .bytes()
                .take(3)
                .take_while(|&byte| byte == term.shape.after && byte != 0);
            mark.range.end = mark.range.end.max(word.range.end + symbols.count());
        }
        found.extend((mark.terms != 0).then_some((position, mark)));
        position += usize::from(word.kind != Kind::Sign);
    });
    let mut kept = vec![0; found.len()];
    for first in (0..terms.len()).filter(|&term| !terms[term].joined) {
        let len = 1 + terms[first + 1..].iter().take_while(|term| term.joined).count();
        for (at, row) in found.windows(len).enumerate() {
            if (0..len).all(|step| {
                row[step].0 == row[0].0 + step && row[step].1.terms >> (first + step) & 1 == 1
            }) {
                (0..len).for_each(|step| kept[at + step] |= 1 << (first + step));
            }
        }
    }
    found
        .into_iter()
        .zip(kept)
        .filter(|&(_, terms)| terms != 0)
        .map(|((_, mark), terms)| Mark { terms, ..mark })
        .collect()
}
