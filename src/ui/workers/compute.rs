//! The worker for simulations, searches, lessons and links.
//!
//! Several workers share a job's parts. One of them, the lead, also gathers the results.

use super::service::Service;
use crate::exhibits::lessons::{Taught, teach};
use crate::exhibits::{Exhibit, View};
use crate::files::link;
use crate::form::{Node, as_json};
use crate::jobs::{Job, Task};
use crate::simulation::Partial;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use std::collections::BTreeMap;

#[derive(Serialize, Deserialize)]
pub(crate) enum Request {
    /// Sets up a job, in place of any other.
    Begin {
        task: Task,
        #[serde(with = "as_json")]
        entries: Node,
    },
    /// To the lead: do this part, and absorb the result.
    WorkAndAbsorb { part: usize },
    /// To a helper: do this part, and send the result back.
    WorkAndSend { part: usize },
    /// To the lead: absorb a helper's result.
    Absorb { part: usize, partial: ByteBuf },
    /// To the lead: draw up the results so far.
    Show { view: View },
    Teach {
        lesson: usize,
        /// Where the lesson's slider is, if it has been moved.
        setting: Option<f64>,
        question_seed: u32,
    },
    /// Makes a link. This is here because the page has no room for a compressor.
    Share {
        /// What the link starts with.
        address: String,
        #[serde(with = "as_json")]
        contents: Node,
    },
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Reply {
    /// The job is set up.
    Plan {
        parts: usize,
        most_workers: usize,
    },
    /// How many parts have been absorbed so far.
    Absorbed {
        parts: usize,
    },
    /// A helper's result, for the lead.
    Partial(ByteBuf),
    /// The results so far, or why the job cannot begin.
    Exhibit(Exhibit),
    Lesson(Box<Taught>),
    Link {
        url: String,
        /// Nothing if the link does not fit in one.
        qr_code: Option<QrCode>,
    },
}

#[derive(Serialize, Deserialize)]
pub(crate) struct QrCode {
    /// How many squares there are to a side.
    pub size: i32,
    /// The dark squares, as an SVG path.
    pub path: String,
}

#[derive(Default)]
pub(crate) struct Compute {
    job: Option<Box<dyn Job>>,
    entries: Node,
    absorbed: usize,
    /// Results that are waiting for their turn, by part.
    waiting: BTreeMap<usize, Partial>,
}

impl Service for Compute {
    const PROGRAM: &'static str = "compute";
    type Request = Request;
    type Reply = Reply;
}

impl Compute {
    pub fn answer(&mut self, request: Request) -> Reply {
        match (request, &mut self.job) {
            (Request::Begin { task, entries }, _) => self.begin(task, entries),
            (Request::Share { address, contents }, _) => share(address, &contents),
            (
                Request::Teach {
                    lesson,
                    setting,
                    question_seed,
                },
                _,
            ) => Reply::Lesson(teach(lesson, setting, question_seed.into()).into()),
            // The other requests are about a job, and none has begun.
            (_, None) => Reply::Absorbed { parts: 0 },
            (Request::Show { view }, Some(job)) => Reply::Exhibit(job.exhibit(&self.entries, view)),
            (Request::WorkAndSend { part }, Some(job)) => {
                Reply::Partial(job.work(part).to_bytes().into())
            }
            (Request::WorkAndAbsorb { part }, Some(job)) => {
                let partial = job.work(part);
                self.waiting.insert(part, partial);
                self.absorb_in_order()
            }
            (Request::Absorb { part, partial }, Some(_)) => {
                if let Some(partial) = Partial::from_bytes(&partial) {
                    self.waiting.insert(part, partial);
                }
                self.absorb_in_order()
            }
        }
    }

    fn begin(&mut self, task: Task, entries: Node) -> Reply {
        *self = Self {
            entries,
            ..Self::default()
        };
        match task.begin(&self.entries) {
            Ok(job) => {
                let parts = job.parts();
                let most_workers = job.most_workers().min(parts);
                self.job = Some(job);
                Reply::Plan {
                    parts,
                    most_workers,
                }
            }
            Err(refusal) => Reply::Exhibit(refusal),
        }
    }

    /// The order keeps the figures the same, however many workers there are.
    fn absorb_in_order(&mut self) -> Reply {
        if let Some(job) = &mut self.job {
            while let Some(partial) = self.waiting.remove(&self.absorbed) {
                job.absorb(partial);
                self.absorbed += 1;
            }
        }
        Reply::Absorbed {
            parts: self.absorbed,
        }
    }
}

fn share(address: String, contents: &Node) -> Reply {
    let url = address + &link::write(contents);
    let qr_code = link::qr_code(&url).map(|(size, path)| QrCode { size, path });
    Reply::Link { url, qr_code }
}
