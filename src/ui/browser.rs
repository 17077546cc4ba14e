//! The little that the page asks of the browser directly.

use crate::form::Place;
use crate::form::typing::DecimalMark;
use gloo_timers::callback::Timeout;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, Document, Element, File, HtmlAnchorElement, HtmlElement, Url};

pub(crate) fn document() -> Option<Document> {
    web_sys::window()?.document()
}

pub(crate) fn element(id: &str) -> Option<Element> {
    document()?.get_element_by_id(id)
}

pub(crate) fn create(tag: &str) -> Option<Element> {
    document()?.create_element(tag).ok()
}

/// What follows the # in the address.
pub(crate) fn fragment() -> String {
    let hash = web_sys::window()
        .and_then(|window| window.location().hash().ok())
        .unwrap_or_default();
    hash.trim_start_matches('#').to_owned()
}

/// The address up to the #.
pub(crate) fn address() -> String {
    let address = web_sys::window()
        .and_then(|window| window.location().href().ok())
        .unwrap_or_default();
    address.split('#').next().unwrap_or_default().to_owned()
}

/// Leaves no trace of the old one in the tab's history.
pub(crate) fn replace_fragment(fragment: &str) {
    let history = web_sys::window().and_then(|window| window.history().ok());
    history.iter().for_each(|history| {
        _ = history.replace_state_with_url(&JsValue::NULL, "", Some(&format!("#{fragment}")))
    });
}

pub(crate) fn focused() -> Option<HtmlElement> {
    document()?.active_element()?.dyn_into().ok()
}

/// Has a screen reader say `words`. They are then removed, so that reading the page does not meet them twice.
pub(crate) fn announce(words: &str) -> Option<()> {
    let line = create("p")?;
    line.set_text_content(Some(words));
    element("announcer")?.append_child(&line).ok()?;
    Timeout::new(7000, move || line.remove()).forget();
    Some(())
}

/// Whether it worked. A page that is not served securely has no clipboard.
pub(crate) async fn copy(text: &str) -> bool {
    let Some(window) = web_sys::window().filter(web_sys::Window::is_secure_context) else {
        return false;
    };
    wasm_bindgen_futures::JsFuture::from(window.navigator().clipboard().write_text(text))
        .await
        .is_ok()
}

/// "30 June 2005", with the time if wanted, in the user's time zone.
pub(crate) fn moment(milliseconds: f64, with_time: bool) -> String {
    let style = js_sys::JSON::parse(if with_time {
        r#"{"dateStyle":"long","timeStyle":"short"}"#
    } else {
        r#"{"dateStyle":"long"}"#
    });
    js_sys::Date::new(&milliseconds.into())
        .to_locale_string("en-AU", &style.unwrap_or_default())
        .into()
}

/// As the browser's own language and region write it.
pub(crate) fn decimal_mark() -> DecimalMark {
    let written = JsValue::from(1.5)
        .unchecked_into::<js_sys::Object>()
        .to_locale_string();
    if String::from(written).contains(',') {
        DecimalMark::Comma
    } else {
        DecimalMark::Point
    }
}

const ON_PAPER: &str = "on-paper";

/// Light whatever the theme, with charts fine enough to print.
pub(crate) fn show_as_on_paper(is_on_paper: bool) {
    let root = document().and_then(|document| document.document_element());
    root.iter()
        .for_each(|root| _ = root.class_list().toggle_with_force(ON_PAPER, is_on_paper));
}

/// Brings the address, the title and the scroll position into line with the page being shown.
pub(crate) fn show_page(key: &str, title: &str) {
    let Some((window, document)) = web_sys::window().zip(document()) else {
        return;
    };
    document.set_title(&format!("{title} · Resilience"));
    if fragment() != key && !(fragment().is_empty() && key == "reserve") {
        window.location().set_hash(key).unwrap_or_default();
    }
    window.scroll_to_with_x_and_y(0.0, 0.0);
}

pub(crate) fn pixel_ratio() -> f64 {
    let is_on_paper = document()
        .and_then(|document| document.document_element())
        .is_some_and(|root| root.class_list().contains(ON_PAPER));
    if is_on_paper {
        3.0
    } else {
        web_sys::window().map_or(1.0, |window| window.device_pixel_ratio())
    }
}

pub(crate) fn style_property(name: &str) -> String {
    let style = || {
        web_sys::window()?
            .get_computed_style(&document()?.document_element()?)
            .ok()?
    };
    style()
        .and_then(|style| style.get_property_value(name).ok())
        .unwrap_or_default()
}

/// The id of the control for an entry.
pub(crate) fn id_of(place: &Place) -> String {
    format!("at-{place}")
}

/// Goes to the control for `place`, or for the nearest place around it, once the page has been redrawn.
pub(crate) fn focus_soon(place: &Place) {
    let mut id = id_of(place);
    let focus = move || loop {
        if let Some(control) = element(&id) {
            control.scroll_into_view();
            return control
                .unchecked_into::<HtmlElement>()
                .focus()
                .unwrap_or_default();
        }
        let Some(outer) = id.rfind(['.', '[']) else {
            return;
        };
        id.truncate(outer);
    };
    Timeout::new(30, focus).forget();
}

pub(crate) async fn read(file: &File) -> Option<Vec<u8>> {
    let buffer = wasm_bindgen_futures::JsFuture::from(file.array_buffer())
        .await
        .ok()?;
    Some(js_sys::Uint8Array::new(&buffer).to_vec())
}

/// A name that any system accepts for a file.
pub(crate) fn file_name(title: &str, extension: &str) -> String {
    let words: Vec<_> = title
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .take(12)
        .collect();
    format!(
        "{}.{extension}",
        if words.is_empty() {
            "fund".into()
        } else {
            words.join("-").to_lowercase()
        }
    )
}

pub(crate) fn save(name: &str, bytes: &[u8]) -> Option<()> {
    let blob =
        Blob::new_with_u8_array_sequence(&js_sys::Array::of1(&js_sys::Uint8Array::from(bytes)))
            .ok()?;
    let address = Url::create_object_url_with_blob(&blob).ok()?;
    save_address(name, &address)?;
    Timeout::new(60_000, move || {
        Url::revoke_object_url(&address).unwrap_or_default()
    })
    .forget();
    Some(())
}

pub(crate) fn save_address(name: &str, address: &str) -> Option<()> {
    let link: HtmlAnchorElement = create("a")?.unchecked_into();
    link.set_href(address);
    link.set_download(name);
    link.click();
    Some(())
}

/// Whether there is room for settings and results together.
pub(crate) fn is_wide() -> bool {
    web_sys::window()
        .and_then(|window| window.match_media("(width >= 56rem)").ok()?)
        .is_some_and(|query| query.matches())
}

/// Brings an element to the top and gives it the focus, if it is there.
pub(crate) fn focus_on(id: &str) {
    if let Some((window, element)) = web_sys::window().zip(element(id)) {
        let _ = element.unchecked_into::<HtmlElement>().focus();
        window.scroll_to_with_x_and_y(0.0, 0.0);
    }
}
