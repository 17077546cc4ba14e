//! The button for something that an exhibit offers to do.

use crate::exhibits::{Edit, Offer, OfferAction};
use crate::ui::hooks::Dispatch;
use crate::ui::state::{Action, Notice, Route};
use yew::prelude::*;

/// `subject` names the row that the offer is for, and is empty if it is not in a table.
pub(super) fn offer_button(offer: &Offer, subject: &str, dispatch: &Dispatch) -> Html {
    let onclick = {
        let action = offer.action.clone();
        let dispatch = dispatch.clone();
        move |_| carry_out(action.clone(), &dispatch)
    };
    let is_in_table = !subject.is_empty();
    let class = classes!("offer", is_in_table.then_some("link"));
    let label = is_in_table.then(|| format!("{} {subject}", offer.label));
    html! { <button {class} aria-label={label} {onclick}>{&offer.label}</button> }
}

fn carry_out(action: OfferAction, dispatch: &Dispatch) {
    match action {
        OfferAction::WhatIf(what_if) => dispatch.send(Action::AddWhatIf(what_if)),
        OfferAction::Reveal(place) => dispatch.send(Action::Reveal(place)),
        OfferAction::Open { document, address } => {
            dispatch.send(Action::Open(document));
            dispatch.send_all(Action::follow(Route::named(&address)));
            let done = "Opened as a fund of its own. Undo goes back to yours.";
            dispatch.send(Action::Notify(Notice::done(done)));
        }
        OfferAction::Edit { edits, done } => {
            dispatch.send(Action::change(|entries| {
                for Edit { place, value } in edits {
                    entries.set(&place, value);
                }
            }));
            dispatch.send(Action::Notify(Notice::done(done)));
        }
    }
}
