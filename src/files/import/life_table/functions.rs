//! Telling chances of death from a life table's other functions, and from other tables by age.

use super::column::{Column, Rate};
use super::lives::Lives;
use crate::files::import::words::mentions;
use crate::files::refusal;
use crate::form::Problem;
use crate::form::text::{quoted, significant, tidy};

const DEATHS: &str =
    "qx|q|q x|rate|rates|mortality|death probability|probability of death|probability of dying";
const OTHER_FUNCTIONS: &str = "lx|dx|px|ex|tx|ax|mu|mx|l x|d x|p x|e x|m x|central|force|expectancy|expectation|survivors|exposure|exposed";
/// Tables by age that are not of deaths.
const OTHER_TABLES: &str = "improvement|improvements|projection scale|reduction factor|reduction factors|lapse|lapses|withdrawal|incidence|salary scale";
/// A table's radix is at least this.
const LEAST_RADIX: f64 = 100.0;

/// The columns that could be chances of death, best first. Survivors serve if none does.
pub(super) fn of_deaths(
    mut columns: Vec<Column>,
    is_chosen: impl Fn(&Column) -> bool,
    notes: &mut Vec<String>,
) -> Vec<Column> {
    for column in &mut columns {
        rescale(column, notes);
    }
    let (survivors, others): (Vec<_>, Vec<_>) = columns.into_iter().partition(is_of_survivors);
    let (chances_of_living, others): (Vec<_>, Vec<_>) = others.into_iter().partition(is_of_living);
    let mut deaths: Vec<Column> = others
        .into_iter()
        .filter(|column| is_chosen(column) || could_be_deaths(column))
        .collect();
    let has_rates = !deaths.is_empty();
    let implied: Vec<Column> = survivors.iter().map(from_survivors).collect();
    // Of several that could be, one that the survivors bear out is the likeliest.
    deaths.sort_by_key(|column| !implied.iter().any(|implied| agrees(column, implied)));
    for column in implied
        .into_iter()
        .filter(|column| !has_rates || is_chosen(column))
    {
        notes.push(format!(
            "{} counts survivors. Each chance of death is 1 − l(x + 1) ÷ l(x).",
            quoted(&column.heading)
        ));
        deaths.push(column);
    }
    if deaths.is_empty() {
        for mut column in chances_of_living {
            let name = quoted(&column.heading);
            notes.push(format!(
                "{name} is the chance of living a year. Each chance of death is 1 − p(x)."
            ));
            for rate in &mut column.rates {
                rate.chance = rate.chance.clone().map(|living| tidy(1.0 - living));
            }
            deaths.push(column);
        }
    }
    deaths
}

fn is_of_living(column: &Column) -> bool {
    mentions(&column.heading, "px|p x") && figures(column).all(|chance| chance <= 1.0)
}

fn figures(column: &Column) -> impl Iterator<Item = f64> + Clone {
    column
        .rates
        .iter()
        .filter_map(|rate| rate.chance.clone().ok())
}

/// Rates for each thousand, or hundred thousand, become chances.
fn rescale(column: &mut Column, notes: &mut Vec<String>) {
    let says = |words| {
        mentions(&column.heading, words)
            || (mentions(&column.description, words) && !is_of_survivors(column))
    };
    let lives = if says("per 100 000|per 100000") {
        1e5
    } else if says("per 1 000|per 1000|per thousand|per mille|1000qx|1000 qx|1000q") {
        1e3
    } else {
        return;
    };
    for rate in &mut column.rates {
        rate.chance = rate.chance.clone().map(|figure| tidy(figure / lives));
    }
    notes.push(format!(
        "{} is for each {} lives.",
        quoted(&column.heading),
        significant(lives, 6)
    ));
}

fn is_of_survivors(column: &Column) -> bool {
    let by_age = column.by_age();
    let counts: Vec<f64> = by_age
        .iter()
        .filter_map(|rate| rate.chance.clone().ok())
        .collect();
    let is_falling = counts.len() > 1 && counts.is_sorted_by(|a, b| a >= b);
    let is_named = mentions(&column.heading, "lx|l x|survivors|surviving");
    is_falling
        && (is_named || (counts[0] >= LEAST_RADIX && !mentions(&column.heading, OTHER_FUNCTIONS)))
}

fn could_be_deaths(column: &Column) -> bool {
    if mentions(&column.heading, OTHER_FUNCTIONS) {
        return false;
    }
    // A column that is named for deaths, or for a sex, has any mistake in it pointed out.
    let is_named = mentions(&column.heading, DEATHS) || Lives::named_in(&column.heading).is_some();
    let are_chances = figures(column).all(|figure| (0.0..=1.0).contains(&figure));
    let is_mostly_survival =
        2 * figures(column).filter(|&figure| figure > 0.5).count() > figures(column).count();
    is_named || (are_chances && !is_mostly_survival)
}

/// q(x) = 1 − l(x + 1) ÷ l(x). The last age has no rate, so whoever reaches it dies within a year.
fn from_survivors(survivors: &Column) -> Column {
    let by_age = survivors.by_age();
    let mut rates = Vec::new();
    for pair in by_age.windows(2).filter(|pair| pair[0].chance != Ok(0.0)) {
        let chance = pair[0]
            .chance
            .clone()
            .and_then(|now| Ok(tidy(1.0 - pair[1].chance.clone()? / now)));
        rates.push(Rate {
            chance,
            ..pair[0].clone()
        });
    }
    Column {
        rates,
        ..survivors.clone()
    }
}

fn agrees(column: &Column, implied: &Column) -> bool {
    const TOLERANCE: f64 = 0.005;
    let pairs = figures(column).zip(figures(implied));
    let (own, other) = pairs.fold((0.0, 0.0), |(a, b), (own, other)| (a + own, b + other));
    (own - other).abs() < TOLERANCE * other
}

/// Refuses a column whose words or shape show that it is not of deaths.
pub(super) fn check_is_of_deaths(column: &Column) -> Result<(), Problem> {
    /// Mortality rises with age from here on.
    const OLD: f64 = 50.0;
    const FEWEST_AGES: usize = 5;
    let name = quoted(&column.heading);
    let is_other = mentions(&column.heading, OTHER_TABLES)
        || (mentions(&column.description, OTHER_TABLES)
            && !mentions(&column.heading, "qx|q x")
            && !mentions(&column.description, "life table|life tables"));
    if is_other {
        return Err(refusal(format!(
            "{name} is not a table of deaths, by its own description. Give chances of death by age."
        )));
    }
    let by_age = column.by_age();
    let old = by_age.iter().filter(|rate| rate.age >= OLD);
    let old: Vec<(f64, f64)> = old
        .filter_map(|rate| Some((rate.age, rate.chance.clone().ok()?)))
        .collect();
    match old[..] {
        [(first_age, first), .., (last_age, last)] if old.len() >= FEWEST_AGES && last < first => {
            Err(refusal(format!(
                "{name} is not a table of deaths: it falls from {first} at age {first_age} to {last} at {last_age}. Give chances of death by age."
            )))
        }
        _ => Ok(()),
    }
}
