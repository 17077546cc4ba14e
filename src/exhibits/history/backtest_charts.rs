//! The charts of a back-test: each year against its shock, and the fund's reserve through time.

use super::drawing::TimeChart;
use crate::capital::Basis;
use crate::exhibits::{Axis, BandPoint, Block, Cell, Chart, Ink, Mark};
use crate::files::document::Study;
use crate::form::{Choice, text};
use crate::fund::{Money, Yield};
use crate::history::YEAR;
use crate::history::backtest::{Backtest, Year, is_fall_tested};
use crate::history::markets::Markets;
use crate::history::past_reserves::PastReserves;

pub(super) fn years_against_shocks(test: &Backtest) -> Chart {
    let ink = Ink::of(test.basis.published);
    let mut chart = Chart::new(
        Axis::calendar("Start of the year"),
        Axis::titled("Change (percentage points)"),
        ["Change", "Rise allowed", "Fall allowed", "Breach"],
    );
    let fall = |year: &Year| is_fall_tested(test.tested).then_some(100.0 * year.fall);
    let point = |year: &Year| (year.start.in_years(), 100.0 * year.change);
    let edges = |year: &Year| BandPoint {
        x: year.start.in_years(),
        low: fall(year).unwrap_or(0.0),
        high: 100.0 * year.rise,
    };

    // The band and the line break where the data do.
    let is_unbroken = |earlier: &Year, later: &Year| later.start.since(earlier.start) <= YEAR;
    for run in test.years.chunk_by(is_unbroken) {
        let points = run.iter().map(edges).collect();
        chart.marks.push(Mark::Band { ink, points });
        let changes = Mark::line("", Ink::Muted, run.iter().map(point));
        chart.marks.push(changes);
    }
    for year in &test.years {
        let is_breach = test.is_breach(year);
        if is_breach {
            chart.marks.push(Mark::Dot {
                at: point(year),
                ink,
                label: String::new(),
            });
        }
        let row = vec![
            Cell::from(year.start.to_string()),
            Cell::fixed(100.0 * year.change, 2),
            Cell::fixed(100.0 * year.rise, 2),
            fall(year).map_or(Cell::Missing, |fall| Cell::fixed(fall, 2)),
            Cell::from(if is_breach { "yes" } else { "" }),
        ];
        chart.add_stop(year.start.in_years(), row);
    }
    chart
}

/// The bases that aim at the `chosen` one's confidence are drawn. The table has them all.
pub(super) fn reserve_through_time(study: &Study, chosen: &Basis, markets: &Markets) -> Block {
    let past = PastReserves::of(&study.fund, markets);
    let money = Money::of(&study.fund);
    let target = chosen.published.target();
    let title = format!("Reserve ({})", money.unit());
    let mut lines = TimeChart::new(&title, past.months.iter().copied());
    for basis in &study.bases {
        let reserve = |month| Some(money.in_unit(past.at(month, basis)?));
        if basis.published.target() == target {
            lines.add_line(basis.name(), Ink::of(basis.published), reserve);
        } else {
            lines.add_column(basis.name(), reserve);
        }
    }
    lines.chart.y.from_zero = true;

    let mut caption = format!(
        "Today’s positions in each past market, on the bases that aim at {}. The data table has \
         every basis.",
        text::percent(target.0, 1)
    );
    if !past.fixed_yields.is_empty() {
        let name = |which: &Yield| which.label().to_lowercase();
        let names = text::series(past.fixed_yields.iter().map(name), "and");
        caption += &format!(" With no series, the {names} stay as in the fund.");
    }
    Block::figure("The fund’s reserve through time", caption, lines.chart)
}
