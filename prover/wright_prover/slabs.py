"""Cubes about the branch: large ones with at most one zero, and tight ones with exactly one."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from wright_checker.alpha import TICKS

from . import tails
from .batch import Array
from .cubes import Cubes
from .expansion import Expansion, apply, real_rows
from .plan import HOPF_TICKS
from .prune import half_precision

MARGIN = 1e-3


def orbit(alpha: Array, modes: int, unit: float) -> Expansion:
    """Newton's method for the zero at the middle of each range of α, in the Hopf chart."""
    x, excess = np.zeros((len(alpha), 2 * modes)), alpha.mean(axis=1) / TICKS - np.pi / 2
    x[:, 0], x[:, 1] = np.pi / 2 - 0.3 * excess, 1.347 * excess / (1 + excess) / unit**2
    x[:, 2:4] = 0.45 * unit**2, -0.2 * unit**2
    for _ in range(7):
        e = Expansion(Cubes(alpha, x, x, np.zeros(len(x)), np.full(len(x), unit)))
        x = x - np.linalg.solve(e.jacobian, real_rows(e.value)[..., None])[..., 0]
    return e


@dataclass
class Krawczyk:
    """The Krawczyk test on cubes about fixed centres. A vector ends with its entry for the tail."""

    point: Expansion
    inverse: Array

    def __post_init__(self) -> None:
        e = self.point
        self.defect = abs(np.eye(2 * len(e.k)) - self.inverse @ e.jacobian)
        self.velocity = -apply(self.inverse, real_rows(e.d_value))
        self.damping = 1 / (e.omega * e.beta)[:, 0]
        self.shift = abs(apply(self.inverse, real_rows(e.value))) + abs(self.velocity) * e.d_beta + 1e-13
        overflow = tails.product(abs(e.u), abs(e.u), np.zeros(len(e.u))) * self.damping / (len(e.k) + 1)
        self.shift = np.column_stack([self.shift, overflow])

    @classmethod
    def about(cls, point: Expansion) -> "Krawczyk":
        return cls(point, half_precision(np.linalg.inv(point.jacobian)))

    def cubes(self, radius: Array) -> Cubes:
        centre, base = self.point.centre, self.point.cubes
        return Cubes(base.alpha, centre - radius[:, :-1], centre + radius[:, :-1], radius[:, -1], base.unit)

    def spread(self, radius: Array) -> Array:
        """Z, the bound on (I - A DF(X))(X - x̄)."""
        e, tail = Expansion(self.cubes(radius)), radius[:, -1]
        error = e.curvature + e.d_beta * e.d_value_drift + e.d_mu * e.h
        error += e.d_omega * tails.g_omega(e.size, tail) + tails.g_modes(e.reach, e.size, tail)
        finite = apply(self.defect, radius[:, :-1]) + apply(abs(self.inverse), np.repeat(error, 2, axis=1))
        products = 2 * tails.product(e.reach, e.size, tail) + e.d_mu[:, 0] * tails.product(e.size, e.size, tail)
        turning = (e.cubes.beta[:, 1] + 1) * tail + tails.weighted_product(e.size, tail)
        detuning = (e.eigenvalue_drift - e.d_omega)[:, 0] * tail
        beyond = (products + tail) / (len(e.k) + 1) + e.d_omega[:, 0] * turning + detuning
        return np.column_stack([finite, self.damping * beyond])

    def inflate(self, slack: Array, rounds: int) -> tuple[Array, Array]:
        """Seek radii that exceed their own Z by `slack`; say where that worked."""
        radius = slack
        for _ in range(rounds):
            radius = np.minimum(slack + 1.03 * self.spread(radius), 9)
        fits = (self.spread(radius) + 0.9 * slack < radius).all(axis=1)
        return radius, fits & (abs(self.point.centre[:, 1]) + radius[:, 1] < 1 - MARGIN)

    def slope_signs(self, radius: Array) -> Array:
        """Whether ω certainly falls with α, and whether μ certainly grows."""
        e, spread = Expansion(self.cubes(radius)), self.spread(radius)
        blur = apply(abs(self.inverse), np.repeat(e.d_value_drift, 2, axis=1))
        beyond = self.damping * e.cubes.hi[:, 0] * radius[:, -1]
        size = np.column_stack([abs(self.velocity) + blur, beyond])
        norm = (size / np.maximum(radius - spread, 1e-100)).max(axis=1, keepdims=True)
        return np.asarray(self.velocity[:, :2] * [1, -1] > (1 + 10 * MARGIN) * (blur[:, :2] + norm * spread[:, :2]))

    def encode(self, radius: Array) -> list[dict[str, Any]]:
        cubes = self.cubes(radius)
        return [
            {
                "box": encode_box(cubes, row),
                "unit": float(cubes.unit[row]),
                "centre": self.point.centre[row].astype("<f8").tobytes(),
                "inverse": self.inverse[row].astype("<f2").tobytes(),
            }
            for row in range(len(cubes))
        ]


