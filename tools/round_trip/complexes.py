"""Seeded simplicial complexes, as GAP and Sage print them. The facets must come back as they were."""

import random
import subprocess
from collections.abc import Iterator

from case import Case, quoted
from sage.all__sagemath_graphs import SimplicialComplex

Facets = list[list[int]]


def random_facets(rng: random.Random) -> Facets:
    """Facets of one dimension, some of them arithmetic progressions, which GAP prints as ranges."""
    width = rng.randint(2, 5)
    facets = {tuple(sorted(rng.sample(range(1, 30), width))) for _ in range(rng.randint(1, 12))}
    facets |= {tuple(range(step, step * (width + 1), step)) for step in (1, 2, 3)}
    return sorted(list(facet) for facet in facets)


def printed(facets: Facets) -> Iterator[tuple[str, str, str]]:
    """The system, the form and the text, for each form."""
    script = f'c := {facets};; Print(c, "@"); Perform(c, ConvertToRangeRep); Print("SC(", c, ");\\n");'
    command = ["gap", "-q", "-A", "-x", "40"]
    output = subprocess.run(command, input=script, capture_output=True, text=True, check=True).stdout
    for form, text in zip(("Print", "Print, with ranges"), output.split("@"), strict=True):
        yield "GAP", form, text
    sage = SimplicialComplex(facets)
    yield "Sage", "facets()", str(sage.facets())
    yield "Sage", "list(facets())", str(list(sage.facets()))
    if "and facets" in repr(sage):
        yield "Sage", "repr", repr(sage)


def cases(seed: int, count: int) -> Iterator[Case]:
    """Every form of so many complexes."""
    rng = random.Random(seed)
    for _ in range(count):
        facets = random_facets(rng)
        for system, form, text in printed(facets):
            yield Case(system, form, f"simplicial({quoted(text)}).facets", str(facets))
