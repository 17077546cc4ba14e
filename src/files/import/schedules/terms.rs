//! Giving each step of a schedule its term in years, and reading the figures at those terms.

use super::bands::{self, Band, Timing};
use super::schedule::{Cell, Schedule, Step, Strand, Track};
use crate::files::import::calendar::{Calendar, Hint, is_any_date};
use crate::files::import::context::Context;
use crate::files::import::conventions;
use crate::files::import::decisions::{Decisions, Evidence};
use crate::files::import::lengths;
use crate::files::import::outcome::Content;
use crate::files::import::preview::Fate;
use crate::files::import::topic::Topic;
use crate::files::import::unreadable::{self, Stake};
use crate::files::import::words::{self, mentions};
use crate::files::refusal;
use crate::files::table::numbers::{self, Decimal, Figure};
use crate::files::table::typed::shown;
use crate::files::table::{Row, blanks};
use crate::form::text::{quoted, significant, some_of};
use crate::form::{Problem, choices};

choices! {
    /// What a bare number of periods counts.
    enum Periods {
        Years = ("years", "Years"),
        Quarters = ("quarters", "Quarters"),
        Months = ("months", "Months"),
    }
}

/// The steps of a schedule that have a term.
pub(super) struct Terms<'a, 's> {
    schedule: &'a Schedule<'s>,
    steps: Vec<TermStep<'a, 's>>,
    /// The step that adds up the others, if there is one.
    total: Option<&'a Step<'s>>,
    /// Those that fall before the valuation date.
    past: Vec<&'a Step<'s>>,
    decimal: Decimal,
}

struct TermStep<'a, 's> {
    term: f64,
    step: &'a Step<'s>,
}

/// A cell's figure, with the term of its step.
pub(super) struct TermFigure {
    pub term: f64,
    pub figure: Figure,
}

/// How the terms are written.
#[derive(Clone, Copy)]
enum TermForm {
    Dates {
        calendar: Calendar,
        /// For a last step of "Thereafter", if there is one.
        timing: Option<Timing>,
    },
    /// Lengths of time. A bare number counts periods, of which there are so many `per_year`.
    Lengths { per_year: f64 },
    /// As lengths, but some or all are bands.
    Bands { per_year: f64, timing: Timing },
}

impl TermForm {
    /// The term of each of the `steps` that has one.
    fn terms(self, steps: &[Step], decimal: Decimal) -> Vec<Option<f64>> {
        let mut last_end = 0.0;
        let term = |step: &Step| match self {
            Self::Dates { timing, .. } if is_thereafter(&step.text) => {
                Some(Band::Open(None).term(last_end, timing?))
            }
            Self::Dates { calendar, .. } => {
                let term = calendar.term(&step.text)?;
                last_end = term.max(last_end);
                Some(term)
            }
            Self::Lengths { per_year } => lengths::in_years(&step.text, decimal, per_year),
            Self::Bands { per_year, timing } => {
                let start = last_end;
                let Some(band) = Band::parse(&step.text, per_year) else {
                    last_end = lengths::in_years(&step.text, decimal, per_year)?;
                    return Some(last_end);
                };
                last_end = band.end(start);
                Some(band.term(start, timing))
            }
        };
        steps.iter().map(term).collect()
    }
}

impl<'a, 's> Terms<'a, 's> {
    /// A row without a term is left out, unless it holds figures. Nothing if it cannot go on.
    pub fn read(
        schedule: &'a Schedule<'s>,
        content: Content,
        context: &mut Context<'s>,
    ) -> Result<Option<Self>, Problem> {
        let decimal = decide_decimal_mark(schedule, context);
        let Some(form) = decide_form(schedule, content, context) else {
            return Ok(None);
        };
        record_headings(schedule, context);
        let mut terms = Self {
            schedule,
            steps: Vec::new(),
            total: None,
            past: Vec::new(),
            decimal,
        };
        for (step, term) in schedule
            .steps
            .iter()
            .zip(form.terms(&schedule.steps, decimal))
        {
            let is_past =
                matches!(form, TermForm::Dates { .. }) && term.is_some_and(|term| term < 0.0);
            match term {
                Some(_) if is_past => terms.past.push(step),
                Some(term) => terms.steps.push(TermStep { term, step }),
                None => {}
            }
            if let Track::Row(row) = step.place {
                check_width(row, schedule.header)?;
                terms.record(row, step, term.is_some(), is_past, context)?;
            }
        }
        terms.check_spread()?;
        terms.record_other_columns(&mut context.notes);
        if !terms.past.is_empty() {
            let first = quoted(&shown(&terms.past[0].text));
            context.notes.push(format!(
                "Dates before the valuation date are left out, such as {first}."
            ));
        }
        Ok(Some(terms))
    }

