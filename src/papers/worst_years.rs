//! The worst twelve months in the twenty years to 2005, from Taskforce 2005, Table 2.

use crate::fund::{Driver, Moves};

pub(crate) struct WorstYear {
    pub name: &'static str,
    pub moves: Moves,
    /// Its source, with any reading of ours.
    pub note: &'static str,
}

pub(crate) fn worst_years() -> [WorstYear; 4] {
    [
        WorstYear {
            name: "Worst year for shares",
            moves: Moves::of(Driver::Shares, -0.319),
            note: "Taskforce 2005, Table 2: a return of −31.9%, taken here as a fall in price.",
        },
        WorstYear {
            name: "Worst year for bonds",
            moves: Moves::of(Driver::RealYield, 0.012).with(Driver::Inflation, 0.026),
            note: "Taskforce 2005, Table 2: the ten-year yield rose 3.8 points. The split is \
                   ours: its largest move in indexed yields, 1.2, with the rest as inflation.",
        },
        // The table gives the price of the Australian dollar, and a move is in that of the others.
        WorstYear {
            name: "Worst fall in the dollar",
            moves: Moves::of(Driver::Currency, 1.0 / 0.75 - 1.0),
            note: "Taskforce 2005, Table 2: the Australian dollar fell 25%, so foreign currencies \
                   rose by a third.",
        },
        WorstYear {
            name: "Worst rise in the dollar",
            moves: Moves::of(Driver::Currency, 1.0 / 1.34 - 1.0),
            note: "Taskforce 2005, Table 2: the Australian dollar rose 34%, so foreign currencies \
                   fell 25.4%.",
        },
    ]
}
