//! How a series moves with another's past, and with its own (Grenfell 2007, §13 and §14).

use super::data::Data;
use super::drawing::correlation_chart;
use super::switches::{Switches, require_two};
use crate::exhibits::{BandPoint, Block, Cell, Exhibit, Ink, Mark};
use crate::form::text::quoted;
use crate::history::Obstacle;
use crate::history::dependence::{Autocorrelations, LeadsAndLags};
use crate::history::series::{Role, Series};
use crate::simulation::austmod::tables;

pub(super) fn leads_and_lags(data: &Data, switches: &mut Switches) -> Result<Exhibit, Obstacle> {
    let all = data.series();
    require_two(&all)?;
    let first = switches.first_series(&all);
    let second = switches.second_series(&all, first);
    let found = LeadsAndLags::of(first, second)?;
    let strongest = found.strongest();

    let x_title = "Years by which the second series leads";
    let mut chart = correlation_chart(x_title, "Correlation", &found.by_lead);
    chart.marks.push(Mark::Dot {
        at: (strongest.at, strongest.correlation),
        ink: Ink::Standard,
        label: "Strongest".into(),
    });
    Ok(vec![
        Block::Verdict(verdict_on_lead(&found, first, second)),
        Block::figure(
            "Leads and lags",
            "Standard correlations of annual forces (§13). Among so many lags, some will be high \
             by chance.",
            chart,
        ),
    ])
}

fn verdict_on_lead(found: &LeadsAndLags, first: &Series, second: &Series) -> String {
    let strongest = found.strongest();
    let correlation = Cell::fixed(strongest.correlation, 2);
    if strongest.at == 0.0 {
        return format!(
            "They move together most closely at the same date, with a correlation of \
             {correlation}."
        );
    }
    let second_leads = strongest.at > 0.0;
    let leader = if second_leads { second } else { first };
    let follower = if second_leads { first } else { second };
    format!(
        "The correlation is strongest, at {correlation}, when {} leads {} by {} years. At the \
         same date it is {}.",
        quoted(&leader.name),
        quoted(&follower.name),
        strongest.at.abs(),
        Cell::fixed(found.at_same_date, 2)
    )
}

pub(super) fn autocorrelations(data: &Data, switches: &mut Switches) -> Result<Exhibit, Obstacle> {
    let series = switches.first_series(&data.series());
    let found = Autocorrelations::of(series)?;
    let lags = found.by_lag.len();

    let mut chart = correlation_chart("Lag (years)", "These data", &found.by_lag);
    let edges = |lag: f64| BandPoint {
        x: lag,
        low: -found.noise,
        high: found.noise,
    };
    let band = Mark::Band {
        ink: Ink::Muted,
        points: vec![edges(1.0), edges(lags as f64)],
    };
    // The first mark is drawn under the others.
    chart.marks.insert(0, band);
    if let Some(line) = published_line(series, &found) {
        chart.marks.push(line);
    }
    Ok(vec![
        Block::Verdict(format!(
            "One year’s force has a correlation of {} with the next’s. Of {lags} lags, {} lie \
             outside the band.",
            Cell::fixed(found.by_lag[0].correlation, 2),
            found.lags_beyond_noise()
        )),
        Block::figure(
            "Autocorrelations",
            "Of annual forces (§14). Independent years would mostly stay within the band.",
            chart,
        ),
    ])
}

/// Grenfell's figures at the same lags, if he gives them for this series' sector.
fn published_line(series: &Series, found: &Autocorrelations) -> Option<Mark> {
    let Role::Sector(sector) = series.role? else {
        return None;
    };
    let published = tables::autocorrelations(sector);
    if published.is_empty() {
        return None;
    }
    let points = found.by_lag.iter().map(|lag| lag.at).zip(published);
    Some(Mark::line("Table 15.2", Ink::Standard, points).dashed())
}
