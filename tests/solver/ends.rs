//! Walls, pistons and open ends, for every scheme.

use serde_json::json;

use crate::*;

#[test]
fn every_scheme_converges_at_every_kind_of_end() {
    for name in ["piston-pushed", "piston-withdrawn", "dry-bed", "dam-break"] {
        for scheme in SCHEMES {
            let error = |particles: u32| {
                relative_l1(&run(&with(
                    &case(name),
                    json!({"scheme": scheme, "particles": particles}),
                )))
            };
            let (coarse, fine) = (error(100), error(400));
            assert!(
                fine < 0.45 * coarse && fine < 0.02,
                "{name} {scheme}: {coarse} {fine}"
            );
        }
    }
}

#[test]
fn waves_leave_through_open_ends() {
    for scheme in SCHEMES {
        let state = run(&with(
            &case("waves-leave"),
            json!({"scheme": scheme, "particles": 100}),
        ))
        .state();
        assert!(
            state
                .density
                .iter()
                .all(|density| (density - 1.848_577).abs() < 1e-3),
            "{scheme}"
        );
        assert!(
            state
                .velocity
                .iter()
                .all(|velocity| (velocity - 0.744_854_2).abs() < 1e-3),
            "{scheme}"
        );
    }
}

#[test]
fn an_open_end_with_next_to_no_gas_is_a_vacuum() {
    let hump = json!({"gamma": 6, "initial": [{"from": 0, "to": 1, "density": "sin(pi*x)^2", "velocity": "x"}], "layout": "fine-edges", "particles": 90, "end_time": 0.3});
    let [open, vacuum] =
        ["open", "vacuum"].map(|end| run(&with(&hump, json!({"boundary": end}))).state());
    assert_eq!(open, vacuum);
}

#[test]
fn a_wall_is_a_mirror() {
    let slab = |from: f64, velocity: f64| json!({"from": from, "to": from + 1.0, "density": 1, "velocity": velocity});
    for scheme in SCHEMES {
        let half = json!({"gamma": 1.4, "scheme": scheme, "layout": "equal-mass", "tau": 0.002, "viscosity": 0, "particles": 100, "end_time": 0.2,
            "initial": [slab(0.0, -1.0)], "boundary": {"left": "wall", "right": "vacuum"}});
        let whole = with(
            &half,
            json!({"initial": [slab(-1.0, 1.0), slab(0.0, -1.0)], "boundary": "vacuum", "particles": 200}),
        );
        assert_near(
            largest_difference(
                &run(&half).state().position,
                &run(&whole).state().position[100..],
            ),
            0.0,
            1e-8,
        );
    }
}

#[test]
fn a_piston_follows_its_formula() {
    let ends = json!({"left": {"piston": "sin(5*t)"}, "right": "wall"});
    let state = run(&with(
        &case("piston-pushed"),
        json!({"boundary": ends, "particles": 50}),
    ))
    .state();
    assert_near(state.position[0], (1.0 - 2f64.cos()) / 5.0, 1e-12);
    assert_near(state.velocity[0], 2f64.sin(), 1e-12);
}

#[test]
fn a_piston_that_would_crush_the_gas_stops_the_run() {
    for (scheme, tau) in SCHEMES
        .into_iter()
        .flat_map(|scheme| [(scheme, json!("auto")), (scheme, json!(0.7))])
    {
        let mut simulation = start(&with(
            &case("piston-pushed"),
            json!({"scheme": scheme, "tau": tau, "particles": 50, "end_time": 2}),
        ));
        let error = simulation.finish().unwrap_err();
        assert!(
            error.to_string().contains("crush") && !error.is_bad_input(),
            "{error}"
        );
        assert!((0.9..1.0).contains(&simulation.time()) && is_sound(&simulation.state()));
    }
}

#[test]
fn gas_that_flies_beyond_the_reach_of_numbers_stops_the_run_and_blames_no_piston() {
    let initial = json!([{"from": 0, "to": 1, "density": 1, "velocity": 1e20}]);
    let scenario =
        json!({"gamma": 2, "initial": initial, "particles": 10, "tau": 0.1, "end_time": 1});
    let mut simulation = start(&scenario);
    let error = simulation.finish().unwrap_err();
    assert!(error.to_string().contains("lost in rounding"), "{error}");
    assert!(is_sound(&simulation.state()));
}

#[test]
fn diffusion_between_walls_or_on_a_ring_evens_out() {
    for (scheme, boundary) in SCHEMES
        .into_iter()
        .flat_map(|scheme| [(scheme, "wall"), (scheme, "periodic")])
    {
        let overrides =
            json!({"scheme": scheme, "boundary": boundary, "particles": 60, "end_time": 200});
        let state = run(&with(&case("blobs-merge"), overrides)).state();
        assert!(
            state
                .density
                .iter()
                .all(|density| (density - 0.25).abs() < 1e-6),
            "{scheme} {boundary}"
        );
    }
}

#[test]
fn a_piston_keeps_a_pulse_that_is_far_shorter_than_a_step() {
    let gaussian = 1e-3 * std::f64::consts::PI.sqrt();
    for (pulse, travel) in [
        ("if(abs(t - 0.501) < 0.001, 10, 0)", 0.02),
        ("0.1 * exp(-((t - 0.5)/0.01)^2)", gaussian),
    ] {
        let boundary = json!({"left": {"piston": pulse}, "right": "wall"});
        let gas = json!([{"from": 0, "to": 1, "density": 1}]);
        let scenario = json!({"gamma": 1.4, "initial": gas, "boundary": boundary, "particles": 50, "tau": 0.1, "end_time": 1});
        assert_near(run(&scenario).state().position[0], travel, 1e-5);
    }
}
