//! Parts of the page whose code is fetched after the first result.
//!
//! The build moves whatever only a `#[wasm_split]` function uses into the file that the attribute names.

use crate::ui::hooks::{setting, use_awaited};
use std::pin::Pin;
use std::rc::Rc;
use wasm_split_helpers::SplitLoaderError;
use yew::prelude::*;

pub(crate) type Loaded = Result<Html, SplitLoaderError>;
type Loading = Pin<Box<dyn Future<Output = Loaded>>>;

#[derive(Properties)]
struct Props {
    name: &'static str,
    load: Rc<dyn Fn() -> Loading>,
}

/// A part is built once for its key, and then follows the state through its own hooks.
impl PartialEq for Props {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// `key` tells apart the parts that take turns in one place. `name` follows "Loading".
pub(crate) fn later<F: Future<Output = Loaded> + 'static>(
    key: &str,
    name: &'static str,
    load: impl Fn() -> F + 'static,
) -> Html {
    let load: Rc<dyn Fn() -> Loading> = Rc::new(move || Box::pin(load()));
    html! { <Later {key} {name} {load} /> }
}

#[function_component]
fn Later(props: &Props) -> Html {
    let (attempt, load) = (use_state(|| 0), props.load.clone());
    let (loaded, is_loading) = use_awaited(*attempt, move |_| load());
    let next = *attempt + 1;
    match loaded.as_deref().filter(|_| !is_loading) {
        Some(Ok(part)) => part.clone(),
        Some(Err(_)) => html! {
            <p class="awaited" role="alert">
                {"Could not load "}{props.name}{". Check your connection."}
                <button onclick={setting(&attempt, move |_| next)}>{"Try again"}</button>
            </p>
        },
        None => {
            html! { <p class="awaited hint" aria-busy="true">{"Loading "}{props.name}{"…"}</p> }
        }
    }
}
