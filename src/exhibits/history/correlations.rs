//! How two series move together, on the whole and in their tails (Grenfell 2007, §12).

use super::data::Data;
use super::drawing::correlation_chart;
use super::switches::{Switches, require_two, without};
use crate::exhibits::{Axis, Block, Card, Cell, Chart, Exhibit, Ink, Mark, Table};
use crate::form::text::quoted;
use crate::history::Obstacle;
use crate::history::annual::{Annual, Quarter};
use crate::history::series::Series;

pub(super) fn exhibit(data: &Data, switches: &mut Switches) -> Result<Exhibit, Obstacle> {
    let all = data.series();
    require_two(&all)?;
    let first = switches.first_series(&all);
    let second = switches.second_series(&all, first);
    let annual = Annual::of(&[first, second])?;

    let card = |label, correlation, ink| {
        let detail = format!("Over {} years", annual.years());
        Card::new(label, Cell::fixed(correlation, 2), "", detail, ink)
    };
    let first_name = quoted(&first.name);
    Ok(vec![
        Block::Cards(vec![
            card(
                "Rank correlation",
                annual.rank_correlation(),
                Ink::Taskforce,
            ),
            card("Standard correlation", annual.correlation(), Ink::Standard),
        ]),
        Block::Verdict(format!(
            "In the worst tenth of years, they add up as if their correlation were {}. So few \
             years make that a rough figure.",
            Cell::fixed(annual.tail_correlation(), 2)
        )),
        Block::figure(
            "Annual forces together",
            format!("{first_name} across, and {} up.", quoted(&second.name)),
            scatter(&annual),
        ),
        Block::figure(
            "Quantile correlations",
            "As in the Taskforce report’s Figure 2, with each series scaled to one deviation.",
            chart_of_tails(&annual),
        ),
        Block::table(
            format!("Correlations of {first_name}"),
            "Of annual forces, over all the years that each pair shares. The quantile is the \
             lowest tenth.",
            table(first, &without(&all, first)),
        ),
    ])
}

fn scatter(annual: &Annual) -> Chart {
    let mut chart = Chart::new(
        Axis::titled("First series’ force (%)"),
        Axis::titled("Second series’ force (%)"),
        ["Second series’ force (%)"],
    );
    let points: Vec<(f64, f64)> = annual
        .pooled(Quarter::first)
        .into_iter()
        .zip(annual.pooled(Quarter::second))
        .map(|(x, y)| (100.0 * x, 100.0 * y))
        .collect();
    for &(x, y) in &points {
        chart.add_stop(x, vec![Cell::fixed(x, 2), Cell::fixed(y, 2)]);
    }
    chart.marks.push(Mark::Scatter {
        ink: Ink::Taskforce,
        points,
    });
    chart
}

fn chart_of_tails(annual: &Annual) -> Chart {
    let curve = annual.correlations_by_percentile();
    let mut chart = correlation_chart("Percentile", "Quantile correlation", &curve);
    chart.marks.push(Mark::Level {
        y: annual.correlation(),
        label: "Standard".into(),
    });
    chart
}

fn table(first: &Series, others: &[&Series]) -> Table {
    let mut table = Table::headed(["Against", "Rank", "Standard", "Quantile", "Years"]);
    for &other in others {
        let cells = match Annual::of(&[first, other]) {
            Ok(annual) => [
                Cell::fixed(annual.rank_correlation(), 3),
                Cell::fixed(annual.correlation(), 3),
                Cell::fixed(annual.tail_correlation(), 3),
                Cell::serial(annual.years() as f64),
            ],
            Err(_) => [
                Cell::Missing,
                Cell::Missing,
                Cell::Missing,
                "too few".into(),
            ],
        };
        table.add_row(&other.name, cells);
    }
    table
}
