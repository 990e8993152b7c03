"""What well-formed records hold: enough to tell the version that they need, and to estimate their cost."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from .alpha import Alpha
from .certificate import Op


@dataclass
class Census:
    records: int
    steps: Counter[tuple[Op, int]] = field(default_factory=Counter)  # by kind, and by grid or modes
    rounds: Counter[int] = field(default_factory=Counter)  # of the stability test, by grid
    slabs: Counter[int] = field(default_factory=Counter)  # by modes, with those in pieces
    pieces: list[tuple[dict[str, Any], int]] = field(default_factory=list)  # each as decoded, with its projections
    hints: list[Alpha] = field(default_factory=list)

    @property
    def version(self) -> int:
        """The first version of the format that holds the records."""
        return 2 if self.hints else max((op.version for op, _ in self.steps), default=1)
