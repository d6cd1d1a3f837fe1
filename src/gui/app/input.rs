//! Input that is for the window as a whole: keys, pastes, dropped files and its size.

use egui::{Context, Event, Key, Vec2, ViewportCommand};

use super::{App, Dialog};
use crate::files;
use crate::gui::action::{Actions, FileAction};
use crate::gui::command::{self, Command};
use crate::platform::IS_BROWSER;

/// What a title bar and a task bar or a dock take from a screen's width and height.
const BARS: Vec2 = Vec2::new(70.0, 90.0);

/// The key that is being held down, by its place on the keyboard.
///
/// egui tells a repeat by the character. A key that goes down as `[` with AltGr may come up as `8`,
/// and then every later `[` would be a repeat.
#[derive(Default)]
pub struct HeldKey(Option<Option<Key>>);

impl HeldKey {
    fn correct_repeats(&mut self, events: &mut [Event]) {
        for event in events {
            match event {
                Event::Key {
                    pressed: true,
                    physical_key,
                    repeat,
                    ..
                } => {
                    let is_held = self.0.replace(*physical_key) == Some(*physical_key);
                    *repeat = is_held && (*repeat || physical_key.is_some());
                }
                Event::Key { physical_key, .. } => _ = self.0.take_if(|it| it == physical_key),
                // egui may drop the release of a key whose place it has no name for.
                Event::ModifiersChanged(_) => _ = self.0.take_if(|it| it.is_none()),
                Event::WindowFocused(_) => self.0 = None,
                _ => {}
            }
        }
    }
}

impl App {
    pub(super) fn read_input(&mut self, ctx: &Context) -> Actions {
        let mut actions = Actions::default();
        ctx.input_mut(|input| self.held_key.correct_repeats(&mut input.events));
        let is_free = self.dialog.is_none() && !egui::Popup::is_any_open(ctx);
        // Esc has already taken the focus away; it does no more unless nothing had it.
        if is_free && self.focus.is_none() && ctx.input(|input| input.key_pressed(Key::Escape)) {
            self.escape(&mut actions);
        }
        self.notice_end_of_gesture(ctx);
        let pressed = command::take_pressed(ctx, |command| self.takes_key_for(command, is_free));
        pressed
            .into_iter()
            .for_each(|command| actions.push(command));
        let takes_paste = self.dialog.is_none() && !ctx.text_edit_focused();
        ctx.input(|input| {
            for event in &input.events {
                if let (Event::Paste(text), true) = (event, takes_paste) {
                    actions.push(FileAction::Paste(text.clone()));
                }
            }
            if let Some(path) = input
                .raw
                .dropped_files
                .first()
                .map(|file| files::from_address(file.path()))
            {
                actions.push(FileAction::open(path));
            }
        });
        self.notice_size(ctx);
        actions
    }

    fn takes_key_for(&self, command: Command, is_free: bool) -> bool {
        use Command::*;
        match command {
            Quit | Larger | Smaller | UsualSize | SwitchTheme => true,
            Help => is_free || matches!(self.dialog, Some(Dialog::Help)),
            // The browser brings the text by itself, and would ask for leave to read it again.
            PasteScenario if IS_BROWSER => false,
            _ => is_free,
        }
    }

    fn escape(&mut self, actions: &mut Actions) {
        if self.notice.take().is_some_and(|notice| notice.is_failure()) {
            return;
        }
        if self.views.is_drawing() {
            actions.push(Command::Draw);
        } else if self.mode.presenting {
            actions.push(Command::Present);
        }
    }

    /// A gesture lasts until the next press of the pointer, or until the focus moves on.
    fn notice_end_of_gesture(&mut self, ctx: &Context) {
        let focus = ctx.memory(|memory| memory.focused());
        let (is_pressed, is_dragging) = ctx.input(|input| {
            let pointer = &input.pointer;
            (
                pointer.any_pressed(),
                pointer.any_down() || pointer.any_released(),
            )
        });
        if is_pressed || (focus != self.focus && !is_dragging) {
            self.editor.end_gesture();
        }
        self.focus = focus;
    }

    fn notice_size(&mut self, ctx: &Context) {
        // Wayland names the screen only once the window is on it.
        let screen = ctx.input(|input| input.viewport().monitor_size);
        if let Some(screen) = screen.filter(|screen| !self.is_fitted && screen.min_elem() > 1.0) {
            self.is_fitted = true;
            fit(ctx, screen);
        }
        let fills_screen = ctx.input(|input| {
            let viewport = input.viewport();
            viewport.fullscreen == Some(true) || viewport.minimized == Some(true)
        });
        if !fills_screen && !self.mode.presenting && !IS_BROWSER {
            let size = ctx.viewport_rect().size() * ctx.zoom_factor();
            self.settings.window_size = Some(size.round().into());
        }
    }
}

/// The window opens no larger than the screen, but that leaves no room for its title or a task bar.
fn fit(ctx: &Context, screen: Vec2) {
    let size = ctx.viewport_rect().size();
    let fitted = size.min(screen - BARS / ctx.zoom_factor());
    if fitted != size {
        ctx.send_viewport_cmd(ViewportCommand::InnerSize(fitted));
        let corner = (screen - fitted) * Vec2::new(0.5, 0.1);
        ctx.send_viewport_cmd(ViewportCommand::OuterPosition(corner.to_pos2()));
    }
}
