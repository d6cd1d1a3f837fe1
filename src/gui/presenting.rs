//! The bar that stands in for the menus and the side panel in front of a class.

use egui::{Align, Label, Layout, RichText, Ui, vec2};

use super::action::{Actions, Shown};
use super::command::Command;
use super::panel::slider_row;
use super::transport::command_button;
use super::widgets::{Icon, icon_button};
use crate::scenario::setting::Setting;

/// The title, γ and the first named slider. A lesson offers its own sliders instead.
pub fn title_bar(ui: &mut Ui, shown: &Shown, actions: &mut Actions) {
    let unit = ui.spacing().interact_size.y;
    let named = shown.scenario.parameters.names().take(1);
    let keys = [(Setting::Gamma.key(), 8.6)]
        .into_iter()
        .chain(named.map(|name| (name, 15.0)));
    let size = vec2(ui.available_width(), unit);
    ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), |ui| {
        let leave = icon_button(ui, Icon::Close, "Stop presenting");
        if leave.on_hover_text("Stop presenting  (Esc)").clicked() {
            actions.push(Command::Present);
        }
        command_button(ui, Icon::Panel, Command::SidePanel, actions);
        for (key, width) in keys.filter(|_| shown.lesson.is_none()) {
            if ui.available_width() > (width + 7.0) * unit {
                let layout = Layout::top_down(Align::Min);
                ui.allocate_ui_with_layout(vec2(width * unit, unit), layout, |ui| {
                    slider_row(ui, key, shown, actions);
                });
                ui.add_space(0.5 * unit);
            }
        }
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            let title = RichText::new(shown.editor.document().title()).heading();
            ui.add(Label::new(title).truncate());
        });
    });
}
