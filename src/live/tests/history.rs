//! Going back to any step, within the memory budget, and the runs kept beside the present one.

use super::{edit, plain_run, session_on, settle, shown, slabs, wait_until};
use crate::history::Checkpoints;
use crate::history::reaches;
use crate::picture::{Palette, Role};
use crate::run::Simulation;
use crate::scenario::view::View;

#[test]
fn scrubbing_and_stepping_find_steps_that_were_not_kept() {
    let scenario = slabs(&[("tau", "1.6/5000")]);
    let mut session = session_on(&scenario);
    for time in [1.5, 0.777, 0.01, 0.0] {
        session.seek(time);
        settle(&mut session);
        assert_eq!(
            shown(&session),
            plain_run(&scenario, |run| reaches(run.time(), time))
        );
    }
    session.seek(0.8);
    settle(&mut session);
    for (steps, step) in [(-1, 2499), (-1, 2498), (5, 2503), (9000, 5000), (-9000, 0)] {
        session.step(steps);
        settle(&mut session);
        assert_eq!(
            shown(&session),
            plain_run(&scenario, |run| run.steps() == step)
        );
    }
}

#[test]
fn checkpoints_stay_within_their_budget_and_spread_over_the_run() {
    let problem = slabs(&[("particles", "2000"), ("tau", "1.6/2000")])
        .resolve()
        .unwrap();
    let mut simulation = Simulation::new(&problem).unwrap();
    simulation.step().unwrap();
    let budget = 9 * simulation.checkpoint().bytes();
    let checkpoints = Checkpoints::within(budget);
    while !simulation.is_finished() {
        checkpoints.offer(&simulation);
        assert!(checkpoints.bytes() <= budget);
        simulation.step().unwrap();
    }
    for step in [600, 1200, 2000] {
        assert!(
            checkpoints
                .last_where(|kept| kept.steps() < step)
                .unwrap()
                .steps()
                + 512
                >= step
        );
    }
}

#[test]
fn the_stages_on_show_are_those_of_the_step_on_show() {
    let mut session = session_on(&slabs(&[("particles", "20"), ("tau", "0.2")]));
    session.set_focus(None, true);
    session.seek(0.6);
    settle(&mut session);
    let view = View::default();
    let scene = session.scene(&view, Palette::of(false)).unwrap();
    assert_eq!(scene.stages.unwrap().end, scene.frame.position);
    assert_eq!(
        scene.stages.unwrap().start,
        scene.record.step(2).unwrap().position
    );
}

#[test]
fn pinned_runs_are_solved_and_a_finer_run_follows_the_edits() {
    let with_cells = |cells| slabs(&[("particles", cells), ("reference", "none")]);
    let mut session = session_on(&with_cells("100"));
    session.set_pins(["100", "10", "20"].map(with_cells).into());
    edit(&mut session, &with_cells("50"));
    session.set_pins(["100", "20", "30"].map(with_cells).into());
    session.set_finer_reference(true);
    session.seek(1.6);
    settle(&mut session);
    let view = View::default();
    let companions = session.scene(&view, Palette::of(false)).unwrap().companions;
    let runs: Vec<_> = companions
        .iter()
        .map(|run| (run.role, run.frame.as_ref().unwrap().solver_cells))
        .collect();
    assert_eq!(
        runs,
        [
            (Role::Pinned(0), 100),
            (Role::Pinned(1), 20),
            (Role::Pinned(2), 30),
            (Role::Finer, 200)
        ]
    );
}

#[test]
fn a_named_run_that_can_no_longer_be_solved_loses_its_picture() {
    let mut named = slabs(&[("particles", "20")]);
    named.name = "Coarse".into();
    let mut session = session_on(&slabs(&[]));
    session.set_pins(vec![named.clone()]);
    settle(&mut session);
    assert_eq!(session.pin_count(), 1);

    named.initial.clear();
    session.set_pins(vec![named]);
    settle(&mut session);
    let view = View::default();
    let scene = session.scene(&view, Palette::of(false)).unwrap();
    assert_eq!((session.pin_count(), scene.companions.len()), (0, 0));
    let warning = session.listed_pins().next().unwrap().warning.unwrap();
    assert!(warning.starts_with("initial"), "{warning}");
}

#[test]
fn a_pinned_run_says_that_it_has_ended_or_is_still_computed_and_can_be_stopped() {
    let mut session = session_on(&slabs(&[]));
    let endless = [("particles", "1000"), ("tau", "1e-7")];
    session.set_pins(vec![slabs(&[("end_time", "0.5")]), slabs(&endless)]);
    session.seek(1.6);
    let expected = [
        "the run ends at t = 0.5",
        "it has not been computed up to this time yet",
    ];
    wait_until(|| {
        session.update(0.0);
        session
            .listed_pins()
            .filter_map(|pin| pin.warning)
            .eq(expected)
    });
    assert!(session.status().progress.is_some());
    session.set_stopped(true);
    settle(&mut session);
    assert!(session.status().progress.unwrap().is_stopped);
}

#[test]
fn a_pinned_run_is_warned_of_if_it_is_too_coarse_or_has_stopped() {
    let crushed = r#"{"left": {"piston": 10}, "right": "wall"}"#;
    let mut session = session_on(&slabs(&[]));
    session.set_pins(vec![
        slabs(&[("particles", "1000")]),
        slabs(&[("particles", "6")]),
        slabs(&[("boundary", crushed)]),
    ]);
    session.seek(1.6);
    settle(&mut session);
    let warnings = Vec::from_iter(session.listed_pins().map(|pin| pin.warning));
    let [None, Some(coarse), Some(stopped)] = &warnings[..] else {
        panic!("{warnings:?}");
    };
    assert!(coarse.contains("% of") && stopped.contains("crush"));
}

#[test]
fn the_stages_of_one_step_do_not_outlast_the_next_step_on_show() {
    let mut session = session_on(&slabs(&[("particles", "20"), ("tau", "0.2")]));
    let view = View::default();
    for (time, has_stages) in [(0.6, true), (1.0, false)] {
        session.set_focus(None, has_stages);
        session.seek(time);
        settle(&mut session);
        let scene = session.scene(&view, Palette::of(false)).unwrap();
        assert_eq!(scene.stages.is_some(), has_stages);
    }
}
