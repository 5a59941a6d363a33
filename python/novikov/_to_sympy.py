"""Values as SymPy's."""

from __future__ import annotations

import re
from fractions import Fraction
from typing import Any

import sympy

from ._code import call
from ._errors import Unfit
from ._parts import integer, parts, quotient, read_ring, variables
from ._value import Value


def to_sympy(value: Any) -> Any:
    value = value._plain() if isinstance(value, Value) else value
    if isinstance(value, Value) and value.kind == "a product":
        return to_sympy(value * 1)
    if isinstance(value, int | Fraction):
        return sympy.Rational(value.numerator, value.denominator)
    if isinstance(value, list):
        return [to_sympy(item) for item in value]
    if isinstance(value, Value) and value.kind == "an irrational number":
        return _irrational(value)
    if isinstance(value, Value) and value.kind in ("a number", "a ring element", "a matrix"):
        data = parts(value)
        ring, names = read_ring(data["ring"]), variables(data["ring"])
        if names or (ring and not ring.modulus):
            if value.kind != "a matrix":
                return _polynomial(value, names) if names else _element(data["value"])
            matrix = sympy.zeros(*map(integer, data["shape"]))
            for i, j, entry in data["entries"]:
                matrix[i, j] = _polynomial(value[i, j], names) if names else _element(entry)
            return matrix
    what = value._summary() if isinstance(value, Value) else "this"
    raise Unfit(f"SymPy has nothing for {what}", "it takes numbers, and elements and matrices in characteristic 0")


def _element(data: Any) -> Any:
    z = sympy.Symbol("z")
    top, bottom = (sympy.Add(*(sympy.Integer(c) * z**k for k, c in part.items())) for part in quotient(data))
    return top / bottom


def _polynomial(value: Value, names: list[str]) -> Any:
    def monomial(powers: list[int]) -> Any:
        return sympy.Mul(*(sympy.Symbol(name) ** k for name, k in zip(names, powers, strict=True)))

    return sympy.Add(*(to_sympy(c) * monomial(powers) for powers, c in call("terms", value)))


def _irrational(value: Value) -> Any:
    if "polynomial" in value._fields():
        minimal = value.field("polynomial")
        return sympy.CRootOf(to_sympy(minimal), sum(root < value for root in call("real_roots", minimal)))
    # The text is a sum of square roots. nov reads its numerals, since Python refuses long ones.
    numerals = {f"n{digits}": to_sympy(call("number", digits)) for digits in re.findall(r"\d+", str(value))}
    return sympy.sympify(re.sub(r"\d+", r"n\g<0>", str(value)), locals=numerals)
