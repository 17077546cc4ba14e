//! What a reader of a life standard's reserve should know about how it treats their fund.

use super::parameters::Standard;
use crate::fund::{Fund, Position};

impl Standard {
    pub(in crate::capital) fn notes(&self, fund: &Fund) -> Vec<String> {
        let origin = "The mechanics are inferred from the Taskforce report’s Tables 5 and 6, not \
                      from the standard’s own text.";
        let mut notes = vec![origin.to_owned()];
        if self.cap_in_use().is_some() && fund.market.nominal().0 <= 0.0 {
            let note = "The nominal yield is not above zero, so the cap on its fall leaves no \
                        fall at all.";
            notes.push(note.into());
        }
        if self.credit.is_some() {
            notes.extend(fund.note(
                &has_unrated_issuer,
                "With no rating, grade 6 is assumed for",
                " (Appendix A).",
            ));
        }
        if !self.all_sixteen.is_on() {
            notes.extend(fund.note(
                &Position::may_lose_as_shares_rise,
                "A rise in share prices is tested too, because of",
                " (APRA 2010, Appendix D).",
            ));
        }
        notes
    }
}

fn has_unrated_issuer(position: &Position) -> bool {
    let credit = position.credit;
    credit.is_some_and(|credit| credit.rating.grade.is_none())
}
