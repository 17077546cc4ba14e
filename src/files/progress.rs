//! The lessons that a student has finished, kept in the browser. Each is an item of its own.

use super::scenarios::Storage;

pub(super) const KEY_PREFIX: &str = "resilience.lesson.";
const DONE: &str = "done";

pub(crate) fn mark_done(lesson: &str, storage: &impl Storage) {
    storage.set(&format!("{KEY_PREFIX}{lesson}"), DONE);
}

/// The keys of those lessons.
pub(crate) fn lessons_done(storage: &impl Storage) -> Vec<String> {
    let keys = storage.keys();
    let lessons = keys.iter().filter_map(|key| key.strip_prefix(KEY_PREFIX));
    lessons.map(str::to_owned).collect()
}
