//! The one worker that reads tables, which lasts for as long as a dialog holds it.
//!
//! It starts while the user is still choosing a file, and its code is warm for each later answer.

use super::handle::WorkerHandle;
use super::sheets::Sheets;
use std::cell::RefCell;
use std::rc::{Rc, Weak};

pub(crate) type TableReader = Rc<WorkerHandle<Sheets>>;

thread_local! {
    static RUNNING: RefCell<Weak<WorkerHandle<Sheets>>> = const { RefCell::new(Weak::new()) };
}

/// The one that is running, or else a new one.
pub(crate) fn table_reader() -> TableReader {
    RUNNING.with_borrow_mut(|running| {
        running.upgrade().unwrap_or_else(|| {
            let started = Rc::new(WorkerHandle::start());
            *running = Rc::downgrade(&started);
            started
        })
    })
}
