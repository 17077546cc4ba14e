//! An import of every dated column in a file.

use super::meaning::{has_units_of_per_cent, is_unnamed, likely_measure};
use crate::files::import::context::Context;
use crate::files::import::conventions::{self, HIGHEST_YIELD, Rates};
use crate::files::import::dated::{self, Column};
use crate::files::import::decisions::{Decisions, Evidence, IGNORE, option, options};
use crate::files::import::outcome::{Content, Import};
use crate::files::import::topic::Topic;
use crate::form::text::{count, quoted, some_of};
use crate::form::{Choice, Node, Problem};
use crate::history::Records;
use crate::history::series::{Measure, Series};

/// With more than this, the preview’s list of columns says what each is, and the notes do not.
const FEW_COLUMNS: usize = 5;
/// As decimals, a period's returns seldom go higher.
const HIGHEST_RETURN: f64 = 1.0;
const KEPT_MONTHLY: &str = "Daily and weekly figures are kept as at each month’s last date; \
                            returns are compounded through the month.";

pub(in crate::files::import) fn import(mut context: Context) -> Result<Import, Problem> {
    let mut columns = dated::read(&mut context)?;
    // The file's name serves for a lone column whose heading says nothing.
    if let [only] = &mut columns[..]
        && is_unnamed(only)
    {
        only.name = context.name.into();
    }
    set_aside_doubtful(&mut columns, &mut context);
    let all = read_series(&columns, &mut context.decisions, &mut context.notes)?;
    let mut import = context.finish(Content::Series)?;
    import.summary = summary(&all);
    if !import.has_questions() && !all.is_empty() {
        import.document = document_of(&all);
        let problems = Records::read(&import.document).err().unwrap_or_default();
        import.faults = problems.iter().map(Problem::to_string).collect();
    }
    Ok(import)
}

fn document_of(all: &[Series]) -> Node {
    Node::record([(Records::KEY, Node::list(all.iter().map(Series::to_node)))])
}

/// Where some series are wanted by name, any other that would raise a question or a fault goes.
fn set_aside_doubtful(columns: &mut Vec<Column>, context: &mut Context) {
    let wanted = &context.decisions.answers().series;
    let is_wanted = |column: &Column| wanted.iter().any(|name| column.is_called(name));
    if !columns.iter().any(is_wanted) {
        return;
    }
    let is_doubtful =
        |column: &mut Column| !is_wanted(column) && !reads_cleanly(column, &context.decisions);
    let doubtful: Vec<_> = columns
        .extract_if(.., is_doubtful)
        .map(|column| quoted(&column.name))
        .collect();
    if !doubtful.is_empty() {
        context.notes.push(format!(
            "Not asked for, and not read: {}.",
            some_of(&doubtful)
        ));
    }
}

fn reads_cleanly(column: &Column, decisions: &Decisions) -> bool {
    let mut trial = Decisions::new(decisions.answers());
    let read = read_series(std::slice::from_ref(column), &mut trial, &mut Vec::new());
    !trial.has_doubts() && read.is_ok_and(|series| Records::read(&document_of(&series)).is_ok())
}

fn read_series(
    columns: &[Column],
    decisions: &mut Decisions,
    notes: &mut Vec<String>,
) -> Result<Vec<Series>, Problem> {
    let default_measure = decide_default_measure(columns, decisions);
    // Of a lone column, the user's word outweighs its heading.
    let stated_measure = default_measure.filter(|_| columns.len() == 1);
    let mut all: Vec<Series> = Vec::new();
    let mut is_thinned = false;
    for column in columns {
        let likely = stated_measure
            .or(likely_measure(column))
            .or(default_measure);
        let Some(measure) = decide_measure(column, likely, decisions) else {
            continue;
        };
        let rates = decide_rates(column, measure, decisions);
        let mut series = column.by_month(measure, |figure| rates.read(figure))?;
        // Each role goes to the first column that suits it.
        if all.iter().any(|earlier| earlier.role == series.role) {
            series.role = None;
        }
        if series.role.is_some() || columns.len() <= FEW_COLUMNS {
            notes.push(how_it_is_read(&series));
        }
        notes.extend(series.gaps());
        is_thinned |= column.points.len() > series.values.len();
        all.push(series);
    }
    if is_thinned {
        notes.push(KEPT_MONTHLY.into());
    }
    Ok(all)
}

/// What columns measure if they do not say. It is asked only if there is such a column.
fn decide_default_measure(columns: &[Column], decisions: &mut Decisions) -> Option<Measure> {
    let is_overruled = columns.len() == 1 && decisions.answer(&Topic::Measure).is_some();
    let is_unexplained = |column: &&Column| {
        let topic = Topic::Column(column.name.clone());
        (is_overruled || likely_measure(column).is_none()) && decisions.answer(&topic).is_none()
    };
    let column = columns.iter().find(is_unexplained)?;
    let note = |chosen: Option<Measure>| match chosen {
        None => format!(
            "The file does not say what {} measures. The answer holds for all such columns.",
            quoted(&column.name)
        ),
        Some(_) => String::new(),
    };
    decisions.choose(
        Topic::Measure,
        Evidence::Suggests(measure_by_shape(column)),
        note,
    )
}

/// An index is large, and a return is often negative.
fn measure_by_shape(column: &Column) -> Measure {
    const HIGHEST_RATE: f64 = 30.0;
    let figures = || column.points.iter().map(|point| point.figure.number);
    if figures().any(|figure| figure < 0.0) {
        Measure::Return
    } else if figures().any(|figure| figure > HIGHEST_RATE) {
        Measure::Index
    } else {
        Measure::Yield
    }
}

/// Nothing if the column is left out.
fn decide_measure(
    column: &Column,
    likely: Option<Measure>,
    decisions: &mut Decisions,
) -> Option<Measure> {
    let mut options = options(Measure::OPTIONS);
    options.push(option(IGNORE, "Leave it out"));
    let shown = likely.map_or(IGNORE, Measure::key);
    let topic = Topic::Column(column.name.clone());
    let key = decisions.make(topic, options, Evidence::Shows(shown), |_| String::new())?;
    Measure::from_key(&key)
}

fn decide_rates(column: &Column, measure: Measure, decisions: &mut Decisions) -> Rates {
    let usual_limit = match measure {
        // An index is no rate, and is read as it stands.
        Measure::Index => return Rates::Decimals,
        Measure::Yield => HIGHEST_YIELD,
        Measure::Return | Measure::YearReturn | Measure::Force => HIGHEST_RETURN,
    };
    if has_units_of_per_cent(column) {
        return Rates::PerCent;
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
