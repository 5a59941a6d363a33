"""What the modules of the round trip have in common."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Case:
    """One object, as another system printed it, and what nov must find in it."""

    system: str
    """Who printed it, such as "SnapPy"."""
    form: str
    """How it was printed, such as "DT_code(flips=True)"."""
    expression: str
    """A nov expression that reads the text and computes an invariant."""
    expected: str
    """What `print(expression)` must write, without the last line break."""


def quoted(text: str) -> str:
    """The text as a nov string literal."""
    escapes = {"\\": "\\\\", '"': '\\"', "\n": "\\n", "\t": "\\t"}
    return '"' + "".join(escapes.get(c, c) for c in text) + '"'
