"""The kinds of bqplot mark that charts use, drawn on matplotlib axes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import bqplot
import numpy as np

from ._palette import on_paper

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.path import Path

PIXELS_PER_INCH = 96
_POINTS_PER_PIXEL = 72 / PIXELS_PER_INCH
_DASHES = {"solid": "-", "dashed": "--", "dotted": ":", "dash_dotted": "-."}
_STEPS = {"step-after": "post", "step-before": "pre"}
_MARKERS = {"cross": "P", "diamond": "D", "square": "s", "triangle-down": "v", "triangle-up": "^"}
_ALIGNMENTS = {"start": "left", "middle": "center", "end": "right"}


def draw_mark(panel: Axes, mark: bqplot.Mark, order: int) -> None:
    paint = {bqplot.Lines: _draw_lines, bqplot.Label: _draw_labels}.get(type(mark))
    if paint is None:
        raise TypeError(f"A picture cannot show {type(mark).__name__}; use Lines or Label marks.")
    if mark.x.size and mark.y.size:
        paint(panel, mark, mark.x, mark.y, order)


def _color(colors: Sequence[str | None], index: int) -> str:
    """One of a cycle of CSS colours, as it is printed."""
    color = colors[index % len(colors)] if len(colors) else None
    return "none" if color is None or color == "transparent" else on_paper(color)


def _opacity(opacities: Sequence[float], index: int) -> float:
    return float(opacities[index % len(opacities)]) if len(opacities) else 1.0


def _label(mark: bqplot.Mark, index: int) -> str | None:
    return mark.labels[index] if index < len(mark.labels) else None


def _polygons(x: Any, y: Any) -> Path:
    """The polygons between the NaNs, each closed on itself."""
    from matplotlib.path import Path

    pieces = np.split(np.column_stack([x, y]), np.flatnonzero(np.isnan(y)))
    corners = [piece[~np.isnan(piece[:, 1])] for piece in pieces]
    return Path.make_compound_path(
        *(Path([*each, each[0]], closed=True) for each in corners if len(each))
    )


def _draw_lines(panel: Axes, mark: bqplot.Lines, x: Any, y: Any, order: int) -> None:
    from matplotlib.patches import PathPatch

    xs, ys = np.broadcast_arrays(np.atleast_2d(x), np.atleast_2d(y))
    step: Any = _STEPS.get(mark.interpolation)
    for i, (x, y) in enumerate(zip(xs, ys, strict=True)):
        drawn = np.isfinite(y)
        if not drawn.any():
            continue
        stroked = mark.stroke_width > 0 and _opacity(mark.opacities, i) > 0
        fill: dict[str, Any] = {
            "facecolor": _color(mark.fill_colors or mark.colors, i),
            "alpha": _opacity(mark.fill_opacities, i),
            "linewidth": 0,
            "zorder": order,
            "clip_on": mark.apply_clip,
            "label": None if stroked and mark.fill != "inside" else _label(mark, i),
        }
        if mark.fill == "inside":
            panel.add_patch(PathPatch(_polygons(x, y), **fill))
        elif mark.fill == "bottom":
            panel.fill_between(x, y, mark.scales["y"].min or 0, step=step, **fill)
        elif mark.fill == "between" and i + 1 < len(ys):
            panel.fill_between(x, y, ys[i + 1], step=step, **fill)
        if mark.close_path:
            x, y = np.append(x, x[0]), np.append(y, y[0])
        if stroked or mark.marker:
            panel.plot(
                x,
                y,
                color=_color(mark.colors, i),
                alpha=_opacity(mark.opacities, i),
                linewidth=mark.stroke_width * _POINTS_PER_PIXEL,
                linestyle=_DASHES[mark.line_style],
                solid_capstyle="butt",
                drawstyle=f"steps-{step}" if step else "default",
                marker=_MARKERS.get(mark.marker, "o") if mark.marker else "",
                markersize=np.sqrt(mark.marker_size) * _POINTS_PER_PIXEL,
                zorder=order,
                clip_on=mark.apply_clip,
                label=None if mark.fill == "inside" else _label(mark, i),
            )


def _draw_labels(panel: Axes, mark: bqplot.Label, x: Any, y: Any, order: int) -> None:
    for i, (text, *point) in enumerate(zip(mark.text, x, y, strict=False)):
        panel.annotate(
            str(text),
            (point[0], point[1]),
            (mark.x_offset * _POINTS_PER_PIXEL, -mark.y_offset * _POINTS_PER_PIXEL),
            textcoords="offset points",
            horizontalalignment=_ALIGNMENTS[mark.align],
            verticalalignment="center_baseline",
            rotation=-mark.rotate_angle,
            color=_color(mark.colors, i),
            size=mark.default_size * _POINTS_PER_PIXEL * 0.88,  # DejaVu Sans runs wide
            weight="normal" if mark.font_weight == "normal" else "bold",
            zorder=order,
            annotation_clip=mark.apply_clip,
        )
