//! `resilience export`, recalculated by LibreOffice and read back.

use crate::import::import;
use crate::office::*;
use crate::properties::any_fund;
use crate::support::*;
use calamine::{Data, Reader, Xlsx};
use proptest::prelude::*;
use serde_json::{Value, json};
use std::io::Cursor;
use std::path::Path;

fn export_to(path: &Path, fund: &Value, flags: &[&str]) -> Run {
    let arguments = [&["export", "-", "--out", path.to_str().unwrap()], flags].concat();
    run(&arguments, fund.to_string())
}

fn export(folder: &Path, fund: &Value, flags: &[&str]) -> Vec<u8> {
    let path = folder.join("exported.xlsx");
    let exported = export_to(&path, fund, flags);
    assert!(exported.succeeded, "{}", exported.err);
    std::fs::read(path).unwrap()
}

/// With every stored result removed, so that the spreadsheet must calculate what is read back.
fn without_results(workbook: &[u8]) -> Vec<u8> {
    rewritten(workbook, |_, xml| {
        let mut pieces = xml.split("</f><v>");
        let mut kept = pieces.next().unwrap().to_owned();
        for piece in pieces {
            let (_result, rest) = piece.split_once("</v>").unwrap();
            kept += "</f>";
            kept += rest;
        }
        kept
    })
}

/// As if `new` were typed over every input that holds `old`.
fn typed_over(workbook: &[u8], old: f64, new: f64) -> Vec<u8> {
    // Inputs, Assets, Liabilities, and Curves and cash flows.
    let is_input = |name: &str| (3..=6).any(|sheet| name.ends_with(&format!("sheet{sheet}.xml")));
    rewritten(workbook, |name, xml| {
        if is_input(name) {
            xml.replace(&format!("<v>{old}</v>"), &format!("<v>{new}</v>"))
        } else {
            xml
        }
    })
}

/// The cell with this defined name. They are all in column B.
fn named(workbook: &[u8], name: &str) -> Data {
    let mut workbook = Xlsx::new(Cursor::new(workbook)).unwrap();
    let mut names = workbook.defined_names().iter();
    let (_, address) = names.find(|(defined, _)| defined == name).unwrap();
    let address = address.replace('\'', "");
    let (sheet, row) = address.split_once("!$B$").unwrap();
    let row: u32 = row.parse().unwrap();
    let cells = workbook.worksheet_range(sheet).unwrap();
    cells.get_value((row - 1, 1)).unwrap().clone()
}

#[track_caller]
fn assert_recalculates_to(workbook: &[u8], fund: &Value) {
    let document = open(fund);
    for basis in document.bases() {
        let cell = named(workbook, &format!("reserve_{}", basis.replace('-', "_")));
        let ours = document.reserve(basis).unwrap();
        assert!(
            matches!(cell, Data::Float(theirs) if (theirs - ours).abs() < 1e-7 * ours.max(1.0)),
            "{}, {basis}: {cell:?} for {ours}",
            fund["name"]
        );
    }
}

/// Long enough, and mixed enough, that its sums do not fit in one formula.
fn long_fund() -> Value {
    let asset = |row: usize| match row % 2 {
        0 => {
            let currency = if row.is_multiple_of(4) { "USD" } else { "AUD" };
            json!({"kind": "equity", "value": 3 + row % 7, "currency": currency})
        }
        _ => json!({"kind": "bond", "value": 30, "duration": 1 + row % 11, "rating": "A"}),
    };
    let flows: Vec<_> = (1..=240)
        .map(|month| json!([f64::from(month) / 12.0, 50]))
        .collect();
    let swaption = json!({
        "kind": "guarantee", "underlying": "interest_rate", "right": "put", "notional": 900,
        "expiry": 5, "tenor": 10, "strike": 0.05, "volatility": 0.01,
    });
    let mut fund = fund(
        (0..500).map(asset).collect(),
        json!([{"kind": "fixed", "cash_flows": flows}, swaption]),
    );
    fund["market"] = case("life-company")["market"].clone();
    with(
        &fund,
        json!({"name": "Long", "parameters": {AS: {"sixteen_scenarios": true}}}),
    )
}

