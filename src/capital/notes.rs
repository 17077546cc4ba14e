//! Several bases' notes on one fund, each said once.

use super::Basis;
use crate::form::text;
use crate::fund::Fund;

struct SharedNote<'b> {
    words: String,
    bases: Vec<&'b Basis>,
}

impl Basis {
    /// The fund's notes and those of several bases, with the bases that each bears on.
    pub fn notes_on(bases: &[&Self], fund: &Fund) -> Vec<String> {
        let mut shared: Vec<SharedNote> = Vec::new();
        for &basis in bases {
            for words in basis.note_on_changes().into_iter().chain(basis.notes(fund)) {
                match shared.iter_mut().find(|note| note.words == words) {
                    Some(note) => note.bases.push(basis),
                    None => shared.push(SharedNote {
                        words,
                        bases: vec![basis],
                    }),
                }
            }
        }
        let attributed = shared
            .iter()
            .map(|note| format!("{}: {}", names_of(&note.bases), note.words));
        fund.notes().into_iter().chain(attributed).collect()
    }

    fn note_on_changes(&self) -> Option<String> {
        let changes = self.changes();
        let labels: Vec<_> = changes
            .iter()
            .map(|changed| changed.full_label().to_lowercase())
            .collect();
        (!labels.is_empty()).then(|| format!("Differs from the paper in: {}.", labels.join("; ")))
    }
}

/// Where both levels of one standard are meant, its short name will do.
fn names_of(bases: &[&Basis]) -> String {
    let has = |published| {
        bases
            .iter()
            .any(|basis| !basis.is_copy() && basis.published == published)
    };
    let mut names = Vec::new();
    for basis in bases {
        let has_both_levels = !basis.is_copy() && basis.published.twin().is_some_and(has);
        names.push(if has_both_levels {
            basis.published.family()
        } else {
            basis.name()
        });
    }
    names.dedup();
    text::series(names, "and")
}
