//! Whether edits apply from the start or from now, and the changes made in mid-flight.

use egui::Ui;

use crate::gui::action::{Actions, Shown};
use crate::gui::command::Command;
use crate::gui::widgets::{
    Choice, Field, Pager, error_label, hint, remove_button, row_label, segmented,
};
use crate::scenario::setting::describe;
use crate::scenario::{Change, Number};

const PAGER: Pager = Pager {
    noun: "change",
    page_length: 6,
};

const MODES: [Choice<bool>; 2] = [
    (
        false,
        "From the start",
        "An edit solves the whole run again, up to the present time.",
    ),
    (
        true,
        "From now",
        "The gas carries on as it is, under the new γ, κ, scheme, N, τ, α or ν.",
    ),
];

pub fn show(ui: &mut Ui, shown: &Shown, actions: &mut Actions) {
    if segmented(ui, shown.now.is_some(), &MODES).is_some() {
        actions.push(Command::FromNow);
    }
    if shown.now.is_some_and(|now| now >= shown.session.end_time()) {
        hint(
            ui,
            "The run is at its end. Go back, or make it longer, to see a change at work.",
        );
    }
    let changes = &shown.scenario.changes;
    for index in PAGER.show(ui, changes.len()) {
        change_row(ui, index, &changes[index], shown, actions);
    }
    if let Some(cause) = shown.faults.at("changes") {
        error_label(ui, cause);
    }
}

fn change_row(ui: &mut Ui, index: usize, change: &Change, shown: &Shown, actions: &mut Actions) {
    let place = format!("changes[{index}]");
    ui.horizontal(|ui| {
        let unit = ui.spacing().interact_size.y;
        row_label(ui, "t =", 1.1 * unit);
        let (name, at) = (
            format!("Time of change {}", index + 1),
            change.at.to_string(),
        );
        let field = Field::new(&name, &at, 2.7 * unit).tooltip("When the change takes effect.");
        if let Some(typed) = field
            .error(shown.faults.at(&format!("{place}.at")))
            .show(ui)
        {
            actions.adjust(&name, move |scenario| {
                if let Some(change) = scenario.changes.get_mut(index) {
                    change.at = Number::typed(&typed);
                }
            });
        }
        row_label(ui, describe(change), ui.available_width() - 1.25 * unit);
        if remove_button(ui, &format!("Remove change {}", index + 1)) {
            actions.remove(index, |scenario| &mut scenario.changes);
        }
    });
    for (key, cause) in shown.faults.within(&place) {
        error_label(ui, format!("{key}: {cause}"));
    }
}
