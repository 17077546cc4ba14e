//! Keeping the focus in the grid as its rows come and go.

use super::keys::{Grid, add_button_id};
use super::paging::ROWS_PER_PAGE;
use crate::form::{Node, Place};
use crate::fund::Side;
use crate::fund::fields::NAME;
use crate::ui::browser::{self, id_of};
use crate::ui::hooks::set_with;
use crate::ui::state::grid::View;
use crate::ui::state::{Action, Shared};
use yew::prelude::*;

/// A callback that moves the focus to a place in some row, as soon as that row is drawn. It turns
/// the page, and clears a search that hides the row.
#[hook]
pub(super) fn use_cell_focus(
    side: Side,
    shown: Shared<Vec<usize>>,
    page: &UseStateHandle<usize>,
    view: &UseStateHandle<View>,
) -> Callback<Place> {
    let wanted = use_state(|| None::<Place>);
    use_effect_with(((*wanted).clone(), shown, **page), {
        let wanted = wanted.setter();
        let page = page.setter();
        let view = view.clone();
        move |(place, shown, open_page)| {
            let Some(place) = place else { return };
            let row = place.row_of(&side.place());
            match shown.iter().position(|&shown| Some(shown) == row) {
                Some(at) if at / ROWS_PER_PAGE != *open_page => page.set(at / ROWS_PER_PAGE),
                None if !view.search.is_empty() => view.set(View::default()),
                Some(_) | None => {
                    if !browser::focus_now(&id_of(place)) {
                        browser::focus_soon(place);
                    }
                    wanted.set(None);
                }
            }
        }
    });
    set_with(&wanted, Some)
}

/// A callback that removes a row, and leaves the focus in the row that takes its place. It is
/// always the same callback, so that no row is drawn again on its account.
#[hook]
pub(super) fn use_remover(grid: &Grid) -> Callback<usize> {
    let latest = use_mut_ref(|| grid.clone());
    latest.replace(grid.clone());
    use_callback((), move |row: usize, ()| {
        let grid = latest.borrow().clone();
        let list = grid.side.place();
        let at = grid
            .shown
            .iter()
            .position(|&shown| shown == row)
            .unwrap_or(0);
        let neighbour = grid.shown.get(at + 1).or(grid.shown[..at].last());
        browser::focus_now(&add_button_id(grid.side));
        grid.dispatch
            .send(Action::set(list.index(row), Node::Absent));
        if let Some(&neighbour) = neighbour {
            let moved_up = neighbour - usize::from(neighbour > row);
            grid.dispatch
                .send(Action::Reveal(list.index(moved_up).key(NAME.key)));
        }
    })
}
