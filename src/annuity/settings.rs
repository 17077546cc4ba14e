//! The document's `annuity` section: the paper's contract and method, and our own assumptions.

use super::economy::Economy;
use super::mortality::{AGES, Couple, Life, Mortality, Sex, Source};
use crate::form::{Group, Parameter, Parameters, Range, Reader, Seed, Settings, Unit, choices};
use crate::simulation::{OURS, seed};

const PAPER: &str = "Porteous and Tapadar 2008, §5";

/// The pricing rate is kept between these, whether it is entered or implied by the premium.
pub(super) const LEAST_PRICING_RATE: f64 = -0.02;
pub(super) const MOST_PRICING_RATE: f64 = 0.2;

choices! {
    /// How far ahead the capital must meet shortfalls.
    pub(crate) enum Horizon {
        RunOff = ("run_off", "The whole run-off"),
        OneYear = ("one_year", "One year"),
    }
}

choices! {
    /// How the capital is read from the paths' requirements.
    pub(crate) enum Measure {
        Quantile = ("var", "Value at risk"),
        TailMean = ("tail_mean", "Its tail mean"),
    }
}

choices! {
    /// The gap between one share in bonds and the next. Each lands on the paper's quarters.
    pub(crate) enum Step {
        Quarter = ("25%", "25%, as in the paper"),
        Eighth = ("12.5%", "12.5%"),
        Twentieth = ("5%", "5%"),
    }
}

