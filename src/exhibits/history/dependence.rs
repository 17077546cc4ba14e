//! How series move with each other and with their own past (Grenfell 2007, §12 to §14).

use super::{Desk, others};
use crate::exhibits::{Axis, Chart, Ink, Mark, Table};
use crate::exhibits::{Block, Card, Exhibit, or_dash};
use crate::form::text::{self, quoted};
use crate::history::Obstacle;
use crate::history::annual::Annual;
use crate::history::series::{Role, Series};
use crate::simulation::austmod::Sector;
use crate::simulation::austmod::moments::{LAGS, published_autocorrelations};

const TAIL: f64 = 0.1;

fn curve(x: &str, name: &str, points: &[(f64, f64)]) -> Chart {
    let mut chart = Chart::new(Axis::titled(x), Axis::with_zero("Correlation"), [name]);
    chart
        .marks
        .push(Mark::line(name, Ink::Taskforce, points.iter().copied()));
    points
        .iter()
        .filter(|(_, y)| y.is_finite())
        .for_each(|&(x, y)| chart.add_stop(x, vec![text::significant(x, 4), or_dash(y, 3)]));
    chart
}

pub(super) fn correlations(desk: &mut Desk, all: &[&Series]) -> Result<Exhibit, Obstacle> {
    let [first, second] = desk.pair(all)?;
    let annual = Annual::of(&[first, second])?;
    let measures = |annual: &Annual| {
        [
            annual.rank_correlation(),
            annual.correlation(),
            annual.quantile_correlation(TAIL),
        ]
    };
    let mut table = Table::headed(["Against", "Rank", "Standard", "Quantile", "Years"]);
    for other in others(all, &[first]) {
        let (figures, years) = Annual::of(&[first, other])
            .map_or(([f64::NAN; 3], "too few".into()), |annual| {
                (measures(&annual), annual.years().to_string())
            });
        table.add_row(
            &other.name,
            figures
                .map(|figure| or_dash(figure, 3))
                .into_iter()
                .chain([years]),
        );
    }
    let mut scatter = Chart::new(
        Axis::titled("First series’ force (%)"),
        Axis::titled("Second series’ force (%)"),
        ["Second series’ force (%)"],
    );
    let points: Vec<_> = annual
        .pooled(0)
        .into_iter()
        .zip(annual.pooled(1))
        .map(|(x, y)| (100.0 * x, 100.0 * y))
        .collect();
    points
        .iter()
        .for_each(|&(x, y)| scatter.add_stop(x, vec![or_dash(x, 2), or_dash(y, 2)]));
    scatter.marks.push(Mark::Scatter {
        ink: Ink::Taskforce,
        points,
    });
    // Near the middle a value at risk is near zero, and the ratio means nothing.
    let at = |percentile: f64| {
        (
            percentile,
            if (30.0..70.1).contains(&percentile) {
                f64::NAN
            } else {
                annual.quantile_correlation(percentile / 100.0)
            },
        )
    };
    let mut tails = curve(
        "Percentile",
        "Quantile correlation",
        &(2..=38)
            .map(|step| at(2.5 * f64::from(step)))
            .collect::<Vec<_>>(),
    );
    let [rank, standard, tail] = measures(&annual);
    tails.marks.push(Mark::Level {
        y: standard,
        label: "Standard".into(),
    });
    let card = |label, figure, ink| {
        Card::new(
            label,
            or_dash(figure, 2),
            "",
            format!("Over {} years", annual.years()),
            ink,
        )
    };
    Ok(vec![
        Block::Cards(vec![
            card("Rank correlation", rank, Ink::Taskforce),
            card("Standard correlation", standard, Ink::Standard),
        ]),
        Block::Verdict(format!(
            "In the worst tenth of years, they add up as if their correlation were {}. So few years make that a rough figure.",
            or_dash(tail, 2)
        )),
        Block::figure(
            "Annual forces together",
            format!(
                "{} across, and {} up.",
                quoted(&first.name),
                quoted(&second.name)
            ),
            scatter,
        ),
        Block::figure(
            "Quantile correlations",
            "As in the Taskforce report’s Figure 2, with each series scaled to one deviation.",
            tails,
        ),
        Block::table(
            format!("Correlations of {}", quoted(&first.name)),
            "Of annual forces, over all the years that each pair shares. The quantile is the lowest tenth.",
            table,
        ),
    ])
}

