//! Numbers as files spell them.

mod cell;

pub(crate) use cell::{
    Evidence, are_codes, decimals, has_digits, is_cost, is_duration, is_number, is_unknown,
    negated, parse_cell, rough_value, undress, value_and_doubt,
};

/// The decimal mark: `point` or `comma`, or the mark itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decimal {
    /// One and a half is `1.5`.
    Point,
    /// One and a half is `1,5`.
    Comma,
}

impl Decimal {
    pub(crate) fn mark(self) -> u8 {
        match self {
            Decimal::Point => b'.',
            Decimal::Comma => b',',
        }
    }
}

/// Parses a finite number that has no grouping of digits.
pub(crate) fn plain(text: &str, decimal: Decimal) -> Option<f64> {
    short(text.as_bytes(), decimal.mark()).or_else(|| {
        let value: f64 = match decimal {
            Decimal::Point => text.parse().ok()?,
            Decimal::Comma if text.contains('.') => return None,
            Decimal::Comma => text.replace(',', ".").parse().ok()?,
        };
        value.is_finite().then_some(value)
    })
}

/// A plain number under either decimal mark.
pub(crate) fn amount(text: &str) -> Option<f64> {
    plain(text, Decimal::Point).or_else(|| plain(text, Decimal::Comma))
}

/// A whole number from 0, which NumPy may have written as `1.0` or `1.000e+00`.
pub(crate) fn node_number(word: &str) -> Option<u64> {
    word.parse().ok().or_else(|| {
        let value = plain(word, Decimal::Point)?;
        (value.fract() == 0.0 && (0.0..1e15).contains(&value)).then_some(value as u64)
    })
}

/// The common case. Up to 15 digits and their power of ten are both exact, so one division rounds
/// correctly.
fn short(bytes: &[u8], mark: u8) -> Option<f64> {
    const POWERS: [f64; 16] =
        [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];
    let (sign, digits) = bytes.strip_prefix(b"-").map_or((1.0, bytes), |digits| (-1.0, digits));
    if digits.is_empty() || digits.len() >= POWERS.len() {
        return None;
    }
    let (mut whole, mut places) = (0_i64, None);
    for (index, &byte) in digits.iter().enumerate() {
        if byte.is_ascii_digit() {
            whole = whole * 10 + i64::from(byte - b'0');
        } else if byte == mark && places.is_none() && digits.len() > 1 {
            places = Some(digits.len() - 1 - index);
        } else {
            return None;
        }
    }
    Some(sign * places.map_or(whole as f64, |places| whole as f64 / POWERS[places]))
}

/// The value of the digits with which eight bytes begin, and how many those are. All eight are
/// worked on at once, as one integer, so that no branch depends on the length.
#[inline]
pub(crate) fn leading_digits(bytes: [u8; 8]) -> (u32, usize) {
    const EACH: u64 = 0x0101_0101_0101_0101;
    // Each digit becomes its value, and any other byte something above 9.
    let values = u64::from_le_bytes(bytes) ^ (EACH * u64::from(b'0'));
    let others = (values | values.wrapping_add(EACH * (0x80 - 10))) & (EACH * 0x80);
    let digits = others.trailing_zeros() / 8;
    // Shifting the rest out shifts leading zeros in. Then neighbours are joined, three times over.
    let ones = values.unbounded_shl(64 - 8 * digits);
    let pairs = (ones * 10 + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    ((fours * 10_000 + (fours >> 32)) as u32, digits as usize)
}

/// Whether a cell of a matrix says that there is no edge.
pub(crate) fn means_no_edge(text: &str) -> bool {
    const WORDS: [&str; 12] =
        ["", "inf", "+inf", "infinity", "+infinity", "∞", "null", "none", "na", "n/a", "-", "–"];
    WORDS.iter().any(|word| word.eq_ignore_ascii_case(text))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn leading_digits_end_at_any_other_byte() {
        for text in ["99999999", "01234567", "80706050"] {
            for (digits, end) in
                (0..=8).flat_map(|digits| (0..=u8::MAX).map(move |end| (digits, end)))
            {
                let mut bytes: [u8; 8] = text.as_bytes().try_into().unwrap();
                if digits < 8 && !end.is_ascii_digit() {
                    bytes[digits] = end;
                    assert_eq!(
                        leading_digits(bytes),
                        (text[..digits].parse().unwrap_or(0), digits)
                    );
                } else {
                    assert_eq!(leading_digits(bytes), (text.parse().unwrap(), 8));
                }
            }
        }
    }
}
