//! A series' moments, and what one outlier does to them (Grenfell 2007, §6 to §11).

use super::data::Data;
use super::drawing::TimeChart;
use super::switches::Switches;
use super::trends;
use crate::exhibits::{Block, Card, Cell, Chart, Exhibit, Ink, Mark, Table};
use crate::form::text;
use crate::history::Obstacle;
use crate::history::annual::{Annual, ForceMoments};
use crate::history::series::Series;

pub(super) fn with_trends(data: &Data, switches: &mut Switches) -> Result<Exhibit, Obstacle> {
    let series = switches.first_series(&data.series());
    let annual = Annual::of(&[series])?;
    let average = annual.force_moments();
    let mut table = moments_table("Years ending");
    for quarter in &annual.quarters {
        table.add_row(quarter.ends[0].name(), moment_cells(quarter.moments()));
    }
    table.add_row("Average", moment_cells(average));

    let mut exhibit = vec![
        Block::Cards(cards(average, annual.years())),
        Block::Verdict(verdict_on_shape(average)),
        Block::figure(
            &series.name,
            "A force is ln(1 + the year’s rate). A yield counts as at the middle of the year.",
            chart_of_forces(series),
        ),
        Block::table(
            "Moments of annual forces",
            "Years ending in each quarter are measured apart, so that none overlap (§2.13).",
            table,
        ),
    ];
    exhibit.extend(trends::exhibit(series, data, switches));
    Ok(exhibit)
}

fn cards(moments: ForceMoments, years: usize) -> Vec<Card> {
    vec![
        Card::new(
            "Mean force",
            Cell::percent(moments.mean, 2),
            "",
            format!("Over {years} years"),
            Ink::Taskforce,
        ),
        Card::new(
            "Standard deviation",
            Cell::percent(moments.deviation, 2),
            "",
            "Of annual forces",
            Ink::Standard,
        ),
    ]
}

fn verdict_on_shape(moments: ForceMoments) -> String {
    let meaning = if moments.is_near_normal() {
        "That is close to a normal distribution."
    } else {
        "A normal distribution, with none of either, would misjudge its tails."
    };
    format!(
        "Its skewness is {}, and its excess kurtosis {}. {meaning}",
        Cell::fixed(moments.skewness, 2),
        Cell::fixed(moments.kurtosis, 2)
    )
}

pub(super) fn effect_of_outlier(data: &Data, switches: &mut Switches) -> Result<Exhibit, Obstacle> {
    let series = switches.first_series(&data.series());
    let annual = Annual::of(&[series])?;
    let outlier = annual.outlier();
    let shift = data.settings.outlier_shift.value;
    let as_it_is = annual.force_moments();
    let softened = annual.softened(shift).force_moments();
    let left_out = annual.without_outlier().force_moments();

    let mut table = moments_table("The outlier");
    let moved = format!("Moved by {}%", text::significant(100.0 * shift, 4));
    table.add_row("As it is", moment_cells(as_it_is));
    table.add_row(moved, moment_cells(softened));
    table.add_row("Left out", moment_cells(left_out));
    let mut chart = chart_of_forces(series);
    chart.marks.push(Mark::Dot {
        at: (outlier.end.in_years(), 100.0 * outlier.force),
        ink: Ink::Standard,
        label: "Outlier".into(),
    });
    Ok(vec![
        Block::Verdict(format!(
            "The year to {} has a force of {}, which is {:.1} deviations from the mean. Leaving \
             it out takes the kurtosis from {} to {}.",
            outlier.end,
            text::percent(outlier.force, 1),
            annual.outlier_distance(),
            Cell::fixed(as_it_is.kurtosis, 2),
            Cell::fixed(left_out.kurtosis, 2)
        )),
        Block::figure(&series.name, "", chart),
        Block::table(
            "Average moments",
            "When it is moved towards the mean, the year before moves the other way (§9.4).",
            table,
        ),
    ])
}

/// An empty table, whose rows are to be [`moment_cells`].
fn moments_table(first_heading: &str) -> Table {
    Table::headed([
        first_heading,
        "Mean (%)",
        "Deviation (%)",
        "Skewness",
        "Kurtosis",
    ])
}

fn moment_cells(moments: ForceMoments) -> [Cell; 4] {
    [
        Cell::fixed(100.0 * moments.mean, 2),
        Cell::fixed(100.0 * moments.deviation, 2),
        Cell::fixed(moments.skewness, 2),
        Cell::fixed(moments.kurtosis, 2),
    ]
}

fn chart_of_forces(series: &Series) -> Chart {
    let force = |month| Some(100.0 * series.force(month)?);
    let axes = TimeChart::new("Annual force (%)", series.months());
    axes.of_one_line("Force (%)", Ink::Taskforce, force)
}
