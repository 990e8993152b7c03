"""From the bytes of one record to typed values within the limits of schema/v1.md."""

import struct
from typing import Any, TypeVar

import msgpack

from .alpha import TICKS
from .certificate import CHILDREN, Box, Op, Piece, Record, Slab, Step, Ticks
from .errors import Malformed

T = TypeVar("T")

ALPHA_LIMITS = 11 * TICKS // 10, 8 * TICKS  # the a priori bounds need α > 1
MIN_MODES, MAX_MODES = 4, 48
MIN_GRID, MAX_GRID = 4, 128
MAX_MAGNITUDE = 1e6
MAX_STEPS = 100_000
MAX_DEPTH = 1000  # steps on one path from a root to a leaf
MAX_SLABS = MAX_MERGE_STEPS = 256
MAX_PROJECTIONS = 2048
MAX_MERGE_WORK = 2**16  # projections times merge steps: each such step may copy every projection
MAX_ROUNDS = 16


def _unique_keys(pairs: list[tuple[Any, Any]]) -> dict[Any, Any]:
    if len(result := dict(pairs)) < len(pairs):
        raise Malformed("a map has a duplicate key")
    return result


def decode(data: bytes) -> Any:
    try:
        return msgpack.unpackb(data, object_pairs_hook=lambda pairs: _unique_keys([*pairs]), max_ext_len=0)
    except Malformed:
        raise
    except (ValueError, TypeError, RecursionError) as error:
        raise Malformed(f"invalid msgpack: {str(error)[:100]!a}") from None


def typed(value: Any, kind: type[T], name: str) -> T:
    if type(value) is not kind:
        raise Malformed(f"{name} has the wrong type: {type(value).__name__}, not {kind.__name__}")
    return value


def integer(value: Any, lo: int, hi: int, name: str) -> int:
    if not lo <= typed(value, int, name) <= hi:
        raise Malformed(f"{name} is {value}, outside the limits {lo} to {hi}")
    return int(value)


def real(value: Any, name: str, lo: float = -MAX_MAGNITUDE, hi: float = MAX_MAGNITUDE) -> float:
    if not lo <= typed(value, float, name) <= hi:
        raise Malformed(f"{name} is {value}, not a finite number within the limits {lo} to {hi}")
    return float(value)


def listed(value: Any, least: int, most: int, name: str) -> list[Any]:
    integer(len(typed(value, list, name)), least, most, f"the length of {name}")
    return list(value)


def fields(value: Any, keys: str, name: str) -> list[Any]:
    if set(typed(value, dict, name)) != set(keys.split()):
        raise Malformed(f"{name} must have exactly these keys: {keys}")
    return [value[key] for key in keys.split()]


def _numbers(value: Any, code: str, counts: list[int], name: str) -> list[float]:
    count, rest = divmod(len(typed(value, bytes, name)), struct.calcsize(code))
    if rest or count not in counts:
        raise Malformed(f"{name} has {len(value)} bytes, which fits no number of modes within the limits")
    numbers = struct.unpack(f"<{count}{code}", value)
    return [x if abs(x) <= MAX_MAGNITUDE else real(x, f"an entry of {name}") for x in numbers]


def _ticks(value: Any) -> Ticks:
    lo, hi = (integer(end, *ALPHA_LIMITS, "alpha") for end in listed(value, 2, 2, "alpha"))
    if not lo < hi:
        raise Malformed("a range of alpha is empty or reversed")
    return lo, hi


def _box(value: Any, sizes: list[int]) -> Box:
    alpha, lo, hi, tail = fields(value, "alpha lo hi tail", "a box")
    lo = _numbers(lo, "d", sizes, "lo")
    hi = _numbers(hi, "d", [len(lo)], "hi")
    if not all(a <= b for a, b in zip(lo, hi, strict=True)):
        raise Malformed("a box has lo above hi")
    return Box(_ticks(alpha), lo, hi, real(tail, "the tail constant", 0))


