//! What a category such as "Unlisted Infrastructure" or "Fixed income (private debt)" stands for.

use super::vocabulary;
use crate::files::import::words::{has_phrase, plain_heading};
use crate::fund::{Issuer, Kind, Side};
use std::collections::BTreeSet;
use std::sync::LazyLock;

#[derive(Clone, Copy, Default)]
pub(crate) struct Meaning {
    pub kind: Option<Kind>,
    /// Whether it names a class of holdings, and has no word that could be part of a name.
    pub is_phrase: bool,
    /// Whether the kind can be taken without asking.
    pub is_sure: bool,
    /// Whether it names no class, and only qualifies one: "Externally managed".
    pub is_only_qualifiers: bool,
    /// Derivatives among the assets, of a known kind or not.
    pub is_derivative: bool,
    pub is_unlisted: bool,
    pub is_securitised: bool,
    /// It is held abroad, and does not say that it is hedged.
    pub is_abroad: bool,
    pub issuer: Option<Issuer>,
}

const DERIVATIVES: &str = "derivative|derivatives|future|futures|swap|swaps|forward|forwards|\
                           options|fx|spot|spots|foreign exchange|swaption|swaptions|cds";
const INDEXED: &str = "inflation linked|index linked|indexed|inflation protected|cpi linked|tips|\
                       ilb|ilbs|linkers";
const FLOATING: &str = "frn|frns|floating";
const HYBRIDS: &str = "hybrid|hybrids|convertible|convertibles|preference|preferred";
const BONDS: &str = "bond|bonds|fixed income|fixed interest|debt|credit|loan|loans|mortgage|\
                     mortgages|note|notes|gilt|gilts|treasuries|debenture|debentures|abs|mbs|\
                     rmbs|cmbs|clo|asset backed|securitised|securitized|semis|equity release";
const CASH: &str = "cash|deposit|deposits|money market|bill|bills|liquidity|receivable|\
                    receivables|commercial paper|margin|margins|debtors|unsettled|accrued income|\
                    accrued interest";
const PROPERTY: &str = "property|properties|real estate|reit|reits|areit|areits|infrastructure";
const EQUITY: &str = "equity|equities|share|shares|stock|stocks|venture capital|adr|adrs|\
                      depositary receipt|depository receipt|rights|warrant|warrants";
const POLICIES: &str = "policy liabilities|annuity liabilities|contract liabilities|\
                        insurance liabilities|outstanding claims|premium liabilities|\
                        claims liabilities|technical provisions";
const CREDITORS: &str = "creditors|payable|payables|overdraft|accruals";
const ABROAD: &str = "international|intl|global|overseas|foreign|emerging|world|unhedged";
/// No basis has a class for these. Equity is suggested, as it takes the largest shock.
const UNCLASSED: &str = "alternative|alternatives|hedge|absolute return|commodity|commodities|\
                         multi asset|managed funds|etf|etfs|unit trusts|agriculture|timberland|\
                         opportunistic";
const UNLISTED: &str = "unlisted|unquoted|private|direct|venture|not listed|non listed";
const SECURITISED: &str = "abs|mbs|rmbs|cmbs|clo|asset backed|mortgage backed|securitised|\
                           securitized|collateralised|collateralized";
const STATES: &str = "semi|semis|state|municipal|provincial|government related|local authority";
const NATIONS: &str = "government|govt|sovereign|treasury|treasuries|gilt|gilts|commonwealth";
/// Words that may stand beside a class without changing it.
const QUALIFIERS: &str = "listed|quoted|public|australian|australia|aust|domestic|local|\
    international|intl|global|overseas|foreign|developed|emerging|market|markets|world|us|uk|\
    european|internal|internally|external|externally|managed|held|directly|by|or|and|in|of|at|the|\
    non|associated|entities|entity|pst|psts|investment|investments|securities|security|holdings|\
    assets|asset|portfolio|class|sector|corporate|ordinary|common|small|large|mid|cap|caps|term|\
    short|long|bank|call|equivalents|equivalent|collateral|hedged|unhedged|grade|high|yield|\
    senior|secured|unsecured|subordinated|rate|interest|nominal|other|diversified|funds|trusts|\
    residential|office|retail|industrial|contracts|currency|capital|table|kind|supranational|less|\
    tax|trade|north|american|america|asian|asia|pacific|japanese|japan|europe|canadian|ex";

