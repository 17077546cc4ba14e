use super::Figure;
use crate::annuity::{Contract, Survey, Terms};
use crate::form::{Node, Settings};
use crate::papers::annuity_returns::TABLE_1;
use crate::simulation::Divided;

pub(super) fn returns() -> Vec<Figure> {
    const OURS: &str = "The paper leaves mortality, expenses, credit losses and asset returns to a companion paper. Ours are not fitted to its results.";
    let Ok(contract) = Contract::new(&Node::record([(
        Terms::KEY,
        Node::record([("step", "25%".into())]),
    )])) else {
        return Vec::new();
    };
    let mut survey = Survey::new(contract);
    survey.finish();
    let figure = |(cell, printed): (&crate::annuity::Cell, [f64; 5])| {
        let (median, [business, capital]) = (
            cell.median().times(100.0),
            [cell.mix.business, cell.mix.capital].map(|share| 100.0 * share),
        );
        let name =
            format!("Median return, business {business}% and capital {capital}% in bonds (%)");
        Figure::new(
            "Porteous and Tapadar 2008, Table 1",
            name,
            (printed[3], 1),
            median.value,
        )
        .beyond_reach(OURS)
    };
    survey.cells.iter().zip(TABLE_1).map(figure).collect()
}
