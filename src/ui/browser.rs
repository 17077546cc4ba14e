//! The little that the page asks of the browser directly.

use super::state::{Page, Route};
use crate::form::date::Date;
use crate::form::typing::DecimalMark;
use crate::form::{Choice, Place};
use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use std::cell::Cell;
use wasm_bindgen::prelude::wasm_bindgen;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, Document, Element, Event, EventTarget, File, HtmlAnchorElement, HtmlElement,
    HtmlInputElement, Url, Window,
};

/// The class on the root element while the page is laid out for printing.
const ON_PAPER: &str = "on-paper";
const PAPER_PIXEL_RATIO: f64 = 3.0;
/// Long enough for a screen reader to get to an announcement.
const ANNOUNCEMENT_MS: u32 = 7000;
/// Long enough for the page to be redrawn.
const REDRAW_MS: u32 = 30;
/// Long enough for a download to start.
const DOWNLOAD_MS: u32 = 60_000;
const MOST_WORDS_IN_FILE_NAME: usize = 12;

thread_local! {
    /// Counts the requests to move the focus.
    static LATEST_FOCUS: Cell<usize> = const { Cell::new(0) };
}

/// In CSS pixels.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Size {
    pub width: f64,
    pub height: f64,
}

pub(crate) fn document() -> Option<Document> {
    web_sys::window()?.document()
}

fn root() -> Option<Element> {
    document()?.document_element()
}

pub(crate) fn element(id: &str) -> Option<Element> {
    document()?.get_element_by_id(id)
}

pub(crate) fn create(tag: &str) -> Option<Element> {
    document()?.create_element(tag).ok()
}

/// A listener that is allowed to prevent what the browser would do by default.
pub(crate) fn intercept(
    target: &EventTarget,
    name: &'static str,
    handle: impl FnMut(&Event) + 'static,
) -> EventListener {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(target, name, options, handle)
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
    if let Some(history) = web_sys::window().and_then(|window| window.history().ok()) {
        _ = history.replace_state_with_url(&JsValue::NULL, "", Some(&format!("#{fragment}")));
    }
}

/// Brings the address, the title and the scroll position into line with the page being shown.
pub(crate) fn show_view(route: Route) {
    let Some(window) = web_sys::window() else {
        return;
    };
    let Some(document) = document() else { return };
    document.set_title(&format!("{} · Resilience", route.page.label()));
    let fragment = fragment();
    let address = route.address();
    let is_addressed = fragment == address || (fragment.is_empty() && route.page == Page::HOME);
    if !is_addressed && route.completes(&fragment) {
        // Otherwise Back would lead to the short address, and from there straight on again.
        replace_fragment(&address);
    } else if !is_addressed {
        _ = window.location().set_hash(&address);
    }
    window.scroll_to_with_x_and_y(0.0, 0.0);
}

/// The id of the control for an entry.
pub(crate) fn id_of(place: &Place) -> String {
    format!("at-{place}")
}

pub(crate) fn focused() -> Option<HtmlElement> {
    document()?.active_element()?.dyn_into().ok()
}

/// Goes to the control for `place`, or for the nearest place around it, once the page has been
/// redrawn.
pub(crate) fn focus_soon(place: &Place) {
    let id = id_of(place);
    if focused().is_some_and(|focused| focused.id() == id) {
        return;
    }
    let request = next_focus_request();
    let focus = move || {
        // A later request wins.
        if LATEST_FOCUS.get() == request
            && let Some(control) = nearest_control(&id)
        {
            control.scroll_into_view();
            _ = control.unchecked_into::<HtmlElement>().focus();
        }
    };
    Timeout::new(REDRAW_MS, focus).forget();
}

/// Goes to the element with this `id` at once, if it is there. A field's text is selected, so that
/// typing replaces it.
pub(crate) fn focus_now(id: &str) -> bool {
    let Some(control) = element(id) else {
        return false;
    };
    next_focus_request();
    _ = control.unchecked_ref::<HtmlElement>().focus();
    if let Some(field) = control.dyn_ref::<HtmlInputElement>() {
        field.select();
    }
    true
}

fn next_focus_request() -> usize {
    LATEST_FOCUS.set(LATEST_FOCUS.get() + 1);
    LATEST_FOCUS.get()
}

/// The place of the entry that a control is for.
pub(crate) fn place_of(control: &Element) -> Option<Place> {
    control.id().strip_prefix("at-").map(Place::parse)
}

/// For `at-assets[2].name`, tries that, then `at-assets[2]`, then `at-assets`.
fn nearest_control(mut id: &str) -> Option<Element> {
    loop {
        if let Some(control) = element(id) {
            return Some(control);
        }
        id = &id[..id.rfind(['.', '['])?];
    }
}

