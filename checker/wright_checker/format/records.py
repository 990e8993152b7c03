"""From the bytes of one record to typed values."""

from typing import Any

from .alpha import parse_alpha
from .census import Census
from .certificate import Box, Hint, Op, Piece, Record, Slab, Step
from .columns import DOUBLE, HALF, INT32, decode, unpack
from .syntax import take_census

Map = dict[str, Any]


def _numbers(data: bytes, kind: str) -> list[Any]:
    return list(unpack(data, kind))


def _box(box: Map) -> Box:
    return Box(box["alpha"], _numbers(box["lo"], DOUBLE), _numbers(box["hi"], DOUBLE), box["tail"])


def _slab(slab: Map) -> Slab:
    return Slab(_box(slab["box"]), slab["unit"], _numbers(slab["centre"], DOUBLE), _numbers(slab["inverse"], HALF))


def _hint(hint: Map) -> Hint:
    return Hint(parse_alpha(hint["alpha"]), _numbers(hint["history"], DOUBLE), hint["radius"])


def _step(written: Step) -> Step:
    step: Step = Op(written[0]), *written[1:]
    match step:
        case Op.MERGE, box, steps:
            return Op.MERGE, _box(box), [*map(_step, steps)]
        case Op.CONTRACT | Op.EXCLUDE as op, matrix:
            return op, _numbers(matrix, HALF)
        case Op.SLOPE, lo, hi:
            return Op.SLOPE, _numbers(lo, INT32), _numbers(hi, INT32)
    return step


def _piece(piece: Map) -> Piece:
    regions, cubes = [*map(_step, piece["regions"])], [*map(_step, piece["cubes"])]
    slabs = [*map(_slab, piece["slabs"])]
    return Piece(piece["alpha"], piece["grid"], piece["modes"], piece["unit"], slabs, regions, cubes)


def parse_with_census(data: bytes) -> tuple[Record, Census]:
    """Nothing is built from a record before the census has found it well formed."""
    census = take_census([record := decode(data)])
    build = _piece if census.pieces else _hint if census.hints else _slab
    return build(record), census


def parse_record(data: bytes) -> Record:
    return parse_with_census(data)[0]
