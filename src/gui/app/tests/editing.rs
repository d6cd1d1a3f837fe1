use super::*;
use crate::physics::ends::End;
use crate::physics::medium::Equation;
use crate::scenario::parameters::Parameter;
use crate::scenario::{Change, Number, Piece};
use crate::scheme::method::{Layout, Minimiser, Scheme};

#[test]
fn gamma_n_tau_and_a_piece_can_be_edited_while_it_plays() {
    let mut window = Window::new();
    window.key(Key::OpenBracket);
    window.key(Key::OpenBracket);
    window.key(Key::OpenBracket);
    for (field, text) in [
        ("Gamma", "7/5"),
        ("Particles", "64"),
        ("Time step", "0,02"),
        ("Piece 2 density", "1 + x^2"),
    ] {
        let before = window.cursor();
        window.enter(field, text);
        assert!(window.is_playing() && window.cursor() > before, "{field}");
    }
    let (problem, method) = (window.plotted(), window.plotted().first_phase().method);
    assert_eq!(
        (window.gamma(), method.particles, method.tau),
        (1.4, 64, Some(0.02))
    );
    assert_eq!(problem.initial.state_at(1.0).unwrap().density, 2.0);
    assert_eq!(window.scenario().gamma.to_string(), "7/5");
    assert_eq!(window.shown_frame().solver_cells, 64);
}

#[test]
fn every_other_setting_reaches_the_solver() {
    let mut window = Window::new();
    window.key(Key::Space);
    for name in [
        "Diffusion",
        "Gas, geometry and force",
        "Method",
        "Words and sliders",
        "DIRK2",
        "Layout",
        "Equal masses",
        "Minimiser",
        "Trust region",
    ] {
        window.click(name);
    }
    for (field, text) in [
        ("Kappa", "2"),
        ("End time", "pi/10"),
        ("Viscosity", "0"),
        ("Alpha", "1"),
        ("Name", "Mine"),
    ] {
        window.enter(field, text);
    }
    let (problem, phase) = (window.plotted(), window.plotted().first_phase());
    assert_eq!(
        (problem.medium().equation, problem.end_time),
        (Equation::Diffusion, std::f64::consts::PI / 10.0)
    );
    let method = phase.method;
    assert_eq!(
        (method.scheme, method.layout, method.minimiser),
        (Scheme::Dirk2, Layout::EqualMass, Minimiser::TrustRegion)
    );
    assert_eq!(
        (phase.medium.gas.kappa, method.viscosity, method.alpha),
        (2.0, 0.0, 1.0)
    );
    assert!(
        window
            .commands
            .contains(&ViewportCommand::Title("Mine — Shockscope".into()))
    );
}

#[test]
fn kappa_and_the_sound_speed_are_shown_beside_gamma() {
    let mut window = Window::new();
    window.click("Gas, geometry and force");
    // The paper's κ is 1/3 at γ = 3, which makes the sound speed equal to the density.
    window.enter("Gamma", "3");
    assert!(window.says("sound speed 0.25") && window.says("κ = 0.333,  γ = 3"));
    window.click("Kappa: paper");
    assert_eq!(window.control("Kappa").value().unwrap(), "0.3333");
    window.click("Kappa: paper");
    assert_eq!(window.scenario().kappa.to_string(), "paper");
}

#[test]
fn a_wrong_value_is_marked_and_the_last_good_picture_stays() {
    let mut window = Window::new();
    window.enter("Gamma", "0.5");
    assert!(window.says("γ: must be from 1 to 20"));
    window.enter("Piece 1 density", "sinn(x)");
    assert!(window.says("density: unknown"));
    assert_eq!(
        (window.gamma(), window.control("Gamma").value().unwrap()),
        (5.0 / 3.0, "0.5".into())
    );
    window.enter("Gamma", "2");
    window.enter("Piece 1 density", "1");
    assert!(!window.says("Not applied"));
    assert_eq!(window.gamma(), 2.0);
}

