//! Reading the files that a command is given, and saying what is wrong with them.

use crate::capital::Basis;
use crate::exhibits::reading;
use crate::files;
use crate::files::document::{self, Study};
use crate::form::{Node, Problem};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

const STANDARD_INPUT: &str = "-";

/// A file's bytes, or standard input's for `-`.
pub(super) fn read(path: &Path) -> Result<Vec<u8>, String> {
    let unreadable = |error: io::Error| format!("{} cannot be read: {error}", path.display());
    let source: Box<dyn Read> = if path == Path::new(STANDARD_INPUT) {
        Box::new(io::stdin())
    } else {
        let file = File::open(path).map_err(unreadable)?;
        let size = file.metadata().map_err(unreadable)?.len();
        files::check_size(size).map_err(in_file(path))?;
        Box::new(file)
    };
    // One byte over the limit is enough for whatever reads these to refuse them.
    let mut bytes = Vec::new();
    source
        .take(files::MOST_BYTES + 1)
        .read_to_end(&mut bytes)
        .map_err(unreadable)?;
    Ok(bytes)
}

/// The entries of a fund document, which have yet to be checked.
pub(super) fn read_entries(path: &Path) -> Result<Node, String> {
    document::parse(&read(path)?).map_err(in_file(path))
}

/// The bases with these IDs, or all if none is given.
pub(super) fn bases_named<'s>(study: &'s Study, ids: &[String]) -> Result<Vec<&'s Basis>, String> {
    if ids.is_empty() {
        return Ok(study.bases.iter().collect());
    }
    ids.iter()
        .map(|id| reading::basis(study, id).map_err(|problem| problem.message))
        .collect()
}

/// For `map_err`: one problem or a list of them, after the name of the file that has them.
pub(super) fn in_file<E: Into<Vec<Problem>>>(path: &Path) -> impl Fn(E) -> String {
    move |problems| {
        let reasons: Vec<_> = problems.into().iter().map(Problem::within_file).collect();
        let list = Problem::list(&reasons);
        let gap = if list.contains('\n') { "\n" } else { " " };
        format!("{}:{gap}{list}", path.display())
    }
}
