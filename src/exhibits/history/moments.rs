//! A series' moments, their trends, and what one outlier does to them (Grenfell 2007, §6 to §11).

use super::{DETAIL, Desk, through_time, uses};
use crate::exhibits::{Axis, Chart, Ink, Mark, Table};
use crate::exhibits::{Block, Card, Exhibit, or_dash};
use crate::form::{Choice, text};
use crate::history::annual::Annual;
use crate::history::series::Series;
use crate::history::trend::{Statistic, Trend};
use crate::history::{Obstacle, Records};

const MOMENTS: [&str; 4] = ["Mean (%)", "Deviation (%)", "Skewness", "Kurtosis"];

fn shown([mean, deviation, skewness, kurtosis]: [f64; 4]) -> [String; 4] {
    [100.0 * mean, 100.0 * deviation, skewness, kurtosis].map(|figure| or_dash(figure, 2))
}

fn forces(series: &Series) -> Chart {
    through_time(
        "Annual force (%)",
        series.months(),
        &[("Force (%)", Ink::Taskforce, &|month| {
            Some(100.0 * series.force(month)?)
        })],
    )
}

fn scale(statistic: Statistic) -> (f64, &'static str) {
    if matches!(
        statistic,
        Statistic::Mean | Statistic::Margin | Statistic::Deviation
    ) {
        (100.0, " (%)")
    } else {
        (1.0, "")
    }
}

fn trend_chart(trend: &Trend, statistic: Statistic, ahead: f64) -> Chart {
    let ((scale, unit), end) = (scale(statistic), trend.end.in_years());
    let mut chart = Chart::new(
        Axis::calendar("End of the period"),
        Axis::titled(format!("{}{unit}", statistic.label())),
        ["Actual", "Trend"],
    );
    let years =
        || (1 - trend.actual.len() as i32..=ahead as i32).map(|year| (year, f64::from(year)));
    let actual = |year: i32| {
        usize::try_from(-year)
            .ok()
            .and_then(|back| trend.actual.get(back))
            .map_or(f64::NAN, |figure| scale * figure)
    };
    chart.marks.push(
        Mark::line(
            "Trend",
            Ink::Standard,
            years().map(|(_, year)| (end + year, scale * trend.at(year))),
        )
        .dashed(),
    );
    chart.marks.push(Mark::line(
        "Actual",
        Ink::Taskforce,
        years().map(|(at, year)| (end + year, actual(at))),
    ));
    chart.marks.push(Mark::Dot {
        at: (end + ahead, scale * trend.at(ahead)),
        ink: Ink::Standard,
        label: String::new(),
    });
    years().for_each(|(at, year)| {
        chart.add_stop(
            end + year,
            vec![
                trend.end.plus(12 * at).to_string(),
                or_dash(actual(at), 3),
                or_dash(scale * trend.at(year), 3),
            ],
        )
    });
    chart
}

