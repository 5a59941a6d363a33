"""Pickles. A value is kept as code that is checked to give it back, or else as the calls that made it.

The calls are pure, and nov's searches are seeded. Another release may still answer differently, so a pickle holds
a digest of the value's text, and fails to load if that has changed.
"""

from __future__ import annotations

import hashlib
import pickle
import re
import weakref
from typing import Any, ClassVar

from . import _code, _native
from ._errors import Error
from ._parts import field_generator, parts
from ._value import Function, Value

OVER_A_RING = {"a number", "a ring element", "a matrix", "a chain complex"}
WRITTEN_AS_CODE = {"a ring", "a module", "a group", "a simplicial complex", "an irrational number"}


class Unpicklable(Error, pickle.PicklingError):
    """A value that could not be made again."""


class _Call:
    """Unpickles as the result of a call. All the values from one call share it, so it is made once."""

    shared: ClassVar[weakref.WeakValueDictionary[int, _Call]] = weakref.WeakValueDictionary()

    def __init__(self, call: tuple[Any, ...]) -> None:
        self.call = call

    def __reduce__(self) -> tuple[Any, ...]:
        return repeat, self.call


def repeat(function: Any, arguments: tuple[Any, ...], named: dict[str, Any] | None) -> Any:
    if isinstance(function, Value):
        return _code.quiet().apply(function, arguments, named or {})
    return function(*arguments)


def restore(result: Any, path: list[int], digest: str) -> Value:
    try:
        for place in path:
            result = result._plain() if isinstance(result, Value) else result
            result = (list(result.values()) if isinstance(result, dict) else result)[place]
    except (LookupError, TypeError):
        result = None
    value = result if isinstance(result, Value) else _native.hold(result)
    if _digest(value) != digest:
        raise Error("this pickle would give another value than it was made from", "load it with the nov that wrote it")
    return value


def _digest(value: Value) -> str:
    return hashlib.sha256(f"{value.kind}\n{value}".encode()).hexdigest()


def _homology_code(value: Value) -> str:
    """A sum of complexes, one for each invariant factor and one for each free part."""
    data, summands = parts(value), ["complex({}, {0: 0})"]
    for degree, module in data["groups"].items():
        summands.append(f"complex({{}}, {{{degree}: {module['rank']}}})")
        for factor in module["invariant_factors"]:
            text = factor if isinstance(factor, int) else factor["text"]
            summands.append(f"complex({{{int(degree) + 1}: [[{text}]]}})")
    moved = ", ".join(f"{summand} over ({data['ring']})" for summand in summands)
    return f"{_generators(data['ring'])}homology direct_sum({moved})"


def _generators(ring: str) -> str:
    """Statements that name the generators, if this is a group ring or is over a field with one."""
    if name := field_generator(ring):
        return f"let {name} = ({ring}).{name}\n"
    group = re.search(r"\[(\w+\(.*\))\]", ring)
    return "".join(f"let {name} = {group[1]}.{name}\n" for name in _code.evaluate(group[1])._fields()) if group else ""


def _candidate(value: Value) -> str | None:
    if value.kind in OVER_A_RING:
        ring = parts(value)["ring"]
        return f"{_generators(ring)}({value}) over ({ring})"
    if value.kind == "homology":
        return _homology_code(value)
    is_link = value.kind == "a space" and str(value).startswith(("knot(", "link("))
    return str(value) if is_link or value.kind in WRITTEN_AS_CODE else None


def _code_for(value: Value) -> str | None:
    """Code that gives an equal value of the same kind, over the same ring."""
    try:
        if (code := _candidate(value)) is None:
            return None
        copy = _code.quiet().run("pickle", code, False)
        if copy.kind != value.kind or copy._json() != value._json():
            return None
        same = "(a, b) => [a.gauss, a.pd, a.class] == [b.gauss, b.pd, b.class]"
        return code if _code.call(same if value.kind == "a space" else "(a, b) => a == b", value, copy) else None
    except Error:
        return None


def _has_python_function(data: object) -> bool:
    if isinstance(data, tuple | dict):
        return any(map(_has_python_function, data.values() if isinstance(data, dict) else data))
    return callable(data) and not isinstance(data, Value)


def reduce(value: Value) -> tuple[Any, ...]:
    call, path, _ = value._origin()
    if (code := _code_for(value)) is not None:
        call, path = (_code.evaluate, (code,), None), []
    elif call is None and not isinstance(plain := value._plain(), Value):
        return _native.hold, (plain,)
    elif call is None or value.kind == "a stream" or _has_python_function(call[1:]):
        raise Unpicklable(
            f"cannot pickle {value.kind} that depends on a file, on a Python function, or on over 100 earlier steps",
            "pickle its fields or its text, or what it was made from",
        )
    return restore, (_Call.shared.setdefault(id(call), _Call(call)), path, _digest(value))


def _whole(call: tuple[Any, ...]) -> tuple[Any, ...]:
    return call[0], call[1], call[2] or {}


def are_made_alike(a: object, b: object) -> bool:
    """Whether the same calls made both. Then they are equal, though nov may have no way to compare them."""
    if isinstance(a, Value) and isinstance(b, Value):
        if a is b or (isinstance(a, Function) and isinstance(b, Function)):
            return a is b
        if a.kind != b.kind or a.kind == "a stream":
            return False
        if (code := _code_for(a)) is not None:
            return code == _code_for(b)
        (one, path, _), (other, other_path, _) = a._origin(), b._origin()
        if one is None or other is None:
            return False
        return path == other_path and not _has_python_function(one[1:]) and are_made_alike(_whole(one), _whole(other))
    if isinstance(a, dict) and isinstance(b, dict):
        return are_made_alike(tuple(a.items()), tuple(b.items()))
    if isinstance(a, tuple) and isinstance(b, tuple):
        return len(a) == len(b) and all(map(are_made_alike, a, b))
    if hasattr(a, "__self__") and isinstance(a.__self__, Value) and hasattr(b, "__self__"):
        return getattr(a, "__name__", 0) == getattr(b, "__name__", 1) and are_made_alike(a.__self__, b.__self__)
    return type(a) is type(b) and a == b
