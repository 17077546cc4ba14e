use super::{Outcome, chosen_bases, in_file, read, tell};
use crate::api::Document;
use crate::files::{document, workbook};
use std::path::PathBuf;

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
    if out
        .extension()
        .is_none_or(|extension| !extension.eq_ignore_ascii_case("xlsx"))
    {
        return Err(format!(
            "{} would hold an Excel workbook. Give it a name that ends in .xlsx.",
            out.display()
        ));
    }
    let bytes = read(fund)?;
    let (entries, document) = (
        document::parse(&bytes).map_err(in_file(fund))?,
        Document::from_bytes(&bytes).map_err(in_file(fund))?,
    );
    let bases = chosen_bases(&document, basis)?;
    let workbook = workbook::write(&entries, &document.0, &bases).map_err(in_file(fund))?;
    std::fs::write(out, workbook)
        .map_err(|error| format!("{} cannot be written: {error}", out.display()))?;
    for basis in bases {
        basis
            .reserve(&document.0.fund)
            .err()
            .iter()
            .for_each(|problem| tell(&format!("note: {} has no result. {problem}", basis.id())));
    }
    let output = if json {
        format!("{:#}\n", serde_json::json!({"out": out.to_string_lossy()}))
    } else {
        format!("Wrote {}\n", out.display())
    };
    Ok(Outcome {
        output,
        ..Outcome::default()
    })
}
