//! The paper's Figures 1 to 3: a line for each mix of the business's assets.

use super::share;
use crate::annuity::Cell;
use crate::exhibits::or_dash;
use crate::exhibits::{Axis, Chart, Ink, Mark};
use crate::form::text;
use crate::simulation::distributions::normal_density;

fn chart(
    cells: &[&Cell],
    [x, y]: [Axis; 2],
    xs: &[f64],
    point: impl Fn(&Cell, f64) -> (f64, String),
) -> Chart {
    let names: Vec<_> = cells
        .iter()
        .map(|cell| share(cell.mix.business) + " bonds")
        .collect();
    let mut chart = Chart::new(x, y, names.iter().map(String::as_str));
    let points: Vec<Vec<_>> = cells
        .iter()
        .map(|cell| xs.iter().map(|&x| point(cell, x)).collect())
        .collect();
    for ((points, name), ink) in points.iter().zip(&names).zip(Ink::SERIES) {
        chart.marks.push(Mark::line(
            name.trim_end_matches(" bonds"),
            ink,
            xs.iter().zip(points).map(|(x, point)| (*x, point.0)),
        ));
    }
    for (at, &x) in xs.iter().enumerate() {
        chart.add_stop(
            x,
            [text::significant(x, 4)]
                .into_iter()
                .chain(points.iter().map(|points| points[at].1.clone()))
                .collect(),
        );
    }
    chart
}

pub(super) fn capital(cells: &[&Cell]) -> Chart {
    let years: Vec<f64> = (0..cells.first().map_or(0, |cell| cell.capital().len()))
        .map(|year| year as f64)
        .collect();
    chart(
        cells,
        [
            Axis::titled("Year"),
            Axis::with_zero("Capital (£ thousand)"),
        ],
        &years,
        |cell, year| {
            let capital = cell
                .measure(|_, capital| capital[year as usize])
                .times(1e-3);
            (capital.value, format!("{capital:.1}"))
        },
    )
}

/// A normal kernel, as wide as Silverman's rule gives from the quartiles, and no narrower than a bin.
fn density(cell: &Cell, rate: f64) -> f64 {
    let count = f64::from(cell.count - cell.missing);
    let width = (0.9 * (cell.statistics[3] - cell.statistics[2]) / 1.34 * libm::pow(count, -0.2))
        .max(Cell::BIN);
    let distances =
        (0..).map(|bin: u32| (Cell::LOWEST + (f64::from(bin) + 0.5) * Cell::BIN - rate) / width);
    let near = distances
        .zip(&cell.bins)
        .filter(|(distance, _)| distance.abs() < 5.0);
    near.map(|(distance, paths)| f64::from(*paths) * normal_density(distance))
        .sum::<f64>()
        / (count * width)
}

pub(super) fn densities(cells: &[&Cell]) -> Chart {
    let rates: Vec<f64> = (-20..=140).map(|step| f64::from(step) / 4.0).collect();
    chart(
        cells,
        [
            Axis::titled("Return (% a year)"),
            Axis::with_zero("Paths in each point of return (%)"),
        ],
        &rates,
        |cell, rate| {
            let density = density(cell, rate / 100.0);
            (density, or_dash(density, 2))
        },
    )
}
