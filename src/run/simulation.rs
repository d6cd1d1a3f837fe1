//! A run, one step at a time.

use super::advice::Advice;
use super::checkpoint::Checkpoint;
use super::clock::{Clock, SLIVER};
use super::error::{Cause, RunError};
use crate::platform::{block_on, yield_now};
use crate::scenario::problem::{Phase, Problem};
use crate::scheme::layout::{Conditions, lay_out};
use crate::scheme::mesh::Mesh;
use crate::scheme::snapshot::{Snapshot, StepFloor, StepTrace, Totals};
use crate::scheme::step::Stepper;

/// Pistons that are going to meet are stopped when the gas is down to this share of its first length.
const CRUSHED: f64 = 0.01;
/// However long the steps, a piston's velocity is looked at in so many parts of the run.
const PISTON_INTERVALS: f64 = 1024.0;

/// A problem on its way to its end time.
#[derive(Debug)]
pub struct Simulation {
    problem: Problem,
    state: Checkpoint,
    stepper: Stepper,
}

impl Simulation {
    /// [`Self::start`], in one go.
    pub fn new(problem: &Problem) -> Result<Self, RunError> {
        block_on(Self::start(problem))
    }

    /// Lays the cells out.
    pub async fn start(problem: &Problem) -> Result<Self, RunError> {
        yield_now().await;
        let Phase { medium, method, .. } = problem.first_phase();
        let conditions = Conditions {
            medium,
            ends: &problem.ends,
        };
        let (particles, mut surroundings) =
            lay_out(&problem.initial, &conditions, &Mesh::first_method(method))
                .await
                .map_err(|error| RunError {
                    time: 0.0,
                    cause: error.into(),
                })?;
        surroundings.longest_interval = problem.end_time / PISTON_INTERVALS;
        let will_meet = surroundings
            .meeting_time(&particles.now, problem.end_time)
            .is_some();
        let least_length = if will_meet {
            CRUSHED * particles.gas_length(&problem.ends)
        } else {
            0.0
        };
        let state = Checkpoint {
            first_peak: (0..particles.cell_count())
                .map(|cell| particles.density(cell))
                .fold(0.0, f64::max),
            particles,
            surroundings,
            adaptivity: None,
            energy_given: 0.0,
            least_length,
            phase: 0,
            clock: Clock::default(),
            cut_steps: 0,
            steps: 0,
            iterations: 0,
            last_tau: 0.0,
            advice: None,
        };
        let mut simulation = Self {
            problem: problem.clone(),
            state,
            stepper: Stepper::default(),
        };
        simulation.check_range()?;
        simulation.mesh().start().await;
        yield_now().await;
        simulation.maintain_mesh();
        simulation.state.energy_given = -simulation.totals().dissipated_energy;
        simulation.review_step();
        Ok(simulation)
    }

    pub fn resume(problem: &Problem, checkpoint: &Checkpoint) -> Self {
        Self {
            problem: problem.clone(),
            state: checkpoint.clone(),
            stepper: Stepper::default(),
        }
    }

    pub fn checkpoint(&self) -> Checkpoint {
        self.state.clone()
    }

    /// Takes one step, unless the run is finished.
    pub fn step(&mut self) -> Result<(), RunError> {
        block_on(self.step_unless(&|| false))
    }

    /// [`Self::step`], which yields before each try and asks `cancelled` between iterations.
    /// An error changes nothing.
    pub async fn step_unless(&mut self, cancelled: &dyn Fn() -> bool) -> Result<(), RunError> {
        self.advance(cancelled, None).await
    }

    /// [`Self::step`], with the knots' way through it.
    pub async fn traced_step(&mut self) -> Result<StepTrace, RunError> {
        let mut trace = StepTrace::default();
        self.advance(&|| false, Some(&mut trace)).await?;
        Ok(trace)
    }

    /// Runs to the end time.
    pub fn finish(&mut self) -> Result<(), RunError> {
        while !self.is_finished() {
            self.step()?;
        }
        Ok(())
    }

    async fn advance(
        &mut self,
        cancelled: &dyn Fn() -> bool,
        trace: Option<&mut StepTrace>,
    ) -> Result<(), RunError> {
        if self.is_finished() {
            return Ok(());
        }
        let time = self.time();
        let fail = |cause: Cause| RunError { time, cause };
        let Self {
            problem,
            state,
            stepper,
        } = self;
        if state.particles.now.length() < state.least_length {
            return Err(fail(Cause::Crushed));
        }
        let stop = problem
            .phases
            .get(state.phase + 1)
            .map_or(problem.end_time, |next| next.from);
        let mut clock = state.clock;
        let longest = problem.end_time / problem.fewest_steps;
        let goal = clock.next_time(
            state.control(problem),
            &problem.phases[state.phase],
            stop,
            longest,
        );
        if problem.medium().has_waves() && !(1e-145..1e145).contains(&(goal - time)) {
            return Err(fail(Cause::StepOutOfRange));
        }
        let (reached, iterations) = state
            .step_toward(goal, problem, stepper, cancelled, trace)
            .await
            .map_err(|failure| fail(failure.into()))?;
        state.last_tau = reached - time;
        if reached == goal {
            (clock.steps, state.cut_steps) = (clock.steps + 1, 0);
        } else {
            clock.slow_to(state.last_tau);
            state.cut_steps += 1;
        }
        state.clock = clock;
        state.steps += 1;
        state.iterations += u64::from(iterations);
        self.after_step();
        Ok(())
    }

