//! A link that carries the fund, and its QR code.

use super::document::download_document;
use crate::files::link;
use crate::form::Choice;
use crate::ui::components::dialog::Dialog;
use crate::ui::components::lazy::{Loaded, lazy};
use crate::ui::hooks::{set_with, use_async, use_store};
use crate::ui::workers::ask_once;
use crate::ui::workers::compute::{Compute, QrCode, Reply, Request};
use crate::ui::{address, browser};
use wasm_bindgen_futures::spawn_local;
#[cfg(feature = "split")]
use wasm_split_helpers::wasm_split;
use yew::prelude::*;

/// The blank margin that scanners need, in squares.
const QUIET_ZONE: i32 = 4;

#[function_component]
pub(crate) fn ShareButton() -> Html {
    let is_open = use_state(|| false);
    let onclose = set_with(&is_open, |()| false);
    html! {
        <>
            <button onclick={set_with(&is_open, |_| true)}>{"Share"}</button>
            if *is_open {
                {lazy("share", "sharing", move || dialog(onclose.clone()))}
            }
        </>
    }
}

#[cfg_attr(feature = "split", wasm_split(others, fallible))]
fn dialog(onclose: Callback<()>) -> Loaded {
    Ok(html! { <ShareDialog {onclose} /> })
}

#[derive(Properties, PartialEq)]
struct Props {
    onclose: Callback<()>,
}

#[function_component]
fn ShareDialog(Props { onclose }: &Props) -> Html {
    let state = use_store();
    let copy_status = use_state(|| "");
    let request = Request::Share {
        address: format!("{}#{}?", browser::address(), state.page.key()),
        contents: address::link_contents(&state),
    };
    let reply = use_async((), |()| ask_once::<Compute>(request));

    let entries = state.entries.clone();
    let download = move |_| download_document(&entries);
    let download = html! { <button onclick={download}>{"Download the fund document"}</button> };
    let content = match reply.latest.as_deref() {
        Some(Ok(Reply::Link { url, .. })) if url.len() > link::LONGEST => html! {
            <>
                <p>{"This fund is too large for a link. Send its file instead."}</p>
                {download}
            </>
        },
        Some(Ok(Reply::Link { url, qr_code })) => link_view(url, qr_code.as_ref(), &copy_status),
        Some(Err(failure)) => html! { <><p class="error">{*failure}</p>{download}</> },
        _ => html! { <p role="status">{"Making the link…"}</p> },
    };
    html! { <Dialog title="Share this fund" {onclose}>{content}</Dialog> }
}

fn link_view(
    url: &str,
    qr_code: Option<&QrCode>,
    copy_status: &UseStateHandle<&'static str>,
) -> Html {
    let onclick = {
        let url = url.to_owned();
        let status = copy_status.setter();
        move |_| spawn_local(copy(url.clone(), status.clone()))
    };
    html! {
        <>
            <p>
                <strong>{"Whoever has the link has the data."}</strong>
                {" The fund and its settings are inside it, and are not sent to any server."}
            </p>
            {qr_code_view(qr_code)}
            <input type="text" readonly=true aria-label="Link" value={url.to_owned()} />
            <div class="table-tools">
                <button class="primary" {onclick}>{"Copy the link"}</button>
                <span role="status">{**copy_status}</span>
            </div>
        </>
    }
}

async fn copy(url: String, status: UseStateSetter<&'static str>) {
    if browser::copy(&url).await {
        status.set("Copied.");
    } else {
        status.set("Select the link and copy it.");
    }
}

fn qr_code_view(qr_code: Option<&QrCode>) -> Html {
    let Some(QrCode { size, path }) = qr_code else {
        return html! { <p class="hint">{"It is too long for a QR code."}</p> };
    };
    let side = size + 2 * QUIET_ZONE;
    let view_box = format!("-{QUIET_ZONE} -{QUIET_ZONE} {side} {side}");
    html! {
        <svg class="qr" role="img" aria-label="QR code of the link" viewBox={view_box}>
            <path d={path.clone()} />
        </svg>
    }
}
