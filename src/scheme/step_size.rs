//! The automatic time step.
//!
//! The schemes are implicit, so τ is chosen for accuracy alone. It is the least of several limits, each a power mean over the
//! cells in which one cell's weight is capped: a few thin cells cannot stall a run, and τ depends
//! smoothly on the state, so that a mirrored or rescaled problem takes the same steps.

use std::ops::Range;

use super::adaptation::Adaptivity;
use super::boundary::Surroundings;
use super::level::Level;
use super::particles::Particles;
use super::patch::part;
use crate::numerics::power::PowerLaw;
use crate::numerics::vector::{at_least, at_most, kernel, sides, sum_by, sum_by_blocks};
use crate::physics::medium::Medium;
use crate::physics::side::Side;

/// The cells that sound may cross in a step.
const COURANT: f64 = 0.55;
/// The share of its width that a cell in a shock may lose in a step.
const COMPRESSION: f64 = 1.0 / 3.0;
/// Sound is followed through gas until that is this much denser than any at the start. A thinner
/// sheet is better left unresolved: it would ring with the impact of each cell that joins it.
const DEEPEST_COMPRESSION: f64 = 12.0;
/// A cell in a shock counts as at least this share of its wider neighbour. In cold gas τ would
/// otherwise dwindle to nothing as each cell closes.
const LEAST_SHARE: f64 = 0.5;
/// For diffusion, the cells' mean error of extrapolation in a step is `(DIFFUSION_TOLERANCE / N)²`.
/// Time and space then have errors of the same order, and of about the same size.
const DIFFUSION_TOLERANCE: f64 = 4.0;
/// A compressed cell counts as wider by this many times what it loses in a step. A weak shock rings
/// above a Courant number of 1/√3, but the viscosity lets a strong one go faster.
const SHOCK_ALLOWANCE: f64 = 2.0;
/// Adaptive cells all weigh the same, but one with under this share of the finest cells' mean mass
/// weighs less: a closed gap is hot and thin.
const LIGHT_CELL: f64 = 0.02;
/// An outer cell whose width changes by less than this share in a step has no wave in it.
const LEAST_STRAIN: f64 = 1e-7;
/// A drift by the gas's whole length counts for this many times a change by a cell's whole width.
const DRIFT: f64 = 4.0;
/// In a potential the gas swings at the frequency `√|Φ″|`, and a step is this over N of a radian.
const PHASE_TIMES_N: f64 = 4.0;
/// The first step is this share of the limit, since it is only of first order.
const FIRST_SHARE: f64 = 0.1;
/// The first step also suits the finest cell, down to this share of the limit. The light
/// cells at a vacuum front would otherwise be thrown past it.
const FINEST_SHARE: f64 = 1e-5;
/// With less viscosity than this, longer steps must do the damping, as they do in the paper.
const ENOUGH_VISCOSITY: f64 = 0.25;

/// What the limits are worked out from.
#[derive(Clone, Copy)]
pub struct StepControl<'a> {
    pub particles: &'a Particles,
    pub medium: &'a Medium,
    pub surroundings: &'a Surroundings,
    pub adaptivity: Option<Adaptivity>,
    pub viscosity: f64,
    /// The greatest density at the start of the run.
    pub first_peak: f64,
}

/// The longest step for each kind of error.
#[derive(Clone, Copy, Debug)]
pub struct StepLimits {
    /// For sound, and swinging in a potential; for diffusion, for the estimate of the error.
    pub smooth: f64,
    pub shock: f64,
}

impl StepLimits {
    pub fn least(self) -> f64 {
        self.smooth.min(self.shock)
    }
}

