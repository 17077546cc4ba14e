//! LibreOffice as an independent spreadsheet, and workbooks taken apart and put together again.

use std::io::{Cursor, Read, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

pub fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

/// Opens each file in LibreOffice and saves it in `format`.
pub fn resave(folder: &Path, files: &[Vec<u8>], format: &str) -> Vec<Vec<u8>> {
    let paths: Vec<_> = (0..files.len())
        .map(|at| folder.join(format!("{at}.xlsx")))
        .collect();
    paths
        .iter()
        .zip(files)
        .for_each(|(path, bytes)| std::fs::write(path, bytes).unwrap());
    let (profile, out) = (
        format!("-env:UserInstallation=file://{}/profile", folder.display()),
        folder.join(format),
    );
    let mut office = Command::new("soffice");
    office
        .args([&profile, "--headless", "--convert-to", format, "--outdir"])
        .arg(&out)
        .args(&paths);
    assert!(
        office
            .output()
            .expect("LibreOffice, which ./run test installs")
            .status
            .success()
    );
    (0..files.len())
        .map(|at| std::fs::read(out.join(format!("{at}.{format}"))).unwrap())
        .collect()
}

pub fn zipped(parts: impl IntoIterator<Item = (String, Vec<u8>)>) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        archive
            .start_file(
                name,
                zip::write::SimpleFileOptions::default().compression_level(Some(3)),
            )
            .unwrap();
        archive.write_all(&bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// The workbook with each of its XML parts put through `change`, which is told the part's name.
pub fn rewritten(workbook: &[u8], mut change: impl FnMut(&str, String) -> String) -> Vec<u8> {
    let mut archive = zip::ZipArchive::new(Cursor::new(workbook)).unwrap();
    zipped((0..archive.len()).map(|at| {
        let (mut part, mut bytes) = (archive.by_index(at).unwrap(), Vec::new());
        part.read_to_end(&mut bytes).unwrap();
        let name = part.enclosed_name().unwrap().to_string_lossy().into_owned();
        let bytes = if name.ends_with(".xml") {
            change(&name, String::from_utf8(bytes).unwrap()).into_bytes()
        } else {
            bytes
        };
        (name, bytes)
    }))
}
