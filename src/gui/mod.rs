//! The window. Nothing else names egui.
//!
//! Panels draw what they are [shown](action::Shown) and return [actions](action::Action); the
//! [app](app::App) applies them in its [editor](document::Editor), and hands each valid
//! edit to the session.

mod action;
mod app;
mod command;
mod convergence;
mod disk;
mod document;
mod export;
mod format;
mod gallery;
mod help;
pub mod host;
mod lesson;
mod link;
mod notice;
mod panel;
mod pins;
mod presenting;
mod questions;
mod status;
mod sweep;
mod table;
mod theme;
mod transport;
mod validation;
mod views;
mod widgets;

pub use app::bench::Stopwatch;
