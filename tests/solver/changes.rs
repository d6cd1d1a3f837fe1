//! New settings in mid-flight.

use serde_json::json;

use crate::*;

fn run_until(simulation: &mut Simulation, time: f64) {
    while simulation.time() < time {
        simulation.step().unwrap();
    }
}

#[test]
fn a_new_count_or_shape_keeps_mass_and_momentum() {
    for boundary in ["vacuum", "periodic"] {
        for (first, second) in SCHEMES
            .into_iter()
            .flat_map(|first| SCHEMES.map(|second| (first, second)))
        {
            let changes = json!([{"at": 0.5, "particles": 333, "scheme": second}, {"at": 1.5, "particles": 2}, {"at": 2, "particles": 51}]);
            let overrides = json!({"scheme": first, "boundary": boundary, "particles": 100, "changes": changes});
            let mut simulation = start(&with(&case("slabs-collide"), overrides));
            let momentum = simulation.totals().momentum;
            for (time, count) in [(0.5, 333), (1.5, 2), (3.0, 51)] {
                run_until(&mut simulation, time);
                assert_eq!(simulation.time(), time);
                let is_open_row_of_points = second == "vps1" && boundary == "vacuum";
                assert_eq!(
                    simulation.state().mass.len(),
                    count - usize::from(is_open_row_of_points)
                );
                assert_near(simulation.totals().mass, 0.75, 1e-14);
                assert_near(simulation.totals().momentum, momentum, 1e-12);
                assert!(is_sound(&simulation.state()));
            }
        }
    }
}

#[test]
fn refining_early_is_nearly_as_good_as_starting_fine() {
    let refined = json!({"particles": 250, "changes": [{"at": 0.01, "particles": 1000}]});
    let [refined, coarse] = [refined, json!({"particles": 250})]
        .map(|keys| relative_l1(&run(&with(&case("dam-break"), keys))));
    assert!(refined < 0.6 * coarse, "{refined} {coarse}");
}

#[test]
fn the_gas_carries_on_under_a_new_law() {
    // With almost no pressure nothing moves, so the dam breaks only when κ is raised.
    let late = json!({"kappa": 1e-20, "end_time": 1.3, "changes": [{"at": 1, "kappa": 0.5}]});
    let state = run(&with(&case("dam-break"), late)).state();
    assert_near(density_at(&state, 0.2), 2.206_988, 2e-3);
    assert_near(density_at(&state, 0.6), 1.0, 1e-6);
}

#[test]
fn changes_apply_in_order_of_time_and_wait_past_the_end() {
    let plain = with(
        &case("dam-break"),
        json!({"particles": 50, "changes": [{"at": 0.1, "gamma": 3}, {"at": 0.2, "gamma": 1.5}]}),
    );
    let shuffled = json!([{"at": 9, "gamma": 7}, {"at": 0.2, "gamma": 5}, {"at": 0.2, "gamma": 1.5}, {"at": 0.1, "gamma": 3}]);
    assert_eq!(
        run(&with(&plain, json!({"changes": shuffled}))).state(),
        run(&plain).state()
    );
}

#[test]
fn changing_the_count_again_and_again_makes_no_energy() {
    let changes: Vec<_> = (1..300)
        .map(|change| json!({"at": f64::from(change) * 1e-3, "particles": 20 + change % 2}))
        .collect();
    let keys = json!({"boundary": "vacuum", "particles": 20, "changes": changes});
    let scenario = with(&case("dam-break"), keys);
    assert!(total_energy(&run(&scenario)) < total_energy(&start(&scenario)));
}
