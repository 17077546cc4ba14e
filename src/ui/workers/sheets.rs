//! Reading tables. The code for it is large, so the page fetches it only when a file is opened.

use super::Service;
use crate::files::holdings::{Answers, Import};
use crate::form::{Node, Problem, as_json};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

pub(crate) struct Sheets;

#[derive(Serialize, Deserialize)]
pub(crate) struct Request {
    pub name: String,
    pub bytes: ByteBuf,
    #[serde(with = "as_json")]
    pub base: Node,
    pub answers: Vec<(crate::files::holdings::Topic, String)>,
}

impl Service for Sheets {
    const PROGRAM: &'static str = "sheets";
    type Request = Request;
    type Reply = Result<Import, Problem>;
}

pub(crate) fn answer(request: Request) -> Result<Import, Problem> {
    crate::files::holdings::import(&request.bytes, &request.name, &request.base, &Answers::from_iter(request.answers))
}
