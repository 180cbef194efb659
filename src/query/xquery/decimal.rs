//! Decimals, exact to 18 places, as whole numbers of 10⁻¹⁸. `None` is an overflow, or text that is no decimal.

pub const ONE: i128 = 1_000_000_000_000_000_000;

pub fn parse(text: &str) -> Option<i128> {
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let is_valid = whole.len() + fraction.len() > 0
        && whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit());
    let mut digits = whole.bytes().chain(fraction.bytes().chain([b'0'; 18]).take(18));
    let value = is_valid.then(|| {
        digits.try_fold(0i128, |value, digit| {
            value.checked_mul(10)?.checked_add((digit - b'0').into())
        })
    })??;
    Some(if text.starts_with('-') { -value } else { value })
}

pub fn format(value: i128) -> String {
    let (mut reversed, mut rest) = (Vec::new(), value.unsigned_abs());
    for place in 0.. {
        reversed.extend((place == 18 && !reversed.is_empty()).then_some('.'));
        reversed.extend(
            (place >= 18 || rest % 10 != 0 || !reversed.is_empty())
                .then_some(char::from(b'0' + (rest % 10) as u8)),
        );
        rest /= 10;
        if place >= 18 && rest == 0 {
            break;
        }
    }
    (value < 0).then_some('-').into_iter().chain(reversed.into_iter().rev()).collect()
}

pub fn multiply(a: i128, b: i128) -> Option<i128> {
    (a / ONE)
        .checked_mul(b)?
        .checked_add(a % ONE * (b / ONE))?
        .checked_add(a % ONE * (b % ONE) / ONE)
}

/// `b` must not be zero.
pub fn divide(a: i128, b: i128) -> Option<i128> {
    let (mut quotient, mut rest) = (a.checked_div(b)?, a % b);
    for _ in 0..18 {
        rest = rest.checked_mul(10)?;
        (quotient, rest) = (quotient.checked_mul(10)?.checked_add(rest / b)?, rest % b);
    }
    Some(quotient)
}
