//! Life tables: the two that are built in, and the rules for the user's own.

use crate::form::{
    Choice, Entry, Field, Findings, Node, Parameter, Problem, Range, Reader, choices, text,
};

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

/// One sex's mortality at one date.
pub(super) struct LifeTable {
    pub first_age: usize,
    /// The chance of dying within a year, at each age in turn.
    pub rates: Vec<f64>,
    /// The calendar year that the rates are for.
    pub year: f64,
}

impl LifeTable {
    /// PMA92 or PFA92.
    pub fn pensioners(sex: Sex) -> Self {
        Self {
            first_age: 20,
            rates: rates_in(include_str!("../data/mortality-pma92-pfa92.csv"), sex),
            year: 1992.0,
        }
    }

    pub fn australian(sex: Sex) -> Self {
        Self {
            first_age: 0,
            rates: rates_in(include_str!("../data/mortality-alt-2020-22.csv"), sex),
            year: 2021.0,
        }
    }

    /// Reads the user's own table. Missing or unsound rates are reported against `choice`, the
    /// setting that asked for them.
    pub fn own(
        entries: &Node,
        sex: Sex,
        year: f64,
        choice: &Parameter<Source>,
    ) -> Result<Self, Vec<Problem>> {
        let refusal = |message| vec![Problem::new(choice.place.clone(), choice.label, message)];
        let key = sex.key();
        if entries.get(OWN_TABLE).get(key).is_absent() {
            return Err(refusal(format!(
                "Your own table has no {key} rates. \
                 Load them under “My own life table”, or choose another table."
            )));
        }
        let rows = own_rows(entries, sex)?;
        if let Some(Fault { message, .. }) = first_fault(&rows) {
            return Err(refusal(format!("In your own {key} rates: {message}")));
        }
        Ok(Self {
            first_age: rows[0].age as usize,
            rates: rows.iter().map(|row| row.rate).collect(),
            year,
        })
    }

    pub fn last_age(&self) -> usize {
        self.first_age + self.rates.len() - 1
    }
}

/// One sex's column of a built-in table.
fn rates_in(csv: &str, sex: Sex) -> Vec<f64> {
    let column = match sex {
        Sex::Male => 0,
        Sex::Female => 1,
    };
    let rows = crate::simulation::figures(csv);
    rows.iter().map(|row| row[column]).collect()
}

/// At least one row, of any numbers.
fn own_rows(entries: &Node, sex: Sex) -> Result<Vec<AgeRate>, Vec<Problem>> {
    let findings = Findings::default();
    let field = Field::new(sex.key(), sex.label(), Entry::CashFlows);
    let pairs = Reader::new(entries, "Fund", &findings)
        .section(OWN_TABLE, "Life table")
        .pairs(&field, [Range::SIGNED_AMOUNT; 2]);
    let pairs = findings.conclude(pairs)?;
    Ok(pairs.into_iter().map(AgeRate::from).collect())
}

/// A row of the user's table, not yet checked.
#[derive(Clone, Copy, Debug)]
pub(crate) struct AgeRate {
    pub age: f64,
    pub rate: f64,
}

impl From<[f64; 2]> for AgeRate {
    fn from([age, rate]: [f64; 2]) -> Self {
        Self { age, rate }
    }
}

/// Why some rows are not a life table.
pub(crate) struct Fault {
    /// Counted from 0.
    pub row: usize,
    pub message: String,
}

pub(crate) fn first_fault(rows: &[AgeRate]) -> Option<Fault> {
    let mut age_before = None;
    for (row, &figures) in rows.iter().enumerate() {
        if let Err(message) = check_row(figures, age_before) {
            return Some(Fault { row, message });
        }
        age_before = Some(figures.age);
    }
    None
}

fn check_row(AgeRate { age, rate }: AgeRate, age_before: Option<f64>) -> Result<(), String> {
    if AGES.check(age).is_err() {
        return Err(format!(
            "{age} is not an age. Give whole ages from 0 to 130."
        ));
    }
    if !(0.0..=1.0).contains(&rate) {
        return Err(format!(
            "The rate at age {age} is {}. Give chances of death, from 0 to 1.",
            text::significant(rate, 6)
        ));
    }
    let Some(before) = age_before else {
        return Ok(());
    };
    if age <= before {
        return Err(format!(
            "Age {age} comes after age {before}. Give each age once, in order."
        ));
    }
    let next = before + 1.0;
    if age > next {
        return Err(format!("There is no rate for age {next}. Fill the gap."));
    }
    Ok(())
}
