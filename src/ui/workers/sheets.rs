//! The worker that reads tables and writes workbooks. The code for that is large, so it is fetched
//! only when it is needed.

use super::service::Service;
use crate::files::document::Study;
use crate::files::import::{self, Answers, Import, Topic};
use crate::files::workbook;
use crate::form::{Node, Problem, as_json};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

pub(crate) struct Sheets;

/// The user's answer to one of the questions that a file raises.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Answer {
    pub topic: Topic,
    pub key: String,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Request {
    Import {
        /// The file's name, without its extension.
        name: String,
        bytes: ByteBuf,
        /// A later answer on a topic replaces an earlier one.
        answers: Vec<Answer>,
        /// The open fund's market, currency and unit.
        #[serde(with = "as_json")]
        base: Node,
    },
    Export {
        #[serde(with = "as_json")]
        entries: Node,
        /// One basis, by its position among the document's, or nothing for all of them.
        basis: Option<usize>,
    },
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Reply {
    Import(Import),
    Workbook(ByteBuf),
}

impl Service for Sheets {
    const PROGRAM: &'static str = "sheets";
    type Request = Request;
    type Reply = Result<Reply, Problem>;
}

pub(crate) fn answer(request: Request) -> Result<Reply, Problem> {
    match request {
        Request::Import {
            name,
            bytes,
            answers,
            base,
        } => {
            let answers: Answers = answers
                .into_iter()
                .map(|answer| (answer.topic, answer.key))
                .collect();
            import::import(&bytes, &name, &base, &answers).map(Reply::Import)
        }
        Request::Export { entries, basis } => export(&entries, basis),
    }
}

fn export(entries: &Node, basis: Option<usize>) -> Result<Reply, Problem> {
    let study = Study::read(entries).map_err(|mut problems| problems.swap_remove(0))?;
    let bases: Vec<_> = match basis {
        Some(basis) => study.bases.get(basis).into_iter().collect(),
        None => study.bases.iter().collect(),
    };
    let bytes = workbook::write(entries, &study, &bases)?;
    Ok(Reply::Workbook(bytes.into()))
}
