"""What a certificate says, as plain typed values. schema/ holds the specification."""

import os
from dataclasses import dataclass
from enum import IntEnum
from typing import Any

from .alpha import Alpha, Range

FORMAT = "wright-certificate"
VERSION = 2  # the latest; every earlier one is read too
LINE_ENDS = "\r\n.\n"  # in the header, to expose a transfer in text mode

Ticks = tuple[int, int]  # a range of α, in units of 1/TICKS
Step = tuple[Any, ...]  # an Op, then the arguments that syntax.py allows it


class Op(IntEnum):
    """The kinds of step."""

    SPLIT = 0
    EMPTY = 1
    SWEEP = 2
    PROJECT = 3
    STABLE = 4
    MERGE = 5
    BOOTSTRAP = 6
    CONTRACT = 7
    HOPF_DIVIDE = 8
    HOPF_ORIGIN = 9
    SMALL = 10
    RESIDUAL = 11
    EXCLUDE = 12
    INSIDE = 13
    LARGE = 14
    SECTOR = 15
    SLOPE = 16

    @property
    def version(self) -> int:
        """The first version of the format that has this step."""
        return 1 if self <= Op.INSIDE else 2


# How many sets a step leaves to be dealt with. Every other step leaves none.
TRANSFORMS = Op.SWEEP, Op.LARGE, Op.BOOTSTRAP, Op.CONTRACT, Op.HOPF_DIVIDE, Op.HOPF_ORIGIN
CHILDREN = {Op.SPLIT: 2} | dict.fromkeys(TRANSFORMS, 1)


@dataclass(frozen=True)
class Box:
    """A cube as written: bounds on (ω, a₁ or μ, Re u₂, Im u₂, …), and the tail constant."""

    alpha: Ticks
    lo: list[float]
    hi: list[float]
    tail: float


@dataclass(frozen=True)
class Slab:
    """A cube with the hints of its Krawczyk test. `unit` is u₁ in the Hopf chart, else None."""

    box: Box
    unit: float | None
    centre: list[float]
    inverse: list[float]


@dataclass(frozen=True)
class Piece:
    """An account of every SOPS in a range of α."""

    alpha: Ticks
    grid: int
    modes: int
    unit: float
    slabs: list[Slab]
    regions: list[Step]
    cubes: list[Step]


@dataclass(frozen=True)
class Hint:
    """On [-1, 0], a SOPS at this α is said to have x within about radius·|t| of t Σ history[k] (2t + 1)ᵏ."""

    alpha: Alpha
    history: list[float]
    radius: float


Record = Piece | Slab | Hint


@dataclass(frozen=True)
class Certificate:
    """A well-formed file. The records stay encoded, which keeps memory near the file's size."""

    name: str
    sha256: str
    alpha: Range
    records: list[bytes]


@dataclass(frozen=True)
class Summary:
    """What is kept of a well-formed file until its turn comes."""

    path: str | os.PathLike[str]
    name: str
    sha256: str
    alpha: Range
    count: int  # of records
    cost: float  # estimated CPU-seconds
