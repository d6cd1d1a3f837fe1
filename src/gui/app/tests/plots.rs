//! Looking at the plots: choosing, sizing, zooming, reading and comparing them.

use egui::{Event, Key, Modifiers, MouseWheelUnit, PointerButton, Pos2, TouchPhase, vec2};
use egui_kittest::kittest::NodeT;

use super::{CTRL, Window, two_shocks};
use crate::picture::{Axis, pane_name};
use crate::scenario::Scenario;
use crate::scenario::view::{Overlay, Pane, Shading};

impl Window {
    /// Paused at the start, with these panes.
    pub(super) fn showing(mut scenario: Scenario, panes: &[Pane]) -> Self {
        scenario.view.show = panes.into();
        let mut window = Self::on(scenario);
        window.key(Key::Space);
        window.key(Key::Home);
        window.settle();
        window
    }

    pub(super) fn axes(&self, pane: Pane) -> [Axis; 2] {
        self.app().views.viewport(pane).unwrap().axes
    }

    /// Where a pane plots these values.
    pub(super) fn at(&self, pane: Pane, values: [f64; 2]) -> Pos2 {
        self.app().views.viewport(pane).unwrap().position(values)
    }

    pub(super) fn focus(&mut self, name: &str) {
        self.control(name).focus();
        self.frame();
        self.frame();
    }

    /// What a screen reader is told of a plot.
    fn reading(&self, pane: Pane) -> String {
        let name = format!("{} plot", pane_name(pane));
        self.control(&name).accesskit_node().value().unwrap()
    }

    fn turn_wheel(&mut self, at: Pos2, points: f32) {
        let (unit, phase, modifiers) = (MouseWheelUnit::Point, TouchPhase::Move, Modifiers::NONE);
        self.send([
            Event::PointerMoved(at),
            Event::MouseWheel {
                source: egui::MouseWheelSource::Unknown,
                unit,
                delta: vec2(0.0, points),
                phase,
                modifiers,
            },
        ]);
        (0..40).for_each(|_| self.frame());
    }

    pub(super) fn right_click(&mut self, pos: Pos2) {
        let (button, modifiers) = (PointerButton::Secondary, Modifiers::NONE);
        let event = |pressed| Event::PointerButton {
            pos,
            button,
            pressed,
            modifiers,
        };
        self.send([Event::PointerMoved(pos), event(true), event(false)]);
    }

    /// Chooses from the menu under a pane's title.
    fn choose(&mut self, pane: Pane, item: &str) {
        self.click(&format!("{} options", pane_name(pane)));
        self.click(item);
    }
}

#[track_caller]
pub(super) fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() <= tolerance,
        "{found} is not within {tolerance} of {expected}"
    );
}

#[test]
fn the_view_menu_shows_and_hides_panes_and_the_scenario_keeps_them() {
    let mut window = Window::showing(two_shocks(), &[Pane::Density]);
    window.click("View");
    window.click("Phase plane");
    assert_eq!(
        window.scenario().view.show,
        [Pane::Density, Pane::PhasePlane]
    );
    assert!(window.says("Middle: ρ = 1.1664, u = 0.5"));
    window.choose(Pane::Density, "Logarithmic density");
    assert!(window.axes(Pane::Density)[1].log);
    window.choose(Pane::Density, "Hide this plot");
    window.choose(Pane::PhasePlane, "Hide this plot");
    assert!(window.says("No plot is shown"));
    window.chord(CTRL, Key::Z);
    assert_eq!(window.scenario().view.show, [Pane::PhasePlane]);
}

#[test]
fn a_gap_resizes_its_two_panes_by_pointer_or_by_keys() {
    let mut window = Window::showing(
        two_shocks(),
        &[Pane::Density, Pane::Velocity, Pane::Xt, Pane::Energy],
    );
    let rect = |window: &Window, name: &str| window.control(name).rect();
    let (gap, energy) = (
        rect(&window, "Height of Density").center(),
        rect(&window, "Energy plot"),
    );
    window.drag(&[gap, gap + vec2(0.0, 30.0), gap + vec2(0.0, 80.0)]);
    assert_near(
        rect(&window, "Height of Density").center().y.into(),
        (gap.y + 80.0).into(),
        2.0,
    );
    assert_near(
        rect(&window, "Energy plot").top().into(),
        energy.top().into(),
        2.0,
    );

    let width = rect(&window, "x–t diagram plot").width();
    window.focus("Width of the diagrams");
    window.key(Key::ArrowLeft);
    assert_near(
        rect(&window, "x–t diagram plot").width().into(),
        (width + 10.0).into(),
        2.0,
    );
    assert!(
        window.scenario().view.diagram_width > 0.45
            && window.scenario().view.size(Pane::Density) > 1.0
    );
}

