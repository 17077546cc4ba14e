use super::Module;
use crate::form::{Choice, Group, Parameter, Parameters, Range, Source, Unit};
use crate::fund::YieldFloor;

const BANDS: [(&str, &str); 5] = [
    ("1", "1 year"),
    ("2_3", "2 and 3 years"),
    ("4_5", "4 and 5 years"),
    ("6_7", "6 and 7 years"),
    ("8", "8 years on"),
];
const GRADES: [(&str, &str); 7] = [
    ("1", "Grade 1 (AAA)"),
    ("2", "Grade 2 (AA)"),
    ("3", "Grade 3 (A)"),
    ("4", "Grade 4 (BBB)"),
    ("5", "Grade 5 (BB)"),
    ("6", "Grade 6 (B, unrated)"),
    ("7", "Grade 7 (CCC)"),
];
const UNDERLYINGS: [(&str, &str); 3] = [
    ("interest_rate", "Interest rates"),
    ("equity", "Equities"),
    ("currency", "Currency"),
];

/// Below the diagonal, in the order of [`Module`].
const CORRELATIONS: [&[f64]; 7] = [
    &[],
    &[0.2],
    &[0.0, 0.0],
    &[0.0, 0.2, 0.4],
    &[0.2, 0.4, 0.6, 0.8],
    &[0.2, 0.4, 0.2, 0.2, 0.4],
    &[0.2, 0.2, 0.4, 0.6, 0.8, 0.2],
];

/// APRA's proposed asset risk charge. Each table holds a row at a time.
#[derive(Clone, Debug)]
pub(crate) struct Charge {
    /// By band of term: the rise, then the fall.
    pub(super) real: [[Parameter; 2]; 5],
    pub(super) inflation: [[Parameter; 2]; 5],
    /// By underlying: the rise, then the fall.
    pub(super) volatility: [[Parameter; 2]; 3],
    /// By grade: bonds, then securitised assets.
    pub(super) spreads: [[Parameter; 2]; 7],
    /// By grade: general insurance recoveries, then others.
    pub(super) defaults: [[Parameter; 2]; 7],
    pub(super) correlations: [Vec<Parameter>; 7],
    pub(super) currency: Parameter,
    pub(super) dividend: Parameter,
    pub least_yield: Parameter,
    pub(super) unlisted: Parameter,
    pub(super) rental: Parameter,
    /// Recent, then overdue.
    pub(super) premiums: [Parameter; 2],
    pub(super) related: Parameter,
    pub(super) includes_inflation: Parameter<bool>,
    pub(super) insurance_correlation: Parameter,
    pub(super) tax_rate: Parameter,
}

