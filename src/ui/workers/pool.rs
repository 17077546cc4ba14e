//! Running one job on as many workers as the device has cores.
//!
//! The lead plans the job. Then every worker takes the next part that is free. The helpers' results
//! go through the page to the lead, which absorbs them and draws up the exhibit.

use super::compute::{Compute, Reply, Request};
use super::handle::WorkerHandle;
use crate::exhibits::{Exhibit, View};
use crate::form::Node;
use crate::jobs::Task;
use crate::ui::state::Shared;
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use wasm_bindgen_futures::spawn_local;
use yew::Callback;

const MOST_WORKERS: usize = 8;
/// How often the results so far are drawn.
const REFRESH_MS: f64 = 400.0;
/// The lead's position among the workers. Its helpers come after it.
const LEAD: usize = 0;
const FIRST_HELPER: usize = 1;

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Progress {
    pub exhibit: Option<Shared<Exhibit>>,
    /// How many of the `parts` have been absorbed.
    pub done: usize,
    pub parts: usize,
    pub status: Status,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Status {
    #[default]
    Running,
    Finished,
    Cancelled,
    Failed(&'static str),
}

type OnReply = Box<dyn FnOnce(&Rc<WorkerPool>, Reply)>;

thread_local! {
    /// Workers whose jobs are done. The browser has optimised their code by now, so the next job
    /// starts at full speed.
    static IDLE: RefCell<Vec<WorkerHandle<Compute>>> = RefCell::default();
}

fn idle_or_new_worker() -> WorkerHandle<Compute> {
    IDLE.with_borrow_mut(Vec::pop)
        .unwrap_or_else(WorkerHandle::start)
}

fn cores() -> usize {
    web_sys::window().map_or(1, |window| {
        window.navigator().hardware_concurrency() as usize
    })
}

/// Dropping it stops any worker that is still busy. So that it can be dropped, whatever waits for a
/// reply holds it only weakly.
pub(crate) struct WorkerPool {
    workers: RefCell<Vec<WorkerHandle<Compute>>>,
    next_part: Cell<usize>,
    view: Cell<View>,
    /// When the results were last drawn, in milliseconds.
    shown_at: Cell<f64>,
    progress: RefCell<Progress>,
    onprogress: Callback<Progress>,
}

impl Drop for WorkerPool {
    fn drop(&mut self) {
        if self.status() == Status::Finished {
            self.release_from(LEAD);
        }
    }
}

impl WorkerPool {
    pub fn start(
        task: Task,
        entries: Node,
        view: View,
        onprogress: Callback<Progress>,
    ) -> Rc<Self> {
        let pool = Rc::new(Self {
            workers: RefCell::new(vec![idle_or_new_worker()]),
            next_part: Cell::new(0),
            view: Cell::new(view),
            shown_at: Cell::new(0.0),
            progress: RefCell::default(),
            onprogress,
        });
        let begin = Request::Begin { task, entries };
        let plan = pool.workers.borrow()[LEAD].ask(&begin);
        pool.on_reply(plan, move |pool, reply| match reply {
            Reply::Plan {
                parts,
                most_workers,
            } => pool.share_out(&begin, parts, most_workers),
            refusal => pool.receive_exhibit(refusal, true),
        });
        pool
    }

    /// Stops the helpers, and keeps the results so far.
    pub fn cancel(self: &Rc<Self>) {
        self.update(|progress| progress.status = Status::Cancelled);
        self.workers.borrow_mut().truncate(FIRST_HELPER);
        self.show(self.view.get());
    }

    /// Asks the lead for the results so far, in this `view`.
    pub fn show(self: &Rc<Self>, view: View) {
        self.view.set(view);
        let Progress { done, parts, .. } = *self.progress.borrow();
        if done > 0 {
            self.shown_at.set(js_sys::Date::now());
            self.ask(LEAD, &Request::Show { view }, move |pool, reply| {
                pool.receive_exhibit(reply, done == parts)
            });
        }
    }

    fn status(&self) -> Status {
        self.progress.borrow().status
    }

    /// Sets the lead to work, and brings in its helpers.
    fn share_out(self: &Rc<Self>, begin: &Request, parts: usize, most_workers: usize) {
        self.update(|progress| progress.parts = parts);
        self.assign_part(LEAD, true);
        for helper in FIRST_HELPER..cores().min(most_workers).min(MOST_WORKERS) {
            let worker = idle_or_new_worker();
            self.on_reply(worker.ask(begin), move |pool, _| {
                pool.assign_part(helper, true)
            });
            self.workers.borrow_mut().push(worker);
        }
    }

    /// Gives a worker the next part, and another whenever it finishes one. After its first it gets
    /// two, so that from then on it has one waiting, and does not idle while the page draws.
    fn assign_part(self: &Rc<Self>, worker: usize, is_first: bool) {
        let part = self.next_part.get();
        self.next_part.set(part + 1);
        if part >= self.progress.borrow().parts || self.status() != Status::Running {
            return;
        }
        let request = if worker == LEAD {
            Request::WorkAndAbsorb { part }
        } else {
            Request::WorkAndSend { part }
        };
        self.ask(worker, &request, move |pool, reply| {
            match reply {
                Reply::Partial(partial) => {
                    pool.ask(
                        LEAD,
                        &Request::Absorb { part, partial },
                        Self::receive_count,
                    );
                }
                absorbed => pool.receive_count(absorbed),
            }
            pool.assign_part(worker, false);
            if is_first {
                pool.assign_part(worker, false);
            }
        });
    }

    /// Notes how many parts the lead has absorbed, and draws the results if it is time to.
    fn receive_count(self: &Rc<Self>, reply: Reply) {
        let Reply::Absorbed { parts: done } = reply else {
            return;
        };
        let before = self.progress.borrow().clone();
        if done <= before.done {
            return;
        }
        self.update(|progress| progress.done = done);
        let is_due = js_sys::Date::now() - self.shown_at.get() > REFRESH_MS;
        if done == before.parts || before.status == Status::Cancelled || is_due {
            self.show(self.view.get());
        }
    }

    fn receive_exhibit(&self, reply: Reply, is_final: bool) {
        let Reply::Exhibit(exhibit) = reply else {
            return;
        };
        self.update(|progress| {
            progress.exhibit = Some(Shared::new(exhibit));
            if is_final {
                progress.status = Status::Finished;
            }
        });
        // The lead stays, to draw up other views.
        if is_final {
            self.release_from(FIRST_HELPER);
        }
    }

    /// Frees the workers from this one on for other jobs. They must have nothing in hand.
    fn release_from(&self, first: usize) {
        let mut workers = self.workers.borrow_mut();
        let first = first.min(workers.len());
        IDLE.with_borrow_mut(|idle| idle.extend(workers.drain(first..).rev()));
    }

    fn fail(&self, failure: &'static str) {
        // A helper that was stopped on purpose also fails to reply.
        if self.status() == Status::Running {
            self.update(|progress| progress.status = Status::Failed(failure));
            self.workers.borrow_mut().clear();
        }
    }

    fn update(&self, change: impl FnOnce(&mut Progress)) {
        change(&mut self.progress.borrow_mut());
        let progress = self.progress.borrow().clone();
        self.onprogress.emit(progress);
    }

    /// Does nothing if that worker has been stopped.
    fn ask(
        self: &Rc<Self>,
        worker: usize,
        request: &Request,
        then: impl FnOnce(&Rc<Self>, Reply) + 'static,
    ) {
        let reply = self
            .workers
            .borrow()
            .get(worker)
            .map(|worker| worker.ask(request));
        if let Some(reply) = reply {
            self.on_reply(reply, then);
        }
    }

    fn on_reply(
        self: &Rc<Self>,
        reply: impl Future<Output = Result<Reply, &'static str>> + 'static,
        then: impl FnOnce(&Rc<Self>, Reply) + 'static,
    ) {
        let pool = Rc::downgrade(self);
        // Boxed, so that the program holds one copy of the block below, not one for each caller.
        let then: OnReply = Box::new(then);
        spawn_local(async move {
            let reply = reply.await;
            let Some(pool) = pool.upgrade() else { return };
            match reply {
                Ok(reply) => then(&pool, reply),
                Err(failure) => pool.fail(failure),
            }
        });
    }
}
