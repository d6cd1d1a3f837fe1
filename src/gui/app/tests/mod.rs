//! The whole window, driven as a user would drive it, with no display.

mod careless;
mod dragging;
mod editing;
mod files;
mod lessons;
mod playing;
mod plots;
mod tables;
mod teaching;
mod unsaved;

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use egui::{Event, Key, Modifiers, Pos2, ViewportCommand, ViewportId};
use egui_kittest::kittest::{NodeT, Queryable};
use egui_kittest::{Harness, Node};
use tempfile::TempDir;

use super::App;
use crate::files::Store;
use crate::gui::host::Headless;
use crate::history::Frame;
use crate::picture::Palette;
use crate::scenario::problem::Problem;
use crate::scenario::{Scenario, presets};

const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);

/// Only a hang gets here, however busy the machine.
const PATIENCE: Duration = Duration::from_secs(180);

fn preset(name: &str) -> Scenario {
    presets::find(name).unwrap().scenario.clone()
}

/// The opening scenario, coarser.
fn two_shocks() -> Scenario {
    Scenario {
        particles: 100.0.into(),
        ..preset("two-shocks")
    }
}

struct Window {
    harness: Harness<'static, App>,
    /// The user's folder, and the place for the test's own files.
    folder: Arc<TempDir>,
    /// What the window has asked of the system.
    commands: Vec<ViewportCommand>,
    clipboard: Vec<egui::OutputCommand>,
}

impl Window {
    fn new() -> Self {
        Self::on(two_shocks())
    }

    fn on(scenario: Scenario) -> Self {
        Self::start(scenario, Arc::new(TempDir::new().unwrap()))
    }

    fn start(scenario: Scenario, folder: Arc<TempDir>) -> Self {
        let store = Some(Store::at(folder.path().join("user")));
        let harness = Harness::builder()
            .with_size([1280.0, 1000.0])
            .with_step_dt(1.0 / 60.0)
            .build_eframe(|creation| App::new(&creation.egui_ctx, scenario, None, store, Headless));
        // Sections unfold at once.
        harness
            .ctx
            .all_styles_mut(|style| style.animation_time = 0.0);
        let mut window = Self {
            harness,
            folder,
            commands: Vec::new(),
            clipboard: Vec::new(),
        };
        window.settle();
        window
    }

    /// Ends this window, in good order or as if killed, and starts another for the same user.
    fn restart(mut self, is_killed: bool) -> Self {
        if !is_killed {
            eframe::App::on_exit(self.harness.state_mut(), None);
        }
        let folder = self.folder.clone();
        drop(self);
        Self::start(two_shocks(), folder)
    }

    fn app(&self) -> &App {
        self.harness.state()
    }

    fn scenario(&self) -> &Scenario {
        self.app().editor.scenario()
    }

    /// The problem whose solution is in the plots.
    fn plotted(&self) -> &Problem {
        &self.app().session.run().unwrap().source.problem
    }

    fn shown_frame(&self) -> &Frame {
        let (session, view) = (&self.app().session, &self.scenario().view);
        session.scene(view, Palette::of(false)).unwrap().frame
    }

    fn gamma(&self) -> f64 {
        self.plotted().medium().gas.gamma
    }

    fn cursor(&self) -> f64 {
        self.app().session.cursor()
    }

