//! The default risk module (APRA 2010, §3.8), for counterparties whose debts bear no credit spread.

use super::losses::Loss;
use super::parameters::Charge;
use super::stresser::Stresser;
use super::tables::{ByGrade, DEFAULT_SOURCE, DefaultFactors};
use crate::capital::credit::grade_of;
use crate::form::Problem;
use crate::fund::{Counterparty, Grade, Held, Position};
use crate::working::Number;

/// The module's factors, as inputs of a calculation.
struct Factors<N> {
    by_grade: ByGrade<DefaultFactors<N>>,
    recent_premiums: N,
    overdue_premiums: N,
    related_loans: N,
}

impl Charge {
    /// Σ exposure × q, where q is the factor for the counterparty. It must follow the other
    /// modules, since they add to what a dealer owes.
    pub(super) fn default_loss<N: Number>(
        &self,
        stresser: &Stresser<N>,
    ) -> Result<Loss<N>, Problem> {
        const CASE: &str = "default";
        stresser.book.stage("Default", DEFAULT_SOURCE);
        let factors = Factors {
            by_grade: self.default_factors.enter(stresser.book.tape),
            recent_premiums: stresser.enter(&self.recent_premiums),
            overdue_premiums: stresser.enter(&self.overdue_premiums),
            related_loans: stresser.enter(&self.related_loans),
        };
        let changes = stresser.changes(CASE, &|held| Ok(change(stresser, held, &factors)))?;
        Ok(stresser.loss("DEF", CASE, &changes))
    }
}

/// −exposure × q; nothing if the position has no counterparty.
fn change<N: Number>(stresser: &Stresser<N>, held: &Held<N>, factors: &Factors<N>) -> Option<N> {
    let counterparty = held.position.counterparty?;
    let exposure = match counterparty {
        Counterparty::Dealer(_) => stresser.dealers.owed_under_stress(stresser.book, held)?,
        Counterparty::Reinsurer { .. }
        | Counterparty::Policyholder { .. }
        | Counterparty::Related => held.value,
    };
    Some(-(exposure * factors.of(counterparty)))
}

impl<N: Number> Factors<N> {
    /// q, the share of an exposure that is lost.
    fn of(&self, counterparty: Counterparty) -> N {
        match counterparty {
            Counterparty::Reinsurer {
                rating,
                is_general: true,
                is_authorised,
            } => {
                let grade = if is_authorised {
                    grade_of(rating)
                } else {
                    stepped_down(grade_of(rating))
                };
                self.by_grade.row(grade).general_recoveries
            }
            Counterparty::Reinsurer {
                rating,
                is_general: false,
                ..
            }
            | Counterparty::Dealer(rating) => self.by_grade.row(grade_of(rating)).other,
            Counterparty::Policyholder { is_overdue: false } => self.recent_premiums,
            Counterparty::Policyholder { is_overdue: true } => self.overdue_premiums,
            Counterparty::Related => self.related_loans,
        }
    }
}

/// The grade for a general insurer's recoveries from a reinsurer that APRA has not authorised.
fn stepped_down(grade: Grade) -> Grade {
    match grade {
        Grade::One => Grade::Two,
        Grade::Two => Grade::Three,
        Grade::Three => Grade::Four,
        Grade::Four => Grade::Five,
        Grade::Five => Grade::Six,
        Grade::Six | Grade::Seven => Grade::Seven,
    }
}

/// A related-party loan is written off here, and so takes no stress in another module.
pub(super) fn is_related_loan(position: &Position) -> bool {
    matches!(position.counterparty, Some(Counterparty::Related))
}
