//! Things that a position refers to by name: its statutory fund, and the liability that it backs.

use crate::form::text::{nearest, quoted};
use crate::form::{Field, Reader};
use std::collections::BTreeMap;

/// Looking for a misspelling reads every name, so it is done only for the first few mistakes.
const MOST_SUGGESTIONS: usize = 20;

/// By name in lower case.
pub(super) struct Names(BTreeMap<String, Named>);

struct Named {
    spelling: String,
    /// Its place in its list; nothing if several have this name.
    place: Option<usize>,
}

impl Names {
    pub fn of<'n>(names: impl Iterator<Item = (usize, &'n str)>) -> Self {
        let mut known = BTreeMap::new();
        for (place, name) in names {
            let key = name.to_ascii_lowercase();
            let place = (!known.contains_key(&key)).then_some(place);
            known.insert(
                key,
                Named {
                    spelling: name.into(),
                    place,
                },
            );
        }
        Self(known)
    }

    /// The one that `field` refers to, if it is filled in. `remedy` says what to do if there is
    /// none.
    pub fn refer(&self, entry: &Reader, field: &Field, noun: &str, remedy: &str) -> Option<usize> {
        let wanted = entry.text(field)?;
        let message = match self.0.get(&wanted.to_ascii_lowercase()) {
            Some(Named {
                place: Some(place), ..
            }) => return Some(*place),
            Some(_) => format!(
                "More than one {noun} is called {}. Give each its own name.",
                quoted(wanted)
            ),
            None => {
                let spellings = self.0.values().map(|named| named.spelling.as_str());
                let may_suggest = entry.findings.count() < MOST_SUGGESTIONS;
                let advice = match may_suggest.then(|| nearest(wanted, spellings)).flatten() {
                    Some(name) => format!("Did you mean {}?", quoted(name)),
                    None => format!("{remedy}, or clear this."),
                };
                format!("No {noun} is called {}. {advice}", quoted(wanted))
            }
        };
        entry.report(field, message)
    }
}
