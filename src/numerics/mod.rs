//! Numerical building blocks that know no physics.

pub mod chain;
pub mod power;
pub mod quadrature;
pub mod roots;
pub mod vector;
