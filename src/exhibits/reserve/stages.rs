//! The Taskforce's formula a stage at a time: the balance sheet, the shocks and the positions.

use crate::capital::taskforce::{PositionStages, Stages};
use crate::exhibits::{Axis, Block, Cell, Chart, Ink, Mark, Span, Table};
use crate::form::text;
use crate::fund::shape::Sides;
use crate::fund::{Fund, Money, Side, Yield};

/// The rest of a larger fund's positions are in the steps of its working.
const MOST_POSITIONS: usize = 30;

/// A bar for each stage: the liabilities in grey, and what the assets add to them or lack.
pub(crate) fn balance_sheets(stages: &Stages, money: &Money) -> Block {
    let mut chart = Chart {
        x: Axis::with_zero(money.unit()),
        table: Table::headed(["Stage", "Assets", "Liabilities", "Difference"]),
        ..Chart::default()
    };
    let topped_up = Sides {
        assets: stages.today.liabilities + stages.reserve,
        ..stages.today
    };
    for (name, sides, ink) in [
        ("Today", stages.today, Ink::Rise),
        ("Reversion", stages.after_reversion, Ink::Rise),
        ("Credit", stages.after_credit, Ink::Rise),
        ("Shock", stages.after_shock, Ink::Rise),
        ("Top-up", topped_up, Ink::Taskforce),
    ] {
        add_balance_sheet(&mut chart, name, sides, ink, money);
    }
    let caption = format!(
        "Pale bars are liabilities, and their tips are the surplus. Reversion, credit and the shock cost \
         {}. To survive them, the fund must start with its liabilities and a top-up of {}, \
         invested like the rest. That is the reserve.",
        money.amount(stages.today.surplus() - stages.after_shock.surplus()),
        money.amount(stages.reserve),
    );
    Block::figure("The balance sheet, stage by stage", caption, chart)
}

fn add_balance_sheet(chart: &mut Chart, name: &str, sides: Sides, ink: Ink, money: &Money) {
    let assets = money.in_unit(sides.assets);
    let liabilities = money.in_unit(sides.liabilities);
    chart.marks.push(Mark::Bar {
        row: chart.y.categories.len(),
        span: Span::new(0.0, liabilities),
        ink: Ink::Grid,
        label: String::new(),
    });
    let ink = if assets < liabilities {
        Ink::Standard
    } else {
        ink
    };
    let surplus = Cell::change(sides.surplus(), money);
    let label = surplus.to_string();
    let figures = vec![
        Cell::money(sides.assets, money),
        Cell::money(sides.liabilities, money),
        surplus,
    ];
    chart.add_labelled_bar(name, Span::new(liabilities, assets), ink, label, figures);
}

pub(crate) fn shocks(fund: &Fund, stages: &Stages) -> Block {
    let pull = &stages.reversion;
    let shock = &stages.shocks;
    let level = |which| fund.market.level(which).0;
    let mut table = Table::headed(["Yield (%)", "Today", "Reversion", "Shock"]);
    let mut add = |name: &str, today: f64, pull: f64, shock: f64| {
        let figures = [
            Cell::fixed(100.0 * today, 2),
            Cell::signed(100.0 * pull, 3),
            Cell::fixed(100.0 * shock, 2).preceded_by("±"),
        ];
        table.add_row(name, figures);
    };
    add("Real", level(Yield::Real), pull.real, shock.real);
    add(
        "Inflation",
        level(Yield::Inflation),
        pull.nominal - pull.real,
        shock.nominal - shock.real,
    );
    add(
        "Nominal",
        fund.market.nominal().0,
        pull.nominal,
        shock.nominal,
    );
    add(
        "Dividend",
        level(Yield::Dividend),
        pull.dividend,
        shock.dividend,
    );
    add("Rental", level(Yield::Rental), pull.rental, shock.rental);
    let caption = format!(
        "In the fund’s own market, at ten years. Currencies move by {}.",
        text::percent(shock.currency, 0)
    );
    Block::table("The shocks", caption, table)
}

pub(crate) fn positions(fund: &Fund, stages: &Stages, money: &Money) -> Block {
    let mut shown: Vec<&PositionStages> = stages.positions.iter().collect();
    let mut caption = String::from(
        "Each value after that stage, then its fall when yields rise. Falls are combined by the \
         formula, and not added.",
    );
    if shown.len() > MOST_POSITIONS {
        shown.sort_by(|a, b| b.today.abs().total_cmp(&a.today.abs()));
        shown.truncate(MOST_POSITIONS);
        caption +=
            &format!(" Only the {MOST_POSITIONS} largest are listed, but the totals are of all.");
    }
    if fund.positions().iter().any(|own| own.option().is_some()) {
        caption += " Options are revalued apart, under each combination of shocks.";
    }
    let side_of = |own: &PositionStages| fund.positions()[own.index].side();
    let unit = money.unit();
    let mut table = Table::headed([unit.as_str(), "Today", "Reversion", "Credit", "Fall"]);
    let figures =
        |own: &PositionStages| [own.today, own.after_reversion, own.after_credit, own.fall];
    let cell = |amount| Cell::money(amount, money);
    for (side, name) in [
        (Side::Asset, "All assets"),
        (Side::Liability, "All liabilities"),
    ] {
        for own in shown.iter().filter(|own| side_of(own) == side) {
            table.add_row(fund.positions()[own.index].title(), figures(own).map(cell));
        }
        let on_side = || stages.positions.iter().filter(|own| side_of(own) == side);
        let totals: [f64; 4] =
            std::array::from_fn(|column| on_side().map(|own| figures(own)[column]).sum());
        table.add_row(name, totals.map(cell));
    }
    Block::table("Positions by stage", caption, table)
}

#[cfg(test)]
mod tests {
    use crate::capital::{Method, Published};
    use crate::files::document::Study;
    use crate::papers::examples;

    #[test]
    fn the_stages_of_every_example_end_in_its_reserve_and_its_positions_add_up() {
        for example in examples().into_iter().flat_map(|(_, examples)| examples) {
            let study = Study::read(&example).unwrap();
            let basis = study.basis(Published::TaskforceCapitalAdequacy);
            let Method::Taskforce(proposal) = &basis.method else {
                panic!("it is the Taskforce's");
            };
            let all = proposal.stages(&study.fund).unwrap();
            let reserve: f64 = all.iter().map(|stages| stages.reserve).sum();
            assert!((reserve - basis.reserve(&study.fund).unwrap()).abs() < 1e-9);
            for stages in all {
                let both_sides: f64 = stages.positions.iter().map(|own| own.after_credit).sum();
                let totals = stages.after_credit.assets + stages.after_credit.liabilities;
                assert!((both_sides - totals).abs() < 1e-6);
            }
        }
    }
}
