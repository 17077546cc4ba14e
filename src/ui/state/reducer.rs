//! The state, and what each action does to it.

use super::action::Action;
use super::notice::Notice;
use super::page::Page;
use super::shared::Shared;
use super::slider::Slider;
use super::undo::{UndoHistory, Version};
use crate::capital::{Basis, Level, Published};
use crate::files::document::Study;
use crate::form::{Choice, Node, Place, Problem};
use crate::papers;
use std::collections::BTreeMap;

#[derive(Clone, PartialEq)]
pub(crate) struct State {
    /// Everything the user has entered, mistakes included.
    pub entries: Node,
    /// What `entries` read as.
    reading: Reading,
    /// Which scenario the entries are saved as. Opening anything starts another, so that nothing is
    /// written over.
    pub scenario: String,
    scenarios_started: usize,

    pub page: Page,
    /// The position of each page's open tab.
    tabs: [usize; Page::ALL.len()],
    pub lesson: usize,
    pub level: Level,
    basis: usize,
    /// The fund as it was pinned, to compare changes with.
    pub pinned: Option<Snapshot>,
    pub notice: Option<Notice>,
    pub revealed: Option<Revealed>,

    /// What was put into the sliders that stand for many entries: the last one moved, and any that
    /// are wrong.
    slider_values: BTreeMap<Slider, Node>,
    anchor: Option<Anchor>,
    history: UndoHistory,
    /// The control in use. Its edits undo as one.
    editing: Option<Place>,
}

type Reading = Result<Shared<Study>, Shared<Vec<Problem>>>;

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
struct Anchor {
    slider: Slider,
    before: Snapshot,
}

fn read(entries: &Node) -> Reading {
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

    fn has_slider_problem(&self) -> bool {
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

    pub fn apply(&mut self, action: Action) {
        match action {
            Action::Type { place, value } => self.type_into(place, value),
            Action::MoveSlider { slider, value } => self.move_slider(slider, value),
            Action::EndEdit => self.editing = None,
            Action::Change(change) => self.edit(None, change),
            Action::Open(entries) => {
                self.scenarios_started += 1;
                let scenario = self.scenarios_started.to_string();
                self.resume(Version { scenario, entries });
            }
            Action::Resume(version) => self.resume(version),
            Action::StartAfresh => {
                *self = Self {
                    page: self.page,
                    ..Self::new(papers::opening_example())
                }
            }
            // A mistake in a slider has changed no entry, so Undo only takes it away.
            Action::Undo if !self.is_mid_edit() && self.has_slider_problem() => {
                self.slider_values.clear()
            }
            Action::Undo => {
                let earlier = self.history.undo(self.version());
                self.switch_to(earlier);
            }
            Action::Redo => {
                let later = self.history.redo(self.version());
                self.switch_to(later);
            }
            Action::GoTo(page) => self.go_to(page),
            Action::OpenTab(tab) => self.tabs[self.page.position()] = tab,
            Action::OpenLesson(lesson) => self.lesson = lesson,
            Action::ChooseLevel(level) => self.level = level,
            Action::ChooseBasis(basis) => self.basis = basis,
            Action::Pin => self.pinned = self.study().map(|study| self.snapshot(study)),
            Action::Unpin => self.pinned = None,
            Action::Notify(notice) => self.notice = Some(notice),
            Action::DismissNotice => self.notice = None,
            Action::Reveal(place) => {
                self.editing = None;
                let request = self.revealed.as_ref().map_or(0, |last| last.request + 1);
                self.revealed = Some(Revealed { place, request });
            }
        }
    }

    fn snapshot(&self, study: Shared<Study>) -> Snapshot {
        Snapshot {
            entries: self.entries.clone(),
            study,
        }
    }

    fn go_to(&mut self, page: Page) {
        // Good news stays on its page. Bad news stays until it is dismissed.
        if page != self.page {
            self.notice = self.notice.take().filter(|notice| notice.is_error);
        }
        self.page = page;
        self.revealed = None;
    }

    fn type_into(&mut self, place: Place, value: Node) {
        self.edit(Some(place.clone()), |entries| entries.set(&place, value));
    }

    fn move_slider(&mut self, slider: Slider, value: Node) {
        if slider.is_entry(&self.entries) {
            self.type_into(slider.place(), value);
            return;
        }
        let before = match self.anchor.take() {
            Some(anchor) if anchor.slider == slider => Some(anchor.before),
            _ => self.reading.clone().ok().map(|study| self.snapshot(study)),
        };
        if let Some(before) = &before
            && let Ok(number) = slider.check(&value)
        {
            self.edit(Some(slider.place()), |entries| {
                *entries = before.entries.clone();
                slider.write(&before.study.fund, number, entries);
            });
        }
        self.anchor = before.map(|before| Anchor { slider, before });
        self.slider_values.insert(slider, value);
    }

    /// Changes the entries and reads them again. It is a new step to undo, unless it comes from the
    /// same `control` as the last.
    fn edit(&mut self, control: Option<Place>, change: impl FnOnce(&mut Node)) {
        let before = self.version();
        change(&mut self.entries);
        if self.entries == before.entries {
            return;
        }
        if control.is_none() || control != self.editing {
            self.history.record(before);
        }
        self.editing = control;
        self.anchor = None;
        self.slider_values
            .retain(|slider, value| slider.check(value).is_err());
        self.reading = read(&self.entries);
    }

    fn resume(&mut self, version: Version) {
        self.history.record(self.version());
        self.switch_to(Some(version));
    }

    /// Ends whatever was under way, and takes up `version` if there is one.
    fn switch_to(&mut self, version: Option<Version>) {
        self.editing = None;
        self.anchor = None;
        self.notice = None;
        self.slider_values.clear();
        if let Some(version) = version {
            self.reading = read(&version.entries);
            self.scenario = version.scenario;
            self.entries = version.entries;
        }
    }
}
