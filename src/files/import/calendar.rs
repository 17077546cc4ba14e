//! Turning a file's future dates into terms, in years from the valuation date.

use super::conventions::date_order;
use super::decisions::{Decisions, Topic};
use crate::files::table::dates::{self, Date, Order};
use crate::files::table::typed::shown;
use crate::files::table::{Row, Source};

/// How far down a file a title is looked for.
const TITLE_ROWS: usize = 12;
/// A valuation date's two-digit year is read from here to 2069.
const EARLIEST_VALUATION: i32 = 1970;
/// Any other two-digit year is at most this long before the valuation date.
const YEARS_BACK: i32 = 5;

#[derive(Clone, Copy)]
pub(super) struct Calendar {
    order: Order,
    valuation: Date,
}

impl Calendar {
    /// The valuation date is the one that a title gives "as at", or else has to be asked.
    pub fn decide<'c>(
        cells: impl Iterator<Item = &'c str>,
        source: &Source,
        decisions: &mut Decisions,
    ) -> Option<Self> {
        let stated = source.rows().take(TITLE_ROWS).find_map(date_in_title);
        let mut cells: Vec<&str> = cells.collect();
        if let Some(stated) = &stated {
            cells.push(stated);
        }
        let order = date_order(cells.into_iter(), decisions);
        let suggests = stated
            .zip(order)
            .and_then(|(date, order)| dates::parse(&date, order, EARLIEST_VALUATION));
        let valuation = valuation_date(suggests, decisions);
        Some(Self {
            order: order?,
            valuation: valuation?,
        })
    }

    /// The years until the date in `cell`; negative if it has passed.
    pub fn term(&self, cell: &str) -> Option<f64> {
        let year = self.valuation.calendar().year;
        dates::parse(cell, self.order, year - YEARS_BACK)
            .or_else(|| dates::of_serial(cell))
            .map(|date| self.valuation.years_until(date))
    }
}

fn date_in_title(row: &Row) -> Option<String> {
    let cells: Vec<_> = row.filled().map(shown).collect();
    let title = cells.join(" ").to_lowercase();
    let (_, after) = ["as at", "as of", "valuation date"]
        .into_iter()
        .find_map(|words| title.split_once(words))?;
    let date = after.trim_matches([' ', ':', '.', ')']);
    dates::is_date(date).then(|| date.to_owned())
}

fn valuation_date(suggests: Option<Date>, decisions: &mut Decisions) -> Option<Date> {
    let suggests = suggests.map(|date| date.to_string());
    let note = |chosen: Option<&str>| match chosen {
        None => "The file gives dates, and terms are needed. Give the valuation date.".into(),
        Some(date) => {
            format!("Terms are counted from {date}. A month or a year stands for its last day.")
        }
    };
    let answer = decisions.make(Topic::Valuation, Vec::new(), suggests.as_deref(), note)?;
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
