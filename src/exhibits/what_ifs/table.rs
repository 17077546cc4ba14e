//! The table of what-ifs beside the base, and a sentence on each.

use super::outcome::{Outcome, Tried};
use crate::exhibits::{Block, Cell, Table, cover};
use crate::form::text;
use crate::fund::{Fund, Money, Side};

pub(crate) fn side_by_side(base: &Outcome, tried: &[&Tried]) -> Block {
    let fund = &base.selection.fund;
    let money = Money::of(fund);
    let names = tried.iter().map(|one| one.what_if.name.as_str());
    let mut table = Table::headed([money.unit().as_str(), "The fund"].into_iter().chain(names));
    let others = tried.iter().map(|one| &one.outcome);
    let outcomes: Vec<&Outcome> = [base].into_iter().chain(others).collect();
    let mut add_amounts = |name: &str, amount: &dyn Fn(&Fund) -> f64| {
        let funds = outcomes.iter().map(|outcome| &outcome.selection.fund);
        table.add_row(name, funds.map(|fund| Cell::money(amount(fund), &money)));
    };
    add_amounts("Assets", &|fund| fund.total(Side::Asset));
    add_amounts("Liabilities", &|fund| fund.total(Side::Liability));
    add_amounts("Surplus", &Fund::surplus);
    for (at, basis) in base.selection.bases.iter().enumerate() {
        let cells = outcomes
            .iter()
            .map(|outcome| capital_and_cover(outcome, at, &money));
        table.add_row(basis.name(), cells);
    }
    let mut caption = String::from(
        "Each basis’s capital is worked afresh in the new market, with its cover in brackets.",
    );
    if fund.is_company() {
        caption += " That is of the statutory fund that has least.";
    }
    Block::table("The fund beside its what-ifs", caption, table)
}

/// "95.8 (0.73×)"
fn capital_and_cover(outcome: &Outcome, basis: usize, money: &Money) -> Cell {
    let Some(Some(cover)) = outcome.covers.get(basis) else {
        return "no result".into();
    };
    let standings = cover.funds.iter().map(|one| one.standing);
    let ratio = cover::ratio(standings, &outcome.selection.fund);
    Cell::money(cover.reserve, money).followed_by(&format!(" ({ratio})"))
}

/// What becomes of the surplus, and how many bases it then meets.
pub(crate) fn finding(base: &Outcome, tried: &Tried) -> String {
    let money = Money::of(&base.selection.fund);
    let before = base.selection.fund.surplus();
    let after = tried.outcome.selection.fund.surplus();
    let change = money.amount((after - before).abs());
    let surplus = if money.is_nothing(after - before) {
        format!("stays at {}", money.amount(after))
    } else {
        let verb = if after < before { "falls" } else { "rises" };
        let level = if after < 0.0 && !money.is_nothing(after) {
            format!("a deficit of {}", money.amount(-after))
        } else {
            money.amount(after)
        };
        format!("{verb} by {change}, to {level}")
    };
    let met = |outcome: &Outcome| {
        let covers = outcome.covers.iter().flatten();
        covers.filter(|cover| cover.is_covered()).count()
    };
    format!(
        "Under {} the surplus {surplus}. It meets {} of {}, where the fund itself meets {}.",
        text::quoted(&tried.what_if.name),
        met(&tried.outcome),
        text::count(base.covers.len(), "basis", "bases"),
        met(base),
    )
}
