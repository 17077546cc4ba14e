use super::import::ImportDialog;
use super::open::{Picker, Upload, read_file, refuse};
use crate::files::import::Content;
use crate::ui::hooks::{setting, use_dispatch};
use crate::ui::state::Shared;
use web_sys::File;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub label: AttrValue,
    pub content: Content,
    /// What may be picked.
    pub children: Html,
}

/// A picker for one kind of table, with the preview that follows.
#[function_component]
pub(crate) fn Loader(
    Props {
        label,
        content,
        children,
    }: &Props,
) -> Html {
    let (dispatch, upload) = (use_dispatch(), use_state(|| None::<Shared<Upload>>));
    let (offer, content) = (upload.setter(), Some(*content));
    let onfile = move |file: File| {
        let (dispatch, offer) = (dispatch.clone(), offer.clone());
        wasm_bindgen_futures::spawn_local(async move {
            match read_file(&file).await {
                Ok(bytes) => offer.set(Some(Shared::new(Upload {
                    name: file.name(),
                    bytes,
                    content,
                }))),
                Err(problem) => dispatch.send(refuse(&file.name(), &[problem])),
            }
        });
    };
    html! {
        <>
            <Picker {label} {onfile}>{children.clone()}</Picker>
            if let Some(offered) = &*upload { <ImportDialog key={offered.identity()} upload={offered.clone()} onclose={setting(&upload, |()| None)} /> }
        </>
    }
}
