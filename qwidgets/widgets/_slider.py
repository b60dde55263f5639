"""A slider with a box in which any value can be typed."""

import math
import re
from html import escape
from typing import Any

import ipywidgets as ipw
from traitlets import HasTraits, TraitError

from ._ticks import round_step, round_up


def parse_number(text: str) -> float:
    """What was typed, as a number, or NaN. A comma is never guessed at.

    >>> parse_number("10 000"), parse_number("1/4"), parse_number("1,5"), parse_number("1 1/2")
    (10000.0, 0.25, nan, nan)
    """
    ungrouped = re.sub(r"(?<=\d)\s(?=\d{3}\b)", "", text.replace("−", "-"))
    top, slash, bottom = ungrouped.partition("/")
    try:
        return float(top) / float(bottom) if slash else float(top)
    except (ValueError, ZeroDivisionError):
        return math.nan


class Slider(ipw.VBox):  # type: ignore[misc]
    """The control of a `Number` or `Count` trait.

    It shows the trait times `scale`. The slider runs from `low` to `high` in steps of `step`
    until a value outside is typed or set; then its range follows. With `zoom`, the range for
    a large value stays close around it, where a large queue's whole story is.
    """

    def __init__(
        self,
        owner: HasTraits,
        trait: str,
        label: str,
        low: float,
        high: float,
        step: float = 1,
        *,
        scale: float = 1,
        zoom: bool = False,
    ) -> None:
        self._owner, self._name, self._zoom = owner, trait, zoom
        self._trait: Any = owner.traits()[trait]
        self._moving = False
        plain = ipw.Layout()
        self.box = ipw.Text(description=label, continuous_update=False, layout=plain)
        # It counts whole steps: the browser would round a typed float and send that back.
        self.slider = ipw.IntSlider(description=label, readout=False, layout=plain)
        self.complaint = ipw.HTML(layout=plain)
        super().__init__(
            [self.box, self.slider, self.complaint], _dom_classes=["qw-control", "qw-number"]
        )
        self.restate(label, low, high, step, scale=scale)
        owner.observe(self._follow, trait)
        self.layout.observe(self._follow, "display")
        self.slider.observe(self._dragged, "value")
        self.box.observe(self._typed, "value")

    def restate(
        self, label: str, low: float, high: float, step: float = 1, *, scale: float = 1
    ) -> None:
        """Change the label, the usual range and the unit."""
        self.box.description = self.slider.description = label
        self._usual, self._scale = (low, high, step), scale
        self._follow()

    def caption(self) -> str:
        return f"{self.box.description}: {self._shown:.7g}"

    def show_drag(self) -> None:
        """Fill the box of a slider that is being dragged now, to be sent with the redraw."""
        if self._moving:
            self._follow()

    @property
    def _shown(self) -> float:
        return float(getattr(self._owner, self._name) * self._scale)

    def _range_for(self, value: float) -> tuple[float, float, float]:
        low, high, step = self._usual
        if value > high and self._zoom:
            reach = round_up(max((high - low) / 2, 5 * math.sqrt(value)))
            step = max(step, round_step(reach / 500))
            low, high = max(low, value - reach), value + reach
        elif value > high:
            high = round_up(2 * value)
            step = max(step, round_step(high / 400))
        elif 0 < value < low:
            high = round_up(4 * value)
            low = step = 1 if isinstance(self._trait.default_value, int) else round_step(high / 200)
        elif value < low:
            low = value
        floor, ceiling = self._trait.low * self._scale, self._trait.high * self._scale
        return max(low, floor), min(high, ceiling), step

    def _follow(self, _: object = None) -> None:
        if self.layout.display == "none":
            return
        value = self._shown
        was_moving, self._moving = self._moving, True
        try:
            self.box.value = f"{value:.7g}" if value % 1 else f"{value:.10g}"
            self._complain("")
            # A range that moved under the pointer would run away from it.
            if not was_moving:
                self._place_slider(min(value, self._trait.high * self._scale))
        finally:
            self._moving = was_moving

    def _place_slider(self, value: float) -> None:
        low, high, self._step = self._range_for(value)
        first = math.ceil(low / self._step * (1 - math.copysign(1e-12, low)))
        last = max(math.floor(high / self._step * (1 + 1e-12)), first + 1)
        # Widen, move, then narrow: the browser would clamp a value that came before its range.
        slider = self.slider
        slider.min, slider.max = min(slider.min, first), max(slider.max, last)
        slider.value = min(max(round(value / self._step), first), last)
        slider.min, slider.max = first, last

    def _dragged(self, change: Any) -> None:
        if self._moving:
            return
        self._moving = True
        try:
            self._submit(change.new * self._step)
        finally:
            self._moving = False

    def _typed(self, change: Any) -> None:
        if not self._moving and self._submit(parse_number(change.new.strip().removesuffix("%"))):
            self._follow()

    def _submit(self, shown: float) -> bool:
        value = float(f"{shown / self._scale:.15g}")
        if not self._trait.accepts(value):
            self._complain(f"Type {self._trait.requirement(self._scale)}.")
            return False
        try:
            setattr(self._owner, self._name, value)
        except TraitError as refusal:
            self._complain(f"{str(refusal).removesuffix('.')}.")
            return False
        return True

    def _complain(self, sentence: str) -> None:
        if sentence:
            kept = f"{escape(sentence)} It is still {self._shown:.7g}."
            self.complaint.value = f'<div class="qw-complaint" role="alert">{kept}</div>'
            self.add_class("qw-invalid")
        elif self.complaint.value:
            self.complaint.value = ""
            self.remove_class("qw-invalid")
