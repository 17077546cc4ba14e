//! Dated series as the fund document holds them: at month ends, every so many months.

use super::month::{Month, YEAR};
use crate::form::{Choice, Entry, Field, Node, Range, Reader, Unit, choices, text};
use crate::fund::Yield;

pub(crate) use super::role::Role;

choices! {
    /// What a series' values are. A force is ln(1 + a rate).
    pub(crate) enum Measure {
        Yield = ("yield", "A yield"),
        Index = ("index", "An index"),
        Return = ("return", "Each period’s return"),
        YearReturn = ("year_return", "The past year’s return"),
        Force = ("force", "The past year’s force"),
    }
}

/// Stands in the document for a missing value.
const GAP: &str = "-";
const LARGEST_VALUE: f64 = 1e18;
const MOST_VALUES: usize = 12_000;

pub(crate) const NAME: Field = Field::new("name", "Name", Entry::Text).or("Unnamed");
pub(crate) const MEASURE: Field = Field::new("measure", "It is", Entry::Choice(Measure::OPTIONS));
pub(crate) const ROLE: Field =
    Field::new("role", "It stands for", Entry::Choice(&Role::OPTIONS)).or("Nothing in particular");
const START: Field = Field::new("start", "First month", Entry::Text);
const STEP: Field = Field::number("step", "Months between values", Range::whole(1.0, 12.0));
const VALUES: Field = Field::number(
    "values",
    "Values",
    Range::new(Unit::Factor, -LARGEST_VALUE, LARGEST_VALUE),
);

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
    /// The date of each value, gaps included.
    pub fn months(&self) -> impl DoubleEndedIterator<Item = Month> + Clone + use<> {
        let start = self.start;
        let step = self.step;
        (0..self.values.len() as i32).map(move |at| start.plus(at * step))
    }

    /// Nothing for a gap, or a month that is not one of its dates.
    pub fn at(&self, month: Month) -> Option<f64> {
        let offset = month.since(self.start);
        if offset % self.step != 0 {
            return None;
        }
        let value = *self.values.get(usize::try_from(offset / self.step).ok()?)?;
        (!value.is_nan()).then_some(value)
    }

    /// What might revert to a mean: the past year's rate for an index or a period's return, and
    /// otherwise the value itself.
    pub fn level(&self, month: Month) -> Option<f64> {
        match self.measure {
            Measure::Index | Measure::Return => self.force(month).map(libm::expm1),
            Measure::Yield | Measure::YearReturn | Measure::Force => self.at(month),
        }
    }

    /// ln(1 + the rate) for the year that ends in `month`.
    pub fn force(&self, month: Month) -> Option<f64> {
        Some(match self.measure {
            Measure::Yield => libm::log1p(self.yield_for_year(month)?),
            Measure::Index => libm::log(self.at(month)? / self.at(month.plus(-YEAR))?),
            Measure::Return => (0..YEAR / self.step)
                .map(|back| self.at(month.plus(-back * self.step)).map(libm::log1p))
                .sum::<Option<f64>>()?,
            Measure::YearReturn => libm::log1p(self.at(month)?),
            Measure::Force => self.at(month)?,
        })
    }

    /// A year's yield is that at its middle (Grenfell 2007, §3.5), or at its `end` if the series
    /// has no date at the middle.
    fn yield_for_year(&self, end: Month) -> Option<f64> {
        const HALF_YEAR: i32 = YEAR / 2;
        let at_end = self.at(end)?;
        if HALF_YEAR % self.step == 0 {
            self.at(end.plus(-HALF_YEAR))
        } else {
            Some(at_end)
        }
    }

    /// A sentence on its missing values, if it has any.
    pub fn gaps(&self) -> Option<String> {
        let missing: Vec<Month> = self
            .months()
            .filter(|&month| self.at(month).is_none())
            .collect();
        let first = missing.first()?;
        Some(format!(
            "{} lacks {}, first at {first}. Gaps are left out, not filled.",
            text::quoted(&self.name),
            text::count(missing.len(), "value", "values"),
        ))
    }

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
        let measure = entry.choice(&MEASURE);
        let role = read_role(entry);
        let start = read_start(entry);
        let step = entry.number(&STEP)? as i32;
        let values = read_values(entry, step)?;
        let measure = measure?;
        check_floor(entry, measure, &values)?;
        if role.is_some_and(Role::is_yield) && measure != Measure::Yield {
            let message = "Only a yield can stand for this. Change one or the other.";
            return entry.report(&ROLE, message);
        }
        Some(Self {
            name: entry.text(&NAME).unwrap_or(NAME.default).into(),
            measure,
            role,
            start: start?,
            step,
            values,
        })
    }
}

fn read_role(entry: &Reader) -> Option<Role> {
    let key = entry.text(&ROLE)?;
    // The reader reports an unknown key in the words that it uses for any wrong choice.
    Role::from_key(key).or_else(|| entry.choice::<Yield>(&ROLE).map(Role::Yield))
}

fn read_start(entry: &Reader) -> Option<Month> {
    let start = entry.text(&START).and_then(Month::parse);
    start.or_else(|| entry.report(&START, "Give a year and a month, such as 2005-06."))
}

fn read_values(entry: &Reader, step: i32) -> Option<Vec<f64>> {
    let items = entry.node.get(VALUES.key).items();
    let values: Option<Vec<f64>> = items.iter().map(read_value).collect();
    if let Some(values) = values
        && YEAR % step == 0
        && values.len() <= MOST_VALUES
        && values.iter().any(|value| !value.is_nan())
    {
        return Some(values);
    }
    entry.report(
        &VALUES,
        "It needs a list of numbers, with “-” for a gap, at a step that divides a year. Remove \
         it, and load its file again.",
    )
}

fn read_value(node: &Node) -> Option<f64> {
    if node.text() == Some(GAP) {
        return Some(f64::NAN);
    }
    node.number().filter(|value| value.abs() <= LARGEST_VALUE)
}

/// Reports a value that is too low for its `measure`, which is then likely to be the wrong one.
fn check_floor(entry: &Reader, measure: Measure, values: &[f64]) -> Option<()> {
    let (floor, rule) = match measure {
        Measure::Index => (0.0, "An index must stay above zero"),
        Measure::Force => (-20.0, "A force cannot be so low"),
        Measure::Yield | Measure::Return | Measure::YearReturn => {
            (-1.0, "A rate must stay above −100%")
        }
    };
    let Some(&too_low) = values.iter().find(|&&value| value <= floor) else {
        return Some(());
    };
    let too_low = text::significant(too_low, 4);
    let message = format!("{rule}, and this reaches {too_low}. Say what else it is.");
    entry.report(&MEASURE, message)
}
