//! `xsift serve`. All that it serves is read first, so no request ever reaches the file system.

use super::Host;
use super::arguments::Serve;
use super::failure::{Failure, Outcome, plainly};
use super::host::{Site, WebFile};
use super::package::Package;
use super::site::manifest::StoredSite;
use super::source::{open_index, read_or_build};

const USUAL_PORT: u16 = 8080;

const TYPES: [(&str, &str); 6] = [
    (".css", "text/css; charset=utf-8"),
    (".html", "text/html; charset=utf-8"),
    (".js", "text/javascript; charset=utf-8"),
    (".json", "application/json"),
    (".svg", "image/svg+xml"),
    (".wasm", "application/wasm"),
];

const HEADERS: &[(&str, &str)] = &[
    ("Cache-Control", "no-store"),
    (
        "Content-Security-Policy",
        "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; frame-ancestors 'none'",
    ),
    ("Cross-Origin-Resource-Policy", "same-origin"),
    ("X-Content-Type-Options", "nosniff"),
];

pub fn run(arguments: Serve, host: &dyn Host) -> Outcome {
    let Serve { source, port, reading } = arguments;
    let package = Package::find(host)?;
    let mut page = String::from_utf8_lossy(&package.read("www/index.html")?).into_owned();
    let mut files =
        Vec::from(["examples.json", "more-examples.json"].map(|name| file(name, b"[]".into())));
    if let Some(site) = StoredSite::open(&source, host)? {
        page = page.replace("src=\"index.xsift\"", "src=\"xsift/manifest.json\"");
        files.extend(
            site.files()?.into_iter().map(|(name, bytes)| file(&format!("xsift/{name}"), bytes)),
        );
    } else {
        let index = read_or_build(&source, &reading, host)?;
        open_index(&source, &index)?;
        files.push(file("index.xsift", index));
    }
    files.push(file("index.html", page.into()));
    for name in ["page.css", "icon.svg"] {
        files.push(file(name, package.read(&format!("www/{name}"))?));
    }
    for folder in ["www/dist", "pkg/dist", "pkg/dist/site", "pkg/dist/wasm"] {
        for name in package.list(folder)? {
            if name.ends_with(".js") || name.ends_with(".wasm") {
                files.push(file(&name, package.read(&name)?));
            }
        }
    }
    let (port, or_any_port) = (port.unwrap_or(USUAL_PORT), port.is_none());
    let served = host.serve(Site { port, or_any_port, headers: HEADERS, files });
    served
        .map_err(|error| Failure::new(format!("cannot listen on port {port}: {}", plainly(&error))))
}

fn file(name: &str, bytes: Vec<u8>) -> WebFile {
    let known = TYPES.iter().find(|(end, _)| name.ends_with(end));
    let path = if name == "index.html" { "/".into() } else { format!("/{name}") };
    WebFile { path, media_type: known.map_or("application/octet-stream", |known| known.1), bytes }
}
