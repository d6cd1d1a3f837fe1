//! Long lists, a page at a time, so that ten thousand rows cost no more than ten.

use std::ops::Range;

use egui::{Id, Ui};

use super::{Field, Icon, hint, icon_button};
use crate::scenario::limits::grouped;

pub struct Pager {
    /// What a row is, such as "piece".
    pub noun: &'static str,
    pub page_length: usize,
}

impl Pager {
    /// The rows to show out of `count`, under controls for turning the page if there are several.
    pub fn show(&self, ui: &mut Ui, count: usize) -> Range<usize> {
        if count <= self.page_length {
            return 0..count;
        }
        let Self { noun, page_length } = *self;
        let last_start = count - page_length;
        let remembered = ui.data(|data| data.get_temp(self.id()));
        let mut first: usize = last_start.min(remembered.unwrap_or(0));
        ui.horizontal(|ui| {
            if icon_button(ui, Icon::Previous, &format!("Earlier {noun}s")).clicked() {
                first = first.saturating_sub(page_length);
            }
            let (name, number) = (format!("First {noun} shown"), (first + 1).to_string());
            let typed = Field::new(&name, &number, 56.0).tooltip(&name).show(ui);
            if let Some(number) = typed.and_then(|text| text.trim().parse::<usize>().ok()) {
                first = number.saturating_sub(1).min(last_start);
            }
            hint(
                ui,
                format!("to {} of {}", first + page_length, grouped(count)),
            );
            if icon_button(ui, Icon::Next, &format!("Later {noun}s")).clicked() {
                first = last_start.min(first + page_length);
            }
        });
        self.turn_to(ui, first);
        first..first + page_length
    }

    pub fn turn_to(&self, ui: &Ui, row: usize) {
        ui.data_mut(|data| data.insert_temp(self.id(), row));
    }

    fn id(&self) -> Id {
        Id::unique(("pager", self.noun))
    }
}
