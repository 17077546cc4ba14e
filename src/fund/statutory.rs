//! A company's statutory funds, and the risks of each that lie outside its investments.

use super::units::Rate;
use crate::form::text::quoted;
use crate::form::{Entry, Field, Place, Range, Reader};

pub(crate) const LIST: &str = "statutory_funds";
/// The section that holds the main fund's risks.
pub(crate) const MAIN_RISKS: &str = "other_risks";
/// The place of the main fund among a company's.
pub(super) const MAIN: usize = 0;
const MAIN_NAME: &str = "Main fund";

pub(crate) const NAME: Field = Field::new("name", "Name", Entry::Text);
pub(crate) const INSURANCE: Field =
    Field::number("insurance_risk", "Insurance risk charge", Range::AMOUNT).or("none");
pub(crate) const INSURANCE_GROSS: Field = Field::number(
    "insurance_risk_before_discretions",
    "The same, before discretions",
    Range::AMOUNT,
)
.or("the same");
pub(crate) const HEDGED: Field = Field::number(
    "annuity_best_efforts",
    "Variable annuities’ capital, best efforts",
    Range::AMOUNT,
)
.or("none");
pub(crate) const UNHEDGED: Field = Field::number(
    "annuity_adjusted",
    "The same, with no dynamic hedging",
    Range::AMOUNT,
)
.or("none");
pub(crate) const EFFECTIVENESS: Field = Field::number(
    "annuity_effectiveness",
    "Effectiveness of the hedging, E",
    Range::rate(0.0, 0.7),
)
.or("none");
const EXPERIENCE: Field = Field::new(
    "annuity_experience",
    "12 months’ experience of hedging",
    Entry::Flag(false),
);
pub(crate) const RISKS: [Field; 6] = [
    INSURANCE,
    INSURANCE_GROSS,
    HEDGED,
    UNHEDGED,
    EFFECTIVENESS,
    EXPERIENCE,
];

#[derive(Clone, Debug)]
pub(crate) struct StatutoryFund {
    pub name: String,
    /// Where its risks stand in the document.
    pub place: Place,
    pub insurance_risk: Option<f64>,
    pub insurance_risk_gross: Option<f64>,
    pub variable_annuities: Option<VariableAnnuities>,
}

/// The results of the company's own stochastic model (APRA 2010, §5.10).
#[derive(Clone, Copy, Debug)]
pub(crate) struct VariableAnnuities {
    pub hedged: f64,
    pub unhedged: f64,
    pub effectiveness: Rate,
}

impl StatutoryFund {
    /// The main fund, which holds every position that names no other, then those listed.
    pub(super) fn read_all(document: &Reader) -> Vec<Self> {
        let main = document.section(MAIN_RISKS, "Other risks");
        main.allow_only(RISKS.iter().map(|field| field.key));
        let mut funds = vec![Self::read(&main, MAIN_NAME)];
        for entry in document.rows(LIST, "Statutory fund") {
            entry.allow_only(
                [NAME.key]
                    .into_iter()
                    .chain(RISKS.iter().map(|field| field.key)),
            );
            let name = entry
                .text(&NAME)
                .or_else(|| entry.report(&NAME, "Enter a name."))
                .unwrap_or_default();
            if !name.is_empty()
                && funds
                    .iter()
                    .any(|fund| fund.name.eq_ignore_ascii_case(name))
            {
                entry.report::<()>(
                    &NAME,
                    format!("There is already a {}. Choose another name.", quoted(name)),
                );
            }
            funds.push(Self::read(&entry, name));
        }
        funds
    }

    pub fn has_other_risks(&self) -> bool {
        self.insurance_risk.is_some() || self.variable_annuities.is_some()
    }

    fn read(entry: &Reader, name: &str) -> Self {
        let has_annuities = [HEDGED, UNHEDGED, EFFECTIVENESS]
            .iter()
            .any(|field| entry.has(field));
        Self {
            name: name.into(),
            place: entry.place.clone(),
            insurance_risk: entry.optional_number(&INSURANCE),
            insurance_risk_gross: entry.optional_number(&INSURANCE_GROSS),
            variable_annuities: has_annuities
                .then(|| VariableAnnuities::read(entry))
                .flatten(),
        }
    }
}

impl VariableAnnuities {
    const MOST_WITHOUT_EXPERIENCE: f64 = 0.3;

    fn read(entry: &Reader) -> Option<Self> {
        let hedged = entry.number(&HEDGED);
        let unhedged = entry.number(&UNHEDGED);
        let effectiveness = entry.number(&EFFECTIVENESS);
        if effectiveness? > Self::MOST_WITHOUT_EXPERIENCE && !entry.flag(&EXPERIENCE) {
            let message = "Without 12 months’ experience E can be at most 30%. Lower it, or \
                           confirm the experience.";
            return entry.report(&EFFECTIVENESS, message);
        }
        Some(Self {
            hedged: hedged?,
            unhedged: unhedged?,
            effectiveness: Rate(effectiveness?),
        })
    }
}
