//! What drives the capital: its split by risk, by asset class and by position.

use super::results::{Results, assessed};
use crate::capital::{Assessment, Basis, Published, Risk, contributions};
use crate::exhibits::waterfall::Waterfall;
use crate::exhibits::{Block, Cell, Chart, Exhibit, Ink, Table};
use crate::files::document::Selection;
use crate::form::Choice;
use crate::fund::{Class, Fund, Money, Position, Side};

/// One step of a waterfall.
struct Part {
    name: &'static str,
    amount: f64,
}

/// One basis's capital as charts by risk and by asset class, and then a table by position.
pub(crate) fn drivers_on(fund: &Fund, basis: &Basis) -> Exhibit {
    match basis.assess(fund) {
        Ok(result) => {
            let mut blocks = vec![risks_on_one_basis(basis, &result, &Money::of(fund))];
            blocks.extend(by_position(fund, basis));
            blocks
        }
        Err(problem) => vec![Block::Problems(vec![problem])],
    }
}

fn risks_on_one_basis(basis: &Basis, result: &Assessment, money: &Money) -> Block {
    let mut parts = Vec::new();
    for &risk in Risk::ALL {
        let amount = result.detail.by_risk[risk];
        if money.shows(amount) {
            parts.push(Part {
                name: risk.label(),
                amount,
            });
        }
    }
    let chart = waterfall(&parts, result.amount, Ink::of(basis.published), money);
    Block::figure("By risk", how_risks_add_up(basis.published), chart)
}

fn how_risks_add_up(basis: Published) -> &'static str {
    match basis {
        Published::Apra2010 => "Each module’s charge, then what taking them together saves.",
        Published::Gps114 => "Each class’s charge. This basis allows nothing for diversification.",
        Published::AsSolvency
        | Published::AsCapitalAdequacy
        | Published::TaskforceSolvency
        | Published::TaskforceCapitalAdequacy
        | Published::LpsSolvency
        | Published::LpsCapitalAdequacy => {
            "Each risk alone, then the effect of taking them together. Grossing up allows for the \
             shock to the reserve’s own assets."
        }
    }
}

/// Each basis's capital, split by risk.
pub(crate) fn risk_table(selection: &Selection, results: &Results) -> Block {
    const CAPTION: &str = "APRA’s interest rates are real rates. The other bases move real rates \
                           and inflation together. The old diversification factor shrinks the \
                           assets’ gains as well as their losses, so it can add to the capital.";
    let known = assessed(selection, results);
    let money = &Money::of(&selection.fund);
    let mut table = Table::headed([money.unit().as_str()]);
    for one in &known {
        table.headings.push(one.basis.name().into());
    }
    let shown = |amount| {
        if money.shows(amount) {
            Cell::money(amount, money)
        } else {
            Cell::Missing
        }
    };
    for &risk in Risk::ALL {
        let amounts = known.iter().map(|one| one.result.detail.by_risk[risk]);
        if amounts.clone().any(|amount| money.shows(amount)) {
            table.add_row(risk.label(), amounts.map(shown));
        }
    }
    let totals = known
        .iter()
        .map(|one| Cell::money(one.result.amount, money));
    table.add_row("Capital", totals);
    Block::table("Capital by risk", CAPTION, table)
}

/// Shares of the capital that add up to it, by asset class and by position.
fn by_position(fund: &Fund, basis: &Basis) -> Exhibit {
    const CAPTION: &str = "What a little more of each would add, pro rata (Euler’s rule). \
                           Whatever offsets the worst shock is negative.";
    let Ok(shares) = contributions::by_position(fund, basis) else {
        return Vec::new();
    };
    let money = Money::of(fund);
    let total = shares.iter().sum();
    let chart = waterfall(
        &shares_by_class(fund, &shares),
        total,
        Ink::of(basis.published),
        &money,
    );
    let table = shares_by_position(fund, &shares, total, &money);
    vec![
        Block::figure("By asset class", CAPTION, chart),
        Block::Folded {
            title: "By position".into(),
            blocks: vec![Block::table("By position", "Largest first.", table)],
        },
    ]
}

/// In the order that the classes first appear in the fund.
fn shares_by_class(fund: &Fund, shares: &[f64]) -> Vec<Part> {
    let mut classes: Vec<Part> = Vec::new();
    for (position, &amount) in fund.positions().iter().zip(shares) {
        let name = class_of(position);
        match classes.iter_mut().find(|class| class.name == name) {
            Some(class) => class.amount += amount,
            None => classes.push(Part { name, amount }),
        }
    }
    classes
}

fn class_of(position: &Position) -> &'static str {
    if position.kind.side() == Side::Liability {
        return "Liabilities";
    }
    if position.side() == Side::Liability {
        return "Trusts’ debt";
    }
    if position.kind.is_derivative() {
        return "Derivatives";
    }
    if position.counterparty.is_some() {
        return "Receivables";
    }
    match position.class {
        Class::Equity => "Equities",
        Class::Property => "Property",
        Class::Nominal => "Nominal bonds",
        Class::Indexed => "Indexed bonds",
        Class::Unmoved => "Cash and floating",
    }
}

fn shares_by_position(fund: &Fund, shares: &[f64], total: f64, money: &Money) -> Table {
    let mut largest_first: Vec<usize> = (0..shares.len()).collect();
    largest_first
        .sort_unstable_by(|&a, &b| shares[b].abs().total_cmp(&shares[a].abs()).then(a.cmp(&b)));
    let contribution = format!("Contribution ({})", money.short_unit());
    let mut table = Table::headed(["Position", &contribution, "Per 100 of value", "Value"]);
    for at in largest_first {
        let position = &fund.positions()[at];
        let share = shares[at];
        // A derivative's value says nothing of its size.
        let per_hundred = if position.value > 0.0 && !position.kind.is_derivative() {
            Cell::fixed(100.0 * share / position.value, 1)
        } else {
            Cell::Missing
        };
        let figures = [
            Cell::money(share, money),
            per_hundred,
            Cell::money(position.value, money),
        ];
        table.add_row(position.title(), figures);
    }
    table.add_row("Capital", [Cell::money(total, money), "".into(), "".into()]);
    table
}

/// Each part starts where the one before ends, and the last bar is their `total`.
fn waterfall(parts: &[Part], total: f64, ink_of_total: Ink, money: &Money) -> Chart {
    let mut waterfall = Waterfall::new("Part", "Capital", money);
    for part in parts {
        waterfall.add_change(part.name, part.amount);
    }
    waterfall.add_total("Capital", total, ink_of_total);
    waterfall.chart
}
