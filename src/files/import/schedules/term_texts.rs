//! Rewriting a schedule's terms where their meaning is spread over other cells.

use super::schedule::{Schedule, Step, Track};
use crate::files::import::calendar::is_any_date;
use crate::files::import::lengths;
use crate::files::import::lengths::number_in;
use crate::files::import::words::{self};
use crate::files::table::typed::shown;
use crate::files::table::{blanks, dates, numbers};
use crate::form::Range;

/// A row of units straight under the headings is a part of them.
pub(super) fn add_units(schedule: &mut Schedule) {
    let Some(&Step {
        place: Track::Row(row),
        ..
    }) = schedule.steps.first()
    else {
        return;
    };
    if numbers::are_among(row)
        || row.filled().any(is_any_date)
        || row.filled().any(blanks::is_error)
    {
        return;
    }
    for strand in &mut schedule.strands {
        if let Track::Column(column) = strand.place
            && !matches!(row.own_cell(column), "" | "$")
        {
            strand.heading += &format!(" {}", row.own_cell(column));
        }
    }
    let unit = schedule.steps.remove(0).text;
    if lengths::counted_by(&unit).is_some() {
        schedule.term_heading += &format!(" {unit}");
    }
}

/// A column of years and one of months from 1 to 12 give a date or a term between them.
pub(super) fn join_years_and_months(schedule: &mut Schedule, headed: &[usize]) {
    const MONTHS: f64 = 12.0;
    const FIRST_CALENDAR_YEAR: f64 = 1900.0;
    let column_of = |word| {
        headed
            .iter()
            .copied()
            .find(|&column| words::mentions(schedule.header.cell(column), word))
    };
    let Some((year, month)) = column_of("year|yr").zip(column_of("month|mth")) else {
        return;
    };
    let pair = |step: &Step| match step.place {
        Track::Row(row) => number_in(row.cell(year)).zip(number_in(row.cell(month))),
        Track::Column(_) => None,
    };
    let pairs: Vec<_> = schedule.steps.iter().map(pair).collect();
    let Some(&(first_year, _)) = pairs.iter().flatten().next() else {
        return;
    };
    if !pairs
        .iter()
        .flatten()
        .all(|(_, month)| (1.0..=MONTHS).contains(month))
    {
        return;
    }
    for (step, pair) in schedule.steps.iter_mut().zip(pairs) {
        step.text = match pair {
            Some((year, month)) if year >= FIRST_CALENDAR_YEAR => format!("{year}-{month:02}"),
            // Years of a projection count from 0 or from 1.
            Some((year, month)) => {
                format!("{} months", MONTHS * (year - first_year.min(1.0)) + month)
            }
            None => continue,
        };
    }
}

fn month_in(heading: &str) -> Option<&str> {
    let mut words = heading.split(|c: char| !c.is_alphabetic());
    words.find(|word| dates::is_date(&format!("{word} 2000")) && word.len() > 2)
}

/// Under "Year ending 30 June", 2025 is June 2025.
pub(super) fn add_month_to_years(schedule: &mut Schedule) {
    let Some(month) = month_in(&schedule.term_heading) else {
        return;
    };
    for step in &mut schedule.steps {
        let year = shown(&step.text);
        if year.len() == 4 && dates::is_date(&year) {
            step.text = format!("{month} {year}");
        }
    }
}

/// The calendar year in which "FY27", "2026/27" or "2026-2027" ends.
pub(super) fn financial_year(text: &str) -> Option<u32> {
    const CENTURY: u32 = 2000;
    let year = |digits: &str| match digits.len() {
        2 => Some(CENTURY + digits.parse::<u32>().ok()?),
        4 => digits.parse().ok(),
        _ => None,
    };
    let marked = text.strip_prefix("FY").map(str::trim_start);
    match marked.unwrap_or(text).split_once(['/', '-', '–']) {
        Some((start, end)) => {
            year(end).filter(|&end| year(start).map(|start| start + 1) == Some(end))
        }
        None => year(marked?),
    }
}

/// Gives each financial year its last month, if all the terms are such years. One alone could be a
/// month, as "2011-12" is. False if they are not.
pub(super) fn date_financial_years(schedule: &mut Schedule) -> bool {
    let has_digits = |step: &&mut Step| step.text.contains(|c: char| c.is_ascii_digit());
    let steps: Vec<&mut Step> = schedule.steps.iter_mut().filter(has_digits).collect();
    let years: Option<Vec<u32>> = steps
        .iter()
        .map(|step| financial_year(&step.text))
        .collect();
    let Some(years) = years.filter(|years| years.len() > 1) else {
        return false;
    };
    let month = month_in(&schedule.term_heading).unwrap_or("June");
    for (step, year) in steps.into_iter().zip(years) {
        step.text = format!("{month} {year}");
    }
    true
}

/// Codes such as "ZC025YR" and "ZC3000YR" count hundredths of a year.
pub(super) fn rescale_coded_terms(schedule: &mut Schedule) {
    let terms: Option<Vec<f64>> = schedule
        .steps
        .iter()
        .map(|step| lengths::with_unit(&step.text))
        .collect();
    let first = schedule
        .steps
        .first()
        .map_or("", |step| step.text.trim_start_matches(char::is_alphabetic));
    let is_padded = first.starts_with('0') && !first.contains(['.', ',']);
    let Some(terms) =
        terms.filter(|terms| is_padded && terms.iter().any(|&term| !Range::TERM.contains(term)))
    else {
        return;
    };
    for (step, term) in schedule.steps.iter_mut().zip(terms) {
        step.text = (term / 100.0).to_string();
    }
}
