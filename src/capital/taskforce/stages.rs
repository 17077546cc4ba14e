//! The formula's figures at each of its stages, for the pictures that explain it.

use super::parameters::{Proposal, Reform};
use super::reverted::Reverted;
use crate::capital::credit::CreditLoad;
use crate::form::{Choice, Problem};
use crate::fund::shape::Sides;
use crate::fund::{Book, Fund, HOME, Held, PerYield, Stress};

/// One statutory fund on its way through §9.3.3.
pub(crate) struct Stages {
    /// The statutory fund's, or empty if there is only one.
    pub name: String,
    pub today: Sides,
    pub after_reversion: Sides,
    pub after_credit: Sides,
    /// With the combined fall R borne by the assets, or by whichever side owes it.
    pub after_shock: Sides,
    /// E
    pub growth_fall: f64,
    /// M
    pub mismatch: f64,
    /// ρ
    pub correlation: f64,
    /// R
    pub combined_fall: f64,
    /// RR
    pub reserve: f64,
    /// Of the fund's own market.
    pub means: PerYield<Option<f64>>,
    pub reversion: Stress<f64>,
    pub shocks: Stress<f64>,
    pub positions: Vec<PositionStages>,
}

pub(crate) struct PositionStages {
    /// Its place among the fund's positions.
    pub index: usize,
    pub today: f64,
    pub after_reversion: f64,
    /// Nothing if it takes no allowance for credit.
    pub credit_load: Option<CreditLoad<f64>>,
    pub after_credit: f64,
    /// Under the rise in yields.
    pub fall: f64,
}

impl PositionStages {
    pub fn credit_loss(&self) -> f64 {
        self.after_reversion - self.after_credit
    }

    /// Its value once its spread has widened, and before any default.
    pub fn after_spread(&self) -> f64 {
        match self.credit_load {
            Some(load) if load.default_factor < 1.0 => {
                self.after_credit / (1.0 - load.default_factor)
            }
            Some(_) | None => self.after_reversion,
        }
    }
}

impl Proposal {
    /// For each statutory fund, by the formula, whether or not that reform is switched on.
    pub fn stages(&self, fund: &Fund) -> Result<Vec<Stages>, Problem> {
        let books = Book::open_each(fund, ());
        books.map(|book| self.stages_of(&book)).collect()
    }

    pub fn with_every_reform(&self) -> Self {
        let mut whole = self.clone();
        for &reform in Reform::ALL {
            whole.switch_for(reform).value = true;
        }
        whole
    }

    fn stages_of(&self, book: &Book<f64>) -> Result<Stages, Problem> {
        let rules = self.rules(book);
        let reverted = Reverted::of(book, &rules)?;
        let falls = self.falls_under_shocks(&reverted)?;
        let combined = falls.combined_with_any_options(&reverted)?;
        let position = |held: &Held<f64>| PositionStages {
            index: held.index,
            today: held.value,
            after_reversion: reverted.value(held.slot),
            credit_load: rules.credit.load_on(held),
            after_credit: reverted.values[held.slot],
            fall: falls.by_slot[held.slot],
        };
        Ok(Stages {
            name: book.scope.into(),
            today: Sides {
                assets: book.assets,
                liabilities: book.liabilities,
            },
            after_reversion: Sides {
                assets: reverted.before_credit.assets,
                liabilities: reverted.before_credit.liabilities,
            },
            after_credit: Sides {
                assets: reverted.assets,
                liabilities: reverted.liabilities,
            },
            after_shock: Sides {
                assets: reverted.assets - (combined.total - combined.owed),
                liabilities: reverted.liabilities + combined.owed,
            },
            growth_fall: combined.falls.growth,
            mismatch: combined.falls.mismatch,
            correlation: falls.correlation,
            combined_fall: combined.total,
            reserve: combined.shortfall(&reverted)?.max(0.0),
            means: self.home_reversion(book.fund, ()).means,
            reversion: rules.drift.markets[HOME],
            shocks: Stress {
                currency: rules.currency,
                ..rules.rise
            },
            positions: book.held.iter().map(position).collect(),
        })
    }
}
