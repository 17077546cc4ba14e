//! A series' statistics over running periods, and their trends (Grenfell 2007, §2.4 to §2.10).

use super::data::Data;
use super::drawing::Units;
use super::switches::{Question, Switches};
use crate::exhibits::{Axis, Block, Cell, Chart, Exhibit, Ink, Mark, Table};
use crate::form::{Choice, text};
use crate::history::series::Series;
use crate::history::trend::{Statistic, Trend, Trends};
use crate::history::{Fitting, YEAR};

/// The trends that can be found, and a note if any cannot.
pub(super) fn exhibit(series: &Series, data: &Data, switches: &Switches) -> Exhibit {
    let trends = Trends::of(series, &data.records, &data.settings);
    let years_ahead = data.settings.years_ahead.value;
    let mut exhibit = Vec::new();
    if let Some(first) = trends.found.first() {
        let labels = trends.found.iter().map(|trend| trend.statistic.label());
        let (switch, chosen) = switches.switch(Question::Statistic, labels);
        exhibit.push(switch);
        exhibit.push(Block::figure(
            "Running periods and their trend",
            periods_in_words(first, &data.settings),
            chart(&trends.found[chosen], years_ahead),
        ));
        exhibit.push(table(&trends, years_ahead));
    }
    exhibit.push(Block::Notes(trends.obstacle.into_iter().collect()));
    exhibit
}

fn units_of(statistic: Statistic) -> Units {
    match statistic {
        Statistic::Mean | Statistic::Margin | Statistic::Deviation => Units::PerCent,
        Statistic::Variation | Statistic::Skewness | Statistic::Kurtosis => Units::Own,
    }
}

fn periods_in_words(trend: &Trend, settings: &Fitting) -> String {
    let periods = trend.actual.len();
    let years = trend.window;
    let shortened = if years < settings.window.value {
        ", which is as long as these data allow"
    } else {
        ""
    };
    format!("{periods} running periods of {years} years{shortened}.")
}

fn chart(trend: &Trend, years_ahead: usize) -> Chart {
    let units = units_of(trend.statistic);
    let mut chart = Chart::new(
        Axis::calendar("End of the period"),
        Axis::titled(units.heading(trend.statistic.label())),
        ["Actual", "Trend"],
    );
    // Years are counted from the end of the latest period.
    let first_year = 1 - trend.actual.len() as i32;
    let last_year = years_ahead as i32;
    let x = |year: i32| trend.end.in_years() + f64::from(year);
    let fitted = |year: i32| units.scale() * trend.at(f64::from(year));
    let actual = |year: i32| match usize::try_from(-year) {
        Ok(years_back) => units.scale() * trend.actual[years_back],
        Err(_) => f64::NAN,
    };

    let fitted_points = (first_year..=last_year).map(|year| (x(year), fitted(year)));
    let actual_points = (first_year..=last_year).map(|year| (x(year), actual(year)));
    chart.marks = vec![
        Mark::line("Trend", Ink::Standard, fitted_points).dashed(),
        Mark::line("Actual", Ink::Taskforce, actual_points),
        Mark::Dot {
            at: (x(last_year), fitted(last_year)),
            ink: Ink::Standard,
            label: String::new(),
        },
    ];
    for year in first_year..=last_year {
        let row = vec![
            Cell::from(trend.end.plus(YEAR * year).to_string()),
            Cell::fixed(actual(year), 3),
            Cell::fixed(fitted(year), 3),
        ];
        chart.add_stop(x(year), row);
    }
    chart
}

fn table(trends: &Trends, years_ahead: usize) -> Block {
    let projected = format!("Trend, {} on", text::count(years_ahead, "year", "years"));
    let mut table = Table::headed(["Statistic", "Latest period", &projected]);
    for trend in &trends.found {
        let units = units_of(trend.statistic);
        let cell = |figure: f64| Cell::fixed(units.scale() * figure, 2);
        table.add_row(
            units.heading(trend.statistic.label()),
            [cell(trend.latest()), cell(trend.at(years_ahead as f64))],
        );
    }
    let mut caption = "His trend’s weights are not published, so these are ours (§2.7).".to_owned();
    if !trends.are_possible_at(years_ahead as f64) {
        caption += " No distribution has the moments that this trend reaches: an outlier entering \
                    or leaving the periods can do that (§2.10).";
    }
    Block::table("Assumptions by Grenfell’s method", caption, table)
}
