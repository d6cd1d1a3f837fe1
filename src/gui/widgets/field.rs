//! A text field that shows a value and reports what is typed over it.

use egui::text::{CCursor, CCursorRange};
use egui::{Id, Response, Stroke, StrokeKind, TextEdit, Ui};

use crate::gui::theme::{RADIUS, Tokens};

/// More than any formula or caption needs, and few enough to lay out at once after a wild paste.
const MAX_CHARACTERS: usize = 8192;

pub struct Field<'a> {
    name: &'a str,
    value: &'a str,
    width: f32,
    rows: Option<usize>,
    placeholder: &'a str,
    tooltip: &'a str,
    error: Option<&'a str>,
}

/// The text under the user's hands, which the value may spell otherwise: `1,` on the way to `1,5`.
#[derive(Clone)]
struct Draft {
    text: String,
    /// What the value became; `None` until the typing has been applied.
    value: Option<String>,
}

impl<'a> Field<'a> {
    /// `name` is what a screen reader says. No two fields share one, so a field keeps the focus
    /// when it moves.
    pub fn new(name: &'a str, value: &'a str, width: f32) -> Self {
        Self {
            name,
            value,
            width,
            rows: None,
            placeholder: "",
            tooltip: "",
            error: None,
        }
    }

    pub fn id(name: &str) -> Id {
        Id::unique(("field", name))
    }

    /// Makes it a field for prose, at least this high.
    pub fn rows(self, rows: usize) -> Self {
        let rows = Some(rows);
        Self { rows, ..self }
    }

    pub fn placeholder(self, placeholder: &'a str) -> Self {
        Self {
            placeholder,
            ..self
        }
    }

    pub fn tooltip(self, tooltip: &'a str) -> Self {
        Self { tooltip, ..self }
    }

    pub fn error(self, error: Option<&'a str>) -> Self {
        Self { error, ..self }
    }

    /// Returns the new text if the user changed it.
    pub fn show(self, ui: &mut Ui) -> Option<String> {
        self.show_with_response(ui).0
    }

    pub fn show_with_response(self, ui: &mut Ui) -> (Option<String>, Response) {
        let id = Self::id(self.name);
        let mut text = self.text(ui, id);
        let editor = match self.rows {
            Some(rows) => TextEdit::multiline(&mut text).desired_rows(rows),
            None => TextEdit::singleline(&mut text),
        };
        let scale = ui.spacing().interact_size.y / 24.0;
        let editor = editor
            .id(id)
            .desired_width(self.width.max(8.0))
            .margin(scale * egui::vec2(6.0, 4.0))
            .char_limit(MAX_CHARACTERS)
            .hint_text(self.placeholder.to_owned());
        let mut response = ui.add(editor).accessible_name(self.name);
        if response.gained_focus() {
            response.scroll_to_me(None);
            if self.rows.is_none() {
                select_all(ui, id, &text);
            }
        }
        if self.error.is_some() {
            let stroke = Stroke::new(1.5, Tokens::of(ui).error);
            ui.painter()
                .rect_stroke(response.rect, RADIUS, stroke, StrokeKind::Inside);
        }
        let tooltip = self.error.unwrap_or(self.tooltip);
        if !tooltip.is_empty() && !response.has_focus() {
            response = response.on_hover_text(tooltip);
        }
        if !response.changed() {
            return (None, response);
        }
        let draft = Draft {
            text: text.clone(),
            value: None,
        };
        ui.data_mut(|data| data.insert_temp(id, draft));
        (Some(text), response)
    }

    /// The draft while it is being typed and nothing else has changed the value; else the value.
    fn text(&self, ui: &Ui, id: Id) -> String {
        let has_focus = ui.memory(|memory| memory.has_focus(id));
        ui.data_mut(|data| {
            if let Some(mut draft) = data.get_temp::<Draft>(id) {
                data.remove::<Draft>(id);
                let known = draft.value.get_or_insert_with(|| self.value.to_owned());
                if has_focus && known == self.value {
                    data.insert_temp(id, draft.clone());
                    return draft.text;
                }
            }
            self.value.to_owned()
        })
    }
}

/// So that typing replaces a number, as in a spreadsheet.
fn select_all(ui: &Ui, id: Id, text: &str) {
    let mut state = TextEdit::load_state(ui, id).unwrap_or_default();
    let whole = CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()));
    state.cursor.set_char_range(Some(whole));
    state.store(ui, id);
}
