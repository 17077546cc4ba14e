//! `resilience import` on workbooks, cash flows and curves.

use crate::import::{import, plain_assets};
use crate::office::*;
use crate::support::*;
use proptest::prelude::*;
use rust_xlsxwriter::{ExcelDateTime, Format, Formula, Workbook, Worksheet};
use serde_json::json;
use std::sync::LazyLock;

/// Each column of the client's assets: its heading, and the field that it holds.
const ASSET_COLUMNS: [(&str, &str); 9] = [
    ("Name", "name"),
    ("Kind", "kind"),
    ("MV", "value"),
    ("Currency", "currency"),
    ("Duration", "duration"),
    ("Yield (%)", "yield"),
    ("Rating", "rating"),
    ("Issuer type", "issuer"),
    ("Sector", "sector"),
];

fn write_assets(sheet: &mut Worksheet) {
    let as_date = Format::new().set_num_format("d mmm yyyy");
    let as_rate = Format::new().set_num_format("0.0%");
    let as_amount = Format::new().set_num_format("#,##0.00;[Red](#,##0.00)");

    let date = ExcelDateTime::from_ymd(2005, 6, 30).unwrap();
    sheet.write(0, 1, "Holdings as at").unwrap();
    sheet.write_with_format(0, 2, date, &as_date).unwrap();
    sheet
        .write_row(2, 1, ASSET_COLUMNS.map(|(heading, _)| heading))
        .unwrap();
    for (row, asset) in (3..).zip(plain_assets().as_array().unwrap()) {
        for (column, (_, key)) in (1..).zip(ASSET_COLUMNS) {
            if let Some(text) = asset[key].as_str() {
                sheet.write(row, column, text).unwrap();
            } else if let Some(number) = asset[key].as_f64() {
                let format = if key == "yield" { &as_rate } else { &as_amount };
                sheet
                    .write_with_format(row, column, number, format)
                    .unwrap();
            }
        }
    }
    let total = Formula::new("SUM(D4:D8)").set_result("3920.75");
    sheet.write(8, 1, "Total").unwrap();
    sheet.write(8, 3, total).unwrap();
    // Long enough for the old format to split it across records.
    let small_print = "Not advice – read the disclosure. ".repeat(400);
    sheet.write(10, 1, small_print).unwrap();
}

/// The plain holdings as a client keeps them: a cover, a title, per cent formats, a total, and a
/// sheet for each side.
static XLSX: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let mut workbook = Workbook::new();
    let cover = workbook.add_worksheet().set_name("Cover").unwrap();
    cover
        .write(1, 1, "Prepared for the board & its <advisers>")
        .unwrap();
    write_assets(workbook.add_worksheet().set_name("Assets").unwrap());
    let sheet = workbook.add_worksheet().set_name("Liabilities").unwrap();
    sheet
        .write_row(0, 0, ["Name", "Type", "Amount", "Duration"])
        .unwrap();
    sheet
        .write_row(1, 0, ["Pensions", "Bonds", "3,400.00", "8.5"])
        .unwrap();
    workbook.save_to_buffer().unwrap()
});
static XLS: LazyLock<Vec<u8>> = LazyLock::new(|| saved_by_libreoffice("xls"));
static ODS: LazyLock<Vec<u8>> = LazyLock::new(|| saved_by_libreoffice("ods"));

fn saved_by_libreoffice(format: &str) -> Vec<u8> {
    let folder = scratch(&format!("client-{format}"));
    resave(&folder, std::slice::from_ref(&XLSX), format).remove(0)
}

#[track_caller]
fn assert_holds_the_plain_holdings(workbook: &[u8]) {
    let imported = import(workbook, &[]);
    assert_eq!(imported.json()["assets"], plain_assets());
    assert_eq!(
        imported.json()["liabilities"],
        json!([{"name": "Pensions", "kind": "fixed", "value": 3400, "duration": 8.5}])
    );
    imported.assert_says(&[
        "Row 9 of “Assets”: A total of 3,920.75, which agrees",
        "Row 2 of “Cover”: Not in a table: “Prepared for the board & its <advisers>”",
    ]);
}

#[test]
fn a_workbook_gives_what_the_clean_csv_does() {
    assert_holds_the_plain_holdings(&XLSX);
}

#[test]
#[ignore = "needs LibreOffice; ./run test runs it"]
fn a_workbook_in_another_format_gives_the_same() {
    assert_holds_the_plain_holdings(&XLS);
    assert_holds_the_plain_holdings(&ODS);
}

#[test]
fn a_small_workbook_that_expands_hugely_is_refused() {
    let repeated = concat!(
        r#"<table:table table:name="x">"#,
        r#"<table:table-row table:number-rows-repeated="999999999">"#,
        r#"<table:table-cell table:number-columns-repeated="1000" "#,
        r#"office:value-type="float" office:value="1"/>"#,
        "</table:table-row></table:table>",
    );
    import(zipped([("content.xml".into(), repeated.into())]), &[])
        .assert_fails_saying(&["expands to far more"]);
    import(
        zipped([("xl/sharedStrings.xml".into(), vec![b' '; 40 << 20])]),
        &[],
    )
    .assert_fails_saying(&["expands to far more"]);
    let far_corner = rewritten(&XLSX, |_, xml| {
        xml.replace(
            "</sheetData>",
            r#"<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>"#,
        )
    });
    import(far_corner, &[]).assert_fails_saying(&["beyond the 2,000th column"]);
    import("kind,value\n".to_owned() + &"cash,1\n".repeat(500_001), &[])
        .assert_fails_saying(&["more than 500,000 rows"]);
    import(
        ["name,kind,value", "x,"]
            .map(|cells| cells.repeat(200_000))
            .join("\n"),
        &[],
    )
    .assert_fails_saying(&["beyond the 2,000th column"]);
    import("<html><table>", &[]).assert_fails_saying(&["web page"]);
}

