//! The state of a run, and how one step of it is retried.

use super::advice::Advice;
use super::clock::Clock;
use crate::platform::yield_now;
use crate::scenario::problem::{Phase, Problem};
use crate::scheme::particles::Particles;
use crate::scheme::snapshot::StepTrace;
use crate::scheme::step::{Step, Stepper};
use crate::scheme::step_size::StepControl;
use crate::scheme::{Adaptivity, Failure, Surroundings};

/// How often one step is halved before the run gives up.
const MAX_HALVINGS: u32 = 40;
/// How many steps in a row may be cut short before the run gives up.
const MAX_CUT_STEPS: u32 = 500;

/// All that a run needs, beside its problem, to go on with the same bits.
#[derive(Clone, Debug)]
pub struct Checkpoint {
    pub(super) particles: Particles,
    pub(super) surroundings: Surroundings,
    pub(super) adaptivity: Option<Adaptivity>,
    /// The energy at the start, plus what changes have put in, less any constant offset.
    pub(super) energy_given: f64,
    /// The length at which the gas counts as crushed; 0 if the pistons never meet.
    pub(super) least_length: f64,
    pub(super) first_peak: f64,
    pub(super) phase: usize,
    pub(super) clock: Clock,
    pub(super) cut_steps: u32,
    pub(super) steps: u64,
    pub(super) iterations: u64,
    pub(super) last_tau: f64,
    pub(super) advice: Option<Advice>,
}

impl Checkpoint {
    pub fn time(&self) -> f64 {
        self.particles.now.time
    }

    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The memory that it takes.
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + self.particles.bytes()
    }

    pub(super) fn control<'a>(&'a self, problem: &'a Problem) -> StepControl<'a> {
        let Phase { medium, method, .. } = &problem.phases[self.phase];
        StepControl {
            particles: &self.particles,
            medium,
            surroundings: &self.surroundings,
            adaptivity: self.adaptivity,
            viscosity: method.viscosity,
            first_peak: self.first_peak,
        }
    }

    /// Steps to `goal`, or as far toward it as the stepper can at once. Returns the time reached,
    /// and the iterations.
    pub(super) async fn step_toward(
        &mut self,
        goal: f64,
        problem: &Problem,
        stepper: &mut Stepper,
        cancelled: &dyn Fn() -> bool,
        mut trace: Option<&mut StepTrace>,
    ) -> Result<(f64, u32), Failure> {
        let (time, Phase { medium, method, .. }) = (self.time(), &problem.phases[self.phase]);
        // After a cut, work back up to the whole step rather than fail on it again.
        let is_far = self.cut_steps > 0 && goal - time > 3.0 * self.last_tau;
        let mut until = if is_far {
            time + 2.0 * self.last_tau
        } else {
            goal
        };
        let (mut may_be_too_long, mut halvings) = (method.tau.is_some(), 0);
        loop {
            yield_now().await;
            let step = Step {
                medium,
                method,
                surroundings: &self.surroundings,
                until,
                may_be_too_long,
                cancelled,
            };
            let failure = match stepper
                .step(&step, &mut self.particles, trace.as_deref_mut())
                .await
            {
                Ok(iterations) => return Ok((until, iterations)),
                Err(failure) => failure,
            };
            let half_way = time.midpoint(until);
            let may_halve = halvings < MAX_HALVINGS && half_way > time;
            match failure {
                Failure::Overcompressed => {
                    // Below the automatic step nothing is gained: a closing gap would never end.
                    let automatic = self
                        .control(problem)
                        .consistent_limits(until - time)
                        .least();
                    may_be_too_long = may_halve && half_way - time > automatic;
                }
                Failure::NoConvergence | Failure::Crushed
                    if may_halve && self.cut_steps < MAX_CUT_STEPS => {}
                _ => return Err(failure),
            }
            if may_halve {
                (until, halvings) = (half_way, halvings + 1);
            }
        }
    }
}
