"""NumPy's arrays and scalars."""

from typing import Any

from .._code import call
from .._errors import Unfit
from .common import unknown


def translate(thing: Any, letters: set[str]) -> object:
    kind = getattr(getattr(thing, "dtype", None), "kind", None)
    if kind in ("f", "c"):
        raise Unfit(f"NumPy's {thing.dtype} is a float, and nov computes only exactly", "use `dtype=int` or `object`")
    if kind not in ("b", "i", "u", "O", "U", "T"):
        raise unknown(thing)
    # A list of no rows would lose the number of columns.
    return call("zeros", *thing.shape) if thing.ndim == 2 and thing.size == 0 else thing.tolist()
