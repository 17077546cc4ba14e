//! One annuity's expected outgo, and the reserve for it.
//!
//! A year's income and expenses are paid at its middle, to those in force on average over it.

use super::{Terms, mortality};
use crate::form::{Node, Problem, Settings};

pub(crate) struct Contract {
    pub terms: Terms,
    /// By year, each life's expected chance of dying. A life that is absent or gone has 1.
    pub(super) deaths: Vec<[f64; 2]>,
    /// By year, at the prices expected when it is paid.
    pub outgo: Vec<f64>,
    pub pricing_rate: f64,
    /// At the start of each year, and nothing at the end of the last.
    pub reserves: Vec<f64>,
}

fn reserves(outgo: &[f64], rate: f64) -> Vec<f64> {
    let mut reserves = vec![0.0; outgo.len() + 1];
    (0..outgo.len()).rev().for_each(|year| {
        reserves[year] = (reserves[year + 1] + outgo[year] * (1.0 + rate).sqrt()) / (1.0 + rate)
    });
    reserves
}

/// The rate at which the outgo is worth the premium, by bisection.
fn implied_rate(outgo: &[f64], terms: &Terms) -> Result<f64, Vec<Problem>> {
    const SPAN: [f64; 2] = [-0.02, 0.2];
    let is_dear = |rate: f64| reserves(outgo, rate)[0] > terms.premium.value;
    if SPAN.map(is_dear) != [true, false] {
        let message = "No pricing rate from −2% to 20% makes the annuity worth this premium. Change it, or the income.";
        return Err(vec![Problem::new(
            terms.premium.place.clone(),
            terms.premium.label,
            message,
        )]);
    }
    Ok((0..60).fold(SPAN, |[low, high], _| {
        if is_dear((low + high) / 2.0) {
            [(low + high) / 2.0, high]
        } else {
            [low, (low + high) / 2.0]
        }
    })[0])
}

impl Contract {
    pub fn new(entries: &Node) -> Result<Self, Vec<Problem>> {
        let terms = Terms::checked(entries)?;
        let first = mortality::future_rates(entries, &terms, 0)?;
        let second = if terms.is_joint.is_on() {
            mortality::future_rates(entries, &terms, 1)?
        } else {
            Vec::new()
        };
        let deaths: Vec<_> = (0..first.len().max(second.len()))
            .map(|year| [&first, &second].map(|life| life.get(year).copied().unwrap_or(1.0)))
            .collect();
        let (mut alive, mut outgo) = ([1.0, f64::from(terms.is_joint.is_on())], Vec::new());
        for (year, [first, second]) in (0..).zip(&deaths) {
            let before = std::mem::replace(&mut alive, [0.0; 2]);
            alive = [before[0] * (1.0 - first), before[1] * (1.0 - second)];
            let in_force = [before, alive]
                .map(|[first, second]| first + second - first * second)
                .iter()
                .sum::<f64>()
                / 2.0;
            let prices = libm::pow(1.0 + terms.economy.of(0)[0], f64::from(year) + 0.5);
            outgo.push(
                in_force
                    * (12.0
                        * terms.income.value
                        * if terms.is_indexed.is_on() {
                            prices
                        } else {
                            1.0
                        }
                        + terms.expenses.value * prices),
            );
        }
        let pricing_rate = if terms.prices_at_premium.is_on() {
            implied_rate(&outgo, &terms)?
        } else {
            terms.pricing_rate.value
        };
        Ok(Self {
            reserves: reserves(&outgo, pricing_rate),
            terms,
            deaths,
            outgo,
            pricing_rate,
        })
    }

    pub fn years(&self) -> usize {
        self.outgo.len()
    }

    /// The outgo of so many contracts as `[term, amount]`, in today's money if it is indexed.
    pub fn cash_flows(&self, contracts: f64) -> impl Iterator<Item = [f64; 2]> {
        let inflation = if self.terms.is_indexed.is_on() {
            self.terms.economy.of(0)[0]
        } else {
            0.0
        };
        let terms = (0..).map(|year| f64::from(year) + 0.5);
        terms
            .zip(&self.outgo)
            .map(move |(term, outgo)| [term, contracts * outgo / libm::pow(1.0 + inflation, term)])
    }
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;

    pub fn entries(settings: &str) -> Node {
        Node::record([("annuity", Node::from_json(settings).unwrap())])
    }

    #[test]
    fn the_papers_contract_has_the_value_found_independently_in_numpy() {
        assert!((Contract::new(&entries("{}")).unwrap().reserves[0] - 248_301.242).abs() < 0.01);
        assert!(
            (Contract::new(&entries(r#"{"price_at_premium": true}"#))
                .unwrap()
                .reserves[0]
                - 250_000.0)
                .abs()
                < 1e-6
        );
    }

    #[test]
    fn with_constant_mortality_values_are_geometric_series() {
        let rates =
            Node::list((0..=130).map(|age| Node::list([f64::from(age).into(), 0.2.into()])));
        let value = |more: &str| {
            let settings = format!(
                r#"{{"table": "own", "improvement": false, "expenses": 0, "first_age": 0, "second_age": 0, {more}}}"#
            );
            Contract::new(&entries(&settings).with(
                "life_table",
                Node::record([("male", rates.clone()), ("female", rates.clone())]),
            ))
            .unwrap()
            .reserves[0]
        };
        let annuity = |survival: f64, v: f64| {
            18_000.0 * (1.0 + survival) / 2.0 * v.sqrt() / (1.0 - survival * v)
        };
        let (v, real) = (1.0 / 1.055, 1.0275 / 1.055);
        for (more, exact) in [
            (r#""joint": false"#, annuity(0.8, v)),
            (r#""joint": true"#, 2.0 * annuity(0.8, v) - annuity(0.64, v)),
            (r#""joint": false, "indexed": true"#, annuity(0.8, real)),
        ] {
            assert!((value(more) - exact).abs() < 1e-6, "{more}");
        }
    }

    #[test]
    fn the_australian_tables_give_their_published_expectations_of_life() {
        for (sex, published) in [("male", 81.31), ("female", 85.34)] {
            let settings = format!(
                r#"{{"table": "alt", "improvement": false, "joint": false, "first_age": 0, "first_sex": "{sex}", "expenses": 0, "pricing_rate": 0}}"#
            );
            assert!(
                (Contract::new(&entries(&settings)).unwrap().reserves[0] / 18_000.0 - published)
                    .abs()
                    < 0.01,
                "{sex}"
            );
        }
    }

    #[test]
    fn a_gap_a_rate_above_one_and_an_age_outside_the_table_are_refused() {
        for (table, words) in [
            ("[[65, 0.1], [67, 1]]", "no rate for age 66"),
            ("[[65, 0.1], [66, 1.2]]", "at age 66 is 1.2"),
            ("[[70, 0.1], [71, 1]]", "from age 70 to 71"),
        ] {
            let entries = entries(r#"{"table": "own", "joint": false}"#).with(
                "life_table",
                Node::record([("male", Node::from_json(table).unwrap())]),
            );
            assert!(
                Contract::new(&entries).err().unwrap()[0]
                    .message
                    .contains(words),
                "{words}"
            );
        }
    }
}
