"""Rescaled orbits must solve the equation, and rescaled bounds must hold them."""

from fractions import Fraction
from functools import cache

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from wright_checker import Enclosure, check
from wright_prover import Orbit, Unsupported, rescale

CELLS = 2000


def integrate(feedback, alpha, delays):
    """x' = -α f(x(t-1)) from the history 0.5, by the trapezoidal rule."""
    blocks = [np.full(CELLS + 1, 0.5)]
    for _ in range(delays):
        slope = -alpha * feedback(blocks[-1])
        blocks.append(blocks[-1][-1] + np.append(0, np.cumsum(slope[:-1] + slope[1:])) / (2 * CELLS))
    x = np.concatenate([block[:-1] for block in blocks])
    return np.arange(len(x)) / CELLS, x


def upward_zeros(t, x):
    i = np.flatnonzero((x[:-1] < 0) & (x[1:] >= 0))
    return t[i] - x[i] / (x[i + 1] - x[i]) / CELLS


@cache
def sops(alpha):
    """The period, and the Fourier coefficients c_1, c_2, ... of y."""
    t, x = integrate(np.expm1, alpha, 400)
    start, end = upward_zeros(t, x)[-2:]
    samples = np.expm1(np.interp(np.linspace(start, end, 4096, endpoint=False), t, x))
    return end - start, np.fft.rfft(samples)[1:60] / 4096


def wave(modes, period, t, order=0):
    rate = 2j * np.pi * np.arange(1, len(modes) + 1) / period
    return 2 * (np.exp(np.outer(t, rate)) @ (modes * rate**order)).real


def residual(modes, alpha, period):
    """How far the function with these modes and this period is from solving the equation, relative to y'."""
    t = np.linspace(0, period, 200)
    slope = wave(modes, period, t, 1)
    return abs(slope + alpha * wave(modes, period, t - 1) * (1 + wave(modes, period, t))).max() / abs(slope).max()


@pytest.mark.thorough
@pytest.mark.parametrize("alpha", [1.7, 1.9, 2.5])
@pytest.mark.parametrize("lap", [1, 3, 5, 11])
def test_the_rescaled_orbit_solves_the_equation(alpha, lap):
    period, modes = sops(alpha)
    rapid = rescale(Orbit(alpha, period), lap)
    new_alpha, new_period = float(rapid.alpha[0]), float(rapid.period[0])
    assert residual(modes, new_alpha, new_period) < 1e-5
    assert residual(modes, 1.001 * new_alpha, new_period) > 5e-4
    assert residual(modes, new_alpha, 1.001 * new_period) > 5e-4

    t = np.linspace(0, new_period, 2001)
    zero = t[np.flatnonzero(np.diff(np.sign(wave(modes, new_period, t))))[0] + 1]
    signs = np.sign(wave(modes, new_period, np.linspace(zero - 1, zero, 5000)))
    assert np.count_nonzero(np.diff(signs)) == rapid.lap == lap

    slow = rescale(Orbit(new_alpha, new_period), 1)
    assert residual(modes, float(slow.alpha[0]), float(slow.period[0])) < 1e-5


@pytest.mark.slow
def test_a_verified_enclosure_rescales_to_a_solution(proved):
    (slab,) = check(proved("1.7")).branch
    rapid = rescale(slab, 3)
    assert 0 < rapid.alpha[1] - rapid.alpha[0] < 1e-8
    assert residual(sops(1.7)[1], float(rapid.alpha[0]), float(rapid.period[0])) < 1e-5


def test_the_hopf_point_goes_to_the_later_hopf_points():
    for n in range(5):
        orbit = rescale(Orbit(np.pi / 2, 4), 2 * n + 1)
        assert float(orbit.alpha[0]) == pytest.approx(np.pi / 2 + 2 * n * np.pi)
        assert orbit.period == (Fraction(4, 4 * n + 1),) * 2


laps = st.integers(0, 20).map(lambda n: 2 * n + 1)
shares = st.sampled_from([Fraction(0), Fraction(1)]) | st.fractions(0, 1)


def pairs(lo, hi):
    return st.lists(st.fractions(lo, hi), min_size=2, max_size=2).map(sorted).map(tuple)