/// The classes in the order that they are looked for: "infrastructure debt" is debt, and "property
/// shares" are property.
const CLASSES: [(&str, Kind); 9] = [
    (POLICIES, Kind::Fixed),
    (CREDITORS, Kind::Immediate),
    (INDEXED, Kind::IndexedBond),
    (FLOATING, Kind::FloatingNote),
    (HYBRIDS, Kind::Hybrid),
    (BONDS, Kind::Bond),
    (CASH, Kind::Cash),
    (PROPERTY, Kind::Property),
    (EQUITY, Kind::Equity),
];
const OTHER_WORDS: [&str; 7] = [
    DERIVATIVES,
    UNCLASSED,
    UNLISTED,
    SECURITISED,
    STATES,
    NATIONS,
    QUALIFIERS,
];
/// A longer text is prose.
const LONGEST: usize = 120;

impl Meaning {
    pub fn of(text: &str) -> Self {
        if text.is_empty() || text.len() > LONGEST {
            return Self::default();
        }
        let words = plain_heading(text);
        let says = |phrases| has_phrase(&words, phrases);
        let named = vocabulary::kind(text);
        let class = class_in(&words);
        let is_derivative = match named {
            Some(kind) => kind.is_derivative() && kind.side() == Side::Asset,
            None => says(DERIVATIVES) && class != Some(Kind::Cash),
        };
        let unclassed = says(UNCLASSED).then_some(Kind::Equity);
        let kind = named.or(class.or(unclassed).filter(|_| !is_derivative));
        let has_only_known_words = !words.is_empty() && words.split(' ').all(is_known_word);
        let names_a_class = kind.is_some() || is_derivative;
        let is_phrase = named.is_some() || (names_a_class && has_only_known_words);
        Self {
            kind,
            is_phrase,
            is_sure: named.is_some()
                || (is_phrase && class.is_some() && !says(POLICIES) && !is_mixed(&words)),
            is_only_qualifiers: has_only_known_words && !names_a_class,
            is_derivative,
            is_unlisted: says(UNLISTED),
            is_securitised: says(SECURITISED),
            is_abroad: says(ABROAD) && !says("hedged"),
            issuer: issuer_in(&words),
        }
    }

    /// Whether `text` is a phrase. Most names are ruled out quickly, so it suits every row.
    pub fn is_phrase(text: &str) -> bool {
        let could_be =
            vocabulary::kind(text).is_some() || plain_heading(text).split(' ').all(is_known_word);
        could_be && Self::of(text).is_phrase
    }

    /// With what a further description adds.
    pub fn qualified_by(self, other: Self) -> Self {
        Self {
            is_unlisted: self.is_unlisted || other.is_unlisted,
            is_securitised: self.is_securitised || other.is_securitised,
            is_abroad: self.is_abroad || other.is_abroad,
            issuer: self.issuer.or(other.issuer),
            ..self
        }
    }
}

fn class_in(words: &str) -> Option<Kind> {
    let &(_, kind) = CLASSES.iter().find(|(class, _)| has_phrase(words, class))?;
    // "Receivables less payables" is a net amount, which is owed only if it is negative.
    let is_net = kind == Kind::Immediate && has_phrase(words, "receivable|receivables|debtors");
    Some(if is_net { Kind::Cash } else { kind })
}

fn is_known_word(word: &str) -> bool {
    static KNOWN: LazyLock<BTreeSet<&str>> = LazyLock::new(|| {
        let lists = CLASSES
            .map(|(phrases, _)| phrases)
            .into_iter()
            .chain(OTHER_WORDS);
        lists
            .flat_map(|phrases| phrases.split(['|', ' ']))
            .collect()
    });
    word.len() == 1 || KNOWN.contains(word)
}

/// "Cash and fixed interest" is of two classes.
fn is_mixed(words: &str) -> bool {
    let classes = [BONDS, CASH, PROPERTY, EQUITY]
        .into_iter()
        .filter(|class| has_phrase(words, class));
    classes.count() > 1 && has_phrase(words, "and|or")
}

fn issuer_in(words: &str) -> Option<Issuer> {
    if has_phrase(words, "non government|corporate") {
        None
    } else if has_phrase(words, STATES) {
        Some(Issuer::StateGovernment)
    } else {
        has_phrase(words, NATIONS).then_some(Issuer::NationalGovernment)
    }
}
