//! The one place where actions take effect.

use egui::{Context, ThemePreference, ViewportCommand};

use super::{App, Dialog};
use crate::files::{Settings, Theme};
use crate::gui::action::{Action, Actions};
use crate::gui::command::Command;
use crate::gui::convergence::Convergence;
use crate::gui::disk::Purpose;
use crate::gui::document::Gesture;
use crate::gui::format::rounded_time;
use crate::gui::notice::Notice;
use crate::gui::pins;
use crate::gui::sweep::Sweep;
use crate::gui::theme::Tokens;
use crate::gui::transport::SPEEDS;
use crate::scenario::Scenario;
use crate::scenario::setting::set_scheme;

const ZOOMS: [f32; 11] = [0.6, 0.7, 0.8, 0.9, 1.0, 1.1, 1.25, 1.5, 1.75, 2.0, 2.5];

/// Puts the theme and the zoom into force.
pub fn apply_settings(ctx: &Context, settings: &Settings) {
    ctx.options_mut(|options| options.fallback_theme = egui::Theme::Light);
    ctx.set_theme(match settings.theme {
        Theme::System => ThemePreference::System,
        Theme::Light => ThemePreference::Light,
        Theme::Dark => ThemePreference::Dark,
    });
    ctx.set_zoom_factor(settings.zoom);
}

/// The next of the increasing `steps` above or below `value`, or `value` if there is none.
fn next<T: Copy + PartialOrd>(steps: &[T], value: T, upward: bool) -> T {
    let found = match upward {
        true => steps.iter().find(|&&step| step > value),
        false => steps.iter().rfind(|&&step| step < value),
    };
    found.copied().unwrap_or(value)
}

/// While a caption has chosen the plots, it is its choice that showing or hiding one changes.
fn edit_under_caption(scenario: &mut Scenario, caption: usize, change: impl FnOnce(&mut Scenario)) {
    let chosen = scenario.lesson.captions[caption]
        .show
        .clone()
        .unwrap_or_default();
    let own = std::mem::replace(&mut scenario.view.show, chosen.clone());
    change(scenario);
    let edited = std::mem::replace(&mut scenario.view.show, own);
    if let Some(caption) = scenario
        .lesson
        .captions
        .get_mut(caption)
        .filter(|_| edited != chosen)
    {
        caption.show = Some(edited);
    }
}

impl App {
    pub fn apply(&mut self, ctx: &Context, actions: Actions) {
        if !actions.0.is_empty() {
            ctx.request_repaint();
        }
        for action in actions.0 {
            self.act(ctx, action);
        }
        self.follow_document(ctx);
    }

    fn act(&mut self, ctx: &Context, action: Action) {
        match action {
            Action::Command(command) => self.run_command(ctx, command),
            Action::Edit(gesture, change) => self.edit(gesture, change),
            Action::Set(setting, value) => {
                let gesture = Some(Gesture::unique(setting));
                let time = self.time_of_change(gesture);
                self.edit(gesture, |scenario| setting.set(scenario, time, value));
            }
            Action::SetInForce(setting, value) => {
                let gesture = Some(Gesture::unique(setting));
                let in_force = setting.changed_at(self.editor.scenario(), self.session.cursor());
                let time = self.time_of_change(gesture).or(in_force);
                self.edit(gesture, |scenario| setting.set(scenario, time, value));
            }
            Action::SetScheme(scheme) => {
                let time = self.time_of_change(None);
                self.edit(None, |scenario| set_scheme(scenario, time, scheme));
            }
            Action::Pause => self.session.pause(),
            Action::Seek(time) => self.session.seek(time),
            Action::SetSpeed(speed) => self.session.set_speed(speed),

            Action::Sweep(key) => self.sweep(&key),
            Action::SetTheme(theme) => {
                self.settings.theme = theme;
                apply_settings(ctx, &self.settings);
            }
            Action::Focus(id) => ctx.memory_mut(|memory| memory.request_focus(id)),
            Action::Notify(notice) => self.notify(*notice),
            Action::CloseDialog => self.set_dialog(None),
            Action::CopyText(text) => {
                ctx.copy_text(text);
                self.notify(Notice::news("Copied to the clipboard."));
            }
            Action::CopyImage(image) => self.copy_image(ctx, image),
            Action::Several(actions) => actions.into_iter().for_each(|it| self.act(ctx, it)),
            Action::File(action) => self.act_on_files(ctx, action),
        }
    }

