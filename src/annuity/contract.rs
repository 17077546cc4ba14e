//! One annuity's expected outgo, and the reserve for it.
//!
//! A year's income and expenses are paid at its middle, to those in force on average over it.

use super::economy::Variable;
use super::mortality::Couple;
use super::settings::{LEAST_PRICING_RATE, MOST_PRICING_RATE, Terms};
use crate::form::{Node, Parameter, Problem, Settings};

/// Enough to find the pricing rate to double precision.
const BISECTIONS: usize = 60;

pub(crate) struct Contract {
    pub terms: Terms,
    /// By year, each life's expected chance of dying. A life that is absent or gone has 1.
    pub(super) deaths: Vec<Couple<f64>>,
    /// By year, at the prices expected when it is paid.
    pub outgo: Vec<f64>,
    pub pricing_rate: f64,
    /// At the start of each year, and nothing at the end of the last.
    pub reserves: Vec<f64>,
}

impl Contract {
    /// Reads the document's annuity section, and its own life table if that is chosen.
    pub fn new(entries: &Node) -> Result<Self, Vec<Problem>> {
        let terms = Terms::checked(entries)?;
        let deaths = read_deaths(&terms, entries)?;
        Self::priced(terms, deaths)
    }

    fn priced(terms: Terms, deaths: Vec<Couple<f64>>) -> Result<Self, Vec<Problem>> {
        let outgo = expected_outgo(&terms, &deaths);
        let pricing_rate = if terms.assumptions.prices_at_premium.is_on() {
            implied_rate(&outgo, &terms.policy.premium)?
        } else {
            terms.assumptions.pricing_rate.value
        };
        Ok(Self {
            reserves: reserves(&outgo, pricing_rate),
            terms,
            deaths,
            outgo,
            pricing_rate,
        })
    }

    /// Until both lives are certainly dead.
    pub fn years(&self) -> usize {
        self.outgo.len()
    }

    pub fn opening_reserve(&self) -> f64 {
        self.reserves[0]
    }

    /// The premium less the opening reserve. It is not counted in the return on capital.
    pub fn premium_margin(&self) -> f64 {
        self.terms.policy.premium.value - self.opening_reserve()
    }
}

/// When a year's outgo is paid, in years from now. The first year is 0.
pub(super) fn middle_of(year: usize) -> f64 {
    year as f64 + 0.5
}

fn read_deaths(terms: &Terms, entries: &Node) -> Result<Vec<Couple<f64>>, Vec<Problem>> {
    let lives = &terms.policy.lives;
    let first = terms.mortality.future_rates(&lives.first, entries)?;
    let second = if terms.policy.is_joint.is_on() {
        terms.mortality.future_rates(&lives.second, entries)?
    } else {
        Vec::new()
    };
    let years = first.len().max(second.len());
    let in_year = |year| Couple {
        first: first.get(year).copied().unwrap_or(1.0),
        second: second.get(year).copied().unwrap_or(1.0),
    };
    Ok((0..years).map(in_year).collect())
}

/// Outgo = the share in force × (income + expenses), in each year. Expenses rise with mean
/// inflation, and so does an indexed income.
fn expected_outgo(terms: &Terms, deaths: &[Couple<f64>]) -> Vec<f64> {
    let policy = &terms.policy;
    let inflation = terms.economy.of(Variable::Inflation).mean;
    let mut alive = Couple {
        first: 1.0,
        second: f64::from(policy.is_joint.is_on()),
    };
    let mut outgo = Vec::new();
    for (year, dying) in deaths.iter().enumerate() {
        let opening = alive.either();
        alive.first *= 1.0 - dying.first;
        alive.second *= 1.0 - dying.second;
        let in_force = (opening + alive.either()) / 2.0;

        let prices = libm::pow(1.0 + inflation, middle_of(year));
        let mut income = policy.yearly_income();
        if policy.is_indexed.is_on() {
            income *= prices;
        }
        let expenses = terms.assumptions.yearly_expenses.value * prices;
        outgo.push(in_force * (income + expenses));
    }
    outgo
}

