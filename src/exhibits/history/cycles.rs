//! The two sine curves that best fit a series (Grenfell 2007, §5).

use super::data::Data;
use super::drawing::TimeChart;
use super::switches::Switches;
use crate::exhibits::{Block, Card, Cell, Chart, Exhibit, Ink, Table};
use crate::form::text;
use crate::history::cycles::{Cycles, Explained};
use crate::history::series::Series;
use crate::history::{Obstacle, QUARTER, YEAR};

/// How far the fitted curve is drawn past the data.
const MONTHS_AHEAD: i32 = 10 * YEAR;

pub(super) fn exhibit(data: &Data, switches: &mut Switches) -> Result<Exhibit, Obstacle> {
    let series = switches.first_series(&data.series());
    let cycles = Cycles::of(series, data.settings.cycle_discount.value)?;
    let card = |label, period, ink| Card::new(label, Cell::fixed(period, 1), "years", "", ink);
    Ok(vec![
        Block::Cards(vec![
            card("Short cycle", cycles.short_period, Ink::Taskforce),
            card("Long cycle", cycles.long_period, Ink::Standard),
        ]),
        Block::Verdict(format!(
            "Together they explain {} of the variation. Two sines will fit part of any series, so \
             this is no forecast.",
            text::percent(cycles.explained.both, 0)
        )),
        Block::figure(
            &series.name,
            "The fitted curve runs on for ten years.",
            chart(series, &cycles),
        ),
        Block::table(
            "As in Grenfell’s Table 5.1",
            "Older data are discounted each quarter. Periods run from about two years to one and \
             a half times the data’s length.",
            table(&cycles.explained),
        ),
    ])
}

fn chart(series: &Series, cycles: &Cycles) -> Chart {
    let step = series.step.max(QUARTER);
    let steps = (cycles.last.since(cycles.first) + MONTHS_AHEAD) / step;
    let months = (0..=steps).map(|at| cycles.first.plus(step * at));
    let actual = |month| Some(100.0 * series.force(month)?);
    let fitted = |month| Some(100.0 * cycles.at(month));
    let mut lines = TimeChart::new("Annual force (%)", months);
    lines.add_line("Actual", Ink::Muted, actual);
    lines.add_line("Two sines", Ink::Taskforce, fitted);
    lines.chart
}

fn table(explained: &Explained) -> Table {
    let mut table = Table::headed(["Curve", "Explained (%)"]);
    for (name, share) in [
        ("Short cycle alone", explained.short_alone),
        ("Long cycle alone", explained.long_alone),
        ("Both", explained.both),
        ("Both, with no discount", explained.both_undiscounted),
    ] {
        table.add_row(name, [Cell::fixed(100.0 * share, 1)]);
    }
    table
}
