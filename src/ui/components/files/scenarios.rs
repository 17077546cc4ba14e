//! The scenarios saved in this browser.

use crate::files::scenarios::Listing;
use crate::ui::browser;
use crate::ui::components::Check;
use crate::ui::hooks::{setting, use_dispatch, use_store};
use crate::ui::keeping::{self, keeper};
use crate::ui::state::{Action, Notice};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub onclose: Callback<()>,
}

#[function_component]
pub(super) fn Scenarios(Props { onclose }: &Props) -> Html {
    let (state, dispatch) = (use_store(), use_dispatch());
    // The key that is about to be deleted, or no key for all of them. Setting it also shows the list afresh.
    let doomed = use_state(|| None::<String>);
    if keeper(|keeper| keeper.is_blocked()) {
        return html! { <p class="hint">{"This browser blocks storage, so scenarios cannot be saved in it. Use “Save…” to keep a file."}</p> };
    }
    let confirm = |key: &str,
                   [ask, sure]: [&'static str; 2],
                   label: Option<String>,
                   act: Callback<MouseEvent>| {
        let key = Some(key.to_owned());
        if *doomed == key {
            html! { <span class="confirm"><button class="link danger" onclick={act}>{sure}</button><button class="link" onclick={setting(&doomed, |_| None)}>{"Keep"}</button></span> }
        } else {
            html! { <button class="link" aria-label={label} onclick={setting(&doomed, move |_| key.clone())}>{ask}</button> }
        }
    };
    let row = |Listing { key, details }: Listing| {
        let is_open = keeper(|keeper| keeper.key_of(&state.scenario) == Some(&key));
        let (name, detail) = details.clone().map_or(
            ("Unreadable: download it as it is".into(), String::new()),
            |(name, saved)| (name, browser::moment(saved, true)),
        );
        let open = {
            let (key, dispatch, onclose) = (key.clone(), dispatch.clone(), onclose.clone());
            move |_| match keeper(|keeper| keeper.open(&key)) {
                Some((id, document)) => {
                    (
                        dispatch.send(Action::Resume(id, document)),
                        onclose.emit(()),
                    )
                        .0
                }
                None => keeper(|keeper| keeper.text(&key))
                    .and_then(|text| browser::save("unreadable-scenario.txt", text.as_bytes()))
                    .unwrap_or_default(),
            }
        };
        let removed = key.clone();
        let remove = setting(&doomed, move |_| {
            (keeper(|keeper| keeper.remove(&removed)), None).1
        });
        html! {
            <li>
                <span><button class="link" onclick={open}>{&name}</button>if is_open { <span class="badge">{"open"}</span> }<small>{detail}</small></span>
                {confirm(&key, ["Delete", "Delete for good"], Some(format!("Delete {name}")), remove)}
            </li>
        }
    };
    let listings = keeper(|keeper| keeper.list());
    let work = (state.scenario.clone(), state.entries.clone());
    let switch = setting(&doomed, move |is_on| {
        keeper(|keeper| keeper.switch(is_on));
        if is_on {
            keeping::save(&work.0, &work.1);
        }
        None
    });
    let (done, dispatch) = (onclose.clone(), dispatch.clone());
    let forget = Callback::from(move |_| {
        keeping::forget_everything();
        dispatch.send(Action::StartAfresh);
        dispatch.send(Action::Notify(Some(Notice::done(
            "Everything that was saved in this browser, or open here, is forgotten.",
        ))));
        done.emit(());
    });
    html! {
        <>
            <h3>{"Saved in this browser"}</h3>
            if listings.is_empty() { <p class="hint">{"Nothing yet. A fund saves itself here, under its name, once you change or open it."}</p> }
            <ul class="scenarios">{for listings.into_iter().map(row)}</ul>
            <div class="table-tools">
                <Check label="Save my work in this browser" checked={keeper(|keeper| keeper.is_on())} onchange={switch} />
                {confirm("", ["Forget everything", "Forget it all for good"], None, forget)}
            </div>
        </>
    }
}
