//! Tables, links and keyboards from elsewhere.

use std::fs;

use super::*;

#[test]
fn the_window_says_which_column_became_what_and_asks_when_in_doubt() {
    let mut window = Window::new();
    fs::write(window.path("a.tab"), "# i x1v rho vel1\n2 0 2 3\n3 1 2 3\n").unwrap();
    window.drop_file("a.tab");
    assert!(window.says("x from x1v, density from rho, velocity from vel1; not read: i"));

    fs::write(window.path("b.csv"), "x,rho,h,u\n0,1000,5,3\n1,1000,5,3\n").unwrap();
    window.drop_file("b.csv");
    assert!(window.says("could be the density"));
    window.click("3. h");
    window.click("density");
    window.click("Read");
    window.settle();
    let state = window.plotted().initial.state_at(0.5).unwrap();
    assert_eq!((state.density, state.velocity), (5.0, 3.0));
    assert!(window.says("density from h"));
}

#[test]
fn a_compared_table_is_saved_with_the_scenario_and_can_be_removed() {
    let mut window = Window::new();
    fs::write(window.path("lab.csv"), "x,p\n0,2\n").unwrap();
    window.chord(CTRL_SHIFT, Key::I);
    window.give_path("lab.csv");
    window.chord(CTRL, Key::S);
    window.give_path("with.json");
    let view = crate::files::open(&window.path("with.json")).unwrap().view;
    assert_eq!(*view.tables[0].pressure, [Some(2.0)]);
    assert!(view.shows(crate::scenario::view::Pane::Pressure));
    window.click("Analyse");
    window.click("Remove the tables");
    assert!(window.scenario().view.tables.is_empty());
}

#[test]
fn the_link_dialog_warns_of_more_cells_than_a_page_takes() {
    for (cells, is_refused) in [("20000", false), ("20001", true)] {
        let mut scenario = two_shocks();
        scenario.set("particles", cells).unwrap();
        scenario.set("end_time", "1e-5").unwrap();
        let mut window = Window::on(scenario);
        window.click("File");
        window.click("Copy link…");
        assert_eq!(window.says("A browser will refuse"), is_refused);
    }
}

#[test]
fn a_copied_link_starts_with_the_site_and_opens_when_pasted() {
    let mut window = Window::edited();
    window.click("File");
    window.click("Copy link…");
    window.enter("Site's address", "https://example.org/");
    let Some(egui::OutputCommand::CopyText(link)) = window.clipboard.pop() else {
        panic!("nothing was copied")
    };
    assert!(link.starts_with("https://example.org/#scenario="));
    let scenario = window.scenario().clone();

    let mut window = window.restart(false);
    assert_eq!(window.app().settings.site, "https://example.org/");
    window.key(Key::Escape);
    window.send([Event::Paste(link[..link.len() / 2].into())]);
    window.settle();
    assert!(window.says("cut off or damaged"));
    window.send([Event::Paste(link)]);
    window.settle();
    assert_eq!(*window.scenario(), scenario);
}

#[test]
fn a_key_that_comes_up_as_another_character_works_again() {
    let mut window = Window::new();
    let event = |key, pressed| Event::Key {
        key,
        physical_key: Some(Key::Num8),
        pressed,
        repeat: false,
        modifiers: Modifiers::NONE,
    };
    let mut speeds = vec![window.app().session.speed()];
    for _ in 0..2 {
        // The second press is the key's own repeat, and AltGr is let go before the key is.
        let press = event(Key::OpenBracket, true);
        window.send([press.clone()]);
        speeds.push(window.app().session.speed());
        window.send([press, event(Key::Num8, false)]);
        assert_eq!(speeds.last(), Some(&window.app().session.speed()));
    }
    assert!(speeds[0] > speeds[1] && speeds[1] > speeds[2], "{speeds:?}");
}