def _unit(value: Any) -> float:
    return real(value, "unit", 2**-10, 4)


def _slab(value: Any) -> Slab:
    box, unit, centre, inverse = fields(value, "box unit centre inverse", "a slab")
    box = _box(box, [2 * m for m in range(MIN_MODES, MAX_MODES + 1)])
    centre = _numbers(centre, "d", [len(box.lo)], "the centre")
    inverse = _numbers(inverse, "e", [len(centre) ** 2], "the inverse")
    return Slab(box, None if unit is None else _unit(unit), centre, inverse)


def _step(value: Any, tree: str, modes: int) -> Step:
    code, *arguments = listed(value, 1, 3, "a step")
    op, sizes = Op(integer(code, 0, len(Op) - 1, "the kind of step")), range(2, 2 * modes + 1, 2)
    match tree, op, arguments:
        case (
            (_, Op.EMPTY, [])
            | ("region", Op.SWEEP, [])
            | ("cube", Op.BOOTSTRAP | Op.HOPF_DIVIDE | Op.HOPF_ORIGIN | Op.SMALL | Op.INSIDE, [])
        ):
            return (op,)
        case "region", Op.SPLIT, [what, point]:
            return op, integer(what, 0, 4, "the split coordinate"), typed(point, int, "the split point")
        case "region", Op.PROJECT, [phase]:
            return op, real(phase, "the phase")
        case "region", Op.STABLE, [rounds]:
            return op, integer(rounds, 1, MAX_ROUNDS, "the number of rounds")
        case "merge", Op.SPLIT, [what, point]:
            return op, integer(what, 1, 2, "the split coordinate"), real(point, "the split point")
        case "merge", Op.MERGE, [box, steps]:
            return op, _box(box, [2 * modes]), _steps(steps, "cube", modes, MAX_STEPS)
        case "cube", Op.SPLIT, [what, point]:
            what = integer(what, 0, 2 * modes, "the split coordinate")
            return op, what, real(point, "the split point") if what else typed(point, int, "the split point")
        case "cube", Op.CONTRACT, [matrix]:
            return op, _numbers(matrix, "e", [size * size for size in sizes], "the matrix")
        case "cube", Op.EXCLUDE, [row]:
            return op, _numbers(row, "e", [*sizes], "the row")
        case "cube", Op.RESIDUAL, [k]:
            return op, integer(k, 1, modes, "the mode")
    raise Malformed(f"{op.name.lower()} with {len(arguments)} arguments is no {tree} step")


def _steps(value: Any, tree: str, modes: int, most: int) -> list[Step]:
    steps, depths = [_step(step, tree, modes) for step in listed(value, 0, most, f"the {tree} steps")], [1]
    for step in steps:
        depth = integer(depths.pop() if depths else 1, 1, MAX_DEPTH, "the depth of a step")
        depths += [depth + 1] * CHILDREN.get(step[0], 0)
    return steps


def parse_record(data: bytes) -> Record:
    value = typed(decode(data), dict, "a record")
    if "box" in value:
        return _slab(value)
    alpha, grid, modes, unit, slabs, regions, cubes = fields(
        value, "alpha grid modes unit slabs regions cubes", "a piece"
    )
    grid, modes = integer(grid, MIN_GRID, MAX_GRID, "grid"), integer(modes, MIN_MODES, MAX_MODES, "modes")
    slabs = [_slab(slab) for slab in listed(slabs, 0, MAX_SLABS, "the slabs")]
    regions, cubes = _steps(regions, "region", modes, MAX_STEPS), _steps(cubes, "merge", modes, MAX_MERGE_STEPS)
    count = integer(sum(step[0] == Op.PROJECT for step in regions), 0, MAX_PROJECTIONS, "the number of projections")
    integer(count * len(cubes), 0, MAX_MERGE_WORK, "the number of projections times merge steps")
    return Piece(_ticks(alpha), grid, modes, _unit(unit), slabs, regions, cubes)
