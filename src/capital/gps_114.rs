//! The general insurers' investment risk charge, as summarised in APRA 2010, Appendix E.
//!
//! Each asset is charged a share of its value. The liabilities play no part.

use super::{Breakdown, Risk};
use crate::form::{Group, Parameter, Parameters, Range, Source};
use crate::fund::{Book, Class, Counterparty, Credit, Grade, Held, Part, Side, fields};
use crate::working::Number;

const SOURCE: Source = "APRA 2010, Appendix E";

/// The investment capital factors: as parameters, or as the inputs of a calculation.
#[derive(Clone, Debug)]
pub(crate) struct Factors<T = Parameter> {
    government: T,
    short_grade_1_or_2: T,
    grade_1_or_2: T,
    grade_3: T,
    grade_4: T,
    grade_5: T,
    listed_equity: T,
    unlisted_equity_and_property: T,
    related_loan: T,
}

impl Factors {
    pub fn published() -> Self {
        let factor = |key: &str, label, figure| {
            Parameter::number(key, label, Range::SHARE, figure, SOURCE).written("f")
        };
        Self {
            government: factor("government", "AAA government", 0.005),
            short_grade_1_or_2: factor("short_grade_1_or_2", "Grade 1 or 2, under a year", 0.01),
            grade_1_or_2: factor("grade_1_or_2", "Grade 1 or 2, a year or more", 0.02),
            grade_3: factor("grade_3", "Grade 3", 0.04),
            grade_4: factor("grade_4", "Grade 4", 0.06),
            grade_5: factor("grade_5", "Grade 5, lower or unrated", 0.08),
            listed_equity: factor("listed_equity", "Listed equities", 0.16),
            unlisted_equity_and_property: factor(
                "unlisted_equity_and_property",
                "Unlisted equities and property",
                0.2,
            ),
            related_loan: factor("related_loan", "Related-party loans", 1.0),
        }
    }

    /// RR = Σ value × f, over the assets that have a factor. Each is added to `risks`, if given.
    pub(super) fn charge<N: Number>(&self, book: &Book<N>, mut risks: Option<&mut Breakdown>) -> N {
        book.stage("The charge", SOURCE);
        let factors = self.enter::<N>(book.tape);
        let mut charges = Vec::new();
        let mut listed_shares = Vec::new();
        for held in book.side(Side::Asset) {
            let Some(Treatment { factor, risk }) = factors.treatment_of(held) else {
                continue;
            };
            let value = balance_sheet_value(book, held);
            if is_listed_equity(held) {
                listed_shares.push(value);
            }
            let charge = (value * factor).amount("c", "Charge").of(held.index);
            if let Some(risks) = &mut risks {
                risks[risk] += charge.value();
            }
            charges.push(charge);
        }
        if let Some(charge) = factors.for_share_futures(book, listed_shares) {
            if let Some(risks) = risks {
                risks[Risk::Equity] += charge.value();
            }
            charges.push(charge);
        }
        N::sum(charges)
            .kept(book.tape)
            .amount("RR", "Investment risk charge")
    }

    fn enter<N: Number>(&self, tape: N::Tape) -> Factors<N> {
        let enter = |factor: &Parameter| N::parameter(tape, factor);
        Factors {
            government: enter(&self.government),
            short_grade_1_or_2: enter(&self.short_grade_1_or_2),
            grade_1_or_2: enter(&self.grade_1_or_2),
            grade_3: enter(&self.grade_3),
            grade_4: enter(&self.grade_4),
            grade_5: enter(&self.grade_5),
            listed_equity: enter(&self.listed_equity),
            unlisted_equity_and_property: enter(&self.unlisted_equity_and_property),
            related_loan: enter(&self.related_loan),
        }
    }
}

/// An asset's factor, and the risk that its charge is put down to.
struct Treatment<N> {
    factor: N,
    risk: Risk,
}

impl<N: Number> Factors<N> {
    /// Nothing where the appendix gives no factor.
    fn treatment_of(&self, held: &Held<N>) -> Option<Treatment<N>> {
        let position = held.position;
        if position.kind.is_derivative() {
            return None;
        }
        if let Some(Counterparty::Related) = position.counterparty {
            return Some(Treatment {
                factor: self.related_loan,
                risk: Risk::Default,
            });
        }
        Some(match position.class {
            Class::Equity if position.is_listed => Treatment {
                factor: self.listed_equity,
                risk: Risk::Equity,
            },
            Class::Equity | Class::Property => Treatment {
                factor: self.unlisted_equity_and_property,
                risk: Risk::of(position.class),
            },
            Class::Nominal | Class::Indexed | Class::Unmoved => Treatment {
                factor: self.for_debt(held, position.credit?),
                risk: Risk::Credit,
            },
        })
    }

    /// What share index futures add, if there are any, when they are taken as shares bought with
    /// cash. Bond futures and inflation swaps add nothing, since both legs take one factor.
    fn for_share_futures(&self, book: &Book<N>, listed_shares: Vec<N>) -> Option<N> {
        const READING: &str = "Our reading: the appendix has no factor for futures, so they are \
                               netted against listed shares, and the cash moves to match.";
        let legs = book
            .held
            .iter()
            .filter(|held| held.position.share_future().is_some());
        let legs: Vec<_> = legs.map(|leg| leg.value).collect();
        if legs.is_empty() {
            return None;
        }
        let shares = N::sum(listed_shares).amount("S", "Listed shares");
        let futures = N::sum(legs).amount("F", "Shares bought by futures");
        let on_shares = self.listed_equity * ((shares + futures).abs() - shares);
        let charge = on_shares - self.government * futures;
        Some(
            charge
                .amount("c", "Charge for share futures")
                .remark(READING),
        )
    }

    fn for_debt(&self, held: &Held<N>, credit: Credit) -> N {
        if credit.is_top_rated_government() {
            return self.government;
        }
        match credit.rating.grade {
            Some(Grade::One | Grade::Two) => match held.term() {
                Some(term) => N::one().if_above(term, self.short_grade_1_or_2, self.grade_1_or_2),
                None => self.short_grade_1_or_2,
            },
            Some(Grade::Three) => self.grade_3,
            Some(Grade::Four) => self.grade_4,
            // Grades 6 and 7 were then part of grade 5 (§3.7).
            Some(Grade::Five | Grade::Six | Grade::Seven) | None => self.grade_5,
        }
    }
}

fn is_listed_equity<N>(held: &Held<N>) -> bool {
    held.position.class == Class::Equity && held.position.is_listed
}

/// The appendix charges what the balance sheet shows: a geared trust net of its debt, and any
/// reported value.
fn balance_sheet_value<N: Number>(book: &Book<N>, held: &Held<N>) -> N {
    if let Some(Part::TrustAssets { gearing }) = held.position.part {
        let gearing = book
            .enter("g", &fields::GEARING, &held.position.place(), gearing.0)
            .of(held.index);
        return held.value * (N::one() - gearing);
    }
    match book.reported_value(held) {
        Some(reported) => held.weight * reported,
        None => held.value,
    }
}

impl Parameters for Factors {
    fn groups(&mut self) -> Vec<Group<'_>> {
        let factors = [
            &mut self.government,
            &mut self.short_grade_1_or_2,
            &mut self.grade_1_or_2,
            &mut self.grade_3,
            &mut self.grade_4,
            &mut self.grade_5,
            &mut self.listed_equity,
            &mut self.unlisted_equity_and_property,
            &mut self.related_loan,
        ];
        vec![Group::titled("Investment capital factors").with_each(factors)]
    }
}
