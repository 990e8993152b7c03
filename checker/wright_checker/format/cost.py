"""What a replay may cost, from the sizes in its records. It serves the progress and `max_cost`, and proves nothing.

The constants are microseconds of the benchmarks' reference machine. `python -m benchmarks limits` tests the fit.
"""

from typing import Any

from .alpha import Alpha
from .census import Census
from .certificate import Op

ANY_RECORD, ANY_STEP = 100, 15
PER_CELL = {Op.SWEEP: 40, Op.PROJECT: 70, Op.STABLE: 25, Op.SLOPE: 100}  # of one delay
PER_CELL_AND_MODE, PER_CELL_AND_ROUND = 8, 12  # of a projection, and of the stability test
PER_MODE = {Op.CONTRACT: 50, Op.EXCLUDE: 40, Op.BOOTSTRAP: 25, Op.RESIDUAL: 25, Op.SMALL: 15, Op.HOPF_ORIGIN: 15}
PER_MODE_SQUARED = {Op.CONTRACT: 5, Op.EXCLUDE: 2}
PER_DELAY, PER_FULL_DELAY, FULL_DELAYS = 4000, 58_000, 16  # of an orbit. In its other delays eˣ is negligible.


def _step(op: Op, size: int) -> int:
    return ANY_STEP + (PER_CELL | PER_MODE).get(op, 2) * size + PER_MODE_SQUARED.get(op, 0) * size**2


def _slab(modes: int) -> int:
    return 70 * modes + 5 * modes**2


def _hint(exact: Alpha) -> int:
    alpha = float(exact.offset) + exact.from_hopf * 1.571
    delays = 4 + int(2.718**alpha / alpha)  # the period is about exp(α)/α
    return PER_DELAY * delays + PER_FULL_DELAY * min(delays, FULL_DELAYS)


def _piece(piece: dict[str, Any], projections: int) -> int:
    """Beyond its steps and slabs. At worst each merge step visits every projection, and each cube step every slab."""
    visits = len(piece["cubes"]) * projections
    if piece["slabs"]:
        visits += len(piece["slabs"]) * sum(len(step[2]) for step in piece["cubes"] if step[0] == Op.MERGE)
    modes: int = piece["modes"]
    return int(visits * (4 + modes // 4) + PER_CELL_AND_MODE * projections * piece["grid"] * modes)


def estimate(census: Census) -> float:
    """In CPU-seconds, if no step fails."""
    total = ANY_RECORD * census.records
    total += sum(count * _step(op, size) for (op, size), count in census.steps.items())
    total += sum(count * PER_CELL_AND_ROUND * grid for grid, count in census.rounds.items())
    total += sum(count * _slab(modes) for modes, count in census.slabs.items())
    total += sum(_piece(piece, projections) for piece, projections in census.pieces)
    total += sum(map(_hint, census.hints))
    return total / 1e6
