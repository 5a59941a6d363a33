"""Seeded presentations, as GAP, Regina, SnapPy and Sage print them. The relators must come back letter for letter."""

import random
import subprocess
from collections.abc import Iterator, Sequence
from itertools import groupby

import regina
import snappy
from case import Case, quoted
from sage.all__sagemath_groups import FreeGroup, latex

Word = list[int]
"""The letters of a word: n is the nth generator, and -n its inverse."""

RANKS = (1, 2, 3, 5, 26, 27, 40)
"""Regina and SnapPy change their notation after 26 generators."""


def reduced(word: Sequence[int]) -> Word:
    """The word without the letters that cancel."""
    letters: Word = []
    for letter in word:
        if letters and letters[-1] == -letter:
            letters.pop()
        else:
            letters.append(letter)
    return letters


def random_relators(rng: random.Random, rank: int) -> list[Word]:
    """Words that are not trivial: some are powers, and some are longer than a line."""
    words = []
    for _ in range(rng.randint(2, 4)):
        letters = [rng.choice((-1, 1)) * rng.randint(1, rank) for _ in range(rng.choice((1, 4, 60)))]
        words.append(reduced(letters * rng.randint(1, 3)) or [1])
    return words


def spelled(word: Word, names: Sequence[str]) -> str:
    """The word as nov prints it."""
    powers = [(names[abs(x) - 1], len(list(run)) * (1 if x > 0 else -1)) for x, run in groupby(word)]
    return "*".join(name if n == 1 else f"{name}^{n}" for name, n in powers) or "1"


def case(system: str, form: str, text: str, names: Sequence[str], relators: list[Word]) -> Case:
    """The case of a text that should be read as this presentation."""
    words = ", ".join(spelled(reduced(word), names) for word in relators)
    return Case(system, form, f"group({quoted(text)})", f'group("<{", ".join(names)} | {words}>")')


def from_gap(rank: int, relators: list[Word]) -> Iterator[Case]:
    """GAP's forms, on a narrow screen so that lines are broken."""
    names = [f"f{n}" for n in range(1, rank + 1)]
    words = ", ".join(spelled(word, [f"F.{n}" for n in range(1, rank + 1)]) for word in relators)
    typed = f"F := FreeGroup({rank});; G := F / [ {words} ];;"
    script = typed + ' Display(G); Print("@"); View(G); Print("\\n", RelatorsOfFpGroup(G), "\\n");'
    command = ["gap", "-q", "-A", "-x", "40"]
    output = subprocess.run(command, input=script, capture_output=True, text=True, check=True).stdout
    forms = ("typed", "Display", "View and RelatorsOfFpGroup")
    for form, text in zip(forms, [typed, *output.split("@")], strict=True):
        yield case("GAP", form, text, names, relators)


def from_regina(rank: int, relators: list[Word]) -> Iterator[Case]:
    """Regina's forms, each with its own names for the generators."""
    group = regina.GroupPresentation(rank)
    for word in relators:
        expression = regina.GroupExpression()
        for letter, run in groupby(word):
            expression.addTermLast(abs(letter) - 1, len(list(run)) * (1 if letter > 0 else -1))
        group.addRelation(expression)
    plain = [chr(ord("a") + n) if rank <= 26 else f"g{n}" for n in range(rank)]
    for form in ("str", "detail", "compact", "utf8", "__repr__"):
        yield case("Regina", form, getattr(group, form)(), plain, relators)
    yield case("Regina", "tex", group.tex(), [f"g_{n}" if rank <= 2 else f"g{n}" for n in range(rank)], relators)
    yield case("Regina", "gap", group.gap(), [f"x{n}" for n in range(rank)], relators)


def from_sage(rank: int, relators: list[Word]) -> Iterator[Case]:
    """Sage's forms."""
    free = FreeGroup([f"x{n}" for n in range(rank)])
    group = free / [free(word) for word in relators]
    yield case("Sage", "repr", repr(group), [f"x{n}" for n in range(rank)], relators)
    yield case("Sage", "latex", str(latex(group)), [f"x_{n}" for n in range(rank)], relators)


def from_snappy(rng: random.Random) -> Iterator[Case]:
    """The group of a census manifold, and the unsimplified group of a cover, with more than 26 generators."""
    manifold = snappy.OrientableCuspedCensus[rng.randrange(300, 3000)]
    cover = manifold.covers(7, cover_type="cyclic")[0]
    for group in (manifold.fundamental_group(), cover.fundamental_group(simplify_presentation=False)):
        texts = {"str": str(group), "gap_string": group.gap_string(), "magma_string": group.magma_string()}
        for form, text in texts.items():
            yield case("SnapPy", form, text, group.generators(), group.relators(as_int_list=True))


def cases(seed: int, count: int) -> Iterator[Case]:
    """Every form of so many presentations."""
    rng = random.Random(seed)
    for i in range(count):
        rank = RANKS[(seed + i) % len(RANKS)]
        relators = random_relators(rng, rank)
        for printer in (from_gap, from_regina, from_sage):
            yield from printer(rank, relators)
        yield from from_snappy(rng)
