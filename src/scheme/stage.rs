//! What an implicit stage is given, the memory that it works in, and where its results go.

use std::ops::Range;

use super::Failure;
use super::boundary::Condition;
use super::flight::FreeFlight;
use super::ledger::is_overcompressed;
use super::level::Level;
use super::method::Method;
use super::objective::{TermBuffers, Trial, TrialBuffers};
use super::particles::Particles;
use super::patch::{Motions, Patch, part_mut};
use super::rule::Rule;
use super::step::Step;
use crate::numerics::tridiagonal::Tridiagonal;
use crate::numerics::vector::{kernel, sides};
use crate::physics::medium::Medium;
use crate::physics::potential::RoundedPotential;
use crate::physics::side::Side;

/// Everything that defines a stage, apart from the gas it starts with.
#[derive(Clone, Copy)]
pub struct Stage<'a> {
    pub medium: &'a Medium,
    pub method: &'a Method,
    pub rule: Rule,
    /// The time at which it ends.
    pub until: f64,
    /// Where the ends of the whole gas stand at the start.
    pub ends: [f64; 2],
    /// What acts on them.
    pub conditions: [Condition; 2],
    /// The end knots of the N cells.
    pub inner_knots: [usize; 2],
    pub potential: Option<RoundedPotential<'a>>,
    pub may_be_too_long: bool,
    pub cancelled: &'a dyn Fn() -> bool,
}

impl<'a> Stage<'a> {
    pub fn new(
        step: &Step<'a>,
        rule: Rule,
        particles: &Particles,
        start: &Level,
        until: f64,
    ) -> Result<Self, Failure> {
        Ok(Self {
            medium: step.medium,
            method: step.method,
            rule,
            until,
            ends: start.ends,
            conditions: step.surroundings.conditions(start, until)?,
            inner_knots: particles.inner_knots(),
            potential: step
                .surroundings
                .potential(step.medium, particles.resolution),
            may_be_too_long: step.may_be_too_long,
            cancelled: step.cancelled,
        })
    }

    /// Completes a level whose widths and velocities are solved for.
    pub fn complete(&self, gas: &Patch, next: &mut Level) -> Result<(), Failure> {
        next.time = self.until;
        next.ends = Side::BOTH.map(|side| match self.conditions[side] {
            Condition::Piston { position, .. } => position,
            Condition::Free | Condition::Open(_) | Condition::Periodic | Condition::Cut => {
                let knot = side.knot(next.width.len());
                self.ends[side] + self.rule.duration * next.mean_velocity[knot]
            }
        });
        if !next.length().is_finite() {
            return Err(Failure::NoConvergence);
        } else if next.length() <= 0.0 {
            return Err(Failure::Adrift);
        } else if next.ends[Side::Left] < 0.0 && !self.medium.geometry.is_planar() {
            return Err(Failure::PastCentre);
        }
        if self.medium.has_waves()
            && !self.medium.geometry.is_planar()
            && self.has_exploded(gas, next)
        {
            return Err(Failure::NoConvergence);
        }
        next.locate_cells(self.medium);
        if self.medium.has_entropy() && self.may_be_too_long && is_overcompressed(gas, next) {
            return Err(Failure::Overcompressed);
        }
        Ok(())
    }

    /// Gas that has fallen on the centre can be so dense that a minimum is lost in rounding. The
    /// knots then fly off so fast that they would cross the whole gas in a stage.
    fn has_exploded(&self, gas: &Patch, next: &Level) -> bool {
        let twice_kinetic = |velocity: &[f64]| {
            let (left, right) = sides(velocity, gas.cells());
            let squares = left.iter().zip(right).map(|(a, b)| 0.5 * (a * a + b * b));
            squares
                .zip(gas.mass)
                .map(|(square, mass)| mass * square)
                .sum::<f64>()
        };
        let length = self.ends[Side::Right] - self.ends[Side::Left];
        let crossing = length / self.rule.duration;
        let most = gas.mass.iter().sum::<f64>() * crossing * crossing;
        let excess = 0.25 * twice_kinetic(&next.velocity) - most;
        excess > 0.0 && excess > twice_kinetic(gas.motions.velocity)
    }
}

/// The memory that solving a patch needs.
#[derive(Debug, Default)]
pub struct Workspace {
    pub trial: TrialBuffers,
    pub flight: FreeFlight,
    pub terms: TermBuffers,
    pub stress: Vec<f64>,
    pub tridiagonal: Tridiagonal,
}

