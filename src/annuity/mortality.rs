//! Life tables, built in and the user's own, and how their rates improve.

use super::Terms;
use crate::form::{Choice, Entry, Field, Findings, Node, Problem, Range, Reader, choices, text};

choices! {
    pub(crate) enum Sex {
        Male = ("male", "Male"),
        Female = ("female", "Female"),
    }
}

choices! {
    pub(crate) enum Source {
        Pensioners = ("pma92", "PMA92 and PFA92"),
        Australian = ("alt", "Australian Life Tables 2020–22"),
        Own = ("own", "My own table"),
    }
}

/// The document's section for the user's own rates: for each sex, a list of `[age, rate]`.
pub(crate) const OWN_TABLE: &str = "life_table";
pub(crate) const AGES: Range = Range::whole(0.0, 130.0);

/// The chance of dying within a year, at each age in turn.
struct Table {
    first_age: usize,
    rates: Vec<f64>,
}

/// Why these ages and rates are not a life table, if they are not, with the row at fault.
pub(crate) fn fault(rows: &[[f64; 2]]) -> Option<(usize, String)> {
    rows.iter().enumerate().find_map(|(row, &[age, rate])| {
        let message = match row.checked_sub(1).map(|before| rows[before][0]) {
            _ if AGES.check(age).is_err() => {
                format!("{age} is not an age. Give whole ages from 0 to 130.")
            }
            _ if !(0.0..=1.0).contains(&rate) => {
                format!(
                    "The rate at age {age} is {}. Give chances of death, from 0 to 1.",
                    text::significant(rate, 6)
                )
            }
            Some(before) if age <= before => {
                format!("Age {age} comes after age {before}. Give each age once, in order.")
            }
            Some(before) if age > before + 1.0 => {
                format!("There is no rate for age {}. Fill the gap.", before + 1.0)
            }
            _ => return None,
        };
        Some((row, message))
    })
}

impl Table {
    fn built_in(csv: &str, first_age: usize, sex: Sex) -> Self {
        Self {
            first_age,
            rates: crate::simulation::figures(csv)
                .iter()
                .map(|row| row[sex as usize])
                .collect(),
        }
    }

    fn own(entries: &Node, terms: &Terms, sex: Sex) -> Result<Self, Vec<Problem>> {
        let problem = |message: String| {
            vec![Problem::new(
                terms.table.place.clone(),
                terms.table.label,
                message,
            )]
        };
        if entries.get(OWN_TABLE).get(sex.key()).is_absent() {
            return Err(problem(format!(
                "Your own table has no {} rates. Load them under “My own life table”, or choose another table.",
                sex.key()
            )));
        }
        let (findings, field) = (
            Findings::default(),
            Field::new(sex.key(), sex.label(), Entry::CashFlows),
        );
        let rows = Reader::new(entries, "Fund", &findings)
            .section(OWN_TABLE, "Life table")
            .pairs(&field, [Range::SIGNED_AMOUNT; 2]);
        let rows = findings.conclude(rows)?;
        match fault(&rows) {
            Some((_, message)) => Err(problem(format!(
                "In your own {} rates: {message}",
                sex.key()
            ))),
            None => Ok(Self {
                first_age: rows[0][0] as usize,
                rates: rows.iter().map(|[_, rate]| *rate).collect(),
            }),
        }
    }
}

/// What the rate at `age` is multiplied by, so many `years` after its table's date (CMI Report 17, 1999).
fn reduction(age: f64, years: f64) -> f64 {
    let age = age.clamp(60.0, 110.0);
    let (limit, in_twenty) = (
        1.0 + 0.87 * (age - 110.0) / 50.0,
        (0.55 * (110.0 - age) + 0.29 * (age - 60.0)) / 50.0,
    );
    limit + (1.0 - limit) * libm::pow(1.0 - in_twenty, years / 20.0)
}

/// One life's expected chance of dying in each year from now. Whoever outlives the table's last age dies in the next.
pub(super) fn future_rates(
    entries: &Node,
    terms: &Terms,
    life: usize,
) -> Result<Vec<f64>, Vec<Problem>> {
    let super::settings::Life { sex, age } = &terms.lives[life];
    let (table, year) = match terms.table.value {
        Source::Pensioners => (
            Table::built_in(
                include_str!("data/mortality-pma92-pfa92.csv"),
                20,
                sex.value,
            ),
            1992.0,
        ),
        Source::Australian => (
            Table::built_in(include_str!("data/mortality-alt-2020-22.csv"), 0, sex.value),
            2021.0,
        ),
        Source::Own => (
            Table::own(entries, terms, sex.value)?,
            terms.table_year.value,
        ),
    };
    let (first, last) = (table.first_age, table.first_age + table.rates.len() - 1);
    if !(first..=last).contains(&(age.value as usize)) {
        return Err(vec![Problem::new(
            age.place.clone(),
            age.label,
            format!("The life table runs from age {first} to {last}. Enter an age within it."),
        )]);
    }
    let past = (terms.start_year.value - year).max(0.0);
    let improved = |(ahead, &rate): (u32, &f64)| {
        if rate < 1.0 && terms.improves.is_on() {
            rate * reduction(age.value + f64::from(ahead), past + f64::from(ahead))
        } else {
            rate
        }
    };
    let mut rates: Vec<f64> = (0..)
        .zip(&table.rates[age.value as usize - first..])
        .map(improved)
        .chain([1.0])
        .collect();
    rates.truncate(1 + rates.iter().take_while(|rate| **rate < 1.0).count());
    Ok(rates)
}
