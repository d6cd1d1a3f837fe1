//! Observed orders of convergence.

/// The `p` for which an error goes as `N^(−p)` between two pairs `(N, error)`; none if an error is 0.
pub fn observed(coarse: (usize, f64), fine: (usize, f64)) -> Option<f64> {
    let order = (coarse.1 / fine.1).ln() / (fine.0 as f64 / coarse.0 as f64).ln();
    order.is_finite().then_some(order)
}

/// Two decimals, or nothing.
pub fn text(order: Option<f64>) -> String {
    order.map_or_else(String::new, |order| format!("{order:.2}"))
}
