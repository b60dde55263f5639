"""Finding every model that a widget is made of."""

from collections.abc import Iterator

import ipywidgets as ipw


def models_in(root: ipw.Widget) -> list[ipw.Widget]:
    """`root` and all that it refers to: children, layouts, styles, marks, axes and scales."""
    found = {id(root): root}
    waiting = [root]
    while waiting:
        widget = waiting.pop()
        for model in _widgets_among([getattr(widget, key) for key in widget.keys]):
            if id(model) not in found:
                found[id(model)] = model
                waiting.append(model)
    return list(found.values())


def _widgets_among(value: object) -> Iterator[ipw.Widget]:
    if isinstance(value, ipw.Widget):
        yield value
    elif isinstance(value, dict | list | tuple):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _widgets_among(item)
