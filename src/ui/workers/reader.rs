//! The one worker that reads tables, which lasts for as long as a dialog holds it.
//!
//! It starts while the user is still choosing a file, and its code is warm for each later answer.

use super::handle::WorkerHandle;
use super::sheets::{Request, Sheets};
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
            let started = TableReader::new(WorkerHandle::start());
            // The request is sent at once, and its reply is of no use.
            drop(started.ask(&Request::Practise));
            *running = Rc::downgrade(&started);
            started
        })
    })
}
