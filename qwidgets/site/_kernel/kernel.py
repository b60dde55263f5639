"""What the worker calls: open a page, and receive its messages."""

import json
import os
import random
import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import comm

from .deferral import import_lightly
from .outputs import capture_in_python, outputs
from .wire import PageComm, wire


class Kernel:
    """Made once, when the site is built; each page resumes it from a snapshot."""

    def __init__(self) -> None:
        os.environ["MPLBACKEND"] = "module://matplotlib_inline.backend_inline"
        comm.create_comm = PageComm
        import_lightly()
        from .shell import make_shell  # Only now, or it would import all of IPython.

        self.shell: Any = make_shell()
        capture_in_python(sys.modules["ipywidgets"].Output, self.shell)

    def open_page(self, page_json: str, post: Callable[[str, list[bytes]], None]) -> str:
        """Run a page's cells. Return what went wrong, or an empty text."""
        page = json.loads(page_json)
        wire.post = post
        Path(page["folder"]).mkdir(parents=True, exist_ok=True)
        os.chdir(page["folder"])
        # Without this, every reader would draw the random numbers that the snapshot holds.
        random.seed()
        if "numpy.random" in sys.modules:
            sys.modules["numpy.random"].seed()
        return next(filter(None, (self._run(**cell) for cell in page["cells"])), "")

    def _run(self, index: int, source: str, views: int, may_fail: bool) -> str:
        outputs.cell, outputs.views = index, 0
        result = self.shell.run_cell(source)
        outputs.cell = None
        error = result.error_before_exec or result.error_in_exec
        if error and not may_fail:
            return f"{type(error).__name__}: {error}"
        if outputs.views < views:
            return f"a cell displayed {outputs.views} of its {views} widgets"
        return ""

    def receive(self, text: str, buffers: Any) -> None:
        """Hand a message from the page to its widget."""
        message = json.loads(text) | {"buffers": [each.to_memoryview() for each in buffers]}
        wire.parent = message["header"]
        try:
            comm.get_comm_manager().comm_msg(None, "", message)  # type: ignore[arg-type]
        finally:
            wire.send("idle")
            wire.parent = {}


@cache
def kernel() -> Kernel:
    return Kernel()
