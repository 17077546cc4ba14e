use super::entry::{EntryField, error_text, message_at};
use crate::form::{Entry, Field, Node, Place, Problem, Range};
use crate::ui::browser::id_of;
use crate::ui::hooks::use_dispatch;
use crate::ui::state::Action;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub place: Place,
    pub field: Field,
    pub value: Node,
    pub problems: Vec<Problem>,
}

/// A list of terms, each with its figure: the points of a curve.
#[function_component]
pub(crate) fn Pairs(
    Props {
        place,
        field,
        value,
        problems,
    }: &Props,
) -> Html {
    let dispatch = use_dispatch();
    let Entry::Curve(range) = field.entry else {
        return Html::default();
    };
    let columns = [
        Field::number("", "Term (years)", Range::TERM),
        Field::number("", "Rate (%)", range),
    ];
    let row = |(row, pair): (usize, &Node)| {
        let places = [0, 1].map(|part| place.index(row).index(part));
        let cells = places.iter().zip(columns).zip(pair.items()).map(|((place, column), value)| {
            let cell = format!("{}, row {}, {}", field.label, row + 1, column.label);
            html! { <EntryField place={place.clone()} field={column} value={value.clone()} error={message_at(problems, place)} {cell} /> }
        });
        let remove = {
            let place = place.index(row);
            dispatch.on(move |_| Action::set(place.clone(), Node::Absent))
        };
        html! {
            <div class="pair">
                {for cells}
                <button class="icon" aria-label={format!("Remove row {} of {}", row + 1, field.label)} disabled={value.items().len() == 1} onclick={remove}>{"×"}</button>
                {for places.iter().map(|place| error_text(place, message_at(problems, place).as_ref()))}
            </div>
        }
    };
    let add = {
        let (place, last) = (
            place.clone(),
            value
                .items()
                .last()
                .map(|pair| pair.items().to_vec())
                .unwrap_or_default(),
        );
        let next = Node::list([
            (last.first().and_then(Node::number).unwrap_or(0.0) + 5.0).into(),
            last.get(1).cloned().unwrap_or("".into()),
        ]);
        dispatch.on(move |_| Action::append(place.clone(), next.clone()))
    };
    html! {
        <fieldset class="pairs" id={format!("{}-points", id_of(place))}>
            <legend>{field.label}</legend>
            <div class="pair heading" aria-hidden="true">{for columns.iter().map(|column| html! { <span>{column.label}</span> })}</div>
            <>{for value.items().iter().enumerate().map(row)}</>
            {error_text(place, message_at(problems, place).as_ref())}
            <button class="link" onclick={add}>{"Add a point"}</button>
        </fieldset>
    }
}
