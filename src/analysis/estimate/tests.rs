use super::*;
use crate::analysis::samples::{finished, problem};
use crate::run::Simulation;
use crate::scenario::Scenario;

const DAM: &str = r#""gamma": 2, "kappa": 0.5, "boundary": "wall", "end_time": 0.3,
    "initial": [{"from": -1, "to": 0, "density": 4}, {"from": 0, "to": 1, "density": 1}]"#;

fn estimate(problem: &Problem) -> Estimate {
    Estimator::new(problem)
        .at(&finished(problem), &|_| true)
        .unwrap()
}

fn kinds(keys: &str) -> Vec<WarningKind> {
    estimate(&problem(keys))
        .warnings
        .iter()
        .map(|warning| warning.kind)
        .collect()
}

#[test]
fn the_estimate_sees_the_error_of_the_first_fixed_steps() {
    use std::f64::consts::TAU;

    let problem = problem(
        r#""equation": "diffusion", "gamma": 1, "kappa": 1, "boundary": "wall", "end_time": 0.5,
        "initial": [{"from": 0, "to": 1, "density": "1 + 0.9*cos(2*pi*x)"}],
        "scheme": "vps1a", "tau": 0.03"#,
    );
    let mut simulation = Simulation::new(&problem).unwrap();
    let mut estimator = Estimator::new(&problem);
    for step in 1..=5 {
        simulation.step().unwrap();
        let gas = simulation.snapshot();
        let amplitude = 0.9 * (-TAU * TAU * gas.time).exp();
        let exact = |cell| 1.0 + amplitude * (TAU * gas.midpoint(cell)).cos();
        let miss = |cell| (gas.density(cell) - exact(cell)).abs() * gas.width[cell];
        let error: f64 = (0..gas.cells()).map(miss).sum();
        let ratio = estimator.at(&gas, &|_| true).unwrap().error.unwrap() / error;
        assert!((0.8..1.5).contains(&ratio), "{step}: {ratio}");
    }
}

