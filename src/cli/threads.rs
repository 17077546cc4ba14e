//! Runs a long job on every core.
//!
//! A job cannot be sent between threads, so each helper thread makes its own and works numbered
//! parts with it. The lead job, on the calling thread, absorbs their results in order. So the
//! figures are the same however many threads there are.

use super::progress::Progress;
use crate::simulation::{Divided, Partial};
use std::collections::VecDeque;
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex};
use std::thread::{self, Scope};

/// How far the helpers may run ahead of the lead, which bounds the results held in memory.
const PARTS_AHEAD_PER_THREAD: usize = 4;
/// As much as a main thread usually has.
const STACK_BYTES: usize = 8 << 20;

/// A part to be worked, and where to send its result.
struct Order {
    part: usize,
    reply: Sender<Partial>,
}

/// Makes a job, does all its parts and returns it. `make_job` is called once on each thread, and
/// must make the same job each time.
pub(super) fn finish<J: Divided, E>(make_job: impl Fn() -> Result<J, E> + Sync) -> Result<J, E> {
    let cores = thread::available_parallelism().map_or(1, usize::from);
    finish_on(cores, &make_job)
}

fn finish_on<J: Divided, E>(
    cores: usize,
    make_job: &(impl Fn() -> Result<J, E> + Sync),
) -> Result<J, E> {
    let mut lead = make_job()?;
    let parts = lead.parts();
    let threads = cores.min(lead.most_workers()).min(parts).max(1);
    let helpers = if threads > 1 { threads } else { 0 };
    let mut progress = Progress::start(parts);
    thread::scope(|scope| {
        let orders = start_helpers(scope, helpers, make_job);
        let mut unordered = 0..parts;
        let mut awaited = VecDeque::new();
        for part in 0..parts {
            let room = threads * PARTS_AHEAD_PER_THREAD - awaited.len();
            for next in unordered.by_ref().take(room) {
                awaited.push_back(place_order(&orders, next));
            }
            // With no helper to answer, the lead works the part itself.
            let answer = awaited.pop_front().and_then(|reply| reply.recv().ok());
            let partial = answer.unwrap_or_else(|| lead.work(part));
            lead.absorb(partial);
            progress.show(part + 1);
        }
    });
    Ok(lead)
}

/// The helpers share one queue of orders, and stop when the returned end of it is dropped.
fn start_helpers<'scope, J: Divided, E>(
    scope: &'scope Scope<'scope, '_>,
    count: usize,
    make_job: &'scope (impl Fn() -> Result<J, E> + Sync),
) -> Sender<Order> {
    let (orders, queue) = mpsc::channel();
    // Only the helpers keep the queue. If they all stop, its orders are dropped unanswered, and
    // the lead does not wait for them.
    let queue = Arc::new(Mutex::new(queue));
    for _ in 0..count {
        let queue = Arc::clone(&queue);
        let help = move || {
            let Ok(mut job) = make_job() else { return };
            while let Some(order) = next_order(&queue) {
                let _ = order.reply.send(job.work(order.part));
            }
        };
        let builder = thread::Builder::new().stack_size(STACK_BYTES);
        if builder.spawn_scoped(scope, help).is_err() {
            break;
        }
    }
    orders
}

fn next_order(queue: &Mutex<Receiver<Order>>) -> Option<Order> {
    queue.lock().ok()?.recv().ok()
}

/// Where the result will arrive. It is closed at once if there are no helpers.
fn place_order(orders: &Sender<Order>, part: usize) -> Receiver<Partial> {
    let (reply, result) = mpsc::channel();
    let _ = orders.send(Order { part, reply });
    result
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exhibits::View;
    use crate::form::Node;
    use crate::jobs::Task;
    use std::sync::atomic::{AtomicUsize, Ordering};
    use std::time::Duration;

    #[test]
    fn the_figures_are_the_same_on_any_number_of_threads() {
        use crate::annuity::Terms;
        use crate::form::Settings;
        use crate::simulation::{adequacy::Adequacy, austmod::Assumptions, tails::Tails};

        let cases = [
            (
                Task::Projection,
                Assumptions::KEY,
                r#"{"paths": 3000, "years": 3}"#,
            ),
            (Task::Adequacy, Adequacy::KEY, r#"{"draws": 20000}"#),
            (Task::Tails, Tails::KEY, r#"{"draws": 20000}"#),
            (Task::Annuity, Terms::KEY, r#"{"paths": 32, "step": "25%"}"#),
        ];
        for (task, section, settings) in cases {
            let settings = Node::from_json(settings).unwrap();
            let entries = crate::papers::opening_example().with(section, settings);
            let figures = |threads| {
                let job = finish_on(threads, &|| task.begin(&entries)).unwrap();
                assert!(job.parts() > 1, "{task:?} has nothing to share");
                // As JSON, in which a NaN equals itself and a record has no identity.
                serde_json::to_string(&job.exhibit(&entries, View::default())).unwrap()
            };
            let alone = figures(1);
            assert!(figures(2) == alone, "{task:?} on 2 threads");
            assert!(figures(5) == alone, "{task:?} on 5 threads");
        }
    }

    /// Its first part is slow, so that the others come early.
    struct Counting<'c> {
        begun: &'c AtomicUsize,
        absorbed: Vec<usize>,
        most_ahead: usize,
    }

    impl<'c> Counting<'c> {
        const PARTS: usize = 100;

        fn new(begun: &'c AtomicUsize) -> Self {
            Self {
                begun,
                absorbed: Vec::new(),
                most_ahead: 0,
            }
        }
    }

    impl Divided for Counting<'_> {
        fn parts(&self) -> usize {
            Self::PARTS
        }

        fn most_workers(&self) -> usize {
            3
        }

        fn work(&mut self, part: usize) -> Partial {
            self.begun.fetch_add(1, Ordering::SeqCst);
            if part == 0 {
                thread::sleep(Duration::from_millis(50));
            }
            Partial::of(vec![part as f64])
        }

        fn absorb(&mut self, partial: Partial) {
            let ahead = self.begun.load(Ordering::SeqCst) - self.absorbed.len();
            self.most_ahead = self.most_ahead.max(ahead);
            self.absorbed.push(partial.figures[0] as usize);
        }
    }

    #[test]
    fn early_results_wait_their_turn_and_few_are_held() {
        let begun = AtomicUsize::new(0);
        let job = finish_on(8, &|| Ok::<_, ()>(Counting::new(&begun))).unwrap();
        assert_eq!(job.absorbed, Vec::from_iter(0..Counting::PARTS));
        assert!(job.most_ahead <= job.most_workers() * PARTS_AHEAD_PER_THREAD);
    }

    #[test]
    fn the_lead_does_the_work_if_no_helper_can() {
        let begun = AtomicUsize::new(0);
        let lead = thread::current().id();
        let only_for_the_lead = || {
            if thread::current().id() == lead {
                Ok(Counting::new(&begun))
            } else {
                Err(())
            }
        };
        let job = finish_on(3, &only_for_the_lead).unwrap();
        assert_eq!(job.absorbed, Vec::from_iter(0..Counting::PARTS));
    }
}
