"""nov's errors and warnings."""

from __future__ import annotations


class _Diagnostic(Exception):
    def __init__(
        self, message: str, help: str | None = None, kind: str = "refused", reports: tuple[str, str] | None = None
    ) -> None:
        super().__init__(message)
        self.message, self.help, self.kind, self._reports = message, help, kind, reports

    def report(self, colour: bool = False) -> str:
        """What the program `nov` would write, with the place in the script."""
        return self._reports[colour] if self._reports else str(self)

    def __str__(self) -> str:
        return f"{self.message}\nHelp: {self.help}" if self.help else self.message


class Error(_Diagnostic):
    """Why nov gave no answer, as `message`, and what to do about it, as `help`.

    `kind` is "syntax", "unknown name", "refused", "exhausted" or "interrupted".
    """

    __module__ = "novikov"


class NovWarning(_Diagnostic, UserWarning):
    """Something that nov went on after. It has the attributes of an `Error`."""

    __module__ = "novikov"


class Unfit(Error, TypeError):
    """An object that has no exact counterpart on the other side."""


def from_native(message: str, help: str | None, kind: str, reports: tuple[str, str]) -> Error | NovWarning:
    if help and help.startswith("raise it with --") and "memory" not in help:
        help = f"raise it with `Session({help.partition('--')[2].replace('-', '_')}=…)`"
    return (NovWarning if kind == "warning" else Error)(message, help, kind, reports)
