//! The panel in which a teacher writes a lesson.

use egui::{RichText, ScrollArea, Sides, Ui};

use crate::gui::action::{Action, Actions, Shown};
use crate::gui::command::Command;
use crate::gui::format::rounded_time;
use crate::gui::sweep::slider_choices;
use crate::gui::theme::Tokens;
use crate::gui::widgets::{
    Field, Icon, Pager, drop_down, error_label, hint, icon_button, primary_button, remove_button,
};
use crate::picture::narration;
use crate::scenario::Number;
use crate::scenario::lesson::Caption;

const PAGER: Pager = Pager {
    noun: "caption",
    page_length: 12,
};

pub fn editor(ui: &mut Ui, shown: &Shown, actions: &mut Actions) {
    let (_, close) = Sides::new().show(
        ui,
        |ui| ui.heading("Lesson"),
        |ui| icon_button(ui, Icon::Close, "Close the lesson editor"),
    );
    if close.clicked() {
        actions.push(Command::EditLesson);
    }
    hint(
        ui,
        "Go to a time and add a caption. Each stays until the next. It can quote the run, as in {{density at 0.5}} or {{peak_density}}.",
    );
    let captions = &shown.scenario.lesson.captions;
    if primary_button(ui, "Add a caption now").clicked() {
        let time = rounded_time(shown.session.cursor(), 3, shown.session.end_time());
        let index = captions
            .iter()
            .take_while(|it| it.at.value_in(&shown.scope).is_ok_and(|at| at <= time))
            .count();
        PAGER.turn_to(ui, index);
        actions.push(Action::Pause);
        actions.push(Action::Seek(time));
        actions.push(Action::Focus(Field::id(&text_name(index))));
        actions.edit(move |scenario| {
            let captions = &mut scenario.lesson.captions;
            let caption = Caption {
                at: time.into(),
                pause: time > 0.0,
                ..Caption::default()
            };
            captions.insert(index.min(captions.len()), caption);
        });
    }
    ScrollArea::vertical()
        .auto_shrink(false)
        .content_margin(1)
        .show(ui, |ui| {
            for index in PAGER.show(ui, captions.len()) {
                ui.add_space(8.0);
                caption_editor(ui, index, &captions[index], shown, actions);
            }
        });
}

fn text_name(index: usize) -> String {
    format!("Text of caption {}", index + 1)
}

fn caption_editor(
    ui: &mut Ui,
    index: usize,
    caption: &Caption,
    shown: &Shown,
    actions: &mut Actions,
) {
    let number = index + 1;
    let error = shown.faults.at(&format!("lesson[{index}].at"));
    let mut edited = caption.clone();
    ui.horizontal(|ui| {
        ui.label("t =");
        let (name, at) = (format!("Time of caption {number}"), caption.at.to_string());
        let field = Field::new(&name, &at, 64.0).tooltip("When the caption appears.");
        if let Some(typed) = field.error(error).show(ui) {
            edited.at = Number::typed(&typed);
        }
        ui.checkbox(&mut edited.pause, "Pause here")
            .accessible_name(format!("Pause at caption {number}"));
        if remove_button(ui, &format!("Remove caption {number}")) {
            actions.remove(index, |scenario| &mut scenario.lesson.captions);
        }
    });
    if let Some(cause) = error {
        error_label(ui, cause);
    } else if caption
        .at
        .value_in(&shown.scope)
        .is_ok_and(|at| at > shown.session.end_time())
    {
        let warning = RichText::new("This is after the end of the run.").small();
        ui.label(warning.color(Tokens::of(ui).warning));
    }
    let name = text_name(index);
    let field = Field::new(&name, &caption.text, ui.available_width()).rows(2);
    if let Some(text) = field.placeholder("What should the class see?").show(ui) {
        edited.text = text;
    }
    extras(ui, index, &mut edited, shown);
    if edited != *caption {
        actions.adjust(&name, move |scenario| {
            if let Some(caption) = scenario.lesson.captions.get_mut(index) {
                *caption = edited;
            }
        });
    }
}

/// The answer, the slider and the plots.
fn extras(ui: &mut Ui, index: usize, caption: &mut Caption, shown: &Shown) {
    let number = index + 1;
    let name = format!("Answer of caption {number}");
    let field = Field::new(&name, &caption.answer, ui.available_width()).rows(1);
    if let Some(answer) = field
        .placeholder("The answer, if that was a question")
        .show(ui)
    {
        caption.answer = answer;
    }
    let misquoted = [&caption.text, &caption.answer]
        .into_iter()
        .find_map(|text| narration::fault(text, shown.scenario));
    let unknown_slider = shown.faults.at(&format!("lesson[{index}].slider"));
    if let Some(cause) = misquoted.as_deref().or(unknown_slider) {
        error_label(ui, cause);
    }
    ui.horizontal(|ui| {
        let mut sliders = vec![("", "No slider", "")];
        sliders.extend(slider_choices(shown.scenario));
        let (name, current) = (format!("Slider of caption {number}"), caption.slider.clone());
        if let Some(key) = drop_down(ui, &name, 130.0, &*current, &sliders) {
            key.clone_into(&mut caption.slider);
        }
        let mut chooses = caption.show.is_some();
        let tick = ui.checkbox(&mut chooses, "Its own plots").accessible_name(format!("Plots of caption {number}"));
        if tick.on_hover_text("From this caption on, show the plots that you choose in the View menu while it is up.").changed() {
            caption.show = chooses.then(|| shown.scenario.view_at(shown.session.cursor()).show.clone());
        }
    });
}
