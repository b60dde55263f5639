"""The plotter's two charts. They show the same area, and colour the kinds of stay alike."""

import numpy as np
from numpy.typing import ArrayLike

from ...numerics import LittleWindow, Trace
from ...numerics._checks import Floats
from ...numerics._staircases import Places, Staircases, mean_present
from .._chart import Chart, plot
from .._palette import BLUE, GREEN, GREY, INK, ORANGE, PURPLE
from .._ticks import round_up

KINDS = {
    "whole": ("Whole stays", BLUE),
    "began_before": ("Began before", GREEN),
    "ends_after": ("End after", ORANGE),
    "never_ends": ("Never end", PURPLE),
}
MOST_BARS = 500
_STRIPS = 24


class StaircaseChart(Chart):
    """A(t) and D(t), and the area between them in strips of time or bars of customers."""

    def __init__(self) -> None:
        super().__init__("Arrivals and departures so far", "Time", "Customers", height=270)
        self._area = self.shapes("", GREY, 0.2)
        self._strips = self.shapes("Strips of time", BLUE, 0.4), self.shapes("", BLUE, 0.75)
        self._bars = {kind: self.shapes(*look, 0.8) for kind, look in KINDS.items()}
        self._arrived = self.line("Arrived A(t)", INK, width=1.75, interpolation="step-after")
        self._departed = self.line("Left D(t)", GREY, "dashed", 1.75, interpolation="step-after")
        self._cuts = self.points("Cut by the window", INK, "diamond", 26)

    def draw_curves(self, curves: Staircases) -> None:
        plot(self._arrived, curves.times, curves.arrived)
        plot(self._departed, curves.times, curves.departed)
        plot(self._area, *_band(curves.times, curves.departed, curves.arrived))
        low, high = float(curves.departed[0]), float(curves.arrived[-1])
        self.view_y(low, high + 0.02 * (high - low), whole=True)

    def draw_strips(self, curves: Staircases, start: float, end: float) -> None:
        edges = np.linspace(start, end, _STRIPS + 1)
        times = np.union1d(edges, curves.times[(curves.times > start) & (curves.times < end)])
        steps = np.searchsorted(curves.times, times, side="right") - 1
        odd = (np.searchsorted(edges, times, side="right") - 1) % 2
        low, high = curves.departed[steps], curves.arrived[steps]
        for parity, mark in enumerate(self._strips):
            plot(mark, *_band(times, low, np.where(odd == parity, high, low)))
        for mark in self._bars.values():
            plot(mark)

    def draw_bars(self, trace: Trace, stays: dict[str, Places], start: float, end: float) -> None:
        rows = self.y_scale.max - self.y_scale.min
        # A bar is never thinner than a pixel, and a gap shows between those that are thick.
        half = max(0.5, rows / 440) if rows > 60 else 0.44
        for kind, mark in self._bars.items():
            chosen = _thinned(stays[kind], MOST_BARS)
            left = np.maximum(trace.arrivals[chosen], start)
            right = np.minimum(trace.departures[chosen], end)
            heights = np.add.outer(chosen + 0.5, [-half, half, half, -half, np.nan])
            plot(mark, np.column_stack([left, left, right, right, right]).ravel(), heights.ravel())
        for mark in self._strips:
            plot(mark)

    def mark_cuts(self, trace: Trace, stays: dict[str, Places], window: LittleWindow) -> None:
        cut = np.sort(np.concatenate([stays[kind] for kind in KINDS if kind != "whole"]))
        edges = [
            (window.start, _thinned(cut[trace.arrivals[cut] < window.start], 30)),
            (window.end, _thinned(cut[trace.departures[cut] > window.end], 30)),
        ]
        x = np.concatenate([np.full(rows.size, edge) for edge, rows in edges])
        y = np.concatenate([rows + 0.5 for _, rows in edges])
        seen = (self.x_scale.min <= x) & (x <= self.x_scale.max)
        seen &= (self.y_scale.min <= y) & (y <= self.y_scale.max)
        plot(self._cuts, x[seen], y[seen])


class CountChart(Chart):
    """N(t), with its area in the window stacked by kind of stay."""

    def __init__(self) -> None:
        super().__init__("The same area, laid flat", "Time", "Present", height=160)
        self._area = self.shapes("", GREY, 0.2)
        self._layers = {kind: self.shapes(*look, 0.8) for kind, look in KINDS.items()}
        self._count = self.line("N(t)", INK, width=1, interpolation="step-after")
        self._mean = self.line("Mean L", INK, "dashed")

    def draw_curves(self, curves: Staircases) -> None:
        self._count.labels = ["N(t) = A(t) − D(t)" if curves.exact else "N(t), averaged"]
        plot(self._count, curves.times, curves.in_system)
        plot(self._area, *_band(curves.times, np.zeros(curves.times.size), curves.in_system))
        self.view_y(0, round_up(1.02 * curves.in_system.max()), whole=curves.exact)

    def draw_window(
        self, trace: Trace, curves: Staircases, stays: dict[str, Places], start: float, end: float
    ) -> None:
        inner = curves.times[(curves.times > start) & (curves.times < end)]
        times = np.concatenate([[start], inner, [end]])
        total = curves.in_system[np.searchsorted(curves.times, times, side="right") - 1]
        low = np.zeros(times.size)
        # The longest stays go at the bottom, and the whole ones fill what is left.
        for kind in reversed(KINDS):
            high = total
            if kind != "whole":
                departures = np.sort(trace.departures[stays[kind]])
                layer = mean_present(trace.arrivals[stays[kind]], departures, times)
                high = np.minimum(low + layer, total)
            plot(self._layers[kind], *(_band(times, low, high) if stays[kind].size else ()))
            low = high

    def draw_mean(self, window: LittleWindow) -> None:
        plot(self._mean, [window.start, window.end], [window.mean_in_system] * 2)


def _band(times: Floats, low: Floats, high: Floats) -> tuple[ArrayLike, ArrayLike]:
    """The outline of the area between two step functions."""
    (x_high, y_high), (x_low, y_low) = _corners(times, high), _corners(times, low)
    return np.append(x_high, x_low[::-1]), np.append(y_high, y_low[::-1])


def _corners(times: Floats, levels: Floats) -> tuple[Floats, Floats]:
    turns = np.flatnonzero(np.diff(levels[:-1], prepend=np.nan))
    return np.repeat(np.append(times[turns], times[-1]), 2)[1:-1], np.repeat(levels[turns], 2)


def _thinned(rows: Places, most: int) -> Places:
    return rows[:: max(1, -(-rows.size // most))]
