//! What follows the # in the page's address: a page and its tab, or in a shared link a fund.

use super::browser;
use super::state::{Action, Notice, Page, Route, Slider, State};
use crate::capital::{Basis, Level};
use crate::files::link;
use crate::form::{Choice, Node, Settings};
use crate::history::Records;
use crate::simulation::austmod::Assumptions;

// The keys of a link's contents. Links already sent hold them, so they never change.
const DOCUMENT: &str = "document";
const TAB: &str = "tab";
const LESSON: &str = "lesson";
const LEVEL: &str = "level";
const BASIS: &str = "basis";
const TRIAL: &str = "trial";

/// What a link to this view carries.
pub(crate) fn link_contents(state: &State) -> Node {
    // Series are long, so they go only where they are used.
    let series = needs_series(state).then(|| state.entries.get(Records::KEY).clone());
    let bases = Basis::all_in(&state.entries);
    let tried = state
        .tried()
        .map(|(slider, value)| (slider.key(), value.clone()));
    let trial = state.is_trying().then(|| Node::record(tried));
    Node::record([
        (DOCUMENT, state.entries.clone().with(Records::KEY, series)),
        (TAB, (state.tab_position() as f64).into()),
        (LESSON, (state.lesson as f64).into()),
        (LEVEL, state.level.key().into()),
        (BASIS, bases.get(state.basis()).map(Basis::id).into()),
        (TRIAL, trial.into()),
    ])
}

fn needs_series(state: &State) -> bool {
    let (assumptions, _) = Assumptions::with_problems(&state.entries);
    state.page == Page::History || assumptions.is_historical.is_on()
}

/// What the address asks for. A shared fund opens as a new scenario, and is then taken out of the
/// address, so that reloading does not open it again.
pub(crate) fn follow() -> Vec<Action> {
    let fragment = browser::fragment();
    let (name, query) = match fragment.split_once('?') {
        Some((name, query)) => (name, Some(query)),
        None => (fragment.as_str(), None),
    };
    let route = Route::named(name);
    if query.is_some() {
        browser::replace_fragment(route.page.key());
    } else if route.tab.is_some() && route.address() != name {
        browser::replace_fragment(&route.address());
    }
    let mut actions = Action::follow(route);
    match query.map(link::read) {
        None => {}
        Some(Ok(contents)) => open_shared(&contents, &mut actions),
        Some(Err(problem)) => {
            let notice = Notice::failed("The link was not opened.", vec![problem.message]);
            actions.push(Action::Notify(notice));
        }
    }
    actions
}

/// Adds the actions that bring back the view that [`link_contents`] recorded.
fn open_shared(contents: &Node, actions: &mut Vec<Action>) {
    let document = contents.get(DOCUMENT);
    actions.push(Action::Open(document.clone()));
    if let Some(tab) = contents.get(TAB).number() {
        actions.push(Action::OpenTab(tab as usize));
    }
    if let Some(lesson) = contents.get(LESSON).number() {
        actions.push(Action::OpenLesson(lesson as usize));
    }
    if let Some(level) = contents.get(LEVEL).text().and_then(Level::from_key) {
        actions.push(Action::ChooseLevel(level));
    }
    let id = contents.get(BASIS).text();
    let bases = Basis::all_in(document);
    if let Some(basis) = bases.iter().position(|basis| Some(basis.id()) == id) {
        actions.push(Action::ChooseBasis(basis));
    }
    for slider in Slider::ALL {
        let value = contents.get(TRIAL).get(slider.key()).clone();
        if !value.is_absent() {
            actions.extend([Action::MoveSlider { slider, value }, Action::EndEdit]);
        }
    }
    actions.push(Action::Notify(Notice::done(
        "Opened a shared fund. Any work of your own is untouched: Undo goes back to it.",
    )));
}
