//! APRA's proposed asset risk charge (APRA 2010, chapters 3 to 6).

mod aggregate;
mod modules;
mod notes;
mod offsets;
mod parameters;
mod prescribed;

use super::{Capital, Detail, Risk};
use crate::form::{Choice, Problem, choices};
use crate::fund::{Book, Fund, Kind};
use crate::working::Number;
use aggregate::Charges;
use modules::Losses;

pub(crate) use parameters::Charge;

choices! {
    /// The modules that are correlated. Default is added outside them.
    pub(crate) enum Module {
        Real = ("real", "Real interest rates"),
        Inflation = ("inflation", "Expected inflation"),
        Currency = ("currency", "Currency"),
        Volatility = ("volatility", "Volatility"),
        Equity = ("equity", "Equity"),
        Property = ("property", "Property"),
        Spreads = ("spreads", "Credit spreads"),
    }
}

impl Module {
    const EACH: [Self; 7] = [
        Self::Real,
        Self::Inflation,
        Self::Currency,
        Self::Volatility,
        Self::Equity,
        Self::Property,
        Self::Spreads,
    ];

    fn code(self) -> &'static str {
        ["RIR", "INF", "CUR", "VOL", "EQY", "PROP", "CSP"][self as usize]
    }

    /// The direction that the correlation matrix assumes, then the other.
    fn directions(self) -> [&'static str; 2] {
        match self {
            Self::Real => ["real rates down", "real rates up"],
            Self::Inflation => ["inflation down", "inflation up"],
            Self::Currency => ["own currency down", "own currency up"],
            Self::Volatility => ["volatility up", "volatility down"],
            Self::Equity => ["dividend yields up", "dividend yields down"],
            Self::Property => ["rental yields up", ""],
            Self::Spreads => ["spreads up", ""],
        }
    }

    fn assumes_up(self) -> bool {
        self >= Self::Volatility
    }

    fn risk(self) -> Risk {
        [
            Risk::Rates,
            Risk::Inflation,
            Risk::Currency,
            Risk::Volatility,
            Risk::Equity,
            Risk::Property,
            Risk::Credit,
        ][self as usize]
    }

    fn open<N: Number>(self, book: &Book<N>) {
        const SECTIONS: [&str; 7] = [
            "APRA 2010, §3.1",
            "APRA 2010, §3.2",
            "APRA 2010, §3.3",
            "APRA 2010, §3.4",
            "APRA 2010, §3.5",
            "APRA 2010, §3.6",
            "APRA 2010, §3.7",
        ];
        book.stage(self.label(), SECTIONS[self as usize]);
    }
}

/// The direction that the correlation matrix does not assume.
const OPPOSITE: usize = 1;
const RESET: usize = 0;
const UNALTERED: usize = 1;

/// The charges for `share` of each part's loss. It is given the module, the direction and the part.
fn charges_from<N: Number>(
    parts: &Losses<N>,
    case: &str,
    share: &dyn Fn(usize, usize, usize) -> N,
) -> Charges<N> {
    Module::EACH.map(|module| {
        [0, 1].map(|way| {
            let count = parts.by_module[module as usize][way].len();
            let charge = N::sum((0..count).map(|part| share(module as usize, way, part)));
            charge
                .amount(module.code(), "Charge")
                .under(module.directions()[way])
                .under(case)
        })
    })
}

/// What is left of the funds' losses from one stress once others' gains are set against them, as a share (§5.7).
fn left_after_offsets<N: Number>(losses: &[N]) -> N {
    let [lost, gained] = [N::one(), -N::one()]
        .map(|sign| N::sum(losses.iter().map(|&loss| (sign * loss).at_least_zero())));
    lost.if_above(gained, N::one() - gained / lost, N::zero())
        .rate("w", "Share left after other funds’ gains")
        .cite("APRA 2010, §5.7")
}

impl Charge {
    /// Modules' charges that are already known, combined.
    pub fn combine(&self, charges: Charges<f64>) -> f64 {
        let matrix = self.matrix::<f64>(());
        matrix.combine((), &matrix.choose(&charges), "")
    }

