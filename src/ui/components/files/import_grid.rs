//! The file as a grid, with each column's meaning above it and each row's fate beside it.

use super::import_decisions::{AnswerState, control};
use crate::files::import::preview::{Fate, Line};
use crate::files::import::{Import, Topic};
use crate::form::text::count;
use yew::prelude::*;

pub(super) fn grid(import: &Import, answers: &AnswerState) -> Html {
    let preview = &import.preview;
    if preview.lines.is_empty() {
        return Html::default();
    }
    let letter = |letters: &String| html! { <th scope="col">{letters}</th> };
    html! {
        <>
            <h3>{"The file, as it is read"}</h3>
            <div class="scroller file-grid" role="region" aria-label="The file, as it is read" tabindex="0">
                <table>
                    <thead>
                        <tr><th scope="col">{"Row"}</th>{for preview.columns.iter().map(letter)}</tr>
                    </thead>
                    <tbody>{for preview.lines.iter().map(|line| line_view(line, import, answers))}</tbody>
                </table>
            </div>
            if preview.columns_not_shown > 0 {
                <p class="hint">
                    {count(preview.columns_not_shown, "more column is", "more columns are")}
                    {" listed under Columns."}
                </p>
            }
        </>
    }
}

fn line_view(line: &Line, import: &Import, answers: &AnswerState) -> Html {
    let colspan = (import.preview.columns.len() + 1).to_string();
    match line {
        Line::Sheet(name) => html! {
            <tr class="between"><td {colspan}><span>{format!("Sheet “{name}”")}</span></td></tr>
        },
        Line::More(rows) => html! {
            <tr class="between"><td {colspan}><span>{count(*rows, "more row", "more rows")}</span></td></tr>
        },
        Line::Meanings(topics) => meanings(topics, import, answers),
        Line::Row {
            number,
            cells,
            fate,
            words,
        } => html! {
            <tr class={class_of(*fate)}>
                <th scope="row"><div><span>{number}</span><span>{words.trim_end_matches('.')}</span></div></th>
                {cells_view(cells)}
            </tr>
        },
    }
}

fn meanings(topics: &[Option<Topic>], import: &Import, answers: &AnswerState) -> Html {
    let meaning = |(topic, letters): (&Option<Topic>, &String)| {
        let decision = import
            .decisions
            .iter()
            .find(|made| Some(&made.topic) == topic.as_ref());
        let label = format!("Column {letters} holds");
        html! { <td>{decision.map(|decision| control(decision, label, answers))}</td> }
    };
    let has_any = import
        .decisions
        .iter()
        .any(|made| topics.iter().flatten().any(|topic| *topic == made.topic));
    html! {
        if has_any {
            <tr class="meanings">
                <th scope="row">{"Read as"}</th>
                {for topics.iter().zip(&import.preview.columns).map(meaning)}
            </tr>
        }
    }
}

/// A title runs across the row, as it does in a spreadsheet, so that it widens no column.
fn cells_view(cells: &[String]) -> Html {
    match cells {
        [title, rest @ ..] if !rest.is_empty() && rest.iter().all(String::is_empty) => {
            html! { <td class="across" colspan={cells.len().to_string()}>{title}</td> }
        }
        _ => cells.iter().map(cell_view).collect(),
    }
}

fn cell_view(text: &String) -> Html {
    let is_figure = text.ends_with(|c: char| c.is_ascii_digit() || c == '%' || c == ')')
        && !text.contains(char::is_lowercase)
        && !text.starts_with(char::is_alphabetic);
    html! { <td class={is_figure.then_some("amount")}>{text}</td> }
}

fn class_of(fate: Fate) -> &'static str {
    match fate {
        Fate::Structure => "structure",
        Fate::Read => "read",
        Fate::Proof => "proof",
        Fate::Doubtful => "doubtful",
        Fate::LeftOut => "left-out",
    }
}
