//! `resilience import`, on files as people save them.

use crate::support::*;
use serde_json::{Value, json};

const PLAIN: &str = include_str!("../fixtures/plain-holdings.csv");
const MANAGER: &str = include_str!("../fixtures/manager-holdings.csv");

pub fn import(file: impl AsRef<[u8]>, flags: &[&str]) -> Run {
    run(&[&["import", "-"], flags].concat(), file)
}

pub fn plain_assets() -> Value {
    json!([
        {
            "name": "Treasury 2031", "kind": "bond", "value": 1380.25, "duration": 7,
            "rating": "AAA", "issuer": "national_government",
        },
        {
            "name": "Crédit bonds, A", "kind": "bond", "value": 2220.5, "duration": 5.25,
            "yield": 0.064, "rating": "A",
        },
        {
            "name": "US corporates", "kind": "bond", "value": 150, "currency": "USD",
            "duration": 6, "rating": "Baa3",
        },
        {"name": "Cash", "kind": "cash", "value": 50, "rating": "AA-"},
        {"name": "Banks", "kind": "equity", "value": 120, "sector": "financial"},
    ])
}

#[test]
fn the_plain_columns_give_a_document_that_can_be_reserved() {
    let imported = import(PLAIN, &[]);
    imported.assert_says(&[
        "5 assets worth 3,920.75 and 2 liabilities worth 3,420",
        "April 2005",
    ]);
    assert_eq!(imported.json()["assets"], plain_assets());
    assert_eq!(
        imported.json()["liabilities"][0],
        json!({"name": "Annuities", "kind": "fixed", "value": 3400, "duration": 8.5})
    );
    assert!(run(&["reserve", "-"], &imported.out).succeeded);
}

#[test]
fn a_managers_list_says_what_was_assumed() {
    let imported = import(MANAGER, &[]);
    imported.assert_says(&[
        "3 interest-bearing assets have no rating",
        "“Mod. Duration” are modified",
        "currency is USD",
        "Line 6: Not a position",
    ]);
    assert_eq!(imported.json()["currency"], "USD");
    assert_eq!(
        imported.json()["assets"],
        json!([
            {"name": "SAMPLE LIQUIDITY FUND", "kind": "cash", "value": 1000000.25},
            {
                "name": "TOTAL SAMPLE CAPITAL SA", "kind": "bond", "value": 6000000,
                "duration": 10.5, "yield": 0.05,
            },
            {
                "name": "SAMPLE BANK MTN", "kind": "bond", "value": 3000000.5,
                "duration": 4.18, "yield": 0.045,
            },
        ])
    );
}

#[test]
fn each_assumption_can_be_set_for_all_rows() {
    let fund = import(
        MANAGER,
        &[
            "--rating",
            "A-",
            "--durations",
            "macaulay",
            "--currency",
            "aud",
        ],
    )
    .json();
    assert_eq!(
        fund["assets"][1],
        json!({
            "name": "TOTAL SAMPLE CAPITAL SA", "kind": "bond", "value": 6000000, "currency": "USD",
            "duration": 10, "yield": 0.05, "rating": "A-",
        })
    );
    import(MANAGER, &["--rating", "Q"]).assert_fails_saying(&["“Q” is not an option"]);
}

