//! What follows the # in the page's address: a page's name, and in a shared link a fund too.

use super::browser;
use super::state::{Action, Notice, Page, State};
use crate::capital::{Basis, Level};
use crate::files::link;
use crate::form::{Choice, Node, Settings};
use crate::history::Records;
use crate::simulation::austmod::Assumptions;

/// What a link to this view carries.
pub(crate) fn contents(state: &State) -> Node {
    // Series are long, so they go only where they are used.
    let needs_series = state.page == Page::History
        || Assumptions::with_problems(&state.entries)
            .0
            .is_historical
            .is_on();
    Node::record([
        (
            "document",
            state.entries.clone().with(
                Records::KEY,
                needs_series.then(|| state.entries.get(Records::KEY).clone()),
            ),
        ),
        ("tab", (state.tab() as f64).into()),
        ("lesson", (state.lesson as f64).into()),
        ("level", state.level.key().into()),
        (
            "basis",
            Basis::all_in(&state.entries)
                .get(state.basis())
                .map(Basis::id)
                .into(),
        ),
    ])
}

/// What the address asks for. A shared fund opens as a new scenario, and is then taken out of the address, so that
/// reloading does not open it again.
pub(crate) fn follow() -> Vec<Action> {
    let fragment = browser::fragment();
    let (name, query) = fragment
        .split_once('?')
        .map_or((&*fragment, None), |(name, query)| (name, Some(query)));
    let (page, mut actions) = Page::route(name);
    if query.is_some() || (name != page.key() && !name.is_empty()) {
        browser::replace_fragment(page.key());
    }
    let Some(query) = query else { return actions };
    match link::read(query) {
        Err(problem) => actions.push(Action::Notify(Some(Notice::failed(
            "The link was not opened.",
            vec![problem.message],
        )))),
        Ok(contents) => {
            actions.push(Action::Open(contents.get("document").clone()));
            actions.extend(
                contents
                    .get("tab")
                    .number()
                    .map(|tab| Action::Tab(tab as usize)),
            );
            actions.extend(
                contents
                    .get("lesson")
                    .number()
                    .map(|lesson| Action::Study(lesson as usize)),
            );
            actions.extend(
                contents
                    .get("level")
                    .text()
                    .and_then(Level::from_key)
                    .map(Action::Show),
            );
            let bases = Basis::all_in(contents.get("document"));
            actions.extend(
                bases
                    .iter()
                    .position(|basis| Some(basis.id()) == contents.get("basis").text())
                    .map(Action::Choose),
            );
            actions.push(Action::Notify(Some(Notice::done(
                "Opened a shared fund. Any work of your own is untouched: Undo goes back to it.",
            ))));
        }
    }
    actions
}
