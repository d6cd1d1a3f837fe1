//! Symmetric tridiagonal systems, seen as a chain of springs and solved by cyclic reduction.
//!
//! Knot `i` is tied to the ground by a spring `ground[i]` (the matrix's row sum), to the next knot
//! by `coupling[i]` (minus the off-diagonal), and carries `load[i]`:
//!
//! ```text
//! ground[i]·x[i] + coupling[i−1]·(x[i] − x[i−1]) + coupling[i]·(x[i] − x[i+1]) = load[i]
//! ```
//!
//! Removing every other knot leaves a chain of the same form, and the removals are independent, so
//! they vectorise. It is Cholesky's elimination in odd–even order. Since the diagonal is never
//! formed, a ground spring survives beside couplings 10¹⁶ times stiffer.

use super::vector::{add, kernel, scratch};

/// What holds the two end knots.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Supports {
    /// Each end is moved by the given amount, or is free.
    Separate([Option<f64>; 2]),
    /// The two ends are one knot, with the sum of their ground springs and loads.
    Joined,
}

impl Supports {
    pub const FREE: Self = Self::Separate([None, None]);
}

/// The arrays of a system, to be filled in.
pub struct System<'a> {
    pub ground: &'a mut [f64],
    pub coupling: &'a mut [f64],
    pub load: &'a mut [f64],
}

/// A solver that keeps its memory from one system to the next.
#[derive(Debug, Default)]
pub struct Chain {
    links: usize,
    ground: Vec<f64>,
    coupling: Vec<f64>,
    load: Vec<f64>,
    /// The pivots' inverses, and the shorter chains.
    reduced: Vec<f64>,
}

impl Chain {
    /// Starts a system with `links` couplings, at least one. Its arrays hold stale values.
    pub fn system(&mut self, links: usize) -> System<'_> {
        self.links = links;
        System {
            ground: scratch(&mut self.ground, links + 1),
            coupling: scratch(&mut self.coupling, links),
            load: scratch(&mut self.load, links + 1),
        }
    }

    /// Solves the positive definite system. Returns the knots' movements, and the couplings.
    pub fn solve(&mut self, supports: Supports) -> (&[f64], &[f64]) {
        let links = self.links;
        let spare = scratch(&mut self.reduced, 4 * links + 6 * usize::BITS as usize);
        let (coupling, load) = (&self.coupling[..links], &mut self.load[..=links]);
        solve_in_place(&self.ground[..=links], coupling, load, supports, spare);
        (load, coupling)
    }
}

fn solve_in_place(
    ground: &[f64],
    coupling: &[f64],
    load: &mut [f64],
    supports: Supports,
    spare: &mut [f64],
) {
    let links = coupling.len();
    if links == 1 {
        let ends = solve_ends(
            [ground[0], ground[1]],
            coupling[0],
            [load[0], load[1]],
            supports,
        );
        return load.copy_from_slice(&ends);
    }
    let kept = links.div_ceil(2);
    let (compliance, spare) = spare.split_at_mut(links / 2);
    let (next_ground, spare) = spare.split_at_mut(kept + 1);
    let (next_coupling, spare) = spare.split_at_mut(kept);
    let (next_load, spare) = spare.split_at_mut(kept + 1);
    let (handed_ground, handed_load) = spare[..2 * (links / 2)].split_at_mut(links / 2);
    remove_odd_knots(
        ground,
        coupling,
        load,
        compliance,
        next_ground,
        next_coupling,
        next_load,
        handed_ground,
        handed_load,
    );
    if links % 2 == 1 {
        // The last link has no partner, and goes on as it is.
        next_coupling[kept - 1] = coupling[links - 1];
        (next_ground[kept], next_load[kept]) = (ground[links], load[links]);
    }
    solve_in_place(next_ground, next_coupling, next_load, supports, spare);
    restore_odd_knots(coupling, compliance, next_load, load);
    load[links - links % 2] = next_load[links / 2];
    load[links] = next_load[kept];
}

kernel!(
    /// Each odd knot hands its ground spring and its load to its neighbours, in proportion to
    /// their couplings, and leaves them tied by a weaker one.
    fn remove_odd_knots(
        ground: &[f64],
        coupling: &[f64],
        load: &[f64],
        compliance: &mut [f64],
        next_ground: &mut [f64],
        next_coupling: &mut [f64],
        next_load: &mut [f64],
        handed_ground: &mut [f64],
        handed_load: &mut [f64],
    ) {
        let n = compliance.len();
        let (grounds, couplings, loads) = (pairs(ground, n), pairs(coupling, n), pairs(load, n));
        let (kept_ground, kept_load) = (&mut next_ground[..n], &mut next_load[..n]);
        let (handed_ground, handed_load) = (&mut handed_ground[..n], &mut handed_load[..n]);
        let next_coupling = &mut next_coupling[..n];
        for i in 0..n {
            let ([left, right], [even_ground, odd_ground]) = (couplings[i], grounds[i]);
            let [even_load, odd_load] = loads[i];
            compliance[i] = 1.0 / (odd_ground + (left + right));
            let (left_share, right_share) = (left * compliance[i], right * compliance[i]);
            next_coupling[i] = left_share * right;
            kept_ground[i] = even_ground + left_share * odd_ground;
            kept_load[i] = even_load + left_share * odd_load;
            handed_ground[i] = right_share * odd_ground;
            handed_load[i] = right_share * odd_load;
        }
        // What goes to the right is added afterwards, so that no round waits for the one before.
        (next_ground[n], next_load[n]) = (ground[2 * n], load[2 * n]);
        add(&mut next_ground[1..], handed_ground);
        add(&mut next_load[1..], handed_load);
    }
);

