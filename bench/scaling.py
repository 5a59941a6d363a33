#!/usr/bin/env python3
"""Runs each case of scaling.txt at its usual size n and at 10n, and lists those that grow faster than their job."""

import argparse
import math
import re
import resource
import signal
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
# CPU seconds for one run.
TIMEOUT = 3
# A shorter time than this is noise, and counts as this.
RESOLUTION = 0.002
# A case that takes less at 10n is no cliff, however it grows.
QUICK = 0.15
# Caches and logarithms may add this much to an exponent.
SLACK = 0.4
# No list, matrix or complex of this size is within the limits.
ABSURD = 10**12


@dataclass
class Case:
    size: int
    exponent: float
    call: str


@dataclass
class Run:
    seconds: float
    error: str

    def __str__(self) -> str:
        return f"{self.seconds:.3f} s" if self.seconds < TIMEOUT else f"over {TIMEOUT} s"


def read_cases() -> tuple[list[Case], set[str]]:
    """The cases, and the names that have no size."""
    cases, sizeless = [], set()
    for line in (HERE / "scaling.txt").read_text().splitlines():
        if excuse := re.fullmatch(r"- (.+?): .+", line):
            sizeless |= set(excuse[1].split())
        elif line and not line.startswith("#"):
            size, exponent, call = line.split(maxsplit=2)
            cases.append(Case(int(size), float(exponent), call))
    return cases, sizeless


def library(nov: str) -> set[str]:
    """The names that `nov doc` lists. Those of modules come last, and are examples written with the rest."""
    listing = subprocess.run([nov, "doc"], capture_output=True, text=True, check=True).stdout
    lines = listing.split("The module")[0].splitlines()
    return {name for line in lines if line.startswith(" ") for name in line.split()}


def run(nov: str, call: str, size: int) -> Run:
    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    code = f"{(HERE / 'scaling.nov').read_text()}\nlet n = {size}\n{call};"
    start = used()
    with tempfile.TemporaryDirectory() as folder:
        process = subprocess.run(
            [nov, "--threads", "1", "--max-memory", "500M", "-e", code],
            check=False,
            cwd=folder,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            text=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (TIMEOUT, TIMEOUT)),
        )
    if process.returncode == -signal.SIGKILL:
        return Run(TIMEOUT, "")
    error = (process.stderr.splitlines() or [f"status {process.returncode}"])[0] if process.returncode else ""
    return Run(used() - start, error)


def growth(nov: str, case: Case, start_up: float) -> tuple[bool, str]:
    """Whether the case is at fault, and its measurements."""
    small, large = (run(nov, case.call, size) for size in (case.size, 10 * case.size))
    if error := small.error or large.error:
        return True, f"{small}, {large}, {error}"
    before, after = (max(each.seconds - start_up, RESOLUTION) for each in (small, large))
    exponent = math.log10(after / before)
    is_cliff = large.seconds >= TIMEOUT or (after > QUICK and exponent > case.exponent + SLACK)
    return is_cliff, f"{small}, {large}, exponent {exponent:.1f} for {case.exponent:g}"


def refusal(nov: str, case: Case) -> tuple[bool, str]:
    """Whether the case is slow to end at an absurd size, and how it ends."""
    result = run(nov, case.call, ABSURD)
    return result.seconds > QUICK, f"{result}, {result.error or 'no error'}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("nov", type=Path, help="an optimised build")
    parser.add_argument("--only", default="", metavar="REGEX", help="run the cases whose call has a match")
    parser.add_argument("--all", action="store_true", help="list the cases that pass too")
    parser.add_argument("--absurd", action="store_true", help="take n = 10^12, and list what does not end at once")
    options = parser.parse_args()
    nov = str(options.nov.resolve())

    cases, sizeless = read_cases()
    named = {name for case in cases for name in re.findall(r"[A-Za-z_]\w*", case.call)}
    if missing := library(nov) - named - sizeless:
        raise SystemExit(f"scaling.txt has no case for: {' '.join(sorted(missing))}")

    start_up = min(run(nov, "n", 1).seconds for _ in range(5))
    chosen = [case for case in cases if re.search(options.only, case.call)]
    faults = 0
    for case in chosen:
        is_fault, figures = refusal(nov, case) if options.absurd else growth(nov, case, start_up)
        faults += is_fault
        if is_fault or options.all:
            print(f"{'!' if is_fault else ' '} n = {case.size}: {case.call}    # {figures}", flush=True)
    print(f"{faults} of {len(chosen)} cases are marked.")
    raise SystemExit(faults > 0)


if __name__ == "__main__":
    main()
