//! The fund's shape: its positions added up four ways, and its cash flows.

use super::{Axis, Block, Cell, Chart, Exhibit, Ink, Mark, Table};
use crate::form::{Choice, text};
use crate::fund::shape::{Shape, Sides, Split};
use crate::fund::{Fund, Money, Payments, Profile, Side, Terms};

pub(crate) fn shape(fund: &Fund) -> Exhibit {
    let shape = Shape::of(fund);
    let money = Money::of(fund);
    let splits = [
        split(
            "By class",
            "",
            &shape.by_class,
            |class| class.label(),
            &money,
        ),
        split(
            "By rating",
            "Assets that bear interest.",
            &shape.by_rating,
            |band| band.label(),
            &money,
        ),
        split(
            "By duration",
            &durations(&shape),
            &shape.by_duration,
            |band| band.label(),
            &money,
        ),
        split("By currency", "", &shape.by_currency, |code| code, &money),
    ];
    let mut blocks: Exhibit = splits.into_iter().flatten().collect();
    blocks.extend(cash_flows(&shape.by_year, &money));
    blocks.extend(listed_flows(&shape.profiles, &money));
    blocks
}

/// Nothing if it has no groups. The liabilities have a column only if they are in some group.
fn split<'s, G>(
    title: &str,
    caption: &str,
    groups: &'s Split<G>,
    label: impl Fn(&'s G) -> &'s str,
    money: &Money,
) -> Option<Block> {
    let rows: Vec<_> = groups
        .iter()
        .map(|(group, sides)| (label(group), *sides))
        .collect();
    (!rows.is_empty()).then(|| Block::table(title, caption, split_table(&rows, money)))
}

fn split_table(rows: &[(&str, Sides)], money: &Money) -> Table {
    let total = Sides {
        assets: rows.iter().map(|(_, sides)| sides.assets).sum(),
        liabilities: rows.iter().map(|(_, sides)| sides.liabilities).sum(),
    };
    let has_liabilities = rows.iter().any(|(_, sides)| sides.liabilities != 0.0);
    let mut table = Table::headed([money.unit().as_str(), "Assets", "Share"]);
    if has_liabilities {
        table.headings.push("Liabilities".into());
    }
    let amount = |amount: f64| {
        if money.is_nothing(amount) {
            Cell::Missing
        } else {
            Cell::money(amount, money)
        }
    };
    for (name, sides) in rows.iter().chain([&("Total", total)]) {
        let mut cells = vec![
            amount(sides.assets),
            share(sides.assets, total.assets, money),
        ];
        if has_liabilities {
            cells.push(amount(sides.liabilities));
        }
        table.add_row(*name, cells);
    }
    table
}

fn share(part: f64, whole: f64, money: &Money) -> Cell {
    const LEAST_SHOWN: f64 = 0.0005;
    match part / whole {
        _ if money.is_nothing(part) => Cell::Missing,
        share if share.abs() < LEAST_SHOWN => "under 0.1%".into(),
        share => Cell::percent(share, 1),
    }
}

fn durations(shape: &Shape) -> String {
    let average = |&side: &Side| {
        let years = text::fixed(shape.average_duration(side)?.0, 1);
        Some(format!("{years} years for the {}", side.list_key()))
    };
    let averages = text::series(Side::ALL.iter().filter_map(average), "and");
    format!("Positions that have one, derivatives apart. The average is {averages}.")
}

fn cash_flows(by_year: &Split<usize>, money: &Money) -> Option<Block> {
    let (&last_year, _) = by_year.last_key_value()?;
    let mut chart = Chart::new(
        Axis::with_zero("Year"),
        Axis::with_zero(format!("Paid to date ({})", money.unit())),
        [
            "Assets pay",
            "Liabilities take",
            "Assets to date",
            "Liabilities to date",
        ],
    );
    let mut to_date = Sides::default();
    let mut assets = vec![(0.0, 0.0)];
    let mut liabilities = vec![(0.0, 0.0)];
    for year in 1..=last_year {
        let paid = by_year.get(&year).copied().unwrap_or_default();
        to_date.assets += paid.assets;
        to_date.liabilities += paid.liabilities;
        let x = year as f64;
        assets.push((x, money.in_unit(to_date.assets)));
        liabilities.push((x, money.in_unit(to_date.liabilities)));
        let amounts = [
            paid.assets,
            paid.liabilities,
            to_date.assets,
            to_date.liabilities,
        ];
        let mut row = vec![Cell::serial(x)];
        row.extend(amounts.map(|amount| Cell::money(amount, money)));
        chart.add_stop(x, row);
    }
    chart.marks = vec![
        Mark::line("Assets", Ink::Taskforce, assets.into_iter()),
        Mark::line("Liabilities", Ink::Standard, liabilities.into_iter()).dashed(),
    ];
    let caption = "A position given by its duration counts as one payment at that term. Indexed \
                   amounts are in today’s money. Cash, shares, property and derivatives are left \
                   out.";
    Some(Block::figure(
        "Cash flows, added up year by year",
        caption,
        chart,
    ))
}

/// The positions that are given by a list of cash flows.
fn listed_flows(profiles: &[Profile], money: &Money) -> Option<Block> {
    let value = format!("Present value ({})", money.short_unit());
    let mut table = Table::headed(["Position", "Payments", &value, "Duration (years)"]);
    for profile in profiles {
        if let Terms::Schedule(schedule) = &profile.position.terms
            && let Payments::Listed(payments) = &schedule.payments
        {
            let cells = [
                Cell::fixed(payments.len() as f64, 0),
                Cell::money(profile.position.value, money),
                Cell::fixed(profile.duration.0, 2),
            ];
            table.add_row(profile.position.title(), cells);
        }
    }
    let caption = "Each is valued on the market’s curve, unless you give its value.";
    (!table.rows.is_empty()).then(|| Block::table("Positions given by cash flows", caption, table))
}
