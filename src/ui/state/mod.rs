//! The one state that every page shares, and the actions that change it.

mod dial;
pub(crate) mod edit;
pub(crate) mod flows;
mod page;

use crate::capital::{Basis, Level, Published};
use crate::files::document::Study;
use crate::form::{Choice, Node, Place, Problem};
use std::collections::BTreeMap;
use std::ops::Deref;
use std::rc::Rc;

pub(crate) use dial::Dial;
pub(crate) use page::Page;

const UNDO_DEPTH: usize = 200;

/// Shared data that is compared by identity, so that a component can tell at once whether it changed.
pub(crate) struct Shared<T>(Rc<T>);

impl<T> Shared<T> {
    pub fn new(value: T) -> Self {
        Self(Rc::new(value))
    }

    pub fn identity(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;
    fn deref(&self) -> &T {
        &self.0
    }
}

#[derive(Clone, PartialEq)]
pub(crate) struct State {
    /// Everything the user has entered, mistakes included.
    pub entries: Node,
    /// Which scenario the entries are saved as. Opening anything starts another, so that nothing is written over.
    pub scenario: String,
    scenarios_started: usize,
    pub page: Page,
    /// The part that is open, on each page that has parts.
    tabs: [usize; Page::ALL.len()],
    pub lesson: usize,
    pub level: Level,
    /// The fund as it was pinned, to compare changes with.
    pub pinned: Option<(Node, Shared<Study>)>,
    basis: usize,
    pub notice: Option<Notice>,
    /// The place last asked for, with a count so that asking again works.
    pub revealed: Option<(Place, usize)>,
    /// What `entries` read as.
    reading: Result<Shared<Study>, Shared<Vec<Problem>>>,
    /// What was put into a slider that stands for many entries: the last one moved, and any that are wrong.
    dials: BTreeMap<Dial, Node>,
    /// The fund before the slider now in use was moved, so that a trip to 0% and back loses nothing.
    anchor: Option<(Dial, Shared<Study>, Node)>,
    past: Vec<Version>,
    future: Vec<Version>,
    /// The control being worked. Its edits undo as one.
    run: Option<Place>,
}

/// A scenario and its entries.
type Version = (String, Node);

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Notice {
    pub is_error: bool,
    pub title: String,
    pub lines: Vec<String>,
}

impl Notice {
    pub fn done(title: impl Into<String>) -> Self {
        Self {
            is_error: false,
            title: title.into(),
            lines: Vec::new(),
        }
    }

    pub fn failed(title: impl Into<String>, lines: Vec<String>) -> Self {
        Self {
            is_error: true,
            title: title.into(),
            lines,
        }
    }
}

pub(crate) enum Action {
    /// One entry, as it is typed.
    Set(Place, Node),
    Turn(Dial, Node),
    /// The user has left a field or let go of a slider.
    Settle,
    /// Any other change, as one step to undo.
    Change(Box<dyn FnOnce(&mut Node)>),
    Open(Node),
    /// Opens a scenario that is already saved.
    Resume(String, Node),
    /// Drops everything, what could be undone too.
    StartAfresh,
    Undo,
    Redo,
    Go(Page),
    /// A part of the open page.
    Tab(usize),
    /// A lesson.
    Study(usize),
    Show(Level),
    /// A basis, by its position among the document's.
    Choose(usize),
    Pin(bool),
    Notify(Option<Notice>),
    Reveal(Place),
}

impl Action {
    pub fn change(change: impl FnOnce(&mut Node) + 'static) -> Self {
        Self::Change(Box::new(change))
    }

    /// Sets one entry, as a step of its own.
    pub fn set(place: Place, value: Node) -> Self {
        Self::change(move |entries| entries.set(&place, value))
    }

    pub fn append(list: Place, row: Node) -> Self {
        Self::change(move |entries| edit::append(entries, &list, row))
    }
}

fn read(entries: &Node) -> Result<Shared<Study>, Shared<Vec<Problem>>> {
    Study::read(entries).map(Shared::new).map_err(Shared::new)
}

impl State {
    pub fn new(entries: Node) -> Self {
        Self::resumed("0".into(), entries)
    }

