//! A link that carries the fund, and its QR code.

use super::save::download_document;
use crate::files::link;
use crate::form::Choice;
use crate::ui::components::{Dialog, Loaded, later};
use crate::ui::hooks::{setting, use_awaited, use_store};
use crate::ui::workers::ask_once;
use crate::ui::workers::compute::{Compute, Reply, Request};
use crate::ui::{address, browser};
use wasm_split_helpers::wasm_split;
use yew::prelude::*;

/// The blank margin that scanners need, in squares.
const QUIET_ZONE: i32 = 4;

#[function_component]
pub(crate) fn ShareButton() -> Html {
    let is_open = use_state(|| false);
    let onclose = setting(&is_open, |()| false);
    html! {
        <>
            <button onclick={setting(&is_open, |_| true)}>{"Share"}</button>
            if *is_open { {later("share", "sharing", move || dialog(onclose.clone()))} }
        </>
    }
}

#[wasm_split(others, fallible)]
fn dialog(onclose: Callback<()>) -> Loaded {
    Ok(html! { <ShareDialog {onclose} /> })
}

#[derive(Properties, PartialEq)]
struct Props {
    onclose: Callback<()>,
}

#[function_component]
fn ShareDialog(Props { onclose }: &Props) -> Html {
    let (state, copied) = (use_store(), use_state(|| ""));
    let request = Request::Share(
        format!("{}#{}?", browser::address(), state.page.key()),
        address::contents(&state),
    );
    let (reply, _) = use_awaited((), |()| ask_once::<Compute>(request));
    let entries = state.entries.clone();
    let file = html! { <button onclick={move |_| download_document(&entries)}>{"Download the fund document"}</button> };
    let content = match reply.as_deref() {
        Some(Ok(Reply::Link(link, _))) if link.len() > link::LONGEST => {
            html! { <><p>{"This fund is too large for a link. Send its file instead."}</p>{file}</> }
        }
        Some(Ok(Reply::Link(link, code))) => {
            let (text, copied_now) = (link.clone(), copied.setter());
            let copy = move |_| {
                let (text, copied) = (text.clone(), copied_now.clone());
                wasm_bindgen_futures::spawn_local(async move {
                    copied.set(if browser::copy(&text).await {
                        "Copied."
                    } else {
                        "Select the link and copy it."
                    })
                });
            };
            let square = |(size, path): &(i32, String)| {
                html! {
                    <svg class="qr" role="img" aria-label="QR code of the link" viewBox={format!("-{QUIET_ZONE} -{QUIET_ZONE} {0} {0}", size + 2 * QUIET_ZONE)}>
                        <path d={path.clone()} />
                    </svg>
                }
            };
            html! {
                <>
                    <p><strong>{"Whoever has the link has the data."}</strong>{" The fund and its settings are inside it, and are not sent to any server."}</p>
                    {code.as_ref().map_or_else(|| html! { <p class="hint">{"It is too long for a QR code."}</p> }, square)}
                    <input type="text" readonly=true aria-label="Link" value={link.clone()} />
                    <div class="table-tools"><button class="primary" onclick={copy}>{"Copy the link"}</button><span role="status">{*copied}</span></div>
                </>
            }
        }
        Some(Err(failure)) => html! { <><p class="error">{*failure}</p>{file}</> },
        _ => html! { <p role="status">{"Making the link…"}</p> },
    };
    html! { <Dialog title="Share this fund" {onclose}>{content}</Dialog> }
}
