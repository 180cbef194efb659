//! XPath 1.0's conversions between text and numbers, exact in both directions.
//!
//! The standard library's versions bring tens of kilobytes of tables into the query wasm. Here the
//! usual numbers take one machine division, and the rest take schoolbook big integers.

use crate::characters::is_space;

use std::cmp::Ordering;

/// Every double, and every point halfway between two, has fewer significant digits than this.
const DECIDING_DIGITS: usize = 800;
/// The power of two of the smallest double.
const MIN_EXPONENT: i32 = -1074;

/// All exact as doubles.
const POWERS_OF_TEN: [f64; 20] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19,
];

/// `number()`: the double nearest to `-?digits.digits` between white space, or else NaN.
pub fn parse(mut text: &[u8]) -> f64 {
    while let [first, rest @ ..] = text
        && is_space(*first)
    {
        text = rest;
    }
    while let [rest @ .., last] = text
        && is_space(*last)
    {
        text = rest;
    }
    match text {
        [b'-', rest @ ..] => -parse_unsigned(rest),
        _ => parse_unsigned(text),
    }
}

/// XQuery's doubles: as [`parse`], and with a plus, an exponent or `INF`.
pub fn parse_scientific(text: &[u8]) -> f64 {
    let plain = parse(text);
    let (sign, text) = match text.trim_ascii() {
        _ if !plain.is_nan() => return plain,
        [b'-', rest @ ..] => (-1.0, rest),
        [b'+', rest @ ..] => (1.0, rest),
        rest => (1.0, rest),
    };
    let (mantissa, exponent) = text
        .iter()
        .position(|byte| b"eE".contains(byte))
        .map_or((text, &b"0"[..]), |at| (&text[..at], &text[at + 1..]));
    let digits = exponent.strip_prefix(b"-").or(exponent.strip_prefix(b"+")).unwrap_or(exponent);
    let shift = parse_unsigned(digits).min(mantissa.len() as f64 + 400.0) as usize;
    if digits.is_empty()
        || !digits.iter().all(u8::is_ascii_digit)
        || parse_unsigned(mantissa).is_nan()
    {
        return if text == b"INF" { sign * f64::INFINITY } else { f64::NAN };
    }
    // The point is moved in the text, so that there is only one rounding.
    let (point, zeros) = (
        mantissa.iter().position(|&byte| byte == b'.').unwrap_or(mantissa.len()),
        vec![b'0'; shift],
    );
    let mut moved =
        [&zeros, &mantissa[..point], mantissa.get(point + 1..).unwrap_or_default(), &zeros]
            .concat();
    moved.insert(if exponent[0] == b'-' { point } else { point + 2 * shift }, b'.');
    sign * parse_unsigned(&moved)
}

#[inline]
fn parse_unsigned(text: &[u8]) -> f64 {
    let mut significand = 0u64;
    let mut point = None;
    for (at, &byte) in text.iter().enumerate() {
        match byte.wrapping_sub(b'0') {
            digit @ 0..=9 => significand = significand.wrapping_mul(10).wrapping_add(digit.into()),
            _ if byte == b'.' && point.is_none() => point = Some(at),
            _ => return f64::NAN,
        }
    }
    let digits = text.len() - usize::from(point.is_some());
    let decimals = point.map_or(0, |point| digits - point);
    match digits {
        0 => f64::NAN,
        20.. => parse_long(text, decimals),
        _ if decimals == 0 => significand as f64,
        // Both operands are exact, so the division's rounding is the only one.
        _ if significand <= 1 << 53 => significand as f64 / POWERS_OF_TEN[decimals],
        _ => divide_wide(significand, POWERS_OF_TEN[decimals] as u64),
    }
}

/// The double nearest to a quotient. It serves the 17 digits in which programs write doubles.
fn divide_wide(dividend: u64, divisor: u64) -> f64 {
    // Scaled so that the quotient has 63 or 64 bits.
    let shift = 63 + dividend.leading_zeros() - divisor.leading_zeros();
    let scaled = u128::from(dividend) << shift;
    let quotient = scaled / u128::from(divisor);
    let inexact = quotient * u128::from(divisor) != scaled;
    nearest_double(quotient as u64 | u64::from(inexact), -(shift as i32))
}

