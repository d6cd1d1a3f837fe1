//! How far a run can be trusted, with no exact solution needed.
//!
//! The problem is solved again on another mesh, and the distance between the two densities stands
//! for the error. That is blind to what both runs miss, which has checks of its own.

mod piston;
mod potential;
mod remedy;
mod second_run;
mod warning;

use std::sync::OnceLock;

pub use self::remedy::Remedy;
use self::second_run::SecondRun;
pub use self::warning::{Warning, WarningKind, percent};

use super::cells::inner_span;
use super::stretch::Distance;
use super::{Errors, Solution, Stretch};
use crate::physics::ends::End;
use crate::physics::side::Side;
use crate::platform::{block_on, yield_now};
use crate::run::{RunError, Simulation};
use crate::scenario::problem::{Phase, Problem};
use crate::scheme::layout::Misfit;
use crate::scheme::method::Method;
use crate::scheme::particles::Shape;
use crate::scheme::snapshot::{Snapshot, StepFloor};

/// An error over this share of the mass gets a warning.
pub const TOLERANCE: f64 = 0.01;
/// The error is this times the sum of the two distances from the second run.
///
/// Where it is only that cells are flat, the pointwise distance is twice the error, and the means
/// agree. Where the gas has gone astray both are about the error, or less: it falls slower than 1/N.
const WEIGHT: f64 = 0.65;
/// An error gets a warning too if it is over this share of the density's variation, however small beside the mass.
const SHAPE_TOLERANCE: f64 = 0.1;
/// Variation under this share of the run's largest is too flat to be seen in its plots.
const FLAT: f64 = 0.01;
/// Densities that differ by less are equal, as far as the minimiser can tell.
const NOISE: f64 = 1e-8;
/// The first cells may miss this share of the data's motion and energy.
const MOTION_TOLERANCE: f64 = 0.05;
/// With fewer cells to a piston's wave, the second run loses it at once.
const CELLS_IN_A_WAVE: f64 = 12.0;

/// The verdict on a run at one time.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Estimate {
    /// The L¹ error of the density in the domain, over the mass there, without any exact solution.
    /// `None` if no second run was made, or it failed.
    pub error: Option<f64>,
    /// The same against the exact solution, while that is known.
    pub exact_error: Option<f64>,
    /// Empty if the result can be trusted. The gravest comes first.
    pub warnings: Vec<Warning>,
}

/// Judges one run, at one time after another.
#[derive(Debug)]
pub struct Estimator {
    problem: Problem,
    solution: Option<Solution>,
    second_run: SecondRun,
    /// Of the first cells against the data, once it has been needed.
    misfit: OnceLock<Misfit>,
}

impl Estimator {
    /// This costs next to nothing: the work is in [`Self::at`].
    pub fn new(problem: &Problem) -> Self {
        Self {
            problem: problem.clone(),
            solution: Solution::of(problem).filter(Solution::is_exact),
            second_run: SecondRun::new(problem),
            misfit: OnceLock::new(),
        }
    }

    /// [`Self::follow_to`], in one go.
    pub fn at(&mut self, snapshot: &Snapshot, go_on: &dyn Fn(f32) -> bool) -> Option<Estimate> {
        block_on(self.follow_to(snapshot, go_on))
    }

    /// Judges a snapshot of the problem's run. The second run goes on from the last one asked about,
    /// and starts again for an earlier time.
    ///
    /// `go_on` is told the share of the way that is done. If it says no, there is no estimate.
    pub async fn follow_to(
        &mut self,
        snapshot: &Snapshot,
        go_on: &dyn Fn(f32) -> bool,
    ) -> Option<Estimate> {
        let second = self.second_run.at(snapshot.time, go_on).await;
        yield_now().await;
        match second {
            Err(error) if error.is_cancelled() => None,
            second => Some(self.judge(snapshot, Some(second)).await),
        }
    }

    /// What can be said without a second run.
    pub fn without_second_run(&self, snapshot: &Snapshot) -> Estimate {
        block_on(self.judge(snapshot, None))
    }

    async fn judge(
        &self,
        snapshot: &Snapshot,
        second: Option<Result<Snapshot, RunError>>,
    ) -> Estimate {
        let method = &self.problem.phase_at(snapshot.time).method;
        let exact_error =
            (self.solution.as_ref()).and_then(|solution| Errors::in_domain(snapshot, solution));
        yield_now().await;
        let second = second.transpose();
        let distances = (second.as_ref().ok().and_then(Option::as_ref))
            .map(|second| Distances::between(snapshot, second));
        let inaccuracy = self
            .too_large_error(method, exact_error, distances.as_ref())
            .or_else(|| self.misshapen(method, distances.as_ref()?));
        let failure = second.err().map(|error| Warning {
            kind: WarningKind::NoEstimate,
            message: format!("the error is not known: on a second mesh, {error}"),
            remedies: Vec::new(),
        });
        let lost_data = self.lost_data().await;
        let pistons = Side::BOTH.map(|side| self.fast_piston(method, snapshot, side));
        let warnings = [lost_data].into_iter().chain(pistons).chain([
            inaccuracy,
            potential::unresolved_potential(snapshot, method),
            snapshot.step_floor.map(stretched_steps),
            failure,
        ]);
        Estimate {
            error: distances.map(|distances| distances.domain),
            exact_error,
            warnings: warnings.flatten().collect(),
        }
    }

