//! The numerical method, but for N and τ.

use egui::Ui;

use super::row::{Place, formula_row, label_width};
use super::sliders::setting_row;
use crate::gui::action::{Action, Actions, Shown};
use crate::gui::widgets::{
    Choice, Field, drop_down_unless, error_label, row_label, segmented_unless,
};
use crate::scenario::Number;
use crate::scenario::conflicts::Feature;
use crate::scenario::reference::{Formulas, Named, Reference};
use crate::scenario::setting::{Setting, scheme_in_force};
use crate::scheme::method::{Layout, Minimiser, Scheme};

const LAYOUTS: [Choice<Layout>; 8] = [
    (
        Layout::Auto,
        "Automatic",
        "A knot on every jump, and cells that follow the mass and the data.",
    ),
    (
        Layout::Adaptive,
        "Adaptive",
        "Cells split and merge as the run goes.",
    ),
    (
        Layout::EqualMass,
        "Equal masses",
        "Every cell holds the same mass.",
    ),
    (
        Layout::Centroid,
        "Centroids",
        "For VPS1, each particle at the centre of mass of its slice.",
    ),
    (
        Layout::EqualWidth,
        "Equal widths",
        "The knots are equally spaced.",
    ),
    (
        Layout::FineEdges,
        "Fine edges",
        "The paper's grading of the positions toward both edges.",
    ),
    (
        Layout::LightEdges,
        "Light edges",
        "Lighter cells toward both edges.",
    ),
    (
        Layout::Tails,
        "Tails",
        "The paper's masses for the heat kernel.",
    ),
];

const MINIMISERS: [Choice<Minimiser>; 2] = [
    (
        Minimiser::Newton,
        "Newton",
        "Damped Newton: the quicker way to the same state.",
    ),
    (
        Minimiser::TrustRegion,
        "Trust region",
        "The paper's own minimiser.",
    ),
];

const REFERENCES: [Choice<Option<Named>>; 4] = [
    (
        Some(Named::Exact),
        "Exact solution",
        "Compare with the exact solution, wherever one is known.",
    ),
    (
        Some(Named::SelfSimilar),
        "Self-similar",
        "Compare with a point of the same mass, spreading; or with Sedov's blast.",
    ),
    (None, "Your own", "Compare with formulas in x and t."),
    (Some(Named::None), "None", "Compare with nothing."),
];

fn meaning(scheme: Scheme) -> &'static str {
    match scheme {
        Scheme::Vps1 => "Point masses; first order.",
        Scheme::Vps1a => "Cells of constant density; first order.",
        Scheme::Vps2 => "Cells; second order, by the two-step formula BDF2.",
        Scheme::Dirk2 => "Cells; second order, by a two-stage Runge–Kutta method.",
    }
}

pub fn show(ui: &mut Ui, shown: &Shown, actions: &mut Actions) {
    let scenario = shown.scenario;
    let schemes = Scheme::ALL.map(|scheme| (scheme, scheme.label(), meaning(scheme)));
    let why_not = |scheme| scenario.why_not(Feature::Scheme(scheme));
    if let Some(scheme) =
        segmented_unless(ui, scheme_in_force(scenario, shown.now), &schemes, why_not)
    {
        actions.push(Action::SetScheme(scheme));
    }
    for setting in [Setting::Viscosity, Setting::Alpha] {
        setting_row(ui, setting, Place::Panel, shown, actions);
    }
    let why_not = |layout| scenario.why_not(Feature::Layout(layout));
    if let Some(layout) = choice_row(ui, "Layout", scenario.layout, &LAYOUTS, why_not) {
        actions.edit(move |scenario| scenario.layout = layout);
    }
    if scenario.layout == Layout::Adaptive || shown.faults.at("sharpness").is_some() {
        sharpness_row(ui, shown, actions);
    }
    if let Some(minimiser) = choice_row(ui, "Minimiser", scenario.minimiser, &MINIMISERS, |_| None)
    {
        actions.edit(move |scenario| scenario.minimiser = minimiser);
    }
    reference_rows(ui, shown, actions);
    for cause in ["scheme", "layout", "reference"]
        .into_iter()
        .filter_map(|place| shown.faults.at(place))
    {
        error_label(ui, cause);
    }
}

fn sharpness_row(ui: &mut Ui, shown: &Shown, actions: &mut Actions) {
    let text = shown.scenario.sharpness.to_string();
    let field = Field::new("Sharpness", &text, 0.0)
        .tooltip("How many times finer than (the gas's length)/N a cell may get, from 1 to 1024.");
    if let Some(Some(sharpness)) = formula_row(ui, "Sharpness", field, "sharpness", shown) {
        actions.edit(|scenario| scenario.sharpness = sharpness);
    }
}

fn reference_rows(ui: &mut Ui, shown: &Shown, actions: &mut Actions) {
    let reference = &shown.scenario.reference;
    if let Some(named) = choice_row(ui, "Reference", reference.named(), &REFERENCES, |_| None) {
        let own = Reference::Formulas(Formulas {
            density: 1.0.into(),
            velocity: None,
            pressure: None,
        });
        actions.edit(move |scenario| scenario.reference = named.map_or(own, Reference::Named));
    }
    let Reference::Formulas(formulas) = reference else {
        return;
    };
    let mut edited = formulas.clone();
    let mut density = Some(edited.density.clone());
    let rows = [
        ("ρ(x, t)", "density", &mut density),
        ("u(x, t)", "velocity", &mut edited.velocity),
        ("p(x, t)", "pressure", &mut edited.pressure),
    ];
    for (label, key, formula) in rows {
        let (name, text) = (
            format!("Exact {key}"),
            formula.as_ref().map(Number::to_string).unwrap_or_default(),
        );
        let field = Field::new(&name, &text, 0.0).placeholder("not given");
        if let Some(typed) = formula_row(ui, label, field, &format!("reference.{key}"), shown) {
            *formula = typed;
        }
    }
    edited.density = density.unwrap_or(edited.density);
    if edited != *formulas {
        actions.edit(|scenario| scenario.reference = Reference::Formulas(edited));
    }
}

fn choice_row<T: Copy + PartialEq>(
    ui: &mut Ui,
    name: &str,
    current: T,
    choices: &[Choice<T>],
    why_not: impl Fn(T) -> Option<&'static str>,
) -> Option<T> {
    let row = ui.horizontal(|ui| {
        row_label(ui, name, label_width(ui));
        drop_down_unless(ui, name, ui.available_width(), current, choices, why_not)
    });
    row.inner
}
