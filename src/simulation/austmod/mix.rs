//! The sectors that the plan invests in, and their weights (Grenfell 2007, §8.3).

use super::options::{Portfolio, Weighting};
use super::sector::{SECTORS, Sector};
use super::tables;
use crate::form::{Choice, Node, Parameter, Place, Range, Reader, Unit, text};
use crate::simulation::inputs::OURS;

/// Weights that we enter for the user are whole numbers of thousandths.
const STEPS_IN_THE_WHOLE: f64 = 1e3;

#[derive(Clone, Debug)]
pub(super) struct Mix {
    pub portfolio: Parameter<Portfolio>,
    pub weighting: Parameter<Weighting>,
    /// One for each sector that can be invested in.
    pub own_weights: [Option<Parameter>; SECTORS],
}

impl Default for Mix {
    fn default() -> Self {
        Self {
            portfolio: Parameter::choice("portfolio", "Portfolio", Portfolio::Balanced, OURS),
            weighting: Parameter::choice(
                "weighting",
                "A portfolio weights",
                Weighting::Rates,
                OURS,
            ),
            own_weights: Sector::each(|sector| sector.is_investment().then(|| own_weight(sector))),
        }
    }
}

/// The user's own mix starts as the Balanced one.
fn own_weight(sector: Sector) -> Parameter {
    let key = format!("weight_{}", sector.key());
    let balanced = tables::weights(sector).balanced / 100.0;
    Parameter::number(
        &key,
        sector.label(),
        Range::SHARE,
        balanced,
        "Grenfell 2007, §8.3",
    )
    .in_column("Weight")
}

impl Mix {
    pub fn weight(&self, sector: Sector) -> f64 {
        match self.portfolio.value {
            Portfolio::Balanced => tables::weights(sector).balanced / 100.0,
            Portfolio::CapitalStable => tables::weights(sector).capital_stable / 100.0,
            Portfolio::Own => self.own_weights[sector]
                .as_ref()
                .map_or(0.0, |own| own.value),
        }
    }

    /// The sectors that have any weight.
    pub fn sectors(&self) -> impl Iterator<Item = Sector> {
        Sector::investments().filter(|&sector| self.weight(sector) > 0.0)
    }

    /// Reports weights that do not add up to 100%, at the last one that the user changed.
    pub fn check(&self, section: &Reader) {
        let total: f64 = Sector::investments()
            .map(|sector| self.weight(sector))
            .sum();
        if (total - 1.0).abs() <= 1e-9 {
            return;
        }
        let cells = || self.own_weights.iter().flatten();
        let last_changed = cells().rfind(|weight| weight.is_changed());
        if let Some(cell) = last_changed.or(cells().next()) {
            let total = text::quantity(total, Unit::Rate);
            cell.report(
                section,
                &format!("The weights add up to {total}. Make them 100%."),
            );
        }
    }

    /// The entries that cut it down to the sectors that have a history. Nothing if none of those
    /// can be invested in.
    pub fn limited_to(&self, has_history: &dyn Fn(Sector) -> bool) -> Option<Vec<(Place, Node)>> {
        if self.sectors().all(has_history) {
            return Some(Vec::new());
        }
        // What is left keeps its proportions. If nothing is left, all that can be held are equal.
        let is_any_left = self.sectors().any(has_history);
        let shares = Sector::each(|sector| {
            if !sector.is_investment() || !has_history(sector) {
                0.0
            } else if is_any_left {
                self.weight(sector)
            } else {
                1.0
            }
        });
        let mut edits = Vec::new();
        for (cell, weight) in self.own_weights.iter().zip(rounded_weights(shares)?) {
            if let Some(cell) = cell {
                edits.push((cell.place.clone(), weight.into()));
            }
        }
        edits.push((self.portfolio.place.clone(), Portfolio::Own.key().into()));
        Some(edits)
    }
}

/// Weights in proportion to `shares`. Rounding each running total, not each weight, keeps their
/// sum at 100%. Nothing if there are no shares.
fn rounded_weights(shares: [f64; SECTORS]) -> Option<[f64; SECTORS]> {
    let total: f64 = shares.iter().sum();
    if total <= 0.0 {
        return None;
    }
    let steps_before = |end: usize| {
        let running_total: f64 = shares[..end].iter().sum();
        (STEPS_IN_THE_WHOLE * running_total / total).round()
    };
    Some(std::array::from_fn(|at| {
        (steps_before(at + 1) - steps_before(at)) / STEPS_IN_THE_WHOLE
    }))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn weights_limited_to(sectors: &[Sector]) -> Option<Vec<f64>> {
        let edits = Mix::default().limited_to(&|sector| sectors.contains(&sector))?;
        let weights = edits.iter().filter_map(|(_, node)| node.number());
        Some(weights.filter(|&weight| weight > 0.0).collect())
    }

    #[test]
    fn a_mix_that_is_cut_down_keeps_its_proportions_and_its_total() {
        use Sector::*;
        // Balanced holds 36% and 16% of these, and none of the next three.
        assert_eq!(
            weights_limited_to(&[Shares, FixedInterest]),
            Some(vec![0.692, 0.308])
        );
        assert_eq!(
            weights_limited_to(&[Loans, Mortgages, Semis]),
            Some(vec![0.333, 0.334, 0.333])
        );
        assert_eq!(weights_limited_to(Sector::ALL), Some(Vec::new()));
        assert_eq!(weights_limited_to(&[Wages]), None);
    }
}
