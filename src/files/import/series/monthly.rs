//! A dated column as a series at the ends of evenly spaced months.

use super::meaning::likely_role;
use crate::files::import::dated::Column;
use crate::files::refusal;
use crate::files::table::numbers::Figure;
use crate::form::Problem;
use crate::form::text::{quoted, tidy};
use crate::history::Month;
use crate::history::series::{Measure, Series};

const MOST_MONTHS: i32 = 12_000;
/// Yearly, half-yearly and quarterly, in months.
const LONGER_STEPS: [i32; 3] = [12, 6, 3];

struct MonthEnd {
    month: Month,
    value: f64,
}

impl Column {
    /// The last figure of each month, or for returns all the month's compounded. The step is the
    /// longest that fits, and a gap is NaN.
    pub fn by_month(
        &self,
        measure: Measure,
        read: impl Fn(Figure) -> f64,
    ) -> Result<Series, Problem> {
        let ends = self.month_ends(measure, read);
        let start = ends[0].month;
        let last = ends[ends.len() - 1].month;
        let since_start = |month: Month| month.0 - start.0;
        if since_start(last) >= MOST_MONTHS {
            return Err(refusal(format!(
                "{} runs from {start} to {last}. Check its dates.",
                quoted(&self.name)
            )));
        }
        let fits = |step: &i32| ends.iter().all(|end| since_start(end.month) % step == 0);
        let step = LONGER_STEPS.into_iter().find(fits).unwrap_or(1);
        let index = |month| (since_start(month) / step) as usize;
        let mut values = vec![f64::NAN; index(last) + 1];
        for end in &ends {
            values[index(end.month)] = end.value;
        }
        Ok(Series {
            name: self.name.clone(),
            measure,
            role: likely_role(self, measure),
            start,
            step,
            values,
        })
    }

    fn month_ends(&self, measure: Measure, read: impl Fn(Figure) -> f64) -> Vec<MonthEnd> {
        let mut ends: Vec<MonthEnd> = Vec::new();
        for point in &self.points {
            let date = point.date.calendar();
            let month = Month::new(date.year, date.month);
            let value = read(point.figure);
            match ends.last_mut().filter(|end| end.month == month) {
                Some(end) if measure == Measure::Return => {
                    end.value = tidy((1.0 + end.value) * (1.0 + value) - 1.0);
                }
                Some(end) => end.value = value,
                None => ends.push(MonthEnd { month, value }),
            }
        }
        ends
    }
}