#[test]
fn the_estimate_is_near_the_exact_error_whatever_the_method() {
    for method in [
        r#""particles": 500"#,
        r#""particles": 3"#,
        r#""particles": 20"#,
        r#""scheme": "vps1""#,
        r#""layout": "adaptive", "particles": 150"#,
        r#""layout": "adaptive", "particles": 400"#,
        r#""tau": 0.01"#,
        r#""tau": 1"#,
        r#""changes": [{"at": 0.1, "particles": 70}]"#,
        r#""equation": "diffusion", "gamma": 1"#,
    ] {
        let keys = if method.contains("gamma") {
            DAM.replace(r#""gamma": 2,"#, "")
        } else {
            DAM.into()
        };
        let Estimate {
            error, exact_error, ..
        } = estimate(&problem(&format!("{keys}, {method}")));
        let ratio = error.unwrap() / exact_error.unwrap();
        assert!((0.4..2.5).contains(&ratio), "{method}: {ratio}");
    }
}

#[test]
fn an_estimate_depends_on_the_time_alone_and_can_be_cancelled() {
    let problem = problem(&format!(
        r#"{DAM}, "particles": 100, "changes": [{{"at": 0.2, "gamma": 3}}]"#
    ));
    let (mut simulation, mut estimator) =
        (Simulation::new(&problem).unwrap(), Estimator::new(&problem));
    let start = simulation.snapshot();
    while !simulation.is_finished() {
        simulation.step().unwrap();
        let snapshot = simulation.snapshot();
        if simulation.steps() % 7 == 0 || simulation.is_finished() {
            assert_eq!(estimator.at(&snapshot, &|_| false), None);
            assert_eq!(
                estimator.at(&snapshot, &|_| true),
                Estimator::new(&problem).at(&snapshot, &|_| true)
            );
        }
    }
    assert!(estimator.at(&start, &|_| true).unwrap().error.unwrap() < 1e-12);
}

#[test]
fn the_remedies_mend_what_was_warned_of() {
    for method in [
        r#""particles": 20"#,
        r#""tau": 0.1"#,
        r#""scheme": "vps1", "particles": 50, "viscosity": 0, "tau": 0.02"#,
        r#""changes": [{"at": 0.1, "particles": 10}]"#,
    ] {
        let mut scenario =
            Scenario::from_json(&format!(r#"{{{DAM}, {method}, "reference": "none"}}"#)).unwrap();
        let warning = &estimate(&scenario.resolve().unwrap()).warnings[0];
        for remedy in &warning.remedies {
            remedy.apply(&mut scenario);
        }
        assert_eq!(
            estimate(&scenario.resolve().unwrap()).warnings,
            [],
            "{warning}"
        );
    }
}

#[test]
fn adaptive_cells_are_offered_where_the_usual_method_is_far_off() {
    let remedies = |keys: &str, excess| {
        Remedy::for_error_in_waves(
            &problem(&format!("{DAM}{keys}")).first_phase().method,
            excess,
        )
    };
    assert_eq!(remedies("", 1.1), [Remedy::MoreCells(3000)]);
    assert_eq!(
        remedies("", 2.0),
        [Remedy::AdaptiveCells, Remedy::MoreCells(2000)]
    );
    assert_eq!(remedies(r#", "tau": 0.1"#, 2.0), [Remedy::AutomaticStep]);
}

#[test]
fn faint_waves_of_the_wrong_shape_are_warned_of_but_flat_gas_is_not() {
    let sound = |particles: u32| {
        format!(
            r#""gamma": 1, "boundary": "periodic", "end_time": 3, "particles": {particles},
            "initial": [{{"from": 0, "to": 1, "density": "1 + 1e-4*sin(10*pi*x)"}}]"#
        )
    };
    assert_eq!(kinds(&sound(64)), [WarningKind::Shape]);
    assert_eq!(kinds(&sound(600)), []);
    assert_eq!(
        kinds(&format!(r#"{}, "equation": "diffusion""#, sound(600))),
        []
    );
    assert_eq!(kinds(&sound(100).replace("1e-4", "0")), []);
}

#[test]
fn only_a_piston_that_swings_too_quickly_is_warned_of() {
    let is_warned = |velocity: &str| {
        let problem = problem(&format!(
            r#""gamma": 1, "end_time": 0.5, "particles": 100, "initial": [{{"from": 0, "to": 1, "density": 1}}],
            "boundary": {{"left": "wall", "right": {{"piston": "0.01*({velocity})"}}}}"#
        ));
        !Estimator::new(&problem)
            .without_second_run(&finished(&problem))
            .warnings
            .is_empty()
    };
    for quick in [
        "sin(200*t)",
        "sin(2*pi*8192*t)",
        "exp(-((t - 0.2)/0.005)^2)",
    ] {
        assert!(is_warned(quick), "{quick}");
    }
    for slow in [
        "sin(20*t)",
        "t < 0.2",
        "t",
        "sin(20*t) > 0",
        "sin(t)^2 + cos(t)^2",
    ] {
        assert!(!is_warned(slow), "{slow}");
    }
}

#[test]
fn waves_that_a_cut_in_n_wipes_out_are_warned_of() {
    for changes in [
        r#"{"at": 0.01, "particles": 20}"#,
        r#"{"at": 0.01, "particles": 10}, {"at": 0.02, "particles": 1000}"#,
    ] {
        let keys = format!(
            r#""gamma": 2, "boundary": "periodic", "end_time": 0.04, "changes": [{changes}],
            "initial": [{{"from": 0, "to": 1, "density": "1 + 0.2*sin(40*pi*x)"}}]"#
        );
        assert_eq!(kinds(&keys), [WarningKind::Error], "{changes}");
    }
}

#[test]
fn stretched_steps_are_warned_of() {
    let problem = problem(DAM);
    let stretched = Snapshot {
        step_floor: Some(StepFloor {
            after_steps: 2_000_000,
            for_shocks: true,
        }),
        ..finished(&problem)
    };
    let warnings = Estimator::new(&problem)
        .without_second_run(&stretched)
        .warnings;
    assert_eq!(warnings[0].kind, WarningKind::Stretched);
    assert!(warnings[0].message.contains("shocks in the gas"));
}

#[test]
fn percentages_have_two_digits() {
    assert_eq!(
        [0.39, 0.0123, 0.009_999, 1.3e-5].map(percent),
        ["39 %", "1.2 %", "1.0 %", "0.0013 %"]
    );
}