    fn record(
        &mut self,
        row: &'s Row,
        step: &'a Step<'s>,
        has_term: bool,
        is_past: bool,
        context: &mut Context<'s>,
    ) -> Result<(), Problem> {
        let ledger = &mut context.ledger;
        if is_past {
            ledger.leave_out(row, "Before the valuation date");
        } else if has_term {
            ledger.record(row, Fate::Read, "Read");
        } else if row.filled().any(words::is_total) {
            self.total = Some(step);
            ledger.record(row, Fate::Proof, "A total.");
        } else if step.text.is_empty()
            || mentions(&step.text, "pv|npv|present value|duration|average|check")
        {
            ledger.leave_out(row, "Has no term");
        } else if row.filled().count() > 1 && numbers::are_among(row) {
            return Err(refusal(format!(
                "{:#}: {} is not a term or a date like those above it. Mend it.",
                row.spot,
                quoted(&shown(&step.text))
            )));
        }
        Ok(())
    }

    /// Where terms run across, a total among the other columns is the proof. The rest are listed.
    fn record_other_columns(&mut self, notes: &mut Vec<String>) {
        let schedule = self.schedule;
        let mut unused = Vec::new();
        for step in &schedule.other_columns {
            let is_figure = |strand| self.figure_in(schedule.cell(step, strand)).is_some();
            if !schedule.strands.iter().any(is_figure) {
                continue;
            }
            if words::is_total(&step.text) && self.total.is_none() {
                self.total = Some(step);
            } else {
                unused.push(quoted(&shown(&step.text)));
            }
        }
        if !unused.is_empty() {
            notes.push(format!(
                "Figures under {} are not read, as they are outside the run of terms.",
                some_of(&unused)
            ));
        }
    }

    /// Refuses what is by date, but is no schedule.
    fn check_spread(&self) -> Result<(), Problem> {
        let heading = quoted(&self.schedule.term_heading);
        match &self.steps[..] {
            [] if !self.past.is_empty() => Err(refusal(format!(
                "Every date under {heading} is before the valuation date, and no heading is a term \
                 such as “10 years”. Past figures by date are for History."
            ))),
            [first, _, _, ..] if self.steps.iter().all(|step| step.term == first.term) => {
                Err(refusal(format!(
                    "Every row has the same term under {heading}. Give the terms a column headed “Term”."
                )))
            }
            _ => Ok(()),
        }
    }

    /// Shortest first. Refuses a term that comes twice.
    pub fn sort(&mut self) -> Result<(), Problem> {
        self.steps.sort_by(|a, b| a.term.total_cmp(&b.term));
        let repeated = self
            .steps
            .windows(2)
            .find(|pair| pair[0].term == pair[1].term);
        if let Some([first, second]) = repeated
            && let (Track::Row(first), Track::Row(second)) = (first.step.place, second.step.place)
        {
            return Err(refusal(format!(
                "{:#} has the same term as {}. Keep one of them.",
                second.spot, first.spot
            )));
        }
        Ok(())
    }

    fn figure_in(&self, cell: Cell) -> Option<Figure> {
        numbers::parse(cell.text(), self.decimal)
    }

    pub fn has_figures(&self, strand: &Strand<'s>) -> bool {
        self.steps.iter().any(|at| {
            self.figure_in(self.schedule.cell(at.step, strand))
                .is_some()
        })
    }

    /// What the row of totals gives for a strand, less what falls before the valuation date.
    pub fn stated_total(&self, strand: &Strand<'s>) -> Option<Figure> {
        let figure_at = |step| self.figure_in(self.schedule.cell(step, strand));
        let total = figure_at(self.total?)?;
        let past: f64 = self
            .past
            .iter()
            .filter_map(|step| figure_at(step))
            .map(|past| past.number)
            .sum();
        Some(Figure {
            number: total.number - past,
            ..total
        })
    }

    /// A strand's figures. An empty cell has none, one that is not known is asked about, and any
    /// other must be a number.
    pub fn figures(
        &self,
        strand: &Strand<'s>,
        stake: Stake,
        context: &mut Context<'s>,
    ) -> Result<Vec<TermFigure>, Problem> {
        let mut figures = Vec::new();
        let mut missing = Vec::new();
        for &TermStep { term, step } in &self.steps {
            let cell = self.schedule.cell(step, strand);
            let text = cell.text();
            if let Some(figure) = self.figure_in(cell) {
                let number = step.sense.applied_to(figure.number);
                let figure = Figure { number, ..figure };
                figures.push(TermFigure { term, figure });
            } else if blanks::is_error(text)
                || (blanks::is_blank(text) && !blanks::is_nil(text) && stake == Stake::Amount)
            {
                missing.push((cell.row, cell.column));
            } else if !blanks::is_blank(text) {
                let place = cell.row.place_of(cell.column);
                return Err(refusal(format!(
                    "{place}: {} under {} is not a number. Mend it.",
                    quoted(&shown(text)),
                    quoted(&strand.heading)
                )));
            }
        }
        unreadable::ask(&strand.heading, &missing, stake, &mut context.decisions);
        match strand.place {
            Track::Row(row) => context.ledger.record(row, Fate::Read, "Read"),
            Track::Column(column) => context.ledger.read_column(column),
        }
        Ok(figures)
    }

