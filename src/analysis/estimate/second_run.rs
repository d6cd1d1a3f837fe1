//! The run that the main one is compared with.

use crate::analysis::Stretch;
use crate::run::{RunError, Simulation};
use crate::scenario::problem::{Phase, Problem};
use crate::scheme::method::Layout;
use crate::scheme::snapshot::Snapshot;

/// A run with fewer cells, or fewer fixed steps, is compared with a finer one, which costs little
/// then. A coarser one might be just as wrong, and in the same way.
const FEW_CELLS: usize = 64;
const FEW_STEPS: f64 = 16.0;
/// Each shock takes a fixed number of adaptive cells, so half of fewer than these leave the rest of
/// the gas far too few. That run would be up to 14 times further off than the main one.
const FEW_ADAPTIVE_CELLS: usize = 400;
/// The density's variation is looked at so many times in the run.
const LOOKS: f64 = 16.0;

#[derive(Debug)]
pub struct SecondRun {
    main: Problem,
    problem: Problem,
    /// `None` until it is first needed.
    simulation: Option<Simulation>,
    next_look: f64,
    largest_variation: f64,
}

impl SecondRun {
    /// With half the cells and twice the step, unless those are too few.
    pub fn new(main: &Problem) -> Self {
        let mut problem = main.clone();
        problem.fewest_steps /= 2.0;
        let end_time = problem.end_time;
        let mut most = 0;
        for method in problem.phases.iter_mut().map(|phase| &mut phase.method) {
            most = method.particles.max(most);
            method.particles = match method.particles {
                // A sharp cut in mid-flight may wipe waves out, so this run must not follow it.
                cut if 3 * cut < most && FEW_CELLS <= most => {
                    (most / 2).max(4 * cut.min(FEW_CELLS))
                }
                few @ ..FEW_CELLS => 4 * few.max(8),
                few @ ..FEW_ADAPTIVE_CELLS if method.layout == Layout::Adaptive => 3 * few / 2,
                many => many / 2,
            };
            method.tau = method.tau.map(|tau| match tau.min(end_time) {
                long if FEW_STEPS * long > end_time => long / 8.0,
                short => 2.0 * short,
            });
        }
        Self {
            main: main.clone(),
            problem,
            simulation: None,
            next_look: 0.0,
            largest_variation: 0.0,
        }
    }

    /// The largest relative variation of the density so far.
    pub fn largest_variation(&self) -> f64 {
        self.largest_variation
    }

    /// Its gas at exactly `time`, whichever times were asked for before.
    pub async fn at(
        &mut self,
        time: f64,
        go_on: &dyn Fn(f32) -> bool,
    ) -> Result<Snapshot, RunError> {
        // After a few fixed steps a longer one, cut short to land there, is just the main run's.
        let is_early = |phase: &Phase| {
            let few_steps = phase.method.tau.map(|tau| FEW_STEPS * tau);
            phase.from < time
                && few_steps.is_some_and(|few| time < few && few <= self.main.end_time)
        };
        if !self.main.phases.iter().any(is_early) {
            return self.follow_to(time, go_on).await;
        }
        let mut short = Self::new(&cut_short(&self.main, time));
        let snapshot = short.follow_to(time, go_on).await;
        self.largest_variation = self.largest_variation.max(short.largest_variation);
        snapshot
    }

    async fn follow_to(
        &mut self,
        time: f64,
        go_on: &dyn Fn(f32) -> bool,
    ) -> Result<Snapshot, RunError> {
        let simulation = match &mut self.simulation {
            Some(simulation) if simulation.time() <= time => simulation,
            stale => {
                (self.next_look, self.largest_variation) = (0.0, 0.0);
                stale.insert(Simulation::start(&self.problem).await?)
            }
        };
        while simulation.time() < time && !simulation.is_finished() {
            let reached = simulation.time();
            if reached >= self.next_look {
                let variation = Stretch::domain(&simulation.snapshot()).relative_variation();
                self.largest_variation = self.largest_variation.max(variation);
                self.next_look = reached + self.problem.end_time / LOOKS;
            }
            let is_cancelled = || !go_on((reached / time) as f32);
            let before = (time < self.problem.end_time).then(|| simulation.checkpoint());
            simulation.step_unless(&is_cancelled).await?;
            if let Some(before) = before.filter(|_| simulation.time() > time) {
                // A copy lands on the time, so that the run itself keeps its own steps.
                *simulation = Simulation::resume(&self.problem, &before);
                let mut copy = Simulation::resume(&cut_short(&self.problem, time), &before);
                while !copy.is_finished() {
                    copy.step_unless(&is_cancelled).await?;
                }
                return Ok(copy.snapshot());
            }
        }
        Ok(simulation.snapshot())
    }
}

/// The problem up to an earlier end, with the same longest step.
fn cut_short(problem: &Problem, end_time: f64) -> Problem {
    let mut short = problem.clone();
    short.phases.retain(|phase| phase.from <= end_time);
    short.fewest_steps *= end_time / problem.end_time;
    short.end_time = end_time;
    short
}
