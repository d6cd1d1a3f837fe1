//! The scenario file: its types, formulas, validation and presets.

pub mod problem;
pub mod view;
