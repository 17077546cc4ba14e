use super::PAPER;
use super::economy::Economy;
use super::mortality::{Sex, Source};
use crate::form::{Group, Parameter, Parameters, Range, Reader, Seed, Settings, Unit, choices};
use crate::simulation::{OURS, seed};

choices! {
    pub(super) enum Horizon {
        RunOff = ("run_off", "The whole run-off"),
        OneYear = ("one_year", "One year"),
    }
}

choices! {
    pub(super) enum Measure {
        Quantile = ("var", "Value at risk"),
        TailMean = ("tail_mean", "Its tail mean"),
    }
}

choices! {
    enum Step {
        Quarter = ("25%", "25%, as in the paper"),
        Eighth = ("12.5%", "12.5%"),
        Twentieth = ("5%", "5%"),
    }
}

#[derive(Clone, Debug)]
pub(super) struct Life {
    pub sex: Parameter<Sex>,
    pub age: Parameter,
}

#[derive(Clone, Debug)]
pub(crate) struct Terms {
    pub paths: Parameter,
    pub seed: Parameter<Seed>,
    pub probability: Parameter,
    pub(super) horizon: Parameter<Horizon>,
    pub(super) measure: Parameter<Measure>,
    step: Parameter<Step>,
    pub premium: Parameter,
    pub income: Parameter,
    pub is_indexed: Parameter<bool>,
    pub is_joint: Parameter<bool>,
    pub(super) lives: [Life; 2],
    pub table: Parameter<Source>,
    pub(super) table_year: Parameter,
    pub(super) start_year: Parameter,
    pub(super) improves: Parameter<bool>,
    pub(super) improvement_error: Parameter,
    pub(super) pricing_rate: Parameter,
    pub prices_at_premium: Parameter<bool>,
    pub(super) expenses: Parameter,
    pub duration: Parameter,
    /// The mean and standard deviation of a year's losses on bonds.
    pub(super) credit_loss: [Parameter; 2],
    pub(super) dividend_floor: Parameter,
    pub contracts: Parameter,
    /// Market, credit, expense and longevity.
    pub(super) risks: [Parameter<bool>; 4],
    pub economy: Economy,
}

