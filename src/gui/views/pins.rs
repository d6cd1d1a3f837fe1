//! The legend of the pinned runs, which names what sets each apart.

use egui::{Popup, Rect, RichText, Sense, Ui, vec2};

use super::screen::{Screen, area};
use super::style::Style;
use crate::figure::run_names;
use crate::gui::action::Actions;
use crate::gui::format::sentence;
use crate::gui::theme::Tokens;
use crate::gui::widgets::quiet_button;
use crate::history::Quantity;
use crate::live::Session;
use crate::picture::{Role, Stroke, Surface};

/// In ems, up to the room for the first sign.
const INDENT: f32 = 2.3;

pub fn legend(ui: &mut Ui, session: &Session, style: &Style, actions: &mut Actions) {
    let pins = Vec::from_iter(session.listed_pins());
    let Some(run) = session.run().filter(|_| !pins.is_empty()) else {
        return;
    };
    let scenarios = Vec::from_iter(pins.iter().map(|pin| pin.scenario));
    let (own, names) = run_names(&run.source.scenario, &scenarios);
    let own = own.map_or("this run".into(), |own| format!("this run: {own}"));
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().interact_size.y = 1.5 * style.em;
        ui.spacing_mut().button_padding = style.em * vec2(0.3, 0.1);
        ui.spacing_mut().item_spacing = style.em * vec2(0.3, 0.2);
        ui.set_row_height(1.5 * style.em);
        ui.add_space(INDENT * style.em);
        let stroke = Stroke::solid(Quantity::Density.colour(style.palette), 2.2);
        entry(ui, style, &stroke, &own, None);
        for (pin, name) in pins.iter().zip(names) {
            let (index, warning) = (pin.index, pin.warning.as_deref());
            entry(
                ui,
                style,
                &Role::Pinned(index).stroke(style.palette),
                &name,
                warning,
            );
            let unpin = ui
                .add(quiet_button(RichText::new("×").weak()))
                .accessible_name(format!("Unpin run {}", index + 1));
            if unpin.on_hover_text("Unpin this run").clicked() {
                actions.remove(index, |scenario| &mut scenario.compare);
            }
        }
    });
}

fn entry(ui: &mut Ui, style: &Style, stroke: &Stroke, name: &str, warning: Option<&str>) {
    let text = ui
        .painter()
        .layout_no_wrap(name.into(), style.small(), ui.visuals().text_color());
    // A line's sign, sample, name and button stay in one row.
    if ui.available_size_before_wrap().x < text.size().x + 6.0 * style.em
        && ui.cursor().left() > ui.max_rect().left() + 5.0 * style.em
    {
        ui.end_row();
        ui.set_row_height(1.5 * style.em);
        ui.add_space(INDENT * style.em);
    }
    // The sign always has its room, so that nothing moves as it comes and goes.
    let (room, _) = ui.allocate_exact_size(style.em * vec2(1.6, 1.5), Sense::hover());
    let mut label = RichText::new(name).font(style.small());
    if let Some(warning) = warning {
        warning_sign(ui, room, name, warning);
        label = label.color(Tokens::of(ui).warning);
    }
    let (rect, _) = ui.allocate_exact_size(style.em * vec2(1.4, 1.0), Sense::hover());
    let ends = [0.0, 1.0].map(|side| area(rect).place([side, 0.5]));
    Screen::of(ui, *style).segment(ends, *stroke);
    ui.add(egui::Label::new(label).truncate());
}

/// Its words show on hovering, or on a tap.
fn warning_sign(ui: &mut Ui, room: Rect, name: &str, warning: &str) {
    let (colour, words) = (Tokens::of(ui).warning, sentence(warning));
    let sign = ui
        .place(room, quiet_button(RichText::new("⚠").color(colour)))
        .accessible_name(format!("{name}: {warning}"));
    let is_open = Popup::from_toggle_button_response(&sign).show(|ui| ui.label(&words));
    if is_open.is_none() {
        sign.on_hover_text(words);
    }
}
