//! An exhibit as text or as JSON.

use super::table::{aligned, printable};
use crate::exhibits::Table;
use crate::exhibits::cautions::ShownCaution;
use crate::exhibits::{Block, Card, Exhibit, View};
use crate::form::{Node, Problem};
use crate::jobs::Task;
use serde_json::{Value, json};

/// Runs a task to its end, as the page does.
pub(super) fn of(task: Task, entries: &Node, view: View) -> Result<Exhibit, String> {
    match task.begin(entries) {
        Ok(mut job) => Ok((job.finish(), job.exhibit(entries, view)).1),
        Err(exhibit) if matches!(exhibit.first(), Some(Block::Problems(_))) => {
            Err(as_text(&exhibit[..1]).trim_end().into())
        }
        Err(exhibit) => Ok(exhibit),
    }
}

pub(super) fn refusal(problems: Vec<Problem>) -> String {
    as_text(&[Block::Problems(problems)]).trim_end().into()
}

pub(super) fn printed(exhibit: &[Block], json: bool) -> String {
    if json {
        format!("{:#}\n", as_json(exhibit))
    } else {
        as_text(exhibit)
    }
}

/// Without the page's offers, or charts of more points than anyone would read.
pub(super) fn in_brief(mut exhibit: Exhibit) -> Exhibit {
    exhibit.truncate(
        exhibit
            .iter()
            .position(|block| *block == Block::Heading("Use it".into()))
            .unwrap_or(exhibit.len()),
    );
    exhibit
        .retain(|block| !matches!(block, Block::Figure(.., chart) if chart.table.rows.len() > 90));
    exhibit
}

pub(super) fn as_text(exhibit: &[Block]) -> String {
    let line = |words: &str| {
        if words.is_empty() {
            String::new()
        } else {
            printable(words) + "\n"
        }
    };
    let table = |title: &str, caption: &str, table: &Table| {
        format!(
            "\n{}{}{}",
            line(title),
            line(caption),
            aligned(&[vec![table.headings.clone()], table.printed_rows()].concat())
        )
    };
    let card = |card: &Card| {
        let detail = if card.detail.is_empty() {
            String::new()
        } else {
            format!(" ({})", card.detail)
        };
        line(&format!(
            "{}: {}{detail}",
            card.label,
            format!("{} {}", card.figure, card.unit).trim_end()
        ))
    };
    let words = |title: &str, table: &Table| {
        format!(
            "\n{}{}",
            line(title),
            table
                .printed_rows()
                .iter()
                .map(|row| line(&format!("- {}", row.join(": "))))
                .collect::<String>()
        )
    };
    let caution = |caution: &ShownCaution| {
        line(&format!(
            "Caution. {}. {} {}",
            caution.title,
            caution.paragraphs.join(" "),
            caution.fix
        ))
    };
    let block = |block: &Block| match block {
        Block::Table(title, _, table) if table.has_words => words(title, table),
        Block::Cards(cards) => cards.iter().map(card).collect(),
        Block::Verdict(words) | Block::Hint(words) | Block::Obstacle(words) => line(words),
        Block::Cautions(cautions) => cautions.iter().map(caution).collect(),
        Block::Heading(words) => format!("\n{}", line(words)),
        Block::Notes(notes) => notes
            .iter()
            .map(|note| line(&format!("- {note}")))
            .collect(),
        Block::Problems(problems) => problems
            .iter()
            .map(|problem| line(&problem.to_string()))
            .collect(),
        Block::Figure(title, caption, chart) => table(
            title,
            [caption, " ", &chart.y.title].concat().trim(),
            &chart.table,
        ),
        Block::Table(title, caption, figures) => table(title, caption, figures),
        Block::Folded(_, inner) => as_text(inner),
        Block::Offers(_) | Block::View(_) => String::new(),
    };
    exhibit.iter().map(block).collect()
}

/// Its sentences, and its tables as they are shown.
fn as_json(exhibit: &[Block]) -> Value {
    let (mut findings, mut tables) = (Vec::new(), Vec::new());
    let unfolded = exhibit.iter().flat_map(|block| {
        if let Block::Folded(_, inner) = block {
            &inner[..]
        } else {
            std::slice::from_ref(block)
        }
    });
    for block in unfolded {
        let table = |title: &str, table: &Table| json!({"title": title, "headings": table.headings, "rows": table.printed_rows()});
        match block {
            Block::Figure(title, _, chart) => tables.push(table(title, &chart.table)),
            Block::Table(title, _, figures) => tables.push(table(title, figures)),
            other => findings.extend(
                as_text(std::slice::from_ref(other))
                    .lines()
                    .filter(|line| !line.is_empty())
                    .map(String::from),
            ),
        }
    }
    json!({"findings": findings, "tables": tables})
}
