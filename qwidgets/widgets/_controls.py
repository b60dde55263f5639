"""Labelled controls. Each shows one trait of its owner, sets it, and holds no state of its own."""

from collections.abc import Callable, Mapping
from functools import partial
from html import escape
from typing import Any

import ipywidgets as ipw
from traitlets import HasTraits


def show(widget: ipw.DOMWidget, shown: bool) -> None:
    """Show or hide a control or a chart."""
    widget.layout.display = None if shown else "none"


def dropdown(
    owner: HasTraits,
    trait: str,
    label: str,
    options: Mapping[Any, str],
    choose: Callable[[Any], None] | None = None,
) -> ipw.Dropdown:
    """A menu of `options`, which maps each value of the trait to its name on screen.

    A user's choice goes to `choose`, if it takes more than setting the trait.
    """
    return _linked(owner, trait, ipw.Dropdown(description=label, options=_pairs(options)), choose)


def switch(
    owner: HasTraits, trait: str, label: str, options: Mapping[Any, str]
) -> ipw.ToggleButtons:
    """Two or three short `options` as a row of buttons, of which one is pressed."""
    return _linked(owner, trait, ipw.ToggleButtons(description=label, options=_pairs(options)))


def checkbox(owner: HasTraits, trait: str, label: str) -> ipw.Checkbox:
    return _linked(owner, trait, ipw.Checkbox(description=label, indent=False))


def button(label: str, action: Callable[[], object], *, primary: bool = False) -> ipw.Button:
    """A button, to be placed in a `row`."""
    control = ipw.Button(description=label, button_style="primary" if primary else "")
    control.on_click(lambda _: action())
    return control


def row(*buttons: ipw.DOMWidget) -> ipw.HBox:
    return ipw.HBox(buttons, _dom_classes=["qw-control", "qw-row"])


def heading(text: str) -> ipw.HTML:
    """A rule and a small title over the controls that follow."""
    return ipw.HTML(escape(text), _dom_classes=["qw-heading"])


def _pairs(options: Mapping[Any, str]) -> list[tuple[str, Any]]:
    return [(name, value) for value, name in options.items()]


def _linked(
    owner: HasTraits,
    trait: str,
    control: ipw.ValueWidget,
    choose: Callable[[Any], None] | None = None,
) -> Any:
    def follow(_: object = None) -> None:
        control.value = getattr(owner, trait)

    def lead(_: object) -> None:
        try:
            if control.value != getattr(owner, trait):
                (choose or partial(setattr, owner, trait))(control.value)
        finally:
            follow()

    follow()
    owner.observe(follow, trait)
    control.observe(lead, "value")
    return control.add_class("qw-control")
