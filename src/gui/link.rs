//! The dialog that copies a link to the scenario.

use egui::Context;

use super::action::{Action, Actions, FileAction, Shown};
use super::widgets::{Field, button_row, dialog, error_label, hint, is_entered, primary_button};
use crate::platform::MOST_PARTICLES_IN_A_PAGE;
use crate::scenario::limits::grouped;

/// `site` is the address as it is being typed. Returns whether the user dismissed the dialog.
pub fn show(ctx: &Context, site: &mut String, shown: &Shown, actions: &mut Actions) -> bool {
    dialog(ctx, "Copy a link", 480.0, |ui| {
        ui.label(
            "The link holds the whole scenario, with its views and its lesson. \
             It opens in a browser, or pasted into this window.",
        );
        let field = Field::new("Site's address", site, ui.available_width())
            .placeholder("https://example.org/shockscope/")
            .immediate();
        let (typed, response) = field.show_with_response(ui);
        let is_entered = is_entered(&response);
        if let Some(typed) = typed {
            *site = typed;
        }
        hint(
            ui,
            "Where the browser's version is served. Without one, the link can only be pasted.",
        );
        if !site.trim().is_empty() && !site.contains("://") {
            error_label(ui, "A web address starts with https://.");
        }
        if is_too_large_for_a_page(shown) {
            let most = grouped(MOST_PARTICLES_IN_A_PAGE);
            error_label(
                ui,
                format!("A browser will refuse this scenario: there N is at most {most}."),
            );
        }
        button_row(ui, |ui| {
            let copy = primary_button(ui, "Copy");
            if ui.memory(|memory| memory.focused().is_none()) {
                copy.request_focus();
            }
            if copy.clicked() || is_entered {
                actions.push(Action::CloseDialog);
                actions.push(FileAction::CopyLink(site.trim().into()));
            }
        });
    })
}

fn is_too_large_for_a_page(shown: &Shown) -> bool {
    let pinned = shown.session.pins();
    let mut phases = pinned.chain(shown.problem).flat_map(|it| &it.phases);
    phases.any(|phase| phase.method.particles > MOST_PARTICLES_IN_A_PAGE)
}