#[test]
fn every_way_of_saving_gives_the_same_fund() {
    let utf_16 = |mark: &str| {
        format!("{mark}{PLAIN}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect()
    };
    let separated = |by: &str| {
        PLAIN
            .replace(',', by)
            .replace(&format!("bonds{by} A"), "bonds, A")
    };
    let (header, rows) = PLAIN.split_once('\n').unwrap();
    let decimal_commas = format!("sep=;\n{}", separated(";").replace('.', ","));
    let dressed_numbers = PLAIN
        .replace("1380.25", "\"$1,380.25\"")
        .replace("0.064", "6.4%")
        .replace("50,,", "50,n/a,");
    let other_headings = format!(
        "Side,Security Name,Asset Class,MV (AUD),Duration (years),Credit Rating,Issuer Type,\
         YTM,CCY,Sector\n{rows}"
    );
    let titles = format!("Holdings at 30 June\n\nFund,No. 1\n{PLAIN}\nSource: the custodian\n");
    let subtotal = PLAIN.replacen("liability,", ",Total assets,,3920.75,,,,,,\nliability,", 1);
    let totals = format!("{subtotal}\n,Total,,3420,,,,,,\n");
    let page_break = PLAIN.replace("asset,Cash", &format!("{header}\nasset,Cash"));
    let variations: [(&str, Vec<u8>); 14] = [
        ("byte-order mark", format!("\u{FEFF}{PLAIN}").into()),
        ("UTF-16", utf_16("\u{FEFF}")),
        ("unmarked UTF-16", utf_16("")),
        ("Windows-1252", PLAIN.chars().map(|c| c as u8).collect()),
        ("CRLF", PLAIN.replace('\n', "\r\n").into()),
        ("CR", PLAIN.replace('\n', "\r").into()),
        ("tabs", separated("\t").into()),
        ("decimal commas", decimal_commas.into()),
        ("padding", separated(" , ").into()),
        ("dressed numbers", dressed_numbers.into()),
        ("other headings", other_headings.into()),
        ("titles and notes", titles.into()),
        ("totals", totals.into()),
        ("a page break", page_break.into()),
    ];
    let clean = import(PLAIN, &[]).json();
    for (name, file) in variations {
        let imported = import(file, &[]);
        assert!(imported.succeeded, "{name}: {}", imported.err);
        assert_eq!(imported.json(), clean, "{name}");
    }
}

/// A file that raises a question, and what the answer makes of a field of the first asset.
struct Ambiguity {
    file: &'static str,
    question: &'static str,
    answer: [&'static str; 2],
    field: &'static str,
    expected: Value,
}

#[test]
fn what_is_ambiguous_is_asked_and_can_be_answered() {
    let cases = [
        Ambiguity {
            file: "name;kind;value\nA;cash;1.234\n",
            question: "“1.234” could be",
            answer: ["--decimal", "comma"],
            field: "value",
            expected: json!(1234),
        },
        Ambiguity {
            file: "kind,value,duration,yield\nbond,1,2,0.8\n",
            question: "per cent or decimals",
            answer: ["--rates", "percent"],
            field: "yield",
            expected: json!(0.008),
        },
        Ambiguity {
            file: "kind,value,duration\nWidgets,1,2\n",
            question: "“Widgets”, on 1 row from line 2",
            answer: ["--kind", "Widgets=bond"],
            field: "kind",
            expected: json!("bond"),
        },
        Ambiguity {
            file: "kind,value,ratng\ncash,1,AA\n",
            question: "Is it “rating”?",
            answer: ["--column", "ratng=rating"],
            field: "rating",
            expected: json!("AA"),
        },
        Ambiguity {
            file: "kind,value\ncash,1\n\nNext year\nkind,value\ncash,2\n",
            question: "2 tables",
            answer: ["--table", "2"],
            field: "value",
            expected: json!(2),
        },
    ];
    for case in cases {
        let [flag, _] = case.answer;
        import(case.file, &[]).assert_fails_saying(&[case.question, flag]);
        let fund = import(case.file, &case.answer).json();
        assert_eq!(fund["assets"][0][case.field], case.expected);
    }
}

#[test]
fn a_bad_row_is_named_by_its_line() {
    for (from, to, words) in [
        ("150,6", "15O,6", ["Line 4", "“15O” is not a number"]),
        ("150,6", "150,", ["line 4", "No usable duration"]),
        (
            "asset,Cash",
            "aset,Cash",
            ["Line 5", "“aset” is not a side"],
        ),
        ("asset,Banks", "asset,\"Banks", ["line 6", "quotation mark"]),
        (
            ",120,",
            ",1,120,",
            ["Line 6", "more cells than there are headings"],
        ),
    ] {
        import(PLAIN.replace(from, to), &[]).assert_fails_saying(&words);
    }
    let unknown_rating = import(PLAIN.replace("Baa3", "Baa9"), &[]);
    unknown_rating.assert_says(&["“Baa9” could not be used", "line 4"]);
    assert!(unknown_rating.json()["assets"][2]["rating"].is_null());
    import("", &[]).assert_fails_saying(&["No table of holdings"]);
    import(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR and so on", &[])
        .assert_fails_saying(&["not a text file"]);
}

#[test]
fn an_overdraft_becomes_a_liability() {
    let imported = import(
        "name,kind,value\nShares,equity,100\nOverdraft,cash,(5)\n",
        &[],
    );
    imported.assert_says(&["1 asset has a negative value"]);
    assert_eq!(
        imported.json()["liabilities"],
        json!([{"name": "Overdraft", "kind": "immediate", "value": 5}])
    );
}

const HEDGED_BY_CLASS: &str = "Name,Asset Class,Market Value,Long/Short,Notional\n\
    Bank shares,Equity,300,Long,300\n\
    SPI 200,Equity,0,Short,-300\n";

#[test]
fn a_future_listed_among_the_shares_is_asked_about() {
    let flag = "--kind \"Equity derivatives=…\"";
    import(HEDGED_BY_CLASS, &[]).assert_fails_saying(&["1 row from line 3", flag]);
    let bought = HEDGED_BY_CLASS.replace("Short,-300", "Long,300");
    import(bought, &[]).assert_fails_saying(&[flag]);

    let answered = import(
        HEDGED_BY_CLASS,
        &["--kind", "Equity derivatives=share_future"],
    );
    assert_eq!(
        answered.json()["assets"],
        json!([
            {"name": "Bank shares", "kind": "equity", "value": 300},
            {
                "name": "SPI 200", "kind": "share_future", "value": 0, "direction": "sold",
                "notional": 300,
            },
        ])
    );
}

#[test]
fn futures_with_their_terms_are_never_taken_for_cash() {
    let listed_as = |kind: &str| HEDGED_BY_CLASS.replace("Equity,0", &format!("{kind},0"));
    import(listed_as("Futures"), &[]).assert_fails_saying(&["--kind \"Futures=…\""]);
    let named = import(listed_as("Index futures"), &[]).json();
    assert_eq!(named["assets"][1]["kind"], "share_future");
}
