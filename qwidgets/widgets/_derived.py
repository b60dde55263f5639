"""Traits that restate another trait, as calls per hour restates an arrival rate.

They store nothing, so the two can never disagree; yet they can be set, observed and linked.
"""

from collections.abc import Callable, Iterable
from typing import Any

from traitlets import HasTraits, TraitType

from ._traits import BadValueError, Number, OneOf


class Derived(TraitType[Any, Any]):
    """`read` turns the source's value into this trait's; `write(owner, value)` does the reverse."""

    def _derive(
        self, source: str, read: Callable[[Any], Any], write: Callable[[Any, Any], Any]
    ) -> None:
        self.source, self.read, self._write = source, read, write
        self.tag(redraw=False, repr=False)

    def get(self, obj: HasTraits, cls: Any = None) -> Any:
        return self.read(getattr(obj, self.source))

    def set(self, obj: HasTraits, value: Any) -> None:
        value = self._validate(obj, value)
        if value == self.get(obj):
            return
        try:
            setattr(obj, self.source, self._write(obj, value))
        except ValueError as refusal:
            raise BadValueError(f"{self.name} cannot be {value!r}: {refusal}") from None

    def announce_changes(self, obj: HasTraits) -> None:
        """Tell this trait's observers whenever a change of the source changes it."""

        def announce(change: Any) -> None:
            old, new = self.read(change.old), self.read(change.new)
            if old != new:
                obj._notify_trait(str(self.name), old, new)

        obj.observe(announce, self.source)


class DerivedNumber(Derived, Number):
    def __init__(
        self,
        source: str,
        read: Callable[[Any], float],
        write: Callable[[Any, float], Any],
        low: float = 1e-6,
        high: float = 1e9,
        **options: Any,
    ) -> None:
        Number.__init__(self, low, low, high, **options)
        # Rounded, so that a value that goes to the source and back returns as it was given.
        self._derive(source, lambda value: float(f"{read(value):.13g}"), write)


class DerivedOneOf(Derived, OneOf):
    def __init__(
        self,
        source: str,
        read: Callable[[Any], str],
        write: Callable[[Any, str], Any],
        names: Iterable[str],
        **options: Any,
    ) -> None:
        OneOf.__init__(self, "", names, **options)
        self._derive(source, read, write)