impl StepControl<'_> {
    /// The limits, measured with a step `tau`. They are the better the nearer they are to `tau`.
    pub fn limits_near(self, tau: f64) -> StepLimits {
        if !self.medium.has_waves() {
            return StepLimits {
                smooth: self.diffusion_limit(),
                shock: f64::INFINITY,
            };
        }
        let Particles {
            mass,
            now,
            inner,
            total_mass,
            ..
        } = self.particles;
        let viscosity_deficit = (1.0 - self.viscosity / ENOUGH_VISCOSITY).max(0.0);
        let (courant, compression) = (
            COURANT * (1.0 + viscosity_deficit),
            COMPRESSION * (1.0 + 6.0 * viscosity_deficit),
        );
        let finest_count = self.adaptivity.map_or(inner.len() as f64, |it| {
            it.sharpness * self.particles.resolution as f64
        });
        let per_mean = [*total_mass, self.inner_length()].map(|total| finest_count / total);
        let densest = DEEPEST_COMPRESSION * self.first_peak;
        let mean_over = |cells: Range<usize>, weight: &[f64], total: f64| {
            courant_moment(
                mass,
                now,
                cells,
                weight,
                self.medium,
                densest,
                tau / courant,
            ) / total
        };
        let sound_moment = if self.adaptivity.is_some() {
            let weight = |mass: &f64| at_most(mass * per_mean[0] / LIGHT_CELL, 1.0);
            let mut weight: Vec<f64> = mass.iter().map(weight).collect();
            let of_all = mean_over(0..mass.len(), &weight, inner.len() as f64);
            // The few fine cells in a sharp wave would be lost in that mean.
            let total = weigh_by_waves(mass, now, tau, &mut weight);
            of_all.max(mean_over(0..mass.len(), &weight, total))
        } else {
            let of_outer = |(cells, weight): (_, Vec<f64>)| {
                mean_over(cells, &weight, weight.iter().sum::<f64>().max(*total_mass))
            };
            let of_inner = mean_over(inner.clone(), &mass[inner.clone()], *total_mass);
            self.disturbed_outer_gas(tau)
                .filter(|(_, weight)| weight.iter().any(|&weight| weight > 0.0))
                .map(of_outer)
                .fold(of_inner, f64::max)
        };
        let shock_moment =
            compression_moment(mass, &now.width, &now.velocity, per_mean, tau / compression);
        let [sound, shock] = [sound_moment, shock_moment].map(|moment| tau / moment.sqrt().sqrt());
        StepLimits {
            smooth: sound.min(self.oscillation_limit()),
            shock,
        }
    }

    /// The outer cells on each side, with their weights. Those that no wave is in have none, so
    /// the steps do not depend on how much undisturbed gas has been laid out.
    fn disturbed_outer_gas(self, tau: f64) -> impl Iterator<Item = (Range<usize>, Vec<f64>)> {
        let Particles { mass, now, .. } = self.particles;
        let sides = Side::BOTH.map(|side| self.particles.outer(side));
        sides
            .into_iter()
            .filter(|cells| !cells.is_empty())
            .map(move |cells| {
                let heaviest = self.heaviest_weight();
                let weight = |i: usize| {
                    let strain = tau * (now.velocity[i + 1] - now.velocity[i]).abs() / now.width[i];
                    if strain > LEAST_STRAIN {
                        mass[i].min(heaviest)
                    } else {
                        0.0
                    }
                };
                (cells.clone(), cells.map(weight).collect())
            })
    }

    /// A cell's weight is its mass, but an outer cell's is no more than a few of the N cells'.
    fn heaviest_weight(self) -> f64 {
        4.0 * self.particles.total_mass / self.particles.inner.len() as f64
    }

    fn oscillation_limit(self) -> f64 {
        let Particles {
            mass,
            inner,
            total_mass,
            resolution,
            ..
        } = self.particles;
        let curvature = self
            .particles
            .cell_potentials(self.medium, self.surroundings)
            .curvature;
        let mass = &mass[inner.clone()];
        let frequency =
            sum_by(curvature.len(), |i| mass[i] * curvature[i].abs().sqrt()) / total_mass;
        PHASE_TIMES_N / (*resolution as f64).max(40.0) / frequency
    }

    fn diffusion_limit(self) -> f64 {
        let Particles {
            mass,
            now,
            earlier_velocity,
            inner,
            total_mass,
            ..
        } = self.particles;
        let Some(last) = self.particles.last_stage else {
            return f64::INFINITY;
        };
        // Under a force the gas may also drift as a whole.
        let per_length = self
            .medium
            .potential
            .as_ref()
            .map_or(0.0, |_| DRIFT / self.inner_length());
        let error_in = |cells: Range<usize>, heaviest: f64| {
            let [velocity, earlier] =
                [&now.velocity, earlier_velocity].map(|column| &column[cells.start..]);
            predictor_error(
                &mass[cells.clone()],
                heaviest,
                &now.width[cells],
                velocity,
                earlier,
                per_length,
            )
        };
        let outer =
            Side::BOTH.map(|side| error_in(self.particles.outer(side), self.heaviest_weight()));
        let error = error_in(inner.clone(), f64::MAX) + (outer[0] + outer[1]);
        let allowed = (DIFFUSION_TOLERANCE / (self.particles.resolution as f64).max(40.0)).powi(2);
        (allowed * last * total_mass / error).sqrt()
    }

    fn inner_length(self) -> f64 {
        let Particles { now, inner, .. } = self.particles;
        match &now.width[inner.clone()] {
            width if width.len() < now.width.len() => sum_by(width.len(), |i| width[i]),
            _ => now.length(),
        }
    }

    /// The limits that give themselves back, found from a guess that is not too short.
    pub fn consistent_limits(self, guess: f64) -> StepLimits {
        let (mut tau, mut limits) = (guess, self.limits_near(guess));
        // A capped mean can only halve a step that is far too long.
        for _ in 0..200 {
            if limits.least() > 0.8 * tau {
                break;
            }
            tau = limits.least();
            limits = self.limits_near(tau);
        }
        limits
    }

    /// The step to start with when there is no past to go by; at most `longest`.
    pub fn first_step(self, longest: f64) -> f64 {
        let (particles, inner) = (self.particles, self.particles.inner.clone());
        let (mass, width) = (
            &particles.mass[inner.clone()],
            &particles.now.width[inner.clone()],
        );
        let mut sound_speed = vec![0.0; mass.len()];
        distances_of_sound(
            &particles.mass,
            &particles.now,
            self.medium,
            1.0,
            inner,
            &mut sound_speed,
        );
        let crossings = width
            .iter()
            .zip(&sound_speed)
            .map(|(width, speed)| width / speed);
        let total_mass = particles.total_mass;
        let mean: f64 = crossings
            .clone()
            .zip(mass.iter())
            .map(|(time, mass)| time * (mass / total_mass))
            .sum();
        let allowed = match self.medium.has_waves() {
            true => {
                let usual = self
                    .consistent_limits(mean.min(longest))
                    .least()
                    .min(longest);
                crossings.fold(usual, f64::min).max(FINEST_SHARE * usual)
            }
            // The diffusivity is c², so this is the time in which a jump spreads over a cell.
            false => (mean * mean).min(longest),
        };
        FIRST_SHARE * allowed
    }
}

