//! Analyse ▸ Sweep a value: a family of runs that differ in one number.

use egui::{Context, Ui};

use super::action::{Action, Actions, Shown};
use super::format::rounded;
use super::widgets::{
    Choice, Field, button_row, dialog, drop_down, error_label, hint, primary_button,
};
use crate::scenario::setting::Setting;
use crate::scenario::{Differences, Number, Scenario, limits};

pub struct Sweep {
    /// A setting's key, or a parameter's name.
    key: String,
    /// The first and the last value, as typed.
    ends: [String; 2],
    count: usize,
}

impl Sweep {
    /// Starts from a range that suits the value.
    pub fn of(key: &str, shown: &Shown) -> Self {
        let phase = shown.problem.map(|problem| problem.first_phase());
        let around = |value: Option<f64>| [0.25, 2.0].map(|factor| factor * value.unwrap_or(1.0));
        let ends = match Setting::with_key(key) {
            Some(Setting::Gamma) => [1.5, 3.0],
            Some(Setting::Kappa) => around(phase.map(|phase| phase.medium.gas.kappa)),
            Some(Setting::Particles) => [25.0, 200.0],
            Some(Setting::Tau) => [2.0, 16.0].map(|factor| factor * shown.session.mean_step()),
            Some(Setting::Alpha) => [0.5, 1.0],
            Some(Setting::Viscosity) => [0.0, 3.0],
            None => shown.slider_range(key).unwrap_or([0.0, 1.0]),
        };
        Self {
            key: key.to_owned(),
            ends: ends.map(|end| rounded(end, 3)),
            count: 4,
        }
    }

    /// Evenly spaced; or in even ratios for κ, N and τ, whose sliders are logarithmic.
    fn runs(&self, scenario: &Scenario) -> Result<Vec<Differences>, String> {
        let [first, last] = self
            .ends
            .each_ref()
            .map(|end| scenario.value_of(&Number::typed(end)));
        let (first, last, setting) = (first?, last?, Setting::with_key(&self.key));
        let in_ratios = matches!(
            setting,
            Some(Setting::Kappa | Setting::Particles | Setting::Tau)
        ) && first.min(last) > 0.0;
        let run = |index: usize| {
            let share = index as f64 / (self.count - 1) as f64;
            let value = if in_ratios {
                first * (last / first).powf(share)
            } else {
                first + (last - first) * share
            };
            let text = match setting {
                Some(Setting::Particles) => value.round().to_string(),
                _ => rounded(value, 4),
            };
            let name = format!("{} = {text}", setting.map_or(&*self.key, |it| it.symbol()));
            let mut run = Scenario {
                name,
                ..scenario.clone()
            };
            run.set(&self.key, &text).map_err(|fault| fault.cause)?;
            // The key is written even where it is the scenario's own value, which may change.
            let mut other = scenario.clone();
            other.set(&self.key, "unset").map_err(|fault| fault.cause)?;
            match run.check_settings() {
                Ok(()) => Ok(Differences::between(&other, &run)),
                Err(faults) => Err(format!("{}: {}", run.name, faults[0].cause)),
            }
        };
        (0..self.count).map(run).collect()
    }

    /// Returns whether the user dismissed it.
    pub fn show(&mut self, ctx: &Context, shown: &Shown, actions: &mut Actions) -> bool {
        dialog(ctx, "Sweep a value", 470.0, |ui| {
            hint(
                ui,
                "Draws a run for each value beside the present one. They follow your other edits.",
            );
            ui.horizontal_wrapped(|ui| self.choices(ui, shown));
            let runs = self.runs(shown.scenario);
            match &runs {
                Err(cause) => error_label(ui, cause),
                Ok(_) if shown.scenario.compare.is_empty() => {}
                Ok(_) => drop(hint(ui, "They take the place of the pinned runs.")),
            }
            button_row(ui, |ui| {
                let sweep = ui.add_enabled_ui(runs.is_ok(), |ui| primary_button(ui, "Sweep"));
                if let (true, Ok(runs)) = (sweep.inner.clicked(), runs) {
                    actions.push(Action::CloseDialog);
                    actions.edit(|scenario| scenario.compare = runs);
                }
            });
        })
    }

    fn choices(&mut self, ui: &mut Ui, shown: &Shown) {
        let keys = Vec::from_iter(slider_choices(shown.scenario));
        if let Some(key) = drop_down(ui, "Value to sweep", 110.0, &*self.key.clone(), &keys) {
            *self = Self::of(key, shown);
        }
        for (end, (word, name)) in self
            .ends
            .iter_mut()
            .zip([("from", "First value"), ("to", "Last value")])
        {
            ui.label(word);
            if let Some(typed) = Field::new(name, end, 76.0).immediate().show(ui) {
                *end = typed;
            }
        }
        let labels = Vec::from_iter(
            (2..=limits::COMPARED.most).map(|count| (count, format!("{count} runs"))),
        );
        let counts = Vec::from_iter(labels.iter().map(|(count, label)| (*count, &**label, "")));
        self.count =
            drop_down(ui, "Number of runs", 90.0, self.count, &counts).unwrap_or(self.count);
    }
}

/// All that has a slider, by its key: the parameters, and then the settings.
pub fn slider_choices(scenario: &Scenario) -> impl Iterator<Item = Choice<'_, &str>> {
    let parameters = scenario.parameters.names().map(|name| (name, name, ""));
    parameters.chain(Setting::ALL.map(|it| (it.key(), it.symbol(), it.name())))
}
