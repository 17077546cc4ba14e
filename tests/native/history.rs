//! `resilience history`, on a made-up table in the Reserve Bank's layout. Expected values are SciPy's.

use crate::office::{resave, scratch};
use crate::support::*;
use proptest::prelude::*;
use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};
use serde_json::Value;

const TABLE: &str = include_str!("../fixtures/reserve-bank-table.csv");
const FIT: [f64; 3] = [0.705_472_938_1, 4.726_923_540_1, 0.343_453_143_6];

fn reversion(file: impl AsRef<[u8]>, column: &str) -> Run {
    run(
        &["history", "reversion", "-", "--column", column, "--json"],
        file,
    )
}

#[track_caller]
fn assert_fit(found: &Value, expected: [f64; 3]) {
    ["kappa", "mean", "r_squared"]
        .iter()
        .zip(expected)
        .for_each(|(key, figure)| assert_near(found[key].as_f64().unwrap(), figure, 1e-8));
}

fn yields() -> impl Iterator<Item = (usize, &'static str)> {
    TABLE
        .lines()
        .skip(11)
        .filter_map(|line| line.split(',').nth(1))
        .filter(|cell| !cell.is_empty())
        .enumerate()
}

fn plain(date: impl Fn(usize, usize) -> String) -> String {
    yields().fold("Date,Rate\n".into(), |table, (at, level)| {
        format!("{table}{},{level}\n", date(1964 + at / 4, 3 * (at % 4 + 1)))
    })
}

#[test]
fn a_column_is_found_by_its_title_or_its_code_in_any_encoding() {
    assert_fit(&reversion(TABLE, "government 10 year bond").json(), FIT);
    assert_fit(
        &reversion(encoding_rs::WINDOWS_1252.encode(TABLE).0, "MADE10").json(),
        FIT,
    );
    reversion(TABLE, "Shares")
        .assert_fails_saying(&["“Shares” is not among them", "“Consumer price index”"]);
}

#[test]
fn a_row_of_units_or_an_empty_first_column_changes_nothing() {
    let table = plain(|year, month| format!("{year}-{month:02}"));
    assert_fit(
        &reversion(table.replacen('\n', "\n,(%)\n", 1), "Rate").json(),
        FIT,
    );
    assert_fit(
        &reversion(
            table
                .replace("Date", "When")
                .replace('\n', "\n,")
                .replacen("When", ",When", 1),
            "Rate",
        )
        .json(),
        FIT,
    );
}

#[test]
fn the_bureaus_layout_reads_alike_in_each_workbook_format() {
    let (mut workbook, month) = (Workbook::new(), Format::new().set_num_format("mmm\\-yyyy"));
    workbook
        .add_worksheet()
        .set_name("Index")
        .unwrap()
        .write(1, 1, "Time Series Workbook")
        .unwrap();
    let sheet = workbook.add_worksheet().set_name("Data1").unwrap();
    sheet
        .write_column(
            1,
            0,
            [
                "Unit",
                "Frequency",
                "Series Start",
                "Series End",
                "Series ID",
            ],
        )
        .unwrap();
    sheet
        .write_column(
            0,
            1,
            [
                "Yield ;  Made up ;",
                "Percent",
                "Quarter",
                "1964-03-01",
                "1974-12-01",
                "A000001K",
            ],
        )
        .unwrap();
    for (at, level) in yields() {
        let date =
            ExcelDateTime::from_ymd(1964 + at as u16 / 4, 3 * (at as u8 % 4 + 1), 1).unwrap();
        sheet
            .write_with_format(6 + at as u32, 0, date, &month)
            .unwrap()
            .write(6 + at as u32, 1, level.parse::<f64>().unwrap())
            .unwrap();
    }
    let xlsx = workbook.save_to_buffer().unwrap();
    for file in [
        resave(&scratch("bureau"), std::slice::from_ref(&xlsx), "xls").remove(0),
        xlsx,
    ] {
        assert_fit(&reversion(file, "Yield ;  Made up ;").json(), FIT);
    }
}

