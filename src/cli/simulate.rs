use super::settings::Overrides;
use super::table::aligned;
use super::{Outcome, exhibit};
use crate::exhibits::View;
use crate::exhibits::simulate::{explained, projection};
use crate::form::{Choice, Settings, text};
use crate::jobs::Task;
use crate::simulation::Divided;
use crate::simulation::adequacy::Adequacy;
use crate::simulation::austmod::{Assumptions, Generator, Projection, Quantity, SECTORS, Sector};
use crate::simulation::statistics::Estimate;
use crate::simulation::tails::Tails;
use serde_json::{Value, json};
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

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
    /// How many paths, or draws [default: 10000 for a projection]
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

pub(super) fn run(arguments: &Arguments, json: bool) -> Result<Outcome, String> {
    let (task, section, count) = match arguments.part {
        Part::Projection => (Task::Projection, Assumptions::KEY, "paths"),
        Part::Moments => (Task::Moments, Assumptions::KEY, "paths"),
        Part::Adequacy => (Task::Adequacy, Adequacy::KEY, "draws"),
        Part::Tails => (Task::Tails, Tails::KEY, "draws"),
    };
    let [paths, years, seed] = [arguments.paths, arguments.years, arguments.seed]
        .map(|flag| flag.map(|number| number.to_string()));
    let flags = [
        (count, paths),
        ("years", years),
        ("seed", seed),
        ("autocorrelation", arguments.autocorrelation.clone()),
    ];
    let entries = arguments.overrides.entries(section, &flags)?;
    if task != Task::Projection {
        if arguments.paths_csv.is_some() {
            return Err("--paths-csv is for a projection. Leave it out.".into());
        }
        return Ok(exhibit::printed(&exhibit::of(task, &entries, View::default())?, json).into());
    }
    let generator = crate::history::generator(&entries)
        .map_err(|refusal| exhibit::as_text(&explained(refusal)).trim_end().to_owned())?;
    let rates = rates(&generator, arguments.paths_csv.as_deref()).map_err(|error| {
        format!(
            "{} cannot be written: {error}",
            arguments.paths_csv.clone().unwrap_or_default().display()
        )
    })?;
    let mut projection = Projection::new(generator);
    projection.finish();
    Ok(if json {
        format!("{:#}\n", as_json(&projection, &rates))
    } else {
        as_text(&projection, &rates)
    }
    .into())
}

/// The mean and standard deviation of each sector's rates, which are also written to `file` if there is one.
fn rates(generator: &Generator, file: Option<&Path>) -> io::Result<[[f64; 2]; SECTORS]> {
    let mut out = file.map(File::create).transpose()?.map(BufWriter::new);
    let codes: Vec<_> = Sector::ALL.iter().map(|sector| sector.key()).collect();
    out.iter_mut()
        .try_for_each(|out| writeln!(out, "path,year,{}", codes.join(",")))?;
    let (mut sums, mut count) = ([[0.0; 2]; SECTORS], 0.0);
    generator.each_year(|path, year, rates| {
        count += 1.0;
        sums.iter_mut()
            .zip(rates.map(f64::from))
            .for_each(|(sums, rate)| *sums = [sums[0] + rate, sums[1] + rate * rate]);
        let Some(out) = &mut out else { return Ok(()) };
        write!(out, "{path},{year}")?;
        rates.iter().try_for_each(|rate| {
            if rate.is_nan() {
                write!(out, ",")
            } else {
                write!(out, ",{rate}")
            }
        })?;
        writeln!(out)
    })?;
    out.iter_mut().try_for_each(Write::flush)?;
    Ok(sums.map(|[sum, squares]| {
        [
            sum / count,
            ((squares - sum * sum / count).max(0.0) / f64::max(count - 1.0, 1.0)).sqrt(),
        ]
    }))
}

fn sectors(rates: &[[f64; 2]; SECTORS]) -> impl Iterator<Item = (Sector, [f64; 2])> {
    Sector::ALL
        .iter()
        .copied()
        .zip(*rates)
        .filter(|(_, [mean, _])| mean.is_finite())
}

fn as_text(projection: &Projection, rates: &[[f64; 2]; SECTORS]) -> String {
    let row = |(sector, figures): (Sector, [f64; 2])| {
        [sector.label().to_owned()]
            .into_iter()
            .chain(figures.map(|rate| text::percent(rate, 2)))
            .collect()
    };
    let rows: Vec<Vec<String>> = [["Sector", "Mean", "Deviation"].map(String::from).to_vec()]
        .into_iter()
        .chain(sectors(rates).map(row))
        .collect();
    format!(
        "{}\nAnnual rates in this run\n{}",
        exhibit::as_text(&projection::fans(projection, View::default())),
        aligned(&rows)
    )
}

fn as_json(projection: &Projection, rates: &[[f64; 2]; SECTORS]) -> Value {
    let estimate = |Estimate { value, error }| json!({"value": value, "standard_error": error});
    let year = |year: usize| {
        let mut row = json!({"year": year, "shortfall": estimate(projection.chances(year)[0]), "shortfall_so_far": estimate(projection.chances(year)[1])});
        for &quantity in &Quantity::ALL[..if projection.has_prices() { 5 } else { 3 }] {
            let quantiles = [
                ("p5", 0.05),
                ("p25", 0.25),
                ("median", 0.5),
                ("p75", 0.75),
                ("p95", 0.95),
            ];
            row[quantity.key()] = quantiles
                .into_iter()
                .map(|(key, chance)| (key, estimate(projection.quantile(quantity, year, chance))))
                .collect();
        }
        row
    };
    json!({
        "paths": projection.paths() as u64,
        "years": projection.years(),
        "seed": projection.generator.assumptions.seed.value.0,
        "sectors": sectors(rates).map(|(sector, [mean, deviation])| (sector.key(), json!({"mean": mean, "sd": deviation}))).collect::<Value>(),
        "projection": (1..=projection.years()).map(year).collect::<Value>(),
    })
}
