//! Simulations and searches. Several workers share a job's parts, and one of them, the lead, gathers the results.

use super::Service;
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
    Begin(Task, #[serde(with = "as_json")] Node),
    /// Do this part and keep the result.
    Work(usize),
    /// Do this part and send the result, for the lead.
    Help(usize),
    Absorb(usize, ByteBuf),
    Show(View),
    /// A lesson, the setting of its control, and the seed of its question.
    Teach(usize, Option<f64>, u32),
    /// A link that starts with this address and carries these contents. The page has no room for a compressor.
    Share(String, #[serde(with = "as_json")] Node),
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Reply {
    /// How many parts the job has, and the most workers that may share them.
    Plan(usize, usize),
    /// How many parts have been absorbed.
    Parts(usize),
    Partial(ByteBuf),
    Exhibit(Exhibit),
    Lesson(Box<Taught>),
    /// With its QR code, if it fits in one.
    Link(String, Option<(i32, String)>),
}

#[derive(Default)]
pub(crate) struct Compute {
    job: Option<Box<dyn Job>>,
    entries: Node,
    absorbed: usize,
    /// Results that came before their turn.
    early: BTreeMap<usize, Partial>,
}

impl Service for Compute {
    const PROGRAM: &'static str = "compute";
    type Request = Request;
    type Reply = Reply;
}

impl Compute {
    pub fn answer(&mut self, request: Request) -> Reply {
        let (part, partial) = match (request, &mut self.job) {
            (Request::Begin(task, entries), _) => {
                *self = Self {
                    entries,
                    ..Self::default()
                };
                let job = task.begin(&self.entries).map(|job| self.job.insert(job));
                return job.map_or_else(Reply::Exhibit, |job| {
                    Reply::Plan(job.parts(), job.most_workers().min(job.parts()))
                });
            }
            (Request::Share(address, contents), _) => {
                let link = address + &link::write(&contents);
                return Reply::Link(link.clone(), link::qr_code(&link));
            }
            (Request::Teach(lesson, setting, seed), _) => {
                return Reply::Lesson(teach(lesson, setting, seed.into()).into());
            }
            (_, None) => return Reply::Parts(0),
            (Request::Show(view), Some(job)) => {
                return Reply::Exhibit(job.exhibit(&self.entries, view));
            }
            (Request::Help(part), Some(job)) => {
                return Reply::Partial(job.work(part).to_bytes().into());
            }
            (Request::Work(part), Some(job)) => (part, Some(job.work(part))),
            (Request::Absorb(part, bytes), _) => (part, Partial::from_bytes(&bytes)),
        };
        self.early.extend(partial.map(|partial| (part, partial)));
        while let Some((job, partial)) = self.job.as_mut().zip(self.early.remove(&self.absorbed)) {
            job.absorb(partial);
            self.absorbed += 1;
        }
        Reply::Parts(self.absorbed)
    }
}
