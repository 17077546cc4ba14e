//! A warning that the browser may delete what is saved in it, with the way round that.

use super::document::download_document;
use crate::ui::hooks::use_store;
use yew::prelude::*;

#[function_component]
pub(crate) fn StorageWarning() -> Html {
    let state = use_store();
    let entries = state.entries.clone();
    html! {
        if state.is_storage_temporary {
            <p class="aside storage-warning">
                {"Your work is saved in this browser, which has not promised to keep it. Safari \
                  deletes it after seven days without a visit. "}
                <button class="link" onclick={move |_| download_document(&entries)}>
                    {"Download a copy"}
                </button>
            </p>
        }
    }
}
