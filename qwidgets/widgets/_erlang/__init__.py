"""The Erlang calculator."""

from ._calculator import ErlangCalculator

__all__ = ["ErlangCalculator"]
