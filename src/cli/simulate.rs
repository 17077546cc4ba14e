//! `resilience simulate`: a plan's projection, Austmod's moments, the test of each reserve, and
//! the experiments on tails.

use super::output::Outcome;
use super::settings::Overrides;
use super::table::aligned;
use super::{exhibit, threads};
use crate::exhibits::View;
use crate::exhibits::simulate::{adequacy, explained, projection};
use crate::files::document::Study;
use crate::form::{Choice, Node, Settings, text};
use crate::history;
use crate::jobs::Task;
use crate::simulation::adequacy::{Adequacy, TestedReserve, Trial};
use crate::simulation::austmod::{Assumptions, Generator, Projection, Quantity, Refusal, Sector};
use crate::simulation::statistics::Estimate;
use crate::simulation::tails::Tails;
use serde_json::{Value, json};
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

/// The quantiles in a projection's JSON, each with its key.
const QUANTILES: [(&str, f64); 5] = [
    ("p5", 0.05),
    ("p25", 0.25),
    ("median", 0.5),
    ("p75", 0.75),
    ("p95", 0.95),
];

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Part {
    /// A plan's assets and liabilities, year by year
    Projection,
    /// Simulated moments and correlations beside their targets
    Moments,
    /// The chance that each of the fund's reserves suffices
    Adequacy,
    /// Two risks added in the tail
    Tails,
}

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[arg(value_enum, default_value = "projection")]
    part: Part,
    /// How many paths, or draws; moments has a sample of its own [default: 10000 for a projection]
    #[arg(long, value_name = "N")]
    paths: Option<u64>,
    /// How many years, up to 40 [default: 40]
    #[arg(long, value_name = "N")]
    years: Option<u64>,
    /// [default: 2005]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// [default: none]
    #[arg(long, value_parser = ["none", "cash", "cycle", "long_cycle"])]
    autocorrelation: Option<String>,
    /// Write every path's annual rates here, a column for each sector
    #[arg(long, value_name = "FILE")]
    paths_csv: Option<PathBuf>,
    #[command(flatten)]
    overrides: Overrides,
}

impl Part {
    /// The section of the document that holds its settings.
    fn section(self) -> &'static str {
        match self {
            Self::Projection | Self::Moments => Assumptions::KEY,
            Self::Adequacy => Adequacy::KEY,
            Self::Tails => Tails::KEY,
        }
    }

    /// The setting that `--paths` stands for.
    fn count_key(self) -> &'static str {
        match self {
            Self::Projection | Self::Moments => "paths",
            Self::Adequacy | Self::Tails => "draws",
        }
    }
}

impl Arguments {
    /// The document, with the flags written into it.
    fn entries(&self) -> Result<Node, String> {
        let written = |flag: Option<u64>| flag.map(|number| number.to_string());
        let flags = [
            (self.part.count_key(), written(self.paths)),
            ("years", written(self.years)),
            ("seed", written(self.seed)),
            ("autocorrelation", self.autocorrelation.clone()),
        ];
        self.overrides.entries(self.part.section(), &flags)
    }
}

pub(super) fn run(arguments: &Arguments, json: bool) -> Result<Outcome, String> {
    let entries = arguments.entries()?;
    let paths_csv = arguments.paths_csv.as_deref();
    if paths_csv.is_some() && arguments.part != Part::Projection {
        return Err("--paths-csv is for a projection. Leave it out.".into());
    }
    let output = match arguments.part {
        Part::Projection => project(&entries, paths_csv, json)?,
        Part::Moments => show(Task::Moments, &entries, json)?,
        Part::Adequacy => test_reserves(&entries, json)?,
        Part::Tails => show(Task::Tails, &entries, json)?,
    };
    Ok(output.into())
}

/// What the page shows for a `task`, and no more.
fn show(task: Task, entries: &Node, json: bool) -> Result<String, String> {
    let shown = exhibit::of(task, entries, View::default())?;
    Ok(exhibit::printed(&shown, json))
}

fn project(entries: &Node, paths_csv: Option<&Path>, json: bool) -> Result<String, String> {
    if let Some(file) = paths_csv {
        write_paths(&new_generator(entries)?, file)
            .map_err(|error| format!("{} cannot be written: {error}", file.display()))?;
    }
    let projection =
        threads::finish(|| new_generator(entries).map(Projection::with_sector_summaries))?;
    if json {
        Ok(format!("{:#}\n", projection_as_json(&projection)))
    } else {
        Ok(projection_as_text(&projection))
    }
}

