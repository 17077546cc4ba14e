//! How the market moves in one year, on either of two views.
//!
//! Interest earned on the assets and accrued on the liabilities is taken to cancel, as the standards take it to.

use super::{Adequacy, Model};
use crate::capital::{Basis, Method, Published};
use crate::form::{Node, Settings};
use crate::fund::{Book, Class, Fund, Held, Stress, Yield};
use crate::random::Stream;
use crate::simulation::austmod::{Assumptions, Margin, Moments, Refusal, Sector};
use crate::simulation::distributions::{normal_quantile, unit_student_quantile};
use crate::simulation::matrix::Matrix;
use crate::working::Number;

const SECTORS: [Sector; 6] = [
    Sector::Shares,
    Sector::International,
    Sector::Trusts,
    Sector::Property,
    Sector::FixedInterest,
    Sector::Indexed,
];
/// A normal surprise could take a yield below zero. No price may grow more than this many times.
const HIGHEST_PRICE: f64 = 10.0;

pub(crate) struct Market {
    /// The lower Cholesky factor of the draws' correlations.
    factor: Matrix,
    binds_tails: bool,
    view: View,
}

enum View {
    Austmod {
        margins: Vec<Margin>,
        cash: f64,
        mean_forces: [f64; 2],
        durations: [f64; 2],
    },
    /// In the order of [`Yield`]: today's levels, and the means of those that revert.
    Taskforce {
        today: [f64; 4],
        means: [Option<f64>; 4],
        speed: f64,
        deviations: [f64; 3],
        is_fat: bool,
    },
}

/// One year's outcome.
pub(crate) struct Year {
    pub real: f64,
    pub nominal: f64,
    growth: Growth,
}

enum Growth {
    /// Of home shares, foreign shares, listed property and direct property.
    Prices([f64; 4]),
    /// Dividend and rental yields revert to their means, then take one surprise.
    Yields {
        means: [Option<f64>; 2],
        speed: f64,
        surprise: f64,
        today: [f64; 2],
    },
}

impl Market {
    pub fn new(entries: &Node, settings: &Adequacy, fund: &Fund) -> Result<Self, Refusal> {
        let (correlations, view) = if settings.model.value == Model::Austmod {
            austmod(entries, settings)?
        } else {
            taskforce(entries, settings, fund)
        };
        Ok(Self {
            factor: correlations.cholesky(),
            binds_tails: settings.tail_dependence.is_on(),
            view,
        })
    }

    pub fn year(&self, random: &mut Stream) -> Year {
        let mut draws = [0.0; 6];
        let independent: [f64; 6] = std::array::from_fn(|at| {
            if at < self.factor.size() {
                random.normal()
            } else {
                0.0
            }
        });
        draws
            .iter_mut()
            .zip(self.factor.times(&independent))
            .for_each(|(draw, correlated)| *draw = correlated);
        if self.binds_tails {
            random.bind_tails(&mut draws[..self.factor.size()]);
        }
        self.year_of(draws)
    }

    fn year_of(&self, draws: [f64; 6]) -> Year {
        match &self.view {
            View::Austmod {
                margins,
                cash,
                mean_forces,
                durations,
            } => {
                let [nominal, real] = [0, 1].map(|at| {
                    (mean_forces[at] - libm::log1p(margins[4 + at].rate(draws[4 + at])))
                        / durations[at]
                });
                Year {
                    real,
                    nominal,
                    growth: Growth::Prices(
                        [0, 1, 2, 3].map(|at| (1.0 + margins[at].rate(draws[at])) / (1.0 + cash)),
                    ),
                }
            }
            &View::Taskforce {
                today,
                means,
                speed,
                deviations,
                is_fat,
            } => {
                let surprise = |at: usize| {
                    deviations[at]
                        * if is_fat {
                            unit_student_quantile(draws[at].normal())
                        } else {
                            draws[at]
                        }
                };
                let [real, inflation] =
                    [0, 1].map(|at| reversion(speed, means[at], today[at]) + surprise(at));
                Year {
                    real,
                    nominal: real + inflation,
                    growth: Growth::Yields {
                        means: [means[2], means[3]],
                        speed,
                        surprise: surprise(2),
                        today: [today[2], today[3]],
                    },
                }
            }
        }
    }

