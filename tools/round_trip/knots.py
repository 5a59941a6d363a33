"""Knots and links as SnapPy, Regina and Sage print them.

Sage computes the invariants. A form that fixes the diagram must give the signature, which sees chirality and
orientation. One that does not must give the determinant.
"""

import importlib
import random
from collections.abc import Iterator
from typing import Any

import regina
import spherogram
from case import Case, quoted

# A form's name, the keyword that reads it (none if it says what it is), the printed object, and whether it
# fixes the diagram.
Form = tuple[str, str, object, bool]
# Letters count to 26, and so do the crossings of an alphabetic DT code.
LETTERS = 26


def sage_link(code: object) -> Any:
    importlib.import_module("sage.all__sagemath_graphs")
    return importlib.import_module("sage.knots.link").Link(code)


def random_link(rng: random.Random) -> Any:
    """A connected diagram in Spherogram: a closed braid, or a table's link or its mirror image."""
    if rng.random() < 0.5:
        name = rng.choice([f"9_{rng.randint(1, 49)}", f"K11n{rng.randint(1, 185)}", f"L9n{rng.randint(1, 28)}"])
        link = spherogram.Link(name)
        return spherogram.Link(link.mirror().PD_code()) if rng.random() < 0.5 else link
    generators = range(1, rng.randint(2, 4))
    # Each generator keeps one sign, so that no component lies wholly above the rest.
    letters = [rng.choice([i, -i]) for i in generators]
    word = 2 * letters + rng.choices(letters, k=rng.choice([1, 2, 5, 6, 25]))
    rng.shuffle(word)
    return spherogram.Link(spherogram.ClosedBraid(word).PD_code())


def snappy_forms(link: Any) -> Iterator[Form]:
    codec = spherogram.DTcodec(*link.DT_code(flips=True))
    yield "PD_code()", "", link.PD_code(), True
    yield "PD_code(KnotTheory=True)", "", link.PD_code(KnotTheory=True), True
    yield "DT_code(flips=True)", "dt", link.DT_code(flips=True), True
    yield "DTcodec.encode()", "", codec.encode(), True
    yield "DTcodec.encode(header=False)", "dt", codec.encode(header=False), True
    yield "DTcodec.encode(alphabetical=False)", "", codec.encode(alphabetical=False), True
    yield "DTcodec.encode(flips=False)", "", codec.encode(flips=False), False
    yield "DT_code()", "dt", link.DT_code(), False
    if len(link.crossings) <= LETTERS:
        yield "DT_code(DT_alpha=True)", "", link.DT_code(DT_alpha=True), False
        yield "DT_code(DT_alpha=True, flips=True)", "", link.DT_code(DT_alpha=True, flips=True), True
    word = link.braid_word()
    yield "braid_word()", "braid", word, True
    yield "repr(ClosedBraid)", "", repr(spherogram.ClosedBraid(word)), True


def regina_forms(link: Any) -> Iterator[Form]:
    methods = ["pd", "pdData", "jenkins", "jenkinsData", "brief", "str", "detail", "__repr__"]
    is_knot = link.countComponents() == 1
    for method in methods + (["orientedGauss", "orientedGaussData", "signedGauss"] if is_knot else []):
        yield f"{method}()", "", getattr(link, method)(), True
    yield "sig(False, False)", "", link.sig(False, False), True
    yield "sig()", "", link.sig(), False
    if is_knot:
        yield "gauss()", "gauss", link.gauss(), False
        yield "dt()", "dt", link.dt(), False
        if link.size() <= LETTERS:
            yield "dt(True)", "dt", link.dt(True), False


def sage_forms(link: Any) -> Iterator[Form]:
    yield "pd_code()", "", link.pd_code(), True
    yield "oriented_gauss_code()", "gauss", link.oriented_gauss_code(), True
    yield "gauss_code()", "gauss", link.gauss_code(), False
    yield "braid()", "braid", link.braid(), True
    yield "braid().Tietze()", "braid", link.braid().Tietze(), True
    if link.is_knot():
        yield "dowker_notation()", "dt", link.dowker_notation(), False


def cases(seed: int, count: int) -> Iterator[Case]:
    rng = random.Random(seed)
    # Spherogram draws from the shared generator.
    random.seed(seed)
    for _ in range(count):
        link = random_link(rng)
        code = [list(crossing) for crossing in link.PD_code(min_strand_index=1)]
        in_sage = sage_link(code)
        components = len(link.link_components)
        seifert = in_sage.seifert_matrix()
        determinant = abs((seifert + seifert.transpose()).det())
        signature = in_sage.signature()
        systems = {
            "SnapPy": snappy_forms(link),
            "Regina": regina_forms(regina.Link.fromPD(code)),
            "Sage": sage_forms(in_sage),
        }
        for system, forms in systems.items():
            for form, keyword, printed, is_fixed in forms:
                argument = f"{keyword}: {quoted(str(printed))}" if keyword else quoted(str(printed))
                read = f"{'knot' if components == 1 else 'link'}({argument})"
                invariants = "components L, determinant L" + (", signature L" if is_fixed else "")
                expected = [components, determinant] + ([signature] if is_fixed else [])
                yield Case(system, form, f"[[{invariants}] for L in [{read}]][0]", str(expected))
