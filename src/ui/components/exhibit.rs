//! Drawing an [`Exhibit`].

use super::cautions::{CautionList, spoken};
use super::data_table::{DataTable, offer_button};
use super::{Disclosure, ProblemLink, Select, Tabs, bullets, glossed};
use crate::exhibits::{Block, Card, Exhibit, Switch};
use crate::ui::charts::Figure;
use crate::ui::hooks::{Dispatch, Gradual, use_announcement, use_dispatch};
use crate::ui::state::Shared;
use yew::prelude::*;

/// A table with a sentence in it takes the whole width.
const LONG_CELL: usize = 90;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    /// The exhibit, or the words to show in its place.
    pub exhibit: Result<Shared<Exhibit>, AttrValue>,
    /// It is of earlier entries, and its successor is on the way.
    pub is_stale: bool,
    /// Given a switch's slot and the option chosen.
    #[prop_or_default]
    pub onview: Callback<(usize, usize)>,
}

#[function_component]
pub(crate) fn ExhibitView(props: &Props) -> Html {
    let dispatch = use_dispatch();
    use_announcement(
        props
            .exhibit
            .iter()
            .filter(|_| !props.is_stale)
            .map(|exhibit| findings(exhibit))
            .collect(),
    );
    match &props.exhibit {
        Err(excuse) => html! { <p class="hint excuse">{excuse}</p> },
        Ok(exhibit) => html! {
            <div class={classes!("plot", props.is_stale.then_some("stale"))}>
                <div class="exhibit" inert={props.is_stale}>{blocks(exhibit, &dispatch, &props.onview)}</div>
                if props.is_stale { <p class="overlay top">{"Updating…"}</p> }
            </div>
        },
    }
}

fn findings(blocks: &[Block]) -> String {
    let finding = |block: &Block| match block {
        Block::Verdict(words) => Some(words.clone()),
        Block::Cautions(cautions) => spoken(cautions),
        _ => None,
    };
    blocks
        .iter()
        .filter_map(finding)
        .collect::<Vec<_>>()
        .join(" ")
}

pub(crate) fn exhibit(worked: &Gradual<Exhibit>) -> Html {
    html! { <ExhibitView exhibit={worked.or_excuse()} is_stale={worked.is_stale} /> }
}

pub(crate) fn card_face(card: &Card) -> Html {
    html! {
        <>
            <span class="basis">{&card.label}</span>
            <span class="amount"><strong>{card.figure.to_string()}</strong>{" "}<small>{&card.unit}</small></span>
            <span class="share">{&card.detail}</span>
        </>
    }
}

fn blocks(blocks: &[Block], dispatch: &Dispatch, onview: &Callback<(usize, usize)>) -> Html {
    let hint =
        |words: &str| html! { if !words.is_empty() { <p class="hint">{glossed(words)}</p> } };
    let block = |block: &Block| match block {
        Block::Cards(cards) => {
            html! { <div class="cards">{for cards.iter().map(|card| html! { <div class={classes!("result", card.ink.name())}>{card_face(card)}</div> })}</div> }
        }
        Block::Verdict(words) => html! { <p class="finding">{glossed(words)}</p> },
        Block::Cautions(cautions) => html! { <CautionList cautions={cautions.clone()} /> },
        Block::Obstacle(words) => html! { <p class="finding error" role="alert">{words}</p> },
        Block::Heading(words) => html! { <h3>{words}</h3> },
        Block::Hint(words) => hint(words),
        Block::Notes(notes) => bullets(notes),
        Block::Problems(problems) if problems.is_empty() => Html::default(),
        Block::Problems(problems) => {
            html! { <div role="alert">{for problems.iter().take(8).map(|problem| html! { <p class="error"><ProblemLink problem={problem.clone()} /></p> })}</div> }
        }
        Block::Figure(title, caption, chart) => {
            html! { <Figure title={title.clone()} chart={Ok(Shared::new((**chart).clone()))}>{hint(caption)}</Figure> }
        }
        Block::Table(title, caption, table) => html! {
            <div class={classes!("tabled", (table.headings.len() > 6 || table.rows.iter().flatten().any(|cell| cell.to_string().len() > LONG_CELL)).then_some("wide"))}>
                <h3>{title}</h3>{hint(caption)}<DataTable title={title.clone()} table={table.clone()} />
            </div>
        },
        Block::Offers(offers) => {
            html! { <div class="table-tools">{for offers.iter().map(|offer| offer_button(offer, "", dispatch))}</div> }
        }
        Block::View(switch) => view_switch(switch, onview),
        Block::Folded(title, inner) => {
            html! { <Disclosure title={title.clone()}><div class="exhibit">{self::blocks(inner, dispatch, onview)}</div></Disclosure> }
        }
    };
    // Switches that come together share a line.
    let is_switch = |block: &Block| matches!(block, Block::View(_));
    // Keys keep a control the same element, and so keep the focus on it, as others come and go.
    let run = |(at, run): (usize, &[Block])| {
        html! { <key={at}>if is_switch(&run[0]) { <div class="views">{for run.iter().map(block)}</div> } else { {block(&run[0])} }</> }
    };
    blocks
        .chunk_by(|first, second| is_switch(first) && is_switch(second))
        .enumerate()
        .map(run)
        .collect()
}

fn view_switch(
    Switch {
        slot,
        label,
        options,
        chosen,
    }: &Switch,
    onview: &Callback<(usize, usize)>,
) -> Html {
    const MOST_TABS: usize = 3;
    let slot = *slot;
    let onchoose = onview.reform(move |at| (slot, at));
    html! {
        <div key={slot} class="view">
            <span>{label}</span>
            if options.len() <= MOST_TABS {
                <Tabs label={label.clone()} tabs={options.clone()} chosen={*chosen} {onchoose} />
            } else {
                {numbered_select(label, options.clone(), *chosen, &onchoose)}
            }
        </div>
    }
}

/// A list to choose from by position.
pub(crate) fn numbered_select(
    label: &str,
    options: Vec<String>,
    chosen: usize,
    onchoose: &Callback<usize>,
) -> Html {
    let options: Vec<_> = options
        .into_iter()
        .enumerate()
        .map(|(at, option)| (at.to_string(), option))
        .collect();
    let onchange = onchoose.reform(|at: String| at.parse().unwrap_or(0));
    html! { <Select naming={super::Naming::from(label)} {options} value={chosen.to_string()} {onchange} /> }
}
