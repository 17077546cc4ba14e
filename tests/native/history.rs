//! `resilience history`, on a made-up table in the Reserve Bank's layout.

use crate::office::{resave, scratch};
use crate::support::*;
use proptest::prelude::*;
use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};

const TABLE: &str = include_str!("../fixtures/reserve-bank-table.csv");

/// The table's quarters start in March of this year.
const FIRST_YEAR: usize = 1964;

const ANALYSES: [&str; 9] = [
    "reversion",
    "backtest",
    "assumptions",
    "correlations",
    "lags",
    "autocorrelations",
    "cycles",
    "backdate",
    "outlier",
];

fn reversion(file: impl AsRef<[u8]>, column: &str) -> Run {
    run(
        &["history", "reversion", "-", "--column", column, "--json"],
        file,
    )
}

/// The fit to the table's bond yields, as SciPy finds it.
#[track_caller]
fn assert_fit(fitted: Run) {
    let found = fitted.json();
    assert_near(found["kappa"].as_f64().unwrap(), 0.705_472_938_1, 1e-8);
    assert_near(found["mean"].as_f64().unwrap(), 4.726_923_540_1, 1e-8);
    assert_near(found["r_squared"].as_f64().unwrap(), 0.343_453_143_6, 1e-8);
}

struct Quarter {
    year: usize,
    month: usize,
    bond_yield: &'static str,
}

fn quarters() -> impl Iterator<Item = Quarter> {
    let rows_of_headings = 11;
    TABLE
        .lines()
        .skip(rows_of_headings)
        .filter_map(|line| line.split(',').nth(1))
        .filter(|cell| !cell.is_empty())
        .enumerate()
        .map(|(at, bond_yield)| Quarter {
            year: FIRST_YEAR + at / 4,
            month: 3 * (at % 4 + 1),
            bond_yield,
        })
}

/// The bond yields alone, with each year and month written by `date`.
fn plain(date: impl Fn(usize, usize) -> String) -> String {
    let mut table = "Date,Rate\n".to_owned();
    for quarter in quarters() {
        table += &format!(
            "{},{}\n",
            date(quarter.year, quarter.month),
            quarter.bond_yield
        );
    }
    table
}

#[test]
fn a_column_is_found_by_its_title_or_its_code_in_any_encoding() {
    assert_fit(reversion(TABLE, "government 10 year bond"));
    let (windows_1252, ..) = encoding_rs::WINDOWS_1252.encode(TABLE);
    assert_fit(reversion(windows_1252, "MADE10"));
    reversion(TABLE, "Shares")
        .assert_fails_saying(&["“Shares” is not among them", "“Consumer price index”"]);
}

#[test]
fn a_row_of_units_or_an_empty_first_column_changes_nothing() {
    let table = plain(|year, month| format!("{year}-{month:02}"));
    let with_units = table.replacen('\n', "\n,(%)\n", 1);
    assert_fit(reversion(with_units, "Rate"));
    let indented = table.replace('\n', "\n,").replacen("Date", ",When", 1);
    assert_fit(reversion(indented, "Rate"));
}

const BUREAUS_COLUMN: &str = "Yield ;  Made up ;";

/// The bond yields as the Bureau of Statistics lays out a time series.
fn bureaus_workbook() -> Vec<u8> {
    let mut workbook = Workbook::new();
    let index = workbook.add_worksheet().set_name("Index").unwrap();
    index.write(1, 1, "Time Series Workbook").unwrap();

    let sheet = workbook.add_worksheet().set_name("Data1").unwrap();
    let labels = [
        "Unit",
        "Frequency",
        "Series Start",
        "Series End",
        "Series ID",
    ];
    let details = ["Percent", "Quarter", "1964-03-01", "1974-12-01", "A000001K"];
    sheet.write(0, 1, BUREAUS_COLUMN).unwrap();
    sheet.write_column(1, 0, labels).unwrap();
    sheet.write_column(1, 1, details).unwrap();
    let as_month = Format::new().set_num_format("mmm\\-yyyy");
    for (row, quarter) in (6..).zip(quarters()) {
        let date = ExcelDateTime::from_ymd(quarter.year as u16, quarter.month as u8, 1).unwrap();
        let bond_yield: f64 = quarter.bond_yield.parse().unwrap();
        sheet.write_with_format(row, 0, date, &as_month).unwrap();
        sheet.write(row, 1, bond_yield).unwrap();
    }
    workbook.save_to_buffer().unwrap()
}

#[test]
fn the_bureaus_layout_is_read() {
    assert_fit(reversion(bureaus_workbook(), BUREAUS_COLUMN));
}

#[test]
#[ignore = "needs LibreOffice; ./run test runs it"]
fn the_bureaus_layout_reads_alike_in_the_old_workbook_format() {
    let xls = resave(&scratch("bureau"), &[bureaus_workbook()], "xls").remove(0);
    assert_fit(reversion(xls, BUREAUS_COLUMN));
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
    let correlations = found("correlations");
    let lags = found("autocorrelations");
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
    let day_first = [
        "history",
        "reversion",
        "-",
        "--dates",
        "day-first",
        "--json",
    ];
    assert_fit(run(&day_first, &ambiguous));
}

/// The quarters' ends mixed in `order` with other figures, dated on an earlier `day` of each.
fn shuffled_with_noise(day: usize, order: &[usize]) -> String {
    let ends = plain(|year, month| format!("{year}-{month:02}-28"));
    let earlier = plain(|year, month| format!("{year}-{month:02}-{day:02}"));
    let mut rows: Vec<String> = ends.lines().skip(1).map(String::from).collect();
    for line in earlier.lines().skip(1) {
        rows.push(format!("{line}7"));
    }
    let mut table = "Date,Rate\n".to_owned();
    for &at in order {
        table += &rows[at];
        table += "\n";
    }
    table
}

/// A bond yield and a dividend yield for each year, in per cent, or a gap.
fn yearly_table(years: &[Option<(i32, i32)>]) -> String {
    let mut table = "Year,10 year yield,Dividend yield\n".to_owned();
    for (year, yields) in (1960..).zip(years) {
        table += &match yields {
            Some((bond, dividend)) => format!("{year},{bond}%,{dividend}%\n"),
            None => format!("{year},,\n"),
        };
    }
    table
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn the_fit_does_not_depend_on_the_order_of_rows_or_on_days_between_month_ends(
        day in 1..27_usize,
        order in Just(Vec::from_iter(0..2 * quarters().count())).prop_shuffle(),
    ) {
        assert_fit(reversion(shuffled_with_noise(day, &order), "Rate"));
    }

    #[test]
    fn no_analysis_panics_or_prints_a_nan(
        years in prop::collection::vec(prop::option::weighted(0.9, (0..9_i32, 0..3_i32)), 0..40),
        analysis in 0..ANALYSES.len(),
    ) {
        let arguments = ["history", ANALYSES[analysis], "-", "--column", "Dividend yield"];
        let found = run(&arguments, yearly_table(&years));
        prop_assert!(!found.out.contains("NaN") && !found.out.contains("inf%"), "{}", found.out);
        prop_assert!(found.succeeded || found.err.contains("error: "), "{}", found.out);
    }
}
