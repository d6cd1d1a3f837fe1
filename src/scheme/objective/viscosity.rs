//! An artificial viscosity that acts at shocks and leaves smooth flow alone.
//!
//! A cell whose width shrinks at the rate `s` has the extra pressure
//!
//! ```text
//! q = ν ρ (limiter₁ · (LINEAR · c + AHEAD · excess) · s + limiter₂ · QUADRATIC · max(s, 0)²)
//! ```
//!
//! where `excess` is how much faster a neighbour shrinks. Only `s` depends on the unknown
//! positions, and `q` rises with it, so the minimisation stays convex. In smooth flow both limiters
//! are zero, so the schemes keep their order. A shell's `q` acts on its width, over its mean area:
//! gas that converges without a shock then stays cold.
//!
//! The constants come from a search for the least error per step on nine Riemann and piston
//! problems, with overshoots held under 1 % of the jump.

use std::ops::Range;

use super::internal_energy::InternalEnergy;
use super::{Forces, Term, Trial};
use crate::numerics::vector::{at_least, at_most, kernel, scratch, sides};
use crate::scheme::patch::Patch;
use crate::scheme::stage::Stage;

/// Damps the ringing behind a shock.
const LINEAR: f64 = 1.0 / 3.0;
/// Damps the ripple that the mass matrix sends ahead of a strong shock.
const AHEAD: f64 = 0.25;
/// Spreads a strong shock over a few cells.
const QUADRATIC: f64 = 0.5;
/// The share of `LINEAR` in an expanding cell: enough for ringing, yet little harm to a young fan.
const EXPANDING: f64 = 0.25;
/// An expansion far slower than this share of the sound speed has all of `LINEAR`. A weak fan is
/// as sharp as a weak shock, and would otherwise overshoot by 11 %.
const WEAK: f64 = 0.02;
/// `s` is the mean rate over the stage, plus this share of that over the stage before. With BDF2's
/// own rate, in which that share is negative, a cell coasts on after a shock and overshoots by 5 %.
const MEMORY: f64 = 0.07;
/// A cell's smoothness, which compares its rate with its neighbours', is 0.8 in smooth flow, and falls to 0 and
/// below at a jump. Each limiter goes from 1 to 0 between these values of it.
const LINEAR_FADES: [f64; 2] = [0.0, 0.25];
const QUADRATIC_FADES: [f64; 2] = [0.5, 0.75];
/// A change of less than this share of the width in a stage is too noisy to call smooth.
const NOISE: f64 = 1e-12;

/// Each cell's viscous force, as a function of how far its new width is below `unstressed_width`.
#[derive(Clone, Copy)]
pub struct Viscosity<'a> {
    pub(super) unstressed_width: &'a [f64],
    pub(super) linear: &'a [f64],
    pub(super) quadratic: &'a [f64],
}

/// The arrays behind a [`Viscosity`].
#[derive(Debug, Default)]
pub struct ViscosityBuffers {
    unstressed_width: Vec<f64>,
    linear: Vec<f64>,
    quadratic: Vec<f64>,
    /// How fast each cell shrinks, with one more value at each end.
    rate: Vec<f64>,
    /// A shell's pressure times its mean area.
    radial_force: Vec<f64>,
}

