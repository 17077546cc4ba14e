//! Fan charts of a plan, its chance of a shortfall, and single paths.

use super::changes;
use crate::exhibits::{Axis, Chart, Ink, Mark, Table};
use crate::exhibits::{Block, Card, Exhibit, View, in_per_cent, or_dash, provenance};
use crate::form::{Choice, text};
use crate::simulation::austmod::{HIGHEST_RATIO, Projection, Quantity, Sector};

const PATHS_OFFERED: usize = 50;

type Path = (
    Vec<[f64; 5]>,
    Vec<[f64; crate::simulation::austmod::SECTORS]>,
);

fn fan(
    projection: &Projection,
    quantity: Quantity,
    title: &str,
    path: Option<&(usize, Path)>,
) -> Chart {
    let (scale, ink) = match quantity {
        Quantity::Ratio => (100.0, Ink::Taskforce),
        Quantity::Assets | Quantity::RealAssets => (1.0, Ink::Prudential),
        _ => (1.0, Ink::Apra),
    };
    let decimals = if quantity == Quantity::Ratio
        || projection.generator.assumptions.plan.liabilities.value >= 20.0
    {
        1
    } else {
        3
    };
    let at =
        |year| Chart::FAN.map(|chance| projection.quantile(quantity, year, chance).times(scale));
    let mut chart = Chart::fan(
        Axis::with_zero(title),
        ink,
        (0..=projection.years()).map(at).collect(),
        decimals,
    );
    chart
        .marks
        .extend((quantity == Quantity::Ratio).then(|| Mark::Level {
            y: 100.0,
            label: "Shortfall below".into(),
        }));
    chart.marks.extend(path.map(|(number, (states, _))| {
        Mark::line(
            format!("Path {number}"),
            Ink::Standard,
            (0..)
                .map(f64::from)
                .zip(states.iter().map(|state| scale * state[quantity as usize])),
        )
    }));
    chart
}

fn shortfalls(projection: &Projection) -> Chart {
    let names = ["In that year", "In any year so far", "Assets run out"];
    let rows: Vec<_> = (1..=projection.years())
        .map(|year| (year as f64, projection.chances(year)))
        .collect();
    let mut chart = Chart::new(
        Axis::with_zero("Year"),
        Axis::with_zero("Chance (%)"),
        names,
    );
    for (at, ink) in [Ink::Taskforce, Ink::Standard, Ink::Apra]
        .into_iter()
        .enumerate()
    {
        if at < 2 || rows.iter().any(|(_, row)| row[at].value > 0.0) {
            let points = || {
                rows.iter()
                    .map(move |(year, row)| (*year, 100.0 * row[at].value))
            };
            chart.marks.push(Mark::line(names[at], ink, points()));
            chart
                .marks
                .extend(points().filter(|_| rows.len() == 1).map(|at| Mark::Dot {
                    at,
                    ink,
                    label: String::new(),
                }));
        }
    }
    for (year, row) in rows {
        chart.add_stop(
            year,
            [year.to_string()]
                .into_iter()
                .chain(row.map(|chance| in_per_cent(chance, 2)))
                .collect(),
        );
    }
    chart
}

fn path_table((number, (states, rates)): &(usize, Path)) -> Block {
    let mut table = Table::headed(
        ["Year", "Assets", "Liabilities"]
            .into_iter()
            .chain(Sector::ALL.iter().map(|sector| sector.key())),
    );
    for (year, (state, rates)) in (1..).zip(states[1..].iter().zip(rates)) {
        let amounts = [state[1], state[2]].map(|amount| text::significant(amount, 5));
        table.add_row(
            &format!("{year}"),
            amounts
                .into_iter()
                .chain(rates.map(|rate| or_dash(100.0 * rate, 2))),
        );
    }
    let caption = format!(
        "Nominal amounts, and each sector’s rate in per cent before tax and fees: {}.",
        text::series(Sector::ALL.iter().map(|sector| sector.label()), "and")
    );
    Block::Folded(
        format!("Path {number}, year by year"),
        vec![Block::table(format!("Path {number}"), caption, table)],
    )
}

pub(crate) fn fans(projection: &Projection, view: View) -> Exhibit {
    let (generator, years, paths) = (
        &projection.generator,
        projection.years(),
        projection.paths(),
    );
    let (money, is_real) = Block::switch(
        view,
        0,
        "Money",
        &["Nominal", "Real"][..1 + usize::from(projection.has_prices())],
    );
    let offered = (1..=PATHS_OFFERED.min(paths as usize)).map(|path| format!("Path {path}"));
    let (single, number) = Block::switch(
        view,
        1,
        "Single path",
        ["None".into()].into_iter().chain(offered),
    );
    let path = number
        .checked_sub(1)
        .map(|at| (number, projection.path(at)));
    let ([low, _, median, _, high], [at_end, ever, _]) = (
        Chart::FAN.map(|chance| projection.quantile(Quantity::Ratio, years, chance)),
        projection.chances(years),
    );
    let mut exhibit = vec![
        Block::Cards(vec![
            Card::new(
                "Assets over liabilities",
                text::percent(median.value, 0),
                median.times(100.0).margin(1),
                format!("The median in year {years}"),
                Ink::Taskforce,
            ),
            Card::new(
                "Chance of a shortfall",
                text::percent(ever.value, 1),
                ever.times(100.0).margin(1),
                format!("At any year’s end up to {years}"),
                Ink::Standard,
            ),
        ]),
        Block::Verdict(format!(
            "After {}, nine paths in ten have assets between {} and {} of the liabilities, and {} are short.",
            text::count(years, "year", "years"),
            text::percent(low.value, 0),
            text::percent(high.value, 0),
            text::percent(at_end.value, 1)
        )),
        provenance(paths, ["path", "paths"], &generator.assumptions.seed),
        money,
        single,
        Block::figure(
            "Assets over liabilities",
            "The bands hold half the paths, and nine in ten.",
            fan(projection, Quantity::Ratio, "Per cent", path.as_ref()),
        ),
        Block::figure(
            "The chance of a shortfall",
            "Assets below liabilities at a year’s end.",
            shortfalls(projection),
        ),
    ];
    let (quantities, unit) = [
        ([Quantity::Assets, Quantity::Liabilities], "Nominal money"),
        (
            [Quantity::RealAssets, Quantity::RealLiabilities],
            "Today’s money",
        ),
    ][is_real];
    exhibit.extend(quantities.map(|quantity| {
        Block::figure(
            quantity.label(),
            "",
            fan(projection, quantity, unit, path.as_ref()),
        )
    }));
    exhibit.extend(path.as_ref().map(path_table));
    exhibit.extend(generator.repair.as_ref().map(changes));
    let notes = [
        Some("The plan is the one in the settings, in any unit of money. It is not the fund on the other pages.".to_owned()),
        generator.past_years().map(|count| format!("Each path replays {count} past years from a random start, and goes round again at their end. So there are only {count} different paths, and the ± leaves out how little history there is.")),
        generator.repair.as_ref().map(|_| "These correlations are not a valid matrix as printed, so the nearest valid one is used.".into()),
        (high.value >= 0.99 * f64::from(HIGHEST_RATIO)).then(|| format!("Where the liabilities are all but paid off, the ratio is held at {HIGHEST_RATIO} times.")),
    ];
    exhibit.push(Block::Notes(notes.into_iter().flatten().collect()));
    exhibit
}
