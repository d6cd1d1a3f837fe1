//! The automatic time step.
//!
//! The schemes are implicit, so τ is chosen for accuracy alone. Each rule is a power mean over the
//! cells in which one cell's say is capped: a few thin cells cannot stall a run, and τ depends
//! smoothly on the state, so that a mirrored or rescaled problem takes the same steps.

use super::particles::Particles;
use crate::numerics::power::PowerLaw;
use crate::numerics::vector::{at_least, at_most, kernel, sides, sum_by};
use crate::physics::gas::{Equation, Gas};

/// The cells that sound may cross in a step.
const COURANT: f64 = 0.7;
/// The share of its width that a cell in a shock may lose in a step.
const SQUEEZE: f64 = 0.3;
/// For diffusion, the cells' mean error of extrapolation in a step is `(DIFFUSION_PACE / N)²`.
/// Time and space then have errors of the same order, and of about the same size.
const DIFFUSION_PACE: f64 = 2.4;
/// The first step is this share of what the rules allow, since it is only of first order.
const FIRST_SHARE: f64 = 0.1;

/// What each rule would make of a step `tau`. They are the better the nearer they are to `tau`.
#[derive(Clone, Copy, Debug)]
pub struct Wishes {
    /// For sound waves; for diffusion, for the estimate of the error.
    pub smooth: f64,
    pub shock: f64,
}

impl Wishes {
    pub fn near(tau: f64, particles: &Particles, equation: Equation, gas: Gas) -> Self {
        let (mass, now) = (particles.mass.as_slice(), &particles.now);
        let total_mass = particles.total_mass();
        if equation == Equation::Diffusion {
            let allowed = (DIFFUSION_PACE / (mass.len() as f64).max(40.0)).powi(2);
            let smooth = particles.last_stage.map_or(f64::INFINITY, |last| {
                let bending = bending(mass, &now.width, &now.velocity, &particles.earlier_velocity)
                    / total_mass;
                (allowed * last / bending).sqrt()
            });
            return Self {
                smooth,
                shock: f64::INFINITY,
            };
        }
        let courant = courant_moment(mass, &now.width, gas, tau / COURANT) / total_mass;
        let per_mean = [total_mass, now.length()].map(|total| mass.len() as f64 / total);
        let squeeze = squeeze_moment(mass, &now.width, &now.velocity, per_mean, tau / SQUEEZE);
        Self {
            smooth: tau / courant.sqrt().sqrt(),
            shock: tau / squeeze.sqrt().sqrt(),
        }
    }

    /// The step that the rules agree on for the gas as it is, found from a guess; at most `longest`.
    pub fn settled(
        guess: f64,
        longest: f64,
        particles: &Particles,
        equation: Equation,
        gas: Gas,
    ) -> Self {
        let mut tau = guess.min(longest);
        let mut wishes = Self::near(tau, particles, equation, gas);
        // A capped mean can only halve a step that is far too long.
        for _ in 0..200 {
            if wishes.least() > 0.8 * tau {
                break;
            }
            tau = wishes.least();
            wishes = Self::near(tau, particles, equation, gas);
        }
        wishes
    }

    pub fn least(self) -> f64 {
        self.smooth.min(self.shock)
    }
}

/// The step to start with when there is no past to go by; at most `longest`.
pub fn first_step(longest: f64, particles: &Particles, equation: Equation, gas: Gas) -> f64 {
    let cells = particles.mass.iter().zip(&particles.now.width);
    let sound_speed = PowerLaw::new((gas.kappa * gas.gamma).sqrt(), gas.theta());
    let crossing = cells
        .map(|(mass, width)| mass * width / sound_speed.at(mass / width))
        .sum::<f64>()
        / particles.total_mass();
    let allowed = match equation {
        Equation::Euler => Wishes::settled(crossing, longest, particles, equation, gas).least(),
        // The diffusivity is c², so this is the time in which a jump spreads over a cell.
        Equation::Diffusion => crossing * crossing,
    };
    FIRST_SHARE * allowed.min(longest)
}

#[inline(always)]
fn fourth_power(x: f64) -> f64 {
    (x * x) * (x * x)
}

kernel!(
    /// `Σ m (time · c/h)⁴`. With the cap, cells that hold under 6 % of the mass cannot set τ.
    fn courant_moment(mass: &[f64], width: &[f64], gas: Gas, time: f64) -> f64 {
        let width = &width[..mass.len()];
        let reach = PowerLaw::new(time * (gas.kappa * gas.gamma).sqrt(), gas.theta());
        let cap = 2.0;
        sum_by(
            mass.len(),
            #[inline(always)]
            |i| {
                let per_width = 1.0 / width[i];
                mass[i] * fourth_power(at_most(reach.at(mass[i] * per_width) * per_width, cap))
            },
        )
    }
);

kernel!(
    /// `Σ say · (time · s/h)⁴`, where the width shrinks at the rate `s`. A cell has a full say if
    /// it has the mean mass or the mean width, so a shock in thin gas counts as it is seen.
    fn squeeze_moment(
        mass: &[f64],
        width: &[f64],
        velocity: &[f64],
        per_mean: [f64; 2],
        time: f64,
    ) -> f64 {
        let (width, (left, right)) = (&width[..mass.len()], sides(velocity, mass.len()));
        let cap = 5.0;
        sum_by(
            mass.len(),
            #[inline(always)]
            |i| {
                let say = at_most(mass[i] * per_mean[0] + width[i] * per_mean[1], 1.0);
                say * fourth_power(at_most(
                    at_least(time * (left[i] - right[i]) / width[i], 0.0),
                    cap,
                ))
            },
        )
    }
);

kernel!(
    /// `Σ m |change in the rate of the width| / h`: the result less its linear forecast, per time.
    fn bending(mass: &[f64], width: &[f64], velocity: &[f64], earlier: &[f64]) -> f64 {
        let n = mass.len();
        let (width, now, before) = (&width[..n], sides(velocity, n), sides(earlier, n));
        sum_by(
            n,
            #[inline(always)]
            |i| mass[i] * ((now.1[i] - now.0[i]) - (before.1[i] - before.0[i])).abs() / width[i],
        )
    }
);
