//! Assumptions that are each in range, but that no simulation can meet.

use super::assumptions::Assumptions;
use super::correlations::{Copula, Repair};
use super::margin::Margin;
use super::options::Correlations;
use super::sector::Sector;
use crate::form::{Choice, Problem};

/// Why there can be no run.
pub(crate) enum Refusal {
    Problems(Vec<Problem>),
    /// The user's own matrix is invalid.
    Matrix(Repair),
}

impl From<Vec<Problem>> for Refusal {
    fn from(problems: Vec<Problem>) -> Self {
        Self::Problems(problems)
    }
}

impl Assumptions {
    /// The distribution that has the sector's moments, if there is one.
    pub fn margin(&self, sector: Sector) -> Result<Margin, Vec<Problem>> {
        const MESSAGE: &str = "Neither of Austmod’s two families of distribution has these \
                               moments. Raise the kurtosis, or bring the skewness nearer zero.";

        Margin::fit(sector, self.moments_of(sector)).ok_or_else(|| {
            let place = self.entered_moments(sector).kurtosis.place.clone();
            vec![Problem::new(place, sector.label(), MESSAGE)]
        })
    }

    /// A published matrix is repaired if it has to be. The user's own is left for them to agree to.
    pub fn valid_copula(&self) -> Result<Copula, Refusal> {
        let copula = self.copula();
        let is_own = self.correlations.value == Correlations::Own;
        match copula.repair {
            Some(repair) if is_own => Err(Refusal::Matrix(repair)),
            _ => Ok(copula),
        }
    }
}