pub(super) fn with_trends(desk: &mut Desk, records: &Records) -> Result<Exhibit, Obstacle> {
    let series = desk.series(0, "Series", &records.0.iter().collect::<Vec<_>>());
    let (annual, ahead) = (Annual::of(&[series])?, desk.settings.ahead.value);
    let mut quarters = Table::headed(["Years ending"].into_iter().chain(MOMENTS));
    annual
        .0
        .iter()
        .zip(annual.moments())
        .for_each(|(quarter, moments)| quarters.add_row(quarter.ends[0].name(), shown(moments)));
    let ([average, spread, skewness, kurtosis], years) = (annual.average_moments(), annual.years());
    quarters.add_row("Average", shown(annual.average_moments()));
    let shape = if skewness.abs().max(kurtosis.abs()) <= 0.6 {
        "That is close to a normal distribution."
    } else {
        "A normal distribution, with none of either, would misjudge its tails."
    };
    let mut exhibit = vec![
        Block::Cards(vec![
            Card::new(
                "Mean force",
                text::percent(average, 2),
                "",
                format!("Over {years} years"),
                Ink::Taskforce,
            ),
            Card::new(
                "Standard deviation",
                text::percent(spread, 2),
                "",
                "Of annual forces",
                Ink::Standard,
            ),
        ]),
        Block::Verdict(format!(
            "Its skewness is {}, and its excess kurtosis {}. {shape}",
            or_dash(skewness, 2),
            or_dash(kurtosis, 2)
        )),
        Block::figure(
            &series.name,
            "A force is ln(1 + the year’s rate). A yield counts as at the middle of the year.",
            forces(series),
        ),
        Block::table(
            "Moments of annual forces",
            "Years ending in each quarter are measured apart, so that none overlap (§2.13).",
            quarters,
        ),
    ];
    let trends: Vec<_> = Statistic::ALL
        .iter()
        .map(|&statistic| {
            (
                statistic,
                Trend::of(statistic, series, records, &desk.settings),
            )
        })
        .collect();
    let found: Vec<_> = trends
        .iter()
        .filter_map(|(statistic, trend)| Some((*statistic, trend.as_ref().ok()?)))
        .collect();
    if let Some((_, first)) = found.first() {
        let mut table = Table::headed([
            "Statistic",
            "Latest period",
            &format!("Trend, {} on", text::count(ahead as usize, "year", "years")),
        ]);
        for &(statistic, trend) in &found {
            let (scale, unit) = scale(statistic);
            table.add_row(
                &format!("{}{unit}", statistic.label()),
                [trend.actual[0], trend.at(ahead)].map(|figure| or_dash(scale * figure, 2)),
            );
        }
        let projected = |wanted| {
            found
                .iter()
                .find(|(statistic, _)| *statistic == wanted)
                .map_or(0.0, |(_, trend)| trend.at(ahead))
        };
        let skewness = projected(Statistic::Skewness);
        let is_possible = projected(Statistic::Deviation) >= 0.0
            && projected(Statistic::Kurtosis) > skewness * skewness - 2.0;
        let warning = if is_possible {
            ""
        } else {
            " No distribution has the moments that this trend reaches: an outlier entering or leaving the periods can do that (§2.10)."
        };
        let (switch, at) = Block::switch(
            desk.view,
            DETAIL,
            "Trend in",
            found.iter().map(|(statistic, _)| statistic.label()),
        );
        let shortened = if (first.window as f64) < desk.settings.window.value {
            ", which is as long as these data allow"
        } else {
            ""
        };
        let caption = format!(
            "{} running periods of {} years{shortened}.",
            first.actual.len(),
            first.window
        );
        exhibit.extend([
            switch,
            Block::figure(
                "Running periods and their trend",
                caption,
                trend_chart(found[at].1, found[at].0, ahead),
            ),
            Block::table(
                "Assumptions by Grenfell’s method",
                format!(
                    "His trend’s weights are not published, so these are ours (§2.7).{warning}"
                ),
                table,
            ),
        ]);
    }
    exhibit.push(Block::Notes(
        trends
            .into_iter()
            .find_map(|(_, trend)| trend.err())
            .into_iter()
            .collect(),
    ));
    Ok([exhibit, uses::in_simulation(desk, records)].concat())
}

pub(super) fn outlier(desk: &mut Desk, all: &[&Series]) -> Result<Exhibit, Obstacle> {
    let series = desk.series(0, "Series", all);
    let (annual, shift) = (Annual::of(&[series])?, desk.settings.outlier_shift.value);
    let (quarter, year) = annual.outlier();
    let (end, force) = (
        annual.0[quarter].ends[year],
        annual.0[quarter].forces[0][year],
    );
    let [before, softened, without] = [
        annual.clone(),
        annual.softened(shift),
        annual.without_outlier(),
    ]
    .map(|annual| annual.average_moments());
    let mut table = Table::headed(["The outlier"].into_iter().chain(MOMENTS));
    let moved = format!("Moved by {}%", text::significant(100.0 * shift, 4));
    [
        ("As it is", before),
        (&moved, softened),
        ("Left out", without),
    ]
    .into_iter()
    .for_each(|(name, moments)| table.add_row(name, shown(moments)));
    let mut chart = forces(series);
    chart.marks.push(Mark::Dot {
        at: (end.in_years(), 100.0 * force),
        ink: Ink::Standard,
        label: "Outlier".into(),
    });
    Ok(vec![
        Block::Verdict(format!(
            "The year to {end} has a force of {}, which is {:.1} deviations from the mean. Leaving it out takes the kurtosis from {} to {}.",
            text::percent(force, 1),
            annual.outlier_distance(),
            or_dash(before[3], 2),
            or_dash(without[3], 2)
        )),
        Block::figure(&series.name, "", chart),
        Block::table(
            "Average moments",
            "When it is moved towards the mean, the year before moves the other way (§9.4).",
            table,
        ),
    ])
}
