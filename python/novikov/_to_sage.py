"""Values as Sage's."""

from __future__ import annotations

from fractions import Fraction
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from ._code import call
from ._errors import Unfit
from ._parts import integer, parts, quotient, read_ring, variables
from ._value import Value


def _sage(module: str, name: str) -> Any:
    return getattr(import_module(f"sage.{module}"), name)


def to_sage(value: Any) -> Any:
    # Sage's modules load only after one of these has. The others are those of its modular distributions.
    for start in ("all", "all__sagemath_modules", "all__sagemath_graphs", "all__sagemath_groups"):
        if find_spec(f"sage.{start}"):
            import_module(f"sage.{start}")
            if start == "all":
                break
    return _convert(value)


def _convert(value: Any) -> Any:
    value = value._plain() if isinstance(value, Value) else value
    if isinstance(value, int):
        return _ring("Z")(value)
    if isinstance(value, Fraction):
        return _ring("Q")((value.numerator, value.denominator))
    if isinstance(value, list):
        return [_convert(item) for item in value]
    if isinstance(value, Value) and value.kind in CONVERTERS:
        return CONVERTERS[value.kind](value)
    raise _refusal(value._summary() if isinstance(value, Value) else "this")


def _refusal(what: str) -> Unfit:
    return Unfit(f"nov has no Sage object for {what}", "convert its parts, or take its `str`")


def _ring(text: str) -> Any:
    """Series become the rational functions that they are."""
    if names := variables(text):
        return _sage("rings.polynomial.laurent_polynomial_ring", "LaurentPolynomialRing")(_ring(text[0]), names)
    if (ring := read_ring(text)) is None:
        raise _refusal(f"the ring {text}")
    if ring.modulus and ring.is_field:
        base = _sage("rings.finite_rings.finite_field_constructor", "GF")(ring.modulus)
    elif ring.modulus:
        base = _sage("rings.finite_rings.integer_mod_ring", "Zmod")(ring.modulus)
    else:
        base = _sage("rings.rational_field", "QQ") if ring.is_field else _sage("rings.integer_ring", "ZZ")
    if ring.brackets in ("", "[z]"):
        return base["z"] if ring.brackets else base
    if ring.brackets in ("[z^-1]", "[z, z^-1]"):
        return _sage("rings.polynomial.laurent_polynomial_ring", "LaurentPolynomialRing")(base, "z")
    if not base.is_integral_domain():
        raise _refusal(f"the ring {text}")
    return base["z"].fraction_field()


def _same_ring(text: str) -> Any:
    """For a ring or a complex, whose meaning a larger ring would change."""
    ring = read_ring(text)
    if ring and ring.brackets not in ("", "[z]", "[z, z^-1]"):
        raise _refusal(f"the ring {text}")
    return _ring(text)


def _element(data: Any, ring: Any) -> Any:
    top, bottom = (sum(ring(c) * (ring.gen() ** k if k else 1) for k, c in part.items()) for part in quotient(data))
    return ring(top) if bottom == 1 else ring(top / bottom)


def _scalar(value: Value) -> Any:
    data = parts(value)
    ring = _ring(data["ring"])
    if not variables(data["ring"]):
        return _element(data["value"], ring)
    total = ring.zero()
    for powers, c in call("terms", value):
        term = ring(_convert(c))
        for generator, power in zip(ring.gens(), powers, strict=True):
            term *= generator**power
        total += term
    return total


def _matrix(value: Value) -> Any:
    data = parts(value)
    ring, has_group = _ring(data["ring"]), variables(data["ring"])
    entries = {(i, j): _convert(value[i, j]) if has_group else _element(x, ring) for i, j, x in data["entries"]}
    return _sage("matrix.constructor", "matrix")(ring, *map(integer, data["shape"]), entries, sparse=False)


def _complex(value: Value) -> Any:
    data = parts(value)
    ring = _same_ring(data["ring"])
    degrees = {int(degree) + step for degree in data["ranks"] for step in (0, 1)}
    differentials = {degree: _matrix(call("differential", value, degree)) for degree in degrees}
    return _sage("homology.chain_complex", "ChainComplex")(differentials, base_ring=ring, degree=-1)


def _link(value: Value) -> Any:
    if "gauss" not in value._fields():
        raise _refusal("a space that is no knot or link")
    components, signs = value.field("gauss")
    if len(components) == 1:
        return _sage("knots.knot", "Knot")([components, signs] if signs else [])
    if not all(components):
        raise _refusal("a link with a component that has no crossing")
    return _sage("knots.link", "Link")([components, signs])


def _group(value: Value) -> Any:
    """nov prints a presentation with `*` between syllables, and nothing else in its words."""
    if not (text := str(value)).startswith(('group("<', "free_group(")):
        raise _refusal("a group that is not given by a presentation")
    names = value._fields()
    free = _sage("groups.free_group", "FreeGroup")(names)
    if text.startswith("free_group("):
        return free
    generators, relators = dict(zip(names, free.gens(), strict=True)), []
    for word in filter(None, text.partition("|")[2].removesuffix('>")').strip().split(", ")):
        relators.append(free.one())
        for name, _, power in (syllable.partition("^") for syllable in word.split("*") if syllable != "1"):
            relators[-1] *= generators[name] ** int(power or 1)
    return free / relators


def _simplicial(value: Value) -> Any:
    def label(vertex: object) -> object:
        return tuple(map(label, vertex)) if isinstance(vertex, list) else vertex

    facets = [[label(vertex) for vertex in facet] for facet in value.field("facets")]
    return _sage("topology.simplicial_complex", "SimplicialComplex")(facets)


CONVERTERS = {
    "a number": _scalar,
    "a ring element": _scalar,
    "a product": lambda product: _convert(product * 1),
    "a matrix": _matrix,
    "a ring": lambda ring: _same_ring(str(ring)),
    "a chain complex": _complex,
    "a space": _link,
    "a group": _group,
    "a simplicial complex": _simplicial,
}
