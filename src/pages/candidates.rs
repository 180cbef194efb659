//! Asks the text index which sections are worth reading for some terms.

use super::outline::Outline;
use super::rules;
use crate::index::Stream;
use crate::index::text::Placement;
use crate::search::Term;
use crate::search::stem::Stemmer;
use crate::search::words::{Kind, each_word, is_invisible, is_voicing};
use crate::succinct::BitSet;
use crate::{Index, QueryOptions, Result, Variable};

/// The sections that may have a term, on the pages that may have them all; and for each term, how many
/// sections are sure to have it in their tags or text.
pub fn sections(index: &Index, outline: &Outline, terms: &[Term]) -> Result<(Vec<u32>, Vec<u32>)> {
    let (pages, mut frequencies) = (outline.documents.len() as u32, Vec::new());
    let (mut any, mut with_all) = (BitSet::new(outline.len()), BitSet::full(pages));
    let mut stemmers = Vec::new();
    for stemmer in (0..pages).map(|page| Stemmer::of(outline.language(page))) {
        stemmers.extend((!stemmers.contains(&stemmer)).then_some(stemmer));
    }
    // The index cuts a word at a soft hyphen, so where there is one any term may be.
    let unsure = with_tokens(index, outline, &mut |token| {
        !token.is_ascii() && token.contains(|c| is_invisible(c) || is_voicing(c))
    });
    let Some(unsure) = unsure.filter(|_| !terms.is_empty()) else {
        return Ok((
            (0..outline.len()).filter(|_| !terms.is_empty()).collect(),
            vec![0; terms.len()],
        ));
    };
    for term in terms {
        let sure = with_term(index, outline, term, &stemmers)?;
        frequencies.push(sure.count());
        let (possible, mut on_pages) = (sure.zip(&unsure, |a, b| a | b), BitSet::new(pages));
        possible.iter().for_each(|section| on_pages.insert(outline.facts.page_of(section)));
        (any, with_all) = (any.zip(&possible, |a, b| a | b), with_all.zip(&on_pages, |a, b| a & b));
    }
    // A page's titles are read with its first section, wherever they stand.
    for page in with_all.iter() {
        any.insert(outline.page_sections(page).start);
    }
    Ok((
        any.iter().filter(|&section| with_all.contains(outline.facts.page_of(section))).collect(),
        frequencies,
    ))
}

fn with_term(
    index: &Index,
    outline: &Outline,
    term: &Term,
    stemmers: &[Stemmer],
) -> Result<BitSet> {
    let weighers: Vec<_> = stemmers.iter().map(|&stemmer| term.weigher(stemmer)).collect();
    let answers = |word: &str| weighers.iter().any(|weigh| weigh(word).is_some());
    let mut found = with_tokens(index, outline, &mut |token| {
        let mut wanted = false;
        each_word(token, &mut |word| wanted |= answers(word.folded));
        wanted
    })
    .unwrap_or_else(|| BitSet::full(outline.len()));
    let mut add = |position| {
        outline.section_at(position).into_iter().for_each(|section| found.insert(section))
    };
    // A word or a sign that runs across a tag is no token. It is found in lower case, or as it was typed.
    for needle in [&term.folded, &term.typed] {
        let mut search = index.text(Stream::Content).search(needle, Placement::Anywhere);
        if term.folded.len() > 2 || term.kind == Kind::Sign {
            search
                .locate(0..index.tree.parens.len(), true)
                .iter()
                .filter(|hit| hit.first != hit.last)
                .for_each(|hit| add(hit.first));
        }
    }
    if term.kind == Kind::Spaced && !outline.is_narrowed {
        let options = QueryOptions {
            variables: vec![("word".into(), Variable::String(term.folded.clone()))],
            ..QueryOptions::default()
        };
        let mut reader = crate::index::ValueReader::new(index);
        for id in index.select(rules::IDS, &options)? {
            each_word(&reader.string(id), &mut |word| {
                if answers(word.folded) {
                    add(id.position())
                }
            });
        }
    }
    Ok(found)
}

/// The sections with a token that is `wanted`; `None` if the text index has no tokens.
fn with_tokens(
    index: &Index,
    outline: &Outline,
    wanted: &mut dyn FnMut(&str) -> bool,
) -> Option<BitSet> {
    let mut tokens = index.text(Stream::Content).tokens(&mut |token, _| wanted(token))?;
    let (mut found, hits) =
        (BitSet::new(outline.len()), tokens.locate(0..index.tree.parens.len(), false));
    let shown =
        hits.iter().filter(|hit| !outline.is_narrowed || outline.visible.contains(hit.first));
    shown.filter_map(|hit| outline.section_at(hit.first)).for_each(|section| found.insert(section));
    Some(found)
}
