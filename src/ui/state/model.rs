//! The state, and what components may ask of it.

use super::notice::Notice;
use super::page::{Page, Route, SimulateTab};
use super::shared::Shared;
use super::slider::Slider;
use super::three_yields::{TenYear, ThreeYields};
use super::trial::{Trial, TrialCopy};
use super::undo::{UndoHistory, Version};
use crate::capital::what_if::WhatIf;
use crate::capital::{Basis, Level, Published};
use crate::files::brief::Brief;
use crate::files::document::Study;
use crate::form::{Choice, Node, Place, Problem};
use crate::fund::Side;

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
    pub notice: Option<Notice>,
    pub revealed: Option<Revealed>,

    /// The position that is being filled in. Until it is left, its mistakes only keep it out of
    /// the results.
    pub(super) new_row: Option<Place>,
    /// Whether it is being kept out now.
    pub is_new_row_left_out: bool,
    pub(super) three_yields: ThreeYields,
    pub(super) trial: Trial,
    /// The fund itself, in a state that has a trial's entries in its place.
    untried: Option<TrialCopy>,
    /// The browser would not promise to keep what is saved.
    pub is_storage_temporary: bool,
    pub(super) history: UndoHistory,
    /// The control in use. Its edits undo as one.
    pub(super) editing: Option<Place>,
    /// While a position's name is typed, the entries of what-ifs that must follow it.
    pub(super) name_followers: Vec<Place>,
}

pub(super) type Reading = Result<Shared<Study>, Shared<Vec<Problem>>>;

/// The place that the user last asked to see.
#[derive(Clone, PartialEq)]
pub(crate) struct Revealed {
    pub place: Place,
    /// Counts the requests, so that asking for the same place again is a change.
    pub request: usize,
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
            notice: None,
            revealed: None,
            new_row: None,
            is_new_row_left_out: false,
            three_yields: ThreeYields::default(),
            trial: Trial::default(),
            untried: None,
            is_storage_temporary: false,
            history: UndoHistory::default(),
            editing: None,
            name_followers: Vec::new(),
        }
    }

    /// What results may be drawn from: nothing while any entry on the page is wrong.
    pub fn study(&self) -> Option<Shared<Study>> {
        self.reading
            .clone()
            .ok()
            .filter(|_| self.control_problems().next().is_none())
    }

    /// The entries, for a job that reads the fund; nothing while any is wrong.
    pub fn valid_entries(&self) -> Option<Node> {
        self.study().map(|_| self.entries.clone())
    }

    /// As [`State::valid_entries`], for a job that need not run again when a what-if or the
    /// report's wording changes.
    pub fn base_entries(&self) -> Option<Node> {
        let entries = self.valid_entries()?;
        Some(
            entries
                .with(WhatIf::LIST, Node::Absent)
                .with(Brief::KEY, Node::Absent),
        )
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

    /// The position of the basis being looked into. It is one that the user has not hidden.
    pub fn basis(&self) -> usize {
        let wanted = self.basis.min(self.basis_count() - 1);
        let Ok(study) = &self.reading else {
            return wanted;
        };
        if study.is_chosen(&study.bases[wanted]) {
            return wanted;
        }
        let last_chosen = study.bases.iter().rposition(|basis| study.is_chosen(basis));
        last_chosen.unwrap_or(wanted)
    }

    /// What is wrong in the open page's own controls, then in the entries.
    pub fn problems(&self) -> Vec<Problem> {
        self.control_problems()
            .chain(self.entry_problems().iter().cloned())
            .collect()
    }

    /// Mistakes in controls that have no entry in the document.
    fn control_problems(&self) -> impl Iterator<Item = Problem> {
        let in_sliders = self.trial.problems().filter(|_| self.page == Page::Reserve);
        in_sliders.chain(self.three_yields.problem())
    }

    /// The message for a control, whether or not it has an entry.
    pub fn error_at(&self, place: &Place) -> Option<String> {
        let mut problems = self.problems().into_iter();
        let problem = problems.find(|problem| problem.place == *place)?;
        Some(problem.message)
    }

    pub fn entry_problems(&self) -> &[Problem] {
        self.reading.as_ref().err().map_or(&[], |problems| problems)
    }

    pub fn ten_year_yield(&self, which: TenYear) -> Node {
        self.three_yields.shown(which, &self.entries)
    }

    /// The one of the three that is worked out from the others.
    pub fn following_yield(&self) -> TenYear {
        self.three_yields.follower()
    }

    /// Whether the fund has no assets, but for one that is being filled in.
    pub fn is_empty(&self) -> bool {
        let list = Side::Asset.place();
        let is_filling_in = self.is_new_row_left_out && self.is_new_row(&list.index(0));
        self.entries.at(&list).items().len() <= usize::from(is_filling_in)
    }

    pub fn is_new_row(&self, place: &Place) -> bool {
        self.new_row.as_ref() == Some(place)
    }

    /// The state as the Reserve page draws it, with the sliders' figures in place of the fund's.
    pub fn as_tried(&self) -> Option<Self> {
        let copy = self.trial.copy.clone()?;
        Some(Self {
            entries: copy.entries,
            reading: copy.reading,
            untried: Some(TrialCopy {
                entries: self.entries.clone(),
                reading: self.reading.clone(),
            }),
            ..self.clone()
        })
    }

    /// The fund's own, whatever the sliders say.
    pub fn own_entries(&self) -> &Node {
        self.untried
            .as_ref()
            .map_or(&self.entries, |own| &own.entries)
    }

    pub fn own_study(&self) -> Option<Shared<Study>> {
        let reading = self
            .untried
            .as_ref()
            .map_or(&self.reading, |own| &own.reading);
        reading.clone().ok()
    }

    /// Whether some control other than the one at `place` is in use.
    pub fn is_editing_other_than(&self, place: &Place) -> bool {
        self.editing
            .as_ref()
            .is_some_and(|editing| editing != place)
    }

    /// Whether what the open page shows is about the fund.
    pub fn shows_the_fund(&self) -> bool {
        match self.page {
            Page::Reserve | Page::Fund | Page::Compare | Page::Report => true,
            Page::Simulate => self.tab::<SimulateTab>() == SimulateTab::Adequacy,
            Page::Annuity | Page::History | Page::Learn => false,
        }
    }

    /// Where a `page` would open: on the tab, and the lesson, where it was left.
    pub fn route_to(&self, page: Page) -> Route {
        Route {
            page,
            tab: Some(self.tabs[page.position()]),
            lesson: Some(self.lesson),
        }
    }

    /// What has been put into each slider that has been moved.
    pub fn tried(&self) -> impl Iterator<Item = (Slider, &Node)> {
        self.trial
            .values
            .iter()
            .map(|(&slider, value)| (slider, value))
    }

    /// What a slider shows; nothing if it has nothing to act on.
    pub fn slider_value(&self, slider: Slider) -> Option<Node> {
        if let Some(value) = self.trial.values.get(&slider) {
            return Some(value.clone());
        }
        slider.read(&self.own_study()?.fund).map(Node::from)
    }

    /// Whether the open page shows a trial, and not the fund itself.
    pub fn is_trying(&self) -> bool {
        self.page == Page::Reserve && self.trial.is_on()
    }

    /// Whether the user is still typing in a field or holding a slider.
    pub fn is_mid_edit(&self) -> bool {
        self.editing.is_some()
    }

    pub fn can_undo(&self) -> bool {
        self.history.can_undo() || self.is_trying()
    }

    pub fn can_redo(&self) -> bool {
        self.history.can_redo()
    }
}
