//! The paper's minimiser: a trust region, scaled so that no two knots can cross within radius 1.

use super::Failure;
use super::objective::{EndTerm, Objective, Trial};
use super::patch::move_knots;
use crate::numerics::chain::{Chain, Supports};

/// It stops after a full Newton step that changes no pressure by more than this share.
const TOLERANCE: f64 = 1e-6;
const MAX_ITERATIONS: u32 = 3000;
/// Where Newton's method has already failed, a shorter step is a better bet than a long search.
const MAX_ITERATIONS_AFTER_NEWTON: u32 = 100;
/// The paper never lets the radius pass 1, which takes some `N^1.5` iterations when the gas must
/// move by many cells. After this many the radius is let grow, and a step that crosses knots fails.
const ITERATIONS_WITHIN_RADIUS_ONE: u32 = 30;

/// Minimises `objective`, from a trial that stands on the target. Adds to `iterations`, which
/// holds those that Newton's method has spent on it.
pub fn minimise(
    objective: &Objective,
    trial: &mut Trial,
    step: &mut [f64],
    thrust: &mut [f64],
    chain: &mut Chain,
    iterations: &mut u32,
    cancelled: &dyn Fn() -> bool,
) -> Result<(), Failure> {
    spread(objective, trial, step);
    let (mut radius, mut multiplier) = (1.0, 0.0);
    let limit = if *iterations == 0 {
        MAX_ITERATIONS
    } else {
        MAX_ITERATIONS_AFTER_NEWTON
    };
    for iteration in 0..limit {
        if cancelled() {
            return Err(Failure::Cancelled);
        }
        *iterations += 1;
        let mut model = Model {
            objective,
            trial,
            thrust,
            chain,
        };
        // The full Newton step ends the search when it is small, wherever the radius stands.
        model.minimise_with(0.0, step);
        let has_converged = model.is_negligible(step);
        if !has_converged {
            multiplier = model.minimise_within(radius, multiplier, step);
            let (forecast, length) = (model.rise(step), model.scaled_norm(step));
            if !(forecast.is_finite() && length > 0.0) {
                break;
            }
            let is_tiny = model.largest_change(step) < 1e-4 && multiplier == 0.0;
            // For so small a step the model is exact, and the comparison would be noise.
            let agreement = if is_tiny {
                1.0
            } else {
                objective.rise(trial, step) / forecast
            };
            if agreement > 0.75 && multiplier > 0.0 {
                radius *= 2.0;
            } else if agreement < 0.25 || agreement.is_nan() {
                radius = 0.25 * length;
            }
            if iteration < ITERATIONS_WITHIN_RADIUS_ONE {
                radius = f64::min(radius, 1.0);
            }
            if agreement <= 0.0 || agreement.is_nan() {
                continue;
            }
        }
        move_knots(step, trial.width);
        trial
            .offset
            .iter_mut()
            .zip(&*step)
            .for_each(|(offset, step)| *offset += step);
        if has_converged {
            return Ok(());
        }
    }
    Err(Failure::NoConvergence)
}

/// The spreading start: the mean of pushing crowded knots apart to the left and to the right, until
/// each cell has half its old width. The result is then fitted to the ends that are held.
fn spread(objective: &Objective, trial: &mut Trial, leftward: &mut [f64]) {
    let (old, n) = (objective.patch.width, trial.width.len());
    leftward[n] = 0.0;
    for i in (0..n).rev() {
        leftward[i] = (leftward[i + 1] + trial.width[i] - 0.5 * old[i]).min(0.0);
    }
    let mut rightward = 0.0;
    trial.offset[0] = 0.5 * leftward[0];
    for i in 0..n {
        let (least, target) = (0.5 * old[i], trial.width[i]);
        trial.width[i] = least
            .max(target + leftward[i + 1])
            .midpoint(least.max(target - rightward));
        rightward = f64::max(rightward + least - target, 0.0);
        trial.offset[i + 1] = leftward[i + 1].midpoint(rightward);
    }

    let (first, last) = (trial.offset[0], trial.offset[n]);
    let [left, right] = match objective.ends {
        [EndTerm::Pinned(left), EndTerm::Pinned(right)] => [left - first, right - last],
        [EndTerm::Pinned(left), _] => [left - first; 2],
        [_, EndTerm::Pinned(right)] => [right - last; 2],
        [EndTerm::Joined, _] => [0.5 * (last - first), 0.5 * (first - last)],
        _ => return,
    };
    let stretch = (right - left) / trial.width.iter().sum::<f64>();
    let mut movement = left;
    for i in 0..n {
        trial.offset[i] += movement;
        movement += stretch * trial.width[i];
        trial.width[i] *= 1.0 + stretch;
    }
    trial.offset[n] += right;
}

