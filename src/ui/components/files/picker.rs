//! A button to pick a file, in a box that one can be dropped on.

use super::upload::dropped_file;
use web_sys::{File, HtmlInputElement};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub label: AttrValue,
    pub onfile: Callback<File>,
    /// What may be picked.
    pub children: Html,
}

#[function_component]
pub(super) fn FilePicker(props: &Props) -> Html {
    let input = use_node_ref();
    let onclick = {
        let input = input.clone();
        move |_| {
            if let Some(input) = input.cast::<HtmlInputElement>() {
                input.click();
            }
        }
    };
    let onchange = {
        let onfile = props.onfile.clone();
        move |event: Event| {
            if let Some(file) = take_file(&event.target_unchecked_into()) {
                onfile.emit(file);
            }
        }
    };
    let ondrop = {
        let onfile = props.onfile.clone();
        move |event: DragEvent| {
            if let Some(file) = dropped_file(&event) {
                event.prevent_default();
                onfile.emit(file);
            }
        }
    };
    html! {
        <div class="picker" {ondrop}>
            <button class="primary" {onclick}>{&props.label}</button>
            <p class="hint">{props.children.clone()}</p>
            <input ref={input} type="file" hidden=true {onchange} />
        </div>
    }
}

/// Empties the input, so that picking the same file again is a change.
fn take_file(input: &HtmlInputElement) -> Option<File> {
    let file = input.files()?.get(0);
    input.set_value("");
    file
}
