//! A quiet word when the time step will spoil the picture.

use std::fmt;

use crate::scenario::limits::grouped;
use crate::scheme::snapshot::StepFloor;
use crate::scheme::step_size::StepControl;

/// The paper's own runs stay below this multiple of the automatic step.
const FAR_TOO_LONG: f64 = 25.0;
/// Below this multiple of the automatic step, the paper's schemes no longer damp a shock's ringing.
const UNDAMPED: f64 = 1.5;

/// What is wrong with the time step.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Advice {
    /// It is this many times the automatic one.
    TooLong(f64),
    /// There is a shock, no viscosity, and too little damping from the steps.
    WillRing,
}

impl Advice {
    /// The advice on stepping on by a fixed `tau`.
    pub(super) fn on_fixed_step(tau: f64, control: StepControl) -> Option<Self> {
        // The yardstick is the automatic step of the default method.
        let limits = StepControl {
            viscosity: 1.0,
            ..control
        }
        .consistent_limits(tau);
        let multiple = tau / limits.least();
        let has_shock = limits.shock < 10.0 * limits.smooth;
        if multiple > FAR_TOO_LONG {
            Some(Self::TooLong(multiple))
        } else {
            (has_shock && control.viscosity == 0.0 && multiple < UNDAMPED).then_some(Self::WillRing)
        }
    }
}

impl fmt::Display for Advice {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::TooLong(multiple) if multiple < 1e4 => {
                let rounded = (multiple / 10.0).round() * 10.0;
                write!(
                    out,
                    "τ is too large for accuracy: about {rounded} times the automatic step"
                )
            }
            Self::TooLong(_) => {
                out.write_str("τ is too large for accuracy: many thousand times the automatic step")
            }
            Self::WillRing => {
                out.write_str("with no viscosity, shocks ring at so small a τ: raise τ or ν")
            }
        }
    }
}

impl fmt::Display for StepFloor {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cause = match self.for_shocks {
            true => "shocks in the gas need such short steps",
            false => "the run takes so many steps",
        };
        write!(
            out,
            "{cause} that after {} of them they were made longer, which smears the result: end it sooner, or use fewer cells",
            grouped(self.after_steps as usize)
        )
    }
}
