"""The rows on the Python package: the cost of a call, and of importing it."""

import subprocess
import sys
from collections.abc import Iterator

from measure import ROOT, WORK, output_of, whole_process

# Each call is timed in the same loop, and the best of several rounds counts.
CALL = """
import timeit, novikov as nov
def trivial(x): return x
p = 1 - nov.z
print(min(timeit.repeat({!r}, globals=globals(), number=200_000, repeat=7)) / 200_000)
"""


def _install() -> str:
    """A fresh build of the package beside NumPy, in an environment of its own. Returns its Python."""
    home = WORK / "python"
    subprocess.run([sys.executable, "-m", "venv", home], check=True)
    subprocess.run([home / "bin" / "pip", "install", "--quiet", "numpy", ROOT], check=True)
    return str(home / "bin" / "python")


def _line(work: str, own: float, peer: str, theirs: float, aim: float) -> str:
    verdict = "met" if own / theirs < aim else "missed"
    return f"| {work} | {own:.3g} s | {peer} | {theirs:.3g} s | {own / theirs:.2g} | under {aim}, {verdict} |"


def python(seed: int, limit: float) -> Iterator[str]:
    interpreter = _install()

    def call(code: str) -> float:
        return float(output_of([interpreter, "-c", CALL.format(code)]) or "")

    yield "\n| from Python | time | beside | its time | ratio | aim |\n" + "|---" * 6 + "|"
    trivial = call("trivial(3)")
    for code in ("nov.abs(3)", "nov.degree(p)"):
        yield _line(f"`{code}`", call(code), "a call of a Python function", trivial, 20)
    own, peer = (whole_process([interpreter, "-c", f"import {name}"], 20).seconds for name in ("novikov", "numpy"))
    yield _line("`import novikov`, whole process", own, "`import numpy`", peer, 1)
