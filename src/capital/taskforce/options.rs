//! Options and guarantees: the worst of the 32 combinations of shocks (Taskforce 2005, §9.3.3, note 5).

use super::formula::{Falls, Reverted};
use crate::form::Problem;
use crate::fund::{Class, Held, Stress};
use crate::working::Number;

const READING: &str = "Our reading of note 5: options are grouped with the rest of the fund, so that hedges count, and \
                       the combination with the greatest loss is used. Credit moves no option, and each currency is \
                       taken its worse way, so the rest of the 32 cannot be worse than these.";

/// E, M and C in the combination that costs most. The `symmetric` falls of the other positions go with it.
pub(super) fn worst_combination<N: Number>(
    reverted: &Reverted<N>,
    symmetric: Falls<N>,
    retained: &dyn Fn(&Held<N>) -> N,
    case: &str,
) -> Result<Falls<N>, Problem> {
    let (book, rise) = (reverted.book, reverted.rules.rise);
    let options: Vec<_> = book.held.iter().filter(|held| held.position.option().is_some()).collect();
    let has_equity_options = options.iter().any(|held| held.position.class == Class::Equity);
    let mut combinations: Vec<(N, Falls<N>)> = Vec::new();
    for falling in 0..if has_equity_options { 8 } else { 4 } {
        let is_down = [1, 2, 4].map(|shock| falling & shock != 0);
        let [real, inflation, dividend] = is_down.map(|is_down| move |size: N| if is_down { -size } else { size });
        let [real_way, inflation_way, dividend_way] = is_down.map(|is_down| if is_down { "down" } else { "up" });
        let name = format!("real {real_way}, inflation {inflation_way}, dividends {dividend_way}");
        let named = |number: N, symbol, label| number.amount(symbol, label).under(&name).under(case);

        let nominal =
            (real(rise.real) + inflation(rise.nominal - rise.real)).rate("Δy", "Nominal yield shock").under(&name);
        let shock = Stress { real: real(rise.real), nominal, dividend: dividend(rise.dividend), ..Stress::none() };
        let (mut on_shares, mut on_rates) = (Vec::new(), Vec::new());
        for held in &options {
            let after = book.value_under(held, &reverted.rules.drift.of(held).plus(shock))?;
            let loss =
                named(retained(held) * held.gain(reverted.values[held.slot] - after), "loss", "Loss on the option")
                    .of(held.index);
            if held.position.class == Class::Equity { &mut on_shares } else { &mut on_rates }.push(loss);
        }
        let rate_move = rise.nominal.abs().if_above(N::zero(), nominal / rise.nominal, N::zero());
        let growth = named(dividend(symmetric.growth) + N::sum(on_shares), "E", "Loss on equity and property");
        let mismatch = named(symmetric.mismatch * rate_move + N::sum(on_rates), "M", "Loss on interest rates");
        let currency = reverted.currency_loss(shock, &name)?;
        // The root takes each as the fall under a rise in yields, so a loss on the way down counts as negative.
        let mismatch_loss = mismatch.at_least_zero();
        let falls = Falls {
            growth: dividend(growth.at_least_zero()),
            mismatch: nominal.if_above(N::zero(), mismatch_loss, -mismatch_loss),
            currency,
        };
        combinations.push((named(growth + mismatch + currency, "W", "Total loss"), falls));
    }
    let worst = N::largest(combinations.iter().map(|(loss, _)| *loss)).amount("W", "Worst combination").under(case);
    let worst = worst.cite("Taskforce 2005, §9.3.3, note 5").remark(READING);
    let in_worst = |part: fn(&Falls<N>) -> N, symbol, label| {
        let table: Vec<_> = combinations.iter().map(|(loss, falls)| [*loss, part(falls)]).collect();
        worst.look_up(&table).amount(symbol, label).under(case)
    };
    Ok(Falls {
        growth: in_worst(|falls| falls.growth, "E", "Fall in equity and property, with options"),
        mismatch: in_worst(|falls| falls.mismatch, "M", "Interest rate mismatch, with options"),
        currency: in_worst(|falls| falls.currency, "C", "Currency loss, with options"),
    })
}
