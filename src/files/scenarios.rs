//! Work that saves itself, as named scenarios in the browser's storage.
//!
//! Each is one item, `{"version": 1, "saved": milliseconds, "document": …}`, so damage to one harms no other.
//! Nothing is ever written over unless it is just as this tab last saw it.

use super::document::check_format;
use crate::form::Node;
use crate::fund::fields::FUND_NAME;

const SCENARIO: &str = "resilience.scenario.";
const SAVING_IS_OFF: &str = "resilience.saving-off";
const VERSION: f64 = 1.0;

/// Text by key, which may refuse to take more.
pub(crate) trait Shelf {
    fn keys(&self) -> Vec<String>;
    fn get(&self, key: &str) -> Option<String>;
    fn set(&self, key: &str, text: &str) -> bool;
    fn remove(&self, key: &str);
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Listing {
    pub key: String,
    /// Its name and when it was saved; nothing if it is damaged, or from a newer release.
    pub details: Option<(String, f64)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Outcome {
    Saved,
    /// Another tab had changed it, so this tab's version was saved beside that one.
    SavedApart,
    Off,
    Full,
    Blocked,
}

/// A scenario that this tab has read or written.
struct Known {
    /// What the page calls it.
    id: String,
    key: String,
    text: String,
}

pub(crate) struct Keeper<S> {
    /// Nothing if the browser blocks storage.
    shelf: Option<S>,
    known: Vec<Known>,
}

fn parse(text: &str) -> Option<(Node, f64)> {
    let item = Node::from_json(text)
        .ok()
        .filter(|item| item.get("version").number() == Some(VERSION))?;
    check_format(item.get("document")).ok()?;
    Some((item.get("document").clone(), item.get("saved").number()?))
}

impl<S: Shelf> Keeper<S> {
    pub fn new(shelf: Option<S>) -> Self {
        Self {
            shelf,
            known: Vec::new(),
        }
    }

    pub fn is_blocked(&self) -> bool {
        self.shelf.is_none()
    }

    pub fn is_on(&self) -> bool {
        self.shelf
            .as_ref()
            .is_some_and(|shelf| shelf.get(SAVING_IS_OFF).is_none())
    }

    pub fn switch(&self, is_on: bool) {
        self.shelf.iter().for_each(|shelf| {
            if is_on {
                shelf.remove(SAVING_IS_OFF)
            } else {
                _ = shelf.set(SAVING_IS_OFF, "1")
            }
        });
    }

    fn keys(&self) -> impl Iterator<Item = String> {
        self.shelf
            .iter()
            .flat_map(Shelf::keys)
            .filter(|key| key.starts_with(SCENARIO))
    }

    /// The latest first.
    pub fn list(&self) -> Vec<Listing> {
        let mut listings: Vec<Listing> = Vec::new();
        for key in self.keys() {
            let name = |document: Node| {
                document
                    .get(FUND_NAME.key)
                    .text()
                    .unwrap_or(FUND_NAME.default)
                    .to_owned()
            };
            let details = self
                .text(&key)
                .and_then(|text| parse(&text))
                .map(|(document, saved)| (name(document), saved));
            let saved =
                |details: &Option<(String, f64)>| details.as_ref().map_or(0.0, |(_, saved)| *saved);
            listings.insert(
                listings.partition_point(|other| saved(&other.details) > saved(&details)),
                Listing { key, details },
            );
        }
        listings
    }

    /// An item just as it is stored, so that even a damaged one can be rescued.
    pub fn text(&self, key: &str) -> Option<String> {
        self.shelf.as_ref()?.get(key)
    }

    /// The scenario's ID for the page, and its document.
    pub fn open(&mut self, key: &str) -> Option<(String, Node)> {
        let text = self.text(key)?;
        let (document, saved) = parse(&text)?;
        // Undo can bring back an earlier reading of the same item, which must not then pass for this one.
        let same = self
            .known
            .iter()
            .find(|known| known.key == key && known.text == text)
            .map(|known| known.id.clone());
        let id = same.unwrap_or_else(|| {
            self.known.push(Known {
                id: format!("{key}@{saved}"),
                key: key.into(),
                text,
            });
            format!("{key}@{saved}")
        });
        Some((id, document))
    }

    pub fn key_of(&self, id: &str) -> Option<&str> {
        self.known
            .iter()
            .find(|known| known.id == id)
            .map(|known| known.key.as_str())
    }

    /// `unique` goes into the key if a new one is needed.
    pub fn save(&mut self, id: &str, document: &Node, now: f64, unique: &str) -> Outcome {
        let Some(shelf) = self.shelf.as_ref().filter(|_| self.is_on()) else {
            return if self.is_blocked() {
                Outcome::Blocked
            } else {
                Outcome::Off
            };
        };
        let known = self.known.iter().find(|known| known.id == id);
        let stored = known.and_then(|known| shelf.get(&known.key));
        let has_changed = known
            .zip(stored.as_ref())
            .is_some_and(|(known, stored)| known.text != *stored);
        if stored
            .as_deref()
            .and_then(parse)
            .is_some_and(|(stored, _)| stored == *document)
        {
            return Outcome::Saved;
        }
        let key = known
            .filter(|_| !has_changed)
            .map_or_else(|| format!("{SCENARIO}{unique}"), |known| known.key.clone());
        let text = Node::record([
            ("version", VERSION.into()),
            ("saved", now.into()),
            ("document", document.clone()),
        ])
        .to_compact_json();
        if !shelf.set(&key, &text) {
            return Outcome::Full;
        }
        self.known.retain(|known| known.id != id);
        self.known.push(Known {
            id: id.into(),
            key,
            text,
        });
        if has_changed {
            Outcome::SavedApart
        } else {
            Outcome::Saved
        }
    }

    pub fn remove(&mut self, key: &str) {
        self.shelf.iter().for_each(|shelf| shelf.remove(key));
    }

    /// Leaves only the choice of whether to save.
    pub fn forget_everything(&mut self) {
        self.keys()
            .collect::<Vec<_>>()
            .iter()
            .for_each(|key| self.remove(key));
        self.known.clear();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::papers::opening_example;
    use std::cell::RefCell;
    use std::collections::BTreeMap;

    #[derive(Default)]
    struct Memory(RefCell<BTreeMap<String, String>>);

    impl Shelf for &Memory {
        fn keys(&self) -> Vec<String> {
            self.0.borrow().keys().cloned().collect()
        }

        fn get(&self, key: &str) -> Option<String> {
            self.0.borrow().get(key).cloned()
        }

        fn set(&self, key: &str, text: &str) -> bool {
            text.len() < 5000 && (self.0.borrow_mut().insert(key.into(), text.into()), true).1
        }

        fn remove(&self, key: &str) {
            self.0.borrow_mut().remove(key);
        }
    }

    fn named(name: &str) -> Node {
        opening_example().with("name", name)
    }

    fn names(keeper: &Keeper<&Memory>) -> Vec<String> {
        keeper
            .list()
            .into_iter()
            .map(|listing| listing.details.map_or("damaged".into(), |(name, _)| name))
            .collect()
    }

    #[test]
    fn two_tabs_that_change_one_scenario_each_keep_their_version() {
        let memory = Memory::default();
        let [mut first, mut second] = [(); 2].map(|()| Keeper::new(Some(&memory)));
        assert_eq!(
            first.save("new", &named("Original"), 1.0, "a"),
            Outcome::Saved
        );
        let (id, _) = second.open(&second.list()[0].key).unwrap();
        assert_eq!(
            second.save(&id, &named("Second’s"), 2.0, "b"),
            Outcome::Saved
        );
        assert_eq!(
            first.save("new", &named("First’s"), 3.0, "c"),
            Outcome::SavedApart
        );
        assert_eq!(
            first.save("new", &named("First’s again"), 4.0, "d"),
            Outcome::Saved
        );
        assert_eq!(names(&second), ["First’s again", "Second’s"]);
    }

    #[test]
    fn a_full_shelf_keeps_the_last_version_and_a_damaged_item_is_left_alone() {
        let memory = Memory::default();
        let mut keeper = Keeper::new(Some(&memory));
        (&memory).set("resilience.scenario.x", "{\"version\":1,\"sav");
        keeper.save("new", &named("Small"), 1.0, "a");
        assert_eq!(
            keeper.save("new", &named(&"x".repeat(5000)), 2.0, "b"),
            Outcome::Full
        );
        assert_eq!(names(&keeper), ["Small", "damaged"]);
        keeper.switch(false);
        keeper.forget_everything();
        assert_eq!(keeper.save("new", &named("Later"), 3.0, "c"), Outcome::Off);
        assert_eq!((&memory).keys(), [SAVING_IS_OFF]);
    }
}
