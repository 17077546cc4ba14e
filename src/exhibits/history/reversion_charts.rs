//! The charts of a fit of mean reversion.

use super::drawing::{TimeChart, Units};
use crate::exhibits::{Axis, Cell, Chart, Ink, Mark};
use crate::history::Summary;
use crate::history::reversion::Reversion;
use crate::history::series::Series;

/// The fitted mean is marked if the series reverts to it, and it lies among the levels.
pub(super) fn levels(series: &Series, fit: &Reversion, units: Units) -> Chart {
    let scale = units.scale();
    let level = |month| Some(scale * series.level(month)?);
    let axes = TimeChart::new(&units.heading("Level"), series.months());
    let mut chart = axes.of_one_line("Level", Ink::Taskforce, level);
    let Summary { least, most, .. } = Summary::of(&fit.levels);
    if fit.line.speed > 0.0 && (least..=most).contains(&fit.line.mean) {
        chart.marks.push(Mark::Level {
            y: scale * fit.line.mean,
            label: "Fitted mean".into(),
        });
    }
    chart
}

pub(super) fn changes_against_levels(fit: &Reversion, units: Units) -> Chart {
    let scale = units.scale();
    let mut chart = Chart::new(
        Axis::titled(units.heading("Level at the start")),
        Axis::titled(units.heading("Change over the year")),
        ["Change", "From"],
    );
    let mut points = Vec::new();
    for (year, start) in fit.starts.iter().enumerate() {
        let level = scale * fit.levels[year];
        let change = scale * fit.changes[year];
        let row = vec![
            Cell::fixed(level, 2),
            Cell::fixed(change, 2),
            start.to_string().into(),
        ];
        chart.add_stop(level, row);
        points.push((level, change));
    }
    let Summary { least, most, .. } = Summary::of(&fit.levels);
    let ends = [least, most].map(|level| (scale * level, scale * fit.expected_change(level)));
    chart.marks = vec![
        Mark::Scatter {
            ink: Ink::Muted,
            points,
        },
        Mark::line("Fit", Ink::Taskforce, ends.into_iter()),
    ];
    chart
}

pub(super) fn residuals(series: &Series, fit: &Reversion, units: Units) -> Chart {
    let residuals = fit.residuals();
    let residual = |month| {
        let year = fit.starts.binary_search(&month).ok()?;
        Some(units.scale() * residuals[year])
    };
    let axes = TimeChart::new(&units.heading("Residual"), series.months());
    axes.of_one_line("Residual", Ink::Standard, residual)
}
