//! `time_queries INDEX [PREFIX=URI...]`: a driver, as driver.mjs describes.

use std::error::Error;
use std::time::Instant;
use std::{env, fs, io};

use xsift::{Index, QueryOptions};

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = env::args().skip(1);
    let bytes = fs::read(arguments.next().ok_or("usage: time_queries INDEX [PREFIX=URI...]")?)?;
    let mut options = QueryOptions::default();
    for binding in arguments {
        let (prefix, uri) = binding.split_once('=').ok_or("a binding is PREFIX=URI")?;
        options.namespaces.push((prefix.into(), uri.into()));
    }

    println!("ready");
    for query in io::stdin().lines() {
        // Each run has a newly opened index, so nothing is kept from the one before.
        let (query, index) = (query?, Index::open(&bytes)?);
        let start = Instant::now();
        let count = index.query(&query, &options).map(|results| results.count());
        let ms = start.elapsed().as_secs_f64() * 1000.0;
        match count {
            Ok(count) => println!("{ms} {count}"),
            Err(error) => println!("{ms} error: {}", error.message().replace('\n', " ")),
        }
    }
    Ok(())
}
