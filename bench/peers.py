"""The peers. Each is timed on its computation alone, without start-up, imports or reading its input."""

import json
import sys
import time
from collections.abc import Callable
from typing import Any

from measure import output_of, store

# Seconds, and the answer. A peer that is stopped at its limit has no answer.
Timed = tuple[float, Any]


def regina_alexander(diagrams: Any) -> Callable[[], Any]:
    import regina

    def coefficients(diagram: Any) -> list[int]:
        f = regina.Link.fromPD(diagram).alexander()
        return [int(str(f[k])) for k in range(f.degree() + 1)]

    return lambda: [coefficients(diagram) for diagram in diagrams]


def floer_fibring(diagrams: Any) -> Callable[[], Any]:
    from knot_floer_homology import pd_to_hfk

    return lambda: [pd_to_hfk([tuple(crossing) for crossing in diagram])["fibered"] for diagram in diagrams]


def floer_genus(diagrams: Any) -> Callable[[], Any]:
    from knot_floer_homology import pd_to_hfk

    return lambda: [pd_to_hfk([tuple(crossing) for crossing in diagram])["seifert_genus"] for diagram in diagrams]


def spherogram_alexander(diagram: Any) -> Callable[[], Any]:
    import sage.all  # noqa: F401  Spherogram looks for Sage when it is imported.
    import spherogram

    link = spherogram.Link(diagram)

    def coefficients() -> list[int]:
        f = link.alexander_polynomial()
        return [int(f[k]) for k in range(f.valuation(), f.degree() + 1)]

    return coefficients


def spherogram_multivariable(diagrams: Any) -> Callable[[], Any]:
    import sage.all  # noqa: F401  Spherogram looks for Sage when it is imported.
    import spherogram

    links = [spherogram.Link(diagram) for diagram in diagrams]

    def terms(link: Any) -> list[Any]:
        f = link.alexander_polynomial()
        return [[[int(e) for e in exponents], int(c)] for exponents, c in f.dict().items()] if f != 0 else []

    return lambda: [terms(link) for link in links]


def snappy_groups(signatures: Any) -> Callable[[], Any]:
    import snappy

    return lambda: len([str(snappy.Triangulation(text).fundamental_group()) for text in signatures])


def snappy_census(betti: Any) -> Callable[[], Any]:
    """The signatures of the orientable cusped census, as its database has them."""
    import snappy

    census = snappy.OrientableCuspedCensus
    query = f"select triangulation from {census._table} where betti = ?"
    return lambda: [text for (text,) in census._cursor.execute(query, (betti,))]


def flint_charpoly(rows: Any) -> Callable[[], Any]:
    import flint

    matrix = flint.fmpz_mat(rows)
    return lambda: [int(c) for c in matrix.charpoly().coeffs()]


def in_python(prepare: Callable[[Any], Callable[[], Any]], data: Any) -> Timed:
    """In a process of its own."""
    command = [sys.executable, "-B", __file__, prepare.__name__, store("peer.json", json.dumps(data))]
    return timed(command, None)


def sampled(prepare: Callable[[Any], Callable[[], Any]], items: list[Any], step: int) -> Timed:
    """On every so-manyth item, with the time scaled up to all of them."""
    seconds, answer = in_python(prepare, items[::step])
    return seconds * len(items) / len(items[::step]), answer


def pari_smith(rows: list[list[int]]) -> Timed:
    matrix = ";".join(",".join(map(str, row)) for row in rows)
    script = f"A = [{matrix}]; t = getwalltime(); s = matsnf(A, 4); print([getwalltime() - t, Vecrev(s)]); quit\n"
    return timed(["gp", "-q", "-f", "-s", "2G", store("peer.gp", script)], None)


def hap_homology(facets: list[list[int]], limit: float | None = None) -> Timed:
    """For each degree, the elementary divisors, with 0 for each Z."""
    script = f"""LoadPackage("hap");; SetPrintFormattingStatus("*stdout*", false);; F := {facets};; t := Runtime();;
        K := SimplicialComplex(F);; H := List([0 .. Dimension(K)], n -> Homology(K, n));;
        Print([Runtime() - t, H], "\\n"); QUIT;"""
    return timed(["gap", "-q", "-b", "-o", "8g", store("peer.g", script)], limit)


def timed(command: list[str], limit: float | None) -> Timed:
    """The last line of output is JSON: milliseconds, and the answer. Starting may take 10 s beyond the limit."""
    output = output_of(command, None if limit is None else limit + 10)
    if output is None:
        return limit or 0, None
    milliseconds, answer = json.loads(output.splitlines()[-1])
    return milliseconds / 1000, answer


if __name__ == "__main__":
    with open(sys.argv[2]) as file:
        work = globals()[sys.argv[1]](json.load(file))
    start = time.perf_counter()
    result = work()
    print(json.dumps([1000 * (time.perf_counter() - start), result]))
