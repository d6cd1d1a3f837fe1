//! Symmetric tridiagonal systems, solved by cyclic reduction.
//!
//! A system is given by its row sums and by its couplings, which are minus the off-diagonal:
//!
//! ```text
//! row_sum[i]·x[i] + coupling[i−1]·(x[i] − x[i−1]) + coupling[i]·(x[i] − x[i+1]) = load[i]
//! ```
//!
//! Eliminating every other unknown leaves a system of the same form, and the eliminations are
//! independent, so they vectorise. It is Cholesky's elimination in odd–even order. Since the
//! diagonal is never formed, a row sum survives beside couplings 10¹⁶ times larger.

use super::vector::{add, kernel, scratch};

/// The conditions on the first and the last unknown.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Constraints {
    /// Each has the given value, or is free.
    Separate([Option<f64>; 2]),
    /// They are one unknown, whose equation is the sum of their two.
    Periodic,
}

impl Constraints {
    pub const FREE: Self = Self::Separate([None, None]);
}

/// The arrays of a system, to be filled in.
pub struct System<'a> {
    pub row_sum: &'a mut [f64],
    pub coupling: &'a mut [f64],
    pub load: &'a mut [f64],
}

impl System<'_> {
    /// `xᵀMx`, for its matrix `M`.
    pub fn quadratic_form(&self, x: &[f64]) -> f64 {
        let rows = self.row_sum.iter().zip(x).map(|(sum, x)| sum * x * x);
        let pairs = self.coupling.iter().zip(x.array_windows());
        rows.chain(pairs.map(|(coupling, [left, right])| coupling * (right - left).powi(2)))
            .sum()
    }
}

/// A solver that keeps its memory from one system to the next.
#[derive(Debug, Default)]
pub struct Tridiagonal {
    n: usize,
    row_sum: Vec<f64>,
    coupling: Vec<f64>,
    load: Vec<f64>,
    /// The pivots' inverses, and the smaller systems.
    reduced: Vec<f64>,
}

impl Tridiagonal {
    /// Starts a system with `n` couplings, at least one. Its arrays hold stale values.
    pub fn system(&mut self, n: usize) -> System<'_> {
        self.n = n;
        System {
            row_sum: scratch(&mut self.row_sum, n + 1),
            coupling: scratch(&mut self.coupling, n),
            load: scratch(&mut self.load, n + 1),
        }
    }

    /// Solves the positive definite system. Returns the solution, and the couplings.
    pub fn solve(&mut self, constraints: Constraints) -> (&[f64], &[f64]) {
        let n = self.n;
        let spare = scratch(&mut self.reduced, 4 * n + 6 * usize::BITS as usize);
        let (coupling, load) = (&self.coupling[..n], &mut self.load[..=n]);
        solve_in_place(&self.row_sum[..=n], coupling, load, constraints, spare);
        (load, coupling)
    }
}

fn solve_in_place(
    row_sum: &[f64],
    coupling: &[f64],
    load: &mut [f64],
    constraints: Constraints,
    spare: &mut [f64],
) {
    let n = coupling.len();
    if n == 1 {
        let ends = solve_ends(
            [row_sum[0], row_sum[1]],
            coupling[0],
            [load[0], load[1]],
            constraints,
        );
        return load.copy_from_slice(&ends);
    }
    let kept = n.div_ceil(2);
    let (inverse_pivot, spare) = spare.split_at_mut(n / 2);
    let (next_row_sum, spare) = spare.split_at_mut(kept + 1);
    let (next_coupling, spare) = spare.split_at_mut(kept);
    let (next_load, spare) = spare.split_at_mut(kept + 1);
    let (handed_row_sum, handed_load) = spare[..2 * (n / 2)].split_at_mut(n / 2);
    eliminate_odd_rows(
        row_sum,
        coupling,
        load,
        inverse_pivot,
        next_row_sum,
        next_coupling,
        next_load,
        handed_row_sum,
        handed_load,
    );
    if n % 2 == 1 {
        // The last coupling has no partner, and goes on as it is.
        next_coupling[kept - 1] = coupling[n - 1];
        (next_row_sum[kept], next_load[kept]) = (row_sum[n], load[n]);
    }
    solve_in_place(next_row_sum, next_coupling, next_load, constraints, spare);
    back_substitute(coupling, inverse_pivot, next_load, load);
    load[n - n % 2] = next_load[n / 2];
    load[n] = next_load[kept];
}

kernel!(
    /// Each odd row passes its row sum and its load to its neighbours, in proportion to their
    /// couplings, and leaves a weaker coupling between them.
    fn eliminate_odd_rows(
        row_sum: &[f64],
        coupling: &[f64],
        load: &[f64],
        inverse_pivot: &mut [f64],
        next_row_sum: &mut [f64],
        next_coupling: &mut [f64],
        next_load: &mut [f64],
        handed_row_sum: &mut [f64],
        handed_load: &mut [f64],
    ) {
        let n = inverse_pivot.len();
        let (row_sums, couplings, loads) = (pairs(row_sum, n), pairs(coupling, n), pairs(load, n));
        let (kept_row_sum, kept_load) = (&mut next_row_sum[..n], &mut next_load[..n]);
        let (handed_row_sum, handed_load) = (&mut handed_row_sum[..n], &mut handed_load[..n]);
        let next_coupling = &mut next_coupling[..n];
        for i in 0..n {
            let ([left, right], [even_row_sum, odd_row_sum]) = (couplings[i], row_sums[i]);
            let [even_load, odd_load] = loads[i];
            inverse_pivot[i] = 1.0 / (odd_row_sum + (left + right));
            let (left_share, right_share) = (left * inverse_pivot[i], right * inverse_pivot[i]);
            next_coupling[i] = left_share * right;
            kept_row_sum[i] = even_row_sum + left_share * odd_row_sum;
            kept_load[i] = even_load + left_share * odd_load;
            handed_row_sum[i] = right_share * odd_row_sum;
            handed_load[i] = right_share * odd_load;
        }
        // What goes to the right is added afterwards, so that no round waits for the one before.
        (next_row_sum[n], next_load[n]) = (row_sum[2 * n], load[2 * n]);
        add(&mut next_row_sum[1..], handed_row_sum);
        add(&mut next_load[1..], handed_load);
    }
);

