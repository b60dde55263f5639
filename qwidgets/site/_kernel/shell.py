"""IPython's own shell, so that display, magics and inline figures work as in a notebook."""

import sys
import traceback
from typing import Any

from IPython.core.displayhook import DisplayHook
from IPython.core.displaypub import DisplayPublisher
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from .outputs import outputs


class _Publisher(DisplayPublisher):
    def publish(self, data: Any, metadata: Any = None, *args: Any, **kwargs: Any) -> None:
        outputs.add({"output_type": "display_data", "data": data, "metadata": metadata or {}})

    def clear_output(self, wait: bool = False) -> None:
        outputs.clear(wait)


class _LastExpression(DisplayHook):
    def write_format_data(self, format_dict: Any, md_dict: Any = None) -> None:
        outputs.add({"output_type": "display_data", "data": format_dict, "metadata": md_dict or {}})


class _Shell(InteractiveShell):
    def enable_gui(self, gui: object = None) -> None:
        """There is no event loop to integrate."""

    def showtraceback(self, exc_tuple: Any = None, *args: Any, **kwargs: Any) -> None:
        # IPython's own tracebacks read each frame's source, which would download whole packages.
        error = (exc_tuple or sys.exc_info())[1]
        lines = [line.rstrip() for line in traceback.format_exception_only(error)]
        name = type(error).__name__
        outputs.add(
            {"output_type": "error", "ename": name, "evalue": str(error), "traceback": lines}
        )

    def showsyntaxerror(self, *args: Any, **kwargs: Any) -> None:
        self.showtraceback()


def make_shell() -> InteractiveShell:
    return _Shell.instance(
        config=Config({"HistoryManager": {"enabled": False}}),
        display_pub_class=_Publisher,
        displayhook_class=_LastExpression,
        cache_size=0,
    )
