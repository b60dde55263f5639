"""Words on a chart: labels among the marks, and names in place of an axis's numbers."""

from collections.abc import Iterable, Sequence
from typing import Any

import bqplot as bq
import numpy as np
from numpy.typing import ArrayLike

from ._chart import Chart, plot
from ._palette import INK


def words(chart: Chart, color: str = INK, size: int = 12, **traits: Any) -> bq.Label:
    """A mark of text, which `write` fills."""
    look: dict[str, Any] = {
        "colors": [color],
        "default_size": size,
        "font_weight": "normal",
        "text": [],
    }
    return chart.add(bq.Label, **look | traits, apply_clip=False, enable_hover=False)


def write(mark: bq.Label, x: ArrayLike, y: ArrayLike, texts: Sequence[str]) -> None:
    plot(mark, x, y)
    mark.text = np.array(texts, dtype=str)


def name_ticks(axis: bq.Axis, positions: ArrayLike, names: Iterable[str]) -> None:
    """Put ticks at these positions, and show these names at them."""
    # The browser looks a name up by the number as JavaScript prints it.
    values = np.round(np.asarray(positions, dtype=float), 6) + 0.0
    keys = [np.format_float_positional(value, trim="-") for value in values]
    axis.tick_values = values
    rename_ticks(axis, dict(zip(keys, names, strict=True)))


def rename_ticks(axis: bq.Axis, names: dict[str, str] | None) -> None:
    """Give ticks new names, or with None their numbers again."""
    if names != axis.tick_labels:
        axis.tick_labels = names
        # Ahead of the batch: bqplot draws new ticks a frame late, with the names it had before.
        axis.send_state("tick_labels")


def shorten(name: object, length: int) -> str:
    """A name on one line, cut in the middle, since similar names tend to differ at the end.

    >>> shorten("waiting for part 12", 9), shorten(7, 9)
    ('wait…t 12', '7')
    """
    text = " ".join(str(name).split())
    head = length // 2
    return text if len(text) <= length else f"{text[:head]}…{text[head + 1 - length :]}"