/// V(t) = (V(t + 1) + outgo(t) × √(1 + rate)) ÷ (1 + rate), back from nothing at the end.
fn reserves(outgo: &[f64], rate: f64) -> Vec<f64> {
    let growth = 1.0 + rate;
    let mut reserves = vec![0.0; outgo.len() + 1];
    for year in (0..outgo.len()).rev() {
        reserves[year] = (reserves[year + 1] + outgo[year] * growth.sqrt()) / growth;
    }
    reserves
}

/// The rate at which the outgo is worth the premium, by bisection.
fn implied_rate(outgo: &[f64], premium: &Parameter) -> Result<f64, Vec<Problem>> {
    let is_too_low = |rate: f64| reserves(outgo, rate)[0] > premium.value;
    let mut low = LEAST_PRICING_RATE;
    let mut high = MOST_PRICING_RATE;
    if !is_too_low(low) || is_too_low(high) {
        let message = "No pricing rate from −2% to 20% makes the annuity worth this premium. \
                       Change it, or the income.";
        let problem = Problem::new(premium.place.clone(), premium.label, message);
        return Err(vec![problem]);
    }
    for _ in 0..BISECTIONS {
        let middle = (low + high) / 2.0;
        if is_too_low(middle) {
            low = middle;
        } else {
            high = middle;
        }
    }
    Ok(low)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::annuity::testing::{contract, entries};

    const YEARLY_INCOME: f64 = 18_000.0;

    #[test]
    fn the_papers_contract_has_the_value_found_independently_in_numpy() {
        let papers = contract("{}");
        assert!((papers.opening_reserve() - 248_301.242).abs() < 0.01);
        assert!((papers.premium_margin() - 1_698.758).abs() < 0.01);

        let at_premium = contract(r#"{"price_at_premium": true}"#);
        assert!((at_premium.opening_reserve() - 250_000.0).abs() < 1e-6);
    }

    #[test]
    fn with_constant_mortality_values_are_geometric_series() {
        let row = |age| Node::list([f64::from(age).into(), 0.2.into()]);
        let rates = Node::list((0..=130).map(row));
        let table = Node::record([("male", rates.clone()), ("female", rates)]);
        let value = |more: &str| {
            let settings = format!(
                r#"{{"table": "own", "improvement": false, "expenses": 0,
                    "first_age": 0, "second_age": 0, {more}}}"#
            );
            let entries = entries(&settings).with("life_table", table.clone());
            Contract::new(&entries).unwrap().opening_reserve()
        };
        let annuity = |survival: f64, v: f64| {
            YEARLY_INCOME * (1.0 + survival) / 2.0 * v.sqrt() / (1.0 - survival * v)
        };
        let v = 1.0 / 1.055;
        let real_v = 1.0275 / 1.055;
        for (more, exact) in [
            (r#""joint": false"#, annuity(0.8, v)),
            (r#""joint": true"#, 2.0 * annuity(0.8, v) - annuity(0.64, v)),
            (r#""joint": false, "indexed": true"#, annuity(0.8, real_v)),
        ] {
            assert!((value(more) - exact).abs() < 1e-6, "{more}");
        }
    }

    #[test]
    fn the_australian_tables_give_their_published_expectations_of_life() {
        for (sex, published) in [("male", 81.31), ("female", 85.34)] {
            let settings = format!(
                r#"{{"table": "alt", "improvement": false, "joint": false, "first_age": 0,
                    "first_sex": "{sex}", "expenses": 0, "pricing_rate": 0}}"#
            );
            let expectation = contract(&settings).opening_reserve() / YEARLY_INCOME;
            assert!((expectation - published).abs() < 0.01, "{sex}");
        }
    }

    #[test]
    fn a_gap_a_rate_above_one_and_an_age_outside_the_table_are_refused() {
        for (rates, words) in [
            ("[[65, 0.1], [67, 1]]", "no rate for age 66"),
            ("[[65, 0.1], [66, 1.2]]", "at age 66 is 1.2"),
            ("[[70, 0.1], [71, 1]]", "from age 70 to 71"),
        ] {
            let table = Node::record([("male", Node::from_json(rates).unwrap())]);
            let entries = entries(r#"{"table": "own", "joint": false}"#).with("life_table", table);
            let problems = Contract::new(&entries).err().unwrap();
            assert!(problems[0].message.contains(words), "{words}");
        }
    }
}
