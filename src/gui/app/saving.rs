//! Saving, and quitting with nothing lost.

use egui::{Context, ViewportCommand};

use super::{App, Dialog, Quitting};
use crate::files;
use crate::gui::command::Command;
use crate::gui::disk::{Purpose, jobs};
use crate::gui::document::{DocumentId, Origin};
use crate::gui::notice::Notice;
use crate::platform::IS_BROWSER;

impl App {
    pub(super) fn save(&mut self) {
        // A page always downloads, even one of the user's presets.
        match self.editor.origin().path.clone().filter(|_| !IS_BROWSER) {
            Some(path) => self.use_path(Purpose::Save, path),
            None => self.pick(Purpose::Save),
        }
    }

    /// Saves a copy: the open file stays the one that Save writes.
    pub(super) fn save_as_preset(&mut self) {
        let Some(store) = self.autosave.store() else {
            return self.notify(Notice::failure(
                "There is no home folder to keep presets in.",
            ));
        };
        let (scenario, name) = (
            self.editor.scenario().clone(),
            self.editor.document().name(),
        );
        let id = self
            .editor
            .path()
            .is_none()
            .then(|| self.editor.document().id);
        self.disk.push(move |_| {
            let path = store.lock().preset_path(&name);
            Some(jobs::save(path, &scenario, id))
        });
    }

    pub(super) fn saved(&mut self, ctx: &Context, id: Option<DocumentId>, origin: &Origin) {
        if let Some(path) = &origin.path {
            self.settings.remember(path);
            self.notify(Notice::news(format!("Saved {}", files::shown(path))));
        }
        if let Some(id) = id {
            self.editor.set_origin(id, origin);
        }
        if self.quitting == Quitting::OnceSaved {
            self.quit(ctx);
        }
    }

    pub(super) fn quit(&mut self, ctx: &Context) {
        self.quitting = Quitting::No;
        if self.editor.unsaved().next().is_some() {
            self.set_dialog(Some(Dialog::UnsavedEdits));
        } else if self.exports.is_busy() {
            self.set_dialog(Some(Dialog::UnfinishedExport));
        } else {
            self.close(ctx);
        }
    }

    pub(super) fn close(&mut self, ctx: &Context) {
        self.quitting = Quitting::Now;
        ctx.send_viewport_cmd(ViewportCommand::Close);
    }

    pub(super) fn stop_quitting(&mut self) {
        if self.quitting == Quitting::OnceSaved {
            self.quitting = Quitting::No;
        }
    }

    /// The window's own close button asks the same questions as Quit.
    pub(super) fn notice_closing(&mut self, ctx: &Context) {
        if self.quitting != Quitting::Now && ctx.input(|input| input.viewport().close_requested()) {
            if ctx.text_edit_focused() {
                self.after_typing.push(Command::Quit);
                ctx.request_repaint();
            } else {
                self.quit(ctx);
            }
            if self.quitting != Quitting::Now {
                ctx.send_viewport_cmd(ViewportCommand::CancelClose);
                ctx.send_viewport_cmd(ViewportCommand::Minimized(false));
            }
        }
    }

    /// Edits are given up only if the user said so; otherwise the next window offers them.
    pub fn keep_work(&mut self) {
        let kept = (self.quitting != Quitting::Now).then_some(&self.editor);
        self.autosave.write(&self.settings, kept);
        self.autosave.finish();
    }

    #[cfg(target_family = "wasm")]
    pub fn has_unsaved_edits(&self) -> bool {
        self.editor.is_unsaved()
    }

    pub(super) fn finish_files(&mut self) {
        self.exports.cancel();
        self.keep_work();
        self.disk.finish();
        self.exports.finish();
    }
}
