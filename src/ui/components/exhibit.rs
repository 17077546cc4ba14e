//! Drawing an [`Exhibit`].

use super::cautions::{CautionList, spoken};
use super::controls::{Tabs, numbered_select};
use super::data_table::DataTable;
use super::disclosure::Disclosure;
use super::errors::problem_line;
use super::figure::Figure;
use super::offer::offer_button;
use super::terms::{bullets, with_terms};
use crate::exhibits::{Block, Card, Cell, Exhibit, Switch, Table};
use crate::ui::hooks::{Calculation, Dispatch, use_announcement, use_dispatch};
use crate::ui::state::Shared;
use yew::prelude::*;

/// A table with more columns, or with a longer cell, takes the whole width.
const MOST_NARROW_COLUMNS: usize = 6;
const LONGEST_NARROW_CELL: usize = 90;
/// A switch with more options is a list.
const MOST_TABS: usize = 3;
const MOST_PROBLEMS: usize = 8;

/// An option picked on one of an exhibit's switches.
pub(crate) struct ViewChoice {
    pub slot: usize,
    pub option: usize,
}

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    /// The exhibit, or the words to show in its place.
    pub exhibit: Result<Shared<Exhibit>, AttrValue>,
    /// It is of earlier entries, and its successor is on the way.
    pub is_stale: bool,
    #[prop_or_default]
    pub onview: Callback<ViewChoice>,
}

#[function_component]
pub(crate) fn ExhibitView(props: &Props) -> Html {
    let dispatch = use_dispatch();
    use_announcement(match &props.exhibit {
        Ok(exhibit) if !props.is_stale => spoken_findings(exhibit),
        _ => String::new(),
    });
    match &props.exhibit {
        Err(placeholder) => html! { <p class="hint excuse">{placeholder}</p> },
        Ok(exhibit) => html! {
            <div class={classes!("plot", props.is_stale.then_some("stale"))}>
                <div class="exhibit" inert={props.is_stale}>
                    {blocks_view(exhibit, &dispatch, &props.onview)}
                </div>
                if props.is_stale {
                    <p class="overlay top">{"Updating…"}</p>
                }
            </div>
        },
    }
}

pub(crate) fn calculated_exhibit(calculation: &Calculation<Exhibit>) -> Html {
    html! { <ExhibitView exhibit={calculation.or_placeholder()} is_stale={calculation.is_stale} /> }
}

/// What a screen reader says when the exhibit arrives.
fn spoken_findings(blocks: &[Block]) -> String {
    let finding = |block: &Block| match block {
        Block::Verdict(words) => Some(words.clone()),
        Block::Cautions(cautions) => spoken(cautions),
        _ => None,
    };
    let findings: Vec<_> = blocks.iter().filter_map(finding).collect();
    findings.join(" ")
}

fn blocks_view(blocks: &[Block], dispatch: &Dispatch, onview: &Callback<ViewChoice>) -> Html {
    let view = |block: &Block| block_view(block, dispatch, onview);
    // Switches that come together share a line. Any other block is a run of its own.
    let is_switch = |block: &Block| matches!(block, Block::View(_));
    let runs = blocks.chunk_by(|first, second| is_switch(first) && is_switch(second));
    // Keys keep a control the same element, and so keep the focus on it, as others come and go.
    let run_view = |(at, run): (usize, &[Block])| {
        html! {
            <key={at}>
                if is_switch(&run[0]) {
                    <div class="views">{for run.iter().map(view)}</div>
                } else {
                    {view(&run[0])}
                }
            </>
        }
    };
    runs.enumerate().map(run_view).collect()
}

fn block_view(block: &Block, dispatch: &Dispatch, onview: &Callback<ViewChoice>) -> Html {
    match block {
        Block::Cards(cards) => html! { <div class="cards">{for cards.iter().map(card)}</div> },
        Block::Verdict(words) => html! { <p class="finding">{with_terms(words)}</p> },
        Block::Cautions(cautions) => html! { <CautionList cautions={cautions.clone()} /> },
        Block::Obstacle(words) => html! { <p class="finding error" role="alert">{words}</p> },
        Block::Title(words) => html! { <h3 class="part">{words}</h3> },
        Block::Paragraph(words) => html! { <p class="paragraph">{words}</p> },
        Block::Heading(words) => html! { <h3>{words}</h3> },
        Block::Hint(words) => hint(words),
        Block::Notes(notes) => bullets(notes),
        Block::Problems(problems) if problems.is_empty() => Html::default(),
        Block::Problems(problems) => html! {
            <div role="alert">{for problems.iter().take(MOST_PROBLEMS).map(problem_line)}</div>
        },
        Block::Figure {
            title,
            caption,
            chart,
        } => {
            let chart = Ok(Shared::new((**chart).clone()));
            html! { <Figure title={title.clone()} {chart}>{hint(caption)}</Figure> }
        }
        Block::Table {
            title,
            caption,
            table,
        } => html! {
            <div class={classes!("tabled", is_wide(table).then_some("wide"))}>
                <h3>{title}</h3>
                {hint(caption)}
                <DataTable title={title.clone()} table={table.clone()} />
            </div>
        },
        Block::Offers(offers) => html! {
            <div class="table-tools">
                {for offers.iter().map(|offer| offer_button(offer, "", dispatch))}
            </div>
        },
        Block::View(switch) => view_switch(switch, onview),
        Block::Folded { title, blocks } => html! {
            <Disclosure title={title.clone()}>
                <div class="exhibit">{blocks_view(blocks, dispatch, onview)}</div>
            </Disclosure>
        },
    }
}

fn hint(words: &str) -> Html {
    html! {
        if !words.is_empty() {
            <p class="hint">{with_terms(words)}</p>
        }
    }
}

fn card(card: &Card) -> Html {
    html! {
        <div class={classes!("result", card.ink.name())}>
            <>
                <span class="basis">{&card.label}</span>
                <span class="amount">
                    <strong>{card.figure.to_string()}</strong>{" "}<small>{&card.unit}</small>
                </span>
                <span class="share">{&card.detail}</span>
            </>
        </div>
    }
}

fn is_wide(table: &Table) -> bool {
    let is_long = |cell: &Cell| cell.to_string().len() > LONGEST_NARROW_CELL;
    table.headings.len() > MOST_NARROW_COLUMNS || table.rows.iter().flatten().any(is_long)
}

fn view_switch(switch: &Switch, onview: &Callback<ViewChoice>) -> Html {
    let Switch { slot, chosen, .. } = *switch;
    let options = switch.options.clone();
    let onchoose = onview.reform(move |option| ViewChoice { slot, option });
    html! {
        <div key={slot} class="view">
            <span>{&switch.label}</span>
            if options.len() <= MOST_TABS {
                <Tabs label={switch.label.clone()} tabs={options} {chosen} {onchoose} />
            } else {
                {numbered_select(&switch.label, options, chosen, &onchoose)}
            }
        </div>
    }
}
