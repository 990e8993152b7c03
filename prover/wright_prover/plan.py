"""Cut a range of α into independent tasks, and choose the method and parameters of each."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

from wright_checker.alpha import HOPF, TICKS, Alpha, Range, from_ticks, parse_range
from wright_checker.certificate import Ticks

from .errors import Unsupported
from .options import Options

SUPPORTED = parse_range(["1.5", "6"])
HOPF_TICKS = math.pi / 2 * TICKS


def ticks(alpha: float) -> int:
    return round(alpha * 10**9) * (TICKS // 10**9)


# The slab that holds π/2 lies within the first range and contains the second.
HOPF_SLAB, HOPF_CORE = (ticks(1.568), ticks(1.574)), (ticks(1.5705), ticks(1.572))


@dataclass(frozen=True)
class PieceTask:
    """Account for every SOPS of a range. `slabs` lists the ends of its uniqueness cubes, if it has any."""

    alpha: Ticks
    slabs: tuple[int, ...]
    stability: bool
    grid: int
    modes: int
    block: int
    unit: float
    region_width: float
    options: Options


@dataclass(frozen=True)
class BranchTask:
    """Enclose the SOPS between each two ends."""

    slabs: tuple[int, ...]
    modes: int
    unit: float


Task = PieceTask | BranchTask


def _outward(alpha: Range) -> Ticks:
    def near(end: Alpha) -> int:
        return round((float(end.offset) + end.from_hopf * math.pi / 2) * TICKS)

    lo, hi = near(alpha[0]), near(alpha[1])
    lo, hi = lo - (from_ticks(lo) > alpha[0]), hi + (from_ticks(hi) < alpha[1])
    return lo, max(hi, lo + 1)


def _cut(lo: int, hi: int, width: float) -> list[int]:
    """Ends from lo to hi about `width` apart. The inner ones are short decimals."""
    count, grain = math.ceil((hi - lo) / ticks(width) - 0.01), ticks(10 ** math.floor(math.log10(width) - 1))
    return [lo, *(round((lo + (hi - lo) * i / count) / grain) * grain for i in range(1, count)), hi]


def _amplitude(alpha: int) -> float:
    """Roughly a₁ of the SOPS."""
    excess = max(alpha / TICKS - math.pi / 2, 0)
    return math.sqrt(1.347 * excess / (1 + excess))


def _piece(lo: int, hi: int, stability: bool, options: Options) -> PieceTask:
    alpha, slabs = hi / TICKS, []
    if hi > HOPF_TICKS and not stability:
        width = options.slab_width or (0.014 if alpha < 1.76 else 0.009 if alpha < 1.91 else 0.006)
        start = min(hi, HOPF_SLAB[1]) if lo < HOPF_TICKS else lo
        slabs = sorted({lo, *_cut(start, hi, width)})
    modes = options.modes or (14 if alpha > 1.91 else 8 if alpha < 1.69 else 10 if alpha < 1.81 else 12)
    block = options.block or (3 if stability or alpha < 1.65 else 5 if alpha < 1.77 else 8 if alpha < 1.91 else 14)
    if stability:  # a steep fall through q matters more here, and the few cubes are all small
        weights = options.region_weights
        weights = weights[0], 1.7 * weights[1], 0.55 * weights[2], weights[3]
        options = replace(options, region_weights=weights, merge_depth=min(options.merge_depth, 2))
    return PieceTask(
        alpha=(lo, hi),
        slabs=tuple(slabs),
        stability=stability,
        grid=options.grid or (16 if alpha < 1.91 else 24 if alpha < 4 else 32),
        modes=modes,
        block=min(block, modes),
        unit=0.3 if stability else round(max(_amplitude(hi) + 0.06, 0.4), 2),
        region_width=options.region_width or (0.115 if alpha < 1.91 else 0.09 if alpha < 4.1 else 0.055),
        options=options,
    )


def _branch(lo: int, hi: int) -> list[Task]:
    def task(ends: list[int], modes: int) -> BranchTask:
        return BranchTask(tuple(ends), modes, round(_amplitude(ends[-1]) + 0.03, 2))

    if hi - lo <= 2 and lo > HOPF_TICKS + 1000:
        return [task([lo, hi], 24)]
    near = [*HOPF_CORE] if lo < HOPF_CORE[1] else [lo]
    ends = near + (_cut(near[-1], hi, 0.005)[1:] if hi > near[-1] else [])
    groups = [ends[i : i + 13] for i in range(0, len(ends) - 1, 12)]
    return [task(group, 8 if group[-1] < ticks(1.7) else 10 if group[-1] < ticks(1.91) else 12) for group in groups]


def plan(alpha: Range, options: Options) -> list[Task]:
    """The tasks, costliest first, so that workers finish together."""
    if alpha[0] < SUPPORTED[0] or alpha[1] > SUPPORTED[1]:
        raise Unsupported(
            f"alpha from {alpha[0]} to {alpha[1]} is not supported: choose a range within"
            f" {SUPPORTED[0]} to {SUPPORTED[1]}"
        )
    (lo, hi), switch = _outward(alpha), ticks(options.stability_from)
    if lo == switch and hi == lo + 1:
        switch = hi
    fourier, pieces = (lo, min(hi, switch)), []
    if lo < HOPF_TICKS:
        fourier = max(min(lo, HOPF_CORE[0]), HOPF_SLAB[0]), max(fourier[1], HOPF_CORE[1])
    stages = [
        ((lo, min(hi, HOPF_SLAB[0])), 0.04, False),
        (fourier if hi > HOPF_SLAB[0] else (0, 0), 0.042, False),
        ((max(lo, switch), hi), 0.1, True),
    ]
    for (start, end), width, stability in stages:
        if start < end:
            ends = _cut(start, end, options.piece_width or width)
            ends[1:-1] = [cut for cut in ends[1:-1] if not HOPF_SLAB[0] < cut < HOPF_CORE[1]]
            pieces += [_piece(a, b, stability, options) for a, b in pairwise(ends)]
    branch = _branch(lo, min(hi, switch)) if alpha[1] > HOPF and lo < switch else []
    return [*reversed(pieces), *branch]