    pub fn resumed(scenario: String, entries: Node) -> Self {
        Self {
            scenario,
            scenarios_started: 0,
            reading: read(&entries),
            entries,
            page: Page::Reserve,
            tabs: Default::default(),
            lesson: 0,
            level: Level::Solvency,
            pinned: None,
            basis: Published::Apra2010 as usize,
            notice: None,
            revealed: None,
            dials: BTreeMap::new(),
            anchor: None,
            past: Vec::new(),
            future: Vec::new(),
            run: None,
        }
    }

    /// What results may be drawn from: nothing while any entry on the page is wrong.
    pub fn study(&self) -> Option<Shared<Study>> {
        self.reading
            .clone()
            .ok()
            .filter(|_| self.dial_problems().next().is_none())
    }

    pub fn tab(&self) -> usize {
        self.tabs[self.page as usize]
    }

    /// Only these sections of the entries, so that a job which reads no others is not run again when they change.
    pub fn sections(&self, keys: &[&'static str]) -> Node {
        Node::record(keys.iter().map(|&key| (key, self.entries.get(key).clone())))
    }

    pub fn basis_count(&self) -> usize {
        Published::ALL.len() + self.entries.get(Basis::COPIES).items().len()
    }

    /// The position of the basis being looked into.
    pub fn basis(&self) -> usize {
        self.basis.min(self.basis_count() - 1)
    }

    pub fn problems(&self) -> Vec<Problem> {
        self.dial_problems()
            .chain(self.entry_problems().iter().cloned())
            .collect()
    }

    pub fn problems_within(&self, place: &Place) -> Vec<Problem> {
        self.entry_problems()
            .iter()
            .filter(|problem| problem.place.is_within(place))
            .cloned()
            .collect()
    }

    pub fn entry_problems(&self) -> &[Problem] {
        self.reading.as_ref().err().map_or(&[], |problems| problems)
    }

    /// Whether the user is still typing in a field or holding a slider.
    pub fn is_mid_edit(&self) -> bool {
        self.run.is_some()
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty() || self.dial_problems().next().is_some()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn apply(&mut self, action: Action) {
        match action {
            Action::Set(place, value) => {
                self.edit(Some(place.clone()), |entries| entries.set(&place, value))
            }
            Action::Turn(dial, value) => self.turn(dial, value),
            Action::Settle => self.run = None,
            Action::Change(change) => self.edit(None, change),
            Action::Open(document) => {
                self.scenarios_started += 1;
                self.apply(Action::Resume(self.scenarios_started.to_string(), document));
            }
            Action::Resume(scenario, document) => {
                self.remember(self.entries.clone());
                self.return_to(Some((scenario, document)));
            }
            Action::StartAfresh => {
                *self = Self {
                    page: self.page,
                    ..Self::new(crate::papers::opening_example())
                }
            }
            Action::Undo if self.run.is_none() && self.dial_problems().next().is_some() => {
                self.dials.clear()
            }
            Action::Undo => {
                let earlier = self.past.pop();
                self.future.extend(
                    earlier
                        .is_some()
                        .then(|| (self.scenario.clone(), self.entries.clone())),
                );
                self.return_to(earlier);
            }
            Action::Redo => {
                let later = self.future.pop();
                self.past.extend(
                    later
                        .is_some()
                        .then(|| (self.scenario.clone(), self.entries.clone())),
                );
                self.return_to(later);
            }
            Action::Go(page) => {
                // Good news stays on its page. Bad news stays until it is dismissed.
                self.notice = self
                    .notice
                    .take()
                    .filter(|notice| notice.is_error || page == self.page);
                (self.page, self.revealed) = (page, None);
            }
            Action::Tab(tab) => self.tabs[self.page as usize] = tab,
            Action::Study(lesson) => self.lesson = lesson,
            Action::Choose(basis) => self.basis = basis,
            Action::Pin(pins) => {
                self.pinned = self
                    .study()
                    .filter(|_| pins)
                    .map(|study| (self.entries.clone(), study))
            }
            Action::Show(level) => self.level = level,
            Action::Notify(notice) => self.notice = notice,
            Action::Reveal(place) => {
                self.run = None;
                self.revealed = Some((
                    place,
                    self.revealed.as_ref().map_or(0, |(_, count)| count + 1),
                ))
            }
        }
    }

    fn edit(&mut self, run: Option<Place>, change: impl FnOnce(&mut Node)) {
        let before = self.entries.clone();
        change(&mut self.entries);
        if self.entries == before {
            return;
        }
        if run.is_none() || run != self.run {
            self.remember(before);
        }
        self.run = run;
        self.anchor = None;
        self.dials.retain(|dial, value| dial.check(value).is_err());
        self.reading = read(&self.entries);
    }

    fn remember(&mut self, entries: Node) {
        self.past.push((self.scenario.clone(), entries));
        self.past
            .drain(..self.past.len().saturating_sub(UNDO_DEPTH));
        self.future.clear();
    }

    fn return_to(&mut self, version: Option<Version>) {
        (self.run, self.anchor, self.notice) = (None, None, None);
        self.dials.clear();
        if let Some((scenario, entries)) = version {
            self.reading = read(&entries);
            (self.scenario, self.entries) = (scenario, entries);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fund::{Side, Yield, adjust};
    use crate::papers::opening_example;

    fn after(actions: impl IntoIterator<Item = Action>) -> State {
        let mut state = State::new(opening_example());
        actions.into_iter().for_each(|action| state.apply(action));
        state
    }

    #[test]
    fn typing_in_one_field_undoes_as_one_step_and_can_be_redone() {
        let place = Yield::Real.place();
        let mut state =
            after([0.01, 0.010, 0.0105].map(|typed| Action::Set(place.clone(), typed.into())));
        state.apply(Action::Undo);
        assert!(state.entries == opening_example() && !state.can_undo());
        state.apply(Action::Redo);
        assert_eq!(state.entries.at(&place).number(), Some(0.0105));
    }

    #[test]
    fn the_equity_share_keeps_the_total_and_survives_a_trip_to_the_ends() {
        let turns = [1.0, 0.0, 0.56].into_iter().flat_map(|share| {
            [
                Action::Turn(Dial::EquityShare, share.into()),
                Action::Settle,
            ]
        });
        let study = after(turns).study().unwrap();
        let values: Vec<_> = study
            .fund
            .side(Side::Asset)
            .map(|position| position.value)
            .collect();
        assert_eq!(values, [190.0, 110.0, 45.0, 55.0, 25.0, 560.0, 15.0]);
    }

    #[test]
    fn a_fund_with_no_equities_is_given_some() {
        let matched = crate::papers::examples()[0].1[3].clone();
        let study = after([
            Action::Open(matched),
            Action::Turn(Dial::EquityShare, 0.25.into()),
        ])
        .study()
        .unwrap();
        assert_eq!(
            (
                adjust::equity_share(&study.fund),
                study.fund.total(Side::Asset)
            ),
            (Some(0.25), 1000.0)
        );
    }

    #[test]
    fn a_term_stretches_every_duration_in_proportion() {
        // (720 × 8 + 190 × 11) ÷ 910, doubled
        let state = after([Action::Turn(
            Dial::Term(Side::Liability),
            (2.0 * 7850.0 / 910.0).into(),
        )]);
        let durations: Vec<_> = state
            .entries
            .get("liabilities")
            .items()
            .iter()
            .map(|row| row.get("duration").number())
            .collect();
        assert_eq!(durations, [Some(16.0), Some(22.0), None]);
    }

    #[test]
    fn a_wrong_slider_entry_stays_and_withholds_the_result() {
        let mut state = after([
            Action::Turn(Dial::EquityShare, "abc".into()),
            Action::Set(Yield::Real.place(), 0.01.into()),
        ]);
        assert!(state.study().is_none());
        assert_eq!(state.dial(Dial::EquityShare), Some("abc".into()));
        state.apply(Action::Turn(Dial::EquityShare, 0.3.into()));
        assert!(state.study().is_some());
    }

    #[test]
    fn a_yield_slider_moves_a_curve_in_parallel() {
        let appendix_b = crate::papers::examples()[0].1[2].clone();
        let state = after([
            Action::Open(appendix_b),
            Action::Turn(Dial::Yield(Yield::Real), 0.04.into()),
        ]);
        assert_eq!(
            state.entries.at(&Yield::Real.place()).to_compact_json(),
            "[[5,0.035],[6,0.04]]"
        );
    }
}
