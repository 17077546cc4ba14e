//! The terms that the pages use, and where they stand in a sentence.

use std::ops::Range;

#[derive(Clone, Copy)]
pub(crate) struct Term {
    pub name: &'static str,
    pub meaning: &'static str,
}

/// It is also a verb, and "in force" is a term of another kind. So it is a rate only after one of
/// [`BEFORE_A_FORCE`], or before "of".
const FORCE: &str = "Force";
const BEFORE_A_FORCE: [&str; 9] = [
    "a", "the", "as", "its", "of", "mean", "annual", "year’s", "their",
];

/// In alphabetical order.
pub(crate) const TERMS: &[Term] = &[
    Term {
        name: "APRA",
        meaning: "The Australian Prudential Regulation Authority, which supervises insurers.",
    },
    Term {
        name: "AS 2.03",
        meaning: "The old rule: the solvency standard for Australian life insurers that was in \
                  force in 2005.",
    },
    Term {
        name: "AS 3.03",
        meaning: "The old rule for capital adequacy. It works as AS 2.03 does, with larger \
                  shocks.",
    },
    Term {
        name: "Asset risk charge",
        meaning: "APRA’s proposed successor to the resilience reserve: the fall in the capital \
                  base under a set of stresses, combined by correlations.",
    },
    Term {
        name: "Austmod",
        meaning: "Grenfell’s model of annual returns on fifteen Australian sectors and \
                  indicators, with their skewness, kurtosis and correlations.",
    },
    Term {
        name: "Autocorrelation",
        meaning: "The correlation of a series with its own past, so many years back.",
    },
    Term {
        name: "Back-test",
        meaning: "A comparison of what a rule would have allowed for at past dates with what then \
                  happened.",
    },
    Term {
        name: "Capital adequacy",
        meaning: "The higher of a life insurer’s two tests, meant to keep it open to new \
                  business. Its shocks aim to suffice in 99 years of 100.",
    },
    Term {
        name: "Capital base",
        meaning: "APRA’s term for the admissible assets less the liabilities.",
    },
    Term {
        name: "Coefficient of variation",
        meaning: "The standard deviation divided by the mean.",
    },
    Term {
        name: "Credit spread",
        meaning: "The extra yield on a bond over a government’s of the same term.",
    },
    Term {
        name: "Default factor",
        meaning: "The share of an asset that is taken to be lost because its borrower fails.",
    },
    Term {
        name: "Diversification factor",
        meaning: "AS 2.03’s multiplier on the shocks, below 1 when the assets are spread over \
                  classes.",
    },
    Term {
        name: "Dividend yield",
        meaning: "A year’s dividends over the price, for the market as a whole. It falls when \
                  prices rise.",
    },
    Term {
        name: "Duration",
        meaning: "The average time to a stream of payments, weighted by their values. It is \
                  roughly the per cent lost for each point that yields rise.",
    },
    Term {
        name: "Economic capital",
        meaning: "The capital that keeps a firm solvent with a chosen probability, on its own \
                  model of its risks.",
    },
    Term {
        name: "Expected shortfall",
        meaning: "How much is still missing, on average, in the cases where the capital fails.",
    },
    Term {
        name: "Fat tails",
        meaning: "Extreme outcomes that come more often than a normal distribution with the same \
                  deviation would give.",
    },
    Term {
        name: FORCE,
        meaning: "A rate compounded continuously: ln(1 + the rate). Forces add up over time.",
    },
    Term {
        name: "GPS 114",
        meaning: "The standard for general insurers before APRA’s proposal of 2010. It charges a \
                  fixed share of each asset.",
    },
    Term {
        name: "Internal rate of return",
        meaning: "The rate at which a set of cash flows is worth nothing. If they change sign \
                  more than once, there may be several, or none.",
    },
    Term {
        name: "Kurtosis",
        meaning: "A measure of the weight in a distribution’s tails. It is given here as the \
                  excess over the normal distribution’s.",
    },
    Term {
        name: "LPS 2.04",
        meaning: "The solvency standard that followed AS 2.03. It added losses for credit.",
    },
    Term {
        name: "LPS 3.04",
        meaning: "The capital adequacy standard that followed AS 3.03. It added losses for \
                  credit.",
    },
    Term {
        name: "Mean reversion",
        meaning: "The tendency of a yield to move back towards a long-run level.",
    },
    Term {
        name: "Mismatch",
        meaning: "A difference in how the assets and the liabilities respond to the same move in \
                  the market.",
    },
    Term {
        name: "Nominal yield",
        meaning: "The yield on a bond with fixed payments: the real yield plus anticipated \
                  inflation.",
    },
    Term {
        name: "Quantile correlation",
        meaning: "The correlation that makes the square-root formula give the true combined value \
                  at risk at one level of confidence.",
    },
    Term {
        name: "Random walk",
        meaning: "A series whose every change is independent of where it stands. It has no mean \
                  to return to.",
    },
    Term {
        name: "Rank correlation",
        meaning: "The correlation of two series’ places in order, which one extreme year cannot \
                  distort.",
    },
    Term {
        name: "Real yield",
        meaning: "The yield on a bond whose payments rise with prices.",
    },
    Term {
        name: "Resilience reserve",
        meaning: "The assets that a life insurer must hold beyond its liabilities, so that it \
                  still covers them after a prescribed shock to markets.",
    },
    Term {
        name: "Risk margin",
        meaning: "In Grenfell’s sense, a sector’s return less the ten-year bond rate.",
    },
    Term {
        name: "Seed",
        meaning: "The number that starts the random draws. The same seed gives the same figures, \
                  on any device.",
    },
    Term {
        name: "Skewness",
        meaning: "A measure of lopsidedness. It is negative when the bad tail is the longer one.",
    },
    Term {
        name: "Solvency",
        meaning: "The lower of a life insurer’s two tests, meant to let it pay what it has \
                  guaranteed. Its shocks aim to suffice in 95 years of 100.",
    },
    Term {
        name: "Standard error",
        meaning: "How far a simulated figure is likely to be from the model’s true one. Two \
                  either side cover about 95% of runs.",
    },
    Term {
        name: "Statutory fund",
        meaning: "A part of a life insurer whose assets are kept apart by law for one group of \
                  policies.",
    },
    Term {
        name: "Surplus",
        meaning: "The assets less the liabilities.",
    },
    Term {
        name: "Tail dependence",
        meaning: "The tendency of risks to have their extremes together, more than their ordinary \
                  correlation shows.",
    },
    Term {
        name: "Taskforce",
        meaning: "The Resilience Reserve Taskforce of the Institute of Actuaries of Australia. \
                  In 2005 it proposed mean reversion, a new way to combine risks, and losses for \
                  credit.",
    },
    Term {
        name: "Value at risk",
        meaning: "The loss that is passed only with a small, chosen chance, measured here from \
                  the mean.",
    },
];

