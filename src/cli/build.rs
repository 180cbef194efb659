//! `xsift build`.

use std::collections::HashSet;
use std::io::Read;
use std::path::Path;

use super::Host;
use super::arguments::Build;
use super::documents::{self, Document, folder_of, has_xml_extension};
use super::failure::{Failure, Outcome, is_dash, shown};
use super::output::{Output, counted};
use crate::input::NoOutsideParts;
use crate::{BuildOptions, Builder, Warning};

pub fn run(arguments: Build, host: &dyn Host, out: &mut Output) -> Outcome {
    let Build { inputs, output, text, reading } = arguments;
    let found = documents::find(&inputs, host)?;
    if !is_dash(&output) {
        check_output(&output, &found.documents, host)?;
    }
    let options =
        BuildOptions { text: text.into(), encoding: reading.encoding, ..Default::default() };
    let index = index_documents(&found.documents, options, host)?;
    if is_dash(&output) {
        return Ok(out.bytes(&index)?);
    }
    host.replace(&output, &index).map_err(Failure::unwritable(&output))?;
    let documents = counted(found.documents.len() as u64, "document");
    let size = counted(index.len() as u64, "byte");
    let skipped = match found.skipped {
        0 => String::new(),
        files => format!("; skipped {} without an XML extension", counted(files, "file")),
    };
    host.report(&format!("{}: {documents}, {size}{skipped}", output.display()));
    Ok(())
}

/// Fails before the work if the index could not be written, or would destroy a document.
fn check_output(output: &Path, documents: &[Document], host: &dyn Host) -> Outcome {
    let refuse = |why: &str| Err(Failure::usage(format!("{}: {why}", output.display())));
    if output.extension().is_some_and(|end| end == "gz") {
        return refuse("xsift does not write gzip; name the output OUT.xsift");
    }
    match host.is_folder(output) {
        Ok(true) => refuse("this is a folder; -o needs the name of the index file"),
        Ok(false) => {
            let real = host.real_path(output).ok();
            let is_output = |document: &Document| host.real_path(&document.path).ok() == real;
            if has_xml_extension(output) || real.is_some() && documents.iter().any(is_output) {
                return refuse("the index would replace this document; give -o another name");
            }
            Ok(())
        }
        Err(_) => host.is_folder(folder_of(output)).map(drop).map_err(Failure::unwritable(output)),
    }
}

/// Reads every document, so that one run reports all that are bad.
pub fn index_documents(
    documents: &[Document],
    options: BuildOptions,
    host: &dyn Host,
) -> Outcome<Vec<u8>> {
    let (mut builder, mut bad) = (Builder::new(options), 0);
    let mut warnings = Warnings::new(host);
    for document in documents {
        let added = open(&document.path, host)
            .and_then(|mut bytes| add(&mut builder, document, &mut bytes));
        match added {
            Ok(found) => warnings.report(found),
            Err(failure) if documents.len() == 1 => return Err(failure),
            Err(failure) => {
                host.report(&format!("error: {}", failure.message));
                bad += 1;
            }
        }
    }
    warnings.finish();
    if bad > 0 {
        let all = counted(documents.len() as u64, "document");
        return Err(Failure::new(format!(
            "{bad} of {all} could not be read, so no index was made"
        )));
    }
    Ok(builder.finish()?)
}

pub fn add(
    builder: &mut Builder,
    document: &Document,
    bytes: &mut dyn Read,
) -> Outcome<Vec<Warning>> {
    Ok(builder.add_file(&document.name, &shown(&document.path), bytes, &mut NoOutsideParts)?)
}

/// Reports each cause once, as the documents of a collection often share one unread DTD.
pub struct Warnings<'h> {
    host: &'h dyn Host,
    causes: HashSet<String>,
    repeats: u64,
}

impl<'h> Warnings<'h> {
    pub fn new(host: &'h dyn Host) -> Self {
        Self { host, causes: HashSet::new(), repeats: 0 }
    }

    pub fn report(&mut self, warnings: Vec<Warning>) {
        for warning in warnings {
            if self.causes.insert(warning.message.clone()) {
                self.host.report(&format!("warning: {warning}"));
            } else {
                self.repeats += 1;
            }
        }
    }

    fn finish(self) {
        if self.repeats > 0 {
            let places = counted(self.repeats, "more place");
            self.host.report(&format!("warning: the same applies in {places}"));
        }
    }
}

pub fn open<'h>(path: &Path, host: &'h dyn Host) -> Outcome<Box<dyn Read + 'h>> {
    if is_dash(path) {
        Ok(host.stdin())
    } else {
        host.open(path).map_err(Failure::unreadable(path))
    }
}
