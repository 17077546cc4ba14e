//! Simulated moments and correlations beside their targets.

use super::repair::pair_name;
use crate::exhibits::{Axis, Block, Cell, Chart, Exhibit, Ink, Mark, Table, View, provenance};
use crate::form::Choice;
use crate::simulation::austmod::moments::{LAGS, Sample};
use crate::simulation::austmod::{SECTORS, Sector, tables};
use crate::simulation::matrix::Matrix;

/// The place of the switch in the [`View`].
const AUTOCORRELATION_OF: usize = 0;

/// The sectors whose autocorrelations can be shown, each with its name on the switch.
const OFFERED: [(Sector, &str); 3] = [
    (Sector::Shares, "Australian shares"),
    (Sector::BondRate, "Ten-year bond rate"),
    (Sector::Cash, "Cash"),
];

pub(crate) fn beside_targets(sample: &Sample, view: View) -> Exhibit {
    let assumptions = &sample.generator.assumptions;
    let names = OFFERED.map(|(_, name)| name);
    let (switch, chosen) = Block::switch(view, AUTOCORRELATION_OF, "Autocorrelation of", names);
    let (sector, _) = OFFERED[chosen];
    let kind = if assumptions.correlations.value.is_by_rank() {
        "Rank correlations"
    } else {
        "Standard correlations"
    };
    vec![
        provenance(
            sample.years() as f64,
            ["simulated year", "simulated years"],
            &assumptions.seed,
        ),
        Block::table(
            "Moments",
            "Before tax and fees. Means and deviations are of rates; skewness and excess kurtosis \
             are of forces, ln(1 + rate). Grenfell 2007, Table 15.1.",
            moments(sample),
        ),
        switch,
        Block::figure(
            kind,
            "Each point is a pair of sectors.",
            correlations(sample),
        ),
        Block::figure(
            "Autocorrelations",
            "The average over 40-year paths. Table 15.2 is aimed at only when a cycle is chosen.",
            autocorrelations(sample, sector),
        ),
    ]
}

fn moments(sample: &Sample) -> Table {
    let mut table = Table::headed([
        "Sector",
        "Mean (%)",
        "Target",
        "Deviation (%)",
        "Target",
        "Skewness",
        "Target",
        "Kurtosis",
        "Target",
    ]);
    for &sector in Sector::ALL {
        let found = sample.moments(sector);
        let target = sample.generator.assumptions.moments_of(sector);
        table.add_row(
            sector.label(),
            [
                Cell::estimate(found.mean.times(100.0), 2),
                Cell::fixed(100.0 * target.mean, 2),
                Cell::estimate(found.deviation.times(100.0), 2),
                Cell::fixed(100.0 * target.deviation, 2),
                Cell::estimate(found.skewness, 2),
                Cell::fixed(target.skewness, 2),
                Cell::estimate(found.kurtosis, 2),
                Cell::fixed(target.kurtosis, 2),
            ],
        );
    }
    table
}

fn correlations(sample: &Sample) -> Chart {
    let targets = sample.generator.assumptions.target_matrix();
    let mut chart = Chart::new(
        Axis::titled("Target"),
        Axis::titled("Simulated"),
        ["Simulated", "Sectors"],
    );
    let mut points = Vec::new();
    for (row, column) in Matrix::pairs(SECTORS) {
        let target = targets.0[row][column];
        let found = sample.correlation(row, column);
        // A sector that does not vary, or has no history, has no correlations.
        if found.value.is_finite() {
            points.push((target, found.value));
            chart.add_stop(
                target,
                vec![
                    Cell::fixed(target, 3),
                    Cell::estimate(found, 3),
                    pair_name(row, column).into(),
                ],
            );
        }
    }
    let diagonal = [(-0.5, -0.5), (1.0, 1.0)];
    chart.marks = vec![
        Mark::line("Equal", Ink::Muted, diagonal.into_iter()).dashed(),
        Mark::Scatter {
            ink: Ink::Taskforce,
            points,
        },
    ];
    chart
}

fn autocorrelations(sample: &Sample, sector: Sector) -> Chart {
    let printed = tables::autocorrelations(sector);
    let mut chart = Chart::new(
        Axis::with_zero("Lag (years)"),
        Axis::with_zero("Autocorrelation"),
        ["Simulated", "Table 15.2"],
    );
    let mut targets = Vec::new();
    let mut simulated = Vec::new();
    for lag in 1..=LAGS {
        let target = printed.get(lag - 1).copied().unwrap_or(f64::NAN);
        let found = sample.autocorrelation(sector, lag);
        let x = lag as f64;
        targets.push((x, target));
        simulated.push((x, found.value));
        chart.add_stop(
            x,
            vec![
                Cell::serial(x),
                Cell::estimate(found, 3),
                Cell::fixed(target, 2),
            ],
        );
    }
    chart.marks = vec![
        Mark::line("Table 15.2", Ink::Standard, targets.into_iter()).dashed(),
        Mark::line("Simulated", Ink::Taskforce, simulated.into_iter()),
    ];
    chart
}
