//! The `xsift` command. It reaches files and the terminal only through a [`Host`].

mod arguments;
mod build;
mod caret;
mod collection;
mod documents;
mod failure;
mod globs;
mod gzip;
mod host;
mod inspect;
#[cfg(not(target_family = "wasm"))]
mod loopback;
#[cfg(not(target_family = "wasm"))]
mod native;
mod output;
mod package;
mod page;
mod parts;
mod progress;
mod query;
mod search;
mod serve;
mod site;
mod source;

use std::ffi::OsString;

use arguments::{Arguments, Command};
pub use documents::Document;
use failure::{Failure, Outcome};
pub use host::{Host, Site, WebFile};
#[cfg(not(target_family = "wasm"))]
pub use native::NativeHost;
use output::Output;
pub use parts::LocalParts;

/// Runs a command line, whose first word is the program's name, and returns the exit status.
pub fn run(words: impl IntoIterator<Item = OsString>, host: &dyn Host) -> u8 {
    let mut out = Output::new(host.stdout());
    let outcome = match Arguments::read(words.into_iter().collect()) {
        Ok(arguments) => execute(arguments.command, host, &mut out),
        Err(usage) if usage.use_stderr() => {
            host.report(usage.to_string().trim_end());
            return 2;
        }
        Err(help) => out.text(&help.to_string()).map_err(Failure::from),
    };
    match outcome.and(out.finish().map_err(Failure::from)) {
        Err(failure) if !out.is_closed() => {
            host.report(&format!("error: {}", failure.message));
            failure.status
        }
        _ => 0,
    }
}

fn execute(command: Command, host: &dyn Host, out: &mut Output) -> Outcome {
    match command {
        Command::Build(arguments) => build::run(arguments, host, out),
        Command::Query(arguments) => query::run(arguments, host, out),
        Command::Search(arguments) => search::run(arguments, host, out),
        Command::Site(arguments) => site::run(arguments, host, out),
        Command::Extract(arguments) => inspect::extract(arguments, host, out),
        Command::Info(arguments) => inspect::info(arguments, host, out),
        Command::Serve(arguments) => serve::run(arguments, host),
        Command::Page(arguments) => page::run(arguments, host, out),
    }
}