/// Where a patch's results go: some of its cells, and their knots.
pub struct Results<'a> {
    /// Counted in the patch.
    pub cells: Range<usize>,
    pub width: &'a mut [f64],
    pub velocity: &'a mut [f64],
    pub mean_velocity: &'a mut [f64],
    pub kappa: &'a mut [f64],
    pub energy: &'a mut [f64],
    pub mean_force: &'a mut [f64],
    pub mean_hoop_force: &'a mut [f64],
}

impl<'a> Results<'a> {
    /// The part of `next` for some of its `cells`, which come after `skipped` cells of their patch.
    pub fn new(next: &'a mut Level, cells: Range<usize>, skipped: usize) -> Self {
        Self {
            cells: skipped..skipped + cells.len(),
            velocity: &mut next.velocity[cells.start..=cells.end],
            mean_velocity: &mut next.mean_velocity[cells.start..=cells.end],
            kappa: part_mut(&mut next.kappa, cells.clone()),
            energy: part_mut(&mut next.energy, cells.clone()),
            mean_force: part_mut(&mut next.mean_force, cells.clone()),
            mean_hoop_force: part_mut(&mut next.mean_hoop_force, cells.clone()),
            width: &mut next.width[cells],
        }
    }

    /// From the minimiser's `solution`, and the `shift` that rearranging gave the target.
    pub fn set_motion(
        &mut self,
        stage: &Stage,
        patch: &Patch,
        solution: &Trial,
        shift: Option<&[f64]>,
    ) {
        let (rule, Range { start, end }) = (&stage.rule, self.cells.clone());
        self.width.copy_from_slice(&solution.width[start..end]);
        new_velocities(
            patch.motions.part(start, end - start + 1),
            rule,
            &solution.offset[start..],
            self.velocity,
            self.mean_velocity,
        );
        for (i, shift) in shift
            .map_or(&[][..], |shift| &shift[start..=end])
            .iter()
            .enumerate()
        {
            self.velocity[i] += shift / rule.implicit_time;
            self.mean_velocity[i] += shift / rule.duration;
        }
        self.follow_pistons(stage, patch);
    }

    /// For gas on which no force acts.
    pub fn keep_unchanged(&mut self, stage: &Stage, patch: &Patch) {
        let own = patch.part(self.cells.clone());
        self.velocity.copy_from_slice(own.motions.velocity);
        self.mean_velocity.copy_from_slice(own.motions.velocity);
        self.width.copy_from_slice(own.width);
        self.kappa.copy_from_slice(own.kappa);
        self.energy.copy_from_slice(own.energy);
        self.mean_force.copy_from_slice(own.mean_force);
        self.follow_pistons(stage, patch);
    }

    /// Whether they already hold what [`Self::keep_unchanged`] would write.
    pub fn are_unchanged(&self, patch: &Patch) -> bool {
        let own = patch.part(self.cells.clone());
        [&*self.velocity, self.mean_velocity, self.width, self.energy]
            == [
                own.motions.velocity,
                own.motions.velocity,
                own.width,
                own.energy,
            ]
    }

    fn follow_pistons(&mut self, stage: &Stage, patch: &Patch) {
        for side in Side::BOTH {
            let is_at_end = [self.cells.start, self.cells.end][side] == side.knot(patch.cells());
            if let (true, Condition::Piston { position, velocity }) =
                (is_at_end, patch.conditions[side])
            {
                let knot = side.knot(self.cells.len());
                self.velocity[knot] = velocity;
                self.mean_velocity[knot] = (position - stage.ends[side]) / stage.rule.duration;
            }
        }
    }
}

kernel!(
    fn new_velocities(
        motions: Motions,
        rule: &Rule,
        offset: &[f64],
        velocity: &mut [f64],
        mean_velocity: &mut [f64],
    ) {
        let n = velocity.len();
        let (motions, offset, mean_velocity) =
            (motions.part(0, n), &offset[..n], &mut mean_velocity[..n]);
        let per_duration = rule.duration.recip();
        for i in 0..n {
            velocity[i] = rule.unforced_velocity.of(motions.at(i)) + rule.gain * offset[i];
            mean_velocity[i] = rule.to_target.of(motions.at(i)) + per_duration * offset[i];
        }
    }
);
