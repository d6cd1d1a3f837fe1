use super::{assert_refused, with};
use crate::physics::gas::Gas;
use crate::physics::initial::InitialData;
use crate::scheme::method::{Layout, Method, Minimiser, Scheme};

fn data(pieces: &str) -> InitialData {
    let problem = with(&[("initial", pieces)]).resolve().expect(pieces);
    (*problem.initial).clone()
}

fn state(data: &InitialData, x: f64) -> (f64, f64) {
    let state = data.state_at(x).unwrap();
    (state.density, state.velocity)
}

fn formula(from: &str, to: &str, density: &str) -> String {
    format!(r#"[{{"from": "{from}", "to": "{to}", "density": "{density}"}}]"#)
}

#[test]
fn a_finer_run_has_at_least_twice_the_cells() {
    for (cells, can_be_refined) in [("1000000", true), ("1000001", false)] {
        let mut scenario = crate::scenario::presets::opening().scenario.clone();
        scenario.set("particles", cells).unwrap();
        assert_eq!(scenario.resolve().unwrap().can_be_refined(), can_be_refined);
    }
}

#[test]
fn the_defaults_are_the_documented_ones() {
    let problem = with(&[]).resolve().unwrap();
    assert_eq!(
        problem.medium().gas,
        Gas {
            gamma: 2.0,
            kappa: 1.0
        }
    );
    let method = Method {
        scheme: Scheme::Vps2,
        alpha: 2.0 / 3.0,
        viscosity: 1.0,
        minimiser: Minimiser::Newton,
        schedule: Default::default(),
        layout: Layout::Auto,
        sharpness: 16.0,
        particles: 1000,
        tau: None,
    };
    assert_eq!(problem.first_phase().method, method);
}

#[test]
fn changes_apply_by_time_and_then_by_the_list() {
    let changes = r#"[{"at": 0.5, "gamma": 5}, {"at": 2, "gamma": 7}, {"at": 0.5, "gamma": 3},
        {"at": 0, "particles": 50}, {"at": 1, "kappa": 4, "tau": 0.1}]"#;
    let phases = with(&[("kappa", "PAPER"), ("changes", changes)])
        .resolve()
        .unwrap()
        .phases;
    let seen: Vec<_> = (phases.iter())
        .map(|phase| {
            (
                phase.from,
                phase.medium.gas.gamma,
                phase.medium.gas.kappa,
                phase.method.tau,
            )
        })
        .collect();
    let expected = [
        (0.0, 2.0, 0.125, None),
        (0.5, 3.0, 1.0 / 3.0, None),
        (1.0, 3.0, 4.0, Some(0.1)),
    ];
    assert_eq!(seen, expected);
    assert!(phases.iter().all(|phase| phase.method.particles == 50));
}

#[test]
fn tables_give_lines_jumps_and_cells() {
    let data = data(
        r#"[{"edges": [5, 6, 8], "density": [2, 0.5], "velocity": [1, 1, 0]},
            {"x": [0, 1, 1, 3], "density": [0, 2, 4, 0], "velocity": 3},
            {"edges": [8, 9, 10], "density": [1, "1/4"], "velocity": [-1, -2]}]"#,
    );
    let states = [0.5, 2.0, 7.0, 9.25].map(|x| state(&data, x));
    assert_eq!(states, [(1.0, 3.0), (2.0, 3.0), (0.5, 0.5), (0.25, -2.0)]);
    assert_eq!((data.span(), data.state_at(4.0)), ([0.0, 10.0], None));
}

#[test]
fn the_profile_at_gamma_one_is_the_heat_kernel() {
    let profile = r#"[{"profile": "self-similar", "age": 2, "mass": 3, "centre": 1}]"#;
    let problem = with(&[("gamma", "1"), ("initial", profile)])
        .resolve()
        .unwrap();
    let expected = 3.0 * (-0.5f64).exp() / (8.0 * std::f64::consts::PI).sqrt();
    assert!((state(&problem.initial, 3.0).0 / expected - 1.0).abs() < 1e-12);
}

#[test]
fn rounding_makes_no_overlap_and_no_negative_density() {
    let pieces = data(
        r#"[{"from": 0, "to": "0.1 + 0.2", "density": 1}, {"from": 0.3, "to": 1, "density": 2}]"#,
    );
    assert_eq!(pieces.segments[0].to, pieces.segments[1].from);
    let root = 2f64.sqrt();
    assert_eq!(
        state(&data(&formula("0", "sqrt(2)", "2 - x^2")), root).0,
        0.0
    );
    assert!(state(&data(&formula("0", "sqrt(2)", "sqrt(2 - x^2)")), root).0 < 1e-5);
    assert_eq!(state(&data(&formula("-1", "1", "sin(x)/x")), 0.0).0, 1.0);
}

#[test]
fn steep_but_bounded_formulas_pass_in_any_units() {
    for density in [
        "exp(-1e6*(x - 0.3)^2)",
        "if(x < 0.3, 1e-9, 1e9)",
        "if(x < 0.3, x, 0)",
        "x^50",
        "(1 - cos(x - 0.3))/(x - 0.3)^2",
        "1 + 1e9*exp(-((x - 0.3)/1e-11)^2)",
    ] {
        assert_eq!(data(&formula("0", "1", density)).span(), [0.0, 1.0]);
    }
    assert_eq!(data(&formula("0", "1e18", "1e-42*x")).span(), [0.0, 1e18]);
}

