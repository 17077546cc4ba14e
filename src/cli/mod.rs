//! The `resilience` command.
//!
//! Each subcommand has a file of its own name, with its flags and a `run` that returns an
//! [`Outcome`]. They share [`input`] to read files, [`settings`] and [`questions`] for flags,
//! [`threads`] to run a long job, and [`exhibit`] and [`table`] to print.

mod annuity;
mod check;
mod exhibit;
mod export;
mod history;
mod import;
mod input;
mod output;
mod progress;
mod questions;
mod reserve;
mod settings;
mod simulate;
mod table;
mod threads;

use clap::{Parser, Subcommand};
use output::Outcome;
use std::process::ExitCode;

/// The capital an insurer holds against market shocks.
///
/// These are historical standards and proposals, for illustration. They are not APRA's standards
/// in force.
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
    outcome.unwrap_or_else(Outcome::failure).print()
}
