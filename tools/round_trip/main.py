"""Has other systems print seeded objects, and checks that nov reads the same objects.

    python tools/round_trip/main.py --nov target/release/nov [--seed N] [--count N] [MODULE ...]

The Python that runs it needs snappy, regina and Sage, with gap and gp on the PATH.
The exit status is 1 if nov differs from any of them.
"""

import argparse
import importlib
import subprocess
import sys
from collections import Counter

from case import Case

MODULES = ["knots", "groups", "complexes", "matrices", "manifolds"]
# Every case is small, so one that takes this long has hung.
TIMEOUT_SECONDS = 60


def answer(nov: str, case: Case) -> str:
    """What nov prints for the case, or how it fails."""
    command = [nov, "-e", f"print({case.expression})"]
    try:
        run = subprocess.run(
            command, check=False, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=TIMEOUT_SECONDS
        )
    except subprocess.TimeoutExpired:
        return f"no answer in {TIMEOUT_SECONDS} s"
    return run.stdout.removesuffix("\n") if run.returncode == 0 else f"exit status {run.returncode}: {run.stderr}"


def check(nov: str, module: str, seed: int, count: int) -> int:
    """Reports each difference and a total for each system, and returns the number of differences."""
    tried: Counter[str] = Counter()
    differing: Counter[str] = Counter()
    for case in importlib.import_module(module).cases(seed, count):
        tried[case.system] += 1
        found = answer(nov, case)
        if found != case.expected:
            differing[case.system] += 1
            print(f"{case.system}, {case.form}: {case.expression}\n  expected {case.expected}\n  found    {found}")
    for system, total in tried.items():
        print(f"{module}, {system}: {total - differing[system]} of {total} agree")
    return differing.total()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("modules", nargs="*", metavar="MODULE", help=f"any of {', '.join(MODULES)}; all by default")
    parser.add_argument("--nov", default="nov", help="the program to check")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--count", type=int, default=10, help="how many objects each module makes")
    options = parser.parse_args()
    if unknown := set(options.modules) - set(MODULES):
        parser.error(f"there is no module {', '.join(sorted(unknown))}")
    differences = sum(check(options.nov, module, options.seed, options.count) for module in options.modules or MODULES)
    return 1 if differences else 0


if __name__ == "__main__":
    sys.exit(main())
