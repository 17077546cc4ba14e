//! A canvas addressed in CSS pixels, and sharp at any pixel ratio.

use crate::exhibits::Ink;
use crate::ui::browser::{self, Size};
use plotters::style::{RGBAColor, RGBColor, ShapeStyle};
use plotters_backend::{BackendCoord, DrawingBackend};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

/// Plotters works in whole units. At this many to the pixel, its lines do not kink.
pub(super) const UNITS_PER_PIXEL: f64 = 8.0;
pub(super) const LINE_HEIGHT: f64 = 16.0;
const FONT: &str =
    "-apple-system, BlinkMacSystemFont, 'Segoe UI', Roboto, 'Liberation Sans', sans-serif";
const FONT_SIZE: f64 = 12.0;
const HALO_WIDTH: f64 = 4.0;
const AREA_OPACITY: f64 = 0.2;
const SPECK_OPACITY: f64 = 0.45;
const SPECK_RADIUS: f64 = 2.0;
pub(super) const DOT_RADIUS: f64 = 4.5;
const DOT_HALO_RADIUS: f64 = 6.0;
/// For a colour that the style sheet does not give.
const GREY: RGBColor = RGBColor(128, 128, 128);

/// x, then y.
pub(crate) type Point = (f64, f64);

/// The colour that the page's style sheet gives each ink.
#[derive(Clone, PartialEq)]
pub(crate) struct Palette([(Ink, RGBColor); Ink::ALL.len()]);

impl Palette {
    pub fn of_page() -> Self {
        Self(Ink::ALL.map(|ink| (ink, page_colour(ink.name()))))
    }

    fn colour(&self, wanted: Ink) -> RGBColor {
        let found = self.0.iter().find(|(ink, _)| *ink == wanted);
        found.map_or(GREY, |(_, colour)| *colour)
    }
}

fn page_colour(name: &str) -> RGBColor {
    let written = browser::style_property(&format!("--{name}")).unwrap_or_default();
    let Ok(hex) = u32::from_str_radix(written.trim().trim_start_matches('#'), 16) else {
        return GREY;
    };
    let [_, red, green, blue] = hex.to_be_bytes();
    RGBColor(red, green, blue)
}

#[derive(Clone, Copy)]
pub(super) enum Align {
    Left,
    Centre,
    Right,
}

#[derive(Clone, Copy)]
pub(super) struct TextStyle {
    ink: Ink,
    align: Align,
    is_bold: bool,
    /// Clears whatever runs behind the letters.
    has_halo: bool,
}

impl TextStyle {
    pub fn plain(ink: Ink, align: Align) -> Self {
        Self {
            ink,
            align,
            is_bold: false,
            has_halo: false,
        }
    }

    pub fn muted(align: Align) -> Self {
        Self::plain(Ink::Muted, align)
    }

    pub fn bold(ink: Ink, align: Align) -> Self {
        Self {
            ink,
            align,
            is_bold: true,
            has_halo: true,
        }
    }

    pub fn with_halo(self) -> Self {
        Self {
            has_halo: true,
            ..self
        }
    }
}

pub(super) struct Canvas<'p> {
    backend: CanvasBackend,
    context: CanvasRenderingContext2d,
    palette: &'p Palette,
    /// Of the font last set, since setting one is slow.
    is_bold: Option<bool>,
}

fn in_units((x, y): Point) -> BackendCoord {
    let round = |pixels: f64| (pixels * UNITS_PER_PIXEL).round() as i32;
    (round(x), round(y))
}

// Drawing on a 2D context cannot fail, so plotters' results are dropped.
impl<'p> Canvas<'p> {
    /// Sizes `element` for this `ratio` of device pixels to CSS pixels, and paints it over.
    pub fn clear(
        element: &HtmlCanvasElement,
        size: Size,
        ratio: f64,
        palette: &'p Palette,
    ) -> Option<Self> {
        let width = (size.width * ratio).round() as u32;
        let height = (size.height * ratio).round() as u32;
        if element.width() != width || element.height() != height {
            element.set_width(width);
            element.set_height(height);
        }
        let context: CanvasRenderingContext2d = element.get_context("2d").ok()??.unchecked_into();
        let scale = ratio / UNITS_PER_PIXEL;
        context
            .set_transform(scale, 0.0, 0.0, scale, 0.0, 0.0)
            .ok()?;
        context.set_line_join("round");
        context.set_text_baseline("middle");
        let mut canvas = Self {
            backend: CanvasBackend::with_canvas_object(element.clone())?,
            context,
            palette,
            is_bold: None,
        };
        let past_corner = (size.width + 1.0, size.height + 1.0);
        canvas.rectangle((0.0, 0.0), past_corner, Ink::Paper, 1.0);
        Some(canvas)
    }

