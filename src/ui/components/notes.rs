//! The readings and omissions that bear on some bases' results.

use super::terms::bullets;
use crate::capital::Basis;
use crate::ui::hooks::use_store;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    /// By their positions among the document's.
    pub bases: Vec<usize>,
}

#[function_component]
pub(crate) fn Notes(Props { bases }: &Props) -> Html {
    let state = use_store();
    let mut notes = Vec::new();
    if let Some(study) = state.study() {
        let bases: Vec<_> = bases.iter().filter_map(|&at| study.bases.get(at)).collect();
        notes = Basis::notes_on(&bases, &study.fund);
    }
    if notes.is_empty() {
        notes.push("None.".into());
    }
    bullets(&notes)
}
