"""A widget's bqplot figures as a PNG or SVG, for readers without JavaScript and for slides."""

from __future__ import annotations

import io
import re
import textwrap
import warnings
from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal

import bqplot

from ._palette import FAINT, GREY, INK, on_paper
from ._picture_marks import PIXELS_PER_INCH, draw_mark

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis

# Lengths are in CSS pixels.
_WIDTH = 680
_PLOT_HEIGHT = 260
_LINE_HEIGHT = 20
_LINE_LENGTH = 92
# `save_figure` knows its own files by this.
_MAKER = "qwidgets figure"
_METADATA = {"png": {"Software": _MAKER}, "svg": {"Creator": _MAKER, "Date": None}}
_STYLE = {
    "axes.edgecolor": on_paper(GREY),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.axisbelow": True,
    "font.size": 9.5,
    "svg.fonttype": "none",
    "svg.hashsalt": "qwidgets",  # the same settings give the same file
    "text.color": on_paper(INK),
    "text.parse_math": False,  # a state may be called "$5"
}


def render(
    figures: Sequence[bqplot.Figure], *, title: str, caption: str, format: Literal["png", "svg"]
) -> bytes:
    """Draw the figures one above the other, between a title and a caption.

    Lines and Label marks are drawn as the browser draws them, and a mark's
    `labels` go into a legend. Hidden marks and figures are left out.
    """
    import matplotlib.style
    from matplotlib.figure import Figure

    shown = [figure for figure in figures if figure.layout.display != "none"]
    rows, columns = _rows(shown), _columns(caption)
    heights = [max(map(_height, row)) for row in rows]
    header, footer = 36, _LINE_HEIGHT * len(columns[0]) + 10
    total = header + sum(heights) + footer

    with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        page = Figure((_WIDTH / PIXELS_PER_INCH, total / PIXELS_PER_INCH))
        page.text(0.015, 1 - 10 / total, title, size=13, weight="bold", va="top")
        for left, column in zip((0.015, 0.515), columns, strict=False):
            for i, line in enumerate(column):
                page.text(left, (footer - _LINE_HEIGHT * (i + 0.9)) / total, line)
        if shown:
            body = (0.005, footer / total, 0.99, sum(heights) / total)
            page.set_layout_engine("constrained", rect=body)
            grid = page.add_gridspec(len(rows), 2, height_ratios=heights)
            for i, row in enumerate(rows):
                for j, figure in enumerate(row):
                    cell = grid[i, j] if len(row) == 2 else grid[i, :]
                    _draw_figure(page.add_subplot(cell), figure, _LINE_LENGTH // len(row))
        file = io.BytesIO()
        page.savefig(file, format=format, dpi=1.5 * PIXELS_PER_INCH, metadata=_METADATA[format])
    return file.getvalue()


def _rows(figures: Sequence[bqplot.Figure]) -> list[list[bqplot.Figure]]:
    """Half-width figures pair up, as they do on a wide screen."""
    rows: list[list[bqplot.Figure]] = []
    for figure in figures:
        pair = [*rows[-1], figure] if rows else []
        if len(pair) == 2 and all("qw-half" in each._dom_classes for each in pair):
            rows[-1] = pair
        else:
            rows.append([figure])
    return rows


def _columns(caption: str) -> list[list[str]]:
    """The caption's lines, in two columns if they are short enough."""
    lines = [part for line in caption.splitlines() for part in textwrap.wrap(line, _LINE_LENGTH)]
    if any(len(line) > _LINE_LENGTH / 2 for line in lines):
        return [lines]
    half = (len(lines) + 1) // 2
    return [lines[:half], lines[half:]]


def _height(figure: bqplot.Figure) -> int:
    pixels = re.fullmatch(r"(\d+)px", figure.layout.height or "")
    decorations = _LINE_HEIGHT * (1 + bool(figure.title))
    return (int(pixels[1]) if pixels else _PLOT_HEIGHT) + decorations


def _draw_figure(panel: Axes, figure: bqplot.Figure, line_length: int) -> None:
    for order, mark in enumerate(figure.marks, start=2):
        if mark.visible:
            draw_mark(panel, mark, order)
    for axis in figure.axes:
        across = axis.side == "bottom"
        ruler = panel.xaxis if across else panel.yaxis
        ruler.set_visible(axis.visible)
        panel.spines[axis.side].set_visible(axis.visible)
        _draw_axis(ruler, axis)
        (panel.set_xlim if across else panel.set_ylim)(axis.scale.min, axis.scale.max)

    if figure.min_aspect_ratio == figure.max_aspect_ratio:
        panel.set_box_aspect(1 / figure.min_aspect_ratio)
    handles, labels = panel.get_legend_handles_labels()
    columns = max(1, line_length // (max(map(len, labels), default=0) + 6))
    if handles:
        panel.legend(
            handles,
            labels,
            loc="lower left",
            bbox_to_anchor=(0, 1),
            ncols=columns,
            frameon=False,
            borderaxespad=0,
            columnspacing=1.2,
            fontsize=9,
        )
    legend_rows = -(-len(handles) // columns)
    panel.set_title(figure.title, loc="left", size=10, weight="bold", pad=6 + 14 * legend_rows)


def _draw_axis(ruler: Axis, axis: bqplot.Axis) -> None:
    ruler.set_label_text(axis.label)
    if axis.grid_lines != "none":
        ruler.grid(color=on_paper(FAINT))
    if axis.tick_values is not None and len(axis.tick_values):
        ruler.set_ticks(axis.tick_values)
    ruler.set_major_formatter(lambda value, _: _tick_text(axis, value))


def _tick_text(axis: bqplot.Axis, value: float) -> str:
    """A tick's label, for the formats that d3 and Python share."""
    for place, name in (axis.tick_labels or {}).items():
        if float(place) == value:
            return str(name)
    spec = axis.tick_format or ""
    if spec.endswith(("%", "p")):
        return f"{100 * value:.6g}%"
    if re.fullmatch(r",?\.\d+[efg]", spec):
        return format(value, spec)
    if spec.endswith("e"):
        return f"{value:.4g}"
    return f"{value:,.10g}" if "," in spec else f"{value:.10g}"
