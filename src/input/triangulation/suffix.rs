//! What follows a signature. None of it changes the manifold, but it shows that a text is damaged.

use pest::iterators::Pair;

use super::signature::sextet;
use super::{Rule, SIGNATURE};
use crate::error::{Result, count};
use crate::topology::manifold::Triangulation;

/// Regina's locks: five bits for each tetrahedron, for itself and its faces.
pub fn check_locks(locks: &Pair<Rule>, triangulation: &Triangulation) -> Result<()> {
    let (text, size) = (locks.as_str(), triangulation.tetrahedra.len());
    if text.len() == size && text.bytes().all(|c| sextet(c).is_some_and(|bits| bits < 32)) {
        return Ok(());
    }
    let cause = format!("the locks of this signature need {} from a to F", count(size, "letter"));
    Err(SIGNATURE.fault(locks, cause))
}

/// A taut angle structure, with a digit for each tetrahedron, or else SnapPy's decoration.
pub fn check(suffix: &Pair<Rule>, triangulation: &Triangulation) -> Result<()> {
    let (text, size) = (suffix.as_str().as_bytes(), triangulation.tetrahedra.len());
    let cause = if text.iter().all(u8::is_ascii_digit) {
        if text.len() == size && text.iter().all(|&digit| digit <= b'2') {
            return Ok(());
        }
        format!("the taut angles of this signature need {} from 0 to 2", count(size, "digit"))
    } else {
        let cusps = triangulation.cusps()?.0;
        match integers(text).map_or(Some("ends too soon"), |all| decoration_fault(&all, cusps)) {
            None => return Ok(()),
            Some(fault) => {
                format!("this signature has {}, and its decoration {fault}", count(cusps, "cusp"))
            }
        }
    };
    Err(SIGNATURE.fault(suffix, cause))
}

/// A decoration has a permutation of the cusps, a change of basis for each, or both.
fn decoration_fault(numbers: &[i128], cusps: usize) -> Option<&'static str> {
    let (order, matrices) = match numbers.len() {
        length if length == 4 * cusps => numbers.split_at(0),
        length if length == cusps || length == 5 * cusps => numbers.split_at(cusps),
        _ => return Some("has the wrong length"),
    };
    let mut order = order.to_vec();
    order.sort_unstable();
    if !order.iter().zip(0..).all(|(&cusp, place)| cusp == place) {
        return Some("does not permute them");
    }
    // An entry can have 90 bits, so this is the determinant modulo 2^128.
    let determinant = |m: &[i128]| m[0].wrapping_mul(m[3]).wrapping_sub(m[1].wrapping_mul(m[2]));
    let is_invertible = matrices.chunks(4).all(|matrix| determinant(matrix).unsigned_abs() == 1);
    (!is_invertible).then_some("is no change of basis")
}

/// A character has a sign, and either a size below 16, or 16 more than the number of characters
/// that hold the size.
fn integers(mut text: &[u8]) -> Option<Vec<i128>> {
    const POSITIVE: &[u8; 32] = b"abcdefghijklmnopqrstuvwxyz01234+";
    const NEGATIVE: &[u8; 32] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZ56789-";
    let mut numbers = Vec::new();
    while let Some((first, rest)) = text.split_first() {
        let place = |letters: &[u8; 32]| letters.iter().position(|letter| letter == first);
        let (sign, code) =
            place(POSITIVE).map(|code| (1, code)).or_else(|| Some((-1, place(NEGATIVE)?)))?;
        let (digits, rest) = rest.split_at_checked(code.saturating_sub(16))?;
        let size = match code {
            ..16 => code as i128,
            _ => digits.iter().try_rfold(0, |size, &c| Some(size << 6 | sextet(c)? as i128))?,
        };
        numbers.push(sign * size);
        text = rest;
    }
    Some(numbers)
}
