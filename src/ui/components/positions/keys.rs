//! A spreadsheet's keys, and pasting a block of cells.

use crate::form::{Choice, Node, Place, text};
use crate::fund::Side;
use crate::ui::browser;
use crate::ui::hooks::Dispatch;
use crate::ui::state::grid::{self, Column, Pasted};
use crate::ui::state::{Action, Notice, Shared};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Element, HtmlInputElement};
use yew::prelude::*;

/// What a key acts on.
#[derive(Clone)]
pub(super) struct Grid {
    pub side: Side,
    /// The document's list of this side's positions.
    pub list: Node,
    /// The rows that are shown, on every page, in their order.
    pub shown: Shared<Vec<usize>>,
    pub ticked: Vec<usize>,
    pub dispatch: Dispatch,
    /// Moves the focus to a cell, turning the page if need be.
    pub go_to: Callback<Place>,
}

#[derive(Clone, Copy)]
struct Cell {
    row: usize,
    column: Column,
}

#[derive(Clone, Copy, PartialEq)]
enum Way {
    Back,
    Forward,
}

impl Grid {
    pub fn on_key(&self, event: &KeyboardEvent) {
        let Some(cell) = self.cell_of(event).filter(|_| !event.is_composing()) else {
            return;
        };
        let is_command = event.ctrl_key() || event.meta_key();
        let is_plain = !is_command && !event.alt_key() && !event.shift_key();
        match event.key().as_str() {
            "ArrowUp" if is_plain => self.go(self.in_column(cell, Way::Back)),
            "ArrowDown" if is_plain => self.go(self.in_column(cell, Way::Forward)),
            "ArrowLeft" if is_plain && is_at_edge(event, Way::Back) => {
                self.go(self.in_row(cell, Way::Back));
            }
            "ArrowRight" if is_plain && is_at_edge(event, Way::Forward) => {
                self.go(self.in_row(cell, Way::Forward));
            }
            "Enter" if event.shift_key() => self.go(self.in_column(cell, Way::Back)),
            "Enter" => self.enter(cell),
            "d" | "D" if is_command => self.fill_down(cell),
            _ => return,
        }
        event.prevent_default();
    }

    pub fn on_paste(&self, event: &Event) {
        let Some((cell, pasted)) = self.cell_of(event).zip(pasted(event)) else {
            return;
        };
        // The importer takes it, as it does a table pasted anywhere else on the page.
        if pasted.has_headings() {
            return;
        }
        event.prevent_default();
        let side = self.side;
        let over = pasted.columns_over(side, cell.column);
        if over > 0 {
            let advice = format!(
                "It has {} more than there is room for. Paste fewer, or include a row of headings.",
                text::count(over, "column", "columns")
            );
            let notice = Notice::failed("Nothing was pasted.", vec![advice]);
            return self.dispatch.send(Action::Notify(notice));
        }
        let from_here = self.shown.iter().skip_while(|&&row| row != cell.row);
        let rows: Vec<usize> = from_here.copied().collect();
        let is_searching = self.shown.len() < self.list.items().len();
        if is_searching && pasted.line_count() > rows.len() {
            let advice = "It runs past the last row that the search shows. Paste fewer rows, or \
                          clear the search.";
            let notice = Notice::failed("Nothing was pasted.", vec![advice.into()]);
            return self.dispatch.send(Action::Notify(notice));
        }
        self.dispatch.send(Action::change(move |entries| {
            pasted.write(entries, side, &rows, cell.column);
        }));
        self.dispatch.send(Action::LeaveRow);
    }

    fn cell_of(&self, event: &Event) -> Option<Cell> {
        let control: Element = event.target()?.dyn_into().ok()?;
        let (row, column) = Column::cell_at(&browser::place_of(&control)?, self.side)?;
        (row < self.list.items().len()).then_some(Cell { row, column })
    }

    fn position(&self, row: usize) -> &Node {
        &self.list.items()[row]
    }