    /// The return on shares and on listed property, and the rises in the nominal and real yields, that are each
    /// bettered with this chance. On the Taskforce's view the returns leave income out.
    pub fn adverse_moves(&self, chance: f64, settings: &Adequacy) -> [f64; 4] {
        let z = normal_quantile(chance);
        match &self.view {
            View::Austmod { margins, .. } => {
                let year = self.year_of([-z; 6]);
                [
                    margins[0].rate(-z),
                    margins[2].rate(-z),
                    year.nominal,
                    year.real,
                ]
            }
            &View::Taskforce {
                deviations: [real, inflation, _],
                ..
            } => {
                let (year, usual) = (self.year_of([z; 6]), self.year_of([0.0; 6]));
                // Exact for normal surprises, and for any that move as one.
                let spread = (real * real
                    + inflation * inflation
                    + 2.0 * settings.correlations[0].value * real * inflation)
                    .sqrt();
                let share = if spread > 0.0 {
                    spread / (real + inflation)
                } else {
                    0.0
                };
                let [shares, property] = [0, 1].map(|at| year.prices_at_todays_yields()[at] - 1.0);
                [
                    shares,
                    property,
                    usual.nominal + share * (year.nominal - usual.nominal),
                    year.real,
                ]
            }
        }
    }
}

fn reversion(speed: f64, mean: Option<f64>, today: f64) -> f64 {
    mean.map_or(0.0, |mean| speed * (mean - today))
}

fn austmod(entries: &Node, settings: &Adequacy) -> Result<(Matrix, View), Refusal> {
    let assumptions = Assumptions::checked(entries)?;
    let margin = |sector| match assumptions.moments_of(sector) {
        moments if !settings.fat_tails.is_on() => Margin::fit(
            sector,
            Moments {
                skewness: 0.0,
                kurtosis: 0.0,
                ..moments
            },
        )
        .map_or_else(|| assumptions.margin(sector), Ok),
        _ => assumptions.margin(sector),
    };
    let (margins, (copula, _)) = (
        SECTORS
            .into_iter()
            .map(margin)
            .collect::<Result<Vec<_>, _>>()?,
        assumptions.valid_copula()?,
    );
    let (mean_forces, durations) = (
        [4, 5].map(|at| margins[at].mean_force()),
        settings.durations.each_ref().map(|duration| duration.value),
    );
    let view = View::Austmod {
        margins,
        cash: assumptions.moments_of(Sector::Cash).mean,
        mean_forces,
        durations,
    };
    Ok((
        Matrix::from_fn(6, |row, column| {
            copula.0[SECTORS[row] as usize][SECTORS[column] as usize]
        }),
        view,
    ))
}

fn taskforce(entries: &Node, settings: &Adequacy, fund: &Fund) -> (Matrix, View) {
    let (speed, means) = match &Basis::all_in(entries)[Published::TaskforceSolvency as usize].method
    {
        Method::Taskforce(proposal) => proposal.reversion_terms(fund),
        _ => (0.0, [None; 4]),
    };
    let (today, deviations) = (
        Yield::EACH.map(|which| fund.market.level(which).0),
        settings
            .deviations
            .each_ref()
            .map(|deviation| deviation.value),
    );
    let correlations = Matrix::from_fn(3, |row, column| {
        if row == column {
            1.0
        } else {
            settings.correlations[usize::from(row.max(column) == 2)].value
        }
    });
    (
        correlations,
        View::Taskforce {
            today,
            means,
            speed,
            deviations,
            is_fat: settings.fat_tails.is_on(),
        },
    )
}

impl Year {
    /// The price after the year of equity (0) or property (1) that yields `income` today.
    fn price(&self, class: usize, income: f64, is_other_sector: bool) -> f64 {
        match self.growth {
            Growth::Prices(prices) => prices[2 * class + usize::from(is_other_sector)],
            Growth::Yields {
                means,
                speed,
                surprise,
                ..
            } => {
                income
                    / (income + reversion(speed, means[class], income) + surprise)
                        .max(income / HIGHEST_PRICE)
            }
        }
    }

    fn prices_at_todays_yields(&self) -> [f64; 2] {
        let today = if let Growth::Yields { today, .. } = self.growth {
            today
        } else {
            [1.0; 2]
        };
        [0, 1].map(|class| self.price(class, today[class], false))
    }

    pub fn is_floored(&self) -> bool {
        self.prices_at_todays_yields()
            .iter()
            .any(|price| *price > HIGHEST_PRICE * (1.0 - 1e-9))
    }

    pub fn stress(&self, book: &Book<f64>, held: &Held<f64>) -> Stress<f64> {
        let rates = Stress {
            real: self.real,
            nominal: self.nominal,
            ..Stress::none()
        };
        let (position, market) = (held.position, &book.markets[held.position.currency]);
        let shift = |class, income: f64, is_other_sector| {
            income / self.price(class, income, is_other_sector) - income
        };
        match position.class {
            Class::Equity => Stress {
                dividend: shift(0, market.level(Yield::Dividend), position.is_foreign()),
                ..rates
            },
            Class::Property => Stress {
                rental: shift(
                    1,
                    held.own_rental_yield()
                        .unwrap_or(market.level(Yield::Rental)),
                    !position.is_listed,
                ),
                ..rates
            },
            _ => rates,
        }
    }
}
