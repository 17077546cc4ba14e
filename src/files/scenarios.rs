//! Work that saves itself, as named scenarios in the browser's storage.
//!
//! Each is one item, `{"version": 1, "saved": milliseconds, "document": …}`, so damage to one harms
//! no other. Nothing is ever written over unless it is just as this tab last saw it.
//!
//! A scenario has a *key*, which is where it is stored, and an *ID*, which is what the page calls
//! it. If two tabs change one scenario, the later tab's ID moves to a new key.

use super::document::check_format;
use super::{mappings, progress};
use crate::form::Node;
use crate::fund::fields::FUND_NAME;

const KEY_PREFIX: &str = "resilience.scenario.";
const SAVING_IS_OFF: &str = "resilience.saving-off";
const VERSION: f64 = 1.0;

/// Text by key, as the browser's local storage keeps it.
pub(crate) trait Storage {
    fn keys(&self) -> Vec<String>;
    fn get(&self, key: &str) -> Option<String>;
    /// False if there is no room.
    fn set(&self, key: &str, text: &str) -> bool;
    fn remove(&self, key: &str);
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Scenario {
    pub key: String,
    /// Nothing if it is damaged, or from a newer release.
    pub details: Option<Details>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Details {
    pub name: String,
    /// In milliseconds since 1970.
    pub saved_at: f64,
}

impl Scenario {
    fn saved_at(&self) -> f64 {
        self.details
            .as_ref()
            .map_or(0.0, |details| details.saved_at)
    }
}

/// What came of trying to save.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Outcome {
    Saved,
    /// Another tab had changed it, so this tab's version was saved beside that one.
    SavedApart,
    /// The user has switched saving off.
    Off,
    Full,
    /// The browser allows no storage.
    Blocked,
}

/// What is stored under a scenario's key.
struct Item {
    document: Node,
    saved_at: f64,
}

impl Item {
    fn parse(text: &str) -> Option<Self> {
        let item = Node::from_json(text).ok()?;
        if item.get("version").number() != Some(VERSION) {
            return None;
        }
        check_format(item.get("document")).ok()?;
        Some(Self {
            document: item.get("document").clone(),
            saved_at: item.get("saved").number()?,
        })
    }

    fn into_text(self) -> String {
        let item = Node::record([
            ("version", VERSION.into()),
            ("saved", self.saved_at.into()),
            ("document", self.document),
        ]);
        item.to_compact_json()
    }

    fn details(&self) -> Details {
        let name = self.document.get(FUND_NAME.key).text();
        Details {
            name: name.unwrap_or(FUND_NAME.default).to_owned(),
            saved_at: self.saved_at,
        }
    }
}

/// A scenario as this tab last read or wrote it.
struct Seen {
    id: String,
    key: String,
    text: String,
}

/// One tab's view of the saved scenarios.
pub(crate) struct ScenarioStore<S> {
    /// Nothing if the browser blocks storage.
    storage: Option<S>,
    seen: Vec<Seen>,
}

impl<S: Storage> ScenarioStore<S> {
    pub fn new(storage: Option<S>) -> Self {
        Self {
            storage,
            seen: Vec::new(),
        }
    }

    pub fn is_blocked(&self) -> bool {
        self.storage.is_none()
    }

    pub fn is_on(&self) -> bool {
        !self.is_blocked() && self.text(SAVING_IS_OFF).is_none()
    }

    /// For whatever else is kept beside the scenarios.
    pub fn storage_if_on(&self) -> Option<&S> {
        self.storage.as_ref().filter(|_| self.is_on())
    }

    /// Switches saving on or off, for every tab.
    pub fn switch(&self, is_on: bool) {
        let Some(storage) = &self.storage else { return };
        if is_on {
            storage.remove(SAVING_IS_OFF);
        } else {
            storage.set(SAVING_IS_OFF, "1");
        }
    }

    fn keys(&self) -> Vec<String> {
        let mut keys = self.storage.as_ref().map(S::keys).unwrap_or_default();
        keys.retain(|key| key.starts_with(KEY_PREFIX));
        keys
    }

    /// The latest first.
    pub fn scenarios(&self) -> Vec<Scenario> {
        let mut scenarios: Vec<Scenario> = Vec::new();
        for key in self.keys() {
            let item = self.text(&key).and_then(|text| Item::parse(&text));
            let details = item.as_ref().map(Item::details);
            let scenario = Scenario { key, details };
            // Inserting in order spares the page the code for a sort.
            let at = scenarios.partition_point(|other| other.saved_at() > scenario.saved_at());
            scenarios.insert(at, scenario);
        }
        scenarios
    }

    /// An item just as it is stored, so that even a damaged one can be rescued.
    pub fn text(&self, key: &str) -> Option<String> {
        self.storage.as_ref()?.get(key)
    }

