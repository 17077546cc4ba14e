use super::canvas::{Canvas, Lettering, Palette, Point};
use super::draw::draw;
use crate::exhibits::{Chart, Ink};
use crate::ui::browser;
use crate::ui::components::DataTable;
use crate::ui::hooks::{use_colour_scheme, use_size};
use crate::ui::state::Shared;
use wasm_bindgen::JsCast;
use web_sys::HtmlCanvasElement;
use yew::prelude::*;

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

/// A chart with its title, values on hover or touch, data table and download.
#[function_component]
pub(crate) fn Figure(props: &Props) -> Html {
    let canvas = use_node_ref();
    let size = use_size(&canvas);
    let is_dark = use_colour_scheme();
    let palette = use_memo(is_dark, |_| Palette::of_page());
    let pointer = use_state_eq(|| None::<Point>);
    let shows_table = use_state(|| false);
    let chart = props.chart.clone().ok();

    use_effect_with(
        (
            chart.clone(),
            size,
            palette.clone(),
            *pointer,
            canvas.clone(),
        ),
        |(chart, size, palette, pointer, canvas)| {
            let element = canvas.cast::<HtmlCanvasElement>().filter(|_| size.0 > 0.0);
            let canvas = element.and_then(|element| {
                Canvas::clear(&element, *size, browser::pixel_ratio(), palette)
            });
            if let Some((mut canvas, chart)) = canvas.zip(chart.as_ref()) {
                draw(&mut canvas, chart, *size, 0.0, *pointer);
            }
        },
    );

    let point = {
        let pointer = pointer.setter();
        Callback::from(move |event: PointerEvent| {
            pointer.set(Some((event.offset_x().into(), event.offset_y().into())))
        })
    };
    // A finger leaves as soon as it lifts, and its values should stay to be read.
    let leave = {
        let pointer = pointer.setter();
        move |event: PointerEvent| {
            if event.pointer_type() == "mouse" {
                pointer.set(None)
            }
        }
    };
    let download = {
        let (chart, title) = (chart.clone(), props.title.clone());
        move |_| {
            chart
                .iter()
                .for_each(|chart| download_png(chart, &title, &palette).unwrap_or_default())
        }
    };
    let toggle_table = {
        let shows_table = shows_table.clone();
        move |_| shows_table.set(!*shows_table)
    };
    let is_tall = chart
        .as_ref()
        .is_some_and(|chart| chart.y.categories.len() > 8);
    let current = chart.filter(|_| !props.is_stale);
    let overlay = props
        .chart
        .clone()
        .err()
        .or(props.is_stale.then_some("Updating…".into()));
    html! {
        <figure class={classes!("figure", props.is_stale.then_some("stale"))}>
            <figcaption><h3>{&props.title}</h3>{props.children.clone()}</figcaption>
            <div class={classes!("plot", is_tall.then_some("tall"))}>
                <canvas ref={canvas} role="img" aria-label={format!("{}. Its figures are in the data table.", props.title)} tabindex="-1"
                    onpointermove={point.clone()} onpointerdown={point} onpointerleave={leave} onblur={move |_| pointer.set(None)} />
                if let Some(overlay) = overlay { <p class="overlay">{overlay}</p> }
            </div>
            <div class="tools">
                <button class="link" aria-expanded={shows_table.to_string()} onclick={toggle_table}>{"Data table"}</button>
                <button class="link" disabled={current.is_none()} onclick={download}>{"Download PNG"}</button>
            </div>
            if let Some(chart) = current.filter(|_| *shows_table) {
                <DataTable title={props.title.clone()} table={chart.table.clone()} />
            }
        </figure>
    }
}

fn download_png(chart: &Chart, title: &str, palette: &Palette) -> Option<()> {
    const SIZE: Point = (720.0, 420.0);
    let element: HtmlCanvasElement = browser::create("canvas")?.unchecked_into();
    let mut canvas = Canvas::clear(&element, SIZE, 2.5, palette)?;
    canvas.text(
        title,
        (SIZE.0 / 2.0, 16.0),
        Lettering::bold(Ink::Text, "center"),
    );
    draw(&mut canvas, chart, SIZE, 30.0, None);
    browser::save_address(
        &browser::file_name(title, "png"),
        &element.to_data_url().ok()?,
    )
}
