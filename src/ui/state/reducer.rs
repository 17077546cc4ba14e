//! What each action does to the state.

use super::action::Action;
use super::model::{Anchor, Revealed, Snapshot, State, read};
use super::page::Page;
use super::shared::Shared;
use super::slider::Slider;
use super::undo::Version;
use crate::files::document::Study;
use crate::form::{Choice, Node, Place};
use crate::papers;

impl State {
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
