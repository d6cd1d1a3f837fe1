//! The convex function that a stage minimises, with its gradient and Hessian.
//!
//! Its unknowns are the knots' offsets from their targets. The widths follow from them, but are
//! updated alongside, so that small cells keep their digits.

use std::ops::Range;

use super::boundary::{OUTWARD, pressure_on_piston};
use super::patch::Patch;
use super::viscosity::Drag;
use crate::numerics::chain::{Supports, System};
use crate::numerics::power::PowerLaw;
use crate::numerics::quadrature::gauss;
use crate::numerics::vector::{kernel, sides};
use crate::physics::gas::{Gas, power_rise};

/// An end knot's part in the objective.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum EndTerm {
    /// A fixed pressure pushes on it.
    Pressed(f64),
    /// Endless gas of this density pushes on it, as on a piston that moves outward at
    /// `speed + rate · offset`.
    Open { density: f64, speed: f64, rate: f64 },
    /// It must have this offset.
    Pinned(f64),
    /// It is the other end.
    Joined,
}

/// `weight/2 · offsetᵀ A offset + Σ m e(m/width)`, plus the work against viscosity and the ends.
#[derive(Clone, Copy)]
pub struct Objective<'a> {
    pub patch: Patch<'a>,
    pub gas: Gas,
    /// The pressure at a density.
    pub law: PowerLaw,
    pub weight: f64,
    pub drag: Option<Drag<'a>>,
    pub ends: [EndTerm; 2],
}

/// A trial solution.
pub struct Trial<'a> {
    pub offset: &'a mut [f64],
    pub width: &'a mut [f64],
}