@given(pairs(1, 6), pairs(2, 70), laps, laps, shares, shares)
def test_the_box_is_the_least_that_holds_every_image(alpha, period, first, second, u, v):
    box = rescale(Orbit(alpha, period), first)
    image = rescale(box, second)
    (a0, a1), (p0, p1) = box.alpha, box.period
    point = Orbit(a0 + u * (a1 - a0), p0 + v * (p1 - p0))
    moved = rescale(point, second)
    assert image.alpha[0] <= moved.alpha[0] == moved.alpha[1] <= image.alpha[1]
    assert image.period[0] <= moved.period[0] == moved.period[1] <= image.period[1]
    assert rescale(moved, first) == point
    corners = [rescale(Orbit(a, p), second) for a in box.alpha for p in box.period]
    assert image.alpha == (min(c.alpha[0] for c in corners), max(c.alpha[1] for c in corners))
    assert image.period == (min(c.period[0] for c in corners), max(c.period[1] for c in corners))


def test_inputs_are_read_exactly():
    assert Orbit("1.9", "17/4") == Orbit(Fraction(19, 10), (4.25, 4.25)) != Orbit(1.9, 4.25)
    slab = Enclosure((1_700_000_000_000, 1_900_000_000_000), (4.0, 4.5), None)
    assert rescale(slab, 3) == Orbit(("8.5", "10.45"), ("4/5", "9/11"))


@pytest.mark.parametrize("period", [1, 1.5, "1/2", 0.6, (0.9, 4), (0.45, 0.8), (1.9, 4)])
def test_a_period_that_fits_no_lap_number_is_refused(period):
    with pytest.raises(Unsupported, match="no single lap number"):
        Orbit(8, period)


def test_an_offset_from_the_hopf_point_is_enclosed():
    half_pi = Fraction("1.57079632679489661923132169")
    lo, hi = Orbit("pi/2+0.1", 4.1).alpha
    assert lo + Fraction("1e-20") < half_pi + Fraction("0.1") < hi - Fraction("1e-20") and hi - lo < 1e-15
    assert Orbit("pi/2+0.1:2", 4.1).alpha == (lo, 2) and Orbit(("1.6", "pi/2+0.1"), 4.1).alpha == (Fraction("1.6"), hi)


@pytest.mark.parametrize("bad", [0, -4, (5, 4), (4, 5, 6), np.nan, np.inf, "inf", "4,1", "1e999999999", "1/0", None])
def test_bad_numbers_are_refused(bad):
    with pytest.raises(Unsupported, match="alpha"):
        Orbit(bad, 4)
    with pytest.raises(Unsupported, match="period"):
        Orbit(2, bad)


@pytest.mark.parametrize("lap", [0, 2, -1, 3.0, True, "3"])
def test_bad_lap_numbers_are_refused(lap):
    with pytest.raises(Unsupported, match="positive odd integer"):
        rescale(Orbit(2, 4), lap)


def test_the_theorem_needs_monotone_feedback():
    """The example of docs/rescaling.md: six zeros to a period make r negative."""
    t, x = integrate(lambda x: x / (1 + x**8), 3.75, 600)
    zeros = upward_zeros(t, x)
    gaps, period = np.diff(zeros[-7:]), zeros[-1] - zeros[-4]
    assert gaps[:3] == pytest.approx(gaps[3:], abs=1e-3)
    assert sorted(gaps[3:]) == pytest.approx([5.950, 6.772, 7.381], abs=1e-3)
    assert period == pytest.approx(20.103, abs=1e-3)
    window = (t > zeros[-1] - (1 + period)) & (t < zeros[-1] + 0.01)  # one delay of the rapid solution
    lap = np.count_nonzero(np.diff(np.sign(x[window])))
    assert lap == 7
    assert 1 - (lap - 1) / 2 * period / (1 + period) == pytest.approx(-1.858, abs=1e-3)


def test_a_float_stays_its_binary_value():
    assert Orbit(1.7, 4).alpha[0] == Fraction(1.7) != Orbit("1.7", 4).alpha[0]
    assert Orbit(np.float32(1.7), 4).alpha[0] == Fraction(float(np.float32(1.7)))
