//! The window. Nothing else names egui.

mod theme;
mod views;
