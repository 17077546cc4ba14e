//! Two risks drawn head to tail. A chart would stretch its axes, and with them the angle.

use crate::exhibits::Ink;
use crate::exhibits::reserve::proposals::{Arrow, Arrows};
use crate::form::text;
use yew::prelude::*;

const WIDTH: f64 = 300.0;
const HEIGHT: f64 = 130.0;
const MARGIN: f64 = 10.0;
const HEAD_LENGTH: f64 = 9.0;
const HALF_HEAD_WIDTH: f64 = 4.0;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub title: AttrValue,
    pub arrows: Arrows,
}

/// Rightwards and downwards, in the picture's units.
#[derive(Clone, Copy)]
struct Point {
    x: f64,
    y: f64,
}

/// Where the first arrow starts, where the two meet, and where the second ends.
fn corners(arrows: &Arrows) -> [Point; 3] {
    let growth = arrows.growth.length;
    let mismatch = arrows.mismatch.length;
    let cosine = arrows.correlation;
    let end_x = growth + mismatch * cosine;
    let rise = mismatch.abs() * (1.0 - cosine * cosine).sqrt();
    let left = growth.min(end_x).min(0.0);
    let right = growth.max(end_x).max(0.0);
    let scale = ((WIDTH - 2.0 * MARGIN) / (right - left)).min((HEIGHT - 2.0 * MARGIN) / rise);
    let point = |x: f64, up: f64| Point {
        x: WIDTH / 2.0 + scale * (x - (left + right) / 2.0),
        y: HEIGHT / 2.0 - scale * (up - rise / 2.0),
    };
    [point(0.0, 0.0), point(growth, 0.0), point(end_x, rise)]
}

fn arrow(from: Point, to: Point, ink: Ink) -> Html {
    let length = (to.x - from.x).hypot(to.y - from.y);
    if length < 1.0 {
        return Html::default();
    }
    let along_x = (to.x - from.x) / length;
    let along_y = (to.y - from.y) / length;
    let barb = |aside: f64| {
        let x = to.x - HEAD_LENGTH * along_x - aside * along_y;
        let y = to.y - HEAD_LENGTH * along_y + aside * along_x;
        format!("{x} {y}")
    };
    let [tail, head] = [from, to].map(|point| format!("{} {}", point.x, point.y));
    let left = barb(HALF_HEAD_WIDTH);
    let right = barb(-HALF_HEAD_WIDTH);
    html! { <path class={ink.name()} d={format!("M{tail}L{head}M{left}L{head}L{right}")} /> }
}

#[function_component]
pub(super) fn ArrowsView(Props { title, arrows }: &Props) -> Html {
    let [start, joint, end] = corners(arrows);
    let key = |arrow: &Arrow, ink: Ink| html! { <li class={ink.name()}>{&arrow.label}</li> };
    let angle = format!(
        "They meet at {}°. The correlation ρ, {}, sets that angle: with none it would be 90°.",
        text::fixed(meeting_angle(arrows), 0),
        text::significant(arrows.correlation, 3)
    );
    html! {
        <figure class="arrows">
            <figcaption><h3>{title}</h3></figcaption>
            <svg viewBox={format!("0 0 {WIDTH} {HEIGHT}")} role="img" aria-label={title}>
                {arrow(start, joint, Ink::Apra)}
                {arrow(joint, end, Ink::Prudential)}
                {arrow(start, end, Ink::Taskforce)}
            </svg>
            <ul>
                {key(&arrows.growth, Ink::Apra)}
                {key(&arrows.mismatch, Ink::Prudential)}
                {key(&arrows.combined, Ink::Taskforce)}
            </ul>
            <p class="hint">{angle}</p>
        </figure>
    }
}

/// The triangle's angle where the two arrows meet, in degrees.
fn meeting_angle(arrows: &Arrows) -> f64 {
    let are_opposed = arrows.growth.length * arrows.mismatch.length < 0.0;
    let turn = libm::acos(arrows.correlation).to_degrees();
    if are_opposed { turn } else { 180.0 - turn }
}
