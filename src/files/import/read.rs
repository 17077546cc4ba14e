//! Telling what a file holds, and handing it to the right reader.

use super::{Answers, Content, Decisions, Import, Topic, holdings, owned, schedules};
use crate::files::document::{FORMAT, Study};
use crate::files::table::{Source, Spot};
use crate::files::workbook;
use crate::form::{Choice, Findings, Node, Problem, Reader};
use crate::fund::{Market, Side, read_market};
use encoding_rs::Encoding;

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

/// What each reader works from, and what it leaves behind.
pub(super) struct Desk<'a> {
    pub source: &'a Source,
    /// The open fund, for what a table does not give.
    pub base: &'a Node,
    pub market: Option<Market>,
    pub decisions: Decisions<'a>,
    pub notes: Vec<String>,
    pub skipped: Vec<(Spot, String)>,
}

/// What a reader found.
#[derive(Default)]
pub(super) struct Found {
    /// Assets, then liabilities, each with its row.
    pub sides: [Vec<(Spot, Node)>; 2],
    /// Fields of the document that the file sets.
    pub heading: Vec<(&'static str, Node)>,
    pub summary: String,
}

pub(crate) fn open_source(bytes: &[u8], decisions: &mut Decisions) -> Result<Source, Problem> {
    let code_page = decisions
        .answer(&Topic::Encoding)
        .and_then(|label| Encoding::for_label(label.as_bytes()));
    let source = Source::read(bytes, code_page)?;
    if let Some(used) = source.code_page {
        let note = format!(
            "The file is not Unicode, and was read as {}. Check any accented names.",
            used.name()
        );
        decisions.make(
            Topic::Encoding,
            owned(CODE_PAGES),
            Some(&used.name().to_lowercase()),
            |_| note,
        );
    }
    Ok(source)
}

/// Reads the table in `bytes` as a fund called `name`. Its market, and its currency unless the file shows one,
/// come from the document `base`.
pub(crate) fn import(
    bytes: &[u8],
    name: &str,
    base: &Node,
    answers: &Answers,
) -> Result<Import, Problem> {
    let mut decisions = Decisions::new(answers);
    match decisions
        .answer(&Topic::Content)
        .and_then(Content::from_key)
    {
        Some(Content::Series) => return super::series::import(bytes, name, decisions),
        Some(Content::LifeTable) => return super::life_table::import(bytes, decisions),
        _ => {}
    }
    let source = open_source(bytes, &mut decisions)?;
    if let Some(document) = workbook::read(&source)? {
        let summary =
            "The fund and settings in a Resilience workbook, with any changes made to its inputs."
                .into();
        let faults = Study::read(&document)
            .err()
            .unwrap_or_default()
            .iter()
            .map(Problem::to_string)
            .collect();
        return Ok(Import {
            content: Content::Workbook,
            document,
            summary,
            faults,
            ..Import::default()
        });
    }
    let damaged = source.rows().find(|row| {
        row.cells()
            .any(|cell| cell.contains(char::REPLACEMENT_CHARACTER))
    });
    let notes = damaged
        .map(|row| {
            format!(
                "A damaged letter, first on {}, is shown as “\u{FFFD}”.",
                row.spot
            )
        })
        .into_iter()
        .collect();
    let market =
        read_market(&Reader::new(base, "Fund", &Findings::default()).section("market", "Market"));
    let mut desk = Desk {
        source: &source,
        base,
        market,
        decisions,
        notes,
        skipped: Vec::new(),
    };

    let schedule = if holdings::is_clear_in(&source) {
        None
    } else {
        schedules::find(&source)
    };
    let suggests = schedule
        .as_ref()
        .map_or(Content::Holdings, schedules::Schedule::likely_content);
    let options = owned(&Content::OPTIONS[..if schedule.is_some() { 3 } else { 1 }]);
    let content = desk
        .decisions
        .make(Topic::Content, options, Some(suggests.key()), |_| {
            String::new()
        });
    let content = content
        .as_deref()
        .and_then(Content::from_key)
        .unwrap_or(suggests);
    let found = match (content, &schedule) {
        (Content::CashFlows, Some(schedule)) => schedule.cash_flows(&mut desk),
        (Content::Curve, Some(schedule)) => schedule.curves(&mut desk),
        _ => holdings::read(&mut desk),
    }?;

    desk.skipped.sort_by(|a, b| a.0.cmp(&b.0));
    let skipped = desk
        .skipped
        .iter()
        .map(|(spot, reason)| format!("{spot:#}: {reason}"))
        .collect();
    let mut import = Import {
        content,
        decisions: desk.decisions.finish()?,
        notes: desk.notes,
        skipped,
        ..Import::default()
    };
    if let Some(found) = found.filter(|_| import.questions().next().is_none()) {
        import.document = found.document(name, base);
        import.faults = found.faults(&import.document);
        import.summary = found.summary;
    }
    Ok(import)
}

impl Found {
    fn document(&self, name: &str, base: &Node) -> Node {
        let entry = |key| {
            self.heading
                .iter()
                .find(|(set, _)| *set == key)
                .map_or(base.get(key), |(_, node)| node)
                .clone()
        };
        let [assets, liabilities] = self
            .sides
            .each_ref()
            .map(|rows| Node::list(rows.iter().map(|(_, row)| row.clone())));
        let mut funds: Vec<_> = self
            .sides
            .iter()
            .flatten()
            .filter_map(|(_, row)| row.get("fund").text())
            .collect();
        funds.sort_unstable();
        funds.dedup();
        let funds = (!funds.is_empty()).then(|| {
            Node::list(
                funds
                    .into_iter()
                    .map(|name| Node::record([("name", name.into())])),
            )
        });
        Node::record([
            ("format", FORMAT.into()),
            ("name", name.into()),
            ("currency", entry("currency")),
            ("unit", entry("unit")),
            ("revaluation", "compound".into()),
            ("market", entry("market")),
            ("statutory_funds", funds.into()),
            ("assets", assets),
            ("liabilities", liabilities),
        ])
    }

    fn faults(&self, document: &Node) -> Vec<String> {
        // A file of liabilities or curves alone is meant for a fund that has assets already.
        let is_fault =
            |problem: &Problem| problem.place != Side::Asset.place() || !self.sides[0].is_empty();
        let describe = |problem: Problem| {
            let spot = |side: &Side| {
                Some(&self.sides[*side as usize][problem.place.row_of(&side.place())?].0)
            };
            let spot = Side::ALL
                .iter()
                .find_map(spot)
                .map(|spot| format!("{spot:#}: "))
                .unwrap_or_default();
            format!("{spot}{}: {}", problem.subject, problem.message)
        };
        Study::read(document)
            .err()
            .unwrap_or_default()
            .into_iter()
            .filter(is_fault)
            .map(describe)
            .collect()
    }
}
