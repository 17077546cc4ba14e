//! Excel 97 to 2003 workbooks, read as a stream of records (Microsoft's specification MS-XLS).
//!
//! calamine lays a whole sheet of this format out in memory first, and does not say which cells are per cent.

use super::Sheet;
use super::grid::{Grid, Style, damaged};
use super::typed::Typed;
use crate::files::refusal;
use crate::form::Problem;
use std::collections::BTreeMap;
use std::io::{Cursor, Read};

const FORMULA: u16 = 0x06;
const END: u16 = 0x0A;
const DATE_SYSTEM: u16 = 0x22;
const PASSWORD: u16 = 0x2F;
const CONTINUE: u16 = 0x3C;
const SHEET: u16 = 0x85;
const PACKED_NUMBERS: u16 = 0xBD;
const CELL_FORMAT: u16 = 0xE0;
const SHARED_STRINGS: u16 = 0xFC;
const SHARED_LABEL: u16 = 0xFD;
const NUMBER: u16 = 0x203;
const LABEL: u16 = 0x204;
const FLAG_OR_ERROR: u16 = 0x205;
const FORMULA_TEXT: u16 = 0x207;
const PACKED_NUMBER: u16 = 0x27E;
const NUMBER_FORMAT: u16 = 0x41E;
const BEGIN: u16 = 0x809;

/// A record's data, which may run on into further records.
struct Record<'b> {
    data: &'b [u8],
    /// The rest of the stream.
    after: &'b [u8],
}

impl<'b> Record<'b> {
    fn first(stream: &'b [u8]) -> Option<(u16, Self)> {
        let (&[a, b, c, d], rest) = stream.split_first_chunk()?;
        let (data, after) = rest.split_at_checked(u16::from_le_bytes([c, d]).into())?;
        Some((u16::from_le_bytes([a, b]), Self { data, after }))
    }

    fn byte(&mut self) -> Option<u8> {
        while self.data.is_empty() {
            *self = Self::first(self.after)
                .filter(|(kind, _)| *kind == CONTINUE)?
                .1;
        }
        self.data.split_off_first().copied()
    }

    /// Little-endian.
    fn whole(&mut self, bytes: u32) -> Option<u64> {
        (0..bytes).try_fold(0, |whole, at| {
            Some(whole | u64::from(self.byte()?) << (8 * at))
        })
    }

    /// A string whose length takes so many bytes. Each record that it runs on into says again how wide its letters are.
    fn string(&mut self, length_bytes: u32) -> Option<String> {
        let (length, mut flags) = (self.whole(length_bytes)?, self.byte()?);
        let runs = if flags & 8 != 0 { self.whole(2)? } else { 0 };
        let phonetics = if flags & 4 != 0 { self.whole(4)? } else { 0 };
        let mut units = Vec::new();
        for _ in 0..length {
            flags = if self.data.is_empty() {
                self.byte()?
            } else {
                flags
            };
            units.push(self.whole(1 + u32::from(flags & 1))? as u16);
        }
        (0..4 * runs + phonetics).try_for_each(|_| self.byte().map(drop))?;
        Some(String::from_utf16_lossy(&units))
    }

    /// 30 bits of an integer or of a double, which may be in hundredths.
    fn packed_number(&mut self) -> Option<f64> {
        let bits = self.whole(4)? as u32;
        let number = if bits & 2 != 0 {
            f64::from(bits as i32 >> 2)
        } else {
            f64::from_bits(u64::from(bits & !3) << 32)
        };
        Some(if bits & 1 != 0 {
            number / 100.0
        } else {
            number
        })
    }
}

#[derive(Default)]
struct Workbook {
    /// By the place in the stream where each begins.
    sheet_names: BTreeMap<usize, String>,
    strings: Vec<String>,
    number_formats: BTreeMap<u64, Style>,
    cell_styles: Vec<Style>,
    counts_from_1904: bool,
    /// The formula whose text comes in the next record.
    awaiting_text: [usize; 2],
}

