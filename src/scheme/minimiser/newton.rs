//! Damped Newton iteration, kept to the cells that still move.
//!
//! The damping acts on the width at which each cell's pressure is linearised, and not on the step.
//! So one cell in a shock does not hold the others back, and every iterate has exactly the right
//! momentum.

use std::ops::Range;

use super::Minimisation;
use crate::numerics::vector::{add, at_least, kernel, sides};
use crate::physics::side::Side;
use crate::scheme::Failure;
use crate::scheme::objective::{Objective, Trial};

/// A cell has converged when its pressure is within this share of where it was linearised. The
/// error left is about the square of that.
const TOLERANCE: f64 = 2e-5;
/// A spike that spreads a thousandfold at γ = 20 takes some 150.
const MAX_ITERATIONS: u32 = 400;
/// Converged cells kept on each side of the others, for a correction to die away in.
const MARGIN: usize = 12;
/// The correction has died away if it moves the outermost knot by less than this share of a cell.
const MAX_LEAK: f64 = 1e-9;

impl Minimisation<'_> {
    /// The trial's pressures must be those at its tangent widths.
    pub async fn by_newton(&mut self) -> Result<(), Failure> {
        let (objective, n) = (self.objective, self.stress.len());
        let energy = &objective.internal_energy;
        let (mut cells, mut margin) = (0..n, MARGIN);
        for _ in 0..MAX_ITERATIONS {
            self.begin_iteration().await?;
            let Self {
                trial,
                stress,
                tridiagonal,
                ..
            } = self;
            let mut system = tridiagonal.system(cells.len());
            let constraints = objective.linearise(trial, cells.clone(), stress, &mut system);
            let (step, stiffness) = tridiagonal.solve(constraints);
            let end_steps = [step[0], step[cells.len()]];
            if !end_steps.iter().all(|step| step.is_finite()) {
                break;
            }

            let outside = [
                cells.start.checked_sub(1),
                (cells.end < n).then_some(cells.end),
            ];
            let leaks = |side: Side| {
                outside[side].is_some_and(|cell| {
                    end_steps[side].abs() > MAX_LEAK * trial.tangent_width[cell]
                })
            };
            if Side::BOTH.into_iter().any(leaks) {
                (cells, margin) = (0..n, n);
                continue;
            }
            for side in Side::BOTH {
                if let Some(cell) = outside[side] {
                    trial.width[cell] -= side.outward() * end_steps[side];
                }
            }
            let within = take_step(
                step,
                stiffness,
                energy.gamma,
                &mut trial.offset[cells.start..=cells.end],
                &mut trial.width[cells.clone()],
                &mut trial.tangent_width[cells.clone()],
                &mut stress[cells.clone()],
            );
            let mut moving = cells.start + within.start..cells.start + within.end;
            compress_overrun_cells(energy.mass, trial, moving.clone());
            let moved_ends =
                Side::BOTH.map(|side| outside[side].is_none().then_some(end_steps[side]));
            include_moving_ends(objective, trial, moved_ends, &mut moving);
            if moving.is_empty() && energy.change_by_radius(trial, step) <= TOLERANCE {
                return Ok(());
            }

            cells = moving.start.saturating_sub(margin)..(moving.end + margin).min(n);
            let crosses_cut =
                objective.end_work.is_periodic() && (cells.start == 0 || cells.end == n);
            if crosses_cut || !energy.is_planar() {
                cells = 0..n;
            }
            energy.update_pressure(trial, cells.clone());
        }
        Err(Failure::NoConvergence)
    }
}

/// Widens `moving` to each end whose step has changed the pressure from outside.
fn include_moving_ends(
    objective: &Objective,
    trial: &Trial,
    steps: [Option<f64>; 2],
    moving: &mut Range<usize>,
) {
    for side in Side::BOTH {
        let cell = side.cell(trial.width.len());
        let change = |step| {
            objective
                .end_work
                .relative_change(side, step, trial.tangent_width[cell])
        };
        if steps[side]
            .is_some_and(|step| objective.internal_energy.gamma * change(step) > TOLERANCE)
        {
            *moving = match moving.start < moving.end {
                true => moving.start.min(cell)..moving.end.max(cell + 1),
                false => cell..cell + 1,
            };
        }
    }
}

/// Linearises a cell whose knots have crossed at its denser neighbour's density at once. By damped
/// steps, a front would need dozens of iterations for each cell of thin gas in its way.
fn compress_overrun_cells(mass: &[f64], trial: &mut Trial, cells: Range<usize>) {
    let Trial {
        width,
        tangent_width,
        ..
    } = trial;
    if width[cells.clone()]
        .iter()
        .fold(true, |all, width| all & (*width > 0.0))
    {
        return;
    }
    for cell in cells.filter(|&cell| width[cell] <= 0.0) {
        for other in [cell.saturating_sub(1), (cell + 1).min(mass.len() - 1)] {
            let as_dense = tangent_width[other] * (mass[cell] / mass[other]);
            tangent_width[cell] = tangent_width[cell].min(as_dense);
        }
    }
}

kernel!(
    /// Moves the knots, and each tangent after its width. Returns the span of the cells that have
    /// not converged.
    fn take_step(
        step: &[f64],
        stiffness: &[f64],
        gamma: f64,
        offset: &mut [f64],
        width: &mut [f64],
        tangent_width: &mut [f64],
        stress: &mut [f64],
    ) -> Range<usize> {
        add(offset, step);
        let n = width.len();
        let ((left, right), stiffness) = (sides(step, n), &stiffness[..n]);
        let (tangent_width, stress) = (&mut tangent_width[..n], &mut stress[..n]);
        for i in 0..n {
            let change = right[i] - left[i];
            width[i] += change;
            stress[i] -= stiffness[i] * change;
        }
        let moving = unconverged(width, tangent_width, TOLERANCE / gamma);
        // The pressure at a tangent may rise about tenfold at once.
        let least_share = gamma / (gamma + 4.0);
        for (tangent, width) in tangent_width[moving.clone()]
            .iter_mut()
            .zip(&width[moving.clone()])
        {
            *tangent = at_least(*width, least_share * *tangent);
        }
        moving
    }
);

/// The span, in whole blocks, of the widths that are not within `tolerance` of their tangents'.
#[inline(always)]
fn unconverged(width: &[f64], tangent_width: &[f64], tolerance: f64) -> Range<usize> {
    const BLOCK: usize = 8;
    let is_near = |width: f64, tangent: f64| (width - tangent).abs() <= tolerance * tangent;
    let ((widths, last_widths), (tangents, last_tangents)) = (
        width.as_chunks::<BLOCK>(),
        tangent_width.as_chunks::<BLOCK>(),
    );
    let (mut first, mut end) = (width.len(), 0);
    for (block, (width, tangent)) in widths.iter().zip(tangents).enumerate() {
        if !(0..BLOCK).fold(true, |all, i| all & is_near(width[i], tangent[i])) {
            (first, end) = (first.min(BLOCK * block), BLOCK * (block + 1));
        }
    }
    if !last_widths
        .iter()
        .zip(last_tangents)
        .all(|(&width, &tangent)| is_near(width, tangent))
    {
        (first, end) = (first.min(BLOCK * widths.len()), width.len());
    }
    first.min(end)..end
}