def encode_box(cubes: Cubes, row: int) -> dict[str, Any]:
    return {
        "alpha": cubes.alpha[row].tolist(),
        "lo": cubes.lo[row].astype("<f8").tobytes(),
        "hi": cubes.hi[row].astype("<f8").tobytes(),
        "tail": float(cubes.tail[row]),
    }


def holds_hopf_point(test: Krawczyk, radius: Array) -> Array:
    """Whether each cube passes the test of the Hopf point, apart from existence."""
    exact = np.zeros_like(test.point.centre)
    exact[:, 0], exact[:, 2:4] = np.pi / 2, test.point.cubes.unit[:, None] ** 2 * [0.4, -0.2]
    inside = (abs(exact - test.point.centre) < (1 - MARGIN) * radius[:, :-1]).all(axis=1)
    return np.asarray(inside & test.slope_signs(radius)[:, 1])


def uniqueness_cubes(alpha: Array, modes: int, unit: float) -> tuple[Krawczyk, Array, Array]:
    """For each slab, the largest cube on a ladder of sizes that passes; and whether one does."""
    ladder = 2e-4 * 1.25 ** np.arange(22)
    test = Krawczyk.about(orbit(np.repeat(alpha, len(ladder), axis=0), modes, unit))
    k = np.arange(2 * modes) // 2 + 1
    shape = np.append(np.concatenate([[0.3, 1 / unit**2], 0.2 * (2 / k[2:]) ** 3]), 0.1)
    radius, fits = test.inflate(test.shift + np.tile(ladder, len(alpha))[:, None] * shape, 14)
    fits &= (test.point.cubes.alpha[:, 0] > HOPF_TICKS) | (
        holds_hopf_point(test, radius) & (test.spread(radius) + (1 + MARGIN) * test.shift < radius).all(axis=1)
    )
    fits = fits.reshape(len(alpha), -1)
    best = np.arange(len(alpha)) * len(ladder) + (fits * ladder).argmax(axis=1)
    return Krawczyk(Expansion(test.point.cubes[best]), test.inverse[best]), radius[best], fits.sum(axis=1) > 0


def branch_cubes(alpha: Array, modes: int, unit: float) -> tuple[Krawczyk, Array, Array]:
    """For each slab, a tight cube; and whether it shows a SOPS whose period grows."""
    test = Krawczyk.about(orbit(alpha, modes, unit))
    slack = 1.25 * test.shift + 0.02 * test.shift[:, :1] * np.append((np.arange(2 * modes) // 2 + 1.0) ** -3, 1)
    radius, fits = test.inflate(slack, 16)
    zero = test.cubes(test.shift + test.spread(radius))
    weights = np.where(np.arange(1, modes + 1) % 2, 1, np.sqrt(abs(zero.hi[:, 1:2])))
    ripple = ((zero.sizes() * weights)[:, 1:].sum(axis=1) + zero.tail / (2 * modes**2)) / unit
    angle = np.arcsin(np.minimum(ripple + MARGIN, 1))
    slow = (2 * angle < zero.lo[:, 0]) & (zero.hi[:, 0] < np.pi - 2 * angle)
    across = (alpha[:, 0] < HOPF_TICKS) & holds_hopf_point(test, radius)
    real = np.where(alpha[:, 0] < HOPF_TICKS, across, zero.lo[:, 1] > MARGIN * radius[:, 1])
    return test, radius, fits & slow & real & test.slope_signs(radius)[:, 0]
