//! A whole chart, on the page or as an image.

use super::canvas::{Align, Canvas, Palette, Point, TextStyle};
use super::plot::Plot;
use super::{axes, labels, marks, readout};
use crate::exhibits::{Chart, Ink};
use crate::ui::browser::{self, Size};
use wasm_bindgen::JsCast;
use web_sys::HtmlCanvasElement;

const IMAGE_SIZE: Size = Size {
    width: 720.0,
    height: 420.0,
};
const IMAGE_PIXEL_RATIO: f64 = 2.5;
/// An image carries its own title, on this line, and the chart starts below it.
const IMAGE_TITLE_Y: f64 = 16.0;
const IMAGE_CEILING: f64 = 30.0;

/// Clears `element` and draws the chart if there is one, with the values nearest the `pointer`.
pub(crate) fn paint(
    element: &HtmlCanvasElement,
    chart: Option<&Chart>,
    size: Size,
    palette: &Palette,
    pointer: Option<Point>,
) {
    let canvas = Canvas::clear(element, size, browser::pixel_ratio(), palette);
    if let Some(mut canvas) = canvas
        && let Some(chart) = chart
    {
        draw(&mut canvas, chart, size, 0.0, pointer);
    }
}

/// The chart as a PNG, in a `data:` address.
pub(crate) fn png_url(chart: &Chart, title: &str, palette: &Palette) -> Option<String> {
    let element: HtmlCanvasElement = browser::create("canvas")?.unchecked_into();
    let mut canvas = Canvas::clear(&element, IMAGE_SIZE, IMAGE_PIXEL_RATIO, palette)?;
    let title_at = (IMAGE_SIZE.width / 2.0, IMAGE_TITLE_Y);
    canvas.text(title, title_at, TextStyle::bold(Ink::Text, Align::Centre));
    draw(&mut canvas, chart, IMAGE_SIZE, IMAGE_CEILING, None);
    element.to_data_url().ok()
}

/// Leaves the canvas above `ceiling` as it is.
fn draw(canvas: &mut Canvas, chart: &Chart, size: Size, ceiling: f64, pointer: Option<Point>) {
    let plot = Plot::lay_out(chart, canvas, size, ceiling);
    axes::draw(canvas, &plot, ceiling);
    for mark in &chart.marks {
        marks::draw(canvas, &plot, mark);
    }
    labels::draw(canvas, &plot);
    if let Some(pointer) = pointer {
        readout::draw(canvas, &plot, pointer, size.width);
    }
}
