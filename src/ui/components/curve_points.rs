//! The points of a yield curve. Each is a list of a term and a rate.

use super::entry::{EntryField, ListProps};
use super::errors::{error_text, message_at};
use crate::form::{Entry, Field, Node, Place, Range};
use crate::ui::browser::id_of;
use crate::ui::hooks::{Dispatch, use_dispatch};
use crate::ui::state::Action;
use yew::prelude::*;

/// How far beyond the last point a new one is put.
const YEARS_TO_NEXT: f64 = 5.0;

#[function_component]
pub(crate) fn CurvePoints(props: &ListProps) -> Html {
    let ListProps { place, field, .. } = props;
    let dispatch = use_dispatch();
    let Entry::Curve(range) = field.entry else {
        return Html::default();
    };
    let columns = [
        Field::number("", "Term (years)", Range::TERM),
        Field::number("", "Rate (%)", range),
    ];
    let heading = |column: &Field| html! { <span>{column.label}</span> };
    let points = props.value.items();
    let rows = (0..points.len()).map(|row| point_row(props, &columns, row, &dispatch));
    let add = {
        let place = place.clone();
        let point = next_point(points);
        dispatch.on(move |_| Action::append(place.clone(), point.clone()))
    };
    html! {
        <fieldset class="pairs" id={format!("{}-points", id_of(place))}>
            <legend>{field.label}</legend>
            <div class="pair heading" aria-hidden="true">{for columns.iter().map(heading)}</div>
            <>{for rows}</>
            {error_text(place, message_at(&props.problems, place).as_ref())}
            <button class="link" onclick={add}>{"Add a point"}</button>
        </fieldset>
    }
}

fn point_row(props: &ListProps, columns: &[Field], row: usize, dispatch: &Dispatch) -> Html {
    let curve = props.field.label;
    let points = props.value.items();
    let place = props.place.index(row);
    let cell = |(column, (&field, value)): (usize, (&Field, &Node))| {
        let place = place.index(column);
        let error = message_at(&props.problems, &place);
        let cell = format!("{curve}, row {}, {}", row + 1, field.label);
        html! { <EntryField {place} {field} value={value.clone()} {error} {cell} /> }
    };
    let error = |place: Place| error_text(&place, message_at(&props.problems, &place).as_ref());
    html! {
        <div class="pair">
            {for columns.iter().zip(points[row].items()).enumerate().map(cell)}
            <button
                class="icon" aria-label={format!("Remove row {} of {curve}", row + 1)}
                disabled={points.len() == 1} onclick={dispatch.remove_on_click(place.clone())}
            >
                {"×"}
            </button>
            {for (0..columns.len()).map(|column| error(place.index(column)))}
        </div>
    }
}

/// A later term at the last point's rate.
fn next_point(points: &[Node]) -> Node {
    let last = points.last().map(Node::items).unwrap_or_default();
    let term = last.first().and_then(Node::number).unwrap_or(0.0);
    let rate = last.get(1).cloned().unwrap_or("".into());
    Node::list([(term + YEARS_TO_NEXT).into(), rate])
}
