//! What is measured of a run after one of its steps.

use super::{Errors, Solution};
use crate::run::Simulation;
use crate::scheme::snapshot::{Snapshot, Totals};

/// A state that outlives its simulation.
pub struct Outcome {
    pub snapshot: Snapshot,
    pub totals: Totals,
    pub steps: u64,
}

impl Outcome {
    pub fn of(simulation: &Simulation) -> Self {
        Self {
            snapshot: simulation.snapshot(),
            totals: simulation.totals(),
            steps: simulation.steps(),
        }
    }

    /// `None` if the solution is not valid at this time.
    pub fn errors(&self, solution: &Solution) -> Option<Errors> {
        Errors::measure(&self.snapshot, &self.totals, solution)
    }
}