/// The quadratic model of the objective around a trial. It is rebuilt for each use, which costs
/// less than a solve and saves keeping a copy.
struct Model<'a, 'b> {
    objective: &'a Objective<'b>,
    trial: &'a Trial<'a>,
    thrust: &'a mut [f64],
    chain: &'a mut Chain,
}

impl Model<'_, '_> {
    /// The paper's scaling `D`: a third of the narrower cell beside a knot.
    fn scale(trial: &Trial, knot: usize) -> f64 {
        let width = &trial.width;
        width[knot.saturating_sub(1)].min(width[knot.min(width.len() - 1)]) / 3.0
    }

    fn scaled_norm(&self, step: &[f64]) -> f64 {
        let scaled = step
            .iter()
            .enumerate()
            .map(|(knot, step)| step / Self::scale(self.trial, knot));
        scaled.map(|scaled| scaled * scaled).sum::<f64>().sqrt()
    }

    /// The largest share by which a step changes a pressure, inside the gas or at an open end.
    fn largest_change(&self, step: &[f64]) -> f64 {
        let (n, width) = (self.trial.width.len(), &self.trial.width);
        let cells = (0..n).map(|i| ((step[i + 1] - step[i]) / width[i]).abs());
        let ends = [0, 1].map(|side| {
            self.objective
                .end_change(side, step[side * n], width[side * (n - 1)])
        });
        self.objective.gas.gamma * cells.chain(ends).max_by(f64::total_cmp).unwrap_or(0.0)
    }

    fn is_negligible(&self, step: &[f64]) -> bool {
        self.largest_change(step) < TOLERANCE
    }

    /// Solves `(H + λ D⁻²) x = b`, where `b` is `D⁻² along` if that is given and else `−g`.
    fn solve(&mut self, multiplier: f64, along: Option<&[f64]>) -> &[f64] {
        let n = self.trial.width.len();
        let mut system = self.chain.system(n);
        self.objective.press(self.trial.width, 0..n, self.thrust);
        let supports = match self.objective.linearise(
            self.trial,
            self.trial.width,
            0..n,
            self.thrust,
            &mut system,
        ) {
            // The start has put the pinned knots in their places.
            Supports::Separate(pinned) => {
                Supports::Separate(pinned.map(|pinned| pinned.and(Some(0.0))))
            }
            Supports::Joined => Supports::Joined,
        };
        for knot in 0..=n {
            let metric = Self::scale(self.trial, knot).powi(-2);
            system.ground[knot] += multiplier * metric;
            if let Some(along) = along {
                system.load[knot] = metric * along[knot];
            }
        }
        self.chain.solve(supports).0
    }

    fn minimise_with(&mut self, multiplier: f64, step: &mut [f64]) {
        step.copy_from_slice(self.solve(multiplier, None));
    }

    /// Turns the Newton step into the model's minimum within the radius, and returns its
    /// multiplier: Newton's method on `1/radius − 1/‖p(λ)‖`, from the multiplier `λ` given.
    fn minimise_within(&mut self, radius: f64, mut multiplier: f64, step: &mut [f64]) -> f64 {
        if self.scaled_norm(step) <= radius {
            return 0.0;
        }
        for _ in 0..30 {
            self.minimise_with(multiplier, step);
            let length = self.scaled_norm(step);
            let excess = length / radius - 1.0;
            if excess.abs() < 1e-6 {
                break;
            }
            // With the Cholesky factor L of the scaled matrix, ‖q‖² = ‖L⁻¹p‖² = pᵀ(LLᵀ)⁻¹p.
            let trial = self.trial;
            let solved = self.solve(multiplier, Some(step));
            let q_squared: f64 = (0..step.len())
                .map(|i| step[i] * solved[i] * Self::scale(trial, i).powi(-2))
                .sum();
            multiplier = (multiplier + length * length / q_squared * excess).max(0.0);
        }
        multiplier
    }

    /// The rise that the model forecasts for a step.
    fn rise(&mut self, step: &[f64]) -> f64 {
        let n = self.trial.width.len();
        let mut system = self.chain.system(n);
        self.objective.press(self.trial.width, 0..n, self.thrust);
        self.objective
            .linearise(self.trial, self.trial.width, 0..n, self.thrust, &mut system);
        let knots = (0..=n).map(|i| step[i] * (0.5 * system.ground[i] * step[i] - system.load[i]));
        let cells = (0..n).map(|i| 0.5 * system.coupling[i] * (step[i + 1] - step[i]).powi(2));
        knots.chain(cells).sum()
    }
}
