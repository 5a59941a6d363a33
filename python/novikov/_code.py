"""Pieces of the language, for what the library has no function for."""

from __future__ import annotations

from functools import cache
from typing import Any

from . import _native
from ._output import SILENT


def quiet() -> _native.Session:
    """A fresh session that writes nothing."""
    return _native.Session(SILENT, {})


def evaluate(code: str) -> Any:
    """The value of code that needs only the library. It pickles as that code."""
    return quiet().run("input", code, False)._with_origin((evaluate, (code,), None), 0)._plain()


@cache
def function(code: str) -> Any:
    """A function of the library, or one such as `(a, b) => a + b`, for all the process."""
    return evaluate(code)


def call(code: str, *arguments: object, **named: object) -> Any:
    return function(code)(*arguments, **named)
