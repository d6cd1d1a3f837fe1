//! The pinned runs that a figure shows beside its own.

use crate::picture::{Companion, Record, Role};
use crate::run::RunError;
use crate::scenario::problem::Problem;

/// Runs to compare with; `Run` is first a problem, and then its record.
#[derive(Debug)]
pub struct Comparison<Run> {
    /// What the legend calls the figure's own run, if not by its scheme.
    pub own_label: Option<String>,
    /// Each with its label.
    pub pinned: Vec<(String, Role, Run)>,
}

impl<Run> Default for Comparison<Run> {
    fn default() -> Self {
        Self {
            own_label: None,
            pinned: Vec::new(),
        }
    }
}

impl Comparison<Problem> {
    /// A run that fails is kept as far as it got. Only cancelling is an error.
    pub fn solve(&self, cancelled: &dyn Fn() -> bool) -> Result<Comparison<Record>, RunError> {
        let solve = |(label, role, problem): &(String, Role, Problem)| {
            let mut record = Record::of(problem, cancelled);
            match record.failure.take_if(|failure| failure.is_cancelled()) {
                Some(cancellation) => Err(cancellation),
                None => Ok((label.clone(), *role, record)),
            }
        };
        Ok(Comparison {
            own_label: self.own_label.clone(),
            pinned: self.pinned.iter().map(solve).collect::<Result<_, _>>()?,
        })
    }
}

impl Comparison<Record> {
    pub(super) fn companions(&self, time: f64) -> Vec<Companion<'_>> {
        let started = self.pinned.iter().filter(|run| !run.2.frames.is_empty());
        started
            .map(|(_, role, record)| Companion::at(*role, record, time))
            .collect()
    }
}