    /// The scenario's ID, and its document.
    pub fn open(&mut self, key: &str) -> Option<(String, Node)> {
        let text = self.text(key)?;
        let item = Item::parse(&text)?;
        // Undo can bring back an earlier reading of this item, which must not pass for this one.
        let is_same = |seen: &&Seen| seen.key == key && seen.text == text;
        if let Some(seen) = self.seen.iter().find(is_same) {
            return Some((seen.id.clone(), item.document));
        }
        let id = format!("{key}@{}", item.saved_at);
        self.seen.push(Seen {
            id: id.clone(),
            key: key.into(),
            text,
        });
        Some((id, item.document))
    }

    fn last_seen(&self, id: &str) -> Option<&Seen> {
        self.seen.iter().find(|seen| seen.id == id)
    }

    pub fn key_of(&self, id: &str) -> Option<&str> {
        self.last_seen(id).map(|seen| seen.key.as_str())
    }

    /// `unique` goes into the key if a new one is needed.
    pub fn save(&mut self, id: &str, document: &Node, now: f64, unique: &str) -> Outcome {
        let Some(storage) = &self.storage else {
            return Outcome::Blocked;
        };
        if !self.is_on() {
            return Outcome::Off;
        }
        let seen = self.last_seen(id);
        let mut is_changed_elsewhere = false;
        if let Some(seen) = seen
            && let Some(stored) = storage.get(&seen.key)
        {
            if Item::parse(&stored).is_some_and(|item| item.document == *document) {
                return Outcome::Saved;
            }
            is_changed_elsewhere = stored != seen.text;
        }
        let key = match seen {
            Some(seen) if !is_changed_elsewhere => seen.key.clone(),
            _ => format!("{KEY_PREFIX}{unique}"),
        };
        let item = Item {
            document: document.clone(),
            saved_at: now,
        };
        let text = item.into_text();
        if !storage.set(&key, &text) {
            return Outcome::Full;
        }
        self.seen.retain(|seen| seen.id != id);
        self.seen.push(Seen {
            id: id.into(),
            key,
            text,
        });
        if is_changed_elsewhere {
            Outcome::SavedApart
        } else {
            Outcome::Saved
        }
    }

    pub fn remove(&mut self, key: &str) {
        if let Some(storage) = &self.storage {
            storage.remove(key);
        }
    }

    /// Leaves only the choice of whether to save.
    pub fn forget_everything(&mut self) {
        let mut keys = self.storage.as_ref().map(S::keys).unwrap_or_default();
        let prefixes = [KEY_PREFIX, mappings::KEY_PREFIX, progress::KEY_PREFIX];
        keys.retain(|key| prefixes.iter().any(|prefix| key.starts_with(prefix)));
        for key in keys {
            self.remove(&key);
        }
        self.seen.clear();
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

    impl Storage for &Memory {
        fn keys(&self) -> Vec<String> {
            self.0.borrow().keys().cloned().collect()
        }

        fn get(&self, key: &str) -> Option<String> {
            self.0.borrow().get(key).cloned()
        }

        fn set(&self, key: &str, text: &str) -> bool {
            let fits = text.len() < 5000;
            if fits {
                self.0.borrow_mut().insert(key.into(), text.into());
            }
            fits
        }

        fn remove(&self, key: &str) {
            self.0.borrow_mut().remove(key);
        }
    }

    fn named(name: &str) -> Node {
        opening_example().with("name", name)
    }

    fn names(store: &ScenarioStore<&Memory>) -> Vec<String> {
        store
            .scenarios()
            .into_iter()
            .map(|scenario| {
                scenario
                    .details
                    .map_or("damaged".into(), |details| details.name)
            })
            .collect()
    }

    #[test]
    fn two_tabs_that_change_one_scenario_each_keep_their_version() {
        let memory = Memory::default();
        let mut first = ScenarioStore::new(Some(&memory));
        let mut second = ScenarioStore::new(Some(&memory));
        assert_eq!(
            first.save("new", &named("Original"), 1.0, "a"),
            Outcome::Saved
        );
        let (id, _) = second.open(&second.scenarios()[0].key).unwrap();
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
    fn full_storage_keeps_the_last_version_and_a_damaged_item_is_left_alone() {
        let memory = Memory::default();
        let mut store = ScenarioStore::new(Some(&memory));
        (&memory).set("resilience.scenario.x", "{\"version\":1,\"sav");
        store.save("new", &named("Small"), 1.0, "a");
        assert_eq!(
            store.save("new", &named(&"x".repeat(5000)), 2.0, "b"),
            Outcome::Full
        );
        assert_eq!(names(&store), ["Small", "damaged"]);
        store.switch(false);
        store.forget_everything();
        assert_eq!(store.save("new", &named("Later"), 3.0, "c"), Outcome::Off);
        assert_eq!((&memory).keys(), [SAVING_IS_OFF]);
    }
}
