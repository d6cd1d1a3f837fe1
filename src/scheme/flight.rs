//! Free flight, which gives a stage its target.

use super::objective::Trial;
use super::patch::{Patch, move_knots};
use super::rearrangement::Rearrangement;
use super::rule::{Flight, Rule};
use super::stage::Stage;
use crate::numerics::tridiagonal::Tridiagonal;
use crate::numerics::vector::{add, at_least, at_most, kernel, scratch};
use crate::physics::medium::Medium;

/// A patch's target: where [`Rule::target`] takes each knot, plus the shift that puts them in order.
#[derive(Debug, Default)]
pub struct FreeFlight {
    rearrangement: Rearrangement,
    is_rearranged: bool,
    shift: Vec<f64>,
}

impl FreeFlight {
    /// Finds the target and puts `trial` on it, to be linearised at the predicted widths.
    pub fn start_on_target(
        &mut self,
        stage: &Stage,
        patch: &Patch,
        trial: &mut Trial,
        tridiagonal: &mut Tridiagonal,
    ) {
        let (rule, gamma) = (&stage.rule, stage.medium.gas.gamma);
        let may_cross = stage.medium.has_waves() && may_rearrange(stage.medium);
        self.is_rearranged = fly(
            patch,
            rule,
            gamma,
            may_cross,
            trial.width,
            trial.tangent_width,
        );
        trial.offset.fill(0.0);
        if self.is_rearranged {
            let shift = scratch(&mut self.shift, patch.cells() + 1);
            self.rearrangement
                .shift(patch, &rule.flights, tridiagonal, shift);
            move_knots(shift, trial.width);
        }
    }

    /// How far rearranging has moved each knot's target, if any knots crossed.
    pub fn shift(&self) -> Option<&[f64]> {
        self.is_rearranged.then_some(&self.shift)
    }

    /// How far a knot is from its target.
    pub fn displacement(&self, rule: &Rule, patch: &Patch, knot: usize) -> f64 {
        rule.target(patch.motions.at(knot)) + self.shift().map_or(0.0, |shift| shift[knot])
    }

    /// Where each knot's target is, if the patch has positions.
    pub fn locate_target(&self, rule: &Rule, patch: &Patch, target: &mut Vec<f64>) {
        rule.to_target
            .scaled(rule.duration)
            .displace(patch.position, patch.motions, target);
        add(target, self.shift().unwrap_or_default());
    }

    /// The shift for any combination of flights.
    pub fn shift_of(stage: &Stage, patch: &Patch, flights: &[Flight]) -> Vec<f64> {
        let mut shift = vec![0.0; patch.cells() + 1];
        if may_rearrange(stage.medium) {
            Rearrangement::default().shift(patch, flights, &mut Tridiagonal::default(), &mut shift);
        }
        shift
    }
}

/// Sorting would mix entropies, and take away energy that no cell is paid for; and shells that
/// swap places change their volumes. There the pressure and the viscosity alone stop the knots.
fn may_rearrange(medium: &Medium) -> bool {
    !medium.has_entropy() && medium.geometry.is_planar()
}

kernel!(
    /// Each cell's width on the target, and its predicted width. Returns whether any knots cross,
    /// which is looked for only if they `may_cross`.
    fn fly(
        patch: &Patch,
        rule: &Rule,
        gamma: f64,
        may_cross: bool,
        target: &mut [f64],
        predicted: &mut [f64],
    ) -> bool {
        let n = target.len();
        let (width, motion, predicted) = (
            &patch.width[..n],
            patch.motions.of_widths(n),
            &mut predicted[..n],
        );
        // The flight from the present is at the present velocity.
        let (present, earlier) = (rule.duration, rule.flights[1].displacement);
        // The predictor may raise a pressure e-fold at most.
        let least_share = gamma / (gamma + 1.0);
        let mut crossings = 0u64;
        for i in 0..n {
            let motion = motion(i);
            target[i] = width[i] + rule.target(motion);
            predicted[i] = at_least(width[i] + rule.predictor.of(motion), least_share * width[i]);
            if may_cross {
                let shortest = at_most(present * motion.velocity, earlier.of(motion));
                crossings += u64::from(shortest + width[i] < 0.0);
            }
        }
        crossings > 0
    }
);