/// Converts any number of digits, in time linear in their number.
#[cold]
fn parse_long(text: &[u8], decimals: usize) -> f64 {
    let mut dividend = Big::new(0);
    let (mut kept, mut dropped, mut inexact) = (0, 0, false);
    for &byte in text {
        if byte == b'.' || byte == b'0' && kept == 0 {
            continue;
        }
        if kept < DECIDING_DIGITS {
            dividend.multiply_add(10, u32::from(byte - b'0'));
            kept += 1;
        } else {
            dropped += 1;
            inexact |= byte != b'0';
        }
    }
    if kept == 0 || decimals > kept + dropped + 330 {
        return 0.0;
    }
    if kept + dropped > decimals + 310 {
        return f64::INFINITY;
    }
    // At most 310 digits stand before the point, so all the dropped ones were decimals.
    let mut divisor = Big::new(1);
    divisor.scale(10, (decimals - dropped) as i32);

    // With equal lengths, 64 rounds of long division give a quotient of 63 or 64 bits.
    let exponent = dividend.bits() - divisor.bits();
    dividend.scale(2, -exponent);
    divisor.scale(2, exponent);
    let mut quotient = 0;
    for _ in 0..64 {
        quotient = quotient << 1 | u64::from(dividend.try_subtract(&divisor));
        dividend.multiply_add(2, 0);
    }
    nearest_double(quotient | u64::from(inexact || dividend.bits() > 0), exponent - 63)
}

/// Rounds `significand` × 2^`exponent`, ties to even. The significand has 63 or 64 bits, and its
/// lowest is set if anything was lost below it.
fn nearest_double(significand: u64, exponent: i32) -> f64 {
    let excess = (11 - significand.leading_zeros() as i32).max(MIN_EXPONENT - exponent);
    if excess > 64 {
        return 0.0;
    }
    let kept = significand >> (excess - 1) >> 1;
    let lost = significand << (64 - excess);
    let rounded = kept + u64::from(lost | kept & 1 > 1 << 63);
    // The leading bit, and any carry from rounding, add themselves to the exponent field.
    let field = (exponent + excess - MIN_EXPONENT).min(2047) as u64;
    f64::from_bits(((field << 52) + rounded).min(f64::INFINITY.to_bits()))
}

/// `string()`: the fewest digits that read back as `value`, and never an exponent.
pub fn format(value: f64) -> String {
    if value.is_nan() {
        return "NaN".into();
    }
    let mut text = String::from(if value < 0.0 { "-" } else { "" });
    let value = value.abs();
    if value.is_infinite() {
        text.push_str("Infinity");
    } else if value < (1u64 << 53) as f64 && value == value.floor() {
        text.push_str(&(value as u64).to_string());
    } else {
        push_shortest(value, &mut text);
    }
    text
}

/// The free-format algorithm of Steele and White, "How to Print Floating-Point Numbers Accurately".
fn push_shortest(value: f64, text: &mut String) {
    let (field, fraction) = ((value.to_bits() >> 52) as i32, value.to_bits() & ((1 << 52) - 1));
    let significand = if field == 0 { fraction } else { fraction | 1 << 52 };
    let exponent = (field - 1).max(0) + MIN_EXPONENT;

    // The value is `rest / unit`. All from `below` under it to `above` over it reads back as it:
    // half the gap to each neighbour, and the lower gap is the smaller at a power of two.
    let mut unit = Big::new(4);
    let lower_gap = if fraction == 0 && field > 1 { 1 } else { 2 };
    let mut parts = [significand * 4, lower_gap, 2].map(Big::new);
    // The place of the first digit. 1233 / 4096 is about log10(2); too high only adds zeros.
    let first = (((exponent + 53) * 1233 / 4096) + 1).max(0);
    unit.scale(2, -exponent);
    unit.scale(10, first);
    for part in &mut parts {
        part.scale(2, exponent);
    }
    // A tie reads back as the even neighbour, which so owns the ends of its interval.
    let within = |order: Ordering| order.is_lt() || order.is_eq() && significand % 2 == 0;

    let mut to_next = Big::new(0);
    let (mut started, mut done) = (false, false);
    let mut place = first;
    while !done || place >= 0 {
        let mut digit = b'0';
        if !done {
            let [rest, below, above] = &mut parts;
            while rest.try_subtract(&unit) {
                digit += 1;
            }
            to_next.0.clone_from(&unit.0);
            to_next.try_subtract(rest);
            let (down, up) = (within(rest.compare(below)), within(to_next.compare(above)));
            // This never makes ten: rounding up would then have ended the digits a place earlier.
            digit += u8::from(up && (!down || to_next.compare(rest).is_le()));
            done = down || up;
            for part in &mut parts {
                part.multiply_add(10, 0);
            }
        }
        if place == -1 {
            text.push('.');
        }
        started |= digit != b'0' || place == 0;
        if started {
            text.push(digit.into());
        }
        place -= 1;
    }
}

