use super::Charge;
use crate::fund::{Curve, Fund, Kind, Position, Yield};

impl Charge {
    pub(in crate::capital) fn notes(&self, fund: &Fund) -> Vec<String> {
        let is_low = |which: Yield| {
            let foreign = fund
                .currencies()
                .iter()
                .filter_map(|held| held.market.as_ref()?.curves[which].as_ref());
            let is_low = foreign
                .chain([fund.market.curve(which)])
                .any(|curve: &Curve| curve.comes_within(0.01));
            is_low.then(|| {
                format!(
                    "{} is under 1% at some term, where a proportional stress all but vanishes.",
                    which.field().label
                )
            })
        };
        let has_more = fund
            .statutory_funds()
            .any(|(fund, _)| fund.has_other_risks())
            || fund.positions().iter().any(Position::is_bonuses);
        let notes = [
            is_low(Yield::Real),
            is_low(Yield::Inflation).filter(|_| self.includes_inflation.is_on()),
            fund.note(&Position::is_unrated, "With no rating, grade 6 is assumed for", " (Appendix A)."),
            fund.note(
                &|held| held.option().is_some(),
                "The volatility table is headed “bps”, but is read as per cent of the volatility of",
                ".",
            ),
            fund.note(
                &|held| held.over_limit.is_some(),
                "Not covered: the separate concentration charge on",
                ". The excess is left unstressed (§5.2).",
            ),
            fund.note(
                &|held| held.reported.is_some(),
                "Fair value above reported value comes off both the charge and the surplus, once, for",
                " (§5.3).",
            ),
            fund.note(
                &|held| held.kind == Kind::DeferredTax,
                "Tax relief is taken on the combined charge, up to the value of",
                " (§5.4).",
            ),
            has_more.then(|| {
                "The figure is the asset risk charge alone. Insurance risk, the limit on discretions and variable \
                 annuities are in the prescribed capital amount."
                    .into()
            }),
        ];
        notes.into_iter().flatten().collect()
    }
}
