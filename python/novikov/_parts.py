"""The parts of algebraic values, read from nov's JSON, whose version fixes them."""

from __future__ import annotations

import json
import re
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple

from ._code import call, evaluate
from ._errors import Unfit

if TYPE_CHECKING:
    from ._value import Value

RING = re.compile(
    r"(Z|Q|GF\((\d+)\)|\(?Z/(\d+)\)?)(|\[z\]|\[z\^-1\]|\[z, z\^-1\]|\[\[z(?:\^-1)?\]\]|\(\(z(?:\^-1)?\)\))"
)
# Equal values of these kinds have the same text, over a ring without a group.
CANONICAL = {"a number", "a ring element", "a matrix", "a module", "homology", "a chain complex"}
# These are equal only if they are written or made in the same way.
RIGID = {"a ring", "a space", "a 3-manifold", "a verdict", "a group", "a simplicial complex", "a function"}


class Ring(NamedTuple):
    """Z, Q, GF(p) or Z/n, and the brackets after it. The modulus of Z and Q is 0."""

    is_field: bool
    modulus: int
    brackets: str


def read_ring(text: str) -> Ring | None:
    """None for any other ring, such as GF(4), whose elements are no residues."""
    found = RING.fullmatch(text)
    if found and field_generator(text):
        return None
    return found and Ring(text[0] in "QG", call("number", found[2] or found[3] or "0"), found[4])


@cache
def field_generator(ring: str) -> str | None:
    """The name of the generator, if the coefficients are a number field, or GF(q) for q no prime."""
    names = evaluate(ring)._fields() if ring.startswith(("GF(", "number_field(")) else []
    return names[0] if names else None


def parts(value: Value) -> Any:
    return json.loads(value._json())["value"]


def integer(data: Any) -> int:
    """nov reads the digits, since Python refuses more than 4,300."""
    return data if isinstance(data, int) else int(call("number", data["text"]))


def quotient(element: Any) -> tuple[dict[int, int], dict[int, int]]:
    """The coefficients of the numerator and of the denominator, by power of z."""
    if isinstance(element, int) or element["type"] == "integer":
        return {0: integer(element)}, {0: 1}
    top, bottom = ({integer(k): integer(c) for k, c in element[part]} for part in ("numerator", "denominator"))
    return top, bottom


def variables(ring: str) -> list[str] | None:
    """The generators, if this is the group ring over Z or Q of a free abelian group."""
    found = re.fullmatch(r"[ZQ]\[free_abelian\((.*)\)\]", ring)
    return found and re.findall(r'"([^"]*)"', found[1])


def canonical_form(value: Value) -> object:
    """What equal values over one ring share, for a hash."""
    if value.kind in RIGID:
        return str(value)
    if value.kind in CANONICAL:
        ring = parts(value)["ring"]
        if read_ring(ring) or variables(ring) or field_generator(ring):
            return call("number", str(value)) if value.kind == "a number" else str(value)
    raise Unfit(f"{value._summary()} has no hash, since equal ones may be written differently", "use its `str`")
