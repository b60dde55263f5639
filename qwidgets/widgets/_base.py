"""What all the widgets share: settings in, one batched redraw out."""

import operator
import os
import sys
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, ExitStack, nullcontext
from html import escape
from pathlib import Path
from typing import Any, ClassVar, Literal

import ipywidgets as ipw
import traitlets

from ._chart import Chart
from ._derived import Derived
from ._models import models_in
from ._settings import SettingsSignature, named, settings_of
from ._slider import Slider
from ._style import STYLE
from ._text import Report

_FORMATS: dict[str, Literal["png", "svg"]] = {".png": "png", ".svg": "svg"}


class QueueWidget(ipw.VBox):  # type: ignore[misc]
    """A titled card of controls, readouts, charts and a formula.

    A subclass declares its settings as public traits, and writes `_build`, `_compute` and
    `_draw`. A trait tagged `redraw=False` or `repr=False` is left out of that.
    """

    result = traitlets.Any(None, read_only=True, help="The numerics object on show, or None.")
    error = traitlets.Unicode(read_only=True, help="Why there is no result, or an empty string.")

    _title: ClassVar[str]
    _lead: ClassVar[str] = ""
    _css: ClassVar[str] = ""
    # The settings that may be given by position; `repr` always shows them.
    _arguments: ClassVar[tuple[str, ...]] = ()

    _owned: Sequence[ipw.Widget] = ()
    __signature__ = SettingsSignature()

    def __init__(self, *arguments: Any, **settings: Any) -> None:
        settings = named(type(self), arguments, settings)
        super().__init__(**settings)
        self._report = Report()
        self._drawn: list[object] = []
        self._png: bytes | None = None
        self._watched = settings_of(type(self), "redraw")
        self._readouts, self._working = ipw.HTML(), ipw.HTML()
        self._alert = ipw.HTML(_dom_classes=["qw-alert"])
        # Before any control observes, so that every other observer finds a fresh result.
        self.observe(self._setting_changed, self._watched)
        for trait in self.traits().values():
            if isinstance(trait, Derived):
                trait.announce_changes(self)
        self._assemble(*self._build())
        theirs = [self, settings.get("layout")]
        self._owned = [each for each in models_in(self) if each not in theirs]
        self._sliders = [each for each in self._owned if isinstance(each, Slider)]
        self._parcel = self._hire_courier()
        self._redraw()

    def _build(self) -> tuple[Sequence[ipw.DOMWidget], Sequence[ipw.DOMWidget]]:
        """Make the controls and the charts, once. Other widgets may stand among the charts."""
        raise NotImplementedError

    def _arrange(self) -> None:
        """Show the controls that apply. It runs before each `_compute`."""

    def _compute(self) -> Any:
        """The numerics object for the settings. A `ValueError` becomes the error line."""
        raise NotImplementedError

    def _draw(self, result: Any) -> Report:
        """Give every mark its data, since an error empties them all, and say what to show."""
        raise NotImplementedError

    def _givens(self) -> list[str]:
        """Short lines that state the settings in a picture, which has no controls to show them."""
        return []

    def _hire_courier(self) -> Callable[[], AbstractContextManager[None]]:
        # In Pyodide no server stands between us and the page, and anywidget is not installed.
        if sys.platform == "emscripten":
            return nullcontext
        from ._courier import Courier

        courier = Courier(self._owned)
        self._owned = [*self._owned, *models_in(courier)]
        return courier.parcel

    def _assemble(self, controls: Sequence[ipw.Widget], charts: Sequence[ipw.Widget]) -> None:
        def box(name: str, *children: ipw.Widget) -> ipw.VBox:
            return ipw.VBox(children, _dom_classes=[name])

        head = ipw.HTML(
            f'<style>{STYLE}{self._css}</style><div class="qw-head">'
            f'<div class="qw-title">{escape(self._title)}</div>'
            f'<div class="qw-lead">{escape(self._lead)}</div></div>'
        )
        gallery = box("qw-charts", *charts)
        self._charts = [each for each in _descendants(gallery) if isinstance(each, Chart)]
        stage = box("qw-stage", self._readouts, gallery, self._alert)
        self.children = [head, box("qw-body", box("qw-controls", *controls), stage), self._working]
        # The last two keep a page's MathJax away from users' text.
        self._dom_classes = ["qw-widget", "tex2jax_ignore", "mathjax_ignore"]

    def _setting_changed(self, _: object) -> None:
        # Held changes are announced one by one, but the first redraw has shown them all.
        values = [getattr(self, name) for name in self._watched]
        if self._drawn and not all(map(operator.is_, values, self._drawn)):
            self._redraw()

    def _redraw(self) -> None:
        if self.comm is None:
            return
        self._drawn = [getattr(self, name) for name in self._watched]
        self._png = None
        # Observers of the outputs hear of them only when all are up to date.
        with self.hold_trait_notifications(), self._parcel():
            result, error = self._draw_charts()
            for slider in self._sliders:
                slider.show_drag()
            self._readouts.value = self._report.readouts_html()
            self._working.value = self._report.working_html()
            self._alert.value = (
                error and f'<div class="qw-error" role="alert">{escape(error)}</div>'
            )
            if bool(error) != ("qw-failed" in self._dom_classes):
                (self.add_class if error else self.remove_class)("qw-failed")
            self.set_trait("result", result)
            self.set_trait("error", error)

    def _draw_charts(self) -> tuple[Any, str]:
        """Compute and draw, and only then send each changed model one message."""
        with ExitStack() as batch:
            for chart in self._charts:
                for part in chart.parts():
                    batch.enter_context(part.hold_sync())
            self._arrange()
            try:
                result, error = self._compute(), ""
                self._report = self._draw(result)
            except ValueError as refusal:
                result, error = None, _sentence(str(refusal))
                self._report = self._report.blank()
                for chart in self._charts:
                    chart.clear()
            for chart in self._charts:
                chart.write_caption()
        return result, error

    def close(self) -> None:
        """Remove the widget from the page, and free every model that it made."""
        super().close()
        owned, self._owned = self._owned, ()
        for model in owned:
            model.close()

    def save_figure(self, path: str | os.PathLike[str], *, overwrite: bool = False) -> None:
        """Write the charts and readouts to a ".svg" or ".png" file. No browser is needed.

        A figure saved earlier is replaced; any other file only with `overwrite=True`.
        """
        path = Path(path)
        if path.suffix.lower() not in _FORMATS:
            raise ValueError(f"path must end in .svg or .png, but it is {str(path)!r}.")
        if self.error:
            raise ValueError(f"There is no figure to save. {self.error}")
        if path.exists() and not overwrite and not _is_ours_or_empty(path):
            raise FileExistsError(
                f"{path} exists and is not a widget's figure. "
                "Choose another name, or pass overwrite=True."
            )
        path.write_bytes(self._picture(_FORMATS[path.suffix.lower()]))

    def _summary(self) -> list[str]:
        """The error, or the readouts and the note, as lines of text."""
        lines = [*map(str, self._report.readouts), self._report.note]
        return [self.error] if self.error else [line for line in lines if line]

    def _picture(self, format: Literal["png", "svg"]) -> bytes:
        from ._picture import render

        shown = [chart.figure for chart in self._charts if chart.layout.display != "none"]
        caption = self.error or "\n".join([*self._givens(), *map(str, self._report.readouts)])
        return render(
            [] if self.error else shown, title=self._title, caption=caption, format=format
        )

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        bundle: dict[str, Any] = super()._repr_mimebundle_(**options)
        bundle["text/plain"] = "\n".join([repr(self), *(f"# {line}" for line in self._summary())])
        if sys.platform != "emscripten":
            self._png = self._png or self._picture("png")
            bundle["image/png"] = self._png
        return bundle

    def _repr_settings(self) -> dict[str, Any]:
        """The arguments that `repr` shows: the main ones, and any other that was changed."""
        changed = [
            name
            for name in settings_of(type(self), "repr")
            if name not in self._arguments and getattr(self, name) != self.trait_defaults(name)
        ]
        return {name: getattr(self, name) for name in (*self._arguments, *changed)}

    def __repr__(self) -> str:
        settings = ", ".join(f"{name}={value!r}" for name, value in self._repr_settings().items())
        return f"{type(self).__name__}({settings})"


def _is_ours_or_empty(path: Path) -> bool:
    with path.open("rb") as file:
        head = file.read(2048)
    # Pictures name their maker in their metadata.
    return not head or b"qwidgets figure" in head


def _sentence(message: str) -> str:
    """An exception's message as a sentence; a name that starts it keeps its case."""
    if message.startswith(("the ", "a ", "an ", "no ", "capacity ")):
        message = message[0].upper() + message[1:]
    return message if message.endswith((".", "?")) else f"{message}."


def _descendants(widget: ipw.Widget) -> list[ipw.Widget]:
    children = getattr(widget, "children", ())
    return [widget, *(each for child in children for each in _descendants(child))]
