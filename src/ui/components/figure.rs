//! A chart with its title, values on hover or touch, data table and download.

use super::data_table::DataTable;
use crate::exhibits::Chart;
use crate::ui::browser::{self, Size};
use crate::ui::charts::{self, Palette, Point};
use crate::ui::hooks::{set_with, use_is_dark, use_size};
use crate::ui::state::Shared;
use std::rc::Rc;
use web_sys::HtmlCanvasElement;
use yew::prelude::*;

/// A chart of bars is drawn at one of three heights, by its number of rows.
const MOST_ROWS_IF_SHORT: usize = 4;
const MOST_ROWS_UNLESS_TALL: usize = 8;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub title: AttrValue,
    /// The chart, or why there is none.
    pub chart: Result<Shared<Chart>, AttrValue>,
    /// The chart is of earlier entries, and its successor is on the way.
    #[prop_or_default]
    pub is_stale: bool,
    /// A caption or controls, shown under the title.
    #[prop_or_default]
    pub children: Html,
}

/// The canvas is painted again whenever any of this changes.
#[derive(PartialEq)]
struct Painting {
    canvas: NodeRef,
    chart: Option<Shared<Chart>>,
    size: Size,
    palette: Rc<Palette>,
    pointer: Option<Point>,
}

impl Painting {
    fn paint(&self) {
        if let Some(canvas) = self.canvas.cast::<HtmlCanvasElement>()
            && self.size.width > 0.0
        {
            let chart = self.chart.as_deref();
            charts::paint(&canvas, chart, self.size, &self.palette, self.pointer);
        }
    }
}

#[function_component]
pub(crate) fn Figure(props: &Props) -> Html {
    let canvas = use_node_ref();
    let size = use_size(&canvas);
    let is_dark = use_is_dark();
    let palette = use_memo(is_dark, |_| Palette::of_page());
    let pointer = use_state_eq(|| None::<Point>);
    let shows_table = use_state(|| false);
    let chart = props.chart.clone().ok();
    let painting = Painting {
        canvas: canvas.clone(),
        chart: chart.clone(),
        size,
        palette: palette.clone(),
        pointer: *pointer,
    };
    use_effect_with(painting, Painting::paint);

    let point = set_with(&pointer, |event: PointerEvent| {
        Some((event.offset_x().into(), event.offset_y().into()))
    });
    // A finger leaves as soon as it lifts, and its values should stay to be read.
    let leave = {
        let pointer = pointer.setter();
        move |event: PointerEvent| {
            if event.pointer_type() == "mouse" {
                pointer.set(None);
            }
        }
    };
    let download = {
        let chart = chart.clone();
        let title = props.title.clone();
        move |_| {
            if let Some(url) = chart
                .as_ref()
                .and_then(|chart| charts::png_url(chart, &title, &palette))
            {
                browser::download_url(&browser::file_name(&title, "png"), &url);
            }
        }
    };
    let has_table = *shows_table;
    let toggle_table = set_with(&shows_table, move |_| !has_table);
    let height = match chart.as_ref().map_or(0, |chart| chart.y.categories.len()) {
        1..=MOST_ROWS_IF_SHORT => Some("short"),
        0..=MOST_ROWS_UNLESS_TALL => None,
        _ => Some("tall"),
    };
    let current = chart.filter(|_| !props.is_stale);
    let overlay = match &props.chart {
        Err(placeholder) => Some(placeholder.clone()),
        Ok(_) => props.is_stale.then_some("Updating…".into()),
    };
    html! {
        <figure class={classes!("figure", props.is_stale.then_some("stale"))}>
            <figcaption><h3>{&props.title}</h3>{props.children.clone()}</figcaption>
            <div class={classes!("plot", height)}>
                <canvas
                    ref={canvas} role="img"
                    aria-label={format!("{}. Its figures are in the data table.", props.title)}
                    tabindex="-1"
                    onpointermove={point.clone()} onpointerdown={point} onpointerleave={leave}
                    onblur={move |_| pointer.set(None)}
                />
                if let Some(overlay) = overlay {
                    <p class="overlay">{overlay}</p>
                }
            </div>
            <div class="tools">
                <button class="link" aria-expanded={has_table.to_string()} onclick={toggle_table}>
                    {"Data table"}
                </button>
                <button class="link" disabled={current.is_none()} onclick={download}>
                    {"Download PNG"}
                </button>
            </div>
            if let Some(chart) = current.filter(|_| has_table) {
                <DataTable title={props.title.clone()} table={chart.table.clone()} />
            }
        </figure>
    }
}
