"""A widget's bqplot figures as a PNG or SVG, for readers without JavaScript and for slides."""

from __future__ import annotations

import io
import re
import textwrap
import warnings
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal

import bqplot

from ._palette import FAINT, GREY, INK, on_paper
from ._picture_marks import PIXELS_PER_INCH, draw_mark

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# Lengths are in CSS pixels, and are laid out as in the browser.
_WIDTH = 780
_BORDER = 10
_LINE_HEIGHT = 20
_LETTER = 6.4
_KEY = 42  # a legend's swatch, with the space on both sides
_LINE_LENGTH = 104
# `save_figure` knows its own files by this.
_MAKER = "qwidgets figure"
_METADATA = {"png": {"Software": _MAKER}, "svg": {"Creator": _MAKER, "Date": None}}
_STYLE = {
    "axes.edgecolor": on_paper(GREY),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.axisbelow": True,
    "font.size": 8.5,
    "xtick.labelsize": 8,
    "ytick.labelsize": 8,
    "ytick.major.size": 0,
    "legend.borderaxespad": 0,
    "legend.borderpad": 0,
    "legend.columnspacing": 1.2,
    "legend.frameon": False,
    "legend.handlelength": 1.7,
    "legend.handletextpad": 0.5,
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

    rows = _rows([figure for figure in figures if figure.layout.display != "none"])
    columns = _columns(caption)
    heights = [_header(row) + max(map(_height, row)) + 6 for row in rows]
    top = sum(heights) + _LINE_HEIGHT * len(columns[0]) + _BORDER + 6

    with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        page = Figure((_WIDTH / PIXELS_PER_INCH, (top + 40) / PIXELS_PER_INCH))
        _write(page, _BORDER, top + 14, title, size=13, weight="bold")
        for row, height in zip(rows, heights, strict=True):
            for place, figure in enumerate(row):
                left = _BORDER + place * _width(row)
                _draw_figure(page, figure, left, top, _width(row), _header(row))
            top -= height
        for place, column in enumerate(columns):
            for number, line in enumerate(column, start=1):
                left = _BORDER + place * (_WIDTH / 2 - _BORDER)
                _write(page, left, top - number * _LINE_HEIGHT, line, size=9.5)
        file = io.BytesIO()
        page.savefig(file, format=format, dpi=1.5 * PIXELS_PER_INCH, metadata=_METADATA[format])
    return file.getvalue()


def _on_page(page: Figure, x: float, y: float) -> tuple[float, float]:
    return x / _WIDTH, y / (page.get_figheight() * PIXELS_PER_INCH)


def _write(page: Figure, x: float, y: float, text: str, **font: Any) -> None:
    page.text(*_on_page(page, x, y), text, **font)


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


def _width(row: Sequence[bqplot.Figure]) -> float:
    return (_WIDTH - 2 * _BORDER) / len(row)


def _height(figure: bqplot.Figure) -> int:
    return int(figure.layout.height.removesuffix("px"))


def _header(row: Sequence[bqplot.Figure]) -> int:
    """The height of the titles and legends over a row of figures."""
    return _LINE_HEIGHT * (1 + max(len(_legend_lines(figure, _width(row))) for figure in row))


def _legend_lines(figure: bqplot.Figure, width: float) -> list[list[str]]:
    """The marks' labels, wrapped like text."""
    lines: list[list[str]] = []
    for mark in figure.marks:
        if mark.labels and mark.visible and mark.x.size:
            line = [*lines[-1], mark.labels[0]] if lines else []
            if line and sum(_KEY + _LETTER * len(label) for label in line) <= width + _BORDER:
                lines[-1] = line
            else:
                lines.append(mark.labels[:1])
    return lines


def _draw_figure(
    page: Figure, figure: bqplot.Figure, left: float, top: float, width: float, header: float
) -> None:
    margin, height = figure.fig_margin, _height(figure)
    corner = left + margin["left"], top - header - height + margin["bottom"]
    size = width - margin["left"] - margin["right"], height - margin["top"] - margin["bottom"]
    panel = page.add_axes((*_on_page(page, *corner), *_on_page(page, *size)))
    if figure.min_aspect_ratio == figure.max_aspect_ratio:
        panel.set_box_aspect(1 / figure.min_aspect_ratio)
    for order, mark in enumerate(figure.marks, start=2):
        if mark.visible:
            draw_mark(panel, mark, order)
    if (selected := getattr(figure.interaction, "selected", None)) is not None:
        panel.axvspan(*selected, fill=False, edgecolor=on_paper(GREY), zorder=1)
    for axis in figure.axes:
        _draw_axis(panel, axis)

    fitting = min(9.5, 1.15 * width / max(1, len(figure.title)))
    _write(page, left, top - 14, figure.title, size=fitting, weight="bold")
    handles = {label: key for key, label in zip(*panel.get_legend_handles_labels(), strict=True)}
    for number, labels in enumerate(_legend_lines(figure, width), start=1):
        page.legend(
            [handles[label] for label in labels],
            labels,
            loc="center left",
            bbox_to_anchor=_on_page(page, left, top - 8 - number * _LINE_HEIGHT),
            ncols=len(labels),
        )


def _draw_axis(panel: Axes, axis: bqplot.Axis) -> None:
    across = axis.side == "bottom"
    ruler = panel.xaxis if across else panel.yaxis
    ruler.set_visible(axis.visible)
    panel.spines[axis.side].set_visible(axis.visible)
    ruler.set_label_text(axis.label)
    if axis.grid_lines != "none":
        ruler.grid(color=on_paper(FAINT))
    if axis.tick_values is not None and len(axis.tick_values):
        ruler.set_ticks(axis.tick_values)
    ruler.set_major_formatter(lambda value, _: _tick_text(axis, value))
    (panel.set_xlim if across else panel.set_ylim)(axis.scale.min, axis.scale.max)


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