/// Gives an element the focus and scrolls to the top of the page, if the element is there.
pub(crate) fn focus_at_top(id: &str) {
    let Some(window) = web_sys::window() else {
        return;
    };
    if let Some(element) = element(id) {
        _ = element.unchecked_into::<HtmlElement>().focus();
        window.scroll_to_with_x_and_y(0.0, 0.0);
    }
}

/// Scrolls down just far enough to show the foot of an element.
pub(crate) fn bring_into_view(element: &Element) {
    let window_height = web_sys::window().and_then(|window| window.inner_height().ok()?.as_f64());
    if Some(element.get_bounding_client_rect().bottom()) > window_height {
        element.scroll_into_view_with_bool(false);
    }
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = ["navigator", "storage"])]
    fn persist() -> Result<js_sys::Promise, JsValue>;
}

/// Whether the browser promises to keep this site's storage until the user clears it.
pub(crate) async fn ask_to_keep_storage() -> bool {
    let Ok(answer) = persist() else { return false };
    JsFuture::from(answer).await.is_ok_and(|it| it.is_truthy())
}

/// Has a screen reader say `words`. They are then removed, so that reading the page does not meet
/// them twice.
pub(crate) fn announce(words: &str) -> Option<()> {
    let line = create("p")?;
    line.set_text_content(Some(words));
    element("announcer")?.append_child(&line).ok()?;
    Timeout::new(ANNOUNCEMENT_MS, move || line.remove()).forget();
    Some(())
}

/// Whether it worked. A page that is not served securely has no clipboard.
pub(crate) async fn copy(text: &str) -> bool {
    let Some(window) = web_sys::window().filter(Window::is_secure_context) else {
        return false;
    };
    let written = window.navigator().clipboard().write_text(text);
    JsFuture::from(written).await.is_ok()
}

/// "30 June 2005", in the user's time zone.
pub(crate) fn date(milliseconds: f64) -> String {
    local_time(milliseconds, r#"{"dateStyle":"long"}"#)
}

pub(crate) fn date_and_time(milliseconds: f64) -> String {
    local_time(milliseconds, r#"{"dateStyle":"long","timeStyle":"short"}"#)
}

/// In the user's time zone.
pub(crate) fn today() -> Date {
    let now = js_sys::Date::new_0();
    Date::of_unix_time(now.get_time() / 1000.0 - 60.0 * now.get_timezone_offset())
}

fn local_time(milliseconds: f64, style: &str) -> String {
    let style = js_sys::JSON::parse(style).unwrap_or_default();
    js_sys::Date::new(&milliseconds.into())
        .to_locale_string("en-AU", &style)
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

/// Light whatever the theme, with charts fine enough to print.
pub(crate) fn show_as_on_paper(is_on_paper: bool) {
    if let Some(root) = root() {
        _ = root.class_list().toggle_with_force(ON_PAPER, is_on_paper);
    }
}

pub(crate) fn pixel_ratio() -> f64 {
    if root().is_some_and(|root| root.class_list().contains(ON_PAPER)) {
        return PAPER_PIXEL_RATIO;
    }
    web_sys::window().map_or(1.0, |window| window.device_pixel_ratio())
}

/// The value of one of the style sheet's custom properties.
pub(crate) fn style_property(name: &str) -> Option<String> {
    let style = web_sys::window()?.get_computed_style(&root()?).ok()??;
    style.get_property_value(name).ok()
}

/// Whether there is room for settings and results together.
pub(crate) fn is_wide() -> bool {
    web_sys::window()
        .and_then(|window| window.match_media("(width >= 56rem)").ok()?)
        .is_some_and(|query| query.matches())
}

pub(crate) async fn read(file: &File) -> Option<Vec<u8>> {
    let buffer = JsFuture::from(file.array_buffer()).await.ok()?;
    Some(js_sys::Uint8Array::new(&buffer).to_vec())
}

/// A name that any system accepts for a file.
pub(crate) fn file_name(title: &str, extension: &str) -> String {
    let words: Vec<_> = title
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .take(MOST_WORDS_IN_FILE_NAME)
        .collect();
    let stem = if words.is_empty() {
        "fund".into()
    } else {
        words.join("-").to_lowercase()
    };
    format!("{stem}.{extension}")
}

pub(crate) fn download(name: &str, bytes: &[u8]) -> Option<()> {
    let parts = js_sys::Array::of1(&js_sys::Uint8Array::from(bytes));
    let blob = Blob::new_with_u8_array_sequence(&parts).ok()?;
    let url = Url::create_object_url_with_blob(&blob).ok()?;
    download_url(name, &url)?;
    Timeout::new(DOWNLOAD_MS, move || _ = Url::revoke_object_url(&url)).forget();
    Some(())
}

pub(crate) fn download_url(name: &str, url: &str) -> Option<()> {
    let link: HtmlAnchorElement = create("a")?.unchecked_into();
    link.set_href(url);
    link.set_download(name);
    link.click();
    Some(())
}