#[test]
fn the_other_fields_can_be_columns_and_maturities_can_be_dates() {
    let file = "Holdings as at 30 June 2005\n\
        Name,Kind,Value,Coupon (%),Maturity,Par value,Notional,Direction,Statutory fund\n\
        Treasury,bond,102,6.5,30-Jun-2012,100,,,No. 1\n\
        Hedge,Swaps,,5.7,2015-06-30,,50,Receive fixed,No. 1\n\
        Float,cash,5,,,,,,No. 2\n";
    let fund = import(file, &[]).json();
    assert_eq!(
        fund["assets"][0],
        json!({
            "name": "Treasury", "kind": "bond", "value": 102, "coupon": 0.065, "maturity": 7,
            "face": 100, "fund": "No. 1",
        })
    );
    assert_eq!(
        fund["assets"][1],
        json!({
            "name": "Hedge", "kind": "swap", "coupon": 0.057, "maturity": 10,
            "direction": "receive_fixed", "notional": 50, "fund": "No. 1",
        })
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
            "Year,Annuities,CPI pensions,Total\n1,\"1,200.50\",40,1240.5\n2,1100,-,1100\n\
             3,900,30,930\nTotal,3200.5,70,3270.5\n",
            &[][..],
        ),
        (
            "Outgo\n\nMonth;Annuities;CPI pensions\n12;(1.200,50);-40\n\
             24;(1.100,00);\n36;(900);-30\n",
            &[],
        ),
        (
            "As at 30/06/2005\nDate\tAnnuities\tCPI pensions\n\
             30/06/2006\t1200.5\t40\n30 Jun 2007\t1100\tnil\nJun-08\t900\t30\n",
            &[],
        ),
        (
            "Date,Annuities,CPI pensions\n,$,$\n38898,1200.5,40\n39263,1100,\n39629,900,30\n",
            &["--as-at", "2005-06-30"],
        ),
        (
            "Date,Annuities,CPI pensions\n01/02/2006,1200.5,40\n\
             01/02/2007,1100,\n01/02/2008,900,30\n",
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
    assert_eq!(merged["assets"], case("matched")["assets"]);
    assert_eq!(merged["liabilities"][1]["cash_flows"], json!([[1, 5]]));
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
            market["real_yield"],
            json!([[0.5, 0.015], [10, 0.02]]),
            "{file}"
        );
        assert_eq!(
            market["inflation"],
            json!([[0.5, 0.025], [10, 0.03]]),
            "{file}"
        );
    }
    import("Term,Yield\n1,4.5\n", &[])
        .assert_fails_saying(&["Say whether “Yield” is a real yield"]);
    import("Term,Real (%)\n1,0.02\n", &[]).assert_fails_saying(&["per cent or decimals"]);
    import("Term,Real\n1,2\n1,3\n", &[])
        .assert_fails_saying(&["Line 3 has the same term as line 2"]);
}

/// One byte of a file, overwritten.
#[derive(Clone, Copy, Debug)]
struct Damage {
    place: prop::sample::Index,
    byte: u8,
}

fn any_damage() -> impl Strategy<Value = Vec<Damage>> {
    let one = any::<(prop::sample::Index, u8)>().prop_map(|(place, byte)| Damage { place, byte });
    prop::collection::vec(one, 1..6)
}

fn damaged(bytes: &[u8], damage: &[Damage]) -> Vec<u8> {
    let mut changed = bytes.to_vec();
    if !bytes.is_empty() {
        for Damage { place, byte } in damage {
            changed[place.index(bytes.len())] = *byte;
        }
    }
    changed
}

/// Damages the XML that holds the cells, since damage to the zip itself seldom gets that far.
fn damaged_inside(workbook: &[u8], damage: &[Damage]) -> Vec<u8> {
    const MEANINGFUL: &[u8] = b"0129<>/\" -AZe.";
    let mut printable = damage.to_vec();
    for Damage { byte, .. } in &mut printable {
        *byte = MEANINGFUL[usize::from(*byte) % MEANINGFUL.len()];
    }
    rewritten(workbook, |name, xml| {
        if name.contains("sheet2") || name == "content.xml" || name.contains("shared") {
            String::from_utf8_lossy(&damaged(xml.as_bytes(), &printable)).into()
        } else {
            xml
        }
    })
}

/// `import` itself fails on any panic.
#[track_caller]
fn assert_read_or_refused(file: Vec<u8>) {
    let outcome = import(file, &["--as-at", "2005-06-30"]);
    assert!(
        outcome.succeeded || outcome.err.contains("error: "),
        "{}",
        outcome.err
    );
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn no_damage_to_a_file_makes_a_reader_panic(damage in any_damage()) {
        assert_read_or_refused(damaged(&XLSX, &damage));
        assert_read_or_refused(damaged_inside(&XLSX, &damage));
        assert_read_or_refused(damaged(b"Date,Outgo\n30/06/2006,5\n30/06/2007,6\n", &damage));
        assert_read_or_refused(damaged(b"Term,Real,Nominal\n1Y,2%,5%\n2Y,3%,6%\n", &damage));
    }

    #[test]
    #[ignore = "needs LibreOffice; ./run test runs it"]
    fn no_damage_to_another_format_makes_its_reader_panic(damage in any_damage()) {
        assert_read_or_refused(damaged(&XLS, &damage));
        assert_read_or_refused(damaged_inside(&ODS, &damage));
    }
}
