//! What the heading of a column in a projection says that it holds.

use crate::files::import::words::{has_phrase, is_total, mentions, plain_heading};
use crate::form::choices;
use crate::fund::Kind;

choices! {
    /// What a column of a projection holds. The first four keys are those of the kinds they become.
    pub(super) enum Flow {
        Fixed = ("fixed", "Outgo: fixed"),
        Indexed = ("indexed", "Outgo: indexed"),
        Bond = ("bond", "An asset’s payments"),
        IndexedBond = ("indexed_bond", "An indexed asset’s payments"),
        Income = ("income", "Income, set against outgo"),
        NetIncome = ("net_income", "Net: income less outgo"),
        NetOutgo = ("net_outgo", "Net: outgo less income"),
        Ignored = ("ignore", "Not used"),
    }
}

impl Flow {
    /// The kind of position that it is a part of.
    pub fn kind(self) -> Option<Kind> {
        match self {
            Self::Fixed | Self::Income | Self::NetIncome | Self::NetOutgo => Some(Kind::Fixed),
            Self::Indexed => Some(Kind::Indexed),
            Self::Bond => Some(Kind::Bond),
            Self::IndexedBond => Some(Kind::IndexedBond),
            Self::Ignored => None,
        }
    }

    pub fn is_net(self) -> bool {
        matches!(self, Self::NetIncome | Self::NetOutgo)
    }
}

/// Counts, rates, balances and figures for one policy.
const NOT_PAYMENTS: &str = "cumulative|cum|pv|npv|present|discount|discounted|disc|factor|factors|\
    age|year|month|quarter|term|duration|date|no|id|number|count|rate|rates|ratio|prob|probability|\
    pols|policies|lives|members|in force|inforce|if|pp|per|qx|lx|px|tpx|survival|survivors|index|\
    reserve|reserves|balance|bel|assured|sum insured|fund value|account value|yield";
const OUTGO: &str = "claim|claims|benefit|benefits|annuity|annuities|pension|pensions|expense|\
    expenses|exp|comm|commission|commissions|outgo|outflow|outflows|payment|payments|payout|payouts|\
    surrender|surrenders|maturities|withdrawals|tax|liability|liabilities|costs|\
    reinsurance premium|reinsurance premiums|refund|refunds|rebate|rebates|return of premium";
const INCOME: &str =
    "premium|premiums|prem|income|fees|charges|receipts|contributions|inflow|inflows|revenue";
const ASSETS: &str = "asset|assets|bond|bonds|coupon|coupons|redemptions";
const CASH_FLOW: &str = "cash flow|cash flows|cashflow|cashflows|cf|amount|amounts";
/// Discounting allows for these, so to set them against the outgo would count them twice.
const RETURNS: &str = "investment income|investment return|investment returns|inv inc|inv income|\
                       investment earnings|interest earned|interest income|unwind";
/// Another version of payments that some other column gives.
const VARIANTS: &str = "stress|stressed|shocked|scenario|sensitivity|padded|prudent|prior|previous";
/// Counts of people, unless the heading also names money.
const DECREMENTS: &str = "death|deaths|lapse|lapses|exits";

/// What a heading says.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Said {
    Flow(Flow),
    /// The sum of other columns, which may be income less outgo or the reverse.
    Net,
    NotMoney,
    InvestmentReturn,
    Nothing,
}

pub(super) fn said_by(heading: &str) -> Said {
    let words = plain_heading(heading)
        .replace("per year", "")
        .replace("per month", "")
        .replace("per annum", "");
    let says = |phrases| has_phrase(&words, phrases);
    let is_indexed = says("indexed|cpi|real|linked") && !says("unit linked|investment linked");
    let is_about_all = says(CASH_FLOW) || says("outgo|outflow|income|inflow|liability");
    let is_bare = !says(OUTGO) && !says(INCOME);
    if (says(NOT_PAYMENTS) && !says("index linked")) || heading.contains('%') {
        Said::NotMoney
    } else if says(RETURNS) {
        Said::InvestmentReturn
    } else if (says("net|ncf") || is_total(heading)) && (is_about_all || is_bare) && !says(ASSETS) {
        Said::Net
    } else if says("recoveries") || (says(INCOME) && !says(OUTGO) && !says(ASSETS)) {
        Said::Flow(Flow::Income)
    } else if says(ASSETS) && !says("liability|liabilities") {
        Said::Flow(if is_indexed {
            Flow::IndexedBond
        } else {
            Flow::Bond
        })
    } else if says(OUTGO) || says(CASH_FLOW) || is_indexed {
        Said::Flow(if is_indexed {
            Flow::Indexed
        } else {
            Flow::Fixed
        })
    } else if says(DECREMENTS) {
        Said::NotMoney
    } else {
        Said::Nothing
    }
}

/// Whether a heading names payments, as no heading of a yield would.
pub(super) fn names_money(heading: &str) -> bool {
    let words = plain_heading(heading);
    [OUTGO, INCOME, CASH_FLOW]
        .iter()
        .any(|phrases| has_phrase(&words, phrases))
        && said_by(heading) != Said::NotMoney
}

/// Whether a name is that of claims, expenses or the like.
pub(super) fn names_outgo(name: &str) -> bool {
    has_phrase(&plain_heading(name), OUTGO)
}

/// Whether a column seems to restate one of the `earlier` ones, as on another basis.
pub(super) fn is_variant(heading: &str, earlier: &[&str]) -> bool {
    let subject = |heading: &str| {
        plain_heading(heading)
            .replace("nominal", "")
            .replace("real", "")
            .trim()
            .to_owned()
    };
    let is_in_other_terms =
        |other: &&str| mentions(other, "nominal|real") && subject(other) == subject(heading);
    !earlier.is_empty() && (mentions(heading, VARIANTS) || earlier.iter().any(is_in_other_terms))
}
