//! What a reader should know before relying on the survey's figures.

use super::figures::pounds;
use crate::annuity::{Contract, Survey};
use crate::exhibits::Block;
use crate::form::text;

/// With fewer paths than this beyond the probability, the capital is rough.
const ENOUGH_PATHS_IN_TAIL: f64 = 20.0;

const OUR_ASSUMPTIONS: &str = "The paper leaves mortality, expenses, credit losses and asset \
    returns to another. Those here are ours, and are not fitted to its results.";

pub(super) fn notes(survey: &Survey) -> Block {
    let mut notes = vec![
        pricing(&survey.contract),
        OUR_ASSUMPTIONS.into(),
        awkward_paths(survey),
    ];
    if survey.floored > 0 {
        let paths = text::count(survey.floored as usize, "path", "paths");
        notes.push(format!("The dividend yield met its floor on {paths}."));
    }
    let beyond = survey.contract.terms.method.paths_beyond_probability();
    if beyond < ENOUGH_PATHS_IN_TAIL {
        notes.push(format!(
            "Only about {beyond:.0} paths lie beyond this probability, \
             so the capital and its ± are rough. Run more paths."
        ));
    }
    Block::Notes(notes)
}

fn pricing(contract: &Contract) -> String {
    let priced = format!(
        "At a pricing rate of {} the reserve is {}",
        text::percent(contract.pricing_rate, 2),
        pounds(contract.opening_reserve())
    );
    if contract.terms.assumptions.prices_at_premium.is_on() {
        return format!("{priced}, which is the premium.");
    }
    let margin = contract.premium_margin();
    let direction = if margin < 0.0 { "less" } else { "more" };
    format!(
        "{priced}. The premium is {} {direction}, and that is not counted in the return: \
         to count it, take the rate from the premium under Our assumptions.",
        pounds(margin.abs())
    )
}

/// Those with no rate of return, or more than one.
fn awkward_paths(survey: &Survey) -> String {
    let returns = || survey.cells.iter().map(|outcome| &outcome.returns);
    format!(
        "Paths with no internal rate of return above −50% ({}) are left out of the statistics. \
         Those with several ({}) count at the highest.",
        most_in_a_mix(returns().map(|returns| returns.missing)),
        most_in_a_mix(returns().map(|returns| returns.several))
    )
}

fn most_in_a_mix(counts: impl Iterator<Item = u32>) -> String {
    match counts.max().unwrap_or(0) {
        0 => "none".into(),
        most => format!("up to {} in a mix", text::fixed(most.into(), 0)),
    }
}
