//! A number's row: its symbol, a slider, and a field for typing it.

use egui::{Button, Id, Label, Response, RichText, Ui};

use crate::gui::action::{Action, Actions, Shown};
use crate::gui::format::{compact, rounded};
use crate::gui::widgets::{Field, SliderScale, error_label, row_label, slider, text_width, unless};
use crate::scenario::Number;
use crate::scenario::conflicts::Feature;
use crate::scenario::setting::Setting;
use crate::scheme::method::Layout;

/// Where a row stands. The same value may have one in each place at once.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Panel,
    /// Over the plots, on one line, with the value that is in force at the present time.
    Bar,
}

pub struct Row<'a> {
    /// A setting's key, or a parameter's name.
    pub key: &'a str,
    pub label: &'a str,
    /// For a screen reader.
    pub name: &'a str,
    pub meaning: &'a str,
    pub scale: SliderScale,
    pub automatic: Option<Automatic<'a>>,
    /// Whether it has the tick for adaptive cells.
    pub has_adaptive_tick: bool,
    pub place: Place,
}

/// A word that may stand in place of the number, with a switch of its own.
pub struct Automatic<'a> {
    pub word: &'a str,
    pub meaning: &'a str,
    /// What the word comes to.
    pub value: f64,
}

impl<'a> Row<'a> {
    pub fn of(setting: Setting, meaning: &'a str, scale: SliderScale, place: Place) -> Self {
        Self {
            key: setting.key(),
            label: setting.symbol(),
            name: setting.name(),
            meaning,
            scale,
            automatic: None,
            has_adaptive_tick: setting == Setting::Particles,
            place,
        }
    }

    /// Edits a setting, from the start or from now.
    pub fn edit(&self, ui: &mut Ui, setting: Setting, shown: &Shown, actions: &mut Actions) {
        let (time, set): (_, fn(_, _) -> _) = match self.place {
            Place::Panel => (shown.now, Action::Set),
            Place::Bar => (Some(shown.session.cursor()), Action::SetInForce),
        };
        let (value, place) = setting.in_force(shown.scenario, time);
        if let Some(value) = self.show(ui, value, shown.faults.at(&place), shown, actions) {
            actions.push(set(setting, value));
        }
    }

    /// Returns the new value if the user changed it.
    pub fn show(
        &self,
        ui: &mut Ui,
        number: &Number,
        error: Option<&str>,
        shown: &Shown,
        actions: &mut Actions,
    ) -> Option<Number> {
        let text = compact(number);
        let word = self
            .automatic
            .as_ref()
            .filter(|it| text.trim().eq_ignore_ascii_case(it.word));
        let value = word.map_or_else(
            || number.value_in(&shown.scope).unwrap_or(f64::NAN),
            |it| it.value,
        );
        let name = match self.place {
            Place::Panel => self.name.to_owned(),
            Place::Bar => format!("{} now", self.name),
        };
        let (unit, gap) = (ui.spacing().interact_size.y, ui.spacing().item_spacing.x);
        let (field_width, switch_width) = (3.0 * unit, 2.6 * unit);
        let is_worded = self.label.chars().count() > 1;
        let is_stacked = is_worded && self.place == Place::Panel;
        if is_stacked {
            ui.add(Label::new(self.label).truncate())
                .on_hover_text(self.meaning);
            ui.add_space(-0.25 * unit);
        }
        let mut edited = None;
        ui.horizontal(|ui| {
            if !is_stacked {
                let width = text_width(ui, self.label).min(0.45 * ui.available_width());
                row_label(ui, self.label, width.max(0.7 * unit)).on_hover_text(self.meaning);
            }
            let has_switch = self.automatic.is_some() || self.has_adaptive_tick;
            let switch_room = if has_switch { switch_width + gap } else { 0.0 };
            let width = ui.available_width() - field_width - gap - switch_room;
            let (moved, response) = slider(
                ui,
                [&format!("{name} slider"), self.meaning],
                value,
                self.scale,
                width,
            );
            sweep_menu(&response, self.key, actions);
            edited = moved.map(|moved| self.snapped(value, moved));
            if let Some(automatic) = &self.automatic
                && switch(ui, automatic.word, word.is_some(), switch_width)
                    .accessible_name(format!("{name}: {}", automatic.word))
                    .on_hover_text(automatic.meaning)
                    .clicked()
            {
                let fixed = |it: &Automatic| Number::typed(&rounded(it.value, 4));
                edited = Some(word.map_or_else(|| Number::typed(automatic.word), fixed));
            }
            if self.has_adaptive_tick {
                adaptive_tick(ui, switch_width, shown, actions);
            }
            let placeholder = self.automatic.as_ref().map(|it| rounded(it.value, 3));
            let field = Field::new(&name, if word.is_some() { "" } else { &text }, field_width)
                .placeholder(placeholder.as_deref().unwrap_or_default());
            if let Some(typed) = field.tooltip(self.meaning).error(error).show(ui) {
                let word = self.automatic.as_ref().filter(|_| typed.trim().is_empty());
                edited = Some(self.read(word.map_or(&typed, |it| it.word)));
            }
        });
        // A bar keeps its height, and the status line has the cause.
        if let Some(cause) = error.filter(|_| self.place == Place::Panel) {
            error_label(ui, format!("{}: {cause}", self.label));
        }
        edited
    }

