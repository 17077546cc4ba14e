//! The tables of APRA 2010, chapter 3: their shapes, and the figures printed in them.

use super::module::{ByDirection, Module};
use crate::capital::credit::{GRADE_HEADINGS, Heading, row_of_grade};
use crate::form::{Parameter, Range, Source, Unit};
use crate::fund::{Grade, Underlying};
use crate::working::Number;

pub(super) const DEFAULT_SOURCE: Source = "APRA 2010, §3.8";

/// The bands of term, which [`crate::fund::Twist`] looks a term up in.
const BANDS: [Heading; 5] = [
    Heading::new("1", "1 year"),
    Heading::new("2_3", "2 and 3 years"),
    Heading::new("4_5", "4 and 5 years"),
    Heading::new("6_7", "6 and 7 years"),
    Heading::new("8", "8 years on"),
];

/// What the cells in one column of a table have in common.
struct Column {
    heading: Heading,
    symbol: &'static str,
    range: Range,
    source: Source,
}

impl Column {
    fn cell(&self, row: Heading, figure: f64) -> Parameter {
        let key = format!("{}_{}", self.heading.key, row.key);
        Parameter::number(&key, row.label, self.range, figure, self.source)
            .written(self.symbol)
            .in_column(self.heading.label)
    }
}

/// The sizes of a stress in each direction. Both are positive.
#[derive(Clone, Debug)]
pub(in crate::capital) struct RiseAndFall {
    pub rise: Parameter,
    pub fall: Parameter,
}

impl RiseAndFall {
    pub(super) fn parameters(&mut self) -> [&mut Parameter; 2] {
        [&mut self.rise, &mut self.fall]
    }

    /// As inputs of a calculation, with the fall made negative.
    fn enter<N: Number>(&self, tape: N::Tape) -> ByDirection<N> {
        ByDirection {
            up: N::parameter(tape, &self.rise),
            down: -N::parameter(tape, &self.fall),
        }
    }
}

/// Changes in a rate as multiples of the rate, by band of term (§3.1 and §3.2).
#[derive(Clone, Debug)]
pub(in crate::capital) struct RateTable {
    pub(super) bands: [RiseAndFall; BANDS.len()],
}

impl RateTable {
    pub(super) fn real() -> Self {
        let rises = [0.8, 0.7, 0.65, 0.6, 0.55];
        let falls = [0.7, 0.6, 0.55, 0.5, 0.45];
        let rise = Self::column(Module::Real, "real_rise", "Real rise");
        let fall = Self::column(Module::Real, "real_fall", "Real fall");
        Self::new(&rise, &rises, &fall, &falls)
    }

    pub(super) fn inflation() -> Self {
        let rises = [0.95, 0.75, 0.65, 0.6, 0.55];
        let falls = [0.85, 0.65, 0.55, 0.5, 0.45];
        let rise = Self::column(Module::Inflation, "inflation_rise", "Inflation rise");
        let fall = Self::column(Module::Inflation, "inflation_fall", "Inflation fall");
        Self::new(&rise, &rises, &fall, &falls)
    }

    fn column(module: Module, key: &'static str, label: &'static str) -> Column {
        Column {
            heading: Heading::new(key, label),
            symbol: "f",
            range: Range::new(Unit::Factor, 0.0, 5.0),
            source: module.source(),
        }
    }

    fn new(rise: &Column, rises: &[f64], fall: &Column, falls: &[f64]) -> Self {
        let bands = std::array::from_fn(|band| RiseAndFall {
            rise: rise.cell(BANDS[band], rises[band]),
            fall: fall.cell(BANDS[band], falls[band]),
        });
        Self { bands }
    }

    /// The factors for eight years and more.
    pub fn longest_band(&self) -> &RiseAndFall {
        let [.., longest] = &self.bands;
        longest
    }

    /// Each band's factor as an input of a calculation, with the falls made negative.
    pub(super) fn enter<N: Number>(&self, tape: N::Tape) -> ByDirection<[N; BANDS.len()]> {
        let bands = self.bands.each_ref();
        ByDirection {
            down: bands.map(|band| -N::parameter(tape, &band.fall)),
            up: bands.map(|band| N::parameter(tape, &band.rise)),
        }
    }
}

/// Changes in volatility as shares of it, by what an option is on (§3.4).
#[derive(Clone, Debug)]
pub(super) struct VolatilityTable<Row = RiseAndFall> {
    interest_rates: Row,
    equities: Row,
    currency: Row,
}

impl<Row> VolatilityTable<Row> {
    pub fn row(&self, underlying: Underlying) -> &Row {
        match underlying {
            Underlying::Rates => &self.interest_rates,
            Underlying::Equity => &self.equities,
            Underlying::Currency => &self.currency,
        }
    }
}

