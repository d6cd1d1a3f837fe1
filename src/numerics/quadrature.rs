//! Integrals of functions of one variable.

/// Gauss–Legendre nodes and weights on −1..1, exact to degree 9.
const GAUSS: [(f64, f64); 5] = [
    (-0.906_179_845_938_664, 0.236_926_885_056_189_08),
    (-0.538_469_310_105_683_1, 0.478_628_670_499_366_47),
    (0.0, 128.0 / 225.0),
    (0.538_469_310_105_683_1, 0.478_628_670_499_366_47),
    (0.906_179_845_938_664, 0.236_926_885_056_189_08),
];

/// The most halvings that one adaptive integral spends, so that noise cannot stall it.
const MAX_SPLITS: u32 = 200;

/// The places and weights of the five-point Gauss rule.
pub fn gauss_points(from: f64, to: f64) -> [(f64, f64); 5] {
    let (middle, radius) = (from.midpoint(to), 0.5 * (to - from));
    GAUSS.map(|(node, weight)| (middle + radius * node, radius * weight))
}

/// The integral of a smooth function by the five-point Gauss rule, which never samples the ends.
pub fn gauss(f: impl Fn(f64) -> f64, from: f64, to: f64) -> f64 {
    gauss_points(from, to)
        .iter()
        .map(|&(x, weight)| weight * f(x))
        .sum()
}

/// The integral to about the relative `tolerance`, halving toward kinks and singular ends.
pub fn adaptive(f: impl Fn(f64) -> f64, from: f64, to: f64, tolerance: f64) -> f64 {
    let whole = gauss(&f, from, to);
    refine(&f, from, to, whole, tolerance * whole.abs(), &mut {
        MAX_SPLITS
    })
}

fn refine(
    f: &impl Fn(f64) -> f64,
    from: f64,
    to: f64,
    whole: f64,
    allowed_error: f64,
    splits_left: &mut u32,
) -> f64 {
    let middle = from.midpoint(to);
    let (left, right) = (gauss(f, from, middle), gauss(f, middle, to));
    // A peak that the first estimate missed must not be held to that estimate's tiny error.
    let allowed_error = allowed_error.max(1e-14 * (left.abs() + right.abs()));
    let is_rough = (left + right - whole).abs() > allowed_error;
    if !is_rough || *splits_left == 0 {
        return left + right;
    }
    *splits_left -= 1;
    refine(f, from, middle, left, allowed_error, splits_left)
        + refine(f, middle, to, right, allowed_error, splits_left)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gauss_is_exact_to_degree_nine() {
        assert!((gauss(|x| x.powi(9), 0.0, 2.0) - 102.4).abs() < 1e-12);
    }

    #[test]
    fn adaptive_resolves_singular_ends() {
        let half_disc = adaptive(|x| (1.0 - x * x).sqrt(), -1.0, 1.0, 1e-12);
        assert!((half_disc - std::f64::consts::FRAC_PI_2).abs() < 1e-10);
    }
}
