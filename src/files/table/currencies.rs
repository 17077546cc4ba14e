//! Currencies by their codes, symbols and names.

/// Each code, then the words that name it. No word belongs to two.
const CURRENCIES: &[(&str, &str)] = &[
    ("AUD", "australia australian"),
    ("NZD", "zealand nz"),
    ("HKD", "hong hk"),
    ("CAD", "canada canadian"),
    ("SGD", "singapore"),
    ("TWD", "taiwan taiwanese"),
    ("USD", "states us american"),
    ("EUR", "euro euros"),
    ("GBP", "sterling british kingdom uk"),
    ("JPY", "japan japanese yen"),
    ("CHF", "swiss switzerland"),
    ("CNY", "china chinese yuan renminbi"),
    ("SEK", "sweden swedish"),
    ("NOK", "norway norwegian"),
    ("DKK", "denmark danish"),
    ("KRW", "korea korean won"),
    ("INR", "india indian"),
    ("IDR", "indonesia indonesian rupiah"),
    ("MYR", "malaysia malaysian ringgit"),
    ("THB", "thailand thai baht"),
    ("PHP", "philippines philippine"),
    ("VND", "vietnam vietnamese dong"),
    ("PKR", "pakistan pakistani"),
    ("BRL", "brazil brazilian"),
    ("MXN", "mexico mexican"),
    ("CLP", "chile chilean"),
    ("COP", "colombia colombian"),
    ("PEN", "peru peruvian"),
    ("ARS", "argentina argentine"),
    ("ZAR", "rand"),
    ("EGP", "egypt egyptian"),
    ("NGN", "nigeria nigerian naira"),
    ("KES", "kenya kenyan"),
    ("ILS", "israel israeli shekel"),
    ("TRY", "turkey turkish"),
    ("AED", "emirates uae"),
    ("SAR", "saudi"),
    ("QAR", "qatar qatari"),
    ("KWD", "kuwait kuwaiti"),
    ("PLN", "poland polish zloty"),
    ("CZK", "czech"),
    ("HUF", "hungary hungarian forint"),
    ("RON", "romania romanian"),
    ("RUB", "russia russian ruble rouble"),
    ("CNH", ""),
];

/// Longer symbols come first, as "US$" ends in "S$".
const SYMBOLS: [(&str, &str); 13] = [
    ("US$", "USD"),
    ("$US", "USD"),
    ("AU$", "AUD"),
    ("NZ$", "NZD"),
    ("HK$", "HKD"),
    ("CA$", "CAD"),
    ("A$", "AUD"),
    ("C$", "CAD"),
    ("S$", "SGD"),
    ("£", "GBP"),
    ("€", "EUR"),
    ("¥", "JPY"),
    ("₹", "INR"),
];

/// In capitals.
pub(crate) fn is_known_code(word: &str) -> bool {
    known_code(word).is_some()
}

fn known_code(word: &str) -> Option<&'static str> {
    let mut codes = CURRENCIES.iter().map(|(code, _)| *code);
    codes.find(|code| *code == word)
}

/// Whether it has the form of a code, known or not.
pub(crate) fn is_code(word: &str) -> bool {
    word.len() == 3 && word.bytes().all(|letter| letter.is_ascii_alphabetic())
}

/// The currency, if `code` is an exchange's code for its hundredths, as GBp is for pence.
pub(crate) fn of_hundredths(code: &str) -> Option<&'static str> {
    match code {
        "GBp" | "GBX" | "GBx" => Some("GBP"),
        "ZAc" | "ZAC" => Some("ZAR"),
        "ILA" | "ILa" => Some("ILS"),
        _ => None,
    }
}

/// The currency whose symbol or code is in a heading or an amount. A plain "$" shows none.
pub(crate) fn marked_in(text: &str) -> Option<&'static str> {
    let symbol = SYMBOLS.iter().find(|(symbol, _)| text.contains(symbol));
    // A unit may be joined to the code, as in "USDm".
    let mut capitals = text.split(|c: char| !c.is_ascii_uppercase());
    symbol
        .map(|(_, code)| *code)
        .or_else(|| capitals.find_map(known_code))
        .or_else(|| Some(with_prefix(text)?.1))
        .or_else(|| before_thousands(text))
}

/// "TEUR" or "MSEK": the letter for thousands or millions, and the code.
pub(crate) fn with_prefix(text: &str) -> Option<(&str, &'static str)> {
    const WRITTEN_SO: [&str; 7] = ["EUR", "USD", "GBP", "CHF", "SEK", "NOK", "DKK"];
    text.split(|c: char| !c.is_ascii_alphabetic())
        .find_map(|word| {
            let (prefix, code) = word.split_at_checked(1)?;
            let code = WRITTEN_SO.into_iter().find(|known| *known == code)?;
            matches!(prefix, "T" | "K" | "k" | "M").then_some((prefix, code))
        })
}

/// "RM'000": letters that stand for a currency only in that place.
fn before_thousands(text: &str) -> Option<&'static str> {
    let (before, _) = text.split_once("'000").or(text.split_once("’000"))?;
    match before.rsplit(|c: char| !c.is_ascii_alphabetic()).next()? {
        "R" => Some("ZAR"),
        "RM" => Some("MYR"),
        "RMB" => Some("CNY"),
        "Rs" => Some("INR"),
        _ => None,
    }
}

/// The currency that a cell names, such as "United States Dollar", "US$" or "usd".
pub(crate) fn named(cell: &str) -> Option<&'static str> {
    let lower = cell.to_lowercase().replace('.', "");
    let is_named = |names: &str| {
        let mut words = lower.split(|c: char| !c.is_alphabetic());
        words.any(|word| !word.is_empty() && names.split(' ').any(|name| name == word))
    };
    let by_name = CURRENCIES.iter().find(|(_, names)| is_named(names));
    marked_in(&cell.to_uppercase()).or(by_name.map(|(code, _)| *code))
}
