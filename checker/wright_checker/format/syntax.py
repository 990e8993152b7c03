"""When records are well formed: the types and limits of schema/, tested on many records at once."""

from itertools import chain
from operator import countOf, itemgetter, le, lt
from typing import Any

from ..errors import Malformed
from . import limits
from .alpha import parse_alpha, tick_range
from .census import Census
from .certificate import CHILDREN, Op, Step
from .columns import INT32, Column, bins, doubles, fields, grouped, halves, integers, lists, reals, typed

Steps = tuple[Any, ...]  # all of one kind and length: the kind, all first arguments, all second arguments
BRANCHING = [CHILDREN.get(op, 0) for op in Op]


def _ranges(ranges: Column) -> None:
    ends = integers([*chain.from_iterable(lists(ranges, 2, 2, "alpha"))], *limits.ALPHA_LIMITS, "alpha")
    if not all(map(lt, ends[::2], ends[1::2])):
        raise Malformed("a range of alpha is empty or reversed")


def _boxes(boxes: Column, modes: int) -> None:
    alpha, lo, hi, tail = fields(boxes, "alpha lo hi tail", "a box")
    lo, hi = doubles(lo, [2 * modes], "lo"), doubles(hi, [2 * modes], "hi")
    if not all(map(le, lo, hi)):  # the two line up, as every bin has the same size
        raise Malformed("a box has lo above hi")
    _ranges(alpha)
    reals(tail, "the tail constant", 0)


