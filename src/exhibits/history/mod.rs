//! What the analyses of past data show.

mod backtest;
mod dependence;
mod moments;
mod patterns;
pub(crate) mod reversion;
mod uses;

use super::{Block, Exhibit, View, or_dash};
use crate::exhibits::{Axis, Chart, Ink, Mark};
use crate::form::{Choice, Node, Problem, Settings, choices};
use crate::history::Month;
use crate::history::series::Series;
use crate::history::{Fitting, Obstacle, Records, examples};
use crate::simulation::statistics::{deviation, mean};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Part {
    Reversion,
    Backtest,
    Assumptions,
}

choices! {
    pub(crate) enum Analysis {
        Moments = ("assumptions", "Moments and their trends"),
        Correlations = ("correlations", "Correlations"),
        Lags = ("lags", "Leads and lags"),
        Autocorrelations = ("autocorrelations", "Autocorrelations"),
        Cycles = ("cycles", "Two cycles"),
        Backdating = ("backdate", "Backdating"),
        Outlier = ("outlier", "The effect of an outlier"),
    }
}

/// The places in a [`View`].
pub(crate) const DATA: usize = 0;
pub(crate) const ANALYSIS: usize = 1;
pub(crate) const SERIES: [usize; 3] = [2, 3, 4];
const DETAIL: usize = 5;

#[derive(Clone, Copy, PartialEq)]
enum Data {
    Own,
    Simulated,
    Published,
}

/// What each analysis works from, and the switches that it asks for on the way.
struct Desk<'a> {
    entries: &'a Node,
    view: View,
    settings: Fitting,
    data: Data,
    switches: Exhibit,
}

impl Desk<'_> {
    fn choose<T: ToString>(
        &mut self,
        slot: usize,
        label: &str,
        options: impl IntoIterator<Item = T>,
    ) -> usize {
        let (switch, chosen) = Block::switch(self.view, slot, label, options);
        self.switches.extend(
            matches!(&switch, Block::View(switch) if switch.options.len() > 1).then_some(switch),
        );
        chosen
    }

    /// One of `all`, which must not be empty.
    fn series<'s>(&mut self, which: usize, label: &str, all: &[&'s Series]) -> &'s Series {
        all[self.choose(SERIES[which], label, all.iter().map(|series| &series.name))]
    }

    fn needs_two(all: &[&Series]) -> Result<(), Obstacle> {
        if all.len() < 2 {
            Err("This needs two series. Load more, or choose Simulated under Data.".into())
        } else {
            Ok(())
        }
    }

    /// A series, and another to set against it.
    fn pair<'s>(&mut self, all: &[&'s Series]) -> Result<[&'s Series; 2], Obstacle> {
        Self::needs_two(all)?;
        let first = self.series(0, "Series", all);
        Ok([first, self.series(1, "Against", &others(all, &[first]))])
    }
}

fn others<'s>(all: &[&'s Series], taken: &[&Series]) -> Vec<&'s Series> {
    all.iter()
        .copied()
        .filter(|series| !taken.iter().any(|taken| std::ptr::eq(*taken, *series)))
        .collect()
}

/// A line's name and colour, and its figure at any month.
type Trace<'a> = (&'a str, Ink, &'a dyn Fn(Month) -> Option<f64>);

fn through_time(y: &str, months: impl Iterator<Item = Month>, traces: &[Trace]) -> Chart {
    let (months, mut chart): (Vec<_>, _) = (
        months.collect(),
        Chart::new(
            Axis::calendar("Year"),
            Axis::titled(y),
            traces.iter().map(|trace| trace.0),
        ),
    );
    chart.table.headings[0] = "Month".into();
    let figures: Vec<Vec<f64>> = traces
        .iter()
        .map(|(.., figure)| {
            months
                .iter()
                .map(|&month| figure(month).unwrap_or(f64::NAN))
                .collect()
        })
        .collect();
    for ((name, ink, _), figures) in traces.iter().zip(&figures) {
        chart.marks.push(Mark::line(
            if traces.len() > 1 { name } else { "" },
            *ink,
            months
                .iter()
                .map(|month| month.in_years())
                .zip(figures.iter().copied()),
        ));
    }
    for (at, month) in months.iter().enumerate() {
        chart.add_stop(
            month.in_years(),
            [month.to_string()]
                .into_iter()
                .chain(figures.iter().map(|figures| or_dash(figures[at], 2)))
                .collect(),
        );
    }
    chart
}

