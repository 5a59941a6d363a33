"""Where a session's values come from, so that they pickle: a script, and the variables that it mentions."""

from __future__ import annotations

from collections.abc import Set as AbstractSet
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from . import _code, _native
from ._errors import Error

if TYPE_CHECKING:
    from ._value import Value

# A script that touches files might do something else the second time.
FILE_PREFIXES = ("read_", "write_")


def replay(code: str, variables: dict[str, Value], name: str | None) -> Any:
    """The script's last value, or else that of the variable `name` after it."""
    history = History(_code.quiet())
    for variable, value in variables.items():
        history.set(variable, _native.hold(value))
    last = history.run("input", code, sets_ans=False)
    return last if name is None else history.get(name)


def _touches_files(words: list[str]) -> bool:
    uses_file = any(a == "use" and b.startswith('"') for a, b in pairwise(words))
    return uses_file or "draw" in words or any(word.startswith(FILE_PREFIXES) for word in words)


def _bound(words: list[str]) -> set[str]:
    """The words between `let`, `fn` or `for` and the end of its pattern. Every name that is bound is among them."""
    bound, is_pattern = set(), False
    for word in words:
        is_pattern = word in ("let", "fn", "for") or (is_pattern and word not in ("=", "in"))
        if is_pattern:
            bound.add(word)
    return bound


class History:
    def __init__(self, session: _native.Session) -> None:
        self.session = session
        self.variables: dict[str, Value] = {}

    def get(self, name: str) -> Value | None:
        if name in self.variables:
            return self.variables[name]
        value = self.session.get(name)
        return None if value is None else value._with_origin((_code.evaluate, (name,), None), 0)

    def set(self, name: str, value: Value) -> None:
        self.session.set(name, value)
        self.variables[name] = value

    def forget(self, name: str) -> None:
        self.session.forget(name)
        self.variables.pop(name, None)

    def run(self, title: str, code: str, sets_ans: bool) -> Value:
        words = [token for token in self.session.tokens(code) if not token.isspace()]
        # A module may or may not bind any name.
        mentioned = list(self.variables) if "use" in words else words
        inputs = {word: self.variables[word] for word in mentioned if word in self.variables}
        steps = max((value._origin()[2] for value in inputs.values()), default=0)
        is_repeatable = not _touches_files(words)

        def traced(value: Value, name: str | None) -> Value:
            return value._with_origin((replay, (code, inputs, name), None) if is_repeatable else None, steps)

        bound = _bound(words)
        try:
            last = traced(self.session.run(title, code, sets_ans), None)
            names = set(self.session.names())
            for name in names if "use" in words else names & bound:
                if (value := self.session.get(name)) is not None:
                    self.variables[name] = traced(value, name)
            if sets_ans and last.kind != "nothing":
                self.variables["ans"] = last
            return last
        except Error:
            raise
        except BaseException:
            # An interrupt may have come after the script ended, so the record cannot be trusted.
            self._start_again(None if "use" in words else bound | {"ans"})
            raise

    def _start_again(self, doubtful: AbstractSet[str] | None) -> None:
        for name in self.session.names():
            if (doubtful is None or name in doubtful) and (value := self.session.get(name)) is not None:
                self.variables[name] = value
