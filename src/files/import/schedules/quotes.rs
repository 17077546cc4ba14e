//! How a curve is quoted: as zero-coupon rates, par yields or discount factors.

use crate::files::import::decisions::{Decisions, Evidence};
use crate::files::import::topic::Topic;
use crate::files::import::words::has_phrase;
use crate::form::choices;
use crate::form::text::{significant, tidy};
use crate::working::Number;

/// Pairs of term and rate, as a document holds them.
pub(super) type Curve = Vec<[f64; 2]>;

choices! {
    enum Quote {
        Zero = ("zero", "Zero-coupon rates"),
        Continuous = ("continuous", "Zero-coupon rates, compounded continuously"),
        Par = ("par", "Par yields, used as they are"),
        ParConverted = ("par-converted", "Par yields, converted to zero-coupon rates"),
    }
}

/// How a curve's terms are written, which may show who published it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tenors {
    /// "3 Mo", "10 Yr": the bills and bonds that a treasury issues.
    OfSecurities,
    Plain,
}

/// The curve as zero-coupon rates. `words` are its plain heading and titles.
pub(super) fn as_zero_rates(
    curve: Curve,
    words: &str,
    tenors: Tenors,
    decisions: &mut Decisions,
) -> Curve {
    let is_said_zero = has_phrase(words, "zero|spot|rfr|discount");
    let is_said_par = has_phrase(
        words,
        "par|swap|constant maturity|bond|bonds|ytm|to maturity",
    );
    let is_par = !is_said_zero && (is_said_par || tenors == Tenors::OfSecurities);
    let converted = bootstrapped(&curve);
    let differences = curve
        .iter()
        .zip(converted.iter().flatten())
        .map(|(par, zero)| (par[1] - zero[1]).abs());
    let most_moved = significant(100.0 * differences.fold(0.0, f64::max), 2);
    let are = if is_said_par { "are" } else { "look like" };
    let note = |chosen| match chosen {
        Some(Quote::Par) => format!(
            "These {are} par yields, and are used as they stand. Converting them to zero-coupon \
             rates would move them by up to {most_moved} points."
        ),
        Some(Quote::ParConverted) if converted.is_some() => {
            "Par yields were converted to zero-coupon rates, taking coupons as yearly.".into()
        }
        Some(Quote::ParConverted) => {
            "These par yields give no zero-coupon curve, and are used as they stand.".into()
        }
        Some(Quote::Continuous) => {
            "Yields are taken as compounded continuously, and converted to yearly rates.".into()
        }
        Some(Quote::Zero) | None => {
            "Yields are taken as zero-coupon rates, compounded yearly.".into()
        }
    };
    let shown = if has_phrase(words, "continuous|continuously") {
        Quote::Continuous
    } else if is_par {
        Quote::Par
    } else {
        Quote::Zero
    };
    match decisions.choose(Topic::Yields, Evidence::Shows(shown), note) {
        Some(Quote::ParConverted) => converted.unwrap_or(curve),
        Some(Quote::Continuous) => {
            let yearly = |[term, force]: [f64; 2]| [term, tidy(libm::exp(force) - 1.0)];
            curve.into_iter().map(yearly).collect()
        }
        Some(Quote::Par | Quote::Zero) | None => curve,
    }
}

/// v(n) = (1 − c(n) × Σ v(k)) ÷ (1 + c(n)), for k below n, where c is the par yield. Up to a year,
/// the two rates are the same. Nothing if a discount factor is not positive.
fn bootstrapped(par: &Curve) -> Option<Curve> {
    const LONGEST: f64 = 150.0;
    let last_year = par.last()?[0].clamp(1.0, LONGEST).ceil() as u32;
    let mut annuity = 0.0;
    let mut yearly = Curve::new();
    for year in (1..=last_year).map(f64::from) {
        let coupon = f64::interpolate(par, year);
        let factor = (1.0 - coupon * annuity) / (1.0 + coupon);
        annuity += factor;
        yearly.push([year, rate_of_factor(factor, year)?]);
    }
    let at_term = |&[term, rate]: &[f64; 2]| {
        [
            term,
            if term <= 1.0 {
                rate
            } else {
                tidy(f64::interpolate(&yearly, term))
            },
        ]
    };
    Some(par.iter().map(at_term).collect())
}

/// The yearly rate that gives this discount factor; nothing if none does.
pub(super) fn rate_of_factor(factor: f64, term: f64) -> Option<f64> {
    (factor > 0.0 && term > 0.0).then(|| tidy(libm::pow(factor, -1.0 / term) - 1.0))
}