impl Default for Terms {
    fn default() -> Self {
        let ours = |key, label, range, figure| Parameter::number(key, label, range, figure, OURS);
        let (money, year) = (
            Range::new(Unit::Amount, 0.01, 1e12),
            Range::serial(1900.0, 2100.0),
        );
        let life = |[sex_key, sex_label, age_key, age_label]: [&'static str; 4], sex| Life {
            sex: Parameter::choice(sex_key, sex_label, sex, PAPER),
            age: Parameter::number(age_key, age_label, Range::whole(0.0, 130.0), 65.0, PAPER),
        };
        let risks = [
            ("market_risk", "Market"),
            ("credit_risk", "Credit"),
            ("expense_risk", "Expense"),
            ("longevity_risk", "Longevity"),
        ];
        Self {
            paths: Parameter::number(
                "paths",
                "Paths",
                Range::whole(1.0, 200_000.0),
                10_000.0,
                PAPER,
            ),
            probability: Parameter::number(
                "probability",
                "Probability",
                Range::rate(0.5, 0.9999),
                0.995,
                PAPER,
            ),
            horizon: Parameter::choice("horizon", "Horizon", Horizon::RunOff, PAPER),
            measure: Parameter::choice("measure", "Measure", Measure::Quantile, PAPER),
            seed: Parameter {
                source: PAPER,
                ..seed()
            },
            step: Parameter::choice("step", "Step between mixes", Step::Twentieth, PAPER),
            premium: Parameter::number("premium", "Premium (£)", money, 250_000.0, PAPER),
            income: Parameter::number("income", "Income a month (£)", money, 1500.0, PAPER),
            is_indexed: Parameter::switch("indexed", "Indexed to prices", false, PAPER),
            is_joint: Parameter::switch("joint", "Two lives, to the last survivor", true, PAPER),
            lives: [
                life(
                    ["first_sex", "First life", "first_age", "First life’s age"],
                    Sex::Male,
                ),
                life(
                    [
                        "second_sex",
                        "Second life",
                        "second_age",
                        "Second life’s age",
                    ],
                    Sex::Female,
                ),
            ],
            table: Parameter::choice("table", "Life table", Source::Pensioners, OURS),
            table_year: ours("table_year", "Year of my own table", year, 1992.0),
            start_year: ours("start_year", "Year of purchase", year, 2005.0),
            improves: Parameter::switch("improvement", "Mortality improves", true, OURS),
            improvement_error: ours(
                "improvement_sd",
                "Error in a year’s improvement",
                Range::rate(0.0, 0.1),
                0.015,
            ),
            pricing_rate: ours(
                "pricing_rate",
                "Pricing rate",
                Range::rate(-0.02, 0.2),
                0.055,
            ),
            prices_at_premium: Parameter::switch(
                "price_at_premium",
                "Take that rate from the premium",
                false,
                OURS,
            ),
            expenses: ours(
                "expenses",
                "Expenses a year (£)",
                Range::new(Unit::Amount, 0.0, 1e12),
                50.0,
            ),
            duration: ours(
                "duration",
                "Duration of bonds",
                Range::new(Unit::Years, 0.0, 30.0),
                5.0,
            ),
            credit_loss: [
                ours(
                    "credit_loss",
                    "Credit losses a year",
                    Range::rate(0.0, 0.05),
                    0.0025,
                ),
                ours(
                    "credit_sd",
                    "Their deviation",
                    Range::rate(0.0, 0.05),
                    0.0025,
                ),
            ],
            dividend_floor: ours(
                "dividend_floor",
                "Least dividend yield",
                Range::rate(0.001, 0.02),
                0.005,
            ),
            contracts: ours(
                "contracts",
                "Contracts to send to the fund",
                Range::whole(1.0, 1e7),
                100.0,
            ),
            risks: risks.map(|(key, label)| Parameter::switch(key, label, true, PAPER)),
            economy: Economy::default(),
        }
    }
}

impl Parameters for Terms {
    fn groups(&mut self) -> Vec<Group<'_>> {
        let [first, second] = &mut self.lives;
        vec![
            Group::titled("The contract")
                .with(&mut self.premium)
                .with(&mut self.income)
                .with(&mut first.sex)
                .with(&mut first.age)
                .with(&mut second.sex)
                .with(&mut second.age)
                .with(&mut self.is_joint)
                .with(&mut self.is_indexed),
            Group::titled("The capital")
                .with(&mut self.probability)
                .with(&mut self.horizon)
                .with(&mut self.measure)
                .with(&mut self.paths)
                .with(&mut self.seed)
                .with(&mut self.step),
            Group::titled("Risks").with_each(&mut self.risks),
            Group::titled("Our assumptions")
                .with(&mut self.pricing_rate)
                .with(&mut self.prices_at_premium)
                .with(&mut self.expenses)
                .with(&mut self.duration)
                .with_each(&mut self.credit_loss)
                .with(&mut self.dividend_floor)
                .with(&mut self.contracts),
            Group::titled("Our mortality")
                .with(&mut self.table)
                .with(&mut self.start_year)
                .with(&mut self.improves)
                .with(&mut self.improvement_error)
                .with(&mut self.table_year),
            Group::titled("The variables").with_each(self.economy.variables.iter_mut().flatten()),
            Group::titled("Their correlations").with_each(&mut self.economy.edges),
        ]
    }
}

impl Settings for Terms {
    const KEY: &'static str = "annuity";
    const NOUN: &'static str = "Annuity";

    fn check(&mut self, section: &Reader) {
        self.economy.check(section);
    }
}

impl Terms {
    /// How many steps there are from no bonds to all bonds. Each has the paper's quarters among its points.
    pub fn steps(&self) -> usize {
        [4, 8, 20][self.step.value as usize]
    }
}