    fn is_whole(&self) -> bool {
        self.key == Setting::Particles.key()
    }

    /// Away from the old value, so that an arrow key always gets somewhere.
    fn snapped(&self, old: f64, moved: f64) -> Number {
        match self.is_whole() {
            true if moved > old => moved.ceil().into(),
            true => moved.floor().into(),
            false => Number::typed(&rounded(moved, self.digits())),
        }
    }

    /// Three, and more where the slider's range is narrow beside its values.
    fn digits(&self) -> usize {
        let SliderScale::Linear(low, high) = self.scale else {
            return 3;
        };
        let narrowness = low.abs().max(high.abs()) / (high - low);
        3 + (0.5 * narrowness).log10().ceil().clamp(0.0, 14.0) as usize
    }

    /// In a whole number, a comma before three digits can only set off thousands.
    fn read(&self, typed: &str) -> Number {
        let mut groups = typed.trim().split(',').skip(1);
        let is_thousands = |group: &str| group.len() == 3 && group.parse::<u16>().is_ok();
        match self.is_whole() && groups.all(is_thousands) {
            true => Number::typed(&typed.replace(',', "")),
            false => Number::typed(typed),
        }
    }
}

fn switch(ui: &mut Ui, word: &str, is_on: bool, width: f32) -> Response {
    let text = RichText::new(word).small();
    let button = Button::new(if is_on { text } else { text.weak() }).selected(is_on);
    let scope = ui.scope(|ui| {
        ui.spacing_mut().button_padding.x = 2.0;
        ui.add_sized([width, ui.spacing().interact_size.y], button)
    });
    scope.inner
}

fn adaptive_tick(ui: &mut Ui, width: f32, shown: &Shown, actions: &mut Actions) {
    let is_on = shown.scenario.layout == Layout::Adaptive;
    let reason = shown
        .scenario
        .why_not(Feature::Layout(Layout::Adaptive))
        .filter(|_| !is_on);
    let tick = unless(ui, reason, |ui| {
        switch(ui, "adaptive", is_on, width).accessible_name("Adaptive cells")
    });
    let meaning =
        "Cells split and merge as the run goes, and gather at shocks. N is the most there may be.";
    if tick.on_hover_text(meaning).clicked() {
        actions.edit(move |scenario| {
            scenario.layout = if is_on {
                Layout::Auto
            } else {
                Layout::Adaptive
            }
        });
    }
}

fn sweep_menu(slider: &Response, key: &str, actions: &mut Actions) {
    let is_asked =
        slider.contains_pointer() && slider.ctx.input(|input| input.pointer.secondary_clicked());
    let menu =
        egui::Popup::menu(slider).open_memory(is_asked.then_some(egui::SetOpenCommand::Bool(true)));
    menu.at_pointer_fixed().show(|ui| {
        if ui.button("Sweep this value…").clicked() {
            actions.push(Action::Sweep(key.to_owned()));
        }
    });
}

/// A scale that reaches `factor` to either side of a power of ten near `value`.
///
/// It holds still until the value leaves it, so it suits any units and never moves under a drag.
pub fn scale_around(ui: &Ui, name: &str, value: f64, factor: f64) -> SliderScale {
    let scale = |centre: f64| (centre / factor, centre * factor);
    let centre = ui.data_mut(|data| {
        let centre = data.get_temp_mut_or(Id::unique(("scale", name)), 1.0);
        let (low, high) = scale(*centre);
        if value > 0.0 && !(0.999 * low..=1.001 * high).contains(&value) {
            *centre = 10f64.powf(value.log10().round().clamp(-290.0, 290.0));
        }
        *centre
    });
    let (low, high) = scale(centre);
    SliderScale::Logarithmic(low, high)
}

/// A label, and a field for a formula that fills the row, with any fault at `place` below it.
/// Returns what was typed, which is `None` if that was nothing.
pub fn formula_row(
    ui: &mut Ui,
    label: &str,
    field: Field,
    place: &str,
    shown: &Shown,
) -> Option<Option<Number>> {
    let error = shown.faults.within(place).next().map(|(_, cause)| cause);
    let typed = ui.horizontal(|ui| {
        row_label(ui, label, label_width(ui).max(text_width(ui, label)));
        field.width(ui.available_width()).error(error).show(ui)
    });
    if let Some(cause) = error {
        error_label(ui, cause);
    }
    typed
        .inner
        .map(|text| (!text.trim().is_empty()).then(|| Number::typed(&text)))
}

/// That of a word at the left of a row.
pub fn label_width(ui: &Ui) -> f32 {
    3.4 * ui.spacing().interact_size.y
}
