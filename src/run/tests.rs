use std::cell::Cell;

use super::*;
use crate::numerics::vector::on_every_path;
use crate::platform::block_on;
use crate::scenario::problem::Problem;
use crate::scenario::{Scenario, presets};
use crate::scheme::method::Schedule;

fn problem(preset: &str, settings: &[(&str, &str)]) -> Problem {
    let mut scenario = presets::find(preset).unwrap().scenario.clone();
    for (key, value) in settings {
        scenario.set(key, value).unwrap();
    }
    scenario.resolve().unwrap()
}

fn finished(problem: &Problem) -> Simulation {
    let mut simulation = Simulation::new(problem).unwrap();
    simulation.finish().unwrap();
    simulation
}

#[test]
fn every_vector_path_gives_the_same_bits() {
    for (preset, particles) in [
        ("two-shocks", "3"),
        ("two-shocks", "61"),
        ("steepening", "731"),
        ("blobs-merge", "77"),
    ] {
        for scheme in ["vps1", "dirk2"] {
            let problem = problem(
                preset,
                &[
                    ("particles", particles),
                    ("scheme", scheme),
                    ("gamma", "1.37"),
                ],
            );
            let results = on_every_path(|| {
                let simulation = finished(&problem);
                (simulation.snapshot(), simulation.totals())
            });
            assert!(
                results.iter().all(|result| *result == results[0]),
                "{preset} {scheme}"
            );
        }
    }
}

#[test]
fn a_run_resumed_at_every_step_gives_the_same_bits() {
    let changes = r#"[{"at": 0.1, "particles": 90, "scheme": "dirk2"}, {"at": 0.2, "gamma": 3}]"#;
    for (equation, layout, particles) in [
        ("euler", "auto", "800"),
        ("ideal-gas", "auto", "800"),
        ("ideal-gas", "adaptive", "100"),
    ] {
        let settings = [
            ("equation", equation),
            ("layout", layout),
            ("particles", particles),
            ("changes", changes),
            ("end_time", "0.7"),
        ];
        let problem = problem("dam-break", &settings);
        let mut simulation = Simulation::new(&problem).unwrap();
        while !simulation.is_finished() {
            simulation = Simulation::resume(&problem, &simulation.checkpoint());
            simulation.step().unwrap();
        }
        assert!(
            simulation.snapshot() == finished(&problem).snapshot(),
            "{equation} {layout}"
        );
    }
}

/// A resumed run remembers no quiescent tiles, so it reads and writes them all.
#[test]
fn leaving_quiescent_gas_alone_changes_no_bit() {
    let changes = r#"[{"at": 0.04, "scheme": "dirk2"}, {"at": 0.08, "gamma": 3, "tau": 0.002}]"#;
    for preset in ["two-shocks", "dam-break", "piston-pushed"] {
        let settings = [
            ("particles", "6000"),
            ("end_time", "0.16"),
            ("changes", changes),
        ];
        let problem = problem(preset, &settings);
        let [mut straight, mut resumed] = [0; 2].map(|_| Simulation::new(&problem).unwrap());
        while !straight.is_finished() {
            resumed = Simulation::resume(&problem, &resumed.checkpoint());
            resumed.step().unwrap();
            if straight.steps() % 50 == 49 {
                block_on(straight.step_unless(&|| true)).unwrap_err();
            }
            straight.step().unwrap();
        }
        assert!(straight.snapshot() == resumed.snapshot(), "{preset}");
    }
}

