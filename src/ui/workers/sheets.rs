//! Reading tables and writing workbooks. The code for it is large, so it is fetched only when it is needed.

use super::Service;
use crate::files::document::Study;
use crate::files::import::{self, Answers, Import, Topic};
use crate::files::workbook;
use crate::form::{Node, Problem, as_json};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

pub(crate) struct Sheets;

/// A file, with the user's answers to the questions that it raises.
#[derive(Serialize, Deserialize)]
pub(crate) struct Offered {
    pub name: String,
    pub bytes: ByteBuf,
    pub answers: Vec<(Topic, String)>,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Request {
    /// With the open fund's market, currency and unit.
    Import(Offered, #[serde(with = "as_json")] Node),
    /// On one basis, or on all.
    Export(#[serde(with = "as_json")] Node, Option<usize>),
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
        Request::Import(file, base) => import::import(
            &file.bytes,
            &file.name,
            &base,
            &Answers::from_iter(file.answers),
        )
        .map(Reply::Import),
        Request::Export(entries, basis) => {
            let study = Study::read(&entries).map_err(|mut problems| problems.swap_remove(0))?;
            let chosen = study
                .bases
                .iter()
                .enumerate()
                .filter(|(at, _)| basis.is_none_or(|basis| basis == *at));
            workbook::write(
                &entries,
                &study,
                &chosen.map(|(_, basis)| basis).collect::<Vec<_>>(),
            )
            .map(|bytes| Reply::Workbook(bytes.into()))
        }
    }
}