#[test]
fn a_burst_of_edits_ends_on_the_last_with_no_stale_picture() {
    let mut window = Window::new();
    window.key(Key::End);
    let mut newest_shown = 0.0;
    for edit in 1..=1000 {
        window
            .control("Gamma slider")
            .set_value_accesskit(2.0 + f64::from(edit) / 1000.0);
        window.frame();
        let shown = window.shown_frame().medium.gas.gamma;
        assert!(
            shown >= newest_shown,
            "went back from {newest_shown} to {shown}"
        );
        newest_shown = shown;
    }
    window.settle();
    assert_eq!((window.gamma(), window.app().session.time()), (3.0, 1.6));
}

#[test]
fn a_drag_or_a_spell_of_typing_is_one_step_to_undo() {
    let mut window = Window::new();
    let mut steps = vec![window.scenario().clone()];
    window.slide("Gamma slider", &[0.3, 0.4, 0.5, 0.6]);
    steps.push(window.scenario().clone());
    window.slide("Gamma slider", &[0.6, 0.8, 1.0]);
    steps.push(window.scenario().clone());
    window.enter("Particles", "128");
    steps.push(window.scenario().clone());
    assert_eq!(window.gamma(), 7.0);
    for expected in steps.iter().rev().skip(1) {
        window.chord(CTRL, Key::Z);
        assert_eq!(window.scenario(), expected);
    }
    assert!(!window.app().editor.is_unsaved());
    for expected in &steps[1..] {
        window.chord(CTRL_SHIFT, Key::Z);
        assert_eq!(window.scenario(), expected);
    }
}

#[test]
fn pieces_can_be_added_and_removed_but_one_stays() {
    let mut window = Window::new();
    for (kind, segments) in [("A piece", 3), ("A self-similar profile", 4)] {
        window.click("Add initial data");
        window.click(kind);
        window.settle();
        assert_eq!(window.plotted().initial.segments.len(), segments);
    }
    for _ in 0..4 {
        window.click("Remove piece 1");
    }
    assert!(matches!(
        window.scenario().initial[..],
        [Piece::Profile { .. }]
    ));
}

#[test]
fn ends_can_be_walls_pistons_or_a_periodic_pair() {
    let mut window = Window::new();
    let choose = |window: &mut Window, end, kind| {
        window.click(end);
        window.click(kind);
        window.settle();
    };
    choose(&mut window, "Left end", "Periodic");
    assert!(matches!(
        window.plotted().ends,
        [End::Periodic, End::Periodic]
    ));
    choose(&mut window, "Right end", "Piston");
    window.enter("Right piston's velocity", "-t/2");
    let [left, End::Piston(velocity)] = &window.plotted().ends else {
        panic!("no piston")
    };
    assert!(left.is_wall() && velocity.at(1.0, [0.0, 1.6]) == -0.5);
}

#[test]
fn an_edit_from_now_is_a_change_that_can_be_removed() {
    let mut window = Window::new();
    window.go_to(0.8);
    for name in ["Method", "Changes in mid-flight", "From now"] {
        window.click(name);
    }
    window.enter("Gamma", "3");
    window.click("VPS1a");
    window.settle();
    let change = Change {
        at: 0.8.into(),
        gamma: Some(3.0.into()),
        scheme: Some(Scheme::Vps1a),
        ..Change::default()
    };
    assert_eq!(window.scenario().changes, [change]);
    assert_eq!(
        window
            .plotted()
            .phases
            .iter()
            .map(|it| it.medium.gas.gamma)
            .collect::<Vec<_>>(),
        [5.0 / 3.0, 3.0]
    );
    assert!(window.says("γ = 3, VPS1a"));
    window.go_to(0.4);
    assert_eq!(window.control("Gamma").value().unwrap(), "5/3");
    window.click("Remove change 1");
    assert_eq!(*window.scenario(), two_shocks());
}

