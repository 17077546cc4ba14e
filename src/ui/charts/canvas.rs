//! A canvas addressed in CSS pixels, and sharp at any pixel ratio.

use crate::exhibits::Ink;
use crate::ui::browser;
use plotters::style::{RGBAColor, ShapeStyle};
use plotters_backend::{BackendCoord, DrawingBackend};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

/// Plotters works in whole units. At this many to the pixel, its lines do not kink.
pub(super) const FINE: f64 = 8.0;
const FONT: &str =
    "-apple-system, BlinkMacSystemFont, 'Segoe UI', Roboto, 'Liberation Sans', sans-serif";

pub(super) type Point = (f64, f64);

/// The page's colours, in the order of [`Ink`].
#[derive(Clone, PartialEq)]
pub(super) struct Palette(Vec<[u8; 3]>);

impl Palette {
    pub fn of_page() -> Self {
        let colour = |name: &&str| {
            let hex = u32::from_str_radix(
                browser::style_property(&format!("--{name}"))
                    .trim()
                    .trim_start_matches('#'),
                16,
            );
            let [_, red, green, blue] = hex.unwrap_or(0x808080).to_be_bytes();
            [red, green, blue]
        };
        Self(Ink::NAMES.iter().map(colour).collect())
    }
}

#[derive(Clone, Copy)]
pub(super) struct Lettering {
    pub ink: Ink,
    /// `left`, `center` or `right`
    pub align: &'static str,
    pub is_bold: bool,
    /// Clears whatever runs behind the letters.
    pub has_halo: bool,
}

impl Lettering {
    pub fn muted(align: &'static str) -> Self {
        Self {
            ink: Ink::Muted,
            align,
            is_bold: false,
            has_halo: false,
        }
    }

    pub fn bold(ink: Ink, align: &'static str) -> Self {
        Self {
            ink,
            align,
            is_bold: true,
            has_halo: true,
        }
    }
}

pub(super) struct Canvas<'p> {
    backend: CanvasBackend,
    context: CanvasRenderingContext2d,
    palette: &'p Palette,
    is_bold: Option<bool>,
}

fn fine((x, y): Point) -> BackendCoord {
    ((x * FINE).round() as i32, (y * FINE).round() as i32)
}

// Drawing on a 2D context cannot fail, so plotters' results are dropped.
impl<'p> Canvas<'p> {
    pub fn clear(
        element: &HtmlCanvasElement,
        (width, height): Point,
        ratio: f64,
        palette: &'p Palette,
    ) -> Option<Self> {
        let pixels = [width, height].map(|length| (length * ratio).round() as u32);
        if [element.width(), element.height()] != pixels {
            element.set_width(pixels[0]);
            element.set_height(pixels[1]);
        }
        let context: CanvasRenderingContext2d = element.get_context("2d").ok()??.unchecked_into();
        context
            .set_transform(ratio / FINE, 0.0, 0.0, ratio / FINE, 0.0, 0.0)
            .ok()?;
        context.set_line_join("round");
        context.set_text_baseline("middle");
        let mut canvas = Self {
            backend: CanvasBackend::with_canvas_object(element.clone())?,
            context,
            palette,
            is_bold: None,
        };
        canvas.rectangle((0.0, 0.0), (width + 1.0, height + 1.0), Ink::Paper, 1.0);
        Some(canvas)
    }

    fn style(&self, ink: Ink, opacity: f64, width: f64) -> ShapeStyle {
        let [red, green, blue] = self.palette.0[ink as usize];
        ShapeStyle {
            color: RGBAColor(red, green, blue, opacity),
            filled: true,
            stroke_width: (width * FINE) as u32,
        }
    }

    fn css(&self, ink: Ink) -> String {
        let [red, green, blue] = self.palette.0[ink as usize];
        format!("rgb({red},{green},{blue})")
    }

    pub fn line(&mut self, points: &[Point], ink: Ink, width: f64) {
        let _ = self.backend.draw_path(
            points.iter().copied().map(fine),
            &self.style(ink, 1.0, width),
        );
    }

    pub fn dashed_line(&mut self, points: &[Point], ink: Ink, width: f64) {
        let dashes = js_sys::Array::of2(
            &(3.0 * width * FINE).into(),
            &(1.5 * width * FINE + FINE).into(),
        );
        let _ = self.context.set_line_dash(&dashes);
        self.line(points, ink, width);
        let _ = self.context.set_line_dash(&js_sys::Array::new());
    }

    pub fn rectangle(&mut self, from: Point, to: Point, ink: Ink, opacity: f64) {
        let _ = self
            .backend
            .draw_rect(fine(from), fine(to), &self.style(ink, opacity, 0.0), true);
    }

    pub fn area(&mut self, outline: impl Iterator<Item = Point>, ink: Ink) {
        let _ = self
            .backend
            .fill_polygon(outline.map(fine), &self.style(ink, 0.2, 0.0));
    }

    pub fn speck(&mut self, at: Point, ink: Ink) {
        let _ =
            self.backend
                .draw_circle(fine(at), 2 * FINE as u32, &self.style(ink, 0.45, 0.0), true);
    }

    pub fn dot(&mut self, at: Point, ink: Ink) {
        for (ink, radius) in [(Ink::Paper, 6.0), (ink, 4.5)] {
            let _ = self.backend.draw_circle(
                fine(at),
                (radius * FINE) as u32,
                &self.style(ink, 1.0, 0.0),
                true,
            );
        }
    }

    fn set_font(&mut self, is_bold: bool) {
        if self.is_bold.replace(is_bold) != Some(is_bold) {
            self.context.set_font(&format!(
                "{} {}px {FONT}",
                if is_bold { 600 } else { 400 },
                12.0 * FINE
            ));
        }
    }

    // Text bypasses plotters-canvas, which measures it with an inline style that a strict policy blocks.
    pub fn text_width(&mut self, text: &str, is_bold: bool) -> f64 {
        self.set_font(is_bold);
        self.context
            .measure_text(text)
            .map_or(0.0, |metrics| metrics.width() / FINE)
    }

    pub fn text(&mut self, text: &str, (x, y): Point, lettering: Lettering) {
        self.set_font(lettering.is_bold);
        self.context.set_text_align(lettering.align);
        if lettering.has_halo {
            self.context.set_stroke_style_str(&self.css(Ink::Paper));
            self.context.set_line_width(4.0 * FINE);
            let _ = self.context.stroke_text(text, x * FINE, y * FINE);
        }
        self.context.set_fill_style_str(&self.css(lettering.ink));
        let _ = self.context.fill_text(text, x * FINE, y * FINE);
    }
}
