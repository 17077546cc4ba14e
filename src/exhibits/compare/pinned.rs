//! The fund as it was pinned, beside the fund as it is now.

use super::results::Results;
use crate::exhibits::{Block, Cell, Exhibit, Table};
use crate::files::document::Study;
use crate::fund::Money;

pub(crate) fn what_if(
    (pinned, pinned_results): (&Study, &Results),
    (study, results): (&Study, &Results),
) -> Exhibit {
    let money = Money::of(&study.fund);
    // The pinned document may count in thousands where this one counts in millions.
    let rescale = pinned.fund.scale.size() / study.fund.scale.size();
    let mut table = Table::headed([money.unit().as_str(), "Pinned", "Now", "Change"]);
    for (basis, result) in study.bases.iter().zip(results) {
        let before = capital_on(basis.id(), pinned, pinned_results).map(|amount| amount * rescale);
        let now = result.as_ref().ok().map(|result| result.amount);
        table.add_row(basis.name(), row(before, now, &money));
    }
    let surplus_before = pinned.fund.surplus() * rescale;
    table.add_row(
        "Surplus",
        row(Some(surplus_before), Some(study.fund.surplus()), &money),
    );

    let was = pinned.fund.currency();
    let is = study.fund.currency();
    let caption = if was == is {
        String::new()
    } else {
        format!("The pinned fund is in {was}, and has not been converted to {is}.")
    };
    vec![Block::table("Pinned, and now", caption, table)]
}

fn capital_on(id: &str, study: &Study, results: &Results) -> Option<f64> {
    let at = study.bases.iter().position(|basis| basis.id() == id)?;
    Some(results.get(at)?.as_ref().ok()?.amount)
}

fn row(before: Option<f64>, now: Option<f64>, money: &Money) -> [Cell; 3] {
    let shown = |amount: Option<f64>| amount.map_or(Cell::Missing, |some| Cell::money(some, money));
    let change = match (before, now) {
        (Some(before), Some(now)) => Cell::signed(money.in_unit(now - before), money.decimals()),
        _ => Cell::Missing,
    };
    [shown(before), shown(now), change]
}
