"""The upload button, and the conversation that a doubtful file needs."""

import warnings
from collections.abc import Callable
from html import escape
from typing import Any

import ipywidgets as ipw

from ...numerics import Trace
from .._controls import button, row, show


class LogUpload:
    """Reads a chosen file and hands its trace to `accept`. A refusal changes only the `notice`."""

    def __init__(self, accept: Callable[[Trace], None], unit: Callable[[], str]) -> None:
        self._accept, self._unit = accept, unit
        self.button = ipw.FileUpload(
            description="Upload a log", icon="", _dom_classes=["qw-upload"]
        )
        hint = (
            "CSV or xlsx, a row per customer with arrival and departure. "
            "Jupyter may drop a file over 10 MB."
        )
        self.controls = row(self.button), ipw.HTML(hint, _dom_classes=["qw-hint"])
        self.message = ipw.HTML()
        self.choice = ipw.Dropdown(description="Choose", _dom_classes=["qw-control"])
        self.confirm = button("Read the file", self._answered, primary=True)
        self._question = ipw.HBox([self.choice, row(self.confirm)], _dom_classes=["qw-question"])
        self.notice = ipw.VBox([self.message, self._question], _dom_classes=["qw-notice"])
        self.button.observe(self._chosen, "value")
        self.forget()

    def forget(self) -> None:
        """Let go of the file, whose trace is no longer the one on show."""
        self._pending: tuple[str, bytes, dict[str, Any]] | None = None
        self.shown: tuple[str, bytes, dict[str, Any]] | None = None
        self.trace: Trace | None = None
        show(self.notice, False)

    def read_again(self) -> None:
        if self.shown:
            self._read(*self.shown)

    def code(self) -> str | None:
        """The call that reads the file on show, if one is."""
        if not self.shown:
            return None
        name, _, answers = self.shown
        named = (f"{key}={value!r}" for key, value in ({"unit": self._unit()} | answers).items())
        return f"read_log({name!r}, {', '.join(named)})"

    def _chosen(self, change: Any) -> None:
        if change.new:
            file = change.new[0]
            # Emptied, so that a saved notebook does not hold the file, and it can be chosen again.
            self.button.value = ()
            self._read(file["name"], bytes(file["content"]), {})

    def _answered(self) -> None:
        if self._pending:
            name, content, answers = self._pending
            self._read(name, content, answers | {self._asked: self._values[self.choice.index]})

    def _read(self, name: str, content: bytes, answers: dict[str, Any]) -> None:
        # Only now, since it needs pandas, which a web page would otherwise download at once.
        from ...logs import AmbiguousLogError, LogError, SkippedRowsWarning, read_log

        self._pending = None
        try:
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always", SkippedRowsWarning)
                trace = read_log(content, unit=self._unit(), **answers)
        except LogError as refusal:
            if isinstance(refusal, AmbiguousLogError) and refusal.choices:
                self._pending, self._asked = (name, content, answers), refusal.argument
                self._values = list(refusal.choices.values())
                self.choice.options = list(refusal.choices)
                self.choice.index = 0
            self._say(f"{name} was not read.", str(refusal), failed=True)
            return
        self.shown, self.trace = (name, content, answers), trace
        self._accept(trace)
        skipped = (str(each.message) for each in caught if each.category is SkippedRowsWarning)
        stays = f"{len(trace):,} stay{'' if len(trace) == 1 else 's'}"
        self._say(f"{name}: {stays}.", " ".join(skipped), failed=False)

    def _say(self, headline: str, detail: str, *, failed: bool) -> None:
        role = "alert" if failed else "status"
        self.message.value = f'<div role="{role}"><b>{escape(headline)}</b> {escape(detail)}</div>'
        (self.notice.add_class if failed else self.notice.remove_class)("qw-refused")
        show(self._question, self._pending is not None)
        show(self.notice, True)