#[test]
fn a_drag_from_now_makes_one_change_though_the_run_plays_on() {
    let mut window = Window::new();
    window.key(Key::N);
    window.slide("Gamma slider", &[0.3, 0.4, 0.5, 0.6, 1.0]);
    let [
        Change {
            at,
            gamma: Some(Number::Plain(7.0)),
            ..
        },
    ] = &window.scenario().changes[..]
    else {
        panic!("{:?}", window.scenario().changes)
    };
    let at = at.value().unwrap();
    window.wait_until(|window| window.cursor() > at);
}

#[test]
fn ten_thousand_pieces_are_shown_a_page_at_a_time() {
    let piece = |index: i32| Piece::uniform(index.into(), (index + 1).into(), 1.0, 0.0);
    let mut window = Window::on(Scenario {
        initial: (0..10_000).map(piece).collect(),
        ..two_shocks()
    });
    window.key(Key::Space);
    assert!(
        window
            .harness
            .query_all_by_label_contains("Remove piece")
            .count()
            < 10
    );
    window.enter("First piece shown", "9000");
    window.enter("Piece 9001 density", "2");
    assert_eq!(
        window.plotted().initial.state_at(9000.5).unwrap().density,
        2.0
    );
}

#[test]
fn a_table_of_two_million_points_is_one_row() {
    let x = (0..=2_000_000).map(f64::from).collect();
    let density = (0..=2_000_000).map(|_| 1.0).collect();
    let initial = vec![Piece::Points {
        x,
        density,
        velocity: Default::default(),
        pressure: Default::default(),
    }];
    let mut window = Window::on(Scenario {
        initial,
        ..two_shocks()
    });
    window.key(Key::Space);
    assert!(window.says("2,000,001 points, from 0 to 2e6"));
    window.enter("Gamma", "2");
    assert_eq!(window.gamma(), 2.0);
}

#[test]
fn a_value_counts_once_it_is_finished_and_escape_takes_it_back() {
    let mut window = Window::new();
    window.write("Particles", "25");
    assert_eq!(*window.scenario(), two_shocks());
    window.key(Key::Escape);
    assert_eq!(*window.scenario(), two_shocks());
    window.write("Particles", "25");
    window.key(Key::Tab);
    window.write("Piece 2 density", "3");
    window.click("Remove piece 1");
    window.settle();
    assert_eq!(window.shown_frame().solver_cells, 25);
    assert_eq!(window.plotted().initial.state_at(1.0).unwrap().density, 3.0);
}

#[test]
fn a_new_place_for_a_jump_moves_both_pieces_and_an_overlap_is_told_in_words() {
    let mut window = Window::new();
    for (field, other, place) in [
        ("Piece 1 to", "Piece 2 from", "-0.5"),
        ("Piece 2 from", "Piece 1 to", "1/3"),
    ] {
        window.enter(field, place);
        assert_eq!(window.control(other).value().unwrap(), place);
    }
    window.enter("Piece 2 from", "-2");
    assert!(window.says("piece 1") && !window.says("initial["));
}

#[test]
fn a_slider_can_be_made_named_used_and_swept() {
    let mut window = Window::new();
    window.click("Words and sliders");
    window.enter("Name of a new slider", "pi");
    assert!(window.scenario().parameters.is_empty());
    for (field, text) in [
        ("Name of a new slider", "speed"),
        ("Piece 1 velocity", "2*speed"),
        ("Slider of speed: to", "3"),
        ("Label of speed", "Impact"),
    ] {
        window.enter(field, text);
    }
    window.slide("Impact (speed) slider", &[0.5, 1.0]);
    window.settle();
    let velocity = |problem: &Problem| problem.initial.state_at(-1.0).unwrap().velocity;
    assert_eq!(velocity(window.plotted()), 6.0);
    window.key(Key::W);
    window.click("Sweep");
    for (field, text) in [("Impact (speed)", "0.5"), ("Gamma", "2")] {
        window.enter(field, text);
    }
    let family = |window: &Window| {
        let pins = window.app().session.pins();
        Vec::from_iter(pins.map(|run| (velocity(run), run.medium().gas.gamma)))
    };
    window.wait_until(|window| family(window) == [0.0, 2.0, 4.0, 6.0].map(|u| (u, 2.0)));
    assert!(window.says("speed = 3"));
}