#[test]
fn the_hard_cases_come_out_the_same_with_and_without_tiles() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/solver/cases");
    let files = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut compared = 0;
    for path in files.filter(|path| path.is_file()) {
        let mut scenario = Scenario::from_json(&std::fs::read_to_string(&path).unwrap()).unwrap();
        scenario.set("particles", "1500").unwrap();
        let problem = scenario.resolve().unwrap();
        let mut untiled = problem.clone();
        untiled.phases[0].method.schedule = Schedule::Whole;
        let mut simulation = Simulation::new(&problem).unwrap();
        // Steps are compared singly, since rounding may decide when outer cells are added.
        for _ in 0..12 {
            let mut twin = Simulation::resume(&untiled, &simulation.checkpoint());
            let [tiled, whole] = [&mut simulation, &mut twin].map(|simulation| {
                simulation.step().unwrap();
                simulation.snapshot().inner_cells().into_owned()
            });
            let difference =
                |cell| (tiled.density(cell) - whole.density(cell)).abs() * whole.volume(cell);
            let share =
                (0..whole.cells()).map(difference).sum::<f64>() / whole.mass.iter().sum::<f64>();
            assert!(share < 1e-7, "{}: {share:e}", path.display());
            compared += usize::from(tiled != whole);
            // On to where waves cross seams.
            (0..32).for_each(|_| simulation.step().unwrap());
        }
    }
    // Tiles round differently, so equal bits everywhere would mean that none was used.
    assert!(compared >= 15, "{compared}");
}

#[test]
fn a_cancelled_step_changes_nothing() {
    let problem = problem("dam-break", &[("particles", "50"), ("scheme", "dirk2")]);
    let mut simulation = Simulation::new(&problem).unwrap();
    while !simulation.is_finished() {
        let asked = Cell::new(0);
        assert!(
            block_on(simulation.step_unless(&|| asked.replace(asked.get() + 1) == 1))
                .unwrap_err()
                .is_cancelled()
        );
        simulation.step().unwrap();
    }
    assert_eq!(simulation.snapshot(), finished(&problem).snapshot());
}

#[test]
fn a_trace_shows_knots_cross_and_get_sorted() {
    let problem = problem(
        "mach-10",
        &[("particles", "10"), ("scheme", "vps1"), ("tau", "0.03")],
    );
    let mut simulation = Simulation::new(&problem).unwrap();
    let trace = block_on(simulation.traced_step()).unwrap();
    let mut sorted = trace.flown.clone();
    sorted.sort_by(f64::total_cmp);
    assert!(!trace.flown.is_sorted());
    assert!(
        sorted
            .iter()
            .zip(&trace.sorted)
            .all(|(a, b)| (a - b).abs() < 1e-14)
    );
    assert_eq!(trace.end, simulation.snapshot().position);
}

#[test]
fn newton_takes_one_iteration_a_step_in_smooth_flow_and_four_at_a_shock() {
    for (preset, most) in [("steepening", 1.1), ("dam-break", 4.0)] {
        let simulation = finished(&problem(preset, &[("end_time", "0.15")]));
        let mean = simulation.iterations() as f64 / simulation.steps() as f64;
        assert!(mean < most, "{preset}: {mean}");
    }
}

#[test]
fn the_misfit_tells_cells_that_hold_the_data_from_those_that_do_not() {
    let misfit = |keys: &str, piece: &str| {
        let text = format!(
            r#"{{"gamma": 1.4, "end_time": 1, "boundary": "wall", {keys} "initial": [{{"from": 0, "to": 1, {piece}}}]}}"#
        );
        let problem = crate::scenario::Scenario::from_json(&text)
            .unwrap()
            .resolve()
            .unwrap();
        let first = Simulation::new(&problem).unwrap().snapshot();
        let misfit = crate::scheme::layout::Misfit::of(&problem.initial, &first);
        [misfit.mass, misfit.momentum, misfit.energy]
    };
    let is_small = |shares: [f64; 3]| shares.iter().all(|&share| share < 0.01);
    let jet = r#""density": 1, "velocity": "exp(-((x - 0.3005)/1e-5)^2)""#;
    assert!(is_small(misfit("", jet)), "{:?}", misfit("", jet));
    assert!((misfit(r#""layout": "equal-width","#, jet)[1] - 0.5).abs() < 0.01);
    // The particles give a level density, which is off by the mean of |cos|/2.
    let ripples = r#""density": "1 + 0.5*cos(2000*pi*x)""#;
    let [mass, ..] = misfit(r#""scheme": "vps1","#, ripples);
    assert!((mass - std::f64::consts::FRAC_1_PI).abs() < 0.01, "{mass}");
    for keys in ["", r#""scheme": "vps1","#, r#""geometry": "spherical","#] {
        assert!(
            is_small(misfit(keys, r#""density": "1 + (x < 0.4)", "velocity": 3"#)),
            "{keys}"
        );
    }
}