impl Step {
    /// How many steps there are from no bonds to all bonds.
    pub fn count(self) -> usize {
        match self {
            Self::Quarter => 4,
            Self::Eighth => 8,
            Self::Twentieth => 20,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Terms {
    pub policy: Policy,
    pub method: Method,
    pub risks: Risks,
    pub assumptions: Assumptions,
    pub mortality: Mortality,
    pub economy: Economy,
}

/// What the annuitants pay and are paid.
#[derive(Clone, Debug)]
pub(crate) struct Policy {
    pub premium: Parameter,
    pub monthly_income: Parameter,
    pub lives: Couple<Life>,
    /// If not, there is no second life.
    pub is_joint: Parameter<bool>,
    pub is_indexed: Parameter<bool>,
}

/// How the capital is measured, and on which paths and mixes.
#[derive(Clone, Debug)]
pub(crate) struct Method {
    pub probability: Parameter,
    pub horizon: Parameter<Horizon>,
    pub measure: Parameter<Measure>,
    pub paths: Parameter<usize>,
    pub seed: Parameter<Seed>,
    pub step: Parameter<Step>,
}

/// A risk that is switched off has its variables held at their means.
#[derive(Clone, Debug)]
pub(crate) struct Risks {
    pub market: Parameter<bool>,
    pub credit: Parameter<bool>,
    pub expense: Parameter<bool>,
    pub longevity: Parameter<bool>,
}

/// What the paper leaves to another, apart from mortality.
#[derive(Clone, Debug)]
pub(crate) struct Assumptions {
    pub pricing_rate: Parameter,
    /// If so, the pricing rate is the one at which the reserve is the premium.
    pub prices_at_premium: Parameter<bool>,
    pub yearly_expenses: Parameter,
    pub bond_duration: Parameter,
    /// The mean of a year's losses on bonds.
    pub credit_loss: Parameter,
    pub credit_loss_deviation: Parameter,
    pub dividend_floor: Parameter,
    /// How many are offered to the user's fund as a liability.
    pub contracts: Parameter<usize>,
}

impl Policy {
    pub fn yearly_income(&self) -> f64 {
        12.0 * self.monthly_income.value
    }
}

impl Method {
    /// How many paths are expected to need more than the capital.
    pub fn paths_beyond_probability(&self) -> f64 {
        self.paths.value as f64 * (1.0 - self.probability.value)
    }
}

impl Default for Terms {
    fn default() -> Self {
        Self {
            policy: papers_policy(),
            method: papers_method(),
            risks: all_risks(),
            assumptions: our_assumptions(),
            mortality: our_mortality(),
            economy: Economy::default(),
        }
    }
}

fn papers_policy() -> Policy {
    let pounds = Range::new(Unit::Amount, 0.01, 1e12);
    Policy {
        premium: Parameter::number("premium", "Premium (£)", pounds, 250_000.0, PAPER),
        monthly_income: Parameter::number("income", "Income a month (£)", pounds, 1500.0, PAPER),
        lives: Couple {
            first: Life {
                sex: Parameter::choice("first_sex", "First life", Sex::Male, PAPER),
                age: Parameter::count("first_age", "First life’s age", AGES, 65, PAPER),
            },
            second: Life {
                sex: Parameter::choice("second_sex", "Second life", Sex::Female, PAPER),
                age: Parameter::count("second_age", "Second life’s age", AGES, 65, PAPER),
            },
        },
        is_joint: Parameter::switch("joint", "Two lives, to the last survivor", true, PAPER),
        is_indexed: Parameter::switch("indexed", "Indexed to prices", false, PAPER),
    }
}

fn papers_method() -> Method {
    let probabilities = Range::rate(0.5, 0.9999);
    let paths = Range::whole(1.0, 200_000.0);
    Method {
        probability: Parameter::number("probability", "Probability", probabilities, 0.995, PAPER),
        horizon: Parameter::choice("horizon", "Horizon", Horizon::RunOff, PAPER),
        measure: Parameter::choice("measure", "Measure", Measure::Quantile, PAPER),
        paths: Parameter::count("paths", "Paths", paths, 10_000, PAPER),
        seed: Parameter {
            source: PAPER,
            ..seed()
        },
        step: Parameter::choice("step", "Step between mixes", Step::Twentieth, PAPER),
    }
}

fn all_risks() -> Risks {
    Risks {
        market: Parameter::switch("market_risk", "Market", true, PAPER),
        credit: Parameter::switch("credit_risk", "Credit", true, PAPER),
        expense: Parameter::switch("expense_risk", "Expense", true, PAPER),
        longevity: Parameter::switch("longevity_risk", "Longevity", true, PAPER),
    }
}

fn ours(key: &str, label: &'static str, range: Range, figure: f64) -> Parameter {
    Parameter::number(key, label, range, figure, OURS)
}

fn our_assumptions() -> Assumptions {
    let rates = Range::rate(LEAST_PRICING_RATE, MOST_PRICING_RATE);
    let pounds = Range::new(Unit::Amount, 0.0, 1e12);
    let durations = Range::new(Unit::Years, 0.0, 30.0);
    let losses = Range::rate(0.0, 0.05);
    let floors = Range::rate(0.001, 0.02);
    Assumptions {
        pricing_rate: ours("pricing_rate", "Pricing rate", rates, 0.055),
        prices_at_premium: Parameter::switch(
            "price_at_premium",
            "Take that rate from the premium",
            false,
            OURS,
        ),
        yearly_expenses: ours("expenses", "Expenses a year (£)", pounds, 50.0),
        bond_duration: ours("duration", "Duration of bonds", durations, 5.0),
        credit_loss: ours("credit_loss", "Credit losses a year", losses, 0.0025),
        credit_loss_deviation: ours("credit_sd", "Their deviation", losses, 0.0025),
        dividend_floor: ours("dividend_floor", "Least dividend yield", floors, 0.005),
        contracts: Parameter::count(
            "contracts",
            "Contracts to send to the fund",
            Range::whole(1.0, 1e7),
            100,
            OURS,
        ),
    }
}

fn our_mortality() -> Mortality {
    let years = Range::serial(1900.0, 2100.0);
    Mortality {
        table: Parameter::choice("table", "Life table", Source::Pensioners, OURS),
        table_year: ours("table_year", "Year of my own table", years, 1992.0),
        start_year: ours("start_year", "Year of purchase", years, 2005.0),
        improves: Parameter::switch("improvement", "Mortality improves", true, OURS),
        improvement_error: ours(
            "improvement_sd",
            "Error in a year’s improvement",
            Range::rate(0.0, 0.1),
            0.015,
        ),
    }
}

impl Parameters for Terms {
    fn groups(&mut self) -> Vec<Group<'_>> {
        let mut groups = vec![
            Group::titled("The contract")
                .with(&mut self.policy.premium)
                .with(&mut self.policy.monthly_income)
                .with(&mut self.policy.lives.first.sex)
                .with(&mut self.policy.lives.first.age)
                .with(&mut self.policy.lives.second.sex)
                .with(&mut self.policy.lives.second.age)
                .with(&mut self.policy.is_joint)
                .with(&mut self.policy.is_indexed),
            Group::titled("The capital")
                .with(&mut self.method.probability)
                .with(&mut self.method.horizon)
                .with(&mut self.method.measure)
                .with(&mut self.method.paths)
                .with(&mut self.method.seed)
                .with(&mut self.method.step),
            Group::titled("Risks")
                .with(&mut self.risks.market)
                .with(&mut self.risks.credit)
                .with(&mut self.risks.expense)
                .with(&mut self.risks.longevity),
            Group::titled("Our assumptions")
                .with(&mut self.assumptions.pricing_rate)
                .with(&mut self.assumptions.prices_at_premium)
                .with(&mut self.assumptions.yearly_expenses)
                .with(&mut self.assumptions.bond_duration)
                .with(&mut self.assumptions.credit_loss)
                .with(&mut self.assumptions.credit_loss_deviation)
                .with(&mut self.assumptions.dividend_floor)
                .with(&mut self.assumptions.contracts),
            Group::titled("Our mortality")
                .with(&mut self.mortality.table)
                .with(&mut self.mortality.start_year)
                .with(&mut self.mortality.improves)
                .with(&mut self.mortality.improvement_error)
                .with(&mut self.mortality.table_year),
        ];
        groups.extend(self.economy.groups());
        groups
    }
}

impl Settings for Terms {
    const KEY: &'static str = "annuity";
    const NOUN: &'static str = "Annuity";

    fn check(&mut self, section: &Reader) {
        self.economy.check(section);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fifty_of_the_papers_paths_lie_beyond_its_probability() {
        assert!((papers_method().paths_beyond_probability() - 50.0).abs() < 1e-9);
    }
}
