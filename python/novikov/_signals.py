"""An interrupt that comes while nov works."""

import signal
import sys


def handle_interrupt() -> None:
    """Calls the handler of SIGINT, as Python would have."""
    handler = signal.getsignal(signal.SIGINT)
    if callable(handler):
        handler(signal.SIGINT, sys._getframe())
        # Importing SnapPy or Sage installs this handler of cysignals. It stands for Python's own, but it drops an
        # interrupt that no real signal brought, such as that of `_thread.interrupt_main`.
        if getattr(handler, "__name__", None) == "python_check_interrupt":
            raise KeyboardInterrupt
