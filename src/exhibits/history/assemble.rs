//! A whole exhibit: the switches, where the data come from, one analysis, and its offers.

use super::data::Data;
use super::drawing::Units;
use super::request::{Analysis, Length, Part, Refusal, Request};
use super::switches::{Question, Switches};
use super::{backdating, backtest, correlations, cycles, lags, moments, reversion};
use super::{use_sectors, use_yields};
use crate::exhibits::{Block, Exhibit, View};
use crate::form::{Choice, Node, Problem};
use crate::history::Obstacle;
use crate::history::reversion::Reversion;
use crate::history::series::Series;

/// A brief exhibit leaves out any chart whose table is longer than this.
const MOST_ROWS_IN_BRIEF: usize = 90;

/// What one analysis found.
struct Findings {
    blocks: Exhibit,
    /// Makes the section that offers to put the fits to use, if this analysis has one.
    offers: Option<fn(&Data) -> Exhibit>,
}

/// For the page, where an obstacle is shown under the switches that may get round it.
pub(crate) fn analysis(part: Part, entries: &Node, view: View) -> Result<Exhibit, Vec<Problem>> {
    let mut switches = Switches::set_to(view);
    let data = Data::choose(part, entries, &mut switches)?;
    let findings = analyse(part, &data, &mut switches).unwrap_or_else(|obstacle| Findings {
        blocks: vec![Block::Obstacle(obstacle)],
        offers: None,
    });
    Ok(laid_out(switches, &data, findings, Length::Full))
}

/// For the command, where an obstacle is an error.
pub(crate) fn requested(request: &Request, entries: &Node) -> Result<Exhibit, Refusal> {
    let mut switches = Switches::answering(request);
    let data = Data::choose(request.part, entries, &mut switches).map_err(Refusal::Problems)?;
    let findings = analyse(request.part, &data, &mut switches);
    if let Some(refusal) = switches.refusal {
        return Err(refusal);
    }
    let findings = findings.map_err(Refusal::Obstacle)?;
    Ok(laid_out(switches, &data, findings, request.length))
}

/// A brief exhibit of one fit, for a series whose values may not be rates.
pub(crate) fn reversion_in_own_units(series: &Series, fit: &Reversion, seed: u64) -> Exhibit {
    let mut exhibit = reversion::of_fit(series, fit, Units::Own, seed);
    exhibit.retain(is_brief);
    exhibit
}

fn analyse(part: Part, data: &Data, switches: &mut Switches) -> Result<Findings, Obstacle> {
    if data.records.0.is_empty() {
        return Err(
            "No series has a value within these dates. Widen them under Data and settings.".into(),
        );
    }
    let blocks = match part {
        Part::Reversion => reversion::exhibit(data, switches)?,
        Part::Backtest => backtest::exhibit(data, switches)?,
        Part::Assumptions => return by_grenfells_method(data, switches),
    };
    Ok(Findings {
        blocks,
        offers: Some(use_yields::offers),
    })
}

fn by_grenfells_method(data: &Data, switches: &mut Switches) -> Result<Findings, Obstacle> {
    let labels = Analysis::ALL.iter().map(|analysis| analysis.label());
    let analysis = Analysis::ALL[switches.choose(Question::Analysis, labels)];
    let blocks = match analysis {
        Analysis::Moments => moments::with_trends(data, switches),
        Analysis::Correlations => correlations::exhibit(data, switches),
        Analysis::Lags => lags::leads_and_lags(data, switches),
        Analysis::Autocorrelations => lags::autocorrelations(data, switches),
        Analysis::Cycles => cycles::exhibit(data, switches),
        Analysis::Backdating => backdating::exhibit(data, switches),
        Analysis::Outlier => moments::effect_of_outlier(data, switches),
    }?;
    Ok(Findings {
        blocks,
        offers: (analysis == Analysis::Moments).then_some(use_sectors::offers),
    })
}

fn laid_out(switches: Switches, data: &Data, findings: Findings, length: Length) -> Exhibit {
    let mut exhibit = switches.blocks;
    exhibit.push(data.hint_on_origin());
    exhibit.extend(findings.blocks);
    match (findings.offers, length) {
        // A brief exhibit ends where the offers would begin.
        (Some(_), Length::Brief) => {}
        (Some(offers), Length::Full) => {
            exhibit.extend(offers(data));
            exhibit.push(data.notes_on_gaps());
        }
        (None, _) => exhibit.push(data.notes_on_gaps()),
    }
    if length == Length::Brief {
        exhibit.retain(is_brief);
    }
    exhibit
}

fn is_brief(block: &Block) -> bool {
    let Block::Figure { chart, .. } = block else {
        return true;
    };
    chart.table.rows.len() <= MOST_ROWS_IN_BRIEF
}
