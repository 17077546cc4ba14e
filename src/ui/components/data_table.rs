use crate::ui::charts::Table;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub title: AttrValue,
    pub table: Table,
}

#[function_component]
pub(crate) fn DataTable(Props { title, table }: &Props) -> Html {
    let cell = |(at, cell): (usize, &String)| {
        if at == 0 {
            html! { <th scope="row">{cell}</th> }
        } else {
            html! { <td>{cell}</td> }
        }
    };
    html! {
        <div class="scroller" role="region" aria-label={title} tabindex="0">
            <table class="data">
                <thead><tr>{for table.headings.iter().map(|heading| html! { <th scope="col">{heading}</th> })}</tr></thead>
                <tbody>{for table.rows.iter().map(|row| html! { <tr>{for row.iter().enumerate().map(cell)}</tr> })}</tbody>
            </table>
        </div>
    }
}
