//! Draws how the market moves in one year, on either of two views.

use super::austmod_view::AustmodView;
use super::taskforce_view::TaskforceView;
use super::year::{AdverseMoves, Year};
use crate::random::Stream;
use crate::simulation::distributions::normal_quantile;
use crate::simulation::matrix::Matrix;

/// The most normal draws that a year needs on either view.
const MOST_DRAWS: usize = AustmodView::DRAWS;

pub(super) enum View {
    Austmod(AustmodView),
    Taskforce(TaskforceView),
}

pub(super) struct Market {
    view: View,
    /// The lower Cholesky factor of the draws' correlations.
    factor: Matrix,
    has_tail_dependence: bool,
}

impl Market {
    pub fn new(view: View, has_tail_dependence: bool) -> Self {
        let factor = match &view {
            View::Austmod(austmod) => austmod.correlations.cholesky(),
            View::Taskforce(taskforce) => taskforce.correlations().cholesky(),
        };
        Self {
            view,
            factor,
            has_tail_dependence,
        }
    }

    pub fn year(&self, random: &mut Stream) -> Year {
        let draws = self.correlated_draws(random);
        match &self.view {
            View::Austmod(austmod) => austmod.year(draws),
            View::Taskforce(taskforce) => {
                let [real, inflation, dividend, ..] = draws;
                taskforce.year(real, inflation, dividend)
            }
        }
    }

    /// As many standard normal draws as the view needs, followed by zeros.
    fn correlated_draws(&self, random: &mut Stream) -> [f64; MOST_DRAWS] {
        let needed = self.factor.size();
        let mut independent = [0.0; MOST_DRAWS];
        for draw in &mut independent[..needed] {
            *draw = random.normal();
        }
        let mut draws = [0.0; MOST_DRAWS];
        for (draw, correlated) in draws.iter_mut().zip(self.factor.times(&independent)) {
            *draw = correlated;
        }
        if self.has_tail_dependence {
            random.bind_tails(&mut draws[..needed]);
        }
        draws
    }

    pub fn adverse_moves(&self, chance: f64) -> AdverseMoves {
        let z = normal_quantile(chance);
        match &self.view {
            View::Austmod(austmod) => austmod.adverse_moves(z),
            View::Taskforce(taskforce) => taskforce.adverse_moves(z),
        }
    }
}
