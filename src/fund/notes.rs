//! What a reader of any result should know about how the fund's entries were taken.

use super::backing::Backing;
use super::{Fund, Kind, Position, Side, fields};
use crate::form::text;

/// Backing that is short by less than this share is short only by rounding.
const ROUNDING: f64 = 1e-9;
const NO_LIABILITIES: &str = "The fund has no liabilities, so there is nothing for a reserve to \
                              protect yet.";

/// "“Cash”", or "“Cash” and 2 others", for the `positions` that pass `test`.
fn names_among(positions: &[Position], test: &dyn Fn(&Position) -> bool) -> Option<String> {
    let mut found: Vec<_> = positions.iter().filter(|position| test(position)).collect();
    // A contract is named once, whichever of its legs pass.
    found.dedup_by(|later, earlier| later.is_funding_leg() && later.place() == earlier.place());
    let (first, others) = found.split_first()?;
    let first = text::quoted(&match first.legs() {
        Some(_) => first.entry_title(),
        None => first.title(),
    });
    Some(match others.len() {
        0 => first,
        others => format!("{first} and {}", text::count(others, "other", "others")),
    })
}

impl Fund {
    /// "“Cash”", or "“Cash” and 2 others", for the positions that pass `test`.
    pub fn naming(&self, test: impl Fn(&Position) -> bool) -> Option<String> {
        names_among(self.positions(), &test)
    }

    /// A sentence about the positions that pass `test`, if any that matters does.
    pub fn note(
        &self,
        test: &dyn Fn(&Position) -> bool,
        before: &str,
        after: &str,
    ) -> Option<String> {
        let matters = |position: &Position| position.value != 0.0 || position.kind.is_derivative();
        let names = self.naming(|position| matters(position) && test(position))?;
        Some(format!("{before} {names}{after}"))
    }

    pub fn notes(&self) -> Vec<String> {
        let has_no_liabilities = self.total(Side::Liability) == 0.0;
        let notes = [
            has_no_liabilities.then(|| NO_LIABILITIES.into()),
            self.note_on_ratings(&|kind| kind != Kind::Cash, "Moody’s long-term", "A-1"),
            self.note_on_ratings(&|kind| kind == Kind::Cash, "S&P’s short-term", "Moody’s A1"),
            self.note_on_damaged_letters(),
            self.note_on_commonwealth_debt(),
            self.note_on_inadmissible_assets(),
            self.note_on_sold_futures(),
            self.note_on_linked_business(),
            self.note_on_unbacked_business(),
        ];
        let mut notes: Vec<_> = notes.into_iter().flatten().collect();
        notes.extend(self.notes_on_unused_fields());
        notes
    }

    /// For the kinds that read "A1" on this `scale`, and would need it written the `other` way.
    fn note_on_ratings(
        &self,
        uses_scale: &dyn Fn(Kind) -> bool,
        scale: &str,
        other: &str,
    ) -> Option<String> {
        let is_ambiguous = |position: &Position| {
            uses_scale(position.kind)
                && position
                    .credit
                    .is_some_and(|credit| credit.rating.is_ambiguous)
        };
        let names = self.naming(is_ambiguous)?;
        Some(format!(
            "A1 and A3 are read on {scale} scale for {names}. Write “{other}” and the like for the \
             other scale."
        ))
    }

    fn note_on_commonwealth_debt(&self) -> Option<String> {
        self.note(
            &|position| {
                position
                    .credit
                    .is_some_and(|credit| credit.rating.is_implied)
            },
            "A national government’s AUD debt with no rating is taken to be the Commonwealth’s, \
             and so AAA:",
            ".",
        )
    }

    fn note_on_inadmissible_assets(&self) -> Option<String> {
        let names = names_among(&self.inadmissible, &|_| true)?;
        Some(format!(
            "Inadmissible assets are left out of the assets and the surplus: {names}."
        ))
    }

    /// A file that is not sound Unicode loses a letter for each bad byte.
    fn note_on_damaged_letters(&self) -> Option<String> {
        let is_damaged = |name: &str| name.contains(char::REPLACEMENT_CHARACTER);
        let names = if is_damaged(&self.name) {
            text::quoted(&self.name)
        } else {
            self.naming(|position| is_damaged(&position.name))?
        };
        Some(format!(
            "A damaged letter in {names} is shown as “\u{FFFD}”. Type it again."
        ))
    }

    fn note_on_sold_futures(&self) -> Option<String> {
        self.note(
            &|position| position.future().is_some_and(|legs| legs.is_short),
            "Not covered: the chance that",
            " and the assets hedged move apart, as they can if their market or sector differs.",
        )
    }

    fn note_on_linked_business(&self) -> Option<String> {
        self.note(
            &|position| position.kind == Kind::Linked,
            "Linked business drops out with the assets that back it:",
            ".",
        )
    }

    fn note_on_unbacked_business(&self) -> Option<String> {
        let backing = Backing::among(self.positions());
        let is_short = |linked: &Position| {
            let assets = backing
                .of(linked)
                .iter()
                .map(|&at| self.positions[at].signed_value());
            assets.sum::<f64>() < linked.value * (1.0 - ROUNDING)
        };
        self.note(
            &|position| position.kind == Kind::Linked && is_short(position),
            "The assets that back",
            " are worth less than it. The shortfall counts as an immediate liability.",
        )
    }

    fn notes_on_unused_fields(&self) -> Vec<String> {
        let mut notes = Vec::new();
        if self
            .positions
            .iter()
            .all(|position| position.unused.is_empty())
        {
            return notes;
        }
        for key in fields::POSITION.iter().map(|field| field.key) {
            let gives_it =
                |position: &Position| position.unused.iter().any(|unused| unused.key == key);
            if let Some(names) = self.naming(gives_it) {
                notes.push(format!(
                    "“{key}” is not used for {names}: it does not apply there."
                ));
            }
        }
        notes
    }
}
