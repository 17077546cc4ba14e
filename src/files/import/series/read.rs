//! An import of every dated column in a file.

use super::meaning::{has_units_of_per_cent, is_unnamed, likely_measure};
use crate::files::import::conventions::{self, HIGHEST_YIELD, Rates};
use crate::files::import::dated::{self, Column};
use crate::files::import::decisions::{Decisions, IGNORE, Topic, option, options};
use crate::files::import::encoding::open_source;
use crate::files::import::outcome::{Content, Import};
use crate::form::text::{count, quoted};
use crate::form::{Choice, Node, Problem};
use crate::history::Records;
use crate::history::series::{Measure, Series};

/// With more than this, the preview’s list of columns says what each is, and the notes do not.
const FEW_COLUMNS: usize = 5;
/// As decimals, a period's returns seldom go higher.
const HIGHEST_RETURN: f64 = 1.0;
const KEPT_MONTHLY: &str = "Daily and weekly figures are kept as at each month’s last date; \
                            returns are compounded through the month.";

/// `file_name` names a lone column whose heading says nothing.
pub(in crate::files::import) fn import(
    bytes: &[u8],
    file_name: &str,
    mut decisions: Decisions,
) -> Result<Import, Problem> {
    let source = open_source(bytes, &mut decisions)?;
    let mut dated = dated::read(&source, &mut decisions)?;
    if let [only] = &mut dated.columns[..]
        && is_unnamed(only)
    {
        only.name = file_name.into();
    }
    let mut notes = Vec::new();
    let all = read_series(&dated.columns, &mut decisions, &mut notes)?;

    let mut import = Import {
        content: Content::Series,
        summary: summary(&all),
        decisions: decisions.finish()?,
        notes,
        skipped: dated.skipped,
        ..Import::default()
    };
    if !import.has_questions() && !all.is_empty() {
        let records = Node::list(all.iter().map(Series::to_node));
        import.document = Node::record([(Records::KEY, records)]);
        let problems = Records::read(&import.document).err().unwrap_or_default();
        import.faults = problems.iter().map(Problem::to_string).collect();
    }
    Ok(import)
}

fn read_series(
    columns: &[Column],
    decisions: &mut Decisions,
    notes: &mut Vec<String>,
) -> Result<Vec<Series>, Problem> {
    let default_measure = decide_default_measure(columns, decisions);
    let mut all: Vec<Series> = Vec::new();
    for column in columns {
        let Some(measure) = decide_measure(column, default_measure, decisions) else {
            continue;
        };
        let Some(rates) = decide_rates(column, measure, decisions) else {
            continue;
        };
        let mut series = column.by_month(measure, |figure| rates.read(figure))?;
        // Each role goes to the first column that suits it.
        if all.iter().any(|earlier| earlier.role == series.role) {
            series.role = None;
        }
        if series.role.is_some() || columns.len() <= FEW_COLUMNS {
            notes.push(how_it_is_read(&series));
        }
        notes.extend(series.gaps());
        all.push(series);
    }
    let mut pairs = columns.iter().zip(&all);
    if pairs.any(|(column, series)| column.points.len() > series.values.len()) {
        notes.push(KEPT_MONTHLY.into());
    }
    Ok(all)
}

/// What columns measure if they do not say. It is asked only if there is such a column.
fn decide_default_measure(columns: &[Column], decisions: &mut Decisions) -> Option<Measure> {
    let is_unexplained = |column: &&Column| {
        let topic = Topic::Column(column.name.clone());
        likely_measure(column).is_none() && decisions.answer(&topic).is_none()
    };
    let column = columns.iter().find(is_unexplained)?;
    let note = |chosen: Option<Measure>| match chosen {
        None => format!(
            "The file does not say what {} measures. \
             Say so for all such columns, then change any under Columns.",
            quoted(&column.name)
        ),
        Some(_) => String::new(),
    };
    decisions.choose(Topic::Measure, None, note)
}

/// Nothing if the column is left out.
fn decide_measure(
    column: &Column,
    default: Option<Measure>,
    decisions: &mut Decisions,
) -> Option<Measure> {
    let mut options = options(Measure::OPTIONS);
    options.push(option(IGNORE, "Leave it out"));
    let suggests = likely_measure(column)
        .or(default)
        .map_or(IGNORE, Measure::key);
    let topic = Topic::Column(column.name.clone());
    let key = decisions.make(topic, options, Some(suggests), |_| String::new())?;
    Measure::from_key(&key)
}

fn decide_rates(column: &Column, measure: Measure, decisions: &mut Decisions) -> Option<Rates> {
    let usual_limit = match measure {
        // An index is no rate, and is read as it stands.
        Measure::Index => return Some(Rates::Decimals),
        Measure::Yield => HIGHEST_YIELD,
        Measure::Return | Measure::YearReturn | Measure::Force => HIGHEST_RETURN,
    };
    if has_units_of_per_cent(column) {
        return Some(Rates::PerCent);
    }
    let figures = column.points.iter().map(|point| point.figure);
    conventions::rates(&column.name, figures, usual_limit, decisions)
}

fn how_it_is_read(series: &Series) -> String {
    let name = quoted(&series.name);
    let measure = series.measure.label().to_lowercase();
    match series.role {
        Some(role) => format!(
            "{name} is read as {measure}, and stands for {}.",
            role.in_words()
        ),
        None => format!("{name} is read as {measure}."),
    }
}

fn summary(all: &[Series]) -> String {
    let first = all.iter().map(|series| series.start).min();
    let last = all
        .iter()
        .filter_map(|series| series.months().next_back())
        .max();
    match first.zip(last) {
        Some((first, last)) => {
            let how_many = count(all.len(), "series", "series");
            format!("{how_many}, from {first} to {last}.")
        }
        None => "Every column is left out.".into(),
    }
}
