//! A slider for each setting and each named parameter, and the place where parameters are made.

use egui::Ui;

use super::row::{Automatic, Place, Row, scale_around};
use crate::gui::action::{Actions, Shown};
use crate::gui::widgets::{Field, SliderScale, error_label, hint, remove_button, unless};
use crate::scenario::conflicts::Feature;
use crate::scenario::parameters::Parameter;
use crate::scenario::setting::Setting;
use crate::scenario::{Number, Parameters, limits};

/// The row of a setting or a parameter, for a bar over the plots.
pub fn slider_row(ui: &mut Ui, key: &str, shown: &Shown, actions: &mut Actions) {
    match Setting::with_key(key) {
        Some(setting) => setting_row(ui, setting, Place::Bar, shown, actions),
        None => parameter_row(ui, key, Place::Bar, shown, actions),
    }
}

pub fn setting_row(
    ui: &mut Ui,
    setting: Setting,
    place: Place,
    shown: &Shown,
    actions: &mut Actions,
) {
    use SliderScale::{Linear, Logarithmic};
    let phase = shown.problem.map(|problem| shown.phase(problem));
    let kappa = phase.map_or(1.0, |phase| phase.medium.gas.kappa);
    let shortest = (1e-5 * shown.session.end_time()).max(f64::MIN_POSITIVE);
    let lowest_gamma = shown
        .scenario
        .why_not(Feature::Isothermal)
        .map_or(1.0, |_| 1.05);
    let (meaning, scale) = match setting {
        Setting::Gamma => (
            "γ, the adiabatic exponent: 1 is isothermal, 7/5 air, 5/3 a monatomic gas and 2 shallow \
             water. Type any value up to 20.",
            Logarithmic(lowest_gamma, 7.0),
        ),
        Setting::Kappa if shown.scenario.equation.has_entropy() => (
            "κ gives the pressure κρ^γ to the pieces that have none of their own.",
            scale_around(ui, "kappa", kappa, 100.0),
        ),
        Setting::Kappa => (
            "κ, the factor in the pressure κρ^γ. The sound speed goes as its square root.",
            scale_around(ui, "kappa", kappa, 100.0),
        ),
        Setting::Particles => (
            "N, the number of cells, or of particles for VPS1. More is sharper and slower. \
             Type any number up to 2,000,000.",
            Logarithmic(2.0, 1e5),
        ),
        Setting::Tau => (
            "τ, the time step. The schemes are implicit: a large one is stable, but blurs.",
            Logarithmic(shortest, shortest * 1e5),
        ),
        Setting::Alpha => (
            "α, the weight of the new velocity in a first-order Euler step. 1 damps most.",
            Linear(0.5, 1.0),
        ),
        Setting::Viscosity => (
            "ν, the viscosity that keeps shocks from ringing. 0 is the paper's scheme.",
            Linear(0.0, 4.0),
        ),
    };
    let mut row = Row::of(setting, meaning, scale, place);
    row.automatic = match setting {
        Setting::Kappa => Some(Automatic {
            word: "paper",
            meaning: "Follow γ as the paper does: κ = (γ−1)²/(4γ) for isentropic Euler, else 1. \
                      The gas then slows to a stop as γ nears 1.",
            value: kappa,
        }),
        Setting::Tau => Some(Automatic {
            word: "auto",
            meaning: "Choose each step from the flow. The field shows the mean step.",
            value: shown.session.mean_step(),
        }),
        Setting::Gamma | Setting::Particles | Setting::Alpha | Setting::Viscosity => None,
    };
    let is_change_of_kappa = setting == Setting::Kappa && shown.now.is_some();
    let reason = is_change_of_kappa
        .then(|| shown.scenario.why_not(Feature::ChangeOfKappa))
        .flatten();
    unless(ui, reason, |ui| {
        ui.scope(|ui| row.edit(ui, setting, shown, actions))
            .response
    });
}

