//! Checks all the files of a site's search, where a search reads only those that it needs.

use super::catalog::{Catalog, FileId};
use super::postings::{each_entry, each_hit};
use super::reader::checked;
use super::{SiteSearcher, texts};
use crate::format::damaged;
use crate::{Error, Result};

impl SiteSearcher {
    /// Checks every file that the catalog called `name` lists. `read` gives a file, no longer gzipped.
    pub fn verify<E: From<Error>>(
        name: &str,
        read: &dyn Fn(&str) -> Result<Vec<u8>, E>,
    ) -> Result<(), E> {
        let intact = |name: &str| -> Result<Vec<u8>, E> {
            let bytes = read(name)?;
            checked(name, &bytes)?;
            Ok(bytes)
        };
        let file = |id: FileId| intact(&id.name());
        let Catalog { facts, chunks, overflows, buckets, packs, .. } =
            Catalog::read(&intact(name)?)?;
        let sections = facts.page_starts.last().copied().unwrap_or(0);
        for &(_, id) in [chunks, overflows, buckets].iter().flat_map(|shelf| &shelf.0) {
            each_entry(&file(id)?, &mut |entry| {
                let mut is_inside = true;
                each_hit(entry.hits, &mut |hit| is_inside &= hit.section < sections)?;
                if is_inside {
                    Ok(())
                } else {
                    Err(damaged("a word lies outside the site's sections"))
                }
            })?;
        }
        let (mut pack, mut place) = (Vec::new(), None);
        for section in 0..sections {
            let holder = packs.holder(&section.to_be_bytes());
            if place.replace(holder) != Some(holder) {
                pack = packs.0.get(holder).map_or(Ok(Vec::new()), |&(_, id)| file(id))?;
            }
            texts::describe(&pack, &[section], "")?;
        }
        Ok(())
    }
}
