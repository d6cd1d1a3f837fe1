//! The window. Nothing else names egui.

mod views;
