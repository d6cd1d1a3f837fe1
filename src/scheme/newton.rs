//! Damped Newton iteration, kept to the cells that still move.
//!
//! The damping acts on each cell's anchor, the width at which its pressure is linearised, and not
//! on the step. So one cell in a shock does not hold the others back, and every iterate has exactly
//! the right momentum.

use std::ops::Range;

use super::Failure;
use super::objective::{EndTerm, Objective, Trial};
use crate::numerics::chain::Chain;
use crate::numerics::vector::{add, at_least, kernel, sides};

/// A cell has settled when its pressure is within this share of its anchor's. The error left is
/// about the square of that.
const TOLERANCE: f64 = 2e-5;
/// A spike that spreads a thousandfold at γ = 20 takes some 150.
const MAX_ITERATIONS: u32 = 400;
/// Settled cells kept on each side of the unsettled ones, for a correction to die away in.
const MARGIN: usize = 12;
/// The correction has died away if it moves the outermost knot by less than this share of a cell.
const MAX_LEAK: f64 = 1e-9;

/// Minimises `objective`, starting from the positive widths `anchor`, whose pressures `thrust`
/// holds. Adds to `iterations`.
pub fn minimise(
    objective: &Objective,
    trial: &mut Trial,
    anchor: &mut [f64],
    thrust: &mut [f64],
    chain: &mut Chain,
    iterations: &mut u32,
    cancelled: &dyn Fn() -> bool,
) -> Result<(), Failure> {
    let n = anchor.len();
    let mut cells = 0..n;
    let mut margin = MARGIN;
    for iteration in 0..MAX_ITERATIONS {
        if cancelled() {
            return Err(Failure::Cancelled);
        }
        *iterations += 1;
        if iteration > 0 {
            objective.press(anchor, cells.clone(), thrust);
        }
        let supports = objective.linearise(
            trial,
            anchor,
            cells.clone(),
            thrust,
            &mut chain.system(cells.len()),
        );
        let (step, coupling) = chain.solve(supports);
        let end_steps = [step[0], step[cells.len()]];
        if !end_steps.iter().all(|step| step.is_finite()) {
            break;
        }
        let outside = [
            cells.start.checked_sub(1),
            (cells.end < n).then_some(cells.end),
        ];
        let leaks = |side: usize| {
            outside[side].is_some_and(|cell| end_steps[side].abs() > MAX_LEAK * anchor[cell])
        };
        if leaks(0) || leaks(1) {
            (cells, margin) = (0..n, n);
            continue;
        }
        for (cell, change) in outside.into_iter().zip([end_steps[0], -end_steps[1]]) {
            if let Some(cell) = cell {
                trial.width[cell] += change;
            }
        }
        let (offset, width) = (
            &mut trial.offset[cells.start..=cells.end],
            &mut trial.width[cells.clone()],
        );
        let gamma = objective.gas.gamma;
        let moving = take_step(
            step,
            coupling,
            gamma,
            offset,
            width,
            &mut anchor[cells.clone()],
            &mut thrust[cells.clone()],
        );
        let (mut first, mut end) = (cells.start + moving.start, cells.start + moving.end);
        crush_overrun_cells(objective.patch.mass, trial.width, first..end, anchor);
        if moving.is_empty() {
            (first, end) = (n, 0);
        }
        let end_is_moving = |side: usize| {
            let change = objective.end_change(side, end_steps[side], anchor[side * (n - 1)]);
            outside[side].is_none() && gamma * change > TOLERANCE
        };
        if end_is_moving(0) {
            (first, end) = (0, end.max(1));
        }
        if end_is_moving(1) {
            (first, end) = (first.min(n - 1), n);
        }
        if first >= end {
            return Ok(());
        }
        cells = first.saturating_sub(margin)..(end + margin).min(n);
        if objective.ends[0] == EndTerm::Joined && (cells.start == 0 || cells.end == n) {
            cells = 0..n;
        }
    }
    Err(Failure::NoConvergence)
}

/// Lets the anchor of a cell whose knots have crossed take its denser neighbour's density at once.
/// By damped steps, a front would need dozens of iterations for each cell of thin gas in its way.
fn crush_overrun_cells(mass: &[f64], width: &[f64], cells: Range<usize>, anchor: &mut [f64]) {
    if width[cells.clone()]
        .iter()
        .fold(true, |all, width| all & (*width > 0.0))
    {
        return;
    }
    for cell in cells.filter(|&cell| width[cell] <= 0.0) {
        for other in [cell.saturating_sub(1), (cell + 1).min(mass.len() - 1)] {
            anchor[cell] = anchor[cell].min(anchor[other] * (mass[cell] / mass[other]));
        }
    }
}

kernel!(
    /// Moves the knots, and each anchor after its width. Returns the span of the unsettled cells.
    fn take_step(
        step: &[f64],
        coupling: &[f64],
        gamma: f64,
        offset: &mut [f64],
        width: &mut [f64],
        anchor: &mut [f64],
        thrust: &mut [f64],
    ) -> Range<usize> {
        add(offset, step);
        let n = width.len();
        let ((left, right), coupling) = (sides(step, n), &coupling[..n]);
        let (anchor, thrust) = (&mut anchor[..n], &mut thrust[..n]);
        for i in 0..n {
            let change = right[i] - left[i];
            width[i] += change;
            thrust[i] -= coupling[i] * change;
        }
        let unsettled = unsettled(width, anchor, TOLERANCE / gamma);
        // An anchor's pressure may rise about tenfold at once.
        let least_share = gamma / (gamma + 4.0);
        for (anchor, width) in anchor[unsettled.clone()]
            .iter_mut()
            .zip(&width[unsettled.clone()])
        {
            *anchor = at_least(*width, least_share * *anchor);
        }
        unsettled
    }
);

/// The span, in whole blocks, of the widths that are not within `tolerance` of their anchors.
#[inline(always)]
fn unsettled(width: &[f64], anchor: &[f64], tolerance: f64) -> Range<usize> {
    const BLOCK: usize = 8;
    let is_settled = |width: f64, anchor: f64| (width - anchor).abs() <= tolerance * anchor;
    let ((widths, last_widths), (anchors, last_anchors)) =
        (width.as_chunks::<BLOCK>(), anchor.as_chunks::<BLOCK>());
    let (mut first, mut end) = (width.len(), 0);
    for (block, (width, anchor)) in widths.iter().zip(anchors).enumerate() {
        if !(0..BLOCK).fold(true, |all, i| all & is_settled(width[i], anchor[i])) {
            (first, end) = (first.min(BLOCK * block), BLOCK * (block + 1));
        }
    }
    if !last_widths
        .iter()
        .zip(last_anchors)
        .all(|(&width, &anchor)| is_settled(width, anchor))
    {
        (first, end) = (first.min(BLOCK * widths.len()), width.len());
    }
    first.min(end)..end
}
