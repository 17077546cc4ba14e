//! What the table of figures cannot hold.

/// What we have to say about one place in a paper.
pub(crate) struct Note {
    pub source: &'static str,
    pub explanation: &'static str,
}

/// Misprints, and points on which a paper is silent, each with what we do.
pub(crate) const READINGS: &[Note] = &[
    Note {
        source: "Taskforce 2005, §8.1",
        explanation: "Its formula for R differs from that in §5.2, §9.3.3 and the slides. We \
                      follow those three.",
    },
    Note {
        source: "Taskforce 2005, equation 3",
        explanation: "The portfolio’s quantile should be squared, and we square it.",
    },
    Note {
        source: "Taskforce 2005, equation 5",
        explanation: "The second line has a wrong sign. Next year’s yield is κ times the mean, \
                      plus 1 − κ times this year’s.",
    },
    Note {
        source: "Taskforce 2005, §9.3.1",
        explanation: "A property mean of 7.6% is suggested, but the draft standard implies 8%. \
                      We use 8%.",
    },
    Note {
        source: "Taskforce 2005, §9.3.2",
        explanation: "It does not say whether “current” inflation is before mean reversion. We \
                      take it before.",
    },
    Note {
        source: "Taskforce 2005, §9.3.3",
        explanation: "Currency has a shock but no term in the formula. We add it to the bond \
                      term, in whichever direction hurts.",
    },
    Note {
        source: "Taskforce 2005, §9.3.1, note 3",
        explanation: "Foreign positions do not revert unless you give a mean and a speed. Shares \
                      with no sector or country count as diversified.",
    },
    Note {
        source: "Taskforce 2005, Table 6, panel 2",
        explanation: "It prints the root R alone, from the old shocks taken to first order. That \
                      is not the full reserve. We run the Taskforce’s calculation with those \
                      shocks and no reversion. The report prints no full reserve, so its credit, \
                      reversion and final formula have no printed figure to check.",
    },
    Note {
        source: "Taskforce 2005, Tables 5 and 6",
        explanation: "The text of AS 2.03 and AS 3.03 was not available, so their mechanics are \
                      inferred from these tables, which lift the cap on a fall in yields.",
    },
    Note {
        source: "APRA 2010, §3.4",
        explanation: "The volatility table is headed “bps”, but means per cent of the current \
                      volatility.",
    },
    Note {
        source: "APRA 2010, Appendix C",
        explanation: "“3071” is 307.1.",
    },
    Note {
        source: "Grenfell 2007, Table 15.3",
        explanation: "The standard matrix is not positive definite as printed. We use the \
                      nearest valid one, and show the changes.",
    },
    Note {
        source: "Grenfell 2007, Appendix A",
        explanation: "It fits 40 discrete steps, which cannot give a 99.5% tail. We fit the \
                      continuous distribution.",
    },
    Note {
        source: "Grenfell 2007, Tables 15.1 and 16.1",
        explanation: "It does not say how a portfolio is weighted. Weighting forces gives its \
                      means, so the check does that. Simulate weights rates unless you choose \
                      forces.",
    },
    Note {
        source: "Porteous and Tapadar 2008, Table 2",
        explanation: "It does not give the time step. We read β as monthly, which gives shares a \
                      volatility of 20% a year and not 6%.",
    },
];

/// What cannot be reproduced, and why.
pub(crate) const BEYOND_REACH: &[Note] = &[
    Note {
        source: "Taskforce 2005, Table 2",
        explanation: "It comes from three models whose parameters are not printed. Simulate sets \
                      our own moves beside it.",
    },
    Note {
        source: "Taskforce 2005, Tables 3 and 7, Figures 2 to 5, and the fits in §4",
        explanation: "Their data are not printed. History applies their methods to yours.",
    },
    Note {
        source: "Taskforce 2005, Table 6, the “Factors” columns",
        explanation: "They are partial results whose working the report does not give, so we \
                      check only the reserves beside them.",
    },
    Note {
        source: "Grenfell 2007, Tables 5.1 to 14.3, but for 9.1",
        explanation: "His database is not printed, nor the weights of his quadratic trend. \
                      History applies his methods to your data.",
    },
    Note {
        source: "Grenfell 2007, Appendix C",
        explanation: "The other tax bases and the “standard” crediting formula have no figures. \
                      You enter your own.",
    },
    Note {
        source: "Porteous and Tapadar 2008, Figures 1 to 3, and the rest of Table 1",
        explanation: "They rest on a companion paper’s assumptions. Annuity sets ours beside \
                      them.",
    },
];
