//! Trying each topic on a result.

use super::caution::{Caution, Topic};
use super::subject::Subject;
use super::{credit, derivatives, gearing, hedges, mismatch, omissions, reversion};
use crate::capital::Basis;
use crate::form::{Choice, Problem};
use crate::fund::Fund;

/// The caution on this topic, if it applies.
fn probe(subject: &Subject, topic: Topic) -> Option<Caution> {
    match topic {
        Topic::Unrated => credit::unrated(subject),
        Topic::NoCredit => credit::no_allowance(subject),
        Topic::Reversion => reversion::reliance(subject),
        Topic::UnevenReversion => reversion::unevenness(subject),
        Topic::InflationMismatch => mismatch::nominal_against_indexed(subject),
        Topic::OneSidedFactor => mismatch::one_sided_factor(subject),
        Topic::ShareHedge => hedges::of_shares(subject),
        Topic::RateHedge => hedges::of_rates(subject),
        Topic::CurrencyHedge => hedges::of_currencies(subject),
        Topic::NettedHedge => derivatives::netted_hedge(subject),
        Topic::ShareRise => derivatives::share_rise(subject),
        Topic::FutureValue => derivatives::future_value(subject),
        Topic::GrossingUp => gearing::grossing_up(subject),
        Topic::ListedTrust => gearing::listed_trust(subject),
        Topic::Volatility => omissions::volatility(subject),
        Topic::LowRates => omissions::low_rates(subject),
        Topic::RelatedLoans => omissions::related_loans(subject),
        Topic::OtherRisks => omissions::other_risks(subject),
    }
}

impl Basis {
    /// The material cautions on this fund's reserve, largest first.
    pub fn cautions(&self, fund: &Fund) -> Result<Vec<Caution>, Problem> {
        let subject = Subject::new(self, fund)?;
        let found = Topic::ALL
            .iter()
            .filter_map(|&topic| probe(&subject, topic));
        let mut cautions: Vec<Caution> = Vec::new();
        for caution in found.filter(|caution| subject.is_material(caution)) {
            let rank = cautions.partition_point(|other| other.size().abs() >= caution.size().abs());
            cautions.insert(rank, caution);
        }
        Ok(cautions)
    }
}
