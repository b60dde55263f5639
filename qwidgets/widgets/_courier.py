"""Carrying a redraw to the page as one message.

ipywidgets sends a message for each model that changes. A dozen cost more than the mathematics, and
the browser may paint between them, with new axes around old marks.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from importlib.resources import files
from typing import Any

import anywidget
import ipywidgets as ipw


class Courier(anywidget.AnyWidget):
    """Never shown. Until a page says that it can open parcels, messages go one by one as usual."""

    _esm = files(__package__).joinpath("_courier.js").read_text(encoding="utf-8")

    def __init__(self, senders: Sequence[ipw.Widget]) -> None:
        super().__init__()
        self._packers = {sender: partial(self._pack, sender) for sender in senders}
        self._messages: list[dict[str, Any]] = []
        self._buffers: list[Any] = []
        self._expected = self._packing = False
        self.on_msg(self._expect_parcels)

    @contextmanager
    def parcel(self) -> Iterator[None]:
        """Collect what the senders send, and send it together, in the same order."""
        if self._packing or not self._expected:
            yield
            return
        self._packing, self._messages, self._buffers = True, [], []
        for sender, pack in self._packers.items():
            sender._send = pack
        try:
            yield
        finally:
            for sender in self._packers:
                del sender._send
            self._packing = False
            if self._messages:
                self.send(self._messages, self._buffers)

    def _expect_parcels(self, *_: object) -> None:
        self._expected = True

    def _pack(self, sender: ipw.Widget, data: Any, buffers: Sequence[Any] | None = None) -> None:
        if sender.comm:
            buffers = buffers or ()
            self._messages.append({"to": sender.model_id, "data": data, "buffers": len(buffers)})
            self._buffers.extend(buffers)
