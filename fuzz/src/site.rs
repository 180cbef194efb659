//! A site's files. The input chooses a search, one file and some edits of it. The file then gets the name of
//! its new content, in the catalog too. This reader has no guard, so it must never panic.

use std::sync::LazyLock;

use xsift::{Index, PageRules, SearchOptions, SiteFiles, SiteSearcher, SiteWriter};
use xxhash_rust::xxh64::xxh64;

use super::samples::{build, small, word};

const SEARCHES: [&str; 8] =
    ["salt", "the", "\"the salt\"", "bake", "kelimo", "instal mil", "sallt", ""];

/// A site that a reader looks through whole, and one with buckets and an overflow.
pub static SITES: LazyLock<[SiteFiles; 2]> = LazyLock::new(|| {
    let record = |page: usize| {
        let text: String = (0..70).map(|at| word(page * 61 + at) + " the the salt ").collect();
        format!("<item><name>{}</name>{text}</item>", word(page))
    };
    [0, 130].map(|records| {
        let (mut documents, mut writer) = (small(), SiteWriter::default());
        documents
            .push(("all.xml", format!("<a>{}</a>", String::from_iter((0..records).map(record)))));
        let bytes = build(&documents, Default::default());
        writer.add(&Index::open(&bytes).unwrap(), &PageRules::default(), "en").unwrap();
        writer.finish().remove(0)
    })
});

/// A file's name, and its id as the catalog writes it.
fn names(file: &[u8]) -> (String, Vec<u8>) {
    let id = xxh64(file, 0) >> 22;
    let rests = std::iter::successors(Some(id), |rest| Some(rest >> 7).filter(|&rest| rest > 0));
    let written = rests.map(|rest| rest as u8 & 0x7F | u8::from(rest > 0x7F) << 7);
    (format!("{id:011x}.xs"), written.collect())
}

fn edited(mut file: Vec<u8>, edits: &[u8]) -> Vec<u8> {
    for &[low, high, how, value] in edits.as_chunks().0 {
        let at = usize::from(u16::from_le_bytes([low, high])) % file.len().max(1);
        let (end, large) = (file.len().min(at + 1), [0xFF, 0xFF, 0xFF, 0xFF, value % 16]);
        match how % 8 {
            0 => file.truncate(at),
            1 => file.insert(at, value),
            2 => _ = file.drain(at..end),
            3 => _ = file.splice(at..end, large),
            4 => _ = file.splice(at..file.len().min(at + large.len()), large),
            _ => file[at..end].fill(value),
        }
    }
    file
}

pub fn check(data: &[u8]) -> bool {
    let [site, search, choice, edits @ ..] = data else { return false };
    let site = &SITES[usize::from(site % 2)];
    let sound = |name: &str| site.files.iter().find(|file| file.0 == name).map(|file| &file.1);
    let (old_name, old) = &site.files[usize::from(*choice) % site.files.len()];
    let (new, mut catalog) = (edited(old.clone(), edits), sound(&site.catalog).unwrap().clone());
    let ((_, old_id), (new_name, new_id)) = (names(old), names(&new));
    if *old_name == site.catalog {
        catalog.clone_from(&new);
    } else if let Some(at) = catalog.windows(old_id.len()).position(|id| id == old_id) {
        catalog.splice(at..at + old_id.len(), new_id);
    }
    let Ok(mut searcher) = SiteSearcher::open(&names(&catalog).0, &catalog) else { return false };
    let mut options = SearchOptions::default();
    options.filters.extend((*search > 200).then(|| ("kind".into(), "food".into())));
    for _round in 0..=site.files.len() {
        let words = SEARCHES[usize::from(*search) % SEARCHES.len()];
        let Ok(Err(missing)) = searcher.search(words, &options) else { return true };
        for name in missing {
            let Some(file) = sound(&name).or((name == new_name).then_some(&new)) else {
                return true;
            };
            searcher.supply(&name, file.clone()).unwrap();
        }
    }
    panic!("the search still asks for files when it has had them all");
}
