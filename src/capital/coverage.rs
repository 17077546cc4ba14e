//! Notes on what a basis has no rule for, said plainly.

use crate::fund::{Counterparty, Fund, Kind, Part, Position, Side};

/// For the life standards and the Taskforce's proposal.
pub(super) fn of_resilience_reserve(fund: &Fund) -> Vec<String> {
    let mut notes = Vec::new();
    notes.extend(fund.note(
        &has_only_a_counterparty,
        "Not covered: the chance that the counterparty fails on",
        ".",
    ));
    notes.extend(fund.note(
        &|position| matches!(position.counterparty, Some(Counterparty::Related)),
        "Related-party loans count as cash here:",
        ". LPS 2.04 makes them inadmissible; mark them so if it applies.",
    ));
    notes.extend(fund.note(
        &|position| position.option().is_some(),
        "Not covered: a change in the volatility of",
        ".",
    ));
    notes.extend(fund.note(
        &|position| position.kind == Kind::DeferredTax,
        "Not covered: tax relief from",
        ", which counts as an immediate liability.",
    ));
    notes.extend(fund.note(
        &|position| position.over_limit.is_some() || position.reported.is_some(),
        "Concentration limits and reported values are not used: the whole fair value is shocked \
         for",
        ".",
    ));
    notes.extend(beyond_investments(fund));
    notes
}

pub(super) fn of_gps_114(fund: &Fund) -> Vec<String> {
    let scope = "This is a general insurance standard. It charges assets by class and takes no \
                 account of the liabilities.";
    let mut notes = vec![scope.to_owned()];
    notes.extend(fund.note(
        &lacks_gps_114_factor,
        "Not covered: APRA’s summary of it gives no factor for",
        ", so nothing is charged.",
    ));
    notes.extend(fund.note(
        &|position| {
            matches!(position.part, Some(Part::TrustAssets { .. })) || position.reported.is_some()
        },
        "The balance sheet value is used, which is net of a trust’s debt and as reported, for",
        ".",
    ));
    notes.extend(beyond_investments(fund));
    notes
}

/// Whether someone may fail to pay it, though it has no issuer for a credit table to load.
fn has_only_a_counterparty(position: &Position) -> bool {
    position.counterparty.is_some() && position.credit.is_none()
}

/// Whether it is an asset that GPS 114 leaves uncharged.
fn lacks_gps_114_factor(position: &Position) -> bool {
    match position.kind {
        // Even with no dealer.
        Kind::Option => true,
        Kind::Bond
        | Kind::IndexedBond
        | Kind::Cash
        | Kind::Equity
        | Kind::Property
        | Kind::FloatingNote
        | Kind::Hybrid
        | Kind::Trust
        | Kind::Forward
        | Kind::Swap
        | Kind::ShareFuture
        | Kind::BondFuture
        | Kind::InflationSwap
        | Kind::Reinsurance
        | Kind::UnpaidPremium
        | Kind::RelatedLoan => position.side() == Side::Asset && has_only_a_counterparty(position),
        Kind::Fixed
        | Kind::Indexed
        | Kind::Immediate
        | Kind::Participating
        | Kind::Linked
        | Kind::Guarantee
        | Kind::DeferredTax => false,
    }
}

/// What only APRA's 2010 proposal has a rule for.
fn beyond_investments(fund: &Fund) -> Vec<String> {
    let mut notes = Vec::new();
    let mut statutory_funds = fund.statutory_funds();
    if statutory_funds.any(|(statutory_fund, _)| statutory_fund.has_other_risks()) {
        notes.push("Not covered: insurance risk and variable annuities.".into());
    }
    if fund.is_company() {
        let note = "The statutory funds’ reserves are added up, with no offset between them.";
        notes.push(note.into());
    }
    notes
}
