"""Turning the answers of the peers into those that nov should give, with FLINT."""

import math
import random

from flint import fmpz, fmpz_poly, nmod_mat, nmod_poly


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
