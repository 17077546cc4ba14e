//! `resilience history reversion FILE`. The column stays in its file's own units, so the user need
//! not say what it measures.

use super::arguments::Arguments;
use super::loading::{columns, unknown_column};
use crate::cli::exhibit;
use crate::cli::questions::note;
use crate::cli::table::printable;
use crate::exhibits::history::reversion_in_own_units;
use crate::files::import::dated::Column;
use crate::form::text::quoted;
use crate::form::{Choice, Node, Settings};
use crate::history::random_walks::RandomWalks;
use crate::history::reversion::Reversion;
use crate::history::series::{Measure, Series};
use crate::history::{Fitting, Records};
use serde_json::{Value, json};

pub(super) fn of_column(
    arguments: &Arguments,
    entries: &Node,
    json: bool,
) -> Result<String, String> {
    let column = chosen_column(arguments)?;
    let settings = Fitting::checked(entries).map_err(exhibit::refusal)?;
    let measure = arguments.measure.as_deref().and_then(Measure::from_key);
    let series = as_series(&column, measure, &settings)?;
    let fit = Reversion::of(&series).map_err(|obstacle| printable(&obstacle))?;
    if let Some(gaps) = series.gaps() {
        note(&gaps);
    }
    let seed = settings.seed.value.0;
    if json {
        return Ok(format!("{:#}\n", as_json(&series, &fit, seed)));
    }
    let found = reversion_in_own_units(&series, &fit, seed);
    Ok(exhibit::as_text(&found))
}

/// The one that `--column` names, which may be left out if there is only one.
fn chosen_column(arguments: &Arguments) -> Result<Column, String> {
    let mut all = Vec::new();
    for path in &arguments.files {
        all.extend(columns(arguments, path)?);
    }
    let name = arguments.column.first().map_or("", String::as_str);
    let needs_no_name = name.is_empty() && all.len() == 1;
    let at = all
        .iter()
        .position(|column| needs_no_name || column.is_called(name))
        .ok_or_else(|| unknown_column(name, all.iter().map(|column| column.name.as_str())))?;
    Ok(all.swap_remove(at))
}

/// An index or a period's return is fitted as its past year's rate, and anything else as it stands.
fn as_series(
    column: &Column,
    stated: Option<Measure>,
    settings: &Fitting,
) -> Result<Series, String> {
    let name = quoted(&column.name);
    let is_in_per_cent = column
        .points
        .iter()
        .any(|point| point.figure.is_per_cent || point.figure.number.abs() > 1.0);
    let measure = stated.filter(|measure| matches!(measure, Measure::Index | Measure::Return));
    let divisor = if measure == Some(Measure::Return) && is_in_per_cent {
        100.0
    } else {
        1.0
    };
    if measure.is_some() {
        note(&format!(
            "{name} is fitted as its past year’s rate, as a decimal."
        ));
    } else if stated.is_none() && column.likely_measure() == Some(Measure::Index) {
        note(&format!(
            "{name} looks like an index, and its level is fitted. Add --measure index to fit its past year’s rate."
        ));
    }
    let whole = column
        .by_month(measure.unwrap_or(Measure::Yield), |figure| {
            figure.number / divisor
        })
        .map_err(|problem| problem.message)?;
    if measure == Some(Measure::Index) && whole.values.iter().any(|&value| value <= 0.0) {
        return Err(printable(&format!(
            "{name} is not an index: it does not stay above zero."
        )));
    }
    let Records(mut within) = Records(vec![whole]).within(settings.years());
    within
        .pop()
        .ok_or_else(|| "The series has no value within these dates.".into())
}

fn as_json(series: &Series, fit: &Reversion, seed: u64) -> Value {
    let walks = RandomWalks::like(fit, seed);
    let median = walks.median();
    let high = walks.one_in_20();
    json!({
        "column": series.name,
        "kappa": fit.line.speed,
        "mean": fit.line.mean,
        "r_squared": fit.line.r_squared,
        "t": fit.line.t_value,
        "years": fit.starts.len(),
        "t_without_overlap": fit.without_overlap().map(|line| line.t_value),
        "random_walks": {
            "kappa": {"median": median.speed, "p95": high.speed},
            "r_squared": {"median": median.r_squared, "p95": high.r_squared},
        },
    })
}