    fn edit(&mut self, gesture: Option<Gesture>, change: impl FnOnce(&mut Scenario)) {
        // News may offer to undo, which would now undo something else.
        self.notice.take_if(|notice| !notice.is_failure());
        let chooser = self.lesson().and(
            self.editor
                .scenario()
                .caption_choosing_plots(self.session.cursor()),
        );
        let before = self.viewed().view.show.clone();
        self.editor.edit(gesture, |scenario| match chooser {
            Some(caption) => edit_under_caption(scenario, caption, change),
            None => change(scenario),
        });
        let after = self.viewed().view.show.clone();
        self.opened_panes
            .retain(|pane| after.contains(pane) || !before.contains(pane));
        self.opened_panes
            .extend(after.iter().filter(|pane| !before.contains(pane)));
    }

    /// When an edit takes effect, if not from the start. A whole drag is one change, at the time
    /// when it began, however far the run plays on meanwhile.
    fn time_of_change(&mut self, gesture: Option<Gesture>) -> Option<f64> {
        if !self.mode.from_now {
            return None;
        }
        if !gesture.is_some_and(|gesture| self.editor.is_amid(gesture)) {
            self.change_time = rounded_time(self.session.cursor(), 4, self.session.end_time());
            self.session.seek(self.change_time);
        }
        Some(self.change_time).filter(|&time| time > 0.0)
    }

    pub fn notify(&mut self, notice: Notice) {
        if notice.is_failure() {
            self.stop_quitting();
        }
        self.notice = Some(notice);
    }

    pub(super) fn set_dialog(&mut self, dialog: Option<Dialog>) {
        self.gallery.close();
        self.dialog = dialog;
    }

    fn run_command(&mut self, ctx: &Context, command: Command) {
        use Command::*;
        let question = self.open_question();
        let session = &mut self.session;
        match command {
            PlayPause => session.toggle(),
            StepBack => session.step(-1),
            StepForward => session.step(1),
            Restart => session.restart(),
            GoToEnd => {
                session.pause();
                session.seek(session.end_time());
            }
            Slower | Faster => {
                session.set_speed(next(
                    &SPEEDS.map(|it| it.0),
                    session.speed(),
                    command == Faster,
                ));
            }
            Loop => session.set_looping(!session.is_looping()),
            Stop => {
                if let Some(progress) = session.status().progress {
                    session.set_stopped(!progress.is_stopped);
                }
            }
            GoOn if question.is_some() => self.answered = question,
            GoOn if !session.is_playing() && session.cursor() < session.end_time() => {
                session.play();
            }
            GoOn | NextCaption | PreviousCaption => {
                self.skip_to_caption(command != PreviousCaption);
            }
            Captions => self.mode.captions ^= true,
            Undo => self.editor.undo(),
            Redo => self.editor.redo(),
            FromNow => self.mode.from_now ^= true,
            Draw => self.views.set_drawing(!self.views.is_drawing()),
            EditLesson => {
                self.mode.lesson_editor ^= true;
                self.mode.captions = true;
            }
            Pin => self.pin(),
            Unpin => self.edit(None, |scenario| scenario.compare.clear()),
            Sweep => {
                let first = self
                    .editor
                    .scenario()
                    .parameters
                    .names()
                    .next()
                    .map(str::to_owned);
                self.sweep(first.as_deref().unwrap_or("gamma"));
            }
            Mend => {
                let status = session.status();
                let remedies = status.remedies().iter();
                self.edit(None, |scenario| {
                    remedies.for_each(|remedy| remedy.apply(scenario));
                });
            }
            Vouch => self.edit(None, Scenario::vouch_for_words),
            FinerReference => self.toggle_finer_reference(),
            Convergence => self.study_convergence(),
            New => self.start_new(),
            Gallery => self.set_dialog(Some(Dialog::Gallery)),
            Open => self.pick(Purpose::Open),
            OpenPath => self.type_path(Purpose::Open),
            Import => self.pick(Purpose::Import),
            PlotTable => self.pick(Purpose::Plot),
            RemoveTables => self.edit(None, |scenario| scenario.view.tables.clear()),
            CopyLink => self.offer_link(),
            Save => self.save(),
            SaveAs => self.pick(Purpose::Save),
            SaveAsPreset => self.save_as_preset(),
            Export => {
                session.pause();
                self.set_dialog(Some(Dialog::Export));
            }
            CopyScenario => self.copy_scenario(),
            PasteScenario => ctx.send_viewport_cmd(ViewportCommand::RequestPaste),
            CopyFigure => self.copy_figure(),
            Quit => self.quit(ctx),
            Fit => self.views.fit(),
            ZoomIn => self.views.zoom(1.5),
            ZoomOut => self.views.zoom(1.0 / 1.5),
            PanLeft => self.views.pan(-0.1),
            PanRight => self.views.pan(0.1),
            Present => self.present(ctx, !self.mode.presenting),
            SidePanel => self.mode.side_panel[usize::from(self.mode.presenting)] ^= true,
            SwitchTheme => {
                let other = if Tokens::of(ctx).dark {
                    Theme::Light
                } else {
                    Theme::Dark
                };
                self.act(ctx, Action::SetTheme(other));
            }
            Larger | Smaller => self.zoom(ctx, next(&ZOOMS, self.settings.zoom, command == Larger)),
            UsualSize => self.zoom(ctx, 1.0),
            Help if matches!(self.dialog, Some(Dialog::Help)) => self.set_dialog(None),
            Help => self.set_dialog(Some(Dialog::Help)),
            About => self.set_dialog(Some(Dialog::About)),
        }
    }

