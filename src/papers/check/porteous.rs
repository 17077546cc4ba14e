//! Our median returns on capital, beside Table 1 of Porteous and Tapadar (2008).

use super::Figure;
use crate::annuity::{Contract, Mix, Outcome, Step, Survey};
use crate::form::Node;
use crate::papers::annuity_returns::Printed;
use crate::simulation::Divided;

const SOURCE: &str = "Porteous and Tapadar 2008, Table 1";
const WHY_BEYOND_REACH: &str = "The paper leaves mortality, expenses, credit losses and asset \
    returns to a companion paper. Ours are not fitted to its results.";

pub(super) fn returns() -> Vec<Figure> {
    // With no entries, the contract is the paper's.
    let Ok(contract) = Contract::new(&Node::Absent) else {
        return Vec::new();
    };
    let mut survey = Survey::of(contract, Mix::grid(Step::Quarter));
    survey.finish();
    survey.cells.iter().filter_map(median_return).collect()
}

fn median_return(outcome: &Outcome) -> Option<Figure> {
    let printed = Printed::of(outcome.mix)?;
    let name = format!(
        "Median return, business {}% and capital {}% in bonds (%)",
        100.0 * outcome.mix.business,
        100.0 * outcome.mix.capital
    );
    let computed = 100.0 * outcome.median_return().value;
    let figure = Figure::new(SOURCE, name, (printed.median, 1), computed);
    Some(figure.beyond_reach(WHY_BEYOND_REACH))
}
