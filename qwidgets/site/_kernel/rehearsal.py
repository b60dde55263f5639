"""Run the pages when the site is built, to learn whether they work and what they import."""

import gc
import json
import sys
from contextlib import suppress
from importlib import import_module
from typing import Any

from .kernel import kernel

_MAX_OPTIONS = 12


def rehearse(page_json: str) -> str:
    """Run a page's cells and work its controls. Return what went wrong, or an empty text."""
    fault = kernel().open_page(page_json, lambda text, buffers: None)
    widgets = sys.modules["ipywidgets.widgets.widget"]._instances
    for widget in list(widgets.values()):
        # A control may well refuse a value; only what it imports on the way matters here.
        with suppress(Exception):
            _work(widget)
    widgets.clear()
    kernel().shell.reset(new_session=False)
    return fault


def _work(control: Any) -> None:
    import ipywidgets

    if isinstance(control, ipywidgets.Button):
        control.click()
    elif isinstance(control, ipywidgets.Checkbox | ipywidgets.ToggleButton):
        _try(control, "value", [not control.value])
    elif isinstance(control, ipywidgets.widget_selection._Selection):
        _try(control, "index", range(min(len(control.options), _MAX_OPTIONS)))
    elif isinstance(control, ipywidgets.IntSlider | ipywidgets.FloatSlider):
        _try(control, "value", [control.value + control.step])


def _try(control: Any, trait: str, values: Any) -> None:
    for value in [*values, getattr(control, trait)]:
        setattr(control, trait, value)


def imported() -> str:
    """The packages' modules that are loaded, as JSON. A page's own files are not among them."""
    files = {name: vars(module).get("__file__") for name, module in _modules().items()}
    return json.dumps([name for name, file in files.items() if not str(file).startswith("/book")])


def preload(names_json: str) -> None:
    """Import these modules, ready for the snapshot."""
    kernel()
    for name in json.loads(names_json):
        # Some entries of sys.modules are aliases, which only their owner can make.
        with suppress(ImportError):
            import_module(name)
    sys.pycache_prefix, sys.dont_write_bytecode = None, True
    gc.collect()
    gc.freeze()


def _modules() -> dict[str, Any]:
    return {name: module for name, module in sys.modules.items() if hasattr(module, "__dict__")}