impl Objective<'_> {
    /// Sets `thrust` to the pressure that each of `cells` has at the width `anchor`.
    pub fn press(&self, anchor: &[f64], cells: Range<usize>, thrust: &mut [f64]) {
        self.law.at_ratios(
            &self.patch.mass[cells.clone()],
            &anchor[cells.clone()],
            &mut thrust[cells],
        );
    }

    /// Newton's system for `cells`: the Hessian, and minus the gradient as the load.
    ///
    /// Each cell's pressure is replaced by its tangent at the width `anchor`, so a trial's own
    /// widths need not be positive. `thrust` comes from [`Self::press`], and becomes the whole
    /// force with which each of these cells pushes its knots apart. That of the two cells just
    /// outside is held fixed.
    pub fn linearise(
        &self,
        trial: &Trial,
        anchor: &[f64],
        cells: Range<usize>,
        thrust: &mut [f64],
        system: &mut System,
    ) -> Supports {
        let (first, n) = (cells.start, cells.len());
        let knots = first..=cells.end;
        let (offset, inertia) = (&trial.offset[knots.clone()], &self.patch.inertia[knots]);
        let outside =
            [first.checked_sub(1), Some(cells.end)].map(|cell| thrust.get(cell?).copied());
        let thrust = &mut thrust[cells.clone()];
        cell_forces(
            self,
            first,
            &anchor[cells.clone()],
            &trial.width[cells],
            offset,
            thrust,
            system.coupling,
        );
        knot_forces(
            self.weight,
            inertia,
            offset,
            thrust,
            system.ground,
            system.load,
        );

        let mut pinned = [None; 2];
        for (side, knot) in [0, n].into_iter().enumerate() {
            let (pressure, stiffness) = match outside[side] {
                Some(thrust) => (thrust, 0.0),
                None => self.end_pressure(side, offset[knot]),
            };
            let inner = thrust[side * (n - 1)];
            system.ground[knot] = self.weight * inertia[knot] + stiffness;
            system.load[knot] =
                OUTWARD[side] * (inner - pressure) - self.weight * inertia[knot] * offset[knot];
            if let (None, EndTerm::Pinned(wanted)) = (outside[side], self.ends[side]) {
                pinned[side] = Some(wanted - offset[knot]);
            }
        }
        let is_ring = self.ends[0] == EndTerm::Joined && outside == [None; 2];
        if is_ring {
            Supports::Joined
        } else {
            Supports::Separate(pinned)
        }
    }

    /// The pressure from outside on an end knot, and how fast it rises as the knot moves outward.
    pub fn end_pressure(&self, side: usize, offset: f64) -> (f64, f64) {
        match self.ends[side] {
            EndTerm::Pressed(pressure) => (pressure, 0.0),
            EndTerm::Open {
                density,
                speed,
                rate,
            } => {
                let (pressure, slope) =
                    pressure_on_piston(self.gas, density, speed + rate * offset);
                (pressure, slope * rate.abs())
            }
            EndTerm::Pinned(_) | EndTerm::Joined => (0.0, 0.0),
        }
    }

    /// By about what share a `step` of an end knot changes the pressure from outside, or else the
    /// `width` of its cell, whichever is less: a gas with next to no pressure needs no precision.
    pub fn end_change(&self, side: usize, step: f64, width: f64) -> f64 {
        let EndTerm::Open { density, rate, .. } = self.ends[side] else {
            return 0.0;
        };
        step.abs() / width.max(self.gas.sound_speed(density) / rate.abs())
    }

    /// How much the objective rises when the knots move by `step`; infinite if any would cross.
    ///
    /// Each term's change is worked out by itself, so that small steps are not lost in rounding.
    pub fn rise(&self, trial: &Trial, step: &[f64]) -> f64 {
        let Patch {
            mass,
            inertia,
            shape,
            ..
        } = self.patch;
        let quadratic_rise = |value: f64, step: f64| self.weight * step * (value + 0.5 * step);
        let knots = (0..step.len()).map(|i| inertia[i] * quadratic_rise(trial.offset[i], step[i]));
        let cells = (0..mass.len()).map(|i| {
            let (width, change) = (trial.width[i], step[i + 1] - step[i]);
            if change <= -width {
                return f64::INFINITY;
            }
            let log_compression = -(change / width).ln_1p();
            let pressure = self.law.at(mass[i] / width);
            pressure * width * power_rise(log_compression, self.gas.gamma - 1.0)
                + self.drag.map_or(0.0, |drag| drag.work(i, width, change))
                - shape.mass_coupling()
                    * mass[i]
                    * quadratic_rise(trial.offset[i + 1] - trial.offset[i], change)
        });
        let ends = [0, mass.len()].into_iter().enumerate().map(|(side, knot)| {
            let pressure = |moved: f64| self.end_pressure(side, trial.offset[knot] + moved).0;
            OUTWARD[side] * gauss(pressure, 0.0, step[knot])
        });
        knots.chain(cells).chain(ends).sum()
    }
}

kernel!(
    /// Each cell's thrust and stiffness. Both include the mass matrix's off-diagonal, which acts
    /// like a spring of negative stiffness between the cell's knots.
    fn cell_forces(
        objective: &Objective,
        first: usize,
        anchor: &[f64],
        width: &[f64],
        offset: &[f64],
        thrust: &mut [f64],
        coupling: &mut [f64],
    ) {
        let n = anchor.len();
        let (mass, width, (left, right)) = (
            &objective.patch.mass[first..][..n],
            &width[..n],
            sides(offset, n),
        );
        let (thrust, coupling) = (&mut thrust[..n], &mut coupling[..n]);
        let gamma = objective.gas.gamma;
        let mass_coupling = objective.weight * objective.patch.shape.mass_coupling();
        for i in 0..n {
            let pressure = thrust[i];
            let (stiffness, shared) = (gamma * pressure / anchor[i], mass_coupling * mass[i]);
            thrust[i] =
                pressure - stiffness * (width[i] - anchor[i]) + shared * (right[i] - left[i]);
            coupling[i] = stiffness - shared;
        }
        if let Some(drag) = objective.drag {
            let drag = drag.part(first, n);
            for i in 0..n {
                let (pressure, stiffness) = drag.at(i, anchor[i]);
                thrust[i] += pressure - stiffness * (width[i] - anchor[i]);
                coupling[i] += stiffness;
            }
        }
    }
);

