//! The worker that reads tables and writes workbooks. The code for that is large, so it is fetched
//! only when it is needed.

use super::service::Service;
use crate::files::document::Study;
use crate::files::import::{self, Answers, Import};
use crate::files::workbook;
use crate::form::{Node, Problem, as_json};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

pub(crate) struct Sheets;

#[derive(Serialize, Deserialize)]
pub(crate) enum Request {
    Import {
        /// The file's name, without its extension.
        name: String,
        bytes: ByteBuf,
        answers: Answers,
        /// The open fund's market, currency and unit.
        #[serde(with = "as_json")]
        base: Node,
    },
    /// Reads a made-up file, so that the browser has optimised the reader when a real one comes.
    Practise,
    Export {
        #[serde(with = "as_json")]
        entries: Node,
        /// One basis, by its position among the document's, or nothing for all of them.
        basis: Option<usize>,
    },
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Reply {
    Import(Box<Import>),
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
            let import = import::import(&bytes, &name, &base, &answers)?;
            Ok(Reply::Import(Box::new(import)))
        }
        Request::Practise => practise(),
        Request::Export { entries, basis } => export(&entries, basis),
    }
}

fn practise() -> Result<Reply, Problem> {
    const ROWS: &str = "Wattle 2031,Bond,\"1,250.5\",4.2,AA\nIronbark,Equity,\"2,310\",,\n";
    const REPEATS: usize = 2000;
    let file = "Name,Asset class,Market value,Duration,Rating\n".to_owned() + &ROWS.repeat(REPEATS);
    let base = crate::papers::opening_example();
    let import = import::import(file.as_bytes(), "", &base, &Answers::default())?;
    // A real reply is written as JSON, so that is practised too.
    std::hint::black_box(import.document.to_compact_json());
    Ok(Reply::Import(Box::default()))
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
