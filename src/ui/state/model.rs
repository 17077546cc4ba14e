//! The state, and what components may ask of it.

use super::notice::Notice;
use super::page::Page;
use super::shared::Shared;
use super::slider::Slider;
use super::undo::{UndoHistory, Version};
use crate::capital::{Basis, Level, Published};
use crate::files::document::Study;
use crate::form::{Choice, Node, Place, Problem};
use std::collections::BTreeMap;

#[derive(Clone, PartialEq)]
pub(crate) struct State {
    /// Everything the user has entered, mistakes included.
    pub entries: Node,
    /// What `entries` read as.
    pub(super) reading: Reading,
    /// Which scenario the entries are saved as. Opening anything starts another, so that nothing is
    /// written over.
    pub scenario: String,
    pub(super) scenarios_started: usize,

    pub page: Page,
    /// The position of each page's open tab.
    pub(super) tabs: [usize; Page::ALL.len()],
    pub lesson: usize,
    pub level: Level,
    pub(super) basis: usize,
    /// The fund as it was pinned, to compare changes with.
    pub pinned: Option<Snapshot>,
    pub notice: Option<Notice>,
    pub revealed: Option<Revealed>,

    /// What was put into the sliders that stand for many entries: the last one moved, and any that
    /// are wrong.
    pub(super) slider_values: BTreeMap<Slider, Node>,
    pub(super) anchor: Option<Anchor>,
    pub(super) history: UndoHistory,
    /// The control in use. Its edits undo as one.
    pub(super) editing: Option<Place>,
}

pub(super) type Reading = Result<Shared<Study>, Shared<Vec<Problem>>>;

/// Entries that had no mistake, with what they read as.
#[derive(Clone, PartialEq)]
pub(crate) struct Snapshot {
    pub entries: Node,
    pub study: Shared<Study>,
}

/// The place that the user last asked to see.
#[derive(Clone, PartialEq)]
pub(crate) struct Revealed {
    pub place: Place,
    /// Counts the requests, so that asking for the same place again is a change.
    pub request: usize,
}

/// The fund before the slider now in use was moved. Each move starts from here, so that a trip to
/// 0% and back loses nothing.
#[derive(Clone, PartialEq)]
pub(super) struct Anchor {
    pub(super) slider: Slider,
    pub(super) before: Snapshot,
}

pub(super) fn read(entries: &Node) -> Reading {
    Study::read(entries).map(Shared::new).map_err(Shared::new)
}

impl State {
    pub fn new(entries: Node) -> Self {
        Self::resumed(Version {
            scenario: "0".into(),
            entries,
        })
    }

    pub fn resumed(Version { scenario, entries }: Version) -> Self {
        Self {
            reading: read(&entries),
            entries,
            scenario,
            scenarios_started: 0,
            page: Page::HOME,
            tabs: Default::default(),
            lesson: 0,
            level: Level::Solvency,
            basis: Published::Apra2010.position(),
            pinned: None,
            notice: None,
            revealed: None,
            slider_values: BTreeMap::new(),
            anchor: None,
            history: UndoHistory::default(),
            editing: None,
        }
    }

    /// What results may be drawn from: nothing while any entry on the page is wrong.
    pub fn study(&self) -> Option<Shared<Study>> {
        self.reading
            .clone()
            .ok()
            .filter(|_| !self.has_slider_problem())
    }

    /// The entries, for a job that reads the fund; nothing while any is wrong.
    pub fn valid_entries(&self) -> Option<Node> {
        self.study().map(|_| self.entries.clone())
    }

    /// Only these sections of the entries, so that a job which reads no others is not run again
    /// when they change.
    pub fn sections(&self, keys: &[&'static str]) -> Node {
        Node::record(keys.iter().map(|&key| (key, self.entries.get(key).clone())))
    }

    pub fn version(&self) -> Version {
        Version {
            scenario: self.scenario.clone(),
            entries: self.entries.clone(),
        }
    }

    pub fn tab_position(&self) -> usize {
        self.tabs[self.page.position()]
    }

    /// The open tab, of a page whose tabs are `T`. A link may name one past the last.
    pub fn tab<T: Choice>(&self) -> T {
        T::ALL[self.tab_position().min(T::ALL.len() - 1)]
    }

    pub fn basis_count(&self) -> usize {
        Published::ALL.len() + self.entries.get(Basis::COPIES).items().len()
    }

    /// The position of the basis being looked into.
    pub fn basis(&self) -> usize {
        self.basis.min(self.basis_count() - 1)
    }

    /// What is wrong in the sliders, then in the entries.
    pub fn problems(&self) -> Vec<Problem> {
        self.slider_problems()
            .chain(self.entry_problems().iter().cloned())
            .collect()
    }

    pub fn entry_problems(&self) -> &[Problem] {
        self.reading.as_ref().err().map_or(&[], |problems| problems)
    }

    /// What a slider shows; nothing if it has nothing to act on.
    pub fn slider_value(&self, slider: Slider) -> Option<Node> {
        if slider.is_entry(&self.entries) {
            return Some(self.entries.at(&slider.place()).clone());
        }
        if let Some(value) = self.slider_values.get(&slider) {
            return Some(value.clone());
        }
        let study = self.reading.as_ref().ok()?;
        slider.read(&study.fund).map(Node::from)
    }

    pub fn slider_error(&self, slider: Slider) -> Option<String> {
        let place = slider.place();
        let is_here = |problem: &Problem| problem.place == place;
        let in_entry = || {
            self.entry_problems()
                .iter()
                .find(|problem| is_here(problem))
        };
        let problem = self
            .slider_problems()
            .find(is_here)
            .or_else(|| in_entry().cloned())?;
        Some(problem.message)
    }

    fn slider_problems(&self) -> impl Iterator<Item = Problem> {
        self.slider_values
            .iter()
            .filter_map(|(slider, value)| slider.problem_with(value))
    }

    pub(super) fn has_slider_problem(&self) -> bool {
        self.slider_problems().next().is_some()
    }

    /// Whether the user is still typing in a field or holding a slider.
    pub fn is_mid_edit(&self) -> bool {
        self.editing.is_some()
    }

    pub fn can_undo(&self) -> bool {
        self.history.can_undo() || self.has_slider_problem()
    }

    pub fn can_redo(&self) -> bool {
        self.history.can_redo()
    }
}
