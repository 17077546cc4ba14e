//! Whether a reserve is covered. Each statutory fund must meet its own, whatever the others have
//! to spare.

use super::standing::{Capital, Standing};
use crate::form::Problem;
use crate::fund::Fund;

/// The search for the cash that cures a shortfall is nearly linear, and ends long before this.
const MOST_TRIES: usize = 30;

/// Works out how each statutory fund of a company stands on one basis.
type Standings<'a> = &'a dyn Fn(&Fund) -> Result<Vec<Standing<f64>>, Problem>;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct FundCover {
    pub name: String,
    pub standing: Standing<f64>,
    /// Cash that would bring it up to cover; zero if it is covered.
    pub short_by: f64,
}

impl FundCover {
    pub fn is_covered(&self) -> bool {
        self.short_by == 0.0
    }
}

/// A reserve, and how each statutory fund stands against its part of it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Cover {
    pub reserve: f64,
    pub funds: Vec<FundCover>,
}

impl Cover {
    pub fn is_covered(&self) -> bool {
        self.funds.iter().all(FundCover::is_covered)
    }

    pub fn short_funds(&self) -> impl Iterator<Item = &FundCover> {
        self.funds.iter().filter(|fund| !fund.is_covered())
    }

    pub fn short_by(&self) -> f64 {
        self.funds
            .iter()
            .fold(0.0, |total, fund| total + fund.short_by)
    }

    /// How much more cash it takes than the reserves less the surpluses.
    pub fn short_beyond_gap(&self) -> f64 {
        self.short_funds().fold(0.0, |total, fund| {
            total + fund.short_by - fund.standing.gap()
        })
    }
}

impl Cover {
    /// For a `fund` whose `capital` is known. A shortfall has it worked again by `standings`.
    pub(super) fn of(
        fund: &Fund,
        capital: &Capital<f64>,
        standings: Standings,
    ) -> Result<Self, Problem> {
        let cures = cures(fund, &capital.by_fund, standings)?;
        let mut funds = Vec::new();
        for (at, (statutory_fund, _)) in fund.statutory_funds().enumerate() {
            funds.push(FundCover {
                name: statutory_fund.name.clone(),
                standing: capital.by_fund[at],
                short_by: cures[at],
            });
        }
        Ok(Self {
            reserve: capital.total,
            funds,
        })
    }
}

/// The cash to pay into each statutory fund.
///
/// It starts from the reserve less the surplus. Paying in changes the reserve, so the reserve is
/// worked again and the cash raised until nothing is short.
fn cures(fund: &Fund, today: &[Standing<f64>], standings: Standings) -> Result<Vec<f64>, Problem> {
    let rounding = fund.rounding();
    let mut searches: Vec<_> = today
        .iter()
        .map(|standing| Search::new(standing.gap()))
        .collect();
    let cash = |searches: &[Search]| {
        searches
            .iter()
            .map(|search| search.cash)
            .collect::<Vec<_>>()
    };
    for _ in 0..MOST_TRIES {
        if searches.iter().all(|search| search.gap <= rounding) {
            break;
        }
        for search in &mut searches {
            search.raise(rounding);
        }
        let after = standings(&fund.with_cash(&cash(&searches)))?;
        for (search, standing) in searches.iter_mut().zip(after) {
            search.record(standing.gap());
        }
    }
    Ok(cash(&searches))
}

/// The secant method on one statutory fund's gap.
struct Search {
    cash: f64,
    gap: f64,
    last_rise: f64,
    /// How much of the gap one more unit of cash closes.
    closed_per_unit: f64,
}

impl Search {
    fn new(gap: f64) -> Self {
        Self {
            cash: 0.0,
            gap,
            last_rise: 0.0,
            closed_per_unit: 1.0,
        }
    }

    fn raise(&mut self, rounding: f64) {
        self.last_rise = if self.gap > rounding {
            self.gap / self.closed_per_unit
        } else {
            0.0
        };
        self.cash += self.last_rise;
    }

    fn record(&mut self, gap: f64) {
        if self.last_rise > 0.0 && gap < self.gap {
            self.closed_per_unit = (self.gap - gap) / self.last_rise;
        }
        self.gap = gap;
    }
}