pub(super) fn leads_and_lags(desk: &mut Desk, all: &[&Series]) -> Result<Exhibit, Obstacle> {
    let [first, second] = desk.pair(all)?;
    let together = Annual::of(&[first, second])?;
    let (step, reach) = (
        first.step.min(second.step).max(3),
        12 * (together.years() as i32 / 3).min(10),
    );
    let at = |lag: i32| {
        (
            f64::from(lag) / 12.0,
            Annual::lagged(&[(first, 0), (second, lag)])
                .map_or(f64::NAN, |annual| annual.correlation()),
        )
    };
    let points: Vec<_> = (-reach..=reach).step_by(step as usize).map(at).collect();
    let (lag, strongest) = points
        .iter()
        .copied()
        .filter(|(_, y)| y.is_finite())
        .max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))
        .unwrap_or_default();
    let mut chart = curve(
        "Years by which the second series leads",
        "Correlation",
        &points,
    );
    chart.marks.push(Mark::Dot {
        at: (lag, strongest),
        ink: Ink::Standard,
        label: "Strongest".into(),
    });
    let [follower, leader] = if lag > 0.0 {
        [first, second]
    } else {
        [second, first]
    }
    .map(|series| quoted(&series.name));
    let verdict = match lag {
        0.0 => format!(
            "They move together most closely at the same date, with a correlation of {}.",
            or_dash(strongest, 2)
        ),
        _ => format!(
            "The correlation is strongest, at {}, when {leader} leads {follower} by {} years. At the same date it is {}.",
            or_dash(strongest, 2),
            lag.abs(),
            or_dash(together.correlation(), 2)
        ),
    };
    Ok(vec![
        Block::Verdict(verdict),
        Block::figure(
            "Leads and lags",
            "Standard correlations of annual forces (§13). Among so many lags, some will be high by chance.",
            chart,
        ),
    ])
}

pub(super) fn autocorrelations(desk: &mut Desk, all: &[&Series]) -> Result<Exhibit, Obstacle> {
    let series = desk.series(0, "Series", all);
    let years = Annual::of(&[series])?.years();
    Annual::lagged(&[(series, 0), (series, 12)])?;
    let at = |lag: usize| {
        (
            lag as f64,
            Annual::lagged(&[(series, 0), (series, 12 * lag as i32)])
                .map_or(f64::NAN, |annual| annual.correlation()),
        )
    };
    let points: Vec<_> = (1..=(years / 2).min(LAGS)).map(at).collect();
    let (mut chart, noise) = (
        curve("Lag (years)", "These data", &points),
        2.0 / (years as f64).sqrt(),
    );
    chart.marks.insert(
        0,
        Mark::Band {
            ink: Ink::Muted,
            points: [1.0, points.len() as f64]
                .map(|lag| [lag, -noise, noise])
                .into(),
        },
    );
    if let Some(column) = [Role::Sector(Sector::Shares), Role::NOMINAL]
        .iter()
        .position(|role| series.role == Some(*role))
    {
        let printed = published_autocorrelations();
        chart.marks.push(
            Mark::line(
                "Table 15.2",
                Ink::Standard,
                points
                    .iter()
                    .zip(printed)
                    .map(|((lag, _), row)| (*lag, row[column])),
            )
            .dashed(),
        );
    }
    let beyond = points
        .iter()
        .filter(|(_, correlation)| correlation.abs() > noise)
        .count();
    Ok(vec![
        Block::Verdict(format!(
            "One year’s force has a correlation of {} with the next’s. Of {} lags, {beyond} lie outside the band.",
            or_dash(points[0].1, 2),
            points.len()
        )),
        Block::figure(
            "Autocorrelations",
            "Of annual forces (§14). Independent years would mostly stay within the band.",
            chart,
        ),
    ])
}
