//! A list of holdings, as it arrived, into a fund document.
//!
//! Nothing is guessed silently. Whatever the file leaves open is a [`Decision`], which is either made with
//! a note saying so, or left as a question for the user.

mod blocks;
mod columns;
mod conventions;
mod decisions;
mod positions;
mod vocabulary;

use super::document::{FORMAT, Study};
use super::table::Source;
use crate::form::{Choice, Findings, Node, Problem, Reader};
use crate::fund::{Side, read_market};
use encoding_rs::Encoding;
use serde::{Deserialize, Serialize};

pub(crate) use decisions::{Answers, Decision, Topic};
use decisions::{Decisions, owned};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Import {
    /// Absent while a question is open.
    #[serde(with = "crate::form::as_json")]
    pub document: Node,
    pub decisions: Vec<Decision>,
    /// What was assumed, beyond the decisions.
    pub notes: Vec<String>,
    /// Lines that are not positions.
    pub skipped: Vec<Remark>,
    /// Positions with an entry to mend. They are in the document as they were written.
    pub faults: Vec<Remark>,
    /// The count and value of the assets, then of the liabilities.
    pub totals: [(usize, f64); 2],
}

/// Something said of one line of the file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Remark {
    pub line: usize,
    pub text: String,
}

impl std::fmt::Display for Remark {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        if self.line == 0 { f.write_str(&self.text) } else { write!(f, "Line {}: {}", self.line, self.text) }
    }
}

impl Import {
    pub fn questions(&self) -> impl Iterator<Item = &Decision> {
        self.decisions.iter().filter(|decision| decision.chosen.is_none())
    }

    /// The decisions that were made and are worth a word.
    pub fn assumptions(&self) -> impl Iterator<Item = &Decision> {
        self.decisions.iter().filter(|decision| decision.chosen.is_some() && !decision.note.is_empty())
    }
}

/// Reads the holdings in `bytes` as a fund called `name`. Its market, which no list of holdings gives, and
/// its currency, unless the file shows one, come from the document `base`.
pub(crate) fn import(bytes: &[u8], name: &str, base: &Node, answers: &Answers) -> Result<Import, Problem> {
    let mut decisions = Decisions::new(answers);
    let code_page = answers.get(&Topic::Encoding).and_then(|label| Encoding::for_label(label.as_bytes()));
    let source = Source::read(bytes, code_page)?;
    if let Some(used) = source.code_page {
        let note = format!("The file is not Unicode, and was read as {}. Check any accented names.", used.name());
        decisions.make(Topic::Encoding, owned(CODE_PAGES), Some(&used.name().to_lowercase()), |_| note);
    }
    let findings = Findings::default();
    let market = read_market(&Reader::new(base, "Fund", &findings).section("market", "Market"));

    let mut import = Import::default();
    let blocks = blocks::find(&source, &mut decisions, &mut import.skipped)?;
    let holdings = positions::read(&blocks, &source, base, market.as_ref(), &mut decisions, &mut import)?;
    import.decisions = decisions.finish()?;
    import.skipped.sort_by_key(|remark| remark.line);
    if import.questions().next().is_some() {
        return Ok(import);
    }
    import.totals = holdings.sides.each_ref().map(|rows| {
        (rows.len(), rows.iter().filter_map(|(_, position)| position.get("value").number()).fold(0.0, |a, b| a + b))
    });
    let [assets, liabilities] =
        holdings.sides.each_ref().map(|rows| Node::list(rows.iter().map(|(_, row)| row.clone())));
    import.document = Node::record([
        ("format", FORMAT.into()),
        ("name", name.into()),
        ("currency", holdings.currency.into()),
        ("unit", holdings.scale.map(Choice::key).into()),
        ("revaluation", "compound".into()),
        ("market", base.get("market").clone()),
        ("assets", assets),
        ("liabilities", liabilities),
    ]);
    for problem in Study::read(&import.document).err().unwrap_or_default() {
        let line = |side: &Side| Some(holdings.sides[*side as usize][problem.place.row_of(&side.place())?].0);
        let text = format!("{}: {}", problem.subject, problem.message);
        import.faults.push(Remark { line: Side::ALL.iter().find_map(line).unwrap_or(0), text });
    }
    Ok(import)
}

const CODE_PAGES: &[(&str, &str)] = &[
    ("windows-1252", "Western European (Windows)"),
    ("macintosh", "Western European (Mac)"),
    ("windows-1250", "Central European"),
    ("windows-1251", "Cyrillic"),
    ("shift_jis", "Japanese"),
    ("gbk", "Chinese, simplified"),
    ("big5", "Chinese, traditional"),
    ("euc-kr", "Korean"),
];
