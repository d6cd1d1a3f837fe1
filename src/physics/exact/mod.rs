//! Exact solutions.

pub mod self_similar;
