"""Decode msgpack, and test the types and limits of what comes out.

Each test takes a column: the like values of many records or steps. A file may hold millions of values, and a call
for each would make its refusal slow.
"""

import struct
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

import msgpack

from ..errors import Malformed
from .limits import MAX_MAGNITUDE

Column = Sequence[Any]

DOUBLE, HALF, INT32 = "d", "e", "i"  # the kinds of number in a bin, as `struct` names them
NOT_FINITE = b"\x7c\x7d\x7e\x7f\xfc\xfd\xfe\xff"  # the upper byte of a half whose exponent is all ones


def _unique_keys(pairs: Iterable[tuple[Any, Any]]) -> dict[Any, Any]:
    listing = [*pairs]
    if len(result := dict(listing)) < len(listing):
        raise Malformed("a map has a duplicate key")
    return result


def decode(data: bytes) -> Any:
    """Arrays come as tuples, which decode twice as fast as lists."""
    try:
        return msgpack.unpackb(data, use_list=False, object_pairs_hook=_unique_keys, max_ext_len=0)
    except Malformed:
        raise
    except (ValueError, TypeError, RecursionError) as error:
        raise Malformed(f"invalid msgpack: {str(error)[:100]!a}") from None


def unpack(data: bytes, kind: str) -> tuple[Any, ...]:
    return struct.unpack(f"<{len(data) // struct.calcsize(kind)}{kind}", data)


def grouped(values: Column, keys: Iterable[Any]) -> Iterable[tuple[Any, Column]]:
    """Each key, with the values that stand beside it. Bound the keys first: a file could choose ints that collide."""
    groups = defaultdict(list)
    for value, key in zip(values, keys, strict=True):
        groups[key].append(value)
    return groups.items()


def typed(values: Column, kind: type, name: str) -> Column:
    for value in values:
        if type(value) is not kind:
            found, wanted = ("list" if each is tuple else each.__name__ for each in (type(value), kind))
            raise Malformed(f"{name} has the wrong type: {found}, not {wanted}")
    return values


def integers(values: Column, lo: int, hi: int, name: str) -> Column:
    for value in values:
        if not (type(value) is int and lo <= value <= hi):
            typed([value], int, name)
            raise Malformed(f"{name} is {value}, outside the limits {lo} to {hi}")
    return values


def reals(values: Column, name: str, lo: float = -MAX_MAGNITUDE, hi: float = MAX_MAGNITUDE) -> Column:
    for value in values:
        if not (type(value) is float and lo <= value <= hi):
            typed([value], float, name)
            raise Malformed(f"{name} is {value}, not a finite number within the limits {lo} to {hi}")
    return values


def lists(values: Column, least: int, most: int, name: str) -> Column:
    integers([*set(map(len, typed(values, tuple, name)))], least, most, f"the length of {name}")
    return values


def fields(values: Column, keys: str, name: str) -> list[Column]:
    """From a column of maps, a column for each key."""
    wanted = set(keys.split())
    if any(value.keys() != wanted for value in typed(values, dict, name)):
        raise Malformed(f"{name} must have exactly these keys: {keys}")
    return [[value[key] for value in values] for key in keys.split()]


def bins(values: Column, kind: str, counts: Sequence[int], name: str) -> bytes:
    """Each holds one of these counts of numbers. Returns them all, joined."""
    width = struct.calcsize(kind)
    for length in set(map(len, typed(values, bytes, name))):
        if length % width or length // width not in counts:
            allowed = ", ".join(map(str, counts if len(counts) < 4 else [*counts[:2], "...", counts[-1]]))
            raise Malformed(f"{name} has {length} bytes, and the limits allow {allowed} numbers of {width} bytes")
    return b"".join(values)


def doubles(values: Column, counts: Sequence[int], name: str) -> Column:
    return reals(unpack(bins(values, DOUBLE, counts, name), DOUBLE), f"an entry of {name}")


def halves(values: Column, counts: Sequence[int], name: str) -> None:
    """Every finite half is within the limit, so only look for NaN and infinity."""
    data = bins(values, HALF, counts, name)
    upper_bytes = data[1::2]
    if any(byte in upper_bytes for byte in NOT_FINITE):
        reals(unpack(data, HALF), f"an entry of {name}")
