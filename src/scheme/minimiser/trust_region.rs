//! The paper's minimiser (section 2.3): a trust region, scaled so that no two knots can cross
//! within radius 1.

use super::Minimisation;
use crate::numerics::tridiagonal::Constraints;
use crate::numerics::vector::add;
use crate::physics::side::Side;
use crate::scheme::Failure;
use crate::scheme::objective::end_work::EndForce;
use crate::scheme::objective::{Objective, Trial};
use crate::scheme::patch::move_knots;

/// It stops after a full Newton step that changes no pressure by more than this share.
const TOLERANCE: f64 = 1e-6;
const MAX_ITERATIONS: u32 = 3000;
/// Where Newton's method has already failed, a shorter step is a better bet than a long search.
const MAX_ITERATIONS_AFTER_NEWTON: u32 = 100;
/// The paper never lets the radius pass 1, which takes some `N^1.5` iterations when the gas must
/// move by many cells. After this many the radius is let grow, and a step that crosses knots fails.
const ITERATIONS_WITHIN_RADIUS_ONE: u32 = 30;

impl Minimisation<'_> {
    /// `old_width` is each cell's at the start of the stage.
    pub async fn by_trust_region(&mut self, old_width: &[f64]) -> Result<(), Failure> {
        let n = old_width.len();
        let step = &mut vec![0.0; n + 1][..];
        spread(self.objective, &mut self.trial, old_width);
        let (mut radius, mut multiplier) = (1.0, 0.0);
        let limit = if self.iterations == 0 {
            MAX_ITERATIONS
        } else {
            MAX_ITERATIONS_AFTER_NEWTON
        };
        for iteration in 0..limit {
            self.begin_iteration().await?;
            self.trial.tangent_width.copy_from_slice(self.trial.width);
            self.objective
                .internal_energy
                .update_pressure(&mut self.trial, 0..n);
            // The full Newton step ends the search when it is small, wherever the radius stands.
            step.copy_from_slice(self.solve_shifted(0.0, None));
            let has_converged = self.largest_change(step) < TOLERANCE;
            if !has_converged {
                multiplier = self.restrict_to(radius, multiplier, step);
                let (predicted, length) = (self.model_rise(step), self.scaled_norm(step));
                if !(predicted.is_finite() && length > 0.0) {
                    break;
                }
                // For a tiny step the model is exact, and the comparison would be noise.
                let agreement = if self.largest_change(step) < 1e-4 && multiplier == 0.0 {
                    1.0
                } else {
                    self.objective.rise(&self.trial, step) / predicted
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
            move_knots(step, self.trial.width);
            add(self.trial.offset, step);
            if has_converged {
                return Ok(());
            }
        }
        Err(Failure::NoConvergence)
    }

    fn scaled_norm(&self, step: &[f64]) -> f64 {
        let scaled = step
            .iter()
            .enumerate()
            .map(|(knot, step)| step / scale(self.trial.width, knot));
        scaled.map(|scaled| scaled * scaled).sum::<f64>().sqrt()
    }

    /// The largest share by which a step changes a pressure, inside the gas or at an open end.
    fn largest_change(&self, step: &[f64]) -> f64 {
        let (n, width) = (self.trial.width.len(), &self.trial.width);
        let Objective {
            internal_energy,
            end_work,
            ..
        } = self.objective;
        let cells = (0..n).map(|i| ((step[i + 1] - step[i]) / width[i]).abs());
        let ends = Side::BOTH
            .map(|side| end_work.relative_change(side, step[side.knot(n)], width[side.cell(n)]));
        let largest = cells.chain(ends).max_by(f64::total_cmp).unwrap_or(0.0);
        internal_energy.gamma * largest + internal_energy.change_by_radius(&self.trial, step)
    }

    /// Solves `(H + λ D⁻²) x = b`, where `b` is `D⁻² along` if that is given and else `−g`. The
    /// system is built anew for each use, which costs less than a solve and saves keeping a copy.
    fn solve_shifted(&mut self, multiplier: f64, along: Option<&[f64]>) -> &[f64] {
        let n = self.trial.width.len();
        let mut system = self.tridiagonal.system(n);
        let constraints =
            match self
                .objective
                .linearise(&self.trial, 0..n, self.stress, &mut system)
            {
                // The start has put the pinned knots in their places.
                Constraints::Separate(pinned) => {
                    Constraints::Separate(pinned.map(|pinned| pinned.and(Some(0.0))))
                }
                Constraints::Periodic => Constraints::Periodic,
            };
        for knot in 0..=n {
            let metric = scale(self.trial.width, knot).powi(-2);
            system.row_sum[knot] += multiplier * metric;
            if let Some(along) = along {
                system.load[knot] = metric * along[knot];
            }
        }
        self.tridiagonal.solve(constraints).0
    }

    /// Turns the Newton step into the quadratic model's minimum within the radius, and returns its
    /// multiplier: Newton's method on `1/radius − 1/‖p(λ)‖`, from the multiplier `λ` given.
    fn restrict_to(&mut self, radius: f64, mut multiplier: f64, step: &mut [f64]) -> f64 {
        if self.scaled_norm(step) <= radius {
            return 0.0;
        }
        let metric: Vec<f64> = (0..step.len())
            .map(|knot| scale(self.trial.width, knot).powi(-2))
            .collect();
        for _ in 0..30 {
            step.copy_from_slice(self.solve_shifted(multiplier, None));
            let length = self.scaled_norm(step);
            let excess = length / radius - 1.0;
            if excess.abs() < 1e-6 {
                break;
            }
            // With the Cholesky factor L of the scaled matrix, ‖q‖² = ‖L⁻¹p‖² = pᵀ(LLᵀ)⁻¹p.
            let solved = self.solve_shifted(multiplier, Some(step));
            let q_squared: f64 = (0..step.len())
                .map(|i| step[i] * solved[i] * metric[i])
                .sum();
            multiplier = (multiplier + length * length / q_squared * excess).max(0.0);
        }
        multiplier
    }

    /// The rise that the quadratic model predicts for a step.
    fn model_rise(&mut self, step: &[f64]) -> f64 {
        let n = self.trial.width.len();
        let mut system = self.tridiagonal.system(n);
        self.objective
            .linearise(&self.trial, 0..n, self.stress, &mut system);
        let work: f64 = step
            .iter()
            .zip(&*system.load)
            .map(|(step, load)| step * load)
            .sum();
        0.5 * system.quadratic_form(step) - work
    }
}

/// The paper's scaling `D`: a third of the narrower cell beside a knot.
fn scale(width: &[f64], knot: usize) -> f64 {
    width[knot.saturating_sub(1)].min(width[knot.min(width.len() - 1)]) / 3.0
}

/// The spreading start: the mean of pushing crowded knots apart to the left and to the right, until
/// each cell has half its old width. The result is then fitted to the ends that are held.
fn spread(objective: &Objective, trial: &mut Trial, old: &[f64]) {
    let n = old.len();
    let mut leftward = vec![0.0; n + 1];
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
    let [left, right] = match objective.end_work.0 {
        [EndForce::Pinned(left), EndForce::Pinned(right)] => [left - first, right - last],
        [EndForce::Pinned(left), _] => [left - first; 2],
        [_, EndForce::Pinned(right)] => [right - last; 2],
        [EndForce::Periodic, _] => [0.5 * (last - first), 0.5 * (first - last)],
        [EndForce::Constant(_) | EndForce::WaveCurve { .. }, _] => return,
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