    /// To the next or the previous caption, or else to that end of the run.
    fn skip_to_caption(&mut self, forward: bool) {
        let captions = self
            .lesson()
            .map(|_| self.editor.scenario().timeline())
            .unwrap_or_default();
        let mut times = vec![0.0];
        times.extend(captions.iter().map(|caption| caption.0));
        times.push(self.session.end_time());
        self.session.pause();
        self.session
            .seek(next(&times, self.session.cursor(), forward));
    }

    fn pin(&mut self) {
        let Some(run) = self
            .running
            .as_ref()
            .map(|running| running.scenario.clone())
        else {
            return;
        };
        let text = if pins::has_room(self.editor.scenario()) {
            self.edit(None, |scenario| pins::pin(scenario, &run));
            "Pinned. Change something to compare with this run."
        } else {
            "No more runs can be pinned. Remove one first."
        };
        self.notify(Notice::news(text));
    }

    fn toggle_finer_reference(&mut self) {
        let is_wanted = !self.session.finer_reference();
        let problem = self.session.run().map(|run| &run.source.problem);
        if is_wanted && problem.is_some_and(|problem| !problem.can_be_refined()) {
            self.notify(Notice::news("N is too near its limit for a finer run."));
        } else {
            self.session.set_finer_reference(is_wanted);
        }
    }

    fn sweep(&mut self, key: &str) {
        let sweep = Sweep::of(key, &self.shown());
        self.set_dialog(Some(Dialog::Sweep(sweep)));
    }

    fn study_convergence(&mut self) {
        if let Some(running) = &self.running {
            let study = Convergence::new(
                running.scenario.clone(),
                running.problem.clone(),
                &self.waker,
            );
            self.session.pause();
            self.set_dialog(Some(Dialog::Convergence(Box::new(study))));
        }
    }

    fn present(&mut self, ctx: &Context, presenting: bool) {
        self.mode.presenting = presenting;
        ctx.send_viewport_cmd(ViewportCommand::Fullscreen(presenting));
        ctx.memory_mut(egui::Memory::stop_text_input);
    }

    fn zoom(&mut self, ctx: &Context, zoom: f32) {
        self.settings.zoom = zoom;
        apply_settings(ctx, &self.settings);
    }
}
