"""The algorithm Prune of Jaquette, arXiv:1801.09806, written plainly with scalar Arb loops, for s = 3.

It is a baseline for timing, and no part of the proof. It departs from the printed text in two places:
g_M^ii has the sum over |X| that the printed bound lacks, and ∂F_k/∂c_n has its linear term only for n = k.
"""

from dataclasses import dataclass, replace
from enum import IntEnum
from functools import reduce

import numpy as np
from flint import acb, arb

ZERO, UNIT_I = arb(0), acb(0, 1)
Modes = dict[int, acb]


class Flag(IntEnum):
    UNDECIDED = 0
    NO_ZERO = 1
    NEAR_HOPF = 2
    ONE_ZERO = 3


@dataclass(frozen=True)
class PlainCube:
    """lo ≤ (ω, a₁, a₂, b₂, …, b_M) ≤ hi with exact ends, and |c_k| ≤ tail/k³ for k > M."""

    alpha: arb
    lo: list[arb]
    hi: list[arb]
    tail: arb


def modes(x: list[arb]) -> Modes:
    """c_k for 0 < |k| ≤ M."""
    c = {1: acb(x[1])} | {k: acb(x[2 * k - 2], x[2 * k - 1]) for k in range(2, len(x) // 2 + 1)}
    return c | {-k: z.conjugate() for k, z in c.items()}


def moduli(x: list[arb]) -> dict[int, arb]:
    return {k: z.abs_upper() for k, z in modes(x).items() if k > 0}


def functional(alpha: arb, x: list[arb]) -> list[acb]:
    """F_M for k = 1…M."""
    c = modes(x)
    delayed = {j: acb(0, -j * x[0]).exp() * z for j, z in c.items()}
    return [
        acb(0, k * x[0] / alpha) * c[k] + delayed[k] + sum(delayed[j] * c[k - j] for j in c if k - j in c)
        for k in range(1, len(x) // 2 + 1)
    ]


def jacobian(alpha: arb, x: list[arb]) -> list[list[arb]]:
    """DF_M, with the real and imaginary parts of each F_k as rows."""
    c, m, rows = modes(x), len(x) // 2, []
    wave = {j: acb(0, -j * x[0]).exp() for j in c}
    for k in range(1, m + 1):
        turning = sum(j * wave[j] * c[j] * c[k - j] for j in c if k - j in c)
        row = [UNIT_I * (k * (1 / alpha - wave[k]) * c[k] - turning)]
        for n in range(1, m + 1):
            plus, minus = ((wave[j] + wave[k - j]) * c[k - j] if k - j in c else acb(0) for j in (n, -n))
            if n == k:
                plus += acb(0, k * x[0] / alpha) + wave[k]
            row += [plus + minus] if n == 1 else [plus + minus, UNIT_I * (plus - minus)]
        rows += [[z.real for z in row], [z.imag for z in row]]
    return rows


def h(size: dict[int, arb], tail: arb, k: int) -> arb:
    m = len(size)
    overhang = sum((size[j] / (j + k) ** 3 for j in range(m - k + 1, m + 1)), ZERO)
    return tail * tail / (m * m * (m + k + 1) ** 3) + 2 * tail * overhang


def g_m(size: dict[int, arb], reach: dict[int, arb], tail: arb, d_omega: arb, k: int) -> arb:
    """g_M^i + g_M^ii."""
    m, end = len(size), len(size) + k + 1
    overhang = sum((size[j] / (j + k) ** 2 for j in range(m - k + 1, m + 1)), ZERO)
    first = d_omega * tail * (2 * overhang + tail / (end**3 * m) + tail / (2 * end**2 * m * m))
    return first + h(reach, tail, k) + h(size, tail, k)


def overflow(a: dict[int, arb], b: dict[int, arb]) -> arb:
    """g_∞^i, for two factors."""
    m = len(a)
    sums = (k**3 * sum((a[j] * b[k - j] for j in range(k - m, m + 1)), ZERO) for k in range(m + 1, 2 * m + 1))
    return reduce(arb.max, sums)


def g_inf_ii_a(size: dict[int, arb], reach: dict[int, arb], tail: arb) -> arb:
    m = len(size)
    mixed = sum(((size[j] + reach[j]) * (arb((m + j + 1) ** 3) / (m + 1) ** 3 + 1) for j in size), ZERO)
    return overflow(reach, size) + 9 * tail * tail / (m * m) + tail * mixed


def g_inf(cube: PlainCube, x: list[arb], centre: list[arb], offset: list[arb]) -> arb:
    size, tail, m = moduli(x), cube.tail, len(x) // 2
    norm, ratio = reduce(arb.max, (k**3 * size[k] for k in size), tail), cube.alpha.mid() / centre[0]
    weight = (4 * arb(m - 1).log() / (m + 1) + (arb.pi() ** 2 - 6) / 3) * (arb(2) / (m + 1) + 0.5)
    gamma = 2 * (arb(m + 1) / m) ** 3 + weight
    g_ii_b = norm * norm * gamma / 2 + tail * norm * (arb(2) / (m + 2) + 1.5)
    products = overflow(moduli(centre), moduli(centre)) + 2 * g_inf_ii_a(size, moduli(offset), tail) + tail
    turning = offset[0].abs_upper() * ((1 / cube.alpha + 1) * tail + g_ii_b)
    return (ratio * (products / (m + 1) + turning) + (1 - ratio * x[0] / cube.alpha).abs_upper() * tail).upper()


def dot(a: list[arb], b: list[arb]) -> arb:
    return sum((p * q for p, q in zip(a, b, strict=True)), ZERO)


def prune(cube: PlainCube) -> tuple[Flag, PlainCube | None]:
    """Steps 1 to 8. The cube that it returns holds every nontrivial zero of the one given."""
    alpha, tail, x = cube.alpha, cube.tail, [a.union(b) for a, b in zip(cube.lo, cube.hi, strict=True)]
    size, omega, m = moduli(x), x[0], len(x) // 2
    delta = 2 * sum(size.values(), ZERO) + tail / (m * m)
    detuning = (1 - omega / alpha).abs_lower()
    least_squared = detuning * detuning + 2 * (omega / alpha).lower() * (1 - omega.sin()).abs_lower()
    if alpha <= 2 and omega >= arb("1.1") and delta * delta < least_squared:
        return Flag.NO_ZERO, None
    hopf = arb.pi() / 2
    if abs(alpha - hopf) <= arb("0.00553") and abs(omega - hopf) <= arb("0.0924") and delta < arb("0.18"):
        return Flag.NEAR_HOPF, cube
    if any(value.abs_lower() > h(size, tail, k) for k, value in enumerate(functional(alpha, x), 1)):
        return Flag.NO_ZERO, None

    centre = [ball.mid() for ball in x]
    offset = [ball - point for ball, point in zip(x, centre, strict=True)]
    matrix = [[entry.mid() for entry in row] for row in jacobian(alpha.mid(), centre)]
    inverse = [[arb(entry) for entry in row] for row in np.linalg.inv(np.array(matrix, dtype=float)).tolist()]
    columns = [list(column) for column in zip(*matrix, strict=True)]
    value = [part for z in functional(alpha, centre) for part in (z.real, z.imag)]
    reach = moduli(offset)
    cut = [arb(0, g_m(size, reach, tail, offset[0].abs_upper(), k)) for k in size]
    error = [
        dot([a - d for a, d in zip(fixed, wide, strict=True)], offset) + cut[i // 2]
        for i, (fixed, wide) in enumerate(zip(matrix, jacobian(alpha, x), strict=True))
    ]
    unshifted = [
        centre[i] + dot([int(i == j) - dot(row, column) for j, column in enumerate(columns)], offset) + dot(row, error)
        for i, row in enumerate(inverse)
    ]
    image = [ball - dot(row, value) for ball, row in zip(unshifted, inverse, strict=True)]
    new_tail, bounds = g_inf(cube, x, centre, offset), list(zip(cube.lo, cube.hi, image, unshifted, strict=True))

    if new_tail < tail and all(a <= k <= b and a < u < b for a, b, k, u in bounds):
        return Flag.ONE_ZERO, cube
    if any(k < a or k > b for a, b, k, _ in bounds):
        return Flag.NO_ZERO, None
    lo, hi = [a.max(k.lower()).lower() for a, _, k, _ in bounds], [b.min(k.upper()).upper() for _, b, k, _ in bounds]
    return Flag.UNDECIDED, replace(cube, lo=lo, hi=hi, tail=tail.min(new_tail).upper())
