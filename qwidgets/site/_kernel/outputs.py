"""Where printed and displayed things go: into an Output widget, or to a place on the page."""

import io
import sys
from types import TracebackType
from typing import Any

from .wire import wire

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


class Outputs:
    """Routes outputs. The page already shows a cell's other outputs, so only widgets go there."""

    def __init__(self) -> None:
        self.capturing: list[Any] = []
        self.cell: int | None = None
        self.views = 0
        self._to_clear: set[Any] = set()

    def add(self, output: dict[str, Any]) -> None:
        if self.capturing:
            self._add_to(self.capturing[-1], output)
        elif self.cell is not None and WIDGET_VIEW in output.get("data", {}):
            model = output["data"][WIDGET_VIEW]["model_id"]
            wire.send("view", slot=f"{self.cell}.{self.views}", model=model)
            self.views += 1
        elif output["output_type"] == "error":
            print(*output["traceback"], sep="\n", file=sys.__stderr__)
        elif output.get("name") == "stderr":
            print(output["text"], end="", file=sys.__stderr__)

    def clear(self, wait: bool) -> None:
        if self.capturing and wait:
            self._to_clear.add(self.capturing[-1])
        elif self.capturing:
            self.capturing[-1].outputs = ()

    def _add_to(self, widget: Any, output: dict[str, Any]) -> None:
        kept = () if widget in self._to_clear else widget.outputs
        self._to_clear.discard(widget)
        if kept and "name" in output and kept[-1].get("name") == output["name"]:
            kept, output = kept[:-1], output | {"text": kept[-1]["text"] + output["text"]}
        widget.outputs = (*kept, output)


outputs = Outputs()


class Stream(io.TextIOBase):
    def __init__(self, name: str) -> None:
        self.name = name

    def write(self, text: str) -> int:
        outputs.add({"output_type": "stream", "name": self.name, "text": text})
        return len(text)


def capture_in_python(output_widget: Any, shell: Any) -> None:
    """Make `with Output():` capture here. In Jupyter the front end does it, but ours cannot."""

    def enter(widget: Any) -> None:
        outputs.capturing.append(widget)

    def leave(
        widget: Any, kind: type | None, error: BaseException | None, trace: TracebackType | None
    ) -> bool:
        if error:
            shell.showtraceback((kind, error, trace))
        outputs.capturing.pop()
        return True

    output_widget.__enter__, output_widget.__exit__ = enter, leave
    sys.stdout, sys.stderr = Stream("stdout"), Stream("stderr")
