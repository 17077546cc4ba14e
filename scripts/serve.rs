//! Serves one flat folder to this computer alone, for `./run`. Usage: `serve FOLDER PORT`.
//!
//! It needs only the standard library, so it compiles in a second wherever the calculator can.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs, thread};

/// The most of a request that is read. Cookies from other projects on localhost can be long.
const MOST_REQUEST_BYTES: u64 = 1 << 20;

fn main() -> ExitCode {
    match serve() {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}

fn serve() -> Result<(), String> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [folder, port] = arguments.as_slice() else {
        return Err("usage: serve FOLDER PORT".into());
    };
    let port: u16 = port
        .parse()
        .map_err(|_| format!("“{port}” is not a port number"))?;
    let refusal = |error| format!("cannot use port {port}: {error}. Set PORT to another.");
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(refusal)?;
    let address = listener.local_addr().map_err(refusal)?;
    println!("==> The calculator is at http://{address}/ (Ctrl-C stops it)");

    for stream in listener.incoming().flatten() {
        let folder = PathBuf::from(folder);
        // An error here means that the browser has hung up.
        thread::spawn(move || answer(&stream, &folder));
    }
    Ok(())
}

fn answer(mut stream: &TcpStream, folder: &Path) -> io::Result<()> {
    let request = read_request_line(stream)?;
    let name = file_named_in(&request);
    let Some(body) = name.and_then(|name| fs::read(folder.join(name)).ok()) else {
        return stream.write_all(head("404 Not Found", "text/plain", 0).as_bytes());
    };
    let content_type = content_type(name.unwrap_or_default());
    stream.write_all(head("200 OK", content_type, body.len()).as_bytes())?;
    if !request.starts_with("HEAD ") {
        stream.write_all(&body)?;
    }
    Ok(())
}

/// Reads the headers too, since closing a connection with input unread would reset it.
fn read_request_line(stream: &TcpStream) -> io::Result<String> {
    let mut lines = BufReader::new(stream.take(MOST_REQUEST_BYTES)).split(b'\n');
    let request = lines.next().transpose()?.unwrap_or_default();
    for header in lines {
        if header?.trim_ascii().is_empty() {
            break;
        }
    }
    Ok(String::from_utf8_lossy(&request).into_owned())
}

/// The file that `GET /page.js?x HTTP/1.1` asks for. Only a plain name counts, never a path.
fn file_named_in(request: &str) -> Option<&str> {
    let target = request.split(' ').nth(1)?;
    let name = target.split('?').next()?.strip_prefix('/')?;
    if name.is_empty() {
        return Some("index.html");
    }
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "._-".contains(letter);
    name.chars().all(is_plain).then_some(name)
}

fn content_type(name: &str) -> &'static str {
    match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css",
        Some("js") => "text/javascript",
        Some("wasm") => "application/wasm",
        Some("svg") => "image/svg+xml",
        Some("png") => "image/png",
        Some("webmanifest") => "application/manifest+json",
        _ => "application/octet-stream",
    }
}

/// `no-cache`, since the next build, or the next project on this port, reuses the same names.
fn head(status: &str, content_type: &str, length: usize) -> String {
    format!(
        "HTTP/1.1 {status}\r\n\
         Content-Type: {content_type}\r\n\
         Content-Length: {length}\r\n\
         Cache-Control: no-cache\r\n\
         Connection: close\r\n\r\n"
    )
}
