"""What a user sees of a widget, and does to it, without a browser."""

import html
import re

import ipywidgets as ipw
import numpy as np

from qwidgets.widgets._chart import Chart
from qwidgets.widgets._slider import Slider


def shown(widget):
    """The widget and everything in it that is not hidden."""
    if widget.layout.display == "none":
        return []
    children = getattr(widget, "children", ())
    return [widget, *(each for child in children for each in shown(child))]


def markup(widget):
    return "".join(part.value for part in shown(widget) if isinstance(part, ipw.HTML))


def text(widget):
    """All the words and numbers on show, with single spaces."""
    bare = re.sub(r"<style>.*?</style>|<[^>]+>", "", markup(widget))
    return " ".join(html.unescape(bare).split())


def readouts(widget):
    """The value on show under each label."""
    pairs = re.findall(r'"qw-label">(.*?)(?:&nbsp;|</div>).*?"qw-value.*?">(.*?)<', markup(widget))
    return {html.unescape(label): html.unescape(value) for label, value in pairs}


def sliders(widget):
    return {part.box.description: part for part in shown(widget) if isinstance(part, Slider)}


def control(widget, label):
    """The menu or button with this label."""
    (found,) = [part for part in shown(widget) if getattr(part, "description", "") == label]
    return found


def charts(widget):
    return [part for part in shown(widget) if isinstance(part, Chart)]


def marks(widget):
    return [mark for chart in charts(widget) for mark in chart.figure.marks]


def mark(widget, label, chart=None):
    among = marks(widget) if chart is None else charts(widget)[chart].figure.marks
    (found,) = [each for each in among if each.labels and each.labels[0].startswith(label)]
    return found


def drawing(widget):
    return [(each.x.tobytes(), each.y.tobytes()) for each in marks(widget)]


def bars(shapes):
    """The height of each bar, by its position."""
    x, y = (np.append(values, np.nan).reshape(-1, 5) for values in (shapes.x, shapes.y))
    return dict(zip(x[:, :4].mean(axis=1).round(9).tolist(), y[:, 1].tolist(), strict=True))
