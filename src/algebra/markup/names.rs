//! Strings that are names in mathematics, such as those of knots.

use super::Markup;
use super::symbols::BRACES;

/// The formula for 5_2, 11n_34, K11n34, L6a4{0,1}, T(3,4), P(-2,3,7) or H_1. Any other string is
/// words.
pub fn formula(text: &str) -> Option<Markup<'_>> {
    subscripted(text).or_else(|| enumerated(text)).or_else(|| in_family(text))
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A number of crossings, perhaps with `a` or `n` after it, or else one letter; then a subscript.
fn subscripted(text: &str) -> Option<Markup<'_>> {
    let (base, index) = text.split_once('_').filter(|(_, index)| is_number(index))?;
    if base.len() == 1 && base.starts_with(|c: char| c.is_ascii_alphabetic()) {
        return Some(Markup::Name(text));
    }
    let (crossings, class) = base.split_at(base.strip_suffix(['a', 'n']).unwrap_or(base).len());
    // A longer number is a year, or the like.
    if !is_number(crossings) || crossings.len() > 2 {
        return None;
    }
    let class = (!class.is_empty()).then_some(Markup::Upright(class));
    let base = Markup::row([Markup::Upright(crossings)].into_iter().chain(class));
    Some(base.indexed(Markup::Upright(index)))
}

/// A name in Thistlethwaite's tables, perhaps with the orientations of a link's components.
fn enumerated(text: &str) -> Option<Markup<'_>> {
    let (name, rest) = text.split_at(text.find('{').unwrap_or(text.len()));
    let (crossings, index) = name.strip_prefix(['K', 'L'])?.split_once(['a', 'n'])?;
    let orientations = match rest {
        "" => None,
        _ => Some(integers(rest.strip_prefix('{')?.strip_suffix('}')?)?.fenced(&BRACES)),
    };
    (is_number(crossings) && is_number(index))
        .then(|| Markup::row([Markup::Upright(name)].into_iter().chain(orientations)))
}

/// A torus knot or a pretzel.
fn in_family(text: &str) -> Option<Markup<'_>> {
    let (letter, rest) = text.split_once('(').filter(|(letter, _)| ["T", "P"].contains(letter))?;
    Some(Markup::row([Markup::Name(letter), integers(rest.strip_suffix(')')?)?.between("(", ")")]))
}

fn integers<'a>(list: &str) -> Option<Markup<'a>> {
    let numbers: Vec<i64> =
        list.split(',').map(|n| n.trim().parse().ok()).collect::<Option<_>>()?;
    Some(Markup::listed(numbers.into_iter().map(Markup::integer)))
}
