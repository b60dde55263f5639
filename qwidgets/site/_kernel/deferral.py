"""Keep out of every reader's first download what its libraries import but seldom use."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from types import ModuleType
from typing import Any


class _Deferred(ModuleType):
    """Stands in for a module, and imports it when something is asked of it."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        return getattr(import_module(self.__name__), name)


@contextmanager
def _deferring(*names: str) -> Iterator[None]:
    sys.modules.update({name: _Deferred(name) for name in names})
    try:
        yield
    finally:
        for name in names:
            del sys.modules[name]


def import_lightly() -> None:
    # IPython uses these for its history and its terminal; bqplot for dates and the radar chart.
    with _deferring("sqlite3", "IPython.terminal.embed", "pandas", "bqplot.plotting_widgets"):
        vars(sys.modules["IPython.terminal.embed"])["embed"] = None
        vars(sys.modules["sqlite3"])["Connection"] = type(None)
        bqplot = import_module("bqplot")
    vars(bqplot)["__getattr__"] = _radar
    # scipy runs `from numpy import *`, which would import each of these.
    for name in ("f2py", "fft", "polynomial", "testing"):
        vars(sys.modules["numpy"]).setdefault(name, _Deferred(f"numpy.{name}"))


def _radar(name: str) -> Any:
    if name != "Radar":
        raise AttributeError(f"module 'bqplot' has no attribute {name!r}")
    return import_module("bqplot.plotting_widgets").Radar