impl Workbook {
    /// Takes in a record. Gives its cells' row, first column and texts, or nothing if it is cut short.
    fn take(&mut self, kind: u16, mut record: Record) -> Option<([usize; 2], Vec<String>)> {
        match kind {
            NUMBER | PACKED_NUMBER | PACKED_NUMBERS | SHARED_LABEL | LABEL | FLAG_OR_ERROR
            | FORMULA => {
                return self.cells(kind, record);
            }
            FORMULA_TEXT => return Some((self.awaiting_text, vec![record.string(2)?])),
            DATE_SYSTEM => self.counts_from_1904 = record.byte()? == 1,
            SHEET => drop(
                self.sheet_names
                    .insert(record.whole(6)? as u32 as usize, record.string(1)?),
            ),
            NUMBER_FORMAT => drop(
                self.number_formats
                    .insert(record.whole(2)?, Style::of_code(&record.string(2)?)),
            ),
            CELL_FORMAT => {
                let format = record.whole(4)? >> 16;
                self.cell_styles.push(
                    self.number_formats
                        .get(&format)
                        .copied()
                        .unwrap_or(Style::built_in(format as u32)),
                );
            }
            SHARED_STRINGS => {
                let count = record.whole(8)? >> 32;
                self.strings = (0..count).map_while(|_| record.string(2)).collect();
            }
            _ => {}
        }
        Some(([0, 0], Vec::new()))
    }

    fn cells(&mut self, kind: u16, mut record: Record) -> Option<([usize; 2], Vec<String>)> {
        let (at, mut texts) = (
            [record.whole(2)? as usize, record.whole(2)? as usize],
            Vec::new(),
        );
        while texts.is_empty() || (kind == PACKED_NUMBERS && record.data.len() >= 6) {
            let style = self
                .cell_styles
                .get(record.whole(2)? as usize)
                .copied()
                .unwrap_or_default();
            let number = |number| style.cell(number, self.counts_from_1904);
            let flag_or_error = |value: u8, is_error| {
                if is_error {
                    "#N/A".into()
                } else {
                    Typed::Flag(value != 0).cell()
                }
            };
            texts.push(match kind {
                NUMBER => number(f64::from_bits(record.whole(8)?)),
                SHARED_LABEL => self.strings.get(record.whole(4)? as usize)?.clone(),
                LABEL => record.string(2)?,
                FLAG_OR_ERROR => flag_or_error(record.byte()?, record.byte()? != 0),
                FORMULA => match record.whole(8)?.to_le_bytes() {
                    [result @ (1 | 2), _, value, _, _, _, 0xFF, 0xFF] => {
                        flag_or_error(value, result == 2)
                    }
                    [.., 0xFF, 0xFF] => String::new(),
                    bytes => number(f64::from_le_bytes(bytes)),
                },
                _ => number(record.packed_number()?),
            });
        }
        self.awaiting_text = at;
        Some((at, texts))
    }
}

pub(super) fn read(bytes: &[u8]) -> Result<Vec<Sheet>, Problem> {
    let locked = || refusal("It is protected by a password. Save a copy without one.");
    let mut container = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    if container.exists("EncryptedPackage") {
        return Err(locked());
    }
    let mut stream = Vec::new();
    let part = container
        .open_stream("Workbook")
        .map_err(|_| damaged("it is older than Excel 97, or not Excel’s"))?;
    part.take(bytes.len() as u64)
        .read_to_end(&mut stream)
        .map_err(damaged)?;

    let (mut workbook, mut grid, mut rest) = (Workbook::default(), Grid::default(), &stream[..]);
    // A chart nests its own begin and end, with copies of cells, inside a sheet's.
    let mut depth = 0_usize;
    while let Some((kind, record)) = Record::first(rest) {
        let place = stream.len() - rest.len();
        rest = record.after;
        match kind {
            PASSWORD => return Err(locked()),
            BEGIN => {
                depth += 1;
                workbook
                    .sheet_names
                    .get(&place)
                    .map_or(Ok(()), |name| grid.start_sheet(name))?;
            }
            END => depth = depth.saturating_sub(1),
            _ if depth == 1 => {
                let ([row, first], texts) = workbook
                    .take(kind, record)
                    .ok_or_else(|| damaged("a record is cut short"))?;
                texts
                    .into_iter()
                    .enumerate()
                    .try_for_each(|(next, text)| grid.put(row, first + next, text))?;
            }
            _ => {}
        }
    }
    if depth > 0 {
        Err(damaged("it ends too soon"))
    } else {
        grid.finish()
    }
}