#[test]
fn correlations_are_those_of_each_quarters_years_averaged() {
    let found = |analysis| {
        run(
            &[
                "history", analysis, "-", "--column", "MADECPI", "--column", "MADE10", "--json",
            ],
            TABLE,
        )
        .json()
    };
    let [correlations, lags] = ["correlations", "autocorrelations"].map(found);
    let row = &correlations["tables"][2]["rows"][0];
    assert_eq!(
        [&row[0], &row[1], &row[2]],
        ["Government 10 year bond", "−0.001", "−0.177"]
    );
    assert_eq!(lags["tables"][0]["rows"][0][1], "−0.279");
}

#[test]
fn a_back_test_finds_the_year_that_rose_too_far() {
    let table =
        "date,value\n1991-12-31,7\n1992-12-31,7\n1993-12-31,6.5\n1994-12-31,10.5\n1995-12-31,9\n";
    let out = run(&["history", "backtest", "-"], table).out;
    assert!(
        out.contains("1 of 4 periods") && out.contains("- 1994-12: rose beyond the shock"),
        "{out}"
    );
}

#[test]
fn doubtful_data_get_a_message_that_names_the_cause() {
    let ambiguous = plain(|year, month| format!("01/{month:02}/{year}"));
    for (table, words) in [
        (
            ambiguous.as_str(),
            &["“01/03/1964” could be day-first or month-first", "--dates"][..],
        ),
        (
            "Date,Rate\n2001-06-30,5\n2002-06-30,6\n2001-06-30,7\n",
            &["2001-06-30 is on both line 2 and line 4"],
        ),
        (
            "Date,Rate\n2001-06-30,5\n2002-06-30,6\n",
            &["too few points"],
        ),
        (
            "Date,Rate\n2001,5\n2002,5\n2003,5\n2004,5\n2005,5\n2006,5\n2007,5\n",
            &["is constant"],
        ),
        ("Name,Rate\nBonds,5\n", &["No figures by date"]),
    ] {
        reversion(table, "Rate").assert_fails_saying(words);
    }
    assert_fit(
        &run(
            &[
                "history",
                "reversion",
                "-",
                "--dates",
                "day-first",
                "--json",
            ],
            &ambiguous,
        )
        .json(),
        FIT,
    );
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn the_fit_does_not_depend_on_the_order_of_rows_or_on_days_between_month_ends(day in 1..27_usize, order in Just((0..88).collect::<Vec<usize>>()).prop_shuffle()) {
        let [ends, earlier] = [28, day].map(|day| plain(|year, month| format!("{year}-{month:02}-{day:02}")));
        let noise = earlier.lines().skip(1).map(|line| format!("{line}7"));
        let rows: Vec<String> = ends.lines().skip(1).map(String::from).chain(noise).collect();
        assert_fit(&reversion(order.iter().fold("Date,Rate\n".to_owned(), |table, &at| table + &rows[at] + "\n"), "Rate").json(), FIT);
    }

    #[test]
    fn no_analysis_panics_or_prints_a_nan(values in prop::collection::vec(prop::option::weighted(0.9, (0..9_i32, 0..3_i32)), 0..40), analysis in 0..9_usize) {
        let row = |(at, pair): (usize, &Option<(i32, i32)>)| format!("{},{}\n", 1960 + at, pair.map_or(",".into(), |(first, second)| format!("{first}%,{second}%")));
        let table = format!("Year,10 year yield,Dividend yield\n{}", values.iter().enumerate().map(row).collect::<String>());
        let analysis = ["reversion", "backtest", "assumptions", "correlations", "lags", "autocorrelations", "cycles", "backdate", "outlier"][analysis];
        let found = run(&["history", analysis, "-", "--column", "Dividend yield"], table);
        prop_assert!(!found.out.contains("NaN") && !found.out.contains("inf%") && (found.succeeded || found.err.contains("error: ")), "{}", found.out);
    }
}