#[test]
fn an_edit_marks_the_words_that_it_may_have_made_false() {
    let mut window = Window::new();
    for (gamma, is_marked) in [("2", true), ("5/3", false), ("3", true)] {
        window.enter("Gamma", gamma);
        assert_eq!(window.says("Before your edits: "), is_marked);
        assert_eq!(window.scenario().name == "Two shocks (edited)", is_marked);
    }
    window.click("Edit");
    window.click("The description still holds");
    assert!(window.scenario().name == "Two shocks" && !window.says("Before your edits"));
}

#[test]
fn switching_the_equation_keeps_the_data_and_the_pressures() {
    let mut window = Window::new();
    let pressure = |window: &Window| window.plotted().initial.state_at(1.0).unwrap().pressure;
    let isentropic = pressure(&window);
    for (equation, expected) in [
        ("Ideal gas", isentropic),
        ("Isentropic", isentropic),
        ("Ideal gas", 0.5),
    ] {
        window.click(equation);
        window.settle();
        assert_eq!(pressure(&window), expected);
        if equation == "Ideal gas" {
            window.enter("Piece 2 pressure", "0.5");
            assert!(window.says("E sub t"));
        }
    }
}

#[test]
fn what_cannot_be_combined_is_disabled_with_the_reason() {
    let mut window = Window::new();
    for name in ["Initial data", "Gas, geometry and force", "Method", "VPS1"] {
        window.click(name);
    }
    let reason = |window: &Window, name| {
        let control = window.control(name);
        let node = control.accesskit_node();
        node.description().filter(|_| node.is_disabled())
    };
    for name in ["Ideal gas", "Sphere", "Adaptive cells"] {
        assert!(reason(&window, name).unwrap().contains("point masses"));
    }
    window.click("VPS2");
    window.click("Adaptive cells");
    window.settle();
    assert!(reason(&window, "VPS1").is_some() && reason(&window, "Sphere").is_none());
    assert_eq!(
        window.plotted().first_phase().method.layout,
        Layout::Adaptive
    );
}

#[test]
fn a_sphere_that_cuts_the_data_can_be_undone_and_one_that_cannot_says_why() {
    let mut window = Window::new();
    window.click("Gas, geometry and force");
    window.enter("Potential", "x/10");
    let planar = window.scenario().clone();
    window.click("Sphere");
    assert!(window.says("below that is left out") && window.scenario().initial.len() == 1);
    window.click("Undo");
    window.settle();
    assert!(*window.scenario() == planar && window.plotted().medium().potential.is_some());

    let table = r#"{"gamma": 2, "end_time": 0.01, "particles": 9, "initial": [{"x": [-1, 1], "density": [1, 2]}]}"#;
    window.send([Event::Paste(table.into())]);
    window.wait_until(|window| window.scenario().potential.is_none());
    window.settle();
    let sphere = window.control("Sphere").accesskit_node();
    assert!(sphere.is_disabled() && sphere.description().unwrap().contains("start at 0"));
}

#[test]
fn a_slider_with_a_narrow_range_reaches_the_values_in_it() {
    let mut scenario = two_shocks();
    let mut depth = Parameter::from(Number::from(1000.0));
    (depth.from, depth.to) = (Some(1000.0.into()), Some(1001.0.into()));
    scenario.parameters.0.push(("depth".into(), depth));
    let mut window = Window::on(scenario);
    window.slide("depth (depth) slider", &[0.2, 0.5]);
    let depth = window.scenario().value_of(&Number::typed("depth")).unwrap();
    assert!((depth - 1000.5).abs() < 0.1, "{depth}");
}
