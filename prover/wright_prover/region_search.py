"""Sweep and split the start region until every leaf is empty, stable or fit to project."""

import numpy as np
from wright_checker.alpha import TICKS
from wright_checker.certificate import Op

from .batch import Array
from .cubes import Cubes
from .errors import Stuck
from .options import Options
from .plan import PieceTask
from .projection import project
from .regions import FUTURE, LAG, ONE, PAST, PEAK, PERIOD, SUB, Regions, start, sweep
from .stability import eigenfunction_bounds
from .tree import Forest, Steps

ROUNDS = 8


def _width(r: Regions) -> Array:
    """The mean gap between the bounds, over the stretch that decides the rest."""
    window = slice((PAST - 1) * r.n, (PAST + 4) * r.n)
    lo, hi = r.lo[:, window] / ONE, r.hi[:, window] / ONE
    return np.asarray((np.exp(np.minimum(hi, 9)) - np.exp(np.minimum(lo, 9))).mean(axis=1))


def _fine(cubes: Cubes, width: float) -> Array:
    """Whether pruning can take over. It needs less help where the amplitude is small."""
    blur = (cubes.hi - cubes.lo)[:, 2:].mean(axis=1)
    return np.asarray(blur < width * np.clip(0.5 / cubes.hi[:, 1], 0, 1.5))


def _choose_splits(r: Regions, options: Options) -> tuple[Array, Array]:
    ends = np.array([r.bounds(what) for what in range(LAG + 1)])
    widths, unit = (ends[:, 1] - ends[:, 0]).astype(float), r.n * SUB
    widths[:PEAK] /= [[TICKS], [unit], [unit]]
    widths[PEAK] /= np.maximum(r.top, 1)
    widths[:LAG] *= np.array(options.region_weights)[:, None]
    # Past the grid, periodicity says nothing, and x(-1) has to set the scale instead.
    late = r.period[:, 0] >= FUTURE * unit
    widths[LAG] *= late / np.maximum(-r.bounds(LAG)[0], 1)
    widths[PERIOD] *= ~late
    what, rows = widths.argmax(axis=0), np.arange(len(r))
    point = ends[what, :, rows].sum(axis=1) // 2
    if (thin := (point <= ends[what, 0, rows]) | (widths.max(axis=0) < options.stop_width)).any():
        raise Stuck(r.alpha[thin][0], "a pointwise region reached the stopping width undecided")
    return what, np.where((what == PERIOD) & (point > FUTURE * unit), FUTURE * unit, point)


def search_regions(task: PieceTask) -> tuple[Steps, Cubes]:
    """The tree of regions, and the cubes that its leaves project to."""
    alpha, grid, width, stability, options = task.alpha, task.grid, task.region_width, task.stability, task.options
    # The period itself grows by nearly e^α, so only the blur beyond that counts.
    period_ratio = 1.02 * np.exp(1.2 * (alpha[1] - alpha[0]) / TICKS)
    forest, nodes, r = Forest(1), np.zeros(1, int), start(alpha, grid)
    leaves, leaf_nodes = [r[nodes[:0]]], [nodes[:0]]
    while len(r):
        if forest.count > options.max_steps:
            raise Stuck(r.alpha[0], f"{len(r)} pointwise regions are open after {forest.count} steps")
        before = _width(r)
        r, empty = sweep(r)
        forest.add(nodes, Op.SWEEP)
        forest.add(nodes[empty], Op.EMPTY)
        r, nodes, before = r[~empty], nodes[~empty], before[~empty]
        after = _width(r)
        again = after < options.sweep_gain * before
        done = ~again & (r.period[:, 1] <= FUTURE * grid * SUB)
        done &= r.top < 8 * width * ONE * (TICKS / alpha[1]) ** 2 if stability else after < 4 * width
        if done.any():
            done[done] = _fine(project(r[done], 4)[0], width)
        leaves.append(r[done])
        leaf_nodes.append(nodes[done])
        if stability:
            passes = eigenfunction_bounds(r, ROUNDS) < 0.999
            stable = passes.any(axis=1) & ~done & (r.period[:, 1] < period_ratio * r.period[:, 0])
            forest.add(nodes[stable], Op.STABLE, (passes[stable].argmax(axis=1) + 1).tolist())
            done |= stable
        again &= ~done
        cut = ~done & ~again
        what, point = _choose_splits(r[cut], options)
        nodes = np.concatenate([nodes[again], forest.split(nodes[cut], what, point.tolist())])
        r = Regions.join([r[again], *r[cut].halves(what, point)])
    cubes, phases = project(Regions.join(leaves), task.modes)
    forest.add(np.concatenate(leaf_nodes), Op.PROJECT, phases.tolist())
    return forest.flatten(0), cubes
