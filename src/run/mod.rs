//! A problem in, states out.

mod advice;
mod clock;
mod error;
mod simulation;
#[cfg(test)]
mod tests;

pub use advice::Advice;
pub use error::RunError;
pub use simulation::{Checkpoint, Simulation};
