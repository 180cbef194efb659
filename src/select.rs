//! Answers XInclude's pointers with the query engine.

use crate::index::IndexBuilder;
use crate::input::{Selection, Selector, Sink};
use crate::{Error, ErrorCode, Index, QueryOptions, Result, TextKind};

pub struct ByQuery;

impl Selector for ByQuery {
    fn index(&self, parse: &mut dyn FnMut(&mut dyn Sink) -> Result<()>) -> Result<Vec<u8>> {
        let mut builder = IndexBuilder::new(TextKind::Words);
        builder.add_document("included", parse)?;
        builder.finish()
    }

    fn select(&self, index: &[u8], selection: &Selection, limit: u64) -> Result<String> {
        let namespaces = selection.namespaces.clone();
        let options = QueryOptions { namespaces, strict: true, ..Default::default() };
        let (index, mut xml) = (Index::open(index)?, String::new());
        let results = index.query(&selection.xpath, &options)?;
        for item in results.items(0) {
            match (item.kind, item.xml) {
                ("text", _) => xml += &quick_xml::escape::escape(&item.text).replace('\r', "&#13;"),
                ("document" | "element" | "comment" | "processing-instruction", Some(node)) => {
                    xml += node.trim_end();
                }
                (kind, _) => {
                    let cause = format!("a result of the type {kind} cannot be included");
                    return Err(Error::new(ErrorCode::Type, cause));
                }
            }
            if xml.len() as u64 > limit {
                break;
            }
        }
        Ok(xml)
    }
}