kernel!(
    /// Each inner knot's pull toward its target, and the force that is left unbalanced on it.
    fn knot_forces(
        weight: f64,
        inertia: &[f64],
        offset: &[f64],
        thrust: &[f64],
        ground: &mut [f64],
        load: &mut [f64],
    ) {
        let n = thrust.len() - 1;
        let (inertia, offset, (left, right)) =
            (&inertia[1..][..n], &offset[1..][..n], sides(thrust, n));
        let (ground, load) = (&mut ground[1..][..n], &mut load[1..][..n]);
        for i in 0..n {
            ground[i] = weight * inertia[i];
            load[i] = (left[i] - right[i]) - ground[i] * offset[i];
        }
    }
);

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::chain::Chain;
    use crate::scheme::particles::Shape;
    use crate::scheme::patch::{Motions, move_knots};

    const OFFSET: [f64; 4] = [0.02, -0.05, 0.03, 0.07];
    const DIRECTION: [f64; 4] = [0.3, -1.0, 0.6, 0.2];

    /// The objective's rise from a point `along` the direction, and its first two derivatives there.
    fn probe(objective: &Objective, along: f64, step: f64) -> [f64; 3] {
        let movement = DIRECTION.map(|direction| along * direction);
        let mut offset: [f64; 4] = std::array::from_fn(|i| OFFSET[i] + movement[i]);
        let mut width = [0.5, 0.8, 0.3];
        move_knots(&movement, &mut width);
        let anchor = width;
        let trial = Trial {
            offset: &mut offset,
            width: &mut width,
        };
        let mut chain = Chain::default();
        let mut system = chain.system(3);
        let mut thrust = [0.0; 3];
        objective.press(&anchor, 0..3, &mut thrust);
        objective.linearise(&trial, &anchor, 0..3, &mut thrust, &mut system);
        let slope = (0..4).map(|i| -system.load[i] * DIRECTION[i]).sum();
        let curvature = (0..4)
            .map(|i| system.ground[i] * DIRECTION[i].powi(2))
            .sum::<f64>()
            + (0..3)
                .map(|i| system.coupling[i] * (DIRECTION[i + 1] - DIRECTION[i]).powi(2))
                .sum::<f64>();
        [
            objective.rise(&trial, &DIRECTION.map(|direction| step * direction)),
            slope,
            curvature,
        ]
    }

    #[test]
    fn gradient_and_hessian_match_finite_differences() {
        let motions = Motions {
            velocity: &[0.0; 4],
            earlier: &[0.0; 4],
            mean: &[0.0; 4],
        };
        let drag = Drag {
            rest: &[0.6, 0.7, 0.45],
            linear: &[0.4, 1.0, 2.0],
            quadratic: &[3.0, 2.0, 5.0],
        };
        let open = [-1.0, 1.0].map(|rate| EndTerm::Open {
            density: 0.7,
            speed: 0.4 * rate,
            rate,
        });
        for (shape, gamma, drag, ends) in [
            (Shape::Points, 1.0, None, [EndTerm::Pressed(0.0); 2]),
            (Shape::Cells, 5.0 / 3.0, None, [EndTerm::Pressed(0.3); 2]),
            (Shape::Cells, 3.0, Some(drag), open),
        ] {
            let patch = Patch {
                shape,
                mass: &[0.4, 1.0, 0.2],
                width: &[1.0; 3],
                inertia: &[0.2, 0.7, 0.6, 0.1],
                motions,
            };
            let objective = Objective {
                patch,
                gas: Gas { gamma, kappa: 0.8 },
                law: PowerLaw::new(0.8, gamma),
                weight: 9.0,
                drag,
                ends,
            };
            let step = 1e-5;
            let [rise, slope, curvature] = probe(&objective, 0.0, step);
            let fall = probe(&objective, 0.0, -step)[0];
            assert!(((rise - fall) / (2.0 * step) / slope - 1.0).abs() < 1e-7);
            let slopes = [-step, step].map(|along| probe(&objective, along, 0.0)[1]);
            assert!(((slopes[1] - slopes[0]) / (2.0 * step) / curvature - 1.0).abs() < 1e-7);
        }
    }
}