    fn fill(&self, ink: Ink, opacity: f64) -> ShapeStyle {
        let RGBColor(red, green, blue) = self.palette.colour(ink);
        ShapeStyle {
            color: RGBAColor(red, green, blue, opacity),
            filled: true,
            stroke_width: 0,
        }
    }

    fn css_colour(&self, ink: Ink) -> String {
        let RGBColor(red, green, blue) = self.palette.colour(ink);
        format!("rgb({red},{green},{blue})")
    }

    pub fn line(&mut self, points: &[Point], ink: Ink, width: f64) {
        let style = ShapeStyle {
            stroke_width: (width * UNITS_PER_PIXEL) as u32,
            ..self.fill(ink, 1.0)
        };
        _ = self
            .backend
            .draw_path(points.iter().copied().map(in_units), &style);
    }

    pub fn dashed_line(&mut self, points: &[Point], ink: Ink, width: f64) {
        let dash = 3.0 * width * UNITS_PER_PIXEL;
        let gap = (1.5 * width + 1.0) * UNITS_PER_PIXEL;
        let pattern = js_sys::Array::of2(&dash.into(), &gap.into());
        _ = self.context.set_line_dash(&pattern);
        self.line(points, ink, width);
        _ = self.context.set_line_dash(&js_sys::Array::new());
    }

    pub fn rectangle(&mut self, from: Point, to: Point, ink: Ink, opacity: f64) {
        let style = self.fill(ink, opacity);
        _ = self
            .backend
            .draw_rect(in_units(from), in_units(to), &style, true);
    }

    pub fn area(&mut self, outline: impl Iterator<Item = Point>, ink: Ink) {
        let style = self.fill(ink, AREA_OPACITY);
        _ = self.backend.fill_polygon(outline.map(in_units), &style);
    }

    fn circle(&mut self, at: Point, radius: f64, ink: Ink, opacity: f64) {
        let style = self.fill(ink, opacity);
        let radius = (radius * UNITS_PER_PIXEL) as u32;
        _ = self.backend.draw_circle(in_units(at), radius, &style, true);
    }

    /// One of the many points of a scatter.
    pub fn speck(&mut self, at: Point, ink: Ink) {
        self.circle(at, SPECK_RADIUS, ink, SPECK_OPACITY);
    }

    pub fn dot(&mut self, at: Point, ink: Ink) {
        self.circle(at, DOT_HALO_RADIUS, Ink::Paper, 1.0);
        self.circle(at, DOT_RADIUS, ink, 1.0);
    }

    fn set_font(&mut self, is_bold: bool) {
        if self.is_bold == Some(is_bold) {
            return;
        }
        self.is_bold = Some(is_bold);
        let weight = if is_bold { 600 } else { 400 };
        let size = FONT_SIZE * UNITS_PER_PIXEL;
        self.context.set_font(&format!("{weight} {size}px {FONT}"));
    }

    // Text bypasses plotters-canvas, which measures it with an inline style that a strict policy
    // blocks.
    pub fn text_width(&mut self, text: &str, style: TextStyle) -> f64 {
        self.set_font(style.is_bold);
        self.context
            .measure_text(text)
            .map_or(0.0, |metrics| metrics.width() / UNITS_PER_PIXEL)
    }

    pub fn widest(&mut self, texts: &[&str], style: TextStyle) -> f64 {
        texts
            .iter()
            .map(|text| self.text_width(text, style))
            .fold(0.0, f64::max)
    }

    /// The point is halfway up the letters.
    pub fn text(&mut self, text: &str, (x, y): Point, style: TextStyle) {
        let x = x * UNITS_PER_PIXEL;
        let y = y * UNITS_PER_PIXEL;
        self.set_font(style.is_bold);
        self.context.set_text_align(match style.align {
            Align::Left => "left",
            Align::Centre => "center",
            Align::Right => "right",
        });
        if style.has_halo {
            self.context
                .set_stroke_style_str(&self.css_colour(Ink::Paper));
            self.context.set_line_width(HALO_WIDTH * UNITS_PER_PIXEL);
            _ = self.context.stroke_text(text, x, y);
        }
        self.context.set_fill_style_str(&self.css_colour(style.ink));
        _ = self.context.fill_text(text, x, y);
    }
}
