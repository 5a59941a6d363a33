"""The cell magic `%%nov`."""

from __future__ import annotations

from typing import Any

from IPython.core.error import UsageError
from IPython.core.magic_arguments import MagicArgumentParser
from IPython.display import publish_display_data

from ._cells import Cells
from ._errors import Error


class CellError(Error):
    """An error that IPython shows as nov's report, with no traceback through this package."""

    def _render_traceback_(self) -> list[str]:
        return self.report().splitlines()


def _parse(line: str) -> tuple[list[str], list[str]]:
    """The names that go in, and those that come out."""
    parser = MagicArgumentParser(prog="%%nov")
    parser.add_argument("-i", "--input", nargs="+", action="extend", default=[])
    parser.add_argument("-o", "--output", nargs="+", action="extend", default=[])
    options = parser.parse_args(line.replace(",", " ").split())
    return options.input, options.output


def _values(variables: Any, names: list[str], owner: str) -> dict[str, Any]:
    try:
        return {name: variables[name] for name in names}
    except KeyError as missing:
        raise UsageError(f"{owner} has no variable {missing}") from None


def load_ipython_extension(shell: Any) -> None:
    cells = Cells(publish_display_data)

    def nov(line: str, cell: str) -> None:
        """Runs the cell in nov. All such cells share their variables.

        %%nov -i M rows -o H

        gives nov Python's variables M and rows before the cell runs, and gives Python nov's H after it.
        """
        inputs, outputs = _parse(line)
        try:
            for name, value in _values(shell.user_ns, inputs, "Python").items():
                cells.session[name] = value
            cells.run(cell, shell.displayhook.prompt_count)
            shell.push(_values(cells.session, outputs, "nov"))
        except Error as fault:
            raise CellError(fault.message, fault.help, fault.kind, fault._reports) from None

    shell.register_magic_function(nov, "cell")
