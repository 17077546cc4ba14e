//! The four ways of working out capital that the bases share.

use super::breakdown::{Breakdown, Detail};
use super::standing::{Capital, Standing};
use super::{apra_2010, coverage, gps_114, standards, taskforce};
use crate::form::{Group, Parameters, Problem};
use crate::fund::{Book, Fund};
use crate::working::Number;

#[derive(Clone, Debug)]
pub(crate) enum Method {
    Standard(Box<standards::Standard>),
    Taskforce(Box<taskforce::Proposal>),
    Gps114(Box<gps_114::Factors>),
    Apra2010(Box<apra_2010::Charge>),
}

impl Parameters for Method {
    fn groups(&mut self) -> Vec<Group<'_>> {
        match self {
            Self::Standard(standard) => standard.groups(),
            Self::Taskforce(proposal) => proposal.groups(),
            Self::Gps114(factors) => factors.groups(),
            Self::Apra2010(charge) => charge.groups(),
        }
    }
}

impl Method {
    pub(super) fn capital<N: Number>(
        &self,
        fund: &Fund,
        tape: N::Tape,
        detail: Option<&mut Detail>,
    ) -> Result<Capital<N>, Problem> {
        match self {
            Self::Standard(standard) => each_apart(fund, tape, detail, &|book, risks| {
                Ok(Standing {
                    available: book.surplus,
                    required: standard.reserve(book, risks)?,
                })
            }),
            Self::Taskforce(proposal) => each_apart(fund, tape, detail, &|book, risks| {
                Ok(Standing {
                    available: book.surplus,
                    required: proposal.reserve(book, risks)?,
                })
            }),
            Self::Gps114(factors) => each_apart(fund, tape, detail, &|book, risks| {
                let available = book.reported_surplus(book.unreported_value());
                Ok(Standing {
                    available,
                    required: factors.charge(book, risks),
                })
            }),
            Self::Apra2010(charge) => charge.for_company(fund, tape, detail),
        }
    }

    pub(super) fn notes(&self, fund: &Fund) -> Vec<String> {
        match self {
            Self::Standard(standard) => {
                [standard.notes(fund), coverage::of_resilience_reserve(fund)].concat()
            }
            Self::Taskforce(proposal) => {
                [proposal.notes(fund), coverage::of_resilience_reserve(fund)].concat()
            }
            Self::Gps114(_) => coverage::of_gps_114(fund),
            Self::Apra2010(charge) => charge.notes(fund),
        }
    }
}

/// How one statutory fund stands. Its risks are added to the breakdown, if one is wanted.
type ForOneFund<'a, N> =
    &'a dyn Fn(&Book<N>, Option<&mut Breakdown>) -> Result<Standing<N>, Problem>;

/// The statutory funds' reserves, and their sum.
fn each_apart<N: Number>(
    fund: &Fund,
    tape: N::Tape,
    mut detail: Option<&mut Detail>,
    standing: ForOneFund<N>,
) -> Result<Capital<N>, Problem> {
    let mut by_fund = Vec::new();
    for book in Book::open_each(fund, tape) {
        by_fund.push(standing(
            &book,
            detail.as_mut().map(|detail| &mut detail.by_risk),
        )?);
    }
    if let Some(detail) = detail {
        detail.by_fund = by_fund
            .iter()
            .map(|standing| standing.required.value())
            .collect();
    }
    let mut total = N::sum(by_fund.iter().map(|standing| standing.required));
    if fund.is_company() {
        N::stage(tape, "", "The company", "APRA 2010, §5.7");
        total = total.amount("RR", "All statutory funds");
    }
    Ok(Capital { total, by_fund })
}
