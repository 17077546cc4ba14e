//! The Taskforce report's Tables 5 and 6, its example of reversion, and its Appendix 4.

use super::figure::{Figure, to_a_tenth};
use crate::capital::Published;
use crate::papers::examples::opening_example;
use crate::papers::sketch::Worked;
use crate::papers::table_6::{LONG, PORTFOLIOS, Portfolio, SHORT};
use crate::simulation::austmod::{Correlations, published_matrix};

const TABLE_5: &str = "Taskforce 2005, Table 5";
const PANEL_1: &str = "Taskforce 2005, Table 6, panel 1";
const PANEL_2: &str = "Taskforce 2005, Table 6, panel 2";

pub(super) fn reserves() -> Vec<Figure> {
    let mut figures = vec![
        diversification_factor(TABLE_5, 99.0, LONG, 1.00),
        diversification_factor(TABLE_5, 99.0, SHORT, 1.00),
        diversification_factor(TABLE_5, 50.0, LONG, 0.77),
        diversification_factor(TABLE_5, 50.0, SHORT, 0.95),
        diversification_factor(TABLE_5, 1.0, LONG, 0.98),
        diversification_factor(TABLE_5, 1.0, SHORT, 0.86),
        diversification_factor(PANEL_1, 30.0, LONG, 0.71),
        diversification_factor(PANEL_1, 30.0, SHORT, 0.89),
    ];
    figures.extend(PORTFOLIOS.iter().map(old_reserve));
    figures.extend(PORTFOLIOS.iter().map(proposed_root));
    figures.extend(reversion());
    figures.push(average_correlation(
        Correlations::Rank2004,
        "rank",
        0.456444,
    ));
    figures.push(average_correlation(
        Correlations::Standard2004,
        "standard",
        0.445956,
    ));
    figures
}

/// AS 2.03's factor for a fund with `equities` per cent in shares, and the rest in bonds.
fn diversification_factor(
    source: &'static str,
    equities: f64,
    asset_term: f64,
    printed: f64,
) -> Figure {
    let portfolio = Portfolio {
        equities,
        asset_term,
        ..PORTFOLIOS[0]
    };
    let factor = Worked::of(&portfolio.document(), Published::AsSolvency).step("DF");
    let name = format!("Diversification factor, {equities}% equities, term {asset_term}");
    Figure::new(source, name, (printed, 2), factor)
}

/// A cell of Table 6, panel 1.
fn old_reserve(portfolio: &Portfolio) -> Figure {
    const ROUNDED_TWICE: f64 = 47.0;
    const PERHAPS_MISPRINTED: f64 = 11.2;
    let reserve = Worked::of(&portfolio.document(), Published::AsSolvency).step("RR");
    // The row for 99% equities is printed in whole numbers.
    let decimals = if portfolio.equities < 99.0 { 1 } else { 0 };
    let figure = Figure::new(
        PANEL_1,
        portfolio.name(),
        (portfolio.panel_1, decimals),
        reserve,
    );
    match portfolio.panel_1 {
        ROUNDED_TWICE => figure.or_worked_as(
            to_a_tenth(reserve),
            "Rounding twice, to 46.5 and then up, gives the report’s 47.",
        ),
        PERHAPS_MISPRINTED => figure.or_unexplained(
            "The mechanics that give the other eleven cells give 11.7% here. It may be a misprint.",
        ),
        _ => figure,
    }
}

/// A cell of Table 6, panel 2.
fn proposed_root(portfolio: &Portfolio) -> Figure {
    let root = portfolio.first_order_root();
    Figure::new(PANEL_2, portfolio.name(), (portfolio.panel_2, 1), root)
        .or_unexplained("The report does not show how it rounded its parts.")
}

/// The example of §9.3.1, in per cent. The rule printed above it is a constant, less a quarter of
/// the yield.
fn reversion() -> [Figure; 3] {
    const CONTRADICTED: &str =
        "The example contradicts the rule printed above it. Ours is the rule’s value.";
    let april_2005 = Worked::of(&opening_example(), Published::TaskforceSolvency);
    let figure = |symbol: &str, name: &str, printed, by_the_rule| {
        let name = format!("Reversion of the {name} (%)");
        let computed = 100.0 * april_2005.step(symbol);
        Figure::new("Taskforce 2005, §9.3.1", name, printed, computed)
            .or_should_be(by_the_rule, CONTRADICTED)
    };
    [
        figure("δr", "real yield", (0.2625, 4), 0.85 - 0.25 * 2.95),
        figure("δi", "inflation", (0.175, 3), 0.75 - 0.25 * 2.75),
        figure("δd", "dividend yield", (0.09, 2), 1.0 - 0.25 * 3.7),
    ]
}

fn average_correlation(matrix: Correlations, kind: &str, printed: f64) -> Figure {
    let name = format!("Average {kind} correlation");
    let average = published_matrix(matrix).average();
    Figure::new("Taskforce 2005, Appendix 4", name, (printed, 6), average)
}
