"""Traits that refuse a bad value with a sentence, which suits a traceback and a control alike."""

import math
from collections.abc import Iterable
from numbers import Real
from typing import Any, TypeVar

from traitlets import TraitError, TraitType

_T = TypeVar("_T", int, float)


class BadValueError(TraitError, ValueError):
    """A refused setting. traitlets rolls a batch of changes back only for a `TraitError`."""


class _Bounded(TraitType[_T, _T]):
    kind = "a number"

    def __init__(self, default: _T, low: float, high: float, **options: Any) -> None:
        super().__init__(default, **options)
        self.low, self.high = low, high

    def requirement(self, scale: float = 1) -> str:
        """What a value must be, in units `scale` times smaller than the trait's."""
        return f"{self.kind} from {self.low * scale:.10g} to {self.high * scale:.10g}"

    def accepts(self, value: object) -> bool:
        """Whether the value is of the right kind and within the bounds; NaN never is."""
        if isinstance(value, bool) or not isinstance(value, Real):
            return False
        number: Any = value
        return bool(self.low <= number <= self.high)

    def _checked(self, value: Any) -> Any:
        if not self.accepts(value):
            raise BadValueError(f"{self.name} must be {self.requirement()}, not {value!r}.")
        return value


class Number(_Bounded[float]):
    """A finite number from `low` to `high`."""

    def __init__(
        self, default: float, low: float = 1e-9, high: float = 1e9, **options: Any
    ) -> None:
        super().__init__(float(default), low, high, **options)

    def validate(self, obj: object, value: Any) -> float:
        return float(self._checked(value))


class Count(_Bounded[int]):
    """A whole number from `low` to `high`; 3.0 and numpy's integers count as whole."""

    kind = "a whole number"

    def __init__(self, default: int, low: int = 1, high: int = 10**6, **options: Any) -> None:
        super().__init__(default, low, high, **options)

    def accepts(self, value: Any) -> bool:
        return super().accepts(value) and value == math.floor(value)

    def validate(self, obj: object, value: Any) -> int:
        return int(self._checked(value))


class OneOf(TraitType[str, str]):
    """One of a few names."""

    def __init__(self, default: str, names: Iterable[str], **options: Any) -> None:
        super().__init__(default, **options)
        self.names = tuple(names)

    def validate(self, obj: object, value: Any) -> str:
        if not isinstance(value, str) or value not in self.names:
            choices = ", ".join(map(repr, self.names))
            raise BadValueError(f"{self.name} must be one of {choices}, not {value!r}.")
        return value
