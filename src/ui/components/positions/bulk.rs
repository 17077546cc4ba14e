//! Setting a rating or an issuer for many assets at once.

use crate::form::{Node, text};
use crate::fund::Issuer;
use crate::fund::fields::{ISSUER, RATING};
use crate::ui::components::controls::{Naming, Select, SelectOption, options_of};
use crate::ui::hooks::use_dispatch;
use crate::ui::state::{Action, Shared, edit};
use yew::prelude::*;

/// The key of the option that removes the rating.
const UNRATED: &str = "Unrated";
const RATINGS: [&str; 8] = ["AAA", "AA", "A", "BBB", "BB", "B", "CCC", UNRATED];

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    /// The rows that the search found.
    pub rows: Shared<Vec<usize>>,
    pub is_all: bool,
}

#[function_component]
pub(super) fn BulkEdit(Props { rows, is_all }: &Props) -> Html {
    let dispatch = use_dispatch();
    let select = |key: &'static str, prompt: &'static str, options: Vec<SelectOption>| {
        let rows = rows.clone();
        let onchange = dispatch.on(move |chosen| set_all(rows.clone(), key, chosen));
        let naming = Naming::from(format!("Set the {key} of many rows").as_str());
        html! { <Select {naming} {options} value="" {prompt} {onchange} /> }
    };
    let ratings = RATINGS
        .iter()
        .map(|rating| SelectOption::new(rating, rating))
        .collect();
    let scope = if *is_all {
        "For all bonds and cash".into()
    } else {
        let found = text::count(rows.len(), "row", "rows");
        format!("For bonds and cash in the {found} found")
    };
    html! {
        <div class="bulk">
            <span>{scope}</span>
            {select(RATING.key, "Set the rating…", ratings)}
            {select(ISSUER.key, "Set the issuer…", options_of::<Issuer>())}
        </div>
    }
}

fn set_all(rows: Shared<Vec<usize>>, key: &'static str, chosen: String) -> Action {
    let value = if chosen == UNRATED {
        Node::Absent
    } else {
        chosen.into()
    };
    Action::change(move |entries| edit::set_for_assets(entries, &rows, key, &value))
}
