//! The Riemann problem: what becomes of one jump between two uniform states.

use super::fan::Fan;
use crate::numerics::roots::increasing_root;
use crate::physics::gas::{Gas, State};
use crate::physics::initial::EMPTY_BELOW;

/// Which way the left and the right wave run through the gas.
const DIRECTION: [f64; 2] = [-1.0, 1.0];

/// A relative change this small is rounding in the data, not a wave.
const ROUNDING: f64 = 1e-13;

/// One of the two waves, by its speeds `x/t`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Wave {
    /// The middle state is this side's, or this side is empty.
    None,
    /// `mach` is the shock's speed through the gas ahead, over that gas's sound speed.
    Shock { speed: f64, mach: f64 },
    /// The head runs into the side's state. An isothermal tail against a vacuum is infinite.
    Fan { head: f64, tail: f64 },
}

/// The solution from a jump at `x = 0`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Riemann {
    pub gas: Gas,
    /// The left and the right state. One that counts as empty beside the other has density 0.
    pub sides: [State; 2],
    /// The state between the waves; `None` is vacuum.
    pub middle: Option<State>,
    /// The left and the right wave.
    pub waves: [Wave; 2],
}

impl Riemann {
    pub fn solve(gas: Gas, left: State, right: State) -> Self {
        let densest = left.density.max(right.density);
        let sides = [left, right].map(|side| side.or_vacuum(EMPTY_BELOW * densest));
        let Some(log_ratios) = middle_log_ratios(gas, sides) else {
            let into_vacuum = |side: usize| match sides[side].density {
                0.0 => Wave::None,
                _ => wave(gas, sides[side], DIRECTION[side], f64::NEG_INFINITY),
            };
            return Self {
                gas,
                sides,
                middle: None,
                waves: [0, 1].map(into_vacuum),
            };
        };
        let behind = [0, 1].map(|side| {
            let State { density, velocity } = sides[side];
            let (push, _) = gas.piston_velocity_at_log_ratio(density, log_ratios[side]);
            State {
                density: density * log_ratios[side].exp(),
                velocity: velocity + DIRECTION[side] * push,
            }
        });
        let waves = [0, 1].map(|side| {
            if is_rounding(gas, sides[side], log_ratios[side]) {
                Wave::None
            } else {
                wave(gas, sides[side], DIRECTION[side], log_ratios[side])
            }
        });
        let middle = match waves {
            [Wave::None, _] => left,
            [_, Wave::None] => right,
            _ => State {
                density: behind[0].density.midpoint(behind[1].density),
                velocity: behind[0].velocity.midpoint(behind[1].velocity),
            },
        };
        Self {
            gas,
            sides,
            middle: Some(middle),
            waves,
        }
    }

    /// The inside of the fan on one side, 0 for left and 1 for right.
    pub fn fan(&self, side: usize) -> Fan {
        Fan::new(self.gas, self.sides[side], DIRECTION[side])
    }
}

impl State {
    /// This state, or vacuum at rest if it is no denser than `empty`.
    pub fn or_vacuum(self, empty: f64) -> Self {
        if self.density > empty {
            self
        } else {
            Self::default()
        }
    }
}

/// `ln (ρ*/ρ)` for each side, where the two wave curves cross; `None` if they don't.
///
/// Logarithms keep the digits of weak waves and of middle states near vacuum, and know no units.
fn middle_log_ratios(gas: Gas, [left, right]: [State; 2]) -> Option<[f64; 2]> {
    let parting = right.velocity - left.velocity;
    let escape = (gas.sound_speed(left.density) + gas.sound_speed(right.density)) / gas.theta();
    if left.density == 0.0 || right.density == 0.0 || parting >= escape {
        return None;
    }
    // The unknown is measured from the geometric mean, so that a mirror image gives the same bits.
    let densest = left.density.max(right.density);
    let half_step = 0.5 * ((left.density / densest).ln() - (right.density / densest).ln());
    let ratios = |level: f64| [level - half_step, level + half_step];
    let mismatch = |level: f64| {
        let [to_left, to_right] = ratios(level);
        let (left_push, left_slope) = gas.piston_velocity_at_log_ratio(left.density, to_left);
        let (right_push, right_slope) = gas.piston_velocity_at_log_ratio(right.density, to_right);
        (left_push + right_push + parting, left_slope + right_slope)
    };
    let bound = |sign: f64| {
        std::iter::successors(Some(sign), |level| Some(2.0 * level))
            .take_while(|level| level.is_finite())
            .find(|&level| sign * mismatch(level).0 > 0.0)
    };
    Some(ratios(increasing_root(mismatch, bound(-1.0)?, bound(1.0)?)))
}

/// Whether rounding of the density, or of a velocity far above the sound speed, explains a wave.
fn is_rounding(gas: Gas, ahead: State, log_ratio: f64) -> bool {
    let mach = ahead.velocity.abs() / gas.sound_speed(ahead.density);
    log_ratio.abs() <= ROUNDING * (1.0 + mach.min(1e6))
}

/// The wave that takes the gas `ahead` to `exp(log_ratio)` times its density.
fn wave(gas: Gas, ahead: State, direction: f64, log_ratio: f64) -> Wave {
    if log_ratio < 0.0 {
        let fan = Fan::new(gas, ahead, direction);
        return Wave::Fan {
            head: fan.head(),
            tail: fan.speed_at_log_ratio(log_ratio),
        };
    }
    // The same mass enters and leaves the shock: ρ·inflow = ρ*·(inflow − push).
    let (push, _) = gas.piston_velocity_at_log_ratio(ahead.density, log_ratio);
    let inflow = push / -(-log_ratio).exp_m1();
    Wave::Shock {
        speed: ahead.velocity + direction * inflow,
        mach: inflow / gas.sound_speed(ahead.density),
    }
}

#[cfg(test)]
mod tests;
