//! LibreOffice as an independent spreadsheet, and workbooks taken apart and put together again.

use std::io::{Cursor, Read, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use zip::write::SimpleFileOptions;

/// An empty folder. Tests run at the same time, so each needs a `name` of its own.
pub fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

/// Opens each file in LibreOffice and saves it in `format`.
///
/// Mark a test that calls this `#[ignore = "needs LibreOffice; ./run test runs it"]`, so that
/// `cargo test` passes with only Rust installed.
pub fn resave(folder: &Path, files: &[Vec<u8>], format: &str) -> Vec<Vec<u8>> {
    let profile = format!("-env:UserInstallation=file://{}/profile", folder.display());
    let out = folder.join(format);
    let mut office = Command::new("soffice");
    office.args([&profile, "--headless", "--convert-to", format, "--outdir"]);
    office.arg(&out);
    for (at, bytes) in files.iter().enumerate() {
        let path = folder.join(format!("{at}.xlsx"));
        std::fs::write(&path, bytes).unwrap();
        office.arg(path);
    }
    let output = office
        .output()
        .expect("LibreOffice, which ./run test installs");
    assert!(output.status.success());
    (0..files.len())
        .map(|at| std::fs::read(out.join(format!("{at}.{format}"))).unwrap())
        .collect()
}

/// A zip of these files, each a name and its contents.
pub fn zipped(parts: impl IntoIterator<Item = (String, Vec<u8>)>) -> Vec<u8> {
    let options = SimpleFileOptions::default().compression_level(Some(3));
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        archive.start_file(name, options).unwrap();
        archive.write_all(&bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// The workbook with each of its XML parts put through `change`, which is told the part's name.
pub fn rewritten(workbook: &[u8], mut change: impl FnMut(&str, String) -> String) -> Vec<u8> {
    let mut archive = zip::ZipArchive::new(Cursor::new(workbook)).unwrap();
    let mut parts = Vec::new();
    for at in 0..archive.len() {
        let mut part = archive.by_index(at).unwrap();
        let name = part.enclosed_name().unwrap().to_string_lossy().into_owned();
        let mut bytes = Vec::new();
        part.read_to_end(&mut bytes).unwrap();
        if name.ends_with(".xml") {
            bytes = change(&name, String::from_utf8(bytes).unwrap()).into_bytes();
        }
        parts.push((name, bytes));
    }
    zipped(parts)
}
