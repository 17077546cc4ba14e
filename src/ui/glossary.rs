//! The terms that the pages use, and where they stand in a sentence.

use std::ops::Range;

/// In alphabetical order.
pub(crate) const TERMS: &[[&str; 2]] = &[
    [
        "Asset risk charge",
        "APRA’s proposed successor to the resilience reserve: the fall in the capital base under a set of stresses, combined by correlations.",
    ],
    [
        "Austmod",
        "Grenfell’s model of annual returns on fifteen Australian sectors and indicators, with their skewness, kurtosis and correlations.",
    ],
    [
        "Autocorrelation",
        "The correlation of a series with its own past, so many years back.",
    ],
    [
        "Back-test",
        "A comparison of what a rule would have allowed for at past dates with what then happened.",
    ],
    [
        "Capital adequacy",
        "The higher of a life insurer’s two tests, meant to keep it open to new business. Its shocks aim to suffice in 99 years of 100.",
    ],
    [
        "Capital base",
        "APRA’s term for the admissible assets less the liabilities.",
    ],
    [
        "Coefficient of variation",
        "The standard deviation divided by the mean.",
    ],
    [
        "Credit spread",
        "The extra yield on a bond over a government’s of the same term.",
    ],
    [
        "Default factor",
        "The share of an asset that is taken to be lost because its borrower fails.",
    ],
    [
        "Diversification factor",
        "AS 2.03’s multiplier on the shocks, below 1 when the assets are spread over classes.",
    ],
    [
        "Dividend yield",
        "A year’s dividends over the price, for the market as a whole. It falls when prices rise.",
    ],
    [
        "Duration",
        "The average time to a stream of payments, weighted by their values. It is roughly the per cent lost for each point that yields rise.",
    ],
    [
        "Economic capital",
        "The capital that keeps a firm solvent with a chosen probability, on its own model of its risks.",
    ],
    [
        "Expected shortfall",
        "How much is still missing, on average, in the cases where the capital fails.",
    ],
    [
        "Fat tails",
        "Extreme outcomes that come more often than a normal distribution with the same deviation would give.",
    ],
    [
        "Force",
        "A rate compounded continuously: ln(1 + the rate). Forces add up over time.",
    ],
    [
        "Internal rate of return",
        "The rate at which a set of cash flows is worth nothing. If they change sign more than once, there may be several, or none.",
    ],
    [
        "Kurtosis",
        "A measure of the weight in a distribution’s tails. It is given here as the excess over the normal distribution’s.",
    ],
    [
        "Mean reversion",
        "The tendency of a yield to move back towards a long-run level.",
    ],
    [
        "Mismatch",
        "A difference in how the assets and the liabilities respond to the same move in the market.",
    ],
    [
        "Nominal yield",
        "The yield on a bond with fixed payments: the real yield plus anticipated inflation.",
    ],
    [
        "Quantile correlation",
        "The correlation that makes the square-root formula give the true combined value at risk at one level of confidence.",
    ],
    [
        "Random walk",
        "A series whose every change is independent of where it stands. It has no mean to return to.",
    ],
    [
        "Rank correlation",
        "The correlation of two series’ places in order, which one extreme year cannot distort.",
    ],
    [
        "Real yield",
        "The yield on a bond whose payments rise with prices.",
    ],
    [
        "Resilience reserve",
        "The assets that a life insurer must hold beyond its liabilities, so that it still covers them after a prescribed shock to markets.",
    ],
    [
        "Risk margin",
        "In Grenfell’s sense, a sector’s return less the ten-year bond rate.",
    ],
    [
        "Seed",
        "The number that starts the random draws. The same seed gives the same figures, on any device.",
    ],
    [
        "Skewness",
        "A measure of lopsidedness. It is negative when the bad tail is the longer one.",
    ],
    [
        "Solvency",
        "The lower of a life insurer’s two tests, meant to let it pay what it has guaranteed. Its shocks aim to suffice in 95 years of 100.",
    ],
    [
        "Standard error",
        "How far a simulated figure is likely to be from the model’s true one. Two either side cover about 95% of runs.",
    ],
    [
        "Statutory fund",
        "A part of a life insurer whose assets are kept apart by law for one group of policies.",
    ],
    ["Surplus", "The assets less the liabilities."],
    [
        "Tail dependence",
        "The tendency of risks to have their extremes together, more than their ordinary correlation shows.",
    ],
    [
        "Value at risk",
        "The loss that is passed only with a small, chosen chance, measured here from the mean.",
    ],
];

/// Where each term first stands in `text` as whole words, singular or plural, in order, with its place in [`TERMS`].
pub(crate) fn mentions(text: &str) -> Vec<(Range<usize>, usize)> {
    let (bytes, mut found) = (text.as_bytes(), Vec::<(Range<usize>, usize)>::new());
    let is_letter = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_alphanumeric);
    for start in (0..bytes.len()).filter(|&at| is_letter(at) && (at == 0 || !is_letter(at - 1))) {
        let end_of = |(term, [name, _]): (usize, &[&str; 2])| {
            let end = start + name.len();
            // The first letter rules most out, and this runs as a slider moves.
            let is_there = name.as_bytes()[0] == bytes[start].to_ascii_uppercase()
                && bytes.get(start..end)?.eq_ignore_ascii_case(name.as_bytes());
            let end = end + usize::from(bytes.get(end) == Some(&b's'));
            // "In force" is an actuary's term of another kind.
            let is_in_force = || {
                *name == "Force"
                    && [" in ", "In "]
                        .iter()
                        .any(|words| text[..start].ends_with(words))
            };
            (is_there && !is_letter(end) && !is_in_force()).then_some((start..end, term))
        };
        let is_new = |(_, term): &(Range<usize>, usize)| {
            found
                .iter()
                .all(|(span, known)| known != term && span.end <= start)
        };
        let mention = TERMS.iter().enumerate().find_map(end_of).filter(is_new);
        found.extend(mention);
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_whole_words_are_terms_and_each_once() {
        let text = "The Taskforce’s Durations, in force: a duration is no mismatch.";
        let found: Vec<_> = mentions(text)
            .into_iter()
            .map(|(span, term)| (&text[span], TERMS[term][0]))
            .collect();
        assert_eq!(found, [("Durations", "Duration"), ("mismatch", "Mismatch")]);
    }
}
