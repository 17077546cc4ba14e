//! The bases: each a method of working out capital, with its parameters as data.

mod allowance;
pub(crate) mod apra_2010;
mod basis;
mod breakdown;
pub(crate) mod bridge;
pub(crate) mod contributions;
mod coverage;
mod credit;
mod gps_114;
pub(crate) mod mix;
mod published;
mod scenarios;
pub(crate) mod standards;
pub(crate) mod sweep;
pub(crate) mod taskforce;

use crate::form::{Parameter, Parameters, Problem, Unit, text};
use crate::fund::{Book, Fund, Side};
use crate::working::Number;

pub(crate) use basis::{Assessment, Basis};
pub(crate) use breakdown::{Breakdown, Detail, Risk};
pub(crate) use published::{Level, Published};

#[derive(Clone, Debug)]
pub(crate) enum Method {
    Standard(Box<standards::Standard>),
    Taskforce(Box<taskforce::Proposal>),
    Gps114(Box<gps_114::Factors>),
    Apra2010(Box<apra_2010::Charge>),
}

impl Parameters for Method {
    fn groups(&mut self) -> Vec<(&'static str, Vec<&mut Parameter>)> {
        match self {
            Self::Standard(standard) => standard.groups(),
            Self::Taskforce(proposal) => proposal.groups(),
            Self::Gps114(factors) => factors.groups(),
            Self::Apra2010(charge) => charge.groups(),
        }
    }
}

impl Method {
    fn reserve<N: Number>(&self, fund: &Fund, tape: N::Tape, detail: Option<&mut Detail>) -> Result<N, Problem> {
        match self {
            Self::Standard(standard) => each_apart(fund, tape, detail, &|book, risks| standard.reserve(book, risks)),
            Self::Taskforce(proposal) => each_apart(fund, tape, detail, &|book, risks| proposal.reserve(book, risks)),
            Self::Gps114(factors) => each_apart(fund, tape, detail, &|book, risks| Ok(factors.charge(book, risks))),
            Self::Apra2010(charge) => charge.for_company(fund, tape, detail),
        }
    }

    fn notes(&self, fund: &Fund) -> Vec<String> {
        match self {
            Self::Standard(standard) => [standard.notes(fund), coverage::of_resilience_reserve(fund)].concat(),
            Self::Taskforce(proposal) => [proposal.notes(fund), coverage::of_resilience_reserve(fund)].concat(),
            Self::Gps114(_) => coverage::of_gps_114(fund),
            Self::Apra2010(charge) => charge.notes(fund),
        }
    }
}

/// One statutory fund's reserve. Its risks are added to the breakdown, if one is wanted.
type ForOneFund<'a, N> = &'a dyn Fn(&Book<N>, Option<&mut Breakdown>) -> Result<N, Problem>;

/// The sum of the statutory funds' reserves.
fn each_apart<N: Number>(
    fund: &Fund,
    tape: N::Tape,
    mut detail: Option<&mut Detail>,
    reserve: ForOneFund<N>,
) -> Result<N, Problem> {
    let mut reserves = Vec::new();
    for book in Book::open_each(fund, tape) {
        reserves.push(reserve(&book, detail.as_mut().map(|detail| &mut detail.by_risk))?);
    }
    if let Some(detail) = detail {
        detail.by_fund = reserves.iter().map(|reserve| reserve.value()).collect();
    }
    if !fund.is_company() {
        return Ok(N::sum(reserves));
    }
    N::stage(tape, "", "The company", "APRA 2010, §5.7");
    Ok(N::sum(reserves).amount("RR", "All statutory funds"))
}

/// The extra assets that would just cover the liabilities after a shock, if invested like the rest:
/// L′ × A ÷ A′ − L. It is negative when the fund gains.
fn shortfall<N: Number>(book: &Book<N>, liabilities_after: N, assets_after: N) -> Result<N, Problem> {
    // A wholly linked fund has nothing left on either side.
    if book.assets.value() == 0.0 && liabilities_after.value() == 0.0 {
        return Ok(liabilities_after - book.liabilities);
    }
    if assets_after.value() <= 0.0 {
        let [before, after] = [book.assets, assets_after].map(|assets| text::quantity(assets.value(), Unit::Amount));
        let message = format!(
            "The shocks exhaust the assets, from {before} to {after}, so no finite reserve exists. \
             Match the assets more closely to the liabilities, or reduce the shocks."
        );
        let subject =
            if book.scope.is_empty() { "Assets".into() } else { format!("Assets of {}", text::quoted(book.scope)) };
        return Err(Problem::new(Side::Asset.place(), subject, message));
    }
    Ok(liabilities_after * book.assets / assets_after.positive() - book.liabilities)
}