#[test]
fn the_wheel_zooms_about_the_pointer_and_the_zoom_stays_until_fitted() {
    let mut window = Window::showing(two_shocks(), &[Pane::Density, Pane::Velocity]);
    let (fit, pointer) = (
        window.axes(Pane::Density),
        window.at(Pane::Density, [1.0, 0.8]),
    );
    window.turn_wheel(pointer, 300.0);
    let zoomed = window.axes(Pane::Density);
    assert!(zoomed[0].range.length() < 0.5 * fit[0].range.length() && zoomed[1] == fit[1]);
    assert!(window.at(Pane::Density, [1.0, 0.8]).distance(pointer) < 1.0);
    assert_eq!(window.axes(Pane::Velocity)[0], zoomed[0]);

    window.key(Key::Space);
    window.wait_until(|window| window.cursor() > 0.1);
    window.enter("Gamma", "3");
    assert_eq!(window.axes(Pane::Density)[0], zoomed[0]);
    window.click("Zoomed: fit");
    assert!(window.axes(Pane::Density)[0].range.length() > 4.0);
}

#[test]
fn dragging_and_the_keys_pan_and_zoom() {
    let mut window = Window::showing(two_shocks(), &[Pane::Density]);
    let (fit, grabbed) = (
        window.axes(Pane::Density),
        window.at(Pane::Density, [1.0, 0.8]),
    );
    window.drag(&[
        grabbed,
        grabbed - vec2(50.0, 9.0),
        grabbed - vec2(120.0, 20.0),
    ]);
    assert!(
        window
            .at(Pane::Density, [1.0, 0.8])
            .distance(grabbed - vec2(120.0, 0.0))
            < 1.0
    );
    window.key(Key::F);
    assert_eq!(window.axes(Pane::Density), fit);
    window.key(Key::Plus);
    window.chord(Modifiers::SHIFT, Key::ArrowRight);
    let ([moved, _], length) = (window.axes(Pane::Density), fit[0].range.length() / 1.5);
    assert_near(moved.range.length(), length, 1e-9);
    assert_near(moved.value(0.5), fit[0].value(0.5) + 0.1 * length, 1e-9);
}

#[test]
fn no_amount_of_zooming_or_shrinking_breaks_a_plot() {
    let mut window = Window::showing(two_shocks(), &Pane::ALL);
    for pane in [Pane::Density, Pane::Xt, Pane::PhasePlane, Pane::Energy] {
        let centre = window.app().views.viewport(pane).unwrap().plot.center();
        for points in [1e6, -1e6] {
            window.turn_wheel(centre, points);
            assert!(
                window
                    .axes(pane)
                    .iter()
                    .all(|axis| axis.range.length().is_normal())
            );
        }
    }
    for size in [
        [300.0, 200.0],
        [40.0, 2000.0],
        [2000.0, 40.0],
        [1280.0, 720.0],
    ] {
        window.harness.set_size(size.into());
        window.settle();
    }
    assert!(
        window
            .app()
            .views
            .viewport(Pane::Mach)
            .unwrap()
            .plot
            .height()
            > 15.0
    );
}

#[test]
fn the_readout_gives_the_computed_and_the_exact_value() {
    let mut window = Window::showing(
        Scenario {
            particles: 1000.0.into(),
            ..two_shocks()
        },
        &[Pane::Density, Pane::Velocity],
    );
    window.key(Key::End);
    window.settle();
    window.send([Event::PointerMoved(window.at(Pane::Density, [0.9, 0.8]))]);
    let reading = window.reading(Pane::Density);
    assert!(
        reading.starts_with("x = 0.9, ρ = 1.16") && reading.ends_with("exact 1.166"),
        "{reading}"
    );

    window.focus("Velocity plot");
    for _ in 0..50 {
        window.key(Key::ArrowLeft);
    }
    assert!(window.reading(Pane::Velocity).ends_with("vacuum"));
    assert_eq!(window.cursor(), 1.6);
    window.key(Key::Space);
    assert!(window.is_playing());
}

#[test]
fn a_click_or_a_drag_in_a_plot_over_time_goes_to_that_time() {
    let mut window = Window::showing(two_shocks(), &[Pane::Xt, Pane::Energy]);
    window.key(Key::Space);
    window.drag(&[window.at(Pane::Xt, [0.0, 1.2])]);
    assert_near(window.cursor(), 1.2, 0.01);
    assert!(!window.is_playing());
    window.drag(&[[1.0, 1.0], [1.0, 0.8], [1.5, 0.3]].map(|values| window.at(Pane::Xt, values)));
    assert_near(window.cursor(), 0.3, 0.01);
    window
        .drag(&[[0.5, 0.1], [0.7, 0.1], [9.0, 0.1]].map(|values| window.at(Pane::Energy, values)));
    assert_eq!(window.cursor(), 1.6);
}