impl<'a> Viscosity<'a> {
    /// The viscosity of cells that will end about as `predicted` has them linearised: none if ν is
    /// 0, or if all the flow is smooth.
    pub fn new(
        stage: &Stage,
        patch: &Patch,
        (energy, predicted): (&InternalEnergy, &Trial),
        buffers: &'a mut ViscosityBuffers,
    ) -> Option<Self> {
        let (n, nu, duration) = (patch.cells(), stage.method.viscosity, stage.rule.duration);
        if nu == 0.0 || !stage.medium.has_waves() {
            return None;
        }
        let ViscosityBuffers {
            unstressed_width,
            linear,
            quadratic,
            rate,
            radial_force,
        } = buffers;
        let [unstressed_width, linear, quadratic] =
            [unstressed_width, linear, quadratic].map(|buffer| scratch(buffer, n));
        let rate = scratch(rate, n + 2);
        rates(patch, duration, &mut rate[1..=n], unstressed_width);
        // An end cell is its own missing neighbour.
        (rate[0], rate[n + 1]) = if patch.is_periodic() {
            (rate[n], rate[1])
        } else {
            (rate[1], rate[n])
        };
        let width = &*predicted.tangent_width;
        if is_smooth(rate, width, duration) {
            return None;
        }
        let force = if energy.is_planar() {
            &*predicted.pressure
        } else {
            let force = scratch(radial_force, n);
            for (i, force) in force.iter_mut().enumerate() {
                *force = predicted.pressure[i] * energy.mean_area(predicted, i);
            }
            force
        };
        coefficients(
            energy.gamma,
            patch.mass,
            width,
            force,
            rate,
            nu,
            duration,
            linear,
            quadratic,
        );
        Some(Self {
            unstressed_width,
            linear,
            quadratic,
        })
    }

    #[inline(always)]
    pub fn part(self, first: usize, count: usize) -> Self {
        Self {
            unstressed_width: &self.unstressed_width[first..][..count],
            linear: &self.linear[first..][..count],
            quadratic: &self.quadratic[first..][..count],
        }
    }

    /// Adds the viscous force at these widths to `force`.
    pub fn add_force_at(self, width: &[f64], force: &mut [f64]) {
        add_forces_at(self, width, force);
    }

    /// The viscous force at this width, and how fast it falls as the width grows.
    #[inline(always)]
    pub fn at(self, cell: usize, width: f64) -> (f64, f64) {
        let shortening = self.unstressed_width[cell] - width;
        let compression = at_least(shortening, 0.0);
        let (linear, quadratic) = (self.linear[cell], self.quadratic[cell] * compression);
        (
            linear * shortening + quadratic * compression,
            linear + 2.0 * quadratic,
        )
    }
}

impl Term for Viscosity<'_> {
    fn rise(&self, trial: &Trial, step: &[f64]) -> f64 {
        let of_cell = |i: usize| {
            let (first, widening) = (
                self.unstressed_width[i] - trial.width[i],
                step[i + 1] - step[i],
            );
            let shortening = [first, first - widening];
            let [before, after] = shortening.map(|shortening| shortening.max(0.0));
            let compressed = if before > 0.0 && after > 0.0 {
                -widening
            } else {
                after - before
            };
            self.quadratic[i] * compressed * (before * before + before * after + after * after)
                / 3.0
                - self.linear[i] * widening * shortening[0].midpoint(shortening[1])
        };
        (0..trial.width.len()).map(of_cell).sum()
    }

    fn add_forces(&self, trial: &Trial, cells: Range<usize>, forces: &mut Forces) {
        add_viscous_forces(
            self.part(cells.start, cells.len()),
            &trial.tangent_width[cells.clone()],
            &trial.width[cells],
            forces.stress,
            forces.cell_stiffness,
        );
    }
}

kernel!(
    fn add_viscous_forces(
        viscosity: Viscosity,
        tangent_width: &[f64],
        width: &[f64],
        stress: &mut [f64],
        stiffness: &mut [f64],
    ) {
        let n = width.len();
        let (viscosity, tangent_width) = (viscosity.part(0, n), &tangent_width[..n]);
        let (stress, stiffness) = (&mut stress[..n], &mut stiffness[..n]);
        for i in 0..n {
            let (force, slope) = viscosity.at(i, tangent_width[i]);
            stress[i] += force - slope * (width[i] - tangent_width[i]);
            stiffness[i] += slope;
        }
    }
);

kernel!(
    fn add_forces_at(viscosity: Viscosity, width: &[f64], force: &mut [f64]) {
        let n = width.len();
        let (viscosity, force) = (viscosity.part(0, n), &mut force[..n]);
        for i in 0..n {
            force[i] += viscosity.at(i, width[i]).0;
        }
    }
);

