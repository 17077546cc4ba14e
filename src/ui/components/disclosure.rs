//! Rare inputs behind a heading. They are not drawn until it is opened.

use crate::ui::hooks::set_with;
use web_sys::HtmlDetailsElement;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub title: AttrValue,
    /// A word on what is inside, shown while it is shut too.
    #[prop_or_default]
    pub badge: Option<AttrValue>,
    /// Opens it, as when it holds a mistake.
    #[prop_or_default]
    pub needs_attention: bool,
    #[prop_or_default]
    pub starts_open: bool,
    pub children: Html,
}

#[function_component]
pub(crate) fn Disclosure(props: &Props) -> Html {
    let is_open = use_state_eq(|| props.starts_open);
    use_effect_with(props.needs_attention, {
        let is_open = is_open.setter();
        move |&needs_attention| {
            if needs_attention {
                is_open.set(true);
            }
        }
    });
    let ontoggle = set_with(&is_open, |event: Event| {
        event.target_unchecked_into::<HtmlDetailsElement>().open()
    });
    html! {
        <details class="disclosure" open={*is_open} {ontoggle}>
            <summary>
                {&props.title}
                if let Some(badge) = &props.badge {
                    <span class="badge">{badge}</span>
                }
            </summary>
            if *is_open {
                <div class="disclosed">{props.children.clone()}</div>
            }
        </details>
    }
}
