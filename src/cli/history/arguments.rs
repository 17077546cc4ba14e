//! The flags of `resilience history`.

use crate::cli::questions::{Spelling, pair};
use crate::cli::settings::Overrides;
use crate::exhibits::history::{Analysis, Part};
use crate::form::Choice;
use std::path::PathBuf;

const REVERSION: &str = "reversion";
const BACKTEST: &str = "backtest";

/// The Taskforce's two analyses, then each of Grenfell's.
fn analyses() -> Vec<&'static str> {
    let mut keys = vec![REVERSION, BACKTEST];
    keys.extend(Analysis::ALL.iter().map(|analysis| analysis.key()));
    keys
}

#[derive(clap::Args)]
pub(in crate::cli) struct Arguments {
    #[arg(value_parser = clap::builder::PossibleValuesParser::new(analyses()))]
    analysis: String,
    /// Dated tables, as CSV or workbooks [default: the page's examples]
    pub(super) files: Vec<PathBuf>,
    /// A series, by its heading or series ID; repeat it for an analysis of two or three
    #[arg(long, value_name = "NAME")]
    pub(super) column: Vec<String>,
    /// What columns measure if their headings do not say [default for a back-test: yield]
    #[arg(long, value_parser = ["yield", "index", "return", "year_return", "force"])]
    pub(super) measure: Option<String>,
    /// What a column stands for: real_yield, inflation, dividend_yield, rental_yield, or a sector's
    /// letter, where D is the nominal yield
    #[arg(long, value_name = "NAME=ROLE", value_parser = pair)]
    pub(super) role: Vec<(String, String)>,
    /// The basis that a back-test lists the breaches of [default: taskforce-capital-adequacy]
    #[arg(long, value_name = "ID")]
    pub(super) basis: Option<String>,
    #[command(flatten)]
    pub(super) overrides: Overrides,
    #[command(flatten)]
    pub(super) spelling: Spelling,
}

impl Arguments {
    pub(super) fn part(&self) -> Part {
        match self.analysis.as_str() {
            REVERSION => Part::Reversion,
            BACKTEST => Part::Backtest,
            _ => Part::Assumptions,
        }
    }

    pub(super) fn grenfells_analysis(&self) -> Option<Analysis> {
        Analysis::from_key(&self.analysis)
    }
}