kernel!(
    /// How fast each cell shrinks, and the new width at which it would feel no viscosity.
    fn rates(patch: &Patch, duration: f64, rate: &mut [f64], unstressed_width: &mut [f64]) {
        let n = rate.len();
        let (width, motion, unstressed_width) = (
            &patch.width[..n],
            patch.motions.of_widths(n),
            &mut unstressed_width[..n],
        );
        let memory = MEMORY * duration;
        for i in 0..n {
            rate[i] = -motion(i).velocity;
            unstressed_width[i] = width[i] - memory * motion(i).mean;
        }
    }
);

/// A cell's smoothness, as a numerator and a denominator.
#[inline(always)]
fn smoothness([left, own, right]: [f64; 3], noise: f64) -> (f64, f64) {
    // The neighbours' part in this keeps the coefficients continuous where a rate changes sign.
    let size = own * own + 0.125 * (left * left + right * right) + noise * noise;
    (at_most(left * own, right * own), size)
}

kernel!(
    /// Whether both limiters are zero in every cell, which takes no root or quotient to tell.
    fn is_smooth(rate: &[f64], width: &[f64], duration: f64) -> bool {
        const BLOCK: usize = 64;
        let noise_rate = NOISE / duration;
        for (block, width) in width[..rate.len() - 2].chunks(BLOCK).enumerate() {
            let (n, rate) = (width.len(), &rate[block * BLOCK..]);
            let ((left, own), right) = (sides(rate, n), &rate[2..][..n]);
            let mut smooth = 0;
            for i in 0..n {
                let (shared, size) = smoothness([left[i], own[i], right[i]], noise_rate * width[i]);
                smooth += usize::from(shared > QUADRATIC_FADES[1] * size);
            }
            if smooth < n {
                return false;
            }
        }
        true
    }
);

kernel!(
    /// From the predicted widths, and the pressure's force at them.
    fn coefficients(
        gamma: f64,
        mass: &[f64],
        width: &[f64],
        force: &[f64],
        rate: &[f64],
        nu: f64,
        duration: f64,
        linear: &mut [f64],
        quadratic: &mut [f64],
    ) {
        let n = linear.len();
        let (mass, width, force) = (&mass[..n], &width[..n], &force[..n]);
        let ((left, own), right, quadratic) =
            (sides(rate, n), &rate[2..][..n], &mut quadratic[..n]);
        let (scale, noise_rate) = (nu / duration, NOISE / duration);
        let (of_sound, of_excess, of_compression) =
            (LINEAR * scale, AHEAD * scale, QUADRATIC * scale / duration);
        let weak = WEAK * WEAK * gamma;
        for i in 0..n {
            let density = mass[i] / width[i];
            linear[i] = (gamma * force[i] * density).sqrt();
            quadratic[i] = density;
        }
        for i in 0..n {
            let (impedance, density, noise) = (linear[i], quadratic[i], noise_rate * width[i]);
            let (shared, size) = smoothness([left[i], own[i], right[i]], noise);
            let per_size = size.recip();
            let smoothness = shared * per_size;
            let limiter = |[full, none]: [f64; 2]| {
                at_most(
                    at_least((none - smoothness) * (none - full).recip(), 0.0),
                    1.0,
                )
            };
            let excess = at_least(at_least(left[i], right[i]) - at_least(own[i], 0.0), 0.0);
            let expansion = at_most(own[i], 0.0) * own[i] * per_size;
            let dynamic_pressure = density * own[i] * own[i];
            let strength =
                dynamic_pressure / at_least(dynamic_pressure + weak * force[i], f64::MIN_POSITIVE);
            let of_sound = of_sound * (1.0 - (1.0 - EXPANDING) * expansion * strength);
            linear[i] =
                limiter(LINEAR_FADES) * (of_sound * impedance + of_excess * density * excess);
            quadratic[i] = limiter(QUADRATIC_FADES) * of_compression * density;
        }
    }
);
