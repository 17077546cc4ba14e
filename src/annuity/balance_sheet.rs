//! The annuity as a fund's assets and liability, which is what the regulatory bases take.

use super::contract::{Contract, middle_of};
use super::economy::Variable;
use crate::form::text;
use crate::fund::adjust::rounded;

/// One contract backed by its reserve, in a market that yields the pricing rate. Its figures are
/// rounded, as the user may open them in a fund document.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct BalanceSheet {
    /// In whole pounds.
    pub bonds: f64,
    pub equities: f64,
    pub bond_duration: f64,
    /// The pricing rate less inflation.
    pub real_yield: f64,
    /// These three are the economy's means.
    pub inflation: f64,
    pub dividend_yield: f64,
    pub rental_yield: f64,
}

impl BalanceSheet {
    /// With this share of the reserve `in_bonds`, and the rest in equities.
    pub fn at_start(contract: &Contract, in_bonds: f64) -> Self {
        let economy = &contract.terms.economy;
        let inflation = economy.of(Variable::Inflation).mean;
        let reserve = contract.opening_reserve();
        Self {
            bonds: (in_bonds * reserve).round(),
            equities: ((1.0 - in_bonds) * reserve).round(),
            bond_duration: contract.terms.assumptions.bond_duration.value,
            real_yield: text::tidy(contract.pricing_rate - inflation),
            inflation: text::tidy(inflation),
            dividend_yield: text::tidy(economy.of(Variable::DividendYield).mean),
            rental_yield: text::tidy(economy.of(Variable::RentalYield).mean),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct CashFlow {
    /// In years from now.
    pub term: f64,
    pub amount: f64,
}

/// The expected outgo of so many `contracts`, in multiples of `unit` pounds, to the seventh digit
/// of the first year's. A fund takes an indexed liability's cash flows in today's money, so
/// those are deflated.
pub(crate) fn liability_flows(contract: &Contract, contracts: usize, unit: f64) -> Vec<CashFlow> {
    let terms = &contract.terms;
    let inflation = if terms.policy.is_indexed.is_on() {
        terms.economy.of(Variable::Inflation).mean
    } else {
        0.0
    };
    let contracts = contracts as f64;
    let first_year = contract.outgo[0] * contracts / unit;
    let mut flows = Vec::new();
    for (year, outgo) in contract.outgo.iter().enumerate() {
        let term = middle_of(year);
        let amount = contracts / unit * outgo / libm::pow(1.0 + inflation, term);
        flows.push(CashFlow {
            term,
            amount: rounded(amount, first_year),
        });
    }
    flows
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::annuity::testing::{contract, entries};
    use crate::form::Node;

    #[test]
    fn the_papers_contract_is_backed_by_its_reserve_at_table_2s_means() {
        // The reserve is £248,301.24.
        let by_hand = BalanceSheet {
            bonds: 186_226.0,
            equities: 62_075.0,
            bond_duration: 5.0,
            real_yield: 0.0275,
            inflation: 0.0275,
            dividend_yield: 0.0325,
            rental_yield: 0.0425,
        };
        assert_eq!(BalanceSheet::at_start(&contract("{}"), 0.75), by_hand);
    }

    #[test]
    fn the_liability_is_worth_the_reserve_at_the_pricing_rate() {
        let value: f64 = liability_flows(&contract("{}"), 1, 1.0)
            .iter()
            .map(|flow| flow.amount / libm::pow(1.055, flow.term))
            .sum();
        assert!((value - 248_301.242).abs() < 0.1);
    }

    #[test]
    fn an_indexed_liability_is_in_todays_money_and_the_funds_unit() {
        let rates = Node::from_json("[[65, 0.5], [66, 1]]").unwrap();
        let settings = r#"{"table": "own", "improvement": false, "joint": false, "indexed": true}"#;
        let entries = entries(settings).with("life_table", Node::record([("male", rates)]));
        let contract = Contract::new(&entries).unwrap();
        // 100 contracts cost £1,805 thousand a year. Three quarters are in force, then a quarter.
        let by_hand = [
            CashFlow {
                term: 0.5,
                amount: 1353.75,
            },
            CashFlow {
                term: 1.5,
                amount: 451.25,
            },
        ];
        assert_eq!(liability_flows(&contract, 100, 1000.0), by_hand);
    }
}