#[inline(always)]
fn fourth_power(x: f64) -> f64 {
    (x * x) * (x * x)
}

/// How far sound goes in `time`, in each of `cells`.
#[inline(always)]
fn distances_of_sound(
    mass: &[f64],
    level: &Level,
    medium: &Medium,
    time: f64,
    cells: Range<usize>,
    distance: &mut [f64],
) {
    let (gas, kappa) = (medium.shared_gas(), part(&level.kappa, cells.clone()));
    let law = PowerLaw::new(time * (gas.kappa * gas.gamma).sqrt(), gas.theta());
    law.at_ratios(&mass[cells.clone()], &level.volume()[cells], distance);
    for (distance, kappa) in distance.iter_mut().zip(kappa) {
        *distance *= kappa.sqrt();
    }
}

kernel!(
    /// `Σ weight · (time · c/h)⁴`. With the cap, cells that hold under 6 % of the mass cannot set τ.
    fn courant_moment(
        mass: &[f64],
        level: &Level,
        cells: Range<usize>,
        weight: &[f64],
        medium: &Medium,
        densest: f64,
        time: f64,
    ) -> f64 {
        let (cap, least_volume) = (2.0, densest.recip());
        sum_by_blocks(
            cells.len(),
            #[inline(always)]
            |block, terms| {
                let (first, n) = (cells.start + block.start, terms.len());
                distances_of_sound(mass, level, medium, time, first..first + n, terms);
                let [mass, width, volume] =
                    [mass, &level.width, level.volume()].map(|column| &column[first..][..n]);
                let weight = &weight[block][..n];
                for i in 0..n {
                    let width = at_least(width[i], least_volume * mass[i] * (width[i] / volume[i]));
                    terms[i] = weight[i] * fourth_power(at_most(terms[i] / width, cap));
                }
            },
        )
    }
);

