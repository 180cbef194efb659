//! `xsift extract` and `xsift info`.

use super::Host;
use super::arguments::{Extract, Info};
use super::failure::{Failure, Outcome, shown};
use super::output::{Output, counted, grouped};
use super::site::manifest::StoredSite;
use super::source::{open_index, read_index};
use crate::{Index, SiteSearcher};

pub fn extract(arguments: Extract, host: &dyn Host, out: &mut Output) -> Outcome {
    if let Some(site) = StoredSite::open(&arguments.index, host)? {
        return extract_page(&site, arguments.document, out);
    }
    let bytes = read_index(&arguments.index, host)?;
    let index = open_index(&arguments.index, &bytes)?;
    let name = match arguments.document {
        Some(name) => name,
        None => only_document(index.info().documents, &shown(&arguments.index))?,
    };
    Ok(index.extract(&name, &mut |piece| out.text(piece))?)
}

fn page_names(site: &StoredSite) -> Outcome<Vec<String>> {
    let mut names = Vec::new();
    site.each_shard(&mut |index| {
        names.extend(index.info().documents);
        Ok(())
    })?;
    Ok(names)
}

fn extract_page(site: &StoredSite, name: Option<String>, out: &mut Output) -> Outcome {
    let name = name.map_or_else(|| only_document(page_names(site)?, &shown(&site.path)), Ok)?;
    let mut is_found = false;
    site.each_shard(&mut |index: &Index| {
        if index.info().documents.contains(&name) {
            is_found = true;
            index.extract(&name, &mut |piece| out.text(piece))?;
        }
        Ok(())
    })?;
    let unknown = format!("no page is called {name:?} (`xsift info` lists them)");
    if is_found { Ok(()) } else { Err(Failure::of_file(&site.path, unknown)) }
}

fn verify_site(site: &StoredSite) -> Outcome {
    let mut shards = site.manifest.shards.iter();
    site.each_shard(&mut |index| {
        let path = site.path.with_file_name(shards.next().map_or("", |shard| &shard.file));
        index.verify().map_err(|error| Failure::of_file(&path, error))
    })?;
    let mut languages = site.manifest.languages.values();
    languages.try_for_each(|own| SiteSearcher::verify(&own.catalog, &|name| site.read(name)))
}

fn site_info(site: &StoredSite, json: bool, out: &mut Output) -> Outcome {
    let (manifest, documents) = (&site.manifest, page_names(site)?);
    if json {
        out.json(&serde_json::json!({ "site": manifest, "documents": documents }))?;
        return Ok(out.line("")?);
    }
    out.line("languages")?;
    for (tag, own) in &manifest.languages {
        let note = if *tag == manifest.default_language { "  (default)" } else { "" };
        out.line(&format!("  {tag:<24}{:>14}{note}", counted(own.pages.into(), "page")))?;
    }
    out.line("\nshards")?;
    for shard in &manifest.shards {
        let (pages, bytes) = (counted(shard.documents, "page"), counted(shard.bytes, "byte"));
        out.line(&format!("  {:<24}{pages:>14}{bytes:>20}", shard.file))?;
    }
    list_documents(&documents, out)
}

fn only_document(mut names: Vec<String>, index: &str) -> Outcome<String> {
    match names.len() {
        0 => Err(Failure::new(format!("{index} holds no documents"))),
        1 => Ok(names.remove(0)),
        count => Err(Failure::usage(format!(
            "{index} holds {} documents; name one, such as {:?} (`xsift info` lists them)",
            grouped(count as u64),
            names[0]
        ))),
    }
}

pub fn info(arguments: Info, host: &dyn Host, out: &mut Output) -> Outcome {
    if let Some(site) = StoredSite::open(&arguments.index, host)? {
        if arguments.verify {
            verify_site(&site)?;
        }
        return site_info(&site, arguments.json, out);
    }
    let bytes = read_index(&arguments.index, host)?;
    let index = open_index(&arguments.index, &bytes)?;
    if arguments.verify {
        index.verify().map_err(|error| Failure::of_file(&arguments.index, error))?;
    }
    let info = index.info();
    if arguments.json {
        out.json(&info)?;
        return Ok(out.line("")?);
    }
    let rows = [
        ("format version", info.format_version.to_string()),
        ("bytes", grouped(info.bytes)),
        ("text index", info.text_index.to_owned()),
        ("value index", info.value_index.to_owned()),
        ("documents", grouped(info.documents.len() as u64)),
        ("elements", grouped(info.elements)),
        ("attributes", grouped(info.attributes)),
        ("comments", grouped(info.comments)),
        ("instructions", grouped(info.instructions)),
        ("names", grouped(info.names.into())),
        (
            if info.pooled { "name classes" } else { "path classes" },
            grouped(info.path_classes.into()),
        ),
    ];
    for (label, value) in rows {
        out.line(&format!("{label:<26}{value:>14}"))?;
    }
    out.line("\nsections")?;
    for section in &info.sections {
        let share = 100.0 * section.bytes as f64 / info.bytes as f64;
        out.line(&format!("  {:<24}{:>14}{share:>7.1}%", section.name, grouped(section.bytes)))?;
    }
    list_documents(&info.documents, out)
}

fn list_documents(names: &[String], out: &mut Output) -> Outcome {
    out.line("\ndocuments")?;
    Ok(names.iter().try_for_each(|name| out.line(&format!("  {name}")))?)
}
