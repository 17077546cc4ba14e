//! The controls for a record of the document, each chosen by the type of its field.

use super::cash_flows::CashFlows;
use super::curve_points::CurvePoints;
use super::entry::EntryField;
use super::errors::{message_at, problems_within};
use crate::form::{Entry, Field, Node, Place, Problem};
use yew::prelude::*;

/// Labelled controls for some `fields` of the `record` at `place`.
pub(crate) fn record_fields<'f>(
    fields: impl IntoIterator<Item = &'f Field>,
    record: &Node,
    place: &Place,
    problems: &[Problem],
) -> Html {
    fields
        .into_iter()
        .map(|field| control(*field, record, place, problems))
        .collect()
}

fn control(field: Field, record: &Node, record_place: &Place, problems: &[Problem]) -> Html {
    let place = record_place.key(field.key);
    let value = record.get(field.key).clone();
    match field.entry {
        Entry::CashFlows => {
            let problems = problems_within(problems, &place);
            html! { <CashFlows key={field.key} {place} {field} {value} {problems} /> }
        }
        Entry::Curve(_) if matches!(value, Node::List(_)) => {
            let problems = problems_within(problems, &place);
            html! { <CurvePoints key={field.key} {place} {field} {value} {problems} /> }
        }
        Entry::Text
        | Entry::Date
        | Entry::Number(_)
        | Entry::Choice(_)
        | Entry::Flag(_)
        | Entry::Curve(_) => {
            let error = message_at(problems, &place);
            html! { <EntryField key={field.key} {place} {field} {value} {error} /> }
        }
    }
}
