//! Telling a screen reader of a new result.

use crate::ui::browser;
use gloo_timers::callback::Timeout;
use yew::prelude::*;

const PAUSE_MS: u32 = 400;

/// Announces `words` whenever they change and then settle. A live region around the result itself
/// would not do, as screen readers leave out the terms in it that are buttons.
#[hook]
pub(crate) fn use_announcement(words: String) {
    use_effect_with(words, |words| {
        let words = words.clone();
        let timer = if words.is_empty() {
            None
        } else {
            Some(Timeout::new(PAUSE_MS, move || {
                _ = browser::announce(&words)
            }))
        };
        move || drop(timer)
    });
}
