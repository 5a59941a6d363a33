"""The program `nov`, as pip installs it."""

import signal
import sys

from . import _native


def main() -> None:
    # The program handles Ctrl-C itself.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    _native.run_program(["nov", *sys.argv[1:]])
