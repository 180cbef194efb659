//! `xsift page`: the playground, the engine and an index as one HTML file.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::arguments::Page;
use super::failure::{Failure, Outcome, is_dash};
use super::output::{Output, counted};
use super::package::Package;
use super::source::{open_index, read_or_build};
use super::{Host, gzip};

const TEMPLATE: &str = "www/dist/offline.html";
/// Where the template takes the index.
const SLOT: &str = "<!--index-->";
/// Browsers limit the length of a string, so the index goes in pieces.
const PIECE: usize = 3 << 20;

pub fn run(arguments: Page, host: &dyn Host, out: &mut Output) -> Outcome {
    let Page { source, output, reading } = arguments;
    let real = host.real_path(&output).ok();
    if real.is_some() && real == host.real_path(&source).ok() {
        let why = "the page would replace its source; give -o another name";
        return Err(Failure::usage(format!("{}: {why}", output.display())));
    }
    let template = Package::find(host)?.read(TEMPLATE)?;
    let template = String::from_utf8_lossy(&template);
    let (before, after) = template
        .split_once(SLOT)
        .ok_or_else(|| Failure::new(format!("the package's {TEMPLATE} is damaged")))?;
    let index = read_or_build(&source, &reading, host)?;
    open_index(&source, &index)?;

    let mut page = before.to_owned();
    for piece in gzip::pack(&index).map_err(Failure::unwritable(&output))?.chunks(PIECE) {
        page += "<script type=\"application/gzip\" class=\"index\">";
        STANDARD.encode_string(piece, &mut page);
        page += "</script>\n";
    }
    page += after;
    if is_dash(&output) {
        return Ok(out.text(&page)?);
    }
    out.file(&output, page.as_bytes(), host)?;
    host.report(&format!("{}: {}", output.display(), counted(page.len() as u64, "byte")));
    Ok(())
}