kernel!(
    /// Replaces the loads by the solution, given its even part.
    fn back_substitute(coupling: &[f64], inverse_pivot: &[f64], even: &[f64], load: &mut [f64]) {
        let n = inverse_pivot.len();
        let (couplings, loads) = (pairs(coupling, n), &mut load.as_chunks_mut::<2>().0[..n]);
        let (before, after) = (&even[..n], &even[1..][..n]);
        for i in 0..n {
            let [left, right] = couplings[i];
            let pull = loads[i][1] + (left * before[i] + right * after[i]);
            loads[i] = [before[i], inverse_pivot[i] * pull];
        }
    }
);

#[inline(always)]
fn pairs(values: &[f64], count: usize) -> &[[f64; 2]] {
    &values.as_chunks().0[..count]
}

fn solve_ends(
    row_sum: [f64; 2],
    coupling: f64,
    load: [f64; 2],
    constraints: Constraints,
) -> [f64; 2] {
    let follow =
        |end: usize, other: f64| (load[end] + coupling * other) / (row_sum[end] + coupling);
    match constraints {
        Constraints::Periodic => [(load[0] + load[1]) / (row_sum[0] + row_sum[1]); 2],
        Constraints::Separate([Some(left), Some(right)]) => [left, right],
        Constraints::Separate([Some(left), None]) => [left, follow(1, left)],
        Constraints::Separate([None, Some(right)]) => [follow(0, right), right],
        Constraints::Separate([None, None]) => {
            let share = coupling / (row_sum[1] + coupling);
            let left = (load[0] + share * load[1]) / (row_sum[0] + share * row_sum[1]);
            [left, follow(1, left)]
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::vector::on_every_path;

    /// Builds the loads that give a random system a known solution, and solves for it again.
    fn solve_for_known(
        n: usize,
        constraints: impl Fn(&[f64]) -> Constraints,
    ) -> (Vec<f64>, Vec<f64>) {
        let mut random = fastrand::Rng::with_seed(n as u64);
        let mut known: Vec<f64> = (0..=n).map(|_| random.f64() - 0.5).collect();
        known[n] = known[0];
        let mut tridiagonal = Tridiagonal::default();
        let system = tridiagonal.system(n);
        for (i, known) in known.iter().enumerate() {
            system.row_sum[i] = 1.0 + random.f64();
            system.load[i] = system.row_sum[i] * known;
        }
        for i in 0..n {
            system.coupling[i] = 50.0 * random.f64().powi(4) - 0.15;
            let tension = system.coupling[i] * (known[i + 1] - known[i]);
            system.load[i] -= tension;
            system.load[i + 1] += tension;
        }
        let constraints = constraints(&known);
        match constraints {
            // A fixed unknown ignores its load, and periodic ones see only the sum.
            Constraints::Separate([Some(_), _]) => system.load[0] += 7.0,
            Constraints::Separate([_, Some(_)]) => system.load[n] += 7.0,
            Constraints::Periodic => {
                system.load[0] += 7.0;
                system.load[n] -= 7.0;
            }
            Constraints::Separate([None, None]) => {}
        }
        (tridiagonal.solve(constraints).0.to_vec(), known)
    }

    #[test]
    fn every_length_constraint_and_vector_path_gives_the_known_solution() {
        let constraints: [fn(&[f64]) -> Constraints; 5] = [
            |_| Constraints::FREE,
            |_| Constraints::Periodic,
            |known| Constraints::Separate([Some(known[0]), None]),
            |known| Constraints::Separate([None, Some(known[0])]),
            |known| Constraints::Separate([Some(known[0]); 2]),
        ];
        for n in (1..80).chain([255, 1000, 1025]) {
            for constraints in constraints {
                let results = on_every_path(|| solve_for_known(n, constraints));
                let (solved, known) = &results[0];
                assert!(
                    solved.iter().zip(known).all(|(a, b)| (a - b).abs() < 1e-12),
                    "{n}"
                );
                assert!(results.iter().all(|result| result.0 == *solved), "{n}");
            }
        }
    }

    #[test]
    fn row_sums_survive_beside_huge_couplings() {
        let mut tridiagonal = Tridiagonal::default();
        let system = tridiagonal.system(99);
        system.row_sum.fill(1.0);
        system.coupling.fill(1e40);
        system.load.fill(0.0);
        system.load[17] = 300.0;
        assert!(
            tridiagonal
                .solve(Constraints::FREE)
                .0
                .iter()
                .all(|moved| (moved - 3.0).abs() < 1e-13)
        );
    }
}
