//! A life's chance of dying in each year to come, as mortality improves.

use super::table::{LifeTable, Sex, Source};
use crate::form::{Node, Parameter, Problem};

#[derive(Clone, Debug)]
pub(crate) struct Life {
    pub sex: Parameter<Sex>,
    pub age: Parameter<usize>,
}

/// Our assumptions about mortality, which the paper leaves to another.
#[derive(Clone, Debug)]
pub(crate) struct Mortality {
    pub table: Parameter<Source>,
    /// The calendar year of the user's own table.
    pub table_year: Parameter,
    /// The calendar year in which the annuity is bought.
    pub start_year: Parameter,
    pub improves: Parameter<bool>,
    /// The standard deviation of a year's change in the logarithm of mortality.
    pub improvement_error: Parameter,
}

impl Mortality {
    /// The expected chance of dying in each year from now, ending with a 1. Only the user's own
    /// table is read from `entries`.
    pub fn future_rates(&self, life: &Life, entries: &Node) -> Result<Vec<f64>, Vec<Problem>> {
        let table = self.life_table(life.sex.value, entries)?;
        let age = &life.age;
        let first = table.first_age;
        let last = table.last_age();
        if !(first..=last).contains(&age.value) {
            let message =
                format!("The life table runs from age {first} to {last}. Enter an age within it.");
            return Err(vec![Problem::new(age.place.clone(), age.label, message)]);
        }
        Ok(self.projected(&table, age.value))
    }

    fn life_table(&self, sex: Sex, entries: &Node) -> Result<LifeTable, Vec<Problem>> {
        match self.table.value {
            Source::Pensioners => Ok(LifeTable::pensioners(sex)),
            Source::Australian => Ok(LifeTable::australian(sex)),
            Source::Own => LifeTable::own(entries, sex, self.table_year.value, &self.table),
        }
    }

    /// The table's rates from `age` on, each improved to the year in which it is met.
    fn projected(&self, table: &LifeTable, age: usize) -> Vec<f64> {
        let years_since_table = (self.start_year.value - table.year).max(0.0);
        let mut rates: Vec<f64> = table.rates[age - table.first_age..]
            .iter()
            .copied()
            .take_while(|rate| *rate < 1.0)
            .collect();
        if self.improves.is_on() {
            for (ahead, rate) in rates.iter_mut().enumerate() {
                *rate *= reduction_factor((age + ahead) as f64, years_since_table + ahead as f64);
            }
        }
        // Either the table ends in certain death, or whoever outlives it dies in the next year.
        rates.push(1.0);
        rates
    }
}

/// RF = α + (1 − α)(1 − f)^(t ÷ 20): what the rate at `age` is multiplied by, t `years` after its
/// table's date. It falls towards α, and f of that fall comes in the first twenty years. Both run
/// straight between their values at ages 60 and 110 (CMI Report 17, 1999).
fn reduction_factor(age: f64, years: f64) -> f64 {
    let age = age.clamp(60.0, 110.0);
    let limit = 1.0 + 0.87 * (age - 110.0) / 50.0;
    let share_in_twenty_years = (0.55 * (110.0 - age) + 0.29 * (age - 60.0)) / 50.0;
    limit + (1.0 - limit) * libm::pow(1.0 - share_in_twenty_years, years / 20.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mortality_falls_most_at_sixty_and_not_at_all_at_a_hundred_and_ten() {
        // 0.13 + 0.87 × 0.45
        assert!((reduction_factor(60.0, 20.0) - 0.5215).abs() < 1e-12);
        assert_eq!(reduction_factor(40.0, 20.0), reduction_factor(60.0, 20.0));
        assert_eq!(reduction_factor(110.0, 20.0), 1.0);
    }
}
