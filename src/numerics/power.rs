//! Powers and logarithms without branches or tables, so that loops over them vectorise.

use std::f64::consts::{FRAC_1_SQRT_2, LN_2, LOG2_E};

use super::vector::{at_least, at_most};

const MANTISSA_BITS: u32 = 52;
/// Adding this leaves a number's nearest integer in the low bits.
const ROUNDER: f64 = 1.5 * (1u64 << MANTISSA_BITS) as f64;

/// `scale · x^exponent` for positive `x`, to a few roundings of the result's logarithm.
#[derive(Clone, Copy, Debug)]
pub struct PowerLaw {
    exponent: f64,
    log2_scale: f64,
}

impl PowerLaw {
    pub fn new(scale: f64, exponent: f64) -> Self {
        Self {
            exponent,
            log2_scale: scale.log2(),
        }
    }

    #[inline(always)]
    pub fn at(self, x: f64) -> f64 {
        exp2(self.exponent * log2(x) + self.log2_scale)
    }
}

/// The logarithm to base 2 of a positive, normal number.
#[inline(always)]
pub fn log2(x: f64) -> f64 {
    /// `log2 m = 2 log2(e) · (s + s³/3 + s⁵/5 + …)` with `s = (m − 1)/(m + 1)`.
    const SERIES: [f64; 10] = {
        let mut series = [0.0; 10];
        let mut k = 0;
        while k < series.len() {
            series[k] = 2.0 * LOG2_E / (2 * k + 1) as f64;
            k += 1;
        }
        series
    };
    // Split x = 2^n · m with m between √½ and √2.
    let shifted = x
        .to_bits()
        .wrapping_add(1f64.to_bits() - FRAC_1_SQRT_2.to_bits());
    let n = f64::from_bits(ROUNDER.to_bits() | shifted >> MANTISSA_BITS) - (ROUNDER + 1023.0);
    let m = f64::from_bits((shifted & ((1 << MANTISSA_BITS) - 1)) + FRAC_1_SQRT_2.to_bits());
    let s = (m - 1.0) / (m + 1.0);
    n + s * polynomial(&SERIES, s * s)
}

/// `2^y`, held within the normal numbers.
#[inline(always)]
fn exp2(y: f64) -> f64 {
    /// `2^r = Σ (r ln 2)^k / k!`
    const SERIES: [f64; 13] = {
        let mut series = [1.0; 13];
        let mut k = 1;
        while k < series.len() {
            series[k] = series[k - 1] * LN_2 / k as f64;
            k += 1;
        }
        series
    };
    let y = at_most(at_least(y, -1000.0), 1023.0);
    let rounded = y + (ROUNDER + 1023.0);
    let fraction = y - (rounded - (ROUNDER + 1023.0));
    f64::from_bits(rounded.to_bits() << MANTISSA_BITS) * polynomial(&SERIES, fraction)
}

/// Estrin's scheme, whose chains of dependent operations are far shorter than Horner's.
#[inline(always)]
fn polynomial<const N: usize>(coefficients: &[f64; N], x: f64) -> f64 {
    let (mut terms, mut count, mut power) = (*coefficients, N, x);
    for _ in 0..N.next_power_of_two().ilog2() {
        for i in 0..N / 2 {
            if i < count / 2 {
                terms[i] = terms[2 * i] + power * terms[2 * i + 1];
            }
        }
        if count % 2 == 1 {
            terms[count / 2] = terms[count - 1];
        }
        count = count.div_ceil(2);
        power *= power;
    }
    terms[0]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn powers_match_the_standard_library() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..20_000 {
            let x = (60.0 * (random.f64() - 0.5)).exp();
            let exponent = 20.0 * random.f64().powi(3);
            let expected = 3.0 * x.powf(exponent);
            let error = PowerLaw::new(3.0, exponent).at(x) / expected - 1.0;
            assert!(
                error.abs() < 4e-16 * (4.0 + expected.ln().abs() + exponent),
                "{x}^{exponent}"
            );
        }
    }

    #[test]
    fn a_large_scale_can_make_up_for_a_power_that_would_underflow() {
        let value = PowerLaw::new(1e300, 20.0).at(1e-24);
        assert!((value / 1e-180 - 1.0).abs() < 1e-12);
    }
}
