//! The whole method is run on all the paths, and again on each of ten groups of them. The first
//! run gives a figure, and the spread of the others gives its sampling error.

use super::block::BLOCK;
use super::sample::Sample;
use crate::simulation::statistics::{Estimate, deviation};
use std::iter::once;

const GROUPS: usize = 10;

/// Something for each run.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Runs<T> {
    pub all: T,
    /// Empty if there are too few paths to divide.
    pub groups: Vec<T>,
}

impl<T> Runs<T> {
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        once(&self.all).chain(&self.groups)
    }

    /// The runs that a block counts in: that of all the paths, then its `group`'s if it has one.
    #[inline(always)]
    pub fn counting(&mut self, group: Option<usize>) -> impl Iterator<Item = &mut T> {
        once(&mut self.all).chain(group.map(|group| &mut self.groups[group]))
    }

    pub fn map<'r, U>(&'r self, change: impl Fn(&'r T) -> U) -> Runs<U> {
        Runs {
            all: change(&self.all),
            groups: self.groups.iter().map(change).collect(),
        }
    }

    pub fn into_map<U>(self, change: impl Fn(T) -> U) -> Runs<U> {
        Runs {
            all: change(self.all),
            groups: self.groups.into_iter().map(change).collect(),
        }
    }

    /// Combines each run with the same run of `other`.
    pub fn zip_with<U, V>(&self, other: &Runs<U>, combine: impl Fn(&T, &U) -> V) -> Runs<V> {
        let groups = self.groups.iter().zip(&other.groups);
        Runs {
            all: combine(&self.all, &other.all),
            groups: groups.map(|(ours, theirs)| combine(ours, theirs)).collect(),
        }
    }
}

impl<'p> Runs<Sample<'p>> {
    pub fn of(all: Sample<'p>) -> Self {
        Self {
            all,
            groups: all.split(GROUPS),
        }
    }

    /// The group that has this block. The last few blocks may be in none.
    pub fn group_of(&self, block: usize) -> Option<usize> {
        let group = block * BLOCK / self.groups.first()?.count;
        (group < self.groups.len()).then_some(group)
    }
}

impl Runs<f64> {
    /// The error is the groups' standard deviation ÷ √10, or not a number if there are no groups.
    pub fn estimate(&self) -> Estimate {
        let error = if self.groups.len() > 1 {
            deviation(&self.groups) / (GROUPS as f64).sqrt()
        } else {
            f64::NAN
        };
        Estimate {
            value: self.all,
            error,
        }
    }
}
