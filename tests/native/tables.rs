//! `resilience import` on workbooks, cash flows and curves.

use crate::import::{import, plain_assets};
use crate::office::*;
use crate::support::*;
use proptest::prelude::*;
use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};
use serde_json::{Value, json};
use std::sync::LazyLock;

/// The plain holdings as a client keeps them: a cover, a title, per cent formats, a total and a sheet for each side.
fn clients_workbook() -> Vec<u8> {
    let mut workbook = Workbook::new();
    workbook
        .add_worksheet()
        .set_name("Cover")
        .unwrap()
        .write(1, 1, "Prepared for the board & its <advisers>")
        .unwrap();
    let sheet = workbook.add_worksheet().set_name("Assets").unwrap();
    sheet.write(0, 1, "Holdings as at").unwrap();
    sheet
        .write_with_format(
            0,
            2,
            ExcelDateTime::from_ymd(2005, 6, 30).unwrap(),
            &Format::new().set_num_format("d mmm yyyy"),
        )
        .unwrap();
    let keys = [
        "name", "kind", "value", "currency", "duration", "yield", "rating", "issuer", "sector",
    ];
    sheet
        .write_row(
            2,
            1,
            [
                "Name",
                "Kind",
                "MV",
                "Currency",
                "Duration",
                "Yield (%)",
                "Rating",
                "Issuer type",
                "Sector",
            ],
        )
        .unwrap();
    for (row, asset) in (3..).zip(plain_assets().as_array().unwrap()) {
        for (column, key) in (1..).zip(keys) {
            let format = Format::new().set_num_format(if key == "yield" {
                "0.0%"
            } else {
                "#,##0.00;[Red](#,##0.00)"
            });
            match &asset[key] {
                Value::String(text) => sheet.write(row, column, text).map(drop).unwrap(),
                Value::Number(number) => sheet
                    .write_with_format(row, column, number.as_f64().unwrap(), &format)
                    .map(drop)
                    .unwrap(),
                _ => {}
            }
        }
    }
    sheet
        .write(8, 1, "Total")
        .unwrap()
        .write(
            8,
            3,
            rust_xlsxwriter::Formula::new("SUM(D4:D8)").set_result("3920.75"),
        )
        .unwrap();
    // Long enough for the old format to split it across records.
    sheet
        .write(10, 1, "Not advice – read the disclosure. ".repeat(400))
        .unwrap();
    let sheet = workbook.add_worksheet().set_name("Liabilities").unwrap();
    sheet
        .write_row(0, 0, ["Name", "Type", "Amount", "Duration"])
        .unwrap()
        .write_row(1, 0, ["Pensions", "Bonds", "3,400.00", "8.5"])
        .unwrap();
    workbook.save_to_buffer().unwrap()
}

/// As xlsx, xls and ods.
static FORMATS: LazyLock<[Vec<u8>; 3]> = LazyLock::new(|| {
    let (folder, original) = (scratch("formats"), [clients_workbook()]);
    [
        original[0].clone(),
        resave(&folder, &original, "xls").remove(0),
        resave(&folder, &original, "ods").remove(0),
    ]
});

#[test]
fn a_workbook_in_any_format_gives_what_the_clean_csv_does() {
    for workbook in &*FORMATS {
        let imported = import(workbook, &[]);
        assert_eq!(imported.json()["assets"], plain_assets());
        assert_eq!(
            imported.json()["liabilities"],
            json!([{"name": "Pensions", "kind": "fixed", "value": 3400, "duration": 8.5}])
        );
        imported.assert_says(&[
            "Row 9 of “Assets”: A total of 3920.75, which agrees",
            "Row 2 of “Cover”: Not in a table: “Prepared for the board & its <advisers>”",
        ]);
    }
}

#[test]
fn a_small_workbook_that_expands_hugely_is_refused() {
    let cell = r#"<table:table-cell table:number-columns-repeated="1000" office:value-type="float" office:value="1"/>"#;
    let repeated = format!(
        r#"<table:table table:name="x"><table:table-row table:number-rows-repeated="999999999">{cell}</table:table-row></table:table>"#
    );
    import(zipped([("content.xml".into(), repeated.into_bytes())]), &[])
        .assert_fails_saying(&["expands to far more"]);
    import(
        zipped([("xl/sharedStrings.xml".into(), vec![b' '; 40 << 20])]),
        &[],
    )
    .assert_fails_saying(&["expands to far more"]);
    let far_corner = rewritten(&FORMATS[0], |_, xml| {
        xml.replace(
            "</sheetData>",
            r#"<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>"#,
        )
    });
    import(far_corner, &[]).assert_fails_saying(&["beyond the 2,000th column"]);
    import("kind,value\n".to_owned() + &"cash,1\n".repeat(500_001), &[])
        .assert_fails_saying(&["more than 500,000 rows"]);
    import("<html><table>", &[]).assert_fails_saying(&["web page"]);
}

#[test]
fn the_other_fields_can_be_columns_and_maturities_can_be_dates() {
    let file = "Holdings as at 30 June 2005\nName,Kind,Value,Coupon (%),Maturity,Par value,Notional,Direction,Statutory fund\n\
                Treasury,bond,102,6.5,30-Jun-2012,100,,,No. 1\nHedge,Swaps,,5.7,2015-06-30,,50,Receive fixed,No. 1\nFloat,cash,5,,,,,,No. 2\n";
    let fund = import(file, &[]).json();
    assert_eq!(
        fund["assets"][0],
        json!({"name": "Treasury", "kind": "bond", "value": 102, "coupon": 0.065, "maturity": 7, "face": 100, "fund": "No. 1"})
    );
    assert_eq!(
        fund["assets"][1],
        json!({"name": "Hedge", "kind": "swap", "coupon": 0.057, "maturity": 10, "direction": "receive_fixed", "notional": 50, "fund": "No. 1"})
    );
    assert_eq!(
        fund["statutory_funds"],
        json!([{"name": "No. 1"}, {"name": "No. 2"}])
    );
}

