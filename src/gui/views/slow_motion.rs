//! Paces the "One step, slowly" pane: each new step unfolds from the top down.

use egui::{Rect, Response, Ui, vec2};

use super::ViewContext;
use crate::gui::action::{Action, Actions};
use crate::live::Session;
use crate::picture::Scene;
use crate::scenario::setting::Setting;
use crate::scenario::view::Pane;

/// How many seconds a step takes to unfold.
const UNFOLD_SECONDS: f64 = 1.8;
/// Playback that gives a step fewer seconds than this shows it whole.
const SHORTEST_UNFOLD: f64 = 0.4;
/// The N that is offered when there are too many knots to follow.
const FEW: f64 = 24.0;

#[derive(Default)]
pub struct SlowMotion {
    step: u64,
    /// When it began to unfold, by the window's clock.
    began: f64,
}

impl SlowMotion {
    /// How much of the step is shown, from 0 to 1.
    pub fn progress(&mut self, ui: &Ui, session: &Session, scene: &Scene) -> f64 {
        let trace = scene.stages.filter(|trace| !trace.start.is_empty());
        let Some(trace) = trace.filter(|_| scene.view.shows(Pane::OneStep)) else {
            return 1.0;
        };
        let now = ui.input(|input| input.time);
        if std::mem::replace(&mut self.step, scene.frame.step) != self.step {
            self.began = now;
        }
        let seconds = if session.is_playing() {
            UNFOLD_SECONDS.min(session.seconds_to_play(trace.tau))
        } else {
            UNFOLD_SECONDS
        };
        if seconds < SHORTEST_UNFOLD || now >= self.began + seconds {
            self.began = f64::NEG_INFINITY;
            return 1.0;
        }
        ui.request_repaint();
        (now - self.began) / seconds
    }

    /// A click shows the step again. Where the knots are too many, a button makes them few.
    pub fn operate(
        &mut self,
        ui: &mut Ui,
        ViewContext { scene, style, .. }: &ViewContext,
        plot: &Response,
        actions: &mut Actions,
    ) {
        if plot.clicked_by(egui::PointerButton::Primary) {
            self.began = ui.input(|input| input.time);
            actions.push(Action::Pause);
        }
        let rect = Rect::from_center_size(
            plot.rect.center() + vec2(0.0, 2.0 * style.em),
            style.em * vec2(9.0, 1.8),
        );
        let is_crowded = scene.stages.is_some_and(|trace| trace.start.is_empty())
            && scene.frame.solver_cells as f64 > FEW;
        if is_crowded
            && plot.rect.contains_rect(rect)
            && ui
                .place(rect, egui::Button::new(format!("Set N to {FEW}")))
                .clicked()
        {
            actions.push(Action::Set(Setting::Particles, FEW.into()));
        }
    }
}
