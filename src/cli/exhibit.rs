//! An exhibit as text or as JSON.

use super::table::{printable, with_headings};
use super::threads;
use crate::exhibits::cautions::ShownCaution;
use crate::exhibits::{Block, Card, Cell, Exhibit, Table, View};
use crate::form::{Node, Problem};
use crate::jobs::Task;
use serde::Serialize;
use serde_json::{Value, json};

/// Runs a task to its end, as the page does.
pub(super) fn of(task: Task, entries: &Node, view: View) -> Result<Exhibit, String> {
    match threads::finish(|| task.begin(entries)) {
        Ok(job) => Ok(job.exhibit(entries, view)),
        Err(mut refusal) => {
            // The problems come first. What follows them is for the page.
            refusal.truncate(1);
            Err(as_text(&refusal).trim_end().into())
        }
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

pub(super) fn as_text(exhibit: &[Block]) -> String {
    exhibit.iter().map(block_as_text).collect()
}

fn block_as_text(block: &Block) -> String {
    match block {
        Block::Cards(cards) => cards.iter().map(card_as_text).collect(),
        Block::Verdict(words)
        | Block::Paragraph(words)
        | Block::Hint(words)
        | Block::Obstacle(words) => line(words),
        Block::Cautions(cautions) => cautions.iter().map(caution_as_text).collect(),
        Block::Title(words) | Block::Heading(words) => format!("\n{}", line(words)),
        Block::Notes(notes) => notes.iter().map(|note| bullet(note)).collect(),
        Block::Problems(problems) => problems
            .iter()
            .map(|problem| line(&problem.to_string()))
            .collect(),
        Block::Figure {
            title,
            caption,
            chart,
        } => {
            let caption = format!("{caption} {}", chart.y.title);
            table_as_text(title, caption.trim(), &chart.table)
        }
        Block::Table { title, table, .. } if table.has_words => table_as_list(title, table),
        Block::Table {
            title,
            caption,
            table,
        } => table_as_text(title, caption, table),
        Block::Folded { blocks, .. } => as_text(blocks),
        Block::Offers(_) | Block::View(_) => String::new(),
    }
}

/// Nothing at all if there are no words.
fn line(words: &str) -> String {
    if words.is_empty() {
        String::new()
    } else {
        printable(words) + "\n"
    }
}

pub(super) fn bullet(words: &str) -> String {
    line(&format!("- {words}"))
}

fn card_as_text(card: &Card) -> String {
    let amount = format!("{} {}", card.figure, card.unit);
    let mut words = format!("{}: {}", card.label, amount.trim_end());
    if !card.detail.is_empty() {
        words += &format!(" ({})", card.detail);
    }
    line(&words)
}

fn caution_as_text(caution: &ShownCaution) -> String {
    let paragraphs = caution.paragraphs.join(" ");
    line(&format!(
        "Caution. {}. {paragraphs} {}",
        caution.title, caution.fix
    ))
}

fn table_as_text(title: &str, caption: &str, table: &Table) -> String {
    format!("\n{}{}{}", line(title), line(caption), with_headings(table))
}

/// Sentences are too long for columns.
fn table_as_list(title: &str, table: &Table) -> String {
    let mut out = format!("\n{}", line(title));
    for row in table.printed_rows() {
        out += &bullet(&row.join(": "));
    }
    out
}

/// The fields are described in docs/programs.md.
#[derive(Default, Serialize)]
struct JsonExhibit {
    findings: Vec<String>,
    cards: Vec<Value>,
    tables: Vec<Value>,
}

/// Its sentences and tables as they are shown, and the numbers behind them.
pub(super) fn as_json(exhibit: &[Block]) -> Value {
    let mut gathered = JsonExhibit::default();
    for block in exhibit {
        if let Block::Folded { blocks, .. } = block {
            for block in blocks {
                gathered.add(block);
            }
        } else {
            gathered.add(block);
        }
    }
    json!(gathered)
}

impl JsonExhibit {
    fn add(&mut self, block: &Block) {
        match block {
            Block::Figure { title, chart, .. } => {
                self.tables.push(table_as_json(title, &chart.table))
            }
            Block::Table { title, table, .. } => self.tables.push(table_as_json(title, table)),
            Block::Cards(cards) => {
                self.cards.extend(cards.iter().map(card_as_json));
                self.add_findings(block);
            }
            _ => self.add_findings(block),
        }
    }

    fn add_findings(&mut self, block: &Block) {
        for line in block_as_text(block).lines() {
            if !line.is_empty() {
                self.findings.push(line.into());
            }
        }
    }
}

fn card_as_json(card: &Card) -> Value {
    json!({
        "label": card.label,
        "value": card.figure.value(),
        "standard_error": card.figure.standard_error(),
        "unit": card.unit,
    })
}

fn table_as_json(title: &str, table: &Table) -> Value {
    json!({
        "title": title,
        "headings": table.headings,
        "rows": table.printed_rows(),
        "values": numbers(table, Cell::value),
        "standard_errors": numbers(table, Cell::standard_error),
    })
}

/// One number for each cell, or none where the cell has none.
fn numbers(table: &Table, number_in: fn(&Cell) -> Option<f64>) -> Vec<Vec<Option<f64>>> {
    table
        .rows
        .iter()
        .map(|row| row.iter().map(number_in).collect())
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exhibits::Ink;
    use crate::simulation::statistics::Estimate;

    #[test]
    fn json_has_the_unrounded_numbers_beside_the_text() {
        let chance = Cell::estimate(
            Estimate {
                value: 95.24,
                error: 0.12,
            },
            1,
        );
        let mut table = Table::headed(["Name", "Slope", "Chance", "Return"]);
        table.add_row(
            "Shares",
            [Cell::fixed(-0.17654, 3), chance.clone(), Cell::Missing],
        );
        let json = as_json(&[
            Block::Cards(vec![Card::new("Suffices", chance, "%", "", Ink::Text)]),
            Block::Folded {
                title: "More".into(),
                blocks: vec![Block::table("Fits", "", table)],
            },
        ]);

        assert_eq!(json["findings"], json!(["Suffices: 95.2 ± 0.1 %"]));
        let card = json!({
            "label": "Suffices", "value": 95.24, "standard_error": 0.12, "unit": "%",
        });
        assert_eq!(json["cards"], json!([card]));
        let table = &json["tables"][0];
        assert_eq!(
            table["rows"],
            json!([["Shares", "−0.177", "95.2 ± 0.1", "–"]])
        );
        assert_eq!(table["values"], json!([[null, -0.17654, 95.24, null]]));
        assert_eq!(table["standard_errors"], json!([[null, null, 0.12, null]]));
    }
}
