//! The colours and sizes that the whole window is drawn with.

use egui::{Color32, Context, Id};

/// The look in force: a theme, at the desk or on a projector.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tokens {
    pub dark: bool,
    /// Behind the plots.
    pub canvas: Color32,
    /// Behind the panels, menus and dialogs.
    pub panel: Color32,
    /// Behind fields and buttons.
    pub field: Color32,
    /// Hairlines, frames and grids.
    pub outline: Color32,
    pub text: Color32,
    /// Ticks, hints and other quiet text.
    pub muted: Color32,
    /// What is chosen, focused or can be dragged, and the time cursor.
    pub accent: Color32,
    pub warning: Color32,
    pub error: Color32,
    /// What line widths, dots and margins in a plot are multiplied by.
    pub weight: f32,
}

const fn rgb(hex: u32) -> Color32 {
    let [_, red, green, blue] = hex.to_be_bytes();
    Color32::from_rgb(red, green, blue)
}

const LIGHT: Tokens = Tokens {
    dark: false,
    canvas: rgb(0xffffff),
    panel: rgb(0xf4f5f8),
    field: rgb(0xffffff),
    outline: rgb(0xd9dde5),
    text: rgb(0x1c2230),
    muted: rgb(0x5d6678),
    accent: rgb(0x2563d9),
    warning: rgb(0x935b00),
    error: rgb(0xc22b2b),
    weight: 1.0,
};

const DARK: Tokens = Tokens {
    dark: true,
    canvas: rgb(0x12151c),
    panel: rgb(0x1b1f29),
    field: rgb(0x262b38),
    outline: rgb(0x333a4a),
    text: rgb(0xe6e9f0),
    muted: rgb(0x9aa3b5),
    accent: rgb(0x6ea3ff),
    warning: rgb(0xeab456),
    error: rgb(0xff8080),
    weight: 1.0,
};

impl Tokens {
    pub fn of(ctx: &Context) -> Self {
        let presenting = ctx.data(|data| data.get_temp(Id::new("presenting")));
        Self {
            weight: if presenting == Some(true) { 1.8 } else { 1.0 },
            ..if ctx.theme() == egui::Theme::Dark {
                DARK
            } else {
                LIGHT
            }
        }
    }
}
