//! Ticking rows, to change them together.

use super::keys::Grid;
use std::collections::BTreeSet;
use std::rc::Rc;
use yew::prelude::*;

/// The ids of the rows that are ticked.
#[derive(Default)]
pub(super) struct Ticks(pub BTreeSet<usize>);

pub(super) enum Tick {
    Toggle(usize),
    Only(BTreeSet<usize>),
}

impl Reducible for Ticks {
    type Action = Tick;

    fn reduce(self: Rc<Self>, tick: Tick) -> Rc<Self> {
        let ids = match tick {
            Tick::Toggle(id) => &self.0 ^ &BTreeSet::from([id]),
            Tick::Only(ids) => ids,
        };
        Self(ids).into()
    }
}

pub(super) fn tick_all(grid: &Grid, ticks: UseReducerDispatcher<Ticks>) -> Html {
    let are_all_ticked = !grid.ticked.is_empty() && grid.ticked.len() == grid.shown.len();
    let label = format!("Tick all the {} found", grid.side.list_key());
    let Grid { list, shown, .. } = grid.clone();
    let onchange = move |_| {
        let wanted = shown.iter().filter(|_| !are_all_ticked);
        ticks.dispatch(Tick::Only(
            wanted.map(|&row| list.items()[row].id()).collect(),
        ));
    };
    tick(label, are_all_ticked, onchange.into())
}

pub(super) fn tick(label: String, checked: bool, onchange: Callback<Event>) -> Html {
    html! {
        <label class="tick"><input type="checkbox" aria-label={label} {checked} {onchange} /></label>
    }
}
