//! Past years against each standard's shocks (Taskforce 2005, §8.2).

use super::backtest_charts as charts;
use super::data::Data;
use super::drawing::{Units, summary_cells, summary_table};
use super::switches::{Question, Switches};
use crate::capital::Published;
use crate::exhibits::{Block, Card, Cell, Exhibit, Ink, Table};
use crate::files::document::Study;
use crate::form::{Choice, text};
use crate::history::backtest::{Backtest, Direction, Episode, directions};
use crate::history::markets::{Markets, PastYield};
use crate::history::table_7::{self, Quantity};
use crate::history::{Obstacle, Records};

/// The basis that is shown until another is chosen.
const OPENING_BASIS: Published = Published::TaskforceCapitalAdequacy;

pub(super) fn exhibit(data: &Data, switches: &mut Switches) -> Result<Exhibit, Obstacle> {
    let study = Study::read(data.entries).map_err(|problems| {
        let problem = &problems[0];
        format!("The fund has a mistake. {problem} Mend it on the Reserve page.")
    })?;
    let markets = Markets::of(&data.records);
    let tested = choose_yield(&markets, switches)?;
    let tests = test_every_basis(&study, tested, &markets);
    let chosen = choose_basis(&tests, switches);
    let episodes = chosen.episodes();

    let mut exhibit = vec![
        Block::Cards(cards(chosen)),
        Block::Verdict(verdict(chosen, &episodes)),
        Block::figure(
            "Each year against its shock",
            "The band is what the basis allowed at the start, before diversification. Dots are \
             breaches.",
            charts::years_against_shocks(chosen),
        ),
        charts::reserve_through_time(&study, chosen.basis, &markets),
        Block::table(
            "Breaches against the target",
            "A twelve-month period starts at every date, so one bad year is counted up to twelve \
             times. The target is for each direction alone.",
            table_of_breaches(&tests, tested),
        ),
        Block::table(
            "The report’s Table 7, for these data",
            "A saving is how much smaller the proposed shock is than the one it would replace.",
            table_7(&tests, tested, &data.records),
        ),
    ];
    if !episodes.is_empty() {
        let listed = Block::table("Breaches", "", table_of_episodes(&episodes));
        exhibit.push(Block::Folded {
            title: "When it was breached".into(),
            blocks: vec![listed],
        });
    }
    exhibit.push(Block::Notes(notes(&markets, tested)));
    Ok(exhibit)
}

fn choose_yield(markets: &Markets, switches: &mut Switches) -> Result<PastYield, Obstacle> {
    let yields = markets.yields_with_a_year();
    if yields.is_empty() {
        return Err(
            "A back-test needs more than a year of a yield. Under Data and settings, say which \
             series stands for the ten-year bond rate, or for another of the market’s yields."
                .into(),
        );
    }
    let labels = yields.iter().map(|each| each.label());
    Ok(yields[switches.choose(Question::Yield, labels)])
}

/// Those of the document's bases that shock this yield.
fn test_every_basis<'s>(
    study: &'s Study,
    tested: PastYield,
    markets: &Markets,
) -> Vec<Backtest<'s>> {
    // The shocks do not depend on the positions, and the user's fund may be large.
    let example = Study::read(&crate::papers::opening_example());
    let fund = example.as_ref().map_or(&study.fund, |small| &small.fund);
    study
        .bases
        .iter()
        .filter_map(|basis| Backtest::of(basis, tested, markets, fund))
        .collect()
}

fn choose_basis<'t>(tests: &'t [Backtest<'t>], switches: &mut Switches) -> &'t Backtest<'t> {
    let mut options: Vec<&Backtest> = tests.iter().collect();
    options.sort_by_key(|test| test.basis.published != OPENING_BASIS);
    let names = options.iter().map(|test| test.basis.name());
    options[switches.choose(Question::Basis, names)]
}

/// "Rose beyond"
fn went_beyond(direction: Direction) -> &'static str {
    match direction {
        Direction::Fall => "Fell beyond",
        Direction::Rise => "Rose beyond",
    }
}

fn target_cell(test: &Backtest) -> Cell {
    Cell::significant(100.0 * test.target_rate(), 2).followed_by("%")
}

fn cards(test: &Backtest) -> Vec<Card> {
    let mut cards = Vec::new();
    for &direction in directions(test.tested) {
        let detail = format!(
            "{} of {} periods; the target is {}",
            test.breaches(direction),
            text::fixed(test.years.len() as f64, 0),
            target_cell(test)
        );
        cards.push(Card::new(
            format!("{} the shock", went_beyond(direction)),
            Cell::percent(test.breach_rate(direction), 1),
            "",
            detail,
            Ink::of(test.basis.published),
        ));
    }
    cards
}

fn verdict(test: &Backtest, episodes: &[Episode]) -> String {
    let start = test.years[0].start;
    let basis = test.basis.name();
    match episodes.last() {
        None => format!("From {start}, the shock on {basis} was never breached."),
        Some(last) => format!(
            "From {start}, the shock on {basis} was breached in {}, last in the year to {}.",
            text::count(episodes.len(), "episode", "episodes"),
            last.last_end
        ),
    }
}

fn table_of_breaches(tests: &[Backtest], tested: PastYield) -> Table {
    let mut headings = vec!["Basis"];
    headings.extend(directions(tested).iter().copied().map(went_beyond));
    headings.push("Target");
    let mut table = Table::headed(headings);
    for test in tests {
        let mut cells = Vec::new();
        for &direction in directions(tested) {
            let count = Cell::serial(test.breaches(direction) as f64);
            let rate = text::percent(test.breach_rate(direction), 1);
            cells.push(count.followed_by(&format!(" ({rate})")));
        }
        cells.push(target_cell(test));
        table.add_row(test.basis.name(), cells);
    }
    table
}

fn table_7(tests: &[Backtest], tested: PastYield, records: &Records) -> Table {
    let mut table = summary_table("Per cent");
    for row in table_7::rows(tests, tested, records) {
        let name = match row.quantity {
            Quantity::Change => "Actual change".into(),
            Quantity::Residual => "Residual on the proposed model".into(),
            Quantity::Saving(level) => format!("{}: proposed saving", level.label()),
            Quantity::ExcessAssets(basis) => format!("Excess assets in shares, {}", basis.label()),
        };
        table.add_row(name, summary_cells(row.summary, Units::PerCent));
    }
    table
}

fn table_of_episodes(episodes: &[Episode]) -> Table {
    let mut table = Table::of_words(["Years ending", "The yield"]);
    for episode in episodes {
        let when = if episode.first_end == episode.last_end {
            episode.first_end.to_string()
        } else {
            format!("{} to {}", episode.first_end, episode.last_end)
        };
        let what = match episode.direction {
            Direction::Fall => "fell beyond the shock",
            Direction::Rise => "rose beyond the shock",
        };
        table.add_row(when, [what]);
    }
    table
}

fn notes(markets: &Markets, tested: PastYield) -> Vec<String> {
    let mut notes = Vec::new();
    if markets.is_ever_split() {
        notes.push(
            "Where there is only a nominal yield, it is split into a real yield and inflation as \
             the Taskforce’s means are, 3.4 to 3. That is our assumption: load a real yield to \
             replace it."
                .into(),
        );
    }
    if tested == PastYield::Nominal {
        notes.push(
            "APRA’s nominal shock is its real and inflation stresses combined at their \
             correlation. GPS 114 has no shock to test."
                .into(),
        );
    }
    notes
}
