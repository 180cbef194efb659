//! `xsift search`.

use super::Host;
use super::arguments::Search;
use super::failure::{Failure, Outcome};
use super::output::{Output, counted, grouped};
use super::site::manifest::StoredSite;
use super::source::{open_index, read_or_build};
use crate::{Excerpt, Found, PageRules, SearchOptions, Searcher, SiteSearcher, SiteWriter};

pub fn run(arguments: Search, host: &dyn Host, out: &mut Output) -> Outcome {
    let Search {
        source, words, limit, offset, within, sections, titles, language, filters, ..
    } = arguments;
    let options = SearchOptions { limit, offset, filters };
    let rules = PageRules { root: None, sections, titles, within, language };
    let found = if let Some(site) = StoredSite::open(&source, host)? {
        search_site(&site, rules, &words, &options)?
    } else {
        let bytes = read_or_build(&source, &arguments.reading, host)?;
        Searcher::new(&open_index(&source, &bytes)?, &rules)?.search(&words, &options)?
    };
    if arguments.json {
        out.json(&found)?;
        return Ok(out.line("")?);
    }
    print(&found, offset, out)
}

fn search_site(
    site: &StoredSite,
    rules: PageRules,
    words: &str,
    options: &SearchOptions,
) -> Outcome<Found> {
    let manifest = &site.manifest;
    let language = rules.language.as_ref().unwrap_or(&manifest.default_language);
    let Some(own) = manifest.languages.get(language) else {
        let known = manifest.languages.keys().cloned().collect::<Vec<_>>().join(", ");
        let cause = format!("this site has no pages in {language:?}; its languages are {known}");
        return Err(Failure::of_file(&site.path, cause));
    };
    if rules.within.is_none() && rules.sections.is_none() && rules.titles.is_none() {
        return search_files(site, &own.catalog, &|name| site.read(name), words, options);
    }
    // Scores from separate shards do not compare, so the site's index is made anew under these rules.
    let mut writer = SiteWriter::default();
    let rules = PageRules {
        root: manifest.root.clone(),
        language: Some(language.clone()),
        ..rules.clone()
    };
    site.each_shard(&mut |index| {
        Ok(writer.add(index, &rules, &manifest.default_language).map(drop)?)
    })?;
    let lacking = || Failure::of_file(&site.path, "the shards do not match the manifest");
    let made =
        writer.finish().into_iter().find(|made| made.language == *language).ok_or_else(lacking)?;
    let read = |name: &str| {
        let file = made.files.iter().find(|file| file.0 == name);
        file.map(|file| file.1.clone()).ok_or_else(lacking)
    };
    search_files(site, &made.catalog, &read, words, options)
}

fn search_files(
    site: &StoredSite,
    catalog: &str,
    read: &dyn Fn(&str) -> Outcome<Vec<u8>>,
    words: &str,
    options: &SearchOptions,
) -> Outcome<Found> {
    let placed = |error| Failure::of_file(&site.path, error);
    let mut searcher = SiteSearcher::open(catalog, &read(catalog)?).map_err(placed)?;
    loop {
        match searcher.search(words, options).map_err(placed)? {
            Ok(found) => return Ok(found),
            Err(missing) => {
                for name in missing {
                    searcher.supply(&name, read(&name)?).map_err(placed)?;
                }
            }
        }
    }
}

fn print(found: &Found, offset: u32, out: &mut Output) -> Outcome {
    // A page's text must not steer the terminal.
    let mut line = |text: String| out.line(&text.replace(char::is_control, " "));
    let corrected = found.corrected.as_ref().map(|words| format!(" for {words:?}"));
    line(counted(found.count.into(), "page") + &corrected.unwrap_or_default())?;
    for (number, page) in (u64::from(offset) + 1..).zip(&found.results) {
        line(String::new())?;
        line(format!("{number}. {}", page.title))?;
        line(format!("   {}", page.sections.first().map_or(&page.url, |best| &best.url)))?;
        line(format!("   {}", marked(&page.excerpt)))?;
        for section in page.sections.iter().skip(1) {
            line(format!("   also: {} ({})", section.title, section.url))?;
        }
    }
    if !found.filters.is_empty() {
        line(String::new())?;
    }
    for (name, values) in &found.filters {
        let values =
            values.iter().map(|(value, pages)| format!("{value} ({})", grouped((*pages).into())));
        line(format!("{name}: {}", values.collect::<Vec<_>>().join(", ")))?;
    }
    Ok(())
}

/// The text with its matches between `«` and `»`.
fn marked(excerpt: &Excerpt) -> String {
    let (mut text, mut at) = (String::new(), 0);
    for c in excerpt.text.chars() {
        text.extend(excerpt.matches.iter().any(|range| range[0] == at).then_some('«'));
        text.push(c);
        at += c.len_utf16() as u32;
        text.extend(excerpt.matches.iter().any(|range| range[1] == at).then_some('»'));
    }
    text
}
