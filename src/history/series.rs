//! Dated series as the fund document holds them: at month ends, every so many months.

use super::Month;
use crate::form::{Choice, Entry, Field, Node, Range, Reader, Unit, choices, text};
use crate::fund::Yield;
use crate::simulation::austmod::{SECTORS, Sector};

choices! {
    pub(crate) enum Measure {
        Yield = ("yield", "A yield"),
        Index = ("index", "An index"),
        Return = ("return", "Each period’s return"),
        YearReturn = ("year_return", "The past year’s return"),
        Force = ("force", "The past year’s force"),
    }
}

/// What a series stands for: one of the market's yields, or a sector of Austmod.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    Yield(Yield),
    Sector(Sector),
}

impl Role {
    pub const OPTIONS: [(&str, &str); 4 + SECTORS] = {
        let mut options = [("", ""); 4 + SECTORS];
        let mut at = 0;
        while at < options.len() {
            options[at] = if at < 4 {
                Yield::OPTIONS[at]
            } else {
                Sector::OPTIONS[at - 4]
            };
            at += 1;
        }
        options
    };
    /// Austmod's bond rate is the nominal 10-year yield.
    pub const NOMINAL: Self = Self::Sector(Sector::BondRate);

    pub fn in_words(self) -> String {
        match self {
            Self::Yield(which) => format!("the market’s {}", which.label().to_lowercase()),
            Self::Sector(sector) => format!("sector {}", sector.label()),
        }
    }

    pub fn is_yield(self) -> bool {
        matches!(self, Self::Yield(_) | Self::NOMINAL)
    }

    pub fn key(self) -> &'static str {
        match self {
            Self::Yield(which) => which.key(),
            Self::Sector(sector) => sector.key(),
        }
    }
}

/// Stands in the document for a missing value.
const GAP: &str = "-";
pub(crate) const NAME: Field = Field::new("name", "Name", Entry::Text).or("Unnamed");
pub(crate) const MEASURE: Field = Field::new("measure", "It is", Entry::Choice(Measure::OPTIONS));
pub(crate) const ROLE: Field =
    Field::new("role", "It stands for", Entry::Choice(&Role::OPTIONS)).or("Nothing in particular");
const START: Field = Field::new("start", "First month", Entry::Text);
const STEP: Field = Field::number("step", "Months between values", Range::whole(1.0, 12.0));
const VALUES: Field = Field::number("values", "Values", Range::new(Unit::Factor, -1e18, 1e18));

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Series {
    pub name: String,
    pub measure: Measure,
    pub role: Option<Role>,
    pub start: Month,
    /// In months. It divides a year.
    pub step: i32,
    /// Rates are decimals. A gap is not a number.
    pub values: Vec<f64>,
}

impl Series {
    pub fn to_node(&self) -> Node {
        let values = self.values.iter().map(|&value| {
            if value.is_nan() {
                GAP.into()
            } else {
                value.into()
            }
        });
        Node::record([
            (NAME.key, self.name.as_str().into()),
            (MEASURE.key, self.measure.key().into()),
            (ROLE.key, self.role.map(Role::key).into()),
            (START.key, self.start.to_string().into()),
            (STEP.key, f64::from(self.step).into()),
            (VALUES.key, Node::list(values)),
        ])
    }

    pub(super) fn read(entry: &Reader) -> Option<Self> {
        entry.allow_only([NAME, MEASURE, ROLE, START, STEP, VALUES].map(|field| field.key));
        let (measure, key) = (entry.choice(&MEASURE), entry.text(&ROLE));
        let role = key.and_then(|key| {
            Yield::from_key(key)
                .map(Role::Yield)
                .or(Sector::from_key(key).map(Role::Sector))
                .or_else(|| entry.choice::<Yield>(&ROLE).map(Role::Yield))
        });
        let start = entry
            .text(&START)
            .and_then(Month::parse)
            .or_else(|| entry.report(&START, "Give a year and a month, such as 2005-06."));
        let step = entry.number(&STEP)? as i32;
        let value = |node: &Node| {
            node.number()
                .filter(|value| value.abs() <= 1e18)
                .or((node.text() == Some(GAP)).then_some(f64::NAN))
        };
        let values: Option<Vec<f64>> = entry
            .node
            .get(VALUES.key)
            .items()
            .iter()
            .map(value)
            .collect();
        let Some(values) = values.filter(|values| {
            12 % step == 0 && values.len() <= 12_000 && values.iter().any(|value| !value.is_nan())
        }) else {
            return entry.report(&VALUES, "It needs a list of numbers, with “-” for a gap, at a step that divides a year. Remove it, and load its file again.");
        };
        let (least, noun) = match measure? {
            Measure::Index => (0.0, "An index must stay above zero"),
            Measure::Force => (-20.0, "A force cannot be so low"),
            _ => (-1.0, "A rate must stay above −100%"),
        };
        if let Some(value) = values.iter().find(|value| **value <= least) {
            return entry.report(
                &MEASURE,
                format!(
                    "{noun}, and this reaches {}. Say what else it is.",
                    text::significant(*value, 4)
                ),
            );
        }
        if role.is_some_and(Role::is_yield) && measure != Some(Measure::Yield) {
            return entry.report(
                &ROLE,
                "Only a yield can stand for this. Change one or the other.",
            );
        }
        Some(Self {
            name: entry.text(&NAME).unwrap_or(NAME.default).into(),
            measure: measure?,
            role,
            start: start?,
            step,
            values,
        })
    }

    pub fn months(&self) -> impl DoubleEndedIterator<Item = Month> + Clone + use<> {
        let (start, step) = (self.start, self.step);
        (0..self.values.len() as i32).map(move |at| start.plus(at * step))
    }

    /// A sentence on its missing values, if it has any.
    pub fn gaps(&self) -> Option<String> {
        let missing: Vec<_> = self
            .months()
            .zip(&self.values)
            .filter(|(_, value)| value.is_nan())
            .map(|(month, _)| month)
            .collect();
        let (first, count) = (
            missing.first()?,
            text::count(missing.len(), "value", "values"),
        );
        Some(format!(
            "{} lacks {count}, first at {first}. Gaps are left out, not filled.",
            text::quoted(&self.name)
        ))
    }

    pub fn at(&self, month: Month) -> Option<f64> {
        let offset = month.0 - self.start.0;
        self.values
            .get(usize::try_from(offset / self.step).ok()?)
            .copied()
            .filter(|value| offset % self.step == 0 && !value.is_nan())
    }

    /// What might revert to a mean: a yield itself, or else the past year's rate.
    pub fn level(&self, month: Month) -> Option<f64> {
        if matches!(self.measure, Measure::Index | Measure::Return) {
            self.force(month).map(libm::expm1)
        } else {
            self.at(month)
        }
    }

    /// ln(1 + the rate) for the year that ends in `month`. A yield counts as at the middle of it (Grenfell 2007, §3.5).
    pub fn force(&self, month: Month) -> Option<f64> {
        Some(match self.measure {
            Measure::Yield => libm::log1p(
                self.at(month.plus(if 6 % self.step == 0 { -6 } else { 0 }))
                    .filter(|_| self.at(month).is_some())?,
            ),
            Measure::Index => libm::log(self.at(month)? / self.at(month.plus(-12))?),
            Measure::Return => (0..12 / self.step)
                .map(|back| self.at(month.plus(-back * self.step)).map(libm::log1p))
                .sum::<Option<f64>>()?,
            Measure::YearReturn => libm::log1p(self.at(month)?),
            Measure::Force => self.at(month)?,
        })
    }
}
