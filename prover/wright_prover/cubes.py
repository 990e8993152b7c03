"""Cubes of Fourier coefficients, many at once, and the moves between charts."""

from dataclasses import dataclass

import numpy as np
from wright_checker.alpha import TICKS

from .batch import Array, Batch

ZETA3 = 1.2020569031595942


@dataclass
class Cubes(Batch):
    lo: Array  # (ω, a₁ or μ, Re u₂, Im u₂, …)
    hi: Array
    tail: Array
    unit: Array  # u₁ in the Hopf chart, and 0 in the plain one

    @property
    def modes(self) -> int:
        return int(self.lo.shape[1]) // 2

    @property
    def hopf(self) -> Array:
        return self.unit > 0

    @property
    def beta(self) -> Array:
        """The bounds of 1/α."""
        return TICKS / self.alpha[:, ::-1]

    def sizes(self) -> Array:
        """|X|_k for k = 1…M."""
        return moduli(np.maximum(-self.lo, self.hi), self.hopf, self.unit)

    def halves(self, what: Array, point: Array) -> tuple["Cubes", "Cubes"]:
        """Cut α where `what` is 0, else coordinate `what` - 1."""
        below, above = self.copy(), self.copy()
        rows = np.flatnonzero(what == 0)
        below.alpha[rows, 1] = above.alpha[rows, 0] = point[rows]
        rows = np.flatnonzero(what)
        below.hi[rows, what[rows] - 1] = above.lo[rows, what[rows] - 1] = point[rows]
        return below, above

    def least_eigenvalues(self) -> tuple[Array, Array]:
        """Lower bounds of |λ_k| for k = 1…M, and for all k > M."""
        k = np.arange(1, self.modes + 1)
        (w0, w1), (b0, b1) = (self.lo[:, :1], self.hi[:, :1]), self.beta.T[..., None]
        centre = 0.25j * k * (w0 + w1) * (b0 + b1) + np.exp(-0.5j * k * (w0 + w1))
        drift = w1 * b1 - (w0 + w1) * (b0 + b1) / 4 + (w1 - w0) / 2
        return np.maximum(abs(centre) - k * drift, k * w0 * b0 - 1), ((self.modes + 1) * w0 * b0 - 1)[:, 0]


def moduli(vector: Array, hopf: Array, first: Array | float) -> Array:
    """The modulus of each mode of a non-negative vector; `first` is mode 1 in the Hopf chart."""
    result = np.hypot(vector[:, ::2], vector[:, 1::2])
    result[:, 0] = np.where(hopf, first, vector[:, 1])
    return result


def enter_by_division(cubes: Cubes, unit: float) -> Cubes:
    """The Hopf chart's image of plain cubes with 0 < a₁ ≤ unit."""
    e0, e1 = cubes.lo[:, 1:2] / unit, cubes.hi[:, 1:2] / unit
    power = 1 + np.arange(2 * cubes.modes) // 2 % 2
    lo = np.minimum(cubes.lo / e0**power, cubes.lo / e1**power)
    hi = np.maximum(cubes.hi / e0**power, cubes.hi / e1**power)
    lo[:, :2], hi[:, :2] = np.hstack([cubes.lo[:, :1], e0**2]), np.hstack([cubes.hi[:, :1], e1**2])
    return Cubes(cubes.alpha, lo, hi, cubes.tail / e0[:, 0] ** 2, np.full(len(cubes), unit))


def enter_at_origin(cubes: Cubes, unit: float) -> tuple[Cubes, Array]:
    """The Hopf chart's image of plain cubes with a small a₁, and κ, which must be below 1."""
    k, e1 = np.arange(1, cubes.modes + 1), cubes.hi[:, 1]
    finite, beyond = cubes.least_eigenvalues()
    least = np.maximum(np.minimum(finite[:, 1:].min(axis=1), beyond), 1e-9)
    size = np.maximum(cubes.tail, (k**3 * cubes.sizes())[:, 1:].max(axis=1))
    kappa = (8.75 * e1 + 18 * (ZETA3 - 1) * size) / least
    constant = 8 * unit / (least * np.maximum(1 - kappa, 1e-9))
    hi = np.repeat(constant[:, None] * np.where(k % 2, e1[:, None], unit) / k**3, 2, axis=1)
    lo = -hi
    lo[:, 0], hi[:, 0], lo[:, 1], hi[:, 1] = cubes.lo[:, 0], cubes.hi[:, 0], 0, (e1 / unit) ** 2
    return Cubes(cubes.alpha, lo, hi, constant * unit, np.full(len(cubes), unit)), kappa