#[test]
fn a_formula_must_be_finite_and_not_negative_all_along() {
    for (density, words) in [
        ("x - 0.5", "negative at x = 0"),
        ("1e-24*(x - 0.5)", "negative"),
        ("1/x", "infinite at x = 0"),
        ("x/x^2", "undefined at x = 0"),
        ("sqrt(x - 0.5)", "undefined"),
        ("1/(x - 0.3)^2", "infinite at x = 0.3"),
        ("abs(tan(2*x))", "infinite at x = 0.785398"),
        ("exp(1000*x)", "infinite"),
        ("1 - 2*exp(-((x - 0.3)/1e-8)^2)", "negative at x = 0.3"),
        ("0/0", "undefined"),
    ] {
        assert_refused(
            "initial",
            &formula("0", "1", density),
            "initial[0].density",
            words,
        );
    }
    let piston = r#"{"left": {"piston": "1/(t - 1/3)"}}"#;
    assert_refused(
        "boundary",
        piston,
        "boundary.left.piston",
        "infinite at t = 0.333333",
    );
}

#[test]
fn wrong_pieces_are_refused_at_their_place() {
    for (pieces, place, words) in [
        ("", "", "needs a piece"),
        (r#"{"from": 0, "to": 1, "density": 0}"#, "", "no mass"),
        (
            r#"{"from": 0, "to": 1, "density": 1e300}"#,
            "",
            "other units",
        ),
        (
            r#"{"from": 1, "to": 1, "density": 1}"#,
            "[0].to",
            "above \"from\"",
        ),
        (
            r#"{"from": 1, "to": 3, "density": 1}, {"x": [0, 2], "density": [1, 1]}"#,
            "[0]",
            "overlaps initial[1]",
        ),
        (
            r#"{"x": [0, 2, 1], "density": [1, 1, 1]}"#,
            "[0].x[2]",
            "must increase",
        ),
        (
            r#"{"x": [0, 0, 0, 1], "density": [1, 1, 1, 1]}"#,
            "[0].x[2]",
            "twice",
        ),
        (r#"{"x": [], "density": []}"#, "[0].x", "at least two"),
        (
            r#"{"x": [0, 1], "density": [1, -1]}"#,
            "[0].density[1]",
            "0 or more",
        ),
        (
            r#"{"edges": [0, 1], "density": [1, 1]}"#,
            "[0].density",
            "needs 1",
        ),
        (
            r#"{"edges": [0, 1], "density": [1], "velocity": [1, 2, 3]}"#,
            "[0].velocity",
            "each edge",
        ),
        (
            r#"{"profile": "self-similar", "age": 0}"#,
            "[0].age",
            "above 0",
        ),
    ] {
        assert_refused(
            "initial",
            &format!("[{pieces}]"),
            &format!("initial{place}"),
            words,
        );
    }
}

#[test]
fn each_range_holds_up_to_its_ends() {
    for (key, right, wrong, words) in [
        ("gamma", ["1", "20"], ["0.999", "20.001"], "from 1 to 20"),
        ("alpha", ["1/2", "1"], ["0.49", "1.01"], "from 0.5 to 1"),
        ("kappa", ["1e-30", "paper"], ["0", "-1"], "above 0"),
        ("viscosity", ["0", "9"], ["-1e-9", "-1"], "0 or more"),
        (
            "particles",
            ["2", "2e6"],
            ["1", "2000001"],
            "limit of 2 to 2,000,000",
        ),
        (
            "particles",
            ["0.07*1e4", "\"1e3\""],
            ["2.5", "1000.001"],
            "whole",
        ),
        (
            "tau",
            ["1e-8", "5"],
            ["0.99e-8", "1e-320"],
            "limit of 100,000,000 steps",
        ),
        (
            "sharpness",
            ["1", "1024"],
            ["0.9", "1025"],
            "from 1 to 1024",
        ),
        ("end_time", ["1e-30", "1e30"], ["0", "-1"], "above 0"),
    ] {
        for value in right {
            assert!(with(&[(key, value)]).resolve().is_ok(), "{key} = {value}");
        }
        for value in wrong {
            assert_refused(key, value, key, words);
        }
    }
    assert_refused("changes", r#"[{"at": -1}]"#, "changes[0].at", "0 or more");
    assert_refused(
        "changes",
        r#"[{"at": 9, "gamma": 0}]"#,
        "changes[0].gamma",
        "1 to 20",
    );
    assert_refused(
        "changes",
        r#"[{"at": 0.5, "tau": 1e-9}]"#,
        "changes[0].tau",
        "steps",
    );
    assert_refused(
        "boundary",
        r#"{"left": "periodic"}"#,
        "boundary",
        "both ends",
    );
    assert_refused("tau", "atuo", "tau", "did you mean \"auto\"");
}

#[test]
fn every_fault_is_reported_at_once() {
    let piece = r#"[{"from": "?", "to": 1, "density": "y", "velocity": "("}]"#;
    let mut scenario = with(&[("gamma", "0"), ("tau", "-1"), ("initial", piece)]);
    scenario
        .set("lesson", r#"[{"at": -1, "text": ""}]"#)
        .unwrap();
    let places: Vec<_> = scenario
        .resolve()
        .unwrap_err()
        .into_iter()
        .map(|fault| fault.place)
        .collect();
    let expected = "gamma tau initial[0].from initial[0].density initial[0].velocity lesson[0].at";
    assert_eq!(places.join(" "), expected);
}

#[test]
fn diffusion_ignores_the_velocity() {
    let piece = r#"[{"from": 0, "to": 1, "density": 1, "velocity": "1/x"}]"#;
    let problem = with(&[("equation", "diffusion"), ("initial", piece)])
        .resolve()
        .unwrap();
    assert_eq!(state(&problem.initial, 0.5), (1.0, 0.0));
}
