//! The equation, the gas law, the geometry and the force.

use egui::Ui;

use super::equations;
use super::radii::ToRadii;
use super::row::{Place, formula_row, label_width};
use super::sliders::setting_row;
use crate::gui::action::{Actions, Shown};
use crate::gui::command::Command;
use crate::gui::format::rounded;
use crate::gui::notice::Notice;
use crate::gui::widgets::{
    Choice, Field, error_label, hint, remove_button, row_label, segmented_unless,
};
use crate::physics::geometry::Geometry;
use crate::physics::initial::InitialData;
use crate::physics::medium::{Equation, Medium};
use crate::physics::state::State;
use crate::scenario::conflicts::Feature;
use crate::scenario::limits::grouped;
use crate::scenario::potential::Potential;
use crate::scenario::setting::Setting;

fn equation_choice(equation: Equation) -> Choice<'static, Equation> {
    let meaning = match equation {
        Equation::Euler => {
            "Gas dynamics with the pressure κρ^γ, which leaves heat out. Isothermal at γ = 1, and shallow water at γ = 2."
        }
        Equation::IdealGas => {
            "Gas dynamics with an equation for the energy: shocks heat the gas, and there are contacts."
        }
        Equation::Diffusion => "The porous medium equation, or the heat equation at γ = 1.",
    };
    (equation, equation.label(), meaning)
}

fn geometry_choice(geometry: Geometry) -> Choice<'static, Geometry> {
    let meaning = match geometry {
        Geometry::Planar => "A straight tube.",
        Geometry::Cylindrical => "x is the distance from an axis, 0 or more.",
        Geometry::Spherical => "x is the distance from a centre, 0 or more.",
    };
    (geometry, geometry.label(), meaning)
}

/// The equations being solved, and the switch between them, which keeps all the data.
pub fn show(ui: &mut Ui, shown: &Shown, actions: &mut Actions) {
    let why_not = |equation| shown.scenario.why_not(Feature::Equation(equation));
    let choices = [Equation::Euler, Equation::IdealGas, Equation::Diffusion].map(equation_choice);
    if let Some(equation) = segmented_unless(ui, shown.scenario.equation, &choices, why_not) {
        actions.edit(move |scenario| scenario.equation = equation);
    }
    if let Some(problem) = shown.problem {
        equations::show(ui, &problem.phase_at(shown.session.time()).medium);
    }
}

pub fn details(ui: &mut Ui, shown: &Shown, actions: &mut Actions) {
    setting_row(ui, Setting::Kappa, Place::Panel, shown, actions);
    if let Some(problem) = shown.problem {
        let densest = densest(&problem.initial);
        let meaning = format!(
            "In the densest gas at the start, where ρ = {}.",
            rounded(densest.density, 3)
        );
        hint(ui, summary(&shown.phase(problem).medium, densest)).on_hover_text(meaning);
    }
    geometry_row(ui, shown, actions);
    potential_row(ui, shown, actions);
}

fn geometry_row(ui: &mut Ui, shown: &Shown, actions: &mut Actions) {
    let span = shown.problem.map(|problem| problem.initial.span());
    let adaptation = span.map_or(Ok(None), |span| ToRadii::of(shown.scenario, span));
    let why_not = |geometry: Geometry| {
        let conflict = shown.scenario.why_not(Feature::Geometry(geometry));
        conflict.or(adaptation.err().filter(|_| !geometry.is_planar()))
    };
    let choices =
        [Geometry::Planar, Geometry::Cylindrical, Geometry::Spherical].map(geometry_choice);
    if let Some(geometry) = segmented_unless(ui, shown.scenario.geometry, &choices, why_not) {
        let adaptation = adaptation.ok().flatten().filter(|_| !geometry.is_planar());
        actions.edit(move |scenario| {
            scenario.geometry = geometry;
            if let Some(adaptation) = adaptation {
                adaptation.apply(scenario);
            }
        });
        if let Some(adaptation) = adaptation {
            actions.push(Notice::news(adaptation.news()).offering("Undo", Command::Undo));
        }
    }
    if let Some(cause) = shown.faults.at("geometry") {
        error_label(ui, cause);
    }
}

fn potential_row(ui: &mut Ui, shown: &Shown, actions: &mut Actions) {
    const LABEL: &str = "Potential Φ";
    let text = match &shown.scenario.potential {
        None => String::new(),
        Some(Potential::Formula(formula)) => formula.to_string(),
        Some(Potential::Points(points)) => {
            ui.horizontal(|ui| {
                row_label(ui, LABEL, label_width(ui));
                ui.label(format!("{} points", grouped(points.x.len())));
                if remove_button(ui, "Remove the potential") {
                    actions.edit(|scenario| scenario.potential = None);
                }
            });
            shown
                .faults
                .within("potential")
                .for_each(|(_, cause)| error_label(ui, cause));
            return;
        }
    };
    let field = Field::new("Potential", &text, 0.0)
        .placeholder("none")
        .tooltip(
            "A formula in x. The force on a unit of mass is −Φ′, so x is gravity toward the left. \
         For shallow water, Φ is 2κ times the height of the bed.",
        );
    if let Some(formula) = formula_row(ui, LABEL, field, "potential", shown) {
        actions.edit(|scenario| scenario.potential = formula.map(Potential::Formula));
    }
}

fn summary(medium: &Medium, state: State) -> String {
    let speed = medium.gas_in(state).sound_speed(state.density);
    let (what, value) = match medium.has_waves() {
        true => ("sound speed", speed),
        false => ("diffusivity", speed * speed),
    };
    format!("{} · {what} {}", medium.name(), rounded(value, 3))
}

/// Among a few hundred samples, however long the data.
fn densest(initial: &InitialData) -> State {
    let stride = initial.segments.len().div_ceil(256);
    let samples = if initial.segments.len() > 8 { 1 } else { 32 };
    let states = initial.segments.iter().step_by(stride).flat_map(|segment| {
        let width = (segment.to - segment.from) / f64::from(samples);
        (0..=samples)
            .map(move |index| initial.state_in(segment, segment.from + width * f64::from(index)))
    });
    states
        .max_by(|a, b| a.density.total_cmp(&b.density))
        .unwrap_or_default()
}
