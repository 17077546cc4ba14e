use crate::form::{Node, text};
use crate::fund::{Issuer, Side};
use crate::ui::components::controls::{Naming, Select, options_of};
use crate::ui::hooks::use_dispatch;
use crate::ui::state::{Action, Shared, edit};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    /// The rows that the search found.
    pub rows: Shared<Vec<usize>>,
    pub is_all: bool,
}

/// Sets a rating or an issuer for many assets at once.
#[function_component]
pub(super) fn BulkEdit(Props { rows, is_all }: &Props) -> Html {
    let dispatch = use_dispatch();
    let ratings = ["AAA", "AA", "A", "BBB", "BB", "B", "CCC", "Unrated"]
        .map(|rating| (rating.to_owned(), rating.to_owned()));
    let select = |key: &'static str, prompt: &'static str, options| {
        let rows = rows.clone();
        let onchange = dispatch.on(move |chosen: String| {
            let (rows, value) = (
                rows.clone(),
                if chosen == "Unrated" {
                    Node::Absent
                } else {
                    chosen.into()
                },
            );
            Action::change(move |entries| {
                edit::set_for_rows(entries, Side::Asset, &rows, key, &value)
            })
        });
        html! { <Select naming={Naming::from(format!("Set the {key} of many rows").as_str())} {options} value="" {prompt} {onchange} /> }
    };
    let scope = if *is_all {
        "For all bonds and cash".into()
    } else {
        format!(
            "For bonds and cash in the {} found",
            text::count(rows.len(), "row", "rows")
        )
    };
    html! {
        <div class="bulk">
            <span>{scope}</span>
            {select("rating", "Set the rating…", ratings.to_vec())}
            {select("issuer", "Set the issuer…", options_of::<Issuer>())}
        </div>
    }
}
