//! The native host's web server: a thread for each connection, and one request on each.

use std::io::{self, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::time::Duration;

use super::host::Site;

/// Cookies that other programs have set for `localhost` make heads long.
const LONGEST_HEAD: usize = 64 << 10;
const PATIENCE: Duration = Duration::from_secs(30);

pub fn serve(site: &Site) -> io::Result<()> {
    let listen = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
    let listener =
        listen(site.port).or_else(|error| if site.or_any_port { listen(0) } else { Err(error) })?;
    let address = listener.local_addr()?;
    // The server is of use even if nobody reads its output.
    let _ = writeln!(io::stdout(), "Open http://{address}/ (Ctrl+C stops the server)");
    std::thread::scope(|scope| {
        for stream in listener.incoming().flatten() {
            // A failure concerns only the one client, who sees the connection close.
            let _ = std::thread::Builder::new().spawn_scoped(scope, || answer(site, stream));
        }
    });
    Ok(())
}

fn answer(site: &Site, mut stream: TcpStream) -> io::Result<()> {
    stream.set_read_timeout(Some(PATIENCE))?;
    stream.set_write_timeout(Some(PATIENCE))?;
    let (mut head, mut len) = (vec![0; LONGEST_HEAD], 0);
    loop {
        let read = stream.read(&mut head[len..])?;
        len += read;
        let mut headers = [httparse::EMPTY_HEADER; 100];
        let mut request = httparse::Request::new(&mut headers);
        let reply = match request.parse(&head[..len]) {
            Ok(status) if status.is_complete() => choose(site, &request),
            Ok(_) if read > 0 => continue,
            _ => Err("400 Bad Request"),
        };
        let (status, media_type, body) = match reply {
            Ok((media_type, body)) => ("200 OK", media_type, body),
            Err(status) => (status, "text/plain", status.as_bytes()),
        };
        let length = body.len().to_string();
        let own =
            [("Content-Type", media_type), ("Content-Length", &length), ("Connection", "close")];
        let mut lines = format!("HTTP/1.1 {status}\r\nAllow: GET, HEAD\r\n");
        for (name, value) in own.iter().chain(site.headers) {
            lines += &format!("{name}: {value}\r\n");
        }
        stream.write_all((lines + "\r\n").as_bytes())?;
        return if request.method == Some("HEAD") { Ok(()) } else { stream.write_all(body) };
    }
}

/// The media type and the content, or the status of a refusal.
fn choose<'s>(site: &'s Site, request: &httparse::Request) -> Result<(&'s str, &'s [u8]), &'s str> {
    let host = request.headers.iter().find(|header| header.name.eq_ignore_ascii_case("host"));
    let name = host.and_then(|host| host.value.split(|&byte| byte == b':').next());
    if !name.is_some_and(|name| name == b"127.0.0.1" || name.eq_ignore_ascii_case(b"localhost")) {
        return Err("403 Forbidden");
    }
    if !matches!(request.method, Some("GET" | "HEAD")) {
        return Err("405 Method Not Allowed");
    }
    let path = request.path.and_then(|target| target.split('?').next());
    let file = site.files.iter().find(|file| Some(file.path.as_str()) == path);
    file.map(|file| (file.media_type, file.bytes.as_slice())).ok_or("404 Not Found")
}
