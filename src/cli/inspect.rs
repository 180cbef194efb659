//! `xsift extract` and `xsift info`.

use super::Host;
use super::arguments::{Extract, Info};
use super::failure::{Failure, Outcome, shown};
use super::output::{Output, grouped};
use super::source::{open_index, read_index};

pub fn extract(arguments: Extract, host: &dyn Host, out: &mut Output) -> Outcome {
    let bytes = read_index(&arguments.index, host)?;
    let index = open_index(&arguments.index, &bytes)?;
    let name = match arguments.document {
        Some(name) => name,
        None => only_document(index.info().documents, &shown(&arguments.index))?,
    };
    Ok(index.extract(&name, &mut |piece| out.text(piece))?)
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
    let bytes = read_index(&arguments.index, host)?;
    let info = open_index(&arguments.index, &bytes)?.info();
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
    out.line("\ndocuments")?;
    Ok(info.documents.iter().try_for_each(|name| out.line(&format!("  {name}")))?)
}
