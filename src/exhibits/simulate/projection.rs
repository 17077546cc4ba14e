//! Fan charts of a plan, its chance of a shortfall, and single paths.

use super::repair::changes;
use crate::exhibits::{
    Axis, Block, Card, Cell, Chart, Exhibit, Ink, Mark, Table, View, provenance,
};
use crate::form::{Choice, text};
use crate::simulation::austmod::{Chances, HIGHEST_RATIO, Path, Projection, Quantity, Sector};
use crate::simulation::statistics::Estimate;

// The places of the switches in the `View`.
const MONEY: usize = 0;
const SINGLE_PATH: usize = 1;

const PATHS_OFFERED: usize = 50;
/// A plan with smaller liabilities than this has its amounts shown to more decimals.
const SMALL_PLAN: f64 = 20.0;
/// Nine paths in ten lie between these two quantiles.
const LOW: f64 = 0.05;
const HIGH: f64 = 0.95;

/// A way to count the plan's money.
struct Terms {
    name: &'static str,
    unit: &'static str,
    quantities: [Quantity; 2],
}

const NOMINAL: Terms = Terms {
    name: "Nominal",
    unit: "Nominal money",
    quantities: [Quantity::Assets, Quantity::Liabilities],
};
const REAL: Terms = Terms {
    name: "Real",
    unit: "Today’s money",
    quantities: [Quantity::RealAssets, Quantity::RealLiabilities],
};

/// The single path that the user chose to see.
struct ChosenPath {
    name: String,
    path: Path,
}

pub(crate) fn fans(projection: &Projection, view: View) -> Exhibit {
    let generator = &projection.generator;
    let offered: &[Terms] = if projection.has_prices() {
        &[NOMINAL, REAL]
    } else {
        &[NOMINAL]
    };
    let names = offered.iter().map(|terms| terms.name);
    let (money_switch, chosen_terms) = Block::switch(view, MONEY, "Money", names);
    let terms = &offered[chosen_terms];
    let (path_switch, path_number) =
        Block::switch(view, SINGLE_PATH, "Single path", path_options(projection));
    let chosen = (path_number > 0).then(|| ChosenPath {
        name: path_name(path_number),
        path: projection.path(path_number - 1),
    });

    let mut exhibit = vec![
        Block::Cards(cards(projection)),
        Block::Verdict(summary(projection)),
        provenance(
            projection.paths(),
            ["path", "paths"],
            &generator.assumptions.seed,
        ),
        money_switch,
        path_switch,
        Block::figure(
            "Assets over liabilities",
            "The bands hold half the paths, and nine in ten.",
            fan(projection, Quantity::Ratio, "Per cent", chosen.as_ref()),
        ),
        Block::figure(
            "The chance of a shortfall",
            "Assets below liabilities at a year’s end.",
            shortfalls(projection),
        ),
    ];
    for quantity in terms.quantities {
        let chart = fan(projection, quantity, terms.unit, chosen.as_ref());
        exhibit.push(Block::figure(quantity.label(), "", chart));
    }
    if let Some(chosen) = &chosen {
        exhibit.push(path_table(chosen));
    }
    if let Some(repair) = &generator.repair {
        exhibit.push(changes(repair));
    }
    exhibit.push(Block::Notes(notes(projection)));
    exhibit
}

fn path_name(number: usize) -> String {
    format!("Path {number}")
}

/// Each path is at the place of its number, after the option of none.
fn path_options(projection: &Projection) -> Vec<String> {
    let offered = PATHS_OFFERED.min(projection.paths() as usize);
    let mut options = vec!["None".to_owned()];
    options.extend((1..=offered).map(path_name));
    options
}

/// A quantile of assets over liabilities in the last year.
fn final_ratio(projection: &Projection, chance: f64) -> Estimate {
    projection.quantile(Quantity::Ratio, projection.years(), chance)
}

fn cards(projection: &Projection) -> Vec<Card> {
    let years = projection.years();
    let median = final_ratio(projection, 0.5);
    let ever_short = projection.chances(years).shortfall_so_far;
    vec![
        Card::new(
            "Assets over liabilities",
            Cell::percent(median.value, 0),
            median.times(100.0).margin(1),
            format!("The median in year {years}"),
            Ink::Taskforce,
        ),
        Card::new(
            "Chance of a shortfall",
            Cell::percent(ever_short.value, 1),
            ever_short.times(100.0).margin(1),
            format!("At any year’s end up to {years}"),
            Ink::Standard,
        ),
    ]
}

fn summary(projection: &Projection) -> String {
    let years = projection.years();
    format!(
        "After {}, nine paths in ten have assets between {} and {} of the liabilities, and {} are \
         short.",
        text::count(years, "year", "years"),
        text::percent(final_ratio(projection, LOW).value, 0),
        text::percent(final_ratio(projection, HIGH).value, 0),
        text::percent(projection.chances(years).shortfall.value, 1)
    )
}

