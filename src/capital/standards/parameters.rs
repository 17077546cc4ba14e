use crate::capital::Level;
use crate::form::{Parameter, Parameters, Range, Source};

const TABLE_1: Source = "Taskforce 2005, Table 1";
const SHOCK: Range = Range::rate(0.0, 0.25);

/// A change in yield that is fixed, or fixed plus a share of the yield.
#[derive(Clone, Debug)]
pub(super) struct Shock {
    pub fixed: Parameter,
    pub share: Option<Parameter>,
}

#[derive(Clone, Debug)]
pub(crate) struct Standard {
    pub(super) source: Source,
    pub(super) equity: Shock,
    pub(super) least_equity: Option<Parameter>,
    pub(super) property: Parameter,
    pub(super) nominal_rise: Shock,
    pub(super) nominal_fall: Shock,
    /// Whether the fall is capped, and the share of the yield it is capped at.
    pub(super) fall_cap: Option<(Parameter, Parameter)>,
    pub(super) indexed: Parameter,
    pub(super) currency: Parameter,
    pub(super) all_sixteen: Parameter,
    pub(super) diversify_liabilities: Parameter,
}

impl Standard {
    /// AS 2.03 or AS 3.03.
    pub fn actuarial(level: Level) -> Self {
        let source = TABLE_1;
        let fixed = |key, label, symbol, figures| {
            Parameter::number(key, label, SHOCK, level.of(figures), source).written(symbol)
        };
        let shock = |key, [label, share_label]: [&'static str; 2], figures, shares: [Option<f64>; 2]| Shock {
            fixed: fixed(key, label, "a", figures),
            share: level.of(shares).map(|share| {
                Parameter::number(&format!("{key}_share"), share_label, Range::SHARE, share, source).written("b")
            }),
        };
        Self {
            source,
            equity: shock(
                "equity_shock",
                ["Dividend yield change", "Plus this share of the dividend yield"],
                [0.0125, 0.005],
                [None, Some(0.4)],
            ),
            least_equity: (level == Level::CapitalAdequacy)
                .then(|| fixed("least_equity_shock", "Least dividend yield change", "m", [0.0125; 2])),
            property: fixed("property_shock", "Rental yield change", "a", [0.0125, 0.025]),
            nominal_rise: shock(
                "nominal_rise",
                ["Nominal yield rise", "Plus this share of the yield, rising"],
                [0.0175, 0.01],
                [None, Some(0.2)],
            ),
            nominal_fall: shock(
                "nominal_fall",
                ["Nominal yield fall", "Plus this share of the yield, falling"],
                [0.0175, 0.01],
                [None, Some(0.2)],
            ),
            fall_cap: (level == Level::Solvency).then(|| {
                (
                    Parameter::switch("cap_fall", "Cap the fall in nominal yields", true, source),
                    Parameter::number(
                        "fall_cap",
                        "Cap on the fall, as a share of the yield",
                        Range::SHARE,
                        0.2,
                        source,
                    )
                    .written("c"),
                )
            }),
            indexed: fixed("indexed_shock", "Real yield change", "a", [0.006, 0.01]),
            currency: Parameter::number("currency_shock", "Currency loss", Range::SHARE, level.of([0.1, 0.15]), source)
                .written("x"),
            all_sixteen: Parameter::switch(
                "sixteen_scenarios",
                "Test all sixteen scenarios, not two",
                false,
                "Taskforce 2005, §2.4",
            ),
            diversify_liabilities: Parameter::switch(
                "diversify_liabilities",
                "Diversify the liabilities’ yield changes too",
                false,
                "Taskforce 2005, Table 6",
            ),
        }
    }
}

impl Parameters for Standard {
    fn groups(&mut self) -> Vec<(&'static str, Vec<&mut Parameter>)> {
        let mut shocks = vec![&mut self.equity.fixed];
        shocks.extend(self.equity.share.iter_mut().chain(&mut self.least_equity));
        shocks.push(&mut self.property);
        for shock in [&mut self.nominal_rise, &mut self.nominal_fall] {
            shocks.push(&mut shock.fixed);
            shocks.extend(&mut shock.share);
        }
        let mut method = vec![&mut self.all_sixteen, &mut self.diversify_liabilities];
        if let Some((applies, cap)) = &mut self.fall_cap {
            method.push(applies);
            shocks.push(cap);
        }
        shocks.extend([&mut self.indexed, &mut self.currency]);
        vec![("Method", method), ("Shocks", shocks)]
    }
}
