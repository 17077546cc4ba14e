//! A fit of mean reversion, beside the Taskforce's and beside what random walks give.

use super::{Desk, SUMMARY, summary, through_time, uses};
use crate::exhibits::{Axis, Chart, Ink, Mark, Table};
use crate::exhibits::{Block, Card, Exhibit, or_dash};
use crate::form::text;
use crate::fund::Yield;
use crate::history::reversion::{Reversion, WALKS};
use crate::history::series::{Role, Series};
use crate::history::{Obstacle, Records};
use crate::simulation::statistics::mean;

/// Taskforce 2005, §4.3 to §4.6, in the order of [`Yield`]: the speed, mean and R² found, and the mean adopted.
const REPORTED: [[&str; 4]; 4] = [
    ["25%", "4.0%", "under 20%", "3.4%"],
    ["55%", "2.5%", "over 40%", "3.0%"],
    ["50%", "4.0%", "25%", "4.0%"],
    ["80%", "7.5%", "40%", "8.0%"],
];

pub(super) fn of_chosen(desk: &mut Desk, records: &Records) -> Result<Exhibit, Obstacle> {
    let series = desk.series(0, "Series", &records.0.iter().collect::<Vec<_>>());
    let fit = Reversion::of(series)?;
    Ok([
        fitted(series, &fit, true, desk.settings.seed.value.0),
        uses::as_basis_and_market(desk, records),
    ]
    .concat())
}

/// Unless the series `is_rate`, figures stay in its own units.
pub(crate) fn fitted(series: &Series, fit: &Reversion, is_rate: bool, seed: u64) -> Exhibit {
    let (scale, unit) = if is_rate { (100.0, " (%)") } else { (1.0, "") };
    let (line, walks, per_cent) = (fit.line, fit.of_random_walks(seed), |share: f64| {
        or_dash(100.0 * share, 0) + "%"
    });
    let level = |level: f64| {
        if !level.is_finite() {
            "none".into()
        } else if is_rate {
            text::percent(level, 2)
        } else {
            text::significant(level, 4)
        }
    };
    let rivals = walks[2].above(line.t_value).len();
    let verdict = match rivals {
        _ if line.speed <= 0.0 => {
            "It does not revert: high values have tended to stay high, or go higher.".into()
        }
        rivals if 20 * rivals < WALKS => format!(
            "It reverts more clearly than chance would explain: {rivals} of {} random walks of this length fit as well.",
            text::fixed(WALKS as f64, 0)
        ),
        rivals => format!(
            "It seems to revert, but so do random walks: {} of those of this length fit as well.",
            text::percent(rivals as f64 / WALKS as f64, 0)
        ),
    };

    let mut table = Table::headed(["Fit", "Speed", "Mean", "R²", "t"]);
    let apart = fit
        .without_overlap()
        .filter(|_| series.step < 12)
        .map(|line| ("Without overlapping years", line));
    for (name, line) in [("These data", line)].into_iter().chain(apart) {
        table.add_row(
            name,
            [
                per_cent(line.speed),
                level(line.mean),
                per_cent(line.r_squared),
                or_dash(line.t_value, 1),
            ],
        );
    }
    for (name, chance) in [
        ("A typical random walk", 0.5),
        ("One random walk in 20", 0.95),
    ] {
        let [speed, explained, t] = walks.each_ref().map(|figures| figures.quantile(chance));
        table.add_row(
            name,
            [
                per_cent(speed),
                "–".into(),
                per_cent(explained),
                or_dash(t, 1),
            ],
        );
    }
    for which in Yield::EACH.into_iter().filter(|&which| {
        series
            .role
            .is_none_or(|role| !matches!(role, Role::Yield(own) if own != which))
    }) {
        let [speed, mean, explained, adopted] = REPORTED[which as usize];
        let name = crate::form::Choice::label(which).to_lowercase();
        table.add_row(
            &format!("Report’s fit, {name}"),
            [speed, mean, explained, "–"].map(String::from),
        );
        if series.role == Some(Role::Yield(which)) {
            table.add_row(
                "Report’s proposal",
                ["25%", adopted, "–", "–"].map(String::from),
            );
        }
    }
    let mut improved = Table::headed(
        [&format!("A year’s move{unit}")[..]]
            .into_iter()
            .chain(SUMMARY),
    );
    let names = [
        "Change, from above average",
        "Change, from below",
        "Residual, from above average",
        "Residual, from below",
    ];
    names
        .into_iter()
        .zip(fit.table_3())
        .for_each(|(name, column)| improved.add_row(name, summary(&column, scale)));

    let mut scatter = Chart::new(
        Axis::titled(format!("Level at the start{unit}")),
        Axis::titled(format!("Change over the year{unit}")),
        ["Change", "From"],
    );
    let points: Vec<_> = fit
        .levels
        .iter()
        .zip(&fit.changes)
        .map(|(level, change)| (scale * level, scale * change))
        .collect();
    points.iter().zip(&fit.months).for_each(|(&(x, y), month)| {
        scatter.add_stop(x, vec![or_dash(x, 2), or_dash(y, 2), month.to_string()])
    });
    let (average, drift) = (mean(&fit.levels), mean(&fit.changes));
    let ends = [f64::min, f64::max].map(|end| fit.levels.iter().copied().fold(average, end));
    scatter.marks = vec![
        Mark::Scatter {
            ink: Ink::Muted,
            points,
        },
        Mark::line(
            "Fit",
            Ink::Taskforce,
            ends.into_iter()
                .map(|end| (scale * end, scale * (drift - line.speed * (end - average)))),
        ),
    ];
    let mut path = through_time(
        &format!("Level{unit}"),
        series.months(),
        &[("Level", Ink::Taskforce, &|month| {
            Some(scale * series.level(month)?)
        })],
    );
    path.marks.extend(
        (line.speed > 0.0 && (ends[0]..=ends[1]).contains(&line.mean)).then(|| Mark::Level {
            y: scale * line.mean,
            label: "Fitted mean".into(),
        }),
    );
    let residuals = fit.residuals();
    let left = through_time(
        &format!("Residual{unit}"),
        series.months(),
        &[("Residual", Ink::Standard, &|month| {
            Some(scale * residuals[fit.months.binary_search(&month).ok()?])
        })],
    );
    let span = format!(
        "{} to {}",
        fit.months[0],
        fit.months[fit.months.len() - 1].plus(12)
    );
    vec![
        Block::Cards(vec![
            Card::new(
                "Speed of reversion",
                per_cent(line.speed),
                "a year",
                format!("R² of {}", per_cent(line.r_squared)),
                Ink::Taskforce,
            ),
            Card::new("Mean", level(line.mean), "", span, Ink::Standard),
        ]),
        Block::Verdict(verdict),
        Block::figure(&series.name, "", path),
        Block::figure(
            "A year’s change against its start",
            "Reversion is a line that slopes down (Taskforce 2005, equation 5).",
            scatter,
        ),
        Block::table(
            "The fit, and two cautions",
            format!(
                "Overlapping years inflate t, and random walks also seem to revert (§4.3). The walks have seed {seed}."
            ),
            table,
        ),
        Block::figure(
            "Residuals",
            "Each year’s change less what the fit expected, dated by its start.",
            left,
        ),
        Block::table(
            "The report’s Table 3, for these data",
            "Reversion helps if the residuals are smaller and more even than the changes. The report’s own data are not published.",
            improved,
        ),
    ]
}
