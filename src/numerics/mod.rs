//! Numerical building blocks that know no physics.

pub mod quadrature;
pub mod roots;
