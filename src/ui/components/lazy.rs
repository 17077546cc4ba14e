//! Parts of the page whose code is fetched after the first result.
//!
//! The build moves whatever only a `#[wasm_split]` function uses into the file that the attribute
//! names.

use crate::ui::hooks::{set_with, use_async};
use std::pin::Pin;
use std::rc::Rc;
use yew::prelude::*;

/// What a `#[wasm_split]` function returns.
#[cfg(feature = "split")]
pub(crate) type Loaded = Result<Html, wasm_split_helpers::SplitLoaderError>;
#[cfg(not(feature = "split"))]
pub(crate) type Loaded = Result<Html, std::convert::Infallible>;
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

/// Draws what `load` returns, once its code is here.
///
/// `key` tells apart the parts that take turns in one place. `name` follows "Loading".
#[cfg(feature = "split")]
pub(crate) fn lazy<F: Future<Output = Loaded> + 'static>(
    key: &str,
    name: &'static str,
    load: impl Fn() -> F + 'static,
) -> Html {
    let load: Rc<dyn Fn() -> Loading> = Rc::new(move || Box::pin(load()));
    html! { <Lazy {key} {name} {load} /> }
}

/// In a program that is not cut, `load` is a plain function whose code is already here.
#[cfg(not(feature = "split"))]
pub(crate) fn lazy(key: &str, name: &'static str, load: impl Fn() -> Loaded + 'static) -> Html {
    let load: Rc<dyn Fn() -> Loading> = Rc::new(move || Box::pin(std::future::ready(load())));
    html! { <Lazy {key} {name} {load} /> }
}

#[function_component]
fn Lazy(props: &Props) -> Html {
    let attempt = use_state(|| 0);
    let load = props.load.clone();
    let loaded = use_async(*attempt, move |_| load());
    let next_attempt = *attempt + 1;
    match loaded.latest.as_deref().filter(|_| !loaded.is_pending) {
        Some(Ok(part)) => part.clone(),
        Some(Err(_)) => html! {
            <p class="awaited" role="alert">
                {"Could not load "}{props.name}{". Check your connection."}
                <button onclick={set_with(&attempt, move |_| next_attempt)}>{"Try again"}</button>
            </p>
        },
        None => html! {
            <p class="awaited hint" aria-busy="true">{"Loading "}{props.name}{"…"}</p>
        },
    }
}