kernel!(
    /// Replaces loads by movements, given those of the even knots.
    fn restore_odd_knots(coupling: &[f64], compliance: &[f64], even: &[f64], load: &mut [f64]) {
        let n = compliance.len();
        let (couplings, loads) = (pairs(coupling, n), &mut load.as_chunks_mut::<2>().0[..n]);
        let (before, after) = (&even[..n], &even[1..][..n]);
        for i in 0..n {
            let [left, right] = couplings[i];
            let pull = loads[i][1] + (left * before[i] + right * after[i]);
            loads[i] = [before[i], compliance[i] * pull];
        }
    }
);

#[inline(always)]
fn pairs(values: &[f64], count: usize) -> &[[f64; 2]] {
    &values.as_chunks().0[..count]
}

fn solve_ends(ground: [f64; 2], coupling: f64, load: [f64; 2], supports: Supports) -> [f64; 2] {
    let follow = |end: usize, other: f64| (load[end] + coupling * other) / (ground[end] + coupling);
    match supports {
        Supports::Joined => [(load[0] + load[1]) / (ground[0] + ground[1]); 2],
        Supports::Separate([Some(left), Some(right)]) => [left, right],
        Supports::Separate([Some(left), None]) => [left, follow(1, left)],
        Supports::Separate([None, Some(right)]) => [follow(0, right), right],
        Supports::Separate([None, None]) => {
            let share = coupling / (ground[1] + coupling);
            let left = (load[0] + share * load[1]) / (ground[0] + share * ground[1]);
            [left, follow(1, left)]
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::vector::on_every_path;

    /// Builds the loads that move a random chain by known amounts, and solves for them again.
    fn solve_for_known(
        links: usize,
        supports: impl Fn(&[f64]) -> Supports,
    ) -> (Vec<f64>, Vec<f64>) {
        let mut random = fastrand::Rng::with_seed(links as u64);
        let mut known: Vec<f64> = (0..=links).map(|_| random.f64() - 0.5).collect();
        known[links] = known[0];
        let mut chain = Chain::default();
        let system = chain.system(links);
        for (i, known) in known.iter().enumerate() {
            system.ground[i] = 1.0 + random.f64();
            system.load[i] = system.ground[i] * known;
        }
        for i in 0..links {
            system.coupling[i] = 50.0 * random.f64().powi(4) - 0.15;
            let tension = system.coupling[i] * (known[i + 1] - known[i]);
            system.load[i] -= tension;
            system.load[i + 1] += tension;
        }
        let supports = supports(&known);
        match supports {
            // A support takes whatever load its knot has; a joint sees only the sum.
            Supports::Separate([Some(_), _]) => system.load[0] += 7.0,
            Supports::Separate([_, Some(_)]) => system.load[links] += 7.0,
            Supports::Joined => {
                system.load[0] += 7.0;
                system.load[links] -= 7.0;
            }
            Supports::Separate([None, None]) => {}
        }
        (chain.solve(supports).0.to_vec(), known)
    }

    #[test]
    fn every_length_support_and_vector_path_gives_the_known_movements() {
        let supports: [fn(&[f64]) -> Supports; 5] = [
            |_| Supports::FREE,
            |_| Supports::Joined,
            |known| Supports::Separate([Some(known[0]), None]),
            |known| Supports::Separate([None, Some(known[0])]),
            |known| Supports::Separate([Some(known[0]); 2]),
        ];
        for links in (1..80).chain([255, 1000, 1025]) {
            for supports in supports {
                let results = on_every_path(|| solve_for_known(links, supports));
                let (solved, known) = &results[0];
                assert!(
                    solved.iter().zip(known).all(|(a, b)| (a - b).abs() < 1e-12),
                    "{links}"
                );
                assert!(results.iter().all(|result| result.0 == *solved), "{links}");
            }
        }
    }

    #[test]
    fn a_rigid_chain_still_feels_its_ground() {
        let mut chain = Chain::default();
        let system = chain.system(99);
        system.ground.fill(1.0);
        system.coupling.fill(1e40);
        system.load.fill(0.0);
        system.load[17] = 300.0;
        assert!(
            chain
                .solve(Supports::FREE)
                .0
                .iter()
                .all(|moved| (moved - 3.0).abs() < 1e-13)
        );
    }
}
