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
        self._senders = senders
        self._expected = self._packing = False
        self.on_msg(self._expect_parcels)

    def _expect_parcels(self, *_: object) -> None:
        self._expected = True

    @contextmanager
    def parcel(self) -> Iterator[None]:
        """Collect what the senders send, and send it together, in the same order."""
        if self._packing or not self._expected:
            yield
            return
        messages: list[dict[str, Any]] = []
        all_buffers: list[Any] = []

        def pack(address: str, data: Any, buffers: Sequence[Any] | None = None) -> None:
            messages.append({"address": address, "data": data, "buffers": len(buffers or ())})
            all_buffers.extend(buffers or ())

        senders = [each for each in self._senders if each.comm]
        self._packing = True
        for sender in senders:
            sender._send = partial(pack, sender.model_id)
        try:
            yield
        finally:
            for sender in senders:
                del sender._send
            self._packing = False
            if messages:
                self.send(messages, all_buffers)
