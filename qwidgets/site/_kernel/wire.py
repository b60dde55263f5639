"""Widget messages between Python and the page."""

import base64
import json
from collections.abc import Callable, Iterable
from datetime import date, time
from numbers import Integral, Real
from typing import Any

from comm.base_comm import BaseComm


class Wire:
    """Posts messages to the page, each marked with the page's message that it answers."""

    def __init__(self) -> None:
        self.post: Callable[[str, list[bytes]], None] = lambda text, buffers: None
        self.parent: dict[str, str] = {}

    def send(self, kind: str, buffers: Iterable[Any] = (), **fields: Any) -> None:
        message = {"kind": kind, "parent_header": self.parent, **fields}
        self.post(_to_json(message), [bytes(buffer) for buffer in buffers])


wire = Wire()


class PageComm(BaseComm):
    def publish_msg(
        self,
        msg_type: str,
        data: Any = None,
        metadata: Any = None,
        buffers: Any = None,
        **keys: Any,
    ) -> None:
        content = {"comm_id": self.comm_id, "data": data or {}}
        wire.send(msg_type, buffers or (), content=content, metadata=metadata or {})


def _to_json(message: dict[str, Any]) -> str:
    try:
        return json.dumps(message, default=_plain, allow_nan=False)
    except ValueError:
        # JSON has no NaN or infinity. Jupyter sends them as text, and so do we.
        text = json.dumps(message, default=_plain)
        return json.dumps(json.loads(text, parse_constant=lambda name: repr(float(name))))


def _plain(value: object) -> object:
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Real):
        return float(value)
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, bytes):
        return base64.b64encode(value).decode()
    if isinstance(value, Iterable):
        return list(value)
    raise TypeError(f"cannot send a {type(value).__name__} to the page")