impl VolatilityTable {
    pub fn published() -> Self {
        let rises = Column {
            heading: Heading::new("volatility_rise", "Volatility rise"),
            symbol: "f",
            range: Range::rate(0.0, 5.0),
            source: Module::Volatility.source(),
        };
        let falls = Column {
            heading: Heading::new("volatility_fall", "Volatility fall"),
            // Some volatility must be left.
            range: Range::rate(0.0, 0.99),
            ..rises
        };
        let row = |heading, rise, fall| RiseAndFall {
            rise: rises.cell(heading, rise),
            fall: falls.cell(heading, fall),
        };
        Self {
            interest_rates: row(Heading::new("interest_rate", "Interest rates"), 0.6, 0.3),
            equities: row(Heading::new("equity", "Equities"), 1.5, 0.6),
            currency: row(Heading::new("currency", "Currency"), 0.8, 0.4),
        }
    }

    pub fn parameters(&mut self) -> impl Iterator<Item = &mut Parameter> {
        [
            &mut self.interest_rates,
            &mut self.equities,
            &mut self.currency,
        ]
        .into_iter()
        .flat_map(RiseAndFall::parameters)
    }

    pub fn enter<N: Number>(&self, tape: N::Tape) -> VolatilityTable<ByDirection<N>> {
        VolatilityTable {
            interest_rates: self.interest_rates.enter(tape),
            equities: self.equities.enter(tape),
            currency: self.currency.enter(tape),
        }
    }
}

/// A table with a row for each counterparty grade.
#[derive(Clone, Debug)]
pub(super) struct ByGrade<Row>([Row; GRADE_HEADINGS.len()]);

impl<Row> ByGrade<Row> {
    pub fn row(&self, grade: Grade) -> &Row {
        &self.0[row_of_grade(grade)]
    }
}

/// The rises in yield for one grade (§3.7).
#[derive(Clone, Debug)]
pub(super) struct Spreads<T> {
    pub bonds: T,
    pub securitised: T,
}

impl ByGrade<Spreads<Parameter>> {
    pub fn published_spreads() -> Self {
        const BONDS: [f64; 7] = [0.006, 0.009, 0.015, 0.025, 0.045, 0.085, 0.16];
        const SECURITISED: [f64; 7] = [0.02, 0.025, 0.035, 0.05, 0.075, 0.125, 0.22];
        let bonds = Column {
            heading: Heading::new("spread", "Spread on bonds"),
            symbol: "s",
            range: Range::SHARE,
            source: Module::Spreads.source(),
        };
        let securitised = Column {
            heading: Heading::new("securitised_spread", "Spread if securitised"),
            ..bonds
        };
        Self(std::array::from_fn(|row| Spreads {
            bonds: bonds.cell(GRADE_HEADINGS[row], BONDS[row]),
            securitised: securitised.cell(GRADE_HEADINGS[row], SECURITISED[row]),
        }))
    }

    pub fn parameters(&mut self) -> impl Iterator<Item = &mut Parameter> {
        let rows = self.0.iter_mut();
        rows.flat_map(|row| [&mut row.bonds, &mut row.securitised])
    }

    pub fn enter<N: Number>(&self, tape: N::Tape) -> ByGrade<Spreads<N>> {
        ByGrade(self.0.each_ref().map(|row| Spreads {
            bonds: N::parameter(tape, &row.bonds),
            securitised: N::parameter(tape, &row.securitised),
        }))
    }
}

/// The shares of an exposure that are lost by default, for one grade (§3.8).
#[derive(Clone, Debug)]
pub(super) struct DefaultFactors<T> {
    pub general_recoveries: T,
    /// For life reinsurance and for derivatives.
    pub other: T,
}

impl ByGrade<DefaultFactors<Parameter>> {
    pub fn published_defaults() -> Self {
        const GENERAL: [f64; 7] = [0.02, 0.02, 0.04, 0.06, 0.08, 0.12, 0.2];
        const OTHER: [f64; 7] = [0.01, 0.01, 0.02, 0.03, 0.04, 0.06, 0.1];
        let general = Column {
            heading: Heading::new("general_default", "General insurance recoveries"),
            symbol: "q",
            range: Range::SHARE,
            source: DEFAULT_SOURCE,
        };
        let other = Column {
            heading: Heading::new("default", "Other exposures"),
            ..general
        };
        Self(std::array::from_fn(|row| DefaultFactors {
            general_recoveries: general.cell(GRADE_HEADINGS[row], GENERAL[row]),
            other: other.cell(GRADE_HEADINGS[row], OTHER[row]),
        }))
    }

    pub fn parameters(&mut self) -> impl Iterator<Item = &mut Parameter> {
        let rows = self.0.iter_mut();
        rows.flat_map(|row| [&mut row.general_recoveries, &mut row.other])
    }

    pub fn enter<N: Number>(&self, tape: N::Tape) -> ByGrade<DefaultFactors<N>> {
        ByGrade(self.0.each_ref().map(|row| DefaultFactors {
            general_recoveries: N::parameter(tape, &row.general_recoveries),
            other: N::parameter(tape, &row.other),
        }))
    }
}
