//! A valid scenario with every formula and default resolved: what a run needs.

use std::sync::Arc;

use super::{Formula, limits};
use crate::physics::ends::Ends;
use crate::physics::initial::InitialData;
use crate::physics::medium::Medium;
use crate::scheme::method::Method;

/// What the errors are measured against.
#[derive(Clone, Debug, PartialEq)]
pub enum Reference {
    /// The exact solution, wherever one is known.
    Exact,
    /// The spreading profile of age `t` with the same mass and centre, or Sedov's blast.
    SelfSimilar,
    Formulas(Arc<Formulas>),
    None,
}

/// The user's own solution. Each is a formula of `[x, t]`, and may be undefined in places.
#[derive(Debug, PartialEq)]
pub struct Formulas {
    pub density: Formula,
    pub velocity: Option<Formula>,
    pub pressure: Option<Formula>,
}

/// The gas and the method in force from a time on.
#[derive(Clone, Debug, PartialEq)]
pub struct Phase {
    pub from: f64,
    /// Only its gas law differs from one phase to the next.
    pub medium: Medium,
    pub method: Method,
}

/// Everything that decides the numbers of a run. Cheap to clone.
#[derive(Clone, Debug)]
pub struct Problem {
    pub initial: Arc<InitialData>,
    pub ends: Ends,
    /// The first starts at 0, with the changes at 0 folded in. One follows for each later time at
    /// which something changes, up to and including `end_time`, in order.
    pub phases: Vec<Phase>,
    pub end_time: f64,
    /// No automatic step is longer than `end_time` over this.
    pub fewest_steps: f64,
    pub reference: Reference,
}

impl Problem {
    /// Enough that there is something to watch.
    pub const FEWEST_STEPS: f64 = 50.0;

    /// The gas and the method at the start.
    pub fn first_phase(&self) -> &Phase {
        &self.phases[0]
    }

    /// The gas and the method in force at `time`, rounding aside.
    pub fn phase_at(&self, time: f64) -> &Phase {
        let begun = self
            .phases
            .partition_point(|phase| phase.from * (1.0 - 1e-12) <= time);
        &self.phases[begun.saturating_sub(1)]
    }

    /// With at most so many cells, and at most so many steps where τ is fixed.
    pub fn capped(&self, cells: usize, steps: f64) -> Self {
        let mut capped = self.clone();
        for Phase { method, .. } in &mut capped.phases {
            method.particles = method.particles.min(cells);
            method.tau = method.tau.map(|tau| tau.max(self.end_time / steps));
        }
        capped
    }

    /// The medium at the start.
    pub fn medium(&self) -> &Medium {
        &self.first_phase().medium
    }

    /// Whether the limit on N leaves room for a run that is fine enough to judge this one by.
    pub fn can_be_refined(&self) -> bool {
        let has_room = |phase: &Phase| limits::PARTICLES.contains(&(2 * phase.method.particles));
        self.phases.iter().all(has_room)
    }

    /// With `factor` times the particles, up to their limit, and steps that many times shorter.
    pub fn refined(&self, factor: usize) -> Self {
        let mut refined = self.clone();
        refined.fewest_steps *= factor as f64;
        for Phase { method, .. } in &mut refined.phases {
            method.particles = (method.particles * factor).min(*limits::PARTICLES.end());
            method.tau = method.tau.map(|tau| tau / factor as f64);
        }
        refined
    }
}
