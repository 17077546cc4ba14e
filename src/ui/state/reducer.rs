//! What each action does to the state.

use super::action::Action;
use super::grid;
use super::model::{Revealed, State, read};
use super::page::Page;
use super::slider::Slider;
use super::three_yields::{TenYear, ThreeYields};
use super::trial::Trial;
use super::undo::Version;
use crate::capital::what_if::{WhatIf, positions};
use crate::form::{Choice, Node, Place};
use crate::fund::Side;
use crate::fund::fields::NAME;
use crate::papers;

impl State {
    pub fn apply(&mut self, action: Action) {
        match action {
            Action::Type { place, value } => self.type_into(place, value),
            Action::TypeYield { which, value } => self.type_yield(which, value),
            Action::AddRow(side) => self.add_row(side),
            Action::LeaveRow => self.leave_row(),
            Action::EndTrial => self.trial = Trial::default(),
            Action::MoveSlider { slider, value } => self.move_slider(slider, value),
            Action::EndEdit => self.editing = None,
            Action::Change(change) => self.edit(None, change),
            Action::AddWhatIf(what_if) => {
                let row = WhatIf::names(&self.entries).count();
                self.edit(None, |entries| WhatIf::add(entries, what_if));
                self.reveal(WhatIf::place(row).key(WhatIf::NAME.key));
            }
            Action::Open(entries) => {
                self.scenarios_started += 1;
                let scenario = self.scenarios_started.to_string();
                self.resume(Version { scenario, entries });
            }
            Action::Resume(version) => self.resume(version),
            Action::StartAfresh => {
                let page = self.page;
                *self = Self::new(papers::opening_example());
                self.page = page;
            }
            // A slider has changed no entry, so Undo only puts it back.
            Action::Undo if self.is_trying() => self.trial = Trial::default(),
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
            Action::Notify(notice) => self.notice = Some(notice),
            Action::DismissNotice => self.notice = None,
            Action::NoteTemporaryStorage => self.is_storage_temporary = true,
            Action::Reveal(place) => self.reveal(place),
        }
    }

    fn go_to(&mut self, page: Page) {
        if page == self.page {
            return;
        }
        self.leave_row();
        // Good news stays on its page. Bad news stays until it is dismissed.
        self.notice = self.notice.take().filter(|notice| notice.is_error);
        self.page = page;
        self.revealed = None;
    }

    fn reveal(&mut self, place: Place) {
        let request = self.revealed.as_ref().map_or(0, |last| last.request + 1);
        self.go_to(Page::editing(&place).unwrap_or(self.page));
        self.editing = None;
        self.revealed = Some(Revealed { place, request });
    }

    fn type_into(&mut self, place: Place, value: Node) {
        // They are found at the first key, as a name may pass through another's while it is typed.
        if self.editing.as_ref() != Some(&place) {
            self.name_followers = named_position(&place)
                .map(|position| positions::references_to(&self.entries, &position))
                .unwrap_or_default();
        }
        let followers = self.name_followers.clone();
        self.edit(Some(place.clone()), |entries| {
            for follower in &followers {
                entries.set(follower, value.clone());
            }
            entries.set(&place, value);
        });
    }

    fn type_yield(&mut self, which: TenYear, value: Node) {
        let mut three_yields = self.three_yields.clone();
        self.edit(Some(which.place()), |entries| {
            three_yields.enter(which, value, entries)
        });
        self.three_yields = three_yields;
    }

    fn add_row(&mut self, side: Side) {
        self.leave_row();
        let list = side.place();
        let row = list.index(self.entries.at(&list).items().len());
        self.new_row = Some(row.clone());
        self.edit(None, |entries| {
            entries.append(&list, grid::new_position(side))
        });
        self.reveal(row.key(NAME.key));
    }

    /// A row that was never filled in goes away, and any other now shows its mistakes.
    fn leave_row(&mut self) {
        let Some(row) = self.new_row.take() else {
            return;
        };
        if grid::is_blank(self.entries.at(&row)) {
            self.entries.set(&row, Node::Absent);
            self.history.forget_if_same(&self.version());
        }
        self.read_again();
    }

    fn move_slider(&mut self, slider: Slider, value: Node) {
        self.editing = Some(slider.place());
        let own = self.own_study().and_then(|own| slider.read(&own.fund));
        if own.is_some() && value.number() == own {
            self.trial.values.remove(&slider);
        } else {
            self.trial.values.insert(slider, value);
        }
        self.trial.make_copy(&self.entries, &self.reading);
    }

    /// Changes the entries and reads them again. It is a new step to undo, unless it comes from the
    /// same `control` as the last.
    fn edit(&mut self, control: Option<Place>, change: impl FnOnce(&mut Node)) {
        let before = self.version();
        let id_of_new_row = |state: &Self| Some(state.entries.at(state.new_row.as_ref()?).id());
        let new_row = id_of_new_row(self).filter(|&id| id != 0);
        change(&mut self.entries);
        if self.entries == before.entries {
            return;
        }
        if control.is_none() || control != self.editing {
            self.history.record(before);
        }
        self.editing = control;
        // It has been removed, or has moved up.
        if new_row.is_some() && id_of_new_row(self) != new_row {
            self.new_row = None;
        }
        self.three_yields.forget_if_outdated(&self.entries);
        self.read_again();
    }

    fn read_again(&mut self) {
        self.reading = read(&self.entries);
        self.is_new_row_left_out = false;
        if let Some(row) = &self.new_row
            && self
                .entry_problems()
                .iter()
                .any(|problem| problem.place.is_within(row))
        {
            let mut others = self.entries.clone();
            others.set(row, Node::Absent);
            self.reading = read(&others);
            self.is_new_row_left_out = true;
        }
        self.trial.make_copy(&self.entries, &self.reading);
    }

    fn resume(&mut self, version: Version) {
        self.history.record(self.version());
        self.switch_to(Some(version));
    }

    /// Ends whatever was under way, and takes up `version` if there is one.
    fn switch_to(&mut self, version: Option<Version>) {
        self.editing = None;
        self.notice = None;
        self.new_row = None;
        self.three_yields = ThreeYields::default();
        self.trial = Trial::default();
        if let Some(version) = version {
            self.scenario = version.scenario;
            self.entries = version.entries;
        }
        self.read_again();
    }
}

/// The position whose name is at this `place`, if that is what it holds.
fn named_position(place: &Place) -> Option<Place> {
    Side::ALL.iter().find_map(|side| {
        let position = side.place().index(place.row_of(&side.place())?);
        (position.key(NAME.key) == *place).then_some(position)
    })
}