#[test]
fn cash_flows_by_term_or_by_date_become_positions() {
    let expected = json!([
        {"name": "Annuities", "kind": "fixed", "cash_flows": [[1, 1200.5], [2, 1100], [3, 900]]},
        {"name": "CPI pensions", "kind": "indexed", "cash_flows": [[1, 40], [3, 30]]},
    ]);
    for (file, flags) in [
        (
            "Year,Annuities,CPI pensions,Total\n1,\"1,200.50\",40,1240.5\n2,1100,-,1100\n3,900,30,930\nTotal,3200.5,70,3270.5\n",
            &[][..],
        ),
        (
            "Outgo\n\nMonth;Annuities;CPI pensions\n12;(1.200,50);-40\n24;(1.100,00);\n36;(900);-30\n",
            &[],
        ),
        (
            "As at 30/06/2005\nDate\tAnnuities\tCPI pensions\n30/06/2006\t1200.5\t40\n30 Jun 2007\t1100\tn/a\nJun-08\t900\t30\n",
            &[],
        ),
        (
            "Date,Annuities,CPI pensions\n,$,$\n38898,1200.5,40\n39263,1100,\n39629,900,30\n",
            &["--as-at", "2005-06-30"],
        ),
        (
            "Date,Annuities,CPI pensions\n01/02/2006,1200.5,40\n01/02/2007,1100,\n01/02/2008,900,30\n",
            &["--as-at", "2005-01-02", "--dates", "month-first"],
        ),
    ] {
        assert_eq!(
            import(file, flags).json()["liabilities"],
            expected,
            "{file}"
        );
    }
    import("Date,Outgo\n01/02/2006,5\n", &[]).assert_fails_saying(&[
        "“01/02/2006” could be day-first",
        "--dates",
        "--as-at",
    ]);
    import("Term,Outgo\n1,5\n2,lots\n", &[])
        .assert_fails_saying(&["Line 3: “lots” under “Outgo” is not a number"]);
    let fund = format!(
        "{}/src/papers/cases/matched.json",
        env!("CARGO_MANIFEST_DIR")
    );
    let merged = import("Term,Outgo\n1,5\n", &["--into", &fund]).json();
    assert_eq!(
        (&merged["assets"], &merged["liabilities"][1]["cash_flows"]),
        (&case("matched")["assets"], &json!([[1, 5]]))
    );
}

#[test]
fn any_two_curves_give_the_third() {
    for file in [
        "Term,Real yield (%),Inflation (%)\n0.5,1.5,2.5\n10,2,3\n",
        "Tenor;Nominal;Real\n10Y;5,00%;2,00%\n6M;4,00%;1,50%\n",
        "Maturity,Nominal yield,Breakeven\n0.5,0.04,0.025\n10,0.05,0.03\n",
    ] {
        let market = import(file, &[]).json()["market"].clone();
        assert_eq!(
            (&market["real_yield"], &market["inflation"]),
            (
                &json!([[0.5, 0.015], [10, 0.02]]),
                &json!([[0.5, 0.025], [10, 0.03]])
            ),
            "{file}"
        );
    }
    import("Term,Yield\n1,4.5\n", &[])
        .assert_fails_saying(&["Say whether “Yield” is a real yield"]);
    import("Term,Real (%)\n1,0.02\n", &[]).assert_fails_saying(&["per cent or decimals"]);
    import("Term,Real\n1,2\n1,3\n", &[])
        .assert_fails_saying(&["Line 3 has the same term as line 2"]);
}

fn damaged(bytes: &[u8], damage: &[(prop::sample::Index, u8)]) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    damage
        .iter()
        .filter(|_| !bytes.is_empty())
        .map(|(at, byte)| (at.index(bytes.len()), *byte))
        .collect::<Vec<_>>()
        .into_iter()
        .for_each(|(at, byte)| bytes[at] = byte);
    bytes
}

proptest! {
    #![proptest_config(seeded(120))]

    /// `run` fails on any panic.
    #[test]
    fn no_damage_to_a_file_makes_a_reader_panic(damage in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 1..6)) {
        let printable: Vec<_> = damage.iter().map(|(at, byte)| (*at, b"0129<>/\" -AZe."[usize::from(*byte) % 14])).collect();
        let inside = |workbook| rewritten(workbook, |name, xml| {
            let holds_cells = name.contains("sheet2") || name == "content.xml" || name.contains("shared");
            if holds_cells { String::from_utf8_lossy(&damaged(xml.as_bytes(), &printable)).into() } else { xml }
        });
        let tables = ["Date,Outgo\n30/06/2006,5\n30/06/2007,6\n", "Term,Real,Nominal\n1Y,2%,5%\n2Y,3%,6%\n"].map(|table| damaged(table.as_bytes(), &damage));
        for file in [inside(&FORMATS[0]), inside(&FORMATS[2]), damaged(&FORMATS[1], &damage), damaged(&FORMATS[0], &damage)].into_iter().chain(tables) {
            let outcome = import(file, &["--as-at", "2005-06-30"]);
            prop_assert!(outcome.succeeded || outcome.err.starts_with("error: "), "{}", outcome.err);
        }
    }
}
