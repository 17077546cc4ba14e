//! Cautions on how a basis measures the mismatch between bonds and liabilities.

use super::caution::{Caution, Effect, Remedy, Topic};
use super::subject::Subject;
use crate::capital::Method;
use crate::fund::Class;

/// Every mixed fund pays something for the one-sided factor. It misleads once it is most of the
/// reserve.
const MOST_OF_THE_RESERVE: f64 = 0.5;

pub(super) fn nominal_against_indexed(subject: &Subject) -> Option<Caution> {
    let holds = |class| {
        subject
            .fund
            .positions()
            .iter()
            .any(|position| position.class == class)
    };
    if !(holds(Class::Nominal) && holds(Class::Indexed)) {
        return None;
    }
    let (method, supposing, remedy) = match &subject.basis.method {
        Method::Taskforce(proposal) => {
            let opposed = Method::Taskforce(proposal.with_inflation_opposed().into());
            (opposed, "If inflation moved against real yields", None)
        }
        Method::Standard(standard) if !standard.all_sixteen.is_on() => {
            let mut parted = standard.clone();
            parted.all_sixteen.value = true;
            let remedy = Remedy::switch("Test all sixteen scenarios", &standard.all_sixteen, true);
            (
                Method::Standard(parted),
                "If nominal and real yields could part",
                remedy,
            )
        }
        Method::Standard(_) | Method::Gps114(_) | Method::Apra2010(_) => return None,
    };
    let reserve = subject
        .reserve_by(&method)
        .filter(|&other| other > subject.reserve)?;
    let finding = "Real and nominal yields move together here, so nominal positions offset \
                   indexed ones in full.";
    let fix = "Match indexed liabilities with indexed bonds, or read APRA 2010, which stresses \
               inflation apart.";
    let effect = Effect::Reserve { supposing, reserve };
    Some(Caution {
        remedy,
        ..subject.caution(Topic::InflationMismatch, finding, effect, fix)
    })
}

pub(super) fn one_sided_factor(subject: &Subject) -> Option<Caution> {
    let Method::Standard(standard) = &subject.basis.method else {
        return None;
    };
    if standard.diversify_liabilities.is_on() {
        return None;
    }
    let mut even = standard.clone();
    even.diversify_liabilities.value = true;
    let reserve = subject.reserve_by(&Method::Standard(even))?;
    if reserve > (1.0 - MOST_OF_THE_RESERVE) * subject.reserve {
        return None;
    }
    let finding = "The diversification factor shrinks the assets’ changes in yield but not the \
                   liabilities’, so even a matched fund is asked for a reserve.";
    let effect = Effect::Reserve {
        supposing: "If both were diversified",
        reserve,
    };
    let fix = "This is our reading of the report’s Table 6. Switch it if the standard was applied \
               the other way.";
    let remedy = Remedy::switch(
        "Diversify the liabilities too",
        &standard.diversify_liabilities,
        true,
    );
    Some(Caution {
        remedy,
        ..subject.caution(Topic::OneSidedFactor, finding, effect, fix)
    })
}
