//! The `resilience` command.

mod annuity;
mod check;
mod exhibit;
mod export;
mod history;
mod import;
mod questions;
mod reserve;
mod settings;
mod simulate;
mod table;

use crate::api::{Document, Error};
use crate::capital::Basis;
use crate::files;
use clap::{Parser, Subcommand};
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::ExitCode;

/// The capital an insurer holds against market shocks.
///
/// These are historical standards and proposals, for illustration. They are not APRA's standards in force.
#[derive(Parser)]
#[command(name = "resilience", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Print JSON rather than tables
    #[arg(long, global = true)]
    json: bool,
}

#[derive(Subcommand)]
enum Command {
    /// Work out a fund's reserve on each basis
    Reserve(reserve::Arguments),
    /// Turn a table of holdings, cash flows or yields into a fund document
    Import(Box<import::Arguments>),
    /// Write an Excel workbook with the working as live formulas
    Export(export::Arguments),
    /// Run Austmod, test a fund's reserves, or experiment with tails
    Simulate(simulate::Arguments),
    /// Find an annuity’s economic capital, and the return on it, for each asset mix
    Annuity(annuity::Arguments),
    /// Fit the papers’ assumptions to dated series, or back-test the shocks
    History(history::Arguments),
    /// Work out the papers’ printed figures again, and compare
    Check,
}

/// What a command has for standard output, and why it failed, if it did in whole or in part.
#[derive(Default)]
struct Outcome {
    output: String,
    failures: Vec<String>,
}

impl From<String> for Outcome {
    fn from(output: String) -> Self {
        Self {
            output,
            failures: Vec::new(),
        }
    }
}

/// Runs the command on the process's arguments.
pub fn run() -> ExitCode {
    let Arguments { command, json } = Arguments::parse();
    let outcome = match command {
        Command::Reserve(arguments) => reserve::run(&arguments, json),
        Command::Import(arguments) => import::run(&arguments),
        Command::Simulate(arguments) => simulate::run(&arguments, json),
        Command::Annuity(arguments) => annuity::run(&arguments, json),
        Command::History(arguments) => history::run(&arguments, json),
        Command::Check => Ok(check::run(json)),
        Command::Export(arguments) => export::run(&arguments, json),
    };
    let Outcome {
        output,
        mut failures,
    } = outcome.unwrap_or_else(|failure| Outcome {
        failures: vec![failure],
        ..Outcome::default()
    });
    // A closed pipe means that the reader has had enough.
    if let Some(error) = io::stdout()
        .write_all(output.as_bytes())
        .err()
        .filter(|e| e.kind() != io::ErrorKind::BrokenPipe)
    {
        failures.push(format!("The output could not be written: {error}"));
    }
    failures
        .iter()
        .for_each(|failure| tell(&format!("error: {failure}")));
    if failures.is_empty() {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    }
}

fn tell(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// A file's bytes, or standard input's for `-`.
fn read(path: &Path) -> Result<Vec<u8>, String> {
    let unreadable = |error: io::Error| format!("{} cannot be read: {error}", path.display());
    let source: Box<dyn Read> = if path == Path::new("-") {
        Box::new(io::stdin())
    } else {
        let file = std::fs::File::open(path).map_err(unreadable)?;
        files::check_size(file.metadata().map_err(unreadable)?.len()).map_err(in_file(path))?;
        Box::new(file)
    };
    let mut bytes = Vec::new();
    source
        .take(files::MOST_BYTES + 1)
        .read_to_end(&mut bytes)
        .map_err(unreadable)?;
    Ok(bytes)
}

/// The bases with these IDs, or all if none is given.
fn chosen_bases<'d>(document: &'d Document, ids: &[String]) -> Result<Vec<&'d Basis>, String> {
    if ids.is_empty() {
        return Ok(document.0.bases.iter().collect());
    }
    ids.iter()
        .map(|id| document.basis(id).map_err(|problem| problem.message))
        .collect()
}

fn in_file<E: Into<Error>>(path: &Path) -> impl Fn(E) -> String {
    move |error| {
        let message = error.into().to_string();
        let gap = if message.contains('\n') { "\n" } else { " " };
        format!(
            "{}:{gap}{}",
            path.display(),
            message.strip_prefix("File: ").unwrap_or(&message)
        )
    }
}