    fn is_playing(&self) -> bool {
        self.app().session.is_playing()
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn frame(&mut self) {
        self.harness.step();
        let output = self.harness.output();
        self.commands.extend(
            output.viewport_output[&ViewportId::ROOT]
                .commands
                .iter()
                .cloned(),
        );
        self.clipboard
            .extend(output.platform_output.commands.iter().cloned());
    }

    fn send(&mut self, events: impl IntoIterator<Item = Event>) {
        for event in events {
            self.harness.event(event);
            self.frame();
        }
        self.frame();
    }

    #[track_caller]
    fn wait_until(&mut self, condition: impl Fn(&Self) -> bool) {
        let start = Instant::now();
        self.frame();
        while !condition(self) {
            assert!(start.elapsed() < PATIENCE, "the window never got there");
            std::thread::sleep(Duration::from_millis(1));
            self.frame();
        }
    }

    /// Waits for the files and the solver, and checks that every control has a name.
    #[track_caller]
    fn settle(&mut self) {
        self.wait_until(|window| {
            let app = window.app();
            let is_busy = app.validator.is_busy() || app.disk.is_busy() || app.exports.is_busy();
            !is_busy
                && (app.session.is_playing() || app.session.is_settled())
                && app.running.as_ref().is_none_or(|running| {
                    app.session.run().is_some_and(|run| {
                        run.record.is_complete()
                            && !run.source.is_preview
                            && run.source.scenario.has_same_numbers(&running.scenario)
                    })
                })
        });
        self.frame();
        self.harness.check_accessibility();
    }

    /// The control with this name; in a dialog or a menu, if there are several.
    #[track_caller]
    fn control<'a>(&'a self, name: &'a str) -> Node<'a> {
        let mut named = self.harness.query_all_by_label(name);
        let control = named.rfind(|node| node.accesskit_node().role() != egui::Role::Label);
        control.unwrap_or_else(|| panic!("no control is named {name:?}"))
    }

    fn says(&self, words: &str) -> bool {
        let has = |words: &str| {
            self.harness
                .query_all_by_label_contains(words)
                .next()
                .is_some()
        };
        has(words) || has(&words.replace(" = ", "\u{a0}=\u{a0}"))
    }

    fn key(&mut self, key: Key) {
        self.chord(Modifiers::NONE, key);
    }

    fn chord(&mut self, modifiers: Modifiers, key: Key) {
        let event = |pressed| Event::Key {
            key,
            physical_key: None,
            pressed,
            repeat: false,
            modifiers,
        };
        self.send([event(true), event(false)]);
    }

    fn button(&mut self, pos: Pos2, pressed: bool) {
        let (button, modifiers) = (egui::PointerButton::Primary, Modifiers::NONE);
        self.send([Event::PointerButton {
            pos,
            button,
            pressed,
            modifiers,
        }]);
    }

    fn drag(&mut self, path: &[Pos2]) {
        self.send([Event::PointerMoved(path[0])]);
        self.button(path[0], true);
        self.send(path[1..].iter().map(|&pos| Event::PointerMoved(pos)));
        self.button(path[path.len() - 1], false);
        self.send([Event::PointerGone]);
    }

    #[track_caller]
    fn click(&mut self, name: &str) {
        let centre = self.control(name).rect().center();
        self.drag(&[centre]);
    }

    /// Drags a slider through these shares of its length.
    #[track_caller]
    fn slide(&mut self, name: &str, shares: &[f32]) {
        let rect = self.control(name).rect().shrink(1.0);
        let path: Vec<_> = shares
            .iter()
            .map(|&share| rect.lerp_inside([share, 0.5]))
            .collect();
        self.drag(&path);
    }

    /// Types over what a field holds, a key at a time, and leaves the focus in it.
    #[track_caller]
    fn write(&mut self, name: &str, text: &str) {
        self.click(name);
        self.chord(CTRL, Key::A);
        self.send(text.chars().map(|letter| Event::Text(letter.into())));
    }

    #[track_caller]
    fn enter(&mut self, name: &str, text: &str) {
        self.write(name, text);
        self.key(Key::Enter);
        self.settle();
    }

    /// Answers the dialog that asks for a path with a file in the test's folder.
    fn give_path(&mut self, name: &str) {
        self.wait_until(|window| window.says("Type or paste the file's path"));
        self.frame();
        self.chord(CTRL, Key::A);
        self.send([Event::Paste(self.path(name).to_string_lossy().into())]);
        self.key(Key::Enter);
        self.settle();
    }

    fn open_preset(&mut self, name: &str) {
        let preset = presets::find(name).unwrap();
        for name in ["File", "Presets", preset.group, &preset.scenario.name] {
            self.click(name);
        }
        self.settle();
    }

    fn go_to(&mut self, time: f64) {
        self.enter("Time", &time.to_string());
    }

    fn press_close_button(&mut self) {
        let viewports = &mut self.harness.input_mut().viewports;
        let viewport = viewports.get_mut(&ViewportId::ROOT).unwrap();
        viewport.events.push(egui::ViewportEvent::Close);
        self.settle();
    }

    fn has_closed(&self) -> bool {
        self.commands.contains(&ViewportCommand::Close)
    }
}
