//! A picker for one kind of table, with the preview that follows.

use super::import::ImportDialog;
use super::picker::FilePicker;
use super::upload::{Upload, read_file, refuse};
use crate::files::import::Content;
use crate::ui::hooks::{set_with, use_dispatch};
use crate::ui::state::Shared;
use wasm_bindgen_futures::spawn_local;
use web_sys::File;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub label: AttrValue,
    pub content: Content,
    /// What may be picked.
    pub children: Html,
}

#[function_component]
pub(crate) fn TableLoader(props: &Props) -> Html {
    let dispatch = use_dispatch();
    let upload = use_state(|| None::<Shared<Upload>>);
    let onfile = {
        let upload = upload.setter();
        let content = Some(props.content);
        move |file: File| {
            let dispatch = dispatch.clone();
            let upload = upload.clone();
            spawn_local(async move {
                let name = file.name();
                match read_file(&file).await {
                    Ok(bytes) => upload.set(Some(Shared::new(Upload {
                        name,
                        bytes,
                        content,
                    }))),
                    Err(problem) => dispatch.send(refuse(&name, &[problem])),
                }
            });
        }
    };
    let onclose = set_with(&upload, |()| None);
    html! {
        <>
            <FilePicker label={&props.label} {onfile}>{props.children.clone()}</FilePicker>
            if let Some(upload) = &*upload {
                <ImportDialog key={upload.identity()} upload={upload.clone()} {onclose} />
            }
        </>
    }
}
