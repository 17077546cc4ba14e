//! `resilience export`: a fund's working as an Excel workbook.

use super::input::{bases_named, in_file, read_entries};
use super::output::{Outcome, tell};
use crate::exhibits::reading;
use crate::files::workbook;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A fund document, or - for standard input
    fund: PathBuf,
    /// The workbook to write
    #[arg(long, value_name = "FILE.xlsx")]
    out: PathBuf,
    /// A basis to show the working of; repeat for several [default: all]
    #[arg(long, value_name = "ID")]
    basis: Vec<String>,
}

pub(super) fn run(arguments: &Arguments, json: bool) -> Result<Outcome, String> {
    let Arguments { fund, out, basis } = arguments;
    check_extension(out)?;
    let entries = read_entries(fund)?;
    let study = reading::study(&entries).map_err(in_file(fund))?;
    let bases = bases_named(&study, basis)?;
    let workbook = workbook::write(&entries, &study, &bases).map_err(in_file(fund))?;
    std::fs::write(out, workbook)
        .map_err(|error| format!("{} cannot be written: {error}", out.display()))?;
    for basis in bases {
        if let Err(problem) = basis.reserve(&study.fund) {
            tell(&format!("note: {} has no result. {problem}", basis.id()));
        }
    }
    let output = if json {
        format!("{:#}\n", serde_json::json!({"out": out.to_string_lossy()}))
    } else {
        format!("Wrote {}\n", out.display())
    };
    Ok(output.into())
}

fn check_extension(out: &Path) -> Result<(), String> {
    let extension = out.extension().unwrap_or_default();
    if extension.eq_ignore_ascii_case("xlsx") {
        return Ok(());
    }
    Err(format!(
        "{} would hold an Excel workbook. Give it a name that ends in .xlsx.",
        out.display()
    ))
}
