//! Simulated moments and correlations beside their targets.

use super::pair_name;
use crate::exhibits::{Axis, Chart, Ink, Mark, Table};
use crate::exhibits::{Block, Exhibit, View, in_per_cent, provenance};
use crate::form::{Choice, text};
use crate::simulation::austmod::moments::{
    AUTOCORRELATED, LAGS, Sample, published_autocorrelations,
};
use crate::simulation::austmod::{SECTORS, Sector};
use crate::simulation::matrix::Matrix;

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
        let (target, [mean, deviation, skewness, kurtosis]) = (
            sample.generator.assumptions.moments_of(sector),
            sample.moments(sector),
        );
        let rates = [(mean, target.mean), (deviation, target.deviation)]
            .map(|(found, target)| [in_per_cent(found, 2), text::fixed(100.0 * target, 2)]);
        let shapes = [(skewness, target.skewness), (kurtosis, target.kurtosis)]
            .map(|(found, target)| [found.to_string(), text::fixed(target, 2)]);
        table.add_row(sector.label(), rates.into_iter().chain(shapes).flatten());
    }
    table
}

fn correlations(sample: &Sample) -> Chart {
    let target = sample.generator.assumptions.target_matrix();
    let mut chart = Chart::new(
        Axis::titled("Target"),
        Axis::titled("Simulated"),
        ["Simulated", "Sectors"],
    );
    let mut points = Vec::new();
    for ((row, column), found) in Matrix::pairs(SECTORS)
        .zip(sample.correlations())
        .filter(|(_, found)| found.value.is_finite())
    {
        let target = target.0[row][column];
        points.push((target, found.value));
        chart.add_stop(
            target,
            vec![
                text::fixed(target, 3),
                format!("{found:.3}"),
                pair_name((row, column)),
            ],
        );
    }
    chart.marks = vec![
        Mark::line("Equal", Ink::Muted, [(-0.5, -0.5), (1.0, 1.0)].into_iter()).dashed(),
        Mark::Scatter {
            ink: Ink::Taskforce,
            points,
        },
    ];
    chart
}

fn autocorrelations(sample: &Sample, which: usize) -> Chart {
    let printed = published_autocorrelations();
    let target = |lag: usize| printed[lag - 1].get(which).copied().unwrap_or(f64::NAN);
    let mut chart = Chart::new(
        Axis::with_zero("Lag (years)"),
        Axis::with_zero("Autocorrelation"),
        ["Simulated", "Table 15.2"],
    );
    chart.marks.push(
        Mark::line(
            "Table 15.2",
            Ink::Standard,
            (1..=LAGS).map(|lag| (lag as f64, target(lag))),
        )
        .dashed(),
    );
    chart.marks.push(Mark::line(
        "Simulated",
        Ink::Taskforce,
        (1..=LAGS).map(|lag| (lag as f64, sample.autocorrelation(which, lag).value)),
    ));
    for lag in 1..=LAGS {
        chart.add_stop(
            lag as f64,
            vec![
                lag.to_string(),
                format!("{:.3}", sample.autocorrelation(which, lag)),
                crate::exhibits::or_dash(target(lag), 2),
            ],
        );
    }
    chart
}

pub(crate) fn beside_targets(sample: &Sample, view: View) -> Exhibit {
    let assumptions = &sample.generator.assumptions;
    let (switch, which) = Block::switch(
        view,
        0,
        "Autocorrelation of",
        AUTOCORRELATED.map(|sector| &sector.label()[2..]),
    );
    let kind = if assumptions.correlations.value.is_by_rank() {
        "Rank correlations"
    } else {
        "Standard correlations"
    };
    let caption = "Before tax and fees. Means and deviations are of rates; skewness and excess kurtosis are of forces, ln(1 + rate). Grenfell 2007, Table 15.1.";
    vec![
        provenance(
            sample.years() as f64,
            ["simulated year", "simulated years"],
            &assumptions.seed,
        ),
        Block::table("Moments", caption, moments(sample)),
        switch,
        Block::figure(
            kind,
            "Each point is a pair of sectors.",
            correlations(sample),
        ),
        Block::figure(
            "Autocorrelations",
            "The average over 40-year paths. Table 15.2 is aimed at only when a cycle is chosen.",
            autocorrelations(sample, which),
        ),
    ]
}
