//! The minimisers, and the time steps.

use serde_json::json;

use crate::*;

#[test]
fn the_trust_region_finds_newtons_states() {
    for name in [
        "dam-break",
        "piston-pushed",
        "slabs-collide",
        "steepening",
        "blobs-merge",
    ] {
        let tau = case(name)["end_time"].as_f64().unwrap() / 40.0;
        for (scheme, viscosity) in [
            ("vps1", 0),
            ("vps1a", 1),
            ("vps2", 0),
            ("vps2", 1),
            ("dirk2", 1),
        ] {
            let [newton, region] = ["newton", "trust-region"].map(|minimiser| {
                let keys = json!({"minimiser": minimiser, "scheme": scheme, "viscosity": viscosity, "tau": tau, "particles": 60});
                run(&with(&case(name), keys)).state()
            });
            let misses = [
                largest_difference(&newton.density, &region.density),
                largest_difference(&newton.position, &region.position),
            ];
            assert!(peak(&misses) < 1e-6, "{name} {scheme}: {misses:?}");
        }
    }
}

/// Newton's method takes a long row a tile at a time; the trust region always takes it whole.
#[test]
fn tiles_give_the_states_of_the_whole_row() {
    for (boundary, tau) in [("open", 3e-4), ("periodic", 3e-4), ("wall", 3e-3)] {
        let [tiled, whole] = ["newton", "trust-region"].map(|minimiser| {
            let keys = json!({"minimiser": minimiser, "boundary": boundary, "tau": tau, "end_time": 30.0 * tau, "particles": 1856});
            run(&with(&case("dam-break"), keys)).state()
        });
        assert_near(
            largest_difference(&tiled.density, &whole.density),
            0.0,
            1e-6,
        );
    }
}

#[test]
fn uneven_steps_keep_the_second_order() {
    for (scheme, viscosity) in [("vps2", 0), ("vps2", 1), ("dirk2", 0), ("dirk2", 1)] {
        let density = |steps: u32| {
            // Steps of 0.6, 1.1 and 1.3 times the mean, in turn.
            let time = |step: u32| {
                0.12 * (f64::from(step) - [0.0, 0.4, 0.3][step as usize % 3]) / f64::from(steps)
            };
            let changes: Vec<Value> = (1..steps)
                .map(|step| json!({"at": time(step), "tau": 1 + step}))
                .collect();
            let keys = json!({"scheme": scheme, "viscosity": viscosity, "tau": 1, "changes": changes, "end_time": 0.12, "particles": 1600});
            let simulation = run(&with(&case("steepening"), keys));
            assert_eq!(simulation.steps(), u64::from(steps));
            simulation.state().density
        };
        let [coarse, middle, fine] = [30, 60, 120].map(density);
        let order = (mean_difference(&coarse, &middle) / mean_difference(&middle, &fine)).log2();
        assert!((1.8..2.3).contains(&order), "{scheme} {viscosity}: {order}");
    }
}

#[test]
fn a_step_that_fails_is_taken_in_parts() {
    // The front must cross a thousand cells of gas with no pressure, at one an iteration.
    let pieces =
        json!([{"from": -1, "to": 0, "density": 1}, {"from": 0, "to": 2, "density": 1e-6}]);
    let scenario = json!({"equation": "diffusion", "gamma": 7, "initial": pieces, "boundary": "wall", "particles": 1500, "tau": 1e6, "end_time": 1e6});
    let simulation = run(&scenario);
    assert!(
        (2..200).contains(&simulation.steps()),
        "{}",
        simulation.steps()
    );
    assert_near(density_at(&simulation.state(), 1.0), 1.0 / 3.0, 1e-3);
}

#[test]
fn a_sliver_joins_the_step_before() {
    let steps = |end_time: f64| {
        run(&with(
            &case("dam-break"),
            json!({"tau": 0.1, "end_time": end_time, "particles": 10}),
        ))
        .steps()
    };
    assert_eq!([0.3, 0.3 + 1e-11, 0.3 + 1e-8].map(steps), [3, 3, 4]);
}

#[test]
fn automatic_steps_grow_in_proportion_to_the_cells() {
    for name in ["slabs-collide", "dry-bed", "blobs-merge"] {
        let [coarse, fine] = [250, 1000].map(|particles| {
            run(&with(&case(name), json!({"particles": particles}))).steps() as f64
        });
        assert!(
            (2.5..5.0).contains(&(fine / coarse)),
            "{name}: {coarse} {fine}"
        );
    }
}

#[test]
fn a_spike_starts_with_small_steps_and_keeps_its_accuracy() {
    let spike = json!({"equation": "diffusion", "gamma": 1, "initial": [{"from": -1e-4, "to": 1e-4, "density": 5000}], "end_time": 1});
    let mut simulation = start(&spike);
    simulation.step().unwrap();
    assert!(simulation.time() < 1e-10);
    simulation.finish().unwrap();
    assert!(relative_l1(&simulation) < 5e-3 && simulation.steps() < 10_000);
}

#[test]
fn diffusion_is_warned_of_long_steps_only_if_they_spoil_its_end() {
    let advice = |tau: f64| {
        let mut simulation = start(&with(&case("blobs-merge"), json!({"tau": tau})));
        let mut advice = simulation.advice();
        while !simulation.is_finished() {
            simulation.step().unwrap();
            advice = advice.or(simulation.advice());
        }
        advice
    };
    assert!(advice(10.0).unwrap().contains("τ is too large"));
    assert_eq!(advice(0.02), None);
}

#[test]
fn small_steps_without_viscosity_are_warned_of() {
    let advice = |viscosity: u32| {
        run(&with(
            &case("dam-break"),
            json!({"viscosity": viscosity, "tau": 2e-4, "particles": 100}),
        ))
        .advice()
    };
    assert!(advice(0).unwrap().contains("ring"));
    assert_eq!(advice(1), None);
}
