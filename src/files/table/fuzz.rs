//! Damages a workbook at random, over and over, and imports each copy. `./run fuzz` runs it.
//!
//! Damage to a container seldom gets past it, so most goes into the records or the XML inside.

use crate::files::import::{Answers, import};
use crate::form::Node;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use std::io::{Cursor, Read, Write};
use std::panic::catch_unwind;
use std::time::{Duration, Instant};

const XLS: &[u8] = include_bytes!("../../../tests/fixtures/fuzz-seed.xls");
const ODS: &[u8] = include_bytes!("../../../tests/fixtures/fuzz-seed.ods");
/// What counts, lengths and places go wrong at.
const IN_RECORDS: [&[u8]; 8] = [
    &[0],
    &[0xFF],
    &[0, 0],
    &[0xFF, 0xFF],
    &[0xFF, 0x7F],
    &[0xFF; 8],
    &[0, 0, 0, 0, 0, 0, 0xF0, 0x7F],
    &[0x3C, 0, 0, 0],
];
const IN_XML: [&str; 12] = [
    "0",
    "-1",
    "1e308",
    "NaN",
    "18446744073709551615",
    "499999",
    "&#0;",
    "é",
    "\" table:number-rows-spanned=\"18446744073709551615",
    "\" table:number-columns-repeated=\"1999",
    "\" table:number-rows-repeated=\"300",
    "\" table:visibility=\"collapse",
];

#[derive(Clone, Debug)]
struct Damage {
    place: prop::sample::Index,
    /// Chooses what is done, and what is put there.
    choice: u16,
}

fn damaged(bytes: &[u8], damage: &[Damage], is_xml: bool) -> Vec<u8> {
    const MOST_MOVED: usize = 200;
    let mut bytes = bytes.to_vec();
    for Damage { place, choice } in damage {
        let at = place.index(bytes.len().max(1)).min(bytes.len());
        let [action, detail] = choice.to_le_bytes().map(usize::from);
        let run = at..bytes.len().min(at + detail % MOST_MOVED);
        match action % 8 {
            0 => _ = bytes.drain(run),
            1 => _ = bytes.splice(at..at, bytes[run].to_vec()),
            2 | 3 => _ = bytes.splice(at..bytes.len().min(at + 1), [detail as u8]),
            _ if is_xml => {
                // Into the next attribute's value, so that the XML stays well formed.
                let start = bytes[at..]
                    .windows(2)
                    .position(|pair| pair == b"=\"")
                    .map_or(at, |found| at + found + 2);
                let length = bytes[start..]
                    .iter()
                    .position(|&byte| byte == b'"')
                    .unwrap_or(0);
                let token = IN_XML[detail % IN_XML.len()];
                let replaced = if token.starts_with('"') {
                    start + length
                } else {
                    start
                };
                _ = bytes.splice(replaced..start + length, token.bytes());
            }
            _ => {
                let token = IN_RECORDS[detail % IN_RECORDS.len()];
                _ = bytes.splice(at..bytes.len().min(at + token.len()), token.iter().copied());
            }
        }
    }
    bytes
}

fn xls_damaged_inside(damage: &[Damage]) -> Vec<u8> {
    let mut records = Vec::new();
    let mut seed = cfb::CompoundFile::open(Cursor::new(XLS)).unwrap();
    seed.open_stream("Workbook")
        .unwrap()
        .read_to_end(&mut records)
        .unwrap();
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream("Workbook")
        .unwrap()
        .write_all(&damaged(&records, damage, false))
        .unwrap();
    file.into_inner().into_inner()
}

fn ods_damaged_inside(damage: &[Damage]) -> Vec<u8> {
    let mut seed = zip::ZipArchive::new(Cursor::new(ODS)).unwrap();
    let mut file = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, damage) in [
        ("content.xml", damage),
        ("styles.xml", &damage[..damage.len() / 5]),
    ] {
        let mut xml = Vec::new();
        seed.by_name(name).unwrap().read_to_end(&mut xml).unwrap();
        file.start_file(name, stored).unwrap();
        file.write_all(&damaged(&xml, damage, true)).unwrap();
    }
    file.finish().unwrap().into_inner()
}

fn fuzz(format: &str, seed: &[u8], damaged_inside: fn(&[Damage]) -> Vec<u8>) {
    let seconds = std::env::var("FUZZ_SECONDS").map_or(10, |seconds| seconds.parse().unwrap());
    let one =
        any::<(prop::sample::Index, u16)>().prop_map(|(place, choice)| Damage { place, choice });
    let any_damage = prop::collection::vec(one, 1..8);
    let mut runner = TestRunner::deterministic();
    let answers = Answers {
        accepts_suggestions: true,
        ..Answers::default()
    };
    let began = Instant::now();
    let mut tried = 0;
    let mut read = 0;
    let mut slowest = Duration::ZERO;
    while began.elapsed().as_secs() < seconds {
        let damage = any_damage.new_tree(&mut runner).unwrap().current();
        let file = if tried % 5 == 0 {
            damaged(seed, &damage, false)
        } else {
            damaged_inside(&damage)
        };
        let started = Instant::now();
        let Ok(is_read) = catch_unwind(|| import(&file, "", &Node::Absent, &answers).is_ok())
        else {
            let kept = std::env::temp_dir().join(format!("fuzz-panic.{format}"));
            std::fs::write(&kept, file).unwrap();
            panic!(
                "file {tried} made the reader panic, and is kept as {}",
                kept.display()
            );
        };
        slowest = slowest.max(started.elapsed());
        tried += 1;
        read += usize::from(is_read);
    }
    println!(
        "{format}: {tried} files, of which {read} were read and the rest refused; the slowest took {slowest:.2?}"
    );
}

#[test]
#[ignore = "takes as long as it is given; ./run fuzz runs it"]
fn xls() {
    fuzz("xls", XLS, xls_damaged_inside);
}

#[test]
#[ignore = "takes as long as it is given; ./run fuzz runs it"]
fn ods() {
    fuzz("ods", ODS, ods_damaged_inside);
}