/// Two columns of figures, each with its key and heading.
fn table<const ROWS: usize>(
    rows: [(&str, &'static str); ROWS],
    columns: [(&str, &'static str, [f64; ROWS]); 2],
    (symbol, range, source): (&'static str, Range, Source),
) -> [[Parameter; 2]; ROWS] {
    std::array::from_fn(|row| {
        columns.map(|(key, heading, figures)| {
            let key = format!("{key}_{}", rows[row].0);
            Parameter::number(&key, rows[row].1, range, figures[row], source)
                .written(symbol)
                .in_column(heading)
        })
    })
}

impl Charge {
    pub fn published() -> Self {
        const FACTOR: Range = Range::new(Unit::Factor, 0.0, 5.0);
        const CORRELATION: Range = Range::new(Unit::Factor, 0.0, 1.0);
        const DEFAULT: Source = "APRA 2010, §3.8";
        let rate = |key, label, symbol, figure, source| {
            Parameter::number(key, label, Range::SHARE, figure, source).written(symbol)
        };
        let correlation = |row: Module, column: Module| {
            let (key, figure) = (
                format!("correlation_{}_{}", column.key(), row.key()),
                CORRELATIONS[row as usize][column as usize],
            );
            Parameter::number(
                &key,
                row.code(),
                CORRELATION,
                figure,
                "APRA 2010, chapter 4",
            )
            .written("ρ")
            .in_column(column.code())
        };
        let mut volatility = table(
            UNDERLYINGS,
            [
                ("volatility_rise", "Volatility rise", [0.6, 1.5, 0.8]),
                ("volatility_fall", "Volatility fall", [0.3, 0.6, 0.4]),
            ],
            ("f", Range::rate(0.0, 5.0), "APRA 2010, §3.4"),
        );
        volatility
            .iter_mut()
            .for_each(|[_, fall]| fall.entry = crate::form::Entry::Number(Range::rate(0.0, 0.99)));
        Self {
            real: table(
                BANDS,
                [
                    ("real_rise", "Real rise", [0.8, 0.7, 0.65, 0.6, 0.55]),
                    ("real_fall", "Real fall", [0.7, 0.6, 0.55, 0.5, 0.45]),
                ],
                ("f", FACTOR, "APRA 2010, §3.1"),
            ),
            inflation: table(
                BANDS,
                [
                    (
                        "inflation_rise",
                        "Inflation rise",
                        [0.95, 0.75, 0.65, 0.6, 0.55],
                    ),
                    (
                        "inflation_fall",
                        "Inflation fall",
                        [0.85, 0.65, 0.55, 0.5, 0.45],
                    ),
                ],
                ("f", FACTOR, "APRA 2010, §3.2"),
            ),
            volatility,
            spreads: table(
                GRADES,
                [
                    (
                        "spread",
                        "Spread on bonds",
                        [0.006, 0.009, 0.015, 0.025, 0.045, 0.085, 0.16],
                    ),
                    (
                        "securitised_spread",
                        "Spread if securitised",
                        [0.02, 0.025, 0.035, 0.05, 0.075, 0.125, 0.22],
                    ),
                ],
                ("s", Range::SHARE, "APRA 2010, §3.7"),
            ),
            defaults: table(
                GRADES,
                [
                    (
                        "general_default",
                        "General insurance recoveries",
                        [0.02, 0.02, 0.04, 0.06, 0.08, 0.12, 0.2],
                    ),
                    (
                        "default",
                        "Other exposures",
                        [0.01, 0.01, 0.02, 0.03, 0.04, 0.06, 0.1],
                    ),
                ],
                ("q", Range::SHARE, DEFAULT),
            ),
            correlations: Module::EACH.map(|row| {
                Module::EACH[..row as usize]
                    .iter()
                    .map(|&column| correlation(row, column))
                    .collect()
            }),
            currency: Parameter::number(
                "currency_shock",
                "Currency shock",
                Range::rate(0.0, 0.99),
                0.25,
                "APRA 2010, §3.3",
            )
            .written("x"),
            dividend: rate(
                "dividend_shock",
                "Dividend yield shock",
                "Δd",
                0.025,
                "APRA 2010, §3.5",
            ),
            least_yield: YieldFloor::parameter(),
            unlisted: rate(
                "unlisted_fall",
                "Fall in unlisted equity",
                "f",
                0.45,
                "APRA 2010, §3.5",
            ),
            rental: rate(
                "rental_shock",
                "Rental yield shock",
                "Δp",
                0.0275,
                "APRA 2010, §3.6",
            ),
            premiums: [
                rate(
                    "recent_premiums",
                    "Premiums due under six months",
                    "q",
                    0.04,
                    DEFAULT,
                ),
                rate(
                    "overdue_premiums",
                    "Premiums due for longer",
                    "q",
                    0.08,
                    DEFAULT,
                ),
            ],
            related: rate("related_loans", "Related-party loans", "q", 1.0, DEFAULT),
            includes_inflation: Parameter::switch(
                "inflation",
                "Include inflation (a general insurer may not)",
                true,
                "APRA 2010, chapter 6",
            ),
            insurance_correlation: Parameter::number(
                "insurance_correlation",
                "Correlation with insurance risk",
                CORRELATION,
                0.2,
                "APRA 2010, Appendix B",
            )
            .written("ρ"),
            tax_rate: rate(
                "tax_rate",
                "Tax rate",
                "τ",
                0.3,
                "Our assumption: the company tax rate",
            ),
        }
    }
}

impl Parameters for Charge {
    fn groups(&mut self) -> Vec<Group<'_>> {
        let rates = self
            .real
            .iter_mut()
            .zip(&mut self.inflation)
            .flat_map(|(real, inflation)| real.iter_mut().chain(inflation));
        vec![
            Group::titled("Method")
                .with(&mut self.includes_inflation)
                .with(&mut self.insurance_correlation)
                .with(&mut self.tax_rate),
            Group::titled("Shocks")
                .with(&mut self.dividend)
                .with(&mut self.unlisted)
                .with(&mut self.rental)
                .with(&mut self.currency),
            Group::titled("Changes in rates, as multiples of the rate").with_each(rates),
            Group::titled("Changes in volatility, as a share of it")
                .with_each(self.volatility.iter_mut().flatten()),
            Group::titled("Credit spreads").with_each(self.spreads.iter_mut().flatten()),
            Group::titled("Default factors").with_each(self.defaults.iter_mut().flatten()),
            Group::titled("Other default factors")
                .with_each(&mut self.premiums)
                .with(&mut self.related),
            Group::titled("Derivatives").with(&mut self.least_yield),
            Group::titled("Correlations").with_each(self.correlations.iter_mut().flatten()),
        ]
    }
}
