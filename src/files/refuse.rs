//! Refusing a whole file, for its size or any other reason.

use crate::form::{About, Place, Problem};

pub(super) const MEGABYTE: u64 = 1024 * 1024;

/// The largest file that is read.
pub(crate) const MOST_BYTES: u64 = 50 * MEGABYTE;

/// A reason to refuse a whole file.
pub(crate) fn refusal(message: impl Into<String>) -> Problem {
    Problem {
        about: About::WholeFile,
        structural: true,
        ..Problem::new(Place::default(), "File", message)
    }
}

/// Asked before a file is read, so that a vast one is refused at once.
pub(crate) fn check_size(bytes: u64) -> Result<(), Problem> {
    if bytes <= MOST_BYTES {
        return Ok(());
    }
    let size = bytes.div_ceil(MEGABYTE);
    let limit = MOST_BYTES / MEGABYTE;
    Err(refusal(format!(
        "It is {size} MB, and the limit is {limit} MB. Remove columns or group small holdings."
    )))
}