/// The greatest, the least, the mean and the standard deviation, each multiplied by `scale`.
fn summary(figures: &[f64], scale: f64) -> [String; 4] {
    let [greatest, least] =
        [f64::max, f64::min].map(|end| figures.iter().copied().fold(f64::NAN, end));
    [
        greatest,
        least,
        mean(figures),
        if figures.len() > 1 {
            deviation(figures)
        } else {
            f64::NAN
        },
    ]
    .map(|figure| or_dash(scale * figure, 2))
}

const SUMMARY: [&str; 4] = ["Most", "Least", "Mean", "Deviation"];

pub(crate) fn analysis(part: Part, entries: &Node, view: View) -> Result<Exhibit, Vec<Problem>> {
    let (own, settings) = (Records::read(entries)?, Fitting::checked(entries)?);
    let mut desk = Desk {
        entries,
        view,
        settings,
        data: Data::Own,
        switches: Vec::new(),
    };
    let mut sets = vec![
        (Data::Own, "My series"),
        (Data::Simulated, "Simulated"),
        (Data::Published, "Table 9.1"),
    ];
    sets.retain(|(data, _)| {
        if *data == Data::Own {
            !own.0.is_empty()
        } else {
            *data == Data::Simulated || part != Part::Backtest
        }
    });
    sets.sort_by_key(|(data, _)| *data == Data::Simulated && part == Part::Assumptions);
    desk.data = sets[desk.choose(DATA, "Data", sets.iter().map(|(_, name)| name))].0;
    let seed = desk.settings.seed.value.0;
    let (records, origin) = match desk.data {
        Data::Own => (own, String::new()),
        Data::Simulated => (
            examples::simulated_market(seed),
            format!(
                "Simulated, not history: 50 years in which each yield reverts at {}% a year to the Taskforce’s mean (seed {seed}). Load real series under Data and settings.",
                100.0 * examples::SPEED
            ),
        ),
        Data::Published => (
            Records(vec![examples::table_9_1()]),
            "Australian fixed interest, for years ending from 1969 to 2007 (Grenfell 2007, Table 9.1).".into(),
        ),
    };
    let records = records.within(desk.settings.years());
    let all: Vec<&Series> = records.0.iter().collect();
    let found = match part {
        _ if all.is_empty() => Err(
            "No series has a value within these dates. Widen them under Data and settings.".into(),
        ),
        Part::Reversion => reversion::of_chosen(&mut desk, &records),
        Part::Backtest => backtest::against_shocks(&mut desk, &records),
        Part::Assumptions => match Analysis::ALL[desk.choose(
            ANALYSIS,
            "Analysis",
            Analysis::ALL.iter().map(|analysis| analysis.label()),
        )] {
            Analysis::Moments => moments::with_trends(&mut desk, &records),
            Analysis::Correlations => dependence::correlations(&mut desk, &all),
            Analysis::Lags => dependence::leads_and_lags(&mut desk, &all),
            Analysis::Autocorrelations => dependence::autocorrelations(&mut desk, &all),
            Analysis::Cycles => patterns::cycles(&mut desk, &all),
            Analysis::Backdating => patterns::backdating(&mut desk, &all),
            Analysis::Outlier => moments::outlier(&mut desk, &all),
        },
    };
    let found = found.unwrap_or_else(|obstacle| vec![Block::Obstacle(obstacle)]);
    let gaps = Block::Notes(crate::form::text::first_few(
        &all.iter()
            .filter_map(|series| series.gaps())
            .collect::<Vec<_>>(),
        5,
    ));
    Ok([desk.switches, vec![Block::Hint(origin)], found, vec![gaps]].concat())
}
