"""Running a simulation. There are no threads: the page's timer asks for each frame."""

import asyncio
from contextlib import suppress
from typing import Any

import ipywidgets as ipw
import traitlets

from ._base import QueueWidget
from ._controls import button


def reseed(owner: Any, label: str) -> ipw.Button:
    """A button that moves its owner on to the next `seed`."""
    return button(label, lambda: setattr(owner, "seed", (owner.seed + 1) % 2**53))


class AnimatedWidget(QueueWidget):
    """A widget that calls `_advance` again and again while it is `playing` on a page.

    The page sends the next tick only when the last has been handled, so frames never pile up.
    """

    playing = traitlets.Bool(False, help="Whether it advances by itself.").tag(
        redraw=False, repr=False
    )

    def _advance(self) -> bool:
        """Move on by one frame, and say whether there are more."""
        raise NotImplementedError

    def _player(self, milliseconds: int) -> tuple[ipw.Button, ipw.Play]:
        """The button that plays and pauses, and its hidden timer. Both must be on the page."""
        self._play = button("Play", lambda: setattr(self, "playing", not self.playing))
        # ipywidgets' own buttons have no labels, so only its timer is used.
        self._timer = ipw.Play(
            max=10**9, interval=milliseconds, layout=ipw.Layout(display="none"), _view_count=0
        )
        self._timer.observe(self._tick, "value")
        self._timer.observe(self._follow_playing, "_view_count")
        self._timer.observe(self._restart_timer, "playing")
        self.observe(self._follow_playing, "playing")
        self._follow_playing()
        return self._play, self._timer

    def _follow_playing(self, _: Any = None) -> None:
        self._play.description = "Pause" if self.playing else "Play"
        # The timer starts only if it is told to while on a page, and must stop when it leaves.
        self._timer.playing = self.playing and self._timer._view_count > 0

    def _restart_timer(self, change: Any) -> None:
        # On a page that shows it twice, ipywidgets' timer stops itself after one tick.
        if self.playing and not change.new:
            with suppress(RuntimeError):  # with no event loop there is no page either
                later = asyncio.get_running_loop().call_later
                later(self._timer.interval / 1000, self._follow_playing)

    def _tick(self, _: Any) -> None:
        if self.playing and (self.error or not self._advance()):
            self.playing = False

    def close(self) -> None:
        """Stop the animation, remove the widget from the page, and free every model it made."""
        self.playing = False
        super().close()