    fn has(&self, cell: &Cell) -> bool {
        cell.column.applies_to(self.position(cell.row))
    }

    fn go(&self, cell: Option<Cell>) {
        if let Some(Cell { row, column }) = cell {
            self.go_to
                .emit(self.side.place().index(row).key(column.key()));
        }
    }

    /// The nearest cell above or below.
    fn in_column(&self, from: Cell, way: Way) -> Option<Cell> {
        let cells = self.shown.iter().map(|&row| Cell { row, ..from });
        beyond(cells, way, &|cell| cell.row == from.row).find(|cell| self.has(cell))
    }

    /// The nearest cell to the left or the right.
    fn in_row(&self, from: Cell, way: Way) -> Option<Cell> {
        let cells = Column::on(self.side)
            .iter()
            .map(|&column| Cell { column, ..from });
        beyond(cells, way, &|cell| cell.column == from.column).find(|cell| self.has(cell))
    }

    /// Goes down, and from the last row into a new one. From a blank one it leaves the grid.
    fn enter(&self, from: Cell) {
        let name = Cell {
            column: Column::Name,
            ..from
        };
        let next = self.in_column(from, Way::Forward);
        if let Some(next) = next.or_else(|| self.in_column(name, Way::Forward)) {
            self.go(Some(next));
        } else if !grid::is_blank(self.position(from.row)) {
            self.dispatch.send(Action::AddRow(self.side));
        } else {
            browser::focus_now(&add_button_id(Side::Liability));
        }
    }

    /// Copies a cell into the rows that are ticked, or with none ticked copies the cell above.
    fn fill_down(&self, cell: Cell) {
        let (source, targets) = if self.ticked.is_empty() {
            let Some(above) = self.in_column(cell, Way::Back) else {
                return;
            };
            (above.row, vec![cell.row])
        } else {
            (cell.row, self.ticked.clone())
        };
        let source = self.position(source).clone();
        let copy = move |target: &Node| cell.column.copied(&source, target);
        self.dispatch.send(change_rows(self.side, targets, copy));
    }
}

pub(super) fn add_button_id(side: Side) -> String {
    format!("add-{}", side.key())
}

/// The action that puts what `change` makes of each of these `rows` in its place.
pub(super) fn change_rows(
    side: Side,
    mut rows: Vec<usize>,
    change: impl Fn(&Node) -> Node + 'static,
) -> Action {
    // Last first, so that removing a row does not move those still to be changed.
    rows.sort_unstable_by(|a, b| b.cmp(a));
    Action::change(move |entries| {
        for row in rows {
            let place = side.place().index(row);
            entries.set(&place, change(entries.at(&place)));
        }
    })
}

/// The `cells` that come after the one that `is_start`, going one `way`.
fn beyond(
    cells: impl Iterator<Item = Cell>,
    way: Way,
    is_start: &dyn Fn(&Cell) -> bool,
) -> impl Iterator<Item = Cell> {
    let mut cells: Vec<Cell> = cells.collect();
    if way == Way::Back {
        cells.reverse();
    }
    let passed = cells
        .iter()
        .position(is_start)
        .map_or(cells.len(), |start| start + 1);
    cells.into_iter().skip(passed)
}

/// Whether an arrow has no text left to move through. Text that is all selected counts as none.
fn is_at_edge(event: &Event, way: Way) -> bool {
    let Some(field) = event.target_dyn_into::<HtmlInputElement>() else {
        return true;
    };
    let length = field.value().encode_utf16().count() as u32;
    let start = field.selection_start().ok().flatten().unwrap_or(0);
    let end = field.selection_end().ok().flatten().unwrap_or(0);
    let edge = if way == Way::Back { 0 } else { length };
    (start == edge && end == edge) || (start == 0 && end == length)
}

fn pasted(event: &Event) -> Option<Pasted> {
    let clipboard = event.unchecked_ref::<ClipboardEvent>().clipboard_data()?;
    Pasted::of(
        &clipboard.get_data("text/plain").ok()?,
        browser::decimal_mark(),
    )
}
