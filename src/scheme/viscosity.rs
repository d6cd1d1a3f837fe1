//! An artificial viscosity that acts at shocks and leaves smooth flow alone.
//!
//! A cell whose width shrinks at the rate `s` has the extra pressure
//!
//! ```text
//! q = ν · limiter · ρ · (LINEAR · c · s + QUADRATIC · max(s, 0)²)
//! ```
//!
//! with `s` from the unknown positions and the rest from the start of the stage. Since `q` rises
//! with `s`, the minimisation stays convex.

use super::patch::Patch;
use super::rule::Rule;
use crate::numerics::power::PowerLaw;
use crate::numerics::vector::{at_least, at_most, kernel, scratch, sides};
use crate::physics::gas::Gas;

/// Velocity differences below this share of the sound speed are too noisy to call smooth.
const NOISE: f64 = 1e-9;

/// Each cell's viscous pressure, as a function of how far its new width is below `rest`.
#[derive(Clone, Copy)]
pub struct Drag<'a> {
    pub rest: &'a [f64],
    pub linear: &'a [f64],
    pub quadratic: &'a [f64],
}

impl Drag<'_> {
    #[inline(always)]
    pub fn part(self, first: usize, count: usize) -> Self {
        Self {
            rest: &self.rest[first..][..count],
            linear: &self.linear[first..][..count],
            quadratic: &self.quadratic[first..][..count],
        }
    }

    /// The viscous pressure at this width, and how fast it falls as the width grows.
    #[inline(always)]
    pub fn at(self, cell: usize, width: f64) -> (f64, f64) {
        let squeeze = self.rest[cell] - width;
        let compression = at_least(squeeze, 0.0);
        let (linear, quadratic) = (self.linear[cell], self.quadratic[cell] * compression);
        (
            linear * squeeze + quadratic * compression,
            linear + 2.0 * quadratic,
        )
    }

    /// The work done against the viscous pressure when the width changes.
    pub fn work(self, cell: usize, width: f64, change: f64) -> f64 {
        let squeeze = [self.rest[cell] - width, self.rest[cell] - width - change];
        let [before, after] = squeeze.map(|squeeze| squeeze.max(0.0));
        let compressed = if before > 0.0 && after > 0.0 {
            -change
        } else {
            after - before
        };
        self.quadratic[cell] * compressed * (before * before + before * after + after * after) / 3.0
            - self.linear[cell] * change * squeeze[0].midpoint(squeeze[1])
    }
}

/// The memory behind a [`Drag`].
#[derive(Debug, Default)]
pub struct Viscosity {
    rest: Vec<f64>,
    linear: Vec<f64>,
    quadratic: Vec<f64>,
}

impl Viscosity {
    /// The drag during a stage, for the coefficient `nu`. `spare` is overwritten.
    pub fn drag(
        &mut self,
        patch: &Patch,
        rule: &Rule,
        gas: Gas,
        nu: f64,
        is_ring: bool,
        spare: &mut Vec<f64>,
    ) -> Drag<'_> {
        let n = patch.cells();
        let [rest, linear, quadratic] = [&mut self.rest, &mut self.linear, &mut self.quadratic]
            .map(|buffer| scratch(buffer, n));
        let gradient = scratch(spare, n + 2);
        unlimited_drag(
            patch,
            rule,
            gas,
            nu,
            &mut gradient[1..=n],
            rest,
            linear,
            quadratic,
        );
        // An end cell is its own missing neighbour.
        (gradient[0], gradient[n + 1]) = if is_ring {
            (gradient[n], gradient[1])
        } else {
            (gradient[1], gradient[n])
        };
        limit(gradient, NOISE / rule.duration, linear, quadratic);
        Drag {
            rest,
            linear,
            quadratic,
        }
    }
}

kernel!(
    fn unlimited_drag(
        patch: &Patch,
        rule: &Rule,
        gas: Gas,
        nu: f64,
        gradient: &mut [f64],
        rest: &mut [f64],
        linear: &mut [f64],
        quadratic: &mut [f64],
    ) {
        let n = gradient.len();
        let (mass, width, motion) = (
            &patch.mass[..n],
            &patch.width[..n],
            patch.motions.of_widths(n),
        );
        let (rest, linear, quadratic) = (&mut rest[..n], &mut linear[..n], &mut quadratic[..n]);
        let scale = 0.25 * nu * (gas.kappa * gas.gamma).sqrt() / rule.response;
        let impedance = PowerLaw::new(scale, 1.0 + gas.theta());
        let (inertia, coast) = (1.0 * nu / (rule.response * rule.response), rule.coast);
        let (beta, ahead) = (1.0, 0.0 * rule.duration);
        for i in 0..n {
            let per_width = 1.0 / width[i];
            let density = mass[i] * per_width;
            gradient[i] = motion(i).velocity * per_width;
            rest[i] = width[i] + coast.of(motion(i));
            linear[i] = impedance.at(density)
                * if gradient[i] > 0.0 {
                    beta / (1.0 + ahead * gradient[i])
                } else {
                    1.0
                };
            quadratic[i] = inertia * density;
        }
    }
);

kernel!(
    /// Scales the drag down to zero where a cell's velocity gradient is like its neighbours'.
    fn limit(gradient: &[f64], noise: f64, linear: &mut [f64], quadratic: &mut [f64]) {
        let n = linear.len();
        let ((left, own), right) = (sides(gradient, n), &gradient[2..][..n]);
        let quadratic = &mut quadratic[..n];
        let (k, kq) = (2.0, 1.0);
        for i in 0..n {
            let per_own = own[i] / (own[i] * own[i] + noise * noise);
            let (left, right) = (left[i] * per_own, right[i] * per_own);
            let smoothness = at_most(k * at_most(left, right), 0.5 * (left + right));
            let limiter = 1.0 - at_most(at_least(smoothness, 0.0), 1.0);
            linear[i] *= limiter;
            quadratic[i] *= limiter * kq + (1.0 - kq);
        }
    }
);
