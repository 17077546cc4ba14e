//! The records of an Excel 97 to 2003 workbook, and how numbers and text are packed in them.
//!
//! The layouts are from Microsoft's specification MS-XLS. Each reader gives nothing if the record
//! is cut short.

/// The kinds of record that are read.
pub(super) mod kind {
    pub const FORMULA: u16 = 0x06;
    pub const END: u16 = 0x0A;
    pub const DATE_SYSTEM: u16 = 0x22;
    pub const PASSWORD: u16 = 0x2F;
    pub const CONTINUE: u16 = 0x3C;
    pub const COLUMNS: u16 = 0x7D;
    pub const SHEET: u16 = 0x85;
    pub const PACKED_NUMBERS: u16 = 0xBD;
    pub const CELL_FORMAT: u16 = 0xE0;
    pub const MERGES: u16 = 0xE5;
    pub const SHARED_STRINGS: u16 = 0xFC;
    pub const SHARED_LABEL: u16 = 0xFD;
    pub const NUMBER: u16 = 0x203;
    pub const LABEL: u16 = 0x204;
    pub const FLAG_OR_ERROR: u16 = 0x205;
    pub const FORMULA_TEXT: u16 = 0x207;
    pub const ROW: u16 = 0x208;
    pub const PACKED_NUMBER: u16 = 0x27E;
    pub const NUMBER_FORMAT: u16 = 0x41E;
    pub const BEGIN: u16 = 0x809;
}

/// The flags at the start of a string.
const WIDE_LETTERS: u8 = 1;
const HAS_PHONETICS: u8 = 4;
const HAS_FORMATTING: u8 = 8;
const BYTES_PER_FORMATTING_RUN: u64 = 4;

/// The flags in the two lowest bits of a packed number.
const IN_HUNDREDTHS: u32 = 1;
const IS_INTEGER: u32 = 2;

/// A record, whose data may run on into further records.
pub(super) struct Record<'b> {
    pub kind: u16,
    /// What has yet to be read of it.
    pub data: &'b [u8],
    /// The rest of the stream.
    pub after: &'b [u8],
}

impl<'b> Record<'b> {
    pub fn first(stream: &'b [u8]) -> Option<Self> {
        let (kind, rest) = stream.split_first_chunk()?;
        let (length, rest) = rest.split_first_chunk()?;
        let (data, after) = rest.split_at_checked(u16::from_le_bytes(*length).into())?;
        Some(Self {
            kind: u16::from_le_bytes(*kind),
            data,
            after,
        })
    }

    pub fn byte(&mut self) -> Option<u8> {
        while self.data.is_empty() {
            let next = Self::first(self.after).filter(|next| next.kind == kind::CONTINUE)?;
            self.data = next.data;
            self.after = next.after;
        }
        self.data.split_off_first().copied()
    }

    pub fn skip(&mut self, bytes: u64) -> Option<()> {
        for _ in 0..bytes {
            self.byte()?;
        }
        Some(())
    }

    /// An unsigned integer of so many bytes, the lowest first.
    pub fn integer(&mut self, bytes: u32) -> Option<u64> {
        let mut integer = 0;
        for at in 0..bytes {
            integer |= u64::from(self.byte()?) << (8 * at);
        }
        Some(integer)
    }

    /// A string whose length takes so many bytes.
    pub fn string(&mut self, length_bytes: u32) -> Option<String> {
        let length = self.integer(length_bytes)?;
        let mut flags = self.byte()?;
        let mut trailing_bytes = 0;
        if flags & HAS_FORMATTING != 0 {
            trailing_bytes += BYTES_PER_FORMATTING_RUN * self.integer(2)?;
        }
        if flags & HAS_PHONETICS != 0 {
            trailing_bytes += self.integer(4)?;
        }
        let mut units = Vec::new();
        for _ in 0..length {
            // Each record that a string runs on into says again how wide its letters are.
            if self.data.is_empty() {
                flags = self.byte()?;
            }
            let width = if flags & WIDE_LETTERS != 0 { 2 } else { 1 };
            units.push(self.integer(width)? as u16);
        }
        self.skip(trailing_bytes)?;
        Some(String::from_utf16_lossy(&units))
    }

    /// 30 bits of an integer or of a double, which may be in hundredths.
    pub fn packed_number(&mut self) -> Option<f64> {
        let bits = self.integer(4)? as u32;
        let mut number = if bits & IS_INTEGER != 0 {
            f64::from(bits as i32 >> 2)
        } else {
            let high_bits = bits & !(IS_INTEGER | IN_HUNDREDTHS);
            f64::from_bits(u64::from(high_bits) << 32)
        };
        if bits & IN_HUNDREDTHS != 0 {
            number /= 100.0;
        }
        Some(number)
    }
}
