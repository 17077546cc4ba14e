//! A random portfolio, written in a random layout, reads back to the same totals by kind or raises
//! a question. It is never silently different.

use crate::import::import;
use crate::office::{resave, scratch};
use crate::support::*;
use proptest::prelude::*;
use proptest::test_runner::Config;
use rust_xlsxwriter::{Format, Workbook};
use serde_json::Value;
use std::collections::BTreeMap;

/// Each class as files name it, and the kind that it is.
const CLASSES: [(&str, &str); 7] = [
    ("Cash", "cash"),
    ("Fixed Income", "bond"),
    ("Inflation Linked Bonds", "indexed_bond"),
    ("Listed Equity", "equity"),
    ("Unlisted Equity", "equity"),
    ("Listed Property", "property"),
    ("Unlisted Infrastructure", "property"),
];
const NAMES: [&str; 6] = [
    "Wattle",
    "Total Kestrel SA",
    "Heron Value Partners",
    "Plover, Tern & Co",
    "Ironbark Name Ltd",
    "Canyon",
];

#[derive(Clone, Debug)]
struct Class {
    name: &'static str,
    kind: &'static str,
    /// In the layout's unit.
    values: Vec<u32>,
    is_valued_only_in_total: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum KindsBy {
    Column,
    /// On the first row of each class, and in a workbook merged down the others.
    FirstRow,
    Title,
    TitleAndHeadings,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Subtotals {
    None,
    Named,
    Plain,
    Unlabelled,
    Above,
    /// All together at the end, each with its class.
    Gathered,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum UnitIn {
    Heading,
    Title,
    SecondRow,
}

#[derive(Clone, Debug)]
struct Layout {
    kinds_by: KindsBy,
    subtotals: Subtotals,
    has_grand_total: bool,
    /// How many times the amounts are divided by 1,000.
    thousands: usize,
    unit_in: UnitIn,
    currency: &'static str,
    is_workbook: bool,
    /// Whether a workbook holds whole amounts, and shows them in its unit.
    is_scaled_by_format: bool,
}

#[derive(Clone)]
enum Cell {
    Text(String),
    Amount(u32),
}

fn text(words: impl Into<String>) -> Cell {
    Cell::Text(words.into())
}

/// Rows of class, name, value and duration, and the runs of rows whose first cells are merged.
#[derive(Default)]
struct Sheet {
    rows: Vec<Vec<Cell>>,
    merges: Vec<(usize, usize)>,
}

fn any_portfolio() -> impl Strategy<Value = Vec<Class>> {
    // Small round amounts equal each other's sums by chance, which is the hard case.
    let value = prop_oneof![
        (1..6_u32).prop_map(|hundreds| 100 * hundreds),
        1..900_000_u32
    ];
    portfolio_of(value)
}

fn portfolio_of(value: impl Strategy<Value = u32>) -> impl Strategy<Value = Vec<Class>> {
    let contents = (
        prop::collection::vec(value, 1..5),
        prop::bool::weighted(0.2),
    );
    let classes = prop::sample::subsequence(CLASSES.to_vec(), 1..=5).prop_shuffle();
    (classes, prop::collection::vec(contents, 5)).prop_map(|(classes, contents)| {
        let class = |((name, kind), (values, is_valued_only_in_total))| Class {
            name,
            kind,
            values,
            is_valued_only_in_total,
        };
        classes.into_iter().zip(contents).map(class).collect()
    })
}

prop_compose! {
    fn any_layout()(
        kinds_by in prop::sample::select(vec![KindsBy::Column, KindsBy::FirstRow, KindsBy::Title, KindsBy::TitleAndHeadings]),
        subtotals in prop::sample::select(vec![
            Subtotals::None, Subtotals::Named, Subtotals::Plain, Subtotals::Unlabelled, Subtotals::Above, Subtotals::Gathered,
        ]),
        has_grand_total in any::<bool>(),
        thousands in 0..3_usize,
        unit_in in prop::sample::select(vec![UnitIn::Heading, UnitIn::Title, UnitIn::SecondRow]),
        currency in prop::sample::select(vec!["AUD", "USD", "EUR"]),
        is_workbook in any::<bool>(),
        is_scaled_by_format in any::<bool>(),
    ) -> Layout {
        Layout { kinds_by, subtotals, has_grand_total, thousands, unit_in, currency, is_workbook, is_scaled_by_format }
    }
}

impl Layout {
    fn has_class_column(&self) -> bool {
        matches!(self.kinds_by, KindsBy::Column | KindsBy::FirstRow)
    }

    fn unit(&self) -> String {
        format!(
            "{}{}",
            self.currency,
            ["", " '000", " millions"][self.thousands]
        )
    }

    fn add_headings(&self, sheet: &mut Sheet) {
        let value = match self.unit_in {
            UnitIn::Heading => format!("Market value ({})", self.unit()),
            UnitIn::Title | UnitIn::SecondRow => "Market value".into(),
        };
        sheet.rows.push(vec![
            text("Asset class"),
            text("Name"),
            text(value),
            text("Duration"),
        ]);
        if self.unit_in == UnitIn::SecondRow {
            sheet.rows.push(vec![text(""), text(""), text(self.unit())]);
        }
    }

    fn subtotal(&self, class: &Class) -> Vec<Cell> {
        let amount = Cell::Amount(class.values.iter().sum());
        match self.subtotals {
            Subtotals::Named | Subtotals::Above => {
                vec![text(""), text(format!("Total {}", class.name)), amount]
            }
            Subtotals::Gathered if self.has_class_column() => {
                vec![text(class.name), text("Total"), amount]
            }
            Subtotals::Gathered => vec![text(""), text(format!("{} total", class.name)), amount],
            Subtotals::Plain => vec![text(""), text("Sub-total"), amount],
            Subtotals::Unlabelled | Subtotals::None => vec![text(""), text(""), amount],
        }
    }

    fn add_class(&self, class: &Class, sheet: &mut Sheet) {
        if !self.has_class_column() {
            sheet.rows.push(vec![text(""), text(class.name)]);
        }
        if self.kinds_by == KindsBy::TitleAndHeadings {
            self.add_headings(sheet);
        }
        if self.subtotals == Subtotals::Above {
            sheet.rows.push(self.subtotal(class));
        }
        let first = sheet.rows.len();
        let is_unvalued = class.is_valued_only_in_total && self.subtotals != Subtotals::None;
        for (at, &value) in class.values.iter().enumerate() {
            let label = if at == 0 || self.kinds_by == KindsBy::Column {
                class.name
            } else {
                ""
            };
            let value = if is_unvalued {
                text("")
            } else {
                Cell::Amount(value)
            };
            let duration = if class.kind.ends_with("bond") && !is_unvalued {
                "4.5"
            } else {
                ""
            };
            sheet.rows.push(vec![
                text(label),
                text(NAMES[(first + at) % NAMES.len()]),
                value,
                text(duration),
            ]);
        }
        if self.kinds_by == KindsBy::FirstRow && class.values.len() > 1 {
            sheet.merges.push((first, sheet.rows.len() - 1));
        }
        if matches!(
            self.subtotals,
            Subtotals::Named | Subtotals::Plain | Subtotals::Unlabelled
        ) {
            sheet.rows.push(self.subtotal(class));
        }
    }

    fn sheet(&self, portfolio: &[Class]) -> Sheet {
        let mut sheet = Sheet::default();
        sheet.rows.push(vec![text(""), text("Northland Life")]);
        if self.unit_in == UnitIn::Title {
            sheet.rows.push(vec![
                text(""),
                text(format!("All amounts in {}", self.unit())),
            ]);
        }
        if self.kinds_by != KindsBy::TitleAndHeadings {
            self.add_headings(&mut sheet);
        }
        for class in portfolio {
            self.add_class(class, &mut sheet);
        }
        if self.subtotals == Subtotals::Gathered {
            sheet
                .rows
                .extend(portfolio.iter().map(|class| self.subtotal(class)));
        }
        if self.has_grand_total {
            let total = portfolio.iter().flat_map(|class| &class.values).sum();
            sheet.rows.push(vec![
                text(""),
                text("Total investments"),
                Cell::Amount(total),
            ]);
        }
        if !self.has_class_column() {
            for row in &mut sheet.rows {
                row.remove(0);
            }
        }
        sheet
    }

    fn file(&self, portfolio: &[Class]) -> Vec<u8> {
        let sheet = self.sheet(portfolio);
        if self.is_workbook {
            self.workbook(&sheet)
        } else {
            csv(&sheet)
        }
    }

    fn workbook(&self, sheet: &Sheet) -> Vec<u8> {
        let thousands = if self.is_scaled_by_format {
            self.thousands
        } else {
            0
        };
        let format = Format::new().set_num_format(format!("#,##0{}", ",".repeat(thousands)));
        let mut workbook = Workbook::new();
        let old = workbook.add_worksheet().set_name("Last year").unwrap();
        old.write_row(0, 0, ["Name", "Kind", "Value"]).unwrap();
        old.write_row(1, 0, ["Old", "cash", "1"]).unwrap();
        old.set_hidden(true);
        let page = workbook.add_worksheet().set_active(true);
        for &(first, last) in &sheet.merges {
            page.merge_range(first as u32, 0, last as u32, 0, "", &Format::new())
                .unwrap();
        }
        for (row, cells) in (0..).zip(&sheet.rows) {
            for (column, cell) in (0..).zip(cells) {
                match cell {
                    Cell::Text(words) if words.is_empty() => continue,
                    Cell::Text(words) => page.write(row, column, words),
                    Cell::Amount(amount) => page.write_with_format(
                        row,
                        column,
                        f64::from(*amount) * 1000_f64.powi(thousands as i32),
                        &format,
                    ),
                }
                .unwrap();
            }
        }
        workbook.save_to_buffer().unwrap()
    }
}

fn csv(sheet: &Sheet) -> Vec<u8> {
    let field = |cell: &Cell| match cell {
        Cell::Text(words) => format!("\"{words}\""),
        Cell::Amount(amount) => amount.to_string(),
    };
    let line = |cells: &Vec<Cell>| cells.iter().map(field).collect::<Vec<_>>().join(",") + "\n";
    sheet.rows.iter().map(line).collect::<String>().into()
}

/// In whole currency units.
fn totals_read(fund: &Value) -> BTreeMap<String, f64> {
    let unit = match fund["unit"].as_str() {
        Some("thousand") => 1e3,
        Some("million") => 1e6,
        _ => 1.0,
    };
    let mut totals = BTreeMap::new();
    for position in fund["assets"].as_array().unwrap() {
        *totals
            .entry(position["kind"].as_str().unwrap().to_owned())
            .or_default() += unit * position["value"].as_f64().unwrap();
    }
    totals
}

fn totals_written(portfolio: &[Class], layout: &Layout) -> BTreeMap<String, f64> {
    let mut totals = BTreeMap::new();
    for class in portfolio {
        let value = f64::from(class.values.iter().sum::<u32>());
        *totals.entry(class.kind.to_owned()).or_default() +=
            value * 1000_f64.powi(layout.thousands as i32);
    }
    totals
}

#[track_caller]
fn assert_right(imported: &Run, portfolio: &[Class], layout: &Layout) {
    let shown = String::from_utf8(csv(&layout.sheet(portfolio))).unwrap();
    assert!(imported.succeeded, "{shown}{}", imported.err);
    let fund = imported.json();
    assert_eq!(
        totals_read(&fund),
        totals_written(portfolio, layout),
        "\n{shown}{}",
        imported.err
    );
    assert_eq!(
        fund["currency"], layout.currency,
        "\n{shown}{}",
        imported.err
    );
}

proptest! {
    #![proptest_config(Config { max_shrink_iters: 0, ..seeded(600) })]

    #[test]
    fn any_layout_reads_back_or_asks(portfolio in any_portfolio(), layout in any_layout()) {
        let imported = import(layout.file(&portfolio), &[]);
        if imported.succeeded {
            assert_right(&imported, &portfolio, &layout);
        } else {
            prop_assert!(imported.err.contains(" Add --"), "{}", imported.err);
        }
    }

    /// Without the cases that a person would have to ask about too.
    #[test]
    fn the_suggested_answers_read_it_back(portfolio in portfolio_of(10_000..900_000_u32), layout in any_layout()) {
        let is_any_unvalued = portfolio.iter().any(|class| class.is_valued_only_in_total);
        prop_assume!(!is_any_unvalued || matches!(layout.subtotals, Subtotals::None | Subtotals::Named | Subtotals::Plain));
        assert_right(&import(layout.file(&portfolio), &["--accept"]), &portfolio, &layout);
    }

    #[test]
    fn a_lost_row_is_never_passed_over(mut portfolio in any_portfolio(), mut layout in any_layout()) {
        layout.has_grand_total = true;
        layout.kinds_by = KindsBy::Column;
        for class in &mut portfolio {
            class.is_valued_only_in_total = false;
        }
        portfolio[0].values.push(77_777);
        let mut sheet = layout.sheet(&portfolio);
        sheet.rows.retain(|row| !matches!(row.get(2), Some(Cell::Amount(77_777))));
        import(csv(&sheet), &[]).assert_fails_saying(&["--gap"]);
    }
}

#[test]
#[ignore = "needs LibreOffice; ./run test runs it"]
fn merges_scales_and_hidden_sheets_read_alike_in_every_format() {
    let class = |at: usize, values: &[u32]| Class {
        name: CLASSES[at].0,
        kind: CLASSES[at].1,
        values: values.to_vec(),
        is_valued_only_in_total: false,
    };
    let portfolio = [class(1, &[1200, 345]), class(3, &[678, 90, 11])];
    let layout = Layout {
        kinds_by: KindsBy::FirstRow,
        subtotals: Subtotals::Named,
        has_grand_total: true,
        thousands: 2,
        unit_in: UnitIn::SecondRow,
        currency: "USD",
        is_workbook: true,
        is_scaled_by_format: true,
    };
    for format in ["xls", "ods"] {
        let file = resave(
            &scratch(&format!("layout-{format}")),
            &[layout.file(&portfolio)],
            format,
        )
        .remove(0);
        let imported = import(file, &[]);
        assert_right(&imported, &portfolio, &layout);
        imported.assert_says(&["Hidden sheets are not read: “Last year”"]);
    }
}