/// `round()`: the nearest integer, a tie going up; -0.5 to -0 give -0.
pub fn round(value: f64) -> f64 {
    // Adding 0.5 first would itself round, wrongly for 0.49999999999999994 and for odd 2^52 + 1.
    let floor = value.floor();
    (if value - floor >= 0.5 { floor + 1.0 } else { floor }).copysign(value)
}

/// An unsigned integer: limbs from the lowest, the highest not zero.
struct Big(Vec<u32>);

impl Big {
    fn new(value: u64) -> Self {
        let mut big = Self(vec![value as u32, (value >> 32) as u32]);
        big.trim();
        big
    }

    fn trim(&mut self) {
        while self.0.last() == Some(&0) {
            self.0.pop();
        }
    }

    fn bits(&self) -> i32 {
        self.0.last().map_or(0, |top| self.0.len() as i32 * 32 - top.leading_zeros() as i32)
    }

    fn multiply_add(&mut self, factor: u32, mut carry: u32) {
        for limb in &mut self.0 {
            let wide = u64::from(*limb) * u64::from(factor) + u64::from(carry);
            (*limb, carry) = (wide as u32, (wide >> 32) as u32);
        }
        if carry > 0 {
            self.0.push(carry);
        }
    }

    /// Multiplies by `base`, 2 or 10, to the given power, if that is positive.
    fn scale(&mut self, base: u32, mut power: i32) {
        while power > 0 {
            self.multiply_add(base.pow(power.min(9) as u32), 0);
            power -= 9;
        }
    }

    fn compare(&self, other: &Self) -> Ordering {
        let by_limbs = || self.0.iter().rev().cmp(other.0.iter().rev());
        self.0.len().cmp(&other.0.len()).then_with(by_limbs)
    }

    /// Subtracts `other` unless it is the greater, and says whether it did.
    fn try_subtract(&mut self, other: &Self) -> bool {
        if self.compare(other).is_lt() {
            return false;
        }
        let mut borrow = 0;
        for (at, limb) in self.0.iter_mut().enumerate() {
            let wide = i64::from(*limb) - i64::from(other.0.get(at).copied().unwrap_or(0)) + borrow;
            (*limb, borrow) = (wide as u32, wide >> 32);
        }
        self.trim();
        true
    }
}

#[cfg(test)]
mod tests {
    use super::{format, parse, round};
    use fastrand::Rng;

    fn check_parse(text: &str) {
        let expected: f64 = text.parse().unwrap();
        assert_eq!(parse(text.as_bytes()).to_bits(), expected.to_bits(), "{text}");
    }

    /// Every power of two and of ten with its neighbours, then random doubles of several kinds.
    fn doubles() -> Vec<f64> {
        let twos = (1..2047).map(|field| field << 52).chain((0..52).map(|bit| 1 << bit));
        let tens = (-323..=308).map(|power| format!("1e{power}").parse().unwrap());
        let edges = twos.map(f64::from_bits).chain(tens);
        let mut all: Vec<_> = edges.flat_map(|x| [x.next_down(), x, x.next_up()]).collect();
        let mut rng = Rng::with_seed(1);
        for _ in 0..3000 {
            all.push(f64::from_bits(rng.u64(..f64::INFINITY.to_bits())));
            all.push(rng.f64() * 1000.0);
            all.push(f64::from(rng.u32(..)) / 100.0);
            all.push(rng.u64(..1 << 53) as f64 / f64::from(1 << rng.u32(..8)));
        }
        all.push(f64::MAX);
        all
    }

