"""Seeded matrices and polynomials, as PARI, GAP, Sage, NumPy and SymPy print them."""

import random
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from case import Case, quoted

SEPARATOR = "@@"
Forms = dict[str, str]


@dataclass(frozen=True)
class Sample:
    """A matrix of integers, a matrix of polynomials, and a Laurent polynomial."""

    integers: list[list[int]]
    polynomials: list[list[str]]
    polynomial: str
    letter: str

    def case(self, system: str, form: str, text: str) -> Case:
        """The text must equal the object as nov itself evaluates it. The form says which."""
        if form.startswith("polynomial"):
            reader, source = "polynomial", self.polynomial
        else:
            reader = "matrix"
            source = "matrix " + listed(self.polynomials if "letter" in form else self.integers)
        own = source.replace("#", "z")
        return Case(system, form, f"{reader}({quoted(text)}) == ({own})", "true")

    def spelled(self) -> tuple[str, str]:
        """The matrix of polynomials and the polynomial, in the sample's letter."""
        rows = listed(self.polynomials)
        return rows.replace("#", self.letter), self.polynomial.replace("#", self.letter)


def listed(rows: list[list[int]] | list[list[str]]) -> str:
    return str(rows).replace("'", "")


def sample(rng: random.Random) -> Sample:
    def laurent() -> str:
        powers = rng.sample(range(-3, 5), rng.randint(1, 4))
        return " + ".join(f"({rng.choice([-12, -2, -1, 1, 3])})*#^({k})" for k in powers)

    # Wide rows and long numbers make the systems break their lines.
    height, width = rng.randint(1, 4), rng.choice([1, 2, 3, 30])
    bound = 10 ** rng.choice([1, 1, 6, 90])
    integers = [[rng.randint(-bound, bound) for _ in range(width)] for _ in range(height)]
    polynomials = [[laurent() for _ in range(min(width, 3))] for _ in range(height)]
    return Sample(integers, polynomials, laurent(), rng.choice("tqxzT"))


def printed(command: list[str], separator: str, statements: Forms) -> Forms:
    """What each statement prints, in one run of a program."""
    script = "".join(f"{code}\n{separator}\n" for code in statements.values())
    run = subprocess.run(command, input=script, capture_output=True, text=True, check=True)
    return dict(zip(statements, run.stdout.split(SEPARATOR)[:-1], strict=True))


def pari(s: Sample) -> Forms:
    rows, polynomial = s.spelled()
    forms = {"polynomial": f"print({polynomial})"}
    for kind, source in (("", listed(s.integers)), (" in a letter", rows)):
        matrix = f"L = {source}; matrix(#L, #L[1], i, j, L[i][j])"
        forms[f"display{kind}"] = matrix
        forms[f"print{kind}"] = matrix.replace("; ", "; print(", 1) + ")"
    return printed(["gp", "-q", "-f"], f'print("{SEPARATOR}")', forms)


def gap(s: Sample) -> Forms:
    rows, polynomial = s.spelled()
    letter = f'{s.letter} := Indeterminate(Rationals, "{s.letter}");;'
    forms = {
        "polynomial": f"{letter} Print({polynomial});",
        "Display of an object": f"Display(Matrix(Integers, {s.integers}));",
    }
    for show in ("Print", "Display"):
        forms[show] = f"{show}({s.integers});"
        forms[f"{show} in a letter"] = f"{show}({rows});"
    return printed(["gap", "-q", "-A"], f'Print("\\n{SEPARATOR}\\n");', forms)


def sage(s: Sample) -> Forms:
    import passagemath_modules as sage_all

    rows, polynomial = (text.replace("^", "**") for text in s.spelled())
    ring = sage_all.LaurentPolynomialRing(sage_all.ZZ, s.letter)
    names = {s.letter: ring.gen()}
    matrix = sage_all.matrix(sage_all.ZZ, s.integers)
    height, width = matrix.dimensions()
    forms = {
        "str": matrix.str(),
        "rows": str(matrix.rows()),
        "call with sizes": f"matrix(ZZ, {height}, {width}, {matrix.list()})",
        "call with a dictionary": f"matrix(ZZ, {height}, {width}, {matrix.dict() or 0})",
        "str in a letter": sage_all.matrix(ring, eval(rows, names)).str(),
        "polynomial": str(eval(polynomial, names)),
    }
    matrix.subdivide(height // 2, width // 2)
    return forms | {"blocks": matrix.str()}


def numpy(s: Sample) -> Forms:
    import numpy as np

    array: Any = np.array(s.integers)
    return {"str": str(array), "repr": repr(array), "np.matrix": repr(np.matrix(array))}


def sympy(s: Sample) -> Forms:
    import sympy as sp

    rows, polynomial = (sp.sympify(text) for text in s.spelled())
    matrix = sp.Matrix(s.integers)
    return {
        "str": str(matrix),
        "repr": repr(matrix),
        "pretty": sp.pretty(matrix, use_unicode=True, wrap_line=False),
        "pretty in ASCII": sp.pretty(matrix, use_unicode=False, wrap_line=False),
        "repr in a letter": repr(sp.Matrix(rows)),
        "polynomial": str(polynomial),
    }


def cases(seed: int, count: int) -> Iterator[Case]:
    """Each of `count` samples, in every form of every system."""
    rng = random.Random(seed)
    systems = {"PARI": pari, "GAP": gap, "Sage": sage, "NumPy": numpy, "SymPy": sympy}
    for _ in range(count):
        s = sample(rng)
        for system, forms in systems.items():
            for form, text in forms(s).items():
                yield s.case(system, form, text)