/// A workbook for `fund` in which `new` has been typed over the input at `pointer`.
fn exported_then_changed(folder: &Path, fund: &Value, pointer: &str, new: f64) -> Vec<u8> {
    // Exported a hair off its value, so that no other cell holds the same number.
    let mark = fund.pointer(pointer).unwrap().as_f64().unwrap() * 1.000_001;
    let mut marked = fund.clone();
    *marked.pointer_mut(pointer).unwrap() = json!(mark);
    typed_over(&without_results(&export(folder, &marked, &[])), mark, new)
}

#[test]
#[ignore = "needs LibreOffice; ./run test runs it"]
fn libreoffice_recalculates_every_basis_before_and_after_inputs_change() {
    let folder = scratch("recalculate");
    // Each fund, and an input that turns a choice in some formula the other way.
    let cases = [
        (case("annuity-fund"), "/liabilities/0/duration", 3.0),
        (case("foreign-and-concentrated"), "/assets/4/value", 16.0),
        (case("apra-appendix-c"), "/assets/1/value", 55.0),
        (case("life-company"), "/liabilities/0/cash_flows/3/0", 2.5),
        (long_fund(), "/market/real_yield/1/1", 0.045),
    ];
    let mut workbooks = Vec::new();
    let mut expected = Vec::new();
    for (fund, pointer, new) in cases {
        let mut changed = fund.clone();
        for (pointer, new) in [("/market/dividend_yield", 0.052), (pointer, new)] {
            workbooks.push(exported_then_changed(&folder, &changed, pointer, new));
            *changed.pointer_mut(pointer).unwrap() = json!(new);
            expected.push(changed.clone());
        }
        workbooks.push(without_results(&export(&folder, &fund, &[])));
        expected.push(fund);
    }
    for (workbook, fund) in resave(&folder, &workbooks, "xlsx").iter().zip(&expected) {
        assert_recalculates_to(workbook, fund);
        assert_eq!(
            named(workbook, "dividend_yield"),
            Data::Float(fund["market"]["dividend_yield"].as_f64().unwrap())
        );
        let read_back = import(workbook, &[]).json();
        assert_near(reserve(&read_back, APRA), reserve(fund, APRA), 1e-7);
    }
}

#[test]
#[ignore = "needs LibreOffice; ./run test runs it"]
fn libreoffice_recalculates_hedged_funds_in_a_market_that_turns_the_worst_combination() {
    let folder = scratch("hedged");
    let mut workbooks = Vec::new();
    let mut expected = Vec::new();
    for name in [
        "collar",
        "written-call",
        "swaption-after-jump",
        "guarantee-unhedged",
        "fx-equity-hedged",
    ] {
        let mut fund = awkward(name);
        let workbook = without_results(&export(&folder, &fund, &[]));
        // The second reaches the yield's floor.
        for dividend_yield in [0.06, 0.012] {
            workbooks.push(typed_over(&workbook, 0.033, dividend_yield));
            fund["market"]["dividend_yield"] = json!(dividend_yield);
            expected.push(fund.clone());
        }
    }
    for (workbook, fund) in resave(&folder, &workbooks, "xlsx").iter().zip(&expected) {
        assert_recalculates_to(workbook, fund);
    }
}

/// The first row of the summary that starts with `basis`, from its "Covered" column.
fn cover_in(workbook: &[u8], basis: &str) -> Vec<Data> {
    let summary = Xlsx::new(Cursor::new(workbook))
        .unwrap()
        .worksheet_range("Summary")
        .unwrap();
    summary
        .rows()
        .find(|row| row[0].to_string().starts_with(basis))
        .unwrap()[5..]
        .to_vec()
}

#[test]
#[ignore = "needs LibreOffice; ./run test runs it"]
fn the_summary_decides_cover_in_each_statutory_fund_and_follows_the_inputs() {
    let folder = scratch("cover");
    let workbook = without_results(&export(&folder, &awkward("two-funds"), &["--basis", AS]));
    // The main fund's shares. It needs 1,000 × 4.55 ÷ 3.3, which is 1,378.8.
    let changed = [900.0, 1378.0, 1379.0].map(|shares| typed_over(&workbook, 900.0, shares));
    let recalculated = resave(&folder, &changed, "xlsx");
    let verdicts: Vec<_> = recalculated
        .iter()
        .map(|workbook| cover_in(workbook, "AS 2.03")[0].to_string())
        .collect();
    assert_eq!(verdicts, ["No", "No", "Yes"]);
    let shortfall = &cover_in(&recalculated[0], "AS 2.03")[1];
    assert!(matches!(shortfall, Data::Float(short) if (short - 478.79).abs() < 0.01));
}

