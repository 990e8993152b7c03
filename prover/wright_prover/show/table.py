"""Enclosures as decimal text, rounded outward."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from fractions import Fraction

from wright_checker import Enclosure

from ..rescaling import Orbit, rescale

DIGITS = 15  # enough to write the end of a slab exactly


def outward(bounds: tuple[Fraction, Fraction] | tuple[float, float]) -> list[str]:
    ends = (bounds[0], ROUND_FLOOR), (bounds[1], ROUND_CEILING)
    return [f"{Context(DIGITS, rounding).divide(*end.as_integer_ratio()):f}" for end, rounding in ends]


def as_csv(branch: list[Enclosure], lap: int) -> str:
    """A row for each slab. A rapid orbit's row also names the slab that it comes from."""
    names = ["alpha", "period", "a1", *(["sops_alpha"] if lap > 1 else [])]
    rows = [[f"{name}_{end}" for name in names for end in ("lo", "hi")]]
    for slab in branch:
        orbit, a1 = rescale(slab, lap), outward(slab.a1) if slab.a1 else ["", ""]
        source = outward(rescale(slab, 1).alpha) if lap > 1 else []
        rows.append([*outward(orbit.alpha), *outward(orbit.period), *a1, *source])
    return "\n".join(",".join(row) for row in rows)


def as_sentence(orbit: Orbit) -> str:
    alpha, period = (", ".join(outward(bounds)) for bounds in (orbit.alpha, orbit.period))
    return f"lap number {orbit.lap}: alpha in [{alpha}], period in [{period}]"