def _slabs(slabs: Column, census: Census) -> None:
    boxes, units, centres, inverses = fields(slabs, "box unit centre inverse", "a slab")
    reals([unit for unit in units if unit is not None], "unit", *limits.UNIT_LIMITS)
    doubles(centres, range(2 * limits.MIN_MODES, 2 * limits.MAX_MODES + 1, 2), "the centre")
    modes = [len(centre) // 16 for centre in centres]  # two doubles for each
    for m, group in grouped(boxes, modes):
        _boxes(group, m)
    for m, group in grouped(inverses, modes):
        halves(group, [(2 * m) ** 2], "the inverse")
    census.slabs.update(modes)


def _hints(hints: Column, census: Census) -> None:
    integers([len(hints)], 0, limits.MAX_HINTS, "the number of orbit hints")
    texts, histories, radii = fields(hints, "alpha history radius", "an orbit hint")
    least, most = tick_range(limits.ALPHA_LIMITS)
    for alpha in map(parse_alpha, typed(texts, str, "alpha")):
        if not least <= alpha <= most:
            raise Malformed(f"the alpha of an orbit hint is {alpha}, outside the limits {least} to {most}")
        census.hints.append(alpha)
    doubles(histories, range(1, limits.MAX_HISTORY + 1), "the history")
    reals(radii, "the radius", 0, limits.MAX_RADIUS)


def _depth(steps: Column) -> None:
    """It follows from the numbers of children alone. A step after the end of the tree starts again from 1."""
    depth, upper_halves = 1, []  # the depths of those that are still to come
    for step in steps:
        if depth > limits.MAX_DEPTH:
            raise Malformed(f"the depth of a step is {depth}, outside the limits 1 to {limits.MAX_DEPTH}")
        if children := BRANCHING[step[0]]:
            depth += 1
            if children == 2:
                upper_halves.append(depth)
        else:
            depth = upper_halves.pop() if upper_halves else 1


def _by_kind(trees: Column) -> dict[Op, Column]:
    alike: dict[int, list[Step]] = {code: [] for code in range(len(Op))}
    for tree in trees:
        for step in tree:
            if type(step) is tuple and step and type(step[0]) is int and step[0] in alike:
                alike[step[0]].append(step)
            else:  # one of these raises
                lists([step], 1, 3, "a step")
                integers([step[0]], 0, len(Op) - 1, "the kind of step")
    return {Op(code): steps for code, steps in alike.items() if steps}


def _steps(trees: Column, name: str, most: int, size: int, census: Census) -> list[Steps]:
    """`size` is the grid of the regions, or the modes of the cubes."""
    found: list[Steps] = []
    for op, steps in _by_kind(lists(trees, 0, most, name)).items():
        census.steps[op, size] += len(steps)
        for length in integers([*set(map(len, steps))], 1, 3, "the length of a step"):
            found.append((op, *([step[i] for step in steps if len(step) == length] for i in range(1, length))))
    for tree in trees:
        if len(tree) > limits.MAX_DEPTH:  # a path is no longer than its list
            _depth(tree)
    return found


def _no_step(step: Steps, tree: str) -> Malformed:
    return Malformed(f"{step[0].name.lower()} with {len(step) - 1} arguments is no {tree} step")


def _region_trees(trees: Column, grid: int, census: Census) -> None:
    for step in _steps(trees, "the region steps", limits.MAX_STEPS, grid, census):
        match step:
            case [Op.EMPTY | Op.SWEEP | Op.SECTOR]:
                pass
            case Op.SPLIT, what, point:
                integers(what, 0, 4, "the split coordinate")
                typed(point, int, "the split point")
            case Op.PROJECT, phase:
                reals(phase, "the phase")
            case Op.STABLE, rounds:
                census.rounds[grid] += sum(integers(rounds, 1, limits.MAX_ROUNDS, "the number of rounds"))
            case Op.LARGE, b:
                integers(b, 1, limits.MAX_BOUND, "the bound b")
            case Op.SLOPE, lo, hi:
                bins([*lo, *hi], INT32, [grid], "a side of the band")
            case _:
                raise _no_step(step, "region")


def _merge_trees(trees: Column, modes: int, census: Census) -> None:
    for step in _steps(trees, "the merge steps", limits.MAX_MERGE_STEPS, modes, census):
        match step:
            case [Op.EMPTY]:
                pass
            case Op.SPLIT, what, point:
                integers(what, 1, 2, "the split coordinate")
                reals(point, "the split point")
            case Op.MERGE, box, steps:
                _boxes(box, modes)
                _cube_trees(steps, modes, census)
            case _:
                raise _no_step(step, "merge")


def _cube_trees(trees: Column, modes: int, census: Census) -> None:
    for step in _steps(trees, "the cube steps", limits.MAX_STEPS, modes, census):
        match step:
            case [Op.EMPTY | Op.BOOTSTRAP | Op.HOPF_DIVIDE | Op.HOPF_ORIGIN | Op.SMALL | Op.INSIDE]:
                pass
            case Op.SPLIT, what, point:
                for coordinate, points in grouped(point, integers(what, 0, 2 * modes, "the split coordinate")):
                    if coordinate == 0:  # α, in ticks
                        typed(points, int, "the split point")
                    else:
                        reals(points, "the split point")
            case Op.CONTRACT, matrix:
                halves(matrix, [(2 * m) ** 2 for m in range(1, modes + 1)], "the matrix")
            case Op.EXCLUDE, row:
                halves(row, range(2, 2 * modes + 1, 2), "the row")
            case Op.RESIDUAL, k:
                integers(k, 1, modes, "the mode")
            case _:
                raise _no_step(step, "cube")


def _pieces(pieces: Column, census: Census) -> None:
    keys = "alpha grid modes unit slabs regions cubes"
    alpha, grids, modes, units, slabs, regions, cubes = fields(pieces, keys, "a piece")
    _ranges(alpha)
    reals(units, "unit", *limits.UNIT_LIMITS)
    _slabs([*chain.from_iterable(lists(slabs, 0, limits.MAX_SLABS, "the slabs"))], census)
    for grid, trees in grouped(regions, integers(grids, limits.MIN_GRID, limits.MAX_GRID, "grid")):
        _region_trees(trees, grid, census)
    for m, trees in grouped(cubes, integers(modes, limits.MIN_MODES, limits.MAX_MODES, "modes")):
        _merge_trees(trees, m, census)

    projections = [countOf(map(itemgetter(0), tree), Op.PROJECT.value) for tree in regions]
    integers(projections, 0, limits.MAX_PROJECTIONS, "the number of projections")
    merge_work = [count * len(tree) for count, tree in zip(projections, cubes, strict=True)]
    integers(merge_work, 0, limits.MAX_MERGE_WORK, "the number of projections times merge steps")
    census.pieces += zip(pieces, projections, strict=True)


def take_census(records: Column) -> Census:
    """Of decoded records. Raises `Malformed` unless each is well formed."""
    census = Census(len(records))
    others = [record for record in typed(records, dict, "a record") if "box" not in record]
    _slabs([record for record in records if "box" in record], census)
    _hints([record for record in others if "history" in record], census)
    _pieces([record for record in others if "history" not in record], census)
    return census
