//! Where a cell is, and how a formula refers to it.

use rust_xlsxwriter::column_number_to_name;
use std::fmt;

/// Rows and columns count from 0. Addresses sort down each column in turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Address {
    /// Nothing for the sheet being written.
    pub sheet: Option<&'static str>,
    pub column: u16,
    pub row: u32,
}

/// A name that stands for a cell anywhere in the workbook.
pub(super) struct DefinedName {
    pub name: String,
    /// An absolute reference.
    pub cell: String,
}

impl Address {
    /// On the sheet being written.
    pub const fn here(row: u32, column: u16) -> Self {
        Self {
            sheet: None,
            column,
            row,
        }
    }

    pub fn on(sheet: &'static str, row: u32, column: u16) -> Self {
        Self {
            sheet: Some(sheet),
            column,
            row,
        }
    }

    pub fn is_here(self) -> bool {
        self.sheet.is_none()
    }

    pub fn below(self) -> Self {
        Self {
            row: self.row + 1,
            ..self
        }
    }

    /// An absolute reference to this row and column of `sheet`: `'Inputs'!$B$5`.
    pub fn absolute(self, sheet: &str) -> String {
        let sheet = sheet.replace('\'', "''");
        let column = column_number_to_name(self.column);
        format!("'{sheet}'!${column}${}", self.row + 1)
    }

    /// The range down its column to `last_row`: `C5:C9`.
    pub fn down_to(self, last_row: u32) -> String {
        if last_row == self.row {
            self.to_string()
        } else {
            format!("{self}:{}", Self::here(last_row, self.column))
        }
    }
}

/// A relative reference: `C5`, or `Assets!C5`.
impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.sheet {
            Some(sheet) if sheet.contains(' ') => write!(f, "'{sheet}'!")?,
            Some(sheet) => write!(f, "{sheet}!")?,
            None => {}
        }
        write!(f, "{}{}", column_number_to_name(self.column), self.row + 1)
    }
}
