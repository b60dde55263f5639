"""Controls in two tiers. On a narrow card the second goes below the charts, to keep them near."""

from collections.abc import Sequence

import ipywidgets as ipw

from ._style import sheet


def tiers(first: Sequence[ipw.DOMWidget], second: Sequence[ipw.DOMWidget]) -> list[ipw.VBox]:
    return [ipw.VBox(controls, _dom_classes=["qw-tier"]) for controls in (first, second)]


def tiers_css(marker: str, narrow: int) -> str:
    """The style for a widget that holds the class `marker`; `narrow` is a width in pixels."""
    return sheet("_tiers.css").replace("qw-marker", marker).replace("600px", f"{narrow}px")
