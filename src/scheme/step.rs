//! One step, from top to bottom. Section numbers are those of Westdickenberg and Wilkening's paper.
//!
//! A step is one or two implicit stages, and each stage is the paper's three operations: free
//! flight, a minimisation, and new velocities. The schemes differ only in the stage's [`Rule`].

use std::mem::swap;

use super::Failure;
use super::boundary::Surroundings;
use super::end_work::work_at_ends;
use super::ledger::pay_for_work;
use super::level::Level;
use super::method::{Method, Minimiser, Scheme};
use super::minimiser::Minimisation;
use super::objective::Objective;
use super::particles::Particles;
use super::patch::Patch;
use super::rule::Rule;
use super::snapshot::StepTrace;
use super::stage::{Results, Stage, Workspace};
use super::tiling::Tiling;
use super::trace::retrace;
use crate::physics::medium::Medium;

/// BDF2 starts afresh when a step is more than this many times the last: it is unstable past 2.4.
const MAX_STEP_RATIO: f64 = 2.0 + 1e-9;

/// One step to take.
#[derive(Clone, Copy)]
pub struct Step<'a> {
    pub medium: &'a Medium,
    pub method: &'a Method,
    pub surroundings: &'a Surroundings,
    /// The time at which it ends.
    pub until: f64,
    /// Whether the ideal gas may refuse it as too long for a shock. Only a fixed τ can be.
    pub may_be_too_long: bool,
    /// Asked between iterations whether to give up.
    pub cancelled: &'a dyn Fn() -> bool,
}

/// Takes steps, and keeps its memory from one to the next. Anything else that changes the
/// particles, the medium or the method must call [`Self::reset`].
#[derive(Debug, Default)]
pub struct Stepper {
    solver: StageSolver,
    /// The result of DIRK2's first stage.
    midway: Level,
    next: Level,
}

#[derive(Debug, Default)]
struct StageSolver {
    tiling: Tiling,
    workspace: Workspace,
}

impl Stepper {
    /// Advances the particles, or leaves them as they are if it fails. Returns the iterations.
    pub async fn step(
        &mut self,
        step: &Step<'_>,
        particles: &mut Particles,
        trace: Option<&mut StepTrace>,
    ) -> Result<u32, Failure> {
        let Self {
            solver,
            midway,
            next,
        } = self;
        let (equation, now) = (step.medium.equation, &particles.now);
        let (tau, last_stage) = (step.until - now.time, particles.last_stage);
        let mut iterations = 0;

        let (rule, start, earlier) = match (step.method.scheme, last_stage) {
            // Section 2.2, the last remark: backward Euler for τ/4, then a stage from both states.
            (Scheme::Dirk2, _) => {
                let rule = Rule::first_order(equation, 0.25 * tau, 1.0, last_stage);
                let stage = Stage::new(step, rule, particles, now, now.time + rule.duration)?;
                let gas = Patch::new(
                    particles,
                    now,
                    &particles.earlier_velocity,
                    stage.conditions,
                );
                iterations += solver.advance(&stage, &gas, now.end_work, midway).await?;
                (
                    Rule::dirk2_second_stage(equation, tau),
                    &*midway,
                    &now.velocity,
                )
            }
            // Section 2.2: BDF2.
            (Scheme::Vps2, Some(last)) if tau <= MAX_STEP_RATIO * last => (
                Rule::bdf2(equation, tau, last),
                now,
                &particles.earlier_velocity,
            ),
            // Section 2.1, and VPS2's first step.
            (Scheme::Vps1 | Scheme::Vps1a | Scheme::Vps2, _) => {
                let rule = Rule::first_order(equation, tau, step.method.alpha, last_stage);
                (rule, now, &particles.earlier_velocity)
            }
        };
        let stage = Stage::new(step, rule, particles, start, step.until)?;
        let gas = Patch::new(particles, start, earlier, stage.conditions);
        iterations += solver.advance(&stage, &gas, start.end_work, next).await?;
        if let Some(trace) = trace {
            *trace = retrace(&stage, &gas, [start, next]);
        }

        // (4) The next level becomes the present one.
        let start = match step.method.scheme {
            Scheme::Dirk2 => midway,
            Scheme::Vps1 | Scheme::Vps1a | Scheme::Vps2 => &mut particles.now,
        };
        swap(&mut particles.earlier_velocity, &mut start.velocity);
        swap(&mut particles.now, next);
        particles.last_stage = Some(rule.duration);
        Ok(iterations)
    }

    /// Forgets what it knows of the particles, and keeps its arrays.
    pub fn reset(&mut self) {
        self.solver.tiling.reset();
    }
}

impl StageSolver {
    /// Fills in `next` from all the `gas`, on which `end_work` has been done. Returns the iterations.
    async fn advance(
        &mut self,
        stage: &Stage<'_>,
        gas: &Patch<'_>,
        end_work: f64,
        next: &mut Level,
    ) -> Result<u32, Failure> {
        let Self { tiling, workspace } = self;
        next.resize_like(gas);
        let iterations = tiling
            .cover(stage, gas, next, async |patch, results| {
                solve(stage, patch, results, workspace).await
            })
            .await
            .and_then(|iterations| stage.complete(gas, next).map(|()| iterations))
            .inspect_err(|_| tiling.reset())?;
        next.end_work = end_work + work_at_ends(stage, gas, next);
        Ok(iterations)
    }
}

/// One stage on a row of cells: all of them, or a tile. The numbers are the steps of the paper's
/// definitions of VPS1 (section 2.1) and VPS2 (section 2.2). Returns the iterations.
async fn solve(
    stage: &Stage<'_>,
    patch: &Patch<'_>,
    mut results: Results<'_>,
    workspace: &mut Workspace,
) -> Result<u32, Failure> {
    let Workspace {
        trial,
        flight,
        terms,
        stress,
        tridiagonal,
    } = workspace;
    let mut trial = trial.for_cells(patch.cells());

    // (1) The knots fly freely, and any that cross are put back in order. That is the target.
    flight.start_on_target(stage, patch, &mut trial, tridiagonal);

    // (2) The new positions minimise the distance from the target plus the energy (section 2.3).
    let objective = Objective::new(stage, patch, flight, &mut trial, terms)?;
    let mut minimisation =
        Minimisation::new(&objective, trial, stress, tridiagonal, stage.cancelled);
    let mut outcome = match stage.method.minimiser {
        Minimiser::Newton => minimisation.by_newton().await,
        Minimiser::TrustRegion => minimisation.by_trust_region(patch.width).await,
    };
    // A tile that fails is better tried again as part of a larger one.
    let newton_failed =
        stage.method.minimiser == Minimiser::Newton && outcome == Err(Failure::NoConvergence);
    if newton_failed && patch.is_whole() {
        let Minimisation {
            trial, tridiagonal, ..
        } = &mut minimisation;
        flight.start_on_target(stage, patch, trial, tridiagonal);
        outcome = minimisation.by_trust_region(patch.width).await;
    }
    outcome?;

    // (3) The new velocities follow from how far each knot has ended from its target.
    results.set_motion(stage, patch, &minimisation.trial, flight.shift());

    // Not in the paper: the ideal gas's cells pay for the work that they have done.
    if stage.medium.has_entropy() {
        pay_for_work(
            stage,
            patch,
            &objective,
            &mut minimisation.trial,
            &mut results,
        );
    }
    Ok(minimisation.iterations)
}