fn fan(
    projection: &Projection,
    quantity: Quantity,
    unit: &str,
    chosen: Option<&ChosenPath>,
) -> Chart {
    let ink = match quantity {
        Quantity::Ratio => Ink::Taskforce,
        Quantity::Assets | Quantity::RealAssets => Ink::Prudential,
        Quantity::Liabilities | Quantity::RealLiabilities => Ink::Apra,
    };
    let is_ratio = quantity == Quantity::Ratio;
    let is_small = projection.generator.assumptions.plan.liabilities.value < SMALL_PLAN;
    let scale = if is_ratio { 100.0 } else { 1.0 };
    let decimals = if is_small && !is_ratio { 3 } else { 1 };
    let quantiles =
        |year| Chart::FAN.map(|chance| projection.quantile(quantity, year, chance).times(scale));
    let years = (0..=projection.years()).map(quantiles).collect();

    let mut chart = Chart::fan(Axis::with_zero(unit), ink, years, decimals);
    if is_ratio {
        chart.marks.push(Mark::Level {
            y: 100.0,
            label: "Shortfall below".into(),
        });
    }
    if let Some(ChosenPath { name, path }) = chosen {
        let values = path
            .balances
            .iter()
            .map(|balance| scale * balance.get(quantity));
        let points = (0..).map(f64::from).zip(values);
        chart.marks.push(Mark::line(name, Ink::Standard, points));
    }
    chart
}

/// One line of the chart of shortfalls.
struct ChanceLine {
    name: &'static str,
    ink: Ink,
    chance: fn(&Chances) -> Estimate,
    is_drawn_if_zero: bool,
}

const CHANCE_LINES: [ChanceLine; 3] = [
    ChanceLine {
        name: "In that year",
        ink: Ink::Taskforce,
        chance: |chances| chances.shortfall,
        is_drawn_if_zero: true,
    },
    ChanceLine {
        name: "In any year so far",
        ink: Ink::Standard,
        chance: |chances| chances.shortfall_so_far,
        is_drawn_if_zero: true,
    },
    ChanceLine {
        name: "Assets run out",
        ink: Ink::Apra,
        chance: |chances| chances.no_assets,
        is_drawn_if_zero: false,
    },
];

impl ChanceLine {
    fn per_cent(&self, chances: &Chances) -> Estimate {
        (self.chance)(chances).times(100.0)
    }

    fn marks(&self, by_year: &[Chances]) -> Vec<Mark> {
        let values = by_year.iter().map(|chances| self.per_cent(chances).value);
        if !self.is_drawn_if_zero && !values.clone().any(|value| value > 0.0) {
            return Vec::new();
        }
        let mut marks = vec![Mark::line(
            self.name,
            self.ink,
            (1..).map(f64::from).zip(values),
        )];
        // A line of one point cannot be seen.
        if let [only] = by_year {
            marks.push(Mark::Dot {
                at: (1.0, self.per_cent(only).value),
                ink: self.ink,
                label: String::new(),
            });
        }
        marks
    }
}

fn shortfalls(projection: &Projection) -> Chart {
    let by_year: Vec<Chances> = (1..=projection.years())
        .map(|year| projection.chances(year))
        .collect();
    let mut chart = Chart::new(
        Axis::with_zero("Year"),
        Axis::with_zero("Chance (%)"),
        CHANCE_LINES.map(|line| line.name),
    );
    for line in &CHANCE_LINES {
        chart.marks.extend(line.marks(&by_year));
    }
    for (year, chances) in (1..).map(f64::from).zip(&by_year) {
        let mut row = vec![Cell::serial(year)];
        row.extend(CHANCE_LINES.map(|line| Cell::estimate(line.per_cent(chances), 2)));
        chart.add_stop(year, row);
    }
    chart
}

fn path_table(ChosenPath { name, path }: &ChosenPath) -> Block {
    let mut headings = vec!["Year", "Assets", "Liabilities"];
    headings.extend(Sector::ALL.iter().map(|sector| sector.key()));
    let mut table = Table::headed(headings);
    for (year, rates) in (1..).zip(&path.rates) {
        let balance = &path.balances[year];
        let mut row = vec![
            Cell::significant(balance.assets, 5),
            Cell::significant(balance.liabilities, 5),
        ];
        row.extend(rates.map(|rate| Cell::fixed(100.0 * rate, 2)));
        table.add_row(Cell::serial(year as f64), row);
    }
    let caption = format!(
        "Nominal amounts, and each sector’s rate in per cent before tax and fees: {}.",
        text::series(Sector::ALL.iter().map(|sector| sector.label()), "and")
    );
    Block::Folded {
        title: format!("{name}, year by year"),
        blocks: vec![Block::table(name, caption, table)],
    }
}

fn notes(projection: &Projection) -> Vec<String> {
    const NOT_THE_FUND: &str = "The plan is the one in the settings, in any unit of money. It is \
                                not the fund on the other pages.";
    const REPAIRED: &str = "These correlations are not a valid matrix as printed, so the nearest \
                            valid one is used.";

    let mut notes = vec![NOT_THE_FUND.to_owned()];
    if let Some(count) = projection.generator.past_years() {
        notes.push(format!(
            "Each path replays {count} past years from a random start, and goes round again at \
             their end. So there are only {count} different paths, and the ± leaves out how \
             little history there is."
        ));
    }
    if projection.generator.repair.is_some() {
        notes.push(REPAIRED.to_owned());
    }
    // A quantile that is held at the limit may be read a bin's width below it.
    if final_ratio(projection, HIGH).value >= 0.99 * f64::from(HIGHEST_RATIO) {
        notes.push(format!(
            "Where the liabilities are all but paid off, the ratio is held at {HIGHEST_RATIO} \
             times."
        ));
    }
    notes
}
