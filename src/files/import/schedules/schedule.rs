//! A table of figures by term, seen the same way whether its terms run down or across.

use super::flow_words;
use crate::files::import::conventions::says_basis_points;
use crate::files::import::decisions::Evidence;
use crate::files::import::outcome::Content;
use crate::files::import::words::{self, lists, mentions};
use crate::files::table::{Row, Sheet, numbers};

const RATE_WORDS: &str =
    "yield|yields|rate|rates|inflation|breakeven|spot|zero|curve|curves|swap|rfr";
const PAYMENT_WORDS: &str = "cash flow|cash flows|cashflow|cashflows|payments|outgo";

pub(in crate::files::import) struct Schedule<'s> {
    pub sheet: &'s Sheet,
    /// The row of the strands' headings if terms run down, and of the terms if they run across.
    pub header: &'s Row,
    pub runs_across: bool,
    pub term_heading: String,
    pub(super) steps: Vec<Step<'s>>,
    /// Where terms run across, the later columns that are not terms, such as a total.
    pub(super) other_columns: Vec<Step<'s>>,
    pub(super) strands: Vec<Strand<'s>>,
}

/// One term or date, as it is written.
pub(super) struct Step<'s> {
    pub text: String,
    pub place: Track<'s>,
    pub sense: Sense,
}

/// Which way a step's payments go, where income and outgo share a column.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sense {
    AsWritten,
    Outgo,
    Income,
}

impl Sense {
    pub fn applied_to(self, amount: f64) -> f64 {
        match self {
            Self::AsWritten => amount,
            Self::Outgo => amount.abs(),
            Self::Income => -amount.abs(),
        }
    }
}

/// The figures for one thing, such as claims or a country's yields.
pub(super) struct Strand<'s> {
    pub heading: String,
    pub place: Track<'s>,
}

#[derive(Clone, Copy)]
pub(super) enum Track<'s> {
    Row(&'s Row),
    Column(usize),
}

#[derive(Clone, Copy)]
pub(super) struct Cell<'s> {
    pub row: &'s Row,
    pub column: usize,
}

impl<'s> Cell<'s> {
    pub fn text(self) -> &'s str {
        self.row.own_cell(self.column)
    }
}

impl<'s> Schedule<'s> {
    /// Where a step and a strand cross.
    pub(super) fn cell(&self, step: &Step<'s>, strand: &Strand<'s>) -> Cell<'s> {
        match (step.place, strand.place) {
            (Track::Row(row), Track::Column(column)) | (Track::Column(column), Track::Row(row)) => {
                Cell { row, column }
            }
            // One of the two is always a row, and the other a column.
            _ => Cell {
                row: self.header,
                column: usize::MAX,
            },
        }
    }

    pub(super) fn cells<'a>(
        &'a self,
        strand: &'a Strand<'s>,
    ) -> impl Iterator<Item = Cell<'s>> + 'a {
        self.steps.iter().map(move |step| self.cell(step, strand))
    }

    /// The rows above its headings.
    pub(super) fn titles(&self) -> impl Iterator<Item = &'s Row> + use<'s> {
        let header = self.header;
        self.sheet
            .rows
            .iter()
            .take_while(move |row| row.spot < header.spot)
    }

    /// The cells of those titles that hold no figure.
    pub(super) fn title_cells(&self) -> impl Iterator<Item = &'s str> + use<'s> {
        let of_words = self.titles().filter(|row| !numbers::are_among(row));
        of_words.flat_map(Row::filled)
    }

    /// Its sheet's name, its titles and the words of its terms, which may say what it is.
    pub(super) fn description(&self) -> String {
        let titles = self.title_cells();
        let first_term = self.steps.first().map(|step| step.text.as_str());
        let parts: Vec<&str> = [&*self.sheet.name]
            .into_iter()
            .chain(titles)
            .chain(first_term)
            .collect();
        words::plain_heading(&parts.join(" "))
    }

    /// "Unit: %" says so, but "Ultimate rate 3.3%" does not.
    pub(super) fn is_titled_per_cent(&self) -> bool {
        self.title_cells().any(|cell| {
            let has_lone_sign = cell.contains('%') && !cell.contains(char::is_numeric);
            has_lone_sign || mentions(cell, "per cent|percent")
        })
    }

    pub fn likely_content(&self) -> Evidence<Content> {
        let headings = || self.strands.iter().map(|strand| strand.heading.as_str());
        if headings().any(flow_words::names_money) {
            return Evidence::Shows(Content::CashFlows);
        }
        let is_said =
            headings().any(is_rate_heading) || words::has_phrase(&self.description(), RATE_WORDS);
        let is_titled_as_payments = words::has_phrase(&self.description(), PAYMENT_WORDS);
        if is_titled_as_payments && !is_said {
            return Evidence::Shows(Content::CashFlows);
        }
        let cells = self
            .strands
            .iter()
            .take(3)
            .flat_map(|strand| self.cells(strand));
        let figures: Vec<_> = cells
            .filter_map(|cell| numbers::parse_by_either_mark(cell.text()))
            .collect();
        let are_all_below = |most: f64| figures.iter().all(|figure| figure.number.abs() < most);
        let have_fractions = figures.iter().any(|figure| figure.number.fract() != 0.0);
        let has_tenors = self
            .steps
            .iter()
            .any(|step| step.text.ends_with(char::is_alphabetic));
        let look_like_rates = have_fractions && are_all_below(30.0);
        if (is_said && are_all_below(100.0))
            || headings().any(says_basis_points)
            || (look_like_rates && (has_tenors || are_all_below(0.25)))
        {
            Evidence::Shows(Content::Curve)
        } else if look_like_rates {
            Evidence::Suggests(Content::Curve)
        } else {
            Evidence::Shows(Content::CashFlows)
        }
    }
}

fn is_rate_heading(heading: &str) -> bool {
    heading.contains('%')
        || mentions(heading, RATE_WORDS)
        || mentions(heading, "discount factor")
        || lists("real|nominal", &words::stem(heading))
}
