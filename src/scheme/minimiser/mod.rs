//! The two ways to minimise an [`Objective`].

mod newton;
mod trust_region;

use super::Failure;
use super::objective::{Objective, Trial};
use crate::numerics::tridiagonal::Tridiagonal;
use crate::numerics::vector::scratch;
use crate::platform::yield_now;

/// So many take too little time to be worth a look at a page's clock.
const USUAL_ITERATIONS: u32 = 3;

/// A minimisation under way. Either method starts from a trial that stands on the target.
pub struct Minimisation<'a> {
    objective: &'a Objective<'a>,
    pub trial: Trial<'a>,
    /// The force with which each cell pushes its knots apart, from all the terms.
    stress: &'a mut [f64],
    pub tridiagonal: &'a mut Tridiagonal,
    pub iterations: u32,
    cancelled: &'a dyn Fn() -> bool,
}

impl<'a> Minimisation<'a> {
    pub fn new(
        objective: &'a Objective<'a>,
        trial: Trial<'a>,
        stress: &'a mut Vec<f64>,
        tridiagonal: &'a mut Tridiagonal,
        cancelled: &'a dyn Fn() -> bool,
    ) -> Self {
        Self {
            objective,
            stress: scratch(stress, trial.width.len()),
            trial,
            tridiagonal,
            iterations: 0,
            cancelled,
        }
    }

    async fn begin_iteration(&mut self) -> Result<(), Failure> {
        self.iterations += 1;
        if self.iterations > USUAL_ITERATIONS {
            yield_now().await;
        }
        if (self.cancelled)() {
            Err(Failure::Cancelled)
        } else {
            Ok(())
        }
    }
}