kernel!(
    /// Scales each weight by `ρ Δu²`, and returns their sum. Each then gets its shock's allowance.
    fn weigh_by_waves(mass: &[f64], level: &Level, tau: f64, weight: &mut [f64]) -> f64 {
        let n = weight.len();
        let [mass, width, volume] = [mass, &level.width, level.volume()].map(|column| &column[..n]);
        let (left, right) = sides(&level.velocity, n);
        for i in 0..n {
            weight[i] *= mass[i] / volume[i] * (left[i] - right[i]).powi(2);
        }
        let total = sum_by(n, |i| weight[i]);
        for i in 0..n {
            let loss = tau * at_least(left[i] - right[i], 0.0);
            weight[i] *= fourth_power(width[i] / (width[i] + SHOCK_ALLOWANCE * loss));
        }
        total + f64::MIN_POSITIVE
    }
);

kernel!(
    /// `Σ weight · (time · s/h)⁴`, where the width shrinks at the rate `s`. A cell has the full weight if
    /// it has the mean mass or the mean width, so a shock in thin gas counts as it is seen.
    fn compression_moment(
        mass: &[f64],
        width: &[f64],
        velocity: &[f64],
        per_mean: [f64; 2],
        time: f64,
    ) -> f64 {
        let (n, cap) = (mass.len(), 5.0);
        let (width, (left, right)) = (&width[..n], sides(velocity, n));
        let term = |i: usize, wider_neighbour: f64| {
            let weight = at_most(mass[i] * per_mean[0] + width[i] * per_mean[1], 1.0);
            let width = at_least(width[i], LEAST_SHARE * wider_neighbour);
            weight
                * fourth_power(at_most(
                    at_least(time * (left[i] - right[i]) / width, 0.0),
                    cap,
                ))
        };
        let inner = n.saturating_sub(2);
        let outermost = term(0, width[1.min(n - 1)]) + term(n - 1, width[inner]);
        outermost
            + sum_by(
                inner,
                #[inline(always)]
                |i| term(i + 1, at_least(width[i], width[i + 2])),
            )
    }
);

kernel!(
    /// `Σ m |change in the rate of the width| / h`: the result less its linear extrapolation, per time.
    fn predictor_error(
        mass: &[f64],
        heaviest: f64,
        width: &[f64],
        velocity: &[f64],
        earlier: &[f64],
        per_length: f64,
    ) -> f64 {
        let n = mass.len();
        let (width, now, before) = (&width[..n], sides(velocity, n), sides(earlier, n));
        sum_by(
            n,
            #[inline(always)]
            |i| {
                let (left, right) = (now.0[i] - before.0[i], now.1[i] - before.1[i]);
                at_most(mass[i], heaviest)
                    * ((right - left).abs() / width[i] + per_length * left.abs())
            },
        )
    }
);
