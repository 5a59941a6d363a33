"""Turning the answers of the peers into those that nov should give, with FLINT."""

import math
import random

from flint import fmpz, fmpz_mat, fmpz_poly, nmod_mat, nmod_poly
from inputs import Matrix


def agree(condition: bool, what: str) -> None:
    if not condition:
        raise SystemExit(f"the answers disagree: {what}")


def product(factors: list[list[int]]) -> fmpz_poly:
    return math.prod(map(fmpz_poly, factors), start=fmpz_poly([1]))


def normalized(f: fmpz_poly) -> fmpz_poly:
    """The multiple by a sign and a power of z that starts with a positive constant."""
    coefficients = f.coeffs()
    low = next(k for k, c in enumerate(coefficients) if c != 0)
    return fmpz_poly(coefficients[low:]) * (1 if coefficients[low] > 0 else -1)


def up_to_signs(factors: list[list[int]]) -> list[list[int]]:
    return sorted([c if f[0] > 0 else -c for c in f] for f in factors if len(f) > 1)


def is_smith_form(a: Matrix, u: Matrix, v: Matrix, d: Matrix) -> bool:
    """For a non-singular matrix, u and v are then invertible over Z, since the determinants agree."""
    return bool(fmpz_mat(u) * fmpz_mat(a) * fmpz_mat(v) == fmpz_mat(d)) and (
        abs(fmpz_mat(a).det()) == abs(fmpz_mat(d).det()) != 0
    )


def torus_signature(p: int, q: int) -> int:
    """Brieskorn's count of lattice points."""
    return sum(-1 if p * q < 2 * (i * q + j * p) < 3 * p * q else 1 for i in range(1, p) for j in range(1, q))


def order_of_branched_cover(alexander: list[int], degree: int) -> int:
    """Fox's formula for H_1."""
    return abs(int(fmpz_poly(alexander).resultant(fmpz_poly([1] * degree))))


def novikov_order(alexander: list[int]) -> fmpz_poly:
    """The Alexander polynomial without its factors of constant term 1 or -1."""
    content, factors = normalized(fmpz_poly(alexander)).factor()
    return normalized(math.prod((f**k for f, k in factors if abs(f[0]) > 1), start=fmpz_poly([content])))


def pencil(charpoly: list[int]) -> fmpz_poly:
    """det(e + z(1 - e)), from det(z - e)."""
    n, z = len(charpoly) - 1, fmpz_poly([0, 1])
    return normalized(sum((c * z**k * (z - 1) ** (n - k) for k, c in enumerate(charpoly)), start=fmpz_poly([])))


def elementary_divisors(rank: int, factors: list[int]) -> list[int]:
    return sorted([0] * rank + [int(p**k) for n in factors if n for p, k in fmpz(n).factor()])


def betti_modulo(p: int, groups: list[list[int]]) -> list[int]:
    """From the elementary divisors in each degree, by the universal coefficient theorem."""
    torsion = [0, *(sum(n != 0 and n % p == 0 for n in group) for group in groups)]
    return [group.count(0) + torsion[i] + torsion[i + 1] for i, group in enumerate(groups)]


def is_alexander_polynomial(coefficients: list[int], word: list[int], strands: int) -> bool:
    """Compares with the Burau matrix of a braid at a random point modulo a prime, where no peer finishes."""
    p = 2**61 - 1
    t = random.Random(0).randrange(2, p)
    inverse = pow(t, -1, p)
    rows = [[int(i == j) for j in range(strands)] for i in range(strands)]
    for letter in word:
        i = abs(letter) - 1
        a, b = rows[i], rows[i + 1]
        if letter > 0:
            rows[i], rows[i + 1] = [((1 - t) * x + t * y) % p for x, y in zip(a, b, strict=True)], a
        else:
            rows[i], rows[i + 1] = b, [(inverse * x + (1 - inverse) * y) % p for x, y in zip(a, b, strict=True)]
    minor = int(nmod_mat([[int(i == j) - rows[i][j] for j in range(1, strands)] for i in range(1, strands)], p).det())
    value = int(nmod_poly([c % p for c in coefficients], p)(t))
    return any(value * pow(t, k, p) % p in (minor, p - minor) for k in range(-len(word), len(word)))