    /// "from 0.25 to 30 years".
    pub fn span(&self) -> String {
        let terms = || self.steps.iter().map(|step| step.term);
        let years = |term: Option<f64>| significant(term.unwrap_or(0.0), 3);
        format!(
            "from {} to {} years",
            years(terms().reduce(f64::min)),
            years(terms().reduce(f64::max))
        )
    }
}

fn is_thereafter(text: &str) -> bool {
    text.trim().eq_ignore_ascii_case("thereafter")
}

fn record_headings<'s>(schedule: &Schedule<'s>, context: &mut Context<'s>) {
    let mut headings = words::headings_in(schedule.header);
    for strand in &schedule.strands {
        match strand.place {
            Track::Column(column) => headings[column].clone_from(&strand.heading),
            Track::Row(row) => context.ledger.leave_out(row, "Not read"),
        }
    }
    context.ledger.record_headings(schedule.header, &headings);
    if !schedule.runs_across {
        let is_strand = |column: &usize| {
            schedule
                .strands
                .iter()
                .any(|strand| matches!(strand.place, Track::Column(at) if at == *column))
        };
        for column in (0..headings.len()).filter(|column| !is_strand(column)) {
            context.ledger.read_column(column);
        }
    }
}

/// The points in a date such as 30.6.05 say nothing of the decimal mark.
fn decide_decimal_mark(schedule: &Schedule, context: &mut Context) -> Decimal {
    let cells = schedule
        .strands
        .iter()
        .flat_map(|strand| schedule.cells(strand))
        .map(Cell::text);
    let terms = schedule
        .steps
        .iter()
        .map(|step| step.text.as_str())
        .filter(|text| !is_any_date(text));
    conventions::decimal_mark(cells.chain(terms), context.source, &mut context.decisions)
}

fn decide_form(schedule: &Schedule, content: Content, context: &mut Context) -> Option<TermForm> {
    let texts = || schedule.steps.iter().map(|step| step.text.as_str());
    let first = texts().find(|text| text.contains(|c: char| c.is_ascii_digit()));
    if first.is_some_and(is_any_date) {
        let dates = texts().filter(|text| is_any_date(text)).collect();
        let hint = if content == Content::CashFlows {
            Hint::Payments
        } else {
            Hint::None
        };
        let calendar = Calendar::decide(dates, hint, context)?;
        let timing = texts()
            .find(|text| content == Content::CashFlows && is_thereafter(text))
            .and_then(|text| bands::decide_timing(text, &mut context.decisions));
        return Some(TermForm::Dates { calendar, timing });
    }
    let longest = texts()
        .filter_map(numbers::parse_by_either_mark)
        .map(|figure| figure.number)
        .reduce(f64::max);
    let per_year = match (lengths::counted_by(&schedule.term_heading), longest) {
        (Some(per_year), _) => per_year,
        (None, None) => 1.0,
        (None, Some(longest)) => match decide_periods(
            &schedule.term_heading,
            longest,
            content,
            &mut context.decisions,
        )? {
            Periods::Years => 1.0,
            Periods::Quarters => 4.0,
            Periods::Months => 12.0,
        },
    };
    let first_band = texts().find(|text| Band::parse(text, per_year).is_some());
    match first_band.filter(|_| content == Content::CashFlows) {
        Some(sample) => {
            let timing = bands::decide_timing(&shown(sample), &mut context.decisions)?;
            Some(TermForm::Bands { per_year, timing })
        }
        None => Some(TermForm::Lengths { per_year }),
    }
}

/// `longest` is the last of the numbers under the `heading`, which does not give their unit.
fn decide_periods(
    heading: &str,
    longest: f64,
    content: Content,
    decisions: &mut Decisions,
) -> Option<Periods> {
    const LONGEST_PROJECTION: f64 = 100.0;
    const LONGEST_CURVE: f64 = 150.0;
    let is_a_count =
        content == Content::CashFlows && !mentions(heading, "term|terms|tenor|maturity");
    let longest_in_years = if is_a_count {
        LONGEST_PROJECTION
    } else {
        LONGEST_CURVE
    };
    let evidence = match (longest > longest_in_years, is_a_count) {
        (true, _) => Evidence::Suggests(Periods::Months),
        (false, true) => Evidence::Suggests(Periods::Years),
        (false, false) => Evidence::Shows(Periods::Years),
    };
    let note = |chosen: Option<Periods>| match chosen {
        None => format!(
            "{} runs to {longest}, and does not say whether it counts months or years.",
            quoted(heading)
        ),
        Some(_) => String::new(),
    };
    decisions.choose(Topic::Periods, evidence, note)
}

fn check_width(row: &Row, header: &Row) -> Result<(), Problem> {
    if row.overruns(header) && numbers::are_among(row) {
        return Err(refusal(format!(
            "{:#} has more cells than there are headings. \
             Put quotes around any number with a comma in it.",
            row.spot
        )));
    }
    Ok(())
}
