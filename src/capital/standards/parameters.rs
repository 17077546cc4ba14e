use crate::capital::Level;
use crate::capital::credit::CreditTable;
use crate::form::{Group, Parameter, Parameters, Range, Source};
use crate::fund::{Credit, Grade, YieldFloor};

const SHOCK: Range = Range::rate(0.0, 0.25);

/// APRA 2010, Appendix D: the default factors, then the yield movements, each for solvency and capital adequacy.
const CREDIT: [(&str, &str, [f64; 2], [f64; 2]); 7] = [
    ("1", "Grade 1 (AAA)", [0.0, 0.0], [0.002, 0.003]),
    ("2", "Grade 2 (AA)", [0.0, 0.0], [0.003, 0.004]),
    ("3", "Grade 3 (A)", [0.0, 0.0025], [0.004, 0.006]),
    ("4", "Grade 4 (BBB)", [0.0075, 0.0175], [0.006, 0.009]),
    ("5", "Grade 5 (BB)", [0.02, 0.04], [0.008, 0.01]),
    ("6", "Grade 6 (B, unrated)", [0.0625, 0.11], [0.009, 0.011]),
    ("7", "Grade 7 (CCC)", [0.0975, 0.17], [0.009, 0.011]),
];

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
    pub(super) fall_cap: Option<(Parameter<bool>, Parameter)>,
    pub(super) indexed: Parameter,
    pub(super) currency: Parameter,
    pub(in crate::capital) credit: Option<CreditTable>,
    pub all_sixteen: Parameter<bool>,
    pub diversify_liabilities: Parameter<bool>,
    pub least_yield: Parameter,
}

impl Standard {
    /// AS 2.03 or AS 3.03.
    pub fn actuarial(level: Level) -> Self {
        let standard =
            Self::with_nominal_shocks(level, "Taskforce 2005, Table 1", [0.01, 0.01], 0.2);
        let least = Parameter::number(
            "least_equity_shock",
            "Least dividend yield change",
            SHOCK,
            0.0125,
            standard.source,
        );
        Self {
            least_equity: (level == Level::CapitalAdequacy).then(|| least.written("m")),
            ..standard
        }
    }

    /// LPS 2.04 or LPS 3.04.
    pub fn prudential(level: Level) -> Self {
        let standard =
            Self::with_nominal_shocks(level, "APRA 2010, Appendix D", [0.013, 0.002], 0.25);
        let rows = CREDIT.map(|(key, label, default, movement)| {
            (key, label, level.of(default), level.of(movement))
        });
        let row_of = |credit: &Credit| {
            (!credit.is_top_rated_government())
                .then(|| credit.rating.grade.unwrap_or(Grade::Six) as usize)
        };
        Self {
            credit: Some(CreditTable::new(rows, row_of, standard.source)),
            ..standard
        }
    }

    /// What the two generations share. For capital adequacy, nominal yields `rise` and `fall` by so much plus a
    /// `share` of the yield.
    fn with_nominal_shocks(
        level: Level,
        source: Source,
        [rise, fall]: [f64; 2],
        share: f64,
    ) -> Self {
        let fixed = |key, label, figures| {
            Parameter::number(key, label, SHOCK, level.of(figures), source).written("a")
        };
        let of_yield = |key: &str, label, share, symbol| {
            Parameter::number(key, label, Range::SHARE, share, source).written(symbol)
        };
        let shock = |key, [label, share_label]: [&'static str; 2], figures, share| Shock {
            fixed: fixed(key, label, figures),
            share: (level == Level::CapitalAdequacy)
                .then(|| of_yield(&format!("{key}_share"), share_label, share, "b")),
        };
        let switch = Parameter::switch;
        Self {
            source,
            equity: shock(
                "equity_shock",
                [
                    "Dividend yield change",
                    "Plus this share of the dividend yield",
                ],
                [0.0125, 0.005],
                0.4,
            ),
            least_equity: None,
            property: fixed("property_shock", "Rental yield change", [0.0125, 0.025]),
            nominal_rise: shock(
                "nominal_rise",
                ["Nominal yield rise", "Plus this share of the yield, rising"],
                [0.0175, rise],
                share,
            ),
            nominal_fall: shock(
                "nominal_fall",
                [
                    "Nominal yield fall",
                    "Plus this share of the yield, falling",
                ],
                [0.0175, fall],
                share,
            ),
            fall_cap: (level == Level::Solvency).then(|| {
                let cap = of_yield(
                    "fall_cap",
                    "Cap on the fall, as a share of the yield",
                    0.2,
                    "c",
                );
                (
                    switch("cap_fall", "Cap the fall in nominal yields", true, source),
                    cap,
                )
            }),
            indexed: fixed("indexed_shock", "Real yield change", [0.006, 0.01]),
            currency: of_yield(
                "currency_shock",
                "Currency loss",
                level.of([0.1, 0.15]),
                "x",
            ),
            credit: None,
            least_yield: YieldFloor::parameter(),
            all_sixteen: switch(
                "sixteen_scenarios",
                "Test all sixteen scenarios, not two",
                false,
                "Taskforce 2005, §2.4",
            ),
            diversify_liabilities: switch(
                "diversify_liabilities",
                "Diversify the liabilities’ yield changes too",
                false,
                "Taskforce 2005, Table 6",
            ),
        }
    }
}

impl Parameters for Standard {
    fn groups(&mut self) -> Vec<Group<'_>> {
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
        let mut groups = vec![
            Group::titled("Method").with_each(method),
            Group::titled("Shocks").with_each(shocks),
            Group::titled("Derivatives").with(&mut self.least_yield),
        ];
        groups.extend(
            self.credit
                .as_mut()
                .map(|credit| Group::titled("Credit").with_each(credit.parameters())),
        );
        groups
    }
}
