//! A run of neighbouring cells at the start of a stage.

use std::ops::Range;

use super::particles::Shape;
use super::rule::Motion;
use crate::numerics::vector::{kernel, scratch, sides};

/// Differences below this share of the density or the sound speed are rounding, not waves.
pub const ROUNDING: f64 = 1e-13;

/// Cells and the knots around them.
#[derive(Clone, Copy)]
pub struct Patch<'a> {
    pub shape: Shape,
    pub mass: &'a [f64],
    pub width: &'a [f64],
    pub inertia: &'a [f64],
    pub motions: Motions<'a>,
}

/// The [`Motion`] of each knot.
#[derive(Clone, Copy)]
pub struct Motions<'a> {
    pub velocity: &'a [f64],
    pub earlier: &'a [f64],
    pub mean: &'a [f64],
}

impl<'a> Motions<'a> {
    /// `count` knots, from `first` on.
    #[inline(always)]
    pub fn part(self, first: usize, count: usize) -> Self {
        Self {
            velocity: &self.velocity[first..][..count],
            earlier: &self.earlier[first..][..count],
            mean: &self.mean[first..][..count],
        }
    }

    #[inline(always)]
    pub fn at(self, knot: usize) -> Motion {
        Motion {
            velocity: self.velocity[knot],
            earlier: self.earlier[knot],
            mean: self.mean[knot],
        }
    }

    /// The motion of the width of each of `cells` cells.
    #[inline(always)]
    pub fn of_widths(self, cells: usize) -> impl Fn(usize) -> Motion + 'a {
        let (left, right) = (self.part(0, cells), self.part(1, cells));
        #[inline(always)]
        move |i| Motion {
            velocity: right.velocity[i] - left.velocity[i],
            earlier: right.earlier[i] - left.earlier[i],
            mean: right.mean[i] - left.mean[i],
        }
    }
}

impl<'a> Patch<'a> {
    pub fn cells(&self) -> usize {
        self.mass.len()
    }

    pub fn density(&self, cell: usize) -> f64 {
        self.mass[cell] / self.width[cell]
    }

    pub fn part(&self, cells: Range<usize>) -> Self {
        Self {
            shape: self.shape,
            inertia: &self.inertia[cells.start..=cells.end],
            motions: self.motions.part(cells.start, cells.len() + 1),
            mass: &self.mass[cells.clone()],
            width: &self.width[cells],
        }
    }

    /// `count` cells of a ring, from `first` and across its cut, copied into `buffer`.
    pub fn wrapped<'b>(&self, first: usize, count: usize, buffer: &'b mut Vec<f64>) -> Patch<'b> {
        let n = self.cells();
        let Motions {
            velocity,
            earlier,
            mean,
        } = self.motions;
        let sources = [self.mass, self.width, self.inertia, velocity, earlier, mean];
        let mut arrays = scratch(buffer, sources.len() * (count + 1)).chunks_exact_mut(count + 1);
        let [mass, width, inertia, velocity, earlier, mean] = sources.map(|source| {
            let array = arrays.next().unwrap_or_default();
            let (before_cut, after_cut) = array.split_at_mut(n - first);
            before_cut.copy_from_slice(&source[first..n]);
            after_cut.copy_from_slice(&source[..after_cut.len()]);
            array
        });
        inertia[n - first] += self.inertia[n];
        Patch {
            shape: self.shape,
            mass: &mass[..count],
            width: &width[..count],
            inertia,
            motions: Motions {
                velocity,
                earlier,
                mean,
            },
        }
    }

    /// Whether the gas is uniform and has been moving as one, so that no wave is in it.
    pub fn is_quiet(&self, sound_speed: f64) -> bool {
        let (density, velocity) = (self.density(0), self.motions.velocity[0]);
        let tolerance = ROUNDING * sound_speed + 4.0 * f64::EPSILON * velocity.abs();
        // Most patches with waves in them fail at a glance.
        (self.motions.velocity[self.cells()] - velocity).abs() <= tolerance
            && is_uniform(
                self.mass,
                self.width,
                self.motions,
                density,
                velocity,
                tolerance,
            )
    }
}

kernel!(
    fn is_uniform(
        mass: &[f64],
        width: &[f64],
        motions: Motions,
        density: f64,
        velocity: f64,
        tolerance: f64,
    ) -> bool {
        let n = mass.len();
        let (width, motions) = (&width[..n], motions.part(1, n));
        let mut strays = 0u64;
        for i in 0..n {
            let motion = motions.at(i);
            let has_density = (mass[i] - density * width[i]).abs() <= ROUNDING * mass[i];
            let has_velocity = ((motion.velocity - velocity).abs() <= tolerance)
                & ((motion.earlier - velocity).abs() <= tolerance)
                & ((motion.mean - velocity).abs() <= tolerance);
            strays += u64::from(!(has_density & has_velocity));
        }
        strays == 0
    }
);

kernel!(
    /// Changes each width by the movements of its two knots.
    pub fn move_knots(movement: &[f64], width: &mut [f64]) {
        let (left, right) = sides(movement, width.len());
        for i in 0..width.len() {
            width[i] += right[i] - left[i];
        }
    }
);
