"""Each kind of bqplot mark, drawn on matplotlib axes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import bqplot
import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._palette import on_paper

if TYPE_CHECKING:
    from matplotlib.axes import Axes

PIXELS_PER_INCH = 96
_POINTS_PER_PIXEL = 72 / PIXELS_PER_INCH
_DASHES = {"solid": "-", "dashed": "--", "dotted": ":", "dash_dotted": "-."}
_STEPS = {"step-after": "post", "step-before": "pre"}
_MARKERS = {"cross": "P", "diamond": "D", "square": "s", "triangle-down": "v", "triangle-up": "^"}
_ALIGNMENTS = {"start": "left", "middle": "center", "end": "right"}


def draw_mark(panel: Axes, mark: bqplot.Mark, order: int) -> None:
    painters = {
        bqplot.Lines: _draw_lines,
        bqplot.Bars: _draw_bars,
        bqplot.Scatter: _draw_scatter,
        bqplot.Label: _draw_labels,
    }
    paint = next(painters[kind] for kind in type(mark).__mro__ if kind in painters)
    if mark.x.size and mark.y.size:
        x, y = (positions(mark.scales.get(name), getattr(mark, name)) for name in "xy")
        paint(panel, mark, x, y, order)


def positions(scale: bqplot.Scale | None, values: ArrayLike) -> NDArray[np.float64]:
    """The values as numbers: on an ordinal scale, their places in its domain."""
    if not isinstance(scale, bqplot.OrdinalScale):
        return np.asarray(values, dtype=float)
    names = np.asarray(values).tolist()
    domain = scale.domain or list(dict.fromkeys(names))
    return np.array([domain.index(name) for name in names], dtype=float)


def _color(colors: Sequence[str | None], index: int) -> str:
    """One of a cycle of CSS colours, as it is printed."""
    color = colors[index % len(colors)] if len(colors) else None
    return "none" if color is None or color == "transparent" else on_paper(color)


def _opacity(opacities: Sequence[float], index: int) -> float:
    return float(opacities[index % len(opacities)]) if len(opacities) else 1.0


def _label(mark: bqplot.Mark, index: int) -> str | None:
    return mark.labels[index] if index < len(mark.labels) else None


def _draw_lines(panel: Axes, mark: bqplot.Lines, x: Any, y: Any, order: int) -> None:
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
            # matplotlib, like SVG, starts a new polygon after each NaN.
            panel.fill(x, y, **fill)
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
                in_layout=False,
                label=None if mark.fill == "inside" else _label(mark, i),
            )


def _draw_bars(panel: Axes, mark: bqplot.Bars, x: Any, y: Any, order: int) -> None:
    series = np.nan_to_num(np.atleast_2d(y))
    width = (np.diff(np.sort(x)).min() if len(x) > 1 else 1) * (1 - mark.padding)
    x = x + {"left": 0.5, "center": 0, "right": -0.5}[mark.align] * width
    grouped = mark.type == "grouped"
    each_bar = mark.color_mode == "element" or (mark.color_mode == "auto" and len(series) == 1)
    base = np.full(len(x), mark.base)
    for i, heights in enumerate(series):
        panel.bar(
            x + grouped * width * ((i + 0.5) / len(series) - 0.5),
            heights,
            width / len(series) if grouped else width,
            bottom=base,
            color=[_color(mark.colors, j if each_bar else i) for j in range(len(x))],
            fill=mark.fill,
            alpha=_opacity(mark.opacities, i),
            edgecolor=_color([mark.stroke], 0),
            linewidth=mark.stroke_width * _POINTS_PER_PIXEL if mark.stroke else 0,
            zorder=order,
            label=_label(mark, i) if heights.any() else None,
        )
        if not grouped:
            base = base + heights


def _draw_scatter(panel: Axes, mark: bqplot.Scatter, x: Any, y: Any, order: int) -> None:
    colors = [_color(mark.colors, i) for i in range(len(x))]
    panel.scatter(
        x,
        y,
        s=mark.default_size * _POINTS_PER_PIXEL**2 * 4 / np.pi,  # d3 gives an area
        marker=_MARKERS.get(mark.marker, "o"),
        facecolors=colors if mark.fill else "none",
        edgecolors=_color([mark.stroke], 0) if mark.stroke else colors,
        linewidths=mark.stroke_width * _POINTS_PER_PIXEL,
        alpha=_opacity(mark.opacities, 0),
        zorder=order,
        clip_on=mark.apply_clip,
        label=_label(mark, 0),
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
            size=mark.default_size * _POINTS_PER_PIXEL * 0.92,  # DejaVu Sans runs wide
            weight="normal" if mark.font_weight == "normal" else "bold",
            zorder=order,
            annotation_clip=mark.apply_clip,
            in_layout=not mark.apply_clip,
        )
