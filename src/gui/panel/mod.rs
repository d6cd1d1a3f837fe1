//! The side panel: the scenario, open to editing while it plays.

mod changes;
mod ends;
mod equations;
mod gas;
mod method;
mod pieces;
mod radii;
mod row;
mod sliders;

use std::sync::Arc;

use egui::{CollapsingHeader, Label, RichText, ScrollArea, Ui};

use self::row::Place;
pub use self::sliders::slider_row;
use self::sliders::{parameter_row, setting_row};
use super::action::{Actions, FileAction, Shown};
use super::command::Command;
use super::theme::{Tokens, bold};
use super::widgets::{Field, quiet_button};
use crate::scenario::presets;
use crate::scenario::setting::Setting;

/// A part of the panel that folds away.
struct Section {
    title: &'static str,
    /// The places in a scenario that it edits. It opens by itself to show a fault there.
    places: &'static [&'static str],
    contents: fn(&mut Ui, &Shown, &mut Actions),
}

const SECTIONS: [Section; 5] = [
    Section {
        title: "Initial data",
        places: &["initial", "boundary"],
        contents: initial_data,
    },
    Section {
        title: "Gas, geometry and force",
        places: &["kappa", "geometry", "potential"],
        contents: gas::details,
    },
    Section {
        title: "Method",
        places: &[
            "scheme",
            "viscosity",
            "alpha",
            "layout",
            "sharpness",
            "minimiser",
            "reference",
        ],
        contents: method::show,
    },
    Section {
        title: "Changes in mid-flight",
        places: &["changes"],
        contents: changes::show,
    },
    Section {
        title: "Words and sliders",
        places: &["parameters"],
        contents: words_and_sliders,
    },
];

pub fn width(ui: &Ui) -> f32 {
    (13.2 * ui.spacing().interact_size.y).round()
}

pub fn show(ui: &mut Ui, shown: &Shown, actions: &mut Actions) {
    let area = ScrollArea::vertical().auto_shrink(false);
    area.content_margin(egui::Margin::symmetric(14, 10))
        .show(ui, |ui| {
            header(ui, shown, actions);
            gas::show(ui, shown, actions);
            ui.add_space(4.0);
            for name in shown.scenario.parameters.names() {
                parameter_row(ui, name, Place::Panel, shown, actions);
            }
            for setting in [Setting::Gamma, Setting::Particles, Setting::Tau] {
                setting_row(ui, setting, Place::Panel, shown, actions);
            }
            if shown.now.is_some() {
                let warning =
                    RichText::new("These edits apply from now, not from the start.").small();
                ui.label(warning.color(Tokens::of(ui).warning));
            }
            ui.add_space(4.0);
            // A scenario that came with sliders of its own is meant to be explored by them.
            let opened = shown.editor.origin().kept.as_ref();
            let has_sliders = opened.is_some_and(|scenario| !scenario.parameters.is_empty());
            for (index, section) in SECTIONS.iter().enumerate() {
                let has_fault = section
                    .places
                    .iter()
                    .any(|place| shown.faults.within(place).next().is_some());
                let header = CollapsingHeader::new(bold(section.title).small().weak());
                header
                    .id_salt((section.title, has_sliders))
                    .default_open(index == 0 && !has_sliders)
                    .open(has_fault.then_some(true))
                    .show_unindented(ui, |ui| {
                        (section.contents)(ui, shown, actions);
                        ui.add_space(4.0);
                    });
            }
            if shown.scenario.lesson.is_empty() && !shown.is_presenting {
                first_lesson(ui, actions);
            }
        });
}

fn first_lesson(ui: &mut Ui, actions: &mut Actions) {
    let Some(first) = presets::lessons().next() else {
        return;
    };
    ui.add_space(8.0);
    let link = ui.link(RichText::new("New to shocks? Start with a lesson").small());
    if link
        .on_hover_text("The Lessons menu has them all.")
        .clicked()
    {
        actions.push(FileAction::ShowPreset(Arc::new(first.scenario.clone())));
    }
}

fn initial_data(ui: &mut Ui, shown: &Shown, actions: &mut Actions) {
    pieces::show(ui, shown, actions);
    ends::show(ui, shown, actions);
}

fn words_and_sliders(ui: &mut Ui, shown: &Shown, actions: &mut Actions) {
    let scenario = shown.scenario;
    let name = Field::new("Name", &scenario.name, ui.available_width());
    if let Some(name) = name.immediate().placeholder("Name").show(ui) {
        actions.adjust("Name", |scenario| scenario.name = name);
    }
    let description = Field::new("Description", &scenario.description, ui.available_width());
    if let Some(text) = description.rows(2).placeholder("What to look for").show(ui) {
        actions.adjust("Description", |scenario| {
            scenario.description = text;
            // The mark stands for the captions too.
            if scenario.lesson.is_empty() {
                scenario.vouch_for_words();
            }
        });
    }
    sliders::editor(ui, shown, actions);
}

fn header(ui: &mut Ui, shown: &Shown, actions: &mut Actions) {
    let chevron = RichText::new("▾").color(Tokens::of(ui).muted);
    let title = RichText::new(shown.editor.document().name()).heading();
    // Apart from the name, so that cutting a long one leaves it in sight.
    let mark = RichText::new(if shown.scenario.is_edited() {
        "(edited)"
    } else {
        ""
    })
    .small()
    .weak();
    let title = quiet_button((title, mark, chevron)).truncate();
    // The name lines up with the text below; the button's frame reaches into the margin.
    let mut place = ui.available_rect_before_wrap();
    place.min.x -= ui.spacing().button_padding.x;
    let button = ui
        .new_child(egui::UiBuilder::new().max_rect(place))
        .add(title);
    ui.allocate_space(egui::vec2(0.0, button.rect.height()));
    let button = button.accessible_name("Choose a scenario");
    if button.on_hover_text(Command::Gallery.tooltip(ui)).clicked() {
        actions.push(Command::Gallery);
    }
    // A file may hold any amount of text.
    let words: String = shown.scenario.description.chars().take(600).collect();
    if !words.is_empty() {
        description(ui, &words, shown.scenario.is_edited());
    }
}

/// Struck out rather than removed, so that the sliders below it hold still under the hand.
fn description(ui: &mut Ui, words: &str, is_outdated: bool) {
    let text = RichText::new(words).small().weak();
    if !is_outdated {
        ui.add(Label::new(text).wrap());
        return;
    }
    let label = ui.add(Label::new(text.strikethrough()).wrap());
    ui.accesskit_node_builder(label.id, |node| {
        node.set_value(format!("Before your edits: {words}"));
    });
    label.on_hover_text(
        "This was written before your edits. If it still holds, say so in the Edit menu.",
    );
}
