//! Roots of functions of one variable.

/// The root of an increasing function in `low..=high`, to rounding; an end if there is none.
///
/// `f` returns its value and slope. Newton steps are taken while they stay inside the bracket and
/// shrink quickly, and the bracket is halved otherwise, so a slope of zero is plain bisection.
pub fn increasing_root(mut f: impl FnMut(f64) -> (f64, f64), mut low: f64, mut high: f64) -> f64 {
    let resolution = f64::EPSILON * f64::EPSILON * (high - low);
    let mut x = low.midpoint(high);
    let mut last_move = high - low;
    for _ in 0..400 {
        let (value, slope) = f(x);
        if value == 0.0 {
            break;
        } else if value < 0.0 {
            low = x;
        } else {
            high = x;
        }
        let newton = x - value / slope;
        let is_useful = slope.is_finite()
            && (low..=high).contains(&newton)
            && (newton - x).abs() <= 0.5 * last_move;
        let next = if is_useful {
            newton
        } else {
            low.midpoint(high)
        };
        last_move = (next - x).abs();
        x = next;
        if last_move <= resolution.max(f64::EPSILON * x.abs()) {
            break;
        }
    }
    x
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_roots_at_any_scale_with_or_without_a_slope() {
        for scale in [1e-24, 1.0, 1e18] {
            for slope in [0.0, 2.0] {
                let square = |x: f64| (x * x - 2.0 * scale * scale, slope * x);
                let root = increasing_root(square, 0.0, 9.0 * scale);
                assert!((root / scale - 2f64.sqrt()).abs() < 1e-15);
            }
        }
    }

    #[test]
    fn gives_the_nearer_end_when_there_is_no_root() {
        assert!((increasing_root(|x| (x - 5.0, 1.0), 0.0, 1.0) - 1.0).abs() < 1e-15);
    }
}
