//! Every figure in the papers that can be worked out from what they print, beside what this program gives.

mod apra;
mod grenfell;
mod porteous;
pub(crate) mod readings;
mod taskforce;

use crate::form::choices;

/// Each takes a moment, so they are run one at a time.
pub(crate) const GROUPS: [fn() -> Vec<Figure>; 6] = [
    taskforce::reserves,
    taskforce::tails,
    apra::examples,
    grenfell::statistics,
    grenfell::simulations,
    porteous::returns,
];

choices! {
    pub(crate) enum Status {
        Matches = ("matches", "Matches"),
        Explained = ("explained", "Explained"),
        Differs = ("differs", "Differs"),
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Figure {
    pub source: &'static str,
    pub name: String,
    pub printed: f64,
    /// As printed.
    pub decimals: usize,
    pub computed: f64,
    /// Half the last printed digit, plus whatever rounded inputs or sampling add.
    pub tolerance: f64,
    /// Why it may be further off, and how far that reason can stretch.
    excuse: Option<(&'static str, f64)>,
}

impl Figure {
    fn new(source: &'static str, name: impl Into<String>, (printed, decimals): (f64, usize), computed: f64) -> Self {
        Self {
            source,
            name: name.into(),
            printed,
            decimals,
            computed,
            tolerance: 0.5 / libm::pow(10.0, decimals as f64),
            excuse: None,
        }
    }

    fn plus(self, allowance: f64) -> Self {
        Self { tolerance: self.tolerance + allowance, ..self }
    }

    fn or_because(self, reason: &'static str, within: f64) -> Self {
        Self { excuse: Some((reason, within)), ..self }
    }

    pub fn status(&self) -> Status {
        let is_within = |limit: f64| (self.computed - self.printed).abs() <= limit * (1.0 + 1e-9);
        match self.excuse {
            _ if is_within(self.tolerance) => Status::Matches,
            Some((_, within)) if is_within(within) => Status::Explained,
            _ => Status::Differs,
        }
    }

    pub fn explanation(&self) -> Option<&'static str> {
        self.excuse.filter(|_| self.status() == Status::Explained).map(|(reason, _)| reason)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_reason_excuses_a_figure_only_so_far() {
        let status = |computed| Figure::new("", "", (1.0, 1), computed).or_because("", 0.2).status();
        assert_eq!(
            [1.05, 1.15, 1.25, f64::NAN].map(status),
            [Status::Matches, Status::Explained, Status::Differs, Status::Differs]
        );
    }
}
