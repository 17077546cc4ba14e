//! The square-root formula for adding risks, and what follows from it (Taskforce 2005, §3.2).

/// The standard deviation of n equal holdings against that of one: √((1 + (n − 1)ρ) ÷ n).
/// Taskforce 2005, Figure 1.
///
/// Nothing where so many cannot all have this correlation.
pub(crate) fn diversified(holdings: f64, correlation: f64) -> Option<f64> {
    const ROUNDING: f64 = 1e-12;

    let variance = (1.0 + (holdings - 1.0) * correlation) / holdings;
    (variance > -ROUNDING).then(|| variance.max(0.0).sqrt())
}

/// Two values at risk added by the square-root formula: √(x² + y² + 2ρxy).
pub(crate) fn by_formula(first: f64, second: f64, correlation: f64) -> f64 {
    let square = first * first + second * second + 2.0 * correlation * first * second;
    square.max(0.0).sqrt()
}

/// The ρ that makes [`by_formula`] give the true `combined` value at risk: (z² − x² − y²) ÷ 2xy.
/// Taskforce 2005, equation 3, whose portfolio quantile must be squared.
pub(crate) fn quantile_correlation(first: f64, second: f64, combined: f64) -> f64 {
    (combined * combined - first * first - second * second) / (2.0 * first * second)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quantile_correlation_undoes_the_formula() {
        assert_eq!(by_formula(3.0, 4.0, 0.0), 5.0);
        assert_eq!(by_formula(3.0, 5.0, 0.5), 7.0);
        assert_eq!(quantile_correlation(3.0, 5.0, 7.0), 0.5);
    }

    #[test]
    fn four_independent_holdings_halve_the_deviation() {
        assert_eq!(diversified(4.0, 0.0), Some(0.5));
        assert_eq!(diversified(4.0, 1.0), Some(1.0));
        assert_eq!(diversified(12.0, -0.1), None);
    }
}
