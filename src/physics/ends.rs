//! What bounds the gas on either side.

use super::initial::Curve;

/// One end of the domain. It starts at the outer end of the initial data.
#[derive(Clone, Debug)]
pub enum End {
    /// Empty space.
    Vacuum,
    /// The end state goes on for ever.
    Open,
    /// A piston with this velocity as a function of time; a wall is a piston at rest.
    Piston(Curve),
    /// Joined to the other end, which is periodic too.
    Periodic,
}

impl End {
    pub const WALL: Self = Self::Piston(Curve::Constant(0.0));

    pub fn is_wall(&self) -> bool {
        matches!(self, Self::Piston(Curve::Constant(0.0)))
    }
}

/// The left and the right end.
pub type Ends = [End; 2];
