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
//! are zero, so the schemes keep their order.
//!
//! The constants come from a search for the least error per step on nine Riemann and piston
//! problems, with overshoots held under 1 % of the jump.

use super::patch::Patch;
use crate::numerics::vector::{at_least, at_most, kernel, scratch, sides};

/// Damps the ringing behind a shock.
const LINEAR: f64 = 1.0 / 3.0;
/// Damps the ripple that the mass matrix sends ahead of a strong shock.
const AHEAD: f64 = 0.25;
/// Spreads a strong shock over a few cells.
const QUADRATIC: f64 = 0.5;
/// The share of `LINEAR` in an expanding cell: enough for ringing, yet little harm to a young fan.
const EXPANDING: f64 = 0.25;
/// `s` is the mean rate over the stage, plus this share of that over the stage before. With BDF2's
/// own rate, in which that share is negative, a cell coasts on after a shock and overshoots by 5 %.
const MEMORY: f64 = 0.07;
/// The likeness of a cell's rate to its neighbours' is 0.8 in smooth flow, and falls to 0 and
/// below at a jump. Each limiter goes from 1 to 0 between these values of it.
const LINEAR_FADES: [f64; 2] = [0.0, 0.25];
const QUADRATIC_FADES: [f64; 2] = [0.5, 0.75];
/// A change of less than this share of the width in a stage is too noisy to call smooth.
const NOISE: f64 = 1e-12;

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
    /// The drag during a stage, for the coefficient `nu`: none if that is 0, or if all the flow is
    /// smooth. `spare` is overwritten.
    pub fn drag(
        &mut self,
        patch: &Patch,
        likely: Likely,
        nu: f64,
        duration: f64,
        is_ring: bool,
        spare: &mut Vec<f64>,
    ) -> Option<Drag<'_>> {
        if nu == 0.0 {
            return None;
        }
        let n = patch.cells();
        let [rest, linear, quadratic] = [&mut self.rest, &mut self.linear, &mut self.quadratic]
            .map(|buffer| scratch(buffer, n));
        let rate = scratch(spare, n + 2);
        rates(patch, duration, &mut rate[1..=n], rest);
        // An end cell is its own missing neighbour.
        (rate[0], rate[n + 1]) = if is_ring {
            (rate[n], rate[1])
        } else {
            (rate[1], rate[n])
        };
        if is_smooth(rate, likely.width, duration) {
            return None;
        }
        coefficients(patch.mass, likely, rate, nu, duration, linear, quadratic);
        Some(Drag {
            rest,
            linear,
            quadratic,
        })
    }
}

/// The cells as they will probably be at the end of the stage.
#[derive(Clone, Copy)]
pub struct Likely<'a> {
    pub gamma: f64,
    pub width: &'a [f64],
    pub pressure: &'a [f64],
}

kernel!(
    /// How fast each cell shrinks, and the new width at which it would feel no viscosity.
    fn rates(patch: &Patch, duration: f64, rate: &mut [f64], rest: &mut [f64]) {
        let n = rate.len();
        let (width, motion, rest) = (
            &patch.width[..n],
            patch.motions.of_widths(n),
            &mut rest[..n],
        );
        let memory = MEMORY * duration;
        for i in 0..n {
            rate[i] = -motion(i).velocity;
            rest[i] = width[i] - memory * motion(i).mean;
        }
    }
);

/// The likeness of a cell's rate to its neighbours', as a numerator and a denominator.
#[inline(always)]
fn likeness([left, own, right]: [f64; 3], noise: f64) -> (f64, f64) {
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
                let (shared, size) = likeness([left[i], own[i], right[i]], noise_rate * width[i]);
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
    fn coefficients(
        mass: &[f64],
        likely: Likely,
        rate: &[f64],
        nu: f64,
        duration: f64,
        linear: &mut [f64],
        quadratic: &mut [f64],
    ) {
        let n = linear.len();
        let (mass, width, pressure) = (&mass[..n], &likely.width[..n], &likely.pressure[..n]);
        let ((left, own), right, quadratic) =
            (sides(rate, n), &rate[2..][..n], &mut quadratic[..n]);
        let (scale, noise_rate) = (nu / duration, NOISE / duration);
        let (of_sound, of_excess, of_squeeze) =
            (LINEAR * scale, AHEAD * scale, QUADRATIC * scale / duration);
        for i in 0..n {
            let density = mass[i] / width[i];
            linear[i] = (likely.gamma * pressure[i] * density).sqrt();
            quadratic[i] = density;
        }
        for i in 0..n {
            let (impedance, density, noise) = (linear[i], quadratic[i], noise_rate * width[i]);
            let (shared, size) = likeness([left[i], own[i], right[i]], noise);
            let per_size = size.recip();
            let likeness = shared * per_size;
            let limiter = |[full, none]: [f64; 2]| {
                at_most(
                    at_least((none - likeness) * (none - full).recip(), 0.0),
                    1.0,
                )
            };
            let excess = at_least(at_least(left[i], right[i]) - at_least(own[i], 0.0), 0.0);
            let expansion = at_most(own[i], 0.0) * own[i] * per_size;
            let of_sound = of_sound * (1.0 - (1.0 - EXPANDING) * expansion);
            linear[i] =
                limiter(LINEAR_FADES) * (of_sound * impedance + of_excess * density * excess);
            quadratic[i] = limiter(QUADRATIC_FADES) * of_squeeze * density;
        }
    }
);