#[test]
fn a_workbook_too_large_for_memory_is_refused_with_what_to_do() {
    let swaption = json!({
        "kind": "option", "underlying": "interest_rate", "right": "put", "direction": "bought",
        "notional": 100, "expiry": 5, "tenor": 30, "strike": 0.05, "volatility": 0.01,
    });
    let refused = |count: usize, flags: &[&str]| {
        let fund = fund(vec![swaption.clone(); count].into(), json!([]));
        let path = scratch("too-large").join("refused.xlsx");
        let outcome = export_to(&path, &fund, flags);
        assert!(!path.exists());
        outcome
    };
    refused(200, &[]).assert_fails_saying(&["300 MB", "Choose one basis"]);
    refused(2000, &["--basis", APRA]).assert_fails_saying(&["300 MB", "group small holdings"]);
}

#[test]
fn a_mean_given_at_the_papers_value_comes_back_because_it_counts_outside_australia() {
    let fund = with(
        &awkward("usd-fund"),
        json!({"parameters": {TASKFORCE: {"real_yield_mean": 0.034}}}),
    );
    assert_eq!(
        import(export(&scratch("given"), &fund, &[]), &[]).json(),
        fund
    );
}

#[test]
#[ignore = "needs LibreOffice; ./run test runs it"]
fn a_change_that_exhausts_the_assets_shows_as_an_error_and_not_as_zero() {
    let folder = scratch("exhaust");
    let exported = export(&folder, &case("annuity-fund"), &["--basis", TASKFORCE]);
    let workbook = typed_over(&without_results(&exported), 720.0, 72_000.0);
    let recalculated = resave(&folder, &[workbook], "xlsx").remove(0);
    let reserve = named(&recalculated, "reserve_taskforce_solvency");
    assert!(matches!(reserve, Data::Error(_)));
}

#[test]
fn every_kind_of_entry_comes_back_and_names_stay_text() {
    let mut fund = with(
        &case("life-company"),
        json!({
            "name": "=1+1",
            "foreign_markets": [{
                "currency": "USD", "real_yield": [[2, 0.01], [9, 0.02]],
                "inflation_mean": 0.02, "reversion_speed": 0.1,
            }],
            "parameters": {TASKFORCE: {"credit": false, "correlation": 0.3}},
            "custom_bases": [{
                "name": "<b>Ours</b>: it's [new]", "copy_of": APRA,
                "parameters": {"tax_rate": 0.25},
            }],
            "mix": {"most_equity": 0.4},
        }),
    );
    fund["assets"][0]["name"] = json!("=HYPERLINK(\"x\")");
    fund["assets"][1]["name"] = json!(" 007 ");
    let workbook = export(&scratch("entries"), &fund, &[]);
    assert_eq!(import(&workbook, &[]).json(), fund);
    rewritten(&workbook, |name, xml| {
        assert!(
            !name.contains("worksheets") || !(xml.contains("HYPERLINK") || xml.contains("<f>1+1")),
            "{name}"
        );
        xml
    });
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn any_fund_comes_back_from_its_workbook(mut fund in any_fund(), name in "\\PC{1,12}") {
        fund["assets"][0]["name"] = json!(name);
        let workbook = export(&scratch("round-trip"), &fund, &["--basis", GPS]);
        prop_assert_eq!(import(workbook, &[]).json(), fund);
    }
}

#[test]
fn every_pages_settings_and_data_come_back_from_a_workbook() {
    let mut fund = case("matched");
    fund["simulation"] =
        json!({"paths": 500, "portfolio": "capital_stable", "tax": true, "mean_S": 0.09});
    fund["tails"] = json!({"experiment": "3"});
    fund["life_table"] = json!({"male": [[65, 0.5], [66, 1]]});
    fund["series"] = json!([{
        "name": "=1+1", "measure": "yield", "role": "D", "start": "2005-06", "step": 3,
        "values": [0.05, "-", 0.06],
    }]);
    let file = format!("{}/settings.xlsx", env!("CARGO_TARGET_TMPDIR"));
    assert!(run(&["export", "-", "--out", &file], fund.to_string()).succeeded);
    assert_eq!(run(&["import", &file], "").json(), fund);
}
