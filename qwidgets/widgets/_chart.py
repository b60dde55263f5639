"""A bqplot figure under a title and a legend, with marks that are made once and then changed."""

from html import escape
from typing import Any

import bqplot as bq
import ipywidgets as ipw
import numpy as np
import traitlets
from numpy.typing import ArrayLike

from ._legend import legend
from ._palette import BLUE, INK
from ._ticks import ticks


def plot(mark: bq.Mark, x: ArrayLike = (), y: ArrayLike = ()) -> None:
    """Give a mark new points; with none, it leaves the chart and the legend. NaN makes a gap."""
    across, up = np.array(x, dtype=float), np.array(y, dtype=float)
    # bqplot places a hidden label at a line's last point, and logs an error if that is a gap.
    while up.ndim == 1 and up.size and np.isnan(up[-1]):
        across, up = across[:-1], up[:-1]
    for name, values in ("x", across), ("y", up):
        # The trait's own comparison would resend any array that holds a NaN.
        if not np.array_equal(getattr(mark, name), values, equal_nan=True):
            setattr(mark, name, values)


def plot_bars(mark: bq.Lines, x: ArrayLike, heights: ArrayLike, width: float = 0.8) -> None:
    """Draw bars with a mark from `Chart.shapes`. As one path, hundreds cost no more than one."""
    edges = np.add.outer(np.asarray(x, dtype=float), np.array([-1, -1, 1, 1, 1]) * width / 2)
    tops = np.multiply.outer(np.asarray(heights, dtype=float), [0, 1, 1, 0, np.nan])
    plot(mark, edges.ravel(), tops.ravel())


class _Figure(bq.Figure):  # type: ignore[misc]
    # Not synced: the caption shows it, and bqplot lays a figure out again for each new title.
    title = traitlets.Unicode()


class Chart(ipw.VBox):  # type: ignore[misc]
    """One chart of a widget.

    Charts that are `half` pair up side by side where there is room. A chart with no axis
    labels is a bare canvas, for diagrams.
    """

    def __init__(
        self,
        title: str,
        x_label: str = "",
        y_label: str = "",
        *,
        height: int = 220,
        half: bool = False,
    ) -> None:
        self.x_scale = bq.LinearScale(min=0, max=1, allow_padding=False)
        self.y_scale = bq.LinearScale(min=0, max=1, allow_padding=False)
        self.scales = {"x": self.x_scale, "y": self.y_scale}
        self.x_axis = bq.Axis(
            scale=self.x_scale, label=x_label, label_offset="32px", grid_lines="none"
        )
        self.y_axis = bq.Axis(scale=self.y_scale, label=y_label, label_offset="46px", side="left")
        bare = not (x_label or y_label)
        self.x_axis.visible = self.y_axis.visible = not bare
        margins = (4, 4, 4, 4) if bare else (10, 20, 40, 60)
        self.figure = _Figure(
            title=title,
            axes=[self.x_axis, self.y_axis],
            fig_margin=dict(zip(("top", "right", "bottom", "left"), margins, strict=True)),
            padding_y=0,
            _dom_classes=["qw-half"] if half else [],
            display_toolbar=False,
            layout=ipw.Layout(height=f"{height}px", width="100%"),
        )
        self._caption = ipw.HTML()
        self._most_rows = min(max((height - 50) // 24, 2), 6)
        classes = ["qw-chart", "qw-half"] if half else ["qw-chart"]
        super().__init__([self._caption, self.figure], _dom_classes=classes)

    def add(self, kind: type[bq.Mark], label: str = "", **traits: Any) -> Any:
        """A new mark on top of the others. One with a label is in the legend while it has data."""
        mark = kind(scales=self.scales, labels=[label] if label else [], **traits)
        self.figure.marks = [*self.figure.marks, mark]
        return mark

    def line(
        self,
        label: str = "",
        color: str = BLUE,
        style: str = "solid",
        width: float = 2,
        **more: Any,
    ) -> bq.Lines:
        """A curve: "solid", "dashed", "dotted" or "dash_dotted"."""
        return self.add(
            bq.Lines, label, colors=[color], line_style=style, stroke_width=width, **more
        )

    def area(
        self, label: str = "", color: str = BLUE, opacity: float = 0.2, width: float = 2
    ) -> bq.Lines:
        """A curve that is shaded down to the axis."""
        shade = {"fill": "bottom", "fill_colors": [color], "fill_opacities": [opacity]}
        return self.line(label, color, "solid", width, **shade)

    def shapes(
        self, label: str = "", color: str = BLUE, opacity: float = 1, width: float = 0
    ) -> bq.Lines:
        """Filled polygons with NaN between them, and an outline `width` wide."""
        shade = {"fill": "inside", "fill_colors": [color], "fill_opacities": [opacity]}
        return self.line(label, color, "solid", width, **shade)

    def points(
        self, label: str = "", color: str = INK, marker: str = "circle", size: int = 70
    ) -> bq.Lines:
        """Markers, which stay whole at the chart's edge: so keep them within the view."""
        return self.line(
            label, color, "solid", 0, marker=marker, marker_size=size, apply_clip=False
        )

    def view_x(self, low: float, high: float, *, whole: bool = False, share: bool = False) -> None:
        """Set the range across; `whole` keeps ticks on integers, `share` makes them per cent."""
        longest = max(len(f"{tick:,.12g}") for tick in ticks(low, high, 6))
        _view(self.x_axis, low, high, 6 if longest <= 4 else 4 if longest <= 6 else 3, whole, share)

    def view_y(self, low: float, high: float, *, whole: bool = False, share: bool = False) -> None:
        """Set the range upward, as `view_x` does across."""
        _view(self.y_axis, low, high, self._most_rows, whole, share)

    def parts(self) -> list[ipw.Widget]:
        """The models that a redraw may change."""
        return [self._caption, *self.figure.marks, *self.figure.axes, self.x_scale, self.y_scale]

    def clear(self) -> None:
        for mark in self.figure.marks:
            plot(mark)

    def write_caption(self) -> None:
        title = f'<div class="qw-chart-title">{escape(self.figure.title)}</div>'
        self._caption.value = title + legend(self.figure.marks)


def _view(axis: bq.Axis, low: float, high: float, most: int, whole: bool, share: bool) -> None:
    if not high > low:
        high = low + max(1, abs(low) * 1e-6)
    axis.scale.min, axis.scale.max = float(low), float(high)
    positions = ticks(low, high, most, whole=whole)
    axis.tick_values = positions if positions.size > 1 else ticks(low, high, 2 * most, whole=whole)
    # Beside the upright axis there is room for six characters.
    largest = 1e5 if axis.side == "left" else 1e8
    plain = (5e-5 if share else 5e-4) < max(abs(low), abs(high)) < largest
    tick_format = (".4~%" if share else ",.12~g") if plain else ".3~e"
    if axis.tick_format != tick_format:
        axis.tick_format = tick_format
        # Ahead of the batch: bqplot redraws a changed scale with the format that it had then.
        axis.send_state("tick_format")
