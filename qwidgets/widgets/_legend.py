"""Legends as HTML above a chart, where they wrap like text and never cover the data."""

from collections.abc import Iterable
from html import escape

import bqplot as bq

_DASHES = {"solid": "none", "dashed": "6,4", "dotted": "2,3", "dash_dotted": "8,3,2,3"}
_MARKERS = {
    "circle": "M6 6a4 4 0 1 0 8 0a4 4 0 1 0 -8 0",
    "cross": "M8.5 1h3v3.5h3.5v3h-3.5v3.5h-3v-3.5h-3.5v-3h3.5z",
    "diamond": "M10 0l4 6l-4 6l-4 -6z",
    "square": "M6 2h8v8h-8z",
    "triangle-down": "M5 2h10l-5 9z",
    "triangle-up": "M5 10h10l-5 -9z",
}
_BOX = "M3 1h14v10h-14z"


def legend(marks: Iterable[bq.Mark]) -> str:
    """A key for each mark that has a label and something to show."""
    keys = "".join(
        f'<span><svg width="20" height="12" aria-hidden="true">{_swatch(mark)}</svg>'
        f"{escape(mark.labels[0])}</span>"
        for mark in marks
        if mark.labels and mark.visible and mark.x.size
    )
    return f'<div class="qw-legend">{keys}</div>'


def _swatch(mark: bq.Mark) -> str:
    color = mark.colors[0]
    marker = _path(_MARKERS[mark.marker], f"fill:{color}") if getattr(mark, "marker", None) else ""
    if not isinstance(mark, bq.Lines):
        return marker or _path(_BOX, f"fill:{color}")
    stroke = f"stroke:{color};stroke-dasharray:{_DASHES[mark.line_style]};stroke-width:"
    if mark.fill == "none":
        return _path("M0 6h20", f"{stroke}{mark.stroke_width}") + marker
    fill = f"fill:{(mark.fill_colors or [color])[0]};fill-opacity:{(mark.fill_opacities or [1])[0]}"
    return _path(_BOX, f"{fill};{stroke}{min(mark.stroke_width, 1.5)}")


def _path(outline: str, style: str) -> str:
    return f'<path d="{outline}" style="{style}"/>'