    fn too_large_error(
        &self,
        method: &Method,
        exact: Option<f64>,
        distances: Option<&Distances>,
    ) -> Option<Warning> {
        let errors = [
            (exact, "the density is off by"),
            (
                distances.map(|it| it.domain),
                "the density may be off by about",
            ),
            (
                distances.map(|it| it.own_cells),
                "with the gas that has left the picture, the density may be off by about",
            ),
        ];
        let has_cells = |phase: &Phase| phase.method.scheme.shape() == Shape::Cells;
        let remedies =
            match self.problem.medium().has_waves() && self.problem.phases.iter().all(has_cells) {
                true => Remedy::for_error_in_waves,
                false => Remedy::for_error,
            };
        errors.into_iter().find_map(|(error, opening)| {
            let error = error.filter(|&error| error > TOLERANCE)?;
            Some(Warning {
                kind: WarningKind::Error,
                message: format!("{opening} {} of the mass", percent(error)),
                remedies: remedies(method, error / TOLERANCE),
            })
        })
    }

    /// An error that is small only because the waves are.
    fn misshapen(&self, method: &Method, distances: &Distances) -> Option<Warning> {
        let Distances {
            domain, variation, ..
        } = *distances;
        let share = domain / variation;
        let is_seen = variation > FLAT * self.second_run.largest_variation() && domain > NOISE;
        (is_seen && share > SHAPE_TOLERANCE).then(|| Warning {
            kind: WarningKind::Shape,
            message: format!(
                "the waves are weak, and their shape may be off by {} of their size",
                percent(share.min(1.0))
            ),
            remedies: Remedy::for_error(method, share / SHAPE_TOLERANCE),
        })
    }

    async fn misfit(&self) -> Misfit {
        if let Some(known) = self.misfit.get() {
            return *known;
        }
        let first = Simulation::start(&self.problem).await;
        yield_now().await;
        let misfit = first.map(|first| Misfit::of(&self.problem.initial, &first.snapshot()));
        *self.misfit.get_or_init(|| misfit.unwrap_or_default())
    }

    async fn lost_data(&self) -> Option<Warning> {
        let misfit = self.misfit().await;
        let shares = [
            (misfit.mass, TOLERANCE, "mass"),
            (misfit.pressure, TOLERANCE, "pressure"),
            (misfit.momentum, MOTION_TOLERANCE, "momentum"),
            (misfit.energy, MOTION_TOLERANCE, "energy"),
        ];
        let (share, allowed, what) = shares
            .into_iter()
            .find(|(share, allowed, _)| share > allowed)?;
        Some(Warning {
            kind: WarningKind::Data,
            message: format!(
                "the cells are too coarse for the initial data: they miss or misplace {} of its {what}",
                percent(share.min(1.0))
            ),
            remedies: Remedy::for_resolution(&self.problem.first_phase().method, share / allowed),
        })
    }

    fn fast_piston(&self, method: &Method, snapshot: &Snapshot, side: Side) -> Option<Warning> {
        let velocity = match &self.problem.ends[side] {
            End::Piston(velocity) if velocity.constant().is_none() => velocity,
            End::Piston(_) | End::Vacuum | End::Open | End::Periodic => return None,
        };
        let cells = piston::cells_in_a_wave(snapshot, side, velocity)?;
        (cells < CELLS_IN_A_WAVE).then(|| Warning {
            kind: WarningKind::Piston,
            message: format!(
                "the {} piston is too quick for the cells: one of its waves spans {}",
                side.name(),
                if cells < 2.0 {
                    "under 2 of them".into()
                } else {
                    format!("about {cells:.0} of them")
                },
            ),
            remedies: Remedy::for_resolution(method, 2.0 * CELLS_IN_A_WAVE / cells),
        })
    }
}

/// How far apart two runs are, as shares of the mass.
struct Distances {
    domain: f64,
    /// Where the N cells are, which may have left the domain.
    own_cells: f64,
    /// How far the density in the domain is from uniform.
    variation: f64,
}

impl Distances {
    fn between(snapshot: &Snapshot, second: &Snapshot) -> Self {
        let relative = |[first, second]: [Stretch; 2]| {
            let Distance {
                pointwise,
                of_means,
            } = first.distance(second);
            WEIGHT * (pointwise + of_means) / first.mass().max(second.mass()).max(f64::MIN_POSITIVE)
        };
        let pictured = [snapshot, second].map(Stretch::domain);
        let domain = relative(pictured);
        let own_cells = if snapshot.is_endless.contains(&true) {
            let span = inner_span(snapshot);
            relative([snapshot, second].map(|snapshot| Stretch { snapshot, span }))
        } else {
            domain
        };
        Self {
            domain,
            own_cells,
            variation: pictured[0].relative_variation(),
        }
    }
}

fn stretched_steps(floor: StepFloor) -> Warning {
    Warning {
        kind: WarningKind::Stretched,
        message: floor.to_string(),
        remedies: Vec::new(),
    }
}

#[cfg(test)]
mod tests;
