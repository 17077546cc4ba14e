//! Running one job on as many workers as the device has cores.

use super::compute::{Compute, Reply, Request};
use super::link::Link;
use crate::exhibits::{Exhibit, View};
use crate::form::Node;
use crate::jobs::Task;
use crate::ui::state::Shared;
use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};
use wasm_bindgen_futures::spawn_local;
use yew::Callback;

const MOST_WORKERS: usize = 8;
/// How often the results so far are drawn.
const REFRESH_MS: f64 = 400.0;

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Progress {
    pub exhibit: Option<Shared<Exhibit>>,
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

/// What to do with a reply.
type Sequel = Box<dyn FnOnce(&Rc<Crew>, Reply)>;

thread_local! {
    /// Workers whose jobs are done. The browser has optimised their code by now, so the next job starts at full speed.
    static IDLE: RefCell<Vec<Link<Compute>>> = RefCell::default();
}

fn hire() -> Link<Compute> {
    IDLE.with_borrow_mut(Vec::pop).unwrap_or_else(Link::start)
}

/// Dropping it stops any worker that is still busy. Tasks in flight hold it only weakly, and never across a wait.
pub(crate) struct Crew {
    /// The lead, then its helpers.
    links: RefCell<Vec<Link<Compute>>>,
    next_part: Cell<usize>,
    view: Cell<View>,
    shown_at: Cell<f64>,
    progress: RefCell<Progress>,
    report: Callback<Progress>,
}

impl Drop for Crew {
    fn drop(&mut self) {
        if self.progress.borrow().status == Status::Finished {
            self.release(0);
        }
    }
}

impl Crew {
    /// Lets all but the first so many workers go. They must have nothing in hand.
    fn release(&self, kept: usize) {
        let mut links = self.links.borrow_mut();
        let kept = kept.min(links.len());
        IDLE.with_borrow_mut(|idle| idle.extend(links.drain(kept..).rev()));
    }

    pub fn start(task: Task, entries: Node, view: View, report: Callback<Progress>) -> Rc<Self> {
        let (links, progress) = (RefCell::new(vec![hire()]), RefCell::default());
        let crew = Rc::new(Self {
            links,
            next_part: 0.into(),
            view: view.into(),
            shown_at: 0.0.into(),
            progress,
            report,
        });
        let begin = Request::Begin(task, entries);
        let planned = crew.links.borrow()[0].ask(&begin);
        Self::when(&crew, planned, move |crew, reply| {
            let Reply::Plan(parts, most) = reply else {
                return crew.display(reply, true);
            };
            crew.update(|progress| progress.parts = parts);
            let cores = web_sys::window().map_or(1, |window| {
                window.navigator().hardware_concurrency() as usize
            });
            Self::keep_busy(crew, 0, true);
            for helper in 1..cores.min(most).min(MOST_WORKERS) {
                let link = hire();
                Self::when(crew, link.ask(&begin), move |crew, _| {
                    Self::keep_busy(crew, helper, true)
                });
                crew.links.borrow_mut().push(link);
            }
        });
        crew
    }

    /// Keeps the results so far.
    pub fn cancel(self: &Rc<Self>) {
        self.update(|progress| progress.status = Status::Cancelled);
        self.links.borrow_mut().truncate(1);
        self.show(self.view.get());
    }

    pub fn show(self: &Rc<Self>, view: View) {
        self.view.set(view);
        let Progress { done, parts, .. } = *self.progress.borrow();
        if done > 0 {
            self.shown_at.set(js_sys::Date::now());
            self.ask(0, &Request::Show(view), move |crew, reply| {
                crew.display(reply, done == parts)
            });
        }
    }

    /// Each worker has its next part waiting, so that it does not idle while the page draws.
    fn keep_busy(self: &Rc<Self>, worker: usize, is_first: bool) {
        let part = self.next_part.replace(self.next_part.get() + 1);
        if part >= self.progress.borrow().parts || self.progress.borrow().status != Status::Running
        {
            return;
        }
        self.ask(
            worker,
            &if worker == 0 {
                Request::Work(part)
            } else {
                Request::Help(part)
            },
            move |crew, reply| {
                match reply {
                    Reply::Partial(bytes) => {
                        crew.ask(0, &Request::Absorb(part, bytes), Self::absorbed)
                    }
                    reply => crew.absorbed(reply),
                }
                crew.keep_busy(worker, false);
                if is_first {
                    crew.keep_busy(worker, false);
                }
            },
        );
    }

    fn absorbed(self: &Rc<Self>, reply: Reply) {
        let Reply::Parts(done) = reply else { return };
        let Progress {
            done: before,
            parts,
            status,
            ..
        } = *self.progress.borrow();
        if done > before {
            self.update(|progress| progress.done = done);
            if done == parts
                || status == Status::Cancelled
                || js_sys::Date::now() - self.shown_at.get() > REFRESH_MS
            {
                self.show(self.view.get());
            }
        }
    }

    fn display(&self, reply: Reply, is_complete: bool) {
        let Reply::Exhibit(exhibit) = reply else {
            return;
        };
        self.update(|progress| {
            progress.exhibit = Some(Shared::new(exhibit));
            progress.status = if is_complete {
                Status::Finished
            } else {
                progress.status
            };
        });
        if is_complete {
            self.release(1);
        }
    }

    fn update(&self, change: impl FnOnce(&mut Progress)) {
        change(&mut self.progress.borrow_mut());
        let progress = self.progress.borrow().clone();
        self.report.emit(progress);
    }

    fn ask(
        self: &Rc<Self>,
        worker: usize,
        request: &Request,
        then: impl FnOnce(&Rc<Self>, Reply) + 'static,
    ) {
        let reply = self
            .links
            .borrow()
            .get(worker)
            .map(|link| link.ask(request));
        if let Some(reply) = reply {
            self.when(reply, then);
        }
    }

    fn when(
        self: &Rc<Self>,
        reply: impl Future<Output = Result<Reply, &'static str>> + 'static,
        then: impl FnOnce(&Rc<Self>, Reply) + 'static,
    ) {
        let crew: Weak<Self> = Rc::downgrade(self);
        let then: Sequel = Box::new(then);
        spawn_local(async move {
            match (reply.await, crew.upgrade()) {
                (Ok(reply), Some(crew)) => then(&crew, reply),
                // A helper that was let go also stops, and that is no failure.
                (Err(failure), Some(crew)) if crew.progress.borrow().status == Status::Running => {
                    crew.update(|progress| progress.status = Status::Failed(failure));
                    crew.links.borrow_mut().clear();
                }
                _ => {}
            }
        });
    }
}