#[test]
fn the_diagram_follows_its_options() {
    let mut window = Window::showing(two_shocks(), &[Pane::Xt]);
    window.choose(Pane::Xt, "Colour by velocity");
    window.choose(Pane::Xt, "Characteristics u + c");
    window.choose(Pane::Xt, "Particle paths");
    let view = &window.scenario().view;
    assert_eq!(
        (view.xt_colour, &view.xt_lines[..]),
        (
            Shading::Velocity,
            &[Overlay::RightCharacteristics, Overlay::Waves][..]
        )
    );
    window.wait_until(|window| {
        let reading = window.reading(Pane::Xt);
        reading.starts_with("x–t diagram of u")
            && reading.ends_with("u + c, exact")
            && !reading.contains("paths")
    });
}

#[test]
fn a_probe_is_added_read_moved_and_removed() {
    let mut window = Window::showing(two_shocks(), &[Pane::Density, Pane::Velocity]);
    window.right_click(window.at(Pane::Velocity, [0.5, 0.7]));
    window.click("Add a probe at x = 0.5");
    assert_eq!(
        (
            &window.scenario().view.probes[..],
            window.scenario().view.probed
        ),
        (&[0.5][..], Pane::Velocity)
    );
    // The shock gets there at t = 0.79.
    window.send([Event::PointerMoved(window.at(Pane::Probes, [0.2, 0.5]))]);
    assert_near(
        window
            .reading(Pane::Probes)
            .rsplit(' ')
            .next()
            .unwrap()
            .replace('−', "-")
            .parse()
            .unwrap(),
        0.0,
        1e-3,
    );
    window.send([Event::PointerMoved(window.at(Pane::Probes, [1.15, 0.5]))]);
    assert_near(
        window
            .reading(Pane::Probes)
            .rsplit(' ')
            .next()
            .unwrap()
            .parse()
            .unwrap(),
        0.5,
        0.02,
    );

    let knob = window.control("Probe 1").rect().center();
    window.drag(&[knob, window.at(Pane::Density, [-1.0, 0.5])]);
    assert_eq!(window.scenario().view.probes, [-1.0]);
    window.choose(Pane::Probes, "Remove the probe at x = −1");
    assert!(window.scenario().view.probes.is_empty());
}

#[test]
fn the_legend_of_pinned_runs_names_what_differs() {
    let mut window = Window::showing(two_shocks(), &[Pane::Density]);
    window.key(Key::P);
    window.enter("Particles", "30");
    assert!(window.says("this run: N = 30") && window.says("N = 100"));
    window.key(Key::P);
    window.enter("Gamma", "2");
    assert!(window.says("this run: γ = 2, N = 30") && window.says("γ = 5/3, N = 30"));
    window.click("Unpin run 1");
    assert!(window.says("this run: γ = 2") && !window.says("N = 30"));
}

#[test]
fn the_legend_warns_of_a_pinned_run_that_is_too_coarse() {
    let mut window = Window::showing(two_shocks(), &[Pane::Density]);
    window.enter("Particles", "6");
    window.key(Key::P);
    window.enter("Particles", "1000");
    window.key(Key::End);
    window.wait_until(|window| window.says("N = 6: the "));
}

#[test]
fn a_finer_run_is_offered_where_no_exact_solution_is_known() {
    let mut window = Window::showing(two_shocks(), &[Pane::Density]);
    window.enter("End time", "9");
    window.go_to(1.0);
    assert!(!window.says("No exact solution") && window.reading(Pane::Density).ends_with("exact"));
    window.go_to(8.0);
    window.click("No exact solution: add a finer run");
    window.wait_until(|window| window.reading(Pane::Density).ends_with("finer run"));
}

#[test]
fn one_step_offers_few_enough_knots_and_shows_those_that_cross() {
    let scenario = Scenario {
        particles: 1000.0.into(),
        tau: 0.8.into(),
        ..two_shocks()
    };
    let mut window = Window::showing(scenario, &[Pane::OneStep]);
    window.wait_until(|window| window.says("Set N to 24"));
    window.click("Set N to 24");
    window.wait_until(|window| window.reading(Pane::OneStep).contains("τ = 0.8"));
    assert!(window.reading(Pane::OneStep).ends_with("crosses in flight"));
}

#[test]
fn a_click_on_a_shock_inspects_it_and_a_time_stays_drawn() {
    let mut window = Window::showing(
        Scenario {
            particles: 400.0.into(),
            ..two_shocks()
        },
        &[Pane::Density],
    );
    window.go_to(1.0);
    window.click("Inspect shock 2");
    assert!(window.scenario().view.shock == 2 && window.scenario().view.shows(Pane::Shock));
    // Mass: 0.25 (s − 0) = 1.16641 (s − 0.5), so s = 0.6364.
    assert!(window.says("Speed 0.63") && window.says("Lax’s inequalities hold"));
    window.go_to(0.0);
    assert!(window.says("No shock is found"));
    window.choose(Pane::Density, "Keep t = 0 drawn");
    assert_eq!(window.scenario().view.times, [0.0]);
}
