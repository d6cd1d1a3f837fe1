//! No way of leaving a scenario loses its edits.

use super::*;

impl Window {
    /// Dies once the autosave has caught up, and restores what the next window offers.
    fn crash_and_restore(mut self) -> Self {
        self.wait_until(|window| !window.app().autosave.is_busy());
        let mut window = self.restart(true);
        window.click("Restore");
        window.settle();
        window
    }

    fn unsaved_gammas(&self) -> Vec<String> {
        let unsaved = self.app().editor.unsaved();
        unsaved.map(|it| it.scenario.gamma.to_string()).collect()
    }
}

#[test]
fn quitting_asks_about_edits_however_they_were_left_behind() {
    let ways: [fn(&mut Window); 4] = [
        |window| window.open_preset("shock-tube"),
        |window| window.chord(CTRL, Key::N),
        |window| {
            window.rewrite("other.json", "3");
            window.drop_file("other.json");
        },
        |window| window.send([Event::Paste(preset("dry-bed").to_json())]),
    ];
    for leave in ways {
        let mut window = Window::edited();
        leave(&mut window);
        window.settle();
        assert_ne!(window.app().editor.document().id, 0);
        window.chord(CTRL, Key::Q);
        assert!(window.says("\"Two shocks") && !window.has_closed());
    }
}

#[test]
fn saving_on_the_way_out_takes_each_unsaved_scenario_in_turn() {
    let mut window = Window::edited();
    window.open_preset("shock-tube");
    window.enter("Gamma", "3");
    window.open_preset("dry-bed");
    window.chord(CTRL, Key::Q);
    for (file, gamma) in [("tube.json", "3"), ("slabs.json", "7/5")] {
        assert!(!window.has_closed());
        window.click("Save");
        window.give_path(file);
        let saved = crate::files::open(&window.path(file)).unwrap();
        assert_eq!(saved.gamma.to_string(), gamma);
    }
    assert!(window.has_closed() && window.restart(false).app().dialog.is_none());
}

#[test]
fn edits_set_aside_outlast_a_crash_and_are_in_the_file_menu() {
    let mut window = Window::edited();
    let first = window.app().editor.document().name();
    window.open_preset("shock-tube");
    window.enter("Gamma", "3");
    window.open_preset("dry-bed");
    let mut window = window.crash_and_restore().crash_and_restore();
    let mut gammas = window.unsaved_gammas();
    gammas.sort();
    assert_eq!(gammas, ["3", "7/5"]);
    window.open_preset("dry-bed");
    for name in ["File", "Unsaved edits", &first] {
        window.click(name);
    }
    assert_eq!(window.unsaved_gammas(), ["7/5", "3"]);
}

#[test]
fn what_is_being_typed_counts_when_saving_or_quitting() {
    let mut window = Window::saved_as("mine.json");
    window.write("Gamma", "3");
    window.chord(CTRL, Key::S);
    window.settle();
    let saved = crate::files::open(&window.path("mine.json")).unwrap();
    assert_eq!(saved.gamma.to_string(), "3");
    window.write("Gamma", "4");
    window.press_close_button();
    assert!(window.says("have not been saved") && window.unsaved_gammas() == ["4"]);
}

#[test]
fn pinned_runs_hold_still_and_are_saved_recovered_and_brought_along() {
    let mut window = Window::new();
    window.key(Key::P);
    window.enter("Gamma", "2");
    window.enter("Piece 1 density", "1");
    let has_the_pin = |window: &Window| {
        let pins = window.app().session.pins();
        let pins = pins.map(|run| {
            (
                run.medium().gas.gamma,
                run.initial.state_at(-1.0).unwrap().density,
            )
        });
        Vec::from_iter(pins) == [(5.0 / 3.0, 0.25)]
    };
    let mut window = window.crash_and_restore();
    window.wait_until(has_the_pin);
    window.chord(CTRL, Key::S);
    window.give_path("pinned.json");
    let mut window = window.restart(false);
    window.drop_file("pinned.json");
    window.wait_until(has_the_pin);
    window.open_preset("dry-bed");
    assert_eq!(window.app().session.pin_count(), 0);
    window.click("Bring the pinned runs");
    window.wait_until(has_the_pin);
}

#[test]
fn edits_to_a_scenario_with_no_name_are_offered_as_untitled() {
    let mut window = Window::new();
    window.chord(CTRL, Key::N);
    window.enter("Gamma", "3");
    window.wait_until(|window| !window.app().autosave.is_busy());
    assert!(window.restart(true).says("unsaved edits to \"Untitled\""));
}
