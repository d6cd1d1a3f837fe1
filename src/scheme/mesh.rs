//! What is done to the cells between steps.

use super::adaptation::Adaptivity;
use super::boundary::Surroundings;
use super::conduction::{conduct_at_extremes, conduct_beside_jumps};
use super::method::{Layout, Method};
use super::particles::Particles;
use super::remap::remap;
use super::remesh::{Operation, remesh};
use crate::physics::medium::Medium;
use crate::platform::yield_now;

/// Cells are split and merged once in so many steps.
const STEPS_BETWEEN_PASSES: u64 = 8;

/// Adaptive cells start from no more than so many, and are merged in at most so many passes.
const MOST_FIRST_CELLS: usize = 200_000;
const FIRST_PASSES: u32 = 64;

/// The cells of a run, with what their upkeep depends on.
pub struct Mesh<'a> {
    pub particles: &'a mut Particles,
    pub surroundings: &'a mut Surroundings,
    pub adaptivity: &'a mut Option<Adaptivity>,
    pub medium: &'a Medium,
    pub method: &'a Method,
    /// How long the run has still to go.
    pub time_left: f64,
}

impl Mesh<'_> {
    /// The method to lay the cells out by. Adaptive ones start as fine as they may get, and are
    /// merged down to N: splitting could not bring back a jump or a narrow peak.
    pub fn first_method(method: &Method) -> Method {
        let finest = ((method.particles as f64 * method.sharpness) as usize).min(MOST_FIRST_CELLS);
        match method.layout == Layout::Adaptive {
            true => Method {
                particles: finest.max(method.particles),
                ..*method
            },
            false => *method,
        }
    }

    /// Completes the cells that [`Self::first_method`] has laid out.
    pub async fn start(&mut self) {
        if self.method.layout == Layout::Adaptive {
            self.start_adapting().await;
        }
        for outer in self.surroundings.outer.iter_mut().flatten() {
            outer.lay_out(self.particles, self.medium, self.time_left);
        }
        self.surroundings.settle_centre(self.particles, self.medium);
    }

    async fn start_adapting(&mut self) {
        let Method {
            particles: most,
            sharpness,
            ..
        } = *self.method;
        self.particles.resolution = most;
        self.particles.jumps.retain(|_| self.medium.has_entropy());
        let length = self.particles.gas_length(&self.surroundings.ends);
        *self.adaptivity = Some(Adaptivity::new(length, sharpness));
        for _ in 0..FIRST_PASSES {
            yield_now().await;
            let count = self.particles.inner.len();
            let operations = self.plan();
            yield_now().await;
            self.split_and_merge(&operations);
            if (count..=most).contains(&self.particles.inner.len()) {
                break;
            }
        }
        if self.particles.inner.len() > most {
            self.remap();
        }
        self.particles.forget_past();
    }

    /// Makes the cells fit for a step of up to `tau`, after so many `steps`. Returns whether any has
    /// been added or taken away.
    pub fn maintain(&mut self, steps: u64, tau: f64) -> bool {
        if self.medium.has_entropy() {
            conduct_beside_jumps(self.particles, self.medium, &self.surroundings.ends);
            if steps.is_multiple_of(STEPS_BETWEEN_PASSES) {
                conduct_at_extremes(self.particles, self.medium);
            }
        }
        let mut has_changed = false;
        for outer in self.surroundings.outer.iter().flatten() {
            has_changed |= outer.extend(self.particles, self.medium, tau, self.time_left);
        }
        // Outer gas changes slowly, unless a fixed τ makes the steps long.
        let is_slow = self.adaptivity.is_none() && self.method.tau.is_none();
        if steps.is_multiple_of(STEPS_BETWEEN_PASSES * if is_slow { 4 } else { 1 }) {
            let operations = self.plan();
            self.split_and_merge(&operations);
            has_changed |= !operations.is_empty();
        }
        has_changed
    }

    /// Carries the gas over from the `old` medium and method.
    pub fn change_from(&mut self, (old_medium, old_method): (&Medium, &Method)) {
        let (gas, old_gas) = (self.medium.gas, old_medium.gas);
        if gas != old_gas {
            self.particles.forget_past();
            if self.medium.has_entropy() {
                // Each bit of gas keeps its internal energy.
                self.particles.set_kappa_from_energy(self.medium);
                for outer in self.surroundings.outer.iter_mut().flatten() {
                    outer.first_state.pressure *= gas.theta() / old_gas.theta();
                }
            }
        }
        let cells_of = |method: &Method| (method.scheme.shape(), method.particles);
        if cells_of(self.method) != cells_of(old_method) {
            self.remap();
        }
    }

    /// The cells that are to be split or merged.
    fn plan(&mut self) -> Vec<(usize, Operation)> {
        let mut operations = Vec::new();
        if let Some(adaptivity) = self.adaptivity {
            operations = adaptivity.plan(self.particles, self.medium, self.surroundings);
        } else {
            for outer in self.surroundings.outer.iter().flatten() {
                outer.plan(self.particles, self.medium, self.time_left, &mut operations);
            }
        }
        operations
    }

    fn split_and_merge(&mut self, operations: &[(usize, Operation)]) {
        if !operations.is_empty() {
            remesh(
                self.particles,
                self.medium,
                &self.surroundings.ends,
                operations,
            );
        }
    }

    fn remap(&mut self) {
        let (shape, count) = (self.method.scheme.shape(), self.method.particles);
        remap(self.particles, self.medium, self.surroundings, shape, count);
    }
}