fn new_generator(entries: &Node) -> Result<Generator, String> {
    history::generator(entries)
        .map_err(|refusal| exhibit::as_text(&explained(refusal)).trim_end().to_owned())
}

/// A row for each year of each path, with the rates after tax and fees.
fn write_paths(generator: &Generator, file: &Path) -> io::Result<()> {
    let mut out = BufWriter::new(File::create(file)?);
    let codes: Vec<&str> = Sector::ALL.iter().map(|sector| sector.key()).collect();
    writeln!(out, "path,year,{}", codes.join(","))?;
    generator.each_year(|row| {
        write!(out, "{},{}", row.path, row.year)?;
        for rate in row.rates {
            if rate.is_nan() {
                write!(out, ",")?;
            } else {
                write!(out, ",{rate}")?;
            }
        }
        writeln!(out)
    })?;
    out.flush()
}

fn projection_as_text(projection: &Projection) -> String {
    let mut rows = vec![vec!["Sector".into(), "Mean".into(), "Deviation".into()]];
    for summary in projection.sector_summaries() {
        rows.push(vec![
            summary.sector.label().to_owned(),
            text::percent(summary.mean, 2),
            text::percent(summary.deviation, 2),
        ]);
    }
    format!(
        "{}\nAnnual rates in this run\n{}",
        exhibit::as_text(&projection::fans(projection, View::default())),
        aligned(&rows)
    )
}

fn projection_as_json(projection: &Projection) -> Value {
    let mut sectors = json!({});
    for summary in projection.sector_summaries() {
        sectors[summary.sector.key()] = json!({"mean": summary.mean, "sd": summary.deviation});
    }
    let years: Value = (1..=projection.years())
        .map(|year| year_as_json(projection, year))
        .collect();
    json!({
        "paths": projection.paths() as u64,
        "years": projection.years(),
        "seed": projection.generator.assumptions.seed.value.0,
        "sectors": sectors,
        "projection": years,
    })
}

fn year_as_json(projection: &Projection, year: usize) -> Value {
    let chances = projection.chances(year);
    let mut row = json!({
        "year": year,
        "shortfall": estimate_as_json(chances.shortfall),
        "shortfall_so_far": estimate_as_json(chances.shortfall_so_far),
    });
    for &quantity in Quantity::ALL {
        if quantity.is_real() && !projection.has_prices() {
            continue;
        }
        for (key, chance) in QUANTILES {
            let quantile = projection.quantile(quantity, year, chance);
            row[quantity.key()][key] = estimate_as_json(quantile);
        }
    }
    row
}

fn estimate_as_json(estimate: Estimate) -> Value {
    json!({"value": estimate.value, "standard_error": estimate.error})
}

fn test_reserves(entries: &Node, json: bool) -> Result<String, String> {
    let trial = threads::finish(|| new_trial(entries).map_err(problems_of))?;
    if !json {
        return Ok(exhibit::as_text(&adequacy::of_every_fund(&trial)));
    }
    let shown = adequacy::verdicts(&trial, adequacy::cautions(&trial), View::default());
    let mut output = exhibit::as_json(&shown);
    output["results"] = results_as_json(&trial);
    Ok(format!("{output:#}\n"))
}

fn new_trial(entries: &Node) -> Result<Trial, Refusal> {
    let study = Study::read(entries)?;
    Trial::new(entries, study.fund, study.bases)
}

/// An explanation opens with the problems. What follows them is for the page.
fn problems_of(refusal: Refusal) -> String {
    exhibit::as_text(&explained(refusal)[..1])
        .trim_end()
        .to_owned()
}

/// A result for each basis. A company has those for each of its statutory funds, which they name.
fn results_as_json(trial: &Trial) -> Value {
    let mut results = Vec::new();
    for (place, (statutory_fund, _)) in trial.fund.statutory_funds().enumerate() {
        for TestedReserve { basis, verdict } in trial.results(place).reserves {
            let mut result = json!({
                "basis": basis.id(),
                "reserve": verdict.reserve,
                "chance": verdict.chance.value,
                "error": verdict.chance.error,
                "capital_for_target": verdict.capital_for_target.value,
            });
            if trial.fund.is_company() {
                result["statutory_fund"] = json!(statutory_fund.name);
            }
            results.push(result);
        }
    }
    results.into()
}
