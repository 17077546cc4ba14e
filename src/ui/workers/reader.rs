//! The one worker that reads tables, which lasts for as long as a dialog holds it.
//!
//! It starts while the user is still choosing a file, and its code is warm for each later answer.

use super::handle::WorkerHandle;
use super::sheets::{Request, Sheets};
use std::cell::RefCell;
use std::rc::{Rc, Weak};
use wasm_bindgen_futures::spawn_local;

pub(crate) type TableReader = Rc<WorkerHandle<Sheets>>;

thread_local! {
    static RUNNING: RefCell<Weak<WorkerHandle<Sheets>>> = const { RefCell::new(Weak::new()) };
}

/// The one that is running, or else a new one.
pub(crate) fn table_reader() -> TableReader {
    RUNNING.with_borrow_mut(|running| {
        running.upgrade().unwrap_or_else(|| {
            let started = TableReader::new(WorkerHandle::start());
            // Its reply is of no use, but a failure that nobody awaits would stop the page.
            let practice = started.ask(&Request::Practise);
            spawn_local(async { _ = practice.await });
            *running = Rc::downgrade(&started);
            started
        })
    })
}
