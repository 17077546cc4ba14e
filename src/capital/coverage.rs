//! What a basis has no rule for, said plainly.

use crate::fund::{Counterparty, Fund, Kind, Part, Side};

pub(super) fn of_resilience_reserve(fund: &Fund) -> Vec<String> {
    let notes = [
        fund.note(
            &|held| held.counterparty.is_some() && held.credit.is_none(),
            "Not covered: the chance that the counterparty fails on",
            ".",
        ),
        fund.note(
            &|held| matches!(held.counterparty, Some(Counterparty::Related)),
            "Related-party loans count as cash here:",
            ". LPS 2.04 makes them inadmissible; mark them so if it applies.",
        ),
        fund.note(&|held| held.option().is_some(), "Not covered: a change in the volatility of", "."),
        fund.note(
            &|held| held.kind == Kind::DeferredTax,
            "Not covered: tax relief from",
            ", which counts as an immediate liability.",
        ),
        fund.note(
            &|held| held.over_limit.is_some() || held.reported.is_some(),
            "Concentration limits and reported values are not used: the whole fair value is shocked for",
            ".",
        ),
    ];
    notes
        .into_iter()
        .flatten()
        .chain(beyond_investments(fund))
        .collect()
}

pub(super) fn of_gps_114(fund: &Fund) -> Vec<String> {
    let notes = [
        Some(
            "This is a general insurance standard. It charges assets by class and takes no account of the liabilities."
                .into(),
        ),
        fund.note(
            &|held| {
                held.side() == Side::Asset && held.counterparty.is_some() && held.credit.is_none()
                    || held.kind == Kind::Option
            },
            "Not covered: APRA’s summary of it gives no factor for",
            ", so nothing is charged.",
        ),
        fund.note(
            &|held| matches!(held.part, Some(Part::TrustAssets { .. })) || held.reported.is_some(),
            "The balance sheet value is used, which is net of a trust’s debt and as reported, for",
            ".",
        ),
    ];
    notes
        .into_iter()
        .flatten()
        .chain(beyond_investments(fund))
        .collect()
}

fn beyond_investments(fund: &Fund) -> impl Iterator<Item = String> {
    let has_risks = fund
        .statutory_funds()
        .any(|(fund, _)| fund.has_other_risks());
    let notes = [
        (
            has_risks,
            "Not covered: insurance risk and variable annuities.",
        ),
        (
            fund.is_company(),
            "The statutory funds’ reserves are added up, with no offset between them.",
        ),
    ];
    notes
        .into_iter()
        .filter(|(applies, _)| *applies)
        .map(|(_, note)| note.into())
}
