//! What components share: the state, what they can see of themselves, and work too long for one
//! frame.

mod announcement;
mod asynchronous;
mod calculation;
mod observers;
mod store;

pub(crate) use announcement::use_announcement;
pub(crate) use asynchronous::use_async;
pub(crate) use calculation::{
    Calculation, MEND_ENTRIES, SlicedWork, WORKING, use_calculation, use_calculation_after_pause,
};
pub(crate) use observers::{use_is_dark, use_is_in_view, use_size};
pub(crate) use store::{Dispatch, Store, set_with, use_dispatch, use_focus_on_arrival, use_store};
