"""The state diagram."""

from collections.abc import Iterable, Sequence

import bqplot as bq
import numpy as np

from ...numerics import CTMC
from .._chart import Chart, plot
from .._labels import words, write
from .._palette import BLUE, GREY, INK, ORANGE, PAPER
from ._layout import HEIGHT, WIDTH, Box, Layout, Points, neighbourhood, whole_chain

_GAP = complex(np.nan, np.nan)


class Diagram(Chart):
    """The current state is filled, and the arrow that it will leave by is thick."""

    def __init__(self) -> None:
        super().__init__("The chain", height=HEIGHT, half=True)
        self.add_class("qw-diagram")
        self.figure.min_aspect_ratio = self.figure.max_aspect_ratio = WIDTH / HEIGHT
        self.figure.fig_margin = dict.fromkeys(("top", "right", "bottom", "left"), 0)
        self.x_scale.max, self.y_scale.max = WIDTH, HEIGHT
        self._arrows = self.line("", GREY, width=1.5)
        self._nodes = self.shapes("", GREY, 0.08, 1.5)
        self._here = self.shapes("Now", BLUE, 1, 3)
        self._next = self.line("Next jump", ORANGE, width=3.5)
        self._names = words(self, align="middle", size=13, font_weight="bold")
        self._rates = words(self, align="middle", size=13)
        self._chain: CTMC | None = None
        self._whole: Layout | None = None

    def draw(self, chain: CTMC, here: int, targets: Sequence[int]) -> None:
        """`targets` are where the chain can go from `here`, the winner first."""
        if chain is not self._chain:
            self._chain, self._whole = chain, whole_chain(chain)
        layout = self._whole or neighbourhood(chain, here, targets)
        part = f"Around the current state: {len(layout.nodes)} of {len(chain.states):,} states"
        self.figure.title = "The chain" if self._whole else part
        _trace(self._arrows, map(_with_head, layout.arrows.values()))
        _trace(self._nodes, (_outline(box) for box, _ in layout.nodes.values()))
        _trace(self._here, [_outline(layout.nodes[here][0])])
        _trace(self._next, (_with_head(layout.arrows[here, target]) for target in targets[:1]))
        for mark, labels in ((self._names, layout.nodes), (self._rates, layout.rates)):
            centres = np.array([box.centre for box, _ in labels.values()])
            write(mark, centres.real, centres.imag, [text for _, text in labels.values()])
        self._names.colors = [PAPER if state == here else INK for state in layout.nodes]


def _trace(mark: bq.Lines, pieces: Iterable[Points]) -> None:
    points = np.concatenate([np.empty(0), *(np.append(piece, _GAP) for piece in pieces)])
    plot(mark, points.real, points.imag)


def _with_head(curve: Points) -> Points:
    back = curve[-5] - curve[-1]
    barbs = curve[-1] + 8 * back / abs(back) * np.exp([0.45j, -0.45j])
    return np.append(curve, [_GAP, barbs[0], curve[-1], barbs[1]])


def _outline(box: Box) -> Points:
    right = box.half_width - box.half_height + box.half_height * 1j ** np.linspace(-1, 1, 17)
    return np.asarray(box.centre + np.concatenate([right, -right, right[:1]]))
