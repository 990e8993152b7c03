"""Lay out one picture, or all of them, and encode the result."""

import io
import textwrap
from collections.abc import Callable
from functools import partial

import matplotlib.style
from matplotlib.figure import Figure, SubFigure

from . import pictures
from .errors import NoData
from .scene import Scene
from .style import SETTINGS

WIDTH, HEIGHT = 6.6, 4.6  # of one picture, in inches
UNDATED = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}
CAPTION = (
    "Wright's equation\n$y'(t) = -\\alpha\\, y(t-1)\\, (1 + y(t))$\n\n"
    "Drawn from certificates in floating point.\nThe pictures verify nothing: wright-check does."
)


def _note(panel: SubFigure, text: str) -> None:
    panel.text(0.5, 0.5, text, ha="center", va="center", fontsize=12, linespacing=1.5)


def draw(scene: Scene, name: str, lap: int) -> tuple[Figure, list[str]]:
    """The figure, and why any picture of a whole sheet is left out."""
    painters: dict[str, Callable[[SubFigure, Scene], None]] = {
        "branch": pictures.branch,
        "cover": pictures.cover,
        "bounds": pictures.bounds,
        "period": pictures.period,
        "bifurcation": partial(pictures.bifurcation, lap=lap),
    }
    names, (rows, columns) = (list(painters), (3, 2)) if name == "all" else ([name], (1, 1))
    figure, missing = Figure((columns * WIDTH, rows * HEIGHT), layout="constrained"), []
    panels = list(figure.subfigures(rows, columns, squeeze=False, wspace=0.03, hspace=0.03).flat)
    for each, panel in zip(names, panels, strict=False):
        try:
            painters[each](panel, scene)
        except NoData as error:
            missing.append(f"no {each} picture: {error}")
            _note(panel, textwrap.fill(missing[-1], 50))
    if len(missing) == len(names):
        raise NoData("; ".join(missing))
    if name == "all":
        _note(panels[-1], CAPTION)
    return figure, missing


def render(scene: Scene, name: str, lap: int, kind: str) -> tuple[bytes, list[str]]:
    """As `draw`, encoded as png, svg or pdf. The user's own matplotlib settings play no part."""
    with matplotlib.style.context(["default", SETTINGS]):
        (figure, missing), buffer = draw(scene, name, lap), io.BytesIO()
        figure.savefig(buffer, format=kind, dpi=150, metadata=UNDATED.get(kind))
    return buffer.getvalue(), missing