/// One term in a sentence.
pub(crate) struct Mention {
    /// The bytes that it takes up.
    pub span: Range<usize>,
    /// Its place in [`TERMS`].
    pub term: usize,
}

/// Where each term first stands in `text` as whole words, singular or plural, in order.
pub(crate) fn mentions(text: &str) -> Vec<Mention> {
    let mut found: Vec<Mention> = Vec::new();
    for start in (0..text.len()).filter(|&at| starts_word(text, at)) {
        let Some(mention) = mention_at(text, start) else {
            continue;
        };
        let is_new = found
            .iter()
            .all(|earlier| earlier.term != mention.term && earlier.span.end <= start);
        if is_new {
            found.push(mention);
        }
    }
    found
}

fn is_in_word(text: &str, at: usize) -> bool {
    text.as_bytes()
        .get(at)
        .is_some_and(u8::is_ascii_alphanumeric)
}

fn starts_word(text: &str, at: usize) -> bool {
    is_in_word(text, at) && (at == 0 || !is_in_word(text, at - 1))
}

fn mention_at(text: &str, start: usize) -> Option<Mention> {
    TERMS
        .iter()
        .enumerate()
        .find_map(|(term, Term { name, .. })| {
            let end = end_of(name, text, start)?;
            Some(Mention {
                span: start..end,
                term,
            })
        })
}

/// Where `name` or its plural ends, if it stands at `start` as whole words.
fn end_of(name: &str, text: &str, start: usize) -> Option<usize> {
    let bytes = text.as_bytes();
    // The first letter rules most out, and this runs as a slider moves.
    if name.as_bytes()[0] != bytes[start].to_ascii_uppercase() {
        return None;
    }
    let mut end = start + name.len();
    if !bytes.get(start..end)?.eq_ignore_ascii_case(name.as_bytes()) {
        return None;
    }
    if bytes.get(end) == Some(&b's') {
        end += 1;
    }
    // Otherwise a line could break before it.
    if text.get(end..)?.starts_with("’s") {
        end += "’s".len();
    }
    (!is_in_word(text, end) && is_meant(name, &text[..start], &text[end..])).then_some(end)
}

/// Whether a term has the glossary's sense, going by the words `before` and `after` it.
fn is_meant(name: &str, before: &str, after: &str) -> bool {
    let word_before = before.trim_end().rsplit(' ').next().unwrap_or_default();
    let is_noun = BEFORE_A_FORCE
        .iter()
        .any(|word| word.eq_ignore_ascii_case(word_before));
    let is_other_standard = after.starts_with(" II");
    !is_other_standard && (name != FORCE || is_noun || after.starts_with(" of "))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_whole_words_are_terms_and_each_once() {
        let text = "Durations in force, to force sales: a duration is no mismatch.";
        let found: Vec<_> = mentions(text)
            .into_iter()
            .map(|mention| (&text[mention.span], TERMS[mention.term].name))
            .collect();
        assert_eq!(found, [("Durations", "Duration"), ("mismatch", "Mismatch")]);
        assert_eq!(mentions("a mean force of 5%").len(), 1);
    }
}
