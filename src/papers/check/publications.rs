//! The papers in full.

pub(crate) struct Publication {
    /// As every source starts.
    pub cited_as: &'static str,
    pub title: &'static str,
    pub authors: &'static str,
    pub publisher: &'static str,
    /// Whether the client report can rest on it.
    pub is_cited_in_reports: bool,
}

impl Publication {
    /// As a list of references gives it.
    pub fn in_full(&self) -> String {
        let Self {
            cited_as,
            authors,
            title,
            publisher,
            ..
        } = self;
        format!("{cited_as}: {authors}. {title}. {publisher}.")
    }

    /// "Table 6" from "Taskforce 2005, Table 6", if `source` cites this paper.
    pub fn section_of<'s>(&self, source: &'s str) -> Option<&'s str> {
        let section = source.strip_prefix(self.cited_as)?;
        Some(section.trim_start_matches([',', ' ']))
    }
}

pub(crate) const PUBLICATIONS: [Publication; 4] = [
    Publication {
        cited_as: "Taskforce 2005",
        title: "Resilience Reserve Taskforce (2005) Report",
        authors: "Resilience Reserve Taskforce",
        publisher: "Institute of Actuaries of Australia, Biennial Convention",
        is_cited_in_reports: true,
    },
    Publication {
        cited_as: "APRA 2010",
        title: "Review of capital standards for general insurers and life insurers: Asset risk \
                capital charge",
        authors: "Australian Prudential Regulation Authority",
        publisher: "Technical paper",
        is_cited_in_reports: true,
    },
    Publication {
        cited_as: "Grenfell 2007",
        title: "Australian Investment Performance 1960 to 2007 (and Investment Assumptions for \
                Stochastic Models)",
        authors: "C. R. Grenfell",
        publisher: "Institute of Actuaries of Australia, Biennial Convention",
        is_cited_in_reports: true,
    },
    Publication {
        cited_as: "Porteous and Tapadar 2008",
        title: "Asset Allocation to Optimise Life Insurance Annuity Firm Economic Capital and \
                Risk Adjusted Performance",
        authors: "B. T. Porteous and P. Tapadar",
        publisher: "Annals of Actuarial Science, volume 3",
        is_cited_in_reports: false,
    },
];
