"""Search for certificates about Wright's equation. Only the names in `__all__` are public."""

from .errors import Stuck, Unsupported
from .options import Options
from .run import prove

__all__ = ["Options", "Stuck", "Unsupported", "prove"]
