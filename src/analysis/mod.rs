//! How right a run is: errors, convergence and the paper's tables.

mod blobs;
mod cells;
mod errors;
mod pieces;
mod series;
mod solution;
mod transport;

pub use errors::{Errors, Measure};
pub use solution::{Profile, Solution};

#[cfg(test)]
mod samples;
