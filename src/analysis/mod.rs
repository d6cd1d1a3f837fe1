//! How right a run is: errors, convergence and the paper's tables.

mod blobs;
mod cells;
pub mod convergence;
mod errors;
mod jobs;
mod order;
mod outcome;
pub mod paper;
mod pieces;
mod series;
mod solution;
mod transport;

pub use errors::{Errors, Measure};
pub use outcome::Outcome;
pub use solution::{Profile, Solution};

#[cfg(test)]
mod samples;