    pub(super) fn for_company<N: Number>(
        &self,
        fund: &Fund,
        tape: N::Tape,
        detail: Option<&mut Detail>,
    ) -> Result<Capital<N>, Problem> {
        let (mut books, mut losses) = (Vec::new(), Vec::new());
        for book in Book::<N>::open_each(fund, tape) {
            losses.push(self.losses(&book)?);
            books.push(book);
        }
        let of_each_fund = |module: usize, way: usize, part: usize, bonuses: usize| -> Vec<N> {
            let loss = |losses: &Losses<N>| {
                losses.by_module[module][way]
                    .get(part)
                    .map_or(N::zero(), |loss| loss[bonuses])
            };
            losses.iter().map(loss).collect()
        };
        let matrix = self.matrix(tape);
        let mut found = Detail::default();
        let mut by_fund = Vec::new();
        for (book, own) in books.iter().zip(&losses) {
            book.stage("Aggregation", "APRA 2010, chapter 4");
            let charges_with = |bonuses: usize, case| {
                charges_from(own, case, &|module, way, part| {
                    let loss = own.by_module[module][way][part][bonuses].at_least_zero();
                    let is_offset = fund.is_company()
                        && module <= Module::Volatility as usize
                        && !loss.is_nil();
                    if is_offset {
                        loss * left_after_offsets(&of_each_fund(module, way, part, bonuses))
                    } else {
                        loss
                    }
                })
            };
            let charges = charges_with(RESET, "");
            let chosen = matrix.choose(&charges);
            chosen.tabulate(tape, &charges);
            let (root, default) = (
                matrix.combine(tape, &chosen, ""),
                own.default[RESET].at_least_zero(),
            );
            let charge = (root + default)
                .kept(tape)
                .amount("AC", "Charge with default added");
            let unaltered = book.has_bonuses().then(|| {
                const CASE: &str = "bonuses unaltered";
                let chosen = chosen.applied_to(&charges_with(UNALTERED, CASE), CASE);
                let charge =
                    matrix.combine(tape, &chosen, CASE) + own.default[UNALTERED].at_least_zero();
                charge
                    .amount("AC′", "Charge with default added")
                    .under(CASE)
            });
            by_fund.push([charge, unaltered.unwrap_or(charge)]);
            for (module, charge) in Module::EACH.into_iter().zip(chosen.charges) {
                found.by_risk[module.risk()] += charge.value();
                found.by_risk[Risk::Diversification] -= charge.value();
            }
            found.by_risk[Risk::Diversification] += root.value();
            found.by_risk[Risk::Default] += default.value();
        }

        N::stage(tape, "", "The company, and offsets", "APRA 2010, §5.7");
        let apart = N::sum(by_fund.iter().map(|[charge, _]| *charge));
        let mut total = apart;
        if fund.is_company() {
            const CASE: &str = "company as one fund";
            let widest = Losses {
                by_module: std::array::from_fn(|module| {
                    [0, 1].map(|way| {
                        let parts = losses
                            .iter()
                            .map(|losses| losses.by_module[module][way].len())
                            .max()
                            .unwrap_or(0);
                        (0..parts)
                            .map(|part| [N::sum(of_each_fund(module, way, part, RESET)); 2])
                            .collect()
                    })
                }),
                default: [N::sum(losses.iter().map(|losses| losses.default[RESET])); 2],
            };
            let charges = charges_from(&widest, CASE, &|module, way, part| {
                widest.by_module[module][way][part][RESET].at_least_zero()
            });
            let floor = matrix.combine(tape, &matrix.choose(&charges), CASE)
                + widest.default[RESET].at_least_zero();
            let floor = floor.amount("AC", "Charge").under(CASE);
            total = apart
                .amount("AC", "Sum of the statutory funds’ charges")
                .max(floor)
                .amount("A", "The company’s charge");
        }
        let offsets = self.offsets(&books, total);
        let net = offsets.charge_after;
        let own_charges: Vec<N> = by_fund.iter().map(|charges| charges[RESET]).collect();
        let mut standings = offsets.share_out(&books, &own_charges);
        found.by_risk[Risk::Offsets] = net.value() - apart.value();
        found.by_fund = by_fund.iter().map(|[charge, _]| charge.value()).collect();

        if books
            .iter()
            .any(|book| book.has_bonuses() || book.statutory_fund.has_other_risks())
        {
            // Whatever the company's floor and offsets add or take away is shared among the funds pro rata.
            let is_adjusted = fund.is_company()
                || fund
                    .positions()
                    .iter()
                    .any(|held| held.reported.is_some() || held.kind == Kind::DeferredTax);
            let scale = if is_adjusted {
                apart.if_above(N::zero(), net / apart, N::one())
            } else {
                N::one()
            };
            let scale = scale.factor("k", "Scaling of each fund’s charge");
            found.prescribed = prescribed::LINES.map(|line| (line, 0.0)).into();
            for (book, charges) in books.iter().zip(by_fund) {
                let lines = self.prescribe(book, charges.map(|charge| charge * scale));
                found
                    .prescribed_by_fund
                    .extend(lines.last().map(|total| total.value()));
                found
                    .prescribed
                    .iter_mut()
                    .zip(lines)
                    .for_each(|((_, total), line)| *total += line.value());
            }
        }
        if let Some(detail) = detail {
            *detail = found;
        }
        N::stage(tape, "", "The result", "APRA 2010, chapter 4");
        let total = net.amount("RR", "Asset risk charge");
        if let [only] = standings.as_mut_slice() {
            only.required = total;
        }
        Ok(Capital {
            total,
            by_fund: standings,
        })
    }
}
