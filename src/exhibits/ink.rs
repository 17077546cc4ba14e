//! The colours of charts and cards.

use crate::capital::Published;
use serde::{Deserialize, Serialize};

/// A colour by its job. The style sheet gives each a value for light and for dark.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Ink {
    Text,
    Muted,
    Grid,
    Paper,
    Standard,
    Taskforce,
    Prudential,
    General,
    Apra,
    Rise,
    Fall,
}

impl Ink {
    pub const ALL: [Self; 11] = [
        Self::Text,
        Self::Muted,
        Self::Grid,
        Self::Paper,
        Self::Standard,
        Self::Taskforce,
        Self::Prudential,
        Self::General,
        Self::Apra,
        Self::Rise,
        Self::Fall,
    ];

    /// For lines that are not bases.
    pub const SERIES: [Self; 5] = [
        Self::Taskforce,
        Self::Standard,
        Self::Prudential,
        Self::Apra,
        Self::General,
    ];

    /// Both a CSS custom property and a class.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Muted => "muted",
            Self::Grid => "grid",
            Self::Paper => "paper",
            Self::Standard => "standard",
            Self::Taskforce => "taskforce",
            Self::Prudential => "prudential",
            Self::General => "general",
            Self::Apra => "apra",
            Self::Rise => "rise",
            Self::Fall => "fall",
        }
    }

    /// Each basis keeps its colour wherever it appears.
    pub fn of(basis: Published) -> Self {
        match basis {
            Published::AsSolvency | Published::AsCapitalAdequacy => Self::Standard,
            Published::TaskforceSolvency | Published::TaskforceCapitalAdequacy => Self::Taskforce,
            Published::LpsSolvency | Published::LpsCapitalAdequacy => Self::Prudential,
            Published::Gps114 => Self::General,
            Published::Apra2010 => Self::Apra,
        }
    }
}