    #[test]
    fn doubles_print_as_the_standard_library_prints_them_and_read_back() {
        for value in doubles() {
            let text = format(value);
            assert_eq!(text, value.to_string());
            assert_eq!(parse(text.as_bytes()), value, "{text}");
        }
    }

    #[test]
    fn random_digits_parse_as_the_standard_library_parses_them() {
        let mut rng = Rng::with_seed(2);
        for round in 0..60_000 {
            let len = rng.usize(1..if round % 50 == 0 { 1000 } else { 24 });
            let zeros = if round % 7 == 0 { rng.usize(..len.max(2) * 2) } else { 0 };
            let mut text = "0".repeat(zeros);
            text.extend((0..len).map(|_| rng.digit(10)));
            if rng.u8(..5) > 0 {
                text.insert(rng.usize(..=text.len()), '.');
            }
            check_parse(&if rng.bool() { text } else { format!("-{text}") });
        }
    }

    #[test]
    fn a_tie_goes_to_the_even_double_unless_a_far_digit_breaks_it() {
        let digits = |value: f64| format!("{value:01400.1080}").into_bytes();
        for low in doubles().into_iter().step_by(23).chain([0.0]).filter(|&low| low < f64::MAX) {
            // The exact mean of two neighbours: add their digits, then halve from the left.
            let (mut tie, high) = (digits(low), digits(low.next_up()));
            let places: Vec<_> = (0..tie.len()).filter(|&at| tie[at] != b'.').collect();
            let mut carry = 0;
            for &at in places.iter().rev() {
                let sum = tie[at] + high[at] - 2 * b'0' + carry;
                (tie[at], carry) = (sum % 10, sum / 10);
            }
            for &at in &places {
                let part = carry * 10 + tie[at];
                (tie[at], carry) = (b'0' + part / 2, part % 2);
            }
            let tie = String::from_utf8(tie).unwrap();
            check_parse(tie.trim_matches('0'));
            check_parse(&tie);
            check_parse(&(tie + "1"));
        }
    }

    #[test]
    fn numbers_out_of_range_become_zero_or_infinity() {
        for zeros in [307, 308, 309, 310, 322, 323, 324, 330, 331, 100_000] {
            for digits in ["1", "17976931348623158", "17976931348623159", "24", "25", "9"] {
                check_parse(&format!("{digits:0<width$}", width = zeros.min(60_000)));
                check_parse(&format!("0.{}{digits}", "0".repeat(zeros)));
            }
        }
    }

    #[test]
    fn only_plain_decimals_between_white_space_are_numbers() {
        assert_eq!(parse(b" \t-1.5\r\n"), -1.5);
        for text in "| |.|-|-.|+1|1e3|1.2.3|1 2|- 1|--1|0x1|NaN|Infinity|1,5|\u{c}1|１".split('|')
        {
            assert!(parse(text.as_bytes()).is_nan(), "{text}");
        }
    }

    #[test]
    fn special_values_print_by_name() {
        let values = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, -0.0, -2.0, -0.25];
        assert_eq!(values.map(format), ["NaN", "Infinity", "-Infinity", "0", "-2", "-0.25"]);
    }

    #[test]
    fn rounding_sends_ties_up_and_keeps_the_sign_of_zero() {
        let odd = 4503599627370497.0;
        let (inf, under_half) = (f64::INFINITY, 0.5f64.next_down());
        let values = [2.5, -2.5, -2.6, -0.5, -0.0, under_half, odd, inf, -inf];
        let rounded = [3.0, -2.0, -3.0, -0.0, -0.0, 0.0, odd, inf, -inf];
        assert_eq!(values.map(|value| round(value).to_bits()), rounded.map(f64::to_bits));
        assert!(round(f64::NAN).is_nan());
    }
}
