//! Code that could be read in two ways, and how to write each.

use super::{Failure, Rewrite, Span};
use crate::error::refusal;

fn plain(code: String) -> Rewrite {
    Rewrite::new(code, "")
}

/// `1/2z`, and `Z/4((z))`.
pub fn division(dividend: Span, numeral: Span, factor: Span) -> Failure {
    let whole = dividend.to(factor);
    let (head, tail) = (dividend.to(numeral).code(), factor.code());
    let start = head.strip_suffix(&numeral.code()).unwrap_or(&head);
    let product = format!("({head})*{tail}");
    let quotient = format!("{start}({})", numeral.to(factor).code());
    let is_ring = ["Z[", "Z((", "Q[", "Q((", "GF("].iter().any(|ring| head.starts_with(ring));
    let readings = match (start.replace(' ', "").as_str(), tail.as_str()) {
        ("Z/", "Z") => vec![head],
        ("Z/", _) => vec![format!("({head}){tail}")],
        _ if is_ring => vec![quotient],
        _ => vec![product, quotient],
    };
    Failure::new(refusal!("`{}` is ambiguous", whole.excerpt()), whole)
        .offering(readings.into_iter().map(plain).collect())
}

/// `a < b < c`, where `first` is `a < b`.
pub fn comparisons(first: Span, middle: Span, whole: Span) -> Failure {
    let code = format!("{} and {}", first.code(), middle.to(whole).code());
    Failure::new(refusal!("a chain of comparisons is ambiguous"), whole).offering(vec![plain(code)])
}

fn side_by_side(span: Span, rewrite: Rewrite) -> Failure {
    Failure::new(refusal!("two numbers stand side by side"), span).offering(vec![rewrite])
}

/// `2 3`.
pub fn numbers(a: Span, b: Span) -> Failure {
    side_by_side(a.to(b), Rewrite::new(format!("{}*{}", a.code(), b.code()), "for the product"))
}

/// `lens_space 7 2`.
pub fn arguments(function: Span, numbers: &[Span]) -> Failure {
    let given: Vec<_> = numbers.iter().map(|number| number.code()).collect();
    let code = format!("{}({})", function.code(), given.join(", "));
    let whole = numbers.last().map_or(function, |last| function.to(*last));
    side_by_side(whole, Rewrite::new(code, "for several arguments"))
}

/// `z^2(1 - z)`.
pub fn power(power: Span, factor: Span) -> Failure {
    let (whole, code) = (power.to(factor), format!("{}*{}", power.code(), factor.code()));
    let error =
        refusal!("`{}` is ambiguous: only a numeral multiplies by adjacency", whole.excerpt());
    let purpose = "for the product, or put the whole exponent in parentheses";
    Failure::new(error, whole).offering(vec![Rewrite::new(code, purpose)])
}
