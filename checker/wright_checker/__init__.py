"""Verify certificates about Wright's equation. Only the names in `__all__` are public."""

from .errors import Malformed, Rejected
from .findings import Enclosure
from .theorem import Claim, Verdict
from .verify import check

__all__ = ["Claim", "Enclosure", "Malformed", "Rejected", "Verdict", "check"]
