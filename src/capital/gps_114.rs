//! The general insurers' investment risk charge, as summarised in APRA 2010, Appendix E.

use super::{Breakdown, Risk};
use crate::form::{Group, Parameter, Parameters, Range, Source};
use crate::fund::{Book, Class, Counterparty, Grade, Held, Part, Side, fields};
use crate::working::Number;

const SOURCE: Source = "APRA 2010, Appendix E";
const FACTORS: [(&str, &str, f64); 9] = [
    ("government", "AAA government", 0.005),
    ("short_grade_1_or_2", "Grade 1 or 2, under a year", 0.01),
    ("grade_1_or_2", "Grade 1 or 2, a year or more", 0.02),
    ("grade_3", "Grade 3", 0.04),
    ("grade_4", "Grade 4", 0.06),
    ("grade_5", "Grade 5, lower or unrated", 0.08),
    ("listed_equity", "Listed equities", 0.16),
    (
        "unlisted_equity_and_property",
        "Unlisted equities and property",
        0.2,
    ),
    ("related_loan", "Related-party loans", 1.0),
];

#[derive(Clone, Debug)]
pub(crate) struct Factors([Parameter; 9]);

impl Factors {
    pub fn published() -> Self {
        Self(FACTORS.map(|(key, label, factor)| {
            Parameter::number(key, label, Range::SHARE, factor, SOURCE).written("f")
        }))
    }

    pub(super) fn charge<N: Number>(&self, book: &Book<N>, mut risks: Option<&mut Breakdown>) -> N {
        book.stage("The charge", SOURCE);
        let factors = self
            .0
            .each_ref()
            .map(|factor| N::parameter(book.tape, factor));
        let mut charges = Vec::new();
        for held in book
            .side(Side::Asset)
            .filter(|held| !held.position.kind.is_derivative())
        {
            let Some((risk, factor)) = factor_for(held, &factors) else {
                continue;
            };
            let charge = (balance_sheet_value(book, held) * factor)
                .amount("c", "Charge")
                .of(held.index);
            risks
                .iter_mut()
                .for_each(|risks| risks[risk] += charge.value());
            charges.push(charge);
        }
        N::sum(charges)
            .kept(book.tape)
            .amount("RR", "Investment risk charge")
    }
}

/// The appendix charges what the balance sheet shows: a geared trust net of its debt, and any reported value.
fn balance_sheet_value<N: Number>(book: &Book<N>, held: &Held<N>) -> N {
    if let Some(Part::TrustAssets { gearing }) = held.position.part {
        let gearing = book
            .enter("g", &fields::GEARING, &held.position.place(), gearing.0)
            .of(held.index);
        return held.value * (N::one() - gearing);
    }
    book.reported_value(held)
        .map_or(held.value, |reported| held.weight * reported)
}

fn factor_for<N: Number>(held: &Held<N>, factors: &[N; 9]) -> Option<(Risk, N)> {
    let [
        government,
        short,
        long,
        grade_3,
        grade_4,
        grade_5,
        listed,
        unlisted,
        related,
    ] = *factors;
    let position = held.position;
    if matches!(position.counterparty, Some(Counterparty::Related)) {
        return Some((Risk::Default, related));
    }
    if position.class.is_growth() {
        let is_listed_equity = position.class == Class::Equity && position.is_listed;
        return Some((
            Risk::of(position.class),
            if is_listed_equity { listed } else { unlisted },
        ));
    }
    let credit = position.credit?;
    // Grades 6 and 7 were then part of grade 5 (§3.7).
    let factor = match credit.rating.grade {
        _ if credit.is_top_rated_government() => government,
        Some(Grade::One | Grade::Two) => held
            .term()
            .map_or(short, |term| N::one().if_above(term, short, long)),
        Some(Grade::Three) => grade_3,
        Some(Grade::Four) => grade_4,
        _ => grade_5,
    };
    Some((Risk::Credit, factor))
}

impl Parameters for Factors {
    fn groups(&mut self) -> Vec<Group<'_>> {
        vec![Group::titled("Investment capital factors").with_each(&mut self.0)]
    }
}