    fn mesh(&mut self) -> Mesh<'_> {
        let Phase { medium, method, .. } = &self.problem.phases[self.state.phase];
        Mesh {
            time_left: self.problem.end_time - self.state.time(),
            particles: &mut self.state.particles,
            surroundings: &mut self.state.surroundings,
            adaptivity: &mut self.state.adaptivity,
            medium,
            method,
        }
    }

    /// It is done after a step and not before the next, so that a step that fails changes nothing.
    fn maintain_mesh(&mut self) {
        let (state, longest) = (&self.state, self.problem.end_time - self.time());
        let tau = self
            .phase()
            .method
            .tau
            .unwrap_or_else(|| match state.clock.steps {
                0 if state.surroundings.outer.iter().any(Option::is_some) => {
                    state.control(&self.problem).first_step(longest)
                }
                _ => 2.0 * state.last_tau,
            });
        let steps = state.steps;
        if self.mesh().maintain(steps, tau.min(longest)) {
            self.stepper.reset();
        }
    }

    fn after_step(&mut self) {
        let is_due = |phase: &Phase, time: f64| phase.from - time < SLIVER * phase.from;
        while self
            .problem
            .phases
            .get(self.state.phase + 1)
            .is_some_and(|next| is_due(next, self.time()))
        {
            self.enter_next_phase();
        }
        self.maintain_mesh();
        if self.problem.end_time - self.time() < SLIVER * self.problem.end_time {
            self.state.particles.now.time = self.problem.end_time;
            // Whoever asks for the final state gets the memory.
            self.stepper = Stepper::default();
        }
        self.review_step();
    }

    fn enter_next_phase(&mut self) {
        let (old, dissipated) = (self.phase().clone(), self.totals().dissipated_energy);
        self.state.phase += 1;
        self.state.clock.start_phase();
        self.stepper = Stepper::default();
        self.mesh().change_from((&old.medium, &old.method));
        self.state.energy_given += dissipated - self.totals().dissipated_energy;
    }

    fn review_step(&mut self) {
        let clock = &self.state.clock;
        let is_due = match self.problem.medium().has_waves() {
            true => clock.is_due_for_review(0),
            // Diffusion soon forgets the long steps that it took from a spike.
            false => clock.is_due_for_review(16) || self.is_finished(),
        };
        if !is_due {
            return;
        }
        let (phase, control) = (self.phase(), self.state.control(&self.problem));
        let tau = phase
            .method
            .tau
            .map(|tau| tau.min(self.problem.end_time - phase.from));
        self.state.advice = tau.and_then(|tau| Advice::on_fixed_step(tau, control));
    }

    fn check_range(&self) -> Result<(), RunError> {
        let densest = self.state.first_peak;
        let is_in_range = |value: f64| value.abs() < 1e290;
        let pressure = match self.phase().medium.has_entropy() {
            true => self
                .state
                .particles
                .now
                .mean_force
                .iter()
                .fold(0.0, |most, force| force.max(most)),
            false => self.phase().medium.gas.sound_speed(densest).powi(2) * densest,
        };
        if is_in_range(pressure) && is_in_range(self.totals().total_energy()) {
            Ok(())
        } else {
            Err(RunError {
                time: self.time(),
                cause: Cause::OutOfRange,
            })
        }
    }

    pub fn time(&self) -> f64 {
        self.state.time()
    }

    pub fn is_finished(&self) -> bool {
        self.time() >= self.problem.end_time
    }

    pub fn steps(&self) -> u64 {
        self.state.steps
    }

    /// The minimiser's iterations so far; in each stage, those of the tile that took most.
    pub fn iterations(&self) -> u64 {
        self.state.iterations
    }

    /// The gas and the method in force.
    pub fn phase(&self) -> &Phase {
        &self.problem.phases[self.state.phase]
    }

    pub fn advice(&self) -> Option<Advice> {
        self.state.advice
    }

    /// If the automatic step has been made longer, so that the run ends.
    pub fn step_floor(&self) -> Option<StepFloor> {
        self.state.clock.step_floor
    }

    pub fn snapshot(&self) -> Snapshot {
        let Checkpoint {
            particles,
            surroundings,
            clock,
            ..
        } = &self.state;
        Snapshot {
            step_floor: clock.step_floor,
            ..particles.snapshot(&self.phase().medium, surroundings)
        }
    }

    pub fn totals(&self) -> Totals {
        let Checkpoint {
            particles,
            surroundings,
            energy_given,
            ..
        } = &self.state;
        let totals = particles.totals(&self.phase().medium, surroundings);
        let held = totals.kinetic_energy + totals.varying_energy + totals.potential_energy;
        Totals {
            dissipated_energy: energy_given + totals.end_work - held,
            ..totals
        }
    }
}