pub fn parameter_row(ui: &mut Ui, key: &str, place: Place, shown: &Shown, actions: &mut Actions) {
    let Some(parameter) = shown.scenario.parameters.get(key) else {
        return;
    };
    let [from, to] = shown.slider_range(key).unwrap_or([0.0, 1.0]);
    let label = if parameter.label.is_empty() {
        key
    } else {
        &parameter.label
    };
    let row = Row {
        key,
        label,
        name: &format!("{label} ({key})"),
        meaning: &format!("Formulas call this value {key}. Right-click to sweep it."),
        scale: match from > 0.0 && to >= 50.0 * from {
            true => SliderScale::Logarithmic(from, to),
            false => SliderScale::Linear(from, to),
        },
        automatic: None,
        has_adaptive_tick: false,
        place,
    };
    let error = shown.faults.at(&format!("parameters.{key}"));
    if let Some(value) = row.show(ui, &parameter.value, error, shown, actions) {
        adjust(key, actions, |parameter| parameter.value = value);
    }
}

fn adjust(key: &str, actions: &mut Actions, change: impl FnOnce(&mut Parameter) + Send + 'static) {
    let name = key.to_owned();
    actions.adjust(&format!("parameter {key}"), move |scenario| {
        if let Some(parameter) = scenario.parameters.get_mut(&name) {
            change(parameter);
        }
    });
}

/// Each parameter's label and ends, and a field that adds one.
pub fn editor(ui: &mut Ui, shown: &Shown, actions: &mut Actions) {
    let parameters = &shown.scenario.parameters;
    for (index, (key, parameter)) in parameters.0.iter().enumerate() {
        hint(ui, format!("{key}: its label and range"));
        ui.horizontal(|ui| definition(ui, index, key, parameter, actions));
        for end in ["from", "to"] {
            if let Some(cause) = shown.faults.at(&format!("parameters.{key}.{end}")) {
                error_label(ui, format!("{end}: {cause}"));
            }
        }
    }
    if parameters.0.len() >= limits::PARAMETERS.most {
        return;
    }
    let id = egui::Id::unique("refused name");
    let (refused, cause): (String, String) = ui.data(|data| data.get_temp(id)).unwrap_or_default();
    let field = Field::new("Name of a new slider", &refused, ui.available_width());
    if let Some(typed) = field
        .placeholder("A new slider's name, such as depth")
        .show(ui)
    {
        let name = typed.trim().to_owned();
        let checked = match parameters.get(&name) {
            Some(_) => Err("is taken; choose another name".to_owned()),
            None => Parameters::check_name(&name),
        };
        ui.data_mut(|data| data.remove::<(String, String)>(id));
        match checked {
            Ok(()) => actions
                .edit(|scenario| scenario.parameters.0.push((name, Number::from(1.0).into()))),
            Err(_) if name.is_empty() => {}
            Err(cause) => _ = ui.data_mut(|data| data.insert_temp(id, (typed, cause))),
        }
    }
    if refused.is_empty() {
        hint(ui, "Then type that name wherever a number goes.");
    } else {
        error_label(ui, format!("{refused} {cause}"));
    }
}

fn definition(ui: &mut Ui, index: usize, key: &str, parameter: &Parameter, actions: &mut Actions) {
    let unit = ui.spacing().interact_size.y;
    let name = format!("Label of {key}");
    let field = Field::new(&name, &parameter.label, ui.available_width() - 5.8 * unit);
    if let Some(label) = field.immediate().placeholder(key).tooltip(&name).show(ui) {
        adjust(key, actions, |parameter| parameter.label = label);
    }
    type End = fn(&mut Parameter) -> &mut Option<Number>;
    let ends: [(_, _, End); 2] = [
        ("from", &parameter.from, |it| &mut it.from),
        ("to", &parameter.to, |it| &mut it.to),
    ];
    for (word, end, place) in ends {
        let (name, text) = (
            format!("Slider of {key}: {word}"),
            end.as_ref().map(Number::to_string).unwrap_or_default(),
        );
        if let Some(typed) = Field::new(&name, &text, 2.0 * unit)
            .placeholder(word)
            .tooltip(&name)
            .show(ui)
        {
            let end = (!typed.trim().is_empty()).then(|| Number::typed(&typed));
            adjust(key, actions, move |parameter| *place(parameter) = end);
        }
    }
    if remove_button(ui, &format!("Remove the slider {key}")) {
        actions.remove(index, |scenario| &mut scenario.parameters.0);
    }
}
