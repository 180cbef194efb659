//! `xsift build`.

use std::path::Path;

use super::arguments::Build;
use super::collection::Collection;
use super::documents::{self, Document, folder_of, has_known_extension, is_gz};
use super::failure::{Failure, Outcome, is_dash};
use super::output::{Output, counted};
use super::{Host, gzip};
use crate::{BuildOptions, Index};

pub fn run(arguments: Build, host: &dyn Host, out: &mut Output) -> Outcome {
    let Build {
        inputs,
        output,
        text,
        sample_rate,
        plain_copy,
        strict,
        keep_going,
        filter,
        reading,
    } = arguments;
    let found = documents::find(&inputs, &filter, host)?;
    if !is_dash(&output) {
        check_output(&output, &found.documents, host)?;
    }
    let options =
        BuildOptions { text: text.into(), sample_rate, plain_copy, strict, ..Default::default() };
    let mut collection = Collection::new(options, &reading, host)?;
    collection.add_all(&found.documents, keep_going)?;
    let documents = counted(collection.indexed, "document");
    let left_out = match collection.bad {
        0 => String::new(),
        bad => format!("; left out {} that could not be read", counted(bad, "file")),
    };
    let mut index = collection.finish()?;
    if is_dash(&output) {
        return Ok(out.bytes(&index)?);
    }
    let info = Index::open(&index)?.info();
    let (text, values) = (info.text_index, info.value_index);
    let kinds = match text == values {
        true => format!("text index {text}"),
        false => format!("text index {text}, value index {values}"),
    };
    if (sample_rate.is_some() || plain_copy) && [text, values] == ["words"; 2] {
        host.report("warning: --sample-rate and --plain-copy have no effect on a words index");
    }
    if is_gz(&output) {
        index = gzip::pack(&index).map_err(Failure::unwritable(&output))?;
    }
    out.file(&output, &index, host)?;
    let size = counted(index.len() as u64, "byte");
    let skipped = match found.skipped {
        0 => String::new(),
        files => format!("; skipped {} without an XML or HTML extension", counted(files, "file")),
    };
    host.report(&format!("{}: {documents}, {size}, {kinds}{left_out}{skipped}", output.display()));
    Ok(())
}

/// Fails before the work if the index could not be written, or would destroy a document.
fn check_output(output: &Path, documents: &[Document], host: &dyn Host) -> Outcome {
    let refuse = |why: &str| Err(Failure::usage(format!("{}: {why}", output.display())));
    match host.is_folder(output) {
        Ok(true) => refuse("this is a folder; -o needs the name of the index file"),
        Ok(false) => {
            let real = host.real_path(output).ok();
            let is_output = |document: &Document| host.real_path(&document.path).ok() == real;
            if has_known_extension(output) || real.is_some() && documents.iter().any(is_output) {
                return refuse("the index would replace this document; give -o another name");
            }
            Ok(())
        }
        Err(_) => host.is_folder(folder_of(output)).map(drop).map_err(Failure::unwritable(output)),
    }
}
