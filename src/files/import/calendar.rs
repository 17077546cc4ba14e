//! Turning a file's future dates into terms, in years from the valuation date.

use super::context::Context;
use super::conventions::date_order;
use super::decisions::{Decisions, Evidence};
use super::topic::Topic;
use crate::files::table::Row;
use crate::files::table::dates::{self, Date, Order};
use crate::files::table::typed::shown;

/// How far down a sheet a title is looked for.
const TITLE_ROWS: usize = 12;
/// A valuation date's two-digit year is read from here to 2069.
pub(super) const EARLIEST_VALUATION: i32 = 1970;
/// Any other two-digit year is at most this long before the valuation date.
const YEARS_BACK: i32 = 5;

#[derive(Clone, Copy)]
pub(super) struct Calendar {
    order: Order,
    valuation: Date,
}

/// What a table says of its valuation date, beyond its titles.
#[derive(Clone, Copy)]
pub(super) enum Hint<'c> {
    /// A column gives this date.
    Stated(&'c str),
    /// The dates are those of payments, so it is likely to be one step before the first.
    Payments,
    None,
}

impl Calendar {
    /// The valuation date is the one that the file gives, or else has to be asked.
    pub fn decide(cells: Vec<&str>, hint: Hint, context: &mut Context) -> Option<Self> {
        let titles = context
            .source
            .sheets
            .iter()
            .flat_map(|sheet| sheet.rows.iter().take(TITLE_ROWS));
        let stated = match hint {
            Hint::Stated(cell) => Some(shown(cell).into_owned()),
            Hint::Payments | Hint::None => titles.into_iter().find_map(date_in_title),
        };
        let all_dates = cells.iter().copied().chain(stated.as_deref());
        let order = date_order(all_dates, &mut context.decisions);
        let read = |cell: &str| date_in(cell, order, EARLIEST_VALUATION);
        let evidence = match (stated.as_deref().and_then(read), hint) {
            (Some(date), _) => Evidence::Shows(date),
            (None, Hint::Payments) => {
                Evidence::suggesting(step_before(cells.into_iter().filter_map(read)))
            }
            (None, _) => Evidence::suggesting(context.decisions.today()),
        };
        let valuation = valuation_date(evidence, &mut context.decisions)?;
        Some(Self { order, valuation })
    }

    /// The years until the date in `cell`; negative if it has passed.
    pub fn term(&self, cell: &str) -> Option<f64> {
        let year = self.valuation.calendar().year;
        let date = date_in(cell, self.order, year - YEARS_BACK)?;
        Some(self.valuation.years_until(date))
    }
}

/// Whether a cell is a date, written out or as a spreadsheet's count of days.
pub(super) fn is_any_date(cell: &str) -> bool {
    dates::is_date(&shown(cell)) || dates::of_serial(cell).is_some()
}

pub(super) fn date_in(cell: &str, order: Order, earliest_year: i32) -> Option<Date> {
    dates::parse(&shown(cell), order, earliest_year).or_else(|| dates::of_serial(cell))
}

fn date_in_title(row: &Row) -> Option<String> {
    let cells: Vec<_> = row.filled().map(shown).collect();
    let title = cells.join(" ").to_lowercase();
    let (_, after) = ["as at", "as of", "valuation date", "reporting date", " at "]
        .into_iter()
        .find_map(|words| title.split_once(words))?;
    // Other words may follow it, so the longest opening that is a date is taken.
    const MOST_WORDS: usize = 4;
    let words: Vec<&str> = after.split_whitespace().take(MOST_WORDS + 1).collect();
    let opening = |length| {
        words[..length]
            .join(" ")
            .trim_matches([' ', ':', '.', ',', ')'])
            .to_owned()
    };
    let is_date = |text: &String| !text.ends_with(char::is_alphabetic) && dates::is_date(text);
    (1..=words.len()).rev().map(opening).find(is_date)
}

/// As long before the first date as the second is after it; a year, if there is only one.
fn step_before(dates: impl Iterator<Item = Date>) -> Option<Date> {
    const YEAR: i32 = 12;
    let mut dates: Vec<Date> = dates.collect();
    dates.sort_unstable();
    let first = *dates.first()?;
    let mut steps = dates.iter().map(|&later| first.months_until(later));
    let months = steps.find(|&months| months > 0).unwrap_or(YEAR);
    Some(first.plus_months(-months))
}

fn valuation_date(evidence: Evidence<Date>, decisions: &mut Decisions) -> Option<Date> {
    let note = |chosen: Option<&str>| match chosen {
        None => "The file gives dates, but no valuation date to count terms from.".into(),
        Some(date) => {
            format!("Terms are counted from {date}. A month or a year stands for its last day.")
        }
    };
    decide_date(evidence, note, decisions)
}

/// The answer on [`Topic::Valuation`].
pub(super) fn decide_date(
    evidence: Evidence<Date>,
    note: impl Fn(Option<&str>) -> String,
    decisions: &mut Decisions,
) -> Option<Date> {
    let written = evidence
        .option()
        .map(|date| date.to_string())
        .unwrap_or_default();
    let evidence = evidence.map(|_| written.as_str());
    let answer = decisions.make(Topic::Valuation, Vec::new(), evidence, note)?;
    // Only YYYY-MM-DD is taken, as it cannot be misread.
    let date = dates::parse(&answer, Order::DayFirst, EARLIEST_VALUATION)
        .filter(|date| date.to_string() == answer);
    if date.is_none() {
        decisions.reopen(
            &Topic::Valuation,
            "Give the valuation date as year, month and day, such as 2005-06-30.",
        );
    }
    date
}
